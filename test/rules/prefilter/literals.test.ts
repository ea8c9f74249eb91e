import fc from 'fast-check';
import { RE2JS } from 're2js';
import { expect, test } from 'vitest';
import { foldCase } from '../../../src/query/ast.ts';
import { parseQuery } from '../../../src/query/parse.ts';
import { compilePredicate } from '../../../src/query/predicate.ts';
import { FOLDED_TO_ASCII, mergeLiterals } from '../../../src/rules/prefilter/literals.ts';
import { literalsOfPattern } from '../../../src/rules/prefilter/pattern-literals.ts';
import { literalsOfQuery } from '../../../src/rules/prefilter/query-literals.ts';
import { SECRETS } from '../../../src/rules/redact/builtin-secrets.ts';
import { BEYOND_ASCII } from '../../../src/rules/rules.ts';
import { SECRET_LINES } from '../../support/rules.ts';

/** What the hot loop finds. */
function holdsAny(text, literals) {
  const folded = text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  return literals.some((literal) =>
    literal === BEYOND_ASCII ? /[^\0-\x7f]/.test(text) : folded.includes(literal),
  );
}

test.each([
  [String.raw`INT-\d{8}`, ['int-']],
  [String.raw`(?i)password=\S+`, ['passwo']],
  [String.raw`(?i)\bsk_(?:live|test)_\w+`, ['sk_liv', 'sk_tes']],
  [String.raw`\w+\.corp\.example|\d+ tokens`, ['.corp.', ' token']],
  [String.raw`[\w.]+@[\w.]+`, ['@']],
  [String.raw`(?:draft)?\Q[x]\E`, ['dra', '[x]']],
  [String.raw`(?i)пароль\S+`, [BEYOND_ASCII]],
  [String.raw`\d{16}`, undefined],
  [String.raw`secret|[A-Z]{20}`, undefined],
  [String.raw`x\w+`, undefined],
])('the pattern %s requires %j', (source, literals) => {
  expect(literalsOfPattern(source)?.toSorted()).toEqual(literals?.toSorted());
});

test("every text that a pattern matches holds one of the pattern's literals", () => {
  // Each node is a pattern with a text that it is likely to match.
  const atom = fc.constantFrom(
    ...[
      ['key', 'key'],
      ['(?i:key)', '\u212aEY'],
      ['(?i:\u017fet)', 'SeT'],
      ['\u212a-', '\u212a-'],
      ['-', '-'],
      ['_id=', '_id='],
    ],
    ...[
      ['é', 'é'],
      ['(?i:é)', 'É'],
      ['😀', '😀'],
      ['[ab]', 'b'],
      ['[aé]', 'é'],
      ['(?i:[r-t])', '\u017f'],
      ['[^a]', 'ж'],
    ],
    ...[
      ['\\d', '7'],
      ['\\w', 'Z'],
      ['.', '%'],
      ['\\b', ''],
      ['^', ''],
      ['$', ''],
      ['\\x41', 'A'],
      ['\\pL', 'ж'],
      ['\\s', '\t'],
    ],
  );
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 4 },
      atom,
      fc
        .array(tie('node'), { minLength: 2, maxLength: 4 })
        .map((all) => [0, 1].map((side) => all.map((one) => one[side]).join(''))),
      fc
        .tuple(tie('node'), tie('node'), fc.boolean())
        .map(([a, b, first]) => [`(${a[0]}|${b[0]})`, (first ? a : b)[1]]),
      fc
        .tuple(
          tie('node'),
          fc.constantFrom(
            ['?', 0],
            ['?', 1],
            ['*', 0],
            ['*?', 2],
            ['+', 1],
            ['+', 3],
            ['{2}', 2],
            ['{0,2}', 1],
          ),
        )
        .map(([[source, text], [repeat, count]]) => [`(?:${source})${repeat}`, text.repeat(count)]),
    ),
  }));
  let tried = 0;
  fc.assert(
    fc.property(node, ([source, text]) => {
      const literals = literalsOfPattern(source);
      if (!literals || !RE2JS.compile(source, RE2JS.MULTILINE).test(text)) return true;
      tried++;
      return holdsAny(text, [...mergeLiterals([literals]).keys()]);
    }),
    { seed: 3, numRuns: Number(process.env.PROPERTY_RUNS ?? 1500) },
  );
  expect(tried).toBeGreaterThan(300);
});

test('no other character folds to ASCII, for a query or for RE2', () => {
  const anyAscii = RE2JS.compile('(?i)[\\x00-\\x7f]');
  const folded = [];
  for (let code = 0x80; code < 0x20000; code++) {
    const character = String.fromCodePoint(code);
    const hasCase = character.toLowerCase() !== character.toUpperCase();
    if (/[\0-\x7f]/.test(foldCase(character)) || (hasCase && anyAscii.test(character)))
      folded.push(character);
  }
  expect(folded).toEqual(FOLDED_TO_ASCII);
});

test.each([
  ['"npm warn deprecated"', ['npm warn deprecated']],
  ['npm Deprecated level:warn', ['deprecated']],
  ['a*longer -skip', ['longer']],
  ['one OR -two', ['two']],
  ['größte OR ошибка', ['gr', BEYOND_ASCII]],
  ['level:debug step:x', []],
  ['json.path:/health', ['{']],
  ['github.log.line:>9', undefined],
])('the query %s needs to read the lines with %j', (query, literals) => {
  expect(literalsOfQuery(parseQuery(query), () => undefined)).toEqual(literals);
});

test('a query answers for a line without its literals as it does for an empty line', () => {
  const { query } = fc.letrec((tie) => ({
    query: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('ask', 'b*ee', 'sé', 'é', '*', 'level:error', 'step:a', 'github.log.line:>1'),
      tie('query').map((term) => `NOT (${term})`),
      fc
        .tuple(tie('query'), fc.constantFrom('AND', 'OR'), tie('query'))
        .map((parts) => `(${parts.join(' ')})`),
    ),
  }));
  const body = fc.subarray(['ASK', 'as\u212a', 'b', 'ee', 'SÉ', 's']).map((words) => words.join(' '));
  fc.assert(
    fc.property(
      query,
      body,
      fc.constantFrom(9, 17),
      fc.constantFrom('a', 'b'),
      (text, line, severity, step) => {
        const literals = literalsOfQuery(parseQuery(text), () => undefined);
        if (!literals || holdsAny(line, [...mergeLiterals([literals]).keys()])) return true;
        const answer = (body, number) =>
          compilePredicate(parseQuery(text))({
            body,
            severity,
            attribute: (name) => (name === 'github.log.line' ? number : step),
          });
        return answer(line, 2) === answer('', 1);
      },
    ),
    { seed: 5, numRuns: 3000 },
  );
});

test('no built-in pattern matches a text without its literals, however a secret is damaged', () => {
  const damaged = SECRET_LINES.flatMap(([line]) =>
    Array.from(line.slice(0, 60), (_, at) =>
      ['', ...' _-sgrA'].map((other) => line.slice(0, at) + other + line.slice(at + 1)),
    ).flat(),
  );
  for (const { literals, patterns } of SECRETS) {
    for (const pattern of patterns) {
      const matched = damaged.filter((text) => text.search(pattern) >= 0);
      expect(matched.length, pattern.source).toBeGreaterThan(0);
      expect(matched.filter((text) => !holdsAny(text, literals))).toEqual([]);
    }
  }
});
