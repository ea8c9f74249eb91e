import { digestOf } from '../../common/ids.ts';
import { fitsMask, isWhole, type JobFacts } from '../../common/job-facts.ts';
import { log } from '../../common/log.ts';
import type { RunContext } from '../../common/run-context.ts';
import type { PageName } from '../../runner/file-names.ts';
import type { WorkerTimeline, Step } from '../../runner/worker-timeline.ts';
import { runnerNameIn } from '../../runner/page.ts';
import { JobPageReader, type SavedJobPageReader } from './job-page-reader.ts';
import { unwrittenLines } from './unwritten-lines.ts';
import type { Page } from './page-set.ts';
import type { Changes, JobSink, Outcome, Sink } from '../../export/records/sink.ts';
import { labelsOf, type Phase, type StepLog, type Turn } from './step-log.ts';
import { type SavedLogs, StepLogs } from './step-logs.ts';

interface Progress {
  uid: string;
  /** Where no job message gives it, the job's GUID as it was made out. */
  jobGuid?: string;
  started: boolean;
  /** Every step before this one has had its event, and so have those in `alsoAnnounced`. */
  announced: number;
  alsoAnnounced: number[];
  /** A digest of the last words, so that they go once though the job is never seen to end. */
  lastWords?: string;
  incomplete: boolean;
  finished: boolean;
}

/** How a job stands, as its folder sees it. */
export interface JobStatus {
  phase: Phase;
  /** The worker is known to be gone, and this is the result if the job's timeline gives none. */
  verdict?: Outcome['result'];
  /** Pages of its timeline that are still empty, and so have no owner. */
  emptyPages: number;
  runnerName: string | undefined;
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
  /** When any of its pages was last written, in milliseconds. */
  lastPageWrite = 0;
  readonly #folder: string;
  readonly #shipper: Sink;
  readonly #steps: StepLogs;
  readonly #jobPage: JobPageReader;
  readonly #progress: Progress;
  readonly #context: RunContext | undefined;
  #runnerName: string | undefined;
  #labelledWith = '';
  #hadPages = false;
  #fullBatches = 0;

  constructor(
    folder: string,
    key: string,
    timeline: WorkerTimeline,
    shipper: Sink,
    saved: ReadonlyMap<string, unknown>,
  ) {
    this.key = key;
    this.timeline = timeline;
    this.#folder = folder;
    this.#shipper = shipper;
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
    this.#context = saved.get(`${key}/context`) as RunContext | undefined;
    this.#steps = new StepLogs(timeline, logs, () => shipper.pageMissed());
    this.#jobPage = new JobPageReader(
      this.#steps,
      saved.get(`${key}/backstop`) as SavedJobPageReader | undefined,
    );
    timeline.jobGuid ??= progress?.jobGuid;
  }

  /** All of it has been shipped. */
  get finished(): boolean {
    return this.#progress.finished;
  }

  get pages(): Page[] {
    return [this.#jobPage, ...this.#steps.active].flatMap(({ pages }) => pages.all);
  }

  /** Every step that has ended is shipped, as far as any page has it. */
  get caughtUp(): boolean {
    const { wholeFrom, decidedUntil } = this.#jobPage;
    return this.timeline.steps.every((step) => {
      if (step.endedAt === undefined || step.result === 'skip') return true;
      if (this.#steps.guidOf(step) !== undefined)
        return (this.#steps.logOf(step)?.source ?? 'none') === 'none';
      return wholeFrom === Infinity || decidedUntil > (step.finish ?? step.endedAt);
    });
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

  /** Takes the timeline that a Worker log has at last told of pages that had none. */
  adopt(timeline: WorkerTimeline): void {
    this.timeline = this.#steps.timeline = timeline;
    this.#progress.started = false;
  }

  /** Ships what it can. Returns whether anything changed. */
  pump(status: JobStatus): boolean {
    for (const { file } of this.pages) this.lastPageWrite = Math.max(this.lastPageWrite, file.modifiedAt);
    const sink = this.#label(status.runnerName);
    if (!sink.ready || this.finished) return false;
    const { timeline } = this;
    const hasRoom = (): boolean => this.#shipper.hasRoom();
    const turn: Turn = { timeline, phase: status.phase, jobLog: this.#jobPage, sink };
    let changed = !this.#progress.started;
    if (changed && timeline.hasWorkerLog) sink.jobStarted(timeline.steps[0]!.start ?? timeline.startedAt);
    this.#progress.started = true;

    this.#steps.bind();
    this.#jobPage.seek();
    changed = this.#steps.pump(turn, hasRoom) || changed;
    // In a flood, one skip along the job's page serves for several batches.
    if (!hasRoom() && ++this.#fullBatches % BATCHES_FOR_EACH_CHECK !== 0) return true;
    changed = this.#jobPage.advance(turn.phase, this.#steps.pendingFrom(turn, status.emptyPages)) || changed;
    while (hasRoom() && this.#jobPage.shipJobOnlyLines(sink)) changed = true;
    changed = this.#announceSteps(sink) || changed;
    if (changed || !hasRoom() || !this.#jobPage.isFinished) return changed;
    return this.#end(sink, status);
  }

  save(changes: Changes): void {
    const { key } = this;
    if (!this.#progress.started) return;
    this.#progress.incomplete ||= this.#steps.incomplete;
    changes.set(`${key}/job`, this.#progress);
    changes.set(`${key}/context`, this.sink?.context);
    this.#steps.save(`${key}/step/`, changes);
    changes.set(`${key}/backstop`, this.#jobPage.save());
  }

  /** Lets go of its pages and of its stored progress. */
  close(changes: Changes): void {
    this.#jobPage.pages.releaseBefore(Infinity);
    this.#steps.close(`${this.key}/step/`, changes);
    for (const part of ['job', 'context', 'backstop']) changes.set(`${this.key}/${part}`, undefined);
  }

  #label(runnerName: string | undefined): JobSink {
    const { timeline } = this;
    const labelledWith = `${timeline.hasMessage} ${runnerName ?? this.#runnerName}`;
    if (this.sink && labelledWith === this.#labelledWith) return this.sink;
    const facts: JobFacts = { ...timeline.message.facts, runnerName: runnerName ?? this.#runnerName };
    if (!this.sink) {
      if (timeline.hasWorkerLog && !facts.runId) {
        log.warnOnce(
          'job message',
          `The job message in ${this.#folder} cannot be read, so its lines lack labels.`,
        );
      }
      if (timeline.jobGuid !== timeline.message.jobGuid) this.#progress.jobGuid = timeline.jobGuid;
      const { timeline: timelineId } = timeline.message;
      // Only the pair of timeline and job GUID names a job. Where that is unreadable, its log's name and time must.
      const readable = [timelineId, timeline.jobGuid].every(
        (id) => id !== undefined && id.replaceAll('*', '').length > 16,
      );
      this.#progress.uid ||= readable
        ? digestOf(timelineId!, timeline.jobGuid!)
        : digestOf(this.key, timeline.jobGuid ?? '', facts.runnerName ?? '');
      const { uid } = this.#progress;
      this.sink = this.#shipper.openJob({
        folder: this.#folder,
        uid,
        facts,
        startedAt: timeline.startedAt,
        context: this.#context,
      });
    } else this.sink.relabel(facts);
    this.#labelledWith = labelledWith;
    return this.sink;
  }

  #announceSteps(sink: JobSink, diedAt?: number): boolean {
    const progress = this.#progress;
    const due = this.timeline.steps.slice(progress.announced).filter((step) => {
      if (progress.alsoAnnounced.includes(step.index)) return false;
      return (
        diedAt !== undefined ||
        (step.endedAt !== undefined && this.#steps.logOf(step)?.source !== 'own pages')
      );
    });
    for (const step of due) {
      sink.stepFinished(
        step.index,
        labelsOf(this.timeline, step, this.#guidOf(step)),
        this.#outcomeOf(step, diedAt),
      );
      progress.alsoAnnounced.push(step.index);
    }
    while (progress.alsoAnnounced.includes(progress.announced)) progress.announced++;
    progress.alsoAnnounced = progress.alsoAnnounced.filter((index) => index > progress.announced);
    return due.length > 0;
  }

  #guidOf(step: Step): string | undefined {
    return isWhole(step.id) ? step.id : this.#steps.guidOf(step);
  }

  #outcomeOf(step: Step, diedAt = 0): Outcome {
    const start = this.timeline.earliest(step);
    const end = Math.max(start, step.finish ?? step.endedAt ?? diedAt);
    return { start, end, result: step.endedAt === undefined ? 'failure' : step.result };
  }

  #end(sink: JobSink, { phase, verdict }: JobStatus): boolean {
    const { timeline } = this;
    const progress = this.#progress;
    const unshipped = ({ source, drained, recovered }: StepLog): boolean =>
      (source === 'own pages' && !drained) || recovered.length > 0;
    if (this.#steps.active.some(unshipped)) return false;

    const words = unwrittenLines(timeline, this.#steps, this.#jobPage);
    const digest = digestOf(...words.map(({ text }) => text));
    const hasNewWords = digest !== progress.lastWords;
    if (hasNewWords) for (const word of words) sink.writeUnwrittenLine(word.step, word);
    progress.lastWords = digest;
    if (phase !== 'ended' && verdict === undefined) return hasNewWords;

    const stepEnds = timeline.steps.map(({ finish = 0 }) => finish);
    const end = Math.max(timeline.endedAt ?? timeline.lastEntryAt, ...stepEnds, words.at(-1)?.time ?? 0);
    this.#announceSteps(sink, end);
    if (this.#mayLackLines()) sink.linesMayBeMissing(end);
    const start = timeline.steps[0]?.start ?? timeline.startedAt;
    if (timeline.hasWorkerLog) sink.jobFinished({ start, end, result: timeline.result ?? verdict });
    progress.finished = true;
    return true;
  }

  /** A job that we met only after all its pages were gone is no loss of ours. */
  #mayLackLines(): boolean {
    const { timeline } = this;
    const unseen = timeline.steps.filter(
      (step) => step.result !== 'skip' && this.#steps.guidOf(step) === undefined,
    );
    const uncovered = unseen.some((step) => this.#jobPage.wholeFrom > timeline.earliest(step));
    return this.#progress.incomplete || this.#steps.incomplete || (this.#hadPages && uncovered);
  }
}
