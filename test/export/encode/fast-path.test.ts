// The plain path defines what is sent. These tests hold the fast path equal to it under every kind of rule.
import fc from 'fast-check';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { log } from '../../../src/common/log.ts';
import { formatContextLine } from '../../../src/common/run-context.ts';
import * as plainPath from '../../../src/export/encode/plain-path.ts';
import { decodeLogs } from '../../../src/otlp/decode.ts';
import { onPlainPath } from '../../support/in-process.ts';
import { pageOf, shipPage, STAMP } from '../../support/page-records.ts';
import {
  GITHUB_TOKEN,
  KEY,
  KEY_BEGIN,
  KEY_BODY,
  KEY_END,
  rulesOf,
  SECRET_LINES,
} from '../../support/rules.ts';

const OUTPUTS = "outputs: { a: { endpoint: 'http://a.example' }, b: { endpoint: 'http://b.example' } }\n";
const REDACT = String.raw`redact: { builtin: true, patterns: ['INT-\d{8}', '(?i)passkey=\S+', '(?i)пароль \S+', '\w+@corp', '#\d'] }`;
const RULES = [
  '{}',
  'join-stack-traces: false\ndrop-attributes: [github.log.line, github.step.id]',
  "drop-attributes: [log.record.uid]\nsample: [{ match: '*', keep: 0.5 }]",
  `drop: ['"npm warn deprecated"', 'level:debug', 'kiwi -ok', 'ошибка', 'a*z']`,
  "drop: ['-level:error -kiwi']",
  "drop: ['repo:acme/shop']",
  "drop: ['github.log.line:>7 level:info', 'regex:/^\\s*$/']",
  "drop: ['regex:/ki(?:wi|ss)\\d/', 'step:other']\nsample: [{ match: ok, keep: 1 }, { match: 'step:test*', keep: 0.3 }]",
  `${OUTPUTS}routes: [{ match: 'level:error', to: [a, default] }, { match: 'kiwi OR ok', to: b }]`,
  `${OUTPUTS}routes: [{ match: '*', to: [a, b] }]\nsample: [{ match: '-kiwi', keep: 0.5 }]`,
  "parse-json: true\ndrop: ['json.level:debug']",
  REDACT,
  `${REDACT}\nparse-json: true\ndrop: [BEGIN, 'level:warn']`,
  String.raw`redact: { patterns: ['\d{6}'] }`,
];

const TEXTS = [
  ...[
    '',
    'plain',
    'error: no',
    'a.c:1:2: warning: unused',
    '##[debug]x',
    'npm warn deprecated x',
    'npm ERR! x',
  ],
  ...['Traceback (most recent call last):', '  File "a.py", line 1', 'KeyError: 1', '    at load (a.js:1:2)'],
  ...[
    'KIWI7',
    '\u212a\u0130wi',
    '\u212aiwi ok',
    'ki\u017fs1',
    'ОШИБКА',
    'ПАРОЛЬ x',
    'pa\u017f\u017f\u212aey=1',
  ],
  ...['{"level":"debug"}', ' {"a":"INT-12345678"}', 'me@corp #1', '123456', GITHUB_TOKEN],
  ...[KEY_BEGIN, KEY_BODY[0], KEY_BODY.at(-1), KEY_END, formatContextLine({ attributes: { team: 'a' } })],
];
const NOISE = [
  ...[
    '\x1b[31m',
    '\x1b[',
    '\x1b',
    '\x1b]0;title\x07',
    '\x1b(B',
    '\x1b[36;1m',
    '\r',
    '\t',
    '\n',
    '\0',
    '[run',
  ],
  ...[STAMP, '2026-13-21T12:02:17.3739471Z ', '2020-01-01T00:00:00.0000000Z '],
];

function outcomeOf(page, rules, options) {
  const { requests, ...rest } = shipPage(page, rules, options);
  const flatten = ({ bytes, records: count }) => {
    const all = decodeLogs(bytes).flatMap(({ resource, records }) =>
      records.map((record) => ({ resource, ...record })),
    );
    if (all.length !== count) throw new Error(`a request of ${all.length} records says that it has ${count}`);
    return all;
  };
  return {
    ...rest,
    sent: Object.fromEntries(Object.entries(requests).map(([name, all]) => [name, all.flatMap(flatten)])),
  };
}

const bodiesOf = (page, rules, options) =>
  outcomeOf(page, rules, options).sent.default.map(({ body }) => body);

beforeEach(() => {
  vi.spyOn(log, 'warn').mockImplementation(() => {});
  onTestFinished(() => vi.restoreAllMocks());
});

describe.each(RULES)('under the rules %j', (yaml) => {
  test('the fast path gives what the plain path gives, on any page', async () => {
    const rules = await rulesOf(yaml);
    const known = fc.constantFrom(...TEXTS);
    const piece = fc.oneof(known, fc.constantFrom(...NOISE), fc.string({ unit: 'binary', maxLength: 6 }));
    const broken = fc
      .tuple(known, fc.nat(30), piece)
      .map(([text, at, inner]) => text.slice(0, at) + inner + text.slice(at));
    const text = fc.oneof(
      known,
      broken,
      fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join('')),
    );
    const line = fc
      .tuple(fc.nat(2), fc.nat(9_999_999), text, fc.constantFrom('\n', '\n', '\r\n'))
      .map(
        ([second, ticks, body, end]) =>
          `2026-12-21T12:02:1${second}.${String(ticks).padStart(7, '0')}Z ${body}${end}`,
      );
    const lines = fc.array(line, { minLength: 3, maxLength: 30, size: 'max' });
    const badByte = fc.option(fc.nat(2000), { freq: 2 });
    fc.assert(
      fc.property(
        lines,
        badByte,
        fc.array(fc.nat(2000), { maxLength: 3 }),
        fc.boolean(),
        (all, bad, cuts, goesOn) => {
          // Only with enough lines after it does the fast path itself rule out that an error starts a trace.
          const page = Buffer.concat([Buffer.from(all.join('')), pageOf(Array(goesOn ? 62 : 0).fill('.'))]);
          if (bad !== null && bad < page.length) page[bad] = 0xe9;
          expect(outcomeOf(page, rules, { cuts })).toEqual(outcomeOf(page, onPlainPath(rules)));
        },
      ),
      { seed: 7, numRuns: Number(process.env.PROPERTY_RUNS ?? 40) },
    );
  });
});

test('the fast path gives what the plain path gives, at every cut of the bytes', async () => {
  const rules = await rulesOf(`${OUTPUTS}${REDACT}\ndrop: [kiwi]\nroutes: [{ match: 'level:error', to: a }]`);
  const page = pageOf([
    ...[
      'a',
      'b',
      `é ${GITHUB_TOKEN.replace('p', 'p\x1b[1m')}\r`,
      '\u212aiwi',
      'error: no',
      'two\nlines',
      'c',
    ],
    ...[KEY_BEGIN, KEY_BODY[0], KEY_END, 'd', 'TypeError: no', '    at load (a.js:1:2)', 'e', 'f'],
  ]);
  const expected = outcomeOf(page, onPlainPath(rules));
  expect([expected.sent.default.length, expected.sent.a.length]).toEqual([9, 2]);
  for (let cut = 0; cut < page.length; cut++)
    expect(outcomeOf(page, rules, { cuts: [cut] })).toEqual(expected);
});

test.each(RULES.slice(3, 12))(
  'only the first and last lines of an ordinary page leave the fast path: %j',
  async (yaml) => {
    const rules = await rulesOf(yaml);
    const readRecord = vi.spyOn(plainPath, 'readRecord');
    const texts = Array.from(
      { length: 2400 },
      (_, index) => ['compiling', 'kiwi ok', 'error: no', '##[debug]x'][index % 4],
    );
    expect(shipPage(pageOf(texts), rules).counters.lines).toBe(2400);
    expect(readRecord.mock.results.filter(({ value }) => value)).toHaveLength(2);
  },
);

test('the fast path takes over again after the clock has been set back', async () => {
  const rules = await rulesOf('{}');
  const lines = pageOf(Array(5000).fill('compiling')).toString();
  const page = Buffer.from(lines + lines.replaceAll('2026-12-21', '2026-12-20'));
  const expected = outcomeOf(page, onPlainPath(rules));
  const readRecord = vi.spyOn(plainPath, 'readRecord');
  expect(outcomeOf(page, rules)).toEqual(expected);
  expect(expected.sent.default).toHaveLength(10_000);
  expect(readRecord.mock.calls.length).toBeLessThan(2000);
});

test('rules with more literals than the hot loop has room for still see every line', async () => {
  const words = Array.from({ length: 200 }, (_, index) => `z${index.toString(36).padStart(2, '0')}`);
  const rules = await rulesOf(`drop: ${JSON.stringify(words)}`);
  expect(bodiesOf(pageOf(['a', 'b', ...words, 'c', 'd']), rules)).toEqual([...'abcd']);
});

test.each([30, 200])('each of %i patterns masks its own matches', async (count) => {
  const words = Array.from({ length: count }, (_, index) => `z${index.toString(36).padStart(2, '0')}`);
  const rules = await rulesOf(`redact: { builtin: true, patterns: ${JSON.stringify(words)} }`);
  expect(bodiesOf(pageOf(['a', 'b', ...words, 'c', 'd']), rules).join('')).toBe(`ab${'***'.repeat(count)}cd`);
});

describe('no secret gets past the hot loop', () => {
  const SECRETS = [
    ...SECRET_LINES,
    ['INT-12345678', '12345678'],
    ['PassKey=hunter2', 'hunter2'],
    ['pa\u017f\u017f\u212aey=hunter2', 'hunter2'],
    ['ПаРоЛь hunter2', 'hunter2'],
    ['hunter2@corp', 'hunter2'],
  ];
  async function leaks(texts, secret, options) {
    const bodies = bodiesOf(
      pageOf(['first', 'second', ...texts, 'last but one', 'last']),
      await rulesOf(REDACT),
      options,
    );
    return bodies.filter((body) => body.includes(secret)).map((body) => body.slice(-200));
  }

  test.each(SECRETS)('with a colour code at any place in secret %#', async (line, secret) => {
    const coloured = ['\x1b[1;31m', '\x1b(B', '\x1b]8;;x\x07'].flatMap((code) =>
      Array.from(line, (_, at) => line.slice(0, at) + code + line.slice(at)),
    );
    const shifted = Array.from({ length: 33 }, (_, at) => ' '.repeat(at) + line);
    expect(
      await leaks([...coloured, ...shifted, `\x1b[36;1m${line}\x1b[0m`, `error: ${line}`], secret),
    ).toEqual([]);
  });

  test("at a long line's end, or across the place where it is cut into parts", async () => {
    const lengths = [65_400, 65_430, 65_460, 65_490, 65_520, 65_536, 200_000];
    const texts = lengths.map((length) => `${'.'.repeat(length)}${GITHUB_TOKEN}`);
    expect(await leaks(texts, GITHUB_TOKEN.slice(-8))).toEqual([]);
  });

  test('in any line of a page that fills many blocks and requests', async () => {
    const texts = Array.from({ length: 9000 }, (_, index) => (index % 3 ? `line ${index}` : GITHUB_TOKEN));
    expect(await leaks(texts, GITHUB_TOKEN.slice(-8))).toEqual([]);
  });

  test.each([
    ['a whole key', KEY],
    ['a key behind prefixes', KEY.map((line) => `#7 0.52 ${line}`)],
    ['a coloured key', KEY.map((line) => `${line.slice(0, 20)}\x1b[0m${line.slice(20)}`)],
    ['a key with other lines between', KEY.flatMap((line) => [line, 'downloading'])],
    ['a key with no end', KEY.slice(0, -2)],
    [
      'a key that is too long for one record',
      [KEY_BEGIN, ...Array(1200).fill(KEY_BODY[0].slice(0, 20)), KEY_END],
    ],
  ])('in %s', async (_, key) => {
    const page = [...key, ...Array(9).fill('done')];
    for (const line of KEY_BODY.slice(0, 2)) expect(await leaks(page, line.slice(0, 16))).toEqual([]);
  });

  test('in a key with no start, wherever its first line falls among the steps of 16 bytes', async () => {
    const texts = Array.from({ length: 17 }, (_, at) => ['.'.repeat(at), ...KEY.slice(1)]).flat();
    expect(await leaks(texts, KEY_BODY[0].slice(0, 16))).toEqual([]);
  });
});
