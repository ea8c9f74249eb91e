// Turns the requests that we encode back into our own records and spans.
import type { Attributes, LogRecord, ResourceLogs, ResourceSpans, Span } from '../common/record.ts';
import { textOf } from './any-value.ts';
import { Decoder, type Pair } from './decoder.ts';
import { SPAN_KINDS, SPAN_STATUSES } from './encode.ts';
import type { Reader } from './reader.ts';

function attributesOf(pairs: Pair[], into: Attributes = {}): Attributes {
  for (const [key, value] of pairs) into[key] = typeof value === 'object' ? textOf(value) : value;
  return into;
}

function* readRecords(decoder: Decoder, items: Iterable<Reader>): Generator<LogRecord> {
  for (const item of items) {
    const { time, severity, body, attributes, traceId, spanId, eventName } = decoder.record(item);
    const record: LogRecord = { time, severity, body: textOf(body), attributes: attributesOf(attributes) };
    if (traceId) record.traceId = traceId;
    if (spanId) record.spanId = spanId;
    if (eventName) record.eventName = eventName;
    yield record;
  }
}

function readSpan(decoder: Decoder, fields: Reader): Span {
  const span: Span = {
    traceId: '',
    spanId: '',
    name: '',
    kind: 'internal',
    start: 0n,
    end: 0n,
    status: 'unset',
    attributes: {},
  };
  while (fields.next()) {
    const { field } = fields;
    if (field === 1) span.traceId = fields.text('hex');
    else if (field === 2) span.spanId = fields.text('hex');
    else if (field === 4) span.parentSpanId = fields.text('hex');
    else if (field === 5) span.name = fields.text();
    else if (field === 6) span.kind = SPAN_KINDS[fields.integer()] ?? 'internal';
    else if (field === 7) span.start = fields.fixed64();
    else if (field === 8) span.end = fields.fixed64();
    else if (field === 9) attributesOf([decoder.attribute(fields.message())], span.attributes);
    else if (field === 15) {
      const status = fields.message();
      if (status.find(3)) span.status = SPAN_STATUSES[status.integer()] ?? 'unset';
    }
  }
  return span;
}

/** Each resource with its records, which are decoded one at a time. */
export function* scanLogs(bytes: Buffer): Generator<[Attributes, Iterable<LogRecord>]> {
  const decoder = new Decoder(bytes);
  for (const [resource, items] of decoder.groups())
    yield [attributesOf(resource), readRecords(decoder, items)];
}

export function decodeLogs(bytes: Buffer): ResourceLogs[] {
  return Array.from(scanLogs(bytes), ([resource, records]) => ({ resource, records: [...records] }));
}

export function decodeSpans(bytes: Buffer): ResourceSpans[] {
  const decoder = new Decoder(bytes);
  return Array.from(decoder.groups(), ([resource, items]) => ({
    resource: attributesOf(resource),
    spans: Array.from(items, (item) => readSpan(decoder, item)),
  }));
}
