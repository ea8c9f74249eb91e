// Measures `runnertap ship` against its targets and its peers. docs/performance.md has the method.
import { existsSync } from 'node:fs';
import { loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { catchUp } from './scenarios/catch-up.ts';
import { cost } from './scenarios/cost.ts';
import { failures } from './scenarios/failures.ts';
import { fleet } from './scenarios/fleet.ts';
import { growth } from './scenarios/growth.ts';
import { hostile } from './scenarios/hostile.ts';
import { idle } from './scenarios/idle.ts';
import { importing } from './scenarios/import.ts';
import { latency } from './scenarios/latency.ts';
import { recordings } from './scenarios/recordings.ts';
import { settings } from './scenarios/settings.ts';
import { shortJob } from './scenarios/short-job.ts';
import { start } from './scenarios/start.ts';
import { madeUpOutput, realOutput } from './support/build-output.ts';
import { finishedJob, type PrintingJob } from './support/jobs.ts';
import { killAll } from './support/measured-process.ts';
import { reportOf, writeDocs } from './support/report.ts';
import type { Bench, Result, Scenario, Size } from './support/scenario.ts';
import { findFluentBit, findNodes } from './support/shippers.ts';

const SCENARIOS: Record<string, Scenario> = {
  cost,
  settings,
  growth,
  idle,
  start,
  'short-job': shortJob,
  latency,
  fleet,
  hostile,
  'catch-up': catchUp,
  recordings,
  failures,
  import: importing,
};
const FULL: Size = { runs: 5, lines: 1_000_000, idleSeconds: 20, liveSeconds: 3 };
const QUICK: Size = { runs: 1, lines: 100_000, idleSeconds: 4, liveSeconds: 1 };
const USAGE = `Usage: [FLUENT_BIT=PATH] npm run bench -- [flags]
  --only NAME,…  Some of: ${Object.keys(SCENARIOS).join(', ')}
  --runs N       Runs to take each median from (${FULL.runs})
  --quick        One run, on a tenth of the lines: shows that it works, not what it costs
  --corpus DIR   Print these real job logs, in place of made-up output
  --write        Put the figures and the chart in docs/performance.md`;

interface Options {
  names: string[];
  size: Size;
  runs: number;
  corpus?: string;
  quick?: boolean;
  write?: boolean;
  help?: boolean;
}

function readOptions(): Options {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const { values } = parseArgs({
    options: { only: text, runs: text, corpus: text, quick: flag, write: flag, help: flag },
  });
  const size = values.quick ? QUICK : FULL;
  const names = values.only?.split(',') ?? Object.keys(SCENARIOS);
  const unknown = names.find((name) => !Object.hasOwn(SCENARIOS, name));
  if (unknown !== undefined) throw new Error(`There is no scenario "${unknown}".\n${USAGE}`);
  if (!/^[1-9]\d*$/.test(values.runs ?? '1'))
    throw new Error(`--runs is "${values.runs}". Give a whole number from 1.`);
  if (values.write && values.only)
    throw new Error('--write replaces every figure, so it cannot go with --only.');
  return { ...values, size, names, runs: Number(values.runs ?? size.runs) };
}

async function main(): Promise<void> {
  const { names, size, runs, corpus, quick, write, help } = readOptions();
  if (help) return console.log(USAGE);
  if (!existsSync('/proc/self/schedstat')) throw new Error('The benchmark needs Linux: it reads /proc.');
  const [load = NaN] = loadavg();
  const texts = corpus ? realOutput(corpus) : madeUpOutput();
  let written: PrintingJob | undefined;
  const longJob = (): PrintingJob => (written ??= finishedJob(texts, size.lines));
  const bench: Bench = { size, runs, texts, longJob, fluentBit: findFluentBit(), nodes: await findNodes() };

  const results: Result[] = [];
  for (const name of names) {
    console.error(`${name} (at ${Math.round(process.uptime())} s)`);
    try {
      results.push(await SCENARIOS[name]!(bench));
    } catch (error) {
      killAll();
      console.error(`${name} failed: ${(error as Error).message}`);
      results.push({ rows: [{ what: name, target: '', measured: [], verdict: 'FAILED' }] });
      process.exitCode = 1;
    }
  }
  const flags = `${quick ? ' --quick' : ''}${corpus ? ' --corpus DIR' : ''}`;
  const command = `npm run bench${flags && ` --${flags}`}`;
  const source = corpus ? 'real job logs' : 'made-up output';
  const report = reportOf(results, { ...bench, command, source, load });
  console.log(`\n${report}`);
  if (write && process.exitCode) throw new Error('A scenario failed, so the docs are left as they were.');
  if (write)
    writeDocs(
      report,
      results.flatMap(({ bars }) => bars ?? []),
    );
}

// By way of `exit`, which stops the shippers and removes their gigabytes.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
try {
  await main();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
process.exit();
