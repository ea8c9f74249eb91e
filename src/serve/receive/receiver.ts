import type { IncomingMessage } from 'node:http';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { codeOf, messageOf } from '../../common/errors.ts';
import { MIB } from '../../common/units.ts';
import { TooLargeError } from '../store/tables/record.ts';
import type { Writer } from '../store/write/writer.ts';
import { HttpError } from '../../common/http-error.ts';
import { countJsonSpans, decodeJsonLogs } from './otlp-json.ts';
import { countProtobufSpans, decodeProtobufLogs } from './otlp-protobuf.ts';
import type { Sink } from './otlp-values.ts';

export const PROTOBUF = 'application/x-protobuf';
export const JSON_TYPE = 'application/json';
/** Before and after decompression, as in the Collector. */
export const MAX_BODY_BYTES = 20 * MIB;
const MAX_BYTES_IN_FLIGHT = 128 * MIB;

const tooLarge = (how: string): TooLargeError =>
  new TooLargeError(
    `The body is larger than ${MAX_BODY_BYTES / MIB} MiB${how}. Send fewer records at a time.`,
  );

export function contentTypeOf(request: IncomingMessage): string {
  const type = request.headers['content-type']?.split(';')[0]!.trim().toLowerCase() ?? '';
  return type === 'application/protobuf' ? PROTOBUF : type;
}

/** Leaves the rest of a refused body unread but the connection open, so that the refusal can be sent. */
async function readBody(request: IncomingMessage, reserve: (bytes: number) => void): Promise<Buffer> {
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) throw tooLarge('');
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_BODY_BYTES) throw tooLarge('');
    reserve(chunk.length);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function inflate(body: Buffer): Promise<Buffer> {
  try {
    return await promisify(gunzip)(body, { maxOutputLength: MAX_BODY_BYTES, chunkSize: MIB });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(' once decompressed');
    throw new HttpError(400, `The body is not valid gzip: ${messageOf(error)}.`);
  }
}

/** Gives the number of records or spans. Spans have no sink. */
function decode(body: Buffer, type: string, sink?: Sink): number {
  try {
    if (!sink) return (type === PROTOBUF ? countProtobufSpans : countJsonSpans)(body);
    let count = 0;
    (type === PROTOBUF ? decodeProtobufLogs : decodeJsonLogs)(body, (record) => {
      count++;
      sink(record);
    });
    return count;
  } catch (error) {
    if (error instanceof TooLargeError) throw error;
    const isGzip = body[0] === 0x1f && body[1] === 0x8b;
    const cause = isGzip
      ? 'it is gzip, but has no Content-Encoding: gzip'
      : messageOf(error).replace(/\.$/, '');
    throw new HttpError(
      400,
      `The body is not OTLP ${sink ? 'logs' : 'traces'} in ${type === PROTOBUF ? 'protobuf' : 'JSON'}: ${cause}.`,
    );
  }
}

/** Takes OTLP/HTTP requests, and holds only so many bytes of them at once. */
export class Receiver {
  readonly #writer: Writer | undefined;
  #bytesInFlight = 0;
  #inflating: Promise<unknown> = Promise.resolve();

  constructor(writer: Writer | undefined) {
    this.#writer = writer;
  }

  /** Many small bodies must not all swell to the limit at once. */
  #inflateInTurn(body: Buffer): Promise<Buffer> {
    const inflated = this.#inflating.then(() => inflate(body));
    this.#inflating = inflated.then(
      () => {},
      () => {},
    );
    return inflated;
  }

  /** Resolves to the number of records once they are stored, or to that of spans, which are only counted. */
  async receive(request: IncomingMessage, signal: 'logs' | 'traces'): Promise<number> {
    if (!this.#writer)
      throw new HttpError(405, "This server only searches the Collector's table. Send to the Collector.");
    const type = contentTypeOf(request);
    if (type !== PROTOBUF && type !== JSON_TYPE)
      throw new HttpError(415, `Content-Type must be ${PROTOBUF} or ${JSON_TYPE}.`);
    const encoding = request.headers['content-encoding']?.trim().toLowerCase() || 'identity';
    if (encoding !== 'gzip' && encoding !== 'identity')
      throw new HttpError(415, 'Content-Encoding must be gzip, or be left out.');
    let reserved = 0;
    const reserve = (bytes: number): void => {
      reserved += bytes;
      this.#bytesInFlight += bytes;
      if (this.#bytesInFlight > MAX_BYTES_IN_FLIGHT)
        throw new HttpError(503, 'The store is busy. Send this again shortly.');
    };
    try {
      let body = await readBody(request, reserve);
      if (encoding === 'gzip') reserve((body = await this.#inflateInTurn(body)).length);
      if (signal === 'traces') return decode(body, type);
      const batch = this.#writer.newBatch();
      const records = decode(body, type, (record) => batch.add(record));
      await this.#writer.write(batch);
      return records;
    } finally {
      this.#bytesInFlight -= reserved;
    }
  }
}
