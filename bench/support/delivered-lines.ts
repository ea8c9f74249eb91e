// Adds the lines that a shipper delivered to a sum, whichever way it sent them. Events are left out.
import { createReadStream } from 'node:fs';
import type { IncomingHttpHeaders } from 'node:http';
import { createInterface } from 'node:readline';
import { gunzipSync } from 'node:zlib';
import type { LineSum } from './line-sum.ts';

interface JsonRequest {
  resourceLogs: { scopeLogs: { logRecords: { body?: { stringValue?: string }; eventName?: string }[] }[] }[];
}

const [VARINT, FIXED64, SIZED] = [0, 1, 2];
const FIELD = { resourceLogs: 1, scopeLogs: 2, logRecords: 2, body: 5, eventName: 12, stringValue: 1 };

/** Steps through the sized fields of a request, and makes no object for any. */
class Fields {
  at = 0;
  /** Of the field that `next` has stopped in. */
  end = 0;

  readonly bytes: Buffer;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  /** Returns the number of the next sized field before `limit`, or 0. */
  next(limit: number): number {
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

  each(wanted: number, limit: number, visit: (end: number) => void): void {
    for (let field; (field = this.next(limit));) {
      const { end } = this;
      if (field === wanted) visit(end);
      this.at = end;
    }
  }

  #varint(): number {
    let value = 0;
    for (let shift = 0, byte = 128; byte > 127; shift += 7)
      value |= ((byte = this.bytes[this.at++]!) & 127) << shift;
    return value;
  }
}

function sumRecord(fields: Fields, limit: number, sum: LineSum): void {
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

function sumProtobuf(bytes: Buffer, sum: LineSum): void {
  const fields = new Fields(bytes);
  fields.each(FIELD.resourceLogs, bytes.length, (resourceEnd) =>
    fields.each(FIELD.scopeLogs, resourceEnd, (scopeEnd) =>
      fields.each(FIELD.logRecords, scopeEnd, (recordEnd) => sumRecord(fields, recordEnd, sum)),
    ),
  );
}

function sumJson(bytes: Buffer, sum: LineSum): void {
  const { resourceLogs } = JSON.parse(bytes.toString()) as JsonRequest;
  const records = resourceLogs.flatMap(({ scopeLogs }) => scopeLogs).flatMap(({ logRecords }) => logRecords);
  sum.addTexts(records.flatMap(({ body, eventName }) => (eventName ? [] : (body?.stringValue ?? ''))));
}

export function sumRequest(body: Buffer, headers: IncomingHttpHeaders, sum: LineSum): void {
  const bytes = headers['content-encoding'] === 'gzip' ? gunzipSync(body) : body;
  (headers['content-type'] === 'application/json' ? sumJson : sumProtobuf)(bytes, sum);
}

/** Reads a file of JSON objects, one to a line. */
export async function sumPrinted(path: string, sum: LineSum): Promise<void> {
  for await (const row of createInterface(createReadStream(path))) {
    const record = JSON.parse(row) as { body?: string; event_name?: string };
    if (!record.event_name) sum.addTexts([record.body ?? '']);
  }
}
