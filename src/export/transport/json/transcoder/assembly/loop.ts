// Turns lines' protobuf records into JSON, by filling in a template. It is AssemblyScript, which `npm run bundle`
// compiles to WebAssembly.
import {
  BODY_SLOT,
  FULL_OUTPUT_BYTES,
  NO_SLOT,
  NUMBER_SLOT,
  OUTPUT,
  OUTPUT_BYTES,
  PIECE_BYTES,
  PIECES,
  SECOND_TEXT,
  TEMPLATE,
  TEMPLATE_PIECES,
  TEMPLATE_SHAPE,
  TIME_SLOT,
} from '../layout';
import {
  body,
  bodyEnd,
  hasTemplatesLabels,
  level,
  number,
  parseRecord,
  recordEnd,
  time,
  uid,
  uidEnd,
} from './record';

export { parseRecord };

/** Has the caller write this second's text at `SECOND_TEXT`. Returns its length. */
declare function writeSecond(second: f64): i32;

const QUOTE: u8 = 0x22;
const BACKSLASH: u8 = 0x5c;

let knownSecond: u64 = 0;
let secondBytes = 0;

function copy(to: i32, from: i32, length: i32): i32 {
  for (let at = 0; at < length; at += 32) {
    v128.store(to + at, v128.load(from + at));
    v128.store(to + at, v128.load(from + at, 16), 16);
  }
  return to + length;
}

function writeDigits(to: i32, value: u32, count: i32): i32 {
  for (let at = to + count - 1; at >= to; at--, value /= 10) store<u8>(at, 0x30 + (value % 10));
  return to + count;
}

function writeNumber(to: i32): i32 {
  let count = 1;
  for (let power = 10; power <= number; power *= 10) count++;
  return writeDigits(to, number, count);
}

function writeTime(to: i32): i32 {
  const second = time / 1_000_000_000;
  if (second !== knownSecond) secondBytes = writeSecond(f64(second));
  knownSecond = second;
  return writeDigits(copy(to, SECOND_TEXT, secondBytes), u32(time - second * 1_000_000_000), 9);
}

/** The letter of a character's short escape, or 0. */
function escapeLetter(code: i32): i32 {
  if (code === QUOTE || code === BACKSLASH) return code;
  // From backspace on, the letters are b, t, n, none, f and r.
  return u32(code - 8) < 6 ? i32(0x7266006e7462 >> (i64(code - 8) * 8)) & 0xff : 0;
}

function writeEscape(to: i32, code: i32): i32 {
  const letter = escapeLetter(code);
  store<u8>(to, BACKSLASH);
  store<u8>(to + 1, letter ? letter : 0x75);
  if (letter) return to + 2;
  for (let place = 0; place < 4; place++) {
    const nibble = (code >> (12 - place * 4)) & 15;
    store<u8>(to + 2 + place, nibble + (nibble < 10 ? 0x30 : 0x57));
  }
  return to + 6;
}

/** Escapes what `printableJson` does. All that lies beyond ASCII among that starts with 0xc2 or 0xe2. */
function writeText(to: i32, at: i32, end: i32): i32 {
  while (at < end) {
    const bytes = v128.load(at);
    v128.store(to, bytes);
    const controls = v128.or(i8x16.lt_u(bytes, i8x16.splat(0x20)), i8x16.eq(bytes, i8x16.splat(0x7f)));
    const marks = v128.or(i8x16.eq(bytes, i8x16.splat(QUOTE)), i8x16.eq(bytes, i8x16.splat(BACKSLASH)));
    const leads = i8x16.eq(v128.or(bytes, i8x16.splat(0x20)), i8x16.splat(i8(0xe2)));
    const plain = min(ctz(i8x16.bitmask(v128.or(v128.or(controls, marks), leads)) | 0x10000), end - at);
    at += plain;
    to += plain;
    if (plain === 16 || at === end) continue;
    let code = i32(load<u8>(at++));
    const more = code === 0xe2 ? 2 : code === 0xc2 ? 1 : 0;
    if (more > 0) code = 2;
    for (let byte = 0; byte < more; byte++) code = (code << 6) | (load<u8>(at + byte) & 0x3f);
    if (code < 0xa0 || u32(code - 0x2028) <= 6 || u32(code - 0x2066) <= 3) {
      to = writeEscape(to, code);
      at += more;
    } else to++;
  }
  return to;
}

/** Another format writes a second otherwise. */
export function forgetSecond(): void {
  knownSecond = 0;
}

/** Writes the records from `at` on, while the template fits them and the output has room. Returns where it stopped. */
export function transcode(at: i32, end: i32): i32 {
  let to = OUTPUT;
  for (; at < end && to < OUTPUT + FULL_OUTPUT_BYTES; at = recordEnd) {
    if (parseRecord(at, end) !== load<i32>(TEMPLATE + TEMPLATE_SHAPE) || !hasTemplatesLabels) break;
    for (let piece = TEMPLATE + TEMPLATE_PIECES + level * PIECES * PIECE_BYTES; ; piece += PIECE_BYTES) {
      to = copy(to, load<i32>(piece), load<i32>(piece, 4));
      const slot = load<i32>(piece, 8);
      if (slot === NO_SLOT) break;
      if (slot === TIME_SLOT) to = writeTime(to);
      else if (slot === NUMBER_SLOT) to = writeNumber(to);
      else to = slot === BODY_SLOT ? writeText(to, body, bodyEnd) : writeText(to, uid, uidEnd);
    }
  }
  store<i32>(OUTPUT_BYTES, to - OUTPUT);
  return at;
}
