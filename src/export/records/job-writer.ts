import { digestOf } from '../../common/ids.ts';
import type { JobFacts } from '../../common/job-facts.ts';
import { log } from '../../common/log.ts';
import type { LogRecord, Span } from '../../common/record.ts';
import type { RunContext } from '../../common/run-context.ts';
import { encodeSpans } from '../../otlp/encode.ts';
import type { Cursor, Ending } from '../../runner/page.ts';
import { addTo } from '../encode/counters.ts';
import { UID } from '../encode/line-labels.ts';
import * as events from './events.ts';
import { JobLabels } from './job-labels.ts';
import { LineWriter } from './line-writer.ts';
import { RecordWriter, type WriterSetting } from './record-writer.ts';
import type { Diagnostic, JobIdentity, JobSink, UnwrittenLine, Outcome, StepLabels, Stream } from './sink.ts';
import { jobSpans, stepSpan, type TraceContext } from './spans.ts';

export type { WriterSetting };

/** Turns what one job tells into lines, events and spans. */
export class JobWriter implements JobSink {
  readonly labels: JobLabels;
  readonly #identity: JobIdentity;
  readonly #uid: string;
  readonly #setting: WriterSetting;
  readonly #records: RecordWriter;
  readonly #lines: LineWriter;

  constructor(identity: JobIdentity, setting: WriterSetting, onReady: () => void) {
    this.#identity = { ...identity };
    this.#uid = identity.uid ?? '';
    this.#setting = setting;
    this.labels = new JobLabels(identity, setting.sources, () => {
      this.#records.labelsChanged();
      onReady();
    });
    this.#records = new RecordWriter(this.#identity, this.labels, setting);
    this.#lines = new LineWriter(this.#identity, this.labels, this.#records, setting);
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
    this.#records.labelsChanged();
  }

  writeLines(stream: Stream, bytes: Buffer, ending: Ending, cursor: Cursor): number {
    return this.#lines.writeLines(stream, bytes, ending, cursor);
  }

  writeJobOnlyLines(position: number, bytes: Buffer, ending: Ending, cursor: Cursor): number {
    return this.#lines.writeJobOnlyLines(position, bytes, ending, cursor);
  }

  writeUnwrittenLine(step: StepLabels | undefined, line: UnwrittenLine): void {
    this.#lines.writeUnwrittenLine(step, line);
  }

  writeDiagnostic(entry: Diagnostic): void {
    const record = events.diagnostic(entry);
    record.attributes[UID] = digestOf(this.#identity.facts.runnerName ?? '', entry.place, entry.text);
    this.#records.write({ ...record, spanId: this.#records.jobSpanId() }, 1);
  }

  jobStarted(time: number): void {
    this.#writeEvent(events.jobStarted(this.#identity.facts, time), this.#records.jobSpanId());
  }

  stepFinished(index: number, step: StepLabels, outcome: Outcome): void {
    const spanId = this.#records.stepSpanId(step);
    this.#writeEvent(events.stepFinished(step, outcome), spanId, index);
    this.#writeSpans((trace) => (spanId ? [stepSpan(trace, spanId, step, outcome)] : []));
  }

  linesMayBeMissing(time: number): void {
    this.#setting.counters.incompleteJobs++;
    log.warn(
      `Lines of a job in ${this.#identity.folder} may be missing: both copies of a page were gone before they were read.`,
    );
    this.#writeEvent(events.linesMayBeMissing(time), this.#records.jobSpanId());
  }

  jobFinished(outcome: Outcome): void {
    addTo(this.#setting.counters.jobsByResult, outcome.result ?? 'unknown');
    this.#writeEvent(events.jobFinished(this.#identity.facts, outcome), this.#records.jobSpanId());
    this.#writeSpans((trace) => jobSpans(trace, this.labels.filledFacts, outcome));
  }

  #writeEvent(record: LogRecord, spanId: string | undefined, index = 0): void {
    record.attributes[UID] = digestOf(this.#uid, index, record.body);
    this.#records.write({ ...record, spanId }, 1);
  }

  #writeSpans(spansOf: (trace: TraceContext) => Span[]): void {
    const { rules, traceId, jobId } = this.#records.prepare();
    if (!this.#setting.traces || !traceId || !jobId) return;
    for (const span of spansOf({ traceId, jobId })) {
      const to = rules.applyToSpan(span);
      const request = encodeSpans([{ resource: rules.resource, spans: [span] }]);
      for (const output of to) this.#setting.outputs.addSpan(output, request);
    }
  }
}
