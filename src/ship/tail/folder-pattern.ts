import { readdirSync, realpathSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { codeOf } from '../../common/errors.ts';
import { causeOf } from '../../common/files.ts';
import { log } from '../../common/log.ts';
import { entryAt } from './open-file.ts';

function matcherOf(segment: string): RegExp {
  const pieces = segment.split(/\*+/).map((piece) => piece.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${pieces.join('.*')}$`, 's');
}

/** A path in which `*` stands for any part of one name. Links count only in the root, the part before the first `*`. */
export class FolderPattern {
  readonly text: string;
  readonly #root: string;
  readonly #below: (string | RegExp)[];
  /** Resolved once, so that a link that later takes the root's place leads nowhere. */
  #realRoot: string | undefined;

  constructor(text: string) {
    this.text = text;
    const segments = resolve(text).split(sep);
    const firstWild = segments.findIndex((segment) => segment.includes('*'));
    const below = firstWild < 0 ? [] : segments.splice(firstWild);
    this.#root = segments.join(sep) + sep;
    this.#below = below.map((segment) => (segment.includes('*') ? matcherOf(segment) : segment));
  }

  find(): string[] {
    this.#realRoot ??= this.#attempt(this.#root, () => realpathSync.native(this.#root));
    let found = this.#realRoot === undefined ? [] : [this.#realRoot].filter((path) => this.#isFolder(path));
    for (const segment of this.#below) found = found.flatMap((parent) => this.#children(parent, segment));
    return found;
  }

  #children(parent: string, segment: string | RegExp): string[] {
    if (typeof segment === 'string') return [join(parent, segment)].filter((path) => this.#isFolder(path));
    const entries = this.#attempt(parent, () => readdirSync(parent, { withFileTypes: true })) ?? [];
    return entries
      .filter((entry) => entry.isDirectory() && segment.test(entry.name))
      .map(({ name }) => join(parent, name));
  }

  #isFolder(path: string): boolean {
    return this.#attempt(path, () => entryAt(path)?.isDirectory()) ?? false;
  }

  #attempt<T>(path: string, look: () => T): T | undefined {
    try {
      return look();
    } catch (error) {
      const absent = codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
      if (!absent) log.warnOnce(`find ${this.text}`, `Cannot look into ${path}: ${causeOf(error)}.`);
      return undefined;
    }
  }
}
