import { UsageError } from '../../../common/errors.ts';
import { attributeOfField } from '../../../query/conditions.ts';
import { LEVELS, OUTCOME_FIELDS, outcomeFieldOf } from '../../../query/fields.ts';
import type { Counts, FromJobIndex, Histogram } from '../../../query/api/results.ts';
import { labelSql, OUTCOME_COLUMNS } from '../jobs/job-index.ts';
import { STEP_COLUMNS } from '../tables/record.ts';
import type { Period, Statement, Table } from '../tables/table.ts';
import { bucketsOf, closed } from './buckets.ts';
import type { Reader, Selection } from './reader.ts';

const MAX_BUCKETS = 120;

/** The index into `LEVELS`. */
function levelSql({ columns }: Table): string {
  return `intDiv(${columns.severity} - 1, 4)`;
}

/** The times of the first and last record of any kind. Leaving previews out would double the cost. */
function endsOf(reader: Reader, { since, until }: Period): Promise<{ first: string; last: string }[]> {
  const { name, columns, sortedBy } = reader.table;
  const { statement, where } = reader.begin({ since, until }, { withPreviews: true });
  const end = (direction: string): string =>
    `(SELECT groupArray(toString(t)) FROM (SELECT ${columns.time} AS t FROM ${name} WHERE ${where} ORDER BY ${sortedBy} ${direction}, t ${direction} LIMIT 1))[1]`;
  return reader.select(`SELECT ${end('ASC')} AS first, ${end('DESC')} AS last`, statement.parameters);
}

/** Counts by level, in at most about 120 buckets of a round length, empty ones included. */
export async function histogram(reader: Reader, selection: Selection): Promise<Histogram> {
  const period = await closed(selection, () => endsOf(reader, selection));
  if (!period) return { total: 0, interval: 0, buckets: [] };
  const { interval, times, indexSql } = bucketsOf(period, MAX_BUCKETS);
  const { table } = reader;
  const { statement, where } = reader.begin({ ...selection, ...period });
  const rows = await reader.select<{ bucket: number; level: number; amount: number }>(
    `SELECT toUInt8(${indexSql(table.columns.time)}) AS bucket, toUInt8(${levelSql(table)}) AS level, ${table.count()} AS amount
    FROM ${table.name} WHERE ${where} GROUP BY bucket, level`,
    statement.parameters,
  );
  const buckets: Histogram['buckets'] = times.map((time) => ({ time, counts: {} }));
  for (const { bucket, level, amount } of rows) buckets[bucket]!.counts[LEVELS[level]!] = amount;
  return { total: rows.reduce((sum, { amount }) => sum + amount, 0), interval, buckets };
}

/** `rows` is a query of `every`, which has a value for each field, and of the `amount` that has these values. */
async function commonest(
  reader: Reader,
  statement: Statement,
  rows: string,
  fields: string[],
  limit: number,
): Promise<Counts> {
  const found = await reader.select<{ place: number; value: string; total: number }>(
    `SELECT place, value, sum(amount) AS total FROM (${rows}) ARRAY JOIN every AS value, arrayEnumerate(every) AS place
    GROUP BY place, value ORDER BY total DESC, value LIMIT ${limit} BY place`,
    statement.parameters,
  );
  return {
    fields: fields.map((field, index) => ({
      field,
      values: found
        .filter(({ place }) => place === index + 1)
        .map(({ value, total }) => ({ value, count: total })),
    })),
  };
}

/** The commonest values of each field, all in one pass. Records without a field count under the empty value. */
export async function countBy(
  reader: Reader,
  selection: Selection,
  fields: string[],
  limit: number,
): Promise<Counts> {
  const { table } = reader;
  const named = fields.map(attributeOfField);
  const attributes = [...new Set(named.filter((attribute) => attribute !== undefined))];
  const byOutcome = fields.some(outcomeFieldOf);
  if (byOutcome) await reader.catchUp();
  const { statement, where } = reader.begin(selection);
  const values = fields.map((field, index) => {
    const [attribute, outcome] = [named[index], outcomeFieldOf(field)];
    if (attribute !== undefined) return `vals[${attributes.indexOf(attribute) + 1}]`;
    return outcome ? `toString(${OUTCOME_COLUMNS[outcome]})` : `${statement.bind([...LEVELS])}[level + 1]`;
  });
  const select = [
    `${levelSql(table)} AS level`,
    `${table.count()} AS amount`,
    ...(byOutcome ? [`${table.columns.job} AS jobKey`] : []),
  ];
  const outcomes = (): string =>
    `LEFT ANY JOIN (SELECT key, ${OUTCOME_FIELDS.map((field) => OUTCOME_COLUMNS[field]).join()} FROM ${reader.jobs.rows(statement)}) AS outcomes ON jobKey = key`;
  const rows = `SELECT [${values.join()}] AS every, amount
    FROM (${table.group(statement, { attributes, select, where })}) AS groups ${byOutcome ? outcomes() : ''}`;
  return commonest(reader, statement, rows, fields, limit);
}

/** As `countBy`, but of the jobs that have a matching record. */
export async function countJobsBy(
  reader: Reader,
  selection: Selection,
  fields: string[],
  limit: number,
): Promise<Counts & FromJobIndex> {
  const { statement, from } = await reader.beginJobs(selection, { whole: true });
  const values = fields.map((field) => {
    const [attribute, outcome] = [attributeOfField(field), outcomeFieldOf(field)];
    if (outcome) return OUTCOME_COLUMNS[outcome];
    if (attribute !== undefined && !STEP_COLUMNS.has(attribute)) return labelSql(attribute, statement);
    throw new UsageError(`Jobs cannot be counted by ${field}, since it differs among a job's lines.`);
  });
  const rows = `SELECT [${values.map((value) => `toString(${value})`).join()}] AS every, 1 AS amount FROM ${from}`;
  return { ...(await commonest(reader, statement, rows, fields, limit)), ...(await reader.catchUp()) };
}
