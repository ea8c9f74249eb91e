// What the search API answers, shared by the server, the terminal and the web page.
// Times are RFC 3339 in UTC, and durations are seconds.
import type { Level } from './fields.ts';

export interface FoundRecord {
  /** Names this record to the `context` and `seen` routes. */
  ref: string;
  uid: string;
  time: string;
  severity: number;
  level: Level;
  body: string;
  /** The key of its job, if it has one. */
  job?: string;
  /** The resource's attributes, and over them the record's. */
  attributes: Record<string, string>;
}

export interface RecordPage {
  records: FoundRecord[];
  /** The cursor of the next page, if there may be one. */
  next?: string;
}

export interface Tail {
  records: FoundRecord[];
  next: string;
  /** Whether more records are waiting already. */
  more: boolean;
}

export interface Context {
  before: FoundRecord[];
  record: FoundRecord;
  after: FoundRecord[];
}

export interface Histogram {
  total: number;
  interval: number;
  buckets: { time: string; counts: Partial<Record<Level, number>> }[];
}

export interface Count {
  value: string;
  count: number;
}

export interface Counts {
  fields: { field: string; values: Count[] }[];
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

export interface Job extends Span {
  key: string;
  /** How many times the shipper reported lines as dropped. */
  gaps: number;
  attributes: Record<string, string>;
}

export interface Step extends Span {
  /** Empty for the lines that belong to no step. */
  id: string;
  name: string;
  number?: number;
}

export interface JobDetail {
  job: Job;
  steps: Step[];
}

export interface Line {
  ref: string;
  line: number;
  time: string;
  severity: number;
  body: string;
}

export interface LinePage {
  lines: Line[];
  /** The cursor after the last line. It also finds the lines that come later. */
  next?: string;
  more: boolean;
}

export interface Sighting extends Job {
  /** The message's last appearance in this job. */
  ref: string;
  count: number;
  /** For a job that did not pass: how later jobs of the same name and commit ended. */
  rerun?: 'passed' | 'failed';
}

export interface Seen {
  /** The message, cut at the parts that are ignored. */
  pattern: string[];
  count: number;
  jobCount: number;
  first: string;
  last: string;
  branches: Count[];
  runners: Count[];
  repositories: Count[];
  /** The latest jobs that printed it. */
  jobs: Sighting[];
}

export interface ApiFailure {
  error: { message: string; position?: number; length?: number; suggestion?: string };
}

/** The routes under `/api/v1/`, and their answers. */
export interface Answers {
  search: RecordPage;
  tail: Tail;
  histogram: Histogram;
  counts: Counts;
  jobs: { jobs: Job[] };
  job: JobDetail;
  lines: LinePage;
  context: Context;
  seen: Seen;
}
