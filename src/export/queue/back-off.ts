// How much one signal of one output may send, and when.
import { KIB, MIB } from '../../common/units.ts';

/** After this many failures in a row, the request itself is suspected. */
export const SUSPICIOUS_FAILURES = 3;

const FIRST_WAIT_MS = 200;
const MAX_WAIT_MS = 30_000;
const MAX_HURRIED_WAIT_MS = 500;
/** A wrong clock or a slip in a gateway must not silence an output for days. */
const MAX_RETRY_AFTER_MS = 3_600_000;

/** The rate to keep a link full for: more than a runner can write. */
const BYTES_PER_MS = 60_000;
const MIN_WINDOW_BYTES = 512 * KIB;
const MAX_WINDOW_BYTES = 3 * MIB;
const ROUND_TRIP_MEMORY_MS = 10_000;

const MIN_LEARNED_BYTES = 8 * KIB;
const MIN_PROBE_BYTES = 128 * KIB;
const RELAPSE_MS = 10_000;
const SIZE_MEMORY_MS = 60_000;

export class BackOff {
  /** Failed attempts in a row. */
  failures = 0;
  hurried = false;
  private failedAt = 0;
  private jitter = 1;
  private notBefore = 0;
  private roundTrip = { ms: 0, at: -Infinity };
  private size = { bytes: Infinity, at: 0 };
  private recovery = { probeBytes: Infinity, at: 0 };

  /** Bytes to keep in flight. A near back end needs few, which keeps few buffers alive. */
  get windowBytes(): number {
    return Math.min(Math.max(this.roundTrip.ms * BYTES_PER_MS, MIN_WINDOW_BYTES), MAX_WINDOW_BYTES);
  }

  /** The largest request that is likely to pass. */
  get maxBytes(): number {
    const learned = performance.now() - this.size.at < SIZE_MEMORY_MS ? this.size.bytes : Infinity;
    return Math.min(learned, this.probeBytes);
  }

  /** Probes shrink, since a slow link or a rate limit's burst fails a large request for ever, and never with 413. */
  private get probeBytes(): number {
    const halvings = this.failures - SUSPICIOUS_FAILURES;
    return halvings > 0 ? Math.max(MIB / 2 ** halvings, MIN_PROBE_BYTES) : Infinity;
  }

  /** How long until the next attempt may start. */
  get waitMs(): number {
    const cap = this.hurried ? MAX_HURRIED_WAIT_MS : MAX_WAIT_MS;
    const backOff = this.failures && Math.min(FIRST_WAIT_MS * 2 ** (this.failures - 1), cap) * this.jitter;
    return Math.max(this.failedAt + backOff, this.notBefore) - performance.now();
  }

  /** Keeps the shortest recent round trip, since longer ones measure queues and not the link. */
  answered(startedAt: number): void {
    const at = performance.now();
    const ms = at - startedAt;
    if (ms < this.roundTrip.ms || at - this.roundTrip.at > ROUND_TRIP_MEMORY_MS) this.roundTrip = { ms, at };
  }

  tooLarge(bytes: number): void {
    this.size = {
      bytes: Math.max(Math.min(bytes / 2, this.maxBytes), MIN_LEARNED_BYTES),
      at: performance.now(),
    };
  }

  /** Requests that were in flight together fail together, and count as one failure. */
  failed(startedAt: number, madeProgress: boolean, retryAfterMs: number = 0): void {
    const now = performance.now();
    this.notBefore = Math.max(this.notBefore, now + Math.min(retryAfterMs, MAX_RETRY_AFTER_MS));
    if (this.failures > 0 && startedAt < this.failedAt) return;
    // Failing again as soon as requests are whole shows that their size was the cause.
    const { probeBytes, at } = this.recovery;
    if (now - at < RELAPSE_MS && probeBytes < this.maxBytes) this.size = { bytes: probeBytes, at: now };
    this.failures = madeProgress ? Math.max(1, this.failures - 1) : this.failures + 1;
    this.failedAt = now;
    this.jitter = 0.6 + 0.4 * Math.random();
  }

  /** Only an attempt that began after the last failure shows that the trouble is over. */
  succeeded(startedAt: number): void {
    if (this.failures === 0 || startedAt < this.failedAt) return;
    this.recovery = { probeBytes: this.probeBytes, at: performance.now() };
    this.failures = 0;
  }
}
