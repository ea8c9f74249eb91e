// Ships the common line through the hot loop: one that is a whole message, joins no other, and that no rule changes.
// It stops at any other line, which the plain path then takes.
import { severityOf } from '../../analysis/severity/severity.ts';
import { mayStartTrace } from '../../analysis/stack-traces/stack-trace.ts';
import { FRAME_REACH } from '../../analysis/stack-traces/trace-formats.ts';
import { SEVERITY } from '../../common/record.ts';
import { CONTEXT_MARK } from '../../common/run-context.ts';
import type { Disposition, Rules, StepRules } from '../../rules/rules.ts';
import type { Cursor } from '../../runner/page.ts';
import { stampTime } from '../../runner/stamp.ts';
import { addTo, type Counters } from './counters.ts';
import { Block } from './hot-loop/block.ts';
import type { HotLoop } from './hot-loop/instance.ts';
import * as layout from './hot-loop/layout.ts';
import { type LineLabels, MAX_FAST_LINE } from './line-labels.ts';

const { ANY_LINE, FRAME_OPENING, IRREGULAR, SEVERITY_LITERAL, SUSPECT_OPENING } = layout;
/** How many lines are taken between two looks at whether the batches have room. */
const LINES_AT_ONCE = 128;

/** Where the fast path's records go. */
export interface RecordTarget {
  hasRoom(): boolean;
  /** `records` is valid only during the call. */
  add(output: string, records: Uint8Array, count: number, lastLine: number): void;
}

/** Works on one chunk of a page. */
export class FastPath {
  readonly #loop: HotLoop;
  readonly #page: Buffer;
  readonly #block: Block;
  readonly #cursor: Cursor;
  readonly #joinsTraces: boolean;
  readonly #counters: Counters;
  #target!: RecordTarget;
  /** It has stopped at an error whose frames, if it has any, may lie past the block's end. */
  #needsNextBlock = false;
  // The lines of the block that have been judged alike, and are not yet written.
  #runStart = 0;
  #runEnd = 0;
  #run!: Disposition;

  constructor(loop: HotLoop, page: Buffer, cursor: Cursor, rules: Rules, counters: Counters) {
    this.#loop = loop;
    this.#page = page;
    this.#block = new Block(loop, page, rules.prefilter);
    this.#cursor = cursor;
    this.#joinsTraces = rules.joinsTraces;
    this.#counters = counters;
  }

  /** Writes lines from `at` on, and moves the cursor. Returns where it stopped. */
  write(at: number, labels: LineLabels, target: RecordTarget): number {
    const block = this.#block;
    const cursor = this.#cursor;
    if (labels.tail.length > layout.MAX_TAIL_BYTES) return at;
    this.#target = target;
    this.#enterStep(labels);
    let lastLine = -1;
    while (cursor.line <= MAX_FAST_LINE - LINES_AT_ONCE) {
      const first = block.seek(at, cursor.origin);
      const end = Math.min(block.count, first + LINES_AT_ONCE);
      this.#needsNextBlock = false;
      const reached = this.#writeLines(first, end, labels.rules);
      if (reached > first) {
        block.pass(reached);
        at = block.offsetOf(reached);
        lastLine = block.offsetOf(reached - 1);
        if (!target.hasRoom()) break;
      }
      if (this.#needsNextBlock) block.clear();
      else if (reached < end || reached === first) break;
    }
    if (lastLine >= 0) cursor.time = stampTime(this.#page, lastLine, cursor.origin);
    return at;
  }

  #enterStep({ tail, lineInTail, uidInTail, uidHash }: LineLabels): void {
    const { bytes, words } = this.#loop;
    bytes.set(tail, layout.TAIL);
    words[layout.TAIL_BYTES / 4] = tail.length;
    words[layout.LINE_IN_TAIL / 4] = lineInTail;
    words[layout.UID_IN_TAIL / 4] = uidInTail;
    words[layout.UID_HASH / 4] = uidHash;
  }

  /** Returns `end`, or the first line that the plain path must take. */
  #writeLines(first: number, end: number, rules: StepRules): number {
    const { nextFlagged } = this.#loop;
    const { reads } = rules;
    const forRules = reads === 'every line' ? ANY_LINE : reads === 'no line' ? 0 : this.#block.ruleFlag;
    const flags = IRREGULAR | SEVERITY_LITERAL | SUSPECT_OPENING | forRules;
    const usual = (this.#run = rules.byLevel(SEVERITY.info));
    this.#runStart = this.#runEnd = first;
    while (this.#runEnd < end) {
      const flagged = nextFlagged(this.#runEnd, end, flags);
      if (flagged > this.#runEnd) this.#extendRun(flagged, usual);
      const disposition = flagged < end ? this.#judge(flagged, rules, forRules) : undefined;
      if (!disposition) break;
      this.#extendRun(flagged + 1, disposition);
    }
    this.#writeRun();
    return this.#runEnd;
  }

  /** Gives a flagged line its severity, and says what becomes of it. Undefined if the plain path must take it. */
  #judge(index: number, rules: StepRules, forRules: number): Disposition | undefined {
    const block = this.#block;
    const flags = block.flagsOf(index);
    if (flags & IRREGULAR) return undefined;
    const text = block.textOf(index);
    if (flags & SUSPECT_OPENING && text.startsWith(CONTEXT_MARK)) return undefined;
    let severity: number = SEVERITY.info;
    if (flags & (SEVERITY_LITERAL | SUSPECT_OPENING) && !block.isEchoedScript(index)) {
      const found = block.literalsIn(index);
      if (this.#joinsTraces && found.trace && this.#mayStartTrace(index, text)) return undefined;
      severity = severityOf(text, found);
    }
    const line = this.#cursor.line + index - this.#runStart;
    const disposition =
      flags & forRules
        ? rules.inspect(text, severity, line, block.ruleBitsOf(index))
        : rules.byLevel(severity);
    if (disposition && severity !== SEVERITY.info) {
      block.setSeverity(index, severity);
      this.#counters.countSeverity(severity);
    }
    return disposition;
  }

  #mayStartTrace(index: number, text: string): boolean {
    const answer = mayStartTrace(text);
    if (answer !== 'if a frame follows') return answer;
    const end = index + 1 + FRAME_REACH;
    this.#needsNextBlock = end > this.#block.count && index > this.#block.count / 2;
    return end > this.#block.count || this.#loop.nextFlagged(index + 1, end, FRAME_OPENING | IRREGULAR) < end;
  }

  #extendRun(end: number, disposition: Disposition): void {
    if (disposition !== this.#run) this.#writeRun();
    this.#run = disposition;
    this.#runEnd = end;
  }

  #writeRun(): void {
    const { bytes, words, encode } = this.#loop;
    const { to, keep, otherwise } = this.#run;
    while (this.#runStart < this.#runEnd) {
      const reached = keep > 0 ? encode(this.#runStart, this.#runEnd, this.#cursor.line, keep) : this.#runEnd;
      const lines = reached - this.#runStart;
      const kept = keep > 0 ? words[layout.OUTPUT_RECORDS / 4]! : 0;
      if (kept > 0) {
        const records = new Uint8Array(bytes.buffer, layout.OUTPUT, words[layout.OUTPUT_BYTES / 4]);
        for (let at = 0; at < to.length; at++)
          this.#target.add(to[at]!, records, kept, words[layout.OUTPUT_LAST_LINE / 4]!);
      }
      if (kept < lines) addTo(this.#counters.dropped[otherwise!.dropped], otherwise!.rule, lines - kept);
      this.#counters.lines += lines;
      this.#cursor.line += lines;
      this.#runStart = reached;
    }
  }
}
