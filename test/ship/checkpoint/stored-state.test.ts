import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runCli, scratch } from '../../support/cli.ts';
import { startReceiver } from '../../support/receiver.ts';

// Release 1.0.0 had shipped one job, and was in a step of the next: lines up to FIRST - 1 were acknowledged, and later
// ones spooled in an outage. It was then killed. The step went on to line 500, and its page was deleted.
const FIRST = 163;

test('a state folder of format 1 is taken up where it was left', async () => {
  const root = scratch();
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  execFileSync('tar', ['-xzf', 'test/fixtures/state-v1.tar.gz', '-C', root]);
  const progress = join(root, 'state/progress.jsonl');
  writeFileSync(progress, readFileSync(progress, 'utf8').replaceAll('/runner', root));

  const args = ['ship', '--once', '--diag', join(root, '_diag'), '--state-dir', join(root, 'state')];
  const { code, stderr } = await runCli(args, { OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url });
  expect([code, stderr.includes('warning')]).toEqual([0, false]);
  const records = receiver.records();
  const built = records
    .filter(({ body }) => body.startsWith('line '))
    .sort((a, b) => a.attributes['github.log.line'] - b.attributes['github.log.line']);
  expect(built.map(({ body, attributes }) => [attributes['github.log.line'], body])).toEqual(
    Array.from({ length: 501 - FIRST }, (_, index) => [FIRST + index, `line ${FIRST + index} of the build`]),
  );
  // The spooled lines have the uids of 1.0.0, and the later ones those of today.
  expect(new Set(built.map(({ attributes }) => attributes['log.record.uid'].slice(0, 22))).size).toBe(1);
  expect(
    records
      .filter((record) => !built.includes(record))
      .map(({ eventName, body }) => eventName ?? body)
      .sort(),
  ).toEqual([
    'Cleaning up orphan processes',
    'github.job.finished',
    'github.step.finished',
    'github.step.finished',
  ]);
});
