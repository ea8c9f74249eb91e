// Reads a regular expression's required literals from the program that RE2 has compiled, so that no second parser
// can take its syntax otherwise. Every match is a path through that program, from its start to a MATCH.
import { RE2JS } from 're2js';
import { BEYOND_ASCII } from '../rules.ts';
import type { Literals } from './literals.ts';

/** `Inst` of re2js, which does not export it. */
interface Instruction {
  op: number;
  out: number;
  arg: number;
  /** One code point, or the first and last of each range. */
  runes: ArrayLike<number>;
}

const OP = {
  alt: 1,
  altMatch: 2,
  capture: 3,
  emptyWidth: 4,
  fail: 5,
  nop: 7,
  rune: 8,
  rune1: 9,
  any: 10,
  anyInLine: 11,
};
const FOLDED = new Map([
  [0x17f, 's'],
  [0x212a, 'k'],
]);
/** The lengths to try, best first, and how many literals may start at one place. A class of digits makes ten. */
const ATTEMPTS = [
  { length: 10, most: 2 },
  { length: 6, most: 4 },
  { length: 4, most: 4 },
  { length: 4, most: 24 },
  { length: 3, most: 12 },
  { length: 2, most: 12 },
  { length: 1, most: 4 },
];
/** Nearly every line holds one of these. */
const TOO_COMMON = /^[a-z\d ]$/;
const MAX_INSTRUCTIONS = 20_000;

/** The instructions that can come next. Undefined at a match, or at an instruction that is not known here. */
function successorsOf({ op, out, arg }: Instruction): number[] | undefined {
  if (op === OP.alt || op === OP.altMatch) return [out, arg];
  if (op === OP.fail) return [];
  return op === OP.capture || op === OP.emptyWidth || op === OP.nop || readsCharacter(op) ? [out] : undefined;
}

function readsCharacter(op: number): boolean {
  return op >= OP.rune && op <= OP.anyInLine;
}

/** What an instruction can read, in lower case. */
function charactersOf({ op, runes }: Instruction): Set<string> | undefined {
  if (op !== OP.rune && op !== OP.rune1) return undefined;
  const characters = new Set<string>();
  for (let at = 0; at < runes.length; at += 2) {
    const [first, last] = [runes[at]!, runes[at + 1] ?? runes[at]!];
    for (let code = first; code <= Math.min(last, 0x7f); code++)
      characters.add(String.fromCharCode(code).toLowerCase());
    if (last > 0x7f) characters.add((first === last && FOLDED.get(first)) || BEYOND_ASCII);
  }
  return characters;
}

/** Visits what can be reached from `start`, up to where `stopsAt` says so. Returns false if a match can be reached. */
function walk(program: Instruction[], start: number, stopsAt: (place: number) => boolean): boolean {
  const places = new Set([start]);
  for (const place of places) {
    if (readsCharacter(program[place]!.op) && stopsAt(place)) continue;
    const next = successorsOf(program[place]!);
    if (!next) return false;
    for (const successor of next) places.add(successor);
  }
  return true;
}

/** Returns a function that gives the texts of a length with which the paths from a place start, if they are few. */
function prefixFinder(
  program: Instruction[],
  most: number,
): (start: number, length: number) => string[] | undefined {
  const known = new Map<string, string[] | undefined>();
  function expand(start: number, length: number): string[] | undefined {
    const prefixes = new Set<string>();
    let isOpen = false;
    const endsNowhere = walk(program, start, (place) => {
      const characters = isOpen ? undefined : charactersOf(program[place]!);
      const rests =
        characters && characters.size <= most ? prefixesAt(program[place]!.out, length - 1) : undefined;
      for (const rest of rests ?? []) for (const character of characters!) prefixes.add(character + rest);
      isOpen ||= !rests || prefixes.size > most;
      return true;
    });
    return endsNowhere && !isOpen ? [...prefixes] : undefined;
  }
  function prefixesAt(start: number, length: number): string[] | undefined {
    if (length === 0) return [''];
    const key = `${start} ${length}`;
    if (!known.has(key)) known.set(key, expand(start, length));
    return known.get(key);
  }
  return prefixesAt;
}

function isUsable(literal: string): boolean {
  return literal === BEYOND_ASCII || !(literal.includes(BEYOND_ASCII) || TOO_COMMON.test(literal));
}

/** Undefined if some match needs no literal. `source` is valid RE2. */
export function literalsOfPattern(source: string): Literals | undefined {
  const { inst: program, start } = RE2JS.compile(source).re2().prog as { inst: Instruction[]; start: number };
  if (program.length > MAX_INSTRUCTIONS) return undefined;
  for (const { length, most } of ATTEMPTS) {
    const prefixesAt = prefixFinder(program, most);
    const literals = new Set<string>();
    const blocksEveryPath = walk(program, start, (place) => {
      const prefixes = prefixesAt(place, length);
      if (!prefixes?.every(isUsable)) return false;
      for (const prefix of prefixes) literals.add(prefix);
      return true;
    });
    if (blocksEveryPath) return [...literals];
  }
  return undefined;
}
