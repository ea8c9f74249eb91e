import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readlinkSync,
  readSync,
  type Stats,
} from 'node:fs';
import { codeOf } from '../../common/errors.ts';
import { causeOf } from '../../common/files.ts';
import { log } from '../../common/log.ts';

// Without O_NONBLOCK, opening a FIFO would wait for a writer for ever. Windows has neither flag.
const READ_SAFELY = constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0);
const HEAD_BYTES = 64;

/** What stands at `path` itself, or undefined if nothing does. */
export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** O_NOFOLLOW guards only a path's last part. Linux can tell whether a folder on the way had become a link. */
function cameThroughLink(descriptor: number, path: string): boolean {
  try {
    const actual = readlinkSync(`/proc/self/fd/${descriptor}`);
    return actual !== path && actual !== `${path} (deleted)`;
  } catch {
    return false;
  }
}

function openRegular(path: string): number | undefined {
  try {
    if (!entryAt(path)?.isFile()) return undefined;
    const descriptor = openSync(path, READ_SAFELY);
    if (fstatSync(descriptor).isFile() && !cameThroughLink(descriptor, path)) return descriptor;
    closeSync(descriptor);
  } catch (error) {
    const code = codeOf(error);
    if (code !== 'ENOENT' && code !== 'ELOOP') {
      log.warnOnce(`open ${code}`, `Cannot open ${path}: ${causeOf(error)}. Trying again.`);
    }
  }
  return undefined;
}

/** A regular file that is held open, and so can be read to its end after it has been deleted. */
export class OpenFile {
  size = 0;
  modifiedAt = 0;
  /** When we opened it or last saw it change, by the monotonic clock. */
  changedAt = performance.now();
  deleted = false;
  /** The file's first bytes. */
  head: Buffer = Buffer.alloc(0);
  /** Goes up whenever the file has been written anew from its start. */
  generation = 0;
  readonly path: string;
  #descriptor: number;
  #inode = 0;
  #isClosed = false;

  private constructor(path: string, descriptor: number) {
    this.path = path;
    this.#descriptor = descriptor;
    this.measure();
  }

  /** `path` must hold no link. Returns undefined if it does, or is not a regular file that we can read. */
  static open(path: string): OpenFile | undefined {
    const descriptor = openRegular(path);
    return descriptor === undefined ? undefined : new OpenFile(path, descriptor);
  }

  measure(): void {
    const { size, mtimeMs, ino } = fstatSync(this.#descriptor);
    if (size !== this.size || mtimeMs !== this.modifiedAt) {
      const head = this.slice(0, HEAD_BYTES);
      if (!this.head.equals(head.subarray(0, this.head.length))) this.generation++;
      this.head = head;
      this.changedAt = performance.now();
    }
    this.size = size;
    this.modifiedAt = mtimeMs;
    this.#inode = ino;
  }

  /** Notices that the path no longer leads here. Returns whether another file has taken this one's place. */
  checkPath(): boolean {
    const entry = entryAt(this.path);
    this.deleted = entry?.ino !== this.#inode;
    return this.deleted && entry !== undefined;
  }

  /** Whether the path now leads to other content. This may be asked after `close`. */
  isReplaced(): boolean {
    const entry = entryAt(this.path);
    if (entry?.ino === this.#inode && entry.size === this.size && entry.mtimeMs === this.modifiedAt)
      return false;
    const other = OpenFile.open(this.path);
    other?.close();
    return other !== undefined && (this.head.length === 0 || !other.head.equals(this.head));
  }

  /** Moves to the file that has taken this one's place. */
  followPath(): void {
    const successor = this.#isClosed ? undefined : openRegular(this.path);
    if (successor === undefined) return;
    closeSync(this.#descriptor);
    this.#descriptor = successor;
    this.deleted = false;
    this.measure();
  }

  read(into: Buffer, at: number, length: number, offset: number): number {
    return readSync(this.#descriptor, into, at, length, offset);
  }

  slice(offset: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafeSlow(length);
    return bytes.subarray(0, this.read(bytes, 0, length, offset));
  }

  close(): void {
    this.#isClosed = true;
    closeSync(this.#descriptor);
  }
}
