import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { KIB } from '../../common/units.ts';
import { bomLength, type Ending, MAX_MESSAGE_BYTES, NEWLINE } from '../../runner/page.ts';

export interface Range {
  from: number;
  to: number;
}

/** Takes what it can of `bytes`, which lie at `position` in the file and are valid only during the call. */
export type Consumer = (bytes: Buffer, ending: Ending, position: number) => number;

const CHUNK_BYTES = 256 * KIB;
/** GitHub joins the runner's pages into one log, and leaves the byte order mark at the start of each. */
const BOM = Buffer.from('\ufeff');

/** Every file shares it, since nothing waits while it is in use. */
let room: Buffer | undefined;

/** A downloaded log, read a chunk at a time. */
export class LogFile {
  readonly size: number;
  readonly #descriptor: number;

  constructor(path: string) {
    this.#descriptor = openSync(path, 'r');
    this.size = fstatSync(this.#descriptor).size;
  }

  /** Gives `consume` the start of a range, and more if it can use none of that. Returns where the rest begins. */
  feed({ from, to }: Range, consume: Consumer): number {
    room ??= Buffer.allocUnsafeSlow(4 * MAX_MESSAGE_BYTES);
    for (let size = CHUNK_BYTES; ; size *= 2) {
      const chunk = room.subarray(0, readSync(this.#descriptor, room, 0, Math.min(size, to - from), from));
      const start = bomLength(chunk);
      const nextPage = pageBreakIn(chunk, start);
      const bytes = chunk.subarray(start, nextPage);
      const isLast = nextPage !== undefined || chunk.length < size || from + size === to;
      const used =
        bytes.length && consume(bytes, isLast || size === room.length ? 'nothing' : 'more', from + start);
      if (used > 0) return from + start + used;
      if (bytes.length === 0) return to;
      if (isLast || size === room.length) throw new Error(`Nothing could be read at byte ${from} of a log.`);
    }
  }

  /** Passes all of `ranges` to `consume`. */
  feedAll(ranges: Range[], consume: Consumer): void {
    for (const { from, to } of ranges)
      for (let at = from; at < to;) at = this.feed({ from: at, to }, consume);
  }

  /** The last `maxBytes` of `ranges`, less the line that this cuts. */
  tailOf(ranges: Range[], maxBytes: number): Range[] {
    const tail: Range[] = [];
    for (const { from, to } of ranges.toReversed()) {
      if (to - from > maxBytes) {
        const start = this.feed(
          { from: to - maxBytes, to },
          (bytes) => bytes.indexOf(NEWLINE) + 1 || bytes.length,
        );
        return [{ from: start, to }, ...tail];
      }
      tail.unshift({ from, to });
      maxBytes -= to - from;
    }
    return tail;
  }

  linesIn(ranges: Range[]): number {
    let lines = 0;
    this.feedAll(ranges, (bytes) => {
      for (let at = 0; (at = bytes.indexOf(NEWLINE, at) + 1) > 0;) lines++;
      return bytes.length;
    });
    return lines;
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}

/** Looks for the mark and not for the line end before it, which is far more common. */
function pageBreakIn(chunk: Buffer, from: number): number | undefined {
  for (let at = from; (at = chunk.indexOf(BOM, at + 1)) > 0;) if (chunk[at - 1] === NEWLINE) return at;
  return undefined;
}
