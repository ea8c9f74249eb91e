// An honest runner beside hostile ones: 100,000 files, a line of 200 MiB, random bytes, and a job message of 1 GiB.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { LiveRunners, printAtRates } from '../support/live-runners.js';
import { row } from '../support/rows.js';
import { runnertap } from '../support/shippers.js';
import { mediansInTurns, percentile } from '../support/statistics.js';

const ATTACK = fileURLToPath(new URL('../support/hostile-job.js', import.meta.url));
const SECONDS_TO_DIGEST = 8;

async function measure(shipper, texts, scale) {
  const runners = new LiveRunners(texts);
  const honest = [{ job: runners.add(), rate: 500 }];
  await runners.follow(shipper);
  const attack = promisify(execFile)(process.execPath, [ATTACK, runners.root, String(scale)]);
  while (attack.child.exitCode === null) await printAtRates(honest, 1);
  await attack;
  await printAtRates(honest, SECONDS_TO_DIGEST * scale);
  const written = honest[0].job.onDiskAt.length;
  await printAtRates(honest, 2);
  await runners.finish({ amongStrangers: true });
  const deliveries = [...runners.deliveries({ untilNextLine: true })];
  const delivered = deliveries.reduce((sum, { lines }) => sum + lines, 0);
  if (delivered < written)
    throw runners.running.failure(`delivered ${delivered} of the honest runner's ${written} lines`);
  return {
    peakMiB: runners.running.peakMiB,
    longestMs: percentile(
      deliveries.map(({ delayMs }) => delayMs),
      1,
    ),
  };
}

export async function hostile({ nodes, size, texts }) {
  const results = await mediansInTurns(nodes.map(runnertap), 1, (shipper) =>
    measure(shipper, texts, size.lines / 1_000_000),
  );
  const column = (key) => results.map((figures) => figures[key]);
  return {
    rows: [
      row('Beside four hostile jobs: resident memory (one run)', ['at most', 128, ' MiB'], column('peakMiB')),
      row("An honest runner's longest delay meanwhile", ['under', 1000, ' ms'], column('longestMs')),
    ],
  };
}
