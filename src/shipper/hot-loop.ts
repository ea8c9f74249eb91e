// The hot loop: from a page's lines to OTLP records, with no string and no object. It is small and calls nothing
// cold, so that V8 compiles it early and once. For all else it stops, and fast-path.ts takes over.
//
//   line:    2026-12-21T12:02:17.3739471Z text\n
//   record:  header | time | header | header | text, less colour codes | the step's tail: labels, line, uid, severity
import { CONTEXT_MARK } from '../common/run-context.ts';
import { SUSPECT_OPENINGS, SUSPECT_WORDS } from '../pipeline/suspects.ts';
import { NEWLINE } from '../runner/page.ts';
import { STAMP_BYTES } from '../runner/stamp.ts';
import { fieldHeader, HEADER_BYTES, MAX_REQUEST_BYTES } from './batch.ts';
import { UID_FROM_END } from './line-labels.ts';
import { MAX_BODY_BYTES } from './plain-path.ts';

export const LOG_RECORD = 0x12;
export const BODY_AT = HEADER_BYTES + 9 + 2 * HEADER_BYTES;
const ESCAPE = 0x1b;
const RETURN = 0x0d;
const SPACE = 0x20;

/** Where the loop stands. It reads the first three, and leaves all six up to date. */
export const run = {
  from: 0,
  record: 0,
  line: 0,
  /** Of the latest line that it encoded. */
  latestFrom: 0,
  latestRecord: 0,
  latestBodyEnd: 0,
};

/** The first 20 bytes that the lines' stamps share, and that second in nanoseconds, as its low and high 32 bits. */
export const second = new Int32Array(7);

const HEX_PAIRS = new Uint16Array(256);
for (let byte = 0; byte < 256; byte++) {
  const digits = byte.toString(16).padStart(2, '0');
  HEX_PAIRS[byte] = digits.charCodeAt(0) | (digits.charCodeAt(1) << 8);
}

// One table, by a hash of up to four bytes. A collision makes a line suspect in error, which costs only time.
const [PART_OF_WORD, WORD, OPENING] = [1, 2, 4];
const LOWER_CASE = 0x20202020;
const SUSPECTS = new Uint8Array(1 << 15);
const slotOf = (bytes: number): number => Math.imul(bytes, 0x9e3779b1 | 0) >>> 17;
const bytesOf = (text: string): number => Buffer.from(`${text}\0\0`).readInt32LE();
for (const letters of SUSPECT_WORDS.map((word) => bytesOf(word) | LOWER_CASE)) {
  SUSPECTS[slotOf(letters)]! |= WORD;
  SUSPECTS[slotOf(letters & 0xffffff)]! |= PART_OF_WORD;
  SUSPECTS[slotOf(letters >>> 8)]! |= PART_OF_WORD;
}
for (const opening of [...SUSPECT_OPENINGS, CONTEXT_MARK]) SUSPECTS[slotOf(bytesOf(opening))]! |= OPENING;

function isSuspect(view: DataView, start: number, end: number): boolean {
  let at = start;
  while (view.getUint8(at) === SPACE) at++;
  const opening = view.getInt32(at, true);
  let found =
    (SUSPECTS[slotOf(opening & 0xffff)]! |
      SUSPECTS[slotOf(opening & 0xffffff)]! |
      SUSPECTS[slotOf(opening)]!) &
    OPENING;
  // Any four letters hold three that start at an even offset, so a look at every other offset finds each word.
  for (at = start; at < end - 2; at += 2) {
    const letters = view.getInt32(at, true) | LOWER_CASE;
    if ((SUSPECTS[slotOf(letters & 0xffffff)]! & PART_OF_WORD) === 0) continue;
    found |=
      (SUSPECTS[slotOf(letters)]! | SUSPECTS[slotOf(view.getInt32(at - 1, true) | LOWER_CASE)]!) & WORD;
  }
  return found !== 0;
}

/** The nanoseconds of the stamp at `at`, or -1 if there is no stamp of the current second. */
function nanosAt(page: DataView, at: number): number {
  // Exclusive or leaves each digit's value, and zero for what must be equal. Adding 0x76 overflows any byte over 9.
  const first = page.getInt32(at + 20) ^ 0x30303030;
  const rest = page.getInt32(at + 24) ^ 0x3030305a;
  const mismatch =
    (page.getInt32(at, true) ^ second[0]!) |
    (page.getInt32(at + 4, true) ^ second[1]!) |
    (page.getInt32(at + 8, true) ^ second[2]!) |
    (page.getInt32(at + 12, true) ^ second[3]!) |
    (page.getInt32(at + 16, true) ^ second[4]!) |
    ((first | rest | (first + 0x76767676) | (rest + 0x7676767f)) & 0x80808080) |
    (page.getUint8(at + 28) ^ SPACE);
  const leading =
    ((first >> 24) & 15) * 1000 + ((first >> 16) & 15) * 100 + ((first >> 8) & 15) * 10 + (first & 15);
  const ticks = leading * 1000 + ((rest >> 24) & 15) * 100 + ((rest >> 16) & 15) * 10 + ((rest >> 8) & 15);
  return mismatch === 0 ? Math.imul(ticks, 100) : -1;
}

/** Copies the line at `at` to `to`, less colour codes. Returns where its line end is, or -1 at any other escape. */
function copyText(page: DataView, at: number, view: DataView, to: number): number {
  for (;;) {
    const word = page.getInt32(at, true);
    view.setInt32(to, word, true);
    // The high bit of each byte that is below a space. The lowest one is exact.
    const controls = ((word - 0x20202020) | 0) & ~word & 0x80808080;
    if (controls === 0) {
      at += 4;
      to += 4;
      continue;
    }
    const before = (31 - Math.clz32(controls & (~controls + 1))) >> 3;
    const control = page.getUint8((at += before));
    const next = page.getUint8(at + 1);
    const isKept = control !== RETURN || next !== NEWLINE;
    run.latestBodyEnd = to += before;
    if (control === NEWLINE) return at;
    at++;
    if (control !== ESCAPE) to += isKept ? 1 : 0;
    else {
      do at++;
      while ((page.getUint8(at) & 0xe0) === 0x20);
      if (next !== 0x5b || (page.getUint8(at++) - 0x40) >>> 0 > 0x3e) return -1;
    }
  }
}

/**
 * Encodes lines as info, up to the line end at `lastNewline`. It stops before a line that has another second or that it
 * cannot take, and returns false. It stops after a suspect line, and returns true.
 */
export function encodeLines(
  page: DataView,
  lastNewline: number,
  bytes: Uint8Array,
  view: DataView,
  tail: Uint8Array,
  lineFromEnd: number,
): boolean {
  let suspect = false;
  while (!suspect && run.from < lastNewline) {
    const { from, record, line } = run;
    const nanos = nanosAt(page, from);
    if (nanos < 0) break;
    const body = record + BODY_AT;
    const newline = copyText(page, from + STAMP_BYTES, view, body);
    const end = run.latestBodyEnd;
    const next = end + tail.length;
    if (newline < 0 || end - body > MAX_BODY_BYTES || next >= MAX_REQUEST_BYTES) break;

    const low = (second[5]! + nanos) | 0;
    const carry = (second[5]! & ~low) >>> 31;
    view.setInt32(record, fieldHeader(LOG_RECORD, next - record - HEADER_BYTES), true);
    view.setUint8(record + HEADER_BYTES, 0x09);
    view.setInt32(record + HEADER_BYTES + 1, low, true);
    view.setInt32(record + HEADER_BYTES + 5, (second[6]! + carry) | 0, true);
    view.setInt32(body - 2 * HEADER_BYTES, fieldHeader(0x2a, end - body + HEADER_BYTES), true);
    view.setInt32(body - HEADER_BYTES, fieldHeader(0x0a, end - body), true);
    bytes.set(tail, end);
    // Where a line has no number, this falls on the uid's digits, which are written next.
    const varint =
      (line & 0x7f) | ((line << 1) & 0x7f00) | ((line << 2) & 0x7f0000) | ((line << 3) & 0x7f000000);
    view.setInt32(next - lineFromEnd, varint | 0x808080, true);
    view.setInt32(
      next - UID_FROM_END,
      HEX_PAIRS[line >>> 24]! | (HEX_PAIRS[(line >> 16) & 255]! << 16),
      true,
    );
    view.setInt32(
      next - UID_FROM_END + 4,
      HEX_PAIRS[(line >> 8) & 255]! | (HEX_PAIRS[line & 255]! << 16),
      true,
    );

    run.latestFrom = from;
    run.latestRecord = record;
    run.from = newline + 1;
    run.record = next;
    run.line = line + 1;
    suspect = isSuspect(view, body, end);
  }
  return suspect;
}
