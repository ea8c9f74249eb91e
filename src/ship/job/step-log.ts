import { isWhole } from '../../common/job-facts.ts';
import type { WorkerTimeline, Step } from '../../runner/worker-timeline.ts';
import { type Cursor, type Ending, hasRolled, newCursor, WRITE_BYTES } from '../../runner/page.ts';
import { canBePlaced, willBePlaceable } from './line-order.ts';
import { type Page, PageSet, type Range, startOfPage } from './page-set.ts';
import { type SavedShippedLines, ShippedLines } from './shipped-lines.ts';
import { endingOf, nextStepState, type Phase, type StepObservation, type StepState } from './step-state.ts';
import type { JobSink, StepLabels, Stream } from '../../export/records/sink.ts';

/** The job's log, as far as a step needs it to make up for a page of its own. */
export interface JobLog {
  readonly pages: PageSet;
  /** None of its pages has been missed. */
  readonly isWhole: boolean;
  /** The worker has stopped, and each line has been matched or given to a step. */
  readonly isAtEnd: boolean;
  /** Whether it lacks no line from this time of the step on. */
  reachesBackTo(step: Step | undefined, time: number): boolean;
  /** Whether each line has been matched or given away, up to the step's finish or to its next line in a page of its own. */
  hasPassed(step: Step, finish: number, nextOwnLine?: number): boolean;
}

export interface Turn {
  timeline: WorkerTimeline;
  phase: Phase;
  jobLog: JobLog;
  sink: JobSink;
}

export interface SavedStepLog {
  /** The step's place in the timeline, if it is known. */
  index?: number;
  source: (typeof SOURCE_OF_STATE)[StepState];
  position: number;
  cursor: Cursor;
  countedFromPage: number;
  recovered: Range[];
  shipped: SavedShippedLines;
  endsInJobPage?: boolean;
  inJobPage?: Range;
}

const SOURCE_OF_STATE = {
  reading: 'own pages',
  drained: 'own pages',
  recovering: 'job page',
  done: 'none',
} as const;
const STATE_OF_SOURCE = { 'own pages': 'reading', 'job page': 'recovering', none: 'done' } as const;

// The runner leaves a page at a size that is no multiple of its writes only by closing it.
const CLOSED_PAGE_QUIET_MS = 3000;

export function labelsOf(timeline: WorkerTimeline, step: Step, guid = step.id): StepLabels {
  return {
    id: isWhole(guid) ? guid : undefined,
    name: step.name,
    number: timeline.numberOf(step),
    repeat: step.repeat,
  };
}

/** One step's output: from its own pages, and from the job's where one of those was missed. */
export class StepLog {
  readonly guid: string;
  readonly pages = new PageSet();
  readonly shipped: ShippedLines;
  readonly openedAt = performance.now();
  step: Step | undefined;
  state: StepState = 'reading';
  /** In its own pages, the first byte that is not yet shipped. */
  position = startOfPage(1);
  cursor = newCursor();
  /** What the job's page holds of a missed page, and is not yet shipped. */
  recovered: Range[] = [];
  /** Its latest lines came from the job's page. */
  endsInJobPage = false;
  /** From the first of its lines that has been met in the job's page, to the latest. */
  inJobPage: Range | undefined;
  missedPage = false;
  /** Neither its own pages nor the job's had all of it. */
  incomplete = false;
  #stream: Stream = { step: { repeat: 0 }, countedFromPage: 1, unplaceable: false };
  #stalledAt = '';

  constructor(guid: string, step?: Step, saved?: SavedStepLog) {
    this.guid = guid;
    this.step = step;
    this.shipped = new ShippedLines(this.pages, saved?.shipped);
    if (!saved) return;
    const { source, position, cursor, recovered, countedFromPage, inJobPage } = saved;
    const endsInJobPage = saved.endsInJobPage ?? source === 'job page';
    Object.assign(this, {
      state: STATE_OF_SOURCE[source],
      position,
      cursor,
      recovered,
      endsInJobPage,
      inJobPage,
    });
    this.#stream.countedFromPage = countedFromPage;
    this.#extendShipped();
  }

  get countedFromPage(): number {
    return this.#stream.countedFromPage;
  }

  /** Ships one chunk. Returns whether anything changed. */
  pump(turn: Turn): boolean {
    const from = this.state;
    if (from === 'done') return false;
    const seen = from === 'recovering' ? this.#readRecovered(turn) : this.#readOwnPages(turn);
    const to = nextStepState(from, seen);
    if (from === 'recovering' && to !== from) this.#endRecovery(turn);
    if (to === 'recovering' && to !== from) this.#missPage();
    this.state = to;
    const changed = to !== from || seen.source === 'moved';
    if (changed) this.#extendShipped();
    return changed;
  }

  /** The earliest time of a line that its own pages may still give. */
  pendingFrom(timeline: WorkerTimeline): number {
    if (this.state === 'done' || this.state === 'drained') return Infinity;
    const page = this.state === 'reading' ? this.pages.at(this.position) : this.pages.after(this.position);
    if (this.state === 'recovering') return page ? (page.firstTime ?? 0) : Infinity;
    return this.cursor.time || (page?.firstTime ?? (this.step ? timeline.earliest(this.step) : 0));
  }

  /** The times between which an unmatched line of the job's page must be this step's next, if such times are known. */
  window(timeline: WorkerTimeline): Range | undefined {
    const { step } = this;
    if (!step || !canBePlaced(timeline, step, this.cursor.time > 0)) return undefined;
    const nextOwnLine = this.pages.after(this.position)?.firstTime ?? Infinity;
    return [this.cursor.time || timeline.earliest(step), Math.min(step.finish ?? Infinity, nextOwnLine - 1)];
  }

  /** From here on, the job's page stands in for the step's own. */
  fallBack(): void {
    this.state = 'recovering';
    this.endsInJobPage = true;
    this.cursor.part = 0;
    this.#extendShipped();
  }

  labels(timeline: WorkerTimeline): StepLabels {
    return this.step ? labelsOf(timeline, this.step, this.guid) : { id: this.guid, repeat: 0 };
  }

  /** Also closes the pages that nothing needs any more. */
  save(keepsLastPages: boolean): SavedStepLog {
    const { state, position, cursor, recovered, countedFromPage, endsInJobPage, inJobPage } = this;
    const shipped = this.shipped.save();
    const allRead = state === 'done' && shipped.position >= position && !keepsLastPages;
    this.pages.releaseBefore(allRead ? Infinity : shipped.position);
    const source = SOURCE_OF_STATE[state];
    return {
      index: this.step?.index,
      source,
      position,
      cursor,
      countedFromPage,
      recovered,
      shipped,
      endsInJobPage,
      inJobPage,
    };
  }

  #extendShipped(): void {
    this.shipped.extend(
      this.position,
      this.cursor.time,
      this.state === 'recovering' || this.state === 'done',
    );
  }

  #readOwnPages(turn: Turn): StepObservation {
    const { phase, timeline } = turn;
    const hasEnded = phase === 'ended' || this.step?.endedAt !== undefined;
    const page = this.pages.at(this.position);
    if (!page) {
      const hasLaterPage = this.pages.after(this.position) !== undefined;
      const isGone = hasEnded || phase === 'abandoned' || this.position > startOfPage(1) || hasLaterPage;
      return { phase, source: isGone ? 'missed' : 'absent', goesOn: true };
    }
    this.position = page.resumeFrom(this.position);
    this.#extendShipped();
    const ranges = this.pages.rangesFrom(this.position);
    const last = this.pages.at(ranges.at(-1)![0])!;
    const closed = hasEnded || (!this.step && last.file.deleted && !hasRolled(last.file.size));
    const gapFollows = this.pages.after(last.end) !== undefined || (closed && hasRolled(last.file.size));
    const ending = endingOf(phase, closed || gapFollows, looksClosed(last));

    const { time } = this.cursor;
    const moved = this.#feed(turn, this.pages, ranges, ending);
    timeline.clockWentBack ||= this.cursor.time < time;
    this.position = ranges[0]?.[0] ?? last.end;
    const isExhausted = ending === 'nothing' && ranges.length === 0;
    return { phase, source: moved ? 'moved' : isExhausted ? 'exhausted' : 'waiting', goesOn: gapFollows };
  }

  #missPage(): void {
    this.missedPage = true;
    this.fallBack();
    this.shipped.noticeMissingPage();
  }

  /** Whether the job's page can give all of the step from here on. */
  #isCovered({ timeline, jobLog }: Turn): boolean {
    const window = this.window(timeline);
    return window !== undefined && jobLog.reachesBackTo(this.step, window[0]);
  }

  #readRecovered(turn: Turn): StepObservation {
    const { phase, jobLog } = turn;
    const next = this.pages.after(this.position);
    const [finish, nextOwnLine] = [this.step?.finish ?? Infinity, next?.firstTime ?? Infinity];
    // A dead worker's step has no end to pass, and its last line may be cut.
    const canEnd = Math.min(finish, nextOwnLine) < Infinity || phase === 'ended';
    const isOver = !this.#isCovered(turn) || (canEnd && jobLog.hasPassed(this.step!, finish, nextOwnLine));
    const moved = this.#feed(turn, jobLog.pages, this.recovered, endingOf(phase, isOver));
    return { phase, source: moved ? 'moved' : isOver ? 'exhausted' : 'waiting', goesOn: next !== undefined };
  }

  #endRecovery(turn: Turn): void {
    const { jobLog } = turn;
    const { time } = this.cursor;
    const isAllShipped = this.recovered.length === 0;
    this.incomplete ||= !isAllShipped || !(time ? jobLog.reachesBackTo(this.step, time) : jobLog.isWhole);
    const next = this.pages.after(this.position);
    if (next) this.#resumeAt(next, isAllShipped && this.#isCovered(turn));
    this.recovered = [];
  }

  #resumeAt(page: Page, nothingMissing: boolean): void {
    if (!nothingMissing) {
      this.#stream = { ...this.#stream, countedFromPage: page.number };
      this.cursor = newCursor();
    }
    if (this.shipped.position >= this.position) this.shipped.position = startOfPage(page.number);
    this.position = startOfPage(page.number);
    this.endsInJobPage = false;
  }

  #feed({ timeline, phase, jobLog, sink }: Turn, pages: PageSet, ranges: Range[], ending: Ending): boolean {
    // The same bytes, with the same ending, would give nothing again.
    const attempt = `${ranges[0]?.[0]} ${ranges.at(-1)?.[1]} ${ending}`;
    if (attempt === this.#stalledAt && ending !== 'nothing') return false;
    const step = this.labels(timeline);
    const hasJobPage = phase === 'running' && jobLog.pages.all.length > 0;
    const unplaceable = hasJobPage && !(this.step && willBePlaceable(timeline, this.step));
    const known = this.#stream;
    if (step.id !== known.step.id || step.name !== known.step.name || step.number !== known.step.number) {
      this.#stream = { ...known, step };
    }
    this.#stream.unplaceable = unplaceable;
    const moved = pages.feed(ranges, ending, (bytes, end) =>
      sink.writeLines(this.#stream, bytes, end, this.cursor),
    );
    this.#stalledAt = moved ? '' : attempt;
    return moved;
  }
}

function looksClosed({ file }: Page): boolean {
  return file.size % WRITE_BYTES !== 0 && performance.now() - file.changedAt > CLOSED_PAGE_QUIET_MS;
}
