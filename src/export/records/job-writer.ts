import { isDeepStrictEqual } from 'node:util';
import { digestOf, jobSpanId, stepSpanId, traceId } from '../../common/ids.ts';
import { log } from '../../common/log.ts';
import { isWhole, type JobFacts } from '../../common/job-facts.ts';
import { type LogRecord, type Span } from '../../common/record.ts';
import { addContext, type RunContext } from '../../common/run-context.ts';
import { KIB } from '../../common/units.ts';
import type { Diagnostic, JobIdentity, JobSink, LastWord, Outcome, StepLabels, Stream } from './sink.ts';
import { discard } from '../../common/discard.ts';
import { encodeRecord, encodeResource, encodeSpans } from '../../otlp/encode.ts';
import type { JobRules, Rules } from '../../rules/rules.ts';
import { type Cursor, type Ending } from '../../runner/page.ts';
import { toNanos } from '../../runner/stamp.ts';
import * as events from './events.ts';
import { FastPath } from '../encode/fast-path.ts';
import { JobLabels, type LabelSources } from './job-labels.ts';
import { LINE, LineLabels, UID } from '../encode/line-labels.ts';
import type { Outputs } from './outputs.ts';
import { cutIntoParts, type PlainRecord, readRecord, severityOfText } from '../encode/plain-path.ts';
import { jobSpans, stepSpan, type TraceContext } from './spans.ts';
import { addTo, type Counters } from '../encode/counters.ts';

export interface WriterSetting {
  sources: LabelSources;
  outputs: Outputs;
  counters: Counters;
  traces: boolean;
  /** Replaced when the rules file changes. */
  rules: Rules;
}

/** What is derived from a job's labels and the rules, and holds until either changes. */
interface Prepared {
  from: Rules;
  rules: JobRules;
  resource: Buffer;
  traceId: string | undefined;
  jobId: string | undefined;
  streams: WeakMap<Stream, LineLabels>;
}

/** Where a record stands in a step's log. */
interface Place {
  stem: string;
  line: number;
  writeAhead: boolean;
}

/** Holds each record on its way to the batches. Node's pool would do, but its slabs outlive the young generation. */
const recordRoom = Buffer.allocUnsafeSlow(64 * KIB);

/** Turns what one job tells into records, and puts them into the outputs' batches. */
export class JobWriter implements JobSink {
  readonly labels: JobLabels;
  readonly #identity: JobIdentity;
  readonly #uid: string;
  readonly #setting: WriterSetting;
  #prepared: Prepared | undefined;
  #idInSpans: string | undefined;

  constructor(identity: JobIdentity, setting: WriterSetting, onReady: () => void) {
    this.#identity = { ...identity };
    this.#uid = identity.uid ?? '';
    this.#setting = setting;
    this.labels = new JobLabels(identity, setting.sources, () => {
      this.#prepared = undefined;
      onReady();
    });
  }

  get ready(): boolean {
    return this.labels.ready;
  }

  get context(): RunContext | undefined {
    return this.labels.context;
  }

  relabel(facts: JobFacts): void {
    this.#identity.facts = facts;
    this.labels.relabel(facts);
    this.#prepared = undefined;
  }

  writeLines(stream: Stream, bytes: Buffer, ending: Ending, cursor: Cursor): number {
    const { outputs, rules, counters } = this.#setting;
    let fastPath: FastPath | undefined;
    let at = 0;
    do {
      const prepared = this.#prepare();
      const labels = this.#labelsOf(stream);
      const { untouchedTo } = prepared.rules;
      if (untouchedTo?.length === 1 && cursor.origin > 0 && cursor.part === 0) {
        const batch = outputs.batchFor(untouchedTo[0]!, prepared.resource);
        const from = at;
        fastPath ??= new FastPath(bytes, cursor, rules.joinsTraces, counters);
        at = fastPath.encode(from, labels, batch);
        batch.writeAhead ||= stream.unplaceable && at > from;
        if (at > 0 && !outputs.batchHasRoom()) break;
      }
      const record = readRecord(bytes, at, ending, cursor, rules.join);
      if (!record) break;
      const attributes = {
        ...labels.attributes,
        ...(labels.numbered && { [LINE]: record.line }),
        [UID]: labels.uidOf(record.line),
      };
      const place = { stem: labels.stem, line: record.line, writeAhead: stream.unplaceable };
      this.#writeLine(record, { attributes, spanId: labels.spanId }, cursor, place);
      at = record.to;
    } while (outputs.batchHasRoom());
    return at;
  }

  writeJobOnlyLines(position: number, bytes: Buffer, ending: Ending, cursor: Cursor): number {
    let at = 0;
    for (
      let record;
      (at === 0 || this.#setting.outputs.batchHasRoom()) &&
      (record = readRecord(bytes, at, ending, cursor, this.#setting.rules.join));
    ) {
      const attributes = { [UID]: digestOf(this.#uid, position + at, record.body) };
      const place = { stem: this.#uid, line: record.line, writeAhead: false };
      this.#writeLine(record, { attributes, spanId: this.#jobSpanId() }, cursor, place);
      at = record.to;
    }
    return at;
  }

  /** Its uid is its own: should the job live after all, the whole line has the usual one. */
  writeLastWord(step: StepLabels | undefined, { text, time, line }: LastWord): void {
    const attributes = {
      ...(step && events.stepAttributes(step)),
      ...(step && line !== undefined && { [LINE]: line }),
      [UID]: digestOf(this.#uid, step?.id ?? '', line ?? time, text),
    };
    const record = {
      to: 0,
      time: toNanos(time),
      severity: severityOfText(text),
      body: text,
      line: line ?? 0,
      unfinished: false,
    };
    this.#writeLine(
      record,
      { attributes, spanId: step ? this.#stepSpanId(step) : this.#jobSpanId() },
      { line: record.line + 1, part: 0 },
    );
  }

  writeDiagnostic(entry: Diagnostic): void {
    const record = events.diagnostic(entry);
    record.attributes[UID] = digestOf(this.#identity.facts.runnerName ?? '', entry.place, entry.text);
    this.#write({ ...record, spanId: this.#jobSpanId() }, 1);
  }

  jobStarted(time: number): void {
    this.#writeEvent(events.jobStarted(this.#identity.facts, time), this.#jobSpanId());
  }

  stepFinished(index: number, step: StepLabels, outcome: Outcome): void {
    const spanId = this.#stepSpanId(step);
    this.#writeEvent(events.stepFinished(step, outcome), spanId, index);
    this.#writeSpans((trace) => (spanId ? [stepSpan(trace, spanId, step, outcome)] : []));
  }

  linesMayBeMissing(time: number): void {
    this.#setting.counters.incompleteJobs++;
    log.warn(
      `Lines of a job in ${this.#identity.folder} may be missing: both copies of a page were gone before they were read.`,
    );
    this.#writeEvent(events.linesMayBeMissing(time), this.#jobSpanId());
  }

  jobFinished(outcome: Outcome): void {
    addTo(this.#setting.counters.jobsByResult, outcome.result ?? 'unknown');
    this.#writeEvent(events.jobFinished(this.#identity.facts, outcome), this.#jobSpanId());
    this.#writeSpans((trace) => jobSpans(trace, this.labels.filledFacts, outcome));
  }

  #prepare(): Prepared {
    const { rules: from, traces } = this.#setting;
    if (this.#prepared?.from === from) return this.#prepared;
    const rules = from.forJob(this.labels.trusted, this.labels.claimed);
    const facts = this.labels.filledFacts;
    // Without GitHub's id for the job, our own spans and lines can still find each other.
    // An id that comes later would split the trace in two.
    const known = isWhole(facts.jobId) ? facts.jobId : undefined;
    const jobId = traces ? (this.#idInSpans ??= known ?? this.#identity.uid) : known;
    this.#prepared = {
      from,
      rules,
      resource: encodeResource(rules.resource),
      traceId: traceId(facts),
      jobId,
      streams: new WeakMap(),
    };
    return this.#prepared;
  }

  #labelsOf(stream: Stream): LineLabels {
    const prepared = this.#prepare();
    let labels = prepared.streams.get(stream);
    if (!labels) {
      const { step, countedFromPage } = stream;
      const stem = digestOf(this.#uid, step.id ?? '', countedFromPage);
      labels = new LineLabels(
        stem,
        events.stepAttributes(step),
        countedFromPage === 1,
        prepared.traceId,
        this.#stepSpanId(step),
      );
      prepared.streams.set(stream, labels);
    }
    return labels;
  }

  #jobSpanId(): string | undefined {
    const { traceId, jobId } = this.#prepare();
    return traceId && jobId && jobSpanId(jobId);
  }

  /** With spans of our own, steps that share a name are told apart by a character that no name holds. */
  #stepSpanId({ name, repeat }: StepLabels): string | undefined {
    const { traceId, jobId } = this.#prepare();
    if (!traceId || !jobId || name === undefined) return undefined;
    return stepSpanId(jobId, this.#setting.traces && repeat > 0 ? `${name}\0${repeat}` : name);
  }

  #writeLine(
    { time, severity, body, line, unfinished }: PlainRecord,
    labels: Pick<LogRecord, 'attributes' | 'spanId'>,
    cursor: Pick<Cursor, 'line' | 'part'>,
    place?: Place,
  ): void {
    const { counters } = this.#setting;
    const lines = cursor.line - line;
    counters.lines += lines;
    counters.countSeverity(severity);
    const record = { time: time || toNanos(this.#identity.startedAt), severity, body, ...labels };
    const firstPart = unfinished || cursor.part > 0 ? cursor.part : undefined;
    const parts = this.#write(record, lines, place, firstPart);
    cursor.part = unfinished ? cursor.part + Math.max(1, parts) : 0;

    const context = addContext(this.labels.context, body);
    if (context === this.labels.context || isDeepStrictEqual(context, this.labels.context)) return;
    this.labels.context = context;
    this.#prepared = undefined;
  }

  #writeEvent(record: LogRecord, spanId: string | undefined, index = 0): void {
    record.attributes[UID] = digestOf(this.#uid, index, record.body);
    this.#write({ ...record, spanId }, 1);
  }

  /** Applies the rules, and then cuts a long body into parts. Returns how many. */
  #write(record: LogRecord, lines: number, place?: Place, firstPart?: number): number {
    const { outputs, counters } = this.#setting;
    const { rules, resource, traceId } = this.#prepare();
    const uid = record.attributes[UID];
    record.traceId = traceId;
    const verdict = rules.apply(record);
    if ('dropped' in verdict) {
      addTo(counters.dropped[verdict.dropped], verdict.rule, lines);
      return 0;
    }
    const bodies = cutIntoParts(record.body);
    for (const [index, body] of bodies.entries()) {
      const part = bodies.length > 1 || firstPart !== undefined ? (firstPart ?? 0) + index : undefined;
      const attributes =
        part === undefined
          ? record.attributes
          : { ...record.attributes, 'github.log.part': part, [UID]: `${uid}.${part}` };
      const encoded = encodeRecord(part === undefined ? record : { ...record, body, attributes }, recordRoom);
      for (const output of verdict.to) {
        const batch = outputs.batchFor(output, resource, encoded.length);
        batch.add(encoded);
        batch.hasEvents ||= record.eventName !== undefined;
        if (!place) continue;
        batch.streams[place.stem] = place.line;
        batch.writeAhead ||= place.writeAhead;
      }
      if (encoded.buffer !== recordRoom.buffer) discard(encoded);
    }
    return bodies.length;
  }

  #writeSpans(spansOf: (trace: TraceContext) => Span[]): void {
    const { rules, traceId, jobId } = this.#prepare();
    if (!this.#setting.traces || !traceId || !jobId) return;
    for (const span of spansOf({ traceId, jobId })) {
      const to = rules.applyToSpan(span);
      const request = encodeSpans([{ resource: rules.resource, spans: [span] }]);
      for (const output of to) this.#setting.outputs.addSpan(output, request);
    }
  }
}
