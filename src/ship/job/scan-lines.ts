import { KIB } from '../../common/units.ts';
import { MAX_MESSAGE_BYTES, NEWLINE } from '../../runner/page.ts';
import { endOfLookAlikes, LOOK_AHEAD_BYTES, OPENING_BYTES } from '../../runner/look-alikes.ts';
import { isNear, originAfter, STAMP_BYTES, stampPrefix, stampTime } from '../../runner/stamp.ts';
import type { Page } from './page-set.ts';

/** Enough of a physical line to know its copy in the other page: they differ only in their stamps. */
export interface HashedLine {
  hash: number;
  /** The stamp of the message that it belongs to. */
  time: number;
}

export interface ScannedLine extends HashedLine {
  from: number;
  to: number;
  stamped: boolean;
  /** Its text starts with no marker such as `##[error]`. */
  isPlain?: boolean;
  /** The latest stamp that its message quotes. Its copy has the same. */
  quotedTime?: number;
}

/** The latest stamp that a scan has passed, and the log's first. */
export interface Clock {
  time: number;
  origin: number;
}

/** Callers that look back, or probe, cover their whole range in one scan, so this must exceed those ranges. */
const SCAN_BYTES = 16 * KIB;
const NUMBER_SIGN = 0x23;
const HASHED_BYTES = 256;
const MAX_JUDGED_STAMPS = 8;

/** FNV-1a over the text's length and its first bytes. */
function hashOf(bytes: Buffer, from: number, to: number): number {
  const start = stampPrefix(bytes, from) === STAMP_BYTES ? from + STAMP_BYTES : from;
  let hash = 0x811c9dc5 ^ (to - start);
  for (let at = start, end = Math.min(to, start + HASHED_BYTES); at < end; at++) {
    hash = Math.imul(hash ^ bytes[at]!, 0x01000193);
  }
  return hash >>> 2;
}

/**
 * The lines in the next few KiB of `page`, up to `limit`, after a line of `time`. All that looks like a stamp is taken
 * for one. With `toTheEnd`, a last line with no end counts too.
 */
export function scanLines(
  page: Page,
  from: number,
  limit: number,
  time: number,
  toTheEnd = false,
): ScannedLine[] {
  let bytes = page.read(from, Math.min(SCAN_BYTES, limit - from));
  if (!bytes.includes(NEWLINE)) bytes = page.read(from, Math.min(MAX_MESSAGE_BYTES, limit - from));
  const lines: ScannedLine[] = [];
  for (let at = 0; at < bytes.length;) {
    const newline = bytes.indexOf(NEWLINE, at);
    const takeAnyway =
      (at === 0 && bytes.length === MAX_MESSAGE_BYTES) || (toTheEnd && from + bytes.length === limit);
    if (newline < 0 && !takeAnyway) break;
    const end = newline < 0 ? bytes.length : newline;
    const stamp = stampTime(bytes, at, 0);
    time = stamp || time;
    const next = Math.min(end + 1, bytes.length);
    const isPlain = bytes[at + STAMP_BYTES] !== NUMBER_SIGN;
    lines.push({
      hash: hashOf(bytes, at, end),
      time,
      from: from + at,
      to: from + next,
      stamped: stamp > 0,
      isPlain,
    });
    at = next;
  }
  return lines;
}

/** The message that a scan has reached. */
export interface MessageStart {
  from: number;
  hasSeveralLines: boolean;
}

/** Gives each line that only quotes a stamp its message's time. Drops the lines from the first that it cannot judge yet. */
export function settleStamps(
  page: Page,
  lines: ScannedLine[],
  { time, origin }: Clock,
  message: MessageStart,
  isEnd: boolean,
): void {
  let { from, hasSeveralLines } = message;
  let [quotedUntil, judged] = [0, 0];
  for (const [index, line] of lines.entries()) {
    const isFar = line.stamped && origin > 0 && !isNear(origin, line.time);
    if (isFar && line.from >= quotedUntil && line.from > page.start) {
      const opening = from < page.start ? Buffer.alloc(0) : Buffer.from(page.read(from, OPENING_BYTES));
      const ahead = page.read(line.from - 1, LOOK_AHEAD_BYTES + 1);
      const end = endOfLookAlikes({ opening, hasSeveralLines }, ahead, 1, origin, isEnd);
      if (end === undefined || ++judged > MAX_JUDGED_STAMPS) return void lines.splice(index);
      quotedUntil = line.from - 1 + end;
    }
    line.stamped &&= line.from >= quotedUntil;
    hasSeveralLines = !line.stamped;
    if (line.stamped) [from, time, origin] = [line.from, line.time, originAfter(origin, line.time)];
    else if (line.time !== time) [line.quotedTime, line.time] = [line.time, time];
  }
}
