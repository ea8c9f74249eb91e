import { expect, test } from 'vitest';
import { highlight, needlesOf } from '../../src/query/highlight.ts';
import { parseSearch } from '../../src/query/search/parse-search.ts';

test.each([
  ['econn -refused repo:at', 'ECONN refused at econn', '[ECONN] refused at [econn]'],
  ['ab bc', 'xabcx', 'x[abc]x'],
  ['time*out', 'Time is out', '[Time] is [out]'],
  ['İz mir', 'İİzmir ΟΔΟΣ', 'İ[İzmir] ΟΔΟΣ'],
  ['οδοσ', 'İ ΟΔΟΣ', 'İ [ΟΔΟΣ]'],
  ['regex:/co\\w+ \\d/ -regex:/exit/', '😀 exit CODE 1, code 2', '😀 exit [CODE 1], [code 2]'],
  ['"Error: it broke"', 'it broke', '[it broke]'],
  ['*', 'anything', 'anything'],
])('%s marks %j as %j', (query, body, marked) => {
  const runs = highlight(body, needlesOf(parseSearch(query)));
  expect(runs.map(({ text, matched }) => (matched ? `[${text}]` : text)).join('')).toBe(marked);
});

test('a line of countless matches keeps all its text, in a bounded number of runs', () => {
  const body = 'ab'.repeat(30_000);
  const runs = highlight(body, ['a']);
  expect(runs.length).toBeLessThan(500);
  expect(runs.map(({ text }) => text).join('')).toBe(body);
});
