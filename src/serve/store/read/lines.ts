// The lines of a step or a job, in the order of its log.
import type { Line, LinePage, LinesAround, Step } from '../../../query/api/results.ts';
import { formatTime } from '../../../query/time.ts';
import { MAX } from '../../../query/limits.ts';
import type { Period, Statement } from '../tables/table.ts';
import { BY_LINE, BY_TIME, encodePosition, type Position } from './position.ts';
import { previewOf } from './previews.ts';
import type { Reader } from './reader.ts';
import { readPage, type Row } from './records.ts';

const PART = 'github.log.part';

export interface StepPlace {
  job: string;
  /** Empty for the lines of no step. Without it, the place is the whole job. */
  step?: string;
  period?: Period;
}

interface LineRequest {
  direction: 'ASC' | 'DESC';
  limit: number;
  after?: Position;
  /** A comparison that the line's number must pass. */
  line?: string;
  select?: (statement: Statement) => string[];
}

export function readLines(
  reader: Reader,
  { job, step, period }: StepPlace,
  { line, ...request }: LineRequest,
): ReturnType<typeof readPage> {
  const { columns } = reader.table;
  return readPage(reader, {
    ...request,
    selection: period,
    conditions: (statement) => [
      `${columns.job} = ${statement.bind(job)}`,
      `${columns.event} = ''`,
      ...(step === undefined ? [] : [`${columns.step} = ${statement.bind(step)}`]),
      ...(line === undefined ? [] : [`${columns.line} ${line}`]),
    ],
    order: step ? BY_LINE : BY_TIME,
  });
}

function lineOf({ position, level, text }: Row): Line {
  return {
    ref: encodePosition(position),
    line: position.line,
    time: formatTime(BigInt(position.time)),
    severity: level,
    body: text,
  };
}

/** A step's lines in order, without their attributes. */
export async function stepLines(
  reader: Reader,
  job: string,
  step: string,
  limit: number,
  after?: Position,
): Promise<LinePage> {
  const {
    rows,
    last = after,
    more,
  } = await readLines(reader, { job, step }, { direction: 'ASC', limit, after });
  const preview = more || !step ? undefined : await previewOf(reader, job, step);
  return { lines: rows.map(lineOf), next: last && encodePosition(last), more, preview };
}

/** The record that holds a line, or else the step's last, with so many records before and after it. */
export async function linesAround(
  reader: Reader,
  job: string,
  { id, name, number }: Step,
  { line, before, after }: { line?: number; before: number; after: number },
): Promise<LinesAround> {
  const place = { job, step: id };
  const upTo = await readLines(reader, place, {
    direction: 'DESC',
    limit: before + 1,
    line: line === undefined ? undefined : `<= ${line}`,
  });
  const beyond =
    line === undefined
      ? { rows: [], more: false }
      : await readLines(reader, place, { direction: 'ASC', limit: after, line: `> ${line}` });
  return {
    step: { id, name, number },
    lines: [...upTo.rows.reverse(), ...beyond.rows].map(lineOf),
    moreBefore: upTo.more,
    moreAfter: beyond.more,
  };
}

/** A log's text, a page at a time. Timestamps are written as in GitHub's own logs. */
export async function* logText(reader: Reader, place: StepPlace, withTimes: boolean): AsyncGenerator<string> {
  const select = (statement: Statement): string[] => [
    `toUInt32OrZero(${reader.table.ownAttribute(statement, PART)}) AS part`,
  ];
  let isFirst = true;
  for (let after: Position | undefined, more = true; more;) {
    const page = await readLines(reader, place, { direction: 'ASC', limit: MAX.lines, after, select });
    let text = '';
    for (const { position, text: body, part } of page.rows) {
      // The parts of a long line are put together again.
      if (isFirst || part === 0) {
        const stamp = withTimes ? `${formatTime(BigInt(position.time)).slice(0, -3)}Z ` : '';
        text += (isFirst ? '' : '\n') + stamp;
      }
      text += body;
      isFirst = false;
    }
    yield text;
    ({ last: after, more } = page);
  }
  if (!isFirst) yield '\n';
}
