// A back end that refuses everything, as for a wrong key, says nothing about any one request.

const FIRST_WAIT_MS = 200;
const MAX_WAIT_MS = 5000;

/** Decides whether a refusal is about its records, and slows a run of those that are. */
export class Refusals {
  /** The back end has taken something since it last failed or refused. */
  private takesOthers: boolean;
  /** Requests dropped since the last lines were taken. */
  private inARow = 0;
  private lastAt = 0;

  /** A back end that has a spool waiting for it has yet to show that it works. */
  constructor(hasSpooled: boolean) {
    this.takesOthers = !hasSpooled;
  }

  get isRun(): boolean {
    return this.inARow > 1;
  }

  /** How long until the next request of a run may start. */
  get waitMs(): number {
    if (!this.isRun) return 0;
    return this.lastAt + Math.min(FIRST_WAIT_MS * 2 ** (this.inARow - 2), MAX_WAIT_MS) - performance.now();
  }

  /** A notice of dropped lines shows that the back end works, but does not end a run. */
  delivered(isNotice: boolean): void {
    this.takesOthers = true;
    if (!isNotice) this.inARow = 0;
  }

  failed(): void {
    this.takesOthers = false;
  }

  /** Notes a refusal, and returns whether to drop its records. If not, they are kept as after any failure. */
  refused(): boolean {
    if (!this.takesOthers) return false;
    this.takesOthers = false;
    this.inARow++;
    this.lastAt = performance.now();
    return true;
  }
}
