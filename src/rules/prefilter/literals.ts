// A rule's required literals: a line that it could match holds at least one of them. They let the hot loop pass all
// other lines by as bytes. Each is ASCII in lower case, and stands for any letter case.
import { BEYOND_ASCII } from '../rules.ts';

export type Literals = readonly string[];

/** The characters that queries or RE2 take for an ASCII letter when they ignore case: İ, ſ and the kelvin sign. */
export const FOLDED_TO_ASCII: Literals = ['\u0130', '\u017f', '\u212a'];

/** Longer literals are rarer, up to about this length. */
const RARE_LENGTH = 12;

/** The higher, the fewer lines are likely to hold one of them. */
export function rarityOf(literals: Literals): number {
  const lengthOf = (literal: string): number => (literal === BEYOND_ASCII ? 1.5 : literal.length);
  return literals.reduce((least, literal) => Math.min(least, lengthOf(literal)), RARE_LENGTH);
}

/** One list for the hot loop. It folds only ASCII, so it must also stop at what folds to ASCII. */
export function mergeLiterals(lists: readonly Literals[]): Literals {
  const all = lists.flat();
  return all.length > 0 ? [...new Set([...all, ...FOLDED_TO_ASCII])] : [];
}
