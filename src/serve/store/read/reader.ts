import { MIB } from '../../../common/units.ts';
import type { Query } from '../../../query/ast.ts';
import { LATEST_TIME } from '../../../query/time.ts';
import { compileSql } from './compile.ts';
import { clickHouseCodeOf, type Engine, type Parameters } from '../engine/engine.ts';
import { type Period, Statement, type Table } from '../tables/table.ts';

export interface Limits {
  timeoutMs: number;
  memoryBytes: number;
}

export interface Selection extends Period {
  query: Query;
}

export const EVERYTHING: Selection = { query: { kind: 'and', terms: [] }, since: 0n, until: LATEST_TIME };

/** A search that ran into its limit of time or memory. */
export class SearchLimitError extends Error {}
export class NotFoundError extends Error {}

const TIMEOUT_EXCEEDED = 159;
const MEMORY_LIMIT_EXCEEDED = 241;

/** One request's view of the store. Every condition comes from `begin`, and so keeps to what its token may see. */
export class Reader {
  readonly table: Table;
  readonly #engine: Engine;
  readonly #limits: Limits;
  readonly #scope: Query;
  readonly #signal: AbortSignal | undefined;

  constructor(engine: Engine, table: Table, limits: Limits, scope: Query, signal?: AbortSignal) {
    this.table = table;
    this.#engine = engine;
    this.#limits = limits;
    this.#scope = scope;
    this.#signal = signal;
  }

  begin(selection: Partial<Selection> = {}): { statement: Statement; where: string } {
    const { query, ...period } = { ...EVERYTHING, ...selection };
    const statement = new Statement(period);
    const conditions = [this.#scope, query].map((part) => compileSql(part, this.table, statement));
    return { statement, where: [this.table.within(statement), ...conditions].join(' AND ') };
  }

  async select<Row>(sql: string, parameters: Parameters): Promise<Row[]> {
    const { timeoutMs, memoryBytes } = this.#limits;
    const settings = [
      `max_execution_time = ${timeoutMs / 1000}`,
      `max_memory_usage = ${memoryBytes}`,
      // Reading ahead makes a search for the latest lines read far more than it returns.
      'read_in_order_use_buffering = 0',
      'precise_float_parsing = 1',
      'output_format_json_quote_64bit_integers = 0',
    ];
    try {
      return await this.#engine.select<Row>(`${sql} SETTINGS ${settings.join()}`, parameters, this.#signal);
    } catch (error) {
      const limit = {
        [TIMEOUT_EXCEEDED]: `took longer than ${timeoutMs / 1000} s`,
        [MEMORY_LIMIT_EXCEEDED]: `needed more than ${Math.round(memoryBytes / MIB)} MiB of memory`,
      }[clickHouseCodeOf(error)];
      if (!limit) throw error;
      throw new SearchLimitError(`The search ${limit}. Narrow its time range, or add a field such as repo.`);
    }
  }

  /** The attributes that values of `table.resource` stand for. */
  resources(values: unknown[]): Promise<Record<string, string>[]> {
    if (values.length === 0) return Promise.resolve([]);
    return this.table.resolve(values, (sql, parameters) => this.select(sql, parameters));
  }
}
