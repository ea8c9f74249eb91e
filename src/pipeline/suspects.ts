// Lets the hot loop pass most lines by as bytes. A line with no suspect word and no suspect opening has severity 9,
// and starts no stack trace.
import { SEVERITY_CUES } from './severity.ts';
import { TRACE_CUES } from './trace-formats.ts';

/** Four ASCII characters each, to be found anywhere in a line whose bytes have bit 0x20 set. */
export const SUSPECT_WORDS: readonly string[] = [...new Set([...SEVERITY_CUES, ...TRACE_CUES])];

/** Marks that hold no such word, and count where they open a line, after any spaces. Each is two to four bytes. */
export const SUSPECT_OPENINGS: readonly string[] = [
  ...['##[d', './', 'e:', 'w:', ...'✗✘✕✖×❌⨯●⚠'],
  ...[...'EFW'].flatMap((letter) => [...'0123456789:, '].map((next) => letter + next)),
];
