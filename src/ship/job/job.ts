import { digestOf } from '../../common/ids.ts';
import { fitsMask, type JobFacts } from '../../common/job-facts.ts';
import { log } from '../../common/log.ts';
import type { RunContext } from '../../common/run-context.ts';
import type { Changes, JobSink, Outcome, Sink, StepEnd, StepFailure } from '../../export/records/sink.ts';
import type { PageName } from '../../runner/file-names.ts';
import { runnerNameIn } from '../../runner/page.ts';
import type { Step, WorkerTimeline } from '../../runner/worker-timeline.ts';
import { JobPageReader, type SavedJobPageReader } from './job-page-reader.ts';
import { type JobObservation, type JobState, nextJobState } from './job-state.ts';
import { uidOfGuids } from './job-uid.ts';
import type { Page } from './page-set.ts';
import { type Previewed, Previews } from './previews.ts';
import { type Announced, StepEvents } from './step-events.ts';
import type { Turn } from './step-log.ts';
import { type SavedLogs, StepLogs } from './step-logs.ts';
import type { Phase } from './step-state.ts';
import { unwrittenLines } from './unwritten-lines.ts';

interface Progress extends Announced, Previewed {
  uid: string;
  /** Where no job message gives it, the job's GUID as it was made out. */
  jobGuid?: string;
  started: boolean;
  /** A digest of the unwritten lines, so that they go once though the job is never seen to end. */
  lastWords?: string;
  incomplete: boolean;
  finished: boolean;
  hasSuccessor?: boolean;
  /** How much the worker had written when we took it for dead. */
  presumedDeadAt?: number;
}

/** How a job stands, as its folder sees it. */
export interface JobStatus {
  phase: Phase;
  /** The job is over, or seems so. The result counts if its Worker log gives none. */
  end?: { result: Outcome['result']; isCertain: boolean };
  /** The size of its Worker logs. */
  loggedBytes: number;
  /** Pages of its timeline that are still empty, and so have no owner. */
  emptyPages: number;
  runnerName: string | undefined;
}

/** What the jobs of a folder share. */
export interface JobOptions {
  folder: string;
  sink: Sink;
  preview: boolean;
  /** The uid of the execution that begins in this Worker log, given that of its job's GUIDs. */
  uidOfExecution(log: string, ofGuids: string): string;
}

const BATCHES_FOR_EACH_CHECK = 8;

function stateOf({ started, finished, presumedDeadAt }: Progress): JobState {
  if (finished) return 'finished';
  return presumedDeadAt !== undefined ? 'presumed dead' : started ? 'shipping' : 'new';
}

/** One job: its timeline, its pages, and how much of them has been shipped. */
export class Job {
  /** Names the job among its folder's stored progress. */
  readonly key: string;
  timeline: WorkerTimeline;
  sink: JobSink | undefined;
  /** It has had progress before this process met it. */
  readonly resumed: boolean;
  /** When we met it, by the wall clock and by the monotonic one. */
  readonly firstSeenAt = Date.now();
  readonly openedAt = performance.now();
  /** When any of its pages was last written, in milliseconds. */
  lastPageWrite = 0;
  /** Another worker has begun it again. */
  runsAgain = false;
  /** It is followed only so that its pages are not taken for those of the one job that we ship. */
  isForeign = false;
  readonly #options: JobOptions;
  readonly #steps: StepLogs;
  readonly #jobPage: JobPageReader;
  readonly #events: StepEvents;
  readonly #previews: Previews | undefined;
  readonly #progress: Progress;
  readonly #context: RunContext | undefined;
  #savedFailures: readonly StepFailure[] | undefined;
  #state: JobState;
  #successorBeganAt: number | undefined;
  #runnerName: string | undefined;
  #labelledWith = '';
  #hadPages = false;
  #fullBatches = 0;

  constructor(
    key: string,
    timeline: WorkerTimeline,
    saved: ReadonlyMap<string, unknown>,
    options: JobOptions,
  ) {
    this.key = key;
    this.timeline = timeline;
    this.#options = options;
    const stepPrefix = `${key}/step/`;
    const savedLogs = [...saved].filter(([name]) => name.startsWith(stepPrefix));
    const logs = new Map(
      savedLogs.map(([name, value]) => [name.slice(stepPrefix.length), value]),
    ) as SavedLogs;
    const progress = saved.get(`${key}/job`) as Progress | undefined;
    this.resumed = this.#hadPages = progress !== undefined;
    this.#progress = progress ?? {
      uid: '',
      started: false,
      announced: 0,
      alsoAnnounced: [],
      incomplete: false,
      finished: false,
    };
    this.#state = stateOf(this.#progress);
    this.#context = saved.get(`${key}/context`) as RunContext | undefined;
    this.#savedFailures = saved.get(`${key}/failures`) as StepFailure[] | undefined;
    this.#steps = new StepLogs(timeline, logs, () => options.sink.pageMissed());
    this.#jobPage = new JobPageReader(
      this.#steps,
      saved.get(`${key}/backstop`) as SavedJobPageReader | undefined,
    );
    this.#events = new StepEvents(this.#progress, this.#steps, this.#jobPage);
    if (options.preview) this.#previews = new Previews(this.#progress, this.#steps, this.#jobPage);
    if (progress?.hasSuccessor) this.#successorBeganAt = this.openedAt;
    timeline.jobGuid ??= progress?.jobGuid;
  }

  /** All of it has been shipped. */
  get finished(): boolean {
    return this.#state === 'finished';
  }

  get isPresumedDead(): boolean {
    return this.#state === 'presumed dead';
  }

  get pages(): Page[] {
    return [this.#jobPage, ...this.#steps.active].flatMap(({ pages }) => pages.all);
  }

  /** Every step that has ended is shipped, as far as any page has it, and explained if it failed. */
  get caughtUp(): boolean {
    const events = this.#events;
    return this.timeline.steps.every(
      (step) => step.endedAt === undefined || (events.isShipped(step) && !events.awaitsExplanation(step)),
    );
  }

  get hasPreviewDue(): boolean {
    return this.#previews?.isDue ?? false;
  }

  /** The steps that have run, and whose pages have not been seen. */
  get stepsWithoutPage(): Step[] {
    return this.timeline.steps.filter(
      (step) => step.result !== 'skip' && this.#steps.guidOf(step) === undefined,
    );
  }

  /** For how many milliseconds a later job has been on this runner. */
  get successorAge(): number | undefined {
    return this.#successorBeganAt === undefined ? undefined : performance.now() - this.#successorBeganAt;
  }

  noteSuccessor({ openedAt, firstSeenAt, timeline }: Job): void {
    const beganAt = openedAt - Math.max(0, firstSeenAt - timeline.startedAt / 1000);
    this.#successorBeganAt = Math.min(this.#successorBeganAt ?? Infinity, beganAt);
    this.#progress.hasSuccessor = true;
  }

  isOwnPage({ record }: PageName): boolean {
    return this.timeline.jobGuid !== undefined && fitsMask(this.timeline.jobGuid, record);
  }

  hasLog({ record }: PageName): boolean {
    return this.#steps.has(record);
  }

  addPage(name: PageName, page: Page): void {
    this.#hadPages = true;
    this.lastPageWrite = Math.max(this.lastPageWrite, page.file.modifiedAt);
    if (page.number === 1 && this.#progress.announced < 1)
      this.#runnerName ??= runnerNameIn(page.read(page.start, 1024));
    if (this.isOwnPage(name) && !this.hasLog(name)) this.#jobPage.pages.add(page);
    else this.#steps.addPage(name.record, page);
  }

  /** Takes the timeline of a Worker log that has come after the job's first pages. */
  adopt(timeline: WorkerTimeline): void {
    this.timeline = this.#steps.timeline = timeline;
    this.#state = 'new';
  }

  /** Ships what it can. Returns whether anything changed. */
  pump(status: JobStatus): boolean {
    for (const { file } of this.pages) this.lastPageWrite = Math.max(this.lastPageWrite, file.modifiedAt);
    const sink = this.#label(status.runnerName);
    const written = status.loggedBytes + (this.#jobPage.pages.all.at(-1)?.end ?? 0);
    const seen: JobObservation = {
      isLabelled: sink.ready,
      isRead: false,
      end: status.end ? (status.end.isCertain ? 'certain' : 'presumed') : 'unknown',
      isReported: false,
      hasGrown: written > (this.#progress.presumedDeadAt ?? Infinity),
    };
    const isOpen = this.#state === 'shipping' || this.#state === 'drained';
    let changed = !isOpen && this.#moveOn(seen, sink, status, written);
    if (!sink.ready || (this.#state !== 'shipping' && this.#state !== 'drained')) return changed;

    changed = this.#shipLines(sink, status) || changed;
    seen.isRead = !changed && this.#options.sink.hasRoom() && this.#jobPage.isFinished && this.#steps.areRead;
    if (this.#state === 'shipping') this.#moveOn(seen, sink, status, written);
    if (this.#state === 'shipping') return changed;
    if (seen.isRead) changed = this.#shipRemains(sink, status);
    seen.isReported =
      seen.isRead && this.#events.allSent && (!this.#failedEnd(status) || sink.prepareToExplain());
    return this.#moveOn(seen, sink, status, written) || changed;
  }

  save(changes: Changes): void {
    const { key } = this;
    if (!this.#progress.started) return;
    this.#progress.incomplete ||= this.#steps.incomplete;
    changes.set(`${key}/job`, this.#progress);
    changes.set(`${key}/context`, this.sink?.context);
    if (this.sink && this.sink.failures !== this.#savedFailures)
      changes.set(`${key}/failures`, (this.#savedFailures = this.sink.failures));
    this.#steps.save(`${key}/step/`, changes, (step) => this.#events.awaitsExplanation(step));
    changes.set(`${key}/backstop`, this.#jobPage.save());
  }

  /** Lets go of its pages and of its stored progress. */
  close(changes: Changes): void {
    this.#jobPage.pages.releaseBefore(Infinity);
    this.#steps.close(`${this.key}/step/`, changes);
    for (const part of ['job', 'context', 'failures', 'backstop'])
      changes.set(`${this.key}/${part}`, undefined);
  }

  /** Takes the next state, and does what that step calls for. Returns whether there was anything. */
  #moveOn(seen: JobObservation, sink: JobSink, status: JobStatus, written: number): boolean {
    const { timeline } = this;
    const progress = this.#progress;
    const [from, to] = [this.#state, nextJobState(this.#state, seen)];
    const isOver = to === 'finished' || to === 'presumed dead';
    this.#state = to;
    if (from === to || to === 'drained' || (from === 'drained' && !isOver)) return false;
    if (from === 'new' && timeline.hasWorkerLog)
      sink.jobStarted(timeline.steps[0]!.start ?? timeline.startedAt);
    if (from === 'drained') this.#sendEnd(sink, status);
    if (from === 'presumed dead' && !isOver) this.#events.reopen();
    progress.started = true;
    progress.finished = to === 'finished';
    progress.presumedDeadAt = to === 'presumed dead' ? written : undefined;
    return true;
  }

  #label(runnerName: string | undefined): JobSink {
    const { timeline, key } = this;
    const { folder, sink, uidOfExecution } = this.#options;
    const labelledWith = `${timeline.hasMessage} ${runnerName ?? this.#runnerName}`;
    if (this.sink && labelledWith === this.#labelledWith) return this.sink;
    this.#labelledWith = labelledWith;
    const facts: JobFacts = { ...timeline.message.facts, runnerName: runnerName ?? this.#runnerName };
    this.sink?.relabel(facts);
    if (this.sink) return this.sink;
    if (timeline.hasWorkerLog && !facts.runId)
      log.warnOnce('job message', `The job message in ${folder} cannot be read, so its lines lack labels.`);
    if (timeline.jobGuid !== timeline.message.jobGuid) this.#progress.jobGuid = timeline.jobGuid;
    const ofGuids = uidOfGuids(timeline);
    const ofExecution = ofGuids && timeline.hasWorkerLog ? uidOfExecution(key, ofGuids) : ofGuids;
    // Where the GUIDs are unreadable, its log's name and time must name the job.
    const uid = (this.#progress.uid ||=
      ofExecution ?? digestOf(key, timeline.jobGuid ?? '', facts.runnerName ?? ''));
    const [context, failures] = [this.#context, this.#savedFailures];
    return (this.sink = sink.openJob({
      folder,
      uid,
      facts,
      startedAt: timeline.startedAt,
      context,
      failures,
    }));
  }

  #shipLines(sink: JobSink, { phase, emptyPages }: JobStatus): boolean {
    const hasRoom = (): boolean => this.#options.sink.hasRoom();
    const turn: Turn = { timeline: this.timeline, phase, jobLog: this.#jobPage, sink };
    this.#steps.bind();
    this.#jobPage.seek();
    let changed = this.#steps.pump(turn, hasRoom);
    // In a flood, one skip along the job's page serves for several batches.
    if (!hasRoom() && ++this.#fullBatches % BATCHES_FOR_EACH_CHECK !== 0) return true;
    changed = this.#jobPage.advance(phase, this.#steps.pending(phase, emptyPages)) || changed;
    while (hasRoom() && this.#jobPage.shipJobOnlyLines(sink)) changed = true;
    if (hasRoom() && this.#previews?.send(sink, phase === 'running')) changed = true;
    return this.#events.send(sink) || changed;
  }

  /** Ships what the worker left unwritten, and once the job is over, the events of its other steps. */
  #shipRemains(sink: JobSink, { end }: JobStatus): boolean {
    const unwritten = unwrittenLines(this.timeline, this.#steps, this.#jobPage);
    const digest = digestOf(...unwritten.map(({ text }) => text));
    const areNew = digest !== this.#progress.lastWords;
    if (areNew) for (const line of unwritten) sink.writeUnwrittenLine(line.step, line);
    this.#progress.lastWords = digest;
    return (end !== undefined && this.#events.send(sink, { time: this.#endTime(), unwritten })) || areNew;
  }

  #endTime(): number {
    const { timeline } = this;
    const lastLine = unwrittenLines(timeline, this.#steps, this.#jobPage).at(-1);
    const stepEnds = timeline.steps.map(({ finish = 0 }) => finish);
    return Math.max(timeline.endedAt ?? timeline.lastEntryAt, ...stepEnds, lastLine?.time ?? 0);
  }

  /** How the job ended, unless it passed. */
  #failedEnd({ end }: JobStatus): StepEnd | undefined {
    const result = end && (this.timeline.result ?? end.result);
    if (result === undefined || result === 'success' || result === 'skip') return undefined;
    if (result === 'error' || this.timeline.isShuttingDown) return 'runner-died';
    return result === 'cancellation' ? 'cancelled' : 'failed';
  }

  #sendEnd(sink: JobSink, status: JobStatus): void {
    const { timeline } = this;
    const start = timeline.steps[0]?.start ?? timeline.startedAt;
    const end = Math.max(start, this.#endTime());
    // A job that we met only after all its pages were gone is no loss of ours.
    const isUncovered = (step: Step): boolean => !this.#jobPage.reachesBackTo(step, timeline.earliest(step));
    const mayLackLines =
      this.#progress.incomplete ||
      this.#steps.incomplete ||
      (this.#hadPages && this.stepsWithoutPage.some(isUncovered));
    if (mayLackLines) sink.linesMayBeMissing(end);
    if (timeline.hasWorkerLog)
      sink.jobFinished(
        { start, end, result: timeline.result ?? status.end?.result },
        this.#failedEnd(status),
      );
  }
}
