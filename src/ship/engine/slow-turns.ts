const SLOW_TURN_MS = 80;
/** Long enough for the other folders' events to be gathered, and for their requests to go out. */
const REST_MS = 50;
const REMEMBERED_MS = 5000;

/**
 * A turn cannot be cut short, and hostile input can make one long. After such a turn, every folder that has had one
 * rests. So the others wait for one long turn, and not for several in a row.
 */
export class SlowTurns<Folder extends object> {
  readonly #latest = new WeakMap<Folder, number>();
  #restUntil = 0;

  /** A turn of `folder`, which began at `startedAt`, has just ended. */
  note(folder: Folder, startedAt: number): void {
    const now = performance.now();
    if (now - startedAt < SLOW_TURN_MS) return;
    this.#latest.set(folder, now);
    this.#restUntil = now + REST_MS;
  }

  mustRest(folder: Folder): boolean {
    const now = performance.now();
    return now < this.#restUntil && now - (this.#latest.get(folder) ?? -Infinity) < REMEMBERED_MS;
  }
}
