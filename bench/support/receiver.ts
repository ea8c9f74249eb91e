// An OTLP receiver that stays out of the shipper's way: it keeps what comes, and reads it afterwards.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { LineSum } from './line-sum.js';

/** Past this, each new request makes room by summing the oldest. */
const MAX_KEPT_BYTES = 512 << 20;
const QUIET_MS = 250;
const PATIENCE_MS = 30_000;
const [VARINT, FIXED64, SIZED] = [0, 1, 2];
const FIELD = { resourceLogs: 1, scopeLogs: 2, logRecords: 2, body: 5, eventName: 12, stringValue: 1 };

/** Steps through the sized fields of a request, and makes no object for any. */
class Fields {
  at = 0;
  /** Of the field that `next` has stopped in. */
  end = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  /** Returns the number of the next sized field before `limit`, or 0. */
  next(limit) {
    while (this.at < limit) {
      const tag = this.#varint();
      const type = tag & 7;
      if (type === SIZED) {
        this.end = this.#varint() + this.at;
        return tag >>> 3;
      }
      if (type === VARINT) this.#varint();
      else this.at += type === FIXED64 ? 8 : 4;
    }
    return 0;
  }

  each(wanted, limit, visit) {
    for (let field; (field = this.next(limit));) {
      const { end } = this;
      if (field === wanted) visit(end);
      this.at = end;
    }
  }

  #varint() {
    let value = 0;
    for (let shift = 0, byte = 128; byte > 127; shift += 7)
      value |= ((byte = this.bytes[this.at++]) & 127) << shift;
    return value;
  }
}

function sumRecord(fields, limit, sum) {
  let from = 0;
  let to = 0;
  for (let field; (field = fields.next(limit));) {
    const { end } = fields;
    if (field === FIELD.eventName && end > fields.at) return;
    if (field === FIELD.body && fields.next(end) === FIELD.stringValue) {
      from = fields.at;
      to = fields.end;
    }
    fields.at = end;
  }
  sum.addBytes(fields.bytes, from, to);
}

function sumRequest(bytes, sum) {
  const fields = new Fields(bytes);
  fields.each(FIELD.resourceLogs, bytes.length, (resourceEnd) =>
    fields.each(FIELD.scopeLogs, resourceEnd, (scopeEnd) =>
      fields.each(FIELD.logRecords, scopeEnd, (recordEnd) => sumRecord(fields, recordEnd, sum)),
    ),
  );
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
