// PHP's tools.
import { ANY_LINE, cause, failedTest, fault, status, success, wrapper, type Tools } from '../pattern.ts';

export const PHP: Tools = {
  'phpunit and pest': [
    failedTest(
      /^\d+\) [\w\\]+::\w+/,
      'There was 1 failure:\n\n1) CartTest::testTax\nFailed asserting that 3 is identical to 4.',
      {
        within: /^There (?:was|were) \d+ (?:failure|error)s?:/,
        after: ANY_LINE,
        until: /^There (?:was|were) \d+ (?:skipped|incomplete|risky)/,
      },
    ),
    failedTest(/^FAILED +[\w\\]+ > /, '   FAILED  Tests\\CartTest > it adds tax'),
    status(
      'test',
      /^(?:FAILURES|ERRORS)!$|^There (?:was|were) \d+ (?:failure|error)s?:|^Tests: \d+, Assertions: \d+, (?:Errors|Failures)/,
      'FAILURES!',
    ),
    success(/^OK \(\d+ tests?, /, 'OK (4 tests, 9 assertions)'),
  ],
  php: [
    cause(
      'compile',
      /^(?:PHP )?Parse error: /,
      'PHP Parse error:  syntax error, unexpected token "}" in /app/cart.php on line 3',
    ),
    cause(
      'crash',
      /^PHP Fatal error: |^Fatal error: .* in \S+\.php/,
      'PHP Fatal error:  Uncaught Error: Class "Tax" not found in /app/cart.php:3',
    ),
    fault(
      'other',
      /^In \S+\.php line \d+:$/,
      'In Kernel.php line 9:\n  Environment variable not found: "DATABASE_URL".',
      { below: true },
    ),
  ],
  composer: [
    fault(
      'dependency',
      /^\[[\w\\]*Exception\]$/,
      '  [Composer\\Downloader\\TransportException]\n  The file could not be downloaded',
      { below: true },
    ),
    cause(
      'dependency',
      /^Problem \d+$/,
      '  Problem 1\n    - Root composer.json requires shop/tax, it could not be found in any version.',
      { below: true },
    ),
    wrapper(
      'dependency',
      /^Your (?:requirements could not be resolved|lock file does not contain a compatible)/,
      'Your requirements could not be resolved to an installable set of packages.',
    ),
    status(
      'other',
      /^Script .* returned with error code/,
      'Script phpunit handling the test event returned with error code 1',
    ),
  ],
  'phpstan, psalm, phpcs and php-cs-fixer': [
    cause(
      'lint',
      /^Line {2,}\S+\.php/,
      ' Line   src/Cart.php\n ------ ------\n  9      Call to an undefined method Cart::tax().',
      { below: true, before: /^Line / },
    ),
    cause(
      'lint',
      /^ERROR: [A-Z]\w+ - \S+:\d+|^\d+\) \S+\.php(?: \(.*\))?$/,
      'ERROR: UndefinedMethod - src/Cart.php:9:16 - Method Cart::tax does not exist',
    ),
    cause(
      'lint',
      /^(?:\d+ +\| )?ERROR +\| /,
      'FILE: /app/src/Cart.php\n 9 | ERROR | [x] Expected 1 space after comma',
      { before: /^FILE: / },
    ),
    status('lint', /^\[ERROR\] Found \d+ errors?|^FOUND \d+ ERRORS?/, ' [ERROR] Found 1 error'),
  ],
};
