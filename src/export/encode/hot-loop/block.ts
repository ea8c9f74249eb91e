import { isUtf8 } from 'node:buffer';
import { FoundLiterals } from '../../../analysis/severity/prefilter.ts';
import type { Prefilter } from '../../../rules/rules.ts';
import { isEchoedScript, NEWLINE } from '../../../runner/page.ts';
import { STAMP_BYTES } from '../../../runner/stamp.ts';
import type { HotLoop } from './instance.ts';
import * as layout from './layout.ts';
import { fillLiteralTables } from './tables.ts';

// Places in the loop's `words`.
const LINE_WORDS = layout.LINE_BYTES / 4;
const INPUT = (layout.LINES + layout.LINE_INPUT) / 4;
const TEXT = (layout.LINES + layout.LINE_TEXT) / 4;
const FLAGS = (layout.LINES + layout.LINE_FLAGS) / 4;
const SEVERITY = (layout.LINES + layout.LINE_SEVERITY) / 4;
const GROUPS = (layout.LINES + layout.LINE_GROUPS) / 4;

const ESCAPE = 0x1b;

/** Whose literals the loop's tables hold. */
let loaded: { prefilter: Prefilter; fits: boolean } | undefined;
const found = new FoundLiterals();

/** The lines of a stretch of a page, split and flagged. The loop has room for one, so only the newest may be used. */
export class Block {
  /** How many lines it has. */
  count = 0;
  /** The flag of each line that the rules' prefilter lets through. */
  readonly ruleFlag: number;
  readonly #loop: HotLoop;
  readonly #bytes: Buffer;
  readonly #words: Int32Array;
  readonly #page: Buffer;
  readonly #findsKeys: boolean;
  /** Where in the page it starts. */
  #start = 0;
  #latest = 0;

  constructor(loop: HotLoop, page: Buffer, prefilter: Prefilter) {
    this.#loop = loop;
    this.#bytes = loop.bytes;
    this.#words = loop.words;
    this.#page = page;
    this.#findsKeys = prefilter.findsKeys;
    if (loaded?.prefilter !== prefilter)
      loaded = { prefilter, fits: fillLiteralTables(loop.bytes, prefilter.literals) };
    this.ruleFlag = loaded.fits ? layout.RULE_LITERAL : layout.ANY_LINE;
  }

  /** The index of the line at `offset` of the page. The block moves on to it if need be. Returns `count` if it cannot. */
  seek(offset: number, origin: number): number {
    while (this.#latest < this.count && this.offsetOf(this.#latest) < offset) this.#latest++;
    const isHere = this.#latest < this.count && this.offsetOf(this.#latest) === offset;
    if (!isHere) this.#read(offset, origin);
    // Once the clock has been set, the rest of the block is given up. Reading it anew could happen at every line.
    return origin === this.#loop.origin ? this.#latest : this.count;
  }

  /** The caller has dealt with the lines before this one. */
  pass(index: number): void {
    this.#latest = index;
  }

  /** The next `seek` starts a new block. */
  clear(): void {
    this.count = 0;
  }

  offsetOf(index: number): number {
    return this.#start + this.#words[INPUT + index * LINE_WORDS]! - layout.INPUT;
  }

  flagsOf(index: number): number {
    return this.#words[FLAGS + index * LINE_WORDS]!;
  }

  /** The bits of the rules' literals that a line holds, or may hold. */
  ruleBitsOf(index: number): number {
    return this.ruleFlag === layout.ANY_LINE ? -1 : this.flagsOf(index) >>> layout.RULE_BITS_SHIFT;
  }

  textOf(index: number): string {
    const at = TEXT + index * LINE_WORDS;
    return this.#bytes.toString(undefined, this.#words[at], this.#words[at + LINE_WORDS]! - 1);
  }

  /** Valid until the next call. */
  literalsIn(index: number): FoundLiterals {
    found.low = this.#words[GROUPS + index * LINE_WORDS]!;
    found.high = this.#words[GROUPS + index * LINE_WORDS + 1]!;
    return found;
  }

  isEchoedScript(index: number): boolean {
    const at = this.#words[INPUT + index * LINE_WORDS]! + STAMP_BYTES;
    return this.#bytes[at] === ESCAPE && isEchoedScript(this.#bytes.toString('latin1', at, at + 12));
  }

  setSeverity(index: number, severity: number): void {
    this.#words[SEVERITY + index * LINE_WORDS] = severity;
  }

  #read(offset: number, origin: number): void {
    const loop = this.#loop;
    const input = this.#page.subarray(offset, offset + layout.MAX_INPUT_BYTES);
    const length =
      input.length > STAMP_BYTES ? input.lastIndexOf(NEWLINE, input.length - STAMP_BYTES - 1) + 1 : 0;
    this.#start = offset;
    this.#latest = this.count = 0;
    if (length === 0) return;
    this.#bytes.set(input, layout.INPUT);
    loop.origin = origin;
    const count = (this.count = loop.splitLines(length));
    loop.flagOpenings(count);
    loop.flagLiterals(count);
    loop.flagShortLiterals(count);
    if (this.#findsKeys) loop.flagBase64(count);
    if (isUtf8(input.subarray(0, length))) return;
    for (let index = 0; index < count; index++) {
      if (!isUtf8(this.#page.subarray(this.offsetOf(index), this.offsetOf(index + 1))))
        this.#words[FLAGS + index * LINE_WORDS]! |= layout.IRREGULAR;
    }
  }
}
