// The hot loop: from a page's lines to OTLP records, 16 bytes at a time. It is AssemblyScript, which `npm run bundle`
// compiles to WebAssembly. For all but the common line it stops, and fast-path.ts takes over.
//
//   line:    2026-12-21T12:02:17.3739471Z text\n
//   record:  header | time | header | header | text, less colour codes | the step's tail: labels, line, uid, severity
import {
  BODY_AT,
  CUE,
  CUE_BYTES,
  CUE_LIST,
  CUE_TABLE,
  FROM,
  HASH_BITS,
  HASH_FACTOR,
  LATEST_BODY_END,
  LATEST_FROM,
  LATEST_RECORD,
  LINE,
  LOG_RECORD,
  MEANINGS,
  OPENING_TABLE,
  RECORD,
  SECOND_NANOS,
  SECOND_TEXT,
  STANDS_ALONE,
  TAIL,
  UID_FROM_END,
} from '../layout';

const STAMP_BYTES = 29;
const MAX_BODY_BYTES = 65_536;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const ESCAPE = 0x1b;
const SPACE: u8 = 0x20;
const LOWER_CASE = 0x20202020;

/** A field's tag, and its length as a varint of three bytes. */
function fieldHeader(tag: i32, length: i32): i32 {
  return tag | ((length & 0x7f) << 8) | ((length << 9) & 0x7f0000) | ((length << 10) & 0x7f000000) | 0x808000;
}

/** The nanoseconds of the stamp at `at`, or -1 if there is no stamp of the current second. */
function nanosAt(at: i32): i32 {
  // Exclusive or leaves each digit's value, and zero for the Z. Adding 0x76 overflows any byte over 9.
  let digits = load<u64>(at, 20) ^ 0x5a30303030303030;
  const mismatch =
    (load<u64>(at) ^ load<u64>(SECOND_TEXT)) |
    (load<u64>(at, 8) ^ load<u64>(SECOND_TEXT + 8)) |
    (load<u64>(at, 12) ^ load<u64>(SECOND_TEXT + 12)) |
    ((digits | (digits + 0x7f76767676767676)) & 0x8080808080808080) |
    (load<u8>(at, 28) ^ SPACE);
  if (mismatch) return -1;
  // Neighbours are joined into numbers of two digits, then four, then eight.
  digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
  return i32(digits * 10_000 + (digits >> 32)) * 10;
}

/**
 * Copies the text at `at` to `to`, less colour codes, and notes where the copy ends. Returns where the next line
 * starts, or 0 at any other escape, or if the copy would pass `limit`.
 */
function copyText(at: i32, to: i32, limit: i32): i32 {
  while (to <= limit) {
    const bytes = v128.load(at);
    v128.store(to, bytes);
    const controls = i8x16.bitmask(i8x16.lt_u(bytes, i8x16.splat(SPACE)));
    if (controls === 0) {
      at += 16;
      to += 16;
      continue;
    }
    at += ctz(controls) + 1;
    to += ctz(controls);
    const control = load<u8>(at - 1);
    if (control === NEWLINE) {
      store<i32>(LATEST_BODY_END, to);
      return to <= limit ? at : 0;
    }
    if (control === ESCAPE) {
      if (load<u8>(at++) !== 0x5b) return 0;
      while ((load<u8>(at) & 0xe0) === 0x20) at++;
      if (u32(load<u8>(at++) - 0x40) > 0x3e) return 0;
    } else if (control !== RETURN || load<u8>(at) !== NEWLINE) to++;
  }
  return 0;
}

function hashOf(bytes: i32): i32 {
  return (bytes * HASH_FACTOR) >>> (32 - HASH_BITS);
}

function signsOf(opening: i32): i32 {
  return load<u8>(hashOf(opening), OPENING_TABLE);
}

function firstCueAt(at: i32): i32 {
  return load<u8>(hashOf(load<i32>(at) | LOWER_CASE), CUE_TABLE);
}

function meaningsAt(at: i32): u64 {
  const text = v128.or(v128.load(at), i32x4.splat(LOWER_CASE));
  let meanings: u64 = 0;
  for (let cue = firstCueAt(at) * CUE_BYTES; cue !== 0; cue = load<i32>(cue, CUE_LIST + 40) * CUE_BYTES) {
    const difference = v128.and(v128.xor(text, v128.load(cue, CUE_LIST)), v128.load(cue, CUE_LIST + 16));
    if (!v128.any_true(difference)) meanings |= load<u64>(cue, CUE_LIST + 32);
  }
  return meanings;
}

/** Looks at eight places before it branches, since nearly all hold no cue. */
function meaningsIn(at: i32, end: i32): u64 {
  let meanings: u64 = 0;
  for (; at < end - 3; at += 8) {
    const first = firstCueAt(at) | firstCueAt(at + 1) | firstCueAt(at + 2) | firstCueAt(at + 3);
    const second = firstCueAt(at + 4) | firstCueAt(at + 5) | firstCueAt(at + 6) | firstCueAt(at + 7);
    if (first | second) for (let offset = 0; offset < 8; offset++) meanings |= meaningsAt(at + offset);
  }
  return meanings;
}

function signsIn(body: i32, end: i32): i32 {
  // No cue holds these bytes, so none is found across the body's end.
  v128.store(end, i8x16.splat(-1));
  let at = body;
  while (load<u8>(at) <= SPACE) at++;
  const opening = load<i32>(at);
  const signs = signsOf(opening & 0xffff) | signsOf(opening & 0xffffff) | signsOf(opening);
  const meanings = meaningsIn(body, end);
  store<u64>(MEANINGS, meanings);
  return signs | (meanings ? CUE : 0);
}

function eightHexDigits(value: i32): i64 {
  const bytes = i32x4.splat(value);
  const nibbles = i8x16.shuffle(
    i8x16.shr_u(bytes, 4),
    bytes,
    3,
    19,
    2,
    18,
    1,
    17,
    0,
    16,
    0,
    0,
    0,
    0,
    0,
    0,
    0,
    0,
  );
  const digits = i64x2(0x3736353433323130, 0x6665646362613938);
  return i64x2.extract_lane(i8x16.swizzle(digits, v128.and(nibbles, i8x16.splat(15))), 0);
}

/**
 * Encodes lines as info, up to the line end at `lastNewline`, and no further than `limit`. Returns the signs of `stopAt`
 * that its latest line shows, or 0 if it stopped before a line that has another second or that it cannot take.
 */
export function encodeLines(
  lastNewline: i32,
  limit: i32,
  tailBytes: i32,
  lineFromEnd: i32,
  stopAt: i32,
): i32 {
  let from = load<i32>(FROM);
  let record = load<i32>(RECORD);
  let line = load<i32>(LINE);
  let nanos = nanosAt(from);
  let signs = 0;
  while (signs === 0 && from < lastNewline && nanos >= 0) {
    const body = record + BODY_AT;
    const nextLine = copyText(from + STAMP_BYTES, body, min(body + MAX_BODY_BYTES, limit - tailBytes));
    if (nextLine === 0) break;
    const end = load<i32>(LATEST_BODY_END);
    const next = end + tailBytes;
    signs = signsIn(body, end) & stopAt;

    store<i32>(record, fieldHeader(LOG_RECORD, next - record - 4));
    store<u8>(record, 0x09, 4);
    store<i64>(record, load<i64>(SECOND_NANOS) + nanos, 5);
    store<i32>(body - 8, fieldHeader(0x2a, end - body + 4));
    store<i32>(body - 4, fieldHeader(0x0a, end - body));
    for (let at = 0; at < tailBytes; at += 32) {
      v128.store(end + at, v128.load(at, TAIL));
      v128.store(end + at, v128.load(at, TAIL + 16), 16);
    }
    // Where a line has no number, this falls on the uid's digits, which are written next.
    store<i32>(next - lineFromEnd, (fieldHeader(0, line) >>> 8) | 0x800000 | ((line << 3) & 0x7f000000));
    store<i64>(next - UID_FROM_END, eightHexDigits(line));

    store<i32>(LATEST_FROM, from);
    store<i32>(LATEST_RECORD, record);
    from = nextLine;
    record = next;
    line++;
    nanos = nanosAt(from);
  }
  store<i32>(FROM, from);
  store<i32>(RECORD, record);
  store<i32>(LINE, line);
  return signs | (nanos < 0 ? 0 : STANDS_ALONE);
}
