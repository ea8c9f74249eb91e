// A stamp that is far from the log's time has one of two causes. Either a message of several lines quotes it, and the
// log's own time comes back after the message, or a step has set the clock. The bytes alone must tell which.
import { KIB } from '../common/units.ts';
import { isNear, STAMP_BYTES, stampTime } from './stamp.ts';

export const LOOK_AHEAD_BYTES = 32 * KIB;
/** Enough of a message to tell its kind. */
export const OPENING_BYTES = STAMP_BYTES + 100;

const NEWLINE = 10;
const MAX_QUOTED_STAMPS = 100;
const ANNOTATION = /^##\[(error|warning|notice)\]/;
/** An input or a variable in a step's header, or a command that the runner runs. */
const QUOTES_A_VALUE = /^( {2}[\w.-]+: |##\[command\])/;

/** The message that the stamp follows. */
export interface OpenMessage {
  /** Its first bytes, stamp included. */
  opening: Buffer;
  hasSeveralLines: boolean;
}

/**
 * Judges the far stamp at `at`. Returns `at` if it begins a message, and otherwise the place up to which the open
 * message goes on. Returns undefined while the bytes do not show, unless `isEnd` says that no more will come.
 */
export function endOfLookAlikes(
  { opening, hasSeveralLines }: OpenMessage,
  bytes: Buffer,
  at: number,
  origin: number,
  isEnd: boolean,
): number | undefined {
  const text = opening.toString('latin1', STAMP_BYTES, OPENING_BYTES);
  const annotation = ANNOTATION.exec(text)?.[1];
  // What a process prints is stamped line by line, so only these messages can quote anything.
  const mayQuote = hasSeveralLines || annotation !== undefined || QUOTES_A_VALUE.test(text);
  const limit = at + LOOK_AHEAD_BYTES;
  const ahead = bytes.subarray(0, limit);
  let farStamps = 0;
  for (let line = at; line > 0; line = ahead.indexOf(NEWLINE, line) + 1) {
    const time = stampTime(ahead, line, 0);
    if (isNear(origin, time)) return line;
    if (time && ++farStamps > (mayQuote ? MAX_QUOTED_STAMPS : 1)) return at;
  }
  if (bytes.length >= limit) return at;
  if (!isEnd) return undefined;
  // An action that fails says why in its step's last message.
  return annotation === 'error' || (annotation && farStamps === 1) ? bytes.length : at;
}
