// A backlog, and a back end that is far away.
import { shipFinishedJob } from '../support/jobs.ts';
import { row } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { runnertap } from '../support/shippers.ts';
import { mediansInTurns } from '../support/statistics.ts';

const DELAY_MS = 50;

export async function catchUp({ nodes, runs, longJob }: Bench): Promise<Result> {
  const results = await mediansInTurns(nodes.map(runnertap), runs, (shipper) =>
    shipFinishedJob(shipper, longJob(), { once: false, delayMs: DELAY_MS }),
  );
  const speeds = results.map(({ linesPerSecond }) => Math.floor(linesPerSecond / 1000) * 1000);
  return {
    rows: [row(`Lines a second, catching up through ${DELAY_MS} ms of delay`, ['at least', 150_000], speeds)],
  };
}
