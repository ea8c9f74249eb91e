// Reads back the requests that we encode. Values of kinds that we never write, such as arrays, become ''.
import type { Attributes, LogRecord, ResourceLogs, ResourceSpans, Span } from '../common/record.ts';
import { SPAN_KINDS, SPAN_STATUSES } from './encode.ts';
import { Reader } from './wire.ts';

function readValue(any: Reader): Attributes[string] {
  if (!any.next()) return '';
  if (any.field === 1) return any.text();
  if (any.field === 2) return any.integer() !== 0;
  if (any.field === 3) return any.integer();
  return any.field === 4 ? any.double() : '';
}

function readAttribute(pair: Reader, into: Attributes): void {
  let key = '';
  let value: Attributes[string] = '';
  while (pair.next()) {
    if (pair.field === 1) key = pair.text();
    else if (pair.field === 2) value = readValue(pair.message());
  }
  into[key] = value;
}

function readRecord(fields: Reader): LogRecord {
  const record: LogRecord = { time: 0n, severity: 0, body: '', attributes: {} };
  while (fields.next()) {
    const { field } = fields;
    if (field === 6) readAttribute(fields.message(), record.attributes);
    else if (field === 1) record.time = fields.fixed64();
    else if (field === 2) record.severity = fields.integer();
    else if (field === 5) record.body = String(readValue(fields.message()));
    else if (field === 9) record.traceId = fields.text('hex');
    else if (field === 10) record.spanId = fields.text('hex');
    else if (field === 12) record.eventName = fields.text();
  }
  return record;
}

function readSpan(fields: Reader): Span {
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
    else if (field === 9) readAttribute(fields.message(), span.attributes);
    else if (field === 15) {
      const status = fields.message();
      if (status.find(3)) span.status = SPAN_STATUSES[status.integer()] ?? 'unset';
    }
  }
  return span;
}

function* readItems<Item>(group: Reader, readItem: (fields: Reader) => Item): Generator<Item> {
  while (group.find(2)) for (const scope = group.message(); scope.find(2);) yield readItem(scope.message());
}

function* readGroups<Item>(
  bytes: Buffer,
  readItem: (fields: Reader) => Item,
): Generator<[Attributes, Iterable<Item>]> {
  for (const request = new Reader(bytes); request.find(1);) {
    const resource: Attributes = {};
    for (const group = request.message(); group.find(1);) {
      for (const pairs = group.message(); pairs.find(1);) readAttribute(pairs.message(), resource);
    }
    yield [resource, readItems(request.message(), readItem)];
  }
}

/** Each resource with its records, which are decoded one at a time and so never fill the heap. */
export function scanLogs(bytes: Buffer): Iterable<[Attributes, Iterable<LogRecord>]> {
  return readGroups(bytes, readRecord);
}

export function decodeLogs(bytes: Buffer): ResourceLogs[] {
  return Array.from(scanLogs(bytes), ([resource, records]) => ({ resource, records: [...records] }));
}

export function decodeSpans(bytes: Buffer): ResourceSpans[] {
  return Array.from(readGroups(bytes, readSpan), ([resource, spans]) => ({ resource, spans: [...spans] }));
}
