import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '../../common/log.ts';

const SECOND_MS = 1000;
const HOUR_MS = 3600 * SECOND_MS;
const MAX_BACK_OFF_MS = 900 * SECOND_MS;

/** `45 s`, `12 min`, `3 h`. */
export function roughly(ms: number): string {
  const seconds = Math.ceil(ms / SECOND_MS);
  if (seconds < 120) return `${seconds} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

/** Holds back every request while GitHub wants none. Octokit's plugin would hold back only the one that was refused. */
export class RateLimit {
  #liftsAt = 0;
  #isAnnounced = true;
  /** How many waits in a row have ended in another refusal. */
  #refusals = 0;

  get waitMs(): number {
    return Math.max(0, this.#liftsAt - performance.now());
  }

  /** The wait doubles while refusals go on, as GitHub asks. That also covers a clock that runs ahead of GitHub's. */
  refused(askedMs: number): void {
    const backOffMs = this.waitMs > 0 ? 0 : Math.min(SECOND_MS * 2 ** this.#refusals++, MAX_BACK_OFF_MS);
    this.#pause(Math.max(askedMs, backOffMs));
  }

  /** An answer that took the last of the hour's requests says so, and spares us the refusal. */
  answered(headers: Map<string, string>): void {
    this.#refusals = 0;
    if (headers.get('x-ratelimit-remaining') !== '0') return;
    const now = Date.parse(headers.get('date') ?? '') || Date.now();
    this.#pause(Number(headers.get('x-ratelimit-reset')) * SECOND_MS - now);
  }

  async lifted(signal: AbortSignal): Promise<void> {
    while (this.waitMs > 0) {
      if (!this.#isAnnounced)
        log.info(`GitHub's rate limit is reached. Waiting ${roughly(this.waitMs)}, and then going on.`);
      this.#isAnnounced = true;
      await sleep(Math.ceil(this.waitMs), undefined, { signal });
    }
  }

  #pause(ms: number): void {
    if (!(ms > this.waitMs)) return;
    if (this.waitMs === 0) this.#isAnnounced = false;
    this.#liftsAt = performance.now() + Math.min(ms, HOUR_MS + SECOND_MS);
  }
}
