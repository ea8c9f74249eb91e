// What the search API answers, shared by the server, the terminal and the web page.
// Times are RFC 3339 in UTC, and durations are seconds.
import type { Explanation, FailureList } from './failure-results.ts';
import type { Level } from '../fields.ts';
import type {
  Count,
  FoundJobs,
  FromJobIndex,
  Job,
  JobDetail,
  JobPage,
  JobStatistics,
  RunDetail,
  Step,
} from './job-results.ts';
import type { QueryNotes } from '../search/read-search.ts';

export type * from './failure-results.ts';
export type * from './job-results.ts';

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
  /** The `id` of its step in that job, if it has one. */
  step?: string;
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

export interface Counts {
  fields: { field: string; values: Count[] }[];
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
  /** On a running step's last page: lines that the runner has not written out yet. They replace those of the last answer. */
  preview?: string[];
}

export interface LinesAround {
  step: Pick<Step, 'id' | 'name' | 'number'>;
  lines: Line[];
  /** Whether the step has lines before these, and after them. */
  moreBefore: boolean;
  moreAfter: boolean;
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
  /** Set where the message is so common that only its latest appearances were counted. */
  atLeast?: true;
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
  error: {
    message: string;
    position?: number;
    length?: number;
    suggestion?: string;
    hints?: QueryNotes['hints'];
  };
}

/**
 * The routes under `/api/v1/`, and their answers. A selection is `q`, `since` and `until`, and a job is selected if
 * one of its records is. The route `log` answers with text: see `fetchLog`.
 */
export interface Answers {
  search: RecordPage & QueryNotes;
  tail: Tail & QueryNotes;
  histogram: Histogram & QueryNotes;
  counts: Counts & QueryNotes;
  /** A selection, `sort` (a `JobSort`), `order` (`desc` or `asc`), `limit` and `cursor`. */
  jobs: JobPage & QueryNotes;
  /** As `counts`, but of jobs. `by` takes `result`, `kind`, `failure` and the labels of a job. */
  'job-counts': Counts & FromJobIndex & QueryNotes;
  /** A selection, and `limit`. */
  'job-statistics': JobStatistics & QueryNotes;
  /** `run`, and perhaps `repo` and `attempt`. */
  run: RunDetail;
  /** `target`: a job's or a run's URL or id, or a job's key. Or `branch` and perhaps `repo`, for its latest failed run. */
  find: FoundJobs;
  job: JobDetail;
  /** `job`, a key. */
  explain: Explanation;
  /** A selection, `sort` (a `FailureSort`) and `limit`. */
  failures: FailureList & QueryNotes;
  lines: LinePage;
  /** `job`, `step` (an id, number or name), `line`, `before` and `after`. The default place is the cause, or else the end. */
  around: LinesAround;
  context: Context;
  seen: Seen;
}
