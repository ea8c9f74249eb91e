// Every line is written to its step's page and then to the job's. Steps' pages are the source. This walks the job's
// page behind them, strikes out each line that a step has shipped, and so finds the rest: the lines of missed pages,
// and those that stand in the job's page alone.
import { isJobLevelError, lineText, newCursor, type Cursor } from '../../runner/page.ts';
import { type Clock, type ScannedLine, scanLines } from './scan-lines.ts';
import { type Page, PageSet, type Range, startOfPage } from './page-set.ts';
import type { JobSink } from '../../export/records/sink.ts';
import type { JobLog, Phase } from './step-log.ts';
import type { StepLogs } from './step-logs.ts';

export interface SavedJobPageReader extends Clock {
  position: number;
  wholeFrom: number;
  undecided: ScannedLine[];
  strays: Range[];
  strayCursor: Cursor;
}

const MAX_UNDECIDED_LINES = 1000;
const MAX_WAITING_RANGES = 1000;
const SCANS_IN_A_TURN = 16;

function append(ranges: Range[], { from, to }: ScannedLine): void {
  const last = ranges.at(-1);
  if (last?.[1] === from) last[1] = to;
  else ranges.push([from, to]);
}

export class JobPageReader implements JobLog {
  readonly pages = new PageSet();
  /** The first line that has not been looked at. */
  position = startOfPage(1);
  /** A line that no step could take was the latest to be decided. */
  latestHadNoStep = false;
  readonly #steps: StepLogs;
  readonly #clock: Clock = { time: 0, origin: 0 };
  #wholeFrom = 0;
  /** Scanned lines from `position` on. */
  #ahead: ScannedLine[] = [];
  /** Lines that were passed over because a step that runs beside others may yet write them. */
  #undecided: ScannedLine[] = [];
  #jobOnly: Range[] = [];
  #jobOnlyCursor = newCursor();
  #atEnd = false;
  #couldSkip = false;
  #fruitlessScan = '';

  constructor(steps: StepLogs, saved?: SavedJobPageReader) {
    this.#steps = steps;
    if (!saved) return;
    this.position = saved.position;
    this.#clock = { time: saved.time, origin: saved.origin };
    this.#wholeFrom = saved.wholeFrom;
    this.#undecided = saved.undecided;
    this.#jobOnly = saved.strays;
    this.#jobOnlyCursor = saved.strayCursor;
  }

  get wholeFrom(): number {
    return this.pages.at(this.position) ? this.#wholeFrom : Infinity;
  }

  get decidedUntil(): number {
    return (this.#undecided[0] ?? this.#ahead[0])?.time ?? (this.#atEnd ? Infinity : this.#clock.time);
  }

  get isFinished(): boolean {
    return this.decidedUntil === Infinity && this.#jobOnly.length === 0;
  }

  /** Moves on from a page that is finished or gone. Steps must see the result before they ask what is whole. */
  seek(): Page | undefined {
    for (;;) {
      const page = this.pages.at(this.position);
      const next = this.pages.after(this.position);
      if (page) {
        const resumed = Math.min(Math.max(page.resumeFrom(this.position), page.start), page.end);
        if (resumed !== this.position || (this.#ahead.at(-1)?.to ?? 0) > page.end) this.#ahead = [];
        this.position = resumed;
        if (this.position < page.end || !next) return page;
      }
      const isGap = !page || next?.number !== page.number + 1;
      if (!next || (isGap && next.firstTime === undefined)) return page;
      if (isGap) this.#wholeFrom = next.firstTime!;
      this.position = next.start;
    }
  }

  /** Decides what it can of the lines before `pendingFrom`, and strikes out copies. Returns whether anything changed. */
  advance(phase: Phase, pendingFrom: number): boolean {
    const before = this.#undecided.length;
    this.#undecided = this.#undecided.filter((line) => !this.#settle(line, pendingFrom));
    let changed = this.#undecided.length < before;
    const wasAtEnd = this.#atEnd;
    for (let scans = 0; scans < SCANS_IN_A_TURN && this.#hasRoomForRanges(); scans++) {
      changed = this.#skipAlong() || changed;
      if (this.#ahead.length === 0) this.#scan(phase);
      const passed = this.#passLines(pendingFrom);
      changed ||= passed;
      if (!passed || this.#ahead.length > 0) break;
    }
    return changed || this.#atEnd !== wasAtEnd;
  }

  /** Ships one chunk of the lines that belong to no step. Returns whether there was one. */
  shipJobOnlyLines(sink: JobSink): boolean {
    const [range] = this.#jobOnly;
    if (!range) return false;
    const rest = [range];
    this.#jobOnlyCursor.origin = this.#clock.origin;
    const write: Parameters<PageSet['feed']>[2] = (bytes, ending) =>
      sink.writeJobOnlyLines(range[0], bytes, ending, this.#jobOnlyCursor);
    // Nothing comes of a range whose page was lost in a restart.
    if (!this.pages.feed(rest, 'nothing', write) || rest.length === 0) this.#jobOnly.shift();
    return true;
  }

  /** Also closes the pages that nothing needs any more. */
  save(): SavedJobPageReader {
    const needed = [this.#jobOnly, ...this.#steps.active.map(({ recovered }) => recovered)].map(
      (ranges) => ranges[0]?.[0],
    );
    const positions = [this.position, this.#undecided[0]?.from, ...needed];
    this.pages.releaseBefore(Math.min(...positions.map((position) => position ?? Infinity)));
    return {
      position: this.position,
      ...this.#clock,
      wholeFrom: this.#wholeFrom,
      undecided: this.#undecided,
      strays: this.#jobOnly,
      strayCursor: this.#jobOnlyCursor,
    };
  }

  #hasRoomForRanges(): boolean {
    return [this.#jobOnly, ...this.#steps.active.map(({ recovered }) => recovered)].every(
      ({ length }) => length < MAX_WAITING_RANGES,
    );
  }

  #skipAlong(): boolean {
    const page = this.#undecided.length === 0 ? this.seek() : undefined;
    if (!page) return false;
    this.#clock.origin ||= page.firstTime ?? 0;
    for (const { shipped } of this.#steps.active) {
      const line = shipped.skipAlong(page, this.position, this.#clock);
      if (!line) continue;
      this.position = line.from;
      this.#ahead = [];
      return true;
    }
    return false;
  }

  #scan(phase: Phase): void {
    const page = this.seek();
    const attempt = `${this.position} ${page?.end} ${phase} ${this.pages.all.length}`;
    if (attempt === this.#fruitlessScan) return;
    const hasNext = this.pages.after(this.position) !== undefined;
    const lines = page ? scanLines(page, this.position, page.end, this.#clock, hasNext) : [];
    // Only whole messages are decided, and the last one here may have more lines to come.
    const lastMessage = lines.findLastIndex(({ stamped }) => stamped);
    const rest = page ? page.end - (lines.at(-1)?.to ?? this.position) : 0;
    const isOver = phase === 'ended' || phase === 'abandoned';
    const nextIsStamped = lastMessage === 0 && rest > 0;
    if (lastMessage > 0 || (lastMessage === 0 && !nextIsStamped && !isOver && !hasNext))
      lines.length = lastMessage;
    this.#ahead = lines;
    this.#atEnd = isOver && lines.length === 0;
    this.#fruitlessScan = lines.length === 0 ? attempt : '';
  }

  /** Takes lines off `#ahead` until one has to wait. Returns whether it took any. */
  #passLines(pendingFrom: number): boolean {
    let passed = 0;
    for (const line of this.#ahead) {
      this.#couldSkip = false;
      if (!this.#settle(line, pendingFrom)) {
        if (!this.#mayPassOver()) break;
        this.#undecided.push(line);
      }
      passed++;
      this.position = line.to;
      this.#clock.time = line.time;
      this.#clock.origin ||= line.time;
      if (this.#couldSkip) return this.#ahead.splice(0).length > 0;
    }
    // In a flood the rest would mostly be skipped, after waiting long enough to reach the old generation.
    this.#ahead = this.#ahead.slice(passed, passed + 1);
    return passed > 0;
  }

  /** Waiting is simpler, but would leave other steps' lines unmatched for as long as a quiet step runs. */
  #mayPassOver(): boolean {
    const { active, timeline } = this.#steps;
    if (!timeline.hasBackgroundSteps || this.#undecided.length >= MAX_UNDECIDED_LINES) return false;
    return active.some(({ shipped }) => !shipped.isEmpty);
  }

  /** Strikes the line out or gives it an owner, unless it is too early to say. */
  #settle(line: ScannedLine, pendingFrom: number): boolean {
    const { active } = this.#steps;
    do {
      const copy = active.find(({ shipped }) => shipped.take(line));
      this.#couldSkip = copy?.shipped.canSkip ?? false;
      if (copy) return true;
    } while (active.some(({ shipped }) => shipped.dropPassed(line)));
    if (active.some(({ shipped }) => shipped.takeBlindly(line))) return true;
    if (line.time >= pendingFrom) return false;
    const page = this.pages.at(line.from);
    if (!page) return true;
    const ownLine = isJobLevelError(lineText(page.read(line.from, Math.min(line.to - line.from, 200))));
    const owner = ownLine ? undefined : this.#steps.ownerAt(line.time, this.wholeFrom);
    this.latestHadNoStep = !owner && !ownLine;
    append(owner?.recovered ?? this.#jobOnly, line);
    return true;
  }
}
