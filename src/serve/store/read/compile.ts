import { fieldsOf, type Leaf, leavesOf, NUMBER, type Pattern, type Query } from '../../../query/ast.ts';
import { type JobIndex, labelSql, OUTCOME_COLUMNS } from '../jobs/job-index.ts';
import { RESOURCE_ATTRIBUTES } from '../tables/record.ts';
import { folded } from '../tables/schema.ts';
import type { Statement, Table } from '../tables/table.ts';

function likePattern(pattern: Pattern): string {
  return pattern.map((piece) => piece.replace(/[\\%_]/g, '\\$&')).join('%');
}

function combine(
  query: Query,
  compileTerm: (term: Query) => string,
  compileLeaf: (leaf: Leaf) => string,
): string {
  if ('terms' in query) {
    if (query.terms.length === 0) return query.kind === 'and' ? '1' : '0';
    return `(${query.terms.map(compileTerm).join(` ${query.kind.toUpperCase()} `)})`;
  }
  return query.kind === 'not' ? `(NOT (${compileTerm(query.term)}))` : compileLeaf(query);
}

/** `subject` is what the condition reads: the body, the severity, or an attribute's value. */
function leafCondition(leaf: Leaf, subject: string, statement: Statement): string {
  switch (leaf.kind) {
    case 'level':
      return `(${subject} BETWEEN ${leaf.min} AND ${leaf.max})`;
    case 'text': {
      const pieces = leaf.pattern.filter(Boolean);
      return pieces.length === 0
        ? '1'
        : `(${folded(subject)} LIKE ${statement.bind(`%${likePattern(pieces)}%`)})`;
    }
    case 'regex':
      return `match(${subject}, ${statement.bind(leaf.regex.source)})`;
    case 'outcome':
    case 'match':
      return leaf.pattern.length === 1
        ? `(${folded(subject)} = ${statement.bind(leaf.pattern[0]!)})`
        : `(${subject} != '' AND ${folded(subject)} LIKE ${statement.bind(likePattern(leaf.pattern))})`;
    case 'compare': {
      const number = `toFloat64(${statement.bind(String(leaf.number))})`;
      return `(match(${subject}, ${statement.bind(NUMBER.source)}) AND toFloat64OrZero(${subject}) ${leaf.comparison} ${number})`;
    }
  }
}

export function namesOutcome(query: Query): boolean {
  return leavesOf(query).some(({ leaf }) => leaf.kind === 'outcome');
}

/** Whether a query holds for all of a job's records or for none, so that the job's summary can answer it. */
export function isAboutJobs(query: Query): boolean {
  const { attributes, body, level } = fieldsOf(query);
  return !body && !level && attributes.every((attribute) => RESOURCE_ATTRIBUTES.has(attribute));
}

/** The condition on the job index's columns, for a query that `isAboutJobs`. */
export function compileJobSql(query: Query, statement: Statement): string {
  return combine(
    query,
    (term) => compileJobSql(term, statement),
    (leaf) => {
      if (leaf.kind === 'outcome') return leafCondition(leaf, OUTCOME_COLUMNS[leaf.field], statement);
      if ('attribute' in leaf) return leafCondition(leaf, labelSql(leaf.attribute, statement), statement);
      throw new Error(`A job has no ${leaf.kind}.`);
    },
  );
}

/** The SQL condition that holds for just the records that `compilePredicate(query)` accepts. */
export function compileSql(query: Query, table: Table, statement: Statement, jobs: JobIndex): string {
  const { attributes, body, level } = fieldsOf(query);
  // All the conditions on one attribute, such as a list of repositories, share one look-up.
  if (attributes.length === 1 && !body && !level && !namesOutcome(query)) {
    return table.test(statement, attributes[0]!, (value) => {
      const onValue = (term: Query): string =>
        combine(term, onValue, (leaf) => leafCondition(leaf, value, statement));
      return onValue(query);
    });
  }
  return combine(
    query,
    (term) => compileSql(term, table, statement, jobs),
    (leaf) => {
      const { job, severity, body } = table.columns;
      if (leaf.kind !== 'outcome')
        return leafCondition(leaf, leaf.kind === 'level' ? severity : body, statement);
      const keys = `SELECT key FROM ${jobs.rows(statement)} WHERE`;
      // A record of no job has no outcome either.
      return leaf.pattern.length === 1 && leaf.pattern[0] === ''
        ? `(${job} NOT IN (${keys} ${OUTCOME_COLUMNS[leaf.field]} != ''))`
        : `(${job} IN (${keys} ${compileJobSql(leaf, statement)}))`;
    },
  );
}
