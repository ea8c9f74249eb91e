import { closest, distance } from 'fastest-levenshtein';

/** The candidate that `word` looks like a slip of. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0 || word.length > 100) return undefined;
  const typed = word.toLowerCase();
  const best = closest(typed, candidates);
  return distance(typed, best) <= Math.max(2, typed.length / 3)
    ? best
    : candidates.find((name) => typed.length > 2 && (name.startsWith(typed) || typed.startsWith(name)));
}

/** ` Did you mean X?`, or an empty string. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const meant = nearest(word, candidates);
  return meant === undefined ? '' : ` Did you mean ${meant}?`;
}
