import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratch, startShip, until } from '../../support/cli.ts';
import { later } from '../../support/clock.ts';
import { FakeJob } from '../../support/fake-runner.js';
import { InProcessShipper } from '../../support/in-process.ts';
import { bodiesIn, eventsNamed, numbered } from '../../support/job-records.ts';
import { startReceiver } from '../../support/receiver.ts';
import { GITHUB_TOKEN, KEY, KEY_BODY, rulesOf } from '../../support/rules.ts';

const previewsIn = (records) => eventsNamed(records, 'github.step.preview');

function previewing(options = {}) {
  const diag = scratch();
  const job = new FakeJob(diag, { isTraced: true });
  job.step('Deploy');
  const shipper = new InProcessShipper(diag, { preview: true, ...options });
  onTestFinished(() => shipper.kill());
  /** Prints, goes quiet, and returns the lines of the previews that this brings. */
  function print(...texts) {
    const before = previewsIn(shipper.records).length;
    job.print(...texts);
    shipper.look();
    later(1);
    return previewsIn(shipper.look())
      .slice(before)
      .flatMap(({ body }) => body.split('\n'));
  }
  return { job, shipper, print };
}

test('each waiting line is previewed once, and then comes once as a line', () => {
  const { job, shipper, print } = previewing();
  expect(print('\x1b[32mwaiting\x1b[0m', '##[warning]slow\nstill 2 of 6')).toEqual([
    'waiting',
    '##[warning]slow',
    'still 2 of 6',
  ]);
  expect(print()).toEqual([]);
  shipper.restart();
  expect(print('waiting')).toEqual(['waiting']);
  job.finish();
  const records = shipper.finish();
  expect(bodiesIn(records)).toHaveLength(job.lineCount);
  expect(previewsIn(records).map(({ attributes }) => attributes)).toEqual(
    [1, 4].map((line) => ({
      'github.step.id': job.stepIds[0],
      'github.step.name': 'Deploy',
      'github.step.number': 2,
      'github.preview.line': line,
      'log.record.uid': expect.any(String),
    })),
  );
});

test('a preview begins where the shipped lines end', () => {
  const { shipper, print } = previewing();
  const texts = numbered(1000);
  const previewed = print(...texts);
  const shipped = bodiesIn(shipper.records).filter((body) => texts.includes(body));
  expect(previewed.length).toBeGreaterThan(0);
  expect([...shipped, ...previewed]).toEqual(texts);
  expect(previewsIn(shipper.records)[0].attributes['github.preview.line']).toBe(shipped.length + 1);
});

test('a step that repeats one line for ever has each new one previewed', () => {
  const { print } = previewing();
  print(...Array(600).fill('waiting for the lock'));
  expect(print('waiting for the lock')).toEqual(['waiting for the lock']);
});

test.each([
  ['a step that ends at once', { preview: true }, (job) => job.endStep()],
  ['a shipper that was not asked', { preview: false }, () => {}],
])('%s sends no preview', (_, options, goOn) => {
  const { job, shipper } = previewing(options);
  job.print('working');
  shipper.look();
  goOn(job);
  later(1);
  expect(previewsIn(shipper.look())).toEqual([]);
});

test('what the rules mask, drop, sample or route elsewhere is not in a preview', async () => {
  const rules = await rulesOf(`
    redact: { builtin: true }
    drop: [noisy]
    sample: [{ match: chatty, keep: 0.99 }]
    outputs: { other: { endpoint: 'http://127.0.0.1:1' } }
    routes: [{ match: billing, to: [other] }]`);
  const { print } = previewing({ rules });
  expect(print(`token ${GITHUB_TOKEN}`, 'noisy\nwith a second line', 'chatty', 'billing', 'kept')).toEqual([
    'token ***',
    'kept',
  ]);
  expect(print('noisy')).toEqual([]);
  const slowKey = KEY.flatMap((line) => print(line)).join('\n');
  for (const line of KEY_BODY) expect(slowKey).not.toContain(line);
  expect(print('after the key')).toEqual(['after the key']);
});

test('ship --preview sends it with no further write, and says when the trace is off', async () => {
  const root = scratch();
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  const jobs = [true, false].map((isTraced) => new FakeJob(join(root, String(isTraced)), { isTraced }));
  const run = await startShip(['--diag', join(root, '*'), '--preview'], {
    OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url,
  });
  for (const job of jobs) {
    job.step('Deploy');
    job.print('waiting for the lock');
  }
  await until(
    () => previewsIn(receiver.records()).length > 0 && run.stderr.includes('GITHUB_ACTIONS_RUNNER_TRACE=1'),
  );
  expect(previewsIn(receiver.records()).map(({ body }) => body)).toEqual(['waiting for the lock']);
});
