// Ships the common line, stamped and standing alone, through the hot loop. It stops at any other line, which the
// plain path then takes.
import { SEVERITY } from '../common/record.ts';
import { CONTEXT_MARK } from '../common/run-context.ts';
import { KIB } from '../common/units.ts';
import { severityOf } from '../pipeline/severity.ts';
import { mayStartTrace } from '../pipeline/stack-trace.ts';
import { type Cursor, isEchoedScript, NEWLINE } from '../runner/page.ts';
import { SECOND, STAMP_BYTES, stampTime } from '../runner/stamp.ts';
import { type Batch, fieldHeader, HEADER_BYTES } from './batch.ts';
import { BODY_AT, encodeLines, LOG_RECORD, run, second } from './hot-loop.ts';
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

/** Gives the latest record, a suspect, its severity. Returns false if its line needs the plain path. */
function judgeSuspect(page: Buffer, joinsTraces: boolean, { bytes, view }: Batch, tally: Tally): boolean {
  const start = run.latestFrom + STAMP_BYTES;
  const text = bytes.toString('utf8', run.latestRecord + BODY_AT, run.latestBodyEnd);
  if (text.startsWith(CONTEXT_MARK)) return false;
  if (page[start] === ESCAPE && isEchoedScript(page.toString('latin1', start, start + 12))) return true;
  if (joinsTraces && mayStartTrace(text)) return false;
  const severity = severityOf(text);
  if (severity === SEVERITY.info) return true;
  const fields = SEVERITY_FIELDS[severity]!;
  run.record -= SEVERITY_FIELDS[SEVERITY.info]!.length;
  bytes.set(fields, run.record);
  run.record += fields.length;
  view.setInt32(
    run.latestRecord,
    fieldHeader(LOG_RECORD, run.record - run.latestRecord - HEADER_BYTES),
    true,
  );
  tally.countSeverity(severity);
  return true;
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

  const source = new DataView(page.buffer, page.byteOffset, page.length);
  run.from = from;
  run.record = batch.length;
  run.line = line;
  for (;;) {
    const before = run.line;
    const isSuspect = encodeLines(
      source,
      lastNewline,
      batch.bytes,
      batch.view,
      labels.tail,
      labels.lineFromEnd,
    );
    if (run.line === before) break;
    if (enterSecond(page, run.from, origin) && (!isSuspect || judgeSuspect(page, joinsTraces, batch, tally)))
      continue;
    // The latest line does not stand alone after all.
    run.from = run.latestFrom;
    run.record = run.latestRecord;
    run.line--;
    break;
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
