// Writing terms, and adding them to a query's text or taking them from it.
import { FIELDS } from '../fields.ts';
import { quoteValue } from '../scanner.ts';
import { skimSearch } from './skim-search.ts';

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
  const [before, after] = [skimSearch(text).query, skimSearch(rest).query];
  return before?.kind !== 'or' && after ? rest : undefined;
}

export function withTerm(text: string, term: string): string {
  if (withoutTerm(text, term) !== undefined) return text;
  // AND binds tighter than OR, so `a OR b` needs brackets for the term to narrow both.
  const needsBrackets = skimSearch(text).query?.kind === 'or' && /\bOR\b/.test(text);
  return `${needsBrackets ? `(${text})` : text} ${term}`.trim();
}
