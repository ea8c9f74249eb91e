// A backlog, and a back end that is far away.
import { shipFinishedJob } from '../support/jobs.js';
import { row } from '../support/rows.js';
import { runnertap } from '../support/shippers.js';
import { mediansInTurns } from '../support/statistics.js';

const DELAY_MS = 50;

export async function catchUp({ nodes, runs, longJob }) {
  const results = await mediansInTurns(nodes.map(runnertap), runs, (shipper) =>
    shipFinishedJob(shipper, longJob(), { once: false, delayMs: DELAY_MS }),
  );
  const speeds = results.map(({ linesPerSecond }) => Math.floor(linesPerSecond / 1000) * 1000);
  return {
    rows: [row(`Lines a second, catching up through ${DELAY_MS} ms of delay`, ['at least', 150_000], speeds)],
  };
}
