// The routes that read a job's log by a step's id, number or name.
import { UsageError } from '../../common/errors.ts';
import { parseSwitch } from '../../common/units.ts';
import { FIELDS } from '../../query/fields.ts';
import { MAX } from '../../query/limits.ts';
import type { LinesAround } from '../../query/api/results.ts';
import { jobDetail } from '../store/read/jobs.ts';
import { linesAround, logText } from '../store/read/lines.ts';
import { NotFoundError, type Reader } from '../store/read/reader.ts';
import { stepNamed } from '../store/read/steps.ts';
import { type Given, required, wholeOf } from './parameters.ts';

const USUAL_LINES = 20;
const MAX_LINE = 2 ** 32 - 1;
const MAX_NAME_LENGTH = 120;

/** An answer that is a text file, which is sent while it is read. */
export class Download {
  /** It needs no escaping in a header. */
  readonly name: string;
  readonly text: AsyncIterable<string>;

  constructor(title: string, text: AsyncIterable<string>) {
    const words = title.match(/[a-z\d_]+/gi) ?? ['job'];
    this.name = `${words.join('-').slice(0, MAX_NAME_LENGTH)}.log`;
    this.text = text;
  }
}

export async function downloadLog(reader: Reader, given: Given): Promise<Download> {
  const withTimes = parseSwitch(given.timestamps || 'false', 'timestamps');
  const { job, steps } = await jobDetail(reader, required(given, 'job'));
  const step = given.step ? stepNamed(steps, given.step) : undefined;
  const title = [FIELDS.repo, FIELDS.run, FIELDS.job].map((name) => job.attributes[name]);
  return new Download(
    [...title, step?.name].join(' '),
    logText(reader, { job: job.key, step: step?.id }, withTimes),
  );
}

export async function readAround(reader: Reader, given: Given): Promise<LinesAround> {
  const line = wholeOf(given, 'line', 1, MAX_LINE);
  const before = wholeOf(given, 'before', 0, MAX.records) ?? USUAL_LINES;
  const after = wholeOf(given, 'after', 0, MAX.records) ?? USUAL_LINES;
  const { job, steps } = await jobDetail(reader, required(given, 'job'));
  const failed = steps.find(({ id }) => id === job.failure?.step?.id);
  const printing = steps.filter(({ lines }) => lines > 0);
  if (line !== undefined && !given.step && !failed && printing.length > 1)
    throw new UsageError('Lines are numbered within a step, so give the step too.');
  const step = given.step
    ? stepNamed(steps, given.step)
    : (failed ?? printing.findLast(({ id }) => id) ?? printing[0]);
  if (!step) throw new NotFoundError('The job has no lines.');
  const cause = step === failed ? job.failure?.line : undefined;
  return linesAround(reader, job.key, step, { line: line ?? cause, before, after });
}
