import { expect, test } from 'vitest';
import { highlight, needlesOf } from '../../src/query/highlight.ts';
import { parseQuery } from '../../src/query/parse.ts';

test.each([
  ['econn -refused repo:at', 'ECONN refused at econn', '[ECONN] refused at [econn]'],
  ['ab bc', 'xabcx', 'x[abc]x'],
  ['time*out', 'Time is out', '[Time] is [out]'],
  ['İz mir', 'İİzmir ΟΔΟΣ', 'İ[İzmir] ΟΔΟΣ'],
  ['οδοσ', 'İ ΟΔΟΣ', 'İ [ΟΔΟΣ]'],
  ['*', 'anything', 'anything'],
])('%s marks %j as %j', (query, body, marked) => {
  const runs = highlight(body, needlesOf(parseQuery(query)));
  expect(runs.map(({ text, matched }) => (matched ? `[${text}]` : text)).join('')).toBe(marked);
});

test('a line of countless matches keeps all its text, in a bounded number of runs', () => {
  const body = 'ab'.repeat(30_000);
  const runs = highlight(body, ['a']);
  expect(runs.length).toBeLessThan(500);
  expect(runs.map(({ text }) => text).join('')).toBe(body);
});
