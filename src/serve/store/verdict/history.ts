// What a verdict goes by, and the ways in which its jobs can be alike.

export interface PastJob {
  key: string;
  repo: string;
  workflow: string;
  name: string;
  /** Its matrix values as one text, or empty. */
  matrix: string;
  branch: string;
  sha: string;
  trigger: string;
  runner: string;
  node: string;
  /** In milliseconds. */
  start: number;
  /** Equal for jobs that are re-runs of one another. */
  rerunKey: string;
  /** The name of the step that failed. */
  step: string;
  /** Whether a re-run of it passed. */
  passedLater: boolean;
}

export interface History {
  job: PastJob;
  fingerprint: string;
  kind: string;
  /** The failure is no more than an exit code, which countless others share. */
  isBare: boolean;
  /** `assumed` where only its name suggests it. */
  defaultBranch?: { name: string; assumed: boolean };
  /** The other jobs with this fingerprint, earlier and later. */
  alike: PastJob[];
  /** Set if `alike` has only those nearest in time. */
  isCut?: boolean;
  /** Jobs of this repository, workflow and name that passed. */
  passes: PastJob[];
}

/** Two jobs of a matrix may share their name. An imported job has no matrix to tell them apart by. */
export function isSameJob(one: PastJob, other: PastJob): boolean {
  return (
    one.repo === other.repo &&
    one.workflow === other.workflow &&
    one.name === other.name &&
    (one.matrix === other.matrix || !one.matrix || !other.matrix)
  );
}

export function byStart(jobs: readonly PastJob[]): PastJob[] {
  return jobs.toSorted((one, other) => one.start - other.start);
}

export function distinct(jobs: readonly PastJob[], valueOf: (job: PastJob) => string): string[] {
  return [...new Set(jobs.map(valueOf))].filter(Boolean);
}

/** Puts the history in order, and leaves out what only seems to be evidence. */
export function relevant(history: History): History {
  const { isBare, defaultBranch } = history;
  // A pull request from a fork often has a branch of the same name as the default one.
  const withOwnBranch = (job: PastJob): PastJob =>
    job.trigger.startsWith('pull_request') && job.branch === defaultBranch?.name
      ? { ...job, branch: `${job.branch} (pull request)` }
      : job;
  const job = withOwnBranch(history.job);
  const alike = history.alike.filter(
    (other) => !isBare || (isSameJob(job, other) && other.step === job.step),
  );
  const passes = history.passes.filter((other) => isSameJob(job, other));
  return {
    ...history,
    job,
    alike: byStart(alike.map(withOwnBranch)),
    passes: byStart(passes.map(withOwnBranch)),
  };
}
