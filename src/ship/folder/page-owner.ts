// Which job a page belongs to. The jobs of one run share a timeline, GUIDs recur, and two workers can overlap. So a
// page's time must fall within the job's, and where it fits two jobs their steps decide.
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
  if (!step) return false;
  return timeline.clockWentBack || time < (step.finish ?? (step.endedAt ?? Infinity) + SECOND);
}

function hadBegunAt({ timeline }: Job, time: number): boolean {
  return !timeline.hasWorkerLog || timeline.periods.some(([from]) => from <= time);
}

function wasRunningAt({ timeline }: Job, time: number, isOpenEnded: boolean): boolean {
  const { periods, hasWorkerLog } = timeline;
  const covers = ([from, to]: [number, number], index: number): boolean =>
    from <= time && (time <= to + 2 * SECOND || (isOpenEnded && index === periods.length - 1));
  return hasWorkerLog && periods.some(covers);
}

/** The owner among jobs that ran at the same time, or `contested` until a step's end shows it. */
function ownerAmong(running: Job[], found: FoundPage, time: number): Job | 'contested' | undefined {
  const ranStep = running.findLast((job) => ranStepAt(job, found.name, time));
  if (ranStep || running.length < 2) return ranStep ?? running[0];
  const isSetUp = firstText(found).includes('runner version');
  const waiting = running.filter((job) =>
    job.stepsWithoutPage.some(({ id, stage }) => id === undefined && (stage === 'set-up') === isSetUp),
  );
  return waiting.length > 1 ? 'contested' : (waiting[0] ?? running.at(-1));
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
  found: FoundPage,
  isOpenEnded: (job: Job) => boolean,
): Job | 'contested' | undefined {
  const { name, page } = found;
  const time = page.firstTime;
  const candidates = jobs.filter((job) => couldOwn(job, name));
  const begun = candidates.filter((job) =>
    hadBegunAt(job, time ?? page.file.modifiedAt * 1000 + 60 * SECOND),
  );
  const hasGuid = (job: Job): boolean => job.isOwnPage(name) || (name.number > 1 && job.hasLog(name));
  // Two executions of a job have the same GUIDs, and a page that is new can only be the later one's.
  const byGuid =
    (found.isOld ? begun.findLast(hasGuid) : undefined) ??
    candidates.findLast(
      (job) => (job.timeline.message.timeline !== undefined || begun.includes(job)) && hasGuid(job),
    );
  if (byGuid || time === undefined) return byGuid;
  const running = begun.filter((job) => wasRunningAt(job, time, isOpenEnded(job)));
  // A job's start is known only to the second, in which the job before it may have run its last steps.
  return (
    ownerAmong(running, found, time) ?? begun.findLast((job) => job.hasLog(name) || namesStep(job, name))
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
