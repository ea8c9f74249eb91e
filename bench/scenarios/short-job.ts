// A job of the usual size, where starting is nearly all the cost.
import { finishedJob, shipFinishedJob } from '../support/jobs.ts';
import { number } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { type NodeBuild, runnertap, startBareNode } from '../support/shippers.ts';
import { type Figures, mediansInTurns } from '../support/statistics.ts';

const LINES = 3000;
/** These runs are short, and so vary much. */
const MORE_RUNS = 3;

async function startAndExit(node: NodeBuild): Promise<Figures<'cpuSeconds'>> {
  const bare = await startBareNode(node, '--exit');
  await bare.exited;
  return { cpuSeconds: bare.cpuSeconds };
}

export async function shortJob({ nodes, fluentBit, runs, texts }: Bench): Promise<Result> {
  const job = finishedJob(texts, LINES);
  const subjects = [
    ...[...nodes.map(runnertap), fluentBit?.() ?? []]
      .flat()
      .map((shipper) => ({ name: shipper.name, run: () => shipFinishedJob(shipper, job) })),
    ...nodes.map((node) => ({ name: `A bare ${node.name}, doing nothing`, run: () => startAndExit(node) })),
  ];
  const results = await mediansInTurns<(typeof subjects)[number], 'cpuSeconds'>(
    subjects,
    runs * MORE_RUNS,
    ({ run }) => run(),
  );
  return {
    rows: [],
    table: [
      [`Shipper, on ${number(LINES)} lines`, 'CPU seconds'],
      ...subjects.map(({ name }, index) => [name, number(results[index]!.cpuSeconds, 3)]),
    ],
  };
}
