import type { Count, FailureGroup, FailureList, FailureSort } from '../../../query/api/results.ts';
import { formatTime } from '../../../query/time.ts';
import { FAILED, PASSED, RERUN_KEY } from '../jobs/job-index.ts';
import { jobBuckets } from './buckets.ts';
import { namesOutcome } from './compile.ts';
import { jobsByKey } from './jobs.ts';
import type { Reader, Selection } from './reader.ts';

const MAX_VALUES = 5;

export const FAILURE_SORTS: Record<FailureSort, string> = {
  jobs: 'count()',
  lost: 'secondsLost',
  last: 'max(end_ns)',
  first: 'min(end_ns)',
};

/**
 * Joins each job to `passed_ns` and `ran_ns`: when the latest job of its `RERUN_KEY` started that passed, and that
 * either passed or failed. The left side must have the column `rerun_key`.
 */
export function rerunsSql(fromAll: string): string {
  return `LEFT ANY JOIN (
    SELECT ${RERUN_KEY} AS rerun_key, maxIf(start_ns, ${PASSED}) AS passed_ns, max(start_ns) AS ran_ns
    FROM ${fromAll} AND (${PASSED} OR ${FAILED}) GROUP BY rerun_key
  ) AS later USING (rerun_key)`;
}

type Pairs = [value: string, count: number][];
type GroupRow = Omit<FailureGroup, 'trend' | 'repositories' | 'branches' | 'jobNames'> & {
  buckets: [indexes: number[], counts: number[]];
  tops: Pairs[];
  groupCount: number;
  jobCount: number;
};

function topSql(column: string): string {
  const sums = `sumMapIf([toString(${column})], [toInt64(1)], ${column} != '')`;
  return `arraySlice(arraySort(pair -> (-pair.2, pair.1), arrayZip(${sums}.1, ${sums}.2)), 1, ${MAX_VALUES})`;
}

/** The failed jobs that have a matching record, grouped by their fingerprint. */
export async function listFailures(
  reader: Reader,
  selection: Selection,
  limit: number,
  sort: FailureSort = 'jobs',
): Promise<FailureList> {
  const { interval, times, indexSql } = await jobBuckets(reader, selection);
  const { statement, from, fromAll } = await reader.beginJobs(selection);
  // Most cancellations come from a newer push or a failed job of the same matrix, and would crowd out the rest.
  const failed = `fingerprint != '' AND ${namesOutcome(selection.query) ? `NOT ${PASSED}` : FAILED}`;
  const rows = await reader.select<GroupRow>(
    `SELECT fingerprint, argMax(key, end_ns) AS latestJob, count() AS jobs,
      sumMap([${indexSql('end_ns')}], [toInt64(1)]) AS buckets,
      toString(min(end_ns)) AS first, toString(max(end_ns)) AS last,
      [${['repo', 'branch', 'job_name'].map(topSql).join()}] AS tops,
      uniqExactIf(repo, repo != '') AS repositoryCount, uniqExactIf(branch, branch != '') AS branchCount,
      countIf(ran_ns > start_ns) AS reruns, countIf(passed_ns > start_ns) AS passedOnRerun,
      round(sum(ifNull(duration, (end_ns - start_ns) / 1e9)), 3) AS secondsLost,
      count() OVER () AS groupCount, sum(count()) OVER () AS jobCount
    FROM (
      SELECT key, fingerprint, start_ns, end_ns, duration, repo, branch, job_name, ${RERUN_KEY} AS rerun_key
      FROM ${from} AND ${failed}
    ) AS failed ${rerunsSql(fromAll)}
    GROUP BY fingerprint ORDER BY ${FAILURE_SORTS[sort]} DESC, max(end_ns) DESC, fingerprint LIMIT ${limit}`,
    statement.parameters,
  );
  const latest = await jobsByKey(
    reader,
    rows.map(({ latestJob }) => latestJob),
    { since: selection.since, until: selection.until },
  );
  const failures = new Map(latest.map(({ key, failure }) => [key, failure]));
  const counts = (pairs: Pairs = []): Count[] => pairs.map(([value, count]) => ({ value, count }));
  const groupOf = (row: GroupRow): FailureGroup => {
    const { summary = '', excerpt = '', kind = '' } = failures.get(row.latestJob) ?? {};
    const [indexes, amounts] = row.buckets;
    return {
      fingerprint: row.fingerprint,
      summary,
      excerpt,
      kind,
      latestJob: row.latestJob,
      jobs: row.jobs,
      trend: times.map((_, index) => amounts[indexes.indexOf(index)] ?? 0),
      first: formatTime(BigInt(row.first)),
      last: formatTime(BigInt(row.last)),
      repositories: counts(row.tops[0]),
      repositoryCount: row.repositoryCount,
      branches: counts(row.tops[1]),
      branchCount: row.branchCount,
      jobNames: counts(row.tops[2]),
      reruns: row.reruns,
      passedOnRerun: row.passedOnRerun,
      secondsLost: row.secondsLost,
    };
  };
  return {
    failures: rows.map(groupOf),
    total: rows[0]?.groupCount ?? 0,
    jobs: rows[0]?.jobCount ?? 0,
    interval,
    times,
    ...(await reader.catchUp()),
  };
}
