// Fills the tables that the hot loop reads.
import { SEVERITY_LITERALS, SUSPECT_OPENINGS } from '../../../analysis/severity/prefilter.ts';
import { FRAME_OPENINGS } from '../../../analysis/stack-traces/trace-formats.ts';
import { SEVERITY } from '../../../common/record.ts';
import { CONTEXT_MARK } from '../../../common/run-context.ts';
import { encodeSeverity } from '../../../otlp/encode.ts';
import { BEYOND_ASCII, type Prefilter } from '../../../rules/rules.ts';
import * as layout from './layout.ts';

const HASHED_BYTES = 4;
const COMPARED_BYTES = 16;
const CASE_BIT = 0x20;
const BUCKETS = 8;

interface Literal {
  value: Uint8Array;
  mask: Uint8Array;
  flag: number;
  /** The two halves of its bits for the severity patterns. */
  low: number;
  high: number;
}

function hashOf(bytes: Uint8Array): number {
  const word = bytes.subarray(0, HASHED_BYTES).reduceRight((sum, byte) => (sum << 8) | byte, 0);
  return Math.imul(word, layout.HASH_FACTOR) >>> (32 - layout.HASH_BITS);
}

/** Leaving out one bit of each ASCII byte ignores letter case. */
function maskOf(value: Uint8Array): Uint8Array {
  return value.map((byte) => (byte < 0x80 ? ~CASE_BIT : 0xff));
}

function ruleLiteral([text, bits]: [string, number]): Literal {
  const isClass = text === BEYOND_ASCII;
  // Every character beyond ASCII has a byte of the form 10xxxxxx.
  const value = isClass ? Uint8Array.of(0x80) : Buffer.from(text).subarray(0, COMPARED_BYTES);
  return {
    value,
    mask: isClass ? Uint8Array.of(0xc0) : maskOf(value),
    flag: layout.RULE_LITERAL | (bits << layout.RULE_BITS_SHIFT),
    low: 0,
    high: 0,
  };
}

function writeLiteral(memory: Buffer, at: number, { value, mask, flag, low, high }: Literal): void {
  memory.fill(0, at, at + layout.LITERAL_BYTES);
  memory.set(value, at + layout.LITERAL_VALUE);
  memory.set(mask, at + layout.LITERAL_MASK);
  memory.writeInt32LE(low, at + layout.LITERAL_GROUPS);
  memory.writeInt32LE(high, at + layout.LITERAL_GROUPS + 4);
  memory.writeInt32LE(flag, at + layout.LITERAL_FLAG);
}

function enterLiteral(memory: Buffer, literal: Literal, index: number): void {
  const at = layout.LITERALS + index * layout.LITERAL_BYTES;
  const hash = hashOf(literal.value.map((byte) => byte | CASE_BIT));
  const head = layout.LITERAL_HEADS + (hash & layout.HEAD_MASK) * 4;
  writeLiteral(memory, at, literal);
  memory[layout.LITERAL_FILTER + hash] = 1;
  memory.writeInt32LE(memory.readInt32LE(head), at + layout.LITERAL_NEXT);
  memory.writeInt32LE(at, head);
}

function enterShortLiteral(memory: Buffer, literal: Literal, index: number): void {
  writeLiteral(memory, layout.SHORT_LITERALS + index * layout.LITERAL_BYTES, literal);
  const bucket = 1 << (index % BUCKETS);
  for (let place = 0; place < HASHED_BYTES - 1; place++) {
    const tables = layout.NIBBLE_TABLES + place * 32;
    const [value, mask] = [literal.value[place] ?? 0, literal.mask[place] ?? 0];
    for (let nibble = 0; nibble < 16; nibble++) {
      if (((nibble ^ value) & mask & 0x0f) === 0) memory[tables + nibble]! |= bucket;
      if ((((nibble << 4) ^ value) & mask & 0xf0) === 0) memory[tables + 16 + nibble]! |= bucket;
    }
  }
}

/** Enters the severity patterns' literals, and the rules' beside them. Returns false if those do not fit. */
export function fillLiteralTables(memory: Buffer, ofRules: Prefilter['literals']): boolean {
  const all = [
    ...SEVERITY_LITERALS.map(({ folded, low, high }) => {
      return { value: folded, mask: maskOf(folded), flag: layout.SEVERITY_LITERAL, low, high };
    }),
    ...Array.from(ofRules, ruleLiteral),
  ];
  const long = all.filter(({ value }) => value.length >= HASHED_BYTES);
  const short = all.filter(({ value }) => value.length < HASHED_BYTES);
  if (long.length > layout.MAX_LITERALS || short.length > layout.MAX_SHORT_LITERALS) {
    fillLiteralTables(memory, new Map());
    return false;
  }
  memory.fill(0, layout.NIBBLE_TABLES, layout.LITERALS);
  long.forEach((literal, index) => enterLiteral(memory, literal, index));
  short.forEach((literal, index) => enterShortLiteral(memory, literal, index));
  memory.writeInt32LE(short.length, layout.SHORT_LITERAL_COUNT);
  return true;
}

export function fillFixedTables(memory: Buffer): void {
  const enter = (openings: readonly string[], flag: number): void => {
    for (const opening of openings) memory[layout.OPENINGS + hashOf(Buffer.from(opening))]! |= flag;
  };
  enter([...SUSPECT_OPENINGS, CONTEXT_MARK], layout.SUSPECT_OPENING);
  enter(FRAME_OPENINGS, layout.FRAME_OPENING);
  for (const severity of Object.values(SEVERITY)) {
    const at = layout.SEVERITIES + severity * 16;
    memory[at + 15] = encodeSeverity(severity).copy(memory, at);
  }
}
