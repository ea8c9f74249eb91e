// One agent follows many busy runners, and one of them floods.
import { LiveRunners, printAtRates } from '../support/live-runners.ts';
import { row } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { runnertap, type Shipper } from '../support/shippers.ts';
import { column, type Figures, mediansInTurns, percentile } from '../support/statistics.ts';

const RUNNERS = 200;
const BUSY_LINES_PER_SECOND = 100;
/** About the most that a runner can write. */
const FLOOD_LINES_PER_SECOND = 150_000;

async function measure(
  shipper: Shipper,
  texts: string[],
  seconds: number,
): Promise<Figures<'peakMiB' | 'p95Ms' | 'longestMs' | 'floodRate'>> {
  const runners = new LiveRunners(texts);
  const flooder = runners.addUntimed();
  const others = Array.from({ length: RUNNERS - 1 }, () => runners.add());
  const busy = others.map((job) => ({ job, rate: BUSY_LINES_PER_SECOND, burst: 5 }));
  await runners.follow(shipper);
  await printAtRates(busy, 1);
  const floodFrom = performance.now();
  const [floodRate = NaN] = await printAtRates(
    [{ job: flooder, rate: FLOOD_LINES_PER_SECOND }, ...busy],
    seconds,
  );
  const floodTo = performance.now();
  await printAtRates(busy, 1);
  await runners.finish();
  const delays = [...runners.deliveries({ untilNextLine: true })].flatMap(({ writtenAt, delayMs }) =>
    writtenAt >= floodFrom && writtenAt <= floodTo ? delayMs : [],
  );
  return {
    peakMiB: runners.running.peakMiB,
    p95Ms: percentile(delays, 0.95),
    longestMs: percentile(delays, 1),
    floodRate,
  };
}

export async function fleet({ nodes, runs, size, texts }: Bench): Promise<Result> {
  const results = await mediansInTurns(nodes.map(runnertap), runs, (shipper) =>
    measure(shipper, texts, size.liveSeconds),
  );
  const floodRate = Math.round(column(results, 'floodRate')[0]! / 1000);
  return {
    rows: [
      row(
        `${RUNNERS} busy runners, no line lost: resident memory`,
        ['under', 160, ' MiB'],
        column(results, 'peakMiB'),
      ),
      row(
        `The others' longest delay while one prints ${floodRate},000 lines a second`,
        ['under', 1000, ' ms'],
        column(results, 'longestMs'),
      ),
    ],
  };
}
