import { createVerify, generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { log } from '../../src/common/log.ts';
import { createGitHubApi } from '../../src/github/api.ts';
import { gitHubSettings } from '../../src/github/credentials.ts';
import { freePorts } from '../support/servers.ts';
import { apiJob, startFakeApi, TOKEN } from '../support/github-api.ts';

const warnings = vi.hoisted(() => []);
vi.mock('node:fs', async (original) => ({
  ...(await original()),
  writeSync: (_descriptor, text) => warnings.push(text),
}));
// The waits between tries are not what is tested.
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));

const FACTS = {
  repository: 'acme/shop',
  runId: '42',
  runAttempt: '1',
  jobName: 'test',
  runnerName: 'runner-1',
};
const folder = mkdtempSync(join(tmpdir(), 'runnertap-github-'));
const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const PEM = privateKey.export({ type: 'pkcs1', format: 'pem' });

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function clientOf({ url }, flags = {}) {
  const client = createGitHubApi(gitHubSettings(flags, { GITHUB_API_URL: url, GITHUB_TOKEN: TOKEN }));
  onTestFinished(client.close);
  return client;
}

beforeEach(() => {
  warnings.length = 0;
  for (const kind of ['unreachable', 'credential', 'forbidden', 'not-found', 'rate-limit'])
    log.forget(`github ${kind}`);
});
afterAll(() => rmSync(folder, { recursive: true }));

describe('settings', () => {
  test('need a credential', () => {
    expect(
      gitHubSettings({ apiUrl: 'https://ghes.example.com/api/v3' }, { GITHUB_TOKEN: ' ' }),
    ).toBeUndefined();
  });

  test('take the URL from the flag, then the variable, then github.com', () => {
    const env = { GITHUB_TOKEN: 't', GITHUB_API_URL: 'https://b.example.com/api/v3/' };
    expect(gitHubSettings({ apiUrl: 'https://a.example.com' }, env).apiUrl).toBe('https://a.example.com');
    expect(gitHubSettings({}, env).apiUrl).toBe('https://b.example.com/api/v3');
    expect(gitHubSettings({}, { GITHUB_TOKEN: 't' }).apiUrl).toBe('https://api.github.com');
  });

  test('honour HTTPS_PROXY and NO_PROXY', () => {
    const env = { GITHUB_TOKEN: 't', HTTPS_PROXY: 'proxy.example.com:3128' };
    expect(gitHubSettings({}, env).proxy).toBe('http://proxy.example.com:3128/');
    expect(gitHubSettings({}, { ...env, no_proxy: '.github.com' }).proxy).toBeUndefined();
  });

  test.each([
    [() => ({ appId: '1' }), 'needs both'],
    [() => ({ appKeyFile: file('key', PEM) }), 'needs both'],
    [() => ({ appId: '1', appKeyFile: file('key', PEM), tokenFile: 'x' }), 'not both'],
    [() => ({ appId: '1', appKeyFile: file('key', 'hello') }), 'not an RSA private key'],
    [() => ({ tokenFile: join(folder, 'none') }), 'does not exist'],
    [() => ({ tokenFile: file('token', '\n') }), 'is empty'],
    [() => ({ tokenFile: file('token', 'one\ntwo') }), 'one token and nothing else'],
    [() => ({ apiUrl: 'api.github.com' }), '--github-api-url must be a URL'],
    [() => ({ apiUrl: 'https://me:pw@example.com' }), 'no password'],
  ])('are refused when wrong (%#)', (flags, cause) => {
    expect(() => gitHubSettings(flags(), { GITHUB_TOKEN: 't' })).toThrow(cause);
  });
});

describe('describing a job', () => {
  test('costs one request when its id is known', async () => {
    const api = await startFakeApi();
    expect(await clientOf(api).describe({ ...FACTS, jobId: '700' })).toEqual({
      runnerLabels: ['self-hosted', 'linux'],
      runnerGroup: 'Default',
      queuedAt: Date.parse('2026-01-01T10:00:00Z'),
      assignedAt: Date.parse('2026-01-01T10:00:12Z'),
    });
    expect(api.requests).toEqual(['/repos/acme/shop/actions/jobs/700']);
  });

  test('finds its id among pages of namesakes', async () => {
    const others = Array.from({ length: 230 }, (_, id) => apiJob({ id, runner_name: `other-${id}` }));
    const api = await startFakeApi({ jobs: [...others, apiJob({ id: 699, run_attempt: 2 }), apiJob()] });
    expect((await clientOf(api).describe(FACTS)).jobId).toBe('700');
    expect(api.requests).toHaveLength(3);
  });

  const earlier = (name) => apiJob({ id: 1, name, status: 'completed' });
  const waiting = apiJob({ status: 'queued', runner_name: null });
  test.each([
    ["the runner's earlier job has another name", [earlier('lint'), apiJob()], {}, '700'],
    ['the API words its name differently', [earlier('lint'), apiJob({ name: 'ci / test' })], {}, '700'],
    ["the runner's name is masked", [apiJob()], { runnerName: 'runner-***' }, '700'],
    ['its attempt is unknown', [apiJob()], { runAttempt: undefined }, '700'],
    ['a masked id tells namesakes apart', [earlier('test'), apiJob()], { jobId: '***00' }, '700'],
    ['the runner ran two of that name', [earlier('test'), apiJob()], {}, undefined],
    ['the API knows only its earlier namesake', [earlier('test'), waiting], {}, undefined],
    ['the API knows only its earlier job', [earlier('lint'), waiting], {}, undefined],
    ["the runner's name is unknown", [apiJob()], { runnerName: undefined }, undefined],
  ])('never guesses: %s', async (_, jobs, facts, jobId) => {
    const api = await startFakeApi({ jobs });
    expect((await clientOf(api).describe({ ...FACTS, ...facts })).jobId).toBe(jobId);
    expect(warnings).toEqual([]);
  });

  test('rules out ended jobs for a caller inside the job', async () => {
    const api = await startFakeApi({ jobs: [earlier('test'), apiJob()] });
    expect((await clientOf(api).describe(FACTS, true)).jobId).toBe('700');
  });

  test('tries again when the API lags', async () => {
    const api = await startFakeApi();
    api.intercept = () =>
      api.requests.length === 1 ? { body: { total_count: 1, jobs: [waiting] } } : undefined;
    expect((await clientOf(api).describe(FACTS)).jobId).toBe('700');
    expect(api.requests).toHaveLength(2);
  });

  test('unmasks a repository by its id, if the name fits the mask', async () => {
    const api = await startFakeApi();
    const client = clientOf(api);
    const masked = { ...FACTS, repositoryId: '9', workflowRef: '***/shop/.github/workflows/ci.yml@main' };
    expect(await client.describe({ ...masked, repository: '***/shop' })).toMatchObject({
      repository: 'acme/shop',
      workflowRef: 'acme/shop/.github/workflows/ci.yml@main',
      jobId: '700',
    });
    expect(await client.describe({ ...masked, repository: '***/other' })).toEqual({});
    expect(api.requests.filter((path) => path === '/repositories/9')).toHaveLength(1);
  });

  test("takes nothing from another run's job", async () => {
    expect(await clientOf(await startFakeApi()).describe({ ...FACTS, runId: '43', jobId: '700' })).toEqual(
      {},
    );
  });

  test.each([
    { repository: 'acme/..' },
    { repository: '../..' },
    { repository: 'acme/shop/../../user' },
    { repository: 'acme/shop?x=' },
    { repository: '***/shop', repositoryId: '9/../../user' },
    { runId: '42/logs' },
    { runId: '4***', jobId: '../1' },
  ])('makes no request from %j', async (forged) => {
    const api = await startFakeApi();
    expect(await clientOf(api).describe({ ...FACTS, ...forged })).toEqual({});
    expect(api.requests).toEqual([]);
  });
});

describe('trouble', () => {
  test.each([
    [{ status: 401, body: { message: 'Bad credentials' } }, 'wrong or has expired', 2],
    [{ status: 403, body: { message: 'Resource not accessible' } }, 'actions: read', 2],
    [{ status: 404 }, 'actions: read', 4],
    [{ status: 502 }, 'answered 502', 4],
    [{ status: 302, headers: { location: '/elsewhere' } }, 'answered 302', 2],
    [{ headers: { 'content-type': 'text/html' }, body: '<h1>Sign in</h1>' }, 'other than JSON', 2],
    [{ body: { jobs: 'none' } }, 'other than a list of jobs', 2],
  ])('%j costs one warning', async (answer, cause, requests) => {
    const api = await startFakeApi({ intercept: () => answer });
    const client = clientOf(api);
    expect([await client.describe(FACTS), await client.describe(FACTS)]).toEqual([{}, {}]);
    expect(warnings).toEqual([expect.stringContaining(cause)]);
    expect(warnings[0]).not.toContain(TOKEN);
    expect(api.requests).toHaveLength(requests);
  });

  test('a dead API costs one warning', async () => {
    const client = clientOf({ url: `http://127.0.0.1:${(await freePorts(1))[0]}` });
    expect(await Promise.all([client.describe(FACTS), client.describe(FACTS)])).toEqual([{}, {}]);
    expect(warnings).toEqual([expect.stringMatching(/Cannot reach .*ECONNREFUSED/)]);
  });

  test.each([
    [429, { 'retry-after': '120' }, 120],
    [403, { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1800000600' }, 600],
    [403, {}, 60],
  ])('a rate limit (%i, %j) is waited out', async (status, headers, seconds) => {
    vi.spyOn(Date, 'now').mockReturnValue(1_800_000_000_000);
    const now = vi.spyOn(performance, 'now').mockReturnValue(0);
    onTestFinished(() => void vi.restoreAllMocks());
    const api = await startFakeApi({
      intercept: () => ({ status, headers, body: { message: 'rate limit' } }),
    });
    const client = clientOf(api);
    await client.describe(FACTS);
    api.intercept = undefined;
    now.mockReturnValue((seconds - 1) * 1000);
    expect(await client.describe(FACTS)).toEqual({});
    expect(api.requests).toHaveLength(1);
    now.mockReturnValue((seconds + 1) * 1000);
    expect((await client.describe(FACTS)).jobId).toBe('700');
  });

  test('close ends requests that hang or wait for a connection, in silence', async () => {
    const api = await startFakeApi({ intercept: () => 'hang' });
    const client = clientOf(api);
    const answers = Array.from({ length: 20 }, () => client.describe(FACTS));
    await expect.poll(() => api.requests.length, { timeout: 9000 }).toBe(4);
    client.close();
    expect(await Promise.all(answers)).toEqual(Array(20).fill({}));
    expect(warnings).toEqual([]);
  });

  test('check names a bad token, and accepts a server without rate limits', async () => {
    const api = await startFakeApi();
    expect(await clientOf(api).check()).toBeUndefined();
    api.token = 'another';
    expect(await clientOf(api).check()).toContain('401');
    api.intercept = () => ({ status: 404, body: { message: 'Rate limiting is not enabled.' } });
    expect(await clientOf(api).check()).toBeUndefined();
  });
});

describe('credentials', () => {
  test('a token file is read as it was saved, and again when it is rotated', async () => {
    const api = await startFakeApi({ token: 'first' });
    const client = clientOf(api, { tokenFile: file('token', Buffer.from('\ufefffirst\r\n', 'utf16le')) });
    expect((await client.describe(FACTS)).jobId).toBe('700');
    file('token', (api.token = 'second'));
    expect((await client.describe(FACTS)).jobId).toBe('700');
  });

  test("an App signs for its installation's token once, also for a masked repository", async () => {
    const api = await startFakeApi();
    const installation = (id, login) => ({ id, account: { login } });
    const asApp = {
      '/repos/acme/shop/installation': installation(5, 'acme'),
      '/app/installations': [installation(4, 'other'), installation(5, 'acme')],
      '/app/installations/5/access_tokens': { token: TOKEN, expires_at: '2100-01-01T00:00:00Z' },
    };
    api.intercept = ({ url, headers }) => {
      const [, signed, signature] = /^bearer (.+)\.(.+)$/.exec(headers.authorization) ?? [];
      const isOurs =
        signed && createVerify('sha256').update(signed).verify(publicKey, signature, 'base64url');
      return isOurs ? { body: asApp[url.split('?')[0]] } : undefined;
    };
    const client = clientOf(api, { appId: '12', appKeyFile: file('key', PEM.replaceAll('\n', '\r\n')) });
    expect(await client.check()).toBeUndefined();
    expect((await client.describe(FACTS)).jobId).toBe('700');
    const masked = { ...FACTS, repository: 'a***/shop', repositoryId: '9' };
    expect((await client.describe(masked)).repository).toBe('acme/shop');
    expect(api.requests.filter((path) => path.endsWith('/access_tokens'))).toHaveLength(1);
  });
});

test('requests go through the proxy', async () => {
  const api = await startFakeApi();
  const { host, port } = new URL(api.url);
  const tunnels = [];
  const proxy = createServer().on('connect', ({ url }, socket) => {
    tunnels.push(url);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    socket.pipe(connect(port, '127.0.0.1')).pipe(socket);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  const credential = { kind: 'token', token: TOKEN };
  const client = createGitHubApi({
    apiUrl: api.url,
    credential,
    proxy: `http://127.0.0.1:${proxy.address().port}`,
  });
  expect((await client.describe(FACTS)).jobId).toBe('700');
  expect(tunnels).toEqual([host]);
});
