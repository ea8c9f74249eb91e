import { UsageError } from '../common/errors.ts';
import { nearest } from '../common/suggest.ts';
import { type Comparison, NUMBER, type OutcomeField, type Query } from './ast.ts';
import { QueryError } from './error.ts';
import {
  attributeOf,
  FIELD_NAMES,
  FIELDS,
  LEVELS,
  MAX_SEVERITY,
  outcomeFieldOf,
  RESULTS,
  severitiesOf,
} from './fields.ts';
import { wholeMatcher } from './pattern.ts';
import type { Value } from './scanner.ts';

/** Builds the condition for one value of a field. */
export type Condition = (comparison: Comparison | undefined, value: Value) => Query;

// What other tools call our fields, which no spelling distance would find.
const SYNONYMS = new Map(
  Object.entries({
    severity: 'level',
    commit: 'sha',
    ref: 'branch',
    event: 'trigger',
    user: 'actor',
    org: 'owner',
    status: 'result',
    conclusion: 'result',
    is: 'result',
    fingerprint: 'failure',
    run_id: 'run',
    re: 'regex',
    regexp: 'regex',
  }),
);

const RESULT_SYNONYMS = new Map(
  Object.entries({
    passed: 'success',
    succeeded: 'success',
    failed: 'failure',
    cancelled: 'cancellation',
    canceled: 'cancellation',
    skipped: 'skip',
  }),
);

function levelRange(value: Value): { min: number; max: number } {
  const name = value.pattern.join('*');
  if (/^\d+$/.test(name) && Number(name) >= 1 && Number(name) <= MAX_SEVERITY) {
    return { min: Number(name), max: Number(name) };
  }
  if (name === '*') return { min: 1, max: MAX_SEVERITY };
  const level = LEVELS.find(
    (known) =>
      known === name.replace(/^warning$/, 'warn') ||
      (name.endsWith('*') && known.startsWith(name.slice(0, -1))),
  );
  if (level) return severitiesOf(level);
  const advice = `The levels are ${LEVELS.join(', ')}.`;
  throw new QueryError(`There is no level ${value.source}`, value, advice, nearest(name, LEVELS));
}

const levelCondition: Condition = (comparison, value) => {
  const { min, max } = levelRange(value);
  if (comparison === undefined) return { kind: 'level', min, max };
  return comparison.startsWith('>')
    ? { kind: 'level', min: comparison === '>' ? max + 1 : min, max: MAX_SEVERITY }
    : { kind: 'level', min: 1, max: comparison === '<' ? min - 1 : max };
};

function attributeCondition(attribute: string): Condition {
  return (comparison, value) => {
    const text = value.pattern.join('*');
    if (comparison === undefined) {
      const isShortSha = attribute === FIELDS.sha && /^[0-9a-f]{7,39}$/.test(text);
      return { kind: 'match', attribute, pattern: isShortSha ? [text, ''] : value.pattern };
    }
    if (!NUMBER.test(text)) {
      throw new QueryError(`${comparison} compares numbers, and ${value.source} is not one`, value);
    }
    return { kind: 'compare', attribute, comparison, number: Number(text) };
  };
}

function outcomeCondition(field: OutcomeField): Condition {
  return (comparison, value) => {
    if (comparison) throw new QueryError(`${comparison} compares numbers, and ${field} is not one`, value);
    if (field !== 'result') return { kind: 'outcome', field, pattern: value.pattern };
    const name = value.pattern.join('*');
    const pattern = RESULT_SYNONYMS.has(name) ? [RESULT_SYNONYMS.get(name)!] : value.pattern;
    if (name === '' || RESULTS.some(wholeMatcher(pattern))) return { kind: 'outcome', field, pattern };
    const meant = nearest(name, [...RESULTS, ...RESULT_SYNONYMS.keys()]);
    const advice = `The results are ${RESULTS.join(', ')}. A job that has none yet matches -result:*.`;
    throw new QueryError(`There is no result ${value.source}`, value, advice, meant);
  };
}

export function meantField(name: string): string | undefined {
  return SYNONYMS.get(name.toLowerCase()) ?? nearest(name, FIELD_NAMES);
}

/** How the field `name`, which starts at `start`, turns values into conditions. */
export function conditionOf(name: string, start: number): Condition {
  if (name.toLowerCase() === 'level') return levelCondition;
  const outcome = outcomeFieldOf(name);
  if (outcome) return outcomeCondition(outcome);
  const attribute = attributeOf(name);
  if (attribute !== undefined) return attributeCondition(attribute);
  throw new QueryError(
    `There is no field "${name}"`,
    { start, end: start + name.length },
    `Put text that holds a colon in quotes, or write @${name} for an attribute of that name.`,
    meantField(name),
  );
}

/** The attribute of a field that is named outside a query, or `undefined` for `level` and an outcome's fields. */
export function attributeOfField(name: string): string | undefined {
  const attribute = attributeOf(name);
  if (attribute !== undefined || name.toLowerCase() === 'level' || outcomeFieldOf(name)) return attribute;
  const meant = meantField(name);
  const hint = meant
    ? `Did you mean ${meant}?`
    : `The fields are ${FIELD_NAMES.join(', ')}, and any attribute.`;
  throw new UsageError(`There is no field "${name}". ${hint}`);
}
