import { beforeAll, describe, expect, test } from 'vitest';
import { Access } from '../../../src/serve/api/access.ts';
import { ROUTES } from '../../../src/serve/api/api.ts';
import { flakyHistory } from '../../support/stored-records.ts';
import { runCli } from '../../support/cli.ts';
import { useServe } from '../../support/serve.ts';

const [INGEST, READ, LIMITED] = ['ingest', 'read', 'limited'].map((name) => name.padEnd(20, '0'));
const bearer = (token) => ({ authorization: `Bearer ${token}` });
const server = useServe([
  '--ingest-token',
  INGEST,
  '--read-token',
  READ,
  '--read-token',
  `${LIMITED}:other/*:acme/none`,
  '--allow-host',
  'logs.test',
]);
beforeAll(() => server.send(flakyHistory(), bearer(INGEST)));
const statusOf = async (path, headers, body) => (await server.call(path, { headers, body })).status;

describe('tokens', () => {
  test.each([...ROUTES.keys()])('%s is closed to all but a read token', async (path) => {
    expect(
      await Promise.all([{}, bearer('x'), bearer(INGEST)].map((headers) => statusOf(path, headers))),
    ).toEqual([401, 401, 403]);
  });

  test.each(['/v1/logs', '/v1/traces'])('%s is closed to all but an ingest token', async (path) => {
    const statuses = [{}, bearer(READ), bearer(INGEST)].map((headers) =>
      statusOf(path, { ...headers, 'content-type': 'application/json' }, '{}'),
    );
    expect(await Promise.all(statuses)).toEqual([401, 403, 200]);
  });

  test('a read token sees only its repositories', async () => {
    const jobsFor = async (token) =>
      (await server.api('jobs', { q: 'timeout OR repo:acme/shop' }, bearer(token))).jobs.map(
        ({ key }) => key,
      );
    expect(await jobsFor(READ)).toHaveLength(4);
    expect(await jobsFor(LIMITED)).toEqual(['other']);
    const tailed = await server.api('tail', { cursor: '0.0.0.0.' }, bearer(LIMITED));
    expect(new Set(tailed.records.map(({ job }) => job))).toEqual(new Set(['other']));
  });

  test('search says how to give one', async () => {
    const args = ['search', 'timeout', '--server', server.url];
    expect(await runCli(args)).toMatchObject({ code: 2, stderr: expect.stringContaining('--token') });
    expect((await runCli(args, { RUNNERTAP_TOKEN: LIMITED })).stdout).toMatch(/^[^\n]*while billing\n$/);
  });

  test.each([
    [{ host: '0.0.0.0' }, 'needs --ingest-token and --read-token'],
    [{ host: '::', ingestTokens: [INGEST] }, 'needs --read-token'],
    [{ host: '127.0.0.1.test' }, 'Others can reach'],
    [{ host: '127.0.0.1', readTokens: [READ] }, 'needs --ingest-token'],
    [{ host: '127.0.0.1', readTokens: ['short'] }, 'at least 16'],
    [{ host: '127.0.0.1', readTokens: [`${READ}:`] }, 'repository pattern'],
    [{ host: '127.0.0.1', readTokens: [READ], ingestTokens: [READ] }, 'repeats a token'],
  ])('%j is refused', (options, message) => {
    expect(() => new Access(options)).toThrow(message);
  });
});

test.each([
  [{ host: 'localhost:1' }, 200],
  [{ host: '[::1]:1' }, 200],
  [{ host: 'LOGS.test', origin: 'https://logs.test' }, 200],
  [{ host: 'localhost:1', origin: 'http://localhost:1' }, 200],
  [{ host: 'other.test' }, 403],
  [{ host: 'localhost.other.test' }, 403],
  [{ host: 'localhost:1', origin: 'http://localhost:2' }, 403],
  [{ origin: 'https://other.test' }, 403],
  [{ origin: 'null' }, 403],
])('a request with %j gets %i', async (headers, status) => {
  expect(await statusOf('/api/v1/search', { ...headers, ...bearer(READ) })).toBe(status);
  expect(
    await statusOf('/v1/logs', { ...headers, ...bearer(INGEST), 'content-type': 'application/json' }, '{}'),
  ).toBe(status);
});

test('the page and the health route need no token, and the page has a strict policy', async () => {
  const { status, headers } = await server.call('/');
  expect(status).toBe(200);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers['content-security-policy']).not.toContain('unsafe');
  expect(await statusOf('/healthz', { host: 'pod.test' })).toBe(200);
  expect(await statusOf('/../cli.js')).toBe(404);
});
