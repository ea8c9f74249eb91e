import type { Entry, Journal } from './checkpoint-store.ts';

interface Group {
  /** Requests that are neither acknowledged nor in the spool. */
  unsafe: number;
  hadRequests: boolean;
  progress: Entry;
}

// Progress that no request depends on can wait, since losing it sends nothing twice.
const LAZY_WRITE_MS = 5000;
const newGroup = (): Group => ({ unsafe: 0, hadRequests: false, progress: new Map() });

/** Lets progress into the journal only when every request that came before it is safe. */
export class Ledger {
  readonly #journal: Journal;
  readonly #closed: Group[] = [];
  #open = newGroup();
  #lazyWrite: NodeJS.Timeout | undefined;

  constructor(journal: Journal) {
    this.#journal = journal;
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
    this.#journal.close();
  }

  #commitWhatIsSafe(): void {
    const firstUnsafe = this.#closed.findIndex(({ unsafe }) => unsafe > 0);
    const safe = this.#closed.splice(0, firstUnsafe < 0 ? Infinity : firstUnsafe);
    for (const { progress } of safe) this.#journal.commit(progress);
    if (safe.some(({ hadRequests }) => hadRequests)) this.#journal.write();
    else if (safe.some(({ progress }) => progress.size > 0)) {
      this.#lazyWrite ??= setTimeout(() => {
        this.#lazyWrite = undefined;
        this.#journal.write();
      }, LAZY_WRITE_MS).unref();
    }
  }
}
