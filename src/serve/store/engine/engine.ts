import { UsageError } from '../../../common/errors.ts';

export type Parameters = Record<string, string | string[]>;

/** What the store needs of ClickHouse, embedded or remote. Both run the same SQL. */
export interface Engine {
  /** Without parameters, the embedded engine runs a query beside the searches instead of behind them. */
  select<Row>(sql: string, parameters?: Parameters, signal?: AbortSignal): Promise<Row[]>;
  execute(sql: string): Promise<void>;
  /** Resolves once the rows, in the format JSONCompactEachRow, are on disk. */
  insert(table: string, rows: Buffer): Promise<void>;
  /** Only the embedded engine has this. A ClickHouse server is backed up by its own means. */
  backUp?(folder: string): Promise<void>;
  close(): Promise<void>;
}

/** The package chdb is not installed, or cannot be loaded on this machine. */
export class EngineMissingError extends UsageError {}

/** Recent versions would buffer inserts. Ours are batched already, and hold no copies for an insert to merge. */
export const INSERT_SETTINGS = {
  async_insert: 0,
  input_format_parallel_parsing: 0,
  optimize_on_insert: 0,
} as const;

/** ClickHouse's own number for an error, from either engine. */
export function clickHouseCodeOf(error: unknown): number {
  const { clickhouseCode, code } = error as { clickhouseCode?: number; code?: string };
  return Number(clickhouseCode ?? code);
}
