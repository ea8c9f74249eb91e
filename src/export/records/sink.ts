// What a job tells the rest of the shipper. Times are microseconds since 1970.
import type { JobFacts } from '../../common/job-facts.ts';
import type { RunContext } from '../../common/run-context.ts';
import type { Cursor, Ending } from '../../runner/page.ts';
import type { EntryHead } from '../../runner/trace-entry.ts';
import type { Result } from '../../runner/worker-log.ts';

export interface StepLabels {
  id?: string;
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

export interface Diagnostic extends EntryHead {
  log: 'worker' | 'runner';
  /** With the text, this names the entry. */
  place: string;
}

export interface JobSink {
  /** False while labels are still being looked up. */
  readonly ready: boolean;
  readonly context: RunContext | undefined;
  relabel(facts: JobFacts): void;
  /** Writes the records that `bytes` complete, while there is room. Moves `cursor`, and returns the bytes used. */
  writeLines(stream: Stream, bytes: Buffer, ending: Ending, cursor: Cursor): number;
  /** The same for whole messages that stand in the job's page alone, at `position`. */
  writeJobOnlyLines(position: number, bytes: Buffer, ending: Ending, cursor: Cursor): number;
  writeUnwrittenLine(step: StepLabels | undefined, line: UnwrittenLine): void;
  writeDiagnostic(entry: Diagnostic): void;
  jobStarted(time: number): void;
  stepFinished(index: number, step: StepLabels, outcome: Outcome): void;
  linesMayBeMissing(time: number): void;
  jobFinished(outcome: Outcome): void;
}

export interface JobIdentity {
  folder: string;
  /** Names one execution of one job. Absent for the runner itself. */
  uid?: string;
  facts: JobFacts;
  startedAt: number;
  context?: RunContext;
}

export interface Sink {
  openJob(identity: JobIdentity): JobSink;
  /** Whether the batch at hand can take more. */
  hasRoom(): boolean;
  pageMissed(): void;
}

/** Changes to what is stored of a folder: a key's new value, or undefined to remove it. */
export type Changes = Map<string, unknown>;

export type { UnwrittenLine as LastWord };
