import { type Comparison, foldCase, NUMBER, type OutcomeField, type Query } from './ast.ts';
import { knownSeverity } from './fields.ts';
import { sequenceFinder, wholeMatcher } from './pattern.ts';

export interface QueryRecord {
  body: string;
  severity: number;
  /** Looks in the record's attributes, then in the resource's. */
  attribute(name: string): string | number | undefined;
  /** Known only in a store, once the record's job has ended. */
  outcome?: Partial<Record<OutcomeField, string>>;
}

type Test = (record: QueryRecord, foldedBody: () => string) => boolean;

const COMPARE: Record<Comparison, (left: number, right: number) => boolean> = {
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
};

function compile(query: Query): Test {
  switch (query.kind) {
    case 'and':
    case 'or': {
      const tests = query.terms.map(compile);
      const method = query.kind === 'and' ? 'every' : 'some';
      return (record, body) => tests[method]((test) => test(record, body));
    }
    case 'not': {
      const test = compile(query.term);
      return (record, body) => !test(record, body);
    }
    case 'text': {
      const find = sequenceFinder(query.pattern);
      return (_, body) => find(body(), 0) >= 0;
    }
    case 'regex':
      return (record) => query.regex.test(record.body);
    case 'outcome': {
      const matches = wholeMatcher(query.pattern);
      return (record) => matches(foldCase(record.outcome?.[query.field] ?? ''));
    }
    case 'match': {
      const matches = wholeMatcher(query.pattern);
      return (record) => matches(foldCase(String(record.attribute(query.attribute) ?? '')));
    }
    case 'compare':
      return (record) => {
        const value = String(record.attribute(query.attribute) ?? '');
        return NUMBER.test(value) && COMPARE[query.comparison](Number(value), query.number);
      };
    case 'level':
      return (record) => {
        const severity = knownSeverity(record.severity);
        return severity >= query.min && severity <= query.max;
      };
  }
}

/** Each condition takes time linear in the text that it reads. `body` is read at most once, and only if needed. */
export function compilePredicate(query: Query): (record: QueryRecord) => boolean {
  const test = compile(query);
  return (record) => {
    let folded: string | undefined;
    return test(record, () => (folded ??= foldCase(record.body)));
  };
}
