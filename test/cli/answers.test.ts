// `failures`, and `explain` of a stored job.
import { beforeAll, expect, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { fingerprintFor, ran } from '../support/job-history.ts';
import { useServe } from '../support/serve.ts';

const FLAKY = 'FAIL checkout \x1b]0;title\x07';
const server = useServe();
const run = (...args) => runCli([...args, '--server', server.url]);

beforeAll(() => {
  const compile = ran('204', 3, {
    branch: 'fix',
    fails: 'a.ts(1,1): error TS2322',
    kind: 'compile',
    seconds: 900,
  });
  compile.at(-1).attributes['github.failure.excerpt'] = 'starting\na.ts(1,1): error TS2322';
  return server.send([
    ...ran('201', 0, { fails: FLAKY, commit: 'abc1234' }),
    ...ran('202', 1, { commit: 'abc1234' }),
    ...ran('203', 2, { fails: FLAKY }),
    ...compile,
  ]);
});

test('failures --json prints one object for each fingerprint, commonest first', async () => {
  const { code, stdout } = await run('failures', '--json');
  expect(code).toBe(0);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { fingerprint: fingerprintFor(FLAKY), summary: FLAKY, jobs: 2, passedOnRerun: 1 },
    { kind: 'compile', jobs: 1 },
  ]);
});

test('failures takes a query and an order, and keeps control characters from the terminal', async () => {
  const { stdout } = await run('failures', '--sort', 'lost');
  expect(stdout.match(/^\d .*/gm)).toEqual([
    '1  a.ts(1,1): error TS2322',
    '2  FAIL checkout \\x1b]0;title\\x07',
  ]);
  expect(stdout).toContain('1 of 1 re-run passed');
  expect((await run('failures', 'kind:test')).stdout).not.toContain('TS2322');
  expect(await run('failures', 'repo:acme/none')).toMatchObject({
    code: 0,
    stdout: '',
    stderr: expect.stringContaining('No failed job matches.'),
  });
  expect((await run('failures', '--limit', '1')).stderr).toContain('1 of 2 failures, in 3 jobs');
});

test.each(['201', 'https://github.com/acme/shop/actions/runs/201'])(
  'explain %s adds the verdict',
  async (target) => {
    const { code, stdout } = await run('explain', target);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^FAIL checkout \\x1b.*\n\nFlaky\. .*\n- /);
  },
);

test("explain --json has the shape that it has for a file, and the cause's line numbers", async () => {
  expect(JSON.parse((await run('explain', '--branch', 'fix', '--json')).stdout)).toMatchObject({
    cause: [
      { line: 2, text: 'a.ts(1,1): error TS2322' },
      { line: 1, text: 'starting' },
    ],
    kind: 'compile',
    step: 'Test',
    verdict: { kind: expect.any(String) },
  });
  const passed = JSON.parse((await run('explain', '202', '--json')).stdout);
  expect([passed.cause, passed.fingerprint]).toEqual([[], undefined]);
});

test.each([
  [['explain', '999'], 'No such job or run is stored.'],
  [['explain', 'missing.log'], 'missing.log does not exist.'],
  [['failures', 'result:sideways'], 'sideways'],
])('%j names the mistake', async (args, message) => {
  expect(await run(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
