import type { Writable } from 'node:stream';
import { codeOf, messageOf } from '../../../common/errors.ts';
import { causeOf } from '../../../common/files.ts';
import type { Attributes, Signal } from '../../../common/record.ts';
import { printableJson } from '../../../common/text.ts';
import { KIB } from '../../../common/units.ts';
import { decodeLogs, decodeSpans } from '../../../otlp/decode.ts';
import { severityText } from '../../../otlp/encode.ts';
import type { Outcome, Transport } from '../transport.ts';

/** Every line repeats its resource, so the text is several times the request. */
const MAX_REQUEST_BYTES = 32 * KIB;

let lastSecond = { digits: '', text: '' };

function timestamp(nanoseconds: bigint): string {
  const all = String(nanoseconds).padStart(10, '0');
  const digits = all.slice(0, -9);
  if (digits !== lastSecond.digits)
    lastSecond = { digits, text: new Date(Number(digits) * 1000).toISOString().slice(0, 19) };
  return `${lastSecond.text}.${all.slice(-9)}Z`;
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

function linesOf(signal: Signal, request: Buffer): string[] {
  if (signal === 'logs') {
    return decodeLogs(request).flatMap(({ resource, records }) => {
      const line = lineWriter(resource);
      return records.map(({ time, severity, body, eventName, traceId, spanId, attributes }) =>
        line(
          {
            time: timestamp(time),
            severity: severityText(severity),
            body,
            event_name: eventName,
            trace_id: traceId,
            span_id: spanId,
          },
          attributes,
        ),
      );
    });
  }
  return decodeSpans(request).flatMap(({ resource, spans }) => {
    const line = lineWriter(resource);
    return spans.map(({ start, end, name, kind, status, traceId, spanId, parentSpanId, attributes }) =>
      line(
        {
          time: timestamp(start),
          end_time: timestamp(end),
          span_name: name,
          span_kind: kind,
          span_status: status,
          trace_id: traceId,
          span_id: spanId,
          parent_span_id: parentSpanId,
        },
        attributes,
      ),
    );
  });
}

function outcomeOf(error: unknown): Outcome {
  if (!error) return { kind: 'delivered', reason: 'The records were written to stdout.' };
  if (!/EPIPE|ECONNRESET|EBADF|ERR_STREAM_DESTROYED/.test(codeOf(error) ?? '')) {
    return { kind: 'retry', reason: `Cannot write to stdout: ${causeOf(error)}.` };
  }
  return {
    kind: 'retry',
    suspect: 'gone',
    reason: 'Cannot write to stdout: the program that read it has closed it.',
  };
}

/** Prints one flat JSON object for each record. A request is delivered once the system has taken its lines. */
export function stdoutTransport(stream: Writable = process.stdout): Transport {
  // Each write's callback gets the error too.
  stream.on('error', () => {});
  return {
    target: 'stdout',
    ordered: true,
    maxBytes: MAX_REQUEST_BYTES,
    async send(signal, request) {
      let text: string;
      try {
        text = linesOf(signal, request).join('');
      } catch (error) {
        return { kind: 'refused', reason: `The request could not be read: ${messageOf(error)}.` };
      }
      // A write to a file ends at once, so without a turn of the event loop a long backlog would starve all else.
      const written = new Promise((resolve) => stream.write(text, (error) => setImmediate(resolve, error)));
      return written.then(outcomeOf, outcomeOf);
    },
    close() {},
  };
}
