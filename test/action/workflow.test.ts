// The built action under workflows whose conditions, inputs and variables are not final when the job starts.
import { copyFileSync, readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createRunner } from '../support/action-runner.ts';
import { makeCertificates } from '../support/certificates.ts';
import { until } from '../support/cli.ts';
import { startReceiver } from '../support/receiver.ts';
import { expectedLines, linesIn } from '../support/recordings.ts';

const KEY = 'k3y-of-the-back-end';
const certificates = makeCertificates();
const needsKey = ({ headers }) => (headers['api-key'] === KEY ? 'accept' : 401);

async function setUp(definition = undefined, receiving = {}) {
  const runner = createRunner('build', { definition });
  onTestFinished(runner.close);
  const receiver = await startReceiver(receiving);
  onTestFinished(receiver.close);
  async function expectWholeJob(expected = expectedLines('build')) {
    await runner.endJob();
    expect(linesIn(receiver.records())).toEqual(expected);
    expect(runner.leftovers()).toEqual([]);
  }
  return { runner, receiver, endpoint: receiver.url, expectWholeJob };
}

function openFiles(pid) {
  return readdirSync(`/proc/${pid}/fd`).flatMap((descriptor) => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${descriptor}`);
    } catch {
      return [];
    }
  });
}

describe.runIf(process.platform === 'linux')('the action', () => {
  test('whose step is switched off sends nothing, and leaves the job alone', async () => {
    const { runner, receiver, endpoint } = await setUp({ condition: "success() && (github.ref == 'x')" });
    const inputs = { endpoint, attributes: 'team=shop', wait: 'soon', 'fail-on-error': true };
    const step = await runner.use(inputs).runAll(['pre', 'post']);
    await runner.endJob();
    expect(step).toMatchObject({ codes: [0, 0], warnings: [], summary: '' });
    expect(step.log).not.toContain('shop');
    expect([receiver.requests, runner.leftovers(), runner.env.TRACEPARENT]).toEqual([[], [], undefined]);
  });

  test('under if: failure() has delivered the pages that the runner deleted before its step', async () => {
    const { runner, receiver, endpoint, expectWholeJob } = await setUp({ condition: 'failure()' });
    const step = await runner.use({ endpoint }).run('pre');
    runner.playTo('post');
    const pages = readdirSync(join(runner.diag, 'pages')).map((name) => join(runner.diag, 'pages', name));
    await until(() => pages.every((page) => openFiles(runner.shippers()[0].pid).includes(page)));
    const ended = pages.filter(
      (page) => !page.includes(runner.job.job_guid) && readFileSync(page).length > 0,
    );
    expect(ended).not.toEqual([]);
    for (const page of ended) rmSync(page);
    expect(receiver.requests).toEqual([]);
    await step.runAll(['main', 'post']);
    expect(linesIn(receiver.records())).toEqual(expect.arrayContaining(runner.linesBeforePost().slice(-10)));
    await expectWholeJob();
  });

  test('does not fail a job for lines that the runner has yet to write', async () => {
    const { runner, endpoint, expectWholeJob } = await setUp();
    runner.playTo('post');
    for (const name of readdirSync(join(runner.diag, 'pages'))) {
      const page = join(runner.diag, 'pages', name);
      if (!name.includes(runner.job.job_guid) && readFileSync(page).length > 0) rmSync(page);
    }
    const step = await runner.use({ endpoint, 'fail-on-error': true }).runAll(['main', 'post']);
    expect(step).toMatchObject({ codes: [0, 0], warnings: [], errors: [] });
    expect(step.summary).toContain('More follow when the job ends');
    await expectWholeJob();
  });

  test.each([[['main', 'post']], [['post']]])(
    'waits for rules from an earlier step, up to %j',
    async (stages) => {
      const { runner, endpoint, expectWholeJob } = await setUp({ inputs: { config: 'env.RULES' } });
      const step = await runner.use({ endpoint }).run('pre');
      step.inputs.config = join(runner.root, 'rules.yml');
      writeFileSync(step.inputs.config, "redact: { patterns: ['Runner name'] }");
      await step.runAll(stages);
      await expectWholeJob(
        expectedLines('build')
          .map((line) => line.replace('Runner name', '***'))
          .sort(),
      );
    },
  );

  test('sends nothing if the step that names its rules has failed', async () => {
    const { runner, endpoint, expectWholeJob } = await setUp({ inputs: { config: 'env.RULES' } });
    const step = await runner.use({ endpoint }).runAll(['pre', 'post']);
    expect(step.summary).toContain('Nothing was shipped');
    await expectWholeJob([]);
  });

  test.each([[['main', 'post']], [['post']]])(
    'takes up headers that an earlier step exports, in %j',
    async (stages) => {
      const { runner, endpoint, expectWholeJob } = await setUp(undefined, { decide: needsKey });
      const step = await runner.use({ endpoint }).run('pre');
      runner.env.OTEL_EXPORTER_OTLP_HEADERS = `api-key=${KEY}`;
      await step.runAll(stages);
      expect(step.warnings).toEqual([]);
      await expectWholeJob();
    },
  );

  test('takes up an authority that an earlier step exports', async () => {
    const { runner, endpoint, expectWholeJob } = await setUp(undefined, { tls: certificates.server.pem });
    const step = await runner.use({ endpoint }).run('pre');
    copyFileSync(certificates.ca.cert, join(runner.workspace, 'ca.pem'));
    runner.env.NODE_EXTRA_CA_CERTS = 'ca.pem';
    await step.runAll(['main', 'post']);
    await expectWholeJob();
  });

  test('sends no line twice when only its way of connecting changes', async () => {
    const { runner, receiver, endpoint, expectWholeJob } = await setUp();
    const step = await runner.use({ endpoint }).run('pre');
    await until(() => receiver.records().length > 0);
    runner.env.OTEL_EXPORTER_OTLP_COMPRESSION = 'gzip';
    await step.runAll(['main', 'post']);
    await expectWholeJob();
    expect(receiver.requests.at(-1).headers['content-encoding']).toBe('gzip');
  });

  test("goes by what main saw when post is given a stranger's inputs", async () => {
    const { runner, endpoint, expectWholeJob } = await setUp();
    const link = 'https://logs.example.com/{run-id}';
    const step = await runner.use({ endpoint, headers: `api-key=${KEY}`, 'link-template': link }).run('main');
    step.inputs = { headers: 'token=stranger', 'github-token': 'stranger', wait: 'x', 'fail-on-error': true };
    await step.run('post');
    expect(step).toMatchObject({ codes: [0, 0], warnings: [], errors: [] });
    expect(step.log).not.toContain('stranger');
    expect(step.summary).toContain(`https://logs.example.com/${runner.job.run_id}`);
    expect(JSON.stringify(step.state)).not.toMatch(new RegExp(`${KEY}|127\\.0\\.0\\.1`));
    await expectWholeJob();
  });

  test('finds its own Worker log though the clock has been set back since the last job', async () => {
    const { runner, endpoint, expectWholeJob } = await setUp();
    runner.playTo('pre');
    const own = readdirSync(runner.diag).find((name) => name.startsWith('Worker_'));
    const other = readFileSync(join(runner.diag, own), 'utf8')
      .replaceAll(runner.job.run_id, '1')
      .replaceAll(runner.job.timeline_guid, '00000000-0000-4000-8000-000000000000')
      .replaceAll('success()', 'failure()');
    writeFileSync(join(runner.diag, 'Worker_29990101-000000-utc.log'), other);
    const step = await runner.use({ endpoint }).run('pre');
    expect(step.log).toContain('is shipping');
    await step.runAll(['main', 'post']);
    await expectWholeJob();
  });
});
