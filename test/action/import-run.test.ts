import { writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { traceId } from '../../src/common/ids.ts';
import { createRunner } from '../support/action-runner.ts';
import { job, MINUTE, run } from '../support/finished-runs.ts';
import { RUNS_TOKEN } from '../support/github-runs.ts';
import { setUpImport } from '../support/import.ts';

async function setUp(event = {}) {
  const jobs = [job(1, { conclusion: 'failure' }), job(2, { run_attempt: 2, at: Date.now() - 10 * MINUTE })];
  const importing = await setUpImport({ runs: [run(42, { jobs })] });
  const runner = createRunner('build');
  onTestFinished(runner.close);
  Object.assign(runner.env, { GITHUB_API_URL: importing.github.url, GITHUB_REPOSITORY: 'acme/shop' });
  writeFileSync(runner.env.GITHUB_EVENT_PATH, JSON.stringify(event));
  const inputs = { 'run-id': '42', 'github-token': RUNS_TOKEN, endpoint: importing.receiver.url };
  return { ...importing, runner, inputs };
}

describe.runIf(process.platform === 'linux')('the action with run-id', () => {
  test('imports that run, and leaves its own job alone', async () => {
    const { runner, inputs, receiver, finishedJobs } = await setUp();
    const link = 'https://logs.example.com/{run-id}';
    const step = runner.use({ ...inputs, attributes: 'team=cart', traces: 'true', 'link-template': link });
    await step.run('pre');
    expect([runner.shippers(), receiver.requests]).toEqual([[], []]);
    await step.runAll(['main', 'post']);
    expect([step.codes, step.warnings, runner.shippers(), finishedJobs()]).toEqual([
      [0, 0, 0],
      [],
      [],
      [1, 2],
    ]);
    for (const { resource } of [...receiver.records(), receiver.spans()[0]])
      expect(resource).toMatchObject({ 'cicd.pipeline.run.id': '42', team: 'cart' });
    expect(step.summary).toMatch(/^<p>.*Read 2 jobs.*logs\.example\.com\/42.*<\/p>\s*$/);
  });

  test('under workflow_run, imports only the attempt that has ended', async () => {
    const { runner, inputs, finishedJobs } = await setUp({ workflow_run: { id: 42, run_attempt: 2 } });
    const step = await runner.use(inputs).runAll(['main']);
    expect(finishedJobs()).toEqual([2]);
    expect(step.outputs['trace-id']).toBe(traceId({ runId: '42', runAttempt: '2' }));
  });

  test.each([
    [{ 'github-token': '' }, 'needs the input github-token'],
    [{ endpoint: '' }, 'needs the input endpoint'],
    [{ 'run-id': 'latest' }, "not a run's id"],
    [{ 'run-id': '7' }, 'answered 404'],
  ])('with %j warns once, and fails the job only if asked to', async (wrong, message) => {
    const { runner, inputs, receiver } = await setUp();
    const step = await runner.use({ ...inputs, ...wrong }).runAll();
    expect([step.codes, step.warnings, receiver.requests]).toEqual([
      [0, 0, 0],
      [expect.stringContaining(message)],
      [],
    ]);
    const strict = await runner.use({ ...inputs, ...wrong, 'fail-on-error': 'true' }).runAll(['main']);
    expect(strict.codes).toEqual([1]);
  });
});
