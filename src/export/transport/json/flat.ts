// One flat JSON object for each record or span, on a line of its own.
import type { Attributes, LogRecord, ResourceSpans } from '../../../common/record.ts';
import { printableJson } from '../../../common/text.ts';
import { severityText } from '../../../otlp/encode.ts';
import type { JsonFormat } from './format.ts';

function secondText(second: number): string {
  return new Date(second * 1000).toISOString().slice(0, 20);
}

function timestamp(nanoseconds: bigint): string {
  const digits = String(nanoseconds).padStart(10, '0');
  return `${secondText(Number(digits.slice(0, -9)))}${digits.slice(-9)}Z`;
}

/** A key stands once: the record's own fields win over its attributes, and those over the resource's. */
function lineWriter(resource: Attributes): (own: Record<string, unknown>, attributes: Attributes) => string {
  const shared = printableJson(resource).slice(1);
  return (own, attributes) => {
    let clashes = shared === '}';
    for (const key in attributes) if (!Object.hasOwn(own, key)) own[key] = attributes[key];
    for (const key in own) clashes ||= key in resource;
    if (clashes) return `${printableJson(Object.assign({}, own, resource, own))}\n`;
    return `${printableJson(own).slice(0, -1)},${shared}\n`;
  };
}

function flatRecords(resource: Attributes, records: LogRecord[]): string {
  const line = lineWriter(resource);
  const lines = records.map(({ time, severity, body, eventName, traceId, spanId, attributes }) => {
    const own = { time: timestamp(time), severity: severityText(severity), body };
    return line({ ...own, event_name: eventName, trace_id: traceId, span_id: spanId }, attributes);
  });
  return lines.join('');
}

export const flatJson: JsonFormat = {
  openGroup: () => '',
  closeGroup: '',
  openRequest: '',
  closeRequest: '',
  separator: '',
  records: flatRecords,
  second: secondText,
};

export function flatSpans({ resource, spans }: ResourceSpans): string {
  const line = lineWriter(resource);
  const lines = spans.map(({ start, end, name, kind, status, traceId, spanId, parentSpanId, attributes }) => {
    const own = {
      time: timestamp(start),
      end_time: timestamp(end),
      span_name: name,
      span_kind: kind,
      span_status: status,
    };
    return line({ ...own, trace_id: traceId, span_id: spanId, parent_span_id: parentSpanId }, attributes);
  });
  return lines.join('');
}
