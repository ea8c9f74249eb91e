import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { fillLink, placeholders } from '../../src/action/link.ts';
import { MANIFEST } from '../support/action-runner.ts';

const VALUES = placeholders({ repository: 'acme/shop', runId: '1', runAttempt: '2' }, 1_000_000);

function tableOf(heading) {
  const table = readFileSync('docs/action.md', 'utf8').split(`\n| ${heading} `)[1].split('\n\n')[0];
  const rows = table.split('\n').slice(2);
  return rows.map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

test("the docs' inputs and outputs are those of action.yml", () => {
  const code = (text) => (text ? `\`${text}\`` : '');
  const inputs = Object.entries(MANIFEST.inputs);
  expect(tableOf('Input')).toEqual(
    inputs.map(([name, input]) => [code(name), code(input.default), input.description]),
  );
  const outputs = Object.entries(MANIFEST.outputs);
  expect(tableOf('Output')).toEqual(outputs.map(([name, { description }]) => [code(name), description]));
});

test('the entry step/ is action.yml without its pre stage', () => {
  const { name, runs, ...rest } = parse(readFileSync('step/action.yml', 'utf8'));
  const { using, main, post } = MANIFEST.runs;
  expect(runs).toEqual({ using, main: `../${main}`, post: `../${post}` });
  expect({ ...rest, name: name.split(' ')[0], runs: MANIFEST.runs }).toEqual(MANIFEST);
});

test('a link spans the job though the clock has been set back', () => {
  const { from, to } = placeholders({}, Date.now() + 3_600_000);
  expect(Number(to) - Number(from)).toBeGreaterThan(3_600_000);
});

test("the docs' placeholders are those of the code", () => {
  expect(tableOf('Placeholder').map(([name]) => name)).toEqual(
    Object.keys(VALUES).map((name) => `\`{${name}}\``),
  );
});

test('a link has its values escaped, and keeps the braces of its own query', () => {
  expect(fillLink('https://a.example/?q={repo="{repository}"}&run=%7BRUN_ID%7D&from={from}', VALUES)).toBe(
    'https://a.example/?q={repo=%22acme%2Fshop%22}&run=1&from=700000',
  );
});

test.each([
  ['javascript:alert(1)', 'must be a URL'],
  ['https://a.example/{job-id}', 'does not give'],
  ['https://a.example/{traceid}', 'Did you mean {trace-id}?'],
])('the link %s is refused', (template, cause) => {
  expect(() => fillLink(template, VALUES)).toThrow(cause);
});
