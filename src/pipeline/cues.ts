// A cue is four characters that a line must hold for a pattern to be worth trying. They let the hot loop pass most
// lines by as bytes: one with no cue and no suspect opening has severity 9, and starts no stack trace.
import { LEVEL_CUES } from './log-level.ts';
import { type Signs, SIGNS } from './severity-signs.ts';
import { TRACE_CUES } from './trace-formats.ts';

/** ASCII, and compared with bit 0x20 set in every byte. */
export const CUES: readonly string[] = [
  ...new Set([...LEVEL_CUES, ...SIGNS.flatMap(({ cues }) => cues), ...TRACE_CUES]),
];

/** Marks that hold no cue, and count where they open a line, after any spaces. Each is two to four bytes. */
export const SUSPECT_OPENINGS: readonly string[] = [
  ...['##[d', './', 'e:', 'w:', ...'✗✘✕✖×❌⨯●⚠'],
  ...[...'EFW'].flatMap((letter) => [...'0123456789:, '].map((next) => letter + next)),
];

/** Four characters as one number, the first in the lowest byte. */
export const wordOf = (cue: string): number => Buffer.from(cue).readInt32LE();

const MEANINGS = new Map(
  CUES.map((cue) => [
    wordOf(cue),
    { signs: SIGNS.filter(({ cues }) => cues.includes(cue)), trace: TRACE_CUES.includes(cue) },
  ]),
);

// A table by hash spares most places in a line the look-up in the map.
const slotOf = (word: number): number => Math.imul(word, 0x1e3779b1) >>> 18;
const SLOT_IS_USED = new Uint8Array(1 << 14);
for (const word of MEANINGS.keys()) SLOT_IS_USED[slotOf(word)] = 1;

/** The longest line that the hot loop takes. */
const MAX_SCANNED = 65_536;

/** What the cues in one line call for. */
export class Cues {
  any = false;
  trace = false;
  readonly signs: Signs[] = [];

  static in(text: string): Cues {
    const cues = new Cues();
    for (let at = 0, word = 0; at < text.length && at < MAX_SCANNED; at++) {
      const code = text.charCodeAt(at);
      word = code < 0x80 ? (word >>> 8) | ((code | 0x20) << 24) : 0;
      if (SLOT_IS_USED[slotOf(word)]) cues.add(word);
    }
    return cues;
  }

  /** Takes any four characters of the line, whether they are a cue or not. */
  add(word: number): void {
    const meaning = MEANINGS.get(word);
    if (!meaning) return;
    this.any = true;
    this.trace ||= meaning.trace;
    for (const signs of meaning.signs) if (!this.signs.includes(signs)) this.signs.push(signs);
  }
}
