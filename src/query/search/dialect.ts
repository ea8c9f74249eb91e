// What a search knows beyond a rule.
import type { Pattern, Query } from '../ast.ts';
import { QueryError } from '../error.ts';
import { type Dialect, parseQuery } from '../parse.ts';

const SHOWN_MARKER = /^(error|warning|notice|debug):(?: |$)/;

/** GitHub and the page show `##[error]X` as `Error: X`, so that is what people copy. */
function textAsShown(pattern: Pattern): Query {
  const typed: Query = { kind: 'text', pattern };
  const [first = '', ...rest] = pattern;
  if (!SHOWN_MARKER.test(first)) return typed;
  const stored: Query = { kind: 'text', pattern: [first.replace(SHOWN_MARKER, '##[$1]'), ...rest] };
  return { kind: 'or', terms: [typed, stored] };
}

export interface Parsed {
  query?: Query;
  mistake?: QueryError;
}

export function tryParseWith(text: string, compileRegex: Dialect['compileRegex']): Parsed {
  try {
    return { query: parseQuery(text, { compileRegex, knowsOutcomes: true, text: textAsShown }) };
  } catch (error) {
    if (error instanceof QueryError) return { mistake: error };
    throw error;
  }
}
