// Jobs for a shipper to read, which know what they have printed.
import { join } from 'node:path';
import { FakeJob } from '../../test/support/fake-runner.js';
import { LineSum } from './line-sum.js';
import { startReceiver } from './receiver.js';
import { remove, scratchFolder } from './scratch.js';

const BATCH_LINES = 5000;

/** A job with one step, which prints `texts` round and round. Whatever it prints is added to `expected`. */
export class PrintingJob {
  #texts;
  #next;

  constructor(diag, texts, { expected = new LineSum(), from = 0, ...options } = {}) {
    this.diag = diag;
    this.expected = expected;
    this.#texts = texts;
    this.#next = from;
    // A subclass, since the job prints its first lines while it is made.
    const SummedJob = class extends FakeJob {
      printAll(printed) {
        expected.addTexts(printed);
        super.printAll(printed);
      }
    };
    this.job = new SummedJob(diag, options);
    this.stepLog = this.job.step('Build');
    /** Matches one copy of each line. */
    this.pages = join(diag, 'pages', `*_${this.job.guid}_*.log`);
  }

  /** Returns what it printed. */
  print(count) {
    const texts = Array.from({ length: count }, () => this.#texts[this.#next++ % this.#texts.length]);
    this.job.printAll(texts);
    return texts;
  }
}

/** A job that has printed `lines` lines and ended, with all its pages still there. */
export function finishedJob(texts, lines) {
  const printing = new PrintingJob(scratchFolder(), texts, { startAt: Date.now() - 300_000 });
  for (let left = lines; left > 0; left -= BATCH_LINES) printing.print(Math.min(left, BATCH_LINES));
  printing.job.finish();
  return printing;
}

/** Has `shipper` deliver a finished job, and checks that it did. A shipper that does not exit is then killed. */
export async function shipFinishedJob(shipper, { diag, pages, expected }, { once = true, delayMs = 0 } = {}) {
  const receiver = await startReceiver({ delayMs });
  const state = scratchFolder();
  const running = await shipper.start({ diag, pages, state, port: receiver.port, once });
  await receiver.waitFor(running, expected);
  if (running.exitCode) throw running.failure('failed');
  await running.stop();
  receiver.close();
  remove(state);
  receiver.check(running, expected);
  const { cpuSeconds, peakMiB, privateMiB, startedAt } = running;
  return {
    linesPerCpuSecond: expected.lines / cpuSeconds,
    linesPerSecond: (expected.lines / (receiver.lastAt - startedAt)) * 1000,
    peakMiB,
    privateMiB,
  };
}
