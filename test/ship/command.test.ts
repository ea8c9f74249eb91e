import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { VERSION } from '../../src/common/version.ts';
import { runCli, scratch, startShip, until } from '../support/cli.ts';
import { FakeJob } from '../support/fake-runner.js';
import { startReceiver } from '../support/receiver.ts';
import { distinct, expectedLines, layOut, linesIn, recording } from '../support/recordings.ts';

async function receiving() {
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  return { receiver, env: { OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url } };
}

test("--version is the package's", async () => {
  expect(VERSION).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
  expect((await runCli(['--version'])).stdout).toBe(`${VERSION}\n`);
});

test.each([
  [['shp'], {}, 'Did you mean ship?'],
  [['ship'], {}, '--diag is missing'],
  [['ship', '--dag', '.'], {}, 'Did you mean --diag?'],
  [['ship', '--diag'], {}, '--diag needs a value'],
  [['ship', '--diag', '.', 'stray'], {}, '"stray" is not a flag'],
  [['ship', '--diag', '.', '--since', 'yesterday'], {}, '--since is "yesterday", which is not a duration'],
  [['ship', '--diag', '.', '--listen', 'nowhere'], {}, '--listen is "nowhere"'],
  [['ship', '--diag', '.', '--state-dir', 'package.json'], {}, 'it is not a folder'],
  [['ship', '--diag', 'absent', '--once'], {}, 'absent does not exist'],
  [
    ['ship', '--diag', '.'],
    { RUNNERTAP_OUTPUT: 'kafka' },
    'RUNNERTAP_OUTPUT is "kafka". Choose one of otlp, stdout',
  ],
  [
    ['ship', '--diag', '.'],
    { OTEL_EXPORTER_OTLP_ENDPOINT: 'ftp://127.0.0.1' },
    'OTEL_EXPORTER_OTLP_ENDPOINT',
  ],
])('%j %j gets one clear line', async (args, env, cause) => {
  const { code, stderr } = await runCli(args, env);
  expect([code, stderr.split('\n').length]).toEqual([2, 2]);
  expect(stderr).toContain(cause);
});

test('--output stdout prints one flat object for each record, and --log-format json keeps stderr JSON', async () => {
  const diag = scratch();
  layOut('build', diag);
  const { code, stdout, stderr } = await runCli(['ship', '--once', '--log-format', 'JSON'], {
    RUNNERTAP_DIAG: diag,
    RUNNERTAP_OUTPUT: 'stdout',
  });
  const objects = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(code).toBe(0);
  expect(
    objects
      .filter((object) => object['github.log.line'])
      .flatMap(({ body }) => body.split('\n'))
      .sort(),
  ).toEqual(expectedLines('build'));
  expect(objects.every((object) => object['github.repository'] === 'example-org/shop')).toBe(true);
  expect(JSON.parse(stderr)).toMatchObject({ level: 'info', message: expect.stringContaining('542 lines') });
});

test('where WebAssembly cannot run, the same records arrive, with one warning', async () => {
  const diag = scratch();
  layOut('build', diag);
  const ship = (env) => runCli(['ship', '--once', '--diag', diag, '--output', 'stdout'], env);
  const [usual, jitless] = [await ship({}), await ship({ NODE_OPTIONS: '--jitless' })];
  expect([usual.code, jitless.code]).toEqual([0, 0]);
  expect(jitless.stdout).toBe(usual.stdout);
  expect(jitless.stderr.match(/WebAssembly cannot run here/g)).toHaveLength(1);
  expect(usual.stderr).not.toContain('WebAssembly');
});

test('folders are waited for, with one notice, and may come and go', async () => {
  const { receiver, env } = await receiving();
  const [root, state] = [scratch(), scratch()];
  const shipper = await startShip(['--diag', join(root, 'pods/*/_diag'), '--state-dir', state], env);
  const metrics = async () => (await fetch(`${shipper.url}/metrics`)).text();
  for (const pod of ['a', 'b'])
    new FakeJob(join(root, 'pods', pod, '_diag'), { name: pod, steps: 0 }).finish();
  await until(async () => (await metrics()).includes('runnertap_jobs_total{result="success"} 2\n'));
  expect(await metrics()).toContain('runnertap_lines_read_total 6\n');
  rmSync(join(root, 'pods'), { recursive: true });
  await until(async () => (await metrics()).includes('runnertap_folders 0\n'));
  expect((await fetch(`${shipper.url}/healthz`)).status).toBe(200);
  await shipper.stop();
  expect(linesIn(receiver.records())).toHaveLength(6);
  expect(shipper.stderr.match(/Waiting for it/g)).toHaveLength(1);
  expect(readFileSync(join(state, 'progress.jsonl'), 'utf8')).not.toContain('pods');
});

test('a volume that gives no events is polled', async () => {
  const { receiver, env } = await receiving();
  const diag = scratch();
  const silencer = join(scratch(), 'no-events.cjs');
  writeFileSync(
    silencer,
    "require('node:fs').watch = () => Object.assign(new (require('node:events'))(), { close() {} });",
  );
  mkdirSync(join(diag, 'pages'));
  await startShip(['--diag', diag], { ...env, NODE_OPTIONS: `--require ${silencer}` });
  const job = new FakeJob(diag);
  await until(() => linesIn(receiver.records()).length === 2);
  job.step('Build');
  job.print('built');
  job.endStep();
  await until(() => linesIn(receiver.records()).includes('built'));
  expect(linesIn(receiver.records())).toHaveLength(3);
  job.kill();
});

test("--diagnostics ships each entry of the runner's logs once, and never the job message", async () => {
  const { receiver, env } = await receiving();
  const [diag, state] = [scratch(), scratch()];
  layOut('evicted', diag);
  const args = ['ship', '--diag', diag, '--once', '--diagnostics', '--state-dir', state];
  await runCli(args, env);
  await runCli(args, env);
  const entries = (source) =>
    receiver.records().filter(({ attributes }) => attributes['github.log.source'] === source);
  const { files } = recording('evicted');
  const logged = (prefix) =>
    [...files]
      .find(([name]) => name.startsWith(prefix))[1]
      .toString()
      .match(/^\[20.{17}Z /gm).length;
  expect([entries('worker').length, entries('runner').length]).toEqual([
    logged('Worker_') - 1,
    logged('Runner_'),
  ]);
  expect(distinct(receiver.records())).toHaveLength(receiver.records().length);
  expect(entries('worker').every(({ resource }) => resource['github.repository'])).toBe(true);
  expect(entries('worker').find(({ body }) => body.startsWith('Caught cancellation'))).toMatchObject({
    severity: 17,
    body: expect.stringContaining('\n   at '),
  });
  expect(receiver.requests.some(({ body }) => /CANARY|contextData/i.test(body.toString('latin1')))).toBe(
    false,
  );
});

test('--traces gives each step a span of its own, with its lines attached, though names repeat', async () => {
  const { receiver, env } = await receiving();
  const diag = scratch();
  layOut('short-steps', diag);
  await runCli(['ship', '--diag', diag, '--once', '--traces'], env);
  const spans = new Map(receiver.spans().map((span) => [span.spanId, span]));
  const stepEvents = receiver.records().filter(({ eventName }) => eventName === 'github.step.finished');
  expect(new Set(stepEvents.map(({ attributes }) => attributes['github.step.name'])).size).toBeLessThan(
    stepEvents.length,
  );
  expect(spans.size).toBe(stepEvents.length + 1);
  for (const { spanId, attributes } of receiver.records()) {
    expect(spans.get(spanId).attributes['github.step.id']).toBe(attributes['github.step.id']);
  }
});
