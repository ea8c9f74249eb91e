import { UsageError } from '../../common/errors.ts';
import { didYouMean } from '../../common/suggest.ts';
import { MAX, parseWhole } from '../../query/limits.ts';
import { parseQuery } from '../../query/parse.ts';
import type { Answers } from '../../query/results.ts';
import { parsePeriod } from '../../query/time.ts';
import { countBy, histogram } from '../store/read/counts.ts';
import { jobDetail, listJobs } from '../store/read/jobs.ts';
import { decodePosition, type Position } from '../store/read/position.ts';
import type { Reader, Selection } from '../store/read/reader.ts';
import { context, search, stepLines, tail } from '../store/read/records.ts';
import { seenBefore } from '../store/read/seen.ts';

type Given = Partial<Record<string, string>>;

interface Route<Answer = object> {
  parameters: string[];
  answer(reader: Reader, given: Given): Promise<Answer>;
}

const SELECTION = ['q', 'since', 'until'];

function selectionOf({ q = '', since, until }: Given): Selection {
  return { query: parseQuery(q), ...parsePeriod(since, until) };
}

function required(given: Given, name: string): string {
  const value = given[name];
  if (!value) throw new UsageError(`The parameter ${name} is missing.`);
  return value;
}

function limitOf({ limit }: Given, usual: number, max: number): number {
  return limit ? parseWhole(limit, 'limit', 1, max) : usual;
}

function fieldsOf(given: Given): string[] {
  const fields = required(given, 'by').split(',');
  if (fields.length > MAX.fields) throw new UsageError(`by names more than ${MAX.fields} fields.`);
  return fields;
}

const cursorOf = ({ cursor }: Given): Position | undefined =>
  cursor ? decodePosition(cursor, 'The cursor') : undefined;
const refOf = (given: Given): Position => decodePosition(required(given, 'ref'), 'The ref');

const NAMED_ROUTES: { [Name in keyof Answers]?: Route<Answers[Name]> } = {
  search: {
    parameters: [...SELECTION, 'limit', 'cursor'],
    answer: (reader, given) =>
      search(reader, selectionOf(given), limitOf(given, 100, MAX.records), cursorOf(given)),
  },
  tail: {
    parameters: [...SELECTION, 'limit', 'cursor'],
    answer: (reader, given) =>
      tail(reader, selectionOf(given), limitOf(given, MAX.records, MAX.records), cursorOf(given)),
  },
  histogram: {
    parameters: SELECTION,
    answer: (reader, given) => histogram(reader, selectionOf(given)),
  },
  counts: {
    parameters: [...SELECTION, 'by', 'limit'],
    answer: (reader, given) =>
      countBy(reader, selectionOf(given), fieldsOf(given), limitOf(given, 100, MAX.values)),
  },
  jobs: {
    parameters: [...SELECTION, 'limit'],
    answer: async (reader, given) => {
      const jobs = await listJobs(reader, selectionOf(given), limitOf(given, 100, MAX.jobs));
      return { jobs, total: jobs.length };
    },
  },
  job: {
    parameters: ['job'],
    answer: (reader, given) => jobDetail(reader, required(given, 'job')),
  },
  lines: {
    parameters: ['job', 'step', 'limit', 'cursor'],
    answer: (reader, given) =>
      stepLines(
        reader,
        required(given, 'job'),
        given.step ?? '',
        limitOf(given, MAX.lines, MAX.lines),
        cursorOf(given),
      ),
  },
  context: {
    parameters: ['ref', 'lines'],
    answer: (reader, given) =>
      context(reader, refOf(given), parseWhole(given.lines ?? '5', 'lines', 0, MAX.context)),
  },
  seen: {
    parameters: ['ref'],
    answer: (reader, given) => seenBefore(reader, refOf(given)),
  },
};

export const ROUTES = new Map<string, Route>(
  Object.entries(NAMED_ROUTES).map(([name, route]) => [`/api/v1/${name}`, route]),
);

/** A misspelt parameter is refused, since ignoring it would give a wrong answer that looks right. */
export function answer(route: Route, reader: Reader, query: URLSearchParams): Promise<object> {
  for (const name of query.keys()) {
    if (route.parameters.includes(name)) continue;
    const hint = didYouMean(name, route.parameters) || ` There are ${route.parameters.join(', ')}.`;
    throw new UsageError(`There is no parameter "${name}".${hint}`);
  }
  return route.answer(reader, Object.fromEntries(query));
}
