// Forms that many tools share, for one that has no entry of its own. A line that none of them takes is judged by its
// severity, and then by its words.
import {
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
  verdicts: [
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
      /^(?:All (?:tests|checks) (?:have )?passed|Success: no issues|Build complete|OK$)/,
      'All checks passed!',
    ),
  ],
};
