import { UsageError } from '../../common/errors.ts';
import { didYouMean } from '../../common/suggest.ts';
import { MAX } from '../../query/limits.ts';
import type { Answers } from '../../query/api/results.ts';
import { countBy, countJobsBy, histogram } from '../store/read/counts.ts';
import { explainJob } from '../store/read/explain.ts';
import { FAILURE_SORTS, listFailures } from '../store/read/failures.ts';
import { jobStatistics } from '../store/read/job-statistics.ts';
import { JOB_SORTS, jobDetail, listJobs } from '../store/read/jobs.ts';
import { stepLines } from '../store/read/lines.ts';
import type { Reader } from '../store/read/reader.ts';
import { context, search, tail } from '../store/read/records.ts';
import { findBranchFailure, findJobs, runDetail } from '../store/read/runs.ts';
import { seenBefore } from '../store/read/seen.ts';
import { type Download, downloadLog, readAround } from './logs.ts';
import {
  choiceOf,
  cursorOf,
  fieldsOf,
  type Given,
  limitOf,
  refOf,
  required,
  SELECTION,
  wholeOf,
  withSelection,
} from './parameters.ts';

export { Download } from './logs.ts';

interface Route<Answer = object> {
  parameters: string[];
  answer(reader: Reader, given: Given): Promise<Answer>;
}

const MAX_ATTEMPT = 1_000_000;

const NAMED_ROUTES: { [Name in keyof Answers]: Route<Answers[Name]> } & { log: Route<Download> } = {
  search: {
    parameters: [...SELECTION, 'limit', 'cursor'],
    answer: (reader, given) =>
      withSelection(
        reader,
        given,
        (selection) => search(reader, selection, limitOf(given, 100, MAX.records), cursorOf(given)),
        ({ records }) => records.length === 0,
      ),
  },
  tail: {
    parameters: [...SELECTION, 'limit', 'cursor'],
    answer: (reader, given) =>
      withSelection(reader, given, (selection) =>
        tail(reader, selection, limitOf(given, MAX.records, MAX.records), cursorOf(given)),
      ),
  },
  histogram: {
    parameters: SELECTION,
    answer: (reader, given) => withSelection(reader, given, (selection) => histogram(reader, selection)),
  },
  counts: {
    parameters: [...SELECTION, 'by', 'limit'],
    answer: (reader, given) =>
      withSelection(
        reader,
        given,
        (selection) => countBy(reader, selection, fieldsOf(given), limitOf(given, 100, MAX.values)),
        ({ fields }) => fields[0]!.values.length === 0,
      ),
  },
  context: {
    parameters: ['ref', 'lines'],
    answer: (reader, given) => context(reader, refOf(given), wholeOf(given, 'lines', 0, MAX.context) ?? 5),
  },
  seen: {
    parameters: ['ref'],
    answer: (reader, given) => seenBefore(reader, refOf(given)),
  },
  jobs: {
    parameters: [...SELECTION, 'sort', 'order', 'limit', 'cursor'],
    answer(reader, given) {
      const request = {
        sort: choiceOf(given, 'sort', JOB_SORTS),
        ascending: choiceOf(given, 'order', { desc: true, asc: true }) === 'asc',
        limit: limitOf(given, 100, MAX.jobs),
        cursor: given.cursor,
      };
      return withSelection(
        reader,
        given,
        (selection) => listJobs(reader, selection, request),
        ({ total }) => total === 0,
      );
    },
  },
  'job-counts': {
    parameters: [...SELECTION, 'by', 'limit'],
    answer: (reader, given) =>
      withSelection(reader, given, (selection) =>
        countJobsBy(reader, selection, fieldsOf(given), limitOf(given, 100, MAX.values)),
      ),
  },
  'job-statistics': {
    parameters: [...SELECTION, 'limit'],
    answer: (reader, given) =>
      withSelection(reader, given, (selection) =>
        jobStatistics(reader, selection, limitOf(given, 50, MAX.jobs)),
      ),
  },
  failures: {
    parameters: [...SELECTION, 'sort', 'limit'],
    answer: (reader, given) =>
      withSelection(
        reader,
        given,
        (selection) =>
          listFailures(
            reader,
            selection,
            limitOf(given, 100, MAX.jobs),
            choiceOf(given, 'sort', FAILURE_SORTS),
          ),
        ({ total }) => total === 0,
      ),
  },
  run: {
    parameters: ['run', 'repo', 'attempt'],
    answer: (reader, given) =>
      runDetail(
        reader,
        required(given, 'run'),
        given.repo || undefined,
        wholeOf(given, 'attempt', 1, MAX_ATTEMPT),
      ),
  },
  find: {
    parameters: ['target', 'branch', 'repo'],
    answer(reader, { target, branch, repo }) {
      if (target && !branch && !repo) return findJobs(reader, target);
      if (branch && !target) return findBranchFailure(reader, branch, repo || undefined);
      throw new UsageError('Give either target, or branch and perhaps repo.');
    },
  },
  job: {
    parameters: ['job'],
    answer: (reader, given) => jobDetail(reader, required(given, 'job')),
  },
  explain: {
    parameters: ['job'],
    answer: (reader, given) => explainJob(reader, required(given, 'job')),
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
  around: { parameters: ['job', 'step', 'line', 'before', 'after'], answer: readAround },
  log: { parameters: ['job', 'step', 'timestamps'], answer: downloadLog },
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
