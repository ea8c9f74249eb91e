import { describe, expect, test } from 'vitest';
import { jobDetail, listJobs } from '../../../src/serve/store/read/jobs.ts';
import { logText, stepLines } from '../../../src/serve/store/read/lines.ts';
import { JOB_IDS } from '../../../src/serve/store/tables/schema.ts';
import { openStore } from '../../../src/serve/store/store.ts';
import { job, numbered, record, START, write } from '../../support/stored-records.ts';
import { indexed, matching, useEngine } from '../../support/stores.ts';

const { engine, overHttp } = useEngine();
const store = await openStore({}, engine);
const JOB_ID = 'cicd.pipeline.task.run.id';
const STEPS = [
  { name: 'Set up job', lines: numbered(2, 'set up') },
  { name: 'Test', lines: numbered(4, 'test'), result: 'failure' },
  { name: 'Complete job', lines: ['done'] },
];
const LOG = STEPS.flatMap(({ lines }) => lines);
let runs = 1000;

/** One job as its runner ships it, and as `import` sends it. */
function copies({ ofRunner = {}, ofImport = {} } = {}) {
  const run = String(++runs);
  const copy = (source, labels, { labels: own = {}, ...options }) =>
    job(`${source} ${run}`, {
      result: 'failure',
      steps: STEPS,
      ...options,
      labels: { 'cicd.pipeline.run.id': run, [JOB_ID]: `9${run}`, ...labels, ...own },
    });
  const imported = copy('imported', { 'runnertap.source': 'import' }, ofImport).map((each) => ({
    ...each,
    time: each.time + 3000n,
    attributes: { ...each.attributes, 'github.step.id': undefined },
  }));
  return { run, shipped: copy('shipped', {}, ofRunner), imported };
}

async function stored(run, from = store) {
  const reader = (await indexed(from)).reader();
  const { jobs } = await listJobs(reader, matching(`run:${run}`), { limit: 10 });
  const { steps } = await jobDetail(reader, jobs[0].key);
  const log = [];
  for (const { id } of steps)
    log.push(...(await stepLines(reader, jobs[0].key, id, 100)).lines.map(({ body }) => body));
  return {
    jobs: jobs.map(({ result }) => result),
    steps: steps.map(({ name, result }) => `${name}: ${result}`),
    log,
  };
}

const WHOLE = {
  jobs: ['failure'],
  steps: ['Set up job: success', 'Test: failure', 'Complete job: success'],
  log: LOG,
};

test('an imported job opens step by step, and gets its failure', async () => {
  const { run, imported } = copies();
  await write(store, imported);
  expect(await stored(run)).toEqual(WHOLE);
  const { job, steps } = await jobDetail(store.reader(), `imported ${run}`);
  expect(job.failure.step).toEqual({ id: steps[1].id, name: 'Test' });
});

describe.each([
  ['shipped', 'imported'],
  ['imported', 'shipped'],
])('a job that was %s and is then %s', (first, second) => {
  test.each([
    ['with the same labels', {}],
    ['from a runner that knows no job id', { ofRunner: { labels: { [JOB_ID]: undefined } } }],
    ['with masked labels', { ofRunner: { repo: '***/shop', name: 't***t', labels: { [JOB_ID]: '9***' } } }],
    ['in a renamed repository', { ofImport: { repo: 'acme/store' } }],
    ['from a runner whose clock is wrong', { ofRunner: { start: START + 90 * 86_400_000 } }],
  ])('is stored once %s', async (_, options) => {
    const both = copies(options);
    await write(store, both[first]);
    await write(store, both[second]);
    expect(await stored(both.run)).toEqual(WHOLE);
  });

  test.each([1, 3, 6, 9, 11])('is made whole if the first copy ends after %i records', async (count) => {
    const both = copies();
    await write(store, both[first].slice(0, count));
    await write(store, both[second]);
    expect(await stored(both.run)).toEqual(WHOLE);
    await write(store, both[first]);
    expect(await stored(both.run)).toEqual(WHOLE);
  });

  test.each([
    ['another job', { name: 'lint', labels: { [JOB_ID]: undefined } }],
    ['another attempt', { attempt: 2, labels: { [JOB_ID]: undefined } }],
    ['another job of the same name', { labels: { [JOB_ID]: '5' } }],
    ['the same job on another runner', { runner: 'runner-2' }],
  ])('is not taken for %s', async (_, ofRunner) => {
    const both = copies({ ofRunner });
    await write(store, both[first]);
    await write(store, both[second]);
    expect((await stored(both.run)).jobs).toHaveLength(2);
  });
});

test('two copies in one request, or taking turns across a restart, are stored once', async () => {
  const together = copies();
  const remote = await overHttp();
  await write(remote, [...together.imported, ...together.shipped]);
  expect(await stored(together.run, remote)).toEqual(WHOLE);

  const { run, shipped, imported } = copies();
  await write(store, shipped.slice(0, 3));
  await write(store, imported.slice(0, 6));
  const restarted = await openStore({}, { ...engine, async close() {} });
  await write(restarted, shipped.slice(3, 8));
  await write(restarted, imported.slice(6));
  await write(restarted, shipped.slice(8));
  expect(await stored(run, restarted)).toEqual(WHOLE);
  await restarted.close();
});

test("a dead runner's lines are kept, though GitHub has none of them", async () => {
  const { run, shipped, imported } = copies();
  await write(
    store,
    imported.filter(({ event }) => event),
  );
  await write(store, shipped.slice(0, 7));
  expect(await stored(run)).toMatchObject({ jobs: ['failure'], log: LOG.slice(0, 5) });
});

test("the runner's diagnostics are added to an imported job", async () => {
  const { run, shipped, imported } = copies();
  await write(store, imported);
  const attributes = { 'github.log.source': 'worker' };
  await write(store, [...shipped, record('from the worker', { resource: shipped[0].resource, attributes })]);
  let text = '';
  for await (const piece of logText(store.reader(), { job: `imported ${run}` }, false)) text += piece;
  expect(text).toBe(`from the worker\n${LOG.join('\n')}\n`);
});

test('the look-up of another copy reads no resource of other runs', async () => {
  const plans = [];
  const select = async (sql, parameters) => {
    if (sql.includes(JOB_IDS)) plans.push(await engine.select(`EXPLAIN indexes = 1 ${sql}`));
    return engine.select(sql, parameters);
  };
  const watched = await openStore({}, { ...engine, select, async close() {} });
  await write(watched, copies().shipped);
  await write(watched, copies().shipped);
  await watched.close();
  expect(plans[1].map(({ explain }) => explain).join('\n')).toMatch(
    /by_ids\n.*\n(.*Condition.*\n)?.*Parts: 0\/[1-9]/,
  );
});
