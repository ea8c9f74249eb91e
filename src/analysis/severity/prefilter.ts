// A pattern is worth trying only on a line that holds one of its required literals. That lets the hot loop pass most
// lines by as bytes: one with no literal and no suspect opening has severity 9, and starts no stack trace.
import { LEVEL_LITERALS } from './log-level.ts';
import { PATTERN_GROUPS } from './patterns.ts';
import { TRACE_LITERALS } from '../stack-traces/trace-formats.ts';

/** Marks that hold no literal, and count where they open a line, after any spaces. Each is two to four bytes. */
export const SUSPECT_OPENINGS: readonly string[] = [
  ...['##[d', './', 'e:', 'w:', ...'✗✘✕✖×❌⨯●⚠'],
  ...[...'EFW'].flatMap((letter) => [...'0123456789:, '].map((next) => letter + next)),
];
export const OPENING_MARK = new RegExp(`^ {0,12}(?:${SUSPECT_OPENINGS.join('|').replace(/[.[]/g, '\\$&')})`);

/** A literal has a bit for each of these lists that holds it. There is room for 63. */
const LISTS = [TRACE_LITERALS, LEVEL_LITERALS, ...PATTERN_GROUPS.map(({ literals }) => literals)];
const FIRST_GROUP_BIT = 2;

interface Literal {
  /** Literals and lines are compared with bit 0x20 set in every byte, which folds letter case. */
  folded: Buffer;
  /** The two halves of its bits. */
  low: number;
  high: number;
}

function collectLiterals(): Literal[] {
  const literals = new Map<string, Literal>();
  for (const [bit, texts] of LISTS.entries()) {
    for (const text of texts) {
      const literal = literals.get(text) ?? {
        folded: Buffer.from(text.replace(/[@-_]/g, fold)),
        low: 0,
        high: 0,
      };
      literal[bit < 32 ? 'low' : 'high'] |= 1 << bit;
      literals.set(text, literal);
    }
  }
  return [...literals.values()];
}

function fold(character: string): string {
  return String.fromCharCode(character.charCodeAt(0) | 0x20);
}

export const SEVERITY_LITERALS: readonly Literal[] = collectLiterals();

// Literals by a hash of their first four characters.
const slotOf = (word: number): number => Math.imul(word, 0x1e3779b1) >>> 22;
const LITERALS_BY_SLOT: (Literal[] | undefined)[] = Array(1 << 10).fill(undefined);
for (const literal of SEVERITY_LITERALS)
  (LITERALS_BY_SLOT[slotOf(literal.folded.readInt32LE())] ??= []).push(literal);

/** The longest line that the hot loop takes. */
const MAX_SCANNED = 65_536;

function holdsAt(text: string, at: number, { folded }: Literal): boolean {
  for (let index = 0; index < folded.length; index++)
    if ((text.charCodeAt(at + index) | 0x20) !== folded[index] || at + index >= text.length) return false;
  return true;
}

/** What the literals in one line call for. */
export class FoundLiterals {
  low = 0;
  high = 0;

  static in(text: string): FoundLiterals {
    const found = new FoundLiterals();
    for (let at = 0, word = 0; at < text.length && at < MAX_SCANNED; at++) {
      word = (word >>> 8) | ((text.charCodeAt(at) | 0x20) << 24);
      const candidates = LITERALS_BY_SLOT[slotOf(word)];
      if (!candidates || at < 3) continue;
      for (const literal of candidates) {
        if (!holdsAt(text, at - 3, literal)) continue;
        found.low |= literal.low;
        found.high |= literal.high;
      }
    }
    return found;
  }

  get any(): boolean {
    return (this.low | this.high) !== 0;
  }

  get trace(): boolean {
    return (this.low & 1) !== 0;
  }

  /** The first index of `PATTERN_GROUPS`, from `from` on, that is called for. If there is none, it lies past the end. */
  nextGroup(from: number): number {
    const bit = FIRST_GROUP_BIT + from;
    const low = bit < 32 ? this.low & (-1 << bit) : 0;
    const high = bit < 32 ? this.high : this.high & (-1 << bit);
    return (low ? lowestBit(low) : high ? 32 + lowestBit(high) : 64) - FIRST_GROUP_BIT;
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
