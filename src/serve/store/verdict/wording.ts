import type { Evidence, VerdictKind } from '../../../query/api/results.ts';
import { termOf } from '../../../query/search/terms.ts';
import type { History, PastJob } from './history.ts';

const MAX_NAMES = 3;

/** What one line of inquiry has found. With a `conclusion`, that is enough for a verdict. */
export interface Finding {
  conclusion?: { kind: VerdictKind; headline: string; advice: string };
  evidence: Evidence[];
}

export const NOTHING: Finding = { evidence: [] };

export function timeOf({ start }: PastJob): string {
  return `${new Date(start).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}

/** Such as "at commit 9fceb02 on 2026-03-01 12:00 UTC". */
export function commitOf(job: PastJob): string {
  return `${job.sha ? `at commit ${job.sha.slice(0, 7)} ` : ''}on ${timeOf(job)}`;
}

export function listOf(names: string[]): string {
  const shown =
    names.length > MAX_NAMES + 1 ? [...names.slice(0, MAX_NAMES), `${names.length - MAX_NAMES} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join();
}

export function countOf(
  { isCut }: Pick<History, 'isCut'>,
  count: number,
  one: string,
  many = `${one}s`,
): string {
  return `${isCut ? 'at least ' : ''}${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

/** The query for the jobs that have this failure and these labels. */
export function queryOf({ fingerprint, isBare, job }: History, labels: Record<string, string> = {}): string {
  const all = { failure: fingerprint, ...(isBare && { repo: job.repo, job: job.name }), ...labels };
  return Object.entries(all)
    .flatMap(([field, value]) => (value ? [termOf(field, value)] : []))
    .join(' ');
}
