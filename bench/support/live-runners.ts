// Runners that print at a steady rate while a shipper follows them, and the time that each line took to arrive.
import { join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { decodeLogs } from '../../src/otlp/decode.ts';
import { PrintingJob } from './jobs.ts';
import { LineSum } from './line-sum.ts';
import type { MeasuredProcess } from './measured-process.ts';
import { type Receiver, startReceiver } from './receiver.ts';
import { remove, scratchFolder } from './scratch.ts';
import type { Shipper } from './shippers.ts';

interface Writer {
  job: PrintingJob;
  rate: number;
  burst?: number;
}

interface Delivery {
  writtenAt: number;
  lines: number;
  delayMs: number;
}

const TICK_MS = 5;
/** A writer that has fallen behind catches up in pieces, so that the receiver gets its turns. */
const MAX_BURST = 1000;
const WRITE_BYTES = 4096;
const BOM_BYTES = 3;
/** A timestamp, a space and a newline. */
const LINE_OVERHEAD = 30;

/** Knows when each line of its step reached the disk: the runner holds back all but whole blocks. */
class TimedJob extends PrintingJob {
  readonly onDiskAt: number[] = [];
  readonly #ends: number[] = [];

  override print(count: number): string[] {
    const at = performance.now();
    const texts = super.print(count);
    for (const text of texts)
      this.#ends.push((this.#ends.at(-1) ?? BOM_BYTES) + Buffer.byteLength(text) + LINE_OVERHEAD);
    if (this.stepLog.paths.length > 1) throw new Error('A timed job must fit in one page.');
    const written = this.#ends.at(-1)! - (this.#ends.at(-1)! % WRITE_BYTES);
    while (this.#ends[this.onDiskAt.length]! <= written) this.onDiskAt.push(at);
    return texts;
  }
}

/** Prints at each writer's `rate`, in lines a second, `burst` lines or more at a time. Returns the rates reached. */
export async function printAtRates(writers: Writer[], seconds: number): Promise<number[]> {
  const start = performance.now();
  const printed = writers.map(() => 0);
  let elapsed = 0;
  let isBehind = false;
  while (elapsed < seconds) {
    await (isBehind ? nextTurn() : sleep(TICK_MS));
    isBehind = false;
    elapsed = (performance.now() - start) / 1000;
    for (const [index, { job, rate, burst = 1 }] of writers.entries()) {
      const due = Math.min(Math.floor(elapsed * rate) - printed[index]!, MAX_BURST);
      if (due < burst) continue;
      isBehind ||= due === MAX_BURST;
      job.print(due);
      printed[index]! += due;
    }
  }
  return printed.map((lines) => lines / elapsed);
}

export class LiveRunners {
  root = scratchFolder();
  #state = scratchFolder();
  #expected = new LineSum();
  /** By run id. */
  #timed = new Map<unknown, TimedJob>();
  #all: PrintingJob[] = [];
  #texts: string[];
  /** These three are set by `follow`. */
  #receiver!: Receiver;
  running!: MeasuredProcess;
  firstRecordMs = NaN;

  constructor(texts: string[]) {
    this.#texts = texts;
  }

  /** Starts a job on a runner of its own. */
  add(): TimedJob {
    const job = this.#start(TimedJob);
    this.#timed.set(String(this.#all.length), job);
    return job;
  }

  /** The same for a job that prints too much for each line to be timed. */
  addUntimed(): PrintingJob {
    return this.#start(PrintingJob);
  }

  #start<Job extends PrintingJob>(
    Kind: new (...args: ConstructorParameters<typeof PrintingJob>) => Job,
  ): Job {
    const runId = String(this.#all.length + 1);
    const options = { runId, expected: this.#expected, from: this.#all.length * 997 };
    const job = new Kind(join(this.root, runId, '_diag'), this.#texts, options);
    this.#all.push(job);
    return job;
  }

  /** Starts `shipper`, and waits for the lines with which the jobs began. */
  async follow(shipper: Shipper): Promise<void> {
    this.#receiver = await startReceiver();
    const diag = join(this.root, '*', '_diag');
    this.running = await shipper.start({ diag, state: this.#state, port: this.#receiver.port });
    await this.#receiver.waitFor(this.running, this.#expected);
    this.#receiver.check(this.running, this.#expected);
    this.firstRecordMs = this.#receiver.firstAt! - this.running.startedAt;
  }

  /** Ends the jobs, deletes their pages as a runner does, stops the shipper, and checks that every line came once. */
  async finish({ amongStrangers = false } = {}): Promise<void> {
    for (const { job } of this.#all) {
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
  *deliveries({ untilNextLine = false } = {}): Generator<Delivery> {
    for (const { at, bytes } of this.#receiver.requests()) {
      for (const { resource, records } of decodeLogs(bytes)) {
        const onDiskAt = this.#timed.get(resource['cicd.pipeline.run.id'])?.onDiskAt;
        if (!onDiskAt) continue;
        for (const { body, attributes, eventName } of records) {
          if (eventName || attributes['github.step.name'] !== 'Build') continue;
          const lines = body.split('\n').length;
          const lastLine = Number(attributes['github.log.line']) + lines - 1;
          const writtenAt = onDiskAt[untilNextLine ? lastLine : lastLine - 1];
          if (writtenAt !== undefined) yield { writtenAt, lines, delayMs: at - writtenAt };
        }
      }
    }
  }
}
