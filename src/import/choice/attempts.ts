import type { Job } from '../api/shapes.ts';
import type { Target } from './targets.ts';

/** A re-run lists the jobs that it did not run again, under new ids but with the times at which they did run. */
function isCarriedOver(job: Job, earlier: Job): boolean {
  if (job.id === earlier.id) return true;
  const agree = (['name', 'started_at', 'completed_at', 'conclusion'] as const).every(
    (field) => job[field] === earlier[field],
  );
  const mayShareRunner = !job.runner_name || !earlier.runner_name || job.runner_name === earlier.runner_name;
  return earlier.run_attempt! < job.run_attempt! && agree && mayShareRunner;
}

/**
 * The jobs that a target names, each once, as of the attempt in which it ran. An attempt names only those that ran in
 * it. `jobs` are in order of attempt.
 */
export function jobsThatRan(jobs: Job[], { attempt, jobId }: Pick<Target, 'attempt' | 'jobId'> = {}): Job[] {
  const named = jobs.filter((job) => !jobId || String(job.id) === jobId);
  const originals = new Set(named.map((job) => jobs.find((earlier) => isCarriedOver(job, earlier))!));
  return [...originals].filter((job) => jobId || !attempt || job.run_attempt === attempt);
}
