// A loopback OTLP/HTTP receiver. It shares no code with src, so that it can judge what src encodes.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { gunzipSync } from 'node:zlib';
import protobuf from 'protobufjs';

const { root } = protobuf.parse(`
  syntax = "proto3";
  message Value { oneof value { string stringValue = 1; bool boolValue = 2; int64 intValue = 3; double doubleValue = 4; } }
  message Pair { string key = 1; Value value = 2; }
  message Resource { repeated Pair attributes = 1; }
  message Scope { string name = 1; string version = 2; }
  message Record {
    fixed64 timeUnixNano = 1; int32 severityNumber = 2; string severityText = 3; Value body = 5;
    repeated Pair attributes = 6; bytes traceId = 9; bytes spanId = 10; string eventName = 12;
  }
  message ScopeLogs { Scope scope = 1; repeated Record logRecords = 2; }
  message ResourceLogs { Resource resource = 1; repeated ScopeLogs scopeLogs = 2; }
  message Logs { repeated ResourceLogs resourceLogs = 1; }
  message SpanStatus { int32 code = 3; }
  message Span {
    bytes traceId = 1; bytes spanId = 2; bytes parentSpanId = 4; string name = 5; int32 kind = 6;
    fixed64 startTimeUnixNano = 7; fixed64 endTimeUnixNano = 8; repeated Pair attributes = 9; SpanStatus status = 15;
  }
  message ScopeSpans { Scope scope = 1; repeated Span spans = 2; }
  message ResourceSpans { Resource resource = 1; repeated ScopeSpans scopeSpans = 2; }
  message Traces { repeated ResourceSpans resourceSpans = 1; }
  message Partial { int64 rejected = 1; string errorMessage = 2; }
  message Response { Partial partialSuccess = 1; }
  message Status { int32 code = 1; string message = 2; }
`);

/** Encodes a `Response` (a partial success) or a `Status` (an error's body). */
export const encodeReply = (type: 'Response' | 'Status', value) =>
  Buffer.from(root.lookupType(type).encode(value).finish());

function parse(type, bytes, json) {
  if (json) return JSON.parse(bytes.toString());
  const message = root.lookupType(type);
  return message.toObject(message.decode(bytes), { longs: String });
}

const valueOf = (value = {}) => ('intValue' in value ? Number(value.intValue) : Object.values(value)[0]);
const objectOf = (pairs = []) => Object.fromEntries(pairs.map(({ key, value }) => [key, valueOf(value)]));
const hex = (id) => (typeof id === 'string' ? id : id && Buffer.from(id).toString('hex')) || undefined;

function flatten(groups = [], scopesKey, itemsKey, convert) {
  return groups.flatMap((group) => {
    const resource = objectOf(group.resource?.attributes);
    return (group[scopesKey] ?? [])
      .flatMap((scope) => scope[itemsKey] ?? [])
      .map((item) => ({
        resource,
        attributes: objectOf(item.attributes),
        traceId: hex(item.traceId),
        spanId: hex(item.spanId),
        ...convert(item),
      }));
  });
}

/** The flat records of one uncompressed request. */
export function recordsOf(bytes, json = false) {
  return flatten(parse('Logs', bytes, json).resourceLogs, 'scopeLogs', 'logRecords', (record) => ({
    body: valueOf(record.body) ?? '',
    severity: record.severityNumber ?? 0,
    severityText: record.severityText,
    time: BigInt(record.timeUnixNano ?? 0),
    eventName: record.eventName || undefined,
  }));
}

export function spansOf(bytes, json = false) {
  return flatten(parse('Traces', bytes, json).resourceSpans, 'scopeSpans', 'spans', (span) => ({
    parentSpanId: hex(span.parentSpanId),
    name: span.name,
    kind: ['unspecified', 'internal', 'server'][span.kind ?? 0],
    start: BigInt(span.startTimeUnixNano ?? 0),
    end: BigInt(span.endTimeUnixNano ?? 0),
    status: ['unset', 'ok', 'error'][span.status?.code ?? 0],
  }));
}

export interface ReceivedRequest {
  path: string;
  signal: 'logs' | 'traces';
  headers: Record<string, string>;
  /** Uncompressed. */
  body: Buffer;
  /** Whether its data was kept. Undefined until `decide` has answered. */
  accepted?: boolean;
  /** Its records, or its spans. */
  items(): ReturnType<typeof recordsOf>;
}

/** `drop` keeps the data and cuts the connection; `hang` keeps nothing and never answers; a 2xx keeps the data. */
type Decision =
  'accept' | 'drop' | 'hang' | number | { status: number; headers?: object; body?: string | Buffer };

interface ReceiverOptions {
  decide?: (request: ReceivedRequest) => Decision | undefined | Promise<Decision | undefined>;
  port?: number;
  /** Options of an HTTPS server. */
  tls?: object;
}

/** `requests` holds every request, refused ones too. `records()` and `spans()` hold what was accepted. */
export async function startReceiver({ decide, port = 0, tls }: ReceiverOptions = {}) {
  const requests: ReceivedRequest[] = [];
  const undecoded = { logs: [], traces: [] };
  const decoded = { logs: [], traces: [] };

  async function answer(incoming, response) {
    const chunks = await incoming.toArray().catch(() => undefined);
    if (!chunks) return;
    const { url: path, headers } = incoming;
    const body =
      headers['content-encoding'] === 'gzip' ? gunzipSync(Buffer.concat(chunks)) : Buffer.concat(chunks);
    const json = Boolean(headers['content-type']?.includes('json'));
    const signal = path.includes('/traces') ? 'traces' : 'logs';
    const items = () => (signal === 'logs' ? recordsOf : spansOf)(body, json);
    const request: ReceivedRequest = { path, signal, headers, body, items };
    requests.push(request);

    const decision = (await decide?.(request)) ?? 'accept';
    const reply = typeof decision === 'object' ? decision : { status: Number(decision) || 200 };
    request.accepted = decision !== 'hang' && reply.status < 300;
    if (request.accepted) undecoded[signal].push(request);
    if (decision === 'hang') return;
    if (decision === 'drop') return incoming.socket.destroy();
    response
      .writeHead(reply.status, {
        'content-type': json ? 'application/json' : 'application/x-protobuf',
        ...reply.headers,
      })
      .end(reply.body ?? (json ? '{}' : ''));
  }

  function itemsOf(signal) {
    for (const request of undecoded[signal].splice(0)) {
      for (const item of request.items()) decoded[signal].push(item);
    }
    return [...decoded[signal]];
  }

  const server = tls ? createTlsServer(tls, answer) : createServer(answer);
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`,
    requests,
    records: () => itemsOf('logs'),
    spans: () => itemsOf('traces'),
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}
