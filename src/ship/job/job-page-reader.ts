// Every line is written to its step's page and then to the job's. Steps' pages are the source. This walks the job's
// page behind them, strikes out each line that a step has shipped, and so finds the rest: the lines of missed pages,
// and those that stand in the job's page alone.
import { isJobLevelError, lineText, newCursor, type Cursor } from '../../runner/page.ts';
import type { Step } from '../../runner/worker-timeline.ts';
import { isSettled, passes, type PendingStep, type Place, placeOf } from './line-order.ts';
import { JobPageScanner, type SavedScanner } from './job-page-scanner.ts';
import type { PageSet, Range } from './page-set.ts';
import type { ScannedLine } from './scan-lines.ts';
import type { JobSink } from '../../export/records/sink.ts';
import type { JobLog, StepLog } from './step-log.ts';
import type { Phase } from './step-state.ts';
import type { Neighbours } from './shipped-lines.ts';
import type { StepLogs } from './step-logs.ts';

export interface SavedJobPageReader extends SavedScanner {
  wholeFrom: number;
  undecided: ScannedLine[];
  /** The lines that belong to no step and are not yet shipped. */
  strays: Range[];
  strayCursor: Cursor;
  step?: number;
  wholeFromStep?: number;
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
  /** A line that no step could take was the latest to be decided. */
  latestHadNoStep = false;
  readonly #steps: StepLogs;
  readonly #scanner: JobPageScanner;
  /** After a page that was missed, the time of the next line, and the index of its step. */
  #wholeFrom = 0;
  #wholeFromStep: number | undefined;
  /** The index of the latest step that a line belonged to. */
  #step = 0;
  /** Lines that were passed over because a step that runs beside others may yet write them. */
  #undecided: ScannedLine[] = [];
  #jobOnly: Range[] = [];
  #jobOnlyCursor = newCursor();
  #couldSkip = false;

  constructor(steps: StepLogs, saved?: SavedJobPageReader) {
    this.#steps = steps;
    this.#scanner = new JobPageScanner(saved, (time) => {
      this.#wholeFrom = time;
      this.#wholeFromStep = this.#placeOf(time, 0).step?.index;
    });
    if (!saved) return;
    this.#wholeFrom = saved.wholeFrom;
    this.#wholeFromStep = saved.wholeFromStep;
    this.#step = saved.step ?? 0;
    steps.timeline.clockWentBack ||= saved.clockWentBack ?? false;
    this.#undecided = saved.undecided;
    this.#jobOnly = saved.strays;
    this.#jobOnlyCursor = saved.strayCursor;
  }

  get pages(): PageSet {
    return this.#scanner.pages;
  }

  get position(): number {
    return this.#scanner.position;
  }

  get hasPage(): boolean {
    return this.pages.at(this.position) !== undefined;
  }

  get isWhole(): boolean {
    return this.hasPage && this.#wholeFrom === 0;
  }

  get isAtEnd(): boolean {
    return this.#scanner.atEnd && this.#undecided.length === 0 && this.#scanner.ahead.length === 0;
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
    const next = this.#undecided[0] ?? this.#scanner.ahead[0];
    const time = next?.time ?? this.#scanner.clock.time;
    if (!this.#steps.timeline.clockWentBack) return time > finish || time >= nextOwnLine;
    const place = this.#placeOf(time, this.#scanner.timeBefore(next));
    if ((place.step?.index ?? place.reached) > step.index) return true;
    return nextOwnLine < Infinity && place.step === step && passes(place.previous, time, nextOwnLine);
  }

  /** Moves on from a page that is finished or gone. Steps must see the result before they ask what is whole. */
  seek(): void {
    this.#scanner.seek();
  }

  /** Strikes out copies, and places the lines that no `pending` step may give. Returns whether it got further. */
  advance(phase: Phase, pending: PendingStep[]): boolean {
    const before = this.#undecided.length;
    this.#undecided = this.#undecided.filter((line) => !this.#settle(line, line.time, pending));
    let changed = this.#undecided.length < before;
    const wasAtEnd = this.#scanner.atEnd;
    for (let scans = 0; scans < SCANS_IN_A_TURN && this.#hasRoomForRanges(); scans++) {
      changed = this.#skipAlong() || changed;
      if (this.#scanner.ahead.length === 0) this.#scanner.scan(phase);
      const passed = this.#passLines(pending);
      changed ||= passed;
      if (!passed || this.#scanner.ahead.length > 0) break;
    }
    return changed || this.#scanner.atEnd !== wasAtEnd;
  }

  /** Ships one chunk of the lines that belong to no step. Returns whether there was one. */
  shipJobOnlyLines(sink: JobSink): boolean {
    const [range] = this.#jobOnly;
    if (!range) return false;
    const rest = [range];
    this.#jobOnlyCursor.origin = this.#scanner.clock.origin;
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
      ...this.#scanner.save(),
      wholeFrom: this.#wholeFrom,
      undecided: this.#undecided,
      strays: this.#jobOnly,
      strayCursor: this.#jobOnlyCursor,
      step: this.#step,
      wholeFromStep: this.#wholeFromStep,
      clockWentBack: this.#steps.timeline.clockWentBack || undefined,
    };
  }

  #hasRoomForRanges(): boolean {
    return [this.#jobOnly, ...this.#steps.active.map(({ recovered }) => recovered)].every(
      ({ length }) => length < MAX_WAITING_RANGES,
    );
  }

  #skipAlong(): boolean {
    const page = this.#undecided.length === 0 ? this.#scanner.seek() : undefined;
    if (!page) return false;
    for (const stepLog of this.#steps.active) {
      const line = stepLog.shipped.skipAlong(page, this.position);
      if (!line) continue;
      this.#giveTo(stepLog, this.position, line.from);
      this.#scanner.skipTo(line.from);
      return true;
    }
    return false;
  }

  /** Passes the scanned lines until one has to wait. Returns whether it took any. */
  #passLines(pending: PendingStep[]): boolean {
    let passed = 0;
    for (const line of this.#scanner.ahead) {
      this.#couldSkip = false;
      this.#steps.timeline.clockWentBack ||= line.time < this.#scanner.clock.time;
      if (!this.#settle(line, this.#scanner.timeBefore(line), pending)) {
        if (!this.#mayPassOver()) break;
        this.#undecided.push(line);
      }
      passed++;
      this.#scanner.pass(line);
      if (this.#couldSkip) return this.#scanner.ahead.splice(0).length > 0;
    }
    // In a flood the rest would mostly be skipped, after waiting long enough to reach the old generation.
    this.#scanner.ahead = this.#scanner.ahead.slice(passed, passed + 1);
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
    // Most lines directly follow another of their step, and need no placing.
    const current = timeline.hasBackgroundSteps
      ? undefined
      : active.find(({ inJobPage }) => inJobPage?.[1] === line.from);
    if (current && this.#strikeOut(line, current, { previous, relation: 'next' })) return true;
    const place = this.#placeOf(line.time, previous);
    const isLater = ({ step }: StepLog): boolean => (step?.index ?? 0) > (place.step?.index ?? Infinity);
    const isCopy = (log: StepLog): boolean =>
      this.#strikeOut(line, log, { previous, relation: isLater(log) ? 'in an earlier step' : 'unknown' });
    if (active.some(isCopy)) return true;
    // What a later step has shipped is still to be met, whatever its times.
    const begun = active.filter((log) => !isLater(log));
    const mayBePassed =
      timeline.clockWentBack && !place.step
        ? begun.filter(({ step }) => (step?.index ?? 0) <= place.reached)
        : begun;
    // The clock may have been set back within the page of the job's that was missed.
    const followsGap = timeline.clockWentBack && line.time === this.#wholeFrom;
    if (followsGap && begun.some((log) => log.shipped.dropUntilCopyOf(line) && isCopy(log))) return true;
    while (mayBePassed.some(({ shipped }) => shipped.dropPassed(line))) if (active.some(isCopy)) return true;
    const blind = begun.find(({ shipped }) => shipped.takeBlindly(line));
    if (blind) return this.#giveTo(blind, line.from, line.to);
    if (!isSettled(place, pending, timeline, active)) return false;
    const page = this.pages.at(line.from);
    if (!page) return true;
    const ownLine =
      !line.isPlain && isJobLevelError(lineText(page.read(line.from, Math.min(line.to - line.from, 200))));
    const owner = ownLine ? undefined : this.#steps.ownerAt(place, this);
    this.latestHadNoStep = !owner && !ownLine;
    append(owner?.recovered ?? this.#jobOnly, line);
    if (place.step?.endedAt !== undefined) this.#step = place.step.index;
    return !owner || this.#giveTo(owner, line.from, line.to);
  }

  #strikeOut(line: ScannedLine, log: StepLog, neighbours: Neighbours): boolean {
    if (!log.shipped.take(line, neighbours)) return false;
    this.#couldSkip = log.shipped.canSkip;
    return this.#giveTo(log, line.from, line.to);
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
