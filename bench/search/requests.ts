import protobuf from 'protobufjs/minimal.js';

export type Attributes = Record<string, string | number>;

export interface MadeRecord {
  /** The records of one job share this object. */
  resource: Attributes;
  attributes: Attributes;
  time: bigint;
  severity: number;
  body: string;
  event?: string;
  traceId: string;
  spanId: string;
}

/** The record as one flat JSON object, with all its labels. */
export function jsonLineOf({ resource, attributes, time, traceId, spanId, ...rest }: MadeRecord): string {
  const stamp = new Date(Number(time / 1_000_000n)).toISOString();
  return JSON.stringify({
    time: stamp,
    ...rest,
    trace_id: traceId,
    span_id: spanId,
    ...resource,
    ...attributes,
  });
}

const tag = (field: number, type = 2): number => (field << 3) | type;

function writeAttributes(writer: protobuf.Writer, field: number, attributes: Attributes): void {
  for (const [key, value] of Object.entries(attributes)) {
    writer.uint32(tag(field)).fork().uint32(tag(1)).string(key).uint32(tag(2)).fork();
    if (typeof value === 'string') writer.uint32(tag(1)).string(value);
    else writer.uint32(tag(3, 0)).uint32(value);
    writer.ldelim().ldelim();
  }
}

/** An OTLP request in protobuf. */
export function requestOf(records: MadeRecord[]): Uint8Array {
  const writer = protobuf.Writer.create();
  let current: Attributes | undefined;
  for (const { resource, attributes, time, severity, body, event, traceId, spanId } of records) {
    if (resource !== current) {
      if (current) writer.ldelim().ldelim();
      writeAttributes(writer.uint32(tag(1)).fork().uint32(tag(1)).fork(), 1, (current = resource));
      writer.ldelim().uint32(tag(2)).fork();
    }
    writer.uint32(tag(2)).fork().uint32(tag(1, 1));
    writer.fixed32(Number(time & 0xffffffffn)).fixed32(Number(time >> 32n));
    writer.uint32(tag(2, 0)).uint32(severity).uint32(tag(5)).fork().uint32(tag(1)).string(body).ldelim();
    writeAttributes(writer, 6, attributes);
    if (event) writer.uint32(tag(12)).string(event);
    writer.uint32(tag(9)).bytes(Buffer.from(traceId, 'hex'));
    writer.uint32(tag(10)).bytes(Buffer.from(spanId, 'hex')).ldelim();
  }
  return writer.ldelim().ldelim().finish();
}
