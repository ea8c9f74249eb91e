// The prefilter: passes over a block's texts that flag the few lines which a pattern or a rule could match.
import {
  HASH_BITS,
  HASH_FACTOR,
  HEAD_MASK,
  LINE_BYTES,
  LINE_FLAGS,
  LINE_GROUPS,
  LINE_TEXT,
  LINES,
  LITERAL_BYTES,
  LITERAL_FILTER,
  LITERAL_FLAG,
  LITERAL_GROUPS,
  LITERAL_HEADS,
  LITERAL_MASK,
  LITERAL_NEXT,
  LITERAL_VALUE,
  NIBBLE_TABLES,
  OPENINGS,
  RULE_LITERAL,
  SHORT_LITERAL_COUNT,
  SHORT_LITERALS,
  TEXT,
  ZERO,
} from '../layout';

const LOWER_CASE = 0x20202020;

/** The line of a pass's latest find. */
let line = 0;

/** Returns where the texts end. */
function startPass(count: i32): i32 {
  line = LINES;
  return load<i32>(count * LINE_BYTES, LINES + LINE_TEXT);
}

function flagLineAt(at: i32, flag: i32, groups: u64): void {
  while (load<i32>(line, LINE_BYTES + LINE_TEXT) <= at) line += LINE_BYTES;
  store<i32>(line, load<i32>(line, LINE_FLAGS) | flag, LINE_FLAGS);
  store<u64>(line, load<u64>(line, LINE_GROUPS) | groups, LINE_GROUPS);
}

function tryLiteral(literal: i32, at: i32): void {
  const difference = v128.xor(v128.load(at), v128.load(literal, LITERAL_VALUE));
  if (v128.any_true(v128.and(difference, v128.load(literal, LITERAL_MASK)))) return;
  flagLineAt(at, load<i32>(literal, LITERAL_FLAG), load<u64>(literal, LITERAL_GROUPS));
}

function hashOf(bytes: i32): i32 {
  return (bytes * HASH_FACTOR) >>> (32 - HASH_BITS);
}

function flagsOf(opening: i32): i32 {
  return load<u8>(hashOf(opening), OPENINGS);
}

/** Looks up the first two, three and four bytes of each line, after its indentation. */
export function flagOpenings(count: i32): void {
  for (let entry = LINES; entry < LINES + count * LINE_BYTES; entry += LINE_BYTES) {
    let at = load<i32>(entry, LINE_TEXT);
    let others = 0;
    for (; others === 0; at += 16) others = i8x16.bitmask(i8x16.gt_u(v128.load(at), i8x16.splat(0x20)));
    const opening = load<i32>(at - 16 + ctz(others));
    const flags = flagsOf(opening & 0xffff) | flagsOf(opening & 0xffffff) | flagsOf(opening);
    store<i32>(entry, load<i32>(entry, LINE_FLAGS) | flags, LINE_FLAGS);
  }
}

function mayStartLiteral(at: i32): i32 {
  return load<u8>(hashOf(load<i32>(at) | LOWER_CASE), LITERAL_FILTER);
}

function tryLiteralsAt(at: i32): void {
  let literal = load<i32>((hashOf(load<i32>(at) | LOWER_CASE) & HEAD_MASK) * 4, LITERAL_HEADS);
  for (; literal !== 0; literal = load<i32>(literal, LITERAL_NEXT)) tryLiteral(literal, at);
}

/** Looks at eight places before it branches, since nearly all start no literal. */
export function flagLiterals(count: i32): void {
  const end = startPass(count);
  for (let at = TEXT; at < end; at += 8) {
    const first =
      mayStartLiteral(at) | mayStartLiteral(at + 1) | mayStartLiteral(at + 2) | mayStartLiteral(at + 3);
    const second =
      mayStartLiteral(at + 4) | mayStartLiteral(at + 5) | mayStartLiteral(at + 6) | mayStartLiteral(at + 7);
    if (first | second)
      for (let place = at; place < at + 8; place++) if (mayStartLiteral(place)) tryLiteralsAt(place);
  }
}

/** For each of 16 places, a bit for each bucket of short literals that allows this byte there. */
function bucketsOf(bytes: v128, tables: i32, nibble: v128): v128 {
  return v128.and(
    i8x16.swizzle(v128.load(tables), v128.and(bytes, nibble)),
    i8x16.swizzle(v128.load(tables, 16), v128.and(i16x8.shr_u(bytes, 4), nibble)),
  );
}

/** Literals that are too short to hash are found as Hyperscan's Teddy finds them. */
export function flagShortLiterals(count: i32): void {
  const end = startPass(count);
  const literalsEnd = SHORT_LITERALS + load<i32>(SHORT_LITERAL_COUNT) * LITERAL_BYTES;
  if (literalsEnd === SHORT_LITERALS) return;
  // V8 builds a constant vector anew at each use. One that it cannot know stays in a register.
  const nibble = i8x16.splat(15 + load<i8>(ZERO));
  for (let at = TEXT; at < end; at += 16) {
    const first = bucketsOf(v128.load(at), NIBBLE_TABLES, nibble);
    const second = bucketsOf(v128.load(at, 1), NIBBLE_TABLES + 32, nibble);
    const buckets = v128.and(
      v128.and(first, second),
      bucketsOf(v128.load(at, 2), NIBBLE_TABLES + 64, nibble),
    );
    if (!v128.any_true(buckets)) continue;
    for (let places = i8x16.bitmask(i8x16.ne(buckets, i8x16.splat(0))); places !== 0; places &= places - 1) {
      for (let literal = SHORT_LITERALS; literal < literalsEnd; literal += LITERAL_BYTES)
        tryLiteral(literal, at + ctz(places));
    }
  }
}

/** Flags every line with 63 or more base64 characters in a row, since those fill three steps of 16. */
export function flagBase64(count: i32): void {
  const end = startPass(count);
  // A run that long holds one of every third step, so only those need be looked at first.
  for (let at = TEXT; at < end; at += 48) {
    if (!isBase64(at)) continue;
    const before = isBase64(at - 16);
    const after = isBase64(at + 16);
    if ((before && (after || isBase64(at - 32))) || (after && isBase64(at + 32)))
      flagLineAt(at, RULE_LITERAL, 0);
  }
}

function isInRange(bytes: v128, first: i8, size: i8): v128 {
  return i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(first)), i8x16.splat(size));
}

function isBase64(at: i32): bool {
  const bytes = v128.load(at);
  const letters = isInRange(v128.or(bytes, i8x16.splat(0x20)), 0x61, 26);
  const slashOrDigits = isInRange(bytes, 0x2f, 11);
  return i8x16.all_true(v128.or(v128.or(letters, slashOrDigits), i8x16.eq(bytes, i8x16.splat(0x2b))));
}
