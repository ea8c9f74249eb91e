import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { isSettled, outlookOf } from '../../../src/action/workflow/own-step.ts';
import { StepDefinitions } from '../../../src/runner/step-definitions.ts';
import { stepMembers } from '../../support/action-runner.ts';
import { scratch } from '../../support/cli.ts';

const ENV = { GITHUB_ACTION: '__acme_tap', GITHUB_ACTION_REPOSITORY: 'acme/tap' };
const stepOf = (definition, name = '__acme_tap', repository = 'acme/tap') => ({
  reference: { name: repository, ref: 'v1' },
  contextName: name,
  ...stepMembers(definition),
  name,
});

/** The steps as they are read from a job message in which the runner has masked `secrets`. */
function logged(steps, secrets: string[] = []) {
  const message = JSON.stringify({ steps, variables: {} }, null, 2);
  const definitions = new StepDefinitions();
  for (const line of secrets.reduce((text, secret) => text.replaceAll(secret, '***'), message).split('\n'))
    definitions.addLine(line);
  return definitions.all;
}

const startsAtOnce = async (definition, secrets = []) =>
  isSettled(await outlookOf(logged([stepOf(definition)], secrets), ENV));

test.each([
  ['success()', true],
  ['always()', true],
  ['success() && (true)', true],
  ['failure()', false],
  ['!cancelled()', false],
  ['success() || failure()', false],
  ['success() && (false)', false],
  ["always() && github.ref == 'refs/heads/main'", false],
])('under the condition %s, starting at once is %s', async (condition, expected) => {
  expect(await startsAtOnce({ condition })).toBe(expected);
});

const FIXED = [
  'secrets.HEADERS',
  "format('authorization=Bearer {0}, env.X', secrets.env)",
  "secrets.KEY && 'https://a.example' || ''",
  'fromJSON(needs.setup.outputs.otlp).url',
  "vars['URL']",
  'matrix.steps',
];
const CHANGING = [
  'env.RULES',
  "ENV['RULES']",
  'steps.vault.outputs.key',
  "format('{0}/rules.yml', env.DIR)",
  "job.status == 'failure' && vars.URL || ''",
  "hashFiles('rules.yml') && 'rules.yml'",
  'vars[env.NAME]',
];

test.each(FIXED)('%s is final at the start, also with masked braces, digits and names', async (headers) => {
  expect(await startsAtOnce({ inputs: { headers } })).toBe(true);
  expect(await startsAtOnce({ inputs: { headers } }, ['{', '}', '3', 'acme'])).toBe(
    !headers.includes('env.X'),
  );
});

test.each(CHANGING)('%s waits for the step, whatever is masked', async (expression) => {
  const masks = [
    '{',
    '}',
    '"',
    "'",
    '3',
    'e',
    'env',
    'expr',
    'inputs',
    'config',
    'value',
    'key',
    'map',
    'steps',
    ':',
    "', env.DIR",
  ];
  for (const secrets of [[], ...masks.map((mask) => [mask])]) {
    expect([secrets, await startsAtOnce({ inputs: { config: expression } }, secrets)]).toEqual([
      secrets,
      false,
    ]);
    expect(await startsAtOnce({ env: { HTTPS_PROXY: expression } }, secrets)).toBe(false);
  }
});

test.each(['condition', 'failure', '(', '__acme_tap'])(
  'a condition is not lost when %s is masked',
  async (secret) => {
    expect(await startsAtOnce({ condition: 'failure()' }, [secret])).toBe(false);
  },
);

test('only inputs that the post step reads may come late', async () => {
  for (const input of ['endpoint', 'Headers', 'protocol', 'attributes', 'traces', 'github-token', 'job-id'])
    expect(await startsAtOnce({ inputs: { [input]: 'env.X' } })).toBe(false);
  expect(
    await startsAtOnce({ inputs: { wait: 'env.X', 'link-template': 'env.X', 'fail-on-error': 'env.X' } }),
  ).toBe(true);
});

test.each([
  [{ config: 'steps.a.outputs.rules' }, ['INPUT_CONFIG']],
  [{ endpoint: "format('https://{0}/otlp', env.HOST)", attributes: 'job.status' }, ['HOST']],
  [{ config: "steps.a.outputs.rules || '/etc/rules.yml'" }, undefined],
])('after a skipped step, %j needs %j', async (inputs, needs) => {
  expect((await outlookOf(logged([stepOf({ inputs })]), ENV)).needs).toEqual(needs);
});

test('each of two uses goes by its own step, and by both if masks hide which is which', async () => {
  const steps = [stepOf({}, 'tap_1'), stepOf({ condition: 'failure()' }, 'tap_2')];
  const starts = async (name, secrets = []) =>
    isSettled(await outlookOf(logged(steps, secrets), { ...ENV, GITHUB_ACTION: name }));
  expect([await starts('tap_1'), await starts('tap_2'), await starts('tap_3')]).toEqual([true, false, false]);
  expect(await starts('tap_1', ['_1', '_2'])).toBe(false);
});

test.each([
  [{}, {}, 'acme/setup', true],
  [{}, { if: '${{ always() }}' }, 'acme/setup', true],
  [{ condition: 'failure()' }, {}, 'acme/setup', false],
  [{ inputs: { key: 'env.KEY' } }, {}, 'acme/setup', false],
  [{}, { if: "inputs.ship == 'true'" }, 'acme/setup', false],
  [{}, { with: { config: '${{ steps.a.outputs.dir }}/rules.yml' } }, 'acme/setup', false],
  [{}, {}, 'acme/around-setup', false],
])('inside a composite, %j around %j in %s starts at once: %s', async (outer, inner, used, expected) => {
  const folder = join(scratch(), '_actions/acme/setup/v1');
  mkdirSync(folder, { recursive: true });
  const step = { uses: 'acme/tap@v1', with: { headers: 'api-key=${{ inputs.key }}' }, ...inner };
  writeFileSync(join(folder, 'action.yml'), stringify({ runs: { using: 'composite', steps: [step] } }));
  const env = { ...ENV, GITHUB_ACTION: 'setup', GITHUB_ACTION_PATH: folder };
  expect(isSettled(await outlookOf(logged([stepOf(outer, 'setup', used)]), env))).toBe(expected);
});
