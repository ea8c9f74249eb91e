import { foldCase, type Query } from '../../../query/ast.ts';
import { FIELDS } from '../../../query/fields.ts';
import type { Count, Job, Seen, Sighting } from '../../../query/results.ts';
import { formatTime } from '../../../query/time.ts';
import { jobsByKey, listJobs } from './jobs.ts';
import {
  BY_TIME,
  comparePosition,
  encodePosition,
  type Position,
  positionOf,
  positionSql,
  type PositionTuple,
} from './position.ts';
import { EVERYTHING, NotFoundError, type Reader } from './reader.ts';
import { momentOf, NO_SUCH_RECORD } from './records.ts';
import type { Statement } from '../tables/table.ts';

const PATH = String.raw`[^\s"'(),:;<>\[\]]`;
const GAP = '\x1f';
const TEMPORARY_PATH = String.raw`(?i)(?:\b[a-z]:)?${PATH}*[/\\](?:_?te?mp|var/folders)[/\\]${PATH}*`;
/** What else differs between two printings of one message, in RE2's syntax. */
const VARYING = [
  GAP,
  String.raw`\b[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\b`,
  String.raw`\b0x[0-9a-f]+\b`,
  String.raw`[0-9a-f]{12,}|\b[0-9a-f]{7,}\b`,
  String.raw`\d+(?:[.,]\d+)*(?: ?(?:[nµum]?s|min|m|h|[kmg]i?b)\b)?`,
];
// Spaces go too, because columns of numbers are padded.
const IGNORED = `(?i)(?: *(?:${VARYING.join('|')}))+`;

const MAX_JOBS = 50;
const MAX_LATER_JOBS = 500;
const MAX_VALUES = 10;
const MAX_PIECES = 12;
const MAX_PIECE_LENGTH = 200;
const DIMENSIONS = [FIELDS.branch, FIELDS.runner, FIELDS.repo];

/** Shapes are worked out when asked for, never stored, so they can improve without a migration. */
function shapeSql(reader: Reader, statement: Statement): string {
  // In one expression, every number in a long word would search the rest of that word for a path.
  return [TEMPORARY_PATH, IGNORED].reduce(
    (text, ignored) => `replaceRegexpAll(${text}, ${statement.bind(ignored)}, ${statement.bind(GAP)})`,
    reader.table.columns.body,
  );
}

async function shapeAt(reader: Reader, position: Position): Promise<{ shape: string; digest: string }> {
  const { statement, where } = reader.begin(momentOf(position));
  const [row] = await reader.select<{ shape: string; digest: string }>(
    `SELECT ${shapeSql(reader, statement)} AS shape, toString(sipHash64(shape)) AS digest FROM ${reader.table.name}
    WHERE ${where} AND ${comparePosition(reader.table, statement, BY_TIME, '=', position)} LIMIT 1`,
    statement.parameters,
  );
  if (!row) throw new NotFoundError(NO_SUCH_RECORD);
  return row;
}

function isRerunOf(job: Job, later: Job): boolean {
  const same = [FIELDS.repo, FIELDS.sha, FIELDS.workflow, FIELDS.job];
  return later.start > job.start && same.every((name) => later.attributes[name] === job.attributes[name]);
}

async function addReruns(reader: Reader, sightings: Sighting[]): Promise<void> {
  const unpassed = sightings.filter(
    ({ result, attributes }) => result !== 'success' && attributes[FIELDS.sha],
  );
  if (unpassed.length === 0) return;
  const anyOf = (attribute: string): Query => {
    const values = new Set(unpassed.map(({ attributes }) => foldCase(attributes[attribute] ?? '')));
    return {
      kind: 'or',
      terms: [...values].map((value) => ({ kind: 'match', attribute, pattern: [value] })),
    };
  };
  const query: Query = { kind: 'and', terms: [anyOf(FIELDS.sha), anyOf(FIELDS.job)] };
  const candidates = await listJobs(reader, { ...EVERYTHING, query }, MAX_LATER_JOBS);
  for (const sighting of unpassed) {
    const results = candidates.filter((later) => isRerunOf(sighting, later)).map(({ result }) => result);
    if (results.includes('success')) sighting.rerun = 'passed';
    else if (results.includes('failure')) sighting.rerun = 'failed';
  }
}

interface Summary {
  total: number;
  jobCount: number;
  first: string;
  last: string;
  tops: [value: string, count: number][][];
  latest: [time: string, key: string, count: number, place: PositionTuple][];
}

/** Where else the message of the record at `position` has appeared. */
export async function seenBefore(reader: Reader, position: Position): Promise<Seen> {
  const { table } = reader;
  const { shape, digest } = await shapeAt(reader, position);
  const pattern = shape.split(GAP);
  // The fixed pieces let the n-gram index rule out most lines before any shape is worked out.
  const pieces = pattern
    .slice(0, MAX_PIECES)
    .map((piece) => foldCase([...piece].slice(0, MAX_PIECE_LENGTH).join('')));
  const { statement, where } = reader.begin({ query: { kind: 'text', pattern: pieces } });
  const { job, time } = table.columns;
  const groups = table.group(statement, {
    attributes: DIMENSIONS,
    select: [
      `toString(${job}) AS key`,
      `${table.count()} AS amount`,
      `min(${time}) AS earliest`,
      `max(${time}) AS newest`,
      `argMax(${positionSql(table)}, ${time}) AS place`,
    ],
    where: `${where} AND sipHash64(${shapeSql(reader, statement)}) = ${statement.bind(digest, 'UInt64')}`,
  });
  const top = (index: number): string => {
    const sums = `sumMapIf([dimensions[${index}]], [amounts], dimensions[${index}] != '')`;
    return `arraySlice(arraySort(pair -> (-toInt64(pair.2), pair.1), arrayZip(${sums}.1, ${sums}.2)), 1, ${MAX_VALUES})`;
  };
  const [summary] = await reader.select<Summary>(
    `SELECT sum(amounts) AS total, countIf(key != '') AS jobCount, toString(min(starts)) AS first, toString(max(ends)) AS last,
      [${DIMENSIONS.map((_, index) => top(index + 1)).join()}] AS tops,
      arraySlice(arrayReverseSort(groupArrayIf((ends, key, amounts, lastPlace), key != '')), 1, ${MAX_JOBS}) AS latest
    FROM (
      SELECT key, argMax(vals, newest) AS dimensions, sum(amount) AS amounts, min(earliest) AS starts, max(newest) AS ends, argMax(place, newest) AS lastPlace
      FROM (${groups}) GROUP BY key, if(key = '', vals, [])
    )`,
    statement.parameters,
  );
  const { total, jobCount, first, last, tops, latest } = summary!;
  const byKey = new Map(
    latest.map(([, key, count, place]) => [key, { count, ref: encodePosition(positionOf(place)) }]),
  );
  const jobs = (await jobsByKey(reader, [...byKey.keys()])).map((found) => ({
    ...found,
    ...byKey.get(found.key)!,
  }));
  await addReruns(reader, jobs);
  const counts = (index: number): Count[] => tops[index]!.map(([value, count]) => ({ value, count }));
  return {
    pattern,
    count: total,
    jobCount,
    first: formatTime(BigInt(first)),
    last: formatTime(BigInt(last)),
    branches: counts(0),
    runners: counts(1),
    repositories: counts(2),
    jobs,
  };
}
