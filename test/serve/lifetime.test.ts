import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startHttpFront } from '../support/clickhouse-http.ts';
import { flakyHistory, job, numbered, otlpJson } from '../support/stored-records.ts';
import { CLI, runCli, scratch, until } from '../support/cli.ts';
import { expectedLines, layOut, linesIn } from '../support/recordings.ts';
import { startServe } from '../support/serve.ts';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const JSON_TYPE = { 'content-type': 'application/json' };

async function serve(args, options) {
  const server = await startServe(args, options);
  onTestFinished(() => server.stop());
  return server;
}

test('a SIGKILL during ingestion loses nothing that was acknowledged, and a resend doubles nothing', async () => {
  const args = ['--data', scratch()];
  const batchOf = (name) => job(name, { name, steps: [{ name: 'Run', lines: numbered(500) }] });
  const [sent, acknowledged] = [[], []];
  for (let round = 1; round <= 2; round++) {
    const server = await serve(args);
    const sender = async () => {
      for (;;) {
        const name = `job-${sent.length}`;
        sent.push(name);
        await server.send(batchOf(name));
        // The kill comes on the heels of an acknowledgement, with other requests under way.
        if (acknowledged.push(name) === round * 10) void server.stop('SIGKILL');
      }
    };
    await Promise.allSettled(numbered(4).map(sender));
  }
  const server = await serve(args);
  const counts = async () => (await server.api('counts', { by: 'job', q: 'line' })).fields[0].values;
  expect(acknowledged.length).toBeGreaterThanOrEqual(20);
  expect(await counts()).toEqual(
    expect.arrayContaining(acknowledged.map((value) => ({ value, count: 500 }))),
  );
  await server.send(sent.flatMap(batchOf));
  expect((await counts()).map(({ count }) => count)).toEqual(sent.map(() => 500));
});

test('what the real shipper sends, twice over, is all found once', async () => {
  const server = await serve(['--data', scratch()]);
  const diag = scratch();
  const names = ['build', 'text'];
  for (const name of names) layOut(name, join(diag, name));
  for (const protocol of ['http/protobuf', 'http/json']) {
    const env = { OTEL_EXPORTER_OTLP_ENDPOINT: server.url, OTEL_EXPORTER_OTLP_PROTOCOL: protocol };
    expect(await runCli(['ship', '--once', '--traces', '--diag', join(diag, '*')], env)).toMatchObject({
      code: 0,
    });
  }
  const { stdout } = await runCli([
    'search',
    '-event.name:*',
    '--server',
    server.url,
    '--json',
    '--limit',
    '5000',
  ]);
  const records = stdout.trim().split('\n').map(JSON.parse);
  expect(linesIn(records)).toEqual(names.flatMap((name) => expectedLines(name)).sort());
  const { jobs } = await server.api('jobs', { q: 'ZeroDivisionError branch:fix/*' });
  expect(jobs).toMatchObject([{ result: 'failure' }]);
  expect((await server.api('job', { job: jobs[0].key })).steps).toContainEqual(
    expect.objectContaining({ name: 'Publish', result: 'skip' }),
  );
});

test('a store that release 1.0.0 wrote can be searched, and added to', async () => {
  const folder = scratch();
  execFileSync('tar', ['-xzf', inProject('test/fixtures/store-v1/store.tar.gz'), '-C', folder]);
  const server = await serve(['--data', folder]);
  const { records } = await server.api('search', { q: 'timeout branch:main repo:acme/* step:Test' });
  expect(records).toMatchObject([{ job: 'second', level: 'error', time: '2026-03-02T12:00:10.000000200Z' }]);
  const { failures } = await server.api('failures', { q: 'repo:acme/shop' });
  expect(failures).toMatchObject([{ summary: records[0].body, jobs: 2, passedOnRerun: 1 }]);
  expect((await server.api('explain', { job: 'second' })).verdict.kind).toBe('flaky');
  await server.send(
    flakyHistory().concat(job('new', { steps: [{ name: 'Test', lines: [records[0].body] }] })),
  );
  expect(await server.api('seen', { ref: records[0].ref })).toMatchObject({ count: 3, jobCount: 3 });
});

test('with --clickhouse, lines are acknowledged only while ClickHouse takes them', async () => {
  const front = await startHttpFront(scratch(), { credentials: 'ci:s3cret' });
  onTestFinished(() => front.close());
  const refused = await runCli([
    'serve',
    '--port',
    '0',
    '--clickhouse',
    front.url.replace('//', '//ci:wr0ng@'),
  ]);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('Authentication failed') });
  expect(refused.stderr).not.toContain('wr0ng');

  const server = await serve(['--clickhouse', front.url.replace('//', '//ci:s3cret@')]);
  const records = job('remote', { steps: [{ name: 'Run', lines: ['kept'] }] });
  front.down = true;
  expect(await server.call('/v1/logs', { body: otlpJson(records), headers: JSON_TYPE })).toMatchObject({
    status: 503,
    headers: { 'retry-after': '1' },
  });
  front.down = false;
  await server.send(records);
  expect((await server.api('search', { q: 'kept' })).records).toHaveLength(1);
  await until(() => /The store failed.*readonly[^]*works again/.test(server.output()));
});

test('a folder or a port that is in use is named, and SIGTERM frees both', async () => {
  const folder = scratch();
  const first = await serve(['--data', folder]);
  const port = new URL(first.url).port;
  const [sameFolder, samePort] = await Promise.all([
    runCli(['serve', '--port', '0', '--data', folder]),
    runCli(['serve', '--port', port, '--data', scratch()]),
  ]);
  expect(sameFolder).toMatchObject({ code: 2, stderr: expect.stringContaining('another runnertap serve') });
  expect(samePort).toMatchObject({ code: 2, stderr: expect.stringContaining('the port is in use') });
  await first.stop('SIGTERM');
  expect((await serve(['--data', folder, '--port', port])).url).toBe(first.url);
});

test.each([
  [['--port', '99999'], 'from 0 to 65535'],
  [['--data', CLI], 'is not a folder'],
  [['--data', 'a', '--clickhouse', 'b'], 'not both'],
  [['--clickhouse', 'clickhouse://localhost'], "ClickHouse's HTTP port"],
  [['--otel-table', 'otel_logs'], 'needs --clickhouse'],
  [['--query-timeout', '0'], 'at least 1ms'],
])('serve %j is refused', async (args, message) => {
  const run = await runCli(['serve', '--port', '0', ...args], { XDG_DATA_HOME: scratch() });
  expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

describe('installed without chdb', () => {
  function install() {
    const folder = scratch();
    cpSync(dirname(CLI), join(folder, 'runnertap/dist'), { recursive: true });
    writeFileSync(join(folder, 'runnertap/package.json'), '{"type":"module"}');
    return {
      cli: join(folder, 'runnertap/dist/cli.js'),
      env: { XDG_DATA_HOME: join(folder, 'data'), NODE_PATH: '' },
    };
  }

  test('serve prints one command, and finds chdb where that command puts it', async () => {
    const { cli, env } = install();
    const { code, stderr } = await runCli(['serve', '--port', '0'], env, { cli });
    const [, prefix] = /npm install --prefix (\S+) chdb@3\.4\n$/.exec(stderr);
    expect(code).toBe(2);
    mkdirSync(join(prefix, 'node_modules'), { recursive: true });
    symlinkSync(inProject('node_modules/chdb'), join(prefix, 'node_modules/chdb'));
    expect(await (await serve([], { cli, env })).api('search')).toEqual({ records: [] });
  });

  test('serve says why a chdb that is there cannot be loaded', async () => {
    const { cli, env } = install();
    const broken = join(cli, '../../node_modules/chdb');
    mkdirSync(broken, { recursive: true });
    writeFileSync(join(broken, 'index.js'), 'throw new Error("no native binding")');
    expect(await runCli(['serve', '--port', '0'], env, { cli })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('cannot be loaded here (no native binding)'),
    });
  });
});
