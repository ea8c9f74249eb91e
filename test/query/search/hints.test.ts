import { expect, test } from 'vitest';
import { hintsFor } from '../../../src/query/search/hints.ts';

test.each([
  ['level=error', 'level:error'],
  ['level = "error" branch!=main', 'level:"error" -branch:main'],
  ['status=failed attempt>1', 'result:failed attempt:>1'],
  ['branch: main', 'branch:main'],
  ['timeout or panic', 'timeout OR panic'],
  ['a && not b || "c or d"', 'a AND NOT b OR "c or d"'],
  ['+timeout !billing', 'timeout -billing'],
  ["'connection refused'", '"connection refused"'],
  ['“connection refused”', '"connection refused"'],
  ['repo:shop', 'repo:*/shop'],
  ['/time.?out/i', 'regex:/time.?out/i'],
  ['timeout|panic', 'regex:/timeout|panic/'],
  [String.raw`src/.*\.ts`, String.raw`regex:/src\/.*\.ts/`],
  [String.raw`regex:\d+ms`, String.raw`regex:/\d+ms/`],
  ['app.ts:12', '"app.ts:12"'],
  ['gcc -O2', '"gcc -O2"'],
  ['main(', '"main("'],
])('for %s, %s is offered', (typed, q) => expect(hintsFor(typed)[0].q).toBe(q));

test.each([
  '',
  'absent words',
  '"a phrase"',
  'repo:acme/shop level:error',
  '/usr/bin/',
  'x=1',
  'regex:/a.*b/',
])('nothing is offered for %j', (typed) => expect(hintsFor(typed)).toEqual([]));
