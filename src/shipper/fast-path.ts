// The hot loop. It turns the common line, stamped and standing alone, into an OTLP record without making a string or
// an object. It stops at any other line, which the plain path then takes.
//
//   page:    2026-12-21T12:02:17.3739471Z text\n
//   record:  header | time | header | header | text, less colour codes | the step's tail, with line number and uid
import { SEVERITY } from '../common/record.ts';
import { CONTEXT_MARK } from '../common/run-context.ts';
import { KIB } from '../common/units.ts';
import { severityOf } from '../pipeline/severity.ts';
import { mayStartTrace } from '../pipeline/stack-trace.ts';
import { hasSuspectStart, SUSPECT_WORDS } from '../pipeline/suspects.ts';
import { type Cursor, isEchoedScript, NEWLINE } from '../runner/page.ts';
import { SECOND, STAMP_BYTES, stampTime } from '../runner/stamp.ts';
import { type Batch, fieldHeader, HEADER_BYTES, MAX_REQUEST_BYTES } from './batch.ts';
import { type LineLabels, MAX_FAST_LINE, UID_DIGITS } from './line-labels.ts';
import { MAX_BODY_BYTES } from './plain-path.ts';
import type { Tally } from './tally.ts';

const ESCAPE = 0x1b;
const RETURN = 0x0d;
/** No more than the batch's slack, since a line is copied before its length is known. */
const MAX_RUN_BYTES = 144 * KIB;
const BODY_AT = HEADER_BYTES + 9 + 2 * HEADER_BYTES;
const CONTEXT_START = Buffer.from(CONTEXT_MARK).readInt32LE();
const HEX_PAIRS = Uint16Array.from({ length: 256 }, (_, byte) =>
  Buffer.from(byte.toString(16).padStart(2, '0')).readUInt16LE(),
);

// Any four letters hold three that start at an even offset. So a look at every other offset finds each suspect word.
const LOWER_CASE = 0x20202020;
const HALF_WORD = 1;
const WHOLE_WORD = 2;
const slotOf = (letters: number): number => Math.imul(letters, 0x9e3779b1) >>> 17;
const SUSPECTS = new Uint8Array(1 << 15);
for (const word of SUSPECT_WORDS) {
  const letters = Buffer.from(word).readInt32LE() | LOWER_CASE;
  SUSPECTS[slotOf(letters)]! |= WHOLE_WORD;
  SUSPECTS[slotOf(letters & 0xffffff)]! |= HALF_WORD;
  SUSPECTS[slotOf(letters >>> 8)]! |= HALF_WORD;
}

/** It may say yes in error, which costs only time. */
function hasSuspectWord(view: DataView, start: number, end: number): boolean {
  for (let at = start; at < end - 2; at += 2) {
    const letters = view.getInt32(at, true) | LOWER_CASE;
    if ((SUSPECTS[slotOf(letters & 0xffffff)]! & HALF_WORD) === 0) continue;
    if (
      (SUSPECTS[slotOf(letters)]! | SUSPECTS[slotOf(view.getInt32(at - 1, true) | LOWER_CASE)]!) &
      WHOLE_WORD
    )
      return true;
  }
  return false;
}

/** The latest stamp's first 20 bytes, and that second in nanoseconds, as its low and high 32 bits. */
const second = new Int32Array(7);

function enterSecond(page: Buffer, at: number, origin: number): boolean {
  const time = stampTime(page, at, origin);
  if (!time) return false;
  const nanos = BigInt(Math.floor(time / SECOND)) * 1_000_000_000n;
  for (let word = 0; word < 5; word++) second[word] = page.readInt32LE(at + 4 * word);
  second[5] = Number(BigInt.asIntN(32, nanos));
  second[6] = Number(nanos >> 32n);
  return true;
}

/** The tenths of microseconds of the stamp at `at`, having made its second the latest. -1 if there is no stamp. */
function ticksAt(page: Buffer, source: DataView, at: number, origin: number): number {
  const isSameSecond =
    source.getInt32(at + 16, true) === second[4] &&
    source.getInt32(at + 12, true) === second[3] &&
    source.getInt32(at + 8, true) === second[2] &&
    source.getInt32(at + 4, true) === second[1] &&
    source.getInt32(at, true) === second[0];
  if (!isSameSecond && !enterSecond(page, at, origin)) return -1;
  // Exclusive or leaves each digit's value, and zero for the Z. Adding 0x76 overflows any byte over 9.
  const first = source.getInt32(at + 20) ^ 0x30303030;
  const rest = source.getInt32(at + 24) ^ 0x3030305a;
  if ((first | rest | (first + 0x76767676) | (rest + 0x7676767f)) & 0x80808080 || page[at + 28] !== 0x20)
    return -1;
  const leading = (first >> 24) * 1000 + ((first >> 16) & 15) * 100 + ((first >> 8) & 15) * 10 + (first & 15);
  return leading * 1000 + (rest >> 24) * 100 + ((rest >> 16) & 15) * 10 + ((rest >> 8) & 15);
}

/** Where the colour code at `at` ends, or -1 if it is any other kind of escape. */
function endOfColour(page: Buffer, at: number): number {
  if (page[at + 1] !== 0x5b) return -1;
  let end = at + 2;
  while (page[end]! >= 0x20 && page[end]! <= 0x3f) end++;
  return page[end]! >= 0x40 && page[end]! <= 0x7e ? end + 1 : -1;
}

/** A suspect line's severity, or 0 if it may start a stack trace. */
function severityOfSuspect(page: Buffer, from: number, text: string, joinsTraces: boolean): number {
  const start = from + STAMP_BYTES;
  if (page[start] === ESCAPE && isEchoedScript(page.toString('latin1', start, start + 12)))
    return SEVERITY.info;
  return joinsTraces && mayStartTrace(text) ? 0 : severityOf(text);
}

/** Encodes lines of `page`, which must be valid UTF-8, from `from` on. Returns where it stopped. */
export function encodeCommonLines(
  page: Buffer,
  from: number,
  cursor: Cursor,
  labels: LineLabels,
  joinsTraces: boolean,
  batch: Batch,
  tally: Tally,
): number {
  // A line is known to stand alone only when the next one's stamp is in sight.
  const reach = Math.min(page.length - STAMP_BYTES - 1, from + MAX_RUN_BYTES);
  const lastNewline = reach > from + STAMP_BYTES ? page.lastIndexOf(NEWLINE, reach) : -1;
  const { origin } = cursor;
  if (lastNewline < from || cursor.line > MAX_FAST_LINE - MAX_RUN_BYTES || !enterSecond(page, from, origin))
    return from;

  const source = new DataView(page.buffer, page.byteOffset, page.length);
  const { bytes, view } = batch;
  const { numbered, lineFromEnd } = labels;
  const plainTail = labels.tail(SEVERITY.info);
  let { line } = cursor;
  let record = batch.length;
  let latest = -1;

  lines: for (let ticks = ticksAt(page, source, from, origin); from < lastNewline; line++) {
    const low = (second[5]! >>> 0) + ticks * 100;
    view.setUint32(record + HEADER_BYTES + 1, low >>> 0, true);
    view.setInt32(record + HEADER_BYTES + 5, second[6]! + (low > 0xffffffff ? 1 : 0), true);

    // Copy four bytes at a time, up to each control character.
    const body = record + BODY_AT;
    let at = from + STAMP_BYTES;
    let end = body;
    for (;;) {
      const word = source.getInt32(at, true);
      view.setInt32(end, word, true);
      const controls = (word - 0x20202020) & ~word & 0x80808080;
      if (controls === 0) {
        at += 4;
        end += 4;
        continue;
      }
      const before = (31 - Math.clz32(controls & -controls)) >> 3;
      at += before;
      end += before;
      const control = page[at];
      if (control === NEWLINE) break;
      if (control === ESCAPE) {
        at = endOfColour(page, at);
        if (at < 0) break lines;
      } else if (page[++at] !== NEWLINE || control !== RETURN) end++;
    }

    ticks = ticksAt(page, source, at + 1, origin);
    if (ticks < 0 || end - body > MAX_BODY_BYTES || view.getInt32(body, true) === CONTEXT_START) break;
    let severity: number = SEVERITY.info;
    if (hasSuspectWord(view, body, end) || hasSuspectStart(bytes, body, end)) {
      severity = severityOfSuspect(page, from, bytes.toString('utf8', body, end), joinsTraces);
      if (severity === 0) break;
    }
    const tail = severity === SEVERITY.info ? plainTail : labels.tail(severity);
    const next = end + tail.length;
    if (next > MAX_REQUEST_BYTES) break;

    view.setInt32(record, fieldHeader(0x12, next - record - HEADER_BYTES), true);
    bytes[record + HEADER_BYTES] = 0x09;
    view.setInt32(body - 2 * HEADER_BYTES, fieldHeader(0x2a, end - body + HEADER_BYTES), true);
    view.setInt32(body - HEADER_BYTES, fieldHeader(0x0a, end - body), true);
    bytes.set(tail, end);
    if (numbered) {
      const varint =
        (line & 0x7f) | ((line << 1) & 0x7f00) | ((line << 2) & 0x7f0000) | ((line << 3) & 0x7f000000);
      view.setInt32(next - lineFromEnd, varint | 0x808080, true);
    }
    view.setInt32(next - UID_DIGITS, HEX_PAIRS[line >>> 24]! | (HEX_PAIRS[(line >> 16) & 255]! << 16), true);
    view.setInt32(next - 4, HEX_PAIRS[(line >> 8) & 255]! | (HEX_PAIRS[line & 255]! << 16), true);

    if (severity !== SEVERITY.info) tally.countSeverity(severity);
    record = next;
    latest = from;
    from = at + 1;
  }

  if (latest < 0) return from;
  tally.lines += line - cursor.line;
  batch.records += line - cursor.line;
  batch.length = record;
  batch.streams[labels.stem] = line - 1;
  cursor.line = line;
  cursor.time = stampTime(page, latest, origin);
  return from;
}
