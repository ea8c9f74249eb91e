// One agent follows many busy runners, and one of them floods.
import { LiveRunners, printAtRates } from '../support/live-runners.js';
import { row } from '../support/rows.js';
import { runnertap } from '../support/shippers.js';
import { mediansInTurns, percentile } from '../support/statistics.js';

const RUNNERS = 200;
const BUSY_LINES_PER_SECOND = 100;
/** About the most that a runner can write. */
const FLOOD_LINES_PER_SECOND = 150_000;

async function measure(shipper, texts, seconds) {
  const runners = new LiveRunners(texts);
  const flooder = runners.add({ timed: false });
  const others = Array.from({ length: RUNNERS - 1 }, () => runners.add());
  const busy = others.map((job) => ({ job, rate: BUSY_LINES_PER_SECOND, burst: 5 }));
  await runners.follow(shipper);
  await printAtRates(busy, 1);
  const floodFrom = performance.now();
  const [floodRate] = await printAtRates([{ job: flooder, rate: FLOOD_LINES_PER_SECOND }, ...busy], seconds);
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

export async function fleet({ nodes, runs, size, texts }) {
  const results = await mediansInTurns(nodes.map(runnertap), runs, (shipper) =>
    measure(shipper, texts, size.liveSeconds),
  );
  const column = (key) => results.map((figures) => figures[key]);
  const floodRate = Math.round(column('floodRate')[0] / 1000);
  return {
    rows: [
      row(
        `${RUNNERS} busy runners, no line lost: resident memory`,
        ['under', 160, ' MiB'],
        column('peakMiB'),
      ),
      row(
        `The others' longest delay while one prints ${floodRate},000 lines a second`,
        ['under', 1000, ' ms'],
        column('longestMs'),
      ),
    ],
  };
}
