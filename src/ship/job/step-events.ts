import type { Explanation, JobSink, Outcome, StepEnd, StepLabels } from '../../export/records/sink.ts';
import type { Step } from '../../runner/worker-timeline.ts';
import type { JobPageReader } from './job-page-reader.ts';
import type { StepLogs } from './step-logs.ts';
import { StepOutput } from './step-output.ts';
import type { LabelledLine } from './unwritten-lines.ts';

export interface Announced {
  /** Every step before this one has had its event, and so have those in `alsoAnnounced`. */
  announced: number;
  alsoAnnounced: number[];
  /** The steps that were ended because their worker seemed dead. */
  cutShort?: number[];
}

/** The worker has gone, at this time, and left these lines unwritten. */
export interface Death {
  time: number;
  unwritten: LabelledLine[];
}

interface Explaining {
  step: Step;
  end: StepEnd;
  output: StepOutput;
  explanation: Explanation;
}

/** How a step ended, unless it passed or was skipped. */
function endOf({ endedAt, result, isTolerated, interruption }: Step): StepEnd | undefined {
  if (endedAt === undefined) return 'runner-died';
  if (result === 'cancellation') return interruption === 'shutting-down' ? 'runner-died' : 'cancelled';
  return result === 'failure' || isTolerated ? 'failed' : undefined;
}

/** Sends each step's `finished` event once its lines are out, and has a step that failed explained first. */
export class StepEvents {
  readonly #progress: Announced;
  readonly #steps: StepLogs;
  readonly #jobPage: JobPageReader;
  /** One step is explained at a time, a chunk in each turn. */
  #explaining: Explaining | undefined;

  constructor(progress: Announced, steps: StepLogs, jobPage: JobPageReader) {
    this.#progress = progress;
    this.#steps = steps;
    this.#jobPage = jobPage;
  }

  get allSent(): boolean {
    return this.#progress.announced >= this.#steps.timeline.steps.length;
  }

  isSent({ index }: Step): boolean {
    return index < this.#progress.announced || this.#progress.alsoAnnounced.includes(index);
  }

  /** Its output is still needed, to say why it failed. */
  awaitsExplanation(step: Step): boolean {
    return !this.isSent(step) && endOf(step) !== undefined;
  }

  /** A step that has ended is shipped, as far as any page has it. */
  isShipped(step: Step): boolean {
    if (step.endedAt === undefined || step.result === 'skip') return true;
    if (this.#steps.guidOf(step) !== undefined) return (this.#steps.logOf(step)?.state ?? 'done') === 'done';
    return !this.#jobPage.hasPage || this.#jobPage.hasPassed(step, step.finish ?? step.endedAt);
  }

  /** Sends the events that are due, and after a `death` all the rest. Returns whether it got further. */
  send(sink: JobSink, death?: Death): boolean {
    const progress = this.#progress;
    let changed = false;
    let mayExplain = true;
    // A worker that seemed dead can end the step after all.
    if (this.#explaining && this.#explaining.end !== endOf(this.#explaining.step))
      this.#explaining = undefined;
    for (const step of this.#steps.timeline.steps.slice(progress.announced)) {
      if (this.isSent(step) || !(death || this.#isDue(step))) continue;
      const end = endOf(step);
      const [labels, outcome] = [this.#steps.labelsOf(step), this.#outcomeOf(step, death?.time)];
      let explanation: Explanation | undefined;
      if (end) {
        const explaining = mayExplain && this.#explain(step, end, labels, outcome, sink);
        if (!explaining) continue;
        changed = true;
        mayExplain = false;
        if (explaining.output.feed(explaining.explanation)) continue;
        ({ explanation } = explaining);
        this.#explaining = undefined;
        for (const line of death?.unwritten ?? [])
          if (line.stepIndex === step.index) explanation.addUnwritten(line);
      }
      sink.stepFinished(step.index, labels, outcome, explanation);
      progress.alsoAnnounced.push(step.index);
      if (step.endedAt === undefined) (progress.cutShort ??= []).push(step.index);
      changed = true;
    }
    while (progress.alsoAnnounced.includes(progress.announced)) progress.announced++;
    progress.alsoAnnounced = progress.alsoAnnounced.filter((index) => index > progress.announced);
    return changed;
  }

  /** The worker is alive, so the steps that we ended for it will end again. */
  reopen(): void {
    const progress = this.#progress;
    const sent = this.#steps.timeline.steps.filter((step) => this.isSent(step)).map(({ index }) => index);
    progress.alsoAnnounced = sent.filter((index) => !progress.cutShort?.includes(index));
    progress.announced = 0;
    progress.cutShort = this.#explaining = undefined;
  }

  #isDue(step: Step): boolean {
    if (step.endedAt === undefined) return false;
    if (endOf(step)) return this.isShipped(step);
    const state = this.#steps.logOf(step)?.state;
    return state !== 'reading' && state !== 'drained';
  }

  /** The explanation of `step`, unless that must wait. */
  #explain(
    step: Step,
    end: StepEnd,
    labels: StepLabels,
    outcome: Outcome,
    sink: JobSink,
  ): Explaining | undefined {
    const current = this.#explaining?.step;
    if (current === step) return this.#explaining;
    // That of a dead worker's step may never be taken up again, so it holds up no other.
    if (current?.endedAt !== undefined || !sink.prepareToExplain()) return undefined;
    const log = this.#steps.logOf(step);
    const output = StepOutput.of(log, this.#jobPage, this.#steps.timeline);
    if (!output) return undefined;
    const explanation = sink.explain({
      step: labels,
      outcome,
      end,
      isTolerated: step.result === 'success',
      wasStopped: end === 'cancelled' && step.backgroundId !== undefined && !step.interruption,
      order: step.endOrder ?? this.#steps.timeline.steps.length + step.index,
      firstLine: output.firstLine,
      countedFromPage: log?.countedFromPage ?? 1,
    });
    return (this.#explaining = { step, end, output, explanation });
  }

  #outcomeOf(step: Step, diedAt = 0): Outcome {
    const start = this.#steps.timeline.earliest(step);
    const end = Math.max(start, step.finish ?? step.endedAt ?? diedAt);
    return { start, end, result: step.endedAt === undefined ? 'failure' : step.result };
  }
}
