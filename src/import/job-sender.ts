import { setImmediate as nextTurn } from 'node:timers/promises';
import type { RunContext } from '../common/run-context.ts';
import { loadAnalysis } from '../export/records/explanation.ts';
import {
  type Explanation,
  type JobSink,
  MAX_STEP_BYTES,
  type StepEnd,
  type Stream,
} from '../export/records/sink.ts';
import { type Cursor, newCursor } from '../runner/page.ts';
import type { Destination } from './destination.ts';
import type { FinishedJob } from './job-facts.ts';
import { align, stepOf, type Stretch } from './log/align.ts';
import { BlockScanner } from './log/blocks.ts';
import type { LogFile } from './log/log-file.ts';

/** How far a job has been sent. It is plain data, from which a later import goes on. */
export interface Position {
  byte: number;
  /** By the key of a step's labels. */
  cursors: Record<string, Cursor>;
  context?: RunContext;
}

export interface Sending {
  uid: string;
  job: FinishedJob;
  /** Absent if GitHub has none. */
  log: LogFile | undefined;
  resumeAt: Position | undefined;
  /** Called in the same turn as each write, so that no checkpoint can fall between the two. */
  onProgress(position: Position | 'sent'): void;
}

/** Lines that are counted from any page but the first get no numbers. */
const UNNUMBERED = 0;
const NO_STEP: Stream = { step: { key: 'none', repeat: 0 }, countedFromPage: UNNUMBERED, unplaceable: false };

/** Tells one finished job to a sink, as a runner's folder tells a running one. */
class JobSender {
  readonly #sending: Sending;
  readonly #destination: Destination;
  readonly #position: Position;
  readonly #sink: JobSink;
  #stretches: Stretch[] = [];
  #sawShutdown = false;

  constructor(sending: Sending, destination: Destination) {
    const { uid, job, resumeAt } = sending;
    this.#sending = sending;
    this.#destination = destination;
    this.#position = resumeAt ?? { byte: 0, cursors: {} };
    const identity = { folder: uid, uid, facts: job.facts, startedAt: job.outcome.start };
    this.#sink = destination.openJob({ ...identity, context: resumeAt?.context });
  }

  async send(signal: AbortSignal): Promise<void> {
    const { job, log, resumeAt, onProgress } = this.#sending;
    if (log) await this.#findSteps(log, signal);
    if (job.end || job.steps.some(({ end }) => end)) await loadAnalysis();
    await this.#destination.whenRoom(signal, () => {
      if (!resumeAt) this.#sink.jobStarted(job.outcome.start);
      onProgress(this.#position);
    });
    for (const stretch of this.#stretches) {
      const stream = this.#streamOf(stepOf(stretch));
      while (this.#position.byte < stretch.to)
        await this.#destination.whenRoom(signal, () => this.#writeLines(log!, stream, stretch));
    }
    await this.#destination.whenRoom(signal, () => {
      job.steps.forEach(({ labels, outcome }, index) =>
        this.#sink.stepFinished(index, labels, outcome, this.#explain(index)),
      );
      this.#sink.jobFinished(job.outcome, this.#endOf(job));
      onProgress('sent');
    });
  }

  async #findSteps(log: LogFile, signal: AbortSignal): Promise<void> {
    const { steps } = this.#sending.job;
    const scanner = new BlockScanner(steps);
    for (let from = 0; from < log.size; await nextTurn()) {
      signal.throwIfAborted();
      from = log.feed({ from, to: log.size }, (...chunk) => scanner.read(...chunk));
    }
    this.#stretches = align(scanner.blocks, log.size, steps);
    this.#sawShutdown = scanner.sawShutdown;
  }

  #stretchesOf(index: number): Stretch[] {
    return this.#stretches.filter(({ candidates }) => candidates.includes(index));
  }

  /** A step's lines have numbers only if it is certain where the step begins, and what lies between them. */
  #streamOf(index: number | undefined): Stream {
    if (index === undefined) return NO_STEP;
    const isNumbered = this.#stretchesOf(index).findLastIndex((stretch) => stepOf(stretch) === index) <= 0;
    const { labels } = this.#sending.job.steps[index]!;
    return { step: labels, countedFromPage: isNumbered ? 1 : UNNUMBERED, unplaceable: false };
  }

  #writeLines(log: LogFile, stream: Stream, { from, to }: Stretch): void {
    const position = this.#position;
    const cursor = (position.cursors[stream.step.key!] ??= newCursor());
    position.byte = log.feed({ from: Math.max(from, position.byte), to }, (bytes, ending) =>
      this.#sink.writeLines(stream, bytes, ending, cursor),
    );
    position.context = this.#sink.context;
    this.#sending.onProgress(position);
  }

  #endOf({ end }: { end: StepEnd | undefined }): StepEnd | undefined {
    return end === 'cancelled' && this.#sawShutdown ? 'runner-died' : end;
  }

  /** The API calls a step with `continue-on-error` a success, and only its last line shows that it failed. */
  #explain(index: number): Explanation | undefined {
    const { job, log } = this.#sending;
    const step = job.steps[index]!;
    const stretches = this.#stretchesOf(index);
    const isCertain = stretches.every((stretch) => stepOf(stretch) === index);
    const isTolerated = !step.end && Boolean(job.end && isCertain && stretches.at(-1)?.endsInFailure);
    const end = isTolerated ? 'failed' : this.#endOf(step);
    if (!end) return undefined;
    const tail = log?.tailOf(stretches, MAX_STEP_BYTES) ?? [];
    const isWhole = tail[0]?.from === stretches[0]?.from;
    const nextLine = this.#position.cursors[step.labels.key!]?.line ?? 1;
    const explanation = this.#sink.explain({
      step: step.labels,
      outcome: step.outcome,
      end,
      isTolerated,
      firstLine: isWhole ? 1 : Math.max(2, nextLine - log!.linesIn(tail)),
      countedFromPage: isCertain ? 1 : UNNUMBERED,
    });
    log?.feedAll(tail, (bytes, ending) => explanation.read(bytes, ending));
    return explanation;
  }
}

/** Resolves when all of the job's records are in the outputs' hands. */
export function sendJob(sending: Sending, destination: Destination, signal: AbortSignal): Promise<void> {
  return new JobSender(sending, destination).send(signal);
}
