// Three evaluations of one query must agree: the SQL, the shipper's predicate, and the plain one written here.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseQuery } from '../../../src/query/parse.ts';
import { compilePredicate } from '../../../src/query/predicate.ts';
import { at, record, START } from '../../support/stored-records.ts';
import { useEngine } from '../../support/stores.ts';

const SEED = 20260301;
const RUNS = Number(process.env.PROPERTY_RUNS ?? 120);
const { kinds } = useEngine();

const PIECES = [
  ...'aAb\'"%_\\* \n\t\0.,:()?{}ßẞİıiΣσςKkéÉ𐐀𐐨😀',
  'error',
  'ECONN',
  '100%_done',
  'C:\\tmp\\',
  '\\N',
  '{p0:String}',
  'ΟΔΟΣ',
];
const NUMBERS = [
  '0',
  '1',
  '2',
  '10',
  '-1',
  '1.5',
  '0.1',
  '007',
  '1e2',
  ' 1',
  '1\n',
  '+1',
  '0x1',
  'inf',
  '9007199254740993',
];
const ATTRIBUTES = {
  repo: 'github.repository',
  step: 'github.step.name',
  'github.log.line': 'github.log.line',
  'my.key': 'my.key',
  "@it's": "it's",
};
const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'];

const text = (maxLength) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength }).map((pieces) => pieces.join(''));
const labels = fc.dictionary(
  fc.constantFrom(...Object.values(ATTRIBUTES)),
  fc.oneof(text(2), fc.constantFrom(...NUMBERS)),
  { noNullPrototype: true },
);
const RECORDS = fc
  .sample(fc.record({ body: text(12), severity: fc.nat(26), resource: labels, attributes: labels }), {
    seed: SEED,
    numRuns: 400,
  })
  .map(({ body, attributes, ...fields }, index) =>
    record(body, {
      ...fields,
      time: at(START + index),
      attributes: { ...attributes, 'log.record.uid': `uid-${index}` },
    }),
  );

const lower = (value) =>
  [...value].map((character) => (character === 'ς' ? 'σ' : character.toLowerCase())).join('');
const expression = (pieces) =>
  pieces.map((piece) => lower(piece).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('.*');
const valueOf = ({ attributes, resource }, field) =>
  attributes[ATTRIBUTES[field]] ?? resource[ATTRIBUTES[field]] ?? '';
const inQuotes = (piece) => piece.replace(/["\\*]/g, '\\$&');
const bare = (piece) => piece.replace(/[\s"\\*():,<>-]/g, '\\$&');
const compare = (sign, left, right) =>
  ({ '': left === right, '>': left > right, '>=': left >= right, '<': left < right, '<=': left <= right })[
    sign
  ];

// Each generated term is a query's text, with what that text should mean.
const field = fc.constantFrom(...Object.keys(ATTRIBUTES));
const sign = fc.constantFrom('>', '>=', '<', '<=');
const pieces = fc.array(text(2), { minLength: 1, maxLength: 3 });
// Long enough for the n-gram index to take part.
const excerpt = fc
  .tuple(fc.constantFrom(...RECORDS), fc.nat(8), fc.boolean())
  .map(([{ body }, from, shout]) => {
    const part = [...body].slice(from, from + 9).join('');
    return shout ? part.toUpperCase() : part;
  });
const leaf = fc.oneof(
  fc.oneof(text(2), excerpt).map((phrase) => ({
    text: `"${inQuotes(phrase)}"`,
    holds: ({ body }) => lower(body).includes(lower(phrase)),
  })),
  pieces
    .filter((all) => all.join('*') !== '')
    .map((all) => ({
      text: all.map(bare).join('*'),
      holds: ({ body }) => new RegExp(expression(all), 's').test(lower(body)),
    })),
  fc.tuple(field, fc.array(pieces, { minLength: 1, maxLength: 2 })).map(([name, values]) => ({
    text: `${name}:${values.map((all) => `"${all.map(inQuotes).join('*')}"`).join()}`,
    holds: (each) =>
      values.some((all) =>
        valueOf(each, name) === ''
          ? all.join('*') === ''
          : new RegExp(`^${expression(all)}$`, 's').test(lower(valueOf(each, name))),
      ),
  })),
  fc
    .tuple(field, sign, fc.constantFrom('0', '1', '-1', '0.1', '1.5', '100', '9007199254740992'))
    .map(([name, how, number]) => ({
      text: `${name}:${how}${number}`,
      holds: (each) =>
        /^-?[\d.e]+$/.test(valueOf(each, name)) && compare(how, Number(valueOf(each, name)), Number(number)),
    })),
  fc.tuple(fc.oneof(sign, fc.constant('')), fc.nat(5)).map(([how, level]) => ({
    text: `level:${how}${LEVELS[level]}`,
    holds: ({ severity }) =>
      compare(how, severity < 1 || severity > 24 ? 2 : Math.floor((severity - 1) / 4), level),
  })),
);
const { term } = fc.letrec((again) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: leaf, weight: 2 },
    fc
      .tuple(fc.constantFrom('-', 'NOT '), again('term'))
      .map(([not, inner]) => ({ text: `${not}(${inner.text})`, holds: (each) => !inner.holds(each) })),
    fc
      .tuple(again('term'), fc.constantFrom(' ', ' AND ', ' OR '), again('term'))
      .map(([left, operator, right]) => ({
        text: `(${left.text}${operator}${right.text})`,
        holds: (each) =>
          operator === ' OR ' ? left.holds(each) || right.holds(each) : left.holds(each) && right.holds(each),
      })),
  ),
}));

const uidsOf = (records) => records.map(({ attributes }) => attributes['log.record.uid']).sort();

function acceptedBy(query) {
  const accepts = compilePredicate(query);
  return RECORDS.filter((each) =>
    accepts({ ...each, attribute: (name) => each.attributes[name] ?? each.resource[name] }),
  );
}

test("the shipper's predicate accepts the records that a query means", () => {
  fc.assert(
    fc.property(term, ({ text, holds }) => {
      expect(uidsOf(acceptedBy(parseQuery(text)))).toEqual(uidsOf(RECORDS.filter(holds)));
    }),
    { seed: SEED, numRuns: 600 },
  );
});

describe.each(Object.entries(kinds))('in %s', (_, storeOf) => {
  test('the SQL finds the records that a query means, and that the predicate accepts', async () => {
    const reader = (await storeOf(RECORDS)).reader();
    let telling = 0;
    await fc.assert(
      fc.asyncProperty(term, async ({ text, holds }) => {
        const query = parseQuery(text);
        const { statement, where } = reader.begin({ query });
        const rows = await reader.select(
          `SELECT DISTINCT ${reader.table.columns.prefix} AS uid FROM ${reader.table.name} WHERE ${where}`,
          statement.parameters,
        );
        const found = rows.map(({ uid }) => uid).sort();
        expect(found).toEqual(uidsOf(RECORDS.filter(holds)));
        expect(found).toEqual(uidsOf(acceptedBy(query)));
        if (found.length > 0 && found.length < RECORDS.length) telling++;
      }),
      { seed: SEED, numRuns: RUNS },
    );
    expect(telling).toBeGreaterThan(RUNS / 2);
  });
});
