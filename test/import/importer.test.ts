import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Status } from '../../src/import/status.ts';
import { runCli, startCli, until } from '../support/cli.ts';
import { DAY, job, MINUTE, run } from '../support/finished-runs.ts';
import { setUpImport } from '../support/import.ts';
import { distinct, isLine, uidOf } from '../support/recordings.ts';

const LATER = Date.now() - 10 * MINUTE;
const RUN_URL = 'https://github.com/acme/shop/actions/runs';

/** Its first attempt has the jobs 1 and 2. The second ran 4 in place of 2, and carried 1 over as 3. */
const reRun = (attempts = 2, at = Date.now() - 60 * MINUTE) =>
  run(1, {
    at,
    jobs: [
      job(1, { at, name: 'lint' }),
      job(2, { at, conclusion: 'failure' }),
      job(3, { at, name: 'lint', run_attempt: 2, runner_name: 'GitHub Actions 1' }),
      job(4, { at: LATER, run_attempt: 2 }),
    ].filter(({ run_attempt }) => run_attempt <= attempts),
  });

describe('what is imported', () => {
  const runs = () => [
    reRun(),
    run(2, { at: Date.now() - 40 * DAY }),
    run(3, {
      head_branch: 'fix',
      name: 'Release',
      jobs: [job(30, { labels: ['arc'] }), job(31, { conclusion: 'skipped' })],
    }),
    run(4, { status: 'in_progress', jobs: [job(40), job(41, { status: 'in_progress', conclusion: null })] }),
    run(5, { repository: 'acme/billing' }),
    run(6, { repository: 'octocat/notes' }),
  ];
  test.each([
    [['acme/shop'], [1, 2, 4, 30]],
    [
      ['acme/shop', '--since', '2mo'],
      [1, 2, 4, 20, 30],
    ],
    [
      ['acme/*', 'acme/shop', `${RUN_URL}/1`, 'octocat/*'],
      [1, 2, 4, 30, 50, 60],
    ],
    [
      [`${RUN_URL}/2`, `${RUN_URL}/1/attempts/2`, `${RUN_URL}/1/job/2`, `${RUN_URL}/4`],
      [2, 4, 20, 40],
    ],
    [['acme/shop', '--branch', 'main', '--result', 'failed'], [2]],
    [['acme/shop', '--workflow', 'release'], [30]],
    [
      ['acme/shop', '--runner-label', 'ubuntu-*'],
      [1, 2, 4],
    ],
  ])('%j gives the jobs %j', async (args, ids) => {
    const { github, runImport, finishedJobs } = await setUpImport({ runs: runs(), users: ['octocat'] });
    expect([(await runImport(...args)).code, finishedJobs()]).toEqual([0, ids]);
    expect(github.downloads).toHaveLength(ids.length);
  });

  test.each([
    [[], 2, 'Name a repository'],
    [['shop'], 2, 'is not a repository'],
    [['acme/shop', '--since', 'soon'], 2, 'not a time'],
    [['acme/shop', '--since', '2999-01-01'], 2, 'in the future'],
    [['acme/shop', '--result', 'red'], 2, 'Choose from success'],
    [['acme/shop', '--interval', '0'], 2, 'from 100ms'],
    [['nobody/*', '--follow'], 1, 'Cannot import nobody/*'],
    [[`${RUN_URL}/1/job/99`], 1, 'no such job'],
    [['acme/shop', '--branch', 'none'], 0, 'Found no finished job'],
  ])('%j sends nothing, and says why', async (args, code, message) => {
    const { receiver, runImport } = await setUpImport({ runs: [run(1)] });
    expect(await runImport(...args)).toMatchObject({ code, stderr: expect.stringContaining(message) });
    expect(receiver.requests).toEqual([]);
  });
});

describe('a second import', () => {
  test('only lists the runs, and then takes just what a re-run or a wider filter adds', async () => {
    const { github, runImport, finishedJobs, state } = await setUpImport({ runs: [reRun(1)] });
    await runImport('acme/shop', '--result', 'failure');
    const asked = github.requests.length;
    expect((await runImport('acme/shop', '--result', 'failure')).stderr).toContain('Left out 1 run');
    expect(github.requests.slice(asked).map(({ path }) => path)).toEqual([
      '/repos/acme/shop',
      '/repos/acme/shop/actions/runs',
    ]);
    await runImport('acme/shop');
    expect(finishedJobs()).toEqual([1, 2]);
    github.runs[0] = reRun(2);
    await runImport('acme/shop');
    expect(finishedJobs()).toEqual([1, 2, 4]);
    expect(github.downloads).toHaveLength(3);
    expect(readdirSync(join(state, 'import/logs'))).toEqual([]);
  });

  test.each(['SIGTERM', 'SIGKILL'])(
    'goes on in the middle of a job after %s, with no second download',
    async (signal) => {
      const prints = Array.from({ length: 30_000 }, (_, index) => `line ${index} ${'x'.repeat(200)}`);
      let isHeld = true;
      const { github, receiver, startImport, runImport, finishedJobs } = await setUpImport({
        runs: [run(1, { jobs: [job(1, { prints })] })],
        decide: () => (isHeld && receiver.requests.length > 2 ? 'hang' : 'accept'),
      });
      const first = startImport('acme/shop', '--spool-limit', '5MiB');
      await until(() => receiver.requests.length >= 4);
      await first.stop(signal);
      expect(finishedJobs()).toEqual([]);
      isHeld = false;
      expect([(await runImport('acme/shop')).code, finishedJobs(), github.downloads.length]).toEqual([
        0,
        [1],
        1,
      ]);
      const lines = receiver.records().filter(isLine);
      expect(distinct(lines)).toHaveLength(prints.length + 6);
      expect(lines.length).toBeLessThan(prints.length + (signal === 'SIGTERM' ? 7 : 10_000));
      const numbered = lines.filter(({ body }) => body.startsWith('line '));
      expect(
        numbered.every(
          ({ body, attributes }) => attributes['github.log.line'] === parseInt(body.slice(5)) + 5,
        ),
      ).toBe(true);
    },
  );

  test('asks only for the rest of a download that was stopped', async () => {
    const { github, receiver, state, startImport, runImport } = await setUpImport({ runs: [run(1)] });
    github.options.interceptLog = (_, response, log) =>
      github.downloads.length === 1 && (response.write(log.subarray(0, 100)), true);
    const first = startImport('acme/shop');
    const folder = join(state, 'import/logs');
    await until(
      () =>
        github.downloads.length > 0 &&
        readdirSync(folder).some((name) => statSync(join(folder, name)).size === 100),
    );
    expect(await first.stop('SIGINT')).toBe(1);
    expect((await runImport('acme/shop')).code).toBe(0);
    expect(github.downloads[1].headers.range).toBe('bytes=100-');
    expect(receiver.records().filter(isLine)).toHaveLength(7);
  });

  test.each([503, 401])('delivers what a back end that answered %i did not take', async (status) => {
    let isUp = false;
    const { github, receiver, runImport } = await setUpImport({
      runs: [run(1)],
      decide: () => (isUp ? 'accept' : status),
    });
    const { code, stderr } = await runImport('acme/shop', '--grace', '1s');
    expect(code).toBe(1);
    expect(stderr).toMatch(new RegExp(`\\d+ records? not delivered.*${status}`));
    isUp = true;
    expect([(await runImport('acme/shop')).code, github.downloads.length]).toEqual([0, 1]);
    expect(new Set(receiver.records().map(uidOf)).size).toBe(12);
    expect(receiver.records()).toHaveLength(12);
  });
});

describe('--follow', () => {
  const FOLLOW = ['acme/shop', '--follow', '--interval', '100ms'];

  test('polls with conditional requests, and takes new runs, runs that finish, and re-runs of old ones', async () => {
    const old = Date.now() - 20 * DAY;
    const { github, startImport, finishedJobs } = await setUpImport({
      runs: [reRun(1, old), run(2, { status: 'queued' })],
    });
    const following = startImport(...FOLLOW);
    await until(() => finishedJobs().length === 2);
    const asked = github.requests.length;
    await until(() => github.requests.length > asked + 8);
    expect(new Set(github.requests.slice(asked, asked + 8).map(({ status }) => status))).toEqual(
      new Set([304]),
    );

    github.runs.splice(0, 2, reRun(2, old), run(2), run(3, { at: LATER }));
    await until(() => finishedJobs().length >= 5);
    expect([await following.stop(), finishedJobs()]).toEqual([0, [1, 2, 4, 20, 30]]);
  });

  test('outlasts a back end that is down, and a GitHub that refuses for a while', async () => {
    let isUp = false;
    const { github, receiver, startImport, finishedJobs } = await setUpImport({
      runs: [run(1)],
      decide: () => (isUp ? 'accept' : 503),
    });
    const following = startImport(...FOLLOW, '--grace', '100ms');
    await until(() => receiver.requests.length > 1);
    github.options.intercept = () => ({ status: 401 });
    await until(() => github.requests.filter(({ status }) => status === 401).length > 2);
    github.runs.push(run(2));
    [github.options.intercept, isUp] = [undefined, true];
    await until(() => finishedJobs().length === 2);
    expect(following.stderr.match(/answered 401/g)).toHaveLength(1);
  });

  test('after a restart, takes the runs of the time between, though --since would not', async () => {
    const { github, startImport, finishedJobs } = await setUpImport({ runs: [run(1)] });
    const first = startImport(...FOLLOW);
    await until(() => first.stderr.includes('Watching'));
    await first.stop();
    github.runs.push(run(2, { at: Date.now() - 5 * MINUTE }));
    startImport(...FOLLOW, '--since', '1s');
    await until(() => finishedJobs().length === 2);
    expect(finishedJobs()).toEqual([10, 20]);
  });
});

test('progress tells runs, jobs and lines, and the time left or the wait', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const status = new Status();
  status.startRound();
  Object.assign(status, { foundRuns: 5000, runs: 1000, jobs: 2500 });
  vi.advanceTimersByTime(10_000);
  expect(status.describe(90_210, 0)).toBe('1,000 of 5,000 runs, 2,500 jobs, 90,210 lines, about 40 s left');
  expect(status.describe(1, 12 * MINUTE)).toMatch(/1 line, waiting 12 min for GitHub's rate limit$/);
});

describe('demo acme/shop', () => {
  test('serves the page on that history alone', async () => {
    const { env, receiver } = await setUpImport({ runs: [reRun()] });
    const demo = startCli(['demo', 'acme/shop', '--port', '0'], env);
    await until(() => demo.stderr.includes('until Ctrl-C'));
    const [url] = /http:\S+/.exec(demo.stdout);
    const { stdout } = await runCli(['search', '"orphan processes"', '--server', url, '--json']);
    expect(stdout.trim().split('\n')).toHaveLength(3);
    expect((await runCli(['search', '-repo:acme/shop', '--server', url, '--json'])).stdout).toBe('');
    expect([await demo.stop('SIGINT'), receiver.requests]).toEqual([0, []]);
  });

  test('says so at once if there is no token', async () => {
    const { env } = await setUpImport();
    const { code, stdout, stderr } = await runCli(['demo', 'acme/shop'], {
      ...env,
      GITHUB_TOKEN: '',
      PATH: '',
    });
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toContain('There is no token');
  });
});
