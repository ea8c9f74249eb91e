// From starting the process, with a job under way, to its first request.
import { setTimeout as sleep } from 'node:timers/promises';
import { LiveRunners } from '../support/live-runners.ts';
import { row } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { type NodeBuild, runnertap, startBareNode } from '../support/shippers.ts';
import { type Figures, mediansInTurns } from '../support/statistics.ts';

async function measure(node: NodeBuild, texts: string[]): Promise<Figures<'bareMs' | 'firstRecordMs'>> {
  const bare = await startBareNode(node);
  while (bare.firstOutputAt === undefined && !bare.hasExited) await sleep(10);
  await bare.stop();
  const runners = new LiveRunners(texts);
  runners.add();
  await runners.follow(runnertap(node));
  await runners.finish();
  return { bareMs: bare.firstOutputAt! - bare.startedAt, firstRecordMs: runners.firstRecordMs };
}

export async function start({ nodes, runs, texts }: Bench): Promise<Result> {
  const results = await mediansInTurns(nodes, runs, (node) => measure(node, texts));
  const extraMs = results.map(({ bareMs, firstRecordMs }) => firstRecordMs - bareMs);
  return {
    rows: [row("Start to first record, beyond a bare Node's start", ['at most', 100, ' ms'], extraMs)],
  };
}
