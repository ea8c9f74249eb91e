// An OTLP receiver that stays out of the shipper's way: it keeps what comes, and reads it afterwards.
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { sumRequest } from './delivered-lines.ts';
import { LineSum } from './line-sum.ts';
import type { MeasuredProcess } from './measured-process.ts';

/** Past this, each new request makes room by summing the oldest. */
const MAX_KEPT_BYTES = 512 << 20;
const QUIET_MS = 250;
const PATIENCE_MS = 30_000;

interface KeptRequest {
  at: number;
  headers: IncomingHttpHeaders;
  /** Given up once it has been summed, if room is short. */
  chunks: Buffer[] | undefined;
}

export class Receiver {
  /** While true, every request is answered with 503. */
  isDown = false;
  port = 0;
  firstAt: number | undefined;
  lastAt: number | undefined;
  readonly #requests: KeptRequest[] = [];
  #summed = 0;
  #keptBytes = 0;
  #sum = new LineSum();
  #server: Server | undefined;

  async listen(delayMs: number): Promise<this> {
    this.#server = createServer((request, response) => {
      const chunks: Buffer[] = [];
      request.on('data', (chunk: Buffer) => chunks.push(chunk));
      request.on('end', () => {
        if (this.isDown) return response.writeHead(503).end();
        const type = request.headers['content-type']!;
        const answer = (): unknown =>
          response.writeHead(200, { 'content-type': type }).end(type.endsWith('json') ? '{}' : '');
        if (delayMs > 0) setTimeout(answer, delayMs);
        else answer();
        this.#keep(request.headers, chunks);
      });
    });
    await once(this.#server.listen(0, '127.0.0.1').unref(), 'listening');
    this.port = (this.#server.address() as AddressInfo).port;
    return this;
  }

  /** Each request's bytes, and when they came. */
  *requests(): Generator<{ at: number; bytes: Buffer }> {
    for (const { at, chunks } of this.#requests) {
      if (!chunks) throw new Error('The receiver was sent more than it can keep.');
      yield { at, bytes: Buffer.concat(chunks) };
    }
  }

  /** Throws unless just the lines of `expected` have come from `shipper`. */
  check(shipper: MeasuredProcess, expected: LineSum): void {
    const difference = this.#sumAll().differenceFrom(expected);
    if (difference) throw shipper.failure(difference);
  }

  /** Waits until `expected` may all have come, or `shipper` has exited or given up. */
  async waitFor(shipper: MeasuredProcess, expected: LineSum): Promise<void> {
    const since = performance.now();
    while (!shipper.hasExited) {
      await Promise.race([sleep(50), shipper.exited]);
      const quietMs = performance.now() - Math.max(since, this.lastAt ?? 0);
      if (quietMs > PATIENCE_MS || (quietMs > QUIET_MS && this.#sumAll().lines >= expected.lines)) return;
    }
  }

  close(): void {
    this.#server?.close().closeAllConnections();
  }

  #keep(headers: IncomingHttpHeaders, chunks: Buffer[]): void {
    this.lastAt = performance.now();
    this.firstAt ??= this.lastAt;
    this.#requests.push({ at: this.lastAt, headers, chunks });
    for (const { length } of chunks) this.#keptBytes += length;
    if (this.#keptBytes > MAX_KEPT_BYTES && this.#summed < this.#requests.length)
      this.#sumNext().chunks = undefined;
  }

  #sumNext(): KeptRequest {
    const request = this.#requests[this.#summed++]!;
    sumRequest(Buffer.concat(request.chunks!), request.headers, this.#sum);
    return request;
  }

  #sumAll(): LineSum {
    while (this.#summed < this.#requests.length) this.#sumNext();
    return this.#sum;
  }
}

/** With `delayMs`, each answer waits that long, as over a link with that round trip. */
export const startReceiver = ({ delayMs = 0 } = {}): Promise<Receiver> => new Receiver().listen(delayMs);
