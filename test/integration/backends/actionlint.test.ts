import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { binary } from '../../support/servers.ts';

const REPOSITORY = JSON.parse(readFileSync('package.json', 'utf8')).repository.replace('github:', '');
const OUR_ACTION = new RegExp(`${REPOSITORY}(?:/(step))?@v\\d+`, 'g');
const project = mkdtempSync(join(tmpdir(), 'runnertap-actionlint-'));
let actionlint: string;

/** The YAML blocks of the docs that are workflows, jobs or steps. */
const examples = readdirSync('.', { withFileTypes: true })
  .flatMap(({ name }) => (name === 'docs' ? readdirSync(name).map((page) => `docs/${page}`) : name))
  .filter((path) => path.endsWith('.md'))
  .flatMap((path) =>
    [...readFileSync(path, 'utf8').matchAll(/^ *```ya?ml\n(.*?)^ *```/gms)]
      .map(([, text], index) => ({ name: `${path}, block ${index + 1}`, text }))
      .filter(({ text }) => /^[ -]*(uses|runs-on):/m.test(text)),
  );

/** Makes a whole workflow of a part of one. As `./`, our action is checked against its action.yml. */
function asWorkflow(text: string): string {
  const part = parse(text.replace(OUR_ACTION, './$1'));
  const job = { 'runs-on': 'ubuntu-latest', ...(Array.isArray(part) ? { steps: part } : part) };
  return stringify({ on: 'push', ...(part.jobs ? part : { jobs: { example: job } }) });
}

function lint(...files: string[]) {
  const { status, stdout, stderr } = spawnSync(actionlint, ['-oneline', ...files], {
    cwd: project,
    encoding: 'utf8',
  });
  return { status, output: stdout + stderr };
}

function lintExample(text: string) {
  writeFileSync(join(project, 'example.yml'), asWorkflow(text));
  return lint('example.yml');
}

beforeAll(async () => {
  actionlint = await binary('actionlint');
  mkdirSync(join(project, '.git'));
  for (const path of ['.github', 'action.yml', 'step', 'dist/action'])
    cpSync(path, join(project, path), { recursive: true });
});
afterAll(() => rmSync(project, { recursive: true }));

test.each(readdirSync('.github/workflows'))('the workflow %s passes actionlint', (name) => {
  expect(lint(`.github/workflows/${name}`)).toEqual({ status: 0, output: '' });
});

test.each(examples)('$name passes actionlint', ({ text }) => {
  expect(lintExample(text)).toEqual({ status: 0, output: '' });
});

test('the docs have examples, and a wrong input or output in one would be found', () => {
  expect(examples.filter(({ text }) => text.match(OUR_ACTION)).length).toBeGreaterThan(3);
  const { output } = lintExample(`
    - { id: tap, uses: ${REPOSITORY}@v1, with: { endpont: x } }
    - run: echo \${{ steps.tap.outputs.trace }}`);
  expect(output).toContain('input "endpont" is not defined');
  expect(output).toContain('property "trace" is not defined');
});
