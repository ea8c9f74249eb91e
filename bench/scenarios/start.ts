// From starting the process, with a job under way, to its first request.
import { setTimeout as sleep } from 'node:timers/promises';
import { LiveRunners } from '../support/live-runners.js';
import { row } from '../support/rows.js';
import { bareNode, runnertap } from '../support/shippers.js';
import { mediansInTurns } from '../support/statistics.js';

async function measure(node, texts) {
  const bare = await bareNode(node).start();
  while (bare.firstOutputAt === undefined && !bare.hasExited) await sleep(10);
  await bare.stop();
  const runners = new LiveRunners(texts);
  runners.add();
  await runners.follow(runnertap(node));
  await runners.finish();
  return { bareMs: bare.firstOutputAt - bare.startedAt, firstRecordMs: runners.firstRecordMs };
}

export async function start({ nodes, runs, texts }) {
  const results = await mediansInTurns(nodes, runs, (node) => measure(node, texts));
  const extraMs = results.map(({ bareMs, firstRecordMs }) => firstRecordMs - bareMs);
  return {
    rows: [row("Start to first record, beyond a bare Node's start", ['at most', 100, ' ms'], extraMs)],
  };
}
