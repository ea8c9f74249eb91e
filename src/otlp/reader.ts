import { FIXED32, FIXED64, SIZED, VARINT } from './wire.ts';

/** Steps through a message's fields. It accepts padded varints, and throws on malformed bytes. */
export class Reader {
  field = 0;
  /** The field's number and its wire type. Foreign bytes must match both before a value is read. */
  tag = 0;
  /** Where the current field's tag begins. */
  fieldStart = 0;
  valueStart = 0;

  constructor(
    private readonly bytes: Buffer,
    private at: number = 0,
    private end: number = bytes.length,
  ) {}

  next(): boolean {
    if (this.at >= this.end) return false;
    this.fieldStart = this.at;
    const tag = (this.tag = this.varint());
    const type = tag & 7;
    const size = type === SIZED ? this.varint() : type === FIXED64 ? 8 : type === FIXED32 ? 4 : 0;
    this.field = tag >>> 3;
    this.valueStart = this.at;
    if (type === VARINT) this.varint();
    else if (size === 0 && type !== SIZED) throw new Error('the protobuf has a field of unknown type');
    if (this.field === 0) throw new Error('the protobuf has a field with no number');
    this.at += size;
    if (this.at > this.end) throw new Error('the protobuf ends inside a field');
    return true;
  }

  /** Moves on to the next field with this number. */
  find(field: number): boolean {
    while (this.next()) if (this.field === field) return true;
    return false;
  }

  get fieldEnd(): number {
    return this.at;
  }

  /** The current field's bytes, with its tag. */
  whole(): Buffer {
    return this.bytes.subarray(this.fieldStart, this.at);
  }

  message(): Reader {
    return new Reader(this.bytes, this.valueStart, this.at);
  }

  /** Turns to the message in `parent`'s current field, which spares a new reader for each of millions. */
  enter(parent: Reader): this {
    this.at = parent.valueStart;
    this.end = parent.at;
    return this;
  }

  text(encoding: BufferEncoding = 'utf8'): string {
    return this.bytes.toString(encoding, this.valueStart, this.at);
  }

  integer(): number {
    if (this.at - this.valueStart >= 8) return Number(this.int64());
    let value = 0;
    for (let at = this.at - 1; at >= this.valueStart; at--) value = value * 128 + (this.bytes[at]! & 127);
    return value;
  }

  int64(): bigint {
    let value = 0n;
    for (let at = this.at - 1; at >= this.valueStart; at--)
      value = (value << 7n) | BigInt(this.bytes[at]! & 127);
    return BigInt.asIntN(64, value);
  }

  fixed64(): bigint {
    return this.bytes.readBigUInt64LE(this.valueStart);
  }

  double(): number {
    return this.bytes.readDoubleLE(this.valueStart);
  }

  private varint(): number {
    const first = this.bytes[this.at]!;
    if (first >= 128 || this.at >= this.end) return this.longVarint();
    this.at++;
    return first;
  }

  private longVarint(): number {
    for (let value = 0, scale = 1; this.at < this.end && scale < 2 ** 64; scale *= 128) {
      const byte = this.bytes[this.at++]!;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    throw new Error('the protobuf has a malformed number');
  }
}
