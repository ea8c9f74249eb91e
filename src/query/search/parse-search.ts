import type { Query } from '../ast.ts';
import { compileRegex } from '../regex.ts';
import { type Parsed, tryParseWith } from './dialect.ts';

export function tryParse(text = ''): Parsed {
  return tryParseWith(text, compileRegex);
}

/** Throws a `QueryError` for a mistake. */
export function parseSearch(text: string): Query {
  const { query, mistake } = tryParse(text);
  if (!query) throw mistake;
  return query;
}
