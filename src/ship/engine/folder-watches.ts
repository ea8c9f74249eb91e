import type { RunnerFolder } from '../folder/runner-folder.ts';
import type { Folder } from '../tail/folder.ts';
import type { watchFolder } from '../tail/watch.ts';

/** Keeps a watch on each runner's `_diag` and `pages`, as those come, go and are replaced. */
export class FolderWatches {
  readonly #watch: typeof watchFolder;
  readonly #wake: (runner: RunnerFolder, namesChanged: boolean) => void;
  readonly #watches = new Map<Folder, { inode: number; stop: () => void }>();

  readonly #heardFrom = new WeakSet<RunnerFolder>();

  constructor(watch: typeof watchFolder, wake: (runner: RunnerFolder, namesChanged: boolean) => void) {
    this.#watch = watch;
    this.#wake = wake;
  }

  update(runner: RunnerFolder): void {
    for (const folder of [runner.root, runner.inventory.folder]) {
      const isWanted = runner.root.exists && folder.exists && !folder.crowded;
      if (!isWanted || this.#watches.get(folder)?.inode !== folder.inode) this.#stop(folder);
      if (!isWanted || this.#watches.has(folder)) continue;
      const stop = this.#watch(folder.path, (event) => {
        if (event !== 'ready') this.#heardFrom.add(runner);
        this.#wake(runner, event !== 'change');
      });
      this.#watches.set(folder, { inode: folder.inode, stop });
    }
  }

  /** Whether its volume has been seen to give events, and all of it is watched. */
  covers(runner: RunnerFolder): boolean {
    const folders = [runner.root, runner.inventory.folder];
    return (
      this.#heardFrom.has(runner) && folders.every((folder) => !folder.exists || this.#watches.has(folder))
    );
  }

  remove(runner: RunnerFolder): void {
    this.#stop(runner.root);
    this.#stop(runner.inventory.folder);
  }

  #stop(folder: Folder): void {
    this.#watches.get(folder)?.stop();
    this.#watches.delete(folder);
  }
}
