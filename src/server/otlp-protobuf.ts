// Reads an ExportLogsServiceRequest field by field. Decoding it into message objects would be several times slower.
import protobuf from 'protobufjs/minimal.js';
import type { Attributes, IncomingRecord } from '../store/record.ts';
import { addRecord, type AnyValue, checkDepth, integerOf, severityOf, textOf } from './otlp-values.ts';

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

interface Remembered<T> {
  start: number;
  end: number;
  value: T;
}

class Decoder {
  readonly records: IncomingRecord[] = [];
  readonly #bytes: Buffer;
  readonly #reader: protobuf.Reader;
  /** The fields of the record before, by their place in it. Most come again, and need no decoding then. */
  readonly #previous: Remembered<unknown>[] = [];
  readonly #previousTags: number[] = [];

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
    this.#reader = protobuf.Reader.create(bytes);
  }

  request(): void {
    this.#each(this.#bytes.length, FIRST, (resourceEnd) => {
      // Records share this map, so it may be filled after them.
      const resource: Attributes = new Map();
      this.#fields(resourceEnd, (tag) => {
        if (tag === FIRST) {
          this.#each(this.#end(resourceEnd), FIRST, (end) => resource.set(...this.#attribute(end)));
        } else if (tag === SECOND) {
          this.#each(this.#end(resourceEnd), SECOND, (end) =>
            addRecord(this.records, this.#record(end, resource)),
          );
        } else this.#skip(tag);
      });
    });
  }

  /** Reads a length, and gives the end of what it covers. */
  #end(limit: number): number {
    const end = this.#reader.uint32() + this.#reader.pos;
    if (end > limit) throw new Error('a field runs past the end of its message');
    return end;
  }

  #skip(tag: number): void {
    if (tag >>> 3 === 0 || (tag & 7) === 3) throw new Error('it has a field that OTLP cannot have');
    this.#reader.skipType(tag & 7);
  }

  #fields(end: number, read: (tag: number) => void): void {
    while (this.#reader.pos < end) read(this.#reader.uint32());
    if (this.#reader.pos > end) throw new Error('a field runs past the end of its message');
  }

  #each(end: number, wanted: number, read: (end: number) => void): void {
    this.#fields(end, (tag) => (tag === wanted ? read(this.#end(end)) : this.#skip(tag)));
  }

  /** Bytes that are not UTF-8 become U+FFFD. */
  #text(end: number, encoding: BufferEncoding = 'utf8'): string {
    const text = this.#bytes.toString(encoding, this.#reader.pos, end);
    this.#reader.pos = end;
    return text;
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

  #value(end: number, depth: number): AnyValue {
    checkDepth(depth);
    let value: AnyValue = null;
    this.#fields(end, (tag) => {
      if (tag === VALUE.string) value = this.#text(this.#end(end));
      else if (tag === VALUE.int) value = this.#integer();
      else if (tag === VALUE.bool) value = this.#reader.bool();
      else if (tag === VALUE.double) value = this.#reader.double();
      else if (tag === VALUE.bytes) value = this.#text(this.#end(end), 'base64');
      else if (tag === VALUE.array) {
        const items: AnyValue[] = (value = []);
        this.#each(this.#end(end), FIRST, (itemEnd) => items.push(this.#value(itemEnd, depth + 1)));
      } else if (tag === VALUE.map) {
        const pairs: [string, AnyValue][] = [];
        this.#each(this.#end(end), FIRST, (pairEnd) => pairs.push(this.#pair(pairEnd, depth + 1)));
        value = Object.fromEntries(pairs);
      } else this.#skip(tag);
    });
    return value;
  }

  #pair(end: number, depth: number): [string, AnyValue] {
    const pair: [string, AnyValue] = ['', null];
    this.#fields(end, (tag) => {
      if (tag === FIRST) pair[0] = this.#text(this.#end(end));
      else if (tag === SECOND) pair[1] = this.#value(this.#end(end), depth);
      else this.#skip(tag);
    });
    return pair;
  }

  #attribute(end: number): [string, string] {
    const [name, value] = this.#pair(end, 0);
    return [name, textOf(value)];
  }

  #reused<T>(place: number, tag: number, end: number, decode: (end: number) => T): T {
    const start = this.#reader.pos;
    const previous = this.#previous[place];
    if (previous && this.#previousTags[place] === tag && previous.end - previous.start === end - start) {
      const bytes = this.#bytes;
      const distance = start - previous.start;
      let at = end - 1;
      while (at >= start && bytes[at] === bytes[at - distance]) at--;
      if (at < start) {
        this.#reader.pos = end;
        return previous.value as T;
      }
    }
    const value = decode(end);
    this.#previous[place] = { start, end, value };
    this.#previousTags[place] = tag;
    return value;
  }

  readonly #decodeAttribute = (end: number): [string, string] => this.#attribute(end);
  readonly #decodeText = (end: number): string => this.#text(end);
  readonly #decodeId = (end: number): string => this.#text(end, 'hex');

  #record(end: number, resource: Attributes): IncomingRecord {
    const record: IncomingRecord = {
      resource,
      attributes: new Map(),
      time: 0n,
      severity: 0,
      body: '',
      event: '',
      traceId: '',
      spanId: '',
    };
    let severityText = '';
    let place = 0;
    this.#fields(end, (tag) => {
      if (tag === RECORD.attribute) {
        const pair = this.#reused(place++, tag, this.#end(end), this.#decodeAttribute);
        record.attributes.set(pair[0], pair[1]);
      } else if (tag === RECORD.body) record.body = textOf(this.#value(this.#end(end), 0));
      else if (tag === RECORD.time) record.time = this.#time() || record.time;
      else if (tag === RECORD.observed && record.time === 0n) record.time = this.#time();
      else if (tag === RECORD.severity) record.severity = this.#reader.int32();
      else if (tag === RECORD.severityText)
        severityText = this.#reused(place++, tag, this.#end(end), this.#decodeText);
      else if (tag === RECORD.traceId)
        record.traceId = this.#reused(place++, tag, this.#end(end), this.#decodeId);
      else if (tag === RECORD.spanId)
        record.spanId = this.#reused(place++, tag, this.#end(end), this.#decodeId);
      else if (tag === RECORD.event) record.event = this.#text(this.#end(end));
      else this.#skip(tag);
    });
    record.severity = severityOf(record.severity, severityText);
    return record;
  }
}

export function decodeProtobufLogs(bytes: Buffer): IncomingRecord[] {
  const decoder = new Decoder(bytes);
  decoder.request();
  return decoder.records;
}

/** A google.rpc.Status with only its message, which is how OTLP reports an error. */
export function encodeStatus(message: string): Uint8Array {
  return protobuf.Writer.create().uint32(SECOND).string(message).finish();
}
