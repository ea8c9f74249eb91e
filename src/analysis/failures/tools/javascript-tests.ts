// JavaScript's test runners.
import {
  ANY_LINE,
  cause,
  failedTest,
  noise,
  progress,
  status,
  success,
  testMention,
  type Tools,
} from '../pattern.ts';

const FAILING = /^[1-9]\d* failing$/;

export const JAVASCRIPT_TESTS: Tools = {
  jest: [
    noise(
      /^● (?:Console$|Deprecation Warning|Validation Warning)|^console\.(?:log|error|warn|info|debug)(?: \S+:\d+)?$|^Ran all test suites|^Summary of all failing tests|^(?:stderr|stdout) \| /,
      '● Console',
    ),
    failedTest(
      /^● Test suite failed to run/,
      "● Test suite failed to run\n\n  Cannot find module './cart' from 'cart.test.js'",
      { below: true },
    ),
    failedTest(/^● \S/, 'FAIL src/cart.test.js\n  ● cart › adds tax\n\n    expect(received).toBe(expected)', {
      within: /^FAIL /,
      after: ANY_LINE,
    }),
    cause(
      'test',
      /^Jest: .*coverage threshold .* not met|^ERROR: Coverage for \w+ .* does not meet|^No tests? (?:files )?found, exiting with code 1/,
      'Jest: "global" coverage threshold for lines (90%) not met: 71%',
    ),
    status(
      'test',
      /^(?:Tests?(?: Suites| Files)?|Snapshots):? +[1-9]\d* failed|^› \d+ snapshots? failed/,
      'Tests:       1 failed, 4 passed, 5 total',
    ),
    success(/^Tests:? +(?:\d+ (?:skipped|todo), )*\d+ passed/, 'Tests:       5 passed, 5 total'),
    noise(/^(?:Snapshots:|Time:|Start at|Duration|Test Suites:|Test Files) +\d/, 'Time:        1.2 s'),
  ],
  vitest: [
    failedTest(
      /^FAIL +(?:\S+ +){1,3}(?:> |\[ )/,
      ' FAIL  test/cart.test.ts > cart > adds tax\nAssertionError: expected 3 to be 4',
      { after: /^(?!FAIL )\w/ },
    ),
    testMention(
      /^FAIL +(?:\S+ +){0,2}\S+\.(?:[cm]?[jt]sx?|vue)\b|^❯ (?:\S+ +){1,2}\(\d+ tests? \| \d+ failed/,
      'FAIL src/cart.test.js (5.2 s)',
    ),
    cause(
      'test',
      /^⎯+ (?:Unhandled Rejection|Uncaught Exception|Unhandled Error|Startup Error) ⎯/,
      '⎯⎯⎯ Unhandled Rejection ⎯⎯⎯\nError: socket closed',
      { below: true },
    ),
    status('test', /^⎯+ Failed (?:Tests|Suites)/, '⎯⎯⎯ Failed Tests 1 ⎯⎯⎯'),
  ],
  playwright: [
    progress(/^\d+ (?:passed \(|skipped$|did not run$)/, '  2 passed (10.2s)'),
    testMention(
      /^(?:\[[^\]]+\] › )?\S+:\d+:\d+ › /,
      '  1 failed\n    [chromium] › e2e/cart.spec.ts:6:9 › adds tax',
      { within: /^\d+ failed$/, until: /^\d+ (?:flaky|passed|skipped)/ },
    ),
    failedTest(
      /^\d+\) (?:\[[^\]]+\] › )?\S+:\d+:\d+ › /,
      '  1) [chromium] › e2e/cart.spec.ts:6:9 › adds tax\n\n    Error: expect(locator).toBeVisible() failed',
      { after: ANY_LINE },
    ),
    noise(
      /^(?:attachment #\d|Retry #\d|Call log:|npx playwright show-trace|Usage:$|Error Context: )/,
      'attachment #1: trace (application/zip)',
    ),
  ],
  'mocha, cypress and jasmine': [
    status('test', /^[1-9]\d* (?:failing|failed)$|^\d+ specs?, [1-9]\d* failures?/, '  1 failing'),
    failedTest(
      /^\d+\) \S.*:$/,
      '  1 failing\n\n  1) cart adds tax:\n     AssertionError: expected 3 to equal 4',
      { within: FAILING, after: ANY_LINE },
    ),
    failedTest(
      /:$/,
      '  1 failing\n\n  1) cart\n       adds tax:\n     AssertionError: expected 3 to equal 4',
      {
        within: FAILING,
        above: /^(?:Uncaught )?\w*(?:Error|Exception)\b/,
        before: /^\d+\) /,
        after: ANY_LINE,
      },
    ),
    testMention(/^\d+\) \S/, '  1 failing\n\n  1) cart\n       adds tax:\n     expected 3 to equal 4', {
      within: FAILING,
      after: /:$/,
    }),
    success(/^\d+ passing \(/, '  12 passing (40ms)'),
  ],
  karma: [
    status(
      'test',
      /: Executed \d+ of \d+ \(\d+ FAILED\)/,
      'Chrome Headless 120.0 (Linux x86_64): Executed 9 of 9 (1 FAILED) (0.1 secs / 0.1 secs)',
    ),
    failedTest(
      /^(?:Headless)?(?:Chrom|Firefox|PhantomJS|Safari|Edge|Electron|IE )[^(]*\([^)]*\) .* FAILED$/,
      'Chrome Headless 120.0 (Linux x86_64) Cart adds tax FAILED',
    ),
  ],
  'node:test, TAP, ava, bun and deno': [
    noise(/^not ok\b.*# (?:TODO|SKIP)/i, 'not ok 3 - rounds # TODO'),
    failedTest(/^not ok\b/, "not ok 1 - adds tax\n  ---\n  error: 'Expected values to be strictly equal'", {
      after: /^(?:error|message): |^# +(?!Subtest|tests|pass|fail)\S/,
    }),
    status('test', /^[#ℹ] fail +[1-9]|^✖ failing tests:/, '# fail 1'),
    failedTest(/^\(fail\) \S|^✘ \[fail\]: |^\S.* => \S+:\d+:\d+$/, '(fail) cart > adds tax [0.31ms]'),
    testMention(/^[✕✗✘✖×] (?!Build failed).*(?:\(\d[\d.]* ?m?s\)| \d+ms)$|^✕ \S/, '✕ adds tax (3 ms)'),
  ],
};
