import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  failureAttributes,
  isBare,
  KINDS,
  stepThatFailedJob,
} from '../../../src/analysis/failures/failure.ts';
import { KeptLines } from '../../../src/analysis/failures/kept-lines.ts';
import { PATTERNS } from '../../../src/analysis/failures/tools/index.ts';
import { actionHeader, EXIT_1, explain, logOf, ordinaryLines, scriptHeader } from '../../support/failures.ts';

const TS2322 = "cart.ts(12,7): error TS2322: Type 'string' is not assignable to type 'number'.";
const CANCELLED = '##[error]The operation was canceled.';
const END_OF_JOB = ['Post job cleanup.', '[command]/usr/bin/git version', 'Cleaning up orphan processes'];
const summaryOf = (...texts: string[]): string => explain([...texts, EXIT_1]).summary;
const fingerprintOf = (...texts: string[]): string => explain([...texts, EXIT_1]).fingerprint;
const jobSummary = (...texts: string[]): string | undefined => logOf(texts).explainJob()?.summary;

describe('the first line', () => {
  test('is a failed test, though errors and much output follow', () => {
    expect(summaryOf('--- FAIL: TestTax (0.01s)', ...ordinaryLines(20_000), 'Error: socket closed')).toBe(
      '--- FAIL: TestTax (0.01s)',
    );
  });

  test('is the first of a long list of errors', () => {
    const more = Array.from(
      { length: 5000 },
      (_, at) => `tax.ts(${at},1): error TS2304: Cannot find name 'a${at}'.`,
    );
    expect(summaryOf(TS2322, ...more)).toBe(TS2322);
  });

  test('is no error that the build survived', () => {
    expect(summaryOf('fatal: no tag found', ...ordinaryLines(80), 'The version must be raised.')).toBe(
      'The version must be raised.',
    );
    expect(
      summaryOf(TS2322, 'webpack compiled successfully', ...ordinaryLines(40), 'Error: no bucket named shop'),
    ).toBe('Error: no bucket named shop');
  });

  test('is no banner, count or exit code while anything else was said', () => {
    expect(
      summaryOf('shop/cart.go', 'ERROR: Build failed!', '1 error found', 'make: *** [fmt] Error 1'),
    ).toBe('shop/cart.go');
  });

  test('is no line of a diff, and no complaint of a clean-up', () => {
    const stale = 'Error: the generated files are stale';
    expect(summaryOf(stale, 'diff --git a/out.txt b/out.txt', `+${TS2322}`)).toBe(stale);
    expect(summaryOf(stale, 'Error response from daemon: No such container: db')).toBe(stale);
  });

  test('is never a line of the script', () => {
    const failure = explain([
      ...scriptHeader('grep -q tax cart.txt || exit 1\necho "error: no tax"'),
      EXIT_1,
    ]);
    expect(failure.cause.map(({ line }) => line)).toEqual([6, 1]);
    expect(isBare(failure.summary)).toBe(true);
    expect(isBare(TS2322)).toBe(false);
  });

  test('can be in a group that a script has named "Run"', () => {
    expect(summaryOf('##[group]Run the compiler', TS2322, '##[endgroup]')).toBe(TS2322);
  });

  test('is a warning where the tool says that warnings are errors', () => {
    const warning = 'warning: variable "tax" is unused';
    expect(
      summaryOf(
        warning,
        ...ordinaryLines(12),
        'Compilation failed due to warnings while using the --warnings-as-errors option',
      ),
    ).toBe(warning);
  });

  test.each(['##[error]', '#14 12.31 ', '[12:00:01] ', '│ '])('is shown without "%s"', (prefix) => {
    expect(summaryOf(prefix + TS2322)).toBe(TS2322);
  });

  test.each(['web:build: ', 'api-1  | ', '[build] ', 'apps/web build: ', 'npm error '])(
    'is found behind "%s"',
    (tag) => {
      const failure = explain([tag + TS2322, `${tag}Command failed with exit code 2.`, EXIT_1]);
      expect(failure).toMatchObject({
        summary: tag + TS2322,
        kind: 'compile',
        fingerprint: fingerprintOf(TS2322),
      });
    },
  );

  test('is what a carriage return drew last', () => {
    expect(explain([`Loading 10%\rLoading 20%\r${TS2322}\r`]).cause[0]).toEqual({ line: 1, text: TS2322 });
  });
});

test.each([
  ['network', 'Error: connect ECONNREFUSED 127.0.0.1:5432'],
  ['network', 'curl: (22) The requested URL returned error: 502'],
  ['credentials', 'curl: (22) The requested URL returned error: 403'],
  ['credentials', 'git@example.com: Permission denied (publickey).'],
  ['resource', 'Error: ENOSPC: no space left on device, write'],
  ['resource', 'FAILED t.py::test_fit - RuntimeError: CUDA out of memory'],
  ['dependency', "ModuleNotFoundError: No module named 'yaml'"],
  ['timeout', 'Error: context deadline exceeded'],
  ['test', '--- FAIL: TestConnectionRefused_OutOfMemory (0.00s)'],
  ['compile', "cart.ts(1,1): error TS2304: Cannot find name 'Unauthorized'."],
  ['other', 'Error: the changelog has no entry'],
])('the kind is %s for "%s"', (kind, line) => {
  expect(explain([line, EXIT_1]).kind).toBe(kind);
});

describe('the fingerprint', () => {
  test('does not depend on the order in which tests fail', () => {
    const [one, other] = ['test cart::adds ... FAILED', 'test tax::rounds ... FAILED'];
    expect(fingerprintOf(one, other)).toBe(fingerprintOf(other, one));
    expect(fingerprintOf(one)).not.toBe(fingerprintOf(other));
  });

  test('tells two reasons in one test apart, and one rule in two files', () => {
    const failed = '--- FAIL: TestTax (0.00s)';
    expect(fingerprintOf(failed, '    t_test.go:9: no rate')).not.toBe(
      fingerprintOf(failed, '    t_test.go:9: wrong total'),
    );
    const unused = "  3:7  error  'a' is never used  no-unused-vars";
    expect(fingerprintOf('src/cart.js', unused)).not.toBe(fingerprintOf('src/tax.js', unused));
  });

  test('holds the exit code where nothing better was said', () => {
    const codes = [1, 2, 137].map((code) =>
      explain(['Working', `##[error]Process completed with exit code ${code}.`]),
    );
    expect(new Set(codes.map(({ fingerprint }) => fingerprint)).size).toBe(3);
    expect(codes[2]!.kind).toBe('resource');
  });

  test('does not depend on the step', () => {
    expect(fingerprintOf(...scriptHeader('make a'), TS2322)).toBe(
      fingerprintOf(...scriptHeader('npm run b'), TS2322),
    );
    const timedOut = (name: string): string =>
      explain([`##[error]The action '${name}' has timed out after 5 minutes.`]).fingerprint;
    expect(timedOut('Test')).toBe(timedOut('Build'));
  });
});

describe('a step that was ended from outside', () => {
  const ENDS = { cancelled: 'v143d2d8a6770d21', timeout: 'v15c9f37cf1ccf89', runner: 'v144477ee26dcc9d' };
  const SHUTDOWN =
    '##[error]The runner has received a shutdown signal. This can happen when the runner service is stopped.';

  test.each([
    ['cancelled', [CANCELLED], 'failed'],
    ['cancelled', [], 'cancelled'],
    ['timeout', ["##[error]The action 'Test' has timed out after 1 minutes."], 'failed'],
    ['timeout', [CANCELLED], 'timed-out'],
    ['runner', [SHUTDOWN, CANCELLED], 'cancelled'],
    ['runner', ['##[error]Process completed with exit code 143.', SHUTDOWN], 'failed'],
    ['runner', [], 'runner-died'],
  ] as const)('is %s after %j, given %s', (kind, last, end) => {
    const failure = explain([...scriptHeader('make'), 'Waiting for the database', ...last], end);
    expect(failure).toMatchObject({ kind, fingerprint: ENDS[kind] });
    expect(failure.cause).toContainEqual({ line: 5, text: 'Waiting for the database' });
  });

  test('still shows a test that had failed', () => {
    const { cause } = explain(['--- FAIL: TestTax (0.00s)', ...ordinaryLines(50), CANCELLED]);
    expect(cause[0]!.text).toBe('The operation was canceled.');
    expect(cause.map(({ line }) => line)).toContain(1);
  });

  test('is not one whose program says that an operation was canceled', () => {
    expect(explain(['The operation was canceled.', EXIT_1]).kind).toBe('other');
  });

  test('has a summary though it printed nothing', () => {
    expect(failureAttributes(explain([], 'runner-died'))).toEqual({
      'github.failure.summary': 'The runner stopped before the step ended.',
      'github.failure.fingerprint': ENDS.runner,
      'error.type': 'runner',
    });
  });
});

describe("a whole job's log", () => {
  const failedStep = [...scriptHeader('tsc'), TS2322, EXIT_1];

  test('gives the first failed step, and not one that cleans up', () => {
    const log = logOf([
      ...failedStep,
      ...scriptHeader('docker rm db'),
      'Error: No such container: db',
      EXIT_1,
      ...END_OF_JOB,
    ]);
    expect(log.explainJob()).toMatchObject({ summary: TS2322, step: 'Run tsc' });
  });

  test('passes over a failed step after which the job went on', () => {
    const tolerated = [...scriptHeader('docker pull cache'), 'Error: no such image', EXIT_1];
    expect(jobSummary(...tolerated, ...actionHeader('actions/setup-node@v4'), ...failedStep)).toBe(TS2322);
  });

  test("gives an action's own error", () => {
    expect(jobSummary(...actionHeader('shop/deploy@v1'), '##[error]No such site: shop', ...END_OF_JOB)).toBe(
      'No such site: shop',
    );
  });

  test('gives the exception of an action that died, for which the runner adds no line', () => {
    const died = ['TypeError: site is not a function', '    at main (/a/index.js:3:9)', 'Node.js v20.11.0'];
    expect(jobSummary(...actionHeader('shop/deploy@v1'), ...died, ...END_OF_JOB)).toBe(died[0]);
  });

  test('gives the last error of a job whose log breaks off', () => {
    expect(jobSummary("Current runner version: '2.336.0'", ...scriptHeader('tsc'), TS2322)).toBe(TS2322);
  });

  test('gives the error of a post step, though the steps before it passed', () => {
    const post = ['Post job cleanup.', '##[error]No such site: shop'];
    expect(jobSummary(...post, 'Post job cleanup.', 'Cache saved with key: npm-1')).toBe(
      'No such site: shop',
    );
  });

  test.each([
    [
      "a program's notice that an action passed on as an error",
      [...actionHeader('actions/setup-python@v2'), '##[error][notice] A new release of pip', ...END_OF_JOB],
    ],
    [
      'an error from which an action recovered',
      [...actionHeader('shop/retry@v3'), '##[error]No reply', 'Command completed after 2 attempt(s).'],
    ],
    [
      "an action's error after which the job built",
      [...actionHeader('shop/label@v1'), '##[error]No label', ...scriptHeader('npm test'), ...END_OF_JOB],
    ],
    [
      "an annotation in a service container's log",
      [...scriptHeader('make'), 'Print service container logs: db', '##[error]no such role', ...END_OF_JOB],
    ],
    [
      'a test that passed on its retry',
      [
        'TRY 1 FAIL [   0.1s] shop cart::adds_tax',
        'TRY 2 PASS [   0.1s] shop cart::adds_tax',
        'Summary [   0.2s] 1 test run: 1 passed (1 flaky), 0 skipped',
      ],
    ],
    [
      'errors that a passing step printed',
      [...scriptHeader('make'), 'Error: boom', 'FAIL: flaky', ...END_OF_JOB],
    ],
    ['the log of one passing step', [...scriptHeader('make'), 'Error: boom']],
    ["a passing script's annotation", [...scriptHeader('tsc || true'), `##[error]${TS2322}`, ...END_OF_JOB]],
    [
      'an error after which the job went on',
      [...actionHeader('shop/label@v1'), '##[error]No label', ...actionHeader('actions/checkout@v4')],
    ],
    [
      'a job that saved its cache, as only a passing one does',
      [...failedStep, 'Post job cleanup.', 'Cache saved with key: npm-1'],
    ],
    ['plain output that ends well', ['Error: retrying', '=== 5 passed in 0.12s ===']],
    ['plain output with warnings', ['cart.c:3:7: warning: unused variable', '0 errors, 1 warning']],
    ['a verdict of success', ['error: no tag', 'Done. Your build exited with 0.']],
  ])('shows no failure in %s', (_, lines) => {
    expect(jobSummary(...lines)).toBeUndefined();
  });

  test.each([
    [
      'Travis CI',
      [
        'travis_time:start:1',
        TS2322,
        'The command "tsc" exited with 2.',
        'travis_time:start:2',
        'a.c:1:1: error: later',
      ],
    ],
    [
      'Jenkins',
      [
        TS2322,
        "Build step 'Execute shell' marked build as failure",
        'a.c:1:1: error: later',
        'Finished: FAILURE',
      ],
    ],
    [
      'GitLab CI',
      [
        'section_start:1:step_script',
        TS2322,
        'section_start:2:after_script',
        'a.c:1:1: error: later',
        'ERROR: Job failed: exit code 1',
      ],
    ],
  ])('of %s ends at the failed command', (_, lines) => {
    expect(jobSummary(...lines)).toBe(TS2322);
  });
});

describe('the step that failed a job', () => {
  const step = (script: string, line: string, tolerated = false) => ({
    failure: explain([...scriptHeader(script), line, EXIT_1]),
    tolerated,
  });
  const compile = step('tsc', TS2322, true);

  test('is the first that was not tolerated', () => {
    const steps = [compile, step('./deploy.sh', ''), step('./clean.sh', 'Error: no')];
    expect(stepThatFailedJob(steps)).toBe(steps[1]);
    expect(stepThatFailedJob([compile])).toBeUndefined();
  });

  test('is a tolerated one, if a later step only reports it', () => {
    const report = step(
      'if [ "failure" != success ]; then\n  echo "The compiler is unhappy"\n  exit 1\nfi',
      'The compiler is unhappy',
    );
    expect(stepThatFailedJob([compile, report])).toBe(compile);
    expect(stepThatFailedJob([report])).toBe(report);
  });
});

test('attributes keep to their sizes, and hold every line in order', () => {
  const long = [3, 1, 2].map((line) => ({ line, text: `${line}${'😀'.repeat(500)}` }));
  const attributes = failureAttributes({ ...explain([TS2322]), cause: long, summary: long[0]!.text });
  const excerpt = String(attributes['github.failure.excerpt']);
  expect(String(attributes['github.failure.summary'])).toMatch(/^3(?:😀){149}…$/u);
  expect(Buffer.byteLength(excerpt)).toBeLessThanOrEqual(2048);
  expect(excerpt).toMatch(/^1😀+…\n2😀+…\n3😀+…$/u);
  expect(attributes['github.failure.line']).toBe(3);
});

test('what is kept of a step is bounded', () => {
  const kept = new KeptLines();
  for (let line = 1; line <= 20_000; line++) kept.add(line, `error ${'x'.repeat(2000)}`);
  expect(kept.lines().length).toBeLessThanOrEqual(1100);
  expect(kept.lines().every(({ text }) => text.length <= 1000)).toBe(true);
});

test('any lines give a well-formed failure, however they are grouped into records', () => {
  const known = fc.constantFrom(
    ...PATTERNS.flatMap(({ example }) => example.split('\n')),
    ...scriptHeader('make'),
    ...END_OF_JOB,
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(known, fc.string()), { maxLength: 40, size: 'max' }), (lines) => {
      const failure = explain(lines);
      expect(explain([lines.join('\n')])).toEqual(failure);
      expect(KINDS).toContain(failure.kind);
      expect(failure.cause.length).toBeLessThanOrEqual(10);
      for (const { line, text } of failure.cause) expect(lines[line - 1]).toContain(text);
    }),
    { seed: 17, numRuns: 150 },
  );
});
