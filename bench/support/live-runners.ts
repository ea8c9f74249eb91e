// Runners that print at a steady rate while a shipper follows them, and the time that each line took to arrive.
import { join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { PrintingJob } from './jobs.js';
import { LineSum } from './line-sum.js';
import { startReceiver } from './receiver.js';
import { remove, scratchFolder } from './scratch.js';
import { importTypeScript } from './typescript.js';

const { decodeLogs } = await importTypeScript('src/otlp/decode.ts');

const TICK_MS = 5;
/** A writer that has fallen behind catches up in pieces, so that the receiver gets its turns. */
const MAX_BURST = 1000;
const WRITE_BYTES = 4096;
const BOM_BYTES = 3;
/** A timestamp, a space and a newline. */
const LINE_OVERHEAD = 30;

/** Knows when each line of its step reached the disk: the runner holds back all but whole blocks. */
class TimedJob extends PrintingJob {
  onDiskAt = [];
  #ends = [];

  print(count) {
    const at = performance.now();
    for (const text of super.print(count))
      this.#ends.push((this.#ends.at(-1) ?? BOM_BYTES) + Buffer.byteLength(text) + LINE_OVERHEAD);
    if (this.stepLog.paths.length > 1) throw new Error('A timed job must fit in one page.');
    const written = this.#ends.at(-1) - (this.#ends.at(-1) % WRITE_BYTES);
    while (this.#ends[this.onDiskAt.length] <= written) this.onDiskAt.push(at);
  }
}

/** Prints at each writer's `rate`, in lines a second, `burst` lines or more at a time. Returns the rates reached. */
export async function printAtRates(writers, seconds) {
  const start = performance.now();
  const printed = writers.map(() => 0);
  let elapsed = 0;
  let isBehind = false;
  while (elapsed < seconds) {
    await (isBehind ? nextTurn() : sleep(TICK_MS));
    isBehind = false;
    elapsed = (performance.now() - start) / 1000;
    for (const [index, { job, rate, burst = 1 }] of writers.entries()) {
      const due = Math.min(Math.floor(elapsed * rate) - printed[index], MAX_BURST);
      if (due < burst) continue;
      isBehind ||= due === MAX_BURST;
      job.print(due);
      printed[index] += due;
    }
  }
  return printed.map((lines) => lines / elapsed);
}

export class LiveRunners {
  root = scratchFolder();
  #state = scratchFolder();
  #expected = new LineSum();
  /** By run id. */
  #jobs = new Map();
  #texts;
  #receiver;

  constructor(texts) {
    this.#texts = texts;
  }

  /** Starts a job on a runner of its own. */
  add({ timed = true } = {}) {
    const runId = String(this.#jobs.size + 1);
    const options = { runId, expected: this.#expected, from: this.#jobs.size * 997 };
    const job = new (timed ? TimedJob : PrintingJob)(join(this.root, runId, '_diag'), this.#texts, options);
    this.#jobs.set(runId, job);
    return job;
  }

  /** Starts `shipper`, and waits for the lines with which the jobs began. */
  async follow(shipper) {
    this.#receiver = await startReceiver();
    const diag = join(this.root, '*', '_diag');
    this.running = await shipper.start({ diag, state: this.#state, port: this.#receiver.port });
    await this.#receiver.waitFor(this.running, this.#expected);
    this.#receiver.check(this.running, this.#expected);
    this.firstRecordMs = this.#receiver.firstAt - this.running.startedAt;
  }

  /** Ends the jobs, deletes their pages as a runner does, stops the shipper, and checks that every line came once. */
  async finish({ amongStrangers = false } = {}) {
    for (const { job } of this.#jobs.values()) {
      job.finish();
      job.deletePages();
      await sleep(1);
    }
    // Strangers' jobs never end, and SIGTERM would wait for them.
    await this.running.stop(amongStrangers ? 'SIGINT' : 'SIGTERM');
    this.#receiver.close();
    for (const folder of [this.root, this.#state]) remove(folder);
    if (this.running.exitCode !== 0) throw this.running.failure('did not stop cleanly');
    if (!amongStrangers) this.#receiver.check(this.running, this.#expected);
  }

  /**
   * For each record of a timed job's step: when its last line reached the disk, and when it arrived.
   * Whether a record has ended shows only in the next line, and `untilNextLine` leaves that wait out.
   */
  *deliveries({ untilNextLine = false } = {}) {
    for (const { at, bytes } of this.#receiver.requests()) {
      for (const { resource, records } of decodeLogs(bytes)) {
        const { onDiskAt } = this.#jobs.get(resource['cicd.pipeline.run.id']) ?? {};
        for (const { body, attributes, eventName } of onDiskAt ? records : []) {
          if (eventName || attributes['github.step.name'] !== 'Build') continue;
          const lines = body.split('\n').length;
          const lastLine = attributes['github.log.line'] + lines - 1;
          const writtenAt = onDiskAt[untilNextLine ? lastLine : lastLine - 1];
          if (writtenAt !== undefined) yield { writtenAt, lines, delayMs: at - writtenAt };
        }
      }
    }
  }
}
