// Splits a block into lines: `2026-12-21T12:02:17.3739471Z text\n`.
import {
  ANY_LINE,
  INPUT,
  IRREGULAR,
  LINE_BYTES,
  LINE_FLAGS,
  LINE_GROUPS,
  LINE_INPUT,
  LINE_NANOS,
  LINE_SEVERITY,
  LINE_TEXT,
  LINES,
  MAX_LINES,
  TEXT,
} from '../layout';

/** The second of the stamp at this address, since 1970, or NaN if the caller takes it for no stamp. */
declare function secondAt(at: i32): f64;

const STAMP_BYTES = 29;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const ESCAPE = 0x1b;
const SPACE: u8 = 0x20;
const END_OF_TEXT = 0xff;
const INFO = 9;

/** The latest stamp of this block whose second was looked up, and that second in nanoseconds, or -1. */
let knownStamp = 0;
let knownSecond: i64 = -1;

function lookUpSecond(at: i32): void {
  const second = secondAt(at);
  knownStamp = at;
  knownSecond = second >= 0 ? i64(second) * 1_000_000_000 : -1;
}

/** The time of the stamp at `at` in nanoseconds, or -1 if there is none. */
function timeAt(at: i32): i64 {
  // Exclusive or leaves each digit's value, and zero for the Z. Adding 0x76 overflows any byte over 9.
  let digits = load<u64>(at, 20) ^ 0x5a30303030303030;
  if (((digits | (digits + 0x7f76767676767676)) & 0x8080808080808080) | (load<u8>(at, 28) ^ SPACE)) return -1;
  const difference =
    (load<u64>(at) ^ load<u64>(knownStamp)) |
    (load<u64>(at, 8) ^ load<u64>(knownStamp, 8)) |
    (load<u64>(at, 12) ^ load<u64>(knownStamp, 12));
  if (difference !== 0 || knownStamp === 0) lookUpSecond(at);
  if (knownSecond < 0) return -1;
  // Neighbours are joined into numbers of two digits, then four, then eight.
  digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
  return knownSecond + i32(digits * 10_000 + (digits >> 32)) * 10;
}

/** Where the colour code ends whose escape stands just before `at`, or 0 if it is none. */
function pastColourCode(at: i32): i32 {
  if (load<u8>(at++) !== 0x5b) return 0;
  while ((load<u8>(at) & 0xe0) === 0x20) at++;
  return u32(load<u8>(at) - 0x40) > 0x3e ? 0 : at + 1;
}

/**
 * Enters each line that ends in the block's first `length` bytes, and copies its text. A line ends there, and a
 * stamp's worth of bytes follows, since only the next stamp shows that a line is a whole message. Returns the count.
 */
export function splitLines(length: i32): i32 {
  let at = INPUT;
  let to = TEXT;
  let line = LINES;
  knownStamp = 0;
  let time = timeAt(at);
  for (; at < INPUT + length && line < LINES + MAX_LINES * LINE_BYTES; line += LINE_BYTES) {
    store<i32>(line, at, LINE_INPUT);
    store<i32>(line, to, LINE_TEXT);
    store<i32>(line, INFO, LINE_SEVERITY);
    store<i64>(line, time, LINE_NANOS);
    store<u64>(line, 0, LINE_GROUPS);
    let flags = ANY_LINE;
    if (time < 0) flags |= IRREGULAR;
    else at += STAMP_BYTES;
    for (;;) {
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
      if (control === NEWLINE) break;
      if (control === ESCAPE) {
        const next = pastColourCode(at);
        if (next) at = next;
        else flags |= IRREGULAR;
      } else if (control !== RETURN || load<u8>(at) !== NEWLINE) to++;
    }
    store<u8>(to++, END_OF_TEXT);
    time = timeAt(at);
    store<i32>(line, time < 0 ? flags | IRREGULAR : flags, LINE_FLAGS);
  }
  store<i32>(line, at, LINE_INPUT);
  store<i32>(line, to, LINE_TEXT);
  // The searches read on past the last text, and must find nothing there.
  v128.store(to, i8x16.splat(-1));
  v128.store(to, i8x16.splat(-1), 16);
  return (line - LINES) / LINE_BYTES;
}

/** The first line from `index` on that has one of these flags, or else `end`. */
export function nextFlagged(index: i32, end: i32, flags: i32): i32 {
  while (index < end && (load<i32>(index * LINE_BYTES, LINES + LINE_FLAGS) & flags) === 0) index++;
  return index;
}
