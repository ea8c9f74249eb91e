// Lets the hot loop pass most lines by as bytes. A line with no suspect word and no suspect start has severity 9,
// and starts no stack trace.
import { SEVERITY_CUES } from './severity.ts';
import { TRACE_CUES } from './trace-formats.ts';

/** Four ASCII characters each, to be found anywhere in a line whose bytes have bit 0x20 set. */
export const SUSPECT_WORDS: readonly string[] = [...new Set([...SEVERITY_CUES, ...TRACE_CUES])];

const MAX_INDENT = 12;
const MARKS = new Set([...'✗✘✕✖❌⨯●⚠'].map((mark) => Buffer.from(mark).readUInt16BE(1)));

/** Whether the clean text in `bytes` opens with a mark that holds no suspect word. */
export function hasSuspectStart(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at < end && at - start < MAX_INDENT && bytes[at] === 0x20) at++;
  if (end - at < 2) return false;
  const second = bytes[at + 1]!;
  switch (bytes[at]) {
    case 0x23: // ##[d
      return end - at > 3 && second === 0x23 && bytes[at + 3] === 0x64;
    case 0x2e: // ./
      return second === 0x2f;
    case 0x45: // E, F or W, then a digit, a colon, a comma or a space
    case 0x46:
    case 0x57:
      return (second >= 0x30 && second <= 0x3a) || second === 0x2c || second === 0x20;
    case 0x65: // e: or w:
    case 0x77:
      return second === 0x3a;
    case 0xc3: // ×
      return second === 0x97;
    case 0xe2:
      return end - at > 2 && MARKS.has((second << 8) | bytes[at + 2]!);
    default:
      return false;
  }
}
