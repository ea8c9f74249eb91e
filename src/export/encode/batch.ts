import { BufferPool } from '../../common/buffer-pool.ts';
import { KIB } from '../../common/units.ts';
import { SCOPE } from '../../otlp/encode.ts';

/** A request stays under a million bytes. */
export const MAX_REQUEST_BYTES = 999_000;
const FULL_BYTES = 940_000;
const COPIED_OUT_BELOW = 128 * KIB;
const HEADER_BYTES = 4;

const RESOURCE_LOGS = 0x0a;
const SCOPE_LOGS = 0x12;

const NO_BUFFER = Buffer.alloc(0);
const pool = new BufferPool(MAX_REQUEST_BYTES);

/** A field's tag, and its length as a varint padded to three bytes, so that it can be written after the field. */
function writeHeader(bytes: Buffer, at: number, tag: number, fieldEnd: number): void {
  const length = fieldEnd - at - HEADER_BYTES;
  bytes[at] = tag;
  bytes[at + 1] = length | 0x80;
  bytes[at + 2] = (length >> 7) | 0x80;
  bytes[at + 3] = length >> 14;
}

/** An OTLP logs request in the making. */
export class Batch {
  /** It holds a buffer only while it is being filled, so that one that has just been sent can serve again. */
  bytes: Buffer = NO_BUFFER;
  length = 0;
  records = 0;
  /** For each step in it, its last line. */
  streams: Record<string, number> = {};
  hasEvents = false;
  writeAhead = false;
  #resource: Buffer | undefined;
  #resourceAt = 0;
  #scopeAt = 0;

  get isFull(): boolean {
    return this.length >= FULL_BYTES;
  }

  fits(resource: Buffer, recordBytes: number): boolean {
    const opening = resource === this.#resource ? 0 : resource.length + SCOPE.length + 2 * HEADER_BYTES;
    return this.length + opening + recordBytes <= MAX_REQUEST_BYTES;
  }

  /** Makes the records that follow belong to `resource`. */
  enter(resource: Buffer): void {
    if (resource === this.#resource) return;
    this.#leave();
    if (this.bytes === NO_BUFFER) this.bytes = pool.take();
    this.#resource = resource;
    this.#resourceAt = this.length;
    this.#scopeAt = this.length + HEADER_BYTES + resource.length;
    resource.copy(this.bytes, this.#resourceAt + HEADER_BYTES);
    this.length = this.#scopeAt + HEADER_BYTES + SCOPE.copy(this.bytes, this.#scopeAt + HEADER_BYTES);
  }

  add(records: Uint8Array, count = 1): void {
    this.bytes.set(records, this.length);
    this.length += records.length;
    this.records += count;
  }

  /** Hands over the request and starts a new one. The request's bytes are in use until `onRelease` is called. */
  take(): Pick<Batch, 'bytes' | 'records' | 'streams' | 'hasEvents' | 'writeAhead'> & {
    onRelease: () => void;
  } {
    this.#leave();
    const { bytes: buffer, length, records, streams, hasEvents, writeAhead } = this;
    this.length = this.records = 0;
    this.streams = {};
    this.hasEvents = this.writeAhead = false;
    this.bytes = NO_BUFFER;
    const request = { bytes: buffer.subarray(0, length), records, streams, hasEvents, writeAhead };
    if (length >= COPIED_OUT_BELOW) return { ...request, onRelease: () => pool.giveBack(buffer) };
    const bytes = Buffer.from(request.bytes);
    if (buffer !== NO_BUFFER) pool.giveBack(buffer);
    return { ...request, bytes, onRelease: () => undefined };
  }

  #leave(): void {
    if (!this.#resource) return;
    this.#resource = undefined;
    if (this.length === this.#scopeAt + HEADER_BYTES + SCOPE.length) {
      this.length = this.#resourceAt;
      return;
    }
    writeHeader(this.bytes, this.#resourceAt, RESOURCE_LOGS, this.length);
    writeHeader(this.bytes, this.#scopeAt, SCOPE_LOGS, this.length);
  }
}
