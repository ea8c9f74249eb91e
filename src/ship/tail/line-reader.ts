import { KIB } from '../../common/units.ts';
import type { OpenFile } from './open-file.ts';

const NEWLINE = 10;
const chunk = Buffer.allocUnsafeSlow(64 * KIB);

/** What to do after a line: read the next, or pass over lines until one starts with the marker. */
export type Next = 'read' | 'skip';

/** Reads a growing text file a line at a time. Of a line over 64 KiB it gives only the start. */
export class LineReader {
  readonly file: OpenFile;
  offset: number;
  readonly #marker: number;
  #generation: number;
  #skipping = false;
  #insideLine = false;
  #sizeRead = -1;

  constructor(file: OpenFile, marker: string, offset = 0) {
    this.file = file;
    this.offset = offset;
    this.#marker = marker.charCodeAt(0);
    this.#generation = file.generation;
  }

  /** Passes on whole lines, up to the size last measured. Returns false if it stopped short of that. */
  read(budget: number, onLine: (line: string, offset: number) => Next): boolean {
    const { file } = this;
    if (file.generation !== this.#generation) {
      this.#generation = file.generation;
      this.offset = 0;
      this.#sizeRead = -1;
    }
    this.offset = Math.min(this.offset, file.size);
    for (const limit = this.offset + budget; this.#sizeRead !== file.size;) {
      if (this.offset >= limit) return false;
      const length = file.read(chunk, 0, Math.min(chunk.length, file.size - this.offset), this.offset);
      this.#readChunk(chunk.subarray(0, length), onLine);
      if (length < chunk.length) this.#sizeRead = file.size;
    }
    return true;
  }

  /** The line end before the next marked line, or the one that ends the bytes, or else -1. */
  #endOfSkipped(bytes: Buffer, at: number): number {
    const found = bytes.indexOf(Uint8Array.of(NEWLINE, this.#marker), at);
    return found < 0 && bytes.at(-1) === NEWLINE ? bytes.length - 1 : found;
  }

  #readChunk(bytes: Buffer, onLine: (line: string, offset: number) => Next): void {
    let at = 0;
    while (at < bytes.length) {
      const passOver = this.#insideLine || (this.#skipping && bytes[at] !== this.#marker);
      const newline = passOver && this.#skipping ? this.#endOfSkipped(bytes, at) : bytes.indexOf(NEWLINE, at);
      const end = newline < 0 ? bytes.length : newline;
      if (!passOver) {
        if (newline < 0 && end - at < chunk.length) break;
        const next = onLine(
          bytes.toString('utf8', at, bytes[end - 1] === 13 && end > at ? end - 1 : end),
          this.offset + at,
        );
        this.#skipping = next === 'skip';
      }
      this.#insideLine = newline < 0;
      at = Math.min(end + 1, bytes.length);
    }
    this.offset += at;
  }
}
