import { opendirSync } from 'node:fs';
import { codeOf } from '../../common/errors.ts';
import { log } from '../../common/log.ts';
import { entryAt } from './open-file.ts';

// A file system's clock can be too coarse to show a second change that closely follows a first.
const clockTickMs = (modifiedAt: number): number => (modifiedAt % 1000 === 0 ? 2000 : 50);
const CROWDED_ENTRIES = 5000;
const PAUSE_FOR_EACH_MS_OF_LISTING = 10;

/** Lists a folder's regular files when they may have changed, at a bounded share of our time. */
export class Folder {
  exists = false;
  /** So full that watching it, or listing it on each change, would cost too much. */
  crowded = false;
  inode = 0;
  readonly path: string;
  #modifiedAt = NaN;
  #changeSeenAt = 0;
  #listedAt = 0;
  #pausedUntil = 0;

  constructor(path: string) {
    this.path = path;
  }

  /** Makes the next `list` read the folder, whether it has changed or not. */
  forget(): void {
    this.#modifiedAt = NaN;
  }

  /** Calls `visit` with every name, unless the folder is `unchanged`, or has changed but must wait its turn. */
  list(visit: (name: string) => void): 'listed' | 'unchanged' | 'deferred' {
    const now = performance.now();
    const entry = entryAt(this.path);
    if (entry?.isSymbolicLink()) {
      log.warnOnce(
        `link ${this.path}`,
        `${this.path} is a link, and is not followed, since a job could have made it. Nothing in it is shipped. Use a folder or a mount in its place.`,
      );
    }
    const { mtimeMs = 0, ino = 0 } = entry?.isDirectory() ? entry : {};
    const changed = mtimeMs !== this.#modifiedAt || ino !== this.inode;
    if (!changed && this.#listedAt > this.#changeSeenAt + clockTickMs(mtimeMs)) return 'unchanged';
    if (now < this.#pausedUntil) return changed ? 'deferred' : 'unchanged';
    if (changed) this.#changeSeenAt = now;
    this.exists = entry?.isDirectory() ?? false;
    this.crowded = this.exists && this.#visitAll(visit) > CROWDED_ENTRIES;
    this.#modifiedAt = mtimeMs;
    this.inode = ino;
    this.#listedAt = now;
    if (this.crowded) this.#pausedUntil = now + (performance.now() - now) * PAUSE_FOR_EACH_MS_OF_LISTING;
    return 'listed';
  }

  #visitAll(visit: (name: string) => void): number {
    let count = 0;
    let folder;
    try {
      folder = opendirSync(this.path, { bufferSize: 128 });
      for (let entry = folder.readSync(); entry; entry = folder.readSync(), count++) {
        if (entry.isFile()) visit(entry.name);
      }
    } catch (error) {
      if (codeOf(error) !== 'ENOENT' && codeOf(error) !== 'ENOTDIR') throw error;
    } finally {
      folder?.closeSync();
    }
    return count;
  }
}
