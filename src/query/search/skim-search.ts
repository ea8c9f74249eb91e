// Parses a search without the RE2 engine, which would double the page's size. That is enough to edit a query and to
// mark its matches, while the server decides what matches.
import type { Regex } from '../ast.ts';
import { type Parsed, tryParseWith } from './dialect.ts';

const ONLY_IN_RE2 = /\(\?(?!:)|\[:|\\[pPQAzC\d]|\\x\{/;
const ESCAPE_OR_CLASS = /\\.|\[(?:\\.|[^\\\]])*\]/gs;
// JavaScript backtracks, so the more repeats an expression has, the less of a line it is given.
const CHARACTERS_BY_REPEATS = [4000, 500, 150, 60];
const MAX_CHOICES = 5;

/** How much of a text the expression can search in little time, whatever the text holds. */
function safeLength(source: string): number {
  const shape = source.replace(ESCAPE_OR_CLASS, 'x').replaceAll('(?:', '(');
  const count = (expression: RegExp): number => shape.match(expression)?.length ?? 0;
  if (count(/\)[*+{]/g) > 0 || count(/[?|]/g) > MAX_CHOICES) return 0;
  return CHARACTERS_BY_REPEATS[count(/[*+{]/g)] ?? 0;
}

function approximateRegex(source: string): Regex {
  const expression = ONLY_IN_RE2.test(source) ? undefined : new RegExp(source, 'gim');
  const length = safeLength(source);
  const find: Regex['find'] = (text) =>
    expression && length > 0
      ? [...text.slice(0, length).matchAll(expression)].map(({ 0: found, index }) => [
          index,
          index + found.length,
        ])
      : [];
  return { source, find, test: (text) => find(text).length > 0 };
}

/** Its regular expressions may miss matches, and their mistakes may pass. */
export function skimSearch(text = ''): Parsed {
  return tryParseWith(text, approximateRegex);
}
