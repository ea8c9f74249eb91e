// Jobs for a shipper to read, which know what they have printed.
import { join } from 'node:path';
import { FakeJob } from '../../test/support/fake-runner.js';
import { sumPrinted } from './delivered-lines.ts';
import { LineSum } from './line-sum.ts';
import { startReceiver } from './receiver.ts';
import { remove, scratchFolder } from './scratch.ts';
import type { Shipper } from './shippers.ts';
import type { Figures } from './statistics.ts';

const BATCH_LINES = 5000;

interface JobOptions {
  expected?: LineSum;
  /** The first of `texts` to print. */
  from?: number;
  runId?: string;
  startAt?: number;
}

export type Cost = Figures<'cpuSeconds' | 'linesPerCpuSecond' | 'linesPerSecond' | 'peakMiB' | 'privateMiB'>;

/** A job with one step, which prints `texts` round and round. Whatever it prints is added to `expected`. */
export class PrintingJob {
  readonly diag: string;
  readonly expected: LineSum;
  readonly job: FakeJob;
  readonly stepLog: { paths: string[] };
  /** Matches one copy of each line. */
  readonly pages: string;
  readonly #texts: string[];
  #next: number;

  constructor(
    diag: string,
    texts: string[],
    { expected = new LineSum(), from = 0, ...options }: JobOptions = {},
  ) {
    this.diag = diag;
    this.expected = expected;
    this.#texts = texts;
    this.#next = from;
    // A subclass, since the job prints its first lines while it is made.
    const SummedJob = class extends FakeJob {
      override printAll(printed: string[]): void {
        expected.addTexts(printed);
        super.printAll(printed);
      }
    };
    this.job = new SummedJob(diag, options);
    this.stepLog = this.job.step('Build');
    this.pages = join(diag, 'pages', `*_${this.job.guid}_*.log`);
  }

  /** Returns what it printed. */
  print(count: number): string[] {
    const texts = Array.from({ length: count }, () => this.#texts[this.#next++ % this.#texts.length]!);
    this.job.printAll(texts);
    return texts;
  }
}

/** A job that has printed `lines` lines and ended, with all its pages still there. */
export function finishedJob(texts: string[], lines: number, expected = new LineSum()): PrintingJob {
  const printing = new PrintingJob(scratchFolder(), texts, { expected, startAt: Date.now() - 300_000 });
  for (let left = lines; left > 0; left -= BATCH_LINES) printing.print(Math.min(left, BATCH_LINES));
  printing.job.finish();
  return printing;
}

/** Has `shipper` deliver a finished job, and checks that it did. A shipper that does not exit is then killed. */
export async function shipFinishedJob(
  shipper: Shipper,
  { diag, pages, expected }: Pick<PrintingJob, 'diag' | 'pages' | 'expected'>,
  { once = true, delayMs = 0 } = {},
): Promise<Cost> {
  const receiver = await startReceiver({ delayMs });
  const state = scratchFolder();
  const printTo = shipper.prints ? join(scratchFolder(), 'printed') : undefined;
  const running = await shipper.start({ diag, pages, state, port: receiver.port, once, printTo });
  await receiver.waitFor(running, expected);
  if (running.exitCode) throw running.failure('failed');
  await running.stop();
  receiver.close();
  remove(state);
  if (printTo) {
    const printed = new LineSum();
    await sumPrinted(printTo, printed).finally(() => remove(printTo));
    const difference = printed.differenceFrom(expected);
    if (difference) throw running.failure(difference);
  } else receiver.check(running, expected);
  const { cpuSeconds, peakMiB, privateMiB, startedAt } = running;
  return {
    cpuSeconds,
    linesPerCpuSecond: expected.lines / cpuSeconds,
    linesPerSecond: (expected.lines / ((receiver.lastAt ?? NaN) - startedAt)) * 1000,
    peakMiB,
    privateMiB,
  };
}
