import { connect, type Socket } from 'node:net';
import { codeOf } from '../../../common/errors.ts';
import { VERSION } from '../../../common/version.ts';
import { addressOf } from '../address.ts';
import type { Connector } from '../connect.ts';
import { discard } from '../../../common/discard.ts';
import { gzip } from '../../../common/gzip.ts';
import type { Answer } from './answer.ts';
import { HttpConnection } from './connection.ts';
import { httpOutcome } from './outcome.ts';
import { faultOutcome, type Outcome, systemError } from '../outcome.ts';
import { basicAuthorization } from '../pairs.ts';
import type { Destination } from '../settings.ts';

const MAX_REDIRECTS = 3;
/** 302 and 303 are left out: they lead to sign-in pages, whose 200 would pass for an acknowledgement. */
const FOLLOWED = [301, 307, 308];
/** Shorter than the 60 s after which common load balancers forget a connection. */
const IDLE_MS = 30_000;
const HUNG_UP = ['ECONNRESET', 'EPIPE'];

/** Posts requests to one OTLP/HTTP URL. */
class HttpSender {
  private readonly url: URL;
  /** Settings have been checked, so that no name or value holds a line break. */
  private readonly headerLines: string;
  /** A proxy is asked for an http: URL by its whole name; an https: one goes through a tunnel. */
  private readonly asksProxy: boolean;
  private readonly busy: HttpConnection[] = [];
  /** The latest to be used is last. */
  private readonly idle: { connection: HttpConnection; since: number }[] = [];
  private sweep: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    private readonly destination: Destination,
    private readonly connector?: Connector,
  ) {
    const { url, proxy, protocol, compression, headers } = destination;
    this.url = new URL(url);
    this.asksProxy = proxy !== undefined && this.url.protocol === 'http:';
    const proxyAuthorization = this.asksProxy && basicAuthorization(new URL(proxy!));
    this.headerLines = Object.entries({
      host: this.url.host,
      'user-agent': `runnertap/${VERSION}`,
      ...headers,
      'content-type': protocol === 'http/json' ? 'application/json' : 'application/x-protobuf',
      ...(compression === 'gzip' && { 'content-encoding': 'gzip' }),
      ...(proxyAuthorization && { 'proxy-authorization': proxyAuthorization }),
    })
      .map(([name, value]) => `${name}: ${value}\r\n`)
      .join('');
  }

  async send(bytes: Uint8Array): Promise<Outcome> {
    let body = bytes;
    try {
      if (this.destination.compression === 'gzip') body = gzip(bytes);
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
    clearTimeout(this.sweep);
    for (const connection of this.busy) connection.close(new Error('the output was closed'));
    for (const { connection } of this.idle.splice(0)) connection.close();
    this.connector?.close();
  }

  private async post(url: URL, body: Uint8Array): Promise<Answer> {
    if (this.closed) throw new Error('the output was closed');
    const target = (this.asksProxy ? url.origin : '') + url.pathname + url.search;
    const head = `POST ${target} HTTP/1.1\r\n${this.headerLines}content-length: ${body.length}\r\n\r\n`;
    const connection = this.takeIdle() ?? new HttpConnection(await this.connect());
    const { isReused } = connection;
    const timer = setTimeout(() => connection.close(systemError('ETIMEDOUT')), this.destination.timeoutMs);
    this.busy.push(connection);
    if (this.closed) connection.close();
    try {
      return await connection.send(head, body);
    } catch (error) {
      // A server may close an idle connection just as we use it again. That is no failure of the output.
      if (!isReused || !HUNG_UP.includes(codeOf(error) ?? '')) throw error;
      return this.post(url, body);
    } finally {
      clearTimeout(timer);
      this.busy.splice(this.busy.indexOf(connection), 1);
      if (connection.isOpen) this.keep(connection);
    }
  }

  private connect(): Socket | Promise<Socket> {
    return (
      this.connector?.connect('http/1.1', !this.asksProxy) ??
      connect({ ...addressOf(this.url), noDelay: true })
    );
  }

  private takeIdle(): HttpConnection | undefined {
    for (let latest; (latest = this.idle.pop());) if (latest.connection.isOpen) return latest.connection;
    return undefined;
  }

  private keep(connection: HttpConnection): void {
    if (this.closed) return connection.close();
    this.idle.push({ connection, since: performance.now() });
    this.sweep ??= setTimeout(() => this.closeIdle(), IDLE_MS).unref();
  }

  private closeIdle(): void {
    const now = performance.now();
    while (this.idle[0] && now - this.idle[0].since >= IDLE_MS) this.idle.shift()!.connection.close();
    const [oldest] = this.idle;
    this.sweep = oldest && setTimeout(() => this.closeIdle(), oldest.since + IDLE_MS - now).unref();
  }
}

export async function createHttpSender(destination: Destination): Promise<HttpSender> {
  if (!destination.proxy && destination.url.startsWith('http:')) return new HttpSender(destination);
  const { Connector } = await import('../connect.ts');
  return new HttpSender(destination, new Connector(destination));
}
