import { rmSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { runCli, scratch, startShip, until } from '../../../support/cli.ts';
import { FakeJob } from '../../../support/fake-runner.js';
import { startReceiver } from '../../../support/receiver.ts';
import { isLine } from '../../../support/recordings.ts';

const LINES = Array.from({ length: 2000 }, (_, index) => `line "${index}"`);

test.each([
  ['http/protobuf', 'http/json'],
  ['http/json', 'http/protobuf'],
  ['http/json', 'stdout'],
])('what was spooled under %s is delivered after a restart under %s', async (before, after) => {
  let isDown = true;
  const receiver = await startReceiver({ decide: () => (isDown ? 503 : 'accept') });
  onTestFinished(receiver.close);
  const [diag, state] = [scratch(), scratch()];
  const job = new FakeJob(diag);
  job.step('Build');
  job.printAll(LINES);
  job.finish();
  const env = (protocol) => ({
    OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url,
    OTEL_EXPORTER_OTLP_PROTOCOL: protocol,
  });
  const first = await startShip(['--diag', diag, '--state-dir', state, '--grace', '1s'], env(before));
  await until(() => receiver.requests.length > 0);
  await first.stop();

  // Only the spool has the lines from here on.
  rmSync(`${diag}/pages`, { recursive: true });
  isDown = false;
  const args = ['ship', '--diag', diag, '--state-dir', state, '--once'];
  const { stdout } = await (after === 'stdout'
    ? runCli([...args, '--output', after])
    : runCli(args, env(after)));
  const printed = stdout.split('\n').filter(Boolean).map(JSON.parse);
  const records = [...printed.filter((record) => !record.event_name), ...receiver.records().filter(isLine)];
  const bodies = records.map(({ body }) => body).filter((body) => body.startsWith('line '));
  expect(bodies.sort()).toEqual(LINES.toSorted());
});
