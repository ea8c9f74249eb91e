// `inject` reads a runner's pod from a manifest, and the admission policy reads it in the API server, with CEL.
// A fact is a value of either kind, so that one description of the sidecar serves both.

/** CEL that the API server works out for each pod. An `optional` one gives a CEL optional, which may be empty. */
export class Expression {
  readonly source: string;
  readonly optional: boolean;

  constructor(source: string, optional = false) {
    this.source = source;
    this.optional = optional;
  }
}

export type Fact<T> = T | Expression;

const isExpression = (value: unknown): value is Expression => value instanceof Expression;
const isOptional = (value: unknown): boolean => isExpression(value) && value.optional;

// All entries of a CEL list or map must have one type, and `dyn` is any.
const asEntry = (value: unknown): string => (isOptional(value) ? toCel(value) : `dyn(${toCel(value)})`);

/** Any JSON value as CEL, with the expressions in it. A key with no value is left out. */
export function toCel(value: unknown): string {
  if (isExpression(value)) return value.source;
  if (Array.isArray(value)) return `[${value.map(asEntry).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = Object.entries(value)
    .filter(([, entry]) => entry !== undefined)
    .map(([key, entry]) => `${isOptional(entry) ? '?' : ''}${JSON.stringify(key)}: ${asEntry(entry)}`);
  return `{${entries.join(', ')}}`;
}

export function choose<A, B>(condition: Fact<boolean>, yes: A, no: B): Fact<A | B> {
  if (!isExpression(condition)) return condition ? yes : no;
  const optional = [yes, no].some((branch) => branch === undefined || isOptional(branch));
  const [first, second] = [yes, no].map((branch) => {
    if (branch === undefined) return 'optional.none()';
    return optional && !isOptional(branch) ? `optional.of(${asEntry(branch)})` : asEntry(branch);
  });
  return new Expression(`(${condition.source} ? ${first} : ${second})`, optional);
}

const sum = (terms: unknown[]): Expression => new Expression(`(${terms.map(toCel).join(' + ')})`);

export function joinText(...parts: Fact<string>[]): Fact<string> {
  return parts.some(isExpression) ? sum(parts) : (parts as string[]).join('');
}

export function joinLists(...lists: Fact<unknown[]>[]): Fact<unknown[]> {
  const filled = lists.filter((list) => isExpression(list) || list.length > 0);
  return lists.some(isExpression) ? sum(filled) : (lists as unknown[][]).flat();
}
