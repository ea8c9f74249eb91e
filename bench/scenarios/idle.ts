// Following one runner whose job prints nothing. Idle processes do not disturb each other, so all run at once.
import { setTimeout as sleep } from 'node:timers/promises';
import { LiveRunners } from '../support/live-runners.js';
import { row } from '../support/rows.js';
import { bareNode, runnertap } from '../support/shippers.js';
import { medians } from '../support/statistics.js';

async function begin(node, texts) {
  const runners = new LiveRunners(texts);
  const job = runners.add();
  await runners.follow(runnertap(node));
  job.print(200);
  return { node, runners, bare: await bareNode(node).start() };
}

export async function idle({ nodes, runs, size, texts }) {
  const trials = [];
  for (let run = 0; run < runs; run++) for (const node of nodes) trials.push(await begin(node, texts));
  // V8 shrinks its heap once, some 8 or 16 seconds after the work ends.
  await sleep(size.idleSeconds * 1000);
  const start = performance.now();
  const before = trials.map(({ runners }) => runners.running.cpuSecondsNow());
  await sleep(size.idleSeconds * 1000);
  const seconds = (performance.now() - start) / 1000;
  const figures = trials.map(({ runners: { running }, bare }, index) => ({
    percent: ((running.cpuSecondsNow() - before[index]) / seconds) * 100,
    extraMiB: running.residentMiB - bare.residentMiB,
  }));
  for (const { runners, bare } of trials) await Promise.all([runners.finish(), bare.stop()]);
  const byNode = nodes.map((node) => medians(figures.filter((_, index) => trials[index].node === node)));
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
