// Ships the common line, stamped and standing alone, through the hot loop. It stops at any other line, which the
// plain path then takes.
import { isUtf8 } from 'node:buffer';
import { SEVERITY } from '../../common/record.ts';
import { CONTEXT_MARK } from '../../common/run-context.ts';
import { FoundLiterals } from '../../analysis/severity/prefilter.ts';
import { severityOf } from '../../analysis/severity/severity.ts';
import { mayStartTrace } from '../../analysis/stack-traces/stack-trace.ts';
import { FRAME_REACH } from '../../analysis/stack-traces/trace-formats.ts';
import { type Cursor, isEchoedScript, NEWLINE } from '../../runner/page.ts';
import { SECOND, STAMP_BYTES, stampTime } from '../../runner/stamp.ts';
import { type Batch, MAX_REQUEST_BYTES, writeHeader } from './batch.ts';
import { type HotLoop, hotLoop } from './hot-loop/instance.ts';
import * as layout from './hot-loop/layout.ts';
import { type LineLabels, MAX_FAST_LINE, SEVERITY_FIELDS } from './line-labels.ts';
import type { Counters } from './counters.ts';

const { BODY_AT, CUE, FRAME, INPUT, MAX_INPUT_BYTES, OPENING, STANDS_ALONE } = layout;
// Places in the loop's `words`.
const FROM = layout.FROM / 4;
const RECORD = layout.RECORD / 4;
const LINE = layout.LINE / 4;
const LATEST_FROM = layout.LATEST_FROM / 4;
const LATEST_RECORD = layout.LATEST_RECORD / 4;
const LATEST_BODY_END = layout.LATEST_BODY_END / 4;
const MEANINGS = layout.MEANINGS / 4;

const ESCAPE = 0x1b;
const INFO_FIELDS_BYTES = SEVERITY_FIELDS[SEVERITY.info]!.length;

/** A line to go back to, with the counts as they were before it. */
interface Mark {
  from: number;
  record: number;
  line: number;
  errors: number;
  warnings: number;
}

let currentSecond = NaN;
const cues = new FoundLiterals();

/** Works on one chunk of a page. The loop has room for one, so only the newest of these may be used. */
export class FastPath {
  readonly #loop = hotLoop() as HotLoop;
  readonly #page: Buffer;
  readonly #cursor: Cursor;
  readonly #joinsTraces: boolean;
  readonly #counters: Counters;
  /** The end of the last line that the loop may take. */
  readonly #lastNewline: number;

  constructor(chunk: Buffer, cursor: Cursor, joinsTraces: boolean, counters: Counters) {
    const page = (this.#page = chunk.subarray(0, MAX_INPUT_BYTES));
    this.#cursor = cursor;
    this.#joinsTraces = joinsTraces;
    this.#counters = counters;
    // A line is known to stand alone only when the next one's stamp is in sight.
    const last = page.length > STAMP_BYTES ? page.lastIndexOf(NEWLINE, page.length - STAMP_BYTES - 1) : -1;
    this.#lastNewline = this.#loop && last > 0 && isUtf8(page.subarray(0, last)) ? last : -1;
    if (this.#lastNewline > 0) this.#loop.bytes.set(page, INPUT);
  }

  /** Encodes lines from `from` on, and moves the cursor. Returns where it stopped. */
  encode(from: number, labels: LineLabels, batch: Batch): number {
    const cursor = this.#cursor;
    const { line } = cursor;
    if (from >= this.#lastNewline || !this.#canWrite(labels, batch) || !this.#enterSecond(from)) return from;
    const { bytes, words } = this.#loop;
    const request = batch.bytes.byteOffset;
    bytes.set(labels.tail, layout.TAIL);
    words[FROM] = INPUT + from;
    words[RECORD] = request + batch.length;
    words[LINE] = line;
    const back = this.#run(labels, request + MAX_REQUEST_BYTES);
    const end = back ?? { from: words[FROM], record: words[RECORD], line: words[LINE] };
    if (back) ({ errors: this.#counters.errors, warnings: this.#counters.warnings } = back);
    if (end.line === line) return from;

    const to = end.from - INPUT;
    this.#counters.lines += end.line - line;
    batch.records += end.line - line;
    batch.length = end.record - request;
    batch.streams[labels.uidPrefix] = end.line - 1;
    cursor.line = end.line;
    const lastLine = Math.max(from, this.#page.lastIndexOf(NEWLINE, to - 2) + 1);
    cursor.time = stampTime(this.#page, lastLine, cursor.origin);
    return to;
  }

  #canWrite({ tail }: LineLabels, batch: Batch): boolean {
    return (
      batch.bytes.buffer === this.#loop.bytes.buffer &&
      tail.length <= layout.MAX_TAIL_BYTES &&
      this.#cursor.line <= MAX_FAST_LINE - MAX_INPUT_BYTES
    );
  }

  /** Makes the second of the stamp at `at` the loop's. Returns false if there is no stamp. */
  #enterSecond(at: number): boolean {
    const second = Math.floor(stampTime(this.#page, at, this.#cursor.origin) / SECOND);
    if (second === currentSecond) return true;
    if (Number.isNaN(second)) return false;
    currentSecond = second;
    this.#page.copy(this.#loop.bytes, layout.SECOND_TEXT, at, at + 20);
    this.#loop.bytes.writeBigUInt64LE(BigInt(second) * 1_000_000_000n, layout.SECOND_NANOS);
    return true;
  }

  /** Runs the loop, and judges each line that it stops at. Returns the line that the plain path must start from. */
  #run({ tail, lineFromEnd }: LineLabels, limit: number): Mark | undefined {
    const { bytes, words, encodeLines } = this.#loop;
    const lastNewline = INPUT + this.#lastNewline;
    // An error that has been encoded alone, though a frame may yet follow and make it the head of a stack trace.
    let head: Mark | undefined;
    for (;;) {
      const before = words[LINE]!;
      const stopAt = CUE | OPENING | (head ? FRAME : 0);
      const signs = encodeLines(lastNewline, limit, tail.length, lineFromEnd, stopAt);
      if (head && words[LINE]! - 1 > head.line + FRAME_REACH) head = undefined;
      if (words[LINE] === before) return head;
      const standsAlone = signs & STANDS_ALONE || this.#enterSecond(words[FROM]! - INPUT);
      if ((head && signs & FRAME) || !standsAlone) return head ?? this.#markLatest();
      if ((signs & (CUE | OPENING)) === 0) continue;

      const start = words[LATEST_FROM]! + STAMP_BYTES;
      const text = bytes.toString(undefined, words[LATEST_RECORD]! + BODY_AT, words[LATEST_BODY_END]);
      if (signs & OPENING && text.startsWith(CONTEXT_MARK)) return head ?? this.#markLatest();
      if (bytes[start] === ESCAPE && isEchoedScript(bytes.toString('latin1', start, start + 12))) {
        if (head) return head;
        continue;
      }
      cues.low = words[MEANINGS]!;
      cues.high = words[MEANINGS + 1]!;
      const startsTrace = this.#joinsTraces && cues.trace && mayStartTrace(text);
      if (startsTrace === true) return head ?? this.#markLatest();
      if (startsTrace) head = this.#markLatest();
      const severity = severityOf(text, cues);
      if (severity !== SEVERITY.info) this.#setLatestSeverity(severity);
    }
  }

  #markLatest(): Mark {
    const { words } = this.#loop;
    const { errors, warnings } = this.#counters;
    return {
      from: words[LATEST_FROM]!,
      record: words[LATEST_RECORD]!,
      line: words[LINE]! - 1,
      errors,
      warnings,
    };
  }

  #setLatestSeverity(severity: number): void {
    const { bytes, words } = this.#loop;
    const fields = SEVERITY_FIELDS[severity]!;
    const at = words[RECORD]! - INFO_FIELDS_BYTES;
    bytes.set(fields, at);
    words[RECORD] = at + fields.length;
    writeHeader(bytes, words[LATEST_RECORD]!, layout.LOG_RECORD, at + fields.length);
    this.#counters.countSeverity(severity);
  }
}
