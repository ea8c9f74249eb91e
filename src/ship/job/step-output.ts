// Reads a step's output a second time, to explain why it failed. Nothing is kept for this while the step runs, but
// the page before the current one stays open.
import { type Explanation, MAX_STEP_BYTES } from '../../export/records/sink.ts';
import { NEWLINE } from '../../runner/page.ts';
import type { WorkerTimeline } from '../../runner/worker-timeline.ts';
import type { JobPageReader } from './job-page-reader.ts';
import { PageSet, type Range, sizeOf, startOfPage } from './page-set.ts';
import type { StepLog } from './step-log.ts';

/** The last lines that were shipped of one step. */
export class StepOutput {
  readonly firstLine: number;
  readonly #pages: PageSet;
  readonly #ranges: Range[];

  /** `nextLine` is the number of the line after the ranges, unless they begin with the step's first. */
  private constructor(pages: PageSet, ranges: Range[], nextLine?: number) {
    this.#pages = pages;
    this.#ranges = ranges;
    this.firstLine = nextLine === undefined ? 1 : Math.max(1, nextLine - this.#startAtLineAndCount());
  }

  /** Undefined while the job's page, which may have more of the step than its own pages, lags behind those. */
  static of(
    log: StepLog | undefined,
    jobPage: JobPageReader,
    timeline: WorkerTimeline,
  ): StepOutput | undefined {
    if (!log) return new StepOutput(new PageSet(), []);
    const { pages, position, cursor, inJobPage } = log;
    const own = log.endsInJobPage ? [] : pages.rangesBetween(0, position, MAX_STEP_BYTES);
    const isWhole = own[0] !== undefined && own[0][0] === pages.at(startOfPage(1))?.start;
    if (isWhole) return new StepOutput(pages, own, cursor.line);
    // Beside other steps, a stretch of the job's page holds their lines too.
    const hasCopy = sizeOf(own) < MAX_STEP_BYTES && !timeline.hasBackgroundSteps && jobPage.hasPage;
    if (hasCopy && !log.shipped.isEmpty && !jobPage.isFinished) return undefined;
    const copy = hasCopy && inJobPage ? jobPage.pages.rangesBetween(...inJobPage, MAX_STEP_BYTES) : [];
    if (sizeOf(copy) <= sizeOf(own)) return new StepOutput(pages, own, cursor.line);
    const isWholeCopy =
      copy[0]![0] === inJobPage![0] && jobPage.reachesBackTo(log.step, timeline.earliest(log.step!));
    return new StepOutput(jobPage.pages, copy, isWholeCopy ? undefined : cursor.line);
  }

  /** Passes on one chunk. Returns whether more is left. */
  feed(explanation: Explanation): boolean {
    const moved = this.#pages.feed(this.#ranges, 'nothing', (bytes, ending) =>
      explanation.read(bytes, ending),
    );
    return moved && this.#ranges.length > 0;
  }

  /** Drops the line that the limit has cut, if it has cut one, and counts the others. */
  #startAtLineAndCount(): number {
    const isCut = sizeOf(this.#ranges) >= MAX_STEP_BYTES;
    if (isCut) this.#pages.feed(this.#ranges, 'nothing', (bytes) => bytes.indexOf(NEWLINE) + 1);
    let lines = 0;
    const count = (bytes: Buffer): number => {
      for (let at = 0; at < bytes.length; at++) if (bytes[at] === NEWLINE) lines++;
      return bytes.length;
    };
    for (const rest = structuredClone(this.#ranges); this.#pages.feed(rest, 'nothing', count););
    return lines;
  }
}
