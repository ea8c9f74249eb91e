// Cutting a period into buckets of a round length.
import { formatTime, LATEST_TIME, nanosecondsOf } from '../../../query/time.ts';
import type { Period } from '../tables/table.ts';
import type { Reader } from './reader.ts';

const SECONDS = [0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 15, 30];
const MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];
const DAYS = [1, 2, 7, 14, 30, 90, 365, 3650];
const INTERVALS = [...SECONDS, ...MINUTES.map((count) => count * 60), ...DAYS.map((count) => count * 86_400)];
const MAX_JOB_BUCKETS = 36;

export interface Buckets {
  /** In seconds. */
  interval: number;
  times: string[];
  /** The index of a time's bucket. A time outside the period counts in the nearest one. */
  indexSql(time: string): string;
}

export function bucketsOf({ since, until }: Period, most: number): Buckets {
  const interval = INTERVALS.find((seconds) => nanosecondsOf(seconds * 1000) * BigInt(most) > until - since)!;
  const width = nanosecondsOf(interval * 1000);
  const first = since / width;
  const length = Number(until / width - first) + 1;
  return {
    interval,
    times: Array.from({ length }, (_, index) => formatTime((first + BigInt(index)) * width)),
    indexSql: (time) => `toInt16(least(greatest(intDiv(${time}, ${width}) - ${first}, 0), ${length - 1}))`,
  };
}

/** Closes the open ends of a period: at the first and last time of what is stored in it, or at the present. */
export async function closed(
  { since, until }: Period,
  findEnds: () => Promise<{ first: string; last: string }[]>,
): Promise<Period | undefined> {
  if (since > 0n && until < LATEST_TIME) return { since, until };
  const [ends] = await findEnds();
  if (!ends?.first) return undefined;
  const now = nanosecondsOf(Date.now());
  const last = since > 0n && now > BigInt(ends.last) ? now : BigInt(ends.last);
  return { since: since || BigInt(ends.first), until: until < LATEST_TIME ? until : last };
}

/** The buckets of a trend of jobs. They are the same for every query. */
export async function jobBuckets(reader: Reader, { since, until }: Period): Promise<Buckets> {
  const period = await closed({ since, until }, async () => {
    const { statement, from } = await reader.beginJobs({ since, until });
    return reader.select(
      `SELECT toString(min(start_ns)) AS first, toString(max(end_ns)) AS last FROM ${from} HAVING count() > 0`,
      statement.parameters,
    );
  });
  return period
    ? bucketsOf(period, MAX_JOB_BUCKETS)
    : { interval: 0, times: [], indexSql: () => 'toInt16(0)' };
}
