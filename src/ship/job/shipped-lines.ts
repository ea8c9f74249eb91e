import { KIB } from '../../common/units.ts';
import { NEWLINE } from '../../runner/page.ts';
import { SECOND } from '../../runner/stamp.ts';
import { type Clock, type HashedLine, type ScannedLine, scanLines } from './scan-lines.ts';
import { passes } from './line-order.ts';
import { type Page, type PageSet, startOfPage } from './page-set.ts';

export interface SavedShippedLines extends Clock {
  position: number;
  /** For each line, its hash and how much later it is than the line before. The first is against `time`. */
  queue: number[];
  blindUntil?: number;
}

/** What is known of a line of the job's page from the lines around it. */
export interface Neighbours {
  /** The time of the message before it. */
  previous: number;
  /** Whether it directly follows one of this step's lines, or its time puts it before this step. */
  relation: 'next' | 'in an earlier step' | 'unknown';
}

// Two threads can write their lines to the two pages in a different order.
const REORDER_LINES = 16;
// The two copies of a line are stamped microseconds apart, unless the machine stalls between them.
const LONGEST_STALL = 10 * SECOND;
const USUAL_DELAY = SECOND / 50;
const MIN_SKIP_BYTES = 16 * KIB;
const PROBE_BYTES = 2 * KIB;
const MAX_SAVED_LINES = 500;

/** The lines that were shipped from a step's pages, and have not yet been met again in the job's. */
export class ShippedLines {
  /** Lines before this position have been met, or are in the queue. */
  position = startOfPage(1);
  readonly #pages: PageSet;
  readonly #clock: Clock = { time: 0, origin: 0 };
  #queue: HashedLine[] = [];
  /** How far the step has shipped, the stamp there, and whether it will ship no more. */
  #limit = startOfPage(1);
  #limitTime = 0;
  #complete = false;
  /** After a restart that their page did not survive, lines up to this stamp can be known only by their times. */
  #blindUntil = 0;

  constructor(pages: PageSet, saved?: SavedShippedLines) {
    this.#pages = pages;
    if (!saved) return;
    this.position = saved.position;
    this.#clock = { time: saved.time, origin: saved.origin };
    this.#blindUntil = saved.blindUntil ?? 0;
    for (let at = 0, time = saved.time; at < saved.queue.length; at += 2) {
      time += saved.queue[at + 1]!;
      this.#queue.push({ hash: saved.queue[at]!, time });
    }
  }

  get isEmpty(): boolean {
    return this.#queue.length === 0 && this.position >= this.#limit && this.#blindUntil === 0;
  }

  /** Whether `skipAlong` is worth a try. */
  get canSkip(): boolean {
    return (
      this.#queue.length === 0 && this.#blindUntil === 0 && this.#limit - this.position >= MIN_SKIP_BYTES
    );
  }

  /** The step has shipped up to `limit`. */
  extend(limit: number, time: number, complete: boolean): void {
    this.#limit = limit;
    this.#limitTime = time;
    this.#complete = complete;
    this.position = Math.min(this.position, limit);
  }

  /** If `line` is the copy of a shipped line, forgets that line. */
  take(line: ScannedLine, { previous, relation }: Neighbours): boolean {
    if (this.#queue.length === 0) this.#refill();
    const queue = this.#queue;
    const time = line.quotedTime ?? line.time;
    for (let at = 0; at < queue.length && at < REORDER_LINES; at++) {
      const shipped = queue[at]!;
      if (shipped.hash !== line.hash) continue;
      const delay = time - shipped.time;
      const isClose = delay >= 0 && delay < (relation === 'in an earlier step' ? USUAL_DELAY : LONGEST_STALL);
      // The clock can be set between the two copies. The step's is still stamped after the job's line before.
      const isNext =
        at === 0 &&
        (relation === 'next' || (relation === 'unknown' && passes(previous, line.time, shipped.time)));
      if (!isClose && !isNext) continue;
      queue.splice(at, 1);
      return true;
    }
    return false;
  }

  /** Forgets lines that the job's page has passed by without a copy. Returns whether `take` is worth another try. */
  dropPassed({ time, stamped }: ScannedLine): boolean {
    const blindUntil = this.#blindUntil;
    if (blindUntil && ((stamped && this.#clock.time > blindUntil) || time > blindUntil + LONGEST_STALL)) {
      this.#blindUntil = 0;
      return true;
    }
    if (this.#queue.length <= REORDER_LINES && this.#refill()) return true;
    const earlier = this.#countBefore(time);
    const passed = Math.max(this.#countBefore(time - LONGEST_STALL), earlier - REORDER_LINES + 1);
    return this.#queue.splice(0, passed).length > 0;
  }

  /** Forgets all before the copy of `line`, where times cannot tell what has been passed. Returns whether it is there. */
  dropUntilCopyOf({ hash, time }: ScannedLine): boolean {
    const isCopy = (shipped: HashedLine): boolean =>
      shipped.hash === hash && shipped.time <= time && time < shipped.time + LONGEST_STALL;
    do {
      const at = this.#queue.findIndex(isCopy);
      this.#queue = at < 0 ? [] : this.#queue.slice(at);
    } while (this.#queue.length === 0 && this.#refill());
    return this.#queue.length > 0;
  }

  /** Like `take`, for lines that left no hash. */
  takeBlindly({ time }: HashedLine): boolean {
    if (this.#blindUntil === 0 || time < this.#clock.time) return false;
    this.#clock.time = time === this.#blindUntil ? time + 1 : time;
    return true;
  }

  /** Called when a page proves to be gone, so that only what was shipped from it is taken blindly. */
  noticeMissingPage(): void {
    this.#seek();
  }

  /**
   * Spares reading most of the job's page. If the same line ends the same number of bytes further on in both pages,
   * nothing stands between in the job's page alone. Returns that line of the job's page, having moved to its copy.
   */
  skipAlong(jobPage: Page, jobPosition: number): ScannedLine | undefined {
    const page = this.canSkip ? this.#seek() : undefined;
    if (!page) return undefined;
    const span = Math.min(Math.min(this.#limit, page.end) - this.position, jobPage.end - jobPosition);
    if (span < MIN_SKIP_BYTES) return undefined;
    const ours = lastStampedLine(page, this.position + span);
    const theirs = lastStampedLine(jobPage, jobPosition + span);
    if (!ours || theirs?.hash !== ours.hash || theirs.from - jobPosition !== ours.from - this.position)
      return undefined;
    if (theirs.time < ours.time || theirs.time > ours.time + LONGEST_STALL) return undefined;
    this.position = ours.from;
    return theirs;
  }

  /** Also reads what is left into the queue, so that it outlives the page. */
  save(): SavedShippedLines {
    while (this.#queue.length < MAX_SAVED_LINES && this.#isNearEnd() && this.#refill());
    const { time, origin } = this.#clock;
    const queue = this.#queue.flatMap((line, at) => [
      line.hash,
      line.time - (this.#queue[at - 1]?.time ?? time),
    ]);
    return { position: this.position, time, origin, queue, blindUntil: this.#blindUntil || undefined };
  }

  /** Amid a flood, hashes would be out of date by the next request. */
  #isNearEnd(): boolean {
    return (this.#seek()?.end ?? Infinity) - this.position < 2 * MIN_SKIP_BYTES;
  }

  #countBefore(time: number): number {
    const later = this.#queue.findIndex((line) => line.time >= time);
    return later < 0 ? this.#queue.length : later;
  }

  /**
   * Moves past what holds no line, and returns the page to read, if anything is left to read. Nothing is read while
   * lines are taken blindly, since that would move the clock past them.
   */
  #seek(): Page | undefined {
    while (this.position < this.#limit && this.#blindUntil === 0) {
      const page = this.#pages.at(this.position);
      if (!page) {
        this.#blindUntil = this.#limitTime;
        this.position = this.#limit;
      } else if (this.position >= page.end) {
        this.position = Math.min(this.#pages.after(this.position)?.start ?? Infinity, this.#limit);
      } else {
        this.position = Math.max(this.position, page.start);
        return this.position < this.#limit ? page : undefined;
      }
    }
    return undefined;
  }

  #refill(): boolean {
    const page = this.#seek();
    if (!page) return false;
    const limit = Math.min(this.#limit, page.end);
    const lines = scanLines(
      page,
      this.position,
      limit,
      this.#clock.time,
      this.#complete || limit < this.#limit,
    );
    const last = lines.at(-1);
    if (!last) return false;
    this.#queue = this.#queue.concat(lines);
    this.position = last.to;
    this.#clock.time = last.time;
    return true;
  }
}

function lastStampedLine(page: Page, end: number): ScannedLine | undefined {
  const from = end - PROBE_BYTES;
  const newline = page.read(from, PROBE_BYTES).indexOf(NEWLINE);
  return newline < 0
    ? undefined
    : scanLines(page, from + newline + 1, end, 0).findLast(({ stamped }) => stamped);
}
