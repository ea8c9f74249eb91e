import type { JobFigures, JobSeries, JobStatistics, Percentiles } from '../../../query/api/results.ts';
import { FAILED, PASSED, QUEUED } from '../jobs/job-index.ts';
import { jobBuckets } from './buckets.ts';
import type { Reader, Selection } from './reader.ts';

const WHOLE_PERIOD = -1;
const DEPTHS = { all: 0, workflow: 1, job: 2 };

type Pair = [median: number | null, p95: number | null];
type Figures = [bucket: number, jobs: number, passed: number, failed: number, duration: Pair, queued: Pair];
type Row = { depth: number; repo: string; workflow: string; job: string; figures: Figures[] };

function percentilesOf([median, p95]: Pair): Percentiles | undefined {
  const rounded = (seconds: number): number => Math.round(seconds * 1000) / 1000;
  return median === null || p95 === null ? undefined : { median: rounded(median), p95: rounded(p95) };
}

function figuresOf(figures: Figures | undefined): JobFigures {
  if (!figures) return { jobs: 0, passed: 0, failed: 0 };
  const [, jobs, passed, failed, duration, queued] = figures;
  const failureRate = passed + failed > 0 ? failed / (passed + failed) : undefined;
  return {
    jobs,
    passed,
    failed,
    failureRate,
    duration: percentilesOf(duration),
    queued: percentilesOf(queued),
  };
}

/** The failure rate, duration and queue time of the selected jobs: in all, by workflow and by job, and over time. */
export async function jobStatistics(
  reader: Reader,
  selection: Selection,
  limit: number,
): Promise<JobStatistics> {
  const { interval, times, indexSql } = await jobBuckets(reader, selection);
  const { statement, from } = await reader.beginJobs(selection, { whole: true });
  const percentiles = (seconds: string, condition: string): string =>
    `quantilesExactInclusiveIf(0.5, 0.95)(ifNull(${seconds}, 0), isNotNull(${seconds}) AND ${condition})`;
  // Each job counts six times: at three depths, in its bucket and in the whole period.
  const rows = await reader.select<Row>(
    `SELECT depth, names.1 AS repo, names.2 AS workflow, names.3 AS job,
      groupArray((bucket, amount, passes, fails, durations, waits)) AS figures
    FROM (
      SELECT depth, bucket,
        (if(depth > 0, toString(repo), ''), if(depth > 0, toString(workflow), ''), if(depth > 1, toString(job_name), '')) AS names,
        count() AS amount, countIf(passed) AS passes, countIf(failed) AS fails,
        ${percentiles('duration', '(passed OR failed)')} AS durations, ${percentiles('queued', '1')} AS waits
      FROM (
        SELECT repo, workflow, job_name, duration, ${QUEUED} AS queued, ${PASSED} AS passed, ${FAILED} AS failed,
          ${indexSql('start_ns')} AS own_bucket
        FROM ${from}
      ) ARRAY JOIN [${Object.values(DEPTHS).join()}] AS depth ARRAY JOIN [own_bucket, ${WHOLE_PERIOD}] AS bucket
      GROUP BY depth, names, bucket
    ) GROUP BY depth, names ORDER BY max(amount) DESC, names LIMIT ${limit} BY depth`,
    statement.parameters,
  );
  const seriesOf = (figures: Figures[] = []): JobSeries => {
    const inBucket = (index: number): JobFigures => figuresOf(figures.find(([bucket]) => bucket === index));
    return { ...inBucket(WHOLE_PERIOD), buckets: times.map((_, index) => inBucket(index)) };
  };
  const at = (wanted: number): Row[] => rows.filter(({ depth }) => depth === wanted);
  return {
    interval,
    times,
    all: seriesOf(at(DEPTHS.all)[0]?.figures),
    workflows: at(DEPTHS.workflow).map(({ repo, workflow, figures }) => ({
      repo,
      workflow,
      ...seriesOf(figures),
    })),
    jobs: at(DEPTHS.job).map(({ repo, workflow, job, figures }) => ({
      repo,
      workflow,
      job,
      ...seriesOf(figures),
    })),
    ...(await reader.catchUp()),
  };
}
