import { UsageError } from '../../../common/errors.ts';
import type { Job, JobDetail, JobFailure, JobPage, JobSort } from '../../../query/api/results.ts';
import { failureFromLines } from '../jobs/failure-from-lines.ts';
import { JOB_ROW, jobOf, type JobRow, QUEUED, SUMMARY_ROW, summarySql } from '../jobs/job-index.ts';
import type { Period } from '../tables/table.ts';
import { isAboutJobs } from './compile.ts';
import { encodePosition, positionOf, positionSql, type PositionTuple } from './position.ts';
import { type JobStatement, NotFoundError, type Reader, type Selection } from './reader.ts';
import { stepsOf, stepThatPrinted } from './steps.ts';

/** What each order goes by, and its type. A figure that a job lacks is NULL. */
export const JOB_SORTS: Record<JobSort, [expression: string, type: string]> = {
  start: ['start_ns', 'Int64'],
  duration: ['toInt64(duration * 1000)', 'Int64'],
  queued: [`toInt64(${QUEUED} * 1000)`, 'Int64'],
  lines: ['lines', 'Int64'],
  errors: ['errors', 'Int64'],
  repo: ['lowerUTF8(repo)', 'String'],
  job: ['lowerUTF8(job_name)', 'String'],
  result: ['result', 'String'],
};

export interface JobRequest {
  limit: number;
  sort?: JobSort;
  ascending?: boolean;
  cursor?: string;
}

/** The jobs that `rest` selects, which is what follows FROM. */
export async function selectJobs(reader: Reader, { statement }: JobStatement, rest: string): Promise<Job[]> {
  const rows = await reader.select<JobRow>(`SELECT ${JOB_ROW} FROM ${rest}`, statement.parameters);
  return rows.map((row) => jobOf(row, reader.jobs));
}

/** A cursor holds its order, and the last job's value, start and key in that order. */
function readCursor(cursor: string, order: string, type: string): string[] {
  const isWhole = (text: string): boolean =>
    /^-?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
  const [given, ...values] = cursor.split('.').map((part) => Buffer.from(part, 'base64url').toString());
  if (
    given === order &&
    values.length === 3 &&
    isWhole(values[1]!) &&
    (type === 'String' || isWhole(values[0]!))
  )
    return values;
  throw new UsageError('The cursor is not one that this server gave out for this order.');
}

/** Each job's first line that the selection holds. */
async function firstMatches(
  reader: Reader,
  selection: Selection,
  keys: string[],
): Promise<Map<string, JobPage['jobs'][number]['match']>> {
  if (keys.length === 0 || isAboutJobs(selection.query)) return new Map();
  const { table } = reader;
  const { job, step, time, line, event } = table.columns;
  const { statement, where } = reader.begin(selection);
  const rows = await reader.select<{ key: string; found: [PositionTuple, string] }>(
    `SELECT ${job} AS key, argMin((${positionSql(table)}, ${step}), (${time}, ${line})) AS found FROM ${table.name}
    WHERE ${where} AND ${job} IN ${statement.bind(keys)} AND ${event} = '' GROUP BY key`,
    statement.parameters,
  );
  return new Map(
    rows.map(({ key, found: [place, step] }) => [
      key,
      { ref: encodePosition(positionOf(place)), step, line: place[1] },
    ]),
  );
}

/** A page of the jobs that have a matching record. */
export async function listJobs(
  reader: Reader,
  selection: Selection,
  { limit, sort = 'start', ascending = false, cursor }: JobRequest,
): Promise<JobPage> {
  const [expression, type] = JOB_SORTS[sort];
  const direction = ascending ? 'ASC' : 'DESC';
  const order = `${sort} ${direction}`;
  const last = cursor && readCursor(cursor, order, type);
  const { statement, from } = await reader.beginJobs(selection, { whole: true });
  // Jobs that lack the figure come last in either direction.
  const value = type === 'String' ? expression : `ifNull(${expression}, ${ascending ? 2n ** 62n : -1})`;
  const after = last
    ? `(${value}, start_ns, key) ${ascending ? '>' : '<'} (${statement.bind(last[0]!, type)}, ${statement.bind(last[1]!, 'Int64')}, ${statement.bind(last[2]!)})`
    : '1';
  // The page is picked from narrow columns, and only its jobs are read whole.
  const [picked] = await reader.select<{
    total: number;
    page: [value: string, start: string, key: string][];
  }>(
    `SELECT count() AS total, arrayMap(each -> (toString(each.1), toString(each.2), each.3),
      arraySlice(${ascending ? 'arrayPartialSort' : 'arrayPartialReverseSort'}(${limit + 1}, groupArrayIf((${value}, start_ns, key), ${after})), 1, ${limit + 1})) AS page
    FROM ${from}`,
    statement.parameters,
  );
  const page = picked!.page.slice(0, limit);
  const keys = page.map(([, , key]) => key);
  const jobs = await jobsByKey(reader, keys, { since: selection.since, until: selection.until });
  const matches = await firstMatches(reader, selection, keys);
  const next = picked!.page.length > limit ? [order, ...page.at(-1)!] : undefined;
  return {
    jobs: jobs.map((job) => ({ ...job, match: matches.get(job.key) })),
    total: picked!.total,
    next: next?.map((part) => Buffer.from(part).toString('base64url')).join('.'),
    ...(await reader.catchUp()),
  };
}

/** The jobs with these keys, in that order. `period` is one in which they all ran, if that is known. */
export async function jobsByKey(reader: Reader, keys: string[], period?: Period): Promise<Job[]> {
  if (keys.length === 0) return [];
  const begun = await reader.beginJobs(period, { whole: true, keys });
  const jobs = await selectJobs(reader, begun, `${begun.from} AND key IN ${begun.statement.bind(keys)}`);
  const byKey = new Map(jobs.map((job) => [job.key, job]));
  return keys.flatMap((key) => byKey.get(key) ?? []);
}

async function failureOf(reader: Reader, row: JobRow): Promise<JobFailure | undefined> {
  if (!['failure', 'error', 'cancellation'].includes(row.result)) return undefined;
  const [indexed] = await jobsByKey(reader, [row.key]);
  return indexed?.failure ?? failureFromLines(reader, row);
}

/** One job, summed up from its records, so that it is whole however far the job index has come. */
export async function jobByKey(reader: Reader, key: string): Promise<Job> {
  const { table } = reader;
  const { statement, where } = reader.begin();
  const summary = summarySql(table, statement, `${where} AND ${table.columns.job} = ${statement.bind(key)}`);
  const [row] = await reader.select<JobRow & { origin: unknown }>(
    `SELECT ${SUMMARY_ROW}, origin FROM (${summary})`,
    statement.parameters,
  );
  if (!row) throw new NotFoundError('There is no such job. It may have expired.');
  const [labels] = await reader.resources([row.origin]);
  row.labels = labels!;
  const job = jobOf(row, reader.jobs);
  const failure = job.failure ?? (await failureOf(reader, row));
  return {
    ...job,
    failure: failure && { ...failure, step: failure.step ?? (await stepThatPrinted(reader, key, failure)) },
  };
}

export async function jobDetail(reader: Reader, key: string): Promise<JobDetail> {
  return { job: await jobByKey(reader, key), steps: await stepsOf(reader, key) };
}
