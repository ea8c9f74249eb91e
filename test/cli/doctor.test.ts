import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runCli, scratch } from '../support/cli.ts';
import { startReceiver } from '../support/receiver.ts';
import { layOut } from '../support/recordings.ts';

async function receiver(decide) {
  const started = await startReceiver({ decide });
  onTestFinished(() => started.close());
  return started;
}

const rows = (stdout) =>
  stdout
    .split('\n\n')[0]
    .split('\n')
    .map((row) => row.split(/ {2,}/));

test('a sound set-up passes each check in order, and each output gets one record', async () => {
  const [main, billing] = [await receiver(), await receiver()];
  const [diag, state, config] = [scratch(), scratch(), join(scratch(), 'rules.yaml')];
  layOut('build', diag);
  writeFileSync(
    config,
    `outputs:\n  billing: { endpoint: '${billing.url}' }\nroutes:\n  - { match: 'repo:acme/billing', to: [billing] }\n`,
  );
  const { code, stdout } = await runCli(
    ['doctor', '--diag', diag, '--state-dir', state, '--config', config, '--spool-limit', '1MiB'],
    { OTEL_EXPORTER_OTLP_ENDPOINT: main.url },
  );
  expect(rows(stdout).map(([verdict, subject]) => `${verdict} ${subject}`)).toEqual(
    ['folder', 'runner', 'labels', 'state', 'rules', 'output default', 'output billing', 'github'].map(
      (subject) => `ok ${subject}`,
    ),
  );
  expect(stdout).toContain('"test (linux, 24)" of example-org/shop');
  expect([code, main.records().length, billing.records().length, readdirSync(state)]).toEqual([0, 1, 1, []]);
});

test('each failure says what to do, shows no secret, and stops no later check', async () => {
  const refusing = await receiver(() => 401);
  const root = scratch();
  layOut('build', join(root, '_diag'));
  writeFileSync(join(root, 'rules.yaml'), 'redakt: {}\n');
  const env = {
    OTEL_EXPORTER_OTLP_ENDPOINT: refusing.url,
    OTEL_EXPORTER_OTLP_HEADERS: 'authorization=hunter2',
    GITHUB_TOKEN: 'hunter2',
    GITHUB_API_URL: refusing.url,
  };
  const { code, stdout } = await runCli(
    ['doctor', '--diag', root, '--state-dir', join(root, 'rules.yaml'), '--config', join(root, 'rules.yaml')],
    env,
  );
  expect(rows(stdout)).toEqual([
    ['fail', 'folder', expect.stringContaining(`Give --diag ${join(root, '_diag')}`)],
    ['fail', 'state', expect.stringContaining('it is not a folder')],
    ['fail', 'rules', expect.stringContaining('Did you mean redact?')],
    ['fail', 'output default', expect.stringContaining('OTEL_EXPORTER_OTLP_HEADERS')],
    ['fail', 'github', expect.stringContaining('The credential is wrong')],
  ]);
  expect(stdout).not.toContain('hunter2');
  expect(code).toBe(1);
});

test('labels that only the API could give are named', async () => {
  const diag = scratch();
  layOut('older-runner', diag);
  const { stdout } = await runCli(['doctor', '--diag', diag, '--output', 'stdout']);
  expect(rows(stdout)).toContainEqual([
    'note',
    'labels',
    expect.stringContaining('Missing or masked: job id.'),
  ]);
});

test('a web page is no receiver, and a variable that is ignored is named', async () => {
  const site = await receiver(() => ({
    status: 200,
    headers: { 'content-type': 'text/html' },
    body: '<html>',
  }));
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: site.url, OTEL_EXPORTER_OTLP_COMPRESSION: 'zstd' };
  const found = rows((await runCli(['doctor', '--diag', scratch()], env)).stdout);
  expect(found).toContainEqual(['fail', 'output default', expect.stringContaining('with a web page')]);
  expect(found).toContainEqual(['note', 'variables', expect.stringContaining('COMPRESSION is "zstd"')]);
});
