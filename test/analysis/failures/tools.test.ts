import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { classify } from '../../../src/analysis/failures/classify.ts';
import { MAY_MATTER } from '../../../src/analysis/failures/kept-lines.ts';
import { requiredTexts } from '../../../src/analysis/failures/pattern-index.ts';
import { PATTERNS, TABLES } from '../../../src/analysis/failures/tools/index.ts';
import {
  EXIT_1,
  explain,
  FAILED_BUILDS,
  failedBuild,
  logOf,
  ordinaryLines,
  scriptHeader,
} from '../../support/failures.ts';

describe.each(TABLES.flatMap((tools) => Object.entries(tools)))('the entries for %s', (_, patterns) => {
  test('take their examples', () => {
    for (const pattern of patterns) {
      const lines = classify(
        pattern.example.split('\n').map((text, at) => ({ line: at + 1, text, skipped: 0 })),
      );
      const isTaken = lines.some((line) => line.pattern === pattern && line.role === pattern.role);
      expect(isTaken, pattern.example).toBe(true);
    }
  });
});

test('a failed test or a definite cause leads, between an earlier error and a later wrapper', () => {
  for (const { example } of PATTERNS.filter(({ role }) => role === 'failedTest' || role === 'cause')) {
    const { cause } = explain([
      'Error: no cache was found',
      'Starting',
      example,
      'make: *** [all] Error 2',
      EXIT_1,
    ]);
    expect(example).toContain(cause[0]!.text);
  }
});

test('a failed test is kept however far it is from the end', () => {
  const lost = PATTERNS.filter(
    ({ role, example }) =>
      role === 'failedTest' && !example.split('\n').some((line) => MAY_MATTER.test(line)),
  );
  expect(lost.map(({ example }) => example)).toEqual([]);
});

// A pattern that backtracks without bound would not end within the test's time limit.
test('every pattern gets through lines that start like its example, and then repeat a piece', () => {
  const pieces = ['a', 'A', '1', ' ', 'a ', 'a.', 'a:1', '1 a, ', 'a: ', '.a:1->a:1', 'A::', '_', '('];
  let tried = 0;
  for (const { match, within, until, above, before, after, example } of PATTERNS) {
    const starts = example
      .split('\n')
      .flatMap((line) => [0, 4, 12, 30].map((length) => line.trim().slice(0, length)));
    for (const start of new Set(starts))
      for (const piece of pieces) {
        const line = `${(start + piece.repeat(400)).slice(0, 399)}\0`;
        for (const pattern of [match, within, until, above, before, after])
          tried += Number(pattern?.test(line) !== undefined);
      }
  }
  expect(tried).toBeGreaterThan(PATTERNS.length);
});

test.each([
  [/^npm error /, ['npm error ']],
  [/Errors? found/, [' found']],
  [/^(?:FAIL|ERROR): \S/, ['fail', 'error']],
  [/^(?:maybe )?\d+ ok|panic/, [' ok', 'panic']],
  [/^(?!skipped)\[x\]+/, []],
  [/(?:long word){0,2}abc/, ['abc']],
  [/[(|)]abc\.\u2500/, ['abc.']],
  // The bundler writes other characters so.
  [/abc\u203A d|\xBBc def/, ['abc', 'c def']],
  [/^\d+\) |never/, []],
])('a match of %s must hold one of %j', (match, texts) => {
  expect(requiredTexts(match)).toEqual(texts);
});

describe('real runs', () => {
  const rows = readFileSync(new URL('failed-builds.tsv', import.meta.url), 'utf8')
    .split('\n')
    .filter((row) => row && !row.startsWith('#'))
    .map((row) => row.split('\t') as [string, string, string, string]);

  test('all have a row', () => {
    expect(rows.map(([name]) => `${name}.txt`).sort()).toEqual(readdirSync(FAILED_BUILDS).sort());
  });

  test('the index hides no match from any pattern', () => {
    const lines = [...rows.map(([name]) => failedBuild(name)), ...PATTERNS.map(({ example }) => example)]
      .join('\n')
      .split('\n');
    for (const { match } of PATTERNS) {
      const texts = requiredTexts(match);
      const matched = lines.map((line) => line.trim()).filter((line) => match.test(line));
      if (texts.length)
        expect(matched.filter((line) => !texts.some((text) => line.toLowerCase().includes(text)))).toEqual(
          [],
        );
    }
  });

  test.each(rows)('%s', (name, kind, fingerprint, start) => {
    const output = failedBuild(name);
    const lines = output.split('\n');
    const failure = explain([output, EXIT_1]);
    expect(failure).toMatchObject({ kind, fingerprint });
    expect(failure.summary.slice(0, start.length)).toBe(start);
    for (const { line, text } of failure.cause) expect([...lines, EXIT_1][line - 1]).toContain(text);

    const inStep = [...scriptHeader('make'), ...ordinaryLines(500), ...lines, EXIT_1];
    const inJob = [...scriptHeader('ls'), 'Error: harmless', ...inStep, 'Post job cleanup.', 'fatal: no'];
    const inBuildKit = [
      ...lines.map((line) => `#9 4.210 ${line}`),
      'ERROR: failed to solve: process "make" did not complete successfully: exit code: 1',
    ];
    expect(explain(inStep).fingerprint).toBe(fingerprint);
    expect(logOf(inJob).explainJob()?.fingerprint).toBe(fingerprint);
    expect(logOf(inBuildKit).explainJob()?.fingerprint).toBe(fingerprint);
    expect(logOf(lines).explainJob()?.fingerprint).toBe(fingerprint);
  });
});
