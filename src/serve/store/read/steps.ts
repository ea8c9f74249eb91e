import { UsageError } from '../../../common/errors.ts';
import { foldCase } from '../../../query/ast.ts';
import { NO_STEP } from '../../../query/api/client.ts';
import { ATTRIBUTES, FIELDS, severitiesOf } from '../../../query/fields.ts';
import type { JobFailure, Step } from '../../../query/api/results.ts';
import { formatTime } from '../../../query/time.ts';
import { numberOf } from '../jobs/job-index.ts';
import type { Period } from '../tables/table.ts';
import type { Reader } from './reader.ts';

const MAX_STEPS = 2000;
const MAX_STEPS_NAMED = 30;
const SUMMARY_START = 60;

type StepRow = Record<'stepKey' | 'title' | 'place' | 'first' | 'last' | 'outcome' | 'seconds', string> &
  Record<'lineCount' | 'errorCount', number>;

/** A job's steps in their order, and last the lines that belong to none. */
export async function stepsOf(reader: Reader, key: string, period?: Period): Promise<Step[]> {
  const { table } = reader;
  const { job, step, time, event, severity } = table.columns;
  const { statement, where } = reader.begin(period, { withPreviews: true });
  const own = (attribute: string): string => `toString(${table.ownAttribute(statement, attribute)})`;
  const latest = (attribute: string): string =>
    `argMax(${own(attribute)}, (${own(attribute)} != '', ${time}))`;
  const isLine = `${event} = ''`;
  const rows = await reader.select<StepRow>(
    `SELECT ${step} AS stepKey, ${latest(FIELDS.step)} AS title, ${latest(ATTRIBUTES.stepNumber)} AS place,
      toString(min(${time})) AS first, toString(max(${time})) AS last,
      ${latest(ATTRIBUTES.stepResult)} AS outcome, ${latest(ATTRIBUTES.stepDuration)} AS seconds,
      ${table.count(isLine)} AS lineCount,
      ${table.count(`${isLine} AND ${severity} >= ${severitiesOf('error').min}`)} AS errorCount
    FROM ${table.name} WHERE ${where} AND ${job} = ${statement.bind(key)}
    GROUP BY stepKey HAVING stepKey != '' OR lineCount > 0
    ORDER BY stepKey = '', min(${time}), toUInt32OrZero(place) LIMIT ${MAX_STEPS}`,
    statement.parameters,
  );
  // A quiet step is known by its previews alone, and perhaps without its id, until a line of it comes.
  const isStandIn = (row: StepRow): boolean =>
    row.stepKey.startsWith('#') &&
    !row.lineCount &&
    !row.outcome &&
    rows.some((other) => other !== row && other.title === row.title && other.last >= row.first);
  const steps = rows
    .filter((row) => !isStandIn(row))
    .map((row) => ({
      id: row.stepKey,
      name: row.title,
      number: numberOf(row.place),
      start: formatTime(BigInt(row.first)),
      end: formatTime(BigInt(row.last)),
      result: row.outcome || undefined,
      duration: numberOf(row.seconds),
      lines: row.lineCount,
      errors: row.errorCount,
    }));
  // The events of imported steps have whole seconds, which do not order the steps within one.
  const imported = steps.filter(({ id, number }) => id.startsWith('#') && number !== undefined);
  const inOrder = imported.toSorted((one, other) => one.number! - other.number!);
  return steps.map((each) => (imported.includes(each) ? inOrder.shift()! : each));
}

/** The step that printed a failure's summary. With `continue-on-error`, its event does not bear the failure. */
export async function stepThatPrinted(
  reader: Reader,
  key: string,
  { summary, line }: JobFailure,
): Promise<JobFailure['step']> {
  if (!line) return undefined;
  const { table } = reader;
  const { columns } = table;
  const { statement, where } = reader.begin();
  const start = [...summary.replace(/^Error: |…$/g, '')].slice(0, SUMMARY_START).join('');
  const [found] = await reader.select<{ id: string; name: string }>(
    `SELECT ${columns.step} AS id, toString(${table.ownAttribute(statement, FIELDS.step)}) AS name FROM ${table.name}
    WHERE ${where} AND ${columns.job} = ${statement.bind(key)} AND id != '' AND ${columns.line} BETWEEN 1 AND ${line}
      AND ${columns.line} + countSubstrings(${columns.body}, '\\n') >= ${line}
    ORDER BY position(${columns.body}, ${statement.bind(start)}) > 0 DESC, ${columns.severity} DESC, ${columns.time} DESC LIMIT 1`,
    statement.parameters,
  );
  return found;
}

/** The step that has this id, number or name. */
export function stepNamed(steps: Step[], text: string): Step {
  const found =
    steps.find(({ id }) => id === (text === NO_STEP ? '' : text)) ??
    steps.find(({ number }) => String(number) === text) ??
    steps.find(({ name }) => foldCase(name) === foldCase(text));
  if (found) return found;
  const names = steps.flatMap(({ id, name }) => (id ? [JSON.stringify(name)] : [])).slice(0, MAX_STEPS_NAMED);
  throw new UsageError(`The job has no such step.${names.length > 0 ? ` It has ${names.join(', ')}.` : ''}`);
}
