import type { ClientRequest } from 'node:http';
import { codeOf } from '../common/errors.ts';
import { KIB } from '../common/units.ts';
import { VERSION } from '../common/version.ts';
import { addressOf } from './address.ts';
import type { Connector } from './connect.ts';
import { discard } from './discard.ts';
import { gzip } from './gzip.ts';
import { type Answer, httpOutcome } from './http-outcome.ts';
import { faultOutcome, type Outcome, systemError } from './outcome.ts';
import { basicAuthorization } from './pairs.ts';
import type { Destination } from './settings.ts';

// An import would evaluate the module's lazy exports, which on Node 24 load TLS, HTTP/2 and zlib.
const { Agent, request } = process.getBuiltinModule('node:http');

const MAX_ANSWER_BYTES = 64 * KIB;
const MAX_REDIRECTS = 3;
/** 302 and 303 are left out: they lead to sign-in pages, whose 200 would pass for an acknowledgement. */
const FOLLOWED = [301, 307, 308];
/** Shorter than the 60 s after which common load balancers forget a connection. */
const IDLE_MS = 30_000;

/** Posts requests to one OTLP/HTTP URL. */
class HttpSender {
  private readonly url: URL;
  /** Names and values in turn. Node sends such a list as it is, which saves much of a request's cost. */
  private readonly headers: string[];
  private readonly agent = new Agent({ keepAlive: true, timeout: IDLE_MS, noDelay: true });
  /** A proxy is asked for an http: URL by its whole name; an https: one goes through a tunnel. */
  private readonly asksProxy: boolean;
  private readonly active = new Set<ClientRequest>();
  private closed = false;

  constructor(
    private readonly destination: Destination,
    private readonly connector?: Connector,
  ) {
    const { url, proxy, protocol, compression, headers } = destination;
    this.url = new URL(url);
    this.asksProxy = proxy !== undefined && this.url.protocol === 'http:';
    const proxyAuthorization = this.asksProxy && basicAuthorization(new URL(proxy!));
    this.headers = Object.entries({
      host: this.url.host,
      'user-agent': `runnertap/${VERSION}`,
      ...headers,
      'content-type': protocol === 'http/json' ? 'application/json' : 'application/x-protobuf',
      ...(compression === 'gzip' && { 'content-encoding': 'gzip' }),
      ...(proxyAuthorization && { 'proxy-authorization': proxyAuthorization }),
    }).flat();
    if (!connector) return;
    const createConnection = (_: unknown, done: (error: unknown, socket?: unknown) => void): void => {
      connector.connect('http/1.1', !this.asksProxy).then((socket) => done(null, socket), done);
    };
    Object.assign(this.agent, { createConnection });
  }

  async send(bytes: Uint8Array): Promise<Outcome> {
    let body = bytes;
    try {
      if (this.destination.compression === 'gzip') body = await gzip(bytes);
      for (let url = this.url, redirects = 0; ; redirects++) {
        const answer = await this.post(url, body);
        const { location } = answer.headers;
        const next =
          FOLLOWED.includes(answer.status) &&
          location &&
          URL.canParse(location, url.href) &&
          new URL(location, url);
        if (!next || next.origin !== url.origin || redirects === MAX_REDIRECTS)
          return httpOutcome(this.destination, answer);
        url = next;
      }
    } catch (error) {
      return faultOutcome(this.destination, error);
    } finally {
      if (body !== bytes) discard(body);
    }
  }

  close(): void {
    this.closed = true;
    for (const posting of this.active) posting.destroy();
    this.agent.destroy();
    this.connector?.close();
  }

  /** Once this settles, nothing reads `body` any more. */
  private post(url: URL, body: Uint8Array): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw new Error('the output was closed');
      const posting = request({
        method: 'POST',
        agent: this.agent,
        ...addressOf(url),
        path: (this.asksProxy ? url.origin : '') + url.pathname + url.search,
        headers: [...this.headers, 'content-length', String(body.length)],
      });
      let answer: (() => Answer) | undefined;
      // A status that has arrived stands, even if the rest of the answer never does.
      const settle = (error?: unknown): void => {
        if (!this.active.delete(posting)) return;
        clearTimeout(timer);
        if (error || !posting.writableFinished) posting.destroy();
        if (answer) resolve(answer());
        // A server may close an idle connection just as we use it again. That is no failure of the output.
        else if (posting.reusedSocket && codeOf(error) === 'ECONNRESET' && !this.closed)
          resolve(this.post(url, body));
        else reject(error);
      };
      const timer = setTimeout(() => settle(systemError('ETIMEDOUT')), this.destination.timeoutMs);
      this.active.add(posting);
      posting.on('error', settle).on('response', (response) => {
        const chunks: Buffer[] = [];
        let size = 0;
        answer = () => ({
          status: response.statusCode!,
          headers: response.headers,
          body: Buffer.concat(chunks),
        });
        response.on('error', settle).on('end', settle);
        response.on('data', (chunk: Buffer) => {
          chunks.push(chunk);
          if ((size += chunk.length) > MAX_ANSWER_BYTES) settle(new Error('the answer is too long'));
        });
      });
      posting.end(body);
    });
  }
}

export async function createHttpSender(destination: Destination): Promise<HttpSender> {
  if (!destination.proxy && destination.url.startsWith('http:')) return new HttpSender(destination);
  const { Connector } = await import('./connect.ts');
  return new HttpSender(destination, new Connector(destination));
}
