// Following one runner whose job prints nothing. Idle processes do not disturb each other, so all run at once.
import { setTimeout as sleep } from 'node:timers/promises';
import { LiveRunners } from '../support/live-runners.ts';
import type { MeasuredProcess } from '../support/measured-process.ts';
import { row } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { type NodeBuild, runnertap, startBareNode } from '../support/shippers.ts';
import { medians } from '../support/statistics.ts';

interface Trial {
  node: NodeBuild;
  runners: LiveRunners;
  bare: MeasuredProcess;
}

async function begin(node: NodeBuild, texts: string[]): Promise<Trial> {
  const runners = new LiveRunners(texts);
  const job = runners.add();
  await runners.follow(runnertap(node));
  job.print(200);
  return { node, runners, bare: await startBareNode(node) };
}

export async function idle({ nodes, runs, size, texts }: Bench): Promise<Result> {
  const trials: Trial[] = [];
  for (let run = 0; run < runs; run++) for (const node of nodes) trials.push(await begin(node, texts));
  // V8 shrinks its heap once, some 8 or 16 seconds after the work ends.
  await sleep(size.idleSeconds * 1000);
  const start = performance.now();
  const before = trials.map(({ runners }) => runners.running.cpuSecondsNow());
  await sleep(size.idleSeconds * 1000);
  const seconds = (performance.now() - start) / 1000;
  const figures = trials.map(({ runners: { running }, bare }, index) => ({
    percent: ((running.cpuSecondsNow() - before[index]!) / seconds) * 100,
    extraMiB: running.residentMiB - bare.residentMiB,
  }));
  for (const { runners, bare } of trials) await Promise.all([runners.finish(), bare.stop()]);
  const byNode = nodes.map((node) => medians(figures.filter((_, index) => trials[index]!.node === node)));
  return {
    rows: [
      row(
        'Idle: share of a core',
        ['under', 0.3, '%'],
        byNode.map(({ percent }) => percent),
        2,
      ),
      row(
        "Idle: resident memory above a bare Node's",
        ['at most', 12, ' MiB'],
        byNode.map(({ extraMiB }) => extraMiB),
        1,
      ),
    ],
  };
}
