// Reads an ExportLogsServiceRequest field by field. Decoding it into message objects would be several times slower.
import protobuf from 'protobufjs/minimal.js';
import { Reader, Writer } from '../../otlp/wire.ts';
import { plural } from '../../common/units.ts';
import type { Attributes, IncomingRecord } from '../store/tables/record.ts';
import { type AnyValue, checkDepth, integerOf, severityOf, type Sink, textOf } from './otlp-values.ts';

// A tag is a field's number and its wire type.
const varint = (field: number): number => field << 3;
const fixed64 = (field: number): number => (field << 3) | 1;
const nested = (field: number): number => (field << 3) | 2;

const FIRST = nested(1);
const SECOND = nested(2);
const VALUE = {
  string: nested(1),
  bool: varint(2),
  int: varint(3),
  double: fixed64(4),
  array: nested(5),
  map: nested(6),
  bytes: nested(7),
};
const RECORD = {
  time: fixed64(1),
  severity: varint(2),
  severityText: nested(3),
  body: nested(5),
  attribute: nested(6),
  traceId: nested(9),
  spanId: nested(10),
  observed: fixed64(11),
  event: nested(12),
};

// Two bytes can make a value, which takes fifty in memory.
const MAX_VALUES = 100_000;
const MAX_REMEMBERED = 64;
const OVERRUN = 'a field runs past the end of its message';

/** The texts at one place in the record before. Most come again, and need no decoding then. */
interface Remembered {
  start: number;
  end: number;
  encoding: BufferEncoding;
  text: string;
}

class Decoder {
  readonly #bytes: Buffer;
  readonly #words: DataView;
  readonly #reader: protobuf.Reader;
  readonly #remembered: Remembered[] = [];
  #place = 0;
  #values = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
    this.#words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#reader = protobuf.Reader.create(bytes);
  }

  request(sink: Sink): void {
    this.#each(this.#bytes.length, FIRST, (groupEnd) => {
      // Fields may come in any order, and records need their resource, so this takes two passes.
      const start = this.#reader.pos;
      const resource: Attributes = new Map();
      this.#place = this.#values = 0;
      this.#each(groupEnd, FIRST, (resourceEnd) =>
        this.#each(resourceEnd, FIRST, (end) => resource.set(...this.#attribute(end))),
      );
      this.#reader.pos = start;
      this.#each(groupEnd, SECOND, (scopeEnd) =>
        this.#each(scopeEnd, SECOND, (end) => sink(this.#record(end, resource))),
      );
    });
  }

  /** Reads a length, and gives the end of what it covers. */
  #end(limit: number): number {
    const end = this.#reader.uint32() + this.#reader.pos;
    if (end > limit) throw new Error(OVERRUN);
    return end;
  }

  #skip(tag: number): void {
    if (tag >>> 3 === 0 || (tag & 7) === 3) throw new Error('it has a field that OTLP cannot have');
    this.#reader.skipType(tag & 7);
  }

  /** The next field's tag, or 0 at the end of the message. */
  #tag(end: number): number {
    if (this.#reader.pos > end) throw new Error(OVERRUN);
    return this.#reader.pos === end ? 0 : this.#reader.uint32() || 1;
  }

  #each(end: number, wanted: number, read: (end: number) => void): void {
    for (let tag; (tag = this.#tag(end));) {
      if (tag === wanted) read(this.#end(end));
      else this.#skip(tag);
    }
  }

  /** Whether the bytes from `start` to `end` stand at `earlier` too. Those that differ do so most often at the end. */
  #repeats(earlier: number, start: number, end: number): boolean {
    const words = this.#words;
    const distance = start - earlier;
    let at = end;
    while (at - 4 >= start && words.getInt32(at - 4, true) === words.getInt32(at - 4 - distance, true))
      at -= 4;
    while (at > start && words.getInt8(at - 1) === words.getInt8(at - 1 - distance)) at--;
    return at === start;
  }

  /** Bytes that are not UTF-8 become U+FFFD. */
  #text(limit: number, encoding: BufferEncoding = 'utf8'): string {
    const bytes = this.#bytes;
    const end = this.#end(limit);
    const start = this.#reader.pos;
    this.#reader.pos = end;
    const known = (this.#remembered[Math.min(this.#place++, MAX_REMEMBERED)] ??= {
      start: 0,
      end: 0,
      encoding,
      text: '',
    });
    if (
      known.end - known.start === end - start &&
      known.encoding === encoding &&
      this.#repeats(known.start, start, end)
    )
      return known.text;
    known.start = start;
    known.end = end;
    known.encoding = encoding;
    return (known.text = bytes.toString(encoding, start, end));
  }

  #time(): bigint {
    return this.#bytes.readBigUInt64LE(this.#reader.skip(8).pos - 8);
  }

  #integer(): number | string {
    const start = this.#reader.pos;
    const length = this.#reader.skip().pos - start;
    if (length > 10) throw new Error('an integer is too long');
    this.#reader.pos = start;
    if (length <= 4) return this.#reader.uint32();
    let value = 0n;
    for (let i = length - 1; i >= 0; i--) value = (value << 7n) | BigInt(this.#bytes[start + i]! & 0x7f);
    this.#reader.pos += length;
    return integerOf(BigInt.asIntN(64, value));
  }

  #count(depth: number): void {
    checkDepth(depth);
    if (++this.#values > MAX_VALUES) throw new Error(`a record has more than ${plural(MAX_VALUES, 'value')}`);
  }

  #value(end: number, depth: number): AnyValue {
    this.#count(depth);
    let value: AnyValue = null;
    for (let tag; (tag = this.#tag(end));) {
      if (tag === VALUE.string) value = this.#text(end);
      else if (tag === VALUE.int) value = this.#integer();
      else if (tag === VALUE.bool) value = this.#reader.bool();
      else if (tag === VALUE.double) value = this.#reader.double();
      else if (tag === VALUE.bytes) value = this.#text(end, 'base64');
      else if (tag === VALUE.array) value = this.#list(end, depth, this.#value);
      else if (tag === VALUE.map) value = Object.fromEntries(this.#list(end, depth, this.#pair));
      else this.#skip(tag);
    }
    return value;
  }

  #list<Item>(limit: number, depth: number, read: (end: number, depth: number) => Item): Item[] {
    const items: Item[] = [];
    this.#each(this.#end(limit), FIRST, (end) => items.push(read.call(this, end, depth + 1)));
    return items;
  }

  #pair(end: number, depth: number): [string, AnyValue] {
    this.#count(depth);
    const pair: [string, AnyValue] = ['', null];
    for (let tag; (tag = this.#tag(end));) {
      if (tag === FIRST) pair[0] = this.#text(end);
      else if (tag === SECOND) pair[1] = this.#value(this.#end(end), depth);
      else this.#skip(tag);
    }
    return pair;
  }

  #attribute(end: number): [string, string] {
    const pair = this.#pair(end, 0);
    pair[1] = textOf(pair[1]);
    return pair as [string, string];
  }

  #record(end: number, resource: Attributes): IncomingRecord {
    const record: IncomingRecord = {
      resource,
      attributes: [],
      time: 0n,
      severity: 0,
      body: '',
      event: '',
      traceId: '',
      spanId: '',
    };
    let severityText = '';
    this.#place = this.#values = 0;
    for (let tag; (tag = this.#tag(end));) {
      if (tag === RECORD.attribute) record.attributes.push(this.#attribute(this.#end(end)));
      else if (tag === RECORD.body) record.body = textOf(this.#value(this.#end(end), 0));
      else if (tag === RECORD.time) record.time = this.#time() || record.time;
      else if (tag === RECORD.observed && record.time === 0n) record.time = this.#time();
      else if (tag === RECORD.severity) record.severity = this.#reader.int32();
      else if (tag === RECORD.severityText) severityText = this.#text(end);
      else if (tag === RECORD.traceId) record.traceId = this.#text(end, 'hex');
      else if (tag === RECORD.spanId) record.spanId = this.#text(end, 'hex');
      else if (tag === RECORD.event) record.event = this.#text(end);
      else this.#skip(tag);
    }
    record.severity = severityOf(record.severity, severityText);
    return record;
  }
}

export function decodeProtobufLogs(bytes: Buffer, sink: Sink): void {
  new Decoder(bytes).request(sink);
}

export function countProtobufSpans(bytes: Buffer): number {
  let count = 0;
  for (const groups = new Reader(bytes); groups.find(1);)
    for (const scopes = groups.message(); scopes.find(2);)
      for (const spans = scopes.message(); spans.find(2);) count++;
  return count;
}

const writer = new Writer();

/** A google.rpc.Status with only its message, which is how OTLP reports an error. */
export function encodeStatus(message: string): Uint8Array {
  return writer.encode(() => writer.text(2, message));
}

export function encodePartialSuccess(rejected: number, message: string): Uint8Array {
  return writer.encode(() => {
    const partialSuccess = writer.open(1);
    writer.integer(1, rejected);
    writer.text(2, message);
    writer.close(partialSuccess);
  });
}
