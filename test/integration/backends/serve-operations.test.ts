import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import { text } from 'node:stream/consumers';
import { parseEnv } from 'node:util';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { makeCertificates } from '../../support/certificates.ts';
import { runCli, scratch } from '../../support/cli.ts';
import { startServe } from '../../support/serve.ts';
import { binary } from '../../support/servers.ts';

const ALERTS = 'sidecar/serve/chart/alerts.yaml';
const ALERT_TESTS = 'test/integration/backends/serve-alerts.yaml';
const UNITS = ['serve', 'import'].map((name) => `sidecar/systemd/runnertap-${name}.service`);
const [INGEST, READ] = ['i'.repeat(16), 'r'.repeat(16)];

const read = (path: string) => readFileSync(path, 'utf8');
const distinct = (source: string, pattern: RegExp) => [...new Set(source.match(pattern))];

let promtool: (args: string[], input?: string) => object;
beforeAll(async () => {
  const path = await binary('promtool');
  promtool = (args, input = '') => spawnSync(path, args, { input, encoding: 'utf8' });
});

async function serve(args: string[], env = {}) {
  const server = await startServe(['--host', '127.0.0.1', ...args], { env });
  onTestFinished(() => server.stop());
  return server;
}

test('promtool passes the alert rules, and the manual lists each', () => {
  expect(promtool(['test', 'rules', ALERT_TESTS])).toMatchObject({ status: 0, stderr: '' });
  const alerts = (path: string) => distinct(read(path), /RunnertapServe\w+/g);
  expect([alerts(ALERT_TESTS), alerts('docs/serve.md')]).toEqual([alerts(ALERTS), alerts(ALERTS)]);
});

test('promtool finds no fault in the metrics, which are those of the manual and the alerts', async () => {
  const { ca, server } = makeCertificates();
  const tls = ['--tls-cert', server.cert, '--tls-key', server.key];
  const { url } = await serve(['--data', scratch(), '--backup-dir', scratch(), ...tls]);
  const metrics = await new Promise<string>((resolve, reject) =>
    get(`${url}/metrics`, { ca: ca.pem.cert }, (response) => resolve(text(response))).on('error', reject),
  );
  expect(promtool(['check', 'metrics'], metrics)).toMatchObject({ status: 0, stdout: '', stderr: '' });
  const names = (source: string) => distinct(source, /runnertap_serve_\w+/g).sort();
  expect(names(read('docs/serve.md'))).toEqual(names(metrics));
  expect(names(metrics)).toEqual(expect.arrayContaining(names(read(ALERTS))));
});

test.runIf(spawnSync('systemd-analyze', ['--version']).status === 0)('systemd verifies the units', () => {
  const { status, stderr } = spawnSync('systemd-analyze', ['verify', ...UNITS], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, expect.not.stringContaining('runnertap-')]);
});

test("the unit's settings start serve once the tokens are filled in, and not before", async () => {
  const state = scratch();
  const settings = `${/^Environment=(.*)/m.exec(read(UNITS[0]!))![1]}\n${read('sidecar/systemd/serve.env')}`;
  const env = parseEnv(settings.replace(/%S|\/var\/lib/g, state));
  expect(await runCli(['serve', '--port=0'], env)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('needs --ingest-token and --read-token'),
  });
  const server = await serve([], { ...env, RUNNERTAP_INGEST_TOKEN: INGEST, RUNNERTAP_READ_TOKEN: READ });
  expect((await server.call('/readyz')).status).toBe(200);
});

test("the Compose file's command and variables start serve, and its health check passes", async () => {
  const [root, given] = [scratch(), { INGEST_TOKEN: INGEST, READ_TOKEN: READ }];
  const file = read('sidecar/serve/compose.yaml')
    .replace(/\$\{(\w+)(?::[-?]([^}]*))?\}/g, (_, name, otherwise) => given[name] ?? otherwise)
    .replaceAll('/var/', `${root}/`);
  const { command, environment, healthcheck } = parse(file, { merge: true }).services.serve;
  const server = await serve(command.slice(1), environment);
  const check = healthcheck.test
    .slice(2)
    .map((word: string) => word.replace('http://127.0.0.1:4318', server.url));
  expect(spawnSync(process.execPath, check).status).toBe(0);
  await server.stop();
  expect(spawnSync(process.execPath, check).status).toBe(1);
});
