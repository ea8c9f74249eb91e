import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jobSpanId } from '../../src/common/ids.ts';
import { runCli, scratch } from '../support/cli.ts';
import { job, run, stamped } from '../support/finished-runs.ts';
import { recordedRun, setUpImport } from '../support/import.ts';
import { isLine, layOut, linesIn, uidOf } from '../support/recordings.ts';

const ofJob = (records, id) =>
  records.filter(({ resource }) => resource['cicd.pipeline.task.run.id'] === String(id));
const failureOf = ({ attributes }) =>
  Object.fromEntries(Object.entries(attributes).filter(([name]) => /^(github\.failure|error)\./.test(name)));

test.each(['build', 'text'])(
  'the records of the recording %s are those that ship makes of it',
  async (name) => {
    const stored = recordedRun(name);
    const { receiver, env, runImport } = await setUpImport({ runs: [stored] });
    const diag = join(scratch(), '_diag');
    layOut(name, diag);
    expect(
      (await runCli(['ship', '--diag', diag, '--once', '--traces'], { ...env, GITHUB_TOKEN: '' })).code,
    ).toBe(0);
    expect((await runImport(stored.repository, '--traces')).code).toBe(0);

    const isImported = ({ resource }) => resource['runnertap.source'] === 'import';
    const [imported, shipped] = [true, false].map((wanted) =>
      receiver
        .records()
        .filter((record) => isImported(record) === wanted)
        .map((record) => {
          const { eventName, body, severity, traceId, spanId, attributes } = record;
          const {
            'github.step.name': step,
            'github.log.line': line,
            'github.step.result': result,
          } = attributes;
          return JSON.stringify([
            eventName ?? body,
            severity,
            traceId,
            spanId,
            step,
            line,
            result,
            failureOf(record),
          ]);
        })
        .sort(),
    );
    expect(imported).toEqual(shipped);
    const spanIds = (wanted) =>
      receiver
        .spans()
        .filter((span) => isImported(span) === wanted)
        .map(({ spanId }) => spanId);
    expect(spanIds(true)).toEqual(expect.arrayContaining(spanIds(false)));
    expect(new Set(receiver.records().map(uidOf)).size).toBe(receiver.records().length);
  },
);

test("a job has its run's labels, and the name of its workflow though a run-name hides that", async () => {
  const pullRequest = { event: 'pull_request', head_branch: 'fix', pull_requests: [{ number: 7 }] };
  const { events, runImport } = await setUpImport({
    runs: [run(4, { ...pullRequest, name: 'CI for #7', display_title: 'CI for #7' })],
    workflows: { 1: 'CI' },
    prefix: '/api/v3',
    site: 'https://git.example.com',
  });
  expect((await runImport('Acme/Shop')).code).toBe(0);
  expect(events('job.started')[0].resource).toMatchObject({
    'service.name': 'github-actions',
    'github.repository': 'acme/shop',
    'github.repository.default_branch': 'main',
    'vcs.ref.head.name': 'fix',
    'vcs.ref.head.revision': 'abc123',
    'vcs.change.id': '7',
    'cicd.pipeline.name': 'CI',
    'github.workflow.path': '.github/workflows/ci.yml',
    'cicd.pipeline.task.run.url.full': 'https://git.example.com/acme/shop/actions/runs/4/job/40',
    'cicd.worker.name': 'GitHub Actions 40',
    'github.runner.labels': 'ubuntu-latest',
    'github.job.queue.duration': '5',
    'github.event.name': 'pull_request',
    'github.actor': 'octocat',
  });
});

test('a failed job gets its events though its log has expired, is missing, or is empty', async () => {
  const lost = job(4, { conclusion: 'failure', log: 404 });
  lost.steps = [
    lost.steps[0],
    { ...lost.steps[1], conclusion: null, completed_at: null },
    { name: 'Never', number: 3, conclusion: null },
  ];
  const jobs = [410, 404, ''].map((log, index) => job(index + 1, { conclusion: 'failure', log }));
  const { receiver, events, runImport } = await setUpImport({ runs: [run(1, { jobs: [...jobs, lost] })] });
  const { code, stderr } = await runImport('acme/shop');
  expect(code).toBe(0);
  expect(stderr).toMatch(/1 job have expired[^]*no log of 2 jobs/);
  expect(receiver.records().filter(isLine)).toEqual([]);
  expect(events('job.finished').map(({ attributes }) => attributes['cicd.pipeline.task.run.result'])).toEqual(
    Array(4).fill('failure'),
  );
  expect(ofJob(events('step.finished'), 1)).toHaveLength(3);
  expect(ofJob(events('step.finished'), 4).map(({ attributes }) => attributes['github.step.result'])).toEqual(
    ['success', 'failure'],
  );
  expect(failureOf(ofJob(events('job.finished'), 4)[0])['error.type']).toBe('runner');
});

test('a log in pages, with CRLF, a long line and no last line end, reads as a clean one', async () => {
  const at = Date.parse(job(1).started_at) + 15_000;
  const long = 'é'.repeat(1_500_000);
  const pages = [stamped(at, ['one', '']), stamped(at, ['two', long, 'three'])];
  const log = pages
    .map((page) => `\ufeff${page.replaceAll('\n', '\r\n')}`)
    .join('')
    .trimEnd();
  const { receiver, runImport } = await setUpImport({ runs: [run(1, { jobs: [job(1, { log })] })] });
  expect((await runImport('acme/shop')).code).toBe(0);
  expect(linesIn(receiver.records()).map((line) => (line === long ? 'long' : line))).toEqual([
    '',
    'one',
    'three',
    'two',
    'long',
  ]);
});

test('the cause at the end of a very long step is found, with its line', async () => {
  const cause = "cart.ts(12,7): error TS2322: Type 'string' is not assignable to type 'number'.";
  const prints = [...Array(9000).fill('x'.repeat(1000)), cause];
  const { events, runImport } = await setUpImport({
    runs: [run(1, { jobs: [job(1, { conclusion: 'failure', prints })] })],
  });
  expect((await runImport('acme/shop')).code).toBe(0);
  expect(failureOf(events('job.finished')[0])).toMatchObject({
    'github.failure.summary': cause,
    'github.failure.line': 9005,
  });
});

test("lines of no step belong to the job's span, and a background step's failure is still explained", async () => {
  const stored = recordedRun('background');
  const { receiver, events, runImport } = await setUpImport({ runs: [stored] });
  expect((await runImport(stored.repository)).code).toBe(0);
  const { attributes, spanId } = receiver.records().find(({ body }) => body === 'late failure');
  expect(Object.keys(attributes)).toEqual(['log.record.uid']);
  expect(spanId).toBe(jobSpanId(String(stored.jobs[0].id)));
  const failure = failureOf(events('step.finished').find(({ body }) => body.includes('Fails late')));
  expect(failure['github.failure.excerpt']).toMatch(/late failure|exit code 1/);
  expect(failure).not.toHaveProperty(['github.failure.line']);
});

test('rules apply to lines and to failures, and stdout is an output', async () => {
  const jobs = [job(1, { conclusion: 'failure', prints: ['noise', 'Error: INT-12345678 is refused'] })];
  const { runImport } = await setUpImport({ runs: [run(1, { jobs })] });
  const config = join(scratch(), 'rules.yaml');
  writeFileSync(config, "redact: { patterns: ['INT-\\d{8}'] }\ndrop: [noise]\n");
  const { code, stdout } = await runImport('acme/shop', '--config', config, '--output', 'stdout');
  expect(code).toBe(0);
  expect(stdout).not.toMatch(/INT-|noise/);
  expect(JSON.parse(stdout.trim().split('\n').at(-1))['github.failure.summary']).toBe(
    'Error: *** is refused',
  );
});

test('uids are the same in an import with other state', async () => {
  const { receiver, env, runImport } = await setUpImport({ runs: [run(1)] });
  await runImport('acme/shop');
  const first = receiver.records();
  await runCli(['import', 'acme/shop'], env);
  expect(first).toHaveLength(12);
  expect(receiver.records().slice(first.length)).toEqual(first);
});
