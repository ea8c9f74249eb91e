// Usage: npm run bench:search [-- --lines N] [-- --keep DIR]
// Sends made-up logs to a real `runnertap serve`, and then times searches of its store.
import { build } from 'esbuild';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { jsonLineOf, lines, RARE, requestOf } from './search-lines.js';

// Just under the shipper's limit of 1,000,000 bytes a request.
const LINES_PER_REQUEST = 3000;
const SENDERS = 32;
const RUNS = 5;
const JSON_SAMPLE_EVERY = 20;

const { values: options } = parseArgs({
  options: { lines: { type: 'string', default: '10000000' }, keep: { type: 'string' } },
});
const count = Number(options.lines);
const dataDir = options.keep ?? mkdtempSync(join(tmpdir(), 'runnertap-bench-'));
const whole = (number) => Math.round(number).toLocaleString('en');

function prepare() {
  const prepared = { requests: [], jsonBytes: 0, textBytes: 0 };
  let batch = [];
  let made = 0;
  for (const record of lines(count)) {
    if (made++ % JSON_SAMPLE_EVERY === 0)
      prepared.jsonBytes += (Buffer.byteLength(jsonLineOf(record)) + 1) * JSON_SAMPLE_EVERY;
    prepared.textBytes += record.body.length;
    if (batch.push(record) < LINES_PER_REQUEST && made < count) continue;
    prepared.requests.push(gzipSync(requestOf(batch), { level: 1 }));
    batch = [];
  }
  return prepared;
}

async function ingest(requests) {
  const server = spawn(process.execPath, ['dist/cli.js', 'serve', '--port', '0', '--data', dataDir], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    const [started] = await Promise.race([once(server.stdout, 'data'), exited]);
    const url = /http\S+/.exec(started)[0];
    const headers = { 'content-type': 'application/x-protobuf', 'content-encoding': 'gzip' };
    const start = performance.now();
    const send = async () => {
      for (let body = requests.shift(); body; body = requests.shift()) {
        const response = await fetch(`${url}/v1/logs`, { method: 'POST', headers, body });
        const answer = await response.text();
        if (!response.ok) throw new Error(`serve answered ${response.status}: ${answer}`);
      }
    };
    await Promise.all(Array.from({ length: SENDERS }, send));
    return (performance.now() - start) / 1000;
  } finally {
    server.kill();
    await exited;
  }
}

/** The store's own modules, so that a setting can be added to the very SQL that `serve` runs. */
async function loadStore() {
  const modules = [
    'store/store',
    'store/embedded-engine',
    'store/reader',
    'store/records',
    'store/counts',
    'store/jobs',
    'store/seen',
    'store/position',
    'query/parse',
  ];
  const outfile = join(process.cwd(), 'node_modules/.cache/runnertap/store.mjs');
  const stdin = {
    contents: modules.map((name) => `export * from './src/${name}.ts';`).join('\n'),
    resolveDir: '.',
  };
  await build({ stdin, outfile, bundle: true, format: 'esm', platform: 'node', packages: 'external' });
  return import(outfile);
}

async function median(run) {
  const times = [];
  let result;
  for (let i = 0; i < RUNS; i++) {
    const start = performance.now();
    result = await run();
    times.push(performance.now() - start);
  }
  return { ms: times.sort((a, b) => a - b)[RUNS >> 1], result };
}

async function timeSearches() {
  const store = await loadStore();
  const engine = store.openEmbeddedEngine(dataDir);
  // The cache of conditions would remember where the first run found its matches.
  let settings = ', use_query_condition_cache = 0';
  const select = (sql, parameters) => engine.select(parameters ? sql + settings : sql, parameters);
  const opened = await store.openStore(
    { limits: { ...store.DEFAULT_LIMITS, timeoutMs: 600_000 } },
    { ...engine, select },
  );
  // Merges that ingestion left over would compete with the searches.
  await engine.execute('SYSTEM STOP MERGES');
  const reader = opened.reader();
  const matching = (text) => ({ ...store.EVERYTHING, query: store.parseQuery(text) });
  const findRare = () => store.search(reader, matching(`"${RARE}"`), 100);
  const rare = await median(findRare);
  const [hit] = rare.result.records;
  const times = {
    rare,
    histogram: await median(() => store.histogram(reader, matching(''))),
    'The latest 100 lines': await median(() => store.search(reader, matching(''), 100)),
    'The latest 100 errors on a branch': await median(() =>
      store.search(reader, matching('branch:main level:error'), 100),
    ),
    'Counts by six fields': await median(() =>
      store.countBy(reader, matching(''), ['level', 'repo', 'branch', 'job', 'step', 'runner'], 10),
    ),
    'The latest 100 jobs': await median(() => store.listJobs(reader, matching(''), 100)),
    "A job's steps": await median(() => store.jobDetail(reader, hit.job)),
    'Seen before, for the rare line': await median(() =>
      store.seenBefore(reader, store.decodePosition(hit.ref)),
    ),
    'A histogram of a common word': await median(() => store.histogram(reader, matching('pass'))),
  };
  settings += ', use_skip_indexes = 0';
  times.unindexed = await median(findRare);
  const [{ size }] = await engine.select(
    "SELECT sum(bytes_on_disk) AS size FROM system.parts WHERE active AND database = 'runnertap'",
  );
  await opened.close();
  return { size, ...times };
}

try {
  console.log(
    `${whole(count)} lines; ${cpus().length} × ${cpus()[0].model}; Node ${process.version}; load ${loadavg()[0]}`,
  );
  const { requests, jsonBytes, textBytes } = prepare();
  const rate = count / (await ingest(requests));
  const { size, rare, unindexed, histogram, ...others } = await timeSearches();
  if (histogram.result.total !== count) throw new Error(`The store holds ${histogram.result.total} lines.`);
  if (JSON.stringify(rare.result) !== JSON.stringify(unindexed.result))
    throw new Error('The index changed the answer.');
  const speedUp = unindexed.ms / rare.ms;
  const goals = [
    [
      speedUp >= 10,
      `Rare substring: ${speedUp.toFixed(1)} times faster with indexes (${whole(rare.ms)} ms against ${whole(unindexed.ms)} ms); goal 10`,
    ],
    [histogram.ms < 1000, `Histogram of all lines: ${whole(histogram.ms)} ms; goal 1,000`],
    [rate > 100_000, `Ingestion: ${whole(rate)} lines a second; goal 100,000`],
    [
      jsonBytes / size >= 12,
      `Store: ${(jsonBytes / size).toFixed(1)} times smaller than JSON lines (${whole(size / 1e6)} MB against ${whole(jsonBytes / 1e6)} MB, of which ${whole(textBytes / 1e6)} MB is text); goal 12`,
    ],
  ];
  for (const [met, text] of goals) console.log(`${met ? 'met   ' : 'MISSED'} ${text}`);
  for (const [name, { ms }] of Object.entries(others)) console.log(`       ${name}: ${whole(ms)} ms`);
  process.exitCode = goals.every(([met]) => met) ? 0 : 1;
} finally {
  if (!options.keep) rmSync(dataDir, { recursive: true, force: true });
}
