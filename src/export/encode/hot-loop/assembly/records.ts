// Encodes lines as OTLP records: header | time | header | header | text | the step's tail | severity
import {
  LINE_BYTES,
  LINE_IN_TAIL,
  LINE_NANOS,
  LINE_SEVERITY,
  LINE_TEXT,
  LINES,
  MAX_OUTPUT_BYTES,
  OUTPUT,
  OUTPUT_BYTES,
  OUTPUT_LAST_LINE,
  OUTPUT_RECORDS,
  SEVERITIES,
  TAIL,
  TAIL_BYTES,
  UID_HASH,
  UID_IN_TAIL,
} from '../layout';

// Fields' tags.
const LOG_RECORD = 0x12;
const TIME = 0x09;
const BODY = 0x2a;
const STRING_VALUE = 0x0a;
const TEXT_IN_RECORD = 21;

/** A field's tag, and its length as a varint of three bytes. */
function fieldHeader(tag: i32, length: i32): i32 {
  return tag | ((length & 0x7f) << 8) | ((length << 9) & 0x7f0000) | ((length << 10) & 0x7f000000) | 0x808000;
}

function fourByteVarint(value: i32): i32 {
  return (fieldHeader(0, value) >>> 8) | 0x800000 | ((value << 3) & 0x7f000000);
}

function eightHexDigits(value: i32): i64 {
  const bytes = i32x4.splat(value);
  // prettier-ignore
  const nibbles = i8x16.shuffle(i8x16.shr_u(bytes, 4), bytes, 3, 19, 2, 18, 1, 17, 0, 16, 0, 0, 0, 0, 0, 0, 0, 0);
  const digits = i64x2(0x3736353433323130, 0x6665646362613938);
  return i64x2.extract_lane(i8x16.swizzle(digits, v128.and(nibbles, i8x16.splat(15))), 0);
}

/** Finishes `lotOf`, of rules/sample.ts, for a uid that ends in these digits. */
function lotOf(digits: i64): f64 {
  let hash = load<u32>(UID_HASH);
  for (let shift = 0; shift < 64; shift += 8) hash = (hash ^ (u32(digits >> shift) & 0xff)) * 0x01000193;
  hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
  hash = (hash ^ (hash >> 13)) * 0xc2b2ae35;
  return f64(hash ^ (hash >> 16)) / 4_294_967_296.0;
}

function copy(to: i32, from: i32, length: i32): void {
  for (let at = 0; at < length; at += 32) {
    v128.store(to + at, v128.load(from + at));
    v128.store(to + at, v128.load(from + at, 16), 16);
  }
}

/**
 * Encodes the lines from `index` up to `end`, or the share `keep` of them. The first has the number `number`. Returns
 * where it stopped, which is short of `end` if the output is full.
 */
export function encode(index: i32, end: i32, number: i32, keep: f64): i32 {
  const tailBytes = load<i32>(TAIL_BYTES);
  const lineInTail = load<i32>(LINE_IN_TAIL);
  const uidInTail = load<i32>(UID_IN_TAIL);
  let record = OUTPUT;
  let records = 0;
  for (; index < end; index++, number++) {
    const digits = eightHexDigits(number);
    if (keep < 1 && lotOf(digits) >= keep) continue;
    const line = LINES + index * LINE_BYTES;
    const text = load<i32>(line, LINE_TEXT);
    const length = load<i32>(line, LINE_BYTES + LINE_TEXT) - 1 - text;
    const severity = SEVERITIES + load<i32>(line, LINE_SEVERITY) * 16;
    const tail = record + TEXT_IN_RECORD + length;
    const next = tail + tailBytes + load<u8>(severity, 15);
    if (next > OUTPUT + MAX_OUTPUT_BYTES) break;

    store<i32>(record, fieldHeader(LOG_RECORD, next - record - 4));
    store<u8>(record, TIME, 4);
    store<i64>(record, load<i64>(line, LINE_NANOS), 5);
    store<i32>(record, fieldHeader(BODY, length + 4), 13);
    store<i32>(record, fieldHeader(STRING_VALUE, length), 17);
    copy(record + TEXT_IN_RECORD, text, length);
    copy(tail, TAIL, tailBytes);
    if (lineInTail >= 0) store<i32>(tail + lineInTail, fourByteVarint(number));
    if (uidInTail >= 0) store<i64>(tail + uidInTail, digits);
    v128.store(tail + tailBytes, v128.load(severity));
    store<i32>(OUTPUT_LAST_LINE, number);
    record = next;
    records++;
  }
  store<i32>(OUTPUT_BYTES, record - OUTPUT);
  store<i32>(OUTPUT_RECORDS, records);
  return index;
}
