// Turns a Worker log's lines into the few events that make up a job's timeline.
import { MASK } from '../common/job-facts.ts';
import { MIB } from '../common/units.ts';
import { JobMessage } from './job-message.ts';
import { parseJsonLine } from './masked-json.ts';
import {
  clipped,
  type EntryHead,
  isJobMessage,
  isTracedOutput,
  parseEntryHead,
  TRACED_OUTPUT,
} from './trace-entry.ts';

export type Result = 'success' | 'failure' | 'cancellation' | 'skip';

export interface Telemetry {
  stepId?: string;
  embedded: boolean;
  result?: Result;
  start?: number;
  finish?: number;
}

export type WorkerEvent =
  | { kind: 'message'; message: JobMessage }
  | { kind: 'job-guid'; guid: string }
  | { kind: 'steps-counted'; total: number }
  | { kind: 'post-numbers'; last: number }
  | { kind: 'step'; name: string }
  | { kind: 'telemetry'; telemetry: Telemetry }
  | { kind: 'step-result' | 'set-up-failed' | 'job-result'; result: Result | undefined }
  | { kind: 'background'; id: string }
  | { kind: 'background-result'; id: string; result: Result | undefined }
  | { kind: 'output'; text: string; beginsMessage: boolean }
  | { kind: 'failure-tolerated' | 'cancelled' | 'shutting-down' }
  | { kind: 'finalizing' | 'pages-closed' | 'completed' };

const RESULTS = new Map<string, Result>([
  ['', 'success'],
  ['succeeded', 'success'],
  ['succeededwithissues', 'success'],
  ['failed', 'failure'],
  ['abandoned', 'failure'],
  ['canceled', 'cancellation'],
  ['skipped', 'skip'],
]);
const resultOf = (word: string): Result | undefined => RESULTS.get(word.toLowerCase());

type Rule = [RegExp, (...groups: string[]) => WorkerEvent];

const TOLERATED: Rule = [/^Updated step result \(continue on error\)/, () => ({ kind: 'failure-tolerated' })];

// A number with a mask in it reads as NaN.
const RULES = new Map<string, Rule[]>(
  Object.entries({
    Worker: [
      [/^Job completed\./, () => ({ kind: 'completed' })],
      [/^Cancellation\/Shutdown message received/, () => ({ kind: 'cancelled' })],
    ],
    HostContext: [[/^Runner will be shutdown for /, () => ({ kind: 'shutting-down' })]],
    JobRunner: [
      [/^Job ID (\S{1,100})$/, (guid) => ({ kind: 'job-guid', guid })],
      [/^Total job steps: (\S+)\./, (total) => ({ kind: 'steps-counted', total: Number(total) })],
      [/^Job initialize failed/, () => ({ kind: 'set-up-failed', result: 'failure' })],
      [/^Job is cancell?ed during initialize/, () => ({ kind: 'set-up-failed', result: 'cancellation' })],
      [/^Finalize job\./, () => ({ kind: 'finalizing' })],
      [
        /^Job result after all job steps finish: (.*)/,
        (word) => ({ kind: 'job-result', result: resultOf(word) }),
      ],
      [/^(?:Shutting down the job server queue|Raising job completed)/, () => ({ kind: 'pages-closed' })],
    ],
    ExecutionContext: [
      TOLERATED,
      [/^Reserve record order \S+ to (\S+) /, (last) => ({ kind: 'post-numbers', last: Number(last) })],
    ],
    StepsRunner: [
      TOLERATED,
      [
        /^(?:Update|No need for updating) job result with current step result (?:'|\*{3})(.*?)(?:'|\*{3})?\.?$/,
        (word) => ({ kind: 'step-result', result: resultOf(word) }),
      ],
    ],
    BackgroundStepCoordinator: [
      [/^Background step '(.{1,200})' waiting for slot/, (id) => ({ kind: 'background', id })],
      [
        /^Background step '(.{1,200})' completed with result: (.*)/,
        (id, word) => ({ kind: 'background-result', id, result: resultOf(word) }),
      ],
    ],
  } satisfies Record<string, Rule[]>),
);

const STEP = 'Processing step: DisplayName=';
const TELEMETRY = 'Publish step telemetry for current step';
const MAX_MESSAGE_LENGTH = 16 * MIB;
const MAX_NAME_LENGTH = 1024;

function exactTime(text: string | undefined): number | undefined {
  const [, second, fraction = ''] = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d+))?Z$/.exec(text ?? '') ?? [];
  return Date.parse(`${second}Z`) * 1000 + Number(fraction.padEnd(6, '0').slice(0, 6)) || undefined;
}

/** Takes the later lines of an entry. Returns false when it wants no more. */
type Continuation = (line: string) => boolean;

export class WorkerLogParser {
  version: string | undefined;
  /** The time of the latest entry. */
  time = 0;
  readonly #emit: (event: WorkerEvent, time: number) => void;
  #continuation: Continuation | undefined;
  /** What the entry at hand gives, if the next one begins before it was seen to end. */
  #unfinished: (() => WorkerEvent) | undefined;
  #hadMessage = false;

  constructor(emit: (event: WorkerEvent, time: number) => void) {
    this.#emit = emit;
  }

  /** Returns whether the rest of this line's entry is wanted. */
  addLine(line: string): boolean {
    const head = parseEntryHead(line);
    if (head) {
      this.finishEntry();
      this.time = head.time;
      this.#continuation = this.#begin(head);
    } else if (!this.#continuation?.(line)) this.finishEntry();
    return this.#continuation !== undefined;
  }

  finishEntry(): void {
    const event = this.#unfinished?.();
    this.#continuation = this.#unfinished = undefined;
    if (event) this.#emit(event, this.time);
  }

  #begin(head: EntryHead): Continuation | undefined {
    const { source, text } = head;
    if (isJobMessage(head)) return this.#hadMessage ? undefined : this.#beginMessage();
    if (source === 'StepsRunner' && text.startsWith(STEP)) return this.#beginStep(text.slice(STEP.length));
    if (source === 'ExecutionContext' && text.startsWith(TELEMETRY)) return this.#beginTelemetry();
    if (isTracedOutput(head)) return this.#beginOutput(text.slice(TRACED_OUTPUT.length));
    if (source === 'Worker') this.version ??= /^Version: (\S{1,40})/.exec(text)?.[1];
    for (const [pattern, eventOf] of RULES.get(source) ?? []) {
      const match = pattern.exec(clipped(text, MAX_NAME_LENGTH));
      if (match) this.#emit(eventOf(...match.slice(1)), this.time);
    }
    return undefined;
  }

  #beginMessage(): Continuation {
    const message = new JobMessage();
    let length = 0;
    this.#hadMessage = true;
    this.#unfinished = () => ({ kind: 'message', message });
    return (line) => {
      message.addLine(line);
      length += line.length + 1;
      return line !== '}' && length < MAX_MESSAGE_LENGTH;
    };
  }

  #beginStep(firstLine: string): Continuation | undefined {
    const quote = firstLine.startsWith(MASK) ? MASK : "'";
    let name = firstLine.slice(quote.length);
    this.#unfinished = () => ({
      kind: 'step',
      name: clipped(name.endsWith(quote) ? name.slice(0, -quote.length) : name, MAX_NAME_LENGTH),
    });
    if (name.endsWith(quote)) return void this.finishEntry();
    return (line) => {
      name += `\n${line}`;
      return !line.endsWith(quote) && name.length < MAX_NAME_LENGTH;
    };
  }

  #beginTelemetry(): Continuation {
    const telemetry: Telemetry = { embedded: false };
    this.#unfinished = () => ({ kind: 'telemetry', telemetry });
    return (line) => {
      const { depth, key, value } = parseJsonLine(line) ?? {};
      if (depth !== 1) return line.startsWith(' ');
      if (key === 'stepId') telemetry.stepId = value && clipped(value, 100);
      if (key === 'isEmbedded') telemetry.embedded = value !== 'false';
      if (key === 'result' && value) telemetry.result = resultOf(value);
      if (key === 'startTime') telemetry.start = exactTime(value);
      if (key === 'finishTime') telemetry.finish = exactTime(value);
      return true;
    };
  }

  #beginOutput(firstLine: string): Continuation {
    this.#emit({ kind: 'output', text: firstLine, beginsMessage: true }, this.time);
    return (text) => {
      this.#emit({ kind: 'output', text, beginsMessage: false }, this.time);
      return true;
    };
  }
}
