// A cue is a text that a line must hold for a pattern to be worth trying. Cues let the hot loop pass most lines by as
// bytes: one with no cue and no suspect opening has severity 9, and starts no stack trace.
import { LEVEL_CUES } from './log-level.ts';
import { SIGNS } from './patterns.ts';
import { TRACE_CUES } from '../stack-traces/trace-formats.ts';

/** Marks that hold no cue, and count where they open a line, after any spaces. Each is two to four bytes. */
export const SUSPECT_OPENINGS: readonly string[] = [
  ...['##[d', './', 'e:', 'w:', ...'✗✘✕✖×❌⨯●⚠'],
  ...[...'EFW'].flatMap((letter) => [...'0123456789:, '].map((next) => letter + next)),
];
export const OPENING_MARK = new RegExp(`^ {0,12}(?:${SUSPECT_OPENINGS.join('|').replace(/[.[]/g, '\\$&')})`);

/** A cue's meaning has a bit for each of these lists that holds it. There is room for 63. */
const LISTS = [TRACE_CUES, LEVEL_CUES, ...SIGNS.map(({ cues }) => cues)];
const FIRST_SIGNS_BIT = 2;

interface Cue {
  /** Cues and lines are compared with bit 0x20 set in every byte, which folds letter case. */
  folded: Buffer;
  /** Its meaning's two halves. */
  low: number;
  high: number;
}

function collectCues(): Cue[] {
  const cues = new Map<string, Cue>();
  for (const [bit, texts] of LISTS.entries()) {
    for (const text of texts) {
      const cue = cues.get(text) ?? { folded: Buffer.from(text.replace(/[@-_]/g, fold)), low: 0, high: 0 };
      cue[bit < 32 ? 'low' : 'high'] |= 1 << bit;
      cues.set(text, cue);
    }
  }
  return [...cues.values()];
}

function fold(character: string): string {
  return String.fromCharCode(character.charCodeAt(0) | 0x20);
}

export const CUES: readonly Cue[] = collectCues();

// Cues by a hash of their first four characters.
const slotOf = (word: number): number => Math.imul(word, 0x1e3779b1) >>> 22;
const CUES_BY_SLOT: (Cue[] | undefined)[] = Array(1 << 10).fill(undefined);
for (const cue of CUES) (CUES_BY_SLOT[slotOf(cue.folded.readInt32LE())] ??= []).push(cue);

/** The longest line that the hot loop takes. */
const MAX_SCANNED = 65_536;

function holdsAt(text: string, at: number, { folded }: Cue): boolean {
  for (let index = 0; index < folded.length; index++)
    if ((text.charCodeAt(at + index) | 0x20) !== folded[index] || at + index >= text.length) return false;
  return true;
}

/** What the cues in one line call for. */
export class Cues {
  low = 0;
  high = 0;

  static in(text: string): Cues {
    const cues = new Cues();
    for (let at = 0, word = 0; at < text.length && at < MAX_SCANNED; at++) {
      word = (word >>> 8) | ((text.charCodeAt(at) | 0x20) << 24);
      const candidates = CUES_BY_SLOT[slotOf(word)];
      if (!candidates || at < 3) continue;
      for (const cue of candidates) {
        if (!holdsAt(text, at - 3, cue)) continue;
        cues.low |= cue.low;
        cues.high |= cue.high;
      }
    }
    return cues;
  }

  get any(): boolean {
    return (this.low | this.high) !== 0;
  }

  get trace(): boolean {
    return (this.low & 1) !== 0;
  }

  /** The first index of `SIGNS`, from `from` on, that is called for. If there is none, it lies past the end. */
  nextSigns(from: number): number {
    const bit = FIRST_SIGNS_BIT + from;
    const low = bit < 32 ? this.low & (-1 << bit) : 0;
    const high = bit < 32 ? this.high : this.high & (-1 << bit);
    return (low ? lowestBit(low) : high ? 32 + lowestBit(high) : 64) - FIRST_SIGNS_BIT;
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
