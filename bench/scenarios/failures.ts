// What it costs to say why a step failed, and `explain` on a log of 100 MB.
import { buildSync } from 'esbuild';
import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MAX_STEP_BYTES } from '../../src/analysis/failures/failure.ts';
import { stamped } from '../../test/support/finished-runs.ts';
import { startProcess, type MeasuredProcess } from '../support/measured-process.ts';
import { row } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { scratchFolder } from '../support/scratch.ts';
import { CLI, type NodeBuild } from '../support/shippers.ts';
import { column, type Figures, mediansInTurns } from '../support/statistics.ts';

const FAILED_STEP = fileURLToPath(new URL('../support/failed-step.ts', import.meta.url));
const STEP_LINES = 3000;
const LOG_BYTES_FOR_EACH_LINE = 100;
const CAUSE = '--- FAIL: TestAddsTax (0.01s)';
const ENDING = [
  CAUSE,
  '    cart_test.go:9: got 3, want 4',
  'FAIL',
  '##[error]Process completed with exit code 1.',
];
/** Lines of these pass every prefilter, and make patterns backtrack. */
const HOSTILE_PIECES = ['failed ', 'A.a', 'error: ', 'a:1', '[a] ', '/tmp/a'];

const asText = (lines: string[]): string => `${lines.join('\n')}\n`;

async function run(node: NodeBuild, args: string[]): Promise<MeasuredProcess> {
  const measured = await startProcess(node.name, [node.path, ...args]);
  await measured.exited;
  if (measured.exitCode !== 0 || !measured.output.includes(CAUSE)) throw measured.failure('missed the cause');
  return measured;
}

function hostileLines(): string[] {
  const line = (at: number): string =>
    `FAIL ${HOSTILE_PIECES[at % HOSTILE_PIECES.length]!.repeat(400)}`.slice(0, 1023);
  return Array.from({ length: MAX_STEP_BYTES / 1024 }, (_, at) => line(at));
}

function writeLog(path: string, lines: string[], bytes: number): void {
  const now = Date.now();
  const passage = stamped(now, lines);
  do appendFileSync(path, passage);
  while (statSync(path).size < bytes);
  appendFileSync(path, stamped(now, ENDING));
}

export async function failures({ nodes, runs, size, texts }: Bench): Promise<Result> {
  const folder = scratchFolder();
  const [program, usual, hostile, log] = ['step.mjs', 'usual', 'hostile', 'job.log'].map((name) =>
    join(folder, name),
  ) as [string, string, string, string];
  buildSync({ entryPoints: [FAILED_STEP], outfile: program, bundle: true, format: 'esm', platform: 'node' });
  // The sample is cut into steps, and some of them fail.
  const output = texts.filter((text) => !/^##\[|--- FAIL/.test(text));
  writeFileSync(usual, asText([...output.slice(0, STEP_LINES), ...ENDING]));
  writeFileSync(hostile, asText([...hostileLines(), ...ENDING]));
  writeLog(log, output, size.lines * LOG_BYTES_FOR_EACH_LINE);

  const step = (path: string): Promise<Figures<'firstMs' | 'laterMs' | 'addedMiB'>[]> =>
    mediansInTurns(nodes, runs, async (node) => {
      const { firstMs, laterMs, addedMiB } = JSON.parse((await run(node, [program, path])).output);
      return { firstMs, laterMs, addedMiB };
    });
  const [ofUsual, ofHostile] = [await step(usual), await step(hostile)];
  const ofLog = await mediansInTurns(nodes, runs, async (node) => {
    const { startedAt, peakMiB } = await run(node, [CLI, 'explain', log]);
    return { seconds: (performance.now() - startedAt) / 1000, peakMiB };
  });
  const megabytes = Math.round(statSync(log).size / 1e6);
  return {
    rows: [
      row(
        "Explaining a failed step of 3,000 lines: a process's first",
        ['under', 50, ' ms'],
        column(ofUsual, 'firstMs'),
      ),
      row('Each later one', ['under', 50, ' ms'], column(ofUsual, 'laterMs')),
      row('Memory that the first adds', ['under', 16, ' MiB'], column(ofUsual, 'addedMiB'), 1),
      row('Explaining a step of 8 MiB of hostile lines', ['under', 500, ' ms'], column(ofHostile, 'firstMs')),
      row(`\`explain\` on ${megabytes} MB`, ['under', 3, ' s'], column(ofLog, 'seconds'), 2),
      row('Its resident memory', ['under', 150, ' MiB'], column(ofLog, 'peakMiB')),
    ],
  };
}
