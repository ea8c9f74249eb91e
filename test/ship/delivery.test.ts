import { existsSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runCli, scratch, startShip, until } from '../support/cli.ts';
import { FakeJob } from '../support/fake-runner.js';
import { startReceiver } from '../support/receiver.ts';
import { distinct, expectedLines, isLine, layOut, linesIn, play, uidOf } from '../support/recordings.ts';

// In a pod the state is on another mount than _diag, where no hard link can reach.
const OTHER_FILE_SYSTEM = existsSync('/dev/shm') ? '/dev/shm' : undefined;
const numbered = (count, from = 1) =>
  Array.from({ length: count }, (_, index) => `line ${from + index} of the build`);
const hasFinished = (receiver) =>
  receiver.records().some(({ eventName }) => eventName === 'github.job.finished');
const metric = async (run, name) =>
  Number(
    new RegExp(`^runnertap_${name}\\S* (.*)$`, 'm').exec(await (await fetch(`${run.url}/metrics`)).text())[1],
  );

async function setUp() {
  const backEnd = { answer: 'accept' };
  const receiver = await startReceiver({ decide: () => backEnd.answer });
  onTestFinished(() => receiver.close());
  const [diag, state] = [scratch(), scratch(OTHER_FILE_SYSTEM)];
  const args = ['--diag', diag, '--state-dir', state];
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url };
  return {
    ...{ backEnd, receiver, diag, state },
    start: (...more) => startShip([...args, ...more], env),
    once: (...more) => runCli(['ship', '--once', ...args, ...more], env),
  };
}

test('a live job arrives whole, with next to nothing written, and nothing comes again after a clean stop', async () => {
  const { receiver, diag, state, start, once } = await setUp();
  const shipper = await start();
  await play('build', diag);
  expect(await shipper.stop()).toBe(0);
  expect(linesIn(receiver.records())).toEqual(expectedLines('build'));
  expect(readdirSync(state)).toEqual(['progress.jsonl']);
  expect(statSync(join(state, 'progress.jsonl')).size).toBeLessThan(400);

  const sent = receiver.records().length;
  expect((await once()).code).toBe(0);
  expect(receiver.records()).toHaveLength(sent);
});

test("lines outlive an outage, their pages' deletion and our own death", async () => {
  const { backEnd, receiver, diag, start, once } = await setUp();
  backEnd.answer = 503;
  const shipper = await start();
  const job = new FakeJob(diag);
  job.step('Build');
  job.print(...numbered(5000));
  job.finish();
  await until(async () => (await metric(shipper, 'lines_read_total')) === job.lineCount);
  job.deletePages();
  await until(
    async () => (await metric(shipper, 'jobs_total')) === 1 && (await metric(shipper, 'spool_bytes')) > 0,
  );
  await until(async () => (await metric(shipper, 'lag_seconds')) > 1.5);
  await shipper.stop('SIGKILL');

  backEnd.answer = 'accept';
  expect((await once()).code).toBe(0);
  expect(linesIn(distinct(receiver.records()))).toHaveLength(job.lineCount);
});

test('progress waits for the acknowledgement', async () => {
  const { backEnd, receiver, diag, start, once } = await setUp();
  layOut('build', diag);
  backEnd.answer = 'hang';
  const shipper = await start();
  await until(() => receiver.requests.length > 0);
  await shipper.stop('SIGKILL');
  backEnd.answer = 'accept';
  await once();
  expect(linesIn(distinct(receiver.records()))).toEqual(expectedLines('build'));
});

test('a stop in mid-job and a new start give each line once', async () => {
  const { receiver, diag, start } = await setUp();
  // A request that the deadline cuts off is sent again, so the last one gets time enough on a busy machine.
  const first = await start('--grace', '6s');
  const job = new FakeJob(diag);
  job.step('Build');
  let printed = 0;
  const printing = setInterval(() => job.print(...numbered(100, (printed += 100))), 50);
  onTestFinished(() => clearInterval(printing));
  await until(() => receiver.records().length > 200);
  expect(await first.stop()).toBe(0);
  const second = await start();
  clearInterval(printing);
  job.finish();
  expect(await second.stop()).toBe(0);
  expect(receiver.records().filter(isLine)).toHaveLength(job.lineCount);
  expect(distinct(receiver.records())).toHaveLength(receiver.records().length);
});

test('after SIGTERM it follows the running job to its end', async () => {
  const { receiver, diag, start } = await setUp();
  const shipper = await start();
  const job = new FakeJob(diag);
  job.step('Build');
  await until(() => receiver.records().length > 0);
  shipper.child.kill('SIGTERM');
  await until(async () => (await fetch(`${shipper.url}/readyz`)).status === 503);
  job.print('after the signal');
  job.finish();
  expect(await shipper.exited).toBe(0);
  expect(linesIn(receiver.records())).toContain('after the signal');
  expect(hasFinished(receiver)).toBe(true);
});

test('what is not delivered is told of: with exit code 0 after SIGTERM, and 1 with --once', async () => {
  const { backEnd, diag, start, once } = await setUp();
  backEnd.answer = 401;
  layOut('build', diag);
  const shipper = await start('--grace', '500ms');
  await until(async () => (await metric(shipper, 'spool_bytes')) > 0);
  expect(await shipper.stop()).toBe(0);
  expect(shipper.stderr).toMatch(/error: \d+ records not delivered\..*401.*OTEL_EXPORTER_OTLP_HEADERS/);
  expect(await once('--grace', '500ms')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not delivered'),
  });
});

async function overflowSpool() {
  const setting = await setUp();
  setting.backEnd.answer = 503;
  const shipper = await setting.start('--spool-limit', '256KiB');
  const job = new FakeJob(setting.diag);
  job.step('Build');
  job.printAll([...numbered(100_000), 'the failure']);
  job.finish('Failed');
  await until(async () => (await metric(shipper, 'spool_bytes')) > 0);
  job.deletePages();
  await until(async () => (await metric(shipper, 'lines_read_total')) === job.lineCount);
  return { ...setting, shipper, job };
}

test('at the spool limit, the end of a step is kept and one record tells of the gap', async () => {
  const { backEnd, receiver, shipper, job } = await overflowSpool();
  backEnd.answer = 'accept';
  expect(await shipper.stop()).toBe(0);

  const lines = linesIn(distinct(receiver.records()));
  const gaps = receiver.records().filter(({ eventName }) => eventName === 'runnertap.lines.dropped');
  expect(lines).toContain('the failure');
  expect(gaps.map(({ attributes }) => attributes)).toMatchObject([
    { 'github.step.name': 'Build', 'runnertap.dropped.lines': job.lineCount - lines.length },
  ]);
});

test('at the spool limit, the end of a deleted page outlasts a kill', async () => {
  const { backEnd, receiver, shipper, once } = await overflowSpool();
  // Two more retries take the shipper past the round that read the last line.
  const attempts = receiver.requests.length;
  await until(() => receiver.requests.length >= attempts + 2);
  await shipper.stop('SIGKILL');
  backEnd.answer = 'accept';
  expect((await once()).code).toBe(0);
  expect(linesIn(receiver.records())).toContain('the failure');
});

describe('state', () => {
  test('in use by one shipper is refused to a second, but not after a kill', async () => {
    const { start, once } = await setUp();
    const first = await start();
    expect(await once()).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Another runnertap is already using'),
    });
    await first.stop('SIGKILL');
    expect((await once()).code).toBe(0);
  });

  test.each([
    ['torn', (path) => truncateSync(path, statSync(path).size - 20), 'is torn'],
    ['foreign', (path) => writeFileSync(path, 'SQLite format 3\0'), 'is not a runnertap state file'],
    [
      'JSON of the wrong shape',
      (path) => writeFileSync(path, readFileSync(path, 'utf8').replace(/("done\/\d+"):\[.*?\]/, '$1:7')),
      'is torn',
    ],
    [
      'from a later release',
      (path) => writeFileSync(path, readFileSync(path, 'utf8').replace('"version":1', '"version":9')),
      'has format version 9',
    ],
  ])('that is %s is set aside, and costs only a resend with the same uids', async (_, damage, message) => {
    const { receiver, diag, state, once } = await setUp();
    layOut('build', diag);
    await once();
    const uids = receiver.records().map(uidOf);
    damage(join(state, 'progress.jsonl'));
    expect(await once()).toMatchObject({ code: 0, stderr: expect.stringContaining(message) });
    expect(readdirSync(state).sort()).toEqual(['progress.jsonl', 'progress.jsonl.set-aside']);
    expect(receiver.records().map(uidOf)).toEqual([...uids, ...uids]);
  });
});

test('--since leaves old jobs alone, and --once takes them', async () => {
  const { receiver, diag, start, once } = await setUp();
  for (const [name, hoursAgo] of [
    ['old', 3],
    ['recent', 0.5],
  ]) {
    new FakeJob(diag, { name, steps: 0, startAt: Date.now() - hoursAgo * 3_600_000 }).finish();
  }
  const started = () =>
    receiver
      .records()
      .filter(({ eventName }) => eventName === 'github.job.started')
      .map(({ body }) => body);
  const shipper = await start();
  await until(() => hasFinished(receiver));
  await shipper.stop();
  expect(started()).toEqual(['Job "recent" started']);
  expect(receiver.records().filter(isLine)).toHaveLength(3);
  await once();
  expect(started()).toEqual(['Job "recent" started', 'Job "old" started']);
  expect(receiver.records().filter(isLine)).toHaveLength(6);
});
