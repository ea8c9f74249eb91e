import { isWhole } from '../../common/job-facts.ts';
import { log } from '../../common/log.ts';
import type { WorkerTimeline, Step } from '../../runner/worker-timeline.ts';
import { SECOND } from '../../runner/stamp.ts';
import type { Page } from './page-set.ts';
import type { Changes, StepLabels } from '../../export/records/sink.ts';
import { canBePlaced, passes, type PendingStep, type Place } from './line-order.ts';
import type { Phase } from './step-state.ts';
import { type JobLog, labelsOf, type SavedStepLog, StepLog, type Turn } from './step-log.ts';

export const LABEL_WAIT_MS = 5000;

interface SavedFinishedLog {
  index?: number;
  source?: undefined;
}

/** A job's step logs, and which step each belongs to. */
export class StepLogs {
  active: StepLog[] = [];
  timeline: WorkerTimeline;
  incomplete = false;
  /** Every log that the job has had, with its step's place in the timeline if that is known. */
  readonly #indexOf = new Map<string, number | undefined>();
  readonly #guidOf = new Map<number, string>();
  /** The start of each log's key in the stored progress. */
  readonly #prefix: string;
  readonly #onMissedPage: () => void;

  constructor(
    timeline: WorkerTimeline,
    prefix: string,
    saved: ReadonlyMap<string, unknown>,
    onMissedPage: () => void,
  ) {
    this.timeline = timeline;
    this.#onMissedPage = onMissedPage;
    this.#prefix = prefix;
    for (const [key, value] of saved) {
      if (!key.startsWith(prefix)) continue;
      const [guid, savedLog] = [key.slice(prefix.length), value as SavedStepLog | SavedFinishedLog];
      this.#record(guid, savedLog.index);
      if (savedLog.source) this.active.push(new StepLog(guid, undefined, savedLog));
    }
  }

  /** No log has a whole line left to ship. */
  get areRead(): boolean {
    return this.active.every(({ state, recovered }) => state !== 'reading' && recovered.length === 0);
  }

  /** The steps that have run, and whose pages have not been seen. */
  get stepsWithoutPage(): Step[] {
    return this.timeline.steps.filter((step) => step.result !== 'skip' && !this.#guidOf.has(step.index));
  }

  has(guid: string): boolean {
    return this.#indexOf.has(guid);
  }

  guidOf(step: Step): string | undefined {
    return this.#guidOf.get(step.index);
  }

  logOf(step: Step): StepLog | undefined {
    return this.active.find((stepLog) => stepLog.step === step);
  }

  labelsOf(step: Step): StepLabels {
    return labelsOf(this.timeline, step, isWhole(step.id) ? step.id : this.guidOf(step));
  }

  addPage(guid: string, page: Page): void {
    const stepLog = this.has(guid)
      ? this.active.find((candidate) => candidate.guid === guid)
      : this.#open(guid);
    if (stepLog) stepLog.pages.add(page);
    else page.file.close();
  }

  /** Ships what the logs hold, while `hasRoom`. Returns whether anything changed. */
  pump(turn: Turn, hasRoom: () => boolean): boolean {
    let changed = false;
    // Rotating gives each of the steps that run side by side its turn.
    if (this.timeline.hasBackgroundSteps && this.active.length > 1) this.active.push(this.active.shift()!);
    for (const stepLog of this.active) {
      if (!stepLog.step && this.#awaitsName(stepLog, turn)) continue;
      while (hasRoom() && stepLog.pump(turn)) changed = true;
      if (stepLog.missedPage) this.#onMissedPage();
      stepLog.missedPage = false;
      this.incomplete ||= stepLog.incomplete;
    }
    return changed;
  }

  /** Finds the steps of the logs that have none. */
  bind(): void {
    const firstTime = (stepLog: StepLog): number => stepLog.pages.all[0]?.firstTime ?? Infinity;
    const unbound = this.active.filter(({ step }) => !step).sort((a, b) => firstTime(a) - firstTime(b));
    for (const stepLog of unbound) {
      const step =
        this.timeline.steps[this.#indexOf.get(stepLog.guid) ?? -1] ?? this.timeline.stepWithId(stepLog.guid);
      stepLog.step = step ?? this.#stepByOrder(stepLog);
      this.#record(stepLog.guid, stepLog.step?.index ?? this.#indexOf.get(stepLog.guid));
    }
    // The job's page can be followed only in the steps' order, so a flood must not go ahead of the steps before it.
    const place = ({ step }: StepLog): number => step?.index ?? Number.MAX_SAFE_INTEGER;
    if (unbound.some(({ step }) => step)) this.active.sort((a, b) => place(a) - place(b));
  }

  /** The steps whose own pages may still give lines. `emptyPages` have no owner yet. */
  pending(phase: Phase, emptyPages: number): PendingStep[] {
    const { timeline } = this;
    const pending: PendingStep[] = this.active
      .map((log) => ({ from: log.pendingFrom(timeline), index: log.step?.index ?? -1, log }))
      .filter(({ from }) => from < Infinity);
    if (phase === 'running' || phase === 'pausing') {
      const silent = timeline.steps.filter(
        (step) => step.endedAt === undefined && !this.#guidOf.has(step.index),
      );
      pending.push(...silent.map((step) => ({ from: timeline.earliest(step), index: step.index })));
      if (emptyPages > silent.length) pending.push({ from: 0, index: -1 });
    }
    return pending;
  }

  /** The log that a line of the job's page belongs to, if no step's page has it and it can be placed. */
  ownerAt(place: Place, jobLog: JobLog): StepLog | undefined {
    const { timeline } = this;
    const { time } = place;
    const step = timeline.clockWentBack ? place.step : timeline.stepAt(time);
    for (const stepLog of this.active) {
      const window =
        stepLog.state === 'recovering' || stepLog.state === 'drained' ? stepLog.window(timeline) : undefined;
      if (!window || !jobLog.reachesBackTo(stepLog.step, window[0])) continue;
      if (timeline.clockWentBack ? stepLog.step !== step : time < window[0] || time > window[1]) continue;
      if (stepLog.state === 'drained') stepLog.fallBack();
      return stepLog;
    }
    if (!step || !isWhole(step.id) || this.has(step.id) || this.#guidOf.has(step.index)) return undefined;
    if (!canBePlaced(timeline, step) || !jobLog.reachesBackTo(step, timeline.earliest(step)))
      return undefined;
    const stepLog = this.#open(step.id, step);
    stepLog.fallBack();
    this.#onMissedPage();
    return stepLog;
  }

  /** Also lets go of the logs that have nothing left to do, unless their step's output `isNeeded`. */
  save(changes: Changes, isNeeded: (step: Step) => boolean): void {
    this.active = this.active.filter((stepLog) => {
      const isKept = stepLog.state === 'done' && stepLog.step !== undefined && isNeeded(stepLog.step);
      const saved = stepLog.save(isKept);
      const finished = stepLog.state === 'done' && stepLog.shipped.isEmpty && !isKept;
      changes.set(this.#prefix + stepLog.guid, finished ? { index: saved.index } : saved);
      return !finished;
    });
  }

  close(changes: Changes): void {
    for (const { pages } of this.active.splice(0)) pages.releaseBefore(Infinity);
    for (const guid of this.#indexOf.keys()) changes.set(this.#prefix + guid, undefined);
  }

  #open(guid: string, step?: Step): StepLog {
    const stepLog = new StepLog(guid, step);
    this.active.push(stepLog);
    this.#record(guid, step?.index);
    return stepLog;
  }

  #record(guid: string, index: number | undefined): void {
    this.#indexOf.set(guid, index);
    if (index !== undefined) this.#guidOf.set(index, guid);
  }

  #awaitsName(stepLog: StepLog, { phase }: Turn): boolean {
    if (!this.timeline.hasWorkerLog) return false;
    if (phase === 'running' && performance.now() - stepLog.openedAt < LABEL_WAIT_MS) return true;
    log.warnOnce(
      'step name',
      'A page belongs to no step that the Worker log names, so its lines have no step name.',
    );
    return false;
  }

  /** Only a main step's GUID is known in advance. Until its telemetry names it, any other is placed by its first line. */
  #stepByOrder({ guid, pages }: StepLog): Step | undefined {
    const { timeline } = this;
    const [page] = pages.all;
    const time = page?.firstTime;
    if (!page || time === undefined || timeline.message.stepIds.includes(guid)) return undefined;
    const head = page.read(page.start, 2048).toString();
    const nameless = timeline.steps.filter(({ id, index }) => id === undefined && !this.#guidOf.has(index));
    const spanning = nameless.filter((step) =>
      passes(timeline.earliest(step), (step.endedAt ?? Infinity) + SECOND - 1, time),
    );
    return (
      // Under debug logging a page starts with its step's name, and even a skipped step has one.
      spanning.find(({ name }) => head.includes(`##[debug]Evaluating condition for step: '${name}'`)) ??
      spanning.find(({ stage, result }) =>
        stage === 'set-up' ? head.includes('runner version') : result !== 'skip',
      ) ??
      spanning.find(({ stage }) => stage === 'set-up') ??
      nameless.find(({ endedAt }) => endedAt === undefined)
    );
  }
}
