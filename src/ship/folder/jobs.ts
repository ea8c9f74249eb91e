import { log } from '../../common/log.ts';
import { WorkerTimeline } from '../../runner/worker-timeline.ts';
import { SECOND } from '../../runner/stamp.ts';
import { Job } from '../job/job.ts';
import type { FoundPage, PageInventory } from './page-inventory.ts';
import { couldOwn, guessJobGuid, ownerOf } from './page-owner.ts';
import type { Changes, Sink } from '../../export/records/sink.ts';
import { LABEL_WAIT_MS } from '../job/step-logs.ts';
import type { WorkerFileOptions } from './worker-files.ts';

export interface Placing {
  /** Some Worker logs are not yet open, and a page may belong to one of them. */
  moreJobsWait: boolean;
  /** Nothing is to wait for labels. */
  finishing: boolean;
}

const SHIPPED_UNTIL_KEY = 'shipped-until';
const JOB_KEY = /\/(job|context|backstop|step\/.*)$/;
const CLOCK_SLACK_MS = 1000;
const LATEST_WORKER_LOG = 600 * SECOND;

/** A folder's jobs that are not yet shipped, oldest first, and the handing of pages to them. */
export class Jobs {
  all: Job[] = [];
  /** Goes up when a job comes or goes. */
  revision = 0;
  readonly #folder: string;
  readonly #inventory: PageInventory;
  readonly #sink: Sink;
  readonly #newestOnly: boolean;
  /** Stored progress that no job has taken up yet. */
  readonly #saved: Map<string, unknown>;
  /** A page with no job that was last written before this time is left from one that was shipped, or is too old. */
  readonly #leftoversBefore: number;
  #shippedUntil: number;

  constructor(
    folder: string,
    inventory: PageInventory,
    saved: ReadonlyMap<string, unknown>,
    sink: Sink,
    options: WorkerFileOptions,
  ) {
    this.#folder = folder;
    this.#inventory = inventory;
    this.#sink = sink;
    this.#newestOnly = options.newestOnly;
    this.#saved = new Map([...saved].filter(([key]) => JOB_KEY.test(key)));
    this.#shippedUntil = (saved.get(SHIPPED_UNTIL_KEY) as number | undefined) ?? 0;
    this.#leftoversBefore = Math.max(this.#shippedUntil, options.notBefore);
  }

  add(key: string, timeline: WorkerTimeline): Job {
    const job = new Job(this.#folder, key, timeline, this.#sink, this.#saved);
    for (const name of this.#saved.keys()) if (name.startsWith(`${key}/`)) this.#saved.delete(name);
    this.all.push(job);
    this.revision++;
    return job;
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
    const leftovers = this.emptyPagesOf(job).filter(
      ({ page }) => page.file.modifiedAt < until + CLOCK_SLACK_MS,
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
    let owner = ownerOf(this.all, found, (job) => job === newest && job.timeline.endedAt === undefined);
    if (!owner) {
      // A running job may still write to a page that something has deleted.
      if (page.isEmpty && page.file.deleted && !this.all.some((job) => couldOwn(job, name)))
        return dismiss(found);
      if (placing.moreJobsWait) return false;
      const resumes =
        this.#saved.has(`${name.timeline}/job`) || this.all.some(({ key }) => key === name.timeline);
      if (!resumes && page.file.modifiedAt < this.#leftoversBefore) return dismiss(found);
      const hasWaited = placing.finishing || Date.now() - found.seenAt > LABEL_WAIT_MS;
      if (page.isEmpty || (page.firstTime === undefined && !hasWaited)) return false;
      owner = this.all.findLast((job) => job.timeline.message.timeline !== undefined && couldOwn(job, name));
      if (
        this.#newestOnly &&
        owner?.timeline.hasWorkerLog &&
        page.file.modifiedAt * 1000 < owner.timeline.startedAt
      )
        return dismiss(found);
      if (!owner && !hasWaited && !resumes) return false;
      if (!owner && this.#newestOnly) return dismiss(found);
      owner ??= this.#addWithoutWorkerLog(found);
    }
    if (owner.finished) return dismiss(found);
    owner.timeline.jobGuid ??= guessJobGuid(
      this.#inventory.unclaimed.filter((other) => other.name.timeline === name.timeline),
    );
    owner.addPage(name, page);
    return true;
  }

  #addWithoutWorkerLog({ name, page }: FoundPage): Job {
    log.warnOnce(
      `untold ${this.#folder}`,
      `No Worker log in ${this.#folder} accounts for some pages, so their lines lack labels.`,
    );
    return this.add(
      name.timeline,
      WorkerTimeline.withoutWorkerLog(
        page.firstTime ?? Math.round(page.file.modifiedAt) * 1000,
        name.timeline,
      ),
    );
  }

  /** A Worker log can come after its job's first pages have gone ahead without labels. */
  #adoptLateWorkerLogs(): void {
    for (const untold of this.all.filter(({ timeline }) => !timeline.hasWorkerLog)) {
      const told = this.all.find(
        ({ timeline, sink, resumed, pages }) =>
          timeline.hasWorkerLog &&
          !sink &&
          !resumed &&
          pages.length === 0 &&
          timeline.message.timeline === untold.key &&
          Math.abs(timeline.startedAt - untold.timeline.startedAt) < LATEST_WORKER_LOG,
      );
      if (!told) continue;
      untold.adopt(told.timeline);
      this.all = this.all.filter((job) => job !== told);
    }
  }
}

function dismiss({ page }: FoundPage): true {
  page.file.close();
  return true;
}
