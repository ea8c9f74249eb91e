import { normalForm, stableParts } from '../../../analysis/failures/normal-form.ts';
import { foldCase } from '../../../query/ast.ts';
import { FIELDS } from '../../../query/fields.ts';
import type { Count, Seen, Sighting } from '../../../query/api/results.ts';
import { formatTime } from '../../../query/time.ts';
import { PASSED, RERUN_KEY } from '../jobs/job-index.ts';
import { rerunsSql } from './failures.ts';
import { jobsByKey } from './jobs.ts';
import {
  BY_TIME,
  comparePosition,
  encodePosition,
  type Position,
  positionOf,
  positionSql,
  type PositionTuple,
} from './position.ts';
import { NotFoundError, type Reader } from './reader.ts';
import { momentOf, NO_SUCH_RECORD } from './records.ts';

const MAX_JOBS = 50;
const MAX_VALUES = 10;
const MAX_PIECES = 12;
const MAX_PIECE_LENGTH = 200;
// The normal form reads less of a line than this.
const MAX_TEXT_LENGTH = 2000;
// How much longer than this one another printing of a message may be, for each part that varies.
const SLACK_BYTES = 300;
// Candidates are compared here and not in SQL, so that sameness has one definition. These bound that work.
const MAX_RECORDS = 500_000;
const MAX_CANDIDATES = 20_000;
const DIMENSIONS = [FIELDS.branch, FIELDS.runner, FIELDS.repo];

/** The records of one job that have one text. */
interface Candidate {
  key: string;
  text: string;
  origin: unknown;
  amount: number;
  earliest: string;
  place: PositionTuple;
  rowsRead: number;
}

const newestOf = ({ place: [time] }: Candidate): bigint => BigInt(time);

/** `records` is what follows WHERE, and may have an order and a limit. The latest come first. */
function candidatesSql({ table }: Reader, records: string): string {
  const { job, time, body } = table.columns;
  return `SELECT key, text, argMax(source, moment) AS origin, uniqExact(identity) AS amount, toString(min(moment)) AS earliest,
      argMax(position, moment) AS place, sum(count()) OVER () AS rowsRead
    FROM (
      SELECT ${job} AS key, leftUTF8(${body}, ${MAX_TEXT_LENGTH}) AS text, ${table.resource} AS source, ${time} AS moment,
        ${positionSql(table)} AS position, sipHash64(position.3, position.4) AS identity
      FROM ${table.name} WHERE ${records}
    ) GROUP BY key, text, if(key = '', sipHash64(source), 0) ORDER BY max(moment) DESC LIMIT ${MAX_CANDIDATES}`;
}

async function candidateAt(reader: Reader, position: Position): Promise<Candidate> {
  const { statement, where } = reader.begin(momentOf(position));
  const records = `${where} AND ${comparePosition(reader.table, statement, BY_TIME, '=', position)}`;
  const [found] = await reader.select<Candidate>(candidatesSql(reader, records), statement.parameters);
  if (!found) throw new NotFoundError(NO_SUCH_RECORD);
  return found;
}

/** The fixed pieces let the n-gram index rule out most lines. */
function candidatesLike(reader: Reader, text: string, pattern: string[]): Promise<Candidate[]> {
  const { sortedBy, columns } = reader.table;
  const pieces = pattern
    .slice(0, MAX_PIECES)
    .map((piece) => foldCase([...piece].slice(0, MAX_PIECE_LENGTH).join('')));
  const { statement, where } = reader.begin({ query: { kind: 'text', pattern: pieces } });
  // A short message is part of many lines, which would crowd out its own.
  const isShort = text.length < SLACK_BYTES && !text.includes('\n');
  const longest = Buffer.byteLength(text) + SLACK_BYTES * (pattern.length - 0.9);
  const fits = isShort ? `length(${columns.body}) <= ${Math.round(longest)}` : '1';
  const records = `${where} AND ${fits} ORDER BY ${sortedBy} DESC LIMIT ${MAX_RECORDS}`;
  return reader.select<Candidate>(candidatesSql(reader, records), statement.parameters);
}

async function rerunsOf(reader: Reader, keys: string[]): Promise<Map<string, Sighting['rerun']>> {
  if (keys.length === 0) return new Map();
  const { statement, fromAll } = await reader.beginJobs();
  const rows = await reader.select<{ key: string; rerun: Sighting['rerun'] }>(
    `SELECT key, if(passed_ns > start_ns, 'passed', 'failed') AS rerun FROM (
      SELECT key, start_ns, ${RERUN_KEY} AS rerun_key FROM ${fromAll} AND key IN ${statement.bind(keys)} AND NOT ${PASSED}
    ) AS unpassed ${rerunsSql(fromAll)} WHERE ran_ns > start_ns`,
    statement.parameters,
  );
  return new Map(rows.map(({ key, rerun }) => [key, rerun]));
}

function commonest(amounts: Iterable<[value: string | undefined, amount: number]>): Count[] {
  const sums = new Map<string, number>();
  for (const [value, amount] of amounts) if (value) sums.set(value, (sums.get(value) ?? 0) + amount);
  return [...sums]
    .map(([value, count]) => ({ value, count }))
    .sort((one, other) => other.count - one.count || (one.value < other.value ? -1 : 1))
    .slice(0, MAX_VALUES);
}

/** Where else the message of the record at `position` has appeared, by the sameness that fingerprints use. */
export async function seenBefore(reader: Reader, position: Position): Promise<Seen> {
  const own = await candidateAt(reader, position);
  const [pattern, form] = [stableParts(own.text), normalForm(own.text)];
  const candidates = await candidatesLike(reader, own.text, pattern);
  const same = candidates.filter(({ text }) => normalForm(text) === form);
  if (!same.some(({ key, text }) => key === own.key && text === own.text)) same.push(own);

  const byJob = new Map<string, { ref: string; count: number }>();
  for (const { key, amount, place } of same.filter(({ key }) => key)) {
    if (!byJob.has(key)) byJob.set(key, { ref: encodePosition(positionOf(place)), count: 0 });
    byJob.get(key)!.count += amount;
  }
  const keys = [...byJob.keys()].slice(0, MAX_JOBS);
  const reruns = await rerunsOf(reader, keys);
  const jobs = (await jobsByKey(reader, keys))
    .sort((one, other) => (one.start < other.start ? 1 : -1))
    .map((job) => ({ ...job, ...byJob.get(job.key)!, rerun: reruns.get(job.key) }));
  const labels = await reader.resources(
    same.map(({ origin }) => origin),
    DIMENSIONS,
  );
  const [branches, runners, repositories] = DIMENSIONS.map((name) =>
    commonest(same.map(({ amount }, index) => [labels[index]![name], amount])),
  );
  const isCut = candidates.length === MAX_CANDIDATES || candidates[0]?.rowsRead === MAX_RECORDS;
  return {
    pattern,
    atLeast: isCut || undefined,
    count: same.reduce((sum, { amount }) => sum + amount, 0),
    jobCount: byJob.size,
    first: formatTime(same.map(({ earliest }) => BigInt(earliest)).reduce((a, b) => (a < b ? a : b))),
    last: formatTime(same.map(newestOf).reduce((a, b) => (a > b ? a : b))),
    branches: branches!,
    runners: runners!,
    repositories: repositories!,
    jobs,
  };
}
