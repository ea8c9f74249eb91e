import { describe, expect, test } from 'vitest';
import { compilePredicate } from '../../../src/query/predicate.ts';
import { parseSearch, tryParse } from '../../../src/query/search/parse-search.ts';

const matches = (query, body, outcome = {}) =>
  compilePredicate(parseSearch(query))({ body, severity: 9, attribute: () => undefined, outcome });

describe("a job's outcome", () => {
  const outcome = { result: 'failure', failure: 'v1abc', kind: 'test' };

  test.each([
    ['result:failure boom', true],
    ['result:failure absent', false],
    ['RESULT:Failed', true],
    ['result:passed,cancelled,error', false],
    ['result:fail*', true],
    ['-result:*', false],
    ['failure:V1ABC kind:(lint OR test)', true],
    ['failure:v1', false],
  ])('%s is %s of a failed job', (query, expected) => expect(matches(query, 'boom', outcome)).toBe(expected));

  test('is lacking while the job runs', () => expect(matches('-result:* -kind:*', '')).toBe(true));
});

describe('a regular expression', () => {
  test.each([
    [String.raw`regex:/exit (code|status) \d+/`, 'Exit Code 137', true],
    ['regex:/(?-i)exit/', 'Exit', false],
    ['regex:/exit/i', 'Exit', true],
    [String.raw`regex:/^\/usr\/bin$/`, 'one\n/usr/bin\ntwo', true],
    ['regex:/one.two/', 'one\ntwo', false],
    [String.raw`regex:"a/b \"c\""`, 'a/b "c"', true],
    ['(regex:time.?out OR x) -regex:/^ok/', 'timeout', true],
    ['-regex:/^ok/', 'ok', false],
    ['regex:/(a+)+$/', `${'a'.repeat(50_000)}b`, false],
  ])('%s', (query, body, expected) => expect(matches(query, body)).toBe(expected));
});

test.each([
  ['Error: Process completed', '##[error]Process completed', true],
  ['"Warning: low disk"', '##[warning]low disk', true],
  ['"Warning: low disk"', '##[error]low disk', false],
  ['"Error: boom"', 'TypeError: boom', true],
  ['boom -error:', '##[error]boom', false],
])('%s against the stored line %s is %s', (query, body, expected) => {
  expect(matches(query, body)).toBe(expected);
});

test.each([
  ['result:faild', 7, 'no result faild', 'failed'],
  ['kind:>1', 6, 'compares numbers'],
  ['status:failed', 0, 'no field', 'result'],
  ['re:/a/', 0, 'no field', 'regex'],
  ['regex:/a', 6, 'a slash at each end'],
  ['regex:/usr/bin/', 6, 'a slash at each end'],
  ['regex:a(b|c)', 6, 'a slash at each end'],
  ['x regex:/a(/', 8, 'missing closing )'],
  ['regex:/*a/', 6, 'repetition'],
  ['regex:/a(?=b)/', 6, 'no look-around'],
  [`regex:/${'a{999}'.repeat(9)}/`, 6, 'too large'],
])('%s is refused', (query, position, cause, suggestion) => {
  expect(tryParse(query).mistake).toMatchObject({
    position,
    suggestion,
    message: expect.stringContaining(cause),
  });
});
