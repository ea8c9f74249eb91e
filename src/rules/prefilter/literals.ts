// A rule's required literals: a line that it could match holds at least one of them. They let the hot loop pass all
// other lines by as bytes. Each is ASCII in lower case, and stands for any letter case.
import { BEYOND_ASCII } from '../rules.ts';

export type Literals = readonly string[];

/** The characters that queries or RE2 take for an ASCII letter when they ignore case: İ, ſ and the kelvin sign. */
export const FOLDED_TO_ASCII: Literals = ['\u0130', '\u017f', '\u212a'];

/** Longer literals are rarer, up to about this length. */
const RARE_LENGTH = 12;
const LIST_BITS = 24;

/** The higher, the fewer lines are likely to hold one of them. */
export function rarityOf(literals: Literals): number {
  const lengthOf = (literal: string): number => (literal === BEYOND_ASCII ? 1.5 : literal.length);
  return literals.reduce((least, literal) => Math.min(least, lengthOf(literal)), RARE_LENGTH);
}

/** The bit that tells of a list's literals. Where there are many lists, some share one. */
export function bitOfList(index: number): number {
  return 1 << (index % LIST_BITS);
}

/** Each literal with the bits of its lists. The hot loop folds only ASCII, so what folds to that counts for all. */
export function mergeLiterals(lists: readonly Literals[]): Map<string, number> {
  const bits = new Map<string, number>();
  for (const [index, literals] of lists.entries()) {
    for (const literal of literals.length > 0 ? [...literals, ...FOLDED_TO_ASCII] : [])
      bits.set(literal, (bits.get(literal) ?? 0) | bitOfList(index));
  }
  return bits;
}
