// What the API answers about failures. Summaries, excerpts and names are users' text.
import type { Count, FromJobIndex, Job } from './job-results.ts';

export type VerdictKind =
  'runner' | 'node' | 'repositories' | 'flaky' | 'default-branch' | 'other-branches' | 'new' | 'unknown';

export interface Evidence {
  /** A whole sentence, as plain text. */
  text: string;
  /** The key of the job that shows it. */
  job?: string;
  /** A query that selects the jobs that show it. */
  query?: string;
}

export interface Verdict {
  /** `unknown` is "not enough history". */
  kind: VerdictKind;
  /** A few words with no full stop, such as "Also on main". */
  headline: string;
  /** One sentence on what that means for the author of the change. */
  advice: string;
  /** The strongest first. */
  evidence: Evidence[];
}

export interface Explanation extends FromJobIndex {
  /** Its `failure` is the cause. */
  job: Job;
  /** Left out for a job with no failure, and for one that was merely cancelled. */
  verdict?: Verdict;
}

export type FailureSort = 'jobs' | 'lost' | 'last' | 'first';

export interface FailureGroup {
  fingerprint: string;
  /** These three are those of the latest job, whose key is `latestJob`. */
  summary: string;
  excerpt: string;
  kind: string;
  latestJob: string;
  jobs: number;
  /** Jobs in each bucket of `times`. */
  trend: number[];
  first: string;
  last: string;
  /** The commonest five of each, and how many there are. */
  repositories: Count[];
  repositoryCount: number;
  branches: Count[];
  branchCount: number;
  jobNames: Count[];
  /** How many of the jobs ran again on the same commit, and how many of those then passed. */
  reruns: number;
  passedOnRerun: number;
  /** The sum of the jobs' durations. */
  secondsLost: number;
}

/** Jobs that were merely cancelled are left out, unless the query names `result`, `kind` or `failure`. */
export interface FailureList extends FromJobIndex {
  failures: FailureGroup[];
  /** How many fingerprints and failed jobs match, also beyond the limit. */
  total: number;
  jobs: number;
  /** The length of the trend's buckets, and their starts. */
  interval: number;
  times: string[];
}
