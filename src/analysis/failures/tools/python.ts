// Python's test runners, checkers and package managers.
import {
  cause,
  error,
  failedTest,
  fault,
  noise,
  status,
  success,
  testMention,
  wrapper,
  type Tools,
} from '../pattern.ts';

export const PYTHON: Tools = {
  pytest: [
    failedTest(
      /^FAILED \S+(?:::|\.py\b)|^ERROR \S+(?:::\S.*|\.(?:py|ipynb|rst|md)) - \S/,
      'FAILED tests/test_cart.py::test_tax - assert 3 == 4',
    ),
    testMention(
      /^\S+::\S.* (?:FAILED|ERROR)(?: +\[ *\d+%\])?$|^\[gw\d+\].* (?:FAILED|ERROR) |^ERROR \S+::/,
      'tests/test_cart.py::test_tax FAILED [ 50%]',
    ),
    testMention(
      /^_+ (?!ERROR collecting|summary|coverage)\S.* _+$/,
      '=== FAILURES ===\n____ test_tax ____\nE   assert 3 == 4',
      { within: /^=+ (?:FAILURES|ERRORS) =/, after: /^E {2,}\S/ },
    ),
    cause('test', /^E {3,}(?:assert |(?:\w+\.)*[A-Z]\w*(?::|$)|fixture ')/, "E   KeyError: 'price'"),
    wrapper(
      'test',
      /^_+ ERROR collecting |^ERROR \S+\.py$|^ImportError while (?:importing test|loading conftest)/,
      'ERROR tests/test_cart.py',
    ),
    cause(
      'test',
      /^(?:FAIL|ERROR:) (?:Required test coverage|Coverage failure)|^Coverage failure: |^ERROR: (?:file or directory )?not found: /,
      'FAIL Required test coverage of 90% not reached. Total coverage: 71.00%',
    ),
    status(
      'test',
      /^=+ (?:FAILURES|ERRORS) =|^(?:=+ )?(?:\d+ \w+, )*[1-9]\d* (?:failed|errors?)\b.* in \d|^!+ (?:Interrupted|stopping after)/,
      '=== 1 failed, 4 passed in 0.12s ===',
    ),
    success(/^(?:=+ )?\d+ passed\b.* in \d/, '=== 5 passed in 0.12s ==='),
    noise(
      /^=+ [a-z ]+ =+$|^-+ (?:Captured|generated xml|coverage:) |^-- Docs: |^\S+\.py:\d+: (?:in \S+|\w+(?:Error|Exception))$/,
      '=== short test summary info ===',
    ),
  ],
  unittest: [
    testMention(
      /^Failed example:$/,
      'File "docs/cart.rst", line 12, in default\nFailed example:\n    total()',
      { before: /^File "/ },
    ),
    failedTest(/^(?:FAIL|ERROR): \S/, `FAIL: The cart adds tax.\n${'-'.repeat(70)}\nAssertionError: 3 != 4`, {
      above: /^-{70}$/,
      after: /^[\w.]+(?:Error|Exception)\b/,
    }),
    failedTest(
      /^(?:FAIL|ERROR): (?:\w+ \([\w.]+\)|test\w+(?: \[|$)|\w+(?:\.\w+)*\.test\w+|Failure: )/,
      'FAIL: test_tax (tests.CartTest.test_tax)\nAssertionError: 3 != 4',
      { after: /^[\w.]+(?:Error|Exception)\b/ },
    ),
    testMention(/ \.\.\. (?:FAIL|ERROR)$/, 'test_tax (tests.CartTest.test_tax) ... FAIL'),
    status('test', /^FAILED \(\w+=\d/, 'FAILED (failures=1)'),
  ],
  'mypy and pyright': [
    cause(
      'compile',
      /^\S+\.pyi?:\d+(?::\d+)?(?::| -) error: /,
      'cart.py:3: error: Incompatible return value type (got "str", expected "int")  [return-value]',
    ),
  ],
  'flake8, pylint and ruff': [
    cause(
      'lint',
      /^\S+\.(?:pyi?|pyx|ipynb):(?:cell \d+:)?\d+:(?:\d+:)? \[?[A-Z]{1,5}\d{3,4}\b|^[CRWEF]: *\d+, *\d+: /,
      "cart.py:1:1: F401 'os' imported but unused",
    ),
    cause(
      'lint',
      /^[A-Z]{1,5}\d{3,4} (?:\[\*\] )?[A-Z`]/,
      'F401 [*] `os` imported but unused\n --> cart.py:1:8',
      { after: /^--> / },
    ),
    status(
      'lint',
      /^\[\*\] \d+ fixable|^Your code has been rated at/,
      '[*] 1 fixable with the `--fix` option.',
    ),
  ],
  'black and isort': [
    cause(
      'lint',
      /^[Ww]ould reformat:? \S|Imports are incorrectly sorted|^error: cannot format |^reformatted \S/,
      'would reformat /app/cart.py',
    ),
    status(
      'lint',
      /^\d+ files? would be reformatted|^Oh no! /,
      '1 file would be reformatted, 3 files would be left unchanged.',
    ),
  ],
  pip: [
    noise(
      /^(?:ERROR: )?pip's dependency resolver does not currently|^╰─> (?:\[\d+ lines|See above)|^\[end of output\]|^ERROR: Ignored the following|^exit code: \d/,
      '╰─> See above for output.',
    ),
    cause(
      'dependency',
      /^(?:ERROR: )?(?:Could not find a version that satisfies|Cannot install .* conflicting dependencies|Package '[^']+' requires a different Python|Could not open requirements file|Invalid requirement|THESE PACKAGES DO NOT MATCH|\S+ is not a (?:valid editable|supported wheel))|^error: externally-managed-environment|^\S+ requires Python '/,
      'ERROR: Could not find a version that satisfies the requirement cart==9.9 (from versions: 1.0)',
    ),
    fault(
      'dependency',
      /^(?:ERROR: )?(?:No matching distribution found|ResolutionImpossible)/,
      'ERROR: No matching distribution found for cart==9.9',
    ),
    wrapper(
      'dependency',
      /^error: (?:subprocess-exited-with-error|metadata-generation-failed|legacy-install-failure|failed-wheel-build)|^× (?:.* did not run successfully|Encountered error while|Failed to (?:download and )?build)|^(?:ERROR: )?(?:Failed building wheel|Failed to build |Could not build wheels|Command errored out|Command ".*" failed with error code)|finished with status 'error'|^error: command '\S+' failed|^RuntimeError: Error compiling objects|returned an error$|^\S*BackendException|Backend subprocess exited/,
      '  × Building wheel for cart (pyproject.toml) did not run successfully.',
    ),
    success(/^Successfully installed /, 'Successfully installed cart-1.0'),
  ],
  'uv, poetry and conda': [
    cause(
      'dependency',
      /^× No solution found when resolving/,
      '× No solution found when resolving dependencies:\n╰─▶ Because there is no version of cart==9.9, your requirements are unsatisfiable.',
    ),
    cause(
      'dependency',
      /^(?:error: )?The lockfile at .* needs to be updated|pyproject\.toml changed significantly|poetry\.lock is not (?:consistent|up to date)|^Because \S+ (?:\S+ )?depends on |^(?:PackagesNotFound|Unsatisfiable|LibMambaUnsatisfiable|CondaHTTP)Error\b|^ResolvePackageNotFound|Could not solve for environment specs/,
      'pyproject.toml changed significantly since poetry.lock was last generated. Run `poetry lock` to fix the lock file.',
    ),
  ],
  'tox and nox': [
    status(
      'other',
      /^ERROR: +(?:InvocationError|\S+ commands failed)|^\S+: (?:exit [1-9]\d* \(|FAIL (?:code|✖))|^evaluation failed :\(|^nox > (?:Command|Session) .* failed/,
      '  py311: FAIL code 1 (2.31=setup[1.90]+cmd[0.41] seconds)',
    ),
  ],
  'sphinx and mkdocs': [
    error(
      'lint',
      /^\S+\.(?:rst|md|txt|py)(?::docstring of \S+)?:\d*:? (?:WARNING|ERROR|CRITICAL): /,
      'docs/cart.rst:12: WARNING: undefined label: tax',
    ),
    cause(
      'lint',
      /^Warning, treated as error:/,
      'Warning, treated as error:\ndocs/cart.rst:12:Unknown target name',
      { below: true },
    ),
    status(
      'lint',
      /^build finished with problems|Aborted with \d+ warnings in strict mode/,
      'build finished with problems, 1 warning.',
      { blamesWarnings: true },
    ),
  ],
  python: [
    wrapper(
      'other',
      /^(?:subprocess\.)?CalledProcessError: |^Exception: Command failed/,
      "subprocess.CalledProcessError: Command '['make']' returned non-zero exit status 2.",
    ),
    fault(
      'compile',
      /^(?:Syntax|Indentation|Tab)Error: /,
      '  File "cart.py", line 3\nSyntaxError: invalid syntax',
      { before: /^File "|^\S+\.[cm]?js:\d+$/ },
    ),
    fault(
      'dependency',
      /^(?:ModuleNotFound|Import)Error: |: No module named \S+$/,
      "ModuleNotFoundError: No module named 'yaml'",
    ),
  ],
};
