import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { codeOf } from '../../common/errors.ts';
import { causeOf } from '../../common/files.ts';
import { log } from '../../common/log.ts';
import { entryAt } from './open-file.ts';

type Segment = string | RegExp;

function matcherOf(segment: string): RegExp {
  const pieces = segment.split(/\*+/).map((piece) => piece.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${pieces.join('.*')}$`, 's');
}

/** The parts of a path that are links. */
function linksIn(path: string): string[] {
  const parent = dirname(path);
  if (parent === path) return [];
  return [...linksIn(parent), ...(entryAt(path)?.isSymbolicLink() ? [path] : [])];
}

/**
 * A path in which `*` stands for any part of one name. A job could plant a link to another's folder, so the only links
 * that count are those that the root, the part before the first `*`, had when we first found it.
 */
export class FolderPattern {
  readonly text: string;
  readonly #root: string;
  readonly #below: Segment[];
  #realRoot: string | undefined;
  #trustedLinks: string[] | undefined;

  constructor(text: string) {
    this.text = text;
    const segments = resolve(text).split(sep);
    const firstWild = segments.findIndex((segment) => segment.includes('*'));
    const below = firstWild < 0 ? [] : segments.splice(firstWild);
    this.#root = resolve(segments.join(sep) + sep);
    this.#below = below.map((segment) => (segment.includes('*') ? matcherOf(segment) : segment));
  }

  /** The folders that match, by paths that hold no link. */
  find(): string[] {
    this.#attempt(this.#root, () => this.#resolveRoot());
    const links: [string, Segment[]][] = [];
    let found = this.#realRoot === undefined ? [] : [this.#realRoot].filter((path) => this.#isFolder(path));
    for (const [index, segment] of this.#below.entries()) {
      const onLink = (link: string): void => void links.push([link, this.#below.slice(index + 1)]);
      found = found.flatMap((parent) => this.#children(parent, segment, onLink));
    }
    for (const [link, rest] of links) this.#warnOfLink(link, rest, found);
    return found;
  }

  #resolveRoot(): void {
    const realRoot = realpathSync.native(this.#root);
    if (realRoot === this.#realRoot) return;
    const links = linksIn(this.#root);
    const trusted = (this.#trustedLinks ??= links);
    const planted = links.find((link) => !trusted.includes(link));
    if (planted) {
      return log.warnOnce(
        `link ${planted}`,
        `${planted} has become a link, and is not followed, since a job could have made it. If it is yours, restart runnertap.`,
      );
    }
    if (this.#realRoot !== undefined) log.info(`${this.#root} leads to ${realRoot} now. Following it.`);
    this.#realRoot = realRoot;
  }

  #children(parent: string, segment: Segment, onLink: (link: string) => void): string[] {
    const look = (): { name: string; entry: Dirent | Stats | undefined }[] =>
      typeof segment === 'string'
        ? [{ name: segment, entry: entryAt(join(parent, segment)) }]
        : readdirSync(parent, { withFileTypes: true })
            .filter(({ name }) => segment.test(name))
            .map((entry) => ({ name: entry.name, entry }));
    return (this.#attempt(parent, look) ?? []).flatMap(({ name, entry }) => {
      if (entry?.isSymbolicLink()) onLink(join(parent, name));
      return entry?.isDirectory() ? join(parent, name) : [];
    });
  }

  /** A link is worth a word only if it hides a folder that would match, and that no other path leads to. */
  #warnOfLink(link: string, rest: Segment[], found: string[]): void {
    const wild = rest.findIndex((segment) => typeof segment !== 'string');
    const path = join(link, ...(rest.slice(0, wild < 0 ? undefined : wild) as string[]));
    const target = this.#attempt(path, () =>
      statSync(path).isDirectory() ? realpathSync.native(path) : undefined,
    );
    if (target === undefined || found.some((folder) => (folder + sep).startsWith(target + sep))) return;
    log.warnOnce(
      `link ${link}`,
      `${link} is a link. Links under a * are not followed, since a job could have made them, so nothing there is shipped. If it is yours, give it a --diag of its own.`,
    );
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
