import { UsageError } from '../common/errors.ts';
import { foldCase, type Pattern } from './ast.ts';

type Finder = (text: string, from: number) => number;

// V8's indexOf keeps tables for a needle's last 250 characters only, and is quadratic beyond them.
const LONGEST_NATIVE_NEEDLE = 250;

/** Knuth, Morris and Pratt's search. */
function linearFinder(needle: string): Finder {
  const borders = new Int32Array(needle.length);
  const advance = (matched: number, code: number): number => {
    while (matched > 0 && needle.charCodeAt(matched) !== code) matched = borders[matched - 1]!;
    return needle.charCodeAt(matched) === code ? matched + 1 : 0;
  };
  for (let i = 1; i < needle.length; i++) borders[i] = advance(borders[i - 1]!, needle.charCodeAt(i));
  return (text, from) => {
    for (let i = from, matched = 0; i < text.length; i++) {
      matched = advance(matched, text.charCodeAt(i));
      if (matched === needle.length) return i + 1 - matched;
    }
    return -1;
  };
}

function finderOf(needle: string): Finder {
  return needle.length > LONGEST_NATIVE_NEEDLE
    ? linearFinder(needle)
    : (text, from) => text.indexOf(needle, from);
}

/**
 * Finds the pieces in order, and gives where the last one ends, or -1.
 * The earliest place for each piece is always the best, so nothing is ever tried twice.
 */
export function sequenceFinder(pieces: Pattern): Finder {
  const finders = pieces.map(finderOf);
  return (text, from) => {
    for (let i = 0; i < finders.length; i++) {
      const found = finders[i]!(text, from);
      if (found < 0) return -1;
      from = found + pieces[i]!.length;
    }
    return from;
  };
}

/** Tests whether a whole case-folded value matches. */
export function wholeMatcher(pattern: Pattern): (value: string) => boolean {
  const first = pattern[0]!;
  if (pattern.length === 1) return (value) => value === first;
  const last = pattern.at(-1)!;
  const findMiddle = sequenceFinder(pattern.slice(1, -1));
  return (value) => {
    if (value === '' || !value.startsWith(first) || !value.endsWith(last)) return false;
    const end = findMiddle(value, first.length);
    return end >= 0 && end <= value.length - last.length;
  };
}

/** Reads `acme/shop` or `acme/*` from the setting `what`. */
export function repositoryPattern(text: string, what: string): Pattern {
  if (!/^[\w.*/-]+$/.test(text) || !/[/*]/.test(text)) {
    throw new UsageError(`${what} has a repository pattern that is not like acme/shop or acme/*.`);
  }
  return foldCase(text).split(/\*+/);
}
