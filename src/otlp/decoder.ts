// Reads OTLP requests, ours and anyone's, one record at a time, so that none can fill the heap.
import { plural } from '../common/units.ts';
import { type AnyValue, checkDepth, integerOf } from './any-value.ts';
import { Reader } from './reader.ts';
import { FIXED64, SIZED, VARINT } from './wire.ts';

const varint = (field: number): number => (field << 3) | VARINT;
const fixed64 = (field: number): number => (field << 3) | FIXED64;
const sized = (field: number): number => (field << 3) | SIZED;

const FIRST = sized(1);
const SECOND = sized(2);
const VALUE = {
  string: sized(1),
  bool: varint(2),
  int: varint(3),
  double: fixed64(4),
  array: sized(5),
  map: sized(6),
  bytes: sized(7),
};
const RECORD = {
  time: fixed64(1),
  severity: varint(2),
  severityText: sized(3),
  body: sized(5),
  attribute: sized(6),
  traceId: sized(9),
  spanId: sized(10),
  observed: fixed64(11),
  eventName: sized(12),
};

// Two bytes can make a value, which takes fifty in memory.
const MAX_VALUES = 100_000;
const MAX_REMEMBERED = 64;

export type Pair = [key: string, value: AnyValue];

/** A log record with all that OTLP allows. What it lacks is 0 or empty. */
export interface DecodedRecord {
  /** Its own time, or else when it was observed. */
  time: bigint;
  severity: number;
  severityText: string;
  body: AnyValue;
  attributes: Pair[];
  traceId: string;
  spanId: string;
  eventName: string;
}

/** The text at one place in the record before. Most come again, and need no decoding then. */
interface Remembered {
  start: number;
  end: number;
  encoding: BufferEncoding;
  text: string;
}

function* each(message: Reader, tag: number): Generator<Reader> {
  while (message.next()) if (message.tag === tag) yield message.message();
}

function* itemsOf(group: Reader): Generator<Reader> {
  for (const scope of each(group, SECOND)) yield* each(scope, SECOND);
}

/** Decodes one request, and throws on malformed bytes. Logs and traces nest alike. */
export class Decoder {
  readonly #bytes: Buffer;
  readonly #words: DataView;
  readonly #remembered: Remembered[] = [];
  /** For a record's attribute, and for a value that is not nested. */
  readonly #pairReader: Reader;
  readonly #valueReader: Reader;
  #place = 0;
  #values = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
    this.#pairReader = new Reader(bytes);
    this.#valueReader = new Reader(bytes);
    this.#words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Each resource's attributes, with its records or spans, which are not yet decoded. */
  *groups(): Generator<[resource: Pair[], items: Iterable<Reader>]> {
    for (const request = new Reader(this.#bytes); request.next();) {
      if (request.tag !== FIRST) continue;
      // Fields may come in any order, and items need their resource, so this takes two passes.
      const resource: Pair[] = [];
      this.#place = this.#values = 0;
      for (const owner of each(request.message(), FIRST))
        for (const pair of each(owner, FIRST)) resource.push(this.#pair(pair, 0));
      yield [resource, itemsOf(request.message())];
    }
  }

  record(fields: Reader): DecodedRecord {
    const record: DecodedRecord = {
      time: 0n,
      severity: 0,
      severityText: '',
      body: null,
      attributes: [],
      traceId: '',
      spanId: '',
      eventName: '',
    };
    this.#place = this.#values = 0;
    while (fields.next()) {
      const { tag } = fields;
      if (tag === RECORD.attribute) record.attributes.push(this.#pair(this.#pairReader.enter(fields), 0));
      else if (tag === RECORD.body) record.body = this.#value(this.#valueReader.enter(fields), 0);
      else if (tag === RECORD.time) record.time = fields.fixed64() || record.time;
      else if (tag === RECORD.observed) record.time ||= fields.fixed64();
      else if (tag === RECORD.severity) record.severity = fields.integer();
      else if (tag === RECORD.severityText) record.severityText = this.#text(fields);
      else if (tag === RECORD.traceId) record.traceId = this.#text(fields, 'hex');
      else if (tag === RECORD.spanId) record.spanId = this.#text(fields, 'hex');
      else if (tag === RECORD.eventName) record.eventName = this.#text(fields);
    }
    return record;
  }

  /** One attribute of a span. */
  attribute(fields: Reader): Pair {
    this.#values = 0;
    return this.#pair(fields, 0);
  }

  #pair(fields: Reader, depth: number): Pair {
    this.#count(depth);
    const pair: Pair = ['', null];
    while (fields.next()) {
      if (fields.tag === FIRST) pair[0] = this.#text(fields);
      else if (fields.tag === SECOND)
        pair[1] = this.#value(depth === 0 ? this.#valueReader.enter(fields) : fields.message(), depth);
    }
    return pair;
  }

  #value(fields: Reader, depth: number): AnyValue {
    this.#count(depth);
    let value: AnyValue = null;
    while (fields.next()) {
      const { tag } = fields;
      if (tag === VALUE.string) value = this.#text(fields);
      else if (tag === VALUE.int) {
        value = fields.integer();
        if (!Number.isSafeInteger(value)) value = integerOf(fields.int64());
      } else if (tag === VALUE.bool) value = fields.integer() !== 0;
      else if (tag === VALUE.double) value = fields.double();
      else if (tag === VALUE.bytes) value = this.#text(fields, 'base64');
      else if (tag === VALUE.array) value = this.#list(fields, depth, this.#value);
      else if (tag === VALUE.map) value = Object.fromEntries(this.#list(fields, depth, this.#pair));
    }
    return value;
  }

  #list<Item>(field: Reader, depth: number, read: (item: Reader, depth: number) => Item): Item[] {
    return Array.from(each(field.message(), FIRST), (item) => read.call(this, item, depth + 1));
  }

  #count(depth: number): void {
    checkDepth(depth);
    if (++this.#values > MAX_VALUES) throw new Error(`a record has more than ${plural(MAX_VALUES, 'value')}`);
  }

  /** Bytes that are not UTF-8 become U+FFFD. */
  #text(field: Reader, encoding: BufferEncoding = 'utf8'): string {
    const { valueStart: start, fieldEnd: end } = field;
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
    return (known.text = field.text(encoding));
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
}
