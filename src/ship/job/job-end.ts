import { digestOf } from '../../common/ids.ts';
import type { JobSink, Outcome, StepEnd } from '../../export/records/sink.ts';
import type { Step } from '../../runner/worker-timeline.ts';
import type { JobPageReader } from './job-page-reader.ts';
import type { JobProgress } from './job-progress.ts';
import type { StepEvents } from './step-events.ts';
import type { StepLogs } from './step-logs.ts';
import { unwrittenLines } from './unwritten-lines.ts';

/** The job is over, or seems so. The result counts if its Worker log gives none. */
export interface KnownEnd {
  result: Outcome['result'];
  isCertain: boolean;
}

/** Sends what is left of a job once its worker has stopped and every whole line is shipped. */
export class JobEnd {
  readonly #progress: JobProgress;
  readonly #steps: StepLogs;
  readonly #jobPage: JobPageReader;
  readonly #events: StepEvents;
  #time = 0;

  constructor(progress: JobProgress, steps: StepLogs, jobPage: JobPageReader, events: StepEvents) {
    this.#progress = progress;
    this.#steps = steps;
    this.#jobPage = jobPage;
    this.#events = events;
  }

  /** Ships the unwritten lines, and once the job is over, the events of its last steps. Returns whether it got further. */
  shipRemains(sink: JobSink, end: KnownEnd | undefined): boolean {
    const { timeline } = this.#steps;
    const unwritten = unwrittenLines(timeline, this.#steps, this.#jobPage);
    const digest = digestOf(...unwritten.map(({ text }) => text));
    const areNew = digest !== this.#progress.lastWords;
    if (areNew) for (const line of unwritten) sink.writeUnwrittenLine(line.step, line);
    this.#progress.lastWords = digest;
    const stepEnds = timeline.steps.map(({ finish = 0 }) => finish);
    this.#time = Math.max(timeline.endedAt ?? timeline.lastEntryAt, ...stepEnds, unwritten.at(-1)?.time ?? 0);
    return (end !== undefined && this.#events.send(sink, { time: this.#time, unwritten })) || areNew;
  }

  /** Whether nothing but `send` is left to do. */
  isReady(sink: JobSink, end: KnownEnd | undefined): boolean {
    return this.#events.allSent && (!this.#failureOf(end) || sink.prepareToExplain());
  }

  /** A job that we met only after all its pages were gone is no loss of ours, so `hadPages` must say so. */
  send(sink: JobSink, known: KnownEnd | undefined, hadPages: boolean): void {
    const { timeline, incomplete, stepsWithoutPage } = this.#steps;
    const start = timeline.steps[0]?.start ?? timeline.startedAt;
    const end = Math.max(start, this.#time);
    const isUncovered = (step: Step): boolean => !this.#jobPage.reachesBackTo(step, timeline.earliest(step));
    if (this.#progress.incomplete || incomplete || (hadPages && stepsWithoutPage.some(isUncovered)))
      sink.linesMayBeMissing(end);
    const result = timeline.result ?? known?.result;
    if (timeline.hasWorkerLog) sink.jobFinished({ start, end, result }, this.#failureOf(known));
  }

  /** How the job ended, unless it passed. */
  #failureOf(end: KnownEnd | undefined): StepEnd | undefined {
    const { timeline } = this.#steps;
    const result = end && (timeline.result ?? end.result);
    if (result === undefined || result === 'success' || result === 'skip') return undefined;
    if (result === 'error' || timeline.isShuttingDown) return 'runner-died';
    return result === 'cancellation' ? 'cancelled' : 'failed';
  }
}
