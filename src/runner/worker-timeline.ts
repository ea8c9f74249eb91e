import { fitsMask, isWhole, MASK } from '../common/job-facts.ts';
import { JobMessage, MAX_STEPS } from './job-message.ts';
import { SECOND } from './stamp.ts';
import { TracedOutput } from './traced-output.ts';
import type { Result, Telemetry, WorkerEvent } from './worker-log.ts';

export interface Step {
  /** Its place in the timeline, from 0. */
  readonly index: number;
  readonly name: string;
  /** How many earlier steps have the same name. */
  readonly repeat: number;
  readonly stage: 'set-up' | 'pre' | 'main' | 'post' | 'complete';
  /** The GUID as logged, so it may hold masks. */
  id?: string;
  /** The whole seconds at which the log shows it beginning and ending. Once it has ended, its pages are complete. */
  readonly beganAt: number;
  endedAt?: number;
  /** The exact times, from telemetry. */
  start?: number;
  finish?: number;
  result?: Result;
  backgroundId?: string;
  /** It failed, and `continue-on-error` made that a success. */
  isTolerated?: boolean;
  /** What befell the job while the step ran. */
  interruption?: 'cancelled' | 'shutting-down';
  /** Its place in the order in which the steps ended, which background steps can upset. */
  endOrder?: number;
}

const PRE_STEP = /^(Pre |Set up runner$|Initialize containers$|Pull \S+[:/]\S+$|Build \S+\/\S+@\S+$)/;
const POST_STEP = /^(Post |Stop containers$|Complete runner$|Create custom image$)/;
// Entries have whole seconds, and two threads can log theirs out of order.
const ENTRY_DISORDER = 2 * SECOND;
const MAX_PERIODS = 64;

/** Whether masks have left enough of a GUID to tell it from others. */
function isTelling(guid: string | undefined): guid is string {
  return guid !== undefined && guid.replaceAll(MASK, '').length > 8;
}

/** A job as its Worker log tells it. */
export class WorkerTimeline {
  message = new JobMessage();
  hasMessage = false;
  jobGuid: string | undefined;
  readonly steps: Step[] = [];
  readonly startedAt: number;
  /** The highest time of any entry. */
  lastEntryAt: number;
  /** The spans of time that the log covers. Another begins whenever the clock is set back. */
  readonly periods: [from: number, to: number][];
  /** Times do not give the order of the job's lines. Whoever sees the sign of that sets this. */
  clockWentBack = false;
  wasCancelled = false;
  isShuttingDown = false;
  result: Result | undefined;
  /** When the runner had closed every page. */
  endedAt: number | undefined;
  /** The worker has logged its last entry. */
  completed = false;
  hasBackgroundSteps = false;
  /** The current step's latest output, where the runner's verbose trace is on. */
  traced = new TracedOutput();
  hasVerboseTrace = false;
  /** How many pre and main steps there are. */
  #total = NaN;
  #lastPostNumber = NaN;
  #ended = 0;

  constructor(startedAt: number) {
    this.startedAt = this.lastEntryAt = startedAt;
    this.periods = [[startedAt, startedAt]];
    this.#add('Set up job', 'set-up', startedAt);
  }

  /** For pages that no Worker log accounts for. */
  static withoutWorkerLog(startedAt: number, id: string): WorkerTimeline {
    const timeline = new WorkerTimeline(startedAt);
    timeline.steps.length = 0;
    timeline.message.timeline = id;
    return timeline;
  }

  get hasWorkerLog(): boolean {
    return this.steps.length > 0;
  }

  /** The log has an entry of this time. */
  noteEntry(time: number): void {
    this.lastEntryAt = Math.max(this.lastEntryAt, time);
    const period = this.periods.at(-1)!;
    if (time >= period[1] - ENTRY_DISORDER) return void (period[1] = Math.max(period[1], time));
    this.clockWentBack = true;
    if (this.periods.push([time, time]) > MAX_PERIODS) this.periods.splice(1, 1);
  }

  apply(event: WorkerEvent, time: number): void {
    this.noteEntry(time);
    const current = this.steps.at(-1)!;
    switch (event.kind) {
      case 'message':
        this.message = event.message;
        this.hasMessage = true;
        if (isTelling(event.message.jobGuid)) this.jobGuid ??= event.message.jobGuid;
        this.hasBackgroundSteps ||= event.message.hasBackgroundSteps;
        break;
      case 'job-guid':
        if (!isWhole(this.jobGuid) && isTelling(event.guid)) this.jobGuid = event.guid;
        break;
      case 'steps-counted':
        this.#total = event.total;
        this.#end(this.steps[0]!, time, 'success');
        break;
      case 'post-numbers':
        this.#lastPostNumber = event.last;
        break;
      case 'step':
        this.#endForeground(time);
        this.#add(event.name, this.#stageOfNext(event.name), time);
        break;
      case 'telemetry':
        this.#addTelemetry(event.telemetry);
        break;
      case 'step-result':
        if (current.backgroundId === undefined) this.#end(current, time, event.result);
        break;
      case 'background':
        current.backgroundId = event.id;
        this.hasBackgroundSteps = true;
        break;
      case 'background-result':
        this.#end(
          this.steps.findLast((step) => step.backgroundId === event.id),
          time,
          event.result,
        );
        break;
      case 'set-up-failed':
        this.result = event.result;
        this.#end(current, time, event.result);
        break;
      case 'finalizing':
        this.#endForeground(time);
        this.#add('Complete job', 'complete', time);
        break;
      case 'job-result':
        this.result = event.result;
        if (current.stage === 'complete') this.#end(current, time, 'success');
        break;
      case 'output':
        this.hasVerboseTrace = true;
        this.traced.add(event.text, time, event.beginsMessage);
        break;
      case 'failure-tolerated':
        if (current.endedAt === undefined) current.isTolerated = true;
        break;
      case 'cancelled':
      case 'shutting-down':
        this.wasCancelled = true;
        this.isShuttingDown ||= event.kind === 'shutting-down';
        for (const step of this.steps) if (step.endedAt === undefined) step.interruption = event.kind;
        break;
      case 'completed':
      case 'pages-closed':
        this.completed ||= event.kind === 'completed';
        this.endedAt ??= time;
        for (const step of this.steps)
          this.#end(step, time, step.stage === 'complete' ? 'success' : 'cancellation');
    }
  }

  /** The number that GitHub shows. Post steps are numbered backwards, so theirs are known only once all have run. */
  numberOf(step: Step): number | undefined {
    if (step.stage !== 'post' && step.stage !== 'complete') return step.index + 1;
    const last = this.steps.at(-1)!;
    if (last.stage !== 'complete') return undefined;
    const firstPost = this.steps.findIndex(({ stage }) => stage === 'post');
    if (firstPost < 0) return (this.#lastPostNumber || last.index) + 1;
    // The runner keeps as many numbers for post steps as it has given out before them.
    return (this.#lastPostNumber || 2 * firstPost) + 1 - (last.index - step.index);
  }

  /** The earliest time that one of the step's lines can have. */
  earliest(step: Step): number {
    if (step.start) return step.start;
    const before = this.steps.findLast(
      ({ index, finish, backgroundId }) => index < step.index && finish && !backgroundId,
    );
    const finish = before?.finish ?? 0;
    return finish > step.beganAt + ENTRY_DISORDER ? step.beganAt : Math.max(step.beganAt, finish);
  }

  /** The step that exact times put at `time`, or else the one that is still running. */
  stepAt(time: number): Step | undefined {
    const last = this.steps.at(-1);
    const ended = this.steps.findLast(({ start = NaN, finish = NaN }) => start <= time && time <= finish);
    return ended ?? (last && last.endedAt === undefined && this.earliest(last) <= time ? last : undefined);
  }

  stepWithId(guid: string): Step | undefined {
    const whole = this.steps.find(({ id }) => id === guid);
    return whole ?? this.steps.find(({ id }) => isTelling(id) && fitsMask(id, guid));
  }

  #add(name: string, stage: Step['stage'], beganAt: number): void {
    const { steps } = this;
    if (steps.length >= MAX_STEPS) return;
    const id =
      stage === 'main'
        ? this.message.stepIds[steps.filter((step) => step.stage === 'main').length]
        : undefined;
    const repeat = steps.filter((step) => step.name === name).length;
    steps.push({ index: steps.length, name, repeat, stage, id, beganAt });
    this.traced = new TracedOutput();
  }

  #stageOfNext(name: string): Step['stage'] {
    const { stepIds, hasBackgroundSteps } = this.message;
    const done = this.steps.length - 1;
    const previous = this.steps.at(-1)!.stage;
    const mainsDone = this.steps.filter(({ stage }) => stage === 'main').length;
    const counted = !Number.isNaN(this.#total);
    if (
      previous === 'post' ||
      (counted ? done >= this.#total : mainsDone >= stepIds.length && POST_STEP.test(name))
    ) {
      return 'post';
    }
    if (previous === 'main') return 'main';
    // With background steps the total may count a last wait that the runner adds, and then the name must decide.
    const preSteps = stepIds.length ? this.#total - stepIds.length : NaN;
    const certain = preSteps >= 0 && !(hasBackgroundSteps && done === preSteps - 1);
    return (certain ? done < preSteps : PRE_STEP.test(name)) ? 'pre' : 'main';
  }

  #addTelemetry({ stepId, embedded, result, start, finish }: Telemetry): void {
    const named = this.steps.findLast(({ id }) => id !== undefined && id === stepId);
    const step = named ?? this.steps.findLast(({ backgroundId }) => backgroundId === undefined)!;
    if (step.endedAt !== undefined) return;
    step.id = stepId ?? step.id;
    // A composite's child can be allowed to fail too, and its telemetry comes next.
    if (embedded) return void delete step.isTolerated;
    const before = this.hasBackgroundSteps ? undefined : this.steps.findLast((other) => other.finish);
    this.clockWentBack ||=
      start !== undefined && ((finish ?? start) < start || start < (before?.finish ?? 0));
    Object.assign(step, { result, start, finish });
  }

  #endForeground(time: number): void {
    const current = this.steps.at(-1)!;
    if (current.backgroundId === undefined) this.#end(current, time, undefined);
  }

  #end(step: Step | undefined, time: number, result: Result | undefined): void {
    if (!step || step.endedAt !== undefined) return;
    step.endedAt = time;
    step.endOrder = this.#ended++;
    step.result ??= result;
  }
}
