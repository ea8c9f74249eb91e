import { log } from '../../common/log.ts';
import { WorkerTimeline } from '../../runner/worker-timeline.ts';
import { SECOND } from '../../runner/stamp.ts';
import { Job, type JobOptions } from '../job/job.ts';
import { uidOfGuids } from '../job/job-uid.ts';
import type { Claims, FoundPage, PageInventory } from './page-inventory.ts';
import { couldOwn, guessJobGuid, ownerOf, rankOf } from './page-owner.ts';
import type { Changes } from '../../export/records/sink.ts';
import { LABEL_WAIT_MS } from '../job/step-logs.ts';
import type { Arrival, WorkerFileOptions } from './worker-files.ts';

export interface Placing {
  /** Some Worker logs are not yet open, and a page may belong to one of them. */
  moreJobsWait: boolean;
  /** Nothing is to wait for labels. */
  finishing: boolean;
}

const SHIPPED_UNTIL_KEY = 'shipped-until';
const JOB_KEY = /\/(job|context|backstop|failures|step\/.*)$/;
const CLOCK_SLACK_MS = 1000;
const CLOCK_SKEW = 5 * SECOND;
const LATEST_WORKER_LOG = 600 * SECOND;

/** A folder's jobs that are not yet shipped, oldest first, and the handing of pages to them. */
export class Jobs {
  all: Job[] = [];
  /** Goes up when a job comes or goes. */
  revision = 0;
  readonly #folder: string;
  readonly #jobOptions: JobOptions;
  /** Jobs that began while we were watching. */
  readonly #live = new WeakSet<Job>();
  readonly #inventory: PageInventory;
  readonly #newestOnly: boolean;
  /** Stored progress that no job has taken up yet. */
  readonly #saved: Map<string, unknown>;
  /** A page with no job that was last written before this time is left from one that was shipped, or is too old. */
  readonly #leftoversBefore: number;
  #shippedUntil: number;

  constructor(
    jobOptions: JobOptions,
    inventory: PageInventory,
    saved: ReadonlyMap<string, unknown>,
    options: WorkerFileOptions,
  ) {
    this.#folder = jobOptions.folder;
    this.#inventory = inventory;
    this.#jobOptions = jobOptions;
    this.#newestOnly = options.newestOnly;
    this.#saved = new Map([...saved].filter(([key]) => JOB_KEY.test(key)));
    this.#shippedUntil = (saved.get(SHIPPED_UNTIL_KEY) as number | undefined) ?? 0;
    this.#leftoversBefore = Math.max(this.#shippedUntil, options.notBefore);
  }

  get claims(): Claims {
    return {
      claimed: this.all.flatMap(({ pages }) => pages),
      superseded: this.all.flatMap((job) => (job.runsAgain ? job.pages : [])),
      revision: this.revision,
      rankOf: (name) => rankOf(this.all, name),
    };
  }

  add({ log: key, isLive, isForeign }: Arrival, timeline: WorkerTimeline): Job {
    const job = new Job(key, timeline, this.#saved, this.#jobOptions);
    job.isForeign = isForeign;
    if (isLive) this.#live.add(job);
    for (const name of this.#saved.keys()) if (name.startsWith(`${key}/`)) this.#saved.delete(name);
    this.all.push(job);
    this.revision++;
    return job;
  }

  isLive(job: Job): boolean {
    return this.#live.has(job);
  }

  /** Tells each job of the one that came after it, since a runner runs one job at a time, as a rule. */
  noteSuccessors(): void {
    const jobs = this.all.filter(({ timeline }) => timeline.hasWorkerLog);
    for (const [index, job] of jobs.entries()) {
      const { timeline } = job;
      if (timeline.endedAt !== undefined) continue;
      const later = jobs.slice(index + 1).filter((other) => this.#live.has(other) || follows(other, job));
      const guids = later.length > 0 ? uidOfGuids(timeline) : undefined;
      if (later[0]) job.noteSuccessor(later[0]);
      if (job.runsAgain || !guids || !later.some((other) => uidOfGuids(other.timeline) === guids)) continue;
      job.runsAgain = true;
      this.revision++;
    }
  }

  placePages(placing: Placing, changes: Changes): void {
    this.#adoptLateWorkerLogs();
    this.#inventory.offer((found) => this.#place(found, placing));
    if (placing.moreJobsWait || this.#inventory.unclaimed.some(({ page }) => !page.isEmpty)) return;
    // What is left belongs to jobs whose files were removed while we were not running.
    for (const key of this.#saved.keys()) changes.set(key, undefined);
    this.#saved.clear();
  }

  /** The pages that may be this job's, but are still empty. */
  emptyPagesOf(job: Job): FoundPage[] {
    return this.#inventory.unclaimed.filter(
      ({ name, page }) => page.firstTime === undefined && couldOwn(job, name),
    );
  }

  /** `lastWrite` is when the job's Worker log was last written. */
  remove(job: Job, lastWrite: number, changes: Changes): void {
    const until = Math.min(Date.now(), Math.max(lastWrite, job.lastPageWrite)) + 1;
    const others = this.all.filter((other) => other !== job && other.timeline.endedAt === undefined);
    const mayBeAnothers = ({ name, page, seenAt, isOld }: FoundPage): boolean =>
      others.some(
        (other) =>
          couldOwn(other, name) &&
          (isOld
            ? page.file.modifiedAt * 1000 >= other.timeline.startedAt
            : seenAt > other.openedAt - CLOCK_SLACK_MS),
      );
    const leftovers = this.emptyPagesOf(job).filter(
      (found) => found.page.file.modifiedAt < until + CLOCK_SLACK_MS && !mayBeAnothers(found),
    );
    this.#inventory.offer((found) => leftovers.includes(found) && dismiss(found));
    if (job.finished)
      changes.set(SHIPPED_UNTIL_KEY, (this.#shippedUntil = Math.max(this.#shippedUntil, until)));
    job.close(changes);
    this.all = this.all.filter((other) => other !== job);
    this.revision++;
  }

  /** Returns whether the page has been taken or closed. */
  #place(found: FoundPage, placing: Placing): boolean {
    const { name, page } = found;
    const newest = placing.moreJobsWait ? undefined : this.all.at(-1);
    const known = ownerOf(this.all, found, (job) => job === newest && job.timeline.endedAt === undefined);
    if (known === 'contested' && !placing.finishing) return false;
    let owner = known === 'contested' ? undefined : known;
    if (!owner) {
      // A running job may still write to a page that something has deleted.
      if (page.isEmpty && page.file.deleted && !this.all.some((job) => couldOwn(job, name)))
        return dismiss(found);
      if (placing.moreJobsWait) return false;
      const resumes =
        this.#saved.has(`${name.timeline}/job`) || this.all.some(({ key }) => key === name.timeline);
      if (!resumes && found.isOld && page.file.modifiedAt < this.#leftoversBefore) return dismiss(found);
      const hasWaited = placing.finishing || performance.now() - found.seenAt > LABEL_WAIT_MS;
      if (page.isEmpty || (page.firstTime === undefined && !hasWaited)) return false;
      owner = this.all.findLast((job) => job.timeline.message.timeline !== undefined && couldOwn(job, name));
      if (
        this.#newestOnly &&
        found.isOld &&
        owner?.timeline.hasWorkerLog &&
        page.file.modifiedAt * 1000 < owner.timeline.startedAt
      )
        return dismiss(found);
      if (!owner && !hasWaited && !resumes) return false;
      if (!owner && this.#newestOnly) return dismiss(found);
      owner ??= this.#addWithoutWorkerLog(found);
    }
    if (owner.finished || owner.isForeign) return dismiss(found);
    owner.timeline.jobGuid ??= guessJobGuid(
      this.#inventory.unclaimed.filter((other) => other.name.timeline === name.timeline),
    );
    owner.addPage(name, page);
    return true;
  }

  #addWithoutWorkerLog({ name, page }: FoundPage): Job {
    log.warnOnce(
      `orphan ${this.#folder}`,
      `No Worker log in ${this.#folder} accounts for some pages, so their lines lack labels.`,
    );
    return this.add(
      { log: name.timeline, isLive: false, isForeign: false },
      WorkerTimeline.withoutWorkerLog(
        page.firstTime ?? Math.round(page.file.modifiedAt) * 1000,
        name.timeline,
      ),
    );
  }

  /** A Worker log can come after its job's first pages have gone ahead without labels. */
  #adoptLateWorkerLogs(): void {
    for (const orphan of this.all.filter(({ timeline }) => !timeline.hasWorkerLog)) {
      const logged = this.all.find(
        ({ timeline, sink, resumed, pages }) =>
          timeline.hasWorkerLog &&
          !sink &&
          !resumed &&
          pages.length === 0 &&
          timeline.message.timeline === orphan.key &&
          Math.abs(timeline.startedAt - orphan.timeline.startedAt) < LATEST_WORKER_LOG,
      );
      if (!logged) continue;
      orphan.adopt(logged.timeline);
      this.all = this.all.filter((job) => job !== logged);
    }
  }
}

/** For jobs that were there at our start. A log that is dated in the future is from before the clock was set back. */
function follows({ timeline: later, firstSeenAt }: Job, { timeline }: Job): boolean {
  const { startedAt } = later;
  return (
    startedAt > timeline.startedAt &&
    startedAt >= timeline.lastEntryAt &&
    startedAt < firstSeenAt * 1000 + CLOCK_SKEW
  );
}

function dismiss({ page }: FoundPage): true {
  page.file.close();
  return true;
}
