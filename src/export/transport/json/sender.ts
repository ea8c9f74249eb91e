import type { Attributes, ResourceSpans, Signal } from '../../../common/record.ts';
import { VERSION } from '../../../common/version.ts';
import { decodeLogs, decodeSpans } from '../../../otlp/decode.ts';
import { isInteger, SCOPE_NAME, SPAN_KINDS, SPAN_STATUSES } from '../../../otlp/encode.ts';
import type { Outcome } from '../outcome.ts';
import type { Sender } from '../sender.ts';
import { JsonText } from './json-text.ts';
import { otlpJson, SdkLogs } from './sdk-logs.ts';
import { Transcoder } from './transcoder/transcoder.ts';

const MAX_REQUEST_BYTES = 999_999;
/** JSON is two to three times as large, and each request in flight holds its own. */
const MAX_PROTOBUF_BYTES = 250_000;
/** A few events or lines go through the SDK's exporter whole, since a template would not repay its making. */
const TRANSCODED_FROM_BYTES = 4096;

function pairsOf(attributes: Attributes): object[] {
  return Object.entries(attributes).map(([key, value]) => {
    if (typeof value === 'string') return { key, value: { stringValue: value } };
    if (typeof value === 'boolean') return { key, value: { boolValue: value } };
    return { key, value: isInteger(key, value) ? { intValue: String(value) } : { doubleValue: value } };
  });
}

function spansAsJson(groups: ResourceSpans[]): Buffer {
  const resourceSpans = groups.map((group) => {
    const spans = group.spans.map(({ kind, start, end, status, attributes, ...nameAndIds }) => ({
      ...nameAndIds,
      kind: SPAN_KINDS.indexOf(kind),
      startTimeUnixNano: String(start),
      endTimeUnixNano: String(end),
      attributes: pairsOf(attributes),
      status: { code: SPAN_STATUSES.indexOf(status) },
    }));
    return {
      resource: { attributes: pairsOf(group.resource) },
      scopeSpans: [{ scope: { name: SCOPE_NAME, version: VERSION }, spans }],
    };
  });
  return Buffer.from(JSON.stringify({ resourceSpans }));
}

/** Turns protobuf requests into JSON ones for `http`. One that grows too large is handed back to be split. */
export function jsonSender(http: Sender, signal: Signal): Sender {
  const post = async (json: Buffer): Promise<Outcome> =>
    json.length > MAX_REQUEST_BYTES
      ? { kind: 'too-large', reason: 'The request would be 1,000,000 bytes or more as JSON.' }
      : http.send(json);
  const close = (): void => http.close();
  if (signal === 'traces') return { send: (request) => post(spansAsJson(decodeSpans(request))), close };
  const sdk = new SdkLogs(post);
  const transcoder = new Transcoder(otlpJson);
  async function send(request: Buffer): Promise<Outcome> {
    if (request.length < TRANSCODED_FROM_BYTES) return sdk.send(decodeLogs(request));
    const text = new JsonText();
    transcoder.write(request, text);
    return post(text.bytes).finally(() => text.release());
  }
  return { maxBytes: MAX_PROTOBUF_BYTES, send, close };
}
