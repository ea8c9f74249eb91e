import { KIB } from '../../common/units.ts';
import { bomLength, type Ending, MAX_MESSAGE_BYTES } from '../../runner/page.ts';
import { stampTime } from '../../runner/stamp.ts';
import type { OpenFile } from '../tail/open-file.ts';

/** A position names a page and an offset in it, in one number that sorts as the log reads. */
const PAGE_SPAN = 2 ** 36;
export const startOfPage = (number: number): number => number * PAGE_SPAN;
export const pageOf = (position: number): number => Math.floor(position / PAGE_SPAN);

/** From one position up to another in the same page. */
export type Range = [number, number];

export const sizeOf = (ranges: Range[]): number => ranges.reduce((sum, [from, to]) => sum + to - from, 0);

/** Enough to fill a request with lines of the usual length. */
const CHUNK_BYTES = 384 * KIB;
// All reading is synchronous, so one buffer serves every page. Its far end is touched only by a long message.
const shared = Buffer.allocUnsafeSlow(MAX_MESSAGE_BYTES + CHUNK_BYTES);

export class Page {
  readonly number: number;
  readonly file: OpenFile;
  #generation: number;

  constructor(number: number, file: OpenFile) {
    this.number = number;
    this.file = file;
    this.#generation = file.generation;
  }

  get start(): number {
    return startOfPage(this.number) + bomLength(this.file.head);
  }

  get end(): number {
    return startOfPage(this.number) + Math.min(this.file.size, PAGE_SPAN - 1);
  }

  get isEmpty(): boolean {
    return this.end <= this.start;
  }

  /** The time of its first line, once there is one. */
  get firstTime(): number | undefined {
    return stampTime(this.file.head, bomLength(this.file.head), 0) || undefined;
  }

  /** Where to go on from `position`: there, unless the file has been cut short or written anew. */
  resumeFrom(position: number): number {
    const rewritten = this.#generation !== this.file.generation;
    this.#generation = this.file.generation;
    return rewritten ? startOfPage(this.number) : Math.min(position, this.end);
  }

  /** The result is valid until the next read of any page. */
  read(from: number, length: number, at = 0): Buffer {
    const wanted = Math.max(0, Math.min(length, this.end - from, shared.length - at));
    return shared.subarray(0, at + this.file.read(shared, at, wanted, from - startOfPage(this.number)));
  }
}

/** The open pages of one step's log, or of the job's. */
export class PageSet {
  /** In order. */
  #pages: Page[] = [];
  /** The latest page that has been shipped whole. The cause of a failure may stand in it. */
  #previous: Page | undefined;

  get all(): readonly Page[] {
    return this.#pages;
  }

  add(page: Page): void {
    this.#pages = [...this.#pages, page].sort((a, b) => a.number - b.number);
  }

  at(position: number): Page | undefined {
    const wanted = pageOf(position);
    return this.#previous?.number === wanted
      ? this.#previous
      : this.#pages.find(({ number }) => number === wanted);
  }

  /** The first open page after the one that holds `position`. */
  after(position: number): Page | undefined {
    return this.#pages.find(({ number }) => number > pageOf(position));
  }

  /** All that can be read from `position` on, up to the first missing page. */
  rangesFrom(position: number): Range[] {
    const ranges: Range[] = [];
    for (const page of this.#pages) {
      if (page.number !== pageOf(position) + ranges.length) continue;
      const { start, end } = page;
      ranges.push([Math.min(Math.max(position, start), end), end]);
    }
    return ranges;
  }

  /** The last `maxBytes` between two positions, back to the first missing page. */
  rangesBetween(from: number, to: number, maxBytes: number): Range[] {
    const ranges: Range[] = [];
    for (
      let page = this.at(to);
      page && page.end > from && maxBytes > 0;
      page = this.at(startOfPage(page.number - 1))
    ) {
      const end = Math.min(to, page.end);
      const start = Math.max(from, page.start, end - maxBytes);
      if (start < end) ranges.unshift([start, end]);
      maxBytes -= Math.max(0, end - start);
    }
    return ranges;
  }

  /** Offers a chunk of `ranges` to `write`, removes from them what it used, and returns whether it used any. */
  feed(ranges: Range[], ending: Ending, write: (bytes: Buffer, ending: Ending) => number): boolean {
    const total = sizeOf(ranges);
    let used = 0;
    for (
      let length = 0, size = CHUNK_BYTES;
      used === 0 && length < Math.min(total, shared.length);
      size *= 3
    ) {
      length = Math.min(size, total, shared.length);
      const bytes = this.#read(ranges, length);
      used = write(bytes, bytes.length < total ? 'more' : ending);
    }
    for (let left = used; ranges.length > 0; ranges.shift()) {
      const range = ranges[0]!;
      const taken = Math.min(left, range[1] - range[0]);
      range[0] += taken;
      left -= taken;
      if (range[0] < range[1]) break;
    }
    return used > 0;
  }

  /** Closes the pages that lie wholly before `position`, but for the last of them. At Infinity it closes all. */
  releaseBefore(position: number): void {
    while (this.#pages[0] && this.#pages[0].number < pageOf(position)) {
      this.#previous?.file.close();
      this.#previous = this.#pages.shift();
    }
    if (position < Infinity) return;
    this.#previous?.file.close();
    this.#previous = undefined;
  }

  #read(ranges: Range[], length: number): Buffer {
    let bytes = shared.subarray(0, 0) as Buffer;
    for (const [from, to] of ranges) {
      const wanted = Math.min(to - from, length - bytes.length);
      const expected = bytes.length + wanted;
      bytes = this.at(from)?.read(from, wanted, bytes.length) ?? bytes;
      if (bytes.length < expected || bytes.length === length) break;
    }
    return bytes;
  }
}
