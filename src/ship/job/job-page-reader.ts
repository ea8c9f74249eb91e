// Every line is written to its step's page and then to the job's. Steps' pages are the source. This walks the job's
// page behind them, strikes out each line that a step has shipped, and so finds the rest: the lines of missed pages,
// and those that stand in the job's page alone.
import { isJobLevelError, lineText, newCursor, type Cursor } from '../../runner/page.ts';
import { originAfter } from '../../runner/stamp.ts';
import type { Step } from '../../runner/worker-timeline.ts';
import { isSettled, passes, type PendingStep, type Place, placeOf } from './line-order.ts';
import { type Clock, type MessageStart, type ScannedLine, scanLines, settleStamps } from './scan-lines.ts';
import { type Page, PageSet, type Range, startOfPage } from './page-set.ts';
import type { JobSink } from '../../export/records/sink.ts';
import type { JobLog, StepLog } from './step-log.ts';
import type { Phase } from './step-state.ts';
import type { Neighbours } from './shipped-lines.ts';
import type { StepLogs } from './step-logs.ts';

export interface SavedJobPageReader extends Clock {
  position: number;
  wholeFrom: number;
  undecided: ScannedLine[];
  /** The lines that belong to no step and are not yet shipped. */
  strays: Range[];
  strayCursor: Cursor;
  step?: number;
  wholeFromStep?: number;
  previous?: number;
  clockWentBack?: boolean;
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
  /** After a page that was missed, the time of the next line, and the index of its step. */
  #wholeFrom = 0;
  #wholeFromStep: number | undefined;
  /** The index of the latest step that a line belonged to. */
  #step = 0;
  /** The time of the message before the latest. */
  #previous = 0;
  readonly #message: MessageStart = { from: 0, hasSeveralLines: false };
  #quotedTime: number | undefined;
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
    this.#wholeFromStep = saved.wholeFromStep;
    this.#step = saved.step ?? 0;
    this.#previous = saved.previous ?? 0;
    steps.timeline.clockWentBack ||= saved.clockWentBack ?? false;
    this.#undecided = saved.undecided;
    this.#jobOnly = saved.strays;
    this.#jobOnlyCursor = saved.strayCursor;
  }

  get hasPage(): boolean {
    return this.pages.at(this.position) !== undefined;
  }

  get isWhole(): boolean {
    return this.hasPage && this.#wholeFrom === 0;
  }

  get isAtEnd(): boolean {
    return this.#atEnd && this.#undecided.length === 0 && this.#ahead.length === 0;
  }

  get isFinished(): boolean {
    return this.isAtEnd && this.#jobOnly.length === 0;
  }

  reachesBackTo(step: Step | undefined, time: number): boolean {
    const { timeline } = this.#steps;
    const [from, fromStep] = [this.#wholeFrom, this.#wholeFromStep];
    if (!this.hasPage) return false;
    if (!timeline.clockWentBack || !step || fromStep === undefined) return from <= time;
    if (fromStep !== step.index) return fromStep < step.index;
    return passes(timeline.earliest(step), time, from);
  }

  hasPassed(step: Step, finish: number, nextOwnLine = Infinity): boolean {
    if (this.isAtEnd) return true;
    const next = this.#undecided[0] ?? this.#ahead[0];
    const time = next?.time ?? this.#clock.time;
    if (!this.#steps.timeline.clockWentBack) return time > finish || time >= nextOwnLine;
    const place = this.#placeOf(time, next?.stamped ? this.#clock.time : this.#previous);
    if ((place.step?.index ?? place.reached) > step.index) return true;
    return nextOwnLine < Infinity && place.step === step && passes(place.previous, time, nextOwnLine);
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
      if (isGap) {
        this.#wholeFrom = next.firstTime!;
        this.#wholeFromStep = this.#placeOf(this.#wholeFrom, 0).step?.index;
      }
      this.position = next.start;
    }
  }

  /** Decides what it can of the lines that no `pending` step may give, and strikes out copies. Returns whether anything changed. */
  advance(phase: Phase, pending: PendingStep[]): boolean {
    const before = this.#undecided.length;
    this.#undecided = this.#undecided.filter((line) => !this.#settle(line, line.time, pending));
    let changed = this.#undecided.length < before;
    const wasAtEnd = this.#atEnd;
    for (let scans = 0; scans < SCANS_IN_A_TURN && this.#hasRoomForRanges(); scans++) {
      changed = this.#skipAlong() || changed;
      if (this.#ahead.length === 0) this.#scan(phase);
      const passed = this.#passLines(pending);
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
      step: this.#step,
      wholeFromStep: this.#wholeFromStep,
      previous: this.#previous,
      clockWentBack: this.#steps.timeline.clockWentBack || undefined,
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
    for (const stepLog of this.#steps.active) {
      const line = stepLog.shipped.skipAlong(page, this.position);
      if (!line) continue;
      this.#giveTo(stepLog, this.position, line.from);
      this.position = line.from;
      this.#message.from = 0;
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
    const isOver = phase === 'ended' || phase === 'abandoned';
    const lines = page
      ? scanLines(page, this.position, page.end, this.#quotedTime ?? this.#clock.time, hasNext)
      : [];
    if (page) settleStamps(page, lines, this.#clock, this.#message, isOver || hasNext);
    // Only whole messages are decided, and the last one here may have more lines to come.
    const lastMessage = lines.findLastIndex(({ stamped }) => stamped);
    const rest = page ? page.end - (lines.at(-1)?.to ?? this.position) : 0;
    const nextIsStamped = lastMessage === 0 && rest > 0;
    if (lastMessage > 0 || (lastMessage === 0 && !nextIsStamped && !isOver && !hasNext))
      lines.length = lastMessage;
    this.#ahead = lines;
    this.#atEnd = isOver && lines.length === 0;
    this.#fruitlessScan = lines.length === 0 ? attempt : '';
  }

  /** Takes lines off `#ahead` until one has to wait. Returns whether it took any. */
  #passLines(pending: PendingStep[]): boolean {
    let passed = 0;
    for (const line of this.#ahead) {
      this.#couldSkip = false;
      this.#steps.timeline.clockWentBack ||= line.time < this.#clock.time;
      const previous = line.stamped ? this.#clock.time : this.#previous;
      if (!this.#settle(line, previous, pending)) {
        if (!this.#mayPassOver()) break;
        this.#undecided.push(line);
      }
      passed++;
      this.position = line.to;
      this.#clock.time = line.time;
      this.#clock.origin = originAfter(this.#clock.origin, line.time);
      this.#previous = previous;
      this.#quotedTime = line.quotedTime;
      this.#message.hasSeveralLines = !line.stamped;
      if (line.stamped) this.#message.from = line.from;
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
  #settle(line: ScannedLine, previous: number, pending: PendingStep[]): boolean {
    const { active, timeline } = this.#steps;
    if (this.#strikeOut(line, previous)) return true;
    const place = this.#placeOf(line.time, previous);
    // What a later step has shipped is still to be met, whatever its times.
    const latest = place.step?.index ?? Infinity;
    const begun = active.filter(({ step }) => (step?.index ?? 0) <= latest);
    const mayBePassed =
      timeline.clockWentBack && !place.step
        ? begun.filter(({ step }) => (step?.index ?? 0) <= place.reached)
        : begun;
    while (mayBePassed.some(({ shipped }) => shipped.dropPassed(line)))
      if (this.#strikeOut(line, previous)) return true;
    const blind = begun.find(({ shipped }) => shipped.takeBlindly(line));
    if (blind) return this.#giveTo(blind, line.from, line.to);
    if (!isSettled(place, pending, timeline, active)) return false;
    const page = this.pages.at(line.from);
    if (!page) return true;
    const ownLine = isJobLevelError(lineText(page.read(line.from, Math.min(line.to - line.from, 200))));
    const owner = ownLine ? undefined : this.#steps.ownerAt(place, this);
    this.latestHadNoStep = !owner && !ownLine;
    append(owner?.recovered ?? this.#jobOnly, line);
    if (place.step?.endedAt !== undefined) this.#step = place.step.index;
    return !owner || this.#giveTo(owner, line.from, line.to);
  }

  #strikeOut(line: ScannedLine, previous: number): boolean {
    const owner = this.#steps.active.find((log) =>
      log.shipped.take(line, { previous, relation: this.#relation(line, previous, log) }),
    );
    this.#couldSkip = owner?.shipped.canSkip ?? false;
    return owner !== undefined && this.#giveTo(owner, line.from, line.to);
  }

  #relation(line: ScannedLine, previous: number, { step, inJobPage }: StepLog): Neighbours['relation'] {
    if (this.#steps.timeline.hasBackgroundSteps || !step) return 'unknown';
    if (inJobPage?.[1] === line.from) return 'next';
    const isEarlier =
      step.index > this.#step && (this.#placeOf(line.time, previous).step?.index ?? Infinity) < step.index;
    return isEarlier ? 'in an earlier step' : 'unknown';
  }

  #giveTo(owner: StepLog, from: number, to: number): true {
    (owner.inJobPage ??= [from, to])[1] = to;
    this.#step = owner.step?.index ?? this.#step;
    return true;
  }

  #placeOf(time: number, previous: number): Place {
    return placeOf(this.#steps.timeline, this.#step, time, previous);
  }
}
