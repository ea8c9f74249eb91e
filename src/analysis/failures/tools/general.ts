// Forms that many tools share, for one that has no entry of its own. A line that none of them takes is judged by its
// severity, and then by its words.
import {
  wrapper,
  error,
  fault,
  hint,
  progress,
  status,
  success,
  testMention,
  warning,
  type Tools,
} from '../pattern.ts';

export const GENERAL: Tools = {
  'failed tests': [
    status(
      'test',
      /^(?:\w+:? +)?(?:\d+ \w+[,;] )*[1-9]\d* (?:(?:of \d+ )?(?:tests?|specs?|scenarios?) )?fail(?:ed|ures?|ing)\b/,
      '3 passed, 1 failed',
    ),
    status(
      'test',
      /^\d+ (?:scenarios?|steps?) \(.*\b[1-9]\d* failed|^\d+ out of \d+ tests failed|^Test suite \S+ FAIL$|^(?:Failed tests|Some tests failed)(?:: \d+|\.?)$|\bTests? failed[.!]?$|^Suite result: FAILED/,
      '3 scenarios (2 passed, 1 failed)',
    ),
    testMention(
      /\bTEST FAIL(?:URE|ED)\b.{4}|:\d+:\w+:FAIL\b|[a-z].*: +FAIL(?: \([\d.]+s\))?$|\| FAIL \|$|^\[FAIL[:.] .*\] \w|^Testcase: .*\s(?:FAILED|Caused an ERROR)$|: ERROR: (?:CHECK|REQUIRE)\w*\(/,
      'test/test_cart.c:21:test_adds_tax:FAIL: Expected 4 Was 3',
    ),
    testMention(/^--- Failed (?:scenarios|steps):$/, '--- Failed scenarios:\n    features/cart.feature:12', {
      below: true,
    }),
    testMention(
      /^(?:\[ ?FAIL(?:ED)? ?\]:?|FAIL(?:ED)?:?) +(?!(?:Build|to|with|in) )[\w/.]*[A-Za-z].{3}|\.\.\. ?\[?FAIL(?:ED)?\]?(?: \(.*\))?$/,
      'FAIL: cart/adds-tax.sh',
    ),
    fault(
      'test',
      /^(?:[\w.]+\.)?Assertion(?:Failed)?Error\b|^Failure\/Error: |^[Aa]ssertion .*failed|^Failed asserting /,
      'AssertionError: expected 3 to equal 4',
    ),
  ],
  exceptions: [
    error(
      'other',
      /^(?:Uncaught |Unhandled exception\. |Exception in thread "[^"]*" )?(?:[\w$]+(?:\.|::|\\))*[A-Z][\w$]*(?:Error|Exception)(?: \[\w+\])?: \S/,
      'java.lang.IllegalStateException: Failed to load the context\nCaused by: java.io.IOException: closed',
      { after: /^Caused by: \S/ },
    ),
    error(
      'other',
      /^(?:[a-z_]\w*\.)+[A-Z]\w*(?::|$)/,
      'Traceback (most recent call last):\nbotocore.exceptions.NoRegion: Name a region.',
      { within: /^Traceback \(most/ },
    ),
  ],
  'places in files': [
    warning(/^\S+:\d+(?::\d+)?:? (?:\w*[Ww]arning|WARNING)\b/, 'cart.c:3:7: warning: unused variable'),
    error(
      'lint',
      /^[\w./\\@-]+\.[A-Za-z]{1,8}:\d+:\d+:? +\S+ \S/,
      'api/cart.proto:3:1:  Field name should be lower_snake_case.',
    ),
  ],
  'log lines': [
    error('other', /^(?:error|fatal|critical) +[-|] +\S/, 'error - 08:00:01 -- The token is not valid'),
  ],
  verdicts: [
    wrapper(
      'other',
      /^(?:ERROR: )?Error during \S+ (?:\S+ )?execution$|^\S+ (?:\S+ ){0,2}(?:found|detected|reported) (?:[1-9]\d* )?(?:linting )?(?:failure|error|problem|issue|violation)s?[.!]?$/,
      'HTML-Proofer found 1 failure!',
    ),
    hint(
      'other',
      /^(?:(?:Error|ERROR|error): )?(?:[\w-]+ ){1,3}(?:failed|exited with an error|encountered an error)[.!]?$/,
      'Error: Storybook build failed.',
    ),
    status(
      'other',
      /^(?:(?:error|fatal|\S+):? )?(?:\S+ ){0,4}(?:exited|failed|finished|terminated|returned) with (?:a )?(?:non-zero )?(?:exit |error |return )?(?:code|status)(?: code)?(?::? ['(]?-?[1-9]\d*)?\W*$|^(?:Error: )?exit (?:status|code):? [1-9]\d*$/i,
      'Error: deploy.sh failed with exit code 3',
    ),
    progress(
      /^(?:0|[Nn]o) (?:errors?|failures?|issues|problems)\b|\b(?:[Ff]ail(?:ed|ures)|[Ee]rrors): +0\b|\b0 (?:failed|failures|errors)\b/,
      'No errors found.',
    ),
    success(
      /^(?:All (?:tests|checks) (?:have )?passed|Success: no issues|Build complete|OK$)|^(?:\w+ ){1,2}is (?:up|ready|healthy)[.!]?$/,
      'All checks passed!',
    ),
  ],
};
