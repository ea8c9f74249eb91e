import { discard } from './discard.ts';

/** Enough for one output's requests in flight. */
const MAX_SPARE = 6;

/** Large buffers of one size that serve again, since new memory costs a page fault for every 4 KiB. */
export class BufferPool {
  readonly #size: number;
  readonly #spare: Buffer[] = [];

  constructor(size: number) {
    this.#size = size;
  }

  take(): Buffer {
    return this.#spare.pop() ?? Buffer.allocUnsafeSlow(this.#size);
  }

  /** Nothing may read it any more. One of another size is freed. */
  giveBack(buffer: Buffer): void {
    if (buffer.length === this.#size && this.#spare.length < MAX_SPARE) this.#spare.push(buffer);
    else discard(buffer);
  }
}
