import { digestOf } from '../../common/ids.ts';
import { fitsMask, type JobFacts } from '../../common/job-facts.ts';
import { log } from '../../common/log.ts';
import type { RunContext } from '../../common/run-context.ts';
import type { Changes, JobSink, Sink, StepFailure } from '../../export/records/sink.ts';
import type { PageName } from '../../runner/file-names.ts';
import { runnerNameIn } from '../../runner/page.ts';
import type { Step, WorkerTimeline } from '../../runner/worker-timeline.ts';
import { JobEnd, type KnownEnd } from './job-end.ts';
import { JobPageReader, type SavedJobPageReader } from './job-page-reader.ts';
import { type JobProgress, newProgress, stateOf } from './job-progress.ts';
import { type JobObservation, type JobState, nextJobState } from './job-state.ts';
import { uidOfGuids } from './job-uid.ts';
import type { Page } from './page-set.ts';
import { Previews } from './previews.ts';
import { StepEvents } from './step-events.ts';
import type { Turn } from './step-log.ts';
import { StepLogs } from './step-logs.ts';
import type { Phase } from './step-state.ts';

/** How a job stands, as its folder sees it. */
export interface JobStatus {
  phase: Phase;
  end?: KnownEnd;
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
  readonly #progress: JobProgress;
  readonly #end: JobEnd;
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
    const progress = saved.get(`${key}/job`) as JobProgress | undefined;
    this.resumed = this.#hadPages = progress !== undefined;
    this.#progress = progress ?? newProgress();
    this.#state = stateOf(this.#progress);
    this.#context = saved.get(`${key}/context`) as RunContext | undefined;
    this.#savedFailures = saved.get(`${key}/failures`) as StepFailure[] | undefined;
    this.#steps = new StepLogs(timeline, `${key}/step/`, saved, () => options.sink.pageMissed());
    this.#jobPage = new JobPageReader(
      this.#steps,
      saved.get(`${key}/backstop`) as SavedJobPageReader | undefined,
    );
    this.#events = new StepEvents(this.#progress, this.#steps, this.#jobPage);
    this.#end = new JobEnd(this.#progress, this.#steps, this.#jobPage, this.#events);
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

  get stepsWithoutPage(): Step[] {
    return this.#steps.stepsWithoutPage;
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
    const moveOn = (): boolean => this.#enter(nextJobState(this.#state, seen), sink, status, written);
    const isOpen = (): boolean => this.#state === 'shipping' || this.#state === 'drained';
    let changed = !isOpen() && moveOn();
    if (!sink.ready || !isOpen()) return changed;

    changed = this.#shipLines(sink, status) || changed;
    seen.isRead = !changed && this.#options.sink.hasRoom() && this.#jobPage.isFinished && this.#steps.areRead;
    moveOn();
    if (this.#state !== 'drained') return changed;

    changed = this.#end.shipRemains(sink, status.end);
    seen.isReported = this.#end.isReady(sink, status.end);
    return moveOn() || changed;
  }

  save(changes: Changes): void {
    const { key } = this;
    if (!this.#progress.started) return;
    this.#progress.incomplete ||= this.#steps.incomplete;
    changes.set(`${key}/job`, this.#progress);
    changes.set(`${key}/context`, this.sink?.context);
    if (this.sink && this.sink.failures !== this.#savedFailures)
      changes.set(`${key}/failures`, (this.#savedFailures = this.sink.failures));
    this.#steps.save(changes, (step) => this.#events.awaitsExplanation(step));
    changes.set(`${key}/backstop`, this.#jobPage.save());
  }

  /** Lets go of its pages and of its stored progress. */
  close(changes: Changes): void {
    this.#jobPage.pages.releaseBefore(Infinity);
    this.#steps.close(changes);
    for (const part of ['job', 'context', 'failures', 'backstop'])
      changes.set(`${this.key}/${part}`, undefined);
  }

  /** Does what the change of state calls for. Returns whether there was anything. */
  #enter(to: JobState, sink: JobSink, status: JobStatus, written: number): boolean {
    const { timeline } = this;
    const progress = this.#progress;
    const from = this.#state;
    const isOver = to === 'finished' || to === 'presumed dead';
    this.#state = to;
    if (from === to || to === 'drained' || (from === 'drained' && !isOver)) return false;
    if (from === 'new' && timeline.hasWorkerLog)
      sink.jobStarted(timeline.steps[0]!.start ?? timeline.startedAt);
    if (from === 'drained') this.#end.send(sink, status.end, this.#hadPages);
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
    const stored = { context: this.#context, failures: this.#savedFailures };
    return (this.sink = sink.openJob({ folder, uid, facts, startedAt: timeline.startedAt, ...stored }));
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
}
