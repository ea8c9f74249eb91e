import { digestOf } from '../../common/ids.ts';
import { fitsMask, isWhole, type JobFacts } from '../../common/job-facts.ts';
import { log } from '../../common/log.ts';
import type { RunContext } from '../../common/run-context.ts';
import type { PageName } from '../../runner/file-names.ts';
import type { WorkerTimeline, Step } from '../../runner/worker-timeline.ts';
import { runnerNameIn } from '../../runner/page.ts';
import { Backstop, type SavedBackstop } from './job-page-reader.ts';
import { lastWords } from './unwritten-lines.ts';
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
  /** The worker is known to be gone, and this is the result if the job's story gives none. */
  verdict?: Outcome['result'];
  /** Pages of its timeline that are still empty, and so have no owner. */
  emptyPages: number;
  runnerName: string | undefined;
}

const BATCHES_FOR_EACH_CHECK = 8;

/** One job: its story, its pages, and how much of them has been shipped. */
export class Job {
  /** Names the job among its folder's stored progress. */
  readonly key: string;
  story: WorkerTimeline;
  sink: JobSink | undefined;
  /** It has had progress before this process met it. */
  readonly resumed: boolean;
  /** When any of its pages was last written, in milliseconds. */
  lastPageWrite = 0;
  readonly #folder: string;
  readonly #shipper: Sink;
  readonly #steps: StepLogs;
  readonly #backstop: Backstop;
  readonly #progress: Progress;
  readonly #context: RunContext | undefined;
  #runnerName: string | undefined;
  #labelledWith = '';
  #hadPages = false;
  #fullBatches = 0;

  constructor(
    folder: string,
    key: string,
    story: WorkerTimeline,
    shipper: Sink,
    saved: ReadonlyMap<string, unknown>,
  ) {
    this.key = key;
    this.story = story;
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
    this.#steps = new StepLogs(story, logs, () => shipper.pageMissed());
    this.#backstop = new Backstop(this.#steps, saved.get(`${key}/backstop`) as SavedBackstop | undefined);
    story.jobGuid ??= progress?.jobGuid;
  }

  /** All of it has been shipped. */
  get finished(): boolean {
    return this.#progress.finished;
  }

  get pages(): Page[] {
    return [this.#backstop, ...this.#steps.active].flatMap(({ pages }) => pages.all);
  }

  /** Every step that has ended is shipped, as far as any page has it. */
  get caughtUp(): boolean {
    const { wholeFrom, decidedUntil } = this.#backstop;
    return this.story.steps.every((step) => {
      if (step.endedAt === undefined || step.result === 'skip') return true;
      if (this.#steps.guidOf(step) !== undefined)
        return (this.#steps.logOf(step)?.source ?? 'none') === 'none';
      return wholeFrom === Infinity || decidedUntil > (step.finish ?? step.endedAt);
    });
  }

  isOwnPage({ record }: PageName): boolean {
    return this.story.jobGuid !== undefined && fitsMask(this.story.jobGuid, record);
  }

  hasLog({ record }: PageName): boolean {
    return this.#steps.has(record);
  }

  addPage(name: PageName, page: Page): void {
    this.#hadPages = true;
    this.lastPageWrite = Math.max(this.lastPageWrite, page.file.modifiedAt);
    if (page.number === 1 && this.#progress.announced < 1)
      this.#runnerName ??= runnerNameIn(page.read(page.start, 1024));
    if (this.isOwnPage(name) && !this.hasLog(name)) this.#backstop.pages.add(page);
    else this.#steps.addPage(name.record, page);
  }

  /** Takes the story that a Worker log has at last told of pages that had none. */
  adopt(story: WorkerTimeline): void {
    this.story = this.#steps.story = story;
    this.#progress.started = false;
  }

  /** Ships what it can. Returns whether anything changed. */
  pump(status: JobStatus): boolean {
    for (const { file } of this.pages) this.lastPageWrite = Math.max(this.lastPageWrite, file.modifiedAt);
    const sink = this.#label(status.runnerName);
    if (!sink.ready || this.finished) return false;
    const { story } = this;
    const hasRoom = (): boolean => this.#shipper.hasRoom();
    const turn: Turn = { story, phase: status.phase, jobLog: this.#backstop, sink };
    let changed = !this.#progress.started;
    if (changed && story.told) sink.jobStarted(story.steps[0]!.start ?? story.startedAt);
    this.#progress.started = true;

    this.#steps.bind();
    this.#backstop.seek();
    changed = this.#steps.pump(turn, hasRoom) || changed;
    // In a flood, one skip along the job's page serves for several batches.
    if (!hasRoom() && ++this.#fullBatches % BATCHES_FOR_EACH_CHECK !== 0) return true;
    changed = this.#backstop.advance(turn.phase, this.#steps.pendingFrom(turn, status.emptyPages)) || changed;
    while (hasRoom() && this.#backstop.shipStrays(sink)) changed = true;
    changed = this.#announceSteps(sink) || changed;
    if (changed || !hasRoom() || !this.#backstop.isFinished) return changed;
    return this.#end(sink, status);
  }

  save(changes: Changes): void {
    const { key } = this;
    if (!this.#progress.started) return;
    this.#progress.incomplete ||= this.#steps.incomplete;
    changes.set(`${key}/job`, this.#progress);
    changes.set(`${key}/context`, this.sink?.context);
    this.#steps.save(`${key}/step/`, changes);
    changes.set(`${key}/backstop`, this.#backstop.save());
  }

  /** Lets go of its pages and of its stored progress. */
  close(changes: Changes): void {
    this.#backstop.pages.releaseBefore(Infinity);
    this.#steps.close(`${this.key}/step/`, changes);
    for (const part of ['job', 'context', 'backstop']) changes.set(`${this.key}/${part}`, undefined);
  }

  #label(runnerName: string | undefined): JobSink {
    const { story } = this;
    const labelledWith = `${story.hasMessage} ${runnerName ?? this.#runnerName}`;
    if (this.sink && labelledWith === this.#labelledWith) return this.sink;
    const facts: JobFacts = { ...story.message.facts, runnerName: runnerName ?? this.#runnerName };
    if (!this.sink) {
      if (story.told && !facts.runId) {
        log.warnOnce(
          'job message',
          `The job message in ${this.#folder} cannot be read, so its lines lack labels.`,
        );
      }
      if (story.jobGuid !== story.message.jobGuid) this.#progress.jobGuid = story.jobGuid;
      const { timeline } = story.message;
      // Only the pair of timeline and job GUID names a job. Where that is unreadable, its log's name and time must.
      const readable = [timeline, story.jobGuid].every(
        (id) => id !== undefined && id.replaceAll('*', '').length > 16,
      );
      this.#progress.uid ||= readable
        ? digestOf(timeline!, story.jobGuid!)
        : digestOf(this.key, story.jobGuid ?? '', facts.runnerName ?? '');
      const { uid } = this.#progress;
      this.sink = this.#shipper.openJob({
        folder: this.#folder,
        uid,
        facts,
        startedAt: story.startedAt,
        context: this.#context,
      });
    } else this.sink.relabel(facts);
    this.#labelledWith = labelledWith;
    return this.sink;
  }

  #announceSteps(sink: JobSink, diedAt?: number): boolean {
    const progress = this.#progress;
    const due = this.story.steps.slice(progress.announced).filter((step) => {
      if (progress.alsoAnnounced.includes(step.index)) return false;
      return (
        diedAt !== undefined ||
        (step.endedAt !== undefined && this.#steps.logOf(step)?.source !== 'own pages')
      );
    });
    for (const step of due) {
      sink.stepFinished(
        step.index,
        labelsOf(this.story, step, this.#guidOf(step)),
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
    const start = this.story.earliest(step);
    const end = Math.max(start, step.finish ?? step.endedAt ?? diedAt);
    return { start, end, result: step.endedAt === undefined ? 'failure' : step.result };
  }

  #end(sink: JobSink, { phase, verdict }: JobStatus): boolean {
    const { story } = this;
    const progress = this.#progress;
    const unshipped = ({ source, drained, recovered }: StepLog): boolean =>
      (source === 'own pages' && !drained) || recovered.length > 0;
    if (this.#steps.active.some(unshipped)) return false;

    const words = lastWords(story, this.#steps, this.#backstop);
    const digest = digestOf(...words.map(({ text }) => text));
    const hasNewWords = digest !== progress.lastWords;
    if (hasNewWords) for (const word of words) sink.writeLastWord(word.step, word);
    progress.lastWords = digest;
    if (phase !== 'ended' && verdict === undefined) return hasNewWords;

    const stepEnds = story.steps.map(({ finish = 0 }) => finish);
    const end = Math.max(story.endedAt ?? story.lastEntryAt, ...stepEnds, words.at(-1)?.time ?? 0);
    this.#announceSteps(sink, end);
    if (this.#mayLackLines()) sink.linesMayBeMissing(end);
    const start = story.steps[0]?.start ?? story.startedAt;
    if (story.told) sink.jobFinished({ start, end, result: story.result ?? verdict });
    progress.finished = true;
    return true;
  }

  /** A job that we met only after all its pages were gone is no loss of ours. */
  #mayLackLines(): boolean {
    const { story } = this;
    const unseen = story.steps.filter(
      (step) => step.result !== 'skip' && this.#steps.guidOf(step) === undefined,
    );
    const uncovered = unseen.some((step) => this.#backstop.wholeFrom > story.earliest(step));
    return this.#progress.incomplete || this.#steps.incomplete || (this.#hadPages && uncovered);
  }
}
