// The API's answers as lines of plain text, for a terminal or an agent. They hold users' text, and are not yet safe to print.
import { plural } from '../common/units.ts';
import { FIELDS } from './fields.ts';
import type { Count, Explanation, FailureGroup, Job } from './api/results.ts';

export const STILL_INDEXING =
  'The server is still working through its stored jobs, so older ones may be missing.';

/** `acme/shop › main › run 12 › test` */
export function jobPath(attributes: Record<string, string>): string {
  const [run, attempt] = [attributes[FIELDS.run], Number(attributes[FIELDS.attempt])];
  const labels = [
    attributes[FIELDS.repo],
    attributes[FIELDS.branch],
    run && `run ${run}`,
    attempt > 1 && `attempt ${attempt}`,
    attributes[FIELDS.job],
  ];
  return labels.filter(Boolean).join(' › ');
}

export const toMinute = (time: string): string => `${time.slice(0, 16)}Z`;

function timeSpent(seconds: number): string {
  if (seconds < 90) return `${Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function someOf(values: Count[], total: number): string {
  const named = values.slice(0, 3).map(({ value }) => value || '(none)');
  return named.join(', ') + (total > named.length ? ` and ${total - named.length} more` : '');
}

/** What follows a group's summary. */
export function groupFacts(group: FailureGroup): string[] {
  const { kind, fingerprint, first, last, reruns, passedOnRerun, secondsLost } = group;
  const rerun = reruns > 0 ? `, ${passedOnRerun} of ${plural(reruns, 're-run')} passed` : '';
  return [
    `kind:${kind} failure:${fingerprint}, ${toMinute(first)} to ${toMinute(last)}, ${timeSpent(secondsLost)} lost${rerun}`,
    `In ${someOf(group.repositories, group.repositoryCount)}, on ${someOf(group.branches, group.branchCount)}`,
  ];
}

export function noFailureIn({ result }: Job): string {
  if (!result) return 'The job has not ended, or its end has not arrived.';
  return result === 'success'
    ? 'The job passed.'
    : `The job ended with ${result}, and no cause is known yet.`;
}

export function verdictLines({ verdict }: Explanation): string[] {
  if (!verdict) return [];
  return [`${verdict.headline}. ${verdict.advice}`, ...verdict.evidence.map(({ text }) => `- ${text}`)];
}

export const passedSinceNote = ({ attributes, end }: Job): string =>
  `It has passed since: ${jobPath(attributes)}, at ${toMinute(end)}.`;
