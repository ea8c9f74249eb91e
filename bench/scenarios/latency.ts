// From a line's reaching the disk to its reaching the receiver.
import { LiveRunners, printAtRates } from '../support/live-runners.ts';
import { row } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { runnertap, type Shipper } from '../support/shippers.ts';
import { type Figures, mediansInTurns, percentile } from '../support/statistics.ts';

const LINES_PER_SECOND = 500;

async function measure(
  shipper: Shipper,
  texts: string[],
  seconds: number,
): Promise<Figures<'medianMs' | 'p95Ms'>> {
  const runners = new LiveRunners(texts);
  const job = runners.add();
  await runners.follow(shipper);
  await printAtRates([{ job, rate: LINES_PER_SECOND }], seconds);
  const lastWriteAt = job.onDiskAt.at(-1)!;
  // The job goes on, so that the last lines that count are not hurried by its end.
  await printAtRates([{ job, rate: LINES_PER_SECOND }], 0.5);
  await runners.finish();
  const delays = [...runners.deliveries()].flatMap(({ writtenAt, delayMs }) =>
    writtenAt <= lastWriteAt ? delayMs : [],
  );
  return { medianMs: percentile(delays, 0.5), p95Ms: percentile(delays, 0.95) };
}

export async function latency({ nodes, runs, size, texts }: Bench): Promise<Result> {
  const results = await mediansInTurns(nodes.map(runnertap), runs, (shipper) =>
    measure(shipper, texts, size.liveSeconds),
  );
  return {
    rows: [
      row(
        'Disk to receiver, 95th percentile',
        ['at most', 100, ' ms'],
        results.map(({ p95Ms }) => p95Ms),
      ),
    ],
  };
}
