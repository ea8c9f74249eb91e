// Which of the API's jobs is the one in the logs, and what it adds. A wrong label is worse than none.
import { fitsMask, isWhole, type JobFacts } from '../common/job-facts.ts';

export interface ApiJob {
  id: number | bigint;
  run_id: number | bigint;
  run_attempt?: number;
  name: string;
  status: string;
  head_sha?: string;
  labels?: string[];
  runner_name?: string | null;
  runner_group_name?: string | null;
  created_at?: string;
  started_at?: string;
}

/** Whether the logs' word on a fact, if they have one, allows the API's. */
export const allows = (known: string | undefined, told: string): boolean =>
  known === undefined || fitsMask(known, told);

/** The job that this runner took. `not-yet` means that the API may be lagging. */
export function matchJob(jobs: ApiJob[], facts: JobFacts): ApiJob | 'not-yet' | 'ambiguous' {
  const named = jobs.filter(({ name }) => allows(facts.jobName, name));
  // Where no job has the name in the logs, only one that still runs can be told from the runner's earlier ones.
  const pool = named.length > 0 ? named : jobs.filter(({ status }) => status !== 'completed');
  const [match, rival] = pool.filter(
    ({ id, runner_name: runner }) =>
      runner && allows(facts.runnerName, runner) && allows(facts.jobId, String(id)),
  );
  if (rival) return 'ambiguous';
  // A runner that stays up may have gone on to a namesake that the API still shows as waiting.
  const namesakeWaits = pool.some(({ status, runner_name: runner }) => !runner && status !== 'completed');
  return !match || (match.status === 'completed' && namesakeWaits) ? 'not-yet' : match;
}

/** What `job` adds to `facts`. */
export function factsOf(job: ApiJob, facts: JobFacts): JobFacts {
  const added: JobFacts = {};
  const told = {
    jobId: job.id,
    runId: job.run_id,
    runAttempt: job.run_attempt,
    jobName: job.name,
    runnerName: job.runner_name,
    runnerGroup: job.runner_group_name,
    // On a pull request the API has the head commit and the job has the merge commit, so this only unmasks.
    sha: facts.sha && job.head_sha,
  };
  for (const name of Object.keys(told) as (keyof typeof told)[]) {
    const value = String(told[name] ?? '');
    if (value && !isWhole(facts[name]) && allows(facts[name], value)) added[name] = value;
  }
  if (job.labels?.length) added.runnerLabels = job.labels.map(String);
  const queuedAt = Date.parse(job.created_at ?? '');
  const assignedAt = Date.parse(job.started_at ?? '');
  // Until the API knows the runner, `started_at` only repeats `created_at`.
  return job.runner_name && queuedAt <= assignedAt ? { ...added, queuedAt, assignedAt } : added;
}
