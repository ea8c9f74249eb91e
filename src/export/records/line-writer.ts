import { isDeepStrictEqual } from 'node:util';
import { digestOf } from '../../common/ids.ts';
import type { LogRecord } from '../../common/record.ts';
import { addContext } from '../../common/run-context.ts';
import type { Cursor, Ending } from '../../runner/page.ts';
import { toNanos } from '../../runner/stamp.ts';
import { FastPath, type RecordTarget } from '../encode/fast-path.ts';
import { hotLoop } from '../encode/hot-loop/instance.ts';
import { LINE, LineLabels, UID } from '../encode/line-labels.ts';
import { type PlainRecord, readRecord, severityOfText } from '../encode/plain-path.ts';
import { stepAttributes } from './events.ts';
import type { JobLabels } from './job-labels.ts';
import type { Place, Prepared, RecordWriter, WriterSetting } from './record-writer.ts';
import type { JobIdentity, UnwrittenLine, StepLabels, Stream } from './sink.ts';

/** Turns the bytes of one job's pages into records. */
export class LineWriter {
  readonly #identity: JobIdentity;
  readonly #uid: string;
  readonly #labels: JobLabels;
  readonly #records: RecordWriter;
  readonly #setting: WriterSetting;
  #prepared: Prepared | undefined;
  #streams = new WeakMap<Stream, LineLabels>();

  constructor(identity: JobIdentity, labels: JobLabels, records: RecordWriter, setting: WriterSetting) {
    this.#identity = identity;
    this.#uid = identity.uid ?? '';
    this.#labels = labels;
    this.#records = records;
    this.#setting = setting;
  }

  writeLines(stream: Stream, bytes: Buffer, ending: Ending, cursor: Cursor): number {
    const { outputs, rules, counters } = this.#setting;
    const loop = hotLoop();
    const fastPath = loop && new FastPath(loop, bytes, cursor, rules, counters);
    let at = 0;
    do {
      const labels = this.#labelsOf(stream);
      if (fastPath && cursor.origin > 0 && cursor.part === 0) {
        at = fastPath.write(at, labels, this.#targetFor(labels, stream));
        if (at > 0 && !outputs.batchHasRoom()) break;
      }
      const record = readRecord(bytes, at, ending, cursor, rules.join);
      if (!record) break;
      const { uidPrefix, spanId } = labels.step;
      const place = { uidPrefix, line: record.line, writeAhead: stream.unplaceable };
      this.#writeLine(record, { attributes: labels.attributesOf(record.line), spanId }, cursor, place);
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
      const place = { uidPrefix: this.#uid, line: record.line, writeAhead: false };
      this.#writeLine(record, { attributes, spanId: this.#records.jobSpanId() }, cursor, place);
      at = record.to;
    }
    return at;
  }

  /** Its uid is its own: should the job live after all, the whole line has the usual one. */
  writeUnwrittenLine(step: StepLabels | undefined, { text, time, line }: UnwrittenLine): void {
    const attributes = {
      ...(step && stepAttributes(step)),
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
      { attributes, spanId: step ? this.#records.stepSpanId(step) : this.#records.jobSpanId() },
      { line: record.line + 1, part: 0 },
    );
  }

  #labelsOf(stream: Stream): LineLabels {
    const prepared = this.#records.prepare();
    if (prepared !== this.#prepared) [this.#prepared, this.#streams] = [prepared, new WeakMap()];
    let labels = this.#streams.get(stream);
    if (!labels) {
      const { step, countedFromPage } = stream;
      const identity = {
        uidPrefix: digestOf(this.#uid, step.id ?? step.key ?? '', countedFromPage),
        attributes: stepAttributes(step),
        numbered: countedFromPage === 1,
        traceId: prepared.traceId,
        spanId:
          this.#records.stepSpanId(step) ?? (step.key === undefined ? undefined : this.#records.jobSpanId()),
      };
      labels = new LineLabels(identity, prepared.rules);
      this.#streams.set(stream, labels);
    }
    return labels;
  }

  #targetFor({ step: { uidPrefix } }: LineLabels, { unplaceable }: Stream): RecordTarget {
    return {
      hasRoom: () => this.#setting.outputs.batchHasRoom(),
      add: (output, records, count, line) =>
        void this.#records.add(output, records, count, { uidPrefix, line, writeAhead: unplaceable }),
    };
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
    const parts = this.#records.write(record, lines, place, firstPart);
    cursor.part = unfinished ? cursor.part + Math.max(1, parts) : 0;

    const context = addContext(this.#labels.context, body);
    if (context === this.#labels.context || isDeepStrictEqual(context, this.#labels.context)) return;
    this.#labels.context = context;
    this.#records.labelsChanged();
  }
}
