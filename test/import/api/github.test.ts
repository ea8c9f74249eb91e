import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Client } from '../../../src/import/api/client.ts';
import { listRuns } from '../../../src/import/api/runs.ts';
import { runCli, scratch, until } from '../../support/cli.ts';
import { DAY, job, MINUTE, run } from '../../support/finished-runs.ts';
import { RUNS_TOKEN } from '../../support/github-runs.ts';
import { setUpImport } from '../../support/import.ts';
import { isLine } from '../../support/recordings.ts';

const runsOf = (count, options) =>
  Array.from({ length: count }, (_, index) => run(index + 1, options(index)));
const isLogRequest = ({ path }) => path.endsWith('/logs');

/** Answers the first request for a log in the API's place. */
function onceForLog(answer) {
  let isUsed = false;
  return (request) => (!isUsed && isLogRequest(request) ? ((isUsed = true), answer()) : undefined);
}

describe('a list of runs', () => {
  const now = Date.now() - MINUTE;
  test.each([
    ['spread over days', (index) => now - index * 10 * MINUTE],
    ['in one second', (index) => now - (index < 1100 ? DAY : index)],
  ])('goes past 1,000 that are %s', async (_, at) => {
    const { github } = await setUpImport({ runs: runsOf(1250, (index) => ({ at: at(index), jobs: [] })) });
    const settings = { apiUrl: github.url, credential: { kind: 'token', token: RUNS_TOKEN } };
    const client = new Client(settings, new AbortController().signal);
    const period = { from: Math.floor((now - 30 * DAY) / 1000), to: Infinity };
    const ids = new Set();
    for await (const runs of listRuns(client, { caller: 'self', owner: 'acme', repo: 'shop' }, period))
      for (const { id } of runs) ids.add(id);
    expect(ids.size).toBe(1250);
  });
});

test('all pages of jobs are taken, with no more than ten requests at once', async () => {
  const jobs = Array.from({ length: 130 }, (_, index) => job(index + 1));
  const { github, runImport, finishedJobs } = await setUpImport({ runs: [run(1, { jobs })], delayMs: 20 });
  expect((await runImport('acme/shop')).code).toBe(0);
  expect(finishedJobs()).toEqual(jobs.map(({ id }) => id));
  expect(github.mostAtOnce).toBeLessThanOrEqual(10);
});

describe('a rate limit is waited out', () => {
  const spent = () => ({
    'x-ratelimit-remaining': '0',
    'x-ratelimit-reset': String(Math.ceil(Date.now() / 1000) + 1),
  });
  const secondary = { message: 'You have exceeded a secondary rate limit.' };
  test.each([
    ['the primary', () => ({ status: 403, headers: spent(), body: { message: 'API rate limit exceeded' } })],
    ['a secondary', () => ({ status: 403, headers: { 'retry-after': '1' }, body: secondary })],
    ['a bare 429', () => ({ status: 429, headers: { 'retry-after': '1' } })],
  ])('%s', async (_, answer) => {
    const { github, runImport, finishedJobs } = await setUpImport({
      runs: [run(1)],
      intercept: onceForLog(answer),
    });
    const { code, stderr } = await runImport('acme/shop');
    expect([code, finishedJobs()]).toEqual([0, [10]]);
    expect(stderr).toMatch(/rate limit is reached\. Waiting \d s/);
    const [refused, next] = github.requests.filter(isLogRequest);
    expect(next.at - refused.at).toBeGreaterThan(990);
  });

  test('but a signal ends the wait', async () => {
    const intercept = onceForLog(() => ({
      status: 403,
      headers: { 'retry-after': '3600' },
      body: secondary,
    }));
    const importing = (await setUpImport({ runs: [run(1)], intercept })).startImport('acme/shop');
    await until(() => importing.stderr.includes('Waiting 60 min'));
    expect(await importing.stop()).toBe(1);
    expect(importing.stderr).toContain('Run the same command again');
  });
});

test('a server error is tried again', async () => {
  const { runImport, finishedJobs } = await setUpImport({
    runs: [run(1)],
    intercept: onceForLog(() => ({ status: 502 })),
  });
  expect([(await runImport('acme/shop')).code, finishedJobs()]).toEqual([0, [10]]);
});

test('a job that cannot be fetched costs no other, and the next import takes it', async () => {
  const { github, runImport, finishedJobs } = await setUpImport({
    runs: [run(1, { jobs: [job(1, { log: 403 }), job(2)] })],
  });
  const { code, stderr } = await runImport('acme/shop', 'acme/gone');
  expect([code, finishedJobs()]).toEqual([1, [2]]);
  expect(stderr).toMatch(/Cannot import job 1 of acme\/shop\..*403.*actions: read/);
  expect(stderr).toMatch(/Cannot import acme\/gone\..*404/);
  github.runs[0].jobs[0].log = job(1).log;
  expect([(await runImport('acme/shop')).code, finishedJobs()]).toEqual([0, [1, 2]]);
});

describe('a download', () => {
  const cut = (response, log) => {
    response
      .writeHead(200, { 'content-length': log.length })
      .write(log.subarray(0, log.length >> 1), () => setTimeout(() => response.destroy(), 50));
  };
  const withoutTag = (response, log) => (response.removeHeader('etag'), cut(response, log));
  test.each([
    ['is cut short', cut],
    ['is cut short by a host that takes no ranges', withoutTag],
    [
      'is cut short, and has no length',
      (response, log) => response.write(log.subarray(0, 100), () => response.destroy()),
    ],
    ['has a link that has expired', (response) => response.writeHead(403).end()],
    ['is sent on to another place', (response) => response.writeHead(307, { location: '/10?again' }).end()],
    [
      'comes compressed',
      (response, log) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(log)),
    ],
  ])('that %s is made whole, and never has the token', async (_, spoil) => {
    const { github, receiver, runImport } = await setUpImport({ runs: [run(1)] });
    github.options.interceptLog = (_, response, log) =>
      github.downloads.length === 1 && (spoil(response, log), true);
    expect((await runImport('acme/shop')).code).toBe(0);
    expect(receiver.records().filter(isLine)).toHaveLength(7);
    expect(JSON.stringify(github.downloads)).not.toContain(RUNS_TOKEN);
  });

  test('that never works names its host, and not its signed link', async () => {
    const interceptLog = (_, response) => Boolean(response.writeHead(500).end());
    const { github, receiver, runImport } = await setUpImport({ runs: [run(1)], interceptLog });
    const { code, stderr } = await runImport('acme/shop');
    expect([code, receiver.requests]).toEqual([1, []]);
    expect(stderr).toContain(`from ${new URL(github.logsUrl).host}: it answered 500.`);
    expect(stderr).not.toContain('secret');
  });
});

test("a renamed repository is followed, and only on the API's own host", async () => {
  const { github, runImport, finishedJobs } = await setUpImport({ runs: [run(1)] });
  github.options.intercept = ({ path }) =>
    path === '/repos/acme/old'
      ? { status: 301, headers: { location: `${github.logsUrl}/repos/acme/shop` } }
      : undefined;
  expect([(await runImport('acme/old')).code, finishedJobs()]).toEqual([0, [10]]);
  expect(github.downloads.map(({ path }) => path)).toEqual(['/10']);
});

describe('credentials', () => {
  test('are GITHUB_TOKEN, then GH_TOKEN, then those of gh for that host', async () => {
    const { github, env } = await setUpImport({ runs: [run(1)] });
    const PATH = scratch();
    const codeWith = async (given) =>
      (await runCli(['import', 'acme/shop'], { ...env, PATH, GITHUB_TOKEN: '', ...given })).code;
    const none = await runCli(['import', 'acme/shop'], { ...env, PATH, GITHUB_TOKEN: '' });
    expect([none.code, github.requests]).toEqual([2, []]);
    expect(none.stderr).toMatch(/no token.*GITHUB_TOKEN.*gh auth login/);
    const gh = `#!/bin/sh\n[ "$*" = "auth token --hostname ${new URL(github.url).host}" ] && echo ${RUNS_TOKEN}\n`;
    writeFileSync(join(PATH, 'gh'), gh, { mode: 0o755 });
    expect(await codeWith({})).toBe(0);
    expect(await codeWith({ GH_TOKEN: 'wrong' })).toBe(1);
    expect(await codeWith({ GH_TOKEN: 'wrong', GITHUB_TOKEN: RUNS_TOKEN })).toBe(0);
  });

  test('that are wrong end even --follow, with one message', async () => {
    const { env } = await setUpImport({ runs: [run(1)] });
    const { code, stderr } = await runCli(['import', 'acme/shop', 'acme/*', '--follow'], {
      ...env,
      GITHUB_TOKEN: 'ghp_wrong',
    });
    expect(code).toBe(1);
    expect(stderr.match(/401 \(Bad credentials\)/g)).toHaveLength(1);
    expect(stderr).not.toContain('ghp_wrong');
  });

  test("may be a GitHub App's", async () => {
    const answers = {
      '/repos/acme/shop/installation': { body: { id: 5 } },
      '/app/installations': { body: [{ id: 5, account: { login: 'Acme' } }] },
      '/app/installations/5/access_tokens': {
        status: 201,
        body: { token: RUNS_TOKEN, expires_at: new Date(Date.now() + 60 * MINUTE) },
      },
    };
    const intercept = ({ path, headers }) =>
      headers.authorization.startsWith('bearer ey') ? answers[path] : undefined;
    const { env, finishedJobs } = await setUpImport({
      runs: [run(1), run(2, { repository: 'acme/billing' })],
      intercept,
    });
    const key = join(scratch(), 'key.pem');
    writeFileSync(
      key,
      generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ type: 'pkcs1', format: 'pem' }),
    );
    const app = {
      ...env,
      GITHUB_TOKEN: '',
      RUNNERTAP_GITHUB_APP_ID: '1',
      RUNNERTAP_GITHUB_APP_KEY_FILE: key,
    };
    expect([(await runCli(['import', 'acme/shop', 'acme/b*'], app)).code, finishedJobs()]).toEqual([
      0,
      [10, 20],
    ]);
  });
});

test('a URL that is no API is named as the fault', async () => {
  const intercept = () => ({ headers: { 'content-type': 'text/html' }, body: '<html>' });
  const { code, stderr } = await (await setUpImport({ intercept })).runImport('acme/shop');
  expect(code).toBe(1);
  expect(stderr).toContain('something other than its usual JSON. Check the URL.');
});
