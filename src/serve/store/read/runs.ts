// Finding a run, and the jobs that an address, an id or a branch stands for.
import { foldCase, type Query } from '../../../query/ast.ts';
import { FIELDS } from '../../../query/fields.ts';
import type { FoundJobs, Job, RunDetail } from '../../../query/api/results.ts';
import { parseSearch } from '../../../query/search/parse-search.ts';
import { fieldsNamedBy } from '../../../query/search/pasted.ts';
import { FAILED, PASSED } from '../jobs/job-index.ts';
import { jobsByKey, selectJobs } from './jobs.ts';
import { NotFoundError, type Reader } from './reader.ts';

// GitHub allows 256 jobs in a matrix, and a run may have several, and many attempts.
const MAX_JOBS_OF_RUN = 5000;
const MAX_LATER_JOBS = 1000;

type Fields = Partial<Record<keyof typeof FIELDS, string>>;

function queryOf(fields: Fields): Query {
  const terms = Object.entries(fields).flatMap(([field, value]): Query[] =>
    value === undefined
      ? []
      : [{ kind: 'match', attribute: FIELDS[field as keyof Fields], pattern: [foldCase(value)] }],
  );
  return { kind: 'and', terms };
}

const field = (job: Job, name: keyof Fields): string => job.attributes[FIELDS[name]] ?? '';
const attemptOf = (job: Job): number => Number(field(job, 'attempt')) || 1;

async function latestJobs(reader: Reader, query: Query, limit: number, condition = '1'): Promise<Job[]> {
  const begun = await reader.beginJobs({ query }, { whole: true });
  return selectJobs(
    reader,
    begun,
    `${begun.from} AND ${condition} ORDER BY start_ns DESC, key LIMIT ${limit}`,
  );
}

/** The jobs that share a repository and run with `job`, earliest first. */
async function jobsOfRun(reader: Reader, job: Job): Promise<Job[]> {
  if (!field(job, 'run')) return [job];
  const query = queryOf({ repo: field(job, 'repo'), run: field(job, 'run') });
  return (await latestJobs(reader, query, MAX_JOBS_OF_RUN)).reverse();
}

export async function runDetail(
  reader: Reader,
  run: string,
  repo?: string,
  attempt?: number,
): Promise<RunDetail> {
  const [latest] = await latestJobs(reader, queryOf({ repo, run }), 1);
  if (!latest) throw new NotFoundError('There is no such run. It may have expired.');
  const all = await jobsOfRun(reader, latest);
  const attempts = [...new Set(all.map(attemptOf))].sort((a, b) => a - b);
  const jobs = all.filter((job) => attempt === undefined || attemptOf(job) === attempt);
  if (jobs.length === 0)
    throw new NotFoundError(`That attempt is not stored. There are ${attempts.join(', ')}.`);
  return { repo: field(latest, 'repo'), run, attempts, jobs, ...(await reader.catchUp()) };
}

function hasFailed({ result, failure }: Job): boolean {
  return result === 'failure' || result === 'error' || failure?.kind === 'timeout';
}

/** Two jobs of a matrix may share their name. An imported job has no matrix to tell them apart by. */
function isSameJob(one: Job, other: Job): boolean {
  const differs = ([name, value]: [string, string]): boolean =>
    name.startsWith('github.matrix.') && (other.attributes[name] ?? value) !== value;
  return (
    field(one, 'workflow') === field(other, 'workflow') &&
    field(one, 'job') === field(other, 'job') &&
    !Object.entries(one.attributes).some(differs)
  );
}

/** Each job's latest attempt up to `attempt`: the failed ones first, and the cancelled ones next. */
function asOfAttempt(jobs: Job[], attempt = Infinity): Job[] {
  const known = jobs.filter((job) => attemptOf(job) <= attempt);
  const rank = (job: Job): number => (hasFailed(job) ? 0 : job.failure ? 1 : 2);
  return known
    .filter((job) => !known.some((later) => attemptOf(later) > attemptOf(job) && isSameJob(job, later)))
    .sort((one, other) => rank(one) - rank(other));
}

/** The latest failed run among the jobs that `query` selects, and whether its failed jobs have passed since. */
async function latestFailure(reader: Reader, query: Query): Promise<FoundJobs | undefined> {
  const [failed] = await latestJobs(reader, query, 1, FAILED);
  if (!failed) return undefined;
  const jobs = asOfAttempt(await jobsOfRun(reader, failed), attemptOf(failed));
  const ofRepository: Query = { kind: 'and', terms: [query, queryOf({ repo: field(failed, 'repo') })] };
  const later = `${PASSED} AND start_ns > ${Date.parse(failed.start)} * 1000000`;
  const passed = await latestJobs(reader, ofRepository, MAX_LATER_JOBS, later);
  const passes = jobs
    .filter(hasFailed)
    .map((job) => passed.findLast((each) => each.start > job.start && isSameJob(job, each)));
  const passedSince = passes.every((job) => job !== undefined)
    ? passes.sort((one, other) => (one.start < other.start ? 1 : -1))[0]
    : undefined;
  return { found: 'run', jobs, passedSince, ...(await reader.catchUp()) };
}

export async function findBranchFailure(reader: Reader, branch: string, repo?: string): Promise<FoundJobs> {
  const query = queryOf({ repo, branch: branch.replace(/^refs\/heads\//, '') });
  const found = await latestFailure(reader, query);
  if (found) return found;
  const isKnown = (await latestJobs(reader, query, 1)).length > 0;
  throw new NotFoundError(
    isKnown
      ? 'No stored job of that branch has failed.'
      : 'No job of that branch is stored. Check its name and repository.',
  );
}

/** `target` is a job's key, the address or id of a job or a run, or a commit or a pull request's address. */
export async function findJobs(reader: Reader, target: string): Promise<FoundJobs> {
  const notes = await reader.catchUp();
  const byKey = await jobsByKey(reader, [target]);
  if (byKey.length > 0) return { found: 'job', jobs: byKey, ...notes };
  const readings = fieldsNamedBy(target.trim());
  for (const text of readings) {
    const query = parseSearch(text);
    const [latest] = await latestJobs(reader, query, 1);
    if (!latest) continue;
    if (/\bjob_id:\d/.test(text)) return { found: 'job', jobs: [latest], ...notes };
    const failure = /\brun:/.test(text) ? undefined : await latestFailure(reader, query);
    if (failure) return failure;
    const attempt = /\battempt:/.test(text) ? attemptOf(latest) : undefined;
    return { found: 'run', jobs: asOfAttempt(await jobsOfRun(reader, latest), attempt), ...notes };
  }
  throw new NotFoundError(
    readings.length > 0
      ? 'No such job or run is stored. It may have expired, or not have been shipped or imported.'
      : "That names no stored job. Give a job's or a run's URL or id.",
  );
}
