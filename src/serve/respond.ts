import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { messageOf, UsageError } from '../common/errors.ts';
import { log } from '../common/log.ts';
import { LOG_TYPE } from '../query/api/client.ts';
import { hintsFor } from '../query/search/hints.ts';
import type { Download } from './api/api.ts';
import { QueryError } from '../query/error.ts';
import type { ApiFailure } from '../query/api/results.ts';
import { NotFoundError, SearchLimitError } from './store/read/reader.ts';
import { TooLargeError } from './store/tables/record.ts';
import { HttpError } from '../common/http-error.ts';
import { encodePartialSuccess, encodeStatus } from './receive/otlp-protobuf.ts';
import { contentTypeOf, JSON_TYPE, PROTOBUF } from './receive/receiver.ts';

const POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
  ...['base-uri', 'form-action', 'frame-ancestors', 'trusted-types'].map(
    (directive) => `${directive} 'none'`,
  ),
  "require-trusted-types-for 'script'",
];

const HEADERS = {
  'content-security-policy': POLICY.join('; '),
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
};

// How long a refused sender may go on sending. Closing at once would hide the refusal behind a reset.
const LINGER_MS = 2000;

export function respond(
  response: ServerResponse,
  status: number,
  type: string,
  body: string | Uint8Array,
): void {
  response.writeHead(status, { ...HEADERS, 'content-type': type, 'content-length': Buffer.byteLength(body) });
  response.end(body);
}

/** Answers in the encoding of the request, as OTLP asks. */
export function respondOtlp(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
  message?: string,
): void {
  if (contentTypeOf(request) !== PROTOBUF) respond(response, status, JSON_TYPE, JSON.stringify({ message }));
  else respond(response, status, PROTOBUF, message ? encodeStatus(message) : '');
}

/** A partial success is how OTLP says that something was not kept, and need not be sent again. */
export function rejectSpans(request: IncomingMessage, response: ServerResponse, count: number): void {
  if (count === 0) return respondOtlp(request, response, 200);
  const errorMessage = 'runnertap serve stores logs, and no spans';
  if (contentTypeOf(request) === PROTOBUF)
    return respond(response, 200, PROTOBUF, encodePartialSuccess(count, errorMessage));
  const partialSuccess = { rejectedSpans: String(count), errorMessage };
  respond(response, 200, JSON_TYPE, JSON.stringify({ partialSuccess }));
}

/** A failure on the way cuts the connection, so that a short file cannot pass for a whole one. */
export async function respondWithFile(response: ServerResponse, { name, text }: Download): Promise<void> {
  const disposition = `attachment; filename="${name}"`;
  response.writeHead(200, { ...HEADERS, 'content-type': LOG_TYPE, 'content-disposition': disposition });
  if (response.req.method === 'HEAD') response.end();
  else await pipeline(text, response);
}

/** Undefined for a failure of the store. */
export function statusOf(error: unknown): number | undefined {
  if (error instanceof HttpError) return error.status;
  if (error instanceof UsageError) return 400;
  if (error instanceof NotFoundError) return 404;
  if (error instanceof TooLargeError) return 413;
  return error instanceof SearchLimitError ? 422 : undefined;
}

export function refuse(request: IncomingMessage, response: ServerResponse, error: unknown): void {
  if (response.destroyed || request.socket.destroyed) return;
  const known = statusOf(error);
  if (known === undefined) log.warnOnce('store', `The store failed: ${messageOf(error)}`);
  // Any other failure is the store's, and 503 makes a sender keep its lines and try again.
  const status = known ?? 503;
  const message = known ? messageOf(error) : "The store is not available. The server's log says why.";
  if (status === 401) response.setHeader('www-authenticate', 'Bearer');
  if (status === 503) response.setHeader('retry-after', '1');
  if (!request.complete) {
    const timer = setTimeout(() => request.socket.destroy(), LINGER_MS).unref();
    request.once('end', () => clearTimeout(timer));
  }
  request.resume();
  if (request.url?.startsWith('/v1/')) return respondOtlp(request, response, status, message);
  const place = error instanceof QueryError && {
    position: error.position,
    length: error.length,
    suggestion: error.suggestion,
    hints: hintsFor(URL.parse(`http://server${request.url}`)?.searchParams.get('q') ?? ''),
  };
  respond(response, status, JSON_TYPE, JSON.stringify({ error: { message, ...place } } satisfies ApiFailure));
}
