// An OTLP receiver that stays out of the shipper's way: it keeps what comes, and reads it afterwards.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import protobuf from 'protobufjs/minimal.js';
import { LineSum } from './line-sum.js';

/** Past this, each new request makes room by summing the oldest. */
const MAX_KEPT_BYTES = 512 << 20;
const QUIET_MS = 250;
const PATIENCE_MS = 30_000;
const SIZED = 2;
const FIELD = { resourceLogs: 1, scopeLogs: 2, logRecords: 2, body: 5, eventName: 12, stringValue: 1 };

/** Calls `visit(field, end)` with the reader at the start of each sized field. */
function eachField(reader, end, visit) {
  while (reader.pos < end) {
    const tag = reader.uint32();
    if ((tag & 7) !== SIZED) {
      reader.skipType(tag & 7);
      continue;
    }
    const fieldEnd = reader.uint32() + reader.pos;
    visit(tag >>> 3, fieldEnd);
    reader.pos = fieldEnd;
  }
}

function sumRequest(bytes, sum) {
  const reader = protobuf.Reader.create(bytes);
  const within = (wanted, visit) => (end) =>
    eachField(reader, end, (field, fieldEnd) => field === wanted && visit(fieldEnd));
  let from, to, isEvent;
  const readBody = within(FIELD.stringValue, (end) => ([from, to] = [reader.pos, end]));
  const readField = (field, end) => {
    if (field === FIELD.body) readBody(end);
    isEvent ||= field === FIELD.eventName && end > reader.pos;
  };
  const readRecord = (end) => {
    [from, to, isEvent] = [0, 0, false];
    eachField(reader, end, readField);
    if (!isEvent) sum.addBytes(bytes, from, to);
  };
  within(FIELD.resourceLogs, within(FIELD.scopeLogs, within(FIELD.logRecords, readRecord)))(bytes.length);
}

class Receiver {
  /** While true, every request is answered with 503. */
  isDown = false;
  firstAt;
  lastAt;
  #requests = [];
  #summed = 0;
  #keptBytes = 0;
  #sum = new LineSum();
  #server;

  async listen(delayMs) {
    this.#server = createServer((request, response) => {
      const chunks = [];
      request.on('data', (chunk) => chunks.push(chunk));
      request.on('end', () => {
        if (this.isDown) return response.writeHead(503).end();
        const answer = () => response.writeHead(200, { 'content-type': 'application/x-protobuf' }).end();
        if (delayMs > 0) setTimeout(answer, delayMs);
        else answer();
        this.#keep(chunks);
      });
    });
    await once(this.#server.listen(0, '127.0.0.1').unref(), 'listening');
    this.port = this.#server.address().port;
    return this;
  }

  /** Each request's bytes, and when they came. */
  *requests() {
    for (const { at, chunks } of this.#requests) {
      if (!chunks) throw new Error('The receiver was sent more than it can keep.');
      yield { at, bytes: Buffer.concat(chunks) };
    }
  }

  /** Throws unless just the lines of `expected` have come from `shipper`. */
  check(shipper, expected) {
    const difference = this.#sumAll().differenceFrom(expected);
    if (difference) throw shipper.failure(difference);
  }

  /** Waits until `expected` may all have come, or `shipper` has exited or given up. */
  async waitFor(shipper, expected) {
    const since = performance.now();
    while (!shipper.hasExited) {
      await Promise.race([sleep(50), shipper.exited]);
      const quietMs = performance.now() - Math.max(since, this.lastAt ?? 0);
      if (quietMs > PATIENCE_MS || (quietMs > QUIET_MS && this.#sumAll().lines >= expected.lines)) return;
    }
  }

  close() {
    this.#server.close().closeAllConnections();
  }

  #keep(chunks) {
    this.lastAt = performance.now();
    this.firstAt ??= this.lastAt;
    this.#requests.push({ at: this.lastAt, chunks });
    for (const { length } of chunks) this.#keptBytes += length;
    if (this.#keptBytes > MAX_KEPT_BYTES && this.#summed < this.#requests.length)
      this.#sumNext().chunks = undefined;
  }

  #sumNext() {
    const request = this.#requests[this.#summed++];
    sumRequest(Buffer.concat(request.chunks), this.#sum);
    return request;
  }

  #sumAll() {
    while (this.#summed < this.#requests.length) this.#sumNext();
    return this.#sum;
  }
}

/** With `delayMs`, each answer waits that long, as over a link with that round trip. */
export const startReceiver = ({ delayMs = 0 } = {}) => new Receiver().listen(delayMs);
