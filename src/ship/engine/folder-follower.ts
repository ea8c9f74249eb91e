// Finds runners' folders as they come and go, and wakes the scheduler for each that may have changed.
import { log } from '../../common/log.ts';
import type { Mode } from '../folder/job-status.ts';
import type { RunnerFolder } from '../folder/runner-folder.ts';
import type { Fleet } from './fleet.ts';
import { FolderWatches } from './folder-watches.ts';
import type { Scheduler } from './scheduler.ts';

/** Some volumes give no events, so a running job is polled. The rest is looked at every other tick, or every fourth. */
const POLL_MS = 250;

export type WatchFolder = ConstructorParameters<typeof FolderWatches>[0];

export interface FollowerParts {
  fleet: Fleet;
  scheduler: Scheduler;
  mode: Mode;
  open(path: string): RunnerFolder;
  isStopping(): boolean;
}

export class FolderFollower {
  readonly #parts: FollowerParts;
  readonly #poller: NodeJS.Timeout;
  #mode: Mode;
  #watches: FolderWatches | undefined;

  constructor(parts: FollowerParts) {
    this.#parts = parts;
    this.#mode = parts.mode;
    this.#discover();
    let ticks = 0;
    this.#poller = setInterval(() => this.#poll(++ticks), POLL_MS);
  }

  setMode(mode: Mode): void {
    this.#mode = mode;
    for (const folder of this.#parts.fleet.folders) folder.mode = mode;
  }

  useEvents(watch: WatchFolder): void {
    this.#watches = new FolderWatches(watch, (folder, namesChanged) =>
      this.#parts.scheduler.wake(folder, namesChanged),
    );
    this.wakeAll();
  }

  updateWatch(folder: RunnerFolder): void {
    this.#watches?.update(folder);
  }

  /** Has every folder read at once, also one that has only just appeared. */
  wakeAll(): void {
    const { fleet, scheduler } = this.#parts;
    if (this.#mode !== 'once') this.#discover();
    for (const folder of fleet.folders) scheduler.wake(folder, true);
    scheduler.runSoon();
  }

  close(): void {
    clearInterval(this.#poller);
    for (const folder of this.#parts.fleet.folders) this.#remove(folder);
  }

  #discover(): void {
    const { fleet, scheduler, open } = this.#parts;
    fleet.discover((path) => {
      const folder = open(path);
      folder.mode = this.#mode;
      scheduler.wake(folder, true);
      return folder;
    });
  }

  #poll(tick: number): void {
    const { fleet, scheduler } = this.#parts;
    const once = this.#mode === 'once';
    const isStopping = this.#parts.isStopping();
    if (tick % 2 === 0 && !once) this.#discover();
    for (const folder of fleet.folders) {
      const hasEvents = this.#watches?.covers(folder) && !folder.isHeldUp && !isStopping;
      const isDue = once ? folder.isHeldUp : tick % (hasEvents ? 4 : folder.busy ? 1 : 2) === 0;
      if (!folder.root.exists && !folder.busy) this.#drop(folder);
      else if (isDue) scheduler.wake(folder, !hasEvents);
    }
    // A round is what checks the deadlines.
    if (once || isStopping) scheduler.runSoon();
  }

  #drop(folder: RunnerFolder): void {
    this.#parts.scheduler.forget(folder.path, folder);
    this.#remove(folder);
    log.forget(`folder ${folder.path}`);
  }

  #remove(folder: RunnerFolder): void {
    this.#watches?.remove(folder);
    this.#parts.fleet.remove(folder);
  }
}
