import { KIB } from '../../common/units.ts';
import { MAX_MESSAGE_BYTES, NEWLINE } from '../../runner/page.ts';
import { STAMP_BYTES, stampPrefix, stampTime } from '../../runner/stamp.ts';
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
}

/** The latest stamp that a scan has passed, and the log's first. */
export interface Clock {
  time: number;
  origin: number;
}

const SCAN_BYTES = 16 * KIB;
const HASHED_BYTES = 256;

/** FNV-1a over the text's length and its first bytes. */
function hashOf(bytes: Buffer, from: number, to: number): number {
  const start = stampPrefix(bytes, from) === STAMP_BYTES ? from + STAMP_BYTES : from;
  let hash = 0x811c9dc5 ^ (to - start);
  for (let at = start, end = Math.min(to, start + HASHED_BYTES); at < end; at++) {
    hash = Math.imul(hash ^ bytes[at]!, 0x01000193);
  }
  return hash >>> 2;
}

/** The lines in the next few KiB of `page`, up to `limit`. With `toTheEnd`, a last line with no end counts too. */
export function scanLines(
  page: Page,
  from: number,
  limit: number,
  clock: Clock,
  toTheEnd = false,
): ScannedLine[] {
  let bytes = page.read(from, Math.min(SCAN_BYTES, limit - from));
  if (!bytes.includes(NEWLINE)) bytes = page.read(from, Math.min(MAX_MESSAGE_BYTES, limit - from));
  const lines: ScannedLine[] = [];
  let { time, origin } = clock;
  for (let at = 0; at < bytes.length;) {
    const newline = bytes.indexOf(NEWLINE, at);
    const takeAnyway =
      (at === 0 && bytes.length === MAX_MESSAGE_BYTES) || (toTheEnd && from + bytes.length === limit);
    if (newline < 0 && !takeAnyway) break;
    const end = newline < 0 ? bytes.length : newline;
    const stamp = stampTime(bytes, at, origin);
    time = stamp || time;
    origin ||= time;
    const next = Math.min(end + 1, bytes.length);
    lines.push({ hash: hashOf(bytes, at, end), time, from: from + at, to: from + next, stamped: stamp > 0 });
    at = next;
  }
  return lines;
}
