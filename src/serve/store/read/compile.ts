import { fieldsOf, type Leaf, NUMBER, type Pattern, type Query } from '../../../query/ast.ts';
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
      throw new Error("A job's outcome is no value of a record.");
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

/** The SQL condition that holds for just the records that `compilePredicate(query)` accepts. */
export function compileSql(query: Query, table: Table, statement: Statement): string {
  const { attributes, body, level } = fieldsOf(query);
  // All the conditions on one attribute, such as a list of repositories, share one look-up.
  if (attributes.length === 1 && !body && !level) {
    return table.test(statement, attributes[0]!, (value) => {
      const onValue = (term: Query): string =>
        combine(term, onValue, (leaf) => leafCondition(leaf, value, statement));
      return onValue(query);
    });
  }
  return combine(
    query,
    (term) => compileSql(term, table, statement),
    (leaf) =>
      leafCondition(leaf, leaf.kind === 'level' ? table.columns.severity : table.columns.body, statement),
  );
}
