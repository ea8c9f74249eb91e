// Gathers the history that a verdict goes by.
import { isBare as isBareSummary } from '../../../analysis/failures/failure.ts';
import { FIELDS } from '../../../query/fields.ts';
import type { Explanation, Job, JobFailure } from '../../../query/api/results.ts';
import { PASSED, RERUN_KEY } from '../jobs/job-index.ts';
import type { History, PastJob } from '../verdict/history.ts';
import { UNKNOWN, verdictOf } from '../verdict/verdict.ts';
import { rerunsSql } from './failures.ts';
import { jobByKey } from './jobs.ts';
import type { Reader } from './reader.ts';

const MAX_ALIKE = 3000;
// On this branch, on the default branch, and on all the others.
const MAX_PASSES_EACH = 1000;

const PAST_JOB = `key, repo, workflow, job_name AS name, if(matrix = '{}', '', matrix) AS matrixText, branch, sha, trigger, runner, node,
  start_ns, intDiv(start_ns, 1000000) AS start, ${RERUN_KEY} AS rerun_key, toString(rerun_key) AS rerunKey, failure_step_name AS step`;

type Row = PastJob & { matrixText: string };

function pastJobOf(reader: Reader, row: Row): PastJob {
  const step = row.step || (reader.jobs.failureOf(row.key)?.step?.name ?? '');
  return { ...row, matrix: row.matrixText, step, passedLater: Boolean(row.passedLater) };
}

/** Shippers name the default branch. For older ones, a schedule shows it, since GitHub runs those nowhere else. */
async function defaultBranchOf(reader: Reader, repo: string): Promise<History['defaultBranch']> {
  const { statement, fromAll } = await reader.beginJobs();
  const [found] = await reader.select<Record<'named' | 'scheduled' | 'usual', string>>(
    `SELECT argMaxIf(default_branch, start_ns, default_branch != '' AND position(default_branch, '***') = 0) AS named,
      argMaxIf(branch, start_ns, trigger = 'schedule') AS scheduled,
      argMaxIf(branch, start_ns, branch IN ('main', 'master') AND NOT startsWith(trigger, 'pull_request')) AS usual
    FROM ${fromAll} AND repo = ${statement.bind(repo)}`,
    statement.parameters,
  );
  const { named, scheduled, usual } = found!;
  const name = named || scheduled || usual;
  return name ? { name, assumed: !named && !scheduled } : undefined;
}

async function historyOf(reader: Reader, job: Job, failure: JobFailure): Promise<History | undefined> {
  const label = (field: keyof typeof FIELDS): string => job.attributes[FIELDS[field]] ?? '';
  const { fingerprint, kind } = failure;
  const isBare = isBareSummary(failure.summary);
  const defaultBranch = await defaultBranchOf(reader, label('repo'));
  const { statement, fromAll } = await reader.beginJobs();
  const bound = (field: keyof typeof FIELDS): string => statement.bind(label(field));
  const isThis = `key = ${statement.bind(job.key)}`;
  const sameName = `repo = ${bound('repo')} AND workflow = ${bound('workflow')} AND job_name = ${bound('job')}`;
  const distance = `abs(start - ${Date.parse(job.start)})`;
  const failed = await reader.select<Row>(
    `SELECT * EXCEPT (start_ns, rerun_key, passed_ns, ran_ns), passed_ns > start_ns AS passedLater FROM (
      SELECT ${PAST_JOB} FROM ${fromAll} AND (${isThis} OR (fingerprint = ${statement.bind(fingerprint)} AND ${isBare ? sameName : '1'}))
      ORDER BY ${isThis} DESC, ${distance} LIMIT ${MAX_ALIKE + 1}
    ) AS alike ${rerunsSql(fromAll)}`,
    statement.parameters,
  );
  const own = failed.find(({ key }) => key === job.key);
  if (!own) return undefined;
  const passes = await reader.select<Row>(
    `SELECT * EXCEPT (start_ns, rerun_key) FROM (
      SELECT ${PAST_JOB} FROM ${fromAll} AND ${PASSED} AND ${sameName}
      ORDER BY ${distance}
      LIMIT ${MAX_PASSES_EACH} BY multiIf(branch = ${bound('branch')}, 1, branch = ${statement.bind(defaultBranch?.name ?? '')}, 2, 3)
    )`,
    statement.parameters,
  );
  return {
    job: pastJobOf(reader, own),
    fingerprint,
    kind,
    isBare,
    defaultBranch,
    alike: failed.filter((row) => row !== own).map((row) => pastJobOf(reader, row)),
    isCut: failed.length > MAX_ALIKE,
    passes: passes.map((row) => pastJobOf(reader, row)),
  };
}

/** A job with its failure, and the verdict on it from all the jobs that the reader may see. */
export async function explainJob(reader: Reader, key: string): Promise<Explanation> {
  const job = await jobByKey(reader, key);
  const { failure, result } = job;
  if (!failure || (result === 'cancellation' && failure.kind !== 'timeout')) return { job };
  const history = await historyOf(reader, job, failure);
  return {
    job,
    verdict: history ? verdictOf(history) : { ...UNKNOWN, evidence: [] },
    ...(await reader.catchUp()),
  };
}
