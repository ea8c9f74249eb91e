// Measures `runnertap ship` against its targets and its peers. docs/performance.md has the method.
import { existsSync } from 'node:fs';
import { loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { catchUp } from './scenarios/catch-up.js';
import { cost } from './scenarios/cost.js';
import { fleet } from './scenarios/fleet.js';
import { growth } from './scenarios/growth.js';
import { hostile } from './scenarios/hostile.js';
import { idle } from './scenarios/idle.js';
import { latency } from './scenarios/latency.js';
import { recordings } from './scenarios/recordings.js';
import { start } from './scenarios/start.js';
import { madeUpOutput, realOutput } from './support/build-output.js';
import { finishedJob } from './support/jobs.js';
import { killAll } from './support/measured-process.js';
import { reportOf, writeDocs } from './support/report.js';
import { findNodes, fluentBit } from './support/shippers.js';

const SCENARIOS = { cost, growth, idle, start, latency, fleet, hostile, 'catch-up': catchUp, recordings };
const FULL = { runs: 5, lines: 1_000_000, idleSeconds: 20, liveSeconds: 3 };
const QUICK = { runs: 1, lines: 100_000, idleSeconds: 4, liveSeconds: 1 };
const USAGE = `Usage: [FLUENT_BIT=PATH] npm run bench -- [flags]
  --only NAME,…  Some of: ${Object.keys(SCENARIOS).join(', ')}
  --runs N       Runs to take each median from (${FULL.runs})
  --quick        One run, on a tenth of the lines: shows that it works, not what it costs
  --corpus DIR   Print these real job logs, in place of made-up output
  --write        Put the figures and the chart in docs/performance.md`;

function readOptions() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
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

async function main() {
  const { names, size, runs, corpus, quick, write, help } = readOptions();
  if (help) return console.log(USAGE);
  if (!existsSync('/proc/self/schedstat')) throw new Error('The benchmark needs Linux: it reads /proc.');
  const [load] = loadavg();
  const texts = corpus ? realOutput(corpus) : madeUpOutput();
  let written;
  const longJob = () => (written ??= finishedJob(texts, size.lines));
  const bench = { size, runs, texts, longJob, fluentBit: fluentBit(), nodes: await findNodes() };

  const results = [];
  for (const name of names) {
    console.error(`${name} (at ${Math.round(process.uptime())} s)`);
    try {
      results.push(await SCENARIOS[name](bench));
    } catch (error) {
      killAll();
      console.error(`${name} failed: ${error.message}`);
      results.push({ rows: [{ what: name, target: '', measured: [], verdict: 'FAILED' }] });
      process.exitCode = 1;
    }
  }
  const command = `npm run bench${quick ? ' -- --quick' : ''}`;
  const source = corpus ? 'real job logs' : 'made-up output';
  const report = reportOf(results, { ...bench, command, source, load });
  console.log(`\n${report}`);
  if (write && process.exitCode) throw new Error('A scenario failed, so the docs are left as they were.');
  if (write) writeDocs(report, results.find(({ bars }) => bars).bars);
}

// By way of `exit`, which stops the shippers and removes their gigabytes.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
try {
  await main();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
process.exit();
