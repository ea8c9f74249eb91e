// Memory must not grow with the job.
import { type Cost, finishedJob, type PrintingJob, shipFinishedJob } from '../support/jobs.ts';
import { number, row, type Row } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { remove } from '../support/scratch.ts';
import { runnertap } from '../support/shippers.ts';
import { mediansInTurns } from '../support/statistics.ts';

/** These runs are long, and memory varies little. */
const MAX_RUNS = 3;

export async function growth({ nodes, runs, size, texts, longJob }: Bench): Promise<Result> {
  const measure = (job: PrintingJob): Promise<Cost[]> =>
    mediansInTurns(nodes.map(runnertap), Math.min(runs, MAX_RUNS), (shipper) =>
      shipFinishedJob(shipper, job),
    );
  const before = await measure(longJob());
  const longerJob = finishedJob(texts, size.lines * 10);
  const after = await measure(longerJob).finally(() => remove(longerJob.diag));
  const rowOf = (kind: string, key: keyof Cost): Row =>
    row(
      `Growth of ${kind} memory on ${number(size.lines * 10)} lines`,
      ['at most', 10, '%'],
      after.map((figures, index) => (figures[key] / before[index]![key] - 1) * 100),
      1,
    );
  return { rows: [rowOf('resident', 'peakMiB'), rowOf('private', 'privateMiB')] };
}
