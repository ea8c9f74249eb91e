import { expect, onTestFinished, test } from 'vitest';
import { runCli, scratch } from '../../support/cli.ts';
import { FakeJob } from '../../support/fake-runner.js';
import { InProcessShipper } from '../../support/in-process.ts';
import { bodiesIn, eventsNamed, numbered } from '../../support/job-records.ts';
import { startReceiver } from '../../support/receiver.ts';
import { layOut } from '../../support/recordings.ts';
import { GITHUB_TOKEN, KEY, KEY_BODY, rulesFile, rulesOf } from '../../support/rules.ts';

const CAUSE = "src/cart.ts(12,7): error TS2322: Type 'string' is not assignable to type 'number'.";
const OTHER_CAUSE = "src/tax.ts(3,1): error TS2304: Cannot find name 'rate'.";
const EXIT = '##[error]Process completed with exit code 1.';

const failureIn = ({ attributes }) =>
  Object.fromEntries(
    Object.entries(attributes).filter(([name]) => /^(github\.failure\.|error\.type)/.test(name)),
  );
const jobFailure = (records) => failureIn(eventsNamed(records, 'github.job.finished')[0]);
const stepFailures = (records) =>
  Object.fromEntries(
    eventsNamed(records, 'github.step.finished')
      .filter(({ attributes }) => 'error.type' in attributes)
      .map((event) => [event.attributes['github.step.name'], failureIn(event)]),
  );
const causedBy = (text, line) => ({
  'github.failure.summary': text,
  'github.failure.line': line,
  'error.type': 'compile',
});

function failing(diag, texts) {
  const job = new FakeJob(diag);
  const log = job.step('Build');
  job.printAll([...texts, EXIT]);
  job.finish('Failed');
  return { job, log };
}

test('a failed step and its job say why, and no other event does', () => {
  const diag = scratch();
  failing(diag, [...numbered(3), CAUSE, ...numbered(3)]);
  const records = new InProcessShipper(diag).finish();
  expect(jobFailure(records)).toEqual({
    ...causedBy(CAUSE, 4),
    'github.failure.excerpt': expect.stringContaining(CAUSE),
    'github.failure.fingerprint': expect.stringMatching(/^\w+$/),
  });
  expect(stepFailures(records)).toEqual({ Build: jobFailure(records) });
});

test.each([
  ['was missed', ({ job, log }) => (job.finish('Failed'), job.deletePages(log.paths))],
  [
    'was deleted while we held it',
    ({ job, shipper }) => (shipper.look(), job.finish('Failed'), job.deletePages()),
  ],
  [
    'went while we were down, after the cause had been shipped',
    ({ job, log, shipper }) => (
      shipper.look(),
      shipper.kill(),
      job.finish('Failed'),
      job.deletePages(log.paths)
    ),
  ],
  [
    "and the job's went while we were down, after the step's event",
    ({ job, shipper }) => (
      job.endStep('Failed'),
      shipper.look(),
      shipper.kill(),
      job.finish('Failed'),
      job.deletePages()
    ),
  ],
])("the cause is found where the step's page %s", (_, goOn) => {
  const diag = scratch();
  const job = new FakeJob(diag);
  const log = job.step('Build');
  job.printAll([...numbered(100), CAUSE, ...numbered(900), EXIT]);
  const shipper = new InProcessShipper(diag);
  goOn({ job, log, shipper });
  const records = shipper.finish();
  expect(jobFailure(records)).toMatchObject(causedBy(CAUSE, 101));
  expect(stepFailures(records)).toEqual({ Build: jobFailure(records) });
});

test('a cause just before a page rolls keeps its number, though that page is gone and the step is past the limit', () => {
  const diag = scratch();
  const job = new FakeJob(diag);
  const log = job.step('Build');
  const shipper = new InProcessShipper(diag);
  const filler = Array(2000).fill('compiling '.repeat(400));
  job.printAll([OTHER_CAUSE, ...filler, CAUSE, ...filler.slice(0, 200)]);
  shipper.look();
  job.deletePages([log.paths[0], job.jobPages[0]]);
  shipper.look();
  job.print(EXIT);
  job.finish('Failed');
  expect(log.paths).toHaveLength(2);
  expect(jobFailure(shipper.finish())).toMatchObject(causedBy(CAUSE, 2002));
});

test.each([
  [
    'a step that was allowed to fail, nor of a later one',
    [[OTHER_CAUSE, 'tolerated'], [CAUSE], [OTHER_CAUSE]],
    [1, 2],
  ],
  ['a step that only reports an earlier one', [[CAUSE, 'tolerated'], ['##[endgroup]']], [1]],
])('the failure of a job is not that of %s', (_, steps, failed) => {
  const diag = scratch();
  const job = new FakeJob(diag, { steps: steps.length });
  const shipper = new InProcessShipper(diag);
  for (const [index, [text, tolerated]] of steps.entries()) {
    job.step(`Step ${index}`);
    job.print(text, EXIT);
    if (tolerated) job.log('ExecutionContext', 'Updated step result (continue on error)');
    job.endStep(tolerated ? 'Succeeded' : 'Failed');
    shipper.look();
  }
  expect(shipper.folder.jobs[0].sink.failure.failure.summary).toBe(CAUSE);
  job.finish('Failed');
  const records = shipper.finish();
  expect(jobFailure(records)).toMatchObject(causedBy(CAUSE, 1));
  expect(Object.keys(stepFailures(records))).toEqual(failed.map((index) => `Step ${index}`));
});

test('a job that passes despite a step that was allowed to fail has no failure', () => {
  const diag = scratch();
  const job = new FakeJob(diag);
  job.step('Build');
  job.print(CAUSE, EXIT);
  job.log('ExecutionContext', 'Updated step result (continue on error)');
  job.finish();
  const records = new InProcessShipper(diag).finish();
  expect([jobFailure(records), stepFailures(records)]).toEqual([{}, {}]);
});

test.each([
  ['cancelled', 'cancelled'],
  ['evicted', 'runner'],
  ['worker-killed', 'runner'],
])('the recording %s is explained as %s', (name, kind) => {
  const diag = scratch();
  layOut(name, diag);
  const records = new InProcessShipper(diag).finish();
  expect(jobFailure(records)['error.type']).toBe(kind);
  expect(Object.values(stepFailures(records))).toEqual([jobFailure(records)]);
});

test('a job takes the failure of a background step, and not of one that the workflow stopped or that waited', () => {
  const diag = scratch();
  layOut('background', diag);
  const records = new InProcessShipper(diag).finish();
  const steps = stepFailures(records);
  expect(steps.Serve['error.type']).toBe('cancelled');
  expect(jobFailure(records)).toEqual(steps['Fails late']);
});

test('a step whose lines are gone is not said to have printed nothing', () => {
  const diag = scratch();
  failing(diag, [CAUSE]).job.deletePages();
  expect(jobFailure(new InProcessShipper(diag).finish())['github.failure.summary']).toBe(
    'Failed, with no output to quote.',
  );
});

test("a step's time-out is explained, and so is a job that fails with no failed step", () => {
  const timedOut = scratch();
  failing(timedOut, ['waiting', "##[error]The action 'Build' has timed out after 5 minutes."]);
  expect(jobFailure(new InProcessShipper(timedOut).finish())['error.type']).toBe('timeout');
  const diag = scratch();
  new FakeJob(diag, { steps: 0 }).finish('Canceled');
  expect(jobFailure(new InProcessShipper(diag).finish())).toEqual({
    'github.failure.summary': expect.any(String),
    'github.failure.fingerprint': expect.any(String),
    'error.type': 'cancelled',
  });
});

test('redaction applies, and a dropped line does not come back', async () => {
  const diag = scratch();
  failing(diag, [OTHER_CAUSE, `${CAUSE} ${GITHUB_TOKEN}`, ...KEY]);
  const rules = await rulesOf('redact: { builtin: true }\ndrop: [TS2304]');
  const failure = jobFailure(new InProcessShipper(diag, { rules }).finish());
  expect(failure).toMatchObject(causedBy(`${CAUSE} ***`, 2));
  for (const hidden of ['TS2304', GITHUB_TOKEN, ...KEY_BODY])
    expect(JSON.stringify(failure)).not.toContain(hidden);
});

test('of lines that are sampled, only those that were kept are quoted', async () => {
  const diag = scratch();
  const job = new FakeJob(diag);
  job.step('Build');
  job.printAll(numbered(200));
  job.finish('Failed');
  const rules = await rulesOf('sample: [{ match: build, keep: 0.3 }]');
  const records = new InProcessShipper(diag, { rules }).finish();
  const quoted = jobFailure(records)['github.failure.excerpt'].split('\n');
  expect(bodiesIn(records).length).toBeLessThan(100);
  expect(bodiesIn(records)).toEqual(expect.arrayContaining(quoted));
});

test('spans say why too, and no output is told of a line that was routed past it', async () => {
  const diag = scratch();
  failing(diag, [OTHER_CAUSE, CAUSE]);
  const [main, secret, alerts] = await Promise.all([startReceiver(), startReceiver(), startReceiver()]);
  onTestFinished(() => [main, secret, alerts].forEach((receiver) => receiver.close()));
  const outputs = `outputs: { secret: { endpoint: '${secret.url}' }, alerts: { endpoint: '${alerts.url}' } }`;
  const ship = (...routes) => {
    const config = rulesFile(`${outputs}\nroutes: [${routes}]`);
    return runCli(['ship', '--once', '--traces', '--diag', diag, '--config', config], {
      OTEL_EXPORTER_OTLP_ENDPOINT: main.url,
    });
  };
  const failedSpans = () =>
    main
      .spans()
      .filter(({ attributes }) => 'error.type' in attributes)
      .map(failureIn);

  await ship('{ match: TS2304, to: [secret] }');
  const failure = jobFailure(main.records());
  expect(failure).toMatchObject(causedBy(CAUSE, 2));
  expect(JSON.stringify(failure)).not.toContain('TS2304');
  expect(failedSpans()).toEqual([failure, failure]);

  await ship('{ match: "level:error", to: [alerts] }');
  expect(jobFailure(alerts.records())['github.failure.excerpt']).toContain('TS2304');
  expect(
    failedSpans()
      .slice(2)
      .map((span) => span['error.type']),
  ).toEqual(['compile', 'compile']);
  expect(JSON.stringify(failedSpans().slice(2))).not.toMatch(/TS23/);
});
