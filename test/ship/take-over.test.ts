import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { freePorts } from '../support/servers.ts';
import { scratch, startCli, startShip, until } from '../support/cli.ts';
import { FakeJob } from '../support/fake-runner.js';
import { startReceiver } from '../support/receiver.ts';
import { distinct, expectedLines, isLine, linesIn, play, recording } from '../support/recordings.ts';

async function setUp(moreEnv = {}) {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const root = scratch();
  const args = ['--diag', join(root, '*/_diag'), '--state-dir', join(root, 'state'), '--take-over'];
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url };
  const old = await startShip([...args, '--grace', '1s'], env);
  const [port] = await freePorts(1);
  const startNext = () => startCli(['ship', ...args, '--listen', String(port)], { ...env, ...moreEnv });
  const isReady = () =>
    vi.waitFor(async () => expect((await fetch(`http://127.0.0.1:${port}/readyz`)).status).toBe(200), 45_000);
  const startJob = (name) => {
    const job = new FakeJob(join(root, name, '_diag'), { name });
    job.step('Build');
    job.print(`${name} begins`);
    return job;
  };
  const finished = () => receiver.records().filter(({ eventName }) => eventName === 'github.job.finished');
  return { receiver, root, old, startNext, isReady, startJob, finished };
}

test('a job that ends between the old shipper and the new one arrives whole, and no line comes twice', async () => {
  const { receiver, old, startNext, isReady, startJob, finished } = await setUp();
  const [before, between] = [startJob('before'), startJob('between')];
  const next = startNext();
  await isReady();
  before.finish();
  await until(() => finished().length === 1);
  before.deletePages();

  // The job's page was open in the new shipper before it said that it was ready.
  next.child.kill('SIGSTOP');
  expect(await old.stop()).toBe(0);
  between.step('Test');
  between.print('the failure');
  between.finish('Failed');
  between.deletePages();
  next.child.kill('SIGCONT');

  await until(() => finished().length === 2);
  expect(await next.stop()).toBe(0);
  expect(receiver.records().filter(isLine)).toHaveLength(before.lineCount + between.lineCount);
  expect(distinct(receiver.records())).toHaveLength(receiver.records().length);
});

test.each(['steps', 'persistent', 'background'])(
  'a hand-over in the middle of %s changes no line',
  async (name) => {
    const { receiver, root, old, startNext, isReady, finished } = await setUp();
    const next = startNext();
    await isReady();
    const { operations, truth } = recording(name);
    const middle = operations[operations.length >> 1];
    await play(name, join(root, 'runner/_diag'), {
      speed: 2,
      before: (operation) => operation === middle && old.stop(),
    });
    await until(() => finished().length >= truth.jobs.length);
    expect(await next.stop()).toBe(0);
    expect(linesIn(receiver.records())).toEqual(expectedLines(name));
    expect(distinct(receiver.records())).toHaveLength(receiver.records().length);
  },
);

test('one that stands by ends at SIGTERM, and leaves the state to the other', async () => {
  const { root, startNext, isReady } = await setUp();
  const next = startNext();
  await isReady();
  expect(await next.stop()).toBe(0);
  expect(existsSync(join(root, 'state/lock'))).toBe(true);
});

test('one with bad settings fails before it stands by, so the old one is kept', async () => {
  const next = (await setUp({ RUNNERTAP_CONFIG: 'missing.yaml' })).startNext();
  expect(await next.exited).toBe(2);
  expect(next.stderr).not.toContain('Standing by');
});
