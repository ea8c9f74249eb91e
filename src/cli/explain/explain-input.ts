// Reads a log as people save it, in bounded memory, and finds its failure.
import { StringDecoder } from 'node:string_decoder';
import { StepLog, type JobFailure } from '../../analysis/failures/step-log.ts';
import { UsageError } from '../../common/errors.ts';
import { withoutColours } from '../../runner/page.ts';
import { STAMP_BYTES } from '../../runner/stamp.ts';

/** The rest of a longer line is passed over. */
const MAX_LINE = 64 * 1024;
/** So much of the start decides the encoding, and whether the file is text. */
const HEAD_BYTES = 4096;
const MAX_CONTROL_SHARE = 0.1;

const ARCHIVES = [
  ['504b0304', 'a zip archive. Unpack it, and name the log of one job'],
  ['1f8b', 'compressed with gzip. Pipe it through gunzip'],
] as const;

/** A byte order mark can come first, which PowerShell's pipes turn into three other characters. */
const STAMP = /^[^\0-\x7f]{0,3}\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{7}Z ?/;
/** `gh run view --log` puts the job and the step first. */
const GH_COLUMNS = /^([^\t]{1,300})\t([^\t]{1,300})\t(?=[^\0-\x7f]{0,3}\d{4}-\d\d-\d\dT)/;
/** `gh` shows the escape character as `^[`. */
const SHOWN_COLOUR = /\^\[\[[\d;]{0,20}[mK]/g;

export interface LogFailure extends JobFailure {
  /** Only `gh run view` names the job. */
  job?: string;
}

type Decode = (bytes: Buffer) => string;

function decoderFor(head: Buffer, what: string): Decode {
  const archive = ARCHIVES.find(([magic]) => head.toString('hex', 0, 4).startsWith(magic));
  if (archive) throw new UsageError(`${what} is ${archive[1]}.`);
  const [first, second] = head;
  let encoding = 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && head[3] === 0)) encoding = 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && head[2] === 0)) encoding = 'utf-16be';
  // A stray NUL or a few bytes of another encoding do not make a log binary.
  const sample = new TextDecoder(encoding).decode(head.subarray(0, HEAD_BYTES), { stream: true });
  const controls = sample.match(/[\0-\x06\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
  const unreadable = controls ? (sample.match(/\ufffd/g)?.length ?? 0) : 0;
  if (controls + unreadable > MAX_CONTROL_SHARE * sample.length)
    throw new UsageError(`${what} is binary, and not a log. Give text in UTF-8 or UTF-16.`);
  if (encoding === 'utf-8') {
    const decoder = new StringDecoder();
    return (bytes) => decoder.write(bytes);
  }
  const decoder = new TextDecoder(encoding);
  return (bytes) => decoder.decode(bytes, { stream: true });
}

async function* textOf(chunks: AsyncIterable<Uint8Array>, what: string): AsyncGenerator<string> {
  let head = Buffer.alloc(0);
  let decode: Decode | undefined;
  for await (const chunk of chunks) {
    if (decode) yield decode(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
    else if ((head = Buffer.concat([head, chunk])).length >= HEAD_BYTES)
      yield (decode = decoderFor(head, what))(head).replace(/^\ufeff/, '');
  }
  if (!decode) yield decoderFor(head, what)(head).replace(/^\ufeff/, '');
}

/** Takes off what GitHub and `gh` add to each line, and keeps the jobs of a run apart. */
class RunLog {
  isEmpty = true;
  private log = new StepLog();
  private job?: string;
  /** The columns of the last line that had them. */
  private columns = '';
  private failure?: LogFailure;

  add(line: number, raw: string): void {
    let text = raw;
    if (this.columns && text.startsWith(this.columns)) text = text.slice(this.columns.length);
    else if (this.columns || line <= 2) text = this.withoutColumns(text);
    const stamp = text.length >= STAMP_BYTES - 1 && STAMP.exec(text);
    if (stamp) text = text.slice(stamp[0].length);
    if (this.columns) text = text.replace(SHOWN_COLOUR, '');
    text = withoutColours(text);
    if (this.isEmpty) this.isEmpty = !raw.trim();
    this.log.add(line, text);
  }

  private withoutColumns(text: string): string {
    const [columns, job] = GH_COLUMNS.exec(text) ?? [];
    if (!columns) return text;
    if (this.job !== undefined && job !== this.job) this.endJob();
    this.job = job;
    this.columns = columns;
    return text.slice(columns.length);
  }

  /** The first failed job so far. One that was cancelled, as a matrix does to the rest, gives way to any other. */
  endJob(): LogFailure | undefined {
    if (!this.failure || this.failure.kind === 'cancelled') {
      const found = this.log.explainJob();
      if (found && (!this.failure || found.kind !== 'cancelled')) this.failure = { ...found, job: this.job };
    }
    this.log = new StepLog();
    return this.failure;
  }
}

/** The failure in a log's bytes, or undefined if it shows none. `what` names the log in an error. */
export async function explainLog(
  chunks: AsyncIterable<Uint8Array>,
  what: string,
): Promise<LogFailure | undefined> {
  const log = new RunLog();
  let line = 1;
  let unfinished = '';
  for await (const text of textOf(chunks, what)) {
    let from = 0;
    for (let to; (to = text.indexOf('\n', from)) >= 0; from = to + 1, line++) {
      if (to > from || unfinished) log.add(line, unfinished + text.slice(from, to));
      unfinished = '';
    }
    if (unfinished.length < MAX_LINE) unfinished += text.slice(from);
    // A progress bar can redraw one line for hours, and then fail.
    const redrawn = unfinished.length >= MAX_LINE ? unfinished.lastIndexOf('\r') : -1;
    if (redrawn >= 0) {
      log.add(line, unfinished.slice(0, redrawn));
      unfinished = unfinished.slice(redrawn + 1);
    }
  }
  log.add(line, unfinished);
  if (log.isEmpty) throw new UsageError(`${what} is empty.`);
  return log.endJob();
}
