import type { Pattern, Query } from '../ast.ts';
import { QueryError } from '../error.ts';
import { parseQuery } from '../parse.ts';
import { compileRegex } from '../regex.ts';

const SHOWN_MARKER = /^(error|warning|notice|debug):(?: |$)/;

/** GitHub and the page show `##[error]X` as `Error: X`, so that is what people copy. */
function textAsShown(pattern: Pattern): Query {
  const typed: Query = { kind: 'text', pattern };
  const [first = '', ...rest] = pattern;
  if (!SHOWN_MARKER.test(first)) return typed;
  const stored: Query = { kind: 'text', pattern: [first.replace(SHOWN_MARKER, '##[$1]'), ...rest] };
  return { kind: 'or', terms: [typed, stored] };
}

/** Parses a search, which knows more than a rule can. Throws a `QueryError` for a mistake. */
export function parseSearch(text: string): Query {
  return parseQuery(text, { compileRegex, knowsOutcomes: true, text: textAsShown });
}

export function tryParse(text = ''): { query?: Query; mistake?: QueryError } {
  try {
    return { query: parseSearch(text) };
  } catch (error) {
    if (error instanceof QueryError) return { mistake: error };
    throw error;
  }
}
