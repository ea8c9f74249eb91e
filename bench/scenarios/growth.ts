// Memory must not grow with the job.
import { finishedJob, shipFinishedJob } from '../support/jobs.js';
import { number, row } from '../support/rows.js';
import { remove } from '../support/scratch.js';
import { runnertap } from '../support/shippers.js';
import { mediansInTurns } from '../support/statistics.js';

/** These runs are long, and memory varies little. */
const MAX_RUNS = 3;

export async function growth({ nodes, runs, size, texts, longJob }) {
  const measure = (job) =>
    mediansInTurns(nodes.map(runnertap), Math.min(runs, MAX_RUNS), (shipper) =>
      shipFinishedJob(shipper, job),
    );
  const before = await measure(longJob());
  const longerJob = finishedJob(texts, size.lines * 10);
  const after = await measure(longerJob).finally(() => remove(longerJob.diag));
  const rowOf = (kind, key) =>
    row(
      `Growth of ${kind} memory on ${number(size.lines * 10)} lines`,
      ['at most', 10, '%'],
      after.map((figures, index) => (figures[key] / before[index][key] - 1) * 100),
      1,
    );
  return { rows: [rowOf('resident', 'peakMiB'), rowOf('private', 'privateMiB')] };
}
