import type { Entry } from '../spool/output-spool.ts';

const FIRST_PARKED_MS = 500;
const MAX_PARKED_MS = 30_000;
/** The Collector answers a permanent error with 500, and may have passed on part of the request each time. */
const HOPELESS_AFTER_MS = 600_000;

interface Suspicion {
  /** The queue's count of successes when the request failed. */
  successes: number;
  parkedSince?: number;
  parkedUntil: number;
}

/** Spooled requests that may be failing for what they hold. One that fails while others pass is parked. */
export class Suspects {
  private readonly suspicions = new WeakMap<Entry, Suspicion>();

  has(entry: Entry): boolean {
    return this.suspicions.has(entry);
  }

  isParked(entry: Entry): boolean {
    return (this.suspicions.get(entry)?.parkedUntil ?? 0) > performance.now();
  }

  /** Whether it has failed alone for so long that it will never pass. */
  isHopeless(entry: Entry): boolean {
    return performance.now() - (this.suspicions.get(entry)?.parkedSince ?? Infinity) >= HOPELESS_AFTER_MS;
  }

  /** Notes a failure, and returns whether the request is parked. The wait doubles each time. */
  failed(entry: Entry, successes: number, isOutputHealthy: boolean): boolean {
    const before = this.suspicions.get(entry);
    if (!before || successes === before.successes || !isOutputHealthy) {
      this.suspicions.set(entry, { successes, parkedUntil: 0 });
      return false;
    }
    const now = performance.now();
    before.parkedSince ??= now;
    before.parkedUntil = now + Math.min(FIRST_PARKED_MS + now - before.parkedSince, MAX_PARKED_MS);
    return true;
  }
}
