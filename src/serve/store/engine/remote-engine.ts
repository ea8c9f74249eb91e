import { Readable } from 'node:stream';
import { ClickHouseLogLevel, createClient } from '@clickhouse/client';
import { messageOf, UsageError } from '../../../common/errors.ts';
import { type Engine, INSERT_SETTINGS } from './engine.ts';

const GRACE_MS = 30_000;
const MAX_TIMER_MS = 2 ** 31 - 1;
/** The oldest release that the store's SQL is known to run on. */
export const OLDEST_CLICKHOUSE = '24.8';

function isTooOld(version: string): boolean {
  const [[year = 0, month = 0], [oldestYear, oldestMonth]] = [version, OLDEST_CLICKHOUSE].map((text) =>
    text.split('.').map(Number),
  ) as [number[], [number, number]];
  return year < oldestYear || (year === oldestYear && month < oldestMonth);
}

/** Connects to `http(s)://user:password@host:8123/database`. No message holds the password. */
export async function openRemoteEngine(address: string, queryTimeoutMs: number): Promise<Engine> {
  const url = URL.parse(address);
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new UsageError(
      "--clickhouse must be the URL of ClickHouse's HTTP port, such as http://user:password@host:8123/database.",
    );
  }
  const unusable = (error: unknown): UsageError =>
    new UsageError(`Cannot use ClickHouse at ${url.origin}${url.pathname}: ${messageOf(error)}`);
  let client: ReturnType<typeof createClient>;
  try {
    client = createClient({
      url,
      application: 'runnertap',
      request_timeout: Math.min(queryTimeoutMs + GRACE_MS, MAX_TIMER_MS),
      log: { level: ClickHouseLogLevel.OFF },
    });
  } catch (error) {
    throw unusable(error);
  }
  const engine: Engine = {
    async select<Row>(...[query, query_params, abort_signal]: Parameters<Engine['select']>) {
      const result = await client.query({
        query,
        query_params,
        abort_signal,
        format: 'JSONEachRow',
        clickhouse_settings: {
          // A query that fails half way must not look like a short result.
          wait_end_of_query: 1,
          // 24.8 would give a tuple of columns as an object, and not as an array.
          enable_named_columns_in_function_tuple: 0,
        },
      });
      return result.json<Row>();
    },
    async execute(query) {
      await client.command({ query, clickhouse_settings: { wait_end_of_query: 1 } });
    },
    async insert(table, rows) {
      // `insert` would want objects, and serialise them again.
      const { stream } = await client.exec({
        query: `INSERT INTO ${table} FORMAT JSONCompactEachRow`,
        values: Readable.from([rows], { objectMode: false }),
        clickhouse_settings: { ...INSERT_SETTINGS, wait_end_of_query: 1 },
      });
      await stream.toArray();
    },
    close: () => client.close(),
  };
  try {
    // With no setting at all, since an old server refuses those that it does not know.
    const answer = await client.query({ query: 'SELECT version() AS version', format: 'JSONEachRow' });
    const version = (await answer.json<{ version: string }>())[0]?.version;
    if (version === undefined) throw new Error('it does not answer as ClickHouse does.');
    if (isTooOld(version))
      throw new Error(`it is version ${version}, and runnertap needs ${OLDEST_CLICKHOUSE} or later.`);
  } catch (error) {
    await engine.close();
    throw unusable(error);
  }
  return engine;
}
