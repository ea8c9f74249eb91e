import { discard } from '../../common/discard.ts';
import { jobSpanId, stepSpanId, traceId } from '../../common/ids.ts';
import { isWhole } from '../../common/job-facts.ts';
import type { LogRecord } from '../../common/record.ts';
import { KIB } from '../../common/units.ts';
import { encodeRecord, encodeResource } from '../../otlp/encode.ts';
import type { JobRules, Rules } from '../../rules/rules.ts';
import type { Batch } from '../encode/batch.ts';
import { addTo, type Counters } from '../encode/counters.ts';
import { UID } from '../encode/line-labels.ts';
import { cutIntoParts } from '../encode/plain-path.ts';
import type { JobLabels, LabelSources } from './job-labels.ts';
import type { Outputs } from './outputs.ts';
import type { JobIdentity, StepLabels } from './sink.ts';

export interface WriterSetting {
  sources: LabelSources;
  outputs: Outputs;
  counters: Counters;
  traces: boolean;
  /** Replaced when the rules file changes. */
  rules: Rules;
}

/** What is derived from a job's labels and the rules, and holds until either changes. */
export interface Prepared {
  from: Rules;
  rules: JobRules;
  resource: Buffer;
  traceId: string | undefined;
  jobId: string | undefined;
}

/** Where a record stands in a step's log. */
export interface Place {
  uidPrefix: string;
  line: number;
  writeAhead: boolean;
}

/** Holds each record on its way to the batches. Node's pool would do, but its slabs outlive the young generation. */
const recordRoom = Buffer.allocUnsafeSlow(64 * KIB);

/** Takes one job's records through the rules, and into the outputs' batches. */
export class RecordWriter {
  readonly #identity: JobIdentity;
  readonly #labels: JobLabels;
  readonly #setting: WriterSetting;
  #prepared: Prepared | undefined;
  #idInSpans: string | undefined;

  constructor(identity: JobIdentity, labels: JobLabels, setting: WriterSetting) {
    this.#identity = identity;
    this.#labels = labels;
    this.#setting = setting;
  }

  labelsChanged(): void {
    this.#prepared = undefined;
  }

  prepare(): Prepared {
    const { rules: from, traces } = this.#setting;
    if (this.#prepared?.from === from) return this.#prepared;
    const rules = this.#labels.jobRules();
    const facts = this.#labels.filledFacts;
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
    };
    return this.#prepared;
  }

  jobSpanId(): string | undefined {
    const { traceId, jobId } = this.prepare();
    return traceId && jobId && jobSpanId(jobId);
  }

  /** With spans of our own, steps that share a name are told apart by a character that no name holds. */
  stepSpanId({ name, repeat }: StepLabels): string | undefined {
    const { traceId, jobId } = this.prepare();
    if (!traceId || !jobId || name === undefined) return undefined;
    return stepSpanId(jobId, this.#setting.traces && repeat > 0 ? `${name}\0${repeat}` : name);
  }

  /** Applies the rules, and then cuts a long body into parts. Returns how many. */
  write(record: LogRecord, lines: number, place?: Place, firstPart?: number): number {
    const { counters } = this.#setting;
    const { rules, traceId } = this.prepare();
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
      for (const output of verdict.to)
        this.add(output, encoded, 1, place).hasEvents ||= record.eventName !== undefined;
      if (encoded.buffer !== recordRoom.buffer) discard(encoded);
    }
    return bodies.length;
  }

  /** Adds encoded records to an output's batch, and returns that. `place` is that of the last. */
  add(output: string, records: Uint8Array, count: number, place?: Place): Batch {
    const batch = this.#setting.outputs.batchFor(output, this.prepare().resource, records.length);
    batch.add(records, count);
    if (place) {
      batch.streams[place.uidPrefix] = place.line;
      batch.writeAhead ||= place.writeAhead;
    }
    return batch;
  }
}
