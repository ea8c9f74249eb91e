import { join } from 'node:path';
import { messageOf, UsageError } from '../../common/errors.ts';
import { MIB } from '../../common/units.ts';
import type { Query } from '../../query/ast.ts';
import { userFolder } from './engine/chdb.ts';
import { openEmbeddedEngine } from './engine/embedded-engine.ts';
import type { Engine } from './engine/engine.ts';
import { otelTable } from './tables/otel-table.ts';
import { ownTable } from './tables/own-table.ts';
import { EVERYTHING, type Limits, Reader } from './read/reader.ts';
import { parseRetention } from './write/retention.ts';
import { migrate } from './tables/schema.ts';
import { Writer } from './write/writer.ts';

export const DEFAULT_LIMITS: Limits = { timeoutMs: 30_000, memoryBytes: 2048 * MIB };
// Other servers may write to the same ClickHouse, so live tail gives their inserts this long to finish.
const SHARED_TAIL_DELAY_US = 2_000_000;

export interface StoreOptions {
  dataDir?: string;
  clickhouse?: string;
  otelTable?: string;
  retention?: readonly string[];
  limits?: Limits;
}

export interface Store {
  /** Absent for the Collector's table, which only the Collector fills. */
  writer?: Writer;
  /** `scope` is the query that a record must match to be seen at all. */
  reader(scope?: Query, signal?: AbortSignal): Reader;
  close(): Promise<void>;
}

function defaultDataDir(): string {
  return join(userFolder(), 'store');
}

async function openEngine({ dataDir, clickhouse, limits = DEFAULT_LIMITS }: StoreOptions): Promise<Engine> {
  if (clickhouse === undefined) return openEmbeddedEngine(dataDir ?? defaultDataDir());
  const { openRemoteEngine } = await import('./engine/remote-engine.ts');
  return openRemoteEngine(clickhouse, limits.timeoutMs);
}

/** Opens the store, and closes the engine with it. */
export async function openStore(options: StoreOptions, givenEngine?: Engine): Promise<Store> {
  const retention = parseRetention(options.retention ?? []);
  const engine = givenEngine ?? (await openEngine(options));
  try {
    const delay = options.clickhouse === undefined ? 0 : SHARED_TAIL_DELAY_US;
    const writer = options.otelTable === undefined ? new Writer(engine, retention) : undefined;
    if (writer) await migrate(engine);
    const table = writer
      ? ownTable(() => writer.settled() - delay)
      : await otelTable(engine, options.otelTable!);
    return {
      writer,
      reader: (scope = EVERYTHING.query, signal) =>
        new Reader(engine, table, options.limits ?? DEFAULT_LIMITS, scope, signal),
      close: () => engine.close(),
    };
  } catch (error) {
    await engine.close();
    throw error instanceof UsageError
      ? error
      : new UsageError(`Cannot set up the store's tables: ${messageOf(error)}`);
  }
}
