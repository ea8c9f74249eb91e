// Usage: npm run bench:search [-- --lines N] [-- --keep DIR]
// Sends made-up jobs to a real `runnertap serve`, and then times the API's answers from its store.
// A folder that --keep has filled before is searched again as it is.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import type { ApiParameters } from '../src/query/api/client.ts';
import { FIELDS } from '../src/query/fields.ts';
import { parseWhole } from '../src/query/limits.ts';
import type { Answers } from '../src/query/api/results.ts';
import { parseSearch } from '../src/query/search/parse-search.ts';
import { answer, ROUTES } from '../src/serve/api/api.ts';
import { openEmbeddedEngine } from '../src/serve/store/engine/embedded-engine.ts';
import type { Engine } from '../src/serve/store/engine/engine.ts';
import { DEFAULT_LIMITS, openStore, type Store } from '../src/serve/store/store.ts';
import { JOBS, JOBS_PROGRESS } from '../src/serve/store/tables/schema.ts';
import { LINES_PER_JOB, RARE } from './search/history.ts';
import { ingest, type Sent } from './search/ingest.ts';
import { scratchFolder } from './support/scratch.ts';
import { medians } from './support/statistics.ts';

const RUNS = 5;
const ANSWER_GOAL_MS = 500;

const { values: options } = parseArgs({
  options: { lines: { type: 'string', default: '10000000' }, keep: { type: 'string' } },
});
const lines = parseWhole(options.lines, '--lines', 100_000, 1e9);
const jobs = Math.ceil(lines / LINES_PER_JOB);
const dataDir = options.keep ?? scratchFolder();
const whole = (number: number): string => Math.round(number).toLocaleString('en');

function report(measure: string, result: string, goal = '', isMet = true): void {
  console.log(`| ${measure} | ${result} | ${goal}${isMet ? '' : ', MISSED'} |`);
  if (!isMet) process.exitCode = 1;
}

function check(holds: unknown, claim: string): asserts holds {
  if (!holds) throw new Error(`It is not so that ${claim}.`);
}

async function fill(): Promise<Sent> {
  const note = join(dataDir, `sent-${lines}.json`);
  if (!existsSync(note)) writeFileSync(note, JSON.stringify(await ingest(lines, dataDir)));
  return JSON.parse(readFileSync(note, 'utf8'));
}

// The cache of conditions would remember where the first run found its matches.
const settings = ['use_query_condition_cache = 0'];

/** The store's own modules, so that a setting can be added to the very SQL that `serve` runs. */
function open(engine: Engine): Promise<Store> {
  const select: Engine['select'] = (sql, parameters) =>
    engine.select(parameters ? [sql, ...settings].join() : sql, parameters);
  return openStore({ limits: { ...DEFAULT_LIMITS, timeoutMs: 600_000 } }, { ...engine, select });
}

interface Timing {
  ms: number;
  /** Of all the engine's threads. Other work on the machine changes it far less. */
  cpuMs: number;
}

const shown = ({ ms, cpuMs }: Timing): string => `${whole(ms)} ms (CPU ${whole(cpuMs)} ms)`;

type Timed<Route extends keyof Answers> = Answers[Route] & Timing;

async function time<Route extends keyof Answers>(
  store: Store,
  route: Route,
  parameters: ApiParameters = {},
  scope?: string,
): Promise<Timed<Route>> {
  const query = new URLSearchParams(parameters as Record<string, string>);
  const timings: Timing[] = [];
  let text = '';
  for (let run = 0; run < RUNS; run++) {
    const [start, cpu] = [performance.now(), process.cpuUsage()];
    const reader = store.reader(scope ? parseSearch(scope) : undefined);
    text = JSON.stringify(await answer(ROUTES.get(`/api/v1/${route}`)!, reader, query));
    const { user, system } = process.cpuUsage(cpu);
    timings.push({ ms: performance.now() - start, cpuMs: (user + system) / 1000 });
  }
  return { ...JSON.parse(text), ...medians<keyof Timing>(timings) };
}

async function timeJobAnswers(store: Store): Promise<void> {
  const within = <Answer extends Timing>(measure: string, found: Answer): Answer => {
    report(measure, shown(found), `${ANSWER_GOAL_MS} ms`, found.ms < ANSWER_GOAL_MS);
    return found;
  };
  const [commonest] = within('Failures', await time(store, 'failures')).failures;
  check(commonest && commonest.passedOnRerun > 0, 'the commonest failure has passed on a re-run');
  const scope = `repo:${commonest.repositories[0]!.value}`;
  within('Failures, with a scoped token', await time(store, 'failures', {}, scope));
  const key = { job: commonest.latestJob };
  const { job, verdict } = within('The verdict on the commonest failure', await time(store, 'explain', key));
  check(verdict && verdict.kind !== 'unknown', 'there is a verdict');
  const page = within('100 jobs by duration', await time(store, 'jobs', { sort: 'duration' }));
  check(page.total === jobs, `the store holds ${jobs} jobs`);
  const by = 'result,kind,repo,workflow,job,branch,runner';
  within('Jobs counted by seven fields', await time(store, 'job-counts', { by, limit: 10 }));
  within('Rates and percentiles over time', await time(store, 'job-statistics'));
  within("A run's jobs", await time(store, 'run', { run: job.attributes[FIELDS.run] }));
  const target = job.attributes['cicd.pipeline.task.run.url.full'];
  within('A job by its URL', await time(store, 'find', { target }));
  within("A branch's latest failure", await time(store, 'find', { branch: 'main' }));
  within("A job's steps and failure", await time(store, 'job', key));
  within('The lines around its cause', await time(store, 'around', key));
  within(
    'The latest 100 errors of failed jobs',
    await time(store, 'search', { q: 'result:failure level:error' }),
  );
  within("A histogram of failed jobs' lines", await time(store, 'histogram', { q: 'result:failure' }));
}

async function timeSearches(store: Store, sent: Sent): Promise<void> {
  const rare = await time(store, 'search', { q: `"${RARE}"` });
  settings.push('use_skip_indexes = 0');
  const unindexed = await time(store, 'search', { q: `"${RARE}"` });
  settings.pop();
  check(
    JSON.stringify(rare.records) === JSON.stringify(unindexed.records),
    'the indexes leave the answer alone',
  );
  const speedUp = unindexed.ms / rare.ms;
  const faster = `${shown(rare)}, ${whole(speedUp)} times faster than with indexes off`;
  report('A rare substring', faster, '10 times', speedUp >= 10);
  const all = await time(store, 'histogram');
  check(all.total === sent.records, `the store holds ${sent.records} records`);
  report('A histogram of all lines', shown(all), '1 s', all.ms < 1000);
  const others = {
    'The latest 100 lines': await time(store, 'search'),
    'Lines counted by six fields': await time(store, 'counts', {
      by: 'level,repo,branch,job,step,runner',
      limit: 10,
    }),
    '"Seen before?" on the rare line': await time(store, 'seen', { ref: rare.records[0]!.ref }),
    'A histogram of a common word': await time(store, 'histogram', { q: 'pass' }),
    'Failures of the jobs with a common word': await time(store, 'failures', { q: 'pass' }),
  };
  for (const [measure, timing] of Object.entries(others)) report(measure, shown(timing));
}

async function main(): Promise<void> {
  const machine = `${cpus().length} × ${cpus()[0]!.model}; Node ${process.version}; load ${loadavg()[0]}`;
  console.log(`${whole(lines)} lines in ${whole(jobs)} jobs; ${machine}\n`);
  const sent = await fill();
  console.log('| Measure | Result | Goal |\n| --- | --- | --- |');
  const rate = lines / sent.seconds;
  report('Ingestion', `${whole(rate)} lines a second`, '100,000', rate > 100_000);

  const engine = openEmbeddedEngine(dataDir);
  // Merges that ingestion left over would compete with the searches.
  await engine.execute('SYSTEM STOP MERGES runnertap_lines');
  for (const table of [JOBS, JOBS_PROGRESS]) await engine.execute(`TRUNCATE TABLE ${table}`);
  const start = performance.now();
  const store = await open(engine);
  try {
    while ((await store.reader().catchUp()).partial) await sleep(100);
    report('Indexing all jobs, as after an upgrade', `${whole((performance.now() - start) / 1000)} s`);
    const [disk] = await engine.select<{ size: number }>(
      "SELECT sum(bytes_on_disk) AS size FROM system.parts WHERE active AND database = 'runnertap'",
    );
    const [size, json, text] = [disk!.size, sent.jsonBytes, sent.textBytes].map((bytes) =>
      whole(bytes / 1e6),
    );
    const ratio = sent.jsonBytes / disk!.size;
    const smaller = `${size} MB, ${whole(ratio)} times smaller than ${json} MB of JSON lines (${text} MB of text)`;
    report('Size on disk', smaller, '12 times', ratio >= 12);
    await timeSearches(store, sent);
    await timeJobAnswers(store);
  } finally {
    await store.close();
  }
}

await main();
