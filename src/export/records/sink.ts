// What a job tells the rest of the shipper. Times are microseconds since 1970.
import type { Failure, StepEnd } from '../../analysis/failures/failure.ts';
import type { JobFacts } from '../../common/job-facts.ts';
import type { RunContext } from '../../common/run-context.ts';
import type { Cursor, Ending } from '../../runner/page.ts';
import type { EntryHead } from '../../runner/trace-entry.ts';
import type { Result } from '../../runner/worker-log.ts';

export { MAX_STEP_BYTES } from '../../analysis/failures/failure.ts';
export type { StepEnd };

export interface StepLabels {
  id?: string;
  /** Stands for an imported step, which has no id, in its lines' uids. */
  key?: string;
  name?: string;
  number?: number;
  /** How many earlier steps of the job have the same name. */
  repeat: number;
}

/** One step's lines. The object is replaced when a label changes, so what is derived from it can be cached. */
export interface Stream {
  step: StepLabels;
  /** After a page that nothing could make up for, lines are counted from this page, and their true numbers are unknown. */
  countedFromPage: number;
  /** If we died now, the job's page could not give these lines their uids again. */
  unplaceable: boolean;
}

/** A line that never reached a page whole. */
export interface UnwrittenLine {
  text: string;
  time: number;
  line?: number;
}

export interface Outcome {
  start: number;
  end: number;
  result: Result | 'error' | undefined;
}

/** A step that did not pass, and whose last lines, `MAX_STEP_BYTES` at most, the source will give again. */
export interface FailedStep {
  step: StepLabels;
  outcome: Outcome;
  end: StepEnd;
  /** `continue-on-error` made it a success. */
  isTolerated: boolean;
  /** The workflow itself cancelled it, as it does a server in the background, so it is no failure of the job's. */
  wasStopped?: boolean;
  /** Its place in the order in which the steps ended, where that may not be its index. */
  order?: number;
  /** The number of the first of those lines. */
  firstLine: number;
  /** As its stream had it. */
  countedFromPage: number;
}

/** Takes a failed step's lines, and writes none of them. */
export interface Explanation {
  /** Takes the records that `bytes` complete, and returns the bytes used. */
  read(bytes: Buffer, ending: Ending): number;
  addUnwritten(line: UnwrittenLine): void;
  finish(index: number): StepFailure | undefined;
}

/** Why a step failed, after the rules. It is plain data, which a source stores until the job's end. */
export interface StepFailure {
  index: number;
  order?: number;
  wasStopped?: boolean;
  step: StepLabels;
  end: StepEnd;
  failure: Failure;
  tolerated: boolean;
  /** Whether the numbers of the cause's lines are their true ones. */
  isNumbered: boolean;
  /** The outputs that got each line that the analysis saw. Undefined stands for all. */
  outputs: readonly string[] | undefined;
}

/** Lines that the runner has traced, and has not yet written to a page. */
export interface Preview {
  /** The lines just before them, which the rules may need to see. */
  before: { text: string; beginsMessage: boolean }[];
  lines: Preview['before'];
  /** The least number that the first can have. */
  line: number;
  time: number;
}

export interface Diagnostic extends EntryHead {
  log: 'worker' | 'runner';
  /** With the text, this names the entry. */
  place: string;
}

export interface JobSink {
  /** False while labels are being looked up, or the analysis of failures is being loaded. */
  readonly ready: boolean;
  readonly context: RunContext | undefined;
  /** The failures that may yet be the job's. The list is replaced when it changes. */
  readonly failures: readonly StepFailure[] | undefined;
  /** The failure that the job would have if it ended now. */
  readonly failure: StepFailure | undefined;
  relabel(facts: JobFacts): void;
  /** Writes the records that `bytes` complete, while there is room. Moves `cursor`, and returns the bytes used. */
  writeLines(stream: Stream, bytes: Buffer, ending: Ending, cursor: Cursor): number;
  /** The same for whole messages that stand in the job's page alone, at `position`. */
  writeJobOnlyLines(position: number, bytes: Buffer, ending: Ending, cursor: Cursor): number;
  writeUnwrittenLine(step: StepLabels | undefined, line: UnwrittenLine): void;
  writeDiagnostic(entry: Diagnostic): void;
  writePreview(index: number, step: StepLabels, preview: Preview): void;
  jobStarted(time: number): void;
  /** Whether `explain` may be called, and a failed job finished. If not, the source is woken once they may. */
  prepareToExplain(): boolean;
  explain(failed: FailedStep): Explanation;
  stepFinished(index: number, step: StepLabels, outcome: Outcome, explanation?: Explanation): void;
  linesMayBeMissing(time: number): void;
  /** A job that did not pass has an `end`, which explains it if no step's failure does. */
  jobFinished(outcome: Outcome, end?: StepEnd): void;
}

export interface JobIdentity {
  folder: string;
  /** Names one execution of one job. Absent for the runner itself. */
  uid?: string;
  facts: JobFacts;
  startedAt: number;
  context?: RunContext;
  failures?: readonly StepFailure[];
}

export interface Sink {
  openJob(identity: JobIdentity): JobSink;
  /** Whether the batch at hand can take more. */
  hasRoom(): boolean;
  pageMissed(): void;
}

/** Changes to what is stored of a folder: a key's new value, or undefined to remove it. */
export type Changes = Map<string, unknown>;
