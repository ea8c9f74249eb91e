/** The case-folded pieces of a value between its wildcards: `a*b` is `['a', 'b']`, and `*` is `['', '']`. */
export type Pattern = string[];

export type Comparison = '>' | '>=' | '<' | '<=';

/** What is known of a job only once it has ended: its result, and its failure's fingerprint and kind. */
export type OutcomeField = 'result' | 'failure' | 'kind';

export interface Regex {
  /** RE2, with its flags written at its start. */
  source: string;
  test(text: string): boolean;
  /** The start and end of each of the first matches. */
  find(text: string): [number, number][];
}

/** A parsed query. The empty query is an `and` of nothing, which every record matches. */
export type Query =
  | { kind: 'and' | 'or'; terms: Query[] }
  | { kind: 'not'; term: Query }
  /** The pattern occurs anywhere in the body. */
  | { kind: 'text'; pattern: Pattern }
  /** The expression matches anywhere in the body. */
  | { kind: 'regex'; regex: Regex }
  /** As `match`, on the outcome of the record's job. */
  | { kind: 'outcome'; field: OutcomeField; pattern: Pattern }
  /** The pattern is the attribute's whole value. An absent or empty one matches only `['']`. */
  | { kind: 'match'; attribute: string; pattern: Pattern }
  | { kind: 'compare'; attribute: string; comparison: Comparison; number: number }
  /** The severity number lies in this closed range. */
  | { kind: 'level'; min: number; max: number };

export type Leaf = Exclude<Query, { kind: 'and' | 'or' | 'not' }>;

/** The values that `compare` takes for numbers. JavaScript and RE2 read this expression alike. */
export const NUMBER = /^-?[0-9]{1,30}(\.[0-9]{1,30})?(e[-+]?[0-9]{1,2})?$/;

/** Removes case. Lower-casing alone gives sigma two forms, by its place in a word. */
export function foldCase(text: string): string {
  return text.toLowerCase().replaceAll('ς', 'σ');
}

/** A query's conditions, each with whether it stands under an odd number of NOTs. */
export function leavesOf(query: Query, negated = false): { leaf: Leaf; negated: boolean }[] {
  if ('terms' in query) return query.terms.flatMap((term) => leavesOf(term, negated));
  return query.kind === 'not' ? leavesOf(query.term, !negated) : [{ leaf: query, negated }];
}

/** What a query reads of a record itself, which leaves out its job's outcome. */
export function fieldsOf(query: Query): { attributes: string[]; body: boolean; level: boolean } {
  const leaves = leavesOf(query).map(({ leaf }) => leaf);
  return {
    attributes: [...new Set(leaves.flatMap((leaf) => ('attribute' in leaf ? [leaf.attribute] : [])))],
    body: leaves.some(({ kind }) => kind === 'text' || kind === 'regex'),
    level: leaves.some(({ kind }) => kind === 'level'),
  };
}
