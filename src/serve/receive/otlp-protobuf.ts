import { textOf } from '../../otlp/any-value.ts';
import { Decoder, type Pair } from '../../otlp/decoder.ts';
import { Writer } from '../../otlp/wire.ts';
import { severityOf, type Sink } from './otlp-values.ts';

/** The store keeps text. This changes `pairs` in place, which spares a copy for each record. */
function asText(pairs: Pair[]): [string, string][] {
  for (const pair of pairs) pair[1] = textOf(pair[1]);
  return pairs as [string, string][];
}

export function decodeProtobufLogs(bytes: Buffer, sink: Sink): void {
  const decoder = new Decoder(bytes);
  for (const [pairs, items] of decoder.groups()) {
    const resource = new Map(asText(pairs));
    for (const item of items) {
      const { attributes, time, severity, severityText, body, eventName, traceId, spanId } =
        decoder.record(item);
      sink({
        resource,
        attributes: asText(attributes),
        time,
        severity: severityOf(severity, severityText),
        body: textOf(body),
        event: eventName,
        traceId,
        spanId,
      });
    }
  }
}

export function countProtobufSpans(bytes: Buffer): number {
  let count = 0;
  for (const [, items] of new Decoder(bytes).groups())
    for (const spans = items[Symbol.iterator](); !spans.next().done;) count++;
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
