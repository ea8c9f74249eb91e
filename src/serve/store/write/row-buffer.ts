import { KIB } from '../../../common/units.ts';

const MAX_BYTES_PER_UNIT = 3;

/** Rows wait here as bytes. As strings, they would cost more to collect than to store. */
export class RowBuffer {
  bytes = Buffer.allocUnsafe(16 * KIB);
  length = 0;

  /** For short texts, which a loop copies sooner than a native call. */
  ascii(text: string): this {
    this.#reserve(text.length);
    const { bytes, length } = this;
    for (let at = 0; at < text.length; at++) bytes[length + at] = text.charCodeAt(at);
    this.length += text.length;
    return this;
  }

  utf8(text: string): this {
    this.#reserve(text.length * MAX_BYTES_PER_UNIT);
    this.length += this.bytes.write(text, this.length);
    return this;
  }

  #reserve(size: number): void {
    if (this.length + size <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.bytes.length * 2, this.length + size));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
