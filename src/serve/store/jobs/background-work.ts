import { messageOf } from '../../../common/errors.ts';
import { log } from '../../../common/log.ts';

const TOPIC = 'job index';

/** Runs `step` again and again, one call at a time, for as long as it says that more is left. */
export class BackgroundWork {
  readonly #step: (signal: AbortSignal) => Promise<boolean>;
  readonly #patienceMs: number;
  readonly #waiting = new Set<(done: boolean) => void>();
  #running: Promise<void> | undefined;
  /** Since when work has been left over, without a pause. */
  #behindSince = 0;
  readonly #closing = new AbortController();

  /** Callers wait only during the first `patienceMs` of a stretch of work, so that a long one holds up nobody. */
  constructor(step: (signal: AbortSignal) => Promise<boolean>, patienceMs = 10_000) {
    this.#step = step;
    this.#patienceMs = patienceMs;
  }

  start(): void {
    if (this.#running || this.#closing.signal.aborted) return;
    this.#behindSince = performance.now();
    this.#running = Promise.resolve().then(() => this.#run());
  }

  /** Resolves to true once a step that began after this call has left nothing over. */
  finish(): Promise<boolean> {
    this.start();
    const patience = this.#behindSince + this.#patienceMs - performance.now();
    if (this.#closing.signal.aborted || patience <= 0) return Promise.resolve(false);
    return new Promise((resolve) => {
      const settle = (done: boolean): void => {
        clearTimeout(timer);
        this.#waiting.delete(settle);
        resolve(done);
      };
      const timer = setTimeout(settle, patience, false);
      this.#waiting.add(settle);
    });
  }

  async #run(): Promise<void> {
    try {
      for (let more = true; (more || this.#waiting.size > 0) && !this.#closing.signal.aborted;) {
        const served = [...this.#waiting];
        more = await this.#step(this.#closing.signal);
        if (more) continue;
        this.#behindSince = performance.now();
        for (const settle of served) settle(true);
      }
      log.forget(TOPIC);
    } catch (error) {
      if (!this.#closing.signal.aborted)
        log.warnOnce(TOPIC, `Cannot sum up the stored jobs, and will try again: ${messageOf(error)}`);
    }
    for (const settle of this.#waiting) settle(false);
    this.#running = undefined;
  }

  /** Cuts short the step under way, and waits for it. */
  async close(): Promise<void> {
    this.#closing.abort();
    await this.#running;
  }
}
