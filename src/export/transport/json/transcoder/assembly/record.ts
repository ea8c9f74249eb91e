// Reads a line's protobuf record, whose fields stand in this order: time, body, labels, number, uid, severity.
import {
  HAS_NUMBER,
  HAS_UID,
  IS_LINE,
  LABELS_FROM,
  LABELS_TO,
  LINE_KEY,
  MAX_RECORD_BYTES,
  TEMPLATE,
  TEMPLATE_LABELS,
  TEMPLATE_LABELS_BYTES,
  UID_KEY,
} from '../layout';

// Fields' tags.
const LOG_RECORD = 0x12;
const TIME = 0x09;
const BODY = 0x2a;
const ATTRIBUTE = 0x32;
const TRACE_ID = 0x4a;
const SPAN_ID = 0x52;
const SEVERITY_NUMBER = 0x10;
const SEVERITY_TEXT = 0x1a;
const VALUE = 0x12;
const STRING_VALUE = 0x0a;
const INT_VALUE = 0x18;

// The latest record to be parsed.
export let time: u64 = 0;
export let body = 0;
export let bodyEnd = 0;
export let number = 0;
export let uid = 0;
export let uidEnd = 0;
/** 0 to 3, for debug to error. */
export let level = 0;
export let recordEnd = 0;
export let hasTemplatesLabels = false;

let at = 0;
let isValid = true;

function varint(): i32 {
  let value = 0;
  for (let shift = 0; shift < 28; shift += 7) {
    const byte = i32(load<u8>(at++));
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80) return value;
  }
  isValid = false;
  return 0;
}

function expect(tag: i32): void {
  if (i32(load<u8>(at++)) !== tag) isValid = false;
}

/** Steps into a field, and returns where it ends, which is never past the record's end. */
function enter(tag: i32): i32 {
  expect(tag);
  const length = varint();
  if (at + length > recordEnd) isValid = false;
  return min(at + length, recordEnd);
}

/** Whether the field at hand is the attribute of this key. If it is, this steps into its value. */
function entersAttribute(key: i32): bool {
  // Such an attribute is short enough for a length of one byte, and its key is 16 or 17 bytes.
  if ((load<u16>(at) & 0x80ff) !== ATTRIBUTE) return false;
  const length = i32(load<u8>(key, 1)) + 2;
  if (v128.any_true(v128.xor(v128.load(at, 2), v128.load(key)))) return false;
  if (load<u8>(at + 1 + length) !== load<u8>(key + length - 1)) return false;
  at += 2 + length;
  enter(VALUE);
  return true;
}

/** Steps over the template's labels if they stand here, which spares reading them field by field. */
function skipsTemplatesLabels(): bool {
  const length = load<i32>(TEMPLATE + TEMPLATE_LABELS_BYTES);
  if (at + length > recordEnd) return false;
  for (let offset = 0; offset < length; offset += 16) {
    const same = i8x16.bitmask(
      i8x16.eq(v128.load(at + offset), v128.load(offset, TEMPLATE + TEMPLATE_LABELS)),
    );
    if (same !== 0xffff && offset + ctz(~same) < length) return false;
  }
  at += length;
  return true;
}

/** Parses the record at `from`, which must end by `limit`. Returns its shape, or 0 if it is no plain line's. */
export function parseRecord(from: i32, limit: i32): i32 {
  at = from;
  isValid = true;
  recordEnd = min(limit, from + MAX_RECORD_BYTES);
  recordEnd = enter(LOG_RECORD);
  expect(TIME);
  time = load<u64>(at);
  at += 8;
  enter(BODY);
  bodyEnd = enter(STRING_VALUE);
  body = at;
  at = bodyEnd;

  let shape = IS_LINE;
  store<i32>(LABELS_FROM, at);
  hasTemplatesLabels = skipsTemplatesLabels();
  while (isValid) {
    store<i32>(LABELS_TO, at);
    const tag = i32(load<u8>(at));
    if (entersAttribute(LINE_KEY)) {
      expect(INT_VALUE);
      number = varint();
      shape |= HAS_NUMBER;
    }
    if (entersAttribute(UID_KEY)) {
      uidEnd = enter(STRING_VALUE);
      uid = at;
      at = uidEnd;
      shape |= HAS_UID;
    }
    if (shape !== IS_LINE || (tag !== ATTRIBUTE && tag !== TRACE_ID && tag !== SPAN_ID)) break;
    at = enter(tag);
    hasTemplatesLabels = false;
  }

  expect(SEVERITY_NUMBER);
  const severity = varint();
  level = (severity - 5) >> 2;
  const isKnown = (severity & 3) === 1 && u32(level) < 4;
  return enter(SEVERITY_TEXT) === recordEnd && isValid && isKnown && time >= 1_000_000_000 ? shape : 0;
}
