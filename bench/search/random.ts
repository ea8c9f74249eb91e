// Seeded, so that every run searches the same logs.
let state = 1;

export function random(): number {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return state / 2 ** 32;
}

export const below = (limit: number): number => Math.floor(random() * limit);
export const pick = <Item>(list: Item[]): Item => list[below(list.length)]!;
/** Few values are common, and most are rare. */
export const skewed = <Item>(list: Item[]): Item => list[Math.floor(list.length ** random()) - 1]!;
export const many = <Item>(count: number, make: () => Item): Item[] => Array.from({ length: count }, make);
export const hex = (length: number): string =>
  many(Math.ceil(length / 4), () => below(65536).toString(16).padStart(4, '0'))
    .join('')
    .slice(0, length);
