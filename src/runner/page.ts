// A page's bytes as messages. Where one ends depends on the bytes alone, never on how reads fell.
import { MIB } from '../common/units.ts';
import { endOfLookAlikes } from './look-alikes.ts';
import { isNear, originAfter, STAMP_BYTES, stampPrefix, stampTime } from './stamp.ts';

export const NEWLINE = 10;
/** The runner writes a page in pieces of this size, and the rest when it closes the page. */
export const WRITE_BYTES = 4096;
/** A longer message is taken in pieces of this size. */
export const MAX_MESSAGE_BYTES = 2 * MIB;

// A mask can stand inside a colour code, so any character from space to `?` counts as a parameter.
const ESCAPE_CODE = /\x1b(?:\[[ -?]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|\(B)/g;
const SCRIPT_COLOUR = /^\x1b\[(?:36;1|\*\*\*6;1|3\*\*\*;1|36;\*\*\*)m/;
const JOB_LEVEL_ERROR =
  /^##\[error\](The runner has received a shutdown signal|Operating system is shutting down)/;

/** What follows the bytes at hand: maybe `more`; no more whole `lines`, though the last may be cut; `nothing`. */
export type Ending = 'more' | 'lines' | 'nothing';

/** How far a log has been turned into records. */
export interface Cursor {
  /** The number of the next physical line. */
  line: number;
  /** The next part's number while inside a line that is taken in pieces, and otherwise 0. */
  part: number;
  /** The latest stamp, and the one that `originAfter` gives. Both are 0 at the start. */
  time: number;
  origin: number;
}

export const newCursor = (): Cursor => ({ line: 1, part: 0, time: 0, origin: 0 });

export interface Message {
  from: number;
  to: number;
  /** NaN if it has no stamp. */
  time: number;
  /** How many line ends it holds. */
  lines: number;
  /** Its one line goes on in the next piece. */
  unfinished: boolean;
}

/** Whether a page of this size was closed because it was full, so that a next one exists. */
export function hasRolled(size: number): boolean {
  return size >= 8 * MIB && size < 9 * MIB + MAX_MESSAGE_BYTES;
}

export function bomLength(head: Buffer): number {
  return head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0;
}

/** The nearest index at or before `at` that does not fall inside a UTF-8 sequence. */
export function characterBoundary(bytes: Buffer, at: number): number {
  for (let back = at; back > at - 4; back--) if ((bytes[back]! & 0xc0) !== 0x80) return back;
  return at;
}

/** The message that starts at `from`, or undefined if the bytes do not yet show where it ends. */
export function readMessage(
  bytes: Buffer,
  from: number,
  ending: Ending,
  { origin, part }: Pick<Cursor, 'origin' | 'part'>,
): Message | undefined {
  const time = part ? NaN : stampTime(bytes, from, 0);
  const ownOrigin = originAfter(origin, time);
  const message = { from, to: from, time, lines: 0, unfinished: false };
  const limit = from + MAX_MESSAGE_BYTES;
  let quotedUntil = 0;
  while (message.to < bytes.length) {
    const newline = bytes.indexOf(NEWLINE, message.to);
    if ((newline < 0 ? bytes.length - 1 : newline) >= limit) {
      return message.lines ? message : { ...message, to: characterBoundary(bytes, limit), unfinished: true };
    }
    if (newline < 0) {
      if (ending === 'nothing') message.to = bytes.length;
      break;
    }
    message.to = newline + 1;
    message.lines++;
    if (part) return message;
    const next = message.to < quotedUntil ? NaN : stampTime(bytes, message.to, 0);
    if (!next) continue;
    if (!ownOrigin || isNear(ownOrigin, next)) return message;
    const open = { opening: bytes.subarray(from, message.to), hasSeveralLines: message.lines > 1 };
    const end = endOfLookAlikes(open, bytes, message.to, ownOrigin, ending !== 'more');
    if (end === undefined) return undefined;
    if (end === message.to) return message;
    quotedUntil = end;
  }
  return ending !== 'more' && message.to > from ? message : undefined;
}

/** A message less its stamp and its last line end. */
export function rawText(bytes: Buffer, { from, to, time }: Message): string {
  const start = time ? from + STAMP_BYTES : from;
  const text = bytes.toString('utf8', start, to);
  const unixText = text.includes('\r') ? text.replaceAll('\r\n', '\n') : text;
  return unixText.endsWith('\n') ? unixText.slice(0, -1) : unixText;
}

export function withoutColours(text: string): string {
  // No code is one character long, and in a flood of such lines even the search counts.
  return text.length > 1 && text.includes('\x1b') ? text.replace(ESCAPE_CODE, '') : text;
}

/** The runner echoes a step's script in bold cyan before it runs it. */
export function isEchoedScript(raw: string): boolean {
  return SCRIPT_COLOUR.test(raw);
}

/** Whether the runner writes this to the job's page alone, though a step is running. */
export function isJobLevelError(text: string): boolean {
  return JOB_LEVEL_ERROR.test(text);
}

/** The text of one line. If a kill has cut it, less whatever stamp, character or colour code was cut in two. */
export function lineText(line: Buffer): string {
  const stamp = stampPrefix(line, 0);
  const text = line.toString('utf8', stamp === STAMP_BYTES || stamp === line.length ? stamp : 0);
  if (text.endsWith('\n')) return withoutColours(text.replace(/\r?\n$/, ''));
  return withoutColours(text.replace(/[\ufffd\r]$/, '')).replace(/\x1b[^\x1b]*$/, '');
}

/** The runner's name, from the first lines of `Set up job`. */
export function runnerNameIn(head: Buffer): string | undefined {
  return /^.{28,31} Runner name: '(.*)'\r?$/m.exec(head.toString())?.[1];
}
