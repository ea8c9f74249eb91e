import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { jobSpanId, traceId } from '../../src/common/ids.ts';
import { addContext } from '../../src/common/run-context.ts';
import { apiJob, startFakeApi, TOKEN } from '../support/github-api.ts';
import { runCli, scratch, until } from '../support/cli.ts';
import { startReceiver } from '../support/receiver.ts';
import { distinct, expectedLines, isLine, layOut, linesIn, uidOf } from '../support/recordings.ts';
import { freePorts } from '../support/servers.ts';
import { createRunner } from '../support/action-runner.ts';

const KEY = 'k3y-of-the-back-end';
const RULES = "redact: { patterns: ['Runner name'] }\ndrop-attributes: [github.actor]\n";

async function receiverFor(options = {}) {
  const receiver = await startReceiver(options);
  onTestFinished(receiver.close);
  return receiver;
}

async function setUp(name = 'build', options = {}) {
  const runner = createRunner(name, options);
  onTestFinished(runner.close);
  const receiver = await receiverFor(options);
  return { runner, receiver, endpoint: receiver.url };
}

const deadEndpoint = async () => `http://127.0.0.1:${(await freePorts(1))[0]}`;
const contextLines = ({ log }) => log.split('\n').filter((line) => addContext(undefined, line));
const events = (receiver, name) => receiver.records().filter(({ eventName }) => eventName === name);
const traceOf = ({ run_id: runId, run_attempt: runAttempt }) => traceId({ runId, runAttempt });

// The tests find the shipper through /proc.
describe.runIf(process.platform === 'linux')('the action', () => {
  // This shipper takes its whole grace, so it does that while the other tests run.
  const stranded = {};
  beforeAll(async () => {
    stranded.runner = createRunner('build');
    stranded.step = await stranded.runner.use({ endpoint: await deadEndpoint(), wait: '1s' }).runAll();
    stranded.runner.playTo();
  });
  afterAll(() => stranded.runner.close());

  describe('with an endpoint', () => {
    test('has delivered the earlier lines when post ends, and then the rest, each once', async () => {
      const { runner, receiver, endpoint } = await setUp();
      const link = 'https://logs.example.com/?q={trace-id}&job={job-id}';
      const step = await runner.use({ endpoint, attributes: 'team=shop', 'link-template': link }).runAll();
      expect(linesIn(receiver.records())).toEqual(expect.arrayContaining(runner.linesBeforePost()));
      expect(step).toMatchObject({ codes: [0, 0, 0], warnings: [], errors: [] });
      expect(step.summary).toMatch(/\d+ lines, [1-9]\d* errors?, \d+ warnings?\. All delivered\./);
      expect(step.summary).toContain(
        `href="https://logs.example.com/?q=${traceOf(runner.job)}&#38;job=${runner.job.job_id}"`,
      );

      await runner.endJob();
      expect(linesIn(receiver.records())).toEqual(expectedLines('build'));
      expect(receiver.records().filter(({ resource }) => resource.team !== 'shop')).toEqual([]);
      expect(events(receiver, 'github.job.finished')).toHaveLength(1);
      expect(runner.leftovers()).toEqual([]);

      const diag = scratch();
      layOut('build', diag);
      const sidecar = await receiverFor();
      await runCli(['ship', '--once', '--diag', diag], { OTEL_EXPORTER_OTLP_ENDPOINT: sidecar.url });
      const byUid = (records) =>
        Object.fromEntries(records.filter(isLine).map((line) => [uidOf(line), line.body]));
      expect(byUid(receiver.records())).toEqual(byUid(sidecar.records()));
    });

    test('works as uses: ./, where pre does not run', async () => {
      const { runner, receiver, endpoint } = await setUp();
      const step = await runner.use({ endpoint, protocol: 'http/json' }).runAll(['main', 'post']);
      await runner.endJob();
      expect(linesIn(receiver.records())).toEqual(expectedLines('build'));
      expect(receiver.requests[0].headers['content-type']).toContain('json');
      expect(contextLines(step)).toHaveLength(1);
    });

    test('used three times, sends each endpoint each line once', async () => {
      const { runner, receiver, endpoint } = await setUp();
      const other = await receiverFor();
      const steps = [{ endpoint }, { endpoint: `${endpoint}/`, traces: true }, { endpoint: other.url }].map(
        runner.use,
      );
      for (const stage of ['pre', 'main']) for (const step of steps) await step.run(stage);
      for (const step of steps.toReversed()) await step.run('post');
      await runner.endJob();
      for (const { records } of [receiver, other]) expect(linesIn(records())).toEqual(expectedLines('build'));
      expect(steps.map(({ warnings }) => warnings)).toEqual([
        [],
        [expect.stringContaining('already ships')],
        [],
      ]);
      expect(steps[1].summary).toBe('');
    });

    test('starts again when its key comes from an earlier step', async () => {
      const decide = ({ headers }) => (headers['api-key'] === KEY ? 'accept' : 401);
      const { runner, receiver, endpoint } = await setUp('build', { decide });
      const step = await runner.use({ endpoint }).run('pre');
      step.inputs.headers = `api-key=${KEY}`;
      await step.runAll(['main', 'post']);
      await runner.endJob();
      expect(linesIn(receiver.records())).toEqual(expectedLines('build'));
      expect(step.warnings).toEqual([]);
    });

    test('replaces a shipper that the job has killed', async () => {
      const { runner, receiver, endpoint } = await setUp();
      const step = await runner.use({ endpoint }).runAll(['pre', 'main']);
      process.kill(runner.shippers()[0].pid, 'SIGKILL');
      await step.run('post');
      await runner.endJob();
      expect(linesIn(distinct(receiver.records()))).toEqual(expectedLines('build'));
      expect(step.summary).toContain('All delivered');
      expect(runner.leftovers()).toEqual([]);
    });

    test('masks header values, and keeps them and the token out of command lines, environments and files', async () => {
      const { runner, receiver, endpoint } = await setUp('older-runner');
      const { job, env } = runner;
      const jobs = [
        apiJob({ id: +job.job_id, run_id: +job.run_id, name: job.job_name, runner_name: env.RUNNER_NAME }),
      ];
      env.GITHUB_API_URL = (await startFakeApi({ repository: job.repository, jobs })).url;
      env.OTEL_EXPORTER_OTLP_LOGS_ENDPOINT = await deadEndpoint();
      env.OTEL_EXPORTER_OTLP_LOGS_HEADERS = 'for-the-tests=1';
      const headers = `Authorization=Bearer%20${KEY}\nx-tenant=1`;
      const step = await runner.use({ endpoint, headers, 'github-token': TOKEN }).runAll();

      expect(receiver.requests[0].headers).toMatchObject({ authorization: `Bearer ${KEY}`, 'x-tenant': '1' });
      expect(receiver.requests[0].headers).not.toHaveProperty('for-the-tests');
      const masks = new Set(step.log.match(/(?<=^::add-mask::).*/gm));
      expect(masks).toEqual(new Set([`Bearer%2520${KEY}`, `Bearer ${KEY}`, KEY, TOKEN]));
      const files = readdirSync(runner.root, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1'));
      const [{ cmdline, environ }] = runner.shippers();
      const visible = [cmdline, environ, step.log.replace(/^::add-mask::.*/gm, ''), ...files];
      expect(visible.filter((text) => text.includes(KEY) || text.includes(TOKEN))).toEqual([]);

      // This runner gives no job id, so these come from the API.
      expect(step.outputs['job-id']).toBe(job.job_id);
      expect(receiver.records().at(-1).resource).toMatchObject({
        'cicd.pipeline.task.run.id': job.job_id,
        'github.runner.labels': 'self-hosted,linux',
      });
    });
  });

  describe('without an endpoint', () => {
    test('prints its context once, sets the ids, and starts nothing if it need not explain', async () => {
      const { runner } = await setUp();
      writeFileSync(runner.env.GITHUB_EVENT_PATH, '{"issue":{"number":7,"pull_request":{}}}');
      const step = await runner
        .use({ attributes: 'team=a, b,note=##[error]x,github.actor=me', explain: false })
        .runAll();
      const { job } = runner;
      expect(contextLines(step).map((line) => addContext(undefined, line))).toEqual([
        { jobId: job.job_id, pullRequest: '7', attributes: { team: 'a, b', note: '##[error]x' } },
      ]);
      expect(step.log).not.toContain('##[');
      expect(step.warnings).toEqual([expect.stringContaining('"github.actor" is left out')]);
      expect(step.outputs).toEqual({ 'trace-id': traceOf(job), 'job-id': job.job_id });
      expect(runner.env.TRACEPARENT).toBe(`00-${traceOf(job)}-${jobSpanId(job.job_id)}-01`);
      expect([runner.shippers(), runner.leftovers(), step.summary]).toEqual([[], [], '']);
    });

    test("keeps the workflow's TRACEPARENT, and needs no sound event file", async () => {
      const { runner } = await setUp();
      runner.env.TRACEPARENT = 'theirs';
      writeFileSync(runner.env.GITHUB_EVENT_PATH, '{');
      const step = await runner.use().run('pre');
      expect(runner.env.TRACEPARENT).toBe('theirs');
      expect(contextLines(step)).toEqual([expect.stringContaining('"pullRequest":"317"')]);
    });
  });

  describe('with a rules file', () => {
    test('sends nothing before the checkout, whatever an earlier job left there', async () => {
      const { runner, receiver, endpoint } = await setUp();
      writeFileSync(join(runner.workspace, 'rules.yml'), '{}');
      const step = await runner.use({ endpoint, config: 'rules.yml' }).run('pre');
      expect(step.log).toContain('waits for its own step');
      writeFileSync(join(runner.workspace, 'rules.yml'), RULES);
      await step.runAll(['main', 'post']);
      await runner.endJob();
      const redacted = expectedLines('build').map((line) => line.replace('Runner name', '***'));
      expect(linesIn(receiver.records())).toEqual(redacted.sort());
    });

    test('sends nothing at all if it cannot be read', async () => {
      const { runner, receiver, endpoint } = await setUp();
      const step = await runner.use({ endpoint, config: 'rules.yml' }).runAll();
      expect(step).toMatchObject({
        codes: [0, 0, 0],
        warnings: [expect.stringMatching(/rules.yml: it does not exist/)],
      });
      expect(step.summary).toContain('Nothing was shipped');
      expect([receiver.requests, runner.leftovers()]).toEqual([[], []]);
    });
  });

  test('in a job container, sends one event under the rules, and warns once', async () => {
    const { runner, receiver, endpoint } = await setUp('container-hooks', { inContainer: true });
    const config = join(runner.root, 'rules.yml');
    writeFileSync(config, RULES);
    const step = await runner.use({ endpoint, config, attributes: 'team=shop' }).runAll();
    expect(step).toMatchObject({ codes: [0, 0, 0], warnings: [expect.stringContaining('runnertap ship')] });
    const resource = {
      'github.repository': runner.job.repository,
      'cicd.pipeline.task.run.id': runner.job.job_id,
      team: 'shop',
    };
    expect(receiver.records()).toMatchObject([
      { eventName: 'github.job.started', traceId: traceOf(runner.job), resource },
    ]);
    expect(receiver.records()[0].resource['github.actor']).toBeUndefined();
  });

  describe('when something is wrong', () => {
    test('in a job container with a dead endpoint, still warns only once', async () => {
      const { runner } = await setUp('container-hooks', { inContainer: true });
      const step = await runner.use({ endpoint: await deadEndpoint() }).runAll();
      expect(step).toMatchObject({
        codes: [0, 0, 0],
        warnings: [expect.stringMatching(/runnertap ship.*refused/)],
      });
    });

    test.each([
      [{ endpoint: 'otlp.example.com' }, 'The input endpoint is "otlp.example.com"'],
      [{ headers: `Authorization: Bearer ${KEY}` }, 'Entry 1 of the input headers'],
      [{ protocol: 'htttp/json' }, 'Did you mean http/json?'],
    ])('names the input in %j, once', async (inputs, cause) => {
      const { runner, endpoint } = await setUp();
      const step = await runner.use({ endpoint, ...inputs }).runAll(['pre', 'main']);
      expect(step).toMatchObject({ codes: [0, 0], warnings: [expect.stringContaining(cause)] });
      expect(step.warnings[0]).not.toContain(KEY);
    });

    test('still ships where the input has a default', async () => {
      const { runner, endpoint } = await setUp();
      const wrong = {
        traces: 'maybe',
        wait: 'long',
        'job-id': 'x',
        'link-template': 'https://a.example/{trace}',
      };
      const step = await runner.use({ endpoint, ...wrong }).runAll();
      expect(step.warnings).toEqual(
        Object.keys(wrong).map((name) => expect.stringContaining(`The input ${name} `)),
      );
      expect(step.summary).toContain('All delivered');
    });

    test("with fail-on-error, fails post, and keeps a back end's words as text", async () => {
      const decide = () => ({
        status: 401,
        headers: { 'content-type': 'text/plain' },
        body: `##[stop] a<b & ${KEY}`,
      });
      const { runner, endpoint } = await setUp('build', { decide });
      const step = await runner
        .use({ endpoint, headers: `api-key=${KEY}`, wait: '2s', 'fail-on-error': 'True' })
        .runAll();
      expect(step).toMatchObject({
        codes: [0, 0, 1],
        errors: [expect.stringMatching(/did not arrive.*401.*input headers/)],
      });
      expect(step.log.replace(/^::.*/gm, '')).not.toContain('##[');
      expect(step.summary).not.toMatch(new RegExp(`a<b|${KEY}`));
    });
  });

  describe('leaves no process and no file', () => {
    async function startUnderWorker() {
      const { runner, receiver, endpoint } = await setUp();
      const script = `child_process.spawnSync(process.argv[1], process.argv.slice(2)); console.log(); setInterval(() => {}, 1e6)`;
      const worker = await runner
        .use({ endpoint })
        .run('pre', (command, options) => spawn(process.execPath, ['-e', script, ...command], options));
      onTestFinished(() => void worker.kill());
      await once(worker.stdout, 'data');
      await until(() => receiver.records().length > 0);
      expect(runner.shippers()).toHaveLength(1);
      return { runner, worker };
    }

    test('when the worker or _diag has gone without a word', async () => {
      const [first, second] = [await startUnderWorker(), await startUnderWorker()];
      rmSync(second.runner.diag, { recursive: true });
      await until(() => second.runner.shippers().length === 0);
      expect(first.runner.shippers()).toHaveLength(1);
      first.worker.kill('SIGKILL');
      await until(() => first.runner.shippers().length === 0);
      expect([...first.runner.leftovers(), ...second.runner.leftovers()]).toEqual([]);
    });

    test('when the endpoint is dead, which costs one warning', async () => {
      const { runner, step } = stranded;
      expect(step).toMatchObject({
        codes: [0, 0, 0],
        warnings: [expect.stringMatching(/did not arrive.*refused/)],
      });
      expect(step.summary).toContain('did not arrive');
      await until(() => runner.shippers().length === 0);
      expect(runner.leftovers()).toEqual([]);
    });
  });
});
