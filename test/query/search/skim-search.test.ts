import { expect, test } from 'vitest';
import { highlight, needlesOf } from '../../../src/query/highlight.ts';
import { skimSearch } from '../../../src/query/search/skim-search.ts';

const marked = (query, text) =>
  highlight(text, needlesOf(skimSearch(query).query)).flatMap(({ text, matched }) => (matched ? [text] : []));

test('marks the matches of a simple expression', () => {
  expect(marked(String.raw`regex:/(exit|code) \d+\.?[*+]?/`, 'Exit 1, code 137')).toEqual([
    'Exit 1',
    'code 137',
  ]);
});

test.each([
  '(a+)+b',
  '(a|a)*b',
  '.*.*.*.*b',
  '.*.*.*b',
  `${'a?'.repeat(40)}${'a'.repeat(40)}b`,
  '(?-i)a',
  String.raw`\pL`,
])('accepts %s, and marks nothing rather than hang or guess', (expression) =>
  expect(marked(`regex:/${expression}/`, 'a'.repeat(100_000))).toEqual([]),
);
