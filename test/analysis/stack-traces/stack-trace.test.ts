import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findTrace, mayStartTrace } from '../../../src/analysis/stack-traces/stack-trace.ts';
import { joinAll, traceFixtures } from '../../support/rules.ts';

const fixtures = traceFixtures();
const tracesIn = (lines) => joinAll(findTrace, lines).filter(({ severity }) => severity);
const placesIn = (lines) =>
  tracesIn(lines)
    .map(({ first, last }) => `${first}-${last}`)
    .join(' ');

const PLACES = {
  'go-deadlock': '1-5',
  'go-nil': '1-15',
  'java-suppressed': '1-25',
  mono: '3-9 10-16',
  'node-assert': '5-24',
  'node-cause': '5-25',
  'node-load': '5-13',
  'node-logged': '1-27',
  'node-missing': '5-20',
  'python-chain': '1-22',
  'python-deep': '1-14',
  'python-group': '1-9',
  'python-syntax': '1-7',
  'ruby-cause': '1-6',
  'ruby-highlight': '1-5',
  'ruby-lines': '1-3',
  'rust-backtrace': '2-19',
  'rust-plain': '2-6',
};

test.each(Object.keys(fixtures))('joins %s, and leaves what follows', (name) => {
  for (const after of [[], ['done'], ['', 'done'], ['Error: another']]) {
    expect(placesIn([...fixtures[name], ...after])).toBe(PLACES[name]);
  }
  expect(new Set(tracesIn(fixtures[name]).map(({ severity }) => severity))).toEqual(new Set([17]));
});

test.each(Object.keys(fixtures))('keeps two runs of %s apart', (name) => {
  const once = tracesIn(fixtures[name]).map(({ body }) => body);
  expect(tracesIn([...fixtures[name], ...fixtures[name]]).map(({ body }) => body)).toEqual([
    ...once,
    ...once,
  ]);
});

test.each(Object.keys(fixtures))('joins %s behind the prefixes of BuildKit and Compose', (name) => {
  expect(placesIn(fixtures[name].map((line, index) => `#8 1.${100 + index} ${line}`))).toBe(PLACES[name]);
  expect(placesIn(fixtures[name].map((line) => `api-1  | ${line}`))).toBe(PLACES[name]);
});

test('joins what this Node prints', () => {
  const script = 'throw new RangeError("outer", { cause: new Error("inner") })';
  const { stderr } = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' });
  const traces = tracesIn(stderr.split(/\r?\n/));
  expect(traces.map(({ body }) => body)).toEqual([
    expect.stringMatching(/^RangeError: outer\n.*inner.*\n\}$/s),
  ]);
});

test.each([
  [
    '.NET with an inner exception',
    'Unhandled exception. System.InvalidOperationException: no rate',
    ' ---> System.FormatException: The input string was not in a correct format.',
    '   at System.Int32.Parse(String s)',
    '   --- End of inner exception stack trace ---',
    '   at Shop.Tax.RateAsync() in /app/Tax.cs:line 14',
    '--- End of stack trace from previous location ---',
    '   at Program.<Main>(String[] args)',
  ],
  [
    'Logback',
    'org.postgresql.util.PSQLException: no rate',
    '\tat shop.Tax.rate(Tax.java:4) ~[shop.jar:1.0]',
    'Caused by: java.net.ConnectException: Connection refused',
    '\t... 12 common frames omitted',
  ],
  [
    'an error behind a label',
    'Upload failed: TypeError: no body',
    '    at send (/app/a.js:1:2)',
    '    at async Promise.all (index 0)',
  ],
  ['an exception with no message', 'java.lang.StackOverflowError', '\tat shop.Tax.rate(Native Method)'],
  [
    'a later panic of Rust',
    "thread 'b' panicked at src/a.rs:4:5:",
    'assertion failed',
    '  left: 1',
    ' right: 2',
  ],
  [
    'an old Rust',
    "thread 'main' panicked at 'no', a.rs:4:5",
    'note: run with `RUST_BACKTRACE=1` to see more',
  ],
  ['Ruby 3.4', "a.rb:2:in 'Tax#rate': no (RuntimeError)", "\tfrom a.rb:4:in '<main>'"],
  ['KeyboardInterrupt', 'Traceback (most recent call last):', '  File "a.py", line 1', 'KeyboardInterrupt'],
  [
    'many goroutines',
    'panic: test timed out after 1s',
    '',
    'goroutine 7 [running]:',
    'testing.(*M).startAlarm.func1()',
    '\t/go/src/testing/testing.go:2366 +0x385',
    '',
    'goroutine 1 [chan receive, 2 minutes]:',
    'main.main()',
    '\t_testmain.go:47 +0x195',
  ],
])('joins %s', (_, ...lines) => {
  expect(placesIn([...lines, 'all done'])).toBe(`1-${lines.length}`);
});

test.each([
  ['an error with no frames', 'Error: no rate', 'Retrying', 'Done'],
  ['prose', 'Error: no rate', '  at least one is needed'],
  ['a compiler', 'fatal error: a.h: no such file', 'compilation terminated.'],
  ['frames that are far away', 'Error: no rate', 'a', 'b', 'c', 'd', '    at run (a.js:1:2)'],
  ['across a marker', 'Error: no rate', '##[endgroup]', '    at run (a.js:1:2)'],
  ['from a marker', '##[error]Error: no rate', '    at run (a.js:1:2)'],
  ['two containers', 'api-1  | Error: no rate', 'web-1  |     at run (a.js:1:2)'],
])('does not join %s', (_, ...lines) => {
  expect(placesIn(lines)).toBe('');
});

test("a warning's trace is a warning", () => {
  const lines = ['(node:7) DeprecationWarning: old', '    at run (a.js:1:2)'];
  expect(findTrace((index) => lines[index])).toEqual({ messages: 2, severity: 13 });
});

test.each([
  ['plain text', ['hello'], 0],
  ['node-cause', fixtures['node-cause'].slice(4), 20],
  ['java-suppressed', fixtures['java-suppressed'], 25],
  ['python-syntax', fixtures['python-syntax'], 7],
  ['rust-plain', fixtures['rust-plain'].slice(1), 4],
  ['an error with no frames', ['Error: no rate'], 4],
])('reads no further than it must in %s', (_, lines, furthest) => {
  let asked = 0;
  findTrace((index) => ((asked = Math.max(asked, index)), lines[index] ?? 'more output'));
  expect(asked).toBe(furthest);
});

test('any mix of lines gives traces that are within the input, start at a head, and hold no marker', () => {
  const all = Object.values(fixtures);
  const run = fc
    .tuple(fc.constantFrom(...all), fc.nat(8), fc.nat(12))
    .map(([lines, at, count]) => lines.slice(at, at + count));
  fc.assert(
    fc.property(fc.array(fc.oneof(run, run, fc.constant(['##[group]x']))), (runs) => {
      const lines = runs.flat();
      for (const { first, last, body } of tracesIn(lines)) {
        expect(last).toBeGreaterThan(first);
        expect(last).toBeLessThanOrEqual(lines.length);
        expect(mayStartTrace(lines[first - 1])).toBeTruthy();
        expect(body).not.toContain('##[');
      }
    }),
    { seed: 9, numRuns: 500 },
  );
});
