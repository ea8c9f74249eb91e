// What the API answers about jobs.

export interface Count {
  value: string;
  count: number;
}

export interface Span {
  start: string;
  end: string;
  /** Left out until the event that ends it has arrived. */
  result?: string;
  duration?: number;
  lines: number;
  errors: number;
}

export interface JobFailure {
  /** The cause's first line. */
  summary: string;
  /** All lines of the cause, in the log's order. */
  excerpt: string;
  kind: string;
  fingerprint: string;
  step?: Pick<Step, 'id' | 'name'>;
  /** The number of the summary's line in that step. It may lie within a record of several lines. */
  line?: number;
}

export interface Job extends Span {
  key: string;
  /** How many times the shipper reported lines as dropped. */
  gaps: number;
  /** Seconds in the queue before `start`. Only GitHub's API knows them. */
  queued?: number;
  /** Why it did not succeed. */
  failure?: JobFailure;
  attributes: Record<string, string>;
}

export interface Step extends Span {
  /** Opaque, and empty for the lines that belong to no step. An imported step has one too. */
  id: string;
  name: string;
  number?: number;
}

export interface JobDetail {
  job: Job;
  steps: Step[];
}

export interface FromJobIndex {
  /** Set while the server is still working through stored jobs, so that older jobs or their failures may be missing. */
  partial?: true;
}

export type JobSort = 'start' | 'duration' | 'queued' | 'lines' | 'errors' | 'repo' | 'job' | 'result';

export interface JobPage extends FromJobIndex {
  /** Where the query is about lines, `match` is each job's first line that matches. */
  jobs: (Job & { match?: { ref: string; step: string; line: number } })[];
  /** How many jobs match, on all pages. */
  total: number;
  /** The cursor of the next page, if there is one. */
  next?: string;
}

export interface Percentiles {
  median: number;
  p95: number;
}

export interface JobFigures {
  jobs: number;
  passed: number;
  /** Jobs that failed, lost their worker or timed out. */
  failed: number;
  /** `failed` over `passed` and `failed`, from 0 to 1. Cancelled and running jobs count in neither. */
  failureRate?: number;
  /** Of the jobs that passed or failed. */
  duration?: Percentiles;
  queued?: Percentiles;
}

export interface JobSeries extends JobFigures {
  /** One for each of `times`, by the jobs' start. */
  buckets: JobFigures[];
}

export interface JobStatistics extends FromJobIndex {
  /** The buckets' length, and their starts. */
  interval: number;
  times: string[];
  all: JobSeries;
  /** The workflows with the most jobs, and likewise the jobs. Each list has at most `limit`. */
  workflows: (JobSeries & { repo: string; workflow: string })[];
  jobs: (JobSeries & { repo: string; workflow: string; job: string })[];
}

export interface RunDetail extends FromJobIndex {
  repo: string;
  run: string;
  /** The stored attempts, in rising order. */
  attempts: number[];
  /** The jobs of the attempt that was asked for, or else of all, earliest first. */
  jobs: Job[];
}

export interface FoundJobs extends FromJobIndex {
  /** What the target turned out to name. */
  found: 'job' | 'run';
  /** Never empty. Of a run, each job's latest attempt: failed ones first, and then the earliest. */
  jobs: Job[];
  /** For a branch: a later job by which each of the failed jobs has passed since, if they all have. */
  passedSince?: Job;
}
