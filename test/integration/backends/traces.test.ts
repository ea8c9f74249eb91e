import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { formatContextLine } from '../../../src/common/run-context.ts';
import { createRunner } from '../../support/action-runner.ts';
import { apiJob, startFakeApi, TOKEN } from '../../support/github-api.ts';
import { runCli, scratch, until } from '../../support/cli.ts';
import { startCollector } from '../../support/collector.ts';
import { layOut, recording } from '../../support/recordings.ts';

const ERROR_STATUS = 2;
const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const spanIdOf = (text) => sha256(text).slice(16, 32);
const traceOf = (job) => sha256(`${job.run_id}${job.run_attempt}t`).slice(0, 32);
const isStep = ({ attributes }) => 'github.step.name' in attributes;
let collector;

beforeAll(async () => void (collector = await startCollector()));
afterAll(() => collector?.stop());

/** What the Collector has of one test, which marks its records with `label`. */
async function received(label) {
  const ours = ({ resource }) => resource.label === label;
  await until(() =>
    collector.records().some((record) => ours(record) && record.eventName === 'github.job.finished'),
  );
  return { records: collector.records().filter(ours), spans: collector.spans().filter(ours) };
}

/** `edit` may change the text of each of the recording's files. */
async function ship(name, label, env = {}, edit = (text) => text) {
  const diag = scratch();
  layOut(name, diag);
  for (const [file, bytes] of recording(name).files)
    writeFileSync(join(diag, file), edit(bytes.toString('latin1')), 'latin1');
  const { code } = await runCli(['ship', '--once', '--traces', '--diag', diag], {
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.httpUrl,
    OTEL_RESOURCE_ATTRIBUTES: `label=${label}`,
    ...env,
  });
  expect(code).toBe(0);
  return { job: recording(name).truth.jobs[0], ...(await received(label)) };
}

/** Checks that the spans form one tree, and that each record hangs on its own step's span. Returns the job's span. */
function expectToJoin({ job, records, spans }) {
  const byId = new Map(spans.map((span) => [span.spanId, span]));
  expect(byId.size).toBe(spans.length);
  expect(new Set([...records, ...spans].map(({ traceId }) => traceId))).toEqual(new Set([traceOf(job)]));
  const jobSpan = spans.find((span) => span.name === job.job_name && !isStep(span));
  expect(jobSpan.parentSpanId).toBe(spanIdOf(`${job.run_id}${job.run_attempt}s`));
  for (const step of spans.filter(isStep)) {
    expect(step.parentSpanId).toBe(jobSpan.spanId);
    const times = [
      jobSpan.startTimeUnixNano,
      step.startTimeUnixNano,
      step.endTimeUnixNano,
      jobSpan.endTimeUnixNano,
    ].map(BigInt);
    expect(times, step.name).toEqual(times.toSorted((a, b) => Number(a - b)));
  }
  const stepOf = (item) => [item.attributes['github.step.id'], item.attributes['github.step.name']].join();
  expect(
    records.filter(
      (record) => !byId.has(record.spanId) || stepOf(byId.get(record.spanId)) !== stepOf(record),
    ),
  ).toEqual([]);
  return jobSpan;
}

test.each(['build', 'steps', 'background', 'debug', 'container-hooks', 'older-runner', 'evicted'])(
  'the spans and lines of %s join on their ids',
  async (name) => {
    const shipped = await ship(name, name);
    expectToJoin(shipped);
    expect(shipped.spans.filter(isStep)).toHaveLength(shipped.job.steps.length);
  },
);

test('steps that share a name have a span each', async () => {
  const rename = (text) => text.replaceAll("DisplayName='Compile'", "DisplayName='Install'");
  const shipped = await ship('build', 'namesakes', {}, rename);
  expectToJoin(shipped);
  expect(shipped.spans.filter(({ name }) => name === 'Install')).toHaveLength(2);
});

test("a job id that comes late, in the action's line, does not split the trace", async () => {
  const tell = (text) =>
    text.replace(
      /(?<=Z )##\[group\]Run example-org\/checkout.*/,
      formatContextLine({ jobId: '77', attributes: {} }),
    );
  const shipped = await ship('older-runner', 'late', {}, tell);
  const ids = new Set(shipped.records.map(({ resource }) => resource['cicd.pipeline.task.run.id']));
  expect(ids).toEqual(new Set([undefined, '77']));
  expectToJoin(shipped);
});

test("over gRPC and with GitHub's API, the ids are those of the Collector's GitHub receiver", async () => {
  const { jobs, runner_name: runner } = recording('older-runner').truth;
  const [{ repository, job_id: id, run_id: run, job_name: name }] = jobs;
  const api = await startFakeApi({
    repository,
    jobs: [apiJob({ id: +id, run_id: +run, name, runner_name: runner })],
  });
  const shipped = await ship('older-runner', 'api', {
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.grpcUrl,
    OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc',
    GITHUB_API_URL: api.url,
    GITHUB_TOKEN: TOKEN,
  });
  expect(expectToJoin(shipped).spanId).toBe(spanIdOf(`${id}-j`));
  expect(shipped.spans.find((span) => span.name === 'Set up job').spanId).toBe(
    spanIdOf(`${id}-Set up job-s`),
  );
  const queue = shipped.spans.find(({ spanId }) => spanId === spanIdOf(`${id}-q`));
  expect(BigInt(queue.endTimeUnixNano) - BigInt(queue.startTimeUnixNano)).toBe(12_000_000_000n);
});

test.runIf(process.platform === 'linux')(
  "the action's spans have results, and TRACEPARENT names the job's",
  async () => {
    const runner = createRunner('build');
    onTestFinished(runner.close);
    const inputs = {
      endpoint: collector.httpUrl,
      protocol: 'http/json',
      traces: true,
      attributes: 'label=action',
    };
    await runner.use(inputs).runAll();
    await runner.endJob();
    const shipped = { job: runner.job, ...(await received('action')) };
    const { traceId, spanId } = expectToJoin(shipped);
    expect(runner.env.TRACEPARENT).toBe(`00-${traceId}-${spanId}-01`);
    const failed = shipped.spans.filter(({ status }) => status.code === ERROR_STATUS);
    expect(
      failed.map(({ name, attributes }) => [name, attributes['cicd.pipeline.task.run.result']]).sort(),
    ).toEqual([
      ['Test', 'failure'],
      [runner.job.job_name, 'failure'],
    ]);
  },
);
