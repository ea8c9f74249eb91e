// An honest runner beside hostile ones: 100,000 files, a line of 200 MiB, random bytes, and a job message of 1 GiB.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { LiveRunners, printAtRates } from '../support/live-runners.ts';
import { row } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { runnertap, type Shipper } from '../support/shippers.ts';
import { column, type Figures, mediansInTurns, percentile } from '../support/statistics.ts';

const ATTACK = fileURLToPath(new URL('../support/hostile-job.ts', import.meta.url));
const SECONDS_TO_DIGEST = 8;

async function measure(
  shipper: Shipper,
  texts: string[],
  scale: number,
): Promise<Figures<'peakMiB' | 'longestMs'>> {
  const runners = new LiveRunners(texts);
  const job = runners.add();
  const honest = [{ job, rate: 500 }];
  await runners.follow(shipper);
  const attack = promisify(execFile)(process.execPath, [
    ...process.execArgv,
    ATTACK,
    runners.root,
    String(scale),
  ]);
  while (attack.child.exitCode === null) await printAtRates(honest, 1);
  await attack;
  await printAtRates(honest, SECONDS_TO_DIGEST * scale);
  const written = job.onDiskAt.length;
  await printAtRates(honest, 2);
  await runners.finish({ amongStrangers: true });
  const deliveries = [...runners.deliveries({ untilNextLine: true })];
  const delivered = deliveries.reduce((sum, { lines }) => sum + lines, 0);
  if (delivered < written)
    throw runners.running.failure(`delivered ${delivered} of the honest runner's ${written} lines`);
  return {
    peakMiB: runners.running.peakMiB,
    longestMs: percentile(
      deliveries.map(({ delayMs }) => delayMs),
      1,
    ),
  };
}

export async function hostile({ nodes, size, texts }: Bench): Promise<Result> {
  const results = await mediansInTurns(nodes.map(runnertap), 1, (shipper) =>
    measure(shipper, texts, size.lines / 1_000_000),
  );
  return {
    rows: [
      row(
        'Beside four hostile jobs: resident memory (one run)',
        ['at most', 128, ' MiB'],
        column(results, 'peakMiB'),
      ),
      row("An honest runner's longest delay meanwhile", ['under', 1000, ' ms'], column(results, 'longestMs')),
    ],
  };
}
