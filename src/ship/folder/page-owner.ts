// Which job a page belongs to. The jobs of one run share a timeline, and GUIDs recur, so time has the last word.
import { fitsMask } from '../../common/job-facts.ts';
import type { PageName } from '../../runner/file-names.ts';
import { lineText, NEWLINE } from '../../runner/page.ts';
import { SECOND } from '../../runner/stamp.ts';
import type { Job } from '../job/job.ts';
import type { FoundPage, Rank } from './page-inventory.ts';

const NAME_BASED_GUID = /^.{14}5/;

/** A job whose timeline is unreadable could have any. */
export function couldOwn({ timeline }: Job, name: PageName): boolean {
  return fitsMask(timeline.message.timeline ?? '***', name.timeline);
}

function namesStep({ timeline }: Job, { record }: PageName): boolean {
  return timeline.message.stepIds.includes(record) || timeline.stepWithId(record) !== undefined;
}

function ranStepAt({ timeline }: Job, { record }: PageName, time: number): boolean {
  const step = timeline.stepWithId(record);
  return step !== undefined && time < (step.finish ?? (step.endedAt ?? Infinity) + SECOND);
}

export function rankOf(jobs: Job[], name: PageName): Rank {
  const candidates = jobs.filter((job) => job.timeline.hasWorkerLog && couldOwn(job, name));
  if (candidates.some((job) => job.isOwnPage(name) || job.hasLog(name) || namesStep(job, name)))
    return 'named';
  return candidates.length > 0 ? 'timeline' : 'unknown';
}

/** The job that a page is known to belong to. `isOpenEnded` says whether a job may have run past its last entry. */
export function ownerOf(
  jobs: Job[],
  { name, page }: FoundPage,
  isOpenEnded: (job: Job) => boolean,
): Job | undefined {
  const time = page.firstTime;
  const candidates = jobs.filter((job) => couldOwn(job, name));
  const begun = candidates.filter(
    ({ timeline }) =>
      !timeline.hasWorkerLog || timeline.startedAt <= (time ?? page.file.modifiedAt * 1000 + 60 * SECOND),
  );
  const certain = (job: Job): boolean => job.timeline.message.timeline !== undefined || begun.includes(job);
  const byGuid = candidates.findLast(
    (job) => certain(job) && (job.isOwnPage(name) || (name.number > 1 && job.hasLog(name))),
  );
  if (byGuid || time === undefined) return byGuid;
  const running = begun.filter(
    (job) => job.timeline.hasWorkerLog && (isOpenEnded(job) || time <= job.timeline.lastEntryAt + 2 * SECOND),
  );
  // A job's start is known only to the second, in which the job before it may have run its last steps.
  return (
    running.findLast((job) => ranStepAt(job, name, time)) ??
    running.at(-1) ??
    begun.findLast((job) => job.hasLog(name) || namesStep(job, name))
  );
}

function firstText({ page }: FoundPage): string {
  const head = page.read(page.start, 1024);
  return lineText(head.subarray(0, head.indexOf(NEWLINE) + 1));
}

/**
 * Where no Worker log says so, makes out which of a timeline's pages is the job's. A wrong answer costs a step's labels, and
 * none doubles lines. Neither loses any.
 */
export function guessJobGuid(pages: FoundPage[]): string | undefined {
  const nameBased = new Set(
    pages.map(({ name }) => name.record).filter((record) => NAME_BASED_GUID.test(record)),
  );
  if (nameBased.size === 1) return [...nameBased][0];
  const firstPages = pages
    .filter(({ name, page }) => name.number === 1 && page.firstTime !== undefined)
    .sort((a, b) => a.page.firstTime! - b.page.firstTime! || a.page.file.size - b.page.file.size);
  // The job's page begins with the job's first line, just after the first step's page does. Sizes tell nothing, since
  // any page can be a write behind.
  const [first, second] = firstPages;
  if (!first || !second) return undefined;
  if (firstText(first) === firstText(second)) return second.name.record;
  const texts = firstPages.slice(1).map(firstText).filter(Boolean);
  const head = first.page.read(first.page.start, 65_536).toString();
  return texts.some((text) => head.includes(text)) ? first.name.record : undefined;
}
