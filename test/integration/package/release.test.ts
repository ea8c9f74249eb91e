// What a release takes from one place: the version, and the repository.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { VERSION } from '../../../src/common/version.ts';
import { scratch } from '../../support/cli.ts';

const read = (path) => readFileSync(path, 'utf8');
const { version, repository } = JSON.parse(read('package.json'));
const NAMED = /(?<=uses: |github\.com\/)[^\s/]+\/runnertap\b/g;

function repositoriesIn(folder) {
  const pages = ['README.md', ...readdirSync(join(folder, 'docs')).map((name) => `docs/${name}`)];
  return new Set(
    pages
      .filter((path) => path.endsWith('.md'))
      .flatMap((path) => read(join(folder, path)).match(NAMED) ?? []),
  );
}

test("every part has the package's version", () => {
  expect(VERSION).toBe(version);
  expect(parse(read('sidecar/helm-plugin/plugin.yaml')).version).toBe(version);
  for (const chart of ['sidecar/chart', 'sidecar/serve/chart'])
    expect(parse(read(`${chart}/Chart.yaml`))).toMatchObject({ version, appVersion: version });
});

test("the docs name the package's repository, and one command moves them to another", () => {
  expect(repositoriesIn('.')).toEqual(new Set([repository.replace('github:', '')]));
  const copy = scratch();
  for (const path of ['README.md', 'docs', 'package.json'])
    cpSync(path, join(copy, path), { recursive: true });
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
  ])
    execFileSync('git', args, { cwd: copy });
  execFileSync(process.execPath, [resolve('scripts/set-repository.js'), 'acme/runnertap'], { cwd: copy });
  expect(repositoriesIn(copy)).toEqual(new Set(['acme/runnertap']));
  expect(JSON.parse(read(join(copy, 'package.json'))).repository).toBe('github:acme/runnertap');
  expect(read(join(copy, 'docs/deployments.md'))).not.toContain('/etc/acme');
});
