import { basename, join } from 'node:path';
import { log } from '../../common/log.ts';
import { type PageName, parsePageName } from '../../runner/file-names.ts';
import { Folder } from '../tail/folder.ts';
import { OpenFile } from '../tail/open-file.ts';
import { Page } from '../job/page-set.ts';

export interface FoundPage {
  name: PageName;
  page: Page;
  seenAt: number;
}

/** How sure we are that a page is the runner's: a job names its GUID, shares its timeline, or knows nothing of it. */
export type Rank = 'named' | 'timeline' | 'unknown';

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
  /** Names that have been opened, and are still in the folder. */
  #opened = new Set<string>();
  #waiting: Record<Rank, string[]> = { named: [], timeline: [], unknown: [] };
  #rankedFor = -1;
  #isCutShort = false;

  constructor(diag: string) {
    this.folder = new Folder(join(diag, 'pages'));
  }

  /** Whether some pages have not been opened, for want of room. */
  get hasWaiting(): boolean {
    return Object.values(this.#waiting).some(({ length }) => length > 0);
  }

  /**
   * Opens what is new. `claimed` are the pages that jobs hold open, and `rankOf` changes only with `jobsRevision`.
   * Returns false if the folder has changed, but could not be listed yet.
   */
  update(claimed: Page[], jobsRevision: number, rankOf: (name: PageName) => Rank): boolean {
    if ((this.hasWaiting && jobsRevision !== this.#rankedFor) || this.unreadable > 0) this.folder.forget();
    const held = [...claimed, ...this.unclaimed.map(({ page }) => page)];
    const stillThere = new Set<string>();
    const waiting: Record<Rank, string[]> = { named: [], timeline: [], unknown: [] };
    const outcome = this.folder.list((fileName) => {
      if (this.#opened.has(fileName)) return void stillThere.add(fileName);
      const name = parsePageName(fileName);
      const list = name && waiting[rankOf(name)];
      if (list && list.length < MAX_LISTED) list.push(fileName);
    });
    if (outcome === 'listed') {
      this.sawDeletion ||= stillThere.size < this.#opened.size;
      this.#opened = stillThere;
      this.#waiting = waiting;
      this.#isCutShort = Object.values(waiting).some(({ length }) => length === MAX_LISTED);
      this.#rankedFor = jobsRevision;
      this.unreadable = 0;
      for (const { file } of held) {
        file.checkPath();
        if (!file.deleted) stillThere.add(basename(file.path));
      }
    }
    this.#openWaiting(claimed.length);
    // A page is complete once the next one exists, so all are measured after the newest is opened.
    for (const { file } of [...claimed, ...this.unclaimed.map(({ page }) => page)]) file.measure();
    return outcome !== 'deferred';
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

  #open(fileName: string): void {
    if (this.#opened.has(fileName)) return;
    const file = OpenFile.open(join(this.folder.path, fileName));
    const name = parsePageName(fileName)!;
    if (!file) return void this.unreadable++;
    this.#opened.add(fileName);
    this.unclaimed.push({ name, page: new Page(name.number, file), seenAt: Date.now() });
  }
}
