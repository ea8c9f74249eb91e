// A unary gRPC call is one HTTP/2 request: a length-prefixed message each way, and a status in the trailers.
import { type ClientHttp2Session, connect, constants, type IncomingHttpHeaders } from 'node:http2';
import type { Signal } from '../../../common/record.ts';
import { KIB } from '../../../common/units.ts';
import { VERSION } from '../../../common/version.ts';
import { Connector } from '../connect.ts';
import { discard } from '../../../common/discard.ts';
import { grpcOutcome } from './outcome.ts';
import { gzip } from '../../../common/gzip.ts';
import type { Answer } from '../http/answer.ts';
import { faultOutcome, type Outcome, systemError } from '../outcome.ts';
import type { Destination } from '../settings.ts';

const METHODS: Record<Signal, string> = {
  logs: '/opentelemetry.proto.collector.logs.v1.LogsService/Export',
  traces: '/opentelemetry.proto.collector.trace.v1.TraceService/Export',
};
const MAX_ANSWER_BYTES = 64 * KIB;
/** The header holds eight digits at most. */
const MAX_TIMEOUT_MS = 99_999_999;

/** A copy, since a session may go on reading what it was given after the server has ended the call. */
function frameOf(bytes: Uint8Array, compressed: boolean): Buffer {
  const message = compressed ? gzip(bytes) : bytes;
  const frame = Buffer.concat([Buffer.from([Number(compressed), 0, 0, 0, 0]), message]);
  frame.writeUInt32BE(message.length, 1);
  if (compressed) discard(message);
  return frame;
}

export class GrpcSender {
  private readonly connector: Connector;
  private session?: Promise<ClientHttp2Session>;
  private readonly sessions = new Set<ClientHttp2Session>();
  private closed = false;

  constructor(
    private readonly destination: Destination,
    private readonly signal: Signal,
  ) {
    this.connector = new Connector(destination);
  }

  async send(bytes: Uint8Array): Promise<Outcome> {
    try {
      const frame = frameOf(bytes, this.destination.compression === 'gzip');
      return grpcOutcome(this.destination, await this.call(await this.openSession(), frame));
    } catch (error) {
      return faultOutcome(this.destination, error);
    }
  }

  close(): void {
    this.closed = true;
    for (const session of this.sessions) session.destroy();
    this.connector.close();
  }

  private openSession(): Promise<ClientHttp2Session> {
    if (this.closed) throw new Error('the output was closed');
    if (this.session) return this.session;
    const forget = (): void => {
      if (this.session === opening) this.session = undefined;
    };
    const opening = this.connector.connect('h2', true).then((socket) => {
      const session = connect(this.destination.url, { createConnection: () => socket });
      this.sessions.add(session);
      session.on('error', forget).on('goaway', forget).on('close', forget);
      session.on('close', () => this.sessions.delete(session));
      // A call's timer keeps the process alive; an idle session must not.
      session.unref();
      return session;
    });
    opening.catch(forget);
    return (this.session = opening);
  }

  private call(session: ClientHttp2Session, frame: Buffer): Promise<Answer> {
    const { url, headers: given, compression, timeoutMs } = this.destination;
    // Node's own `:authority` leaves the brackets off an IPv6 address.
    const { host = new URL(url).host, ...metadata } = given;
    return new Promise((resolve, reject) => {
      const stream = session.request({
        ':method': 'POST',
        ':path': METHODS[this.signal],
        ':authority': host,
        'user-agent': `runnertap/${VERSION}`,
        ...metadata,
        'content-type': 'application/grpc',
        te: 'trailers',
        'grpc-timeout': `${Math.min(Math.ceil(timeoutMs), MAX_TIMEOUT_MS)}m`,
        ...(compression === 'gzip' && { 'grpc-encoding': 'gzip' }),
      });
      const headers: IncomingHttpHeaders = {};
      const chunks: Buffer[] = [];
      let size = 0;
      let failure: unknown;
      let written = false;
      // A silent connection may be dead, so the next attempt gets a new one.
      const timer = setTimeout(() => session.destroy(systemError('ETIMEDOUT')), timeoutMs);
      const take = (more: IncomingHttpHeaders): void => void Object.assign(headers, more);
      stream.on('response', take).on('trailers', take);
      stream.on('data', (chunk: Buffer) => {
        if ((size += chunk.length) <= MAX_ANSWER_BYTES) chunks.push(chunk);
      });
      stream.on('end', () => {
        if (!stream.writableFinished) stream.close(constants.NGHTTP2_CANCEL);
      });
      stream.on('error', (error) => (failure = error));
      stream.on('close', () => {
        clearTimeout(timer);
        if (written && headers['grpc-status'] === '0') discard(frame);
        const status = Number(headers[':status'] ?? 200);
        if (status === 200 && !headers['grpc-status']) reject(failure ?? systemError('ECONNRESET'));
        else resolve({ status, headers, body: Buffer.concat(chunks) });
      });
      stream.write(frame, (error) => (written = !error));
      stream.end();
    });
  }
}
