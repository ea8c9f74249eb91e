// The job index has one row for each job, so that a question about jobs reads no lines.
import { ATTRIBUTES, FIELDS, GAP_EVENT, severitiesOf } from '../../../query/fields.ts';
import type { Job, JobFailure } from '../../../query/api/results.ts';
import { formatTime } from '../../../query/time.ts';
import { FAILURE } from '../tables/record.ts';
import type { Statement, Table } from '../tables/table.ts';

/** What a statement needs of the index, so that one that is worked out each time can do less. */
export interface Needs {
  /** The counts of lines, and the jobs that sent no event. */
  whole?: boolean;
  /** No other jobs than these. */
  keys?: string[];
}

export interface JobIndex {
  /** A relation with the columns of the table of jobs. */
  rows(statement: Statement, needs?: Needs): string;
  /** A failure that was worked out from the job's lines, if `rows` has only its fingerprint and kind. */
  failureOf(key: string): JobFailure | undefined;
  /** Takes in all that is stored. Resolves to false, and soon, if that will take long. */
  catchUp(): Promise<boolean>;
  close(): Promise<void>;
}

/** The labels that have columns of their own. */
export const LABEL_COLUMNS = new Map<string, string>([
  [FIELDS.repo, 'repo'],
  [FIELDS.workflow, 'workflow'],
  [FIELDS.job, 'job_name'],
  [FIELDS.job_id, 'job_id'],
  [FIELDS.branch, 'branch'],
  [FIELDS.sha, 'sha'],
  [FIELDS.run, 'run_id'],
  [FIELDS.attempt, 'attempt'],
  [FIELDS.trigger, 'trigger'],
  [FIELDS.runner, 'runner'],
  ['k8s.node.name', 'node'],
  ['github.repository.default_branch', 'default_branch'],
  ['github.job.queue.duration', 'queue_text'],
]);

export const OUTCOME_COLUMNS = { result: 'result', failure: 'fingerprint', kind: 'kind' } as const;

export function labelSql(attribute: string, statement: Statement): string {
  return LABEL_COLUMNS.get(attribute) ?? `labels[${statement.bind(attribute)}]`;
}

function secondsSql(text: string): string {
  const number = `ifNull(toFloat64OrNull(${text}), -1)`;
  // A plain NULL would keep a NaN beneath it, on which a cast still fails.
  return `nullIf(if(${number} BETWEEN 0 AND 1e9, ${number}, -1), -1)`;
}

export const QUEUED = secondsSql('queue_text');
export const PASSED = "result = 'success'";
/** GitHub ends a job that runs out of time by cancelling it. */
export const FAILED = "(result IN ('failure', 'error') OR (result = 'cancellation' AND kind = 'timeout'))";
export const UNEXPLAINED = "result IN ('failure', 'error', 'cancellation') AND fingerprint = ''";

// Under other triggers the commit does not say what was tested, so only the attempts of one run are alike.
const INPUT = `multiIf(
  sha = '' OR position(sha, '***') > 0, concat('run ', if(run_id = '', key, run_id)),
  trigger = 'pull_request', concat('merge of ', sha),
  trigger IN ('', 'push', 'schedule', 'merge_group'), sha,
  concat('run ', run_id, ' of ', sha))`;
/** Equal for the jobs that are re-runs of one another: the same job of a workflow, on the same code. */
export const RERUN_KEY = `sipHash64(repo, workflow, job_name, matrix, branch, ${INPUT})`;

const MAX_FAILED_STEPS = 100;
const MAX_TEXT_LENGTH = 4096;

/** Sums up the jobs of the records that `where` selects. `origin` is a value of `table.resource`. */
export function summarySql(table: Table, statement: Statement, where: string, more: string[] = []): string {
  const { job, time, event, severity, step } = table.columns;
  const own = (attribute: string): string => table.ownAttribute(statement, attribute);
  // Results are told by their attributes, since the Collector's older table has no event names. A job that was taken
  // for dead can come back, so the latest result holds.
  const ofJob = (attribute: string): string =>
    `leftUTF8(argMaxIf(${own(attribute)}, ${time}, ${own(ATTRIBUTES.jobResult)} != ''), ${MAX_TEXT_LENGTH})`;
  const failedSteps = `groupArrayIf(${MAX_FAILED_STEPS})(
    (${time}, ${own(FAILURE.fingerprint)}, toString(${step}), toString(${own(FIELDS.step)})),
    ${own(ATTRIBUTES.stepResult)} != '' AND ${own(FAILURE.fingerprint)} != '')`;
  const failedStep = `arrayFirst(each -> each.2 = fingerprint, arraySort(${failedSteps}))`;
  const isLine = `${event} = ''`;
  const columns = [
    `toString(${job}) AS key`,
    // The labels come from the record that has the failure, so that a token's scope covers both or neither.
    `argMax(${table.resource}, (${own(ATTRIBUTES.jobResult)} != '', ${time})) AS origin`,
    `min(${time}) AS start_ns`,
    `max(${time}) AS end_ns`,
    `${ofJob(ATTRIBUTES.jobResult)} AS result`,
    `${secondsSql(ofJob(ATTRIBUTES.jobDuration))} AS duration`,
    `${table.count(isLine)} AS lines`,
    `${table.count(`${isLine} AND ${severity} >= ${severitiesOf('error').min}`)} AS errors`,
    `${table.count(`${event} = '${GAP_EVENT}'`)} AS gaps`,
    `${ofJob(FAILURE.fingerprint)} AS fingerprint`,
    `${ofJob(FAILURE.kind)} AS kind`,
    `${ofJob(FAILURE.summary)} AS summary`,
    `${ofJob(FAILURE.excerpt)} AS excerpt`,
    `toUInt32OrZero(${ofJob(FAILURE.line)}) AS failure_line`,
    `${failedStep}.3 AS failure_step`,
    `${failedStep}.4 AS failure_step_name`,
    ...more,
  ];
  return `SELECT ${columns.join()} FROM ${table.name} WHERE ${where} AND ${job} != '' GROUP BY ${job}`;
}

/** A row as `JOB_ROW` selects it. Times are text, because a JavaScript number cannot hold them. */
export interface JobRow {
  key: string;
  first: string;
  last: string;
  result: string;
  duration: number | null;
  lines: number;
  errors: number;
  gaps: number;
  fingerprint: string;
  kind: string;
  summary: string;
  excerpt: string;
  failure_line: number;
  failure_step: string;
  failure_step_name: string;
  labels: Record<string, string>;
}

/** All of `JobRow` but the labels. */
export const SUMMARY_ROW = `key, toString(start_ns) AS first, toString(end_ns) AS last, result, duration, lines, errors, gaps,
  fingerprint, kind, summary, excerpt, failure_line, failure_step, failure_step_name`;
export const JOB_ROW = `${SUMMARY_ROW}, labels`;

export function numberOf(text = ''): number | undefined {
  return text !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

function failureIn(row: JobRow): JobFailure | undefined {
  const { summary, excerpt, kind, fingerprint, failure_step: id, failure_step_name: name } = row;
  if (!fingerprint) return undefined;
  return {
    summary,
    excerpt,
    kind,
    fingerprint,
    step: id ? { id, name } : undefined,
    line: row.failure_line || undefined,
  };
}

export function jobOf(row: JobRow, index: JobIndex): Job {
  return {
    key: row.key,
    start: formatTime(BigInt(row.first)),
    end: formatTime(BigInt(row.last)),
    result: row.result || undefined,
    duration: row.duration ?? undefined,
    queued: numberOf(row.labels['github.job.queue.duration']),
    lines: row.lines,
    errors: row.errors,
    gaps: row.gaps,
    failure: (row.summary ? undefined : index.failureOf(row.key)) ?? failureIn(row),
    attributes: row.labels,
  };
}
