import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  failureAttributes,
  MAX_STEP_BYTES,
  type StepEnd,
  stepThatFailedJob,
  type FailedStep,
  type Failure,
} from '../../../analysis/failures/failure.ts';
import { FIELDS } from '../../../query/fields.ts';
import { MAX } from '../../../query/limits.ts';
import type { JobFailure, Step } from '../../../query/api/results.ts';
import { stepsOf } from '../read/steps.ts';
import { readLines, type StepPlace } from '../read/lines.ts';
import type { Position } from '../read/position.ts';
import type { Reader } from '../read/reader.ts';
import type { Row } from '../read/records.ts';
import { FAILURE } from '../tables/record.ts';
import { DAY_NS } from '../tables/schema.ts';
import type { JobRow } from './job-index.ts';

const MAX_FAILED_STEPS = 5;
const MAX_PAGES = 10;

type Explained = FailedStep & { step?: Step };

/** A step's last lines, as pages in their order. */
async function lastPages(reader: Reader, place: StepPlace): Promise<Row[][]> {
  const pages: Row[][] = [];
  let after: Position | undefined;
  for (let bytes = 0, more = true; more && bytes < MAX_STEP_BYTES && pages.length < MAX_PAGES;) {
    const page = await readLines(reader, place, { direction: 'DESC', limit: MAX.lines, after });
    pages.unshift(page.rows.reverse());
    bytes += page.rows.reduce((sum, { text }) => sum + text.length, 0);
    ({ last: after, more } = page);
  }
  return pages;
}

async function explainStep(reader: Reader, place: StepPlace, end: StepEnd): Promise<Failure> {
  const { StepLog } = await import('../../../analysis/failures/step-log.ts');
  const log = new StepLog();
  let next = 1;
  for (const rows of await lastPages(reader, place)) {
    for (const { position, text } of rows) {
      const line = position.line || next;
      log.add(line, text);
      next = line + text.split('\n').length;
    }
    await nextTurn();
  }
  return log.explain(end);
}

/** With `continue-on-error`, a step that failed is said to have succeeded. The runner's error at its end tells. */
async function toleratedFailures(reader: Reader, job: StepPlace, steps: Step[]): Promise<Explained[]> {
  const explained: Explained[] = [];
  for (const step of steps
    .filter(({ result, errors }) => result === 'success' && errors > 0)
    .slice(-MAX_FAILED_STEPS)) {
    const place = { ...job, step: step.id };
    const { rows } = await readLines(reader, place, { direction: 'DESC', limit: 1 });
    if (rows[0]?.text.startsWith('##[error]'))
      explained.push({ step, tolerated: true, failure: await explainStep(reader, place, 'failed') });
  }
  return explained;
}

/** The steps that may have ended the job. Without one, the lines of no step may tell. */
function suspects(steps: Step[], jobResult: string): Step[] {
  const named = steps.filter(({ id }) => id);
  const unfinished = named.filter(({ result }) => !result || result === 'error');
  if (jobResult === 'error' && unfinished.length > 0) return unfinished;
  const alike = named.filter(({ result }) => result === jobResult);
  const unsuccessful = named.filter(({ result }) => result !== 'success' && result !== 'skip');
  return alike.length > 0 ? alike : unsuccessful;
}

/** Works out why a job did not succeed from its stored lines, where its shipper did not say. */
export async function failureFromLines(
  anyReader: Reader,
  { key, result, first, last, labels }: JobRow,
): Promise<JobFailure> {
  // Whoever may see the job sees its failure, so that must come from no other repository's lines.
  const reader = anyReader.within(labels[FIELDS.repo] ?? '');
  // Times that come from events alone need not cover every line.
  const period = {
    since: BigInt(first) > DAY_NS ? BigInt(first) - DAY_NS : 0n,
    until: BigInt(last) + DAY_NS,
  };
  const all = await stepsOf(reader, key, period);
  const steps = suspects(all, result).slice(0, MAX_FAILED_STEPS);
  const end = result === 'error' ? 'runner-died' : result === 'cancellation' ? 'cancelled' : 'failed';
  const explained: Explained[] = [];
  for (const step of steps.length > 0 ? steps : [undefined]) {
    const failure = await explainStep(reader, { job: key, step: step?.id ?? '', period }, end);
    explained.push({ step, failure });
  }
  if (steps[0] && explained[0]!.failure.onlyReports)
    explained.unshift(
      ...(await toleratedFailures(reader, { job: key, period }, all.slice(0, all.indexOf(steps[0])))),
    );
  const { step, failure } = stepThatFailedJob(explained) ?? explained[0]!;
  const attributes = failureAttributes(failure);
  return {
    summary: String(attributes[FAILURE.summary]),
    excerpt: String(attributes[FAILURE.excerpt] ?? ''),
    kind: failure.kind,
    fingerprint: failure.fingerprint,
    step: step && { id: step.id, name: step.name },
    line: step && failure.cause[0]?.line,
  };
}
