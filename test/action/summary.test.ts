import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { failureAsHtml } from '../../src/action/summary.ts';
import { createRunner } from '../support/action-runner.ts';
import { until } from '../support/cli.ts';
import { startReceiver } from '../support/receiver.ts';
import { pageLines } from '../support/recordings.ts';

const FAILED = '<h3>Step <code>Test</code> failed</h3>';

async function setUp(name = 'build') {
  const [runner, receiver] = [createRunner(name), await startReceiver()];
  onTestFinished(runner.close);
  onTestFinished(receiver.close);
  const rules = (text) => (writeFileSync(join(runner.workspace, 'rules.yaml'), text), 'rules.yaml');
  return { runner, receiver, rules };
}

describe.runIf(process.platform === 'linux')("the job's summary", () => {
  test.each([true, false])(
    'has the step, the cause and a link to its line (with an endpoint: %s)',
    async (ships) => {
      const { runner, receiver } = await setUp();
      const step = await runner.use(ships ? { endpoint: receiver.url } : {}).runAll();
      const { job } = runner;
      const [, line] = new RegExp(`/runs/${job.run_id}/job/${job.job_id}#step:8:(\\d+)"`).exec(step.summary);
      const [, cause] = /<pre><b>(.*?)<\/b>/.exec(step.summary);
      const text = cause.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
      expect(pageLines('build', job, job.steps[7].guid)[line - 1]).toContain(text);
      expect(text).not.toContain('exit code');
      expect(step.summary).toContain(FAILED);
      expect(step.summary.includes('delivered')).toBe(ships);
      expect(step).toMatchObject({ codes: [0, 0, 0], warnings: [] });
      if (!ships) await until(() => runner.shippers().length + runner.leftovers().length === 0);
    },
  );

  test('stays empty for a job that passes', async () => {
    const { runner } = await setUp('older-runner');
    expect(await runner.use().runAll()).toMatchObject({ summary: '', warnings: [] });
  });

  test('has the cause once, however often the action is used', async () => {
    const { runner, receiver } = await setUp();
    const steps = [runner.use(), runner.use({ endpoint: receiver.url })];
    for (const stage of ['pre', 'main', 'post']) for (const step of steps) await step.run(stage);
    expect(steps.filter(({ summary }) => summary.includes(FAILED))).toHaveLength(1);
  });

  test('is redacted by the rules, whose outputs get nothing without an endpoint', async () => {
    const { runner, receiver, rules } = await setUp();
    const config = rules(
      `redact: { patterns: ['[a-z]{4,}'] }\noutputs: { all: { endpoint: '${receiver.url}' } }\nroutes: [{ match: 'repo:*', to: [all] }]`,
    );
    const { summary } = await runner.use({ config }).runAll();
    const quoted = summary.match(/(?<=<pre>).*?(?=<\/pre>)/g).join();
    expect(quoted).toContain('***');
    expect(quoted).not.toMatch(/[a-z]{4,}/);
    expect(receiver.records()).toEqual([]);
  });

  test('quotes nothing if the rules are wrong, and that fails no job that ships nothing', async () => {
    const { runner, rules } = await setUp();
    const step = await runner.use({ config: rules('redact: ['), 'fail-on-error': true }).runAll();
    expect(step).toMatchObject({ summary: '', codes: [0, 0, 0], warnings: [] });
  });
});

test("a log's text and a step's name stay text", () => {
  const text = '</pre>\n\n<img src=x> [a](b) \x1b[2J';
  const failure = {
    cause: [
      { line: 2, text },
      { line: 1, text },
    ],
    summary: text,
    kind: 'other',
    fingerprint: 'v1',
  };
  const html = failureAsHtml({ step: { name: text }, end: 'failed', failure, isNumbered: true }, {});
  expect(new Set(html.match(/(?<=<\/?)\w+/g))).toEqual(new Set(['h3', 'code', 'pre', 'b', 'p']));
  expect(html.match(/<\/pre>/g)).toHaveLength(2);
  expect(html).not.toMatch(/[\n\x1b]/);
});
