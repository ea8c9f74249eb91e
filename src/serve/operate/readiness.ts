import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../common/errors.ts';
import { log } from '../../common/log.ts';

/** How long the last write speaks for the store. It also bounds what callers with no token can make us do. */
const FRESH_MS = 2000;
/** How long one caller waits for a trial, before it gets the verdict so far. */
const PATIENCE_MS = 2000;
const STALLED_MS = 15_000;

/** Whether the store can write. A server that is not ready gets no lines, so it needs trials of its own to recover. */
export class Readiness {
  #verdict = { isReady: true, at: -Infinity };
  #trial: { startedAt: number; ended: Promise<void> } | undefined;

  constructor(private readonly tryWrite: () => Promise<unknown>) {}

  succeeded(): void {
    this.#verdict = { isReady: true, at: performance.now() };
    if (log.forget('store')) log.info('The store works again.');
  }

  failed(error: unknown): void {
    this.#verdict = { isReady: false, at: performance.now() };
    log.warnOnce('store', `The store failed: ${messageOf(error)}`);
  }

  async check(): Promise<boolean> {
    if (performance.now() - this.#verdict.at < FRESH_MS) return this.#verdict.isReady;
    const trial = (this.#trial ??= { startedAt: performance.now(), ended: this.#runTrial() });
    await Promise.race([trial.ended, sleep(PATIENCE_MS, undefined, { ref: false })]);
    const isStalled = this.#trial === trial && performance.now() - trial.startedAt > STALLED_MS;
    return this.#verdict.isReady && !isStalled;
  }

  async #runTrial(): Promise<void> {
    await this.tryWrite().then(
      () => this.succeeded(),
      (error: unknown) => this.failed(error),
    );
    this.#trial = undefined;
  }
}
