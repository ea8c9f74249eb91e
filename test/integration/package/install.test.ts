import { execFile } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { cleanEnv, scratch } from '../../support/cli.ts';
import { startReceiver } from '../../support/receiver.ts';
import { expectedLines, layOut, linesIn } from '../../support/recordings.ts';

// Without the variables that `npm test` sets, and offline: the package needs nothing from a registry.
const env = {
  ...Object.fromEntries(Object.entries(cleanEnv()).filter(([name]) => !/^(npm_|GIT_)/i.test(name))),
  npm_config_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
};
const run = async (cwd, command, args, more = {}) =>
  (await promisify(execFile)(command, args, { cwd, env: { ...env, ...more } })).stdout;

async function expectWorkingInstall(source) {
  const project = scratch();
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  writeFileSync(join(project, 'package.json'), '{}');
  await run(project, 'npm', ['install', '--cache', scratch(), source]);
  layOut('build', join(project, '_diag'));
  await run(project, join(project, 'node_modules/.bin/runnertap'), ['ship', '--diag', '_diag', '--once'], {
    OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url,
  });

  expect(linesIn(receiver.records())).toEqual(expectedLines('build'));
  expect(readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
    'runnertap',
  ]);
  expect(readdirSync(join(project, 'node_modules/runnertap')).sort()).toEqual([
    'LICENSE',
    'README.md',
    'dist',
    'package.json',
    'sidecar',
  ]);
}

test('the packed package installs, and ships a recording', async () => {
  const folder = scratch();
  await run('.', 'npm', ['pack', '--pack-destination', folder]);
  await expectWorkingInstall(join(folder, readdirSync(folder)[0]));
});

test('an install from a git URL does too', async () => {
  const repository = scratch();
  for (const path of [
    'package.json',
    'package-lock.json',
    'LICENSE',
    'README.md',
    'action.yml',
    'dist',
    'sidecar',
    'scripts',
  ]) {
    cpSync(path, join(repository, path), { recursive: true });
  }
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Test']])
    await run(repository, 'git', args);
  await expectWorkingInstall(`git+file://${repository}`);
});
