import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compilePredicate } from '../../../src/query/predicate.ts';
import { readSearch } from '../../../src/query/search/read-search.ts';

const SHA = '9fceb02d0ae598e95dc970b74767f19372d61af8';
const OF_JOB = {
  'github.repository': 'acme/shop',
  'cicd.pipeline.run.id': '14460881260',
  'cicd.pipeline.task.run.id': '40685651258',
  'github.run.attempt': '2',
  'vcs.ref.head.revision': SHA,
  'vcs.change.id': '42',
};

/** A line is its text, or its text and attributes. */
async function search(typed, lines) {
  const records = lines
    .map((line) => [line].flat())
    .map(([body, attributes = {}]) => ({ body, severity: 9, attribute: (name) => attributes[name] }));
  const matching = (query) => records.filter(compilePredicate(query)).map(({ body }) => body);
  let probes = 0;
  const { query, ...notes } = await readSearch(
    typed,
    async (asked) => (probes++, matching(asked).length > 0),
  );
  return { found: matching(query), probes, ...notes };
}

describe('a pasted line is found', () => {
  test.each([
    'at main (app.ts:12:7)',
    'expected main() to return',
    '1) cart total',
    'unterminated "string',
    'npm error code -1',
    'path:/usr/bin',
    '{"level":"error","msg":"a\\nb"}',
    'cannot run step:build with level:high today',
    'Failed to reach github.com:443',
    'NOT OK 3 cart total',
    'a AND',
    String.raw`copy "C:\temp\" \\host\*`,
    'word '.repeat(400).trim(),
  ])('%#: as it is', async (line) => {
    expect((await search(line, ['other', line])).found).toContain(line);
  });

  test.each([
    ['Error: expected f() to throw', '##[error]expected f() to throw'],
    ['2026-03-01T12:00:00.1234567Z it broke', 'it broke'],
    ['test\tRun npm test\t2026-03-01T12:00:00.1234567Z it broke', 'it broke'],
    ['Sun, 01 Mar 2026 12:00:00 GMT it broke', 'it broke'],
    ['2026-03-01T12:00:00.123Z error [acme/shop › test]: it broke', 'it broke'],
    ['\x1b[31mit\x1b[0m broke', 'it broke'],
    [String.raw`ring\x07 twice`, 'ring\x07 twice'],
    ['…iddle of a li…', 'the middle of a line'],
    ['}\r\nthe longest line\r\n}', 'the longest line'],
    ['“it broke”', 'it broke'],
    ['said “no”', 'said “no”'],
  ])('%j', async (typed, stored) => {
    expect((await search(typed, ['}', stored])).found).toEqual([stored]);
  });

  test('whatever it holds', async () => {
    const pieces = fc.constantFrom(...'()":,*\\-<>=@ a1\t', ' OR ', 'NOT ', 'a.b:', 'regex:/', 'Error: ');
    await fc.assert(
      fc.asyncProperty(fc.array(pieces, { minLength: 1, maxLength: 12 }), async (all) => {
        const line = all.join('');
        fc.pre(line.trim() !== '' && !/regex:\/.*\//.test(line));
        expect((await search(line, [line])).found).toEqual([line]);
      }),
      { seed: 18, numRuns: 1000 },
    );
  });

  test('though it also spells a query that finds other lines', async () => {
    const lines = ['gcc -O2 -c main.c', 'gcc main.d'];
    expect(await search('gcc -O2 -x main.d', lines)).toMatchObject({ found: ['gcc main.d'] });
    expect(await search('gcc -O2 -c main', lines)).toMatchObject({
      found: [lines[0]],
      readAs: { q: '"gcc -O2 -c main"' },
    });
    expect(await search('gcc -O2', lines)).toMatchObject({ found: [lines[1]], hints: [{ q: '"gcc -O2"' }] });
  });
});

describe('a query keeps its meaning', () => {
  test.each([
    'timeout db.sock',
    'level:error',
    'branch:main -"a b"',
    'github.step.result:failure',
    'exit code 137',
  ])('%s costs no further search', async (typed) =>
    expect(await search(typed, [`echo ${typed}`])).toEqual({ found: expect.any(Array), probes: 0 }),
  );

  test('a mistake that is no stored text is refused', async () => {
    await expect(search('brnach:main', ['other'])).rejects.toThrow('Did you mean branch?');
    await expect(search('a'.repeat(9000), ['a'.repeat(9000)])).rejects.toThrow('longer than');
  });
});

describe('an address or an id', () => {
  const RUN = 'https://github.com/acme/shop/actions/runs/14460881260';
  const lines = [['ours', OF_JOB], ['theirs', { ...OF_JOB, 'cicd.pipeline.task.run.id': '7' }], 'other'];

  test.each([
    [RUN, ['ours', 'theirs']],
    [`${RUN}/attempts/2?pr=42`, ['ours', 'theirs']],
    [`${RUN}/attempts/1`, []],
    [`${RUN}/job/40685651258#step:3:9`, ['ours']],
    [`${RUN}/job/8`, []],
    ['https://git.example.com/Acme/Shop/runs/40685651258?check_suite_focus=true', ['ours']],
    [`github.com/acme/shop/commit/${SHA}`, ['ours', 'theirs']],
    ['https://github.com/acme/shop/pull/42/checks', ['ours', 'theirs']],
    ['14460881260', ['ours', 'theirs']],
    ['40685651258', ['ours']],
    ['9FCEB02', ['ours', 'theirs']],
    [`theirs ${RUN}`, ['theirs']],
    ['"9fceb02"', []],
  ])('%s', async (typed, found) => expect(await search(typed, lines)).toMatchObject({ found }));

  test('still finds the lines that hold it', async () => {
    expect((await search('9fceb02', [...lines, 'built 9fceb02'])).found).toEqual([
      'ours',
      'theirs',
      'built 9fceb02',
    ]);
    expect((await search('7', [...lines, 'line 7'])).found).toEqual(['line 7']);
  });

  test("finds the run's jobs where the runner told no job's id", async () => {
    const older = ['older', { ...OF_JOB, 'cicd.pipeline.task.run.id': undefined }];
    expect((await search(`${RUN}/job/8`, [...lines, older])).found).toEqual(['older']);
  });
});
