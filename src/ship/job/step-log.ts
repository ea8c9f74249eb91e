import { isWhole } from '../../common/job-facts.ts';
import type { WorkerTimeline, Step } from '../../runner/worker-timeline.ts';
import { type Cursor, type Ending, hasRolled, newCursor, WRITE_BYTES } from '../../runner/page.ts';
import { type Page, PageSet, type Range, startOfPage } from './page-set.ts';
import { type SavedShippedLines, ShippedLines } from './shipped-lines.ts';
import type { JobSink, StepLabels, Stream } from '../../export/records/sink.ts';

/**
 * `running`: more may be written. `pausing`: so it may, but we are stopping, and ship every whole line.
 * `abandoned`: the worker is dead, or seems so. `ended`: it has closed every page.
 */
export type Phase = 'running' | 'pausing' | 'abandoned' | 'ended';

/** The job's log, as far as a step needs it to make up for a page of its own. */
export interface JobLog {
  readonly pages: PageSet;
  /** Each of its lines before this time has been matched, or given to a step. Infinite at its end. */
  readonly decidedUntil: number;
  /** Lines before this time may be missing from it. */
  readonly wholeFrom: number;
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
  source: StepLog['source'];
  position: number;
  cursor: Cursor;
  countedFromPage: number;
  recovered: Range[];
  shipped: SavedShippedLines;
}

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
  readonly openedAt = Date.now();
  step: Step | undefined;
  source: 'own pages' | 'job page' | 'none' = 'own pages';
  /** In its own pages, the first byte that is not yet shipped. */
  position = startOfPage(1);
  cursor = newCursor();
  /** What the job's page holds of a missed page, and is not yet shipped. */
  recovered: Range[] = [];
  /** The worker is gone, and all but a cut last line is shipped. */
  drained = false;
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
    const { source, position, cursor, recovered, countedFromPage } = saved;
    Object.assign(this, { source, position, cursor, recovered });
    this.#stream.countedFromPage = countedFromPage;
    this.#extendShipped();
  }

  /** Ships one chunk. Returns whether anything changed. */
  pump(turn: Turn): boolean {
    if (this.source === 'none') return false;
    const changed = this.source === 'own pages' ? this.#pumpOwnPages(turn) : this.#pumpRecovered(turn);
    if (changed) this.#extendShipped();
    return changed;
  }

  /** The earliest time of a line that its own pages may still give. */
  pendingFrom(timeline: WorkerTimeline): number {
    if (this.source === 'none' || this.drained) return Infinity;
    const page = this.source === 'own pages' ? this.pages.at(this.position) : this.pages.after(this.position);
    if (this.source === 'job page') return page ? (page.firstTime ?? 0) : Infinity;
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
    this.source = 'job page';
    this.drained = false;
    this.cursor.part = 0;
    this.#extendShipped();
  }

  labels(timeline: WorkerTimeline): StepLabels {
    return this.step ? labelsOf(timeline, this.step, this.guid) : { id: this.guid, repeat: 0 };
  }

  save(): SavedStepLog {
    const { source, position, cursor, recovered } = this;
    const { countedFromPage } = this.#stream;
    const shipped = this.shipped.save();
    const allRead = source === 'none' && shipped.position >= position;
    this.pages.releaseBefore(allRead ? Infinity : shipped.position);
    return { index: this.step?.index, source, position, cursor, countedFromPage, recovered, shipped };
  }

  #extendShipped(): void {
    this.shipped.extend(this.position, this.cursor.time, this.source !== 'own pages');
  }

  #pumpOwnPages(turn: Turn): boolean {
    const { phase } = turn;
    const hasEnded = phase === 'ended' || this.step?.endedAt !== undefined;
    const page = this.pages.at(this.position);
    if (!page) {
      const isGone =
        hasEnded ||
        phase === 'abandoned' ||
        this.position > startOfPage(1) ||
        this.pages.after(this.position);
      return Boolean(isGone) && this.#missPage();
    }
    this.position = page.resumeFrom(this.position);
    this.#extendShipped();
    const ranges = this.pages.rangesFrom(this.position);
    const last = this.pages.at(ranges.at(-1)![0])!;
    const closed = hasEnded || (!this.step && last.file.deleted && !hasRolled(last.file.size));
    const gapFollows = this.pages.after(last.end) !== undefined || (closed && hasRolled(last.file.size));
    const ending =
      closed || gapFollows ? 'nothing' : phase !== 'running' || looksClosed(last) ? 'lines' : 'more';

    const moved = this.#feed(turn, this.pages, ranges, ending);
    this.position = ranges[0]?.[0] ?? last.end;
    if (moved) return true;
    if (ending === 'nothing' && ranges.length === 0) {
      if (gapFollows) return this.#missPage();
      this.source = 'none';
      return true;
    }
    const wasDrained = this.drained;
    this.drained = phase === 'abandoned';
    return this.drained !== wasDrained;
  }

  #missPage(): true {
    this.missedPage = true;
    this.fallBack();
    this.shipped.noticeMissingPage();
    return true;
  }

  #pumpRecovered(turn: Turn): boolean {
    const { timeline, phase, jobLog } = turn;
    const window = this.window(timeline);
    const whole = window !== undefined && jobLog.wholeFrom <= window[0];
    const over =
      !whole || jobLog.decidedUntil > window[1] || (phase === 'ended' && jobLog.decidedUntil === Infinity);
    const ending = over ? 'nothing' : phase === 'running' ? 'more' : 'lines';
    if (this.#feed(turn, jobLog.pages, this.recovered, ending)) return true;
    if (!over) return false;
    this.incomplete ||=
      jobLog.wholeFrom > (this.cursor.time || timeline.startedAt) || this.recovered.length > 0;
    const next = this.pages.after(this.position);
    if (next) this.#resumeAt(next, whole && this.recovered.length === 0);
    else this.source = 'none';
    this.recovered = [];
    return true;
  }

  #resumeAt(page: Page, nothingMissing: boolean): void {
    if (!nothingMissing) {
      this.#stream = { ...this.#stream, countedFromPage: page.number };
      this.cursor = newCursor();
    }
    if (this.shipped.position >= this.position) this.shipped.position = startOfPage(page.number);
    this.position = startOfPage(page.number);
    this.source = 'own pages';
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
  return file.size % WRITE_BYTES !== 0 && Date.now() - file.changedAt > CLOSED_PAGE_QUIET_MS;
}

/** Whether times alone tell which of the job's lines are this step's. */
export function canBePlaced(timeline: WorkerTimeline, step: Step, startIsKnown = false): boolean {
  if (timeline.hasBackgroundSteps) return false;
  if (step.endedAt !== undefined) return step.start !== undefined && step.finish !== undefined;
  const before = timeline.steps.findLast(({ index, result }) => index < step.index && result !== 'skip');
  return startIsKnown || before === undefined || before.finish !== undefined;
}

/** Whether a shipper that had never seen the step's page could still place its lines, once the step has ended. */
function willBePlaceable(timeline: WorkerTimeline, step: Step): boolean {
  if (step.endedAt !== undefined) return isWhole(step.id) && canBePlaced(timeline, step);
  const unmasked = timeline.steps.every(({ id }) => id === undefined || isWhole(id));
  return unmasked && canBePlaced(timeline, step);
}
