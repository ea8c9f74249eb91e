import { messageOf, UsageError } from '../../common/errors.ts';
import { MIB } from '../../common/units.ts';
import type { Query } from '../../query/ast.ts';
import type { Engine } from './engine/engine.ts';
import { type EngineOptions, openEngine } from './engine/open-engine.ts';
import { ComputedIndex } from './jobs/computed-index.ts';
import { StoredIndex } from './jobs/stored-index.ts';
import { otelTable } from './tables/otel-table.ts';
import { ownTable } from './tables/own-table.ts';
import { EVERYTHING, type Limits, Reader, type Source } from './read/reader.ts';
import { parseRetention, type Retention } from './write/retention.ts';
import { migrate } from './tables/schema.ts';
import { Writer } from './write/writer.ts';

export const DEFAULT_LIMITS: Limits = { timeoutMs: 30_000, memoryBytes: 2048 * MIB };
const INDEX_LIMITS: Limits = { ...DEFAULT_LIMITS, timeoutMs: 300_000 };
// Other servers may write to the same ClickHouse, so live tail gives their inserts this long to finish.
const SHARED_TAIL_DELAY_US = 2_000_000;

export interface StoreOptions extends EngineOptions {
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

interface Tables {
  source: Source;
  writer?: Writer;
}

/** The job index sees every repository, and is not bound by the limits that were set for searches. */
const indexReader = (source: Source, signal: AbortSignal): Reader =>
  new Reader(source, INDEX_LIMITS, EVERYTHING.query, signal);

async function openOwnTables(engine: Engine, retention: Retention, isShared: boolean): Promise<Tables> {
  await migrate(engine);
  const writer = new Writer(engine, retention);
  const table = ownTable(() => writer.settled() - (isShared ? SHARED_TAIL_DELAY_US : 0));
  const arrivals = {
    start: table.settled(),
    latest: () => (isShared ? Infinity : writer.lastArrival),
    visible: () => writer.settled(),
  };
  const source: Source = {
    engine,
    table,
    jobs: new StoredIndex(engine, arrivals, (signal) => indexReader(source, signal)),
  };
  return { source, writer };
}

async function openOtelTable(engine: Engine, name: string): Promise<Tables> {
  const table = await otelTable(engine, name);
  const source: Source = {
    engine,
    table,
    jobs: new ComputedIndex(table, (signal) => indexReader(source, signal)),
  };
  return { source };
}

/** Opens the store, and closes the engine with it. */
export async function openStore(options: StoreOptions, givenEngine?: Engine): Promise<Store> {
  const { otelTable: name, limits = DEFAULT_LIMITS } = options;
  const retention = parseRetention(options.retention ?? []);
  const engine = givenEngine ?? (await openEngine(options, limits.timeoutMs));
  try {
    const isShared = options.clickhouse !== undefined;
    const { writer, source } = await (name === undefined
      ? openOwnTables(engine, retention, isShared)
      : openOtelTable(engine, name));
    return {
      writer,
      reader: (scope = EVERYTHING.query, signal) => new Reader(source, limits, scope, signal),
      async close() {
        await source.jobs.close();
        await engine.close();
      },
    };
  } catch (error) {
    await engine.close();
    throw error instanceof UsageError
      ? error
      : new UsageError(`Cannot set up the store's tables: ${messageOf(error)}`);
  }
}
