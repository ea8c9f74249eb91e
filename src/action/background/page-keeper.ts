// The runner deletes each page once it is uploaded, perhaps long before our step. A page that is held open stays
// readable, costs no copying unless it is shipped, and leaves nothing behind if we are killed.
import { appendFileSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf } from '../../common/files.ts';
import { fitsMask } from '../../common/job-facts.ts';
import { log } from '../../common/log.ts';
import { MIB } from '../../common/units.ts';
import { parsePageName } from '../../runner/file-names.ts';
import { Folder } from '../../ship/tail/folder.ts';
import { OpenFile } from '../../ship/tail/open-file.ts';

const POLL_MS = 250;
const LIMITS = { pages: 500, deletedBytes: 256 * MIB };

export class PageKeeper {
  readonly #folder: Folder;
  readonly #timeline: string | undefined;
  readonly #limits: typeof LIMITS;
  /** Oldest first. */
  readonly #pages = new Map<string, OpenFile>();
  #stop: (() => void) | undefined;

  constructor(diag: string, timeline: string | undefined, limits = LIMITS) {
    this.#folder = new Folder(join(diag, 'pages'));
    this.#timeline = timeline;
    this.#limits = limits;
  }

  async start(): Promise<void> {
    this.update();
    const { watchFolder } = await import('../../ship/tail/watch.ts');
    const unwatch = watchFolder(this.#folder.path, (event) => event !== 'change' && this.update());
    const poller = setInterval(() => this.update(), POLL_MS);
    this.#stop = () => {
      unwatch();
      clearInterval(poller);
    };
  }

  /** Opens the pages that are new, and lets go of the oldest deleted ones beyond the limits. */
  update(): void {
    try {
      const names: string[] = [];
      if (this.#folder.list((name) => void (this.#wants(name) && names.push(name))) !== 'listed') return;
      this.#evict(names.length);
      for (const name of names.slice(0, this.#limits.pages - this.#pages.size)) {
        const file = OpenFile.open(join(this.#folder.path, name));
        if (file) this.#pages.set(name, file);
      }
    } catch (error) {
      log.warnOnce('keep pages', `Cannot read ${this.#folder.path}: ${causeOf(error)}. Trying again.`);
    }
  }

  /** Also copies the pages that still exist, since the runner may delete them before the next shipper looks. */
  copyTo(folder: string): void {
    mkdirSync(folder, { recursive: true });
    for (const [name, file] of this.#pages) {
      const path = join(folder, name);
      try {
        file.measure();
        for (let at = 0; at < file.size; at += MIB) appendFileSync(path, file.slice(at, MIB));
      } catch (error) {
        // Half a page would pass for a whole one, where a missing page is noticed.
        rmSync(path, { force: true });
        log.warnOnce('copy pages', `Cannot copy the job's earlier pages to ${folder}: ${causeOf(error)}.`);
      }
    }
  }

  close(): void {
    this.#stop?.();
    for (const file of this.#pages.values()) file.close();
    this.#pages.clear();
  }

  #wants(name: string): boolean {
    const page = this.#pages.has(name) ? undefined : parsePageName(name);
    return page !== undefined && (this.#timeline === undefined || fitsMask(this.#timeline, page.timeline));
  }

  #evict(newPages: number): void {
    for (const file of this.#pages.values()) {
      if (file.deleted) continue;
      file.checkPath();
      file.measure();
    }
    const deleted = [...this.#pages].filter(([, file]) => file.deleted);
    let bytes = deleted.reduce((sum, [, { size }]) => sum + size, 0);
    for (const [name, file] of deleted) {
      if (bytes <= this.#limits.deletedBytes && this.#pages.size + newPages <= this.#limits.pages) return;
      bytes -= file.size;
      file.close();
      this.#pages.delete(name);
    }
  }
}
