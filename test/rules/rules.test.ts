import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { conditionFor } from '../../src/rules/condition.ts';
import { JSON_LIMITS, jsonFields } from '../../src/rules/json-fields.ts';
import { defaultRules } from '../../src/rules/rules.ts';
import { lotOf } from '../../src/rules/sample.ts';
import { parseQuery } from '../../src/query/parse.ts';
import { compilePredicate } from '../../src/query/predicate.ts';
import { lineOf, rulesOf } from '../support/rules.ts';

const SHOP = { 'github.repository': 'acme/shop', 'github.actor': 'me' };
const BILLING = { 'github.repository': 'acme/billing' };
const OUTPUTS = "outputs: { a: { endpoint: 'http://a.example' }, b: { endpoint: 'http://b.example' } }\n";
const eventOf = (body, attributes = {}) => lineOf(body, { eventName: 'github.step.finished', attributes });
const spanOf = () => ({ name: 'Build', attributes: { 'github.actor': 'me', 'github.step.name': 'Build' } });
const jobOf = async (yaml, trusted = SHOP, claimed = {}) => (await rulesOf(yaml)).forJob(trusted, claimed);

describe('routes', () => {
  const ROUTES = `${OUTPUTS}routes:
    - { match: 'repo:acme/billing level:error', to: [a, b] }
    - { match: 'repo:acme/billing', to: a }
    - { match: 'k8s.namespace.name:team-b', to: [b, default, b] }`;

  test('the first match wins, and the rest goes to default', async () => {
    const billing = await jobOf(ROUTES, { ...BILLING, 'k8s.namespace.name': 'team-b' });
    expect(billing.apply(lineOf('x', { severity: 17 }))).toEqual({ to: ['a', 'b'] });
    expect(billing.apply(lineOf('x'))).toEqual({ to: ['a'] });
    expect(billing.applyToSpan(spanOf())).toEqual(['a']);
    expect((await jobOf(ROUTES)).apply(lineOf('x'))).toEqual({ to: ['default'] });
    expect((await jobOf(ROUTES, { 'k8s.namespace.name': 'team-b' })).apply(lineOf('x'))).toEqual({
      to: ['b', 'default'],
    });
  });

  test('what a job claims goes out, but replaces nothing and decides nothing', async () => {
    const claimed = { ...BILLING, 'k8s.namespace.name': 'team-b', env: 'prod', quiet: 'yes' };
    const job = await jobOf(`${ROUTES}\nattributes: { env: ci }\ndrop: ['@quiet:yes']`, SHOP, claimed);
    expect(job.resource).toEqual({ ...SHOP, 'k8s.namespace.name': 'team-b', env: 'ci', quiet: 'yes' });
    expect(job.apply(lineOf('x'))).toEqual({ to: ['default'] });
    expect(defaultRules.forJob(SHOP, claimed).resource).toMatchObject({ ...SHOP, env: 'prod' });
  });

  test('JSON fields replace no label and choose no route', async () => {
    const record = lineOf(JSON.stringify({ ...BILLING, 'log.record.uid': 'x' }));
    expect((await jobOf(`${ROUTES}\nparse-json: true`)).apply(record)).toEqual({ to: ['default'] });
    expect(record.attributes).toEqual({
      'log.record.uid': 'uid-1',
      'json.github.repository': 'acme/billing',
      'json.log.record.uid': 'x',
    });
  });

  test('rules read labels as they were before redaction and drop-attributes', async () => {
    const yaml = `${OUTPUTS}routes: [{ match: 'actor:me repo:acme/shop', to: a }]
drop-attributes: [github.actor]\nredact: { patterns: [shop] }`;
    const job = await jobOf(yaml);
    expect(job.resource).toEqual({ 'github.repository': 'acme/***' });
    expect(job.apply(lineOf('x'))).toEqual({ to: ['a'] });
  });

  test('narrowing a query for a job never changes its answer', () => {
    const terms = [
      'repo:acme/*',
      'repo:other',
      'pr:1',
      'attempt:>1',
      'step:build',
      '@team:a',
      'level:error',
      'boom',
      '*',
    ];
    const { query } = fc.letrec((tie) => ({
      query: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(...terms),
        tie('query').map((term) => `NOT (${term})`),
        fc
          .tuple(tie('query'), fc.constantFrom('AND', 'OR'), tie('query'))
          .map((parts) => `(${parts.join(' ')})`),
      ),
    }));
    const some = (all) => fc.subarray(Object.entries(all)).map(Object.fromEntries);
    const resources = some({ ...SHOP, 'github.run.attempt': '2', 'vcs.change.id': '1', team: 'a' });
    const records = fc.record({ body: fc.constantFrom('', 'boom'), severity: fc.constantFrom(9, 17) });
    fc.assert(
      fc.property(
        query,
        resources,
        records,
        some({ 'github.step.name': 'Build', team: 'a' }),
        (text, resource, record, own) => {
          const whole = compilePredicate(parseQuery(text))({
            ...record,
            attribute: (name) => own[name] ?? resource[name],
          });
          const rest = conditionFor(parseQuery(text), resource);
          return (
            whole === (typeof rest === 'boolean' ? rest : rest({ ...record, attribute: (name) => own[name] }))
          );
        },
      ),
      { seed: 9, numRuns: 2000 },
    );
  });
});

test.each([
  ['{}', 'no line'],
  ['drop-attributes: [github.*]\njoin-stack-traces: false', 'no line'],
  ["drop: ['level:debug', 'step:cache']\nsample: [{ match: '*', keep: 0.5 }]", 'no line'],
  [
    `${OUTPUTS}routes: [{ match: 'repo:other boom', to: b }, { match: '*', to: a }, { match: boom, to: b }]`,
    'no line',
  ],
  ["drop: ['repo:other github.log.line:>9']", 'no line'],
  ["drop: ['-boom']", 'lines with a literal'],
  ["drop: ['boom github.log.line:>9']", 'lines with a literal'],
  ["drop: ['regex:/boom\\d+/']", 'lines with a literal'],
  ['redact: { builtin: true }', 'lines with a literal'],
  ['parse-json: true', 'lines with a literal'],
  ["drop: ['boom OR github.log.line:>9']", 'every line'],
  ["redact: { patterns: ['\\d{16}'] }", 'every line'],
])('the rules %s read %s', async (yaml, reads) => {
  expect((await jobOf(yaml)).forStep(() => ({})).reads).toBe(reads);
});

test('a line with no uid is sampled out', async () => {
  const job = await jobOf('sample: [{ match: noise, keep: 0.999 }]');
  const verdicts = ['noise', 'other'].map((body) => job.apply({ ...lineOf(body), attributes: {} }));
  expect(verdicts).toEqual([{ dropped: 'sample', rule: 'noise' }, { to: ['default'] }]);
});

test('drop-attributes reaches the resource, records, JSON fields and spans', async () => {
  const job = await jobOf(
    '{ drop-attributes: [github.actor, github.step.*, json.user.*], parse-json: true }',
  );
  const record = lineOf('{"user":{"mail":"x"},"n":1}', { attributes: { 'github.step.name': 'Build' } });
  const span = spanOf();
  job.apply(record);
  job.applyToSpan(span);
  expect(job.resource).toEqual({ 'github.repository': 'acme/shop' });
  expect(record.attributes).toEqual({ 'log.record.uid': 'uid-1', 'json.n': 1 });
  expect(span.attributes).toEqual({});
});

describe('drop', () => {
  const DROP = `{ drop: ['level:debug', '"cache hit"', 'json.path:/health', 'repo:acme/billing'], parse-json: true }`;

  test('names the rule that dropped a line', async () => {
    const job = await jobOf(DROP);
    expect(job.apply(lineOf('x', { severity: 5 }))).toEqual({ dropped: 'rule', rule: 'level:debug' });
    expect(job.apply(lineOf('a Cache Hit'))).toEqual({ dropped: 'rule', rule: '"cache hit"' });
    expect(job.apply(lineOf('{"path":"/health"}'))).toEqual({ dropped: 'rule', rule: 'json.path:/health' });
    expect(job.apply(lineOf('{"path":"/"}'))).toEqual({ to: ['default'] });
  });

  test('takes events and spans only with the whole job', async () => {
    const [shop, billing] = [await jobOf(DROP), await jobOf(DROP, BILLING)];
    expect(shop.apply(eventOf('Step cache hit finished'))).toEqual({ to: ['default'] });
    expect(shop.applyToSpan(spanOf())).toEqual(['default']);
    expect(billing.apply(eventOf('x'))).toEqual({ dropped: 'rule', rule: 'repo:acme/billing' });
    expect(billing.applyToSpan(spanOf())).toEqual([]);
  });
});

describe('sample', () => {
  const kept = (job, make = lineOf) =>
    Array.from({ length: 10_000 }, (_, index) => `uid-${index}`).filter(
      (uid) => 'to' in job.apply({ ...make('x'), attributes: { 'log.record.uid': uid } }),
    );
  const sampling = (keep) =>
    jobOf(`sample: [{ match: 'repo:acme/shop', keep: ${keep} }, { match: '*', keep: 0 }]`);

  test('keeps the share of its first match, and a larger share keeps the same lines and more', async () => {
    const tenth = kept(await sampling(0.1));
    expect(Math.abs(tenth.length - 1000)).toBeLessThan(100);
    const half = new Set(kept(await sampling(0.5)));
    expect(tenth.filter((uid) => !half.has(uid))).toEqual([]);
    expect(kept(await sampling(1))).toHaveLength(10_000);
  });

  test('never drops warnings, errors or events', async () => {
    const job = await sampling(0);
    expect(job.apply(lineOf('x'))).toEqual({ dropped: 'sample', rule: 'repo:acme/shop' });
    for (const make of [
      (body) => lineOf(body, { severity: 13 }),
      (body) => lineOf(body, { severity: 17 }),
      eventOf,
    ]) {
      expect(kept(job, make)).toHaveLength(10_000);
    }
  });

  test('decides alike in every release', () => {
    expect(lotOf('stem-1') * 2 ** 32).toBe(1640936144);
  });
});

describe('JSON fields', () => {
  test('keep their types, and nested names are joined with dots', () => {
    const line =
      ' {"a":{"b":{"c":{"d":{"e":1}}}},"n":1.5,"ok":true,"no":null,"list":[1,"x"],"__proto__":"p","big":1e999} ';
    expect(jsonFields(line)).toEqual({
      'json.a.b.c.d': '{"e":1}',
      'json.n': 1.5,
      'json.ok': true,
      'json.list': '[1,"x"]',
      'json.__proto__': 'p',
      'json.big': 'Infinity',
    });
  });

  test('a long or masked number is kept as its text', () => {
    expect(
      jsonFields('{"id":12345678901234567891,"pin":1***4,"s":"a \\" 12345678901234567891","n":2}'),
    ).toEqual({
      'json.id': '12345678901234567891',
      'json.pin': '1***4',
      'json.s': 'a " 12345678901234567891',
      'json.n': 2,
    });
  });

  test.each(['{"cut":', '[1]', '12', '{a}', 'x {"a":1}', `{"a":"${'x'.repeat(JSON_LIMITS.line)}"}`])(
    'there are none in what is no object, or too long (%#)',
    (line) => expect(jsonFields(line)).toBeUndefined(),
  );

  test('are bounded in number, depth and length, and the outer ones come first', () => {
    const wide = Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`k${index}`, index]));
    const fields = jsonFields(JSON.stringify({ wide, ['k'.repeat(200)]: 1, msg: `x${'🎉'.repeat(2000)}` }));
    expect(Object.keys(fields)).toHaveLength(JSON_LIMITS.fields);
    expect(Object.keys(fields).filter((name) => name.length > JSON_LIMITS.name)).toEqual([]);
    expect(fields['json.msg']).toBe(`x${'🎉'.repeat(511)}`);
    expect(jsonFields(`{"a":1,"deep":${'['.repeat(30_000)}${']'.repeat(30_000)}}`)['json.a']).toBe(1);
  });
});
