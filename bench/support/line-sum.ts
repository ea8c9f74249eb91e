// Checks millions of lines without keeping them: their count, and the sum of their hashes, in any order.
const NEWLINE = 0x0a;
const ESCAPE = 0x1b;
const BELL = 0x07;
const FNV_BASIS = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

/** The position of the last byte of the escape sequence at `at`. */
function endOfEscape(bytes: Buffer, at: number, end: number): number {
  const kind = bytes[at + 1];
  let last = at + 2;
  if (kind === 0x5b) while (last < end && bytes[last]! < 0x40) last++;
  else if (kind === 0x5d) while (last < end && bytes[last] !== BELL && bytes[last - 1] !== ESCAPE) last++;
  else return at;
  return last;
}

export class LineSum {
  lines = 0;
  hash = 0;
  readonly #rule: (text: string) => string | undefined;

  /** `rule` gives what should arrive of a text, if anything. */
  constructor(rule = (text: string): string | undefined => text) {
    this.#rule = rule;
  }

  /** Colour codes are passed over, since runnertap removes them and its peers do not. */
  addBytes(bytes: Buffer, start = 0, end = bytes.length): void {
    let hash = FNV_BASIS;
    for (let at = start; at < end; at++) {
      const byte = bytes[at]!;
      if (byte === ESCAPE) at = endOfEscape(bytes, at, end);
      else if (byte !== NEWLINE) hash = Math.imul(hash ^ byte, FNV_PRIME);
      else {
        this.#addLine(hash);
        hash = FNV_BASIS;
      }
    }
    this.#addLine(hash);
  }

  addTexts(texts: string[]): void {
    const kept = texts.flatMap((text) => this.#rule(text) ?? []);
    if (kept.length > 0) this.addBytes(Buffer.from(kept.join('\n')));
  }

  /** What is wrong, if these are not the lines of `expected`. */
  differenceFrom(expected: LineSum): string | undefined {
    if (this.lines !== expected.lines) return `delivered ${this.lines} lines of ${expected.lines}`;
    if (this.hash !== expected.hash) return `delivered ${this.lines} lines, but not those that were written`;
  }

  #addLine(hash: number): void {
    this.lines++;
    this.hash = (this.hash + (hash ^ (hash >>> 15))) | 0;
  }
}
