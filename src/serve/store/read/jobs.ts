import { ATTRIBUTES, FIELDS, GAP_EVENT, severitiesOf } from '../../../query/fields.ts';
import type { Job, JobDetail, Span } from '../../../query/results.ts';
import { formatTime } from '../../../query/time.ts';
import { NotFoundError, type Reader, type Selection } from './reader.ts';
import type { Statement, Table } from '../tables/table.ts';

interface SpanRow {
  first: string;
  last: string;
  outcome: string;
  seconds: string;
  lineCount: number;
  errorCount: number;
}

/** Results are told by their attributes, since the Collector's older table has no event names. */
function spanSql(table: Table, statement: Statement, result: string, duration: string): string {
  const { time, event, severity } = table.columns;
  const isLine = `${event} = ''`;
  return `toString(min(${time})) AS first, toString(max(${time})) AS last,
    max(${table.ownAttribute(statement, result)}) AS outcome, max(${table.ownAttribute(statement, duration)}) AS seconds,
    ${table.count(isLine)} AS lineCount, ${table.count(`${isLine} AND ${severity} >= ${severitiesOf('error').min}`)} AS errorCount`;
}

function numberOf(text: string): number | undefined {
  return text !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

function spanOf(row: SpanRow): Span {
  return {
    start: formatTime(BigInt(row.first)),
    end: formatTime(BigInt(row.last)),
    result: row.outcome || undefined,
    duration: numberOf(row.seconds),
    lines: row.lineCount,
    errors: row.errorCount,
  };
}

/** Sums up the jobs with these keys, latest start first. */
export async function jobsByKey(reader: Reader, keys: string[]): Promise<Job[]> {
  if (keys.length === 0) return [];
  const { table } = reader;
  const { job, time, event } = table.columns;
  const { statement, where } = reader.begin();
  const rows = await reader.select<SpanRow & { key: string; origin: unknown; gaps: number }>(
    `SELECT ${job} AS key, argMax(${table.resource}, ${time}) AS origin,
      ${table.count(`${event} = '${GAP_EVENT}'`)} AS gaps,
      ${spanSql(table, statement, ATTRIBUTES.jobResult, ATTRIBUTES.jobDuration)}
    FROM ${table.name} WHERE ${where} AND ${job} IN ${statement.bind(keys)} GROUP BY key ORDER BY min(${time}) DESC`,
    statement.parameters,
  );
  const resources = await reader.resources(rows.map(({ origin }) => origin));
  return rows.map((row, index) => ({
    key: row.key,
    ...spanOf(row),
    gaps: row.gaps,
    attributes: resources[index]!,
  }));
}

/** The latest jobs that have a matching record. */
export async function listJobs(reader: Reader, selection: Selection, limit: number): Promise<Job[]> {
  const { name, columns } = reader.table;
  const { statement, where } = reader.begin(selection);
  const rows = await reader.select<{ key: string }>(
    `SELECT ${columns.job} AS key FROM ${name} WHERE ${where} AND key != ''
    GROUP BY key ORDER BY max(${columns.time}) DESC LIMIT ${limit}`,
    statement.parameters,
  );
  return jobsByKey(
    reader,
    rows.map(({ key }) => key),
  );
}

const MAX_STEPS = 2000;

export async function jobDetail(reader: Reader, key: string): Promise<JobDetail> {
  const [job] = await jobsByKey(reader, [key]);
  if (!job) throw new NotFoundError('There is no such job. It may have expired.');
  const { table } = reader;
  const { statement, where } = reader.begin();
  const latest = (attribute: string): string => {
    const value = `toString(${table.ownAttribute(statement, attribute)})`;
    return `argMax(${value}, (${value} != '', ${table.columns.time}))`;
  };
  const rows = await reader.select<SpanRow & { stepKey: string; title: string; place: string }>(
    `SELECT ${table.columns.step} AS stepKey, ${latest(FIELDS.step)} AS title, ${latest(ATTRIBUTES.stepNumber)} AS place,
      ${spanSql(table, statement, ATTRIBUTES.stepResult, ATTRIBUTES.stepDuration)}
    FROM ${table.name} WHERE ${where} AND ${table.columns.job} = ${statement.bind(key)}
    GROUP BY stepKey HAVING stepKey != '' OR lineCount > 0
    ORDER BY stepKey = '', min(${table.columns.time}), toUInt32OrZero(place) LIMIT ${MAX_STEPS}`,
    statement.parameters,
  );
  const steps = rows.map((row) => ({
    id: row.stepKey,
    name: row.title,
    number: numberOf(row.place),
    ...spanOf(row),
  }));
  return { job, steps };
}
