import { isDeepStrictEqual } from 'node:util';
import { digestOf } from '../../common/ids.ts';
import type { LogRecord } from '../../common/record.ts';
import { addContext } from '../../common/run-context.ts';
import type { Cursor, Ending } from '../../runner/page.ts';
import { toNanos } from '../../runner/stamp.ts';
import { FastPath } from '../encode/fast-path.ts';
import { LINE, LineLabels, UID } from '../encode/line-labels.ts';
import { type PlainRecord, readRecord, severityOfText } from '../encode/plain-path.ts';
import { stepAttributes } from './events.ts';
import type { JobLabels } from './job-labels.ts';
import type { Place, Prepared, RecordWriter, WriterSetting } from './record-writer.ts';
import type { JobIdentity, LastWord, StepLabels, Stream } from './sink.ts';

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
    let fastPath: FastPath | undefined;
    let at = 0;
    do {
      const prepared = this.#records.prepare();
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
      const place = { uidPrefix: labels.uidPrefix, line: record.line, writeAhead: stream.unplaceable };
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
      const place = { uidPrefix: this.#uid, line: record.line, writeAhead: false };
      this.#writeLine(record, { attributes, spanId: this.#records.jobSpanId() }, cursor, place);
      at = record.to;
    }
    return at;
  }

  /** Its uid is its own: should the job live after all, the whole line has the usual one. */
  writeLastWord(step: StepLabels | undefined, { text, time, line }: LastWord): void {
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
      const uidPrefix = digestOf(this.#uid, step.id ?? '', countedFromPage);
      labels = new LineLabels(
        uidPrefix,
        stepAttributes(step),
        countedFromPage === 1,
        prepared.traceId,
        this.#records.stepSpanId(step),
      );
      this.#streams.set(stream, labels);
    }
    return labels;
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
