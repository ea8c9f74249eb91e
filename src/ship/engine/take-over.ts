// A new shipper that waits beside an old one, as in a DaemonSet's upgrade. Only one of them may use the state, and the
// runner deletes pages at any moment, so the new one holds the pages open from before the old one lets go.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '../../common/log.ts';
import { parsePageName } from '../../runner/file-names.ts';
import { lockState, StateInUseError } from '../checkpoint/state-lock.ts';
import { FolderPattern } from '../tail/folder-pattern.ts';
import { Folder } from '../tail/folder.ts';
import { OpenFile } from '../tail/open-file.ts';

const POLL_MS = 100;
/** The old shipper has put a deleted page into its spool long before this. */
const KEEP_DELETED_MS = 30_000;
const MAX_PAGES_PER_FOLDER = 128;

/** The pages of one runner, open. */
class HeldPages {
  readonly #folder: Folder;
  readonly #files = new Map<string, { file: OpenFile; seenAt: number }>();

  constructor(diag: string) {
    this.#folder = new Folder(join(diag, 'pages'));
  }

  get isEmpty(): boolean {
    return this.#files.size === 0;
  }

  update(): void {
    const now = performance.now();
    try {
      this.#folder.list((name) => this.#hold(name, now));
      for (const [name, held] of this.#files) {
        held.file.checkPath();
        if (!held.file.deleted) held.seenAt = now;
        else if (now - held.seenAt > KEEP_DELETED_MS && this.#files.delete(name)) held.file.close();
      }
    } catch {
      // A folder that cannot be read is reported by the shipper, and must not keep it from starting.
    }
  }

  take(): OpenFile[] {
    const files = [...this.#files.values()].map(({ file }) => file);
    this.#files.clear();
    for (const file of files) file.measure();
    return files;
  }

  #hold(name: string, now: number): void {
    if (this.#files.has(name) || this.#files.size >= MAX_PAGES_PER_FOLDER || !parsePageName(name)) return;
    const file = OpenFile.open(join(this.#folder.path, name));
    if (file) this.#files.set(name, { file, seenAt: now });
  }
}

const unlessInUse = <T>(attempt: Promise<T>): Promise<T | undefined> =>
  attempt.catch((error) => {
    if (error instanceof StateInUseError) return undefined;
    throw error;
  });

interface TakeOver<Shipper> {
  diag: string[];
  stateDir: string;
  /** Starts shipping. It must ask for each folder's pages before it resolves, and then owns them. */
  start(heldPages: (diag: string) => OpenFile[]): Promise<Shipper>;
  /** Called once the settings have proved good and the pages are held, when the old shipper may be stopped. */
  onStandBy(): void;
  isCancelled(): boolean;
}

/** Starts a shipper as soon as its state is free. Resolves to undefined if that is cancelled first. */
export async function takeOver<Shipper>(plan: TakeOver<Shipper>): Promise<Shipper | undefined> {
  const patterns = plan.diag.map((text) => new FolderPattern(text));
  const folders = new Map<string, HeldPages>();
  const start = (): Promise<Shipper | undefined> =>
    unlessInUse(plan.start((diag) => folders.get(diag)?.take() ?? []));
  const hold = (): void => {
    for (const [diag, pages] of folders) if (pages.isEmpty) folders.delete(diag);
    for (const diag of patterns.flatMap((pattern) => pattern.find())) {
      if (!folders.has(diag)) folders.set(diag, new HeldPages(diag));
    }
    for (const pages of folders.values()) pages.update();
  };

  let shipper = await start();
  if (shipper) return shipper;
  log.info(`Another runnertap is using the state in ${plan.stateDir}. Standing by to take over.`);
  hold();
  plan.onStandBy();
  try {
    while (!shipper && !plan.isCancelled()) {
      await sleep(POLL_MS);
      hold();
      const unlock = await unlessInUse(lockState(plan.stateDir));
      unlock?.();
      if (unlock) shipper = await start();
    }
    return shipper;
  } finally {
    for (const file of [...folders.values()].flatMap((pages) => pages.take())) file.close();
  }
}
