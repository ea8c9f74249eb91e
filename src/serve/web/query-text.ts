// Reading and editing the text in the query box.
import type { Query } from '../../query/ast.ts';
import { QueryError } from '../../query/error.ts';
import { FIELDS } from '../../query/fields.ts';
import { parseQuery } from '../../query/parse.ts';
import { quoteValue } from '../../query/scanner.ts';

export function tryParse(text = ''): { query?: Query; mistake?: QueryError } {
  try {
    return { query: parseQuery(text) };
  } catch (error) {
    if (error instanceof QueryError) return { mistake: error };
    throw error;
  }
}

/** How a query names an attribute. */
export function fieldOf(attribute: string): string {
  const short = Object.entries(FIELDS).find(([, name]) => name === attribute)?.[0];
  return short ?? (/^[a-z][\w-]*\.[\w./-]*$/i.test(attribute) ? attribute : `@${attribute}`);
}

export function termOf(field: string, value: string): string {
  return `${field}:${quoteValue(value)}`;
}

/** The text without `term`, or `undefined` if it is not one of the conditions that must all hold. */
export function withoutTerm(text: string, term: string): string | undefined {
  const at = ` ${text} `.indexOf(` ${term} `);
  if (at < 0) return undefined;
  const rest = `${text.slice(0, at)}${text.slice(at + term.length + 1)}`.trim();
  const [before, after] = [tryParse(text).query, tryParse(rest).query];
  return before?.kind !== 'or' && after ? rest : undefined;
}

export function withTerm(text: string, term: string): string {
  if (withoutTerm(text, term) !== undefined) return text;
  // AND binds tighter than OR, so `a OR b` needs brackets for the term to narrow both.
  const needsBrackets = tryParse(text).query?.kind === 'or' && /\bOR\b/.test(text);
  return `${needsBrackets ? `(${text})` : text} ${term}`.trim();
}

export interface Completing {
  /** Where the text that a suggestion replaces starts. */
  start: number;
  typed: string;
  /** Set if a value is being typed, and not a field's name. */
  field?: string;
}

/** What is being typed at the end of `text`. Inside a phrase there is nothing to complete. */
export function completing(text: string): Completing | undefined {
  let term = 0;
  let value = -1;
  let colon = -1;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (character === '\\') at++;
    else if (character === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (/[\s()]/.test(character) || (character === '-' && at === term))
      [term, value, colon] = [at + 1, -1, -1];
    else if (character === ':' && colon < 0) [colon, value] = [at, at + 1];
    else if (character === ',' && colon >= 0) value = at + 1;
  }
  if (colon >= 0)
    return { start: value, typed: text.slice(value).replaceAll('"', ''), field: text.slice(term, colon) };
  return quoted ? undefined : { start: term, typed: text.slice(term) };
}
