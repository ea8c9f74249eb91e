import type { Entry, CheckpointStore } from './checkpoint-store.ts';

interface Group {
  /** Requests that are neither acknowledged nor in the spool. */
  unsafe: number;
  hadRequests: boolean;
  progress: Entry;
}

// Progress that no request depends on can wait, since losing it sends nothing twice.
const LAZY_WRITE_MS = 5000;
const newGroup = (): Group => ({ unsafe: 0, hadRequests: false, progress: new Map() });

/** Lets progress into the checkpoint file only when every request that came before it is safe. */
export class Checkpointer {
  readonly #checkpoints: CheckpointStore;
  readonly #closed: Group[] = [];
  #open = newGroup();
  #lazyWrite: NodeJS.Timeout | undefined;

  constructor(checkpoints: CheckpointStore) {
    this.#checkpoints = checkpoints;
  }

  /** Registers a request. The returned function says that it is safe. */
  expectRequest(): () => void {
    const group = this.#open;
    group.unsafe++;
    group.hadRequests = true;
    return () => {
      group.unsafe--;
      this.#commitWhatIsSafe();
    };
  }

  /** `progress` holds once all the requests so far are safe. */
  mark(progress: Entry): void {
    this.#closed.push(Object.assign(this.#open, { progress }));
    this.#open = newGroup();
    this.#commitWhatIsSafe();
  }

  close(): void {
    clearTimeout(this.#lazyWrite);
    this.#checkpoints.close();
  }

  #commitWhatIsSafe(): void {
    const firstUnsafe = this.#closed.findIndex(({ unsafe }) => unsafe > 0);
    const safe = this.#closed.splice(0, firstUnsafe < 0 ? Infinity : firstUnsafe);
    for (const { progress } of safe) this.#checkpoints.commit(progress);
    if (safe.some(({ hadRequests }) => hadRequests)) this.#checkpoints.write();
    else if (safe.some(({ progress }) => progress.size > 0)) {
      this.#lazyWrite ??= setTimeout(() => {
        this.#lazyWrite = undefined;
        this.#checkpoints.write();
      }, LAZY_WRITE_MS).unref();
    }
  }
}
