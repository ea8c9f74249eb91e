import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, vi } from 'vitest';
import { parseSearch } from '../../src/query/search/parse-search.ts';
import { openEmbeddedEngine } from '../../src/serve/store/engine/embedded-engine.ts';
import { EVERYTHING } from '../../src/serve/store/read/reader.ts';
import { openStore } from '../../src/serve/store/store.ts';
import { startHttpFront } from './clickhouse-http.ts';
import { fillOtelTable, write } from './stored-records.ts';

export const matching = (text, period = {}) => ({ ...EVERYTHING, query: parseSearch(text), ...period });

/** Waits for the job index, for longer than a request would on a busy machine. */
export async function indexed(store) {
  await vi.waitUntil(() => store.reader().jobs.catchUp(), { timeout: 120_000 });
  return store;
}

/** The engine takes one folder for each process, so a test file's stores are databases in one folder. */
export function useEngine() {
  const folder = mkdtempSync(join(tmpdir(), 'runnertap-store-'));
  const opened = [];
  afterAll(async () => {
    for (const each of opened.reverse()) await each.close();
    rmSync(folder, { recursive: true, force: true });
  });
  const keep = (closable) => opened[opened.push(closable) - 1];
  const engine = keep(openEmbeddedEngine(folder));
  let count = 0;
  async function otel(records, options) {
    const otelTable = `otel_logs_${count++}`;
    // The exporter keeps both copies of a line that is sent twice.
    await fillOtelTable(engine, otelTable, [...records, ...records], options);
    return openStore({ otelTable }, engine);
  }
  async function overHttp(options = {}) {
    const database = `remote_${count++}`;
    await engine.execute(`CREATE DATABASE ${database}`);
    const front = keep(await startHttpFront(folder));
    return Object.assign(keep(await openStore({ clickhouse: `${front.url}/${database}`, ...options })), {
      front,
    });
  }
  const filled = async (store, records) => (await write(store, records), indexed(store));
  /** Each way to search, as a function from records to a store that holds them. */
  const kinds = {
    'the embedded store': async (records) => filled(await openStore({}, engine), records),
    'ClickHouse over HTTP': async (records) => filled(await overHttp(), records),
    "the Collector's table": async (records) => indexed(await otel(records)),
  };
  return { folder, engine, kinds, otel, overHttp };
}
