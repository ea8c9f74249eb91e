import { closest, distance } from 'fastest-levenshtein';

/** ` Did you mean X?` for the candidate that `word` looks like a slip of, or an empty string. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  if (candidates.length === 0 || word.length > 100) return '';
  const typed = word.toLowerCase();
  const nearest = closest(typed, candidates);
  const meant =
    distance(typed, nearest) <= Math.max(2, typed.length / 3)
      ? nearest
      : candidates.find((name) => typed.length > 2 && (name.startsWith(typed) || typed.startsWith(name)));
  return meant === undefined ? '' : ` Did you mean ${meant}?`;
}
