import { originAfter } from '../../runner/stamp.ts';
import { type Page, PageSet, startOfPage } from './page-set.ts';
import { type Clock, type MessageStart, type ScannedLine, scanLines, settleStamps } from './scan-lines.ts';
import type { Phase } from './step-state.ts';

export interface SavedScanner extends Clock {
  position: number;
  /** The time of the message before the latest. */
  previous?: number;
}

/** Walks the job's page a line at a time, and knows each line's time. */
export class JobPageScanner {
  readonly pages = new PageSet();
  /** The first line that has not been passed. */
  position: number;
  readonly clock: Clock;
  /** Scanned lines from `position` on. */
  ahead: ScannedLine[] = [];
  /** The worker has stopped, and no whole line is left. */
  atEnd = false;
  readonly #onGap: (nextTime: number) => void;
  readonly #message: MessageStart = { from: 0, hasSeveralLines: false };
  #previous: number;
  #quotedTime: number | undefined;
  #fruitlessScan = '';

  /** `onGap` is told the time of the first line after a page that was missed. */
  constructor(saved: SavedScanner | undefined, onGap: (nextTime: number) => void) {
    this.position = saved?.position ?? startOfPage(1);
    this.clock = { time: saved?.time ?? 0, origin: saved?.origin ?? 0 };
    this.#previous = saved?.previous ?? 0;
    this.#onGap = onGap;
  }

  /** The time of the message before that of the next line, or of the latest if there is none. */
  timeBefore(next: ScannedLine | undefined): number {
    return next?.stamped ? this.clock.time : this.#previous;
  }

  /** Moves on from a page that is finished or gone. */
  seek(): Page | undefined {
    for (;;) {
      const page = this.pages.at(this.position);
      const next = this.pages.after(this.position);
      if (page) {
        const resumed = Math.min(Math.max(page.resumeFrom(this.position), page.start), page.end);
        if (resumed !== this.position || (this.ahead.at(-1)?.to ?? 0) > page.end) this.ahead = [];
        this.position = resumed;
        this.clock.origin ||= page.firstTime ?? 0;
        if (this.position < page.end || !next) return page;
      }
      const isGap = !page || next?.number !== page.number + 1;
      if (!next || (isGap && next.firstTime === undefined)) return page;
      if (isGap) this.#onGap(next.firstTime!);
      this.position = next.start;
    }
  }

  /** Fills `ahead` with the next whole messages. */
  scan(phase: Phase): void {
    const page = this.seek();
    const attempt = `${this.position} ${page?.end} ${phase} ${this.pages.all.length}`;
    if (attempt === this.#fruitlessScan) return;
    const hasNext = this.pages.after(this.position) !== undefined;
    const isOver = phase === 'ended' || phase === 'abandoned';
    const lines = page
      ? scanLines(page, this.position, page.end, this.#quotedTime ?? this.clock.time, hasNext)
      : [];
    if (page) settleStamps(page, lines, this.clock, this.#message, isOver || hasNext);
    // The last message here may have more lines to come.
    const lastMessage = lines.findLastIndex(({ stamped }) => stamped);
    const rest = page ? page.end - (lines.at(-1)?.to ?? this.position) : 0;
    const nextIsStamped = lastMessage === 0 && rest > 0;
    if (lastMessage > 0 || (lastMessage === 0 && !nextIsStamped && !isOver && !hasNext))
      lines.length = lastMessage;
    this.ahead = lines;
    this.atEnd = isOver && lines.length === 0;
    this.#fruitlessScan = lines.length === 0 ? attempt : '';
  }

  /** Moves past the next line. */
  pass(line: ScannedLine): void {
    this.#previous = this.timeBefore(line);
    this.position = line.to;
    this.clock.time = line.time;
    this.clock.origin = originAfter(this.clock.origin, line.time);
    this.#quotedTime = line.quotedTime;
    this.#message.hasSeveralLines = !line.stamped;
    if (line.stamped) this.#message.from = line.from;
  }

  skipTo(position: number): void {
    this.position = position;
    this.#message.from = 0;
    this.ahead = [];
  }

  save(): SavedScanner {
    return { position: this.position, ...this.clock, previous: this.#previous };
  }
}
