import { stepThatFailedJob } from '../../analysis/failures/failure.ts';
import { digestOf } from '../../common/ids.ts';
import type { JobFacts } from '../../common/job-facts.ts';
import { log } from '../../common/log.ts';
import type { Attributes, LogRecord, Span } from '../../common/record.ts';
import type { RunContext } from '../../common/run-context.ts';
import { encodeSpans } from '../../otlp/encode.ts';
import type { JobRules } from '../../rules/rules.ts';
import type { Cursor, Ending } from '../../runner/page.ts';
import { addTo } from '../encode/counters.ts';
import { UID } from '../encode/line-labels.ts';
import * as events from './events.ts';
import { isAnalysisLoaded, loadAnalysis, StepExplanation } from './explanation.ts';
import { attributesFor, withFailure } from './failures.ts';
import { LineFilter, outputsOf } from './line-filter.ts';
import { previewEvent } from './preview.ts';
import { JobLabels } from './job-labels.ts';
import { LineWriter } from './line-writer.ts';
import { RecordWriter, type WriterSetting } from './record-writer.ts';
import type {
  Diagnostic,
  Explanation,
  FailedStep,
  JobIdentity,
  JobSink,
  Outcome,
  Preview,
  StepEnd,
  StepFailure,
  StepLabels,
  Stream,
  UnwrittenLine,
} from './sink.ts';
import { jobSpans, stepSpan, type TraceContext } from './spans.ts';

export type { WriterSetting };

/** Turns what one job tells into lines, events and spans. */
export class JobWriter implements JobSink {
  readonly labels: JobLabels;
  failures: readonly StepFailure[] | undefined;
  readonly #onReady: () => void;
  #awaitsAnalysis = false;
  readonly #identity: JobIdentity;
  readonly #uid: string;
  readonly #setting: WriterSetting;
  readonly #records: RecordWriter;
  readonly #lines: LineWriter;

  constructor(identity: JobIdentity, setting: WriterSetting, onReady: () => void) {
    this.#identity = { ...identity };
    this.#uid = identity.uid ?? '';
    this.#setting = setting;
    this.#onReady = onReady;
    this.failures = identity.failures;
    this.labels = new JobLabels(
      identity,
      setting.sources,
      () => {
        this.#records.labelsChanged();
        onReady();
      },
      () => setting.rules,
    );
    this.#records = new RecordWriter(this.#identity, this.labels, setting);
    this.#lines = new LineWriter(this.#identity, this.labels, this.#records, setting);
  }

  get ready(): boolean {
    return this.labels.ready && !this.#awaitsAnalysis;
  }

  get failure(): StepFailure | undefined {
    return stepThatFailedJob(this.failures ?? []);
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

  writePreview(index: number, step: StepLabels, preview: Preview): void {
    const event = previewEvent(step, preview, this.#freshRules(), this.#setting.rules.join);
    if (event) this.#writeEvent(event, this.#records.stepSpanId(step), `${index} preview ${preview.line}`);
  }

  jobStarted(time: number): void {
    this.#writeEvent(events.jobStarted(this.#identity.facts, time), this.#records.jobSpanId());
  }

  prepareToExplain(): boolean {
    if (isAnalysisLoaded()) return true;
    if (!this.#awaitsAnalysis) {
      void loadAnalysis().then(() => {
        this.#awaitsAnalysis = false;
        this.#onReady();
      });
    }
    this.#awaitsAnalysis = true;
    return false;
  }

  explain(failed: FailedStep): Explanation {
    const filter = new LineFilter(this.#freshRules(), events.stepFinished(failed.step, failed.outcome));
    return new StepExplanation(failed, this.#uid, this.#setting.rules, filter);
  }

  stepFinished(index: number, step: StepLabels, outcome: Outcome, explanation?: Explanation): void {
    const failure = explanation?.finish(index);
    this.failures = withFailure(this.failures, index, failure?.wasStopped ? undefined : failure);
    const shown = failure?.tolerated ? undefined : failure;
    const spanId = this.#records.stepSpanId(step);
    this.#writeEvent(this.#withFailure(events.stepFinished(step, outcome), shown), spanId, index);
    this.#writeSpans((trace) =>
      spanId ? [this.#spanWithFailure(stepSpan(trace, spanId, step, outcome), shown)] : [],
    );
  }

  linesMayBeMissing(time: number): void {
    this.#setting.counters.incompleteJobs++;
    log.warn(
      `Lines of a job in ${this.#identity.folder} may be missing: both copies of a page were gone before they were read.`,
    );
    this.#writeEvent(events.linesMayBeMissing(time), this.#records.jobSpanId());
  }

  jobFinished(outcome: Outcome, end?: StepEnd): void {
    addTo(this.#setting.counters.jobsByResult, outcome.result ?? 'unknown');
    const failure = end && (this.failure ?? end);
    const event = this.#withFailure(events.jobFinished(this.#identity.facts, outcome), failure);
    this.#writeEvent(event, this.#records.jobSpanId());
    this.#writeSpans((trace) => {
      const [job, ...others] = jobSpans(trace, this.labels.filledFacts, outcome);
      return [this.#spanWithFailure(job!, failure), ...others];
    });
  }

  /** Rules remember whether they are inside a private key, so a second reading of lines needs its own. */
  #freshRules(): JobRules {
    return this.labels.jobRules();
  }

  #withFailure(event: LogRecord, failure: StepFailure | StepEnd | undefined): LogRecord {
    if (!failure) return event;
    const extended = (more: Attributes): LogRecord => ({
      ...event,
      attributes: { ...event.attributes, ...more },
    });
    const { rules } = this.#records.prepare();
    return extended(attributesFor(failure, (attributes) => outputsOf(rules, extended(attributes))));
  }

  #spanWithFailure(span: Span, failure: StepFailure | StepEnd | undefined): Span {
    if (!failure) return span;
    const { rules } = this.#records.prepare();
    const attributes = attributesFor(failure, () => rules.applyToSpan({ ...span, attributes: {} }));
    return { ...span, attributes: { ...span.attributes, ...attributes } };
  }

  #writeEvent(record: LogRecord, spanId: string | undefined, index: number | string = 0): void {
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
