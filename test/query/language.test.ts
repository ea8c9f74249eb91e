import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { UsageError } from '../../src/common/errors.ts';
import { QueryError } from '../../src/query/error.ts';
import { parseQuery } from '../../src/query/parse.ts';
import { fieldsOf } from '../../src/query/ast.ts';
import { compilePredicate } from '../../src/query/predicate.ts';
import { quoteValue } from '../../src/query/scanner.ts';

const ATTRIBUTES = {
  'github.repository': 'Acme/shop',
  'vcs.ref.head.name': 'main',
  'vcs.ref.head.revision': '0123456789abcdef0123456789abcdef01234567',
  'github.run.attempt': '2',
  'github.step.name': 'Run npm test',
  'github.step.number': 4,
  'k8s.pod.label.actions.github.com/scale-set-name': 'large',
  team: 'payments',
};
const BODY = String.raw`TypeError: ECONN refused at C:\Users\me (https://x.test) std::vec --flag *** "ΟΔΟΣ" 50%`;

function matches(query, { body = BODY, severity = 17, attributes = ATTRIBUTES } = {}) {
  return compilePredicate(parseQuery(query))({ body, severity, attribute: (name) => attributes[name] });
}

function mistakeIn(query) {
  try {
    parseQuery(query);
  } catch (error) {
    return error;
  }
}

describe('a query', () => {
  test.each([
    '',
    'econn',
    '"econn refused"',
    'refused econn',
    'type*refused',
    'absent OR econn AND refused',
    'econn OR absent missing',
    'NOT absent',
    '-(absent OR missing)',
    'TypeError: econn',
    String.raw`C:\Users\me`,
    'https://x.test',
    'std::vec',
    '--flag',
    '"***"',
    String.raw`"\"οδοσ\""`,
    'Σ',
    'repo:acme/shop',
    'REPO:acme/*',
    'branch:dev,main',
    'branch:(dev OR main)',
    'step:"run npm test"',
    'step:"Run *"',
    'step:"Run npm"*',
    'sha:0123456',
    'attempt:>1',
    'github.step.number:<=4',
    'k8s.pod.label.actions.github.com/scale-set-name:large',
    '@team:payments',
    'pr:""',
    '-pr:*',
    'level:error,warning',
    'level:>warn',
    'level:17',
    'branch:main level:error,warn (failure OR typeerror) -"econn reset"',
  ])('%s matches', (query) => expect(matches(query)).toBe(true));

  test.each([
    'absent',
    '"refused econn"',
    'refused*type',
    '"type*refused"',
    '(econn OR absent) missing',
    '-econn',
    'econn or absent',
    'repo:acme',
    'branch:mai*ain',
    String.raw`branch:ma\*`,
    'attempt:>2',
    'branch:>0',
    'pr:<1',
    'pr:*',
    'level:<error',
    'level:fatal',
  ])('%s does not match', (query) => expect(matches(query)).toBe(false));

  test('takes a record with no severity for info', () => {
    expect(matches('level:info', { severity: 0 })).toBe(true);
  });

  test.each(['a b', 'x*', '"', '\\', '>1', 'a,b', '(', 'OR', ''])(
    'reads back the quoted value %j',
    (value) => {
      const query = `@key:${quoteValue(value)}`;
      expect(matches(query, { attributes: { key: value } })).toBe(true);
      expect(matches(query, { attributes: { key: `${value}y` } })).toBe(false);
    },
  );

  test('finishes on patterns that make a backtracking matcher hang', () => {
    const body = 'a'.repeat(1_000_000);
    expect(matches(`${'a*'.repeat(2000)}b`, { body })).toBe(false);
    expect(matches(`@key:${'*a'.repeat(2000)}*b*`, { attributes: { key: body } })).toBe(false);
    expect(matches(`b${'a'.repeat(8000)}`, { body })).toBe(false);
    expect(matches(`${'a'.repeat(8000)}b`, { body: `${body}b` })).toBe(true);
  });

  test('says what it reads', () => {
    expect(fieldsOf(parseQuery('repo:a,b -attempt:>1'))).toEqual({
      attributes: ['github.repository', 'github.run.attempt'],
      body: false,
      level: false,
    });
    expect(fieldsOf(parseQuery('NOT (x OR level:warn)'))).toEqual({
      attributes: [],
      body: true,
      level: true,
    });
  });
});

describe('a mistake', () => {
  test.each([
    ['x brnach:main', 2, 'no field "brnach"', 'branch'],
    ['repository:a', 0, 'no field', 'repo'],
    ['severity:error', 0, 'no field', 'level'],
    ['level:eror', 6, 'no level eror', 'error'],
    ['attempt:>two', 9, 'compares numbers'],
    ['a "b c', 2, 'quote is never closed'],
    ['a (b c', 2, 'bracket is never closed'],
    ['a b) c', 3, 'never opened'],
    ['main()', 4, 'brackets are empty'],
    ['a OR', 2, 'OR needs a term after'],
    ['a AND OR b', 2, 'AND needs a term after'],
    ['OR a', 0, 'OR needs a term before'],
    ['NOT', 0, 'NOT needs a term after'],
    ['branch: main', 6, 'A value must follow'],
    ['branch:a, b', 8, 'A value must follow'],
    ['('.repeat(5000), 20, 'nested more than 20'],
    [`${'NOT '.repeat(21)}a`, 80, 'nested more than 20'],
    ['a '.repeat(257), 512, 'more than 256'],
    ['a'.repeat(9000), 8192, 'longer than 8,192'],
  ])('%# is pointed at', (query, position, cause, suggestion) => {
    const error = mistakeIn(query);
    expect(error).toBeInstanceOf(QueryError);
    expect(error).toBeInstanceOf(UsageError);
    expect(error).toMatchObject({ position, suggestion });
    expect(error.message).toContain(cause);
    expect(error.message).toContain(`column ${position + 1}`);
  });
});

describe('a rule', () => {
  test.each(['result:failure', 'x -KIND:test', 'failure:(a OR b)'])(
    'cannot use %s, and is told why',
    (query) => {
      expect(mistakeIn(query).message).toMatch(/A rule cannot use .* before the job's result is known/);
    },
  );

  test.each([
    'test result: ok',
    'failure: x',
    'kind::Other',
    'regex: x',
    'regex::Error',
    String.raw`regex:\d`,
    '/a.c/',
  ])('takes %s for text', (query) => {
    expect(matches(query, { body: query })).toBe(true);
    expect(matches(query, { body: 'abc 1' })).toBe(false);
  });

  test('reads a line as it is stored, and not as it is shown', () => {
    expect(matches('"Error: boom"', { body: '##[error]boom' })).toBe(false);
  });
});

test('any text either parses, or has a mistake at a place within it', () => {
  const pieces = fc.constantFrom(
    ...'()":,*\\-<>=@ a1',
    'OR',
    'AND',
    'NOT',
    'level:',
    'repo:',
    'a.b:',
    '\ud800',
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 12 }), (all) => {
      const error = mistakeIn(all.join(''));
      return error === undefined || (error instanceof QueryError && error.position < all.join('').length);
    }),
    { seed: 8, numRuns: 5000 },
  );
});
