import { log } from '../../common/log.ts';
import type { JobSink } from '../../export/records/sink.ts';
import { withoutColours, WRITE_BYTES } from '../../runner/page.ts';
import { STAMP_BYTES } from '../../runner/stamp.ts';
import type { TracedLine } from '../../runner/traced-output.ts';
import type { Step } from '../../runner/worker-timeline.ts';
import type { JobPageReader } from './job-page-reader.ts';
import type { StepLogs } from './step-logs.ts';
import { linesBefore, tracedAfter } from './unwritten-lines.ts';

export interface Previewed {
  /** A step's index, and how many of its traced lines have had their turn. */
  previewed?: [number, number];
}

/** A busy step's lines reach its page within this time, and so need no preview. */
const WAIT_MS = 200;

/** The last lines that fit into so many bytes of a page, and the one that is cut by their start. */
function lastWithin(lines: TracedLine[], bytes: number): TracedLine[] {
  let first = lines.length;
  while (first > 0 && bytes > 0) {
    const { text, beginsMessage } = lines[--first]!;
    bytes -= text.length + 1 + (beginsMessage ? STAMP_BYTES : 0);
  }
  while (first > 0 && !lines[first]!.beginsMessage) first--;
  return lines.slice(first);
}

/** Sends the running step's lines that the verbose trace has, and that cannot be shipped from a page yet. */
export class Previews {
  readonly #progress: Previewed;
  readonly #steps: StepLogs;
  readonly #jobPage: JobPageReader;
  #dueSince: number | undefined;

  constructor(progress: Previewed, steps: StepLogs, jobPage: JobPageReader) {
    this.#progress = progress;
    this.#steps = steps;
    this.#jobPage = jobPage;
  }

  get isDue(): boolean {
    return this.#dueSince !== undefined;
  }

  /** To be called once the pages have given all that they can. Returns whether it got further. */
  send(sink: JobSink, isRunning: boolean): boolean {
    const { steps, traced, hasBackgroundSteps, hasVerboseTrace } = this.#steps.timeline;
    if (isRunning && steps.length > 1 && !hasVerboseTrace) {
      log.warnOnce(
        'preview',
        "--preview has nothing to show, since the runner's verbose trace is off. Set GITHUB_ACTIONS_RUNNER_TRACE=1 in the runner's environment.",
      );
    }
    // The trace names no step, so it cannot tell the lines of steps that run side by side apart.
    const step = isRunning && !hasBackgroundSteps ? steps.at(-1) : undefined;
    const [index, count = 0] = this.#progress.previewed ?? [];
    const from = index === step?.index ? count : 0;
    const hasNews = step !== undefined && step.endedAt === undefined && traced.count > from;
    const since = (this.#dueSince = hasNews ? (this.#dueSince ?? performance.now()) : undefined);
    if (!step || since === undefined || performance.now() - since < WAIT_MS) return false;
    this.#dueSince = undefined;
    this.#progress.previewed = [step.index, traced.count];
    this.#write(sink, step, from);
    return true;
  }

  #write(sink: JobSink, step: Step, from: number): void {
    const { timeline } = this.#steps;
    const stepLog = this.#steps.logOf(step);
    const { pages, position } = stepLog?.state === 'recovering' ? this.#jobPage : (stepLog ?? {});
    const shipped = pages && position ? linesBefore(pages, position) : [];
    const unshippedBytes = pages && position ? (pages.all.at(-1)?.end ?? position) - position : 0;
    const lastTime = shipped.at(-1)?.time ?? 0;
    const traced = timeline.traced.lines;
    const after = tracedAfter(traced, shipped, '', (time) => time > lastTime);
    // A line that repeats looks shipped already, but a running step's last line never is.
    if (after.length === 0 && traced.length > 1 && traced.at(-1)!.text === traced.at(-2)!.text)
      after.push({ ...traced.at(-1)!, text: withoutColours(traced.at(-1)!.text) });
    const waiting = lastWithin(after, WRITE_BYTES + Math.max(0, unshippedBytes));
    const first = waiting.findIndex(({ index }) => index >= from);
    if (first < 0) return;
    sink.writePreview(step.index, this.#steps.labelsOf(step), {
      before: [...shipped.map(({ text }) => ({ text, beginsMessage: true })), ...waiting.slice(0, first)],
      lines: waiting.slice(first),
      line: (stepLog?.cursor.line ?? 1) + first,
      time: Math.max(waiting[first]!.time, lastTime),
    });
  }
}
