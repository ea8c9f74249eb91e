// Ships the common line, stamped and standing alone, through the hot loop. It stops at any other line, which the
// plain path then takes.
import { SEVERITY } from '../common/record.ts';
import { CONTEXT_MARK } from '../common/run-context.ts';
import { KIB } from '../common/units.ts';
import { Cues } from '../pipeline/cues.ts';
import { severityOf } from '../pipeline/severity.ts';
import { mayStartTrace } from '../pipeline/stack-trace.ts';
import { FRAME_REACH } from '../pipeline/trace-formats.ts';
import { type Cursor, isEchoedScript, NEWLINE } from '../runner/page.ts';
import { SECOND, STAMP_BYTES, stampTime } from '../runner/stamp.ts';
import { type Batch, fieldHeader, HEADER_BYTES } from './batch.ts';
import {
  BODY_AT,
  CUE,
  encodeLines,
  FRAME,
  LOG_RECORD,
  MAX_WORDS,
  OPENING,
  run,
  second,
  words,
} from './hot-loop.ts';
import { type LineLabels, MAX_FAST_LINE, SEVERITY_FIELDS } from './line-labels.ts';
import type { Tally } from './tally.ts';

const ESCAPE = 0x1b;
/** No more than the batch's slack, since a line is copied before its length is known. */
const MAX_RUN_BYTES = 288 * KIB;

let currentSecond = NaN;

/** Makes the second of the stamp at `at` the hot loop's. Returns false if there is no stamp. */
function enterSecond(page: Buffer, at: number, origin: number): boolean {
  const whole = Math.floor(stampTime(page, at, origin) / SECOND);
  if (whole === currentSecond) return true;
  if (Number.isNaN(whole)) return false;
  const nanos = BigInt((currentSecond = whole)) * 1_000_000_000n;
  for (let word = 0; word < 5; word++) second[word] = page.readInt32LE(at + 4 * word);
  second[5] = Number(BigInt.asIntN(32, nanos));
  second[6] = Number(nanos >> 32n);
  return true;
}

/** A line to go back to, with the counts as they were before it. */
interface Mark {
  from: number;
  record: number;
  line: number;
  errors: number;
  warnings: number;
}

function markLatest({ errors, warnings }: Tally): Mark {
  return { from: run.latestFrom, record: run.latestRecord, line: run.line - 1, errors, warnings };
}

/** Undefined if the latest line has more than the hot loop could keep. */
function latestCues(): Cues | undefined {
  if (run.wordCount >= MAX_WORDS) return undefined;
  const cues = new Cues();
  for (let index = 0; index < run.wordCount; index++) cues.add(words[index]!);
  return cues;
}

function setLatestSeverity(severity: number, { bytes, view }: Batch): void {
  const fields = SEVERITY_FIELDS[severity]!;
  run.record -= SEVERITY_FIELDS[SEVERITY.info]!.length;
  bytes.set(fields, run.record);
  run.record += fields.length;
  view.setInt32(
    run.latestRecord,
    fieldHeader(LOG_RECORD, run.record - run.latestRecord - HEADER_BYTES),
    true,
  );
}

/** Runs the hot loop, and judges each line that it stops at. Returns the line that the plain path must start from. */
function encodeRun(
  page: Buffer,
  lastNewline: number,
  origin: number,
  labels: LineLabels,
  joinsTraces: boolean,
  batch: Batch,
  tally: Tally,
): Mark | undefined {
  const source = new DataView(page.buffer, page.byteOffset, page.length);
  // An error that has been encoded alone, though a frame may yet follow and make it the head of a stack trace.
  let head: Mark | undefined;
  for (;;) {
    const before = run.line;
    const stopAt = CUE | OPENING | (head ? FRAME : 0);
    const signs = encodeLines(source, lastNewline, batch, labels, stopAt);
    if (head && run.line - 1 > head.line + FRAME_REACH) head = undefined;
    if (run.line === before) return head;
    if ((head && signs & FRAME) || !enterSecond(page, run.from, origin)) return head ?? markLatest(tally);
    const cues = latestCues();
    if (cues && !cues.any && (signs & OPENING) === 0) continue;

    const start = run.latestFrom + STAMP_BYTES;
    const text = batch.bytes.toString('utf8', run.latestRecord + BODY_AT, run.latestBodyEnd);
    if (text.startsWith(CONTEXT_MARK)) return head ?? markLatest(tally);
    if (page[start] === ESCAPE && isEchoedScript(page.toString('latin1', start, start + 12))) {
      if (head) return head;
      continue;
    }
    const startsTrace = joinsTraces && cues?.trace !== false && mayStartTrace(text);
    if (startsTrace === true) return head ?? markLatest(tally);
    if (startsTrace) head = markLatest(tally);
    const severity = severityOf(text, cues);
    if (severity === SEVERITY.info) continue;
    setLatestSeverity(severity, batch);
    tally.countSeverity(severity);
  }
}

/** Encodes lines of `page`, which must be valid UTF-8, from `from` on. Returns where it stopped. */
export function encodeCommonLines(
  page: Buffer,
  from: number,
  cursor: Cursor,
  labels: LineLabels,
  joinsTraces: boolean,
  batch: Batch,
  tally: Tally,
): number {
  // A line is known to stand alone only when the next one's stamp is in sight.
  const reach = Math.min(page.length - STAMP_BYTES - 1, from + MAX_RUN_BYTES);
  const lastNewline = reach > from + STAMP_BYTES ? page.lastIndexOf(NEWLINE, reach) : -1;
  const { origin, line } = cursor;
  if (lastNewline < from || line > MAX_FAST_LINE - MAX_RUN_BYTES || !enterSecond(page, from, origin))
    return from;

  run.from = from;
  run.record = batch.length;
  run.line = line;
  const back = encodeRun(page, lastNewline, origin, labels, joinsTraces, batch, tally);
  if (back) {
    ({ from: run.from, record: run.record, line: run.line } = back);
    ({ errors: tally.errors, warnings: tally.warnings } = back);
  }

  if (run.line === line) return from;
  tally.lines += run.line - line;
  batch.records += run.line - line;
  batch.length = run.record;
  batch.streams[labels.stem] = run.line - 1;
  cursor.line = run.line;
  cursor.time = stampTime(page, Math.max(from, page.lastIndexOf(NEWLINE, run.from - 2) + 1), origin);
  return run.from;
}
