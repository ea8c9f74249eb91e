// Batches and the spool hold protobuf, whatever an output speaks, so that it can change its protocol at any time.
// This writes such a request as JSON: lines from templates, and all other records by the format itself.
import type { Attributes, LogRecord } from '../../../../common/record.ts';
import { startWebAssembly } from '../../../../common/web-assembly.ts';
import { decodeLogs } from '../../../../otlp/decode.ts';
import { type Group, groupsOf, requestOf } from '../../../../otlp/slice.ts';
import { Reader } from '../../../../otlp/reader.ts';
import type { JsonFormat } from '../format.ts';
import type { JsonText } from '../json-text.ts';
import { COMPILED } from './compiled.ts';
import * as layout from './layout.ts';
import { LINE_NUMBER, makeTemplate, UID } from './template.ts';

/** The functions of assembly/loop.ts, and two views of its memory. */
interface Loop {
  parseRecord(at: number, end: number): number;
  transcode(at: number, end: number): number;
  forgetSecond(): void;
  bytes: Buffer;
  words: Int32Array;
}

/** What is kept of one resource. */
interface Known {
  resource: Attributes;
  opening: string;
  /** By shape and labels. */
  templates: Map<string, Buffer | null>;
}

// A node agent follows a few hundred jobs at most, and each runs one step or a few at a time.
const MAX_RESOURCES = 256;
const MAX_TEMPLATES = 4;

let loop: Loop | null | undefined;
let currentFormat: JsonFormat;

function start(): Loop | null {
  const writeSecond = (second: number): number =>
    loop!.bytes.write(currentFormat.second(second), layout.SECOND_TEXT);
  const started = startWebAssembly<Loop>(COMPILED, layout.MEMORY_BYTES, { loop: { writeSecond } });
  const keyField = (key: string): string => `\n${String.fromCharCode(key.length)}${key}`;
  started?.bytes.write(keyField(LINE_NUMBER), layout.LINE_KEY);
  started?.bytes.write(keyField(UID), layout.UID_KEY);
  return started ?? null;
}

/** Forgets the oldest entry to make room for a new one. */
function remember<Value>(cache: Map<string, Value>, most: number, key: string, make: () => Value): Value {
  if (!cache.has(key)) {
    if (cache.size >= most) cache.delete(cache.keys().next().value!);
    cache.set(key, make());
  }
  return cache.get(key)!;
}

function recordsIn(records: Buffer): LogRecord[] {
  return decodeLogs(requestOf([{ resource: Buffer.alloc(0), scope: Buffer.alloc(0), records }]))[0]!.records;
}

function endOfRecord(records: Buffer, at: number): number {
  const reader = new Reader(records, at);
  reader.next();
  return reader.fieldEnd;
}

export class Transcoder {
  readonly #format: JsonFormat;
  readonly #resources = new Map<string, Known>();

  constructor(format: JsonFormat) {
    this.#format = format;
  }

  /** Throws if the request is malformed. */
  write(request: Buffer, text: JsonText): void {
    const format = this.#format;
    if (format !== currentFormat) loop?.forgetSecond();
    currentFormat = format;
    text.add(format.openRequest);
    for (const group of groupsOf(request)) {
      const known = this.#known(group);
      text.add(known.opening);
      this.#writeRecords(group.records, known, text);
      text.removeLast(format.separator);
      text.add(format.closeGroup + format.separator);
    }
    text.removeLast(format.separator);
    text.add(format.closeRequest);
  }

  #known(group: Group): Known {
    return remember(this.#resources, MAX_RESOURCES, group.resource.toString('latin1'), () => {
      const { resource } = decodeLogs(requestOf([{ ...group, records: Buffer.alloc(0) }]))[0]!;
      return { resource, opening: this.#format.openGroup(resource), templates: new Map() };
    });
  }

  #writeRecords(records: Buffer, known: Known, text: JsonText): void {
    const writePlainly = (from: number, to: number): void => {
      if (to > from) text.add(this.#format.records(known.resource, recordsIn(records.subarray(from, to))));
    };
    if (loop === undefined) loop = start();
    if (!loop || records.length > layout.MAX_INPUT_BYTES) return writePlainly(0, records.length);
    loop.bytes.set(records, layout.INPUT);
    let written = 0;
    for (let at = 0; at < records.length;) {
      const template = this.#templateFor(loop, records, at, known);
      if (!template) {
        at = endOfRecord(records, at);
        continue;
      }
      writePlainly(written, at);
      loop.bytes.set(template, layout.TEMPLATE);
      for (let length = Infinity; length >= layout.FULL_OUTPUT_BYTES;) {
        written = at = loop.transcode(layout.INPUT + at, layout.INPUT + records.length) - layout.INPUT;
        length = loop.words[layout.OUTPUT_BYTES / 4]!;
        text.add(new Uint8Array(loop.bytes.buffer, layout.OUTPUT, length));
      }
    }
    writePlainly(written, records.length);
  }

  #templateFor(
    { bytes, words, parseRecord }: Loop,
    records: Buffer,
    at: number,
    known: Known,
  ): Buffer | null {
    const shape = parseRecord(layout.INPUT + at, layout.INPUT + records.length);
    if (shape === 0) return null;
    const labels = bytes.subarray(words[layout.LABELS_FROM / 4], words[layout.LABELS_TO / 4]);
    return remember(known.templates, MAX_TEMPLATES, shape + labels.toString('latin1'), () => {
      const record = recordsIn(records.subarray(at, endOfRecord(records, at)))[0]!;
      return makeTemplate(this.#format, { resource: known.resource, record, shape, labels });
    });
  }
}
