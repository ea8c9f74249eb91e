import { BufferPool } from '../../../common/buffer-pool.ts';
import { MIB } from '../../../common/units.ts';

// Memory that is never written costs nothing.
const pool = new BufferPool(4 * MIB);

/** The JSON of one request, in a buffer that serves again. */
export class JsonText {
  #buffer = pool.take();
  #length = 0;

  /** Valid until `release`. */
  get bytes(): Buffer {
    return this.#buffer.subarray(0, this.#length);
  }

  add(part: string | Uint8Array): void {
    const length = this.#length + Buffer.byteLength(part);
    if (length > this.#buffer.length) {
      const larger = Buffer.allocUnsafeSlow(2 * length);
      larger.set(this.bytes);
      pool.giveBack(this.#buffer);
      this.#buffer = larger;
    }
    if (typeof part === 'string') this.#buffer.write(part, this.#length);
    else this.#buffer.set(part, this.#length);
    this.#length = length;
  }

  /** Takes this character off the end, if it stands there. */
  removeLast(character: string): void {
    if (this.#buffer[this.#length - 1] === character.charCodeAt(0)) this.#length--;
  }

  release(): void {
    pool.giveBack(this.#buffer);
  }
}
