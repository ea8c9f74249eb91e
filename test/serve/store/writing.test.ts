import { describe, expect, test, vi } from 'vitest';
import { histogram } from '../../../src/serve/store/read/counts.ts';
import { decodePosition } from '../../../src/serve/store/read/position.ts';
import { stepLines } from '../../../src/serve/store/read/lines.ts';
import { search, tail } from '../../../src/serve/store/read/records.ts';
import { parseRetention } from '../../../src/serve/store/write/retention.ts';
import { migrate, MIGRATIONS } from '../../../src/serve/store/tables/schema.ts';
import { seenBefore } from '../../../src/serve/store/read/seen.ts';
import { DEFAULT_LIMITS, openStore } from '../../../src/serve/store/store.ts';
import { until } from '../../support/cli.ts';
import { at, job, numbered, record, START, write } from '../../support/stored-records.ts';
import { matching, useEngine } from '../../support/stores.ts';

const { engine, overHttp } = useEngine();
const store = await openStore({}, engine);
const find = async (text, from = store) =>
  (await search(from.reader(), matching(text), 1000)).records.reverse();
const count = async (text, from = store) => (await histogram(from.reader(), matching(text))).total;
const linesOf = (key, lines, options) =>
  job(key, { ...options, steps: [{ name: 'Run', lines }] }).filter(({ event }) => !event);

describe('a line that is sent again', () => {
  test.each([
    ['embedded', () => store],
    ['over HTTP', overHttp],
  ])('is found and counted once, however the batches are cut: %s', async (_, open) => {
    const into = await open();
    const lines = linesOf('twice', numbered(300, 'twice'));
    await write(into, [...lines.slice(0, 50), ...lines.slice(100, 150), lines[7]]);
    await Promise.all([lines.slice(30, 200), lines.slice(120), lines].map((batch) => write(into, batch)));
    expect((await find('twice', into)).map(({ body }) => body)).toEqual(numbered(300, 'twice'));
    expect(await count('twice', into)).toBe(300);
  });

  test('is known by its uid, even with other labels and another time, after a restart', async () => {
    await write(store, linesOf('moved', ['moved']));
    await write(
      await openStore({}, engine),
      linesOf('moved', ['moved'], { branch: 'other', start: START + 13 * 3_600_000 }),
    );
    expect(await find('moved')).toMatchObject([{ attributes: { 'vcs.ref.head.name': 'main' } }]);
  });

  test('is known by a uid of any form', async () => {
    const prefix = 'x'.repeat(22);
    const uids = [
      "it's",
      'é'.repeat(500),
      'a1',
      'a01',
      `${prefix}00000000`,
      `${prefix}00000001`,
      `${prefix}1`,
      prefix,
      ...numbered(2100, 'z'.repeat(90)),
    ];
    const records = uids.map((uid, index) =>
      record('foreign', { time: at(START + index), attributes: { 'log.record.uid': uid } }),
    );
    await write(store, records);
    await write(store, records);
    expect(await count('foreign')).toBe(uids.length);
    expect(
      (await find('foreign -log.record.uid:z*')).map(({ attributes }) => attributes['log.record.uid']),
    ).toEqual(uids.slice(0, 8));
  });
});

test('records without a uid, labels or a usable time are all kept, in order', async () => {
  const before = new Date().toISOString().slice(0, 19);
  const bodies = ['bare b', 'bare a', 'bare a', 'bare c'];
  await write(
    store,
    bodies.map((body, index) => record(body, { time: index % 2 ? 0n : 2n ** 64n - 1n })),
  );
  const found = await find('bare');
  expect(found.map(({ body }) => body)).toEqual(bodies);
  expect(found.every(({ time }) => time >= before)).toBe(true);
});

test('the parts of a long line come in order, and a page of them is cut by size', async () => {
  const [{ attributes, ...line }] = linesOf('long', ['']);
  const parts = numbered(140, 'part').map((body, part) => ({
    ...line,
    body: body.padEnd(65_536),
    attributes: { ...attributes, 'log.record.uid': `${attributes['log.record.uid']}.${part}` },
  }));
  await write(store, parts);
  const first = await stepLines(store.reader(), 'long', 'step-1', 1000);
  const second = await stepLines(
    store.reader(),
    'long',
    'step-1',
    1000,
    decodePosition(first.next, 'cursor'),
  );
  expect([first.more, second.more]).toEqual([true, false]);
  expect([...first.lines, ...second.lines].map(({ body }) => body.trim())).toEqual(numbered(140, 'part'));
});

test('pages keep their order when the engine spreads the rows over many threads', async () => {
  const settings = [
    'max_block_size = 2',
    'max_threads = 8',
    'merge_tree_min_rows_for_concurrent_read = 1',
    'merge_tree_min_bytes_for_concurrent_read = 1',
    'query_plan_optimize_lazy_materialization = 0',
  ];
  const select = (sql, parameters) => engine.select(parameters ? [sql, ...settings].join() : sql, parameters);
  const spreading = await openStore({}, { ...engine, select });
  const lines = linesOf('spread', numbered(5000, 'spread'));
  // Each insert is a part, and each part can have a thread.
  for (const from of [0, 2500]) await write(store, lines.slice(from, from + 2500));
  // Which thread comes first is chance.
  for (let round = 0; round < 5; round++) {
    const found = [];
    for (let page; !page || page.more;) {
      const after = page && decodePosition(page.next, 'cursor');
      page = await stepLines(spreading.reader(), 'spread', 'step-1', 1000, after);
      found.push(...page.lines.map(({ body }) => body));
    }
    expect(found).toEqual(numbered(5000, 'spread'));
  }
});

test('the tail gives what arrives after its cursor once, whatever its time', async () => {
  await write(store, linesOf('early', ['tailed early']));
  let { next } = await tail(store.reader(), matching('tailed'), 4);
  const lines = linesOf('tail', numbered(10, 'tailed'), { start: START - 86_400_000 });
  await write(store, lines.slice(0, 6));
  await write(store, lines);
  const pages = [];
  for (let turn = 0; turn < 4; turn++) {
    const page = await tail(store.reader(), matching('tailed'), 4, decodePosition(next, 'cursor'));
    pages.push(page);
    next = page.next;
  }
  expect(pages.flatMap(({ records }) => records.map(({ body }) => body))).toEqual(numbered(10, 'tailed'));
  expect(pages.map(({ more }) => more)).toEqual([true, true, false, false]);
});

test('a failed insert is not acknowledged, and the same lines can be sent again', async () => {
  const remote = await overHttp();
  const lines = linesOf('retry', numbered(3));
  remote.front.down = true;
  await expect(write(remote, lines)).rejects.toThrow('readonly');
  remote.front.down = false;
  await write(remote, lines);
  expect(await find('repo:acme/shop', remote)).toHaveLength(3);
});

test('the n-gram index rules out the lines that lack a substring', async () => {
  const reader = store.reader();
  const { statement, where } = reader.begin(matching('"Nowhere To Be"'));
  await write(store, linesOf('indexed', numbered(10)));
  const plan = await reader.select(
    `EXPLAIN indexes = 1 SELECT body FROM runnertap_lines WHERE ${where}`,
    statement.parameters,
  );
  expect(plan.map(({ explain }) => explain).join('\n')).toMatch(
    /body_ngrams\n.*\n(.*Condition.*\n)?.*Parts: 0\/[1-9]/,
  );
});

test.each([
  ['took 12 ms', 'took 1.5s', true],
  [
    'id 123e4567-e89b-12d3-a456-426614174000 at 0x7ffe',
    'id 00000000-0000-4000-8000-abcdefabcdef at 0xA1',
    true,
  ],
  ['run /home/runner/work/_temp/ab.sh: 2', String.raw`run C:\Users\me\AppData\Local\Temp\x.ps1: 31`, true],
  ['[  9%] sha256:0123456789abcdef', '[100%] sha256:fedcba9876543210', true],
  ['cannot open src/a.ts', 'cannot open src/b.ts', false],
  ['a bad face', 'a dead beef', false],
])('%j and %j are the same message: %s', async (one, other, same) => {
  await write(store, linesOf(one, [one, other]));
  const [{ ref }] = (await stepLines(store.reader(), one, 'step-1', 1)).lines;
  expect((await seenBefore(store.reader(), decodePosition(ref, 'ref'))).count).toBe(same ? 2 : 1);
});

test('the shape of a megabyte of numbers in one word is found within the time limit', async () => {
  await write(store, linesOf('word', ['z1'.repeat(500_000)]));
  const [{ ref }] = (await stepLines(store.reader(), 'word', 'step-1', 1)).lines;
  expect((await seenBefore(store.reader(), decodePosition(ref, 'ref'))).count).toBe(1);
});

describe('retention', () => {
  test('goes by the first pattern that matches, and is otherwise 30 days', () => {
    const expiry = parseRetention(['Acme/billing=1w', 'acme/*=2d', 'kept/*=forever']);
    expect(['acme/Billing', 'acme/shop', 'other/x', ''].map((name) => expiry(name, 0) / 86_400)).toEqual([
      7, 2, 30, 30,
    ]);
    expect(new Date(expiry('kept/x', 0) * 1000).getUTCFullYear()).toBe(2106);
  });

  test.each([[['30']], [['0d']], [['soon']], [['shop=1d']], [['a/b=']], [['1d', '2d']]])(
    'refuses %j',
    (settings) => {
      expect(() => parseRetention(settings)).toThrow('--retention');
    },
  );

  test('hides the lines that have expired, and then takes them off the disk', async () => {
    const ruled = await openStore({ retention: ['brief/*=1d'] }, engine);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() - 3 * 86_400_000 });
    const writes = ['brief/a', 'lasting/a'].map((repo) =>
      write(ruled, linesOf(repo, ['retained'], { repo })),
    );
    vi.useRealTimers();
    await Promise.all(writes);
    expect(await find('retained')).toMatchObject([{ job: 'lasting/a' }]);
    await until(
      async () => (await engine.select("SELECT 1 FROM runnertap_lines WHERE job = 'brief/a'")).length === 0,
    );
  });
});

test.each([
  [{ timeoutMs: 20 }, 'took longer than 0.02 s'],
  [{ memoryBytes: 2 ** 21 }, 'more than 2 MiB'],
])('a query stops at the limit %j, in both engines', async (limit, message) => {
  const limits = { ...DEFAULT_LIMITS, ...limit };
  for (const limited of [await openStore({ limits }, engine), await overHttp({ limits })]) {
    await expect(
      limited.reader().select('SELECT uniqExact(number) FROM numbers(100000000)', {}),
    ).rejects.toThrow(message);
  }
});

test('a migration keeps the lines, runs once, and shuts out the release before it', async () => {
  await write(store, linesOf('migrated', ['migrated']));
  const next = vi.fn(() => ['ALTER TABLE runnertap_lines ADD COLUMN IF NOT EXISTS added UInt8']);
  await migrate(engine, [...MIGRATIONS, next]);
  await migrate(engine, [...MIGRATIONS, next]);
  expect(next).toHaveBeenCalledOnce();
  expect(await engine.select("SELECT added FROM runnertap_lines WHERE body = 'migrated'")).toEqual([
    { added: 0 },
  ]);
  await expect(migrate(engine)).rejects.toThrow(`schema version ${MIGRATIONS.length + 1}`);
});
