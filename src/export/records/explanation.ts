// Reads a failed step's lines as they were shipped, and has the analysis say why it failed.
import type { Failure } from '../../analysis/failures/failure.ts';
import type { StepLog } from '../../analysis/failures/step-log.ts';
import { messageOf } from '../../common/errors.ts';
import { digestOf } from '../../common/ids.ts';
import { log } from '../../common/log.ts';
import type { Attributes } from '../../common/record.ts';
import { KIB } from '../../common/units.ts';
import { defaultRules, type Rules } from '../../rules/rules.ts';
import { type Cursor, type Ending, newCursor } from '../../runner/page.ts';
import { LINE, UID, uidOf } from '../encode/line-labels.ts';
import { readRecord, severityOfText } from '../encode/plain-path.ts';
import { stepAttributes } from './events.ts';
import type { LineFilter } from './line-filter.ts';
import type { Explanation, FailedStep, StepEnd, StepFailure, UnwrittenLine } from './sink.ts';

/** Lines are joined into a record up to this far, and the rules judge the whole record. */
const JOINED_BYTES = 64 * KIB;

/** Null if it could not be loaded. */
let analysis: { StepLog: typeof StepLog } | null | undefined;
let loading: Promise<void> | undefined;

export const isAnalysisLoaded = (): boolean => analysis !== undefined;

/** Loads what knows the tools' output. A process whose steps all pass never does. */
export function loadAnalysis(): Promise<void> {
  return (loading ??= import('../../analysis/failures/step-log.ts').then(
    (loaded) => void (analysis = loaded),
    (error: unknown) => {
      analysis = null;
      log.warn(
        `Cannot load the analysis of failures: ${messageOf(error)}. Events will not say why a job failed.`,
      );
    },
  ));
}

/** The failure of a job or step of which no line may be quoted. */
export function failureWithoutLines(end: StepEnd): Failure | undefined {
  const failure = analysis ? new analysis.StepLog().explain(end) : undefined;
  // The analysis would say that nothing was printed, which we cannot know.
  return failure && end === 'failed' ? { ...failure, summary: 'Failed, with no output to quote.' } : failure;
}

export class StepExplanation implements Explanation {
  readonly #failed: FailedStep;
  readonly #jobUid: string;
  readonly #rules: Rules;
  readonly #filter: LineFilter;
  readonly #uidPrefix: string;
  readonly #labels: Attributes;
  readonly #isNumbered: boolean;
  readonly #cursor: Cursor;
  readonly #lines = analysis ? new analysis.StepLog() : undefined;
  /** Where the output starts in mid-step, its first lines may be the rest of a record that a rule dropped or masked. */
  #bytesToSkip: number;
  #hasLines = false;

  constructor(failed: FailedStep, jobUid: string, rules: Rules, filter: LineFilter) {
    const { step, countedFromPage, firstLine } = failed;
    this.#failed = failed;
    this.#jobUid = jobUid;
    this.#rules = rules;
    this.#filter = filter;
    this.#uidPrefix = digestOf(jobUid, step.id ?? step.key ?? '', countedFromPage);
    this.#labels = stepAttributes(step);
    this.#isNumbered = countedFromPage === 1;
    this.#cursor = { ...newCursor(), line: firstLine };
    this.#bytesToSkip = firstLine > 1 && rules !== defaultRules ? JOINED_BYTES : 0;
  }

  read(bytes: Buffer, ending: Ending): number {
    const cursor = this.#cursor;
    let at = 0;
    for (let record; (record = readRecord(bytes, at, ending, cursor, this.#rules.join)); at = record.to) {
      const { body, severity, line } = record;
      const text =
        this.#rules === defaultRules ? body : this.#pass(body, severity, line, uidOf(this.#uidPrefix, line));
      if (text !== undefined && cursor.part === 0 && this.#bytesToSkip <= 0) this.#add(line, text);
      this.#bytesToSkip -= record.to - at;
      cursor.part = record.unfinished ? 1 : 0;
    }
    return at;
  }

  addUnwritten({ text, time, line }: UnwrittenLine): void {
    const uid = digestOf(this.#jobUid, this.#failed.step.id ?? '', line ?? time, text);
    const number = line ?? this.#cursor.line++;
    const passed = this.#pass(text, severityOfText(text), number, uid);
    if (passed !== undefined) this.#add(number, passed);
  }

  finish(index: number): StepFailure | undefined {
    const { step, end, isTolerated, order, wasStopped } = this.#failed;
    const failure = this.#hasLines ? this.#lines?.explain(end) : failureWithoutLines(end);
    const quoting = { isNumbered: this.#isNumbered, outputs: this.#filter.outputs };
    return failure && { index, order, wasStopped, step, end, failure, tolerated: isTolerated, ...quoting };
  }

  #add(line: number, text: string): void {
    this.#hasLines = true;
    this.#lines?.add(line, text);
  }

  #pass(body: string, severity: number, line: number, uid: string): string | undefined {
    const attributes: Attributes = { ...this.#labels, [UID]: uid };
    if (this.#isNumbered) attributes[LINE] = line;
    return this.#filter.pass({ time: 0n, severity, body, attributes });
  }
}
