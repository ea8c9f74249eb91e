import { beforeAll, describe, expect, test } from 'vitest';
import { parseQuery } from '../../../src/query/parse.ts';
import { answer, ROUTES } from '../../../src/serve/api/api.ts';
import { fingerprintFor, HOUR, ran } from '../../support/job-history.ts';
import { at, job, numbered, record, START } from '../../support/stored-records.ts';
import { useEngine } from '../../support/stores.ts';

const { kinds } = useEngine();
const CART = 'FAIL cart.test.ts > adds a line';
const MIRROR = 'npm error 502 Bad Gateway';
const TYPES = "cart.ts(12,7): error TS2322: Type 'string' is not assignable to type 'number'.";
const queued = (seconds) => ({ 'github.job.queue.duration': String(seconds) });

const running = job('running', {
  start: START + 30 * HOUR,
  name: 'deploy',
  result: null,
  steps: [{ name: 'Wait', result: null, lines: ['one', '', 'two'] }],
});
const preview = (first, body, step = { 'github.step.id': 'step-1', 'github.step.name': 'Wait' }) =>
  record(body, {
    resource: running[0].resource,
    event: 'github.step.preview',
    time: at(START + 30 * HOUR + 1000),
    attributes: { ...step, 'github.preview.line': first, 'log.record.uid': `preview ${body}` },
  });
const long = job('long', {
  start: START - HOUR,
  repo: 'acme/long',
  steps: [{ name: 'Count', lines: numbered(50) }],
});

const RECORDS = [
  ran('green', 0, { seconds: 10, labels: queued(1) }),
  ran('red', 1, {
    fails: CART,
    seconds: 20,
    run: '71',
    labels: { ...queued(3), 'cicd.pipeline.task.run.id': '901' },
  }),
  ran('lint', 1.5, { name: 'lint', commit: 'red', run: '71', seconds: 5 }),
  ran('again', 2, { commit: 'red', run: '71', attempt: 2, seconds: 30 }),
  ran('mine', 3, { fails: CART, branch: 'fix/cart', seconds: 40 }),
  ran('old', 4, { fails: TYPES, older: true, branch: 'types', name: 'lint', seconds: 7 }),
  ran('stopped', 5, {
    fails: 'The operation was canceled.',
    kind: 'cancelled',
    result: 'cancellation',
    branch: 'wip',
  }),
  ran('mirror', 26, { fails: MIRROR, kind: 'network', name: 'build', seconds: 100 }),
  ran('foreign', 27, { fails: MIRROR, kind: 'network', repo: 'other/billing', seconds: 200 }),
  long,
  running,
  [
    preview(1, 'one\ntwo\nhanging'),
    preview(5, 'still hanging'),
    preview(1, 'saving', { 'github.step.name': 'Post' }),
  ],
].flat();
const keys = ({ jobs }) => jobs.map(({ key }) => key);

describe.each(Object.entries(kinds))('%s', (_, storeOf) => {
  let store;
  beforeAll(async () => {
    store = await storeOf(RECORDS);
  });
  const api = async (route, parameters = {}, scope = undefined) =>
    answer(
      ROUTES.get(`/api/v1/${route}`),
      store.reader(scope && parseQuery(scope)),
      new URLSearchParams(parameters),
    );

  test('groups failed jobs by fingerprint, and leaves out those that were merely cancelled', async () => {
    const { failures, ...list } = await api('failures');
    expect(list).toMatchObject({ total: 3, jobs: 5, interval: 3600 });
    expect(failures.map(({ summary, jobs }) => [summary, jobs])).toEqual([
      [MIRROR, 2],
      [CART, 2],
      [TYPES, 1],
    ]);
    expect(failures[1]).toEqual({
      fingerprint: fingerprintFor(CART),
      summary: CART,
      excerpt: CART,
      kind: 'test',
      latestJob: 'mine',
      jobs: 2,
      trend: list.times.map((time) => Number(/01T1[35]/.test(time))),
      first: '2026-03-01T13:00:20.000000000Z',
      last: '2026-03-01T15:00:40.000000000Z',
      repositories: [{ value: 'acme/shop', count: 2 }],
      repositoryCount: 1,
      branches: [
        { value: 'fix/cart', count: 1 },
        { value: 'main', count: 1 },
      ],
      branchCount: 2,
      jobNames: [{ value: 'test', count: 2 }],
      reruns: 1,
      passedOnRerun: 1,
      secondsLost: 60,
    });
    expect((await api('failures', { q: 'result:cancelled' })).failures).toMatchObject([
      { kind: 'cancelled' },
    ]);
    expect(await api('failures', { q: 'gateway', until: '2026-03-02T14:30Z' })).toMatchObject({ jobs: 1 });
    expect(await api('failures', { sort: 'first', limit: 1 })).toMatchObject({
      total: 3,
      failures: [{ summary: MIRROR }],
    });
    expect(await api('failures', { since: '2030-01-01' })).toMatchObject({
      total: 0,
      failures: [],
      times: [],
    });
  });

  test("gives a job its shipper's failure, or else one from its lines", async () => {
    const place = { step: { id: 'step-2', name: 'Test' }, line: 2 };
    expect((await api('job', { job: 'red' })).job.failure).toMatchObject({ ...place, summary: CART });
    const { failure } = (await api('job', { job: 'old' })).job;
    expect(failure).toMatchObject({ ...place, summary: TYPES });
    expect((await api('jobs', { q: `failure:${failure.fingerprint}` })).jobs).toMatchObject([
      { key: 'old', failure },
    ]);
    expect((await api('job', { job: 'green' })).job.failure).toBeUndefined();
  });

  test.each([
    ['red', 'flaky', 'Flaky'],
    ['mine', 'default-branch', 'Also on main'],
    ['old', 'new', 'New on this branch'],
    ['mirror', 'repositories', 'Across 2 repositories'],
  ])('finds the evidence on %s', async (key, kind, headline) => {
    const { verdict } = await api('explain', { job: key });
    expect(verdict).toMatchObject({ kind, headline });
    for (const { query } of verdict.evidence.filter(({ query }) => query))
      expect((await api('jobs', { q: query })).total).toBeGreaterThan(0);
  });

  test('has no verdict on a job that passed, runs or was cancelled', async () => {
    for (const key of ['green', 'running', 'stopped'])
      expect(await api('explain', { job: key })).toEqual({ job: expect.objectContaining({ key }) });
  });

  test("selects and counts lines by their job's outcome", async () => {
    const jobsOf = async (q) => (await api('search', { q })).records.map(({ job }) => job);
    expect(await jobsOf('ready result:failed branch:main')).toEqual(['foreign', 'mirror', 'red']);
    expect(await jobsOf('starting kind:network -repo:acme/*')).toEqual(['foreign']);
    expect(await jobsOf(`ready (failure:${fingerprintFor(CART)} OR result:cancelled)`)).toEqual([
      'stopped',
      'mine',
      'red',
    ]);
    for (const q of ['two -result:*', 'two result:""']) expect(await jobsOf(q)).toEqual(['running']);
    expect(await jobsOf('regex:/^npm \\w+ 5\\d\\d/ repo:acme/shop')).toEqual(['mirror']);
    expect((await api('counts', { q: 'starting', by: 'result,level' })).fields).toEqual([
      {
        field: 'result',
        values: [
          { value: 'failure', count: 5 },
          { value: 'cancellation', count: 1 },
        ],
      },
      { field: 'level', values: [{ value: 'info', count: 6 }] },
    ]);
  });

  test.each([
    [{}, 'running mirror stopped old mine again lint red green'],
    [{ sort: 'duration' }, 'mirror stopped mine again red green old lint running'],
    [{ sort: 'queued', order: 'asc' }, 'green red lint again mine old stopped mirror running'],
    [{ sort: 'job', order: 'asc' }, 'mirror running lint old green red again mine stopped'],
  ])('pages through jobs in the order %j', async (order, expected) => {
    const found = [];
    for (let page; !page || page.next;) {
      page = await api('jobs', { q: 'repo:acme/shop', limit: 4, ...order, cursor: page?.next ?? '' });
      expect(page.total).toBe(9);
      found.push(...keys(page));
    }
    expect(found.join(' ')).toBe(expected);
  });

  test('counts jobs by their fields, and points at the first line that matches', async () => {
    expect((await api('job-counts', { q: 'starting', by: 'result,repo', limit: 1 })).fields).toEqual([
      { field: 'result', values: [{ value: 'failure', count: 5 }] },
      { field: 'repo', values: [{ value: 'acme/shop', count: 5 }] },
    ]);
    expect((await api('jobs', { q: '"line 3"' })).jobs).toMatchObject([
      { key: 'long', match: { step: 'step-1', line: 3 } },
    ]);
  });

  test('gives rates and percentiles in all, by workflow and job, and over time', async () => {
    const { all, workflows, jobs, times } = await api('job-statistics', { q: 'repo:acme/shop', limit: 2 });
    expect(all).toMatchObject({
      jobs: 9,
      passed: 3,
      failed: 4,
      failureRate: 4 / 7,
      duration: { median: 20 },
    });
    expect(workflows).toEqual([{ repo: 'acme/shop', workflow: 'CI', ...all }]);
    expect(jobs).toMatchObject([
      {
        job: 'test',
        jobs: 5,
        failureRate: 0.5,
        duration: { median: 25, p95: 38.5 },
        queued: { median: 2, p95: 2.9 },
      },
      { job: 'lint', jobs: 2, queued: undefined },
    ]);
    const second = times.indexOf('2026-03-01T13:00:00.000000000Z');
    expect(jobs[0].buckets[second]).toMatchObject({
      jobs: 1,
      failureRate: 1,
      duration: { median: 20, p95: 20 },
    });
    expect(jobs[0].buckets.at(-1)).toEqual({ jobs: 0, passed: 0, failed: 0 });
  });

  test("gives a run's jobs, and finds jobs by address, id or branch", async () => {
    const run = await api('run', { run: '71' });
    expect([run.repo, run.attempts, keys(run)]).toEqual(['acme/shop', [1, 2], ['red', 'lint', 'again']]);
    expect(keys(await api('run', { run: '71', attempt: 2 }))).toEqual(['again']);
    const url = 'https://github.com/acme/shop/actions/runs/71';
    const find = (parameters) =>
      api('find', parameters).then((found) => [found.found, ...keys(found)].join(' '));
    for (const target of ['red', '901', `${url}/job/901#step:2:3`])
      expect(await find({ target })).toBe('job red');
    for (const target of ['71', url]) expect(await find({ target })).toBe('run lint again');
    expect(await find({ target: `${url}/attempts/1` })).toBe('run red lint');
    expect(await find({ branch: 'main', repo: 'acme/shop' })).toBe('run mirror');
    expect((await api('find', { branch: 'fix/cart' })).passedSince).toBeUndefined();
    await expect(find({ branch: 'wip' })).rejects.toThrow('No stored job of that branch has failed');
    await expect(find({ branch: 'fix/*' })).rejects.toThrow('No job of that branch');
    await expect(find({ target: '72' })).rejects.toThrow('No such job or run');
  });

  test('reads around the cause, a line or the end', async () => {
    const around = async (parameters) => {
      const { lines, moreBefore, moreAfter } = await api('around', parameters);
      return [moreBefore, ...lines.map(({ line }) => line), moreAfter];
    };
    expect(await around({ job: 'red', before: 0, after: 0 })).toEqual([true, 2, true]);
    expect(await around({ job: 'long', step: 'count', line: 2, before: 2, after: 1 })).toEqual([
      false,
      1,
      2,
      3,
      true,
    ]);
    expect(await around({ job: 'long', before: 1 })).toEqual([true, 49, 50, false]);
    await expect(around({ job: 'red', step: '9' })).rejects.toThrow('It has "Set up", "Test"');
  });

  test('shows previews at the end of a running step, and nowhere else', async () => {
    const detail = await api('job', { job: 'running' });
    expect(detail).toMatchObject({
      job: { lines: 3 },
      steps: [
        { name: 'Wait', lines: 3 },
        { name: 'Post', lines: 0 },
      ],
    });
    const [waiting, post] = detail.steps.map(({ id }) => ({ job: 'running', step: id }));
    expect((await api('lines', waiting)).preview).toEqual(['hanging', 'still hanging']);
    expect((await api('lines', { ...waiting, limit: 1 })).preview).toBeUndefined();
    expect(await api('lines', post)).toMatchObject({ lines: [], preview: ['saving'] });
    for (const q of ['hanging', 'event.name:github.step.preview']) {
      expect((await api('search', { q })).records).toEqual([]);
      expect((await api('histogram', { q })).total).toBe(0);
      expect((await api('jobs', { q })).total).toBe(0);
    }
    expect((await api('counts', { q: 'job:deploy', by: 'step' })).fields[0].values).toEqual([
      { value: 'Wait', count: 3 },
      { value: '', count: 1 },
    ]);
  });

  test('shows a scoped token nothing of other repositories, in any count or verdict', async () => {
    const scoped = (route, parameters = {}) => api(route, parameters, 'repo:other/*');
    const answers = [
      await scoped('explain', { job: 'foreign' }),
      await scoped('failures'),
      await scoped('job-statistics'),
      await scoped('job-counts', { by: 'repo' }),
      await scoped('jobs', { q: 'result:failure OR ready' }),
      await scoped('find', { branch: 'main' }),
    ];
    expect(answers).toMatchObject([
      { verdict: { kind: 'unknown' } },
      { jobs: 1, failures: [{ jobs: 1, repositoryCount: 1, secondsLost: 200 }] },
      { all: { jobs: 1 } },
      { fields: [{ values: [{ count: 1 }] }] },
      { total: 1 },
      { jobs: [{ key: 'foreign' }] },
    ]);
    expect(JSON.stringify(answers)).not.toMatch(/acme|2026-03-01/);
    for (const route of ['explain', 'around', 'log'])
      await expect(scoped(route, { job: 'red' })).rejects.toThrow('no such job');
    await expect(scoped('run', { run: '71' })).rejects.toThrow('no such run');
    await expect(scoped('find', { target: '901' })).rejects.toThrow('No such job');
    expect(await scoped('lines', { job: 'running', step: 'step-1' })).toMatchObject({
      lines: [],
      preview: undefined,
    });
  });

  test.each([
    ['jobs', { sort: 'constructor' }, 'Write one of start, duration'],
    ['jobs', { cursor: 'abc' }, 'The cursor is not one'],
    ['job-counts', { by: 'level' }, 'cannot be counted by level'],
    ['find', { target: '1', branch: 'main' }, 'either target, or branch'],
    ['around', { job: 'green', line: '3' }, 'give the step too'],
    ['run', { run: '71', attempt: '3' }, 'There are 1, 2'],
  ])('refuses %s with %j', async (route, parameters, message) => {
    await expect(api(route, parameters)).rejects.toThrow(message);
  });
});
