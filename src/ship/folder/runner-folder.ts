import { traceLogKind } from '../../runner/file-names.ts';
import { Folder } from '../tail/folder.ts';
import { FolderDiagnostics } from './folder-diagnostics.ts';
import type { Job, JobStatus } from '../job/job.ts';
import { Jobs } from './jobs.ts';
import { Listener } from './listener.ts';
import { PageInventory } from './page-inventory.ts';
import { Executions, type FirstLogs } from './executions.ts';
import type { Changes, Sink } from '../../export/records/sink.ts';
import { type Mode, statusOf } from './job-status.ts';
import { LABEL_WAIT_MS } from '../job/step-logs.ts';
import { type WorkerFile, type WorkerFileOptions, WorkerFiles } from './worker-files.ts';

const MAX_LISTED_LOGS = 20_000;
const TRIES_TO_SETTLE = 3;
const WORKER_QUIET_MS = 10_000;

/** Its time counts too, so that an old log is not waited for at our start. */
const isQuiet = ({ reader: { file } }: WorkerFile): boolean =>
  Math.max(performance.now() - file.changedAt, Date.now() - file.modifiedAt) > WORKER_QUIET_MS;

export interface FolderOptions extends WorkerFileOptions {
  /** A folder with copies of pages that the runner has deleted. */
  keptPages?: string;
  preview?: boolean;
  firstLogs?: FirstLogs;
}

/** One runner's `_diag`. `observe` brings what we know of it up to date, and `pump` ships from that. */
export class RunnerFolder {
  readonly path: string;
  readonly root: Folder;
  readonly inventory: PageInventory;
  mode: Mode = 'following';
  /** It should be observed again at once. */
  behind = false;
  closed = false;
  /** We have been told that no runner is left to write here. */
  runnerHasEnded = false;
  readonly #sink: Sink;
  readonly #notBefore: number;
  readonly #jobs: Jobs;
  readonly #executions: Executions;
  readonly #listener: Listener;
  readonly #workers: WorkerFiles;
  readonly #diagnostics: FolderDiagnostics | undefined;
  #changes: Changes = new Map();
  #unsettledSince: number | undefined = performance.now();

  constructor(path: string, saved: ReadonlyMap<string, unknown>, sink: Sink, options: FolderOptions) {
    this.path = path;
    this.root = new Folder(path);
    this.inventory = new PageInventory(path, options.keptPages);
    this.#sink = sink;
    this.#notBefore = options.notBefore;
    this.#executions = new Executions(path, saved, options.firstLogs);
    const jobOptions = {
      folder: path,
      sink,
      preview: options.preview ?? false,
      uidOfExecution: (log: string, ofGuids: string) =>
        this.#executions.uidOf(log, ofGuids, this.#workers.names),
    };
    this.#jobs = new Jobs(jobOptions, this.inventory, saved, options);
    this.#listener = new Listener(path, saved, options.diagnostics);
    this.#workers = new WorkerFiles(path, saved, options, (arrival, timeline) =>
      this.#jobs.add(arrival, timeline),
    );
    if (options.diagnostics)
      this.#diagnostics = new FolderDiagnostics(path, sink, this.#listener, options.notBefore);
  }

  get jobs(): readonly Job[] {
    return this.#jobs.all.filter(({ isForeign }) => !isForeign);
  }

  /** A job is about to run, is running, or is not yet shipped. */
  get busy(): boolean {
    const isStarting = this.#workers.open.some((file) => !file.timeline && !isQuiet(file));
    const hasUnclaimed = this.inventory.unclaimed.some(({ page }) => !page.isEmpty);
    return (
      this.jobs.some((job) => !job.isPresumedDead) ||
      isStarting ||
      hasUnclaimed ||
      this.#unsettledSince !== undefined
    );
  }

  /** What holds it up will pass by itself, and soon. */
  get isHeldUp(): boolean {
    const awaitsLabels =
      this.#diagnostics?.ready === false || this.jobs.some(({ sink }) => sink?.ready === false);
    return awaitsLabels || this.jobs.some((job) => job.hasPreviewDue) || this.#unsettledSince !== undefined;
  }

  /** Some lines may exist only behind our descriptors. */
  get holdsDeletedPages(): boolean {
    return this.jobs.some(({ pages }) => pages.some(({ file }) => file.deleted));
  }

  get unreadableFiles(): number {
    return this.inventory.unreadable + this.#workers.unreadable;
  }

  /**
   * Opens new files and reads the runner's logs, until a pass leaves the timelines as they were. Then every page that
   * they call closed was measured afterwards, and they know the step of every page that was listed.
   */
  observe(): void {
    let [listed, atEnd, settled] = [true, true, false];
    for (let tries = 0; tries < TRIES_TO_SETTLE && listed && atEnd && !settled; tries++) {
      const revision = this.#revision();
      const logsListed = this.#listLogs();
      listed = this.inventory.update(this.#jobs.claims) && logsListed;
      const listenerAtEnd = this.#listener.read();
      atEnd = this.#workers.read(this.mode !== 'following') && listenerAtEnd;
      this.#jobs.noteSuccessors();
      settled = listed && atEnd && revision === this.#revision();
    }
    this.#unsettledSince = settled ? undefined : (this.#unsettledSince ?? performance.now());
    this.behind = listed && !settled;
    if (!this.#mayProceed()) return;
    this.inventory.followReplacedPages();
    const unclaimed = this.inventory.unclaimed.length;
    this.#jobs.placePages(
      { moreJobsWait: this.#workers.hasWaiting, finishing: this.mode !== 'following' },
      this.#changes,
    );
    this.behind ||= this.inventory.hasWaiting && this.inventory.unclaimed.length < unclaimed;
  }

  /** Ships what it can. Returns whether there may be more. */
  pump(): boolean {
    if (!this.#mayProceed()) return false;
    const jobs = this.#jobs.all;
    let changed = this.#closeJoblessLogs();
    // With logs still unopened, the last job's may have rolled into one of them.
    for (const job of this.#workers.hasWaiting && jobs.length > 1 ? jobs.slice(0, -1) : jobs) {
      if (!this.#sink.hasRoom()) return true;
      const status = this.#statusOf(job);
      const isSpent = job.finished && this.#filesOf(job).every((file) => this.#hasNoMoreDiagnostics(file));
      if (isSpent || (job.isForeign ? status.end : this.#isTooOld(job, status))) this.#retire(job);
      else if (job.isForeign || !job.pump(status)) continue;
      changed = true;
    }
    return this.#diagnostics?.pump(this.#jobs.all, this.#workers.open, this.mode !== 'following') || changed;
  }

  /** What has changed in its progress, given that all it has written is delivered. */
  takeChanges(): Changes {
    const changes = this.#changes;
    for (const job of this.jobs) job.save(changes);
    this.#workers.save(changes);
    this.#executions.save(changes);
    this.#listener.save(changes);
    this.#changes = new Map();
    return changes;
  }

  close(): void {
    const unused: Changes = new Map();
    this.closed = true;
    for (const job of this.jobs) job.close(unused);
    for (const file of this.#workers.open) this.#workers.close(file, false, unused);
    for (const { page } of this.inventory.unclaimed.splice(0)) page.file.close();
    this.#listener.close();
  }

  #revision(): number {
    return this.#workers.revision + this.#listener.log.exitCount + this.#jobs.revision;
  }

  /** A log that never stops growing must not hold lines back for ever. */
  #mayProceed(): boolean {
    const since = this.#unsettledSince;
    return since === undefined || (this.mode !== 'once' && performance.now() - since > 2 * LABEL_WAIT_MS);
  }

  #listLogs(): boolean {
    const names = { Worker: [] as string[], Runner: [] as string[] };
    const outcome = this.root.list((name) => {
      const kind = traceLogKind(name);
      if (kind && names[kind].push(name) >= 2 * MAX_LISTED_LOGS)
        names[kind] = names[kind].sort().slice(-MAX_LISTED_LOGS);
    });
    if (outcome === 'listed') {
      this.#listener.update(names.Runner.sort());
      this.#workers.update(names.Worker.sort());
    }
    return outcome !== 'deferred';
  }

  #filesOf({ timeline }: Job): WorkerFile[] {
    return this.#workers.open.filter((file) => file.timeline === timeline);
  }

  #statusOf(job: Job): JobStatus {
    const { timeline } = job;
    const logs = this.#filesOf(job).map(({ reader }) => reader.file);
    const files = [...logs, ...job.pages.map(({ file }) => file)];
    const silence = performance.now() - Math.max(job.openedAt, ...files.map(({ changedAt }) => changedAt));
    const ageOf = (time: number): number => silence + Math.max(0, job.firstSeenAt - time);
    const { phase, end } = statusOf({
      mode: this.mode,
      hasEnded: timeline.endedAt !== undefined,
      hasResult: timeline.result !== undefined,
      wasCancelled: timeline.wasCancelled,
      exit: this.#listener.exitOf(timeline),
      runsAgain: job.runsAgain,
      runnerHasEnded: this.runnerHasEnded,
      successorAge: job.successorAge,
      silence,
      lastWriteAge: ageOf(
        Math.max(timeline.lastEntryAt / 1000, ...files.map(({ modifiedAt }) => modifiedAt)),
      ),
      lastEntryAge: ageOf(timeline.lastEntryAt / 1000),
      filesAreDeleted: files.every(({ deleted }) => deleted),
      folderExists: this.root.exists,
    });
    return {
      phase,
      // A job that seems dead must not keep its place from those that wait for one.
      end: end && { ...end, isCertain: end.isCertain || this.#workers.hasWaiting },
      loggedBytes: logs.reduce((sum, { size }) => sum + size, 0),
      emptyPages: this.#jobs.emptyPagesOf(job).length,
      runnerName: this.#listener.log.runnerNameAt(timeline.startedAt),
    };
  }

  #isTooOld(job: Job, { end }: JobStatus): boolean {
    const { timeline, sink, resumed } = job;
    const isOld = !this.#jobs.isLive(job) && timeline.lastEntryAt < this.#notBefore * 1000;
    return timeline.hasWorkerLog && end !== undefined && !sink && !resumed && isOld;
  }

  #hasNoMoreDiagnostics(file: WorkerFile): boolean {
    const { diagnostics, timeline } = file;
    if (!diagnostics) return true;
    const hasExited =
      timeline !== undefined && (timeline.completed || this.#listener.exitOf(timeline) !== undefined);
    return diagnostics.drained && (hasExited || isQuiet(file) || this.mode !== 'following');
  }

  #retire(job: Job): void {
    const files = this.#filesOf(job);
    // A page that could not be opened may be this job's, and the next `--once` must try it again.
    const isShipped = job.finished && (this.mode !== 'once' || this.inventory.unreadable === 0);
    for (const file of files) this.#workers.close(file, isShipped, this.#changes);
    this.#jobs.remove(job, Math.max(0, ...files.map(({ reader }) => reader.file.modifiedAt)), this.#changes);
    this.behind = true;
  }

  /** Closes Worker logs that show no job, and will not. */
  #closeJoblessLogs(): boolean {
    const { open, hasWaiting } = this.#workers;
    const spent = open.filter((file) => {
      const isPast = hasWaiting || file.reader.file.deleted || (file !== open.at(-1) && isQuiet(file));
      return !file.timeline && isPast && (file.diagnostics?.drained ?? true);
    });
    for (const file of spent) this.#workers.close(file, true, this.#changes);
    this.behind ||= spent.length > 0;
    return spent.length > 0;
  }
}
