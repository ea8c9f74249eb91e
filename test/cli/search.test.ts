import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { wantsColour } from '../../src/cli/shared/colour.ts';
import { at, flakyHistory, job, numbered, record, START } from '../support/stored-records.ts';
import { runCli, scratch, startCli, until } from '../support/cli.ts';
import { startServe, useServe } from '../support/serve.ts';

const server = useServe();
const HOSTILE = 'hostile \x1b]0;title\x07 \x1b[2J \x9b31m \r \x7f \u202e';
const CONTROL = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]/;
const PLAIN = { FORCE_COLOR: undefined, NO_COLOR: undefined };
const search = (args, env = PLAIN) => runCli(['search', ...args, '--server', server.url], env);
const bodiesIn = (stdout) =>
  stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line).body);

beforeAll(() =>
  server.send([
    ...flakyHistory(),
    ...job('many', { repo: 'acme/many', steps: [{ name: 'Count', lines: numbered(2500) }] }),
    ...job('hostile', { branch: HOSTILE, steps: [{ name: HOSTILE, lines: [HOSTILE] }] }),
  ]),
);

test('prints each match with its time, level and source, and exits as grep does', async () => {
  expect(await search(['timeout', '-repo:other/*', 'branch:main'])).toEqual({
    code: 0,
    stdout:
      '2026-03-02T12:00:10.000Z error [acme/shop › main › run 700 › test › Test]: Timeout after 7.5s in /tmp/run-Lm2/db.sock (commit 1234567)\n',
    stderr: '',
  });
  expect(await search(['absent'])).toEqual({ code: 1, stdout: '', stderr: '' });
  expect(await search(['timeout brnach:main'])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/Did you mean branch\?.*\n {2}timeout brnach:main\n {10}\^{6}\n$/),
  });
});

test('shows the latest matches, oldest first, across pages', async () => {
  const { stdout, stderr } = await search(['line', '--json', '--limit', '2100']);
  expect(bodiesIn(stdout)).toEqual(numbered(2500).slice(400));
  expect(stderr).toContain('Raise --limit');
});

test('keeps to --since and --until, of which the second is not included', async () => {
  const period = ['--since', '2026-03-02T13:00:10.0000002+01:00', '--until', '2026-03-03T12:00:10.0000002Z'];
  expect(bodiesIn((await search(['timeout', '--json', ...period])).stdout)).toEqual([
    expect.stringContaining('7.5s'),
  ]);
});

test('shows context once, and sets apart runs of lines', async () => {
  const { stdout } = await search(['repo:acme/many github.log.line:5,7,20', '--context', '1']);
  expect(stdout.replace(/^.*\]/gm, '')).toBe(
    '- line 4\n: line 5\n- line 6\n: line 7\n- line 8\n--\n- line 19\n: line 20\n- line 21\n',
  );
});

test("takes grep's flags", async () => {
  const shown = async (...args) => (await search(['-i', ...args])).stdout.replace(/^.*\]/gm, '');
  expect(await shown('"LINE 2499"', '-C', '1')).toBe('- line 2498\n: line 2499\n- line 2500\n');
  expect(await shown('-B2', '-F', 'line 2499')).toBe('- line 2497\n- line 2498\n: line 2499\n');
  expect(await shown('-A', '1', '-E', '^line (7|x/y)$')).toBe(': line 7\n- line 8\n');
  expect((await search(['-v', 'timeout'])).stderr).toContain('-v is no flag of search');
});

test('finds a pasted line, and says how it read it', async () => {
  const { code, stdout, stderr } = await search(['db.sock (commit 9fce', '--json']);
  expect([code, bodiesIn(stdout)]).toEqual([0, [expect.stringContaining('5012ms')]]);
  expect(stderr).toContain(`Searching for '"db.sock (commit 9fce"'`);
  expect((await search(['bbbbbbb', '--count-by', 'branch'])).stdout).toMatch(/^\d+ {2}fix\/cart\n$/);
});

test("gives a hint for another tool's habit", async () => {
  expect(await search(['level=error', 'or', 'panic'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`Try: runnertap search 'level:error OR panic'`),
  });
});

test('counts by a field', async () => {
  expect((await search(['timeout', '--count-by', 'repo'])).stdout).toBe('2  acme/shop\n1  other/billing\n');
  expect((await search(['timeout', '--count-by', 'level', '--json'])).stdout).toBe(
    '{"field":"level","value":"error","count":3}\n',
  );
});

test('lets no control character of a log reach the terminal', async () => {
  const [text, counts, json, coloured] = await Promise.all([
    ...[[], ['--count-by', 'branch'], ['--json']].map((flags) => search(['hostile', ...flags])),
    search(['hostile'], { ...PLAIN, FORCE_COLOR: '1' }),
  ]);
  for (const { stdout } of [text, counts, json]) {
    expect(stdout).toContain('hostile');
    expect(stdout).not.toMatch(CONTROL);
  }
  expect(bodiesIn(json.stdout)).toEqual([HOSTILE]);
  expect(coloured.stdout).toContain('\x1b[1;30;43mhostile\x1b[0m');
  expect(coloured.stdout.replace(/\x1b\[[\d;]+m/g, '')).toBe(text.stdout);
});

test('uses colour on a terminal, unless told not to', () => {
  expect([wantsColour({}, true), wantsColour({}, false), wantsColour({ NO_COLOR: '1' }, true)]).toEqual([
    true,
    false,
    false,
  ]);
});

test('ends quietly when its reader has gone', async () => {
  const run = startCli(['search', 'line', '--limit', '2500', '--server', server.url]);
  run.child.stdout.destroy();
  expect([await run.exited, run.stderr]).toEqual([0, '']);
});

test('follows, showing each line once, across a restart of the server', async () => {
  const data = ['--data', scratch()];
  let own = await startServe(data);
  onTestFinished(() => own.stop());
  const lines = numbered(3, 'tick').map((body, index) =>
    record(body, { time: at(START - index), attributes: { 'log.record.uid': body } }),
  );
  await own.send(lines.slice(0, 1));
  const run = startCli(['search', 'tick', '--follow', '--json', '--server', own.url]);
  await until(() => run.stdout.includes('tick 1'));
  await own.send(lines.slice(0, 2));
  await until(() => run.stdout.includes('tick 2'));
  await own.stop();
  await until(() => run.stderr.includes('Cannot reach'));
  own = await startServe([...data, '--port', new URL(own.url).port]);
  await own.send(lines);
  await until(() => run.stdout.includes('tick 3'));
  expect(await run.stop('SIGINT')).toBe(0);
  expect(bodiesIn(run.stdout)).toEqual(numbered(3, 'tick'));
});

test.each([
  [['--since', 'yesterday'], '--since is "yesterday"'],
  [['--limit', '0'], '--limit is "0"'],
  [['--follow', '--count-by', 'repo'], 'does not go with'],
])('refuses %j', async (args, message) => {
  expect(await search(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
