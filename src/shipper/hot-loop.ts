// The hot loop: from a page's lines to OTLP records, with no string and no object. It is small and calls nothing
// cold, so that V8 compiles it early and once. For all else it stops, and fast-path.ts takes over.
//
//   line:    2026-12-21T12:02:17.3739471Z text\n
//   record:  header | time | header | header | text, less colour codes | the step's tail: labels, line, uid, severity
import { CONTEXT_MARK } from '../common/run-context.ts';
import { CUES, SUSPECT_OPENINGS, wordOf } from '../pipeline/cues.ts';
import { FRAME_OPENINGS } from '../pipeline/trace-formats.ts';
import { NEWLINE } from '../runner/page.ts';
import { STAMP_BYTES } from '../runner/stamp.ts';
import { type Batch, fieldHeader, HEADER_BYTES, MAX_REQUEST_BYTES } from './batch.ts';
import { type LineLabels, UID_FROM_END } from './line-labels.ts';
import { MAX_BODY_BYTES } from './plain-path.ts';

export const LOG_RECORD = 0x12;
export const BODY_AT = HEADER_BYTES + 9 + 2 * HEADER_BYTES;
export const MAX_WORDS = 32;

// What a line may show. The loop stops after one that shows any of those that it is told to stop at.
export const CUE = 1;
export const OPENING = 2;
export const FRAME = 4;
const PART_OF_CUE = 8;

const ESCAPE = 0x1b;
const RETURN = 0x0d;
const SPACE = 0x20;
const LOWER_CASE = 0x20202020;

interface HotLoop {
  /** Where the loop stands. It reads the first three, and keeps the others for the latest line that it encoded. */
  run: Record<
    'from' | 'record' | 'line' | 'latestFrom' | 'latestRecord' | 'latestBodyEnd' | 'wordCount',
    number
  >;
  /** The first 20 bytes that the lines' stamps share, and that second in nanoseconds, as its low and high 32 bits. */
  second: Int32Array;
  /** The latest line's words that may be cues. From `MAX_WORDS` on, only their count holds. */
  words: Int32Array;
  /**
   * Encodes lines as info, up to the line end at `lastNewline`. Returns the signs of `stopAt` that its latest line
   * shows, or 0 if it stopped before a line that has another second or that it cannot take.
   */
  encodeLines(page: DataView, lastNewline: number, batch: Batch, labels: LineLabels, stopAt: number): number;
}

// A bundler makes variables of a module's constants. Inside a function, V8 can still compile them into the code.
function createHotLoop(): HotLoop {
  const run = { from: 0, record: 0, line: 0, latestFrom: 0, latestRecord: 0, latestBodyEnd: 0, wordCount: 0 };
  const second = new Int32Array(7);
  const words = new Int32Array(MAX_WORDS);
  const hexDigit = (value: number): number => value + (value < 10 ? 0x30 : 0x57);
  const hexPairs = new Uint16Array(256).map((_, byte) => hexDigit(byte >> 4) | (hexDigit(byte & 15) << 8));

  // One table of signs, by a hash of up to four bytes. A collision stops the loop in error, which costs only time.
  const table = new Uint8Array(1 << 16);
  const slotOf = (bytes: number): number => Math.imul(bytes, 0x9e3779b1 | 0) >>> 16;
  const enter = (bytes: number, sign: number): void => void (table[slotOf(bytes)]! |= sign);
  for (const cue of CUES.map(wordOf)) {
    enter(cue, CUE);
    enter(cue & 0xffffff, PART_OF_CUE);
    enter(cue >>> 8, PART_OF_CUE);
  }
  for (const opening of [...SUSPECT_OPENINGS, CONTEXT_MARK]) enter(wordOf(`${opening}\0\0`), OPENING);
  for (const opening of FRAME_OPENINGS) enter(wordOf(`${opening}\0`), FRAME);

  const signsIn = (view: DataView, start: number, end: number): number => {
    let at = start;
    while (view.getUint8(at) <= SPACE) at++;
    const opening = view.getInt32(at, true);
    const signs =
      table[slotOf(opening & 0xffff)]! | table[slotOf(opening & 0xffffff)]! | table[slotOf(opening)]!;
    let count = 0;
    // Any four letters hold three that start at an even offset, so a look at every other offset finds each cue.
    for (at = start; at < end - 2; at += 2) {
      const here = view.getInt32(at, true) | LOWER_CASE;
      if ((table[slotOf(here & 0xffffff)]! & PART_OF_CUE) === 0) continue;
      const before = view.getInt32(at - 1, true) | LOWER_CASE;
      words[count & (MAX_WORDS - 1)] = before;
      count += table[slotOf(before)]! & CUE & (at > start ? 1 : 0);
      words[count & (MAX_WORDS - 1)] = here;
      count += table[slotOf(here)]! & CUE & (at + 4 <= end ? 1 : 0);
    }
    run.wordCount = count;
    return (signs & (OPENING | FRAME)) | (count > 0 ? CUE : 0);
  };

  /** The nanoseconds of the stamp at `at`, or -1 if there is no stamp of the current second. */
  const nanosAt = (page: DataView, at: number): number => {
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
  };

  /** Copies the line at `at` to `to`, less colour codes. Returns where its line end is, or -1 at any other escape. */
  const copyText = (page: DataView, at: number, view: DataView, to: number): number => {
    for (;;) {
      const word = page.getInt32(at, true);
      view.setInt32(to, word, true);
      // The high bit of each byte that is below a space.
      const controls = ~(((word & 0x7f7f7f7f) + 0x60606060) | word) & 0x80808080;
      if (controls === 0) {
        at += 4;
        to += 4;
        continue;
      }
      const before = (31 - Math.clz32(controls & ((~controls + 1) | 0))) >> 3;
      const control = page.getUint8((at += before));
      const next = page.getUint8(at + 1);
      run.latestBodyEnd = to += before;
      if (control === NEWLINE) return at;
      at++;
      if (control !== ESCAPE) to += ((control ^ RETURN) | (next ^ NEWLINE)) === 0 ? 0 : 1;
      else {
        do at++;
        while ((page.getUint8(at) & 0xe0) === 0x20);
        if (next !== 0x5b || (page.getUint8(at++) - 0x40) >>> 0 > 0x3e) return -1;
      }
    }
  };

  const encodeLines: HotLoop['encodeLines'] = (
    page,
    lastNewline,
    { bytes, view },
    { tail, lineFromEnd },
    stopAt,
  ) => {
    let signs = 0;
    while (signs === 0 && run.from < lastNewline) {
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
        hexPairs[line >>> 24]! | (hexPairs[(line >> 16) & 255]! << 16),
        true,
      );
      view.setInt32(
        next - UID_FROM_END + 4,
        hexPairs[(line >> 8) & 255]! | (hexPairs[line & 255]! << 16),
        true,
      );

      run.latestFrom = from;
      run.latestRecord = record;
      run.from = newline + 1;
      run.record = next;
      run.line = line + 1;
      signs = signsIn(view, body, end) & stopAt;
    }
    return signs;
  };

  return { run, second, words, encodeLines };
}

export const { run, second, words, encodeLines } = createHotLoop();
