import type { Attributes } from '../common/record.ts';
import { fieldsOf, type Query } from '../query/ast.ts';
import { FIELDS } from '../query/fields.ts';
import { compilePredicate, type QueryRecord } from '../query/predicate.ts';

/** What is left of a query once the job is known: the answer for all its records, or a test for each. */
export type Condition = boolean | ((record: QueryRecord) => boolean);

const JOB_FIELDS: string[] = Object.values(FIELDS).filter((name) => name !== FIELDS.step);
const JOB_NAMESPACES = /^(?:vcs|k8s|host|service|github\.(?:matrix|run|runner|workflow))\./;

/** Whether no record has an attribute of this name. An unknown name might be a record's. */
function belongsToJob(name: string, resource: Attributes): boolean {
  return Object.hasOwn(resource, name) || JOB_FIELDS.includes(name) || JOB_NAMESPACES.test(name);
}

export function valueIn(attributes: Attributes | undefined, name: string): string | number | undefined {
  const value = attributes && Object.hasOwn(attributes, name) ? attributes[name] : undefined;
  return typeof value === 'boolean' ? String(value) : value;
}

/** Answers each part of the query that reads the resource alone. */
function narrow(query: Query, resource: Attributes): Query | boolean {
  if (query.kind === 'not') {
    const term = narrow(query.term, resource);
    return typeof term === 'boolean' ? !term : { kind: 'not', term };
  }
  if ('terms' in query) {
    const decisive = query.kind === 'or';
    const narrowed = query.terms.map((term) => narrow(term, resource));
    if (narrowed.includes(decisive)) return decisive;
    const terms = narrowed.filter((term) => typeof term !== 'boolean');
    return terms.length === 0 ? !decisive : { kind: query.kind, terms };
  }
  if (query.kind === 'text' && query.pattern.join('') === '') return true;
  const { attributes, body, level } = fieldsOf(query);
  if (body || level || !attributes.every((name) => belongsToJob(name, resource))) return query;
  return compilePredicate(query)({ body: '', severity: 0, attribute: (name) => valueIn(resource, name) });
}

/** The test that this returns is never asked for an attribute of the resource. */
export function conditionFor(query: Query, resource: Attributes): Condition {
  const rest = narrow(query, resource);
  return typeof rest === 'boolean' ? rest : compilePredicate(rest);
}
