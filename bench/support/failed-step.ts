// Explains the step in the given file, as the shipper does, and prints what that cost. It runs as a fresh process.
import { readFileSync } from 'node:fs';
import { MIB } from '../../src/common/units.ts';
import { tuneEngine } from '../../src/common/v8-flags.ts';

const LATER_RUNS = 5;

const bytes = readFileSync(process.argv[2]!);

async function explain(): Promise<{ ms: number; summary: string }> {
  const start = performance.now();
  const { StepLog } = await import('../../src/analysis/failures/step-log.ts');
  const log = new StepLog();
  for (let line = 1, from = 0, to; (to = bytes.indexOf('\n', from)) >= 0; from = to + 1)
    log.add(line++, bytes.toString('utf8', from, to));
  const { summary } = log.explain();
  return { ms: performance.now() - start, summary };
}

// A shipper has done so by the time a step fails.
tuneEngine();

const before = process.memoryUsage.rss();
const { ms: firstMs, summary } = await explain();
const addedMiB = (process.memoryUsage.rss() - before) / MIB;
let laterMs = 0;
for (let run = 0; run < LATER_RUNS; run++) laterMs += (await explain()).ms / LATER_RUNS;
console.log(JSON.stringify({ firstMs, laterMs, addedMiB, summary }));
