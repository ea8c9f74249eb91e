// Field numbers are those of opentelemetry-proto: logs.proto, trace.proto and common.proto.
import {
  type Attributes,
  type LogRecord,
  type ResourceLogs,
  type ResourceSpans,
  SEVERITY,
  type Span,
} from '../common/record.ts';
import { VERSION } from '../common/version.ts';
import { Writer } from './wire.ts';

export const SCOPE_NAME = 'runnertap';
export const SPAN_KINDS = [undefined, 'internal', 'server'] as const;
export const SPAN_STATUSES = ['unset', 'ok', 'error'] as const;

const writer = new Writer();

export function severityText(severity: number): string {
  if (severity >= SEVERITY.error) return 'ERROR';
  if (severity >= SEVERITY.warn) return 'WARN';
  return severity >= SEVERITY.info ? 'INFO' : 'DEBUG';
}

/** A duration is a double even when it is whole, since some back ends fix a field's type by its first value. */
export function isInteger(key: string, value: number): boolean {
  return Number.isSafeInteger(value) && !key.endsWith('.duration');
}

function writeAttribute(field: number, key: string, value: Attributes[string]): void {
  const pair = writer.open(field);
  writer.text(1, key);
  const any = writer.open(2);
  if (typeof value === 'string') writer.text(1, value);
  else if (typeof value === 'boolean') writer.integer(2, Number(value));
  else if (isInteger(key, value)) writer.integer(3, value);
  else writer.double(4, value);
  writer.close(any);
  writer.close(pair);
}

function writeAttributes(field: number, attributes: Attributes): void {
  for (const key in attributes) writeAttribute(field, key, attributes[key]!);
}

function writeResource(resource: Attributes): void {
  const start = writer.open(1);
  writeAttributes(1, resource);
  writer.close(start);
}

function writeIds({ traceId, spanId }: Pick<LogRecord, 'traceId' | 'spanId'>): void {
  if (traceId) writer.hex(9, traceId);
  if (spanId) writer.hex(10, spanId);
}

function writeSeverity(severity: number): void {
  writer.integer(2, severity);
  writer.text(3, severityText(severity));
}

/** The fields stand in the hot loop's order, so that one template can turn the lines of both paths into JSON. */
function writeRecord(record: LogRecord): void {
  const start = writer.open(2);
  writer.fixed64(1, record.time);
  const body = writer.open(5);
  writer.text(1, record.body);
  writer.close(body);
  writeIds(record);
  writeAttributes(6, record.attributes);
  writeSeverity(record.severity);
  if (record.eventName) writer.text(12, record.eventName);
  writer.close(start);
}

function writeSpan(span: Span): void {
  const start = writer.open(2);
  writer.hex(1, span.traceId);
  writer.hex(2, span.spanId);
  if (span.parentSpanId) writer.hex(4, span.parentSpanId);
  writer.text(5, span.name);
  writer.integer(6, SPAN_KINDS.indexOf(span.kind));
  writer.fixed64(7, span.start);
  writer.fixed64(8, span.end);
  writeAttributes(9, span.attributes);
  const status = writer.open(15);
  writer.integer(3, SPAN_STATUSES.indexOf(span.status));
  writer.close(status);
  writer.close(start);
}

function writeGroup<Item>(resource: Attributes, items: Item[], writeItem: (item: Item) => void): void {
  if (items.length === 0) return;
  const group = writer.open(1);
  writeResource(resource);
  const scope = writer.open(2);
  writer.raw(SCOPE);
  for (const item of items) writeItem(item);
  writer.close(scope);
  writer.close(group);
}

/** Field 1 of ScopeLogs or ScopeSpans, with its tag. */
export const SCOPE: Buffer = writer.encode(() => {
  const start = writer.open(1);
  writer.text(1, SCOPE_NAME);
  writer.text(2, VERSION);
  writer.close(start);
});

/** A KeyValue, as field `fieldNumber` of its parent. */
export function encodeAttribute(fieldNumber: number, key: string, value: Attributes[string]): Buffer {
  return writer.encode(() => writeAttribute(fieldNumber, key, value));
}

/** A record's fields for its trace and its span. */
export function encodeIds(ids: Pick<LogRecord, 'traceId' | 'spanId'>): Buffer {
  return writer.encode(() => writeIds(ids));
}

/** A record's fields for its severity's number and text. */
export function encodeSeverity(severity: number): Buffer {
  return writer.encode(() => writeSeverity(severity));
}

/** Field 1 of ResourceLogs or ResourceSpans, with its tag. */
export function encodeResource(resource: Attributes): Buffer {
  return writer.encode(() => writeResource(resource));
}

/** Field 2 of ScopeLogs, with its tag. It has no observed time, so a record sent again is the same bytes. */
export function encodeRecord(record: LogRecord, room?: Buffer): Buffer {
  return writer.encode(() => writeRecord(record), room);
}

export function encodeLogs(groups: ResourceLogs[]): Buffer {
  return writer.encode(() =>
    groups.forEach(({ resource, records }) => writeGroup(resource, records, writeRecord)),
  );
}

export function encodeSpans(groups: ResourceSpans[]): Buffer {
  return writer.encode(() => groups.forEach(({ resource, spans }) => writeGroup(resource, spans, writeSpan)));
}
