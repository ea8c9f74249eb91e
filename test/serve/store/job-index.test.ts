import { expect, onTestFinished, test, vi } from 'vitest';
import { BackgroundWork } from '../../../src/serve/store/jobs/background-work.ts';
import { listFailures } from '../../../src/serve/store/read/failures.ts';
import { jobDetail, listJobs } from '../../../src/serve/store/read/jobs.ts';
import { openStore } from '../../../src/serve/store/store.ts';
import { ran } from '../../support/job-history.ts';
import { job, write } from '../../support/stored-records.ts';
import { indexed, matching, useEngine } from '../../support/stores.ts';

const { engine, overHttp } = useEngine();
const DAY = 86_400_000;
const PATIENTLY = { timeout: 60_000 };
const TYPES = "cart.ts(12,7): error TS2322: Type 'string' is not assignable to type 'number'.";

/** A store on the file's engine, whose statements `watch` sees first. */
async function open(watch = (sql) => sql, options = {}) {
  const select = async (sql, ...rest) => (await watch(sql, rest[0]), engine.select(sql, ...rest));
  const store = await openStore(options, { ...engine, select, async close() {} });
  onTestFinished(() => store.close());
  return store;
}

/** Stores records as if they had arrived some days ago. */
async function writeEarlier(days, records, options = {}) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() - days * DAY });
  const store = await open(undefined, options);
  await write(store, records);
  await store.close();
  vi.useRealTimers();
}

async function forgetIndex() {
  for (const table of ['jobs', 'jobs_progress']) await engine.execute(`TRUNCATE TABLE runnertap_${table}`);
}

const jobsSoFar = (store, q) => listJobs(store.reader(), matching(q), { limit: 10 });
const jobsOf = async (store, q) => jobsSoFar(await indexed(store), q);
const summarized = (sql, parameters) =>
  sql.includes('FROM runnertap_jobs WHERE key IN') ? parameters.keys : [];

test('jobs of an earlier release are summed up, latest first, and the work goes on after a stop', async () => {
  const old = (key) => ran(key, 0, { repo: 'acme/past', fails: TYPES, older: true });
  const split = old('split');
  await writeEarlier(9, [...old('oldest'), ...split.slice(0, 4)]);
  await writeEarlier(5, split.slice(4));
  await writeEarlier(2, old('newest'));
  await forgetIndex();

  const stopped = await open((sql, parameters) => {
    if (summarized(sql, parameters).includes('split')) throw new Error('stopped');
  });
  await expect
    .poll(() => jobsSoFar(stopped, 'repo:acme/past'), PATIENTLY)
    .toMatchObject({ partial: true, jobs: [{ key: 'newest' }] });
  // A job that the index has not reached opens all the same.
  expect((await jobDetail(stopped.reader(), 'oldest')).job.failure.summary).toBe(TYPES);
  await stopped.close();

  const done = [];
  const resumed = await open((sql, parameters) => done.push(...summarized(sql, parameters)));
  const found = await listFailures((await indexed(resumed)).reader(), matching('repo:acme/past'), 10);
  expect(found).toMatchObject({ failures: [{ summary: TYPES, kind: 'compile', jobs: 3 }] });
  expect(found.partial).toBeUndefined();
  expect((await jobsOf(resumed, 'repo:acme/past')).jobs.map(({ lines }) => lines)).toEqual([4, 4, 4]);
  expect(new Set(done)).toEqual(new Set(['split', 'oldest']));
});

test('ingestion goes on while the index is held up', async () => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const store = await open((_, parameters) => parameters && held);
  const listing = jobsOf(store, 'repo:acme/held');
  await write(store, ran('held', 0, { repo: 'acme/held' }));
  release();
  await listing;
  expect(await jobsOf(store, 'repo:acme/held')).toMatchObject({ total: 1 });
});

test.each([
  ['embedded', () => open()],
  ['over HTTP', overHttp],
])('a job is up to date after each request, in whatever order they come: %s', async (_, opened) => {
  const store = await opened();
  const records = ran('growing', 0, { repo: 'acme/growing', fails: TYPES, older: true });
  const now = async () => (await jobsOf(store, 'repo:acme/growing')).jobs;
  await write(store, records.slice(0, 3));
  expect(await now()).toMatchObject([{ lines: 1, result: undefined }]);
  await write(store, records.slice(-2));
  expect(await now()).toMatchObject([{ lines: 1, result: 'failure', failure: { line: undefined } }]);
  await write(store, records);
  expect(await now()).toMatchObject([{ lines: 4, failure: { summary: TYPES, line: 2 } }]);
});

test.each([
  [
    'error',
    [
      { name: 'Build', lines: ['ok'] },
      { name: 'Test', lines: ['running'], result: null },
    ],
    'runner',
    'Test',
  ],
  [
    'cancellation',
    [{ name: 'Test', lines: ['##[error]The operation was canceled.'], result: 'cancellation' }],
    'cancelled',
    'Test',
  ],
  [
    'failure',
    [TYPES, '##[error]Process completed with exit code 1.'].map((line, index) => ({
      name: `Step ${index}`,
      lines: [line],
      result: 'failure',
    })),
    'compile',
    'Step 0',
  ],
  ['failure', [], 'other', undefined],
])('a job that ended in %s gets a failure from its steps', async (result, steps, kind, step) => {
  const store = await open();
  await write(store, job(kind, { result, steps }));
  const { failure } = (await jobDetail(store.reader(), kind)).job;
  expect([failure.kind, failure.step?.name]).toEqual([kind, step]);
});

test.each([false, true])(
  'a tolerated step gives its failure to the step that reports it; older shipper: %s',
  async (older) => {
    const store = await open();
    const exit = ['##[error]Process completed with exit code 1.', 17];
    const records = job(`tolerant ${older}`, {
      result: 'failure',
      steps: [
        { name: 'Build', lines: ['building', [TYPES, 17], exit] },
        { name: 'Upload', lines: ['one', 'two'] },
        { name: 'Report', lines: ['##[group]Run exit 1', 'exit 1', '##[endgroup]', exit], result: 'failure' },
      ],
    });
    const sent = {
      'github.failure.summary': TYPES,
      'github.failure.line': 2,
      'github.failure.fingerprint': 'v1f',
    };
    if (!older) Object.assign(records.at(-1).attributes, sent);
    await write(store, records);
    const { failure } = (await jobDetail(store.reader(), `tolerant ${older}`)).job;
    expect(failure).toMatchObject({ summary: TYPES, step: { name: 'Build' }, line: 2 });
  },
);

test('a job that was taken for dead and came back has its later result, and no failure', async () => {
  const store = await open();
  const dead = ran('back', 0, {
    repo: 'acme/back',
    fails: 'The runner stopped.',
    result: 'error',
    seconds: 9,
  });
  const back = ran('back', 0, { repo: 'acme/back', seconds: 10 }).slice(-2);
  for (const { attributes } of back) attributes['log.record.uid'] += ' again';
  await write(store, dead);
  expect((await jobsOf(store, 'repo:acme/back')).jobs).toMatchObject([{ result: 'error' }]);
  await write(store, back);
  const job = { result: 'success', duration: 10, failure: undefined };
  expect((await jobsOf(store, 'repo:acme/back')).jobs).toMatchObject([job]);
  expect(await jobDetail(store.reader(), 'back')).toMatchObject({
    job,
    steps: [{}, { result: 'success', duration: 10 }],
  });
});

test('a job whose lines cannot be read holds up no other', async () => {
  const store = await open((sql, parameters = {}) => {
    if (sql.includes('AS stepKey') && Object.values(parameters).includes('unreadable'))
      throw new Error('too large');
  });
  const old = (key, hour) => ran(key, hour, { repo: 'acme/some', fails: TYPES, older: true });
  await write(store, [...old('readable', 50), ...old('unreadable', 51)]);
  await expect
    .poll(() => jobsSoFar(store, 'repo:acme/some'), PATIENTLY)
    .toMatchObject({
      partial: true,
      jobs: [{ failure: undefined }, { failure: { summary: TYPES } }],
    });
});

test("records that share a job's key show no token another repository's failure", async () => {
  const store = await open();
  const elsewhere = (key) =>
    ran(key, 1, { repo: 'other/a', result: 'failure' }).map((each) => ({
      ...each,
      attributes: { ...each.attributes, 'log.record.uid': undefined },
    }));
  await write(store, ran('with event', 0, { repo: 'secret/a', fails: TYPES }));
  await write(store, ran('with lines', 0, { repo: 'secret/a', fails: TYPES, older: true }));
  await write(store, [elsewhere('with event')[0], elsewhere('with lines').at(-1)]);
  await indexed(store);
  const { jobs } = await listJobs(store.reader(matching('repo:other/*').query), matching(''), { limit: 10 });
  expect(jobs).toMatchObject([{ key: 'with lines', failure: { kind: 'other' } }]);
  expect(JSON.stringify(jobs)).not.toContain('TS2322');
});

test('a job expires with its lines', async () => {
  await writeEarlier(3, ran('brief', 0, { repo: 'brief/a', fails: TYPES }), { retention: ['1d'] });
  await forgetIndex();
  const store = await open(undefined, { retention: ['1h'] });
  await write(store, ran('hourly', 0, { repo: 'brief/b' }));
  expect(await jobsOf(store, 'repo:brief/*')).toMatchObject({ jobs: [{ key: 'hourly' }] });
  const [{ isEqual }] =
    await engine.select(`SELECT (SELECT max(expiry) FROM runnertap_jobs WHERE key = 'hourly') =
    (SELECT max(expires) FROM runnertap_lines WHERE job = 'hourly') AS isEqual`);
  expect(isEqual).toBe(1);
});

test('odd labels and figures do not stop the index', async () => {
  const store = await open();
  const odd = [
    ran("it's \\ \0 \ud83d\ude00", 0, { repo: 'odd/a', labels: { 'github.job.queue.duration': 'nan' } }),
    ran('k'.repeat(200_000), 0, { repo: 'odd/b', run: '1', commit: 'a' }),
    ran('negative', 1, { repo: 'odd/c', fails: 'x', labels: { 'github.job.queue.duration': '1e300' } }),
  ].flat();
  odd.at(-1).attributes['github.job.duration'] = '-inf';
  await write(store, odd);
  await indexed(store);
  for (const sort of ['duration', 'queued']) {
    const page = await listJobs(store.reader(), matching('repo:odd/*'), { limit: 10, sort });
    expect([page.total, page.partial]).toEqual([2, undefined]);
  }
});

test('callers stop waiting for work that takes long, and wait again once it is done', async () => {
  let isLong = true;
  const work = new BackgroundWork(() => new Promise((resolve) => setImmediate(() => resolve(isLong))), 50);
  expect(await work.finish()).toBe(false);
  isLong = false;
  await vi.waitUntil(() => work.finish());
  await work.close();
  expect(await work.finish()).toBe(false);
});
