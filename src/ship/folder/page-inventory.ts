import { basename, join } from 'node:path';
import { log } from '../../common/log.ts';
import { type PageName, parsePageName } from '../../runner/file-names.ts';
import { Folder } from '../tail/folder.ts';
import { OpenFile } from '../tail/open-file.ts';
import { Page } from '../job/page-set.ts';

export interface FoundPage {
  name: PageName;
  page: Page;
  /** By the monotonic clock. */
  seenAt: number;
  /** It was there when we started, and so may be left from an earlier job. */
  isOld: boolean;
}

/** How sure we are that a page is the runner's: a job names its GUID, shares its timeline, or knows nothing of it. */
export type Rank = 'named' | 'timeline' | 'unknown';

/** What the folder's jobs hold, and know. */
export interface Claims {
  claimed: Page[];
  /** Those of them whose job has begun again, so that their names are no longer theirs. */
  superseded: Page[];
  /** `rankOf` gives other answers only once this has changed. */
  revision: number;
  rankOf(name: PageName): Rank;
}

// A job can fill the folder with files that look like pages. They must not crowd out the real ones.
const MAX_OPEN: Record<Rank, number> = { named: 2048, timeline: 1024, unknown: 128 };
const MAX_LISTED = 10_000;

/** Opens each page of a folder once, the moment it is seen. */
export class PageInventory {
  readonly folder: Folder;
  /** Open, and not yet given to a job. */
  readonly unclaimed: FoundPage[] = [];
  /** Pages that exist, and that could not be opened. */
  unreadable = 0;
  /** Set when a page is seen to be gone. */
  sawDeletion = false;
  /** The files that have been opened, and are still in the folder. Most are closed again. */
  #opened = new Map<string, OpenFile>();
  /** Held files whose names lead to other files now. */
  #replaced: OpenFile[] = [];
  #kept: Folder | undefined;
  #hasOpenedAll = false;
  #waiting: Record<Rank, string[]> = { named: [], timeline: [], unknown: [] };
  #rankedFor = -1;
  #isCutShort = false;

  /** `keptPages` is a folder with copies of pages, which stand in for those that the runner has deleted. */
  constructor(diag: string, keptPages?: string) {
    this.folder = new Folder(join(diag, 'pages'));
    this.#kept = keptPages === undefined ? undefined : new Folder(keptPages);
  }

  /** Whether some pages have not been opened, for want of room. */
  get hasWaiting(): boolean {
    return Object.values(this.#waiting).some(({ length }) => length > 0);
  }

  /** Opens what is new. Returns false if the folder has changed, but could not be listed yet. */
  update({ claimed, superseded, revision, rankOf }: Claims): boolean {
    if (revision !== this.#rankedFor || this.unreadable > 0) this.folder.forget();
    const pages = [...claimed, ...this.unclaimed.map(({ page }) => page)];
    const held = new Set(pages.filter((page) => !superseded.includes(page)).map(({ file }) => file));
    const stillThere = new Map<string, OpenFile>();
    const waiting: Record<Rank, string[]> = { named: [], timeline: [], unknown: [] };
    const outcome = this.folder.list((fileName) => {
      const opened = this.#opened.get(fileName);
      if (opened && held.has(opened)) return void stillThere.set(fileName, opened);
      const name = parsePageName(fileName);
      const rank = name && rankOf(name);
      // A job that runs again makes pages of the same names.
      if (opened && !(rank === 'named' && opened.isReplaced())) return void stillThere.set(fileName, opened);
      const list = rank && waiting[rank];
      if (list && list.length < MAX_LISTED) list.push(fileName);
    });
    if (outcome === 'listed') {
      this.sawDeletion ||= stillThere.size < this.#opened.size;
      this.#opened = stillThere;
      this.#waiting = waiting;
      this.#isCutShort = Object.values(waiting).some(({ length }) => length === MAX_LISTED);
      this.#rankedFor = revision;
      this.unreadable = 0;
      this.#replaced = pages.map(({ file }) => file).filter((file) => file.checkPath() && held.has(file));
      for (const file of held)
        if (!file.deleted || this.#replaced.includes(file)) stillThere.set(basename(file.path), file);
    }
    this.#openWaiting(claimed.length);
    const kept = this.#kept;
    this.#kept = undefined;
    kept?.list((fileName) => parsePageName(fileName) && this.#open(fileName, kept));
    this.#hasOpenedAll ||= outcome === 'listed' && !this.hasWaiting && !this.#isCutShort;
    // A page is complete once the next one exists, so all are measured after the newest is opened.
    for (const { file } of [...claimed, ...this.unclaimed.map(({ page }) => page)]) file.measure();
    return outcome !== 'deferred';
  }

  /** Takes over a page that was opened before we started, and that may be gone from the folder by now. */
  adopt(file: OpenFile): void {
    this.#add(file, parsePageName(basename(file.path))!);
  }

  /** Must wait until the Worker logs are read, since the new files may be those of the job's next execution. */
  followReplacedPages(): void {
    for (const file of this.#replaced.splice(0)) file.followPath();
  }

  /** Offers each unclaimed page, first pages first. `offer` returns whether it has taken the page over. */
  offer(offer: (found: FoundPage) => boolean): void {
    for (const found of this.unclaimed.toSorted((a, b) => a.name.number - b.name.number)) {
      if (offer(found)) this.unclaimed.splice(this.unclaimed.indexOf(found), 1);
    }
  }

  #openWaiting(claimed: number): void {
    for (const rank of ['named', 'timeline', 'unknown'] as const) {
      const names = this.#waiting[rank];
      while (names.length > 0 && claimed + this.unclaimed.length < MAX_OPEN[rank]) this.#open(names.pop()!);
    }
    // The names that were left out are listed when those that were kept have had their turn.
    if (this.#isCutShort && !this.hasWaiting) this.folder.forget();
    if (this.#waiting.timeline.length > 0) {
      log.warnOnce(
        `pages ${this.folder.path}`,
        `${this.folder.path} holds more pages than a runner writes. Some must wait.`,
      );
    }
  }

  #open(fileName: string, folder = this.folder): void {
    if (this.#opened.has(fileName)) return;
    const file = OpenFile.open(join(folder.path, fileName));
    if (file) this.#add(file, parsePageName(fileName)!);
    else this.unreadable++;
  }

  #add(file: OpenFile, name: PageName): void {
    this.#opened.set(basename(file.path), file);
    this.unclaimed.push({
      name,
      page: new Page(name.number, file),
      seenAt: performance.now(),
      isOld: !this.#hasOpenedAll,
    });
  }
}
