import { LEVELS } from '../../../query/fields.ts';
import { attributeOfField } from '../../../query/conditions.ts';
import type { Counts, Histogram } from '../../../query/results.ts';
import { formatTime, LATEST_TIME, nanosecondsOf } from '../../../query/time.ts';
import type { Reader, Selection } from './reader.ts';
import type { Period, Table } from '../tables/table.ts';

const MAX_BUCKETS = 120n;
const SECONDS = [0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 15, 30];
const MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];
const DAYS = [1, 2, 7, 14, 30, 90, 365, 3650];
const INTERVALS = [...SECONDS, ...MINUTES.map((count) => count * 60), ...DAYS.map((count) => count * 86_400)];

/** The index into `LEVELS`. */
function levelSql({ columns }: Table): string {
  return `intDiv(${columns.severity} - 1, 4)`;
}

/** Closes the open ends of a period: at the first and last record of any kind, or at the present. */
async function closed(reader: Reader, { since, until }: Period): Promise<Period | undefined> {
  if (since > 0n && until < LATEST_TIME) return { since, until };
  const { name, columns, sortedBy } = reader.table;
  const { statement, where } = reader.begin({ since, until });
  const end = (direction: string): string =>
    `(SELECT groupArray(toString(t)) FROM (SELECT ${columns.time} AS t FROM ${name} WHERE ${where} ORDER BY ${sortedBy} ${direction}, t ${direction} LIMIT 1))[1]`;
  const [ends] = await reader.select<{ first: string; last: string }>(
    `SELECT ${end('ASC')} AS first, ${end('DESC')} AS last`,
    statement.parameters,
  );
  if (!ends?.first) return undefined;
  const now = nanosecondsOf(Date.now());
  const last = since > 0n && now > BigInt(ends.last) ? now : BigInt(ends.last);
  return { since: since || BigInt(ends.first), until: until < LATEST_TIME ? until : last };
}

/** Counts by level, in at most about 120 buckets of a round length, empty ones included. */
export async function histogram(reader: Reader, selection: Selection): Promise<Histogram> {
  const period = await closed(reader, selection);
  if (!period) return { total: 0, interval: 0, buckets: [] };
  const interval = INTERVALS.find(
    (seconds) => nanosecondsOf(seconds * 1000) * MAX_BUCKETS > period.until - period.since,
  )!;
  const width = nanosecondsOf(interval * 1000);
  const first = period.since / width;
  const { table } = reader;
  const { statement, where } = reader.begin({ ...selection, ...period });
  const rows = await reader.select<{ bucket: number; level: number; amount: number }>(
    `SELECT toUInt8(intDiv(${table.columns.time}, ${width}) - ${first}) AS bucket, toUInt8(${levelSql(table)}) AS level, ${table.count()} AS amount
    FROM ${table.name} WHERE ${where} GROUP BY bucket, level`,
    statement.parameters,
  );
  const buckets: Histogram['buckets'] = Array.from(
    { length: Number(period.until / width - first) + 1 },
    (_, index) => ({
      time: formatTime((first + BigInt(index)) * width),
      counts: {},
    }),
  );
  for (const { bucket, level, amount } of rows) buckets[bucket]!.counts[LEVELS[level]!] = amount;
  return { total: rows.reduce((sum, { amount }) => sum + amount, 0), interval, buckets };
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
  const { statement, where } = reader.begin(selection);
  const select = [`${levelSql(table)} AS level`, `${table.count()} AS amount`];
  // The level goes after the attributes.
  const rows = await reader.select<{ place: number; value: string; total: number }>(
    `SELECT place, value, sum(amount) AS total
    FROM (SELECT arrayPushBack(vals, ${statement.bind([...LEVELS])}[level + 1]) AS every, amount FROM (${table.group(statement, { attributes, select, where })}))
    ARRAY JOIN every AS value, arrayEnumerate(every) AS place
    GROUP BY place, value ORDER BY total DESC, value LIMIT ${limit} BY place`,
    statement.parameters,
  );
  return {
    fields: fields.map((field, index) => {
      const wanted = named[index] === undefined ? attributes.length : attributes.indexOf(named[index]);
      const values = rows.filter(({ place }) => place === wanted + 1);
      return { field, values: values.map(({ value, total }) => ({ value, count: total })) };
    }),
  };
}
