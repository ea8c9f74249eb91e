// The protobuf wire format: as much of it as OTLP needs.

export const VARINT = 0;
export const FIXED64 = 1;
export const SIZED = 2;
export const FIXED32 = 5;

/** Up to this length, copying ASCII in a loop beats a call into the runtime. */
const SHORT_TEXT = 48;

export class Writer {
  private buffer: Buffer = Buffer.allocUnsafeSlow(4096);
  private at = 0;

  /** Returns a copy of what `write` wrote, in `room` if it fits there. The writer's own buffer serves again. */
  encode(write: () => void, room?: Buffer): Buffer {
    this.at = 0;
    write();
    const bytes = room && this.at <= room.length ? room.subarray(0, this.at) : Buffer.allocUnsafe(this.at);
    this.buffer.copy(bytes, 0, 0, this.at);
    return bytes;
  }

  integer(field: number, value: number): void {
    this.tag(field, VARINT);
    if (value >= 0) return this.varint(value);
    let rest = BigInt.asUintN(64, BigInt(value));
    for (; rest > 127n; rest >>= 7n) this.buffer[this.at++] = Number(rest & 127n) | 128;
    this.buffer[this.at++] = Number(rest);
  }

  fixed64(field: number, value: bigint): void {
    this.tag(field, FIXED64);
    this.at = this.buffer.writeBigUInt64LE(value < 0n ? 0n : BigInt.asUintN(64, value), this.at);
  }

  double(field: number, value: number): void {
    this.tag(field, FIXED64);
    this.at = this.buffer.writeDoubleLE(value, this.at);
  }

  /** Half of a surrogate pair becomes U+FFFD, so the bytes are always UTF-8. */
  text(field: number, value: string): void {
    const start = this.open(field);
    this.reserve(value.length * 3);
    const { buffer } = this;
    let copied = 0;
    if (value.length <= SHORT_TEXT) {
      for (let code; (code = value.charCodeAt(copied)) < 128; copied++) buffer[start + copied] = code;
    }
    this.at += copied === value.length ? copied : buffer.write(value, start);
    this.close(start);
  }

  hex(field: number, value: string): void {
    const start = this.open(field);
    this.reserve(value.length);
    this.at += this.buffer.write(value, start, 'hex');
    this.close(start);
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.at);
    this.at += bytes.length;
  }

  /** Begins a nested message, whose length `close` fills in. */
  open(field: number): number {
    this.tag(field, SIZED);
    return ++this.at;
  }

  close(start: number): void {
    const length = this.at - start;
    if (length < 128) {
      this.buffer[start - 1] = length;
      return;
    }
    const extra = Math.floor((31 - Math.clz32(length)) / 7);
    this.reserve(extra);
    this.buffer.copyWithin(start + extra, start, this.at);
    this.at = start - 1;
    this.varint(length);
    this.at += length;
  }

  /** Also makes room for a number after the tag. */
  private tag(field: number, type: number): void {
    this.reserve(16);
    this.varint(field * 8 + type);
  }

  private varint(value: number): void {
    for (; value > 127; value = Math.floor(value / 128)) this.buffer[this.at++] = (value & 127) | 128;
    this.buffer[this.at++] = value;
  }

  private reserve(bytes: number): void {
    if (this.at + bytes <= this.buffer.length) return;
    const larger = Buffer.allocUnsafeSlow(Math.max(this.at + bytes, this.buffer.length * 2));
    this.buffer.copy(larger, 0, 0, this.at);
    this.buffer = larger;
  }
}
