// The benchmark's checks must be able to fail, and its figures must be what the docs say they are.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { madeUpOutput } from '../../bench/support/build-output.ts';
import { finishedJob, shipFinishedJob } from '../../bench/support/jobs.ts';
import { startProcess } from '../../bench/support/measured-process.ts';
import { row } from '../../bench/support/rows.ts';
import { removeScratch } from '../../bench/support/scratch.ts';
import { runnertap, yardstick } from '../../bench/support/shippers.ts';
import { percentile } from '../../bench/support/statistics.ts';

const node = { name: 'Node', path: process.execPath };
const texts = madeUpOutput();
const page = readFileSync('docs/performance.md', 'utf8');
const bench = (...args) =>
  spawnSync(process.execPath, ['--import', 'tsx', 'bench/ship.ts', ...args], { encoding: 'utf8' });

afterAll(removeScratch);

describe.runIf(process.platform === 'linux')('measuring', () => {
  test.each([runnertap(node), yardstick(node)])('$name passes the check of lines', async (shipper) => {
    const { linesPerCpuSecond } = await shipFinishedJob(shipper, finishedJob(texts, 5000));
    expect(linesPerCpuSecond).toBeGreaterThan(0);
    expect(linesPerCpuSecond).toBeLessThan(Infinity);
  });

  test('a lost line fails the run', async () => {
    const job = finishedJob(texts, 100);
    job.expected.addTexts(['never printed']);
    await expect(shipFinishedJob(yardstick(node), job)).rejects.toThrow('delivered 103 lines of 104');
  });

  test('so does a line that is doubled in place of another', async () => {
    const { expected } = finishedJob(['one', 'two'], 2);
    const job = { ...finishedJob(['one', 'one'], 2), expected };
    await expect(shipFinishedJob(yardstick(node), job)).rejects.toThrow('not those that were written');
  });

  test('the CPU time of a killed process is no less than it saw itself', async () => {
    const script = `while (process.cpuUsage().user < 200_000); process.kill(process.pid, 'SIGKILL')`;
    const measured = await startProcess('spinner', [process.execPath, '-e', script]);
    await measured.exited;
    expect(measured.cpuSeconds).toBeGreaterThanOrEqual(0.199);
    expect(measured.exitCode).toBe(137);
  });
});

test('a target is judged on the first Node alone, and never without a figure', () => {
  expect(row('', ['at most', 72], [72, 99]).verdict).toBe('met');
  expect(row('', ['under', 72], [72, 1]).verdict).toBe('MISSED');
  expect(row('', ['at least', 3], [NaN]).verdict).toBe('MISSED');
  expect(row('', ['at least', 3], undefined).verdict).toBe('not run');
});

test('the made-up lines are as the docs describe them', () => {
  const documented = (label) => new RegExp(`^\\| ${label}.*\\| (.*?)%? *\\|$`, 'm').exec(page)[1];
  const share = (pattern) => (texts.filter((text) => pattern.test(text)).length / texts.length) * 100;
  const lengths = texts.map((text) => Buffer.byteLength(text));
  expect(documented('Mean')).toBe((lengths.reduce((sum, each) => sum + each) / texts.length).toFixed(0));
  expect(documented('Median')).toBe([0.5, 0.9, 0.99].map((at) => percentile(lengths, at)).join(', '));
  expect(documented('Empty')).toBe(share(/^$/).toFixed(1));
  expect(documented('With colour')).toBe(share(/\x1b/).toFixed(0));
  expect(documented('With characters')).toBe(share(/[^\0-\x7f]/).toFixed(1));
  expect(documented('With `error`')).toBe(share(/error|warn|fail|panic|fatal|exception/i).toFixed(1));
  expect(documented('Stack frames')).toBe(share(/^\s+at /).toFixed(1));
});

test('the docs list the flags and scenarios that there are', () => {
  const { stdout } = bench('--help');
  const belowFigures = page.slice(page.indexOf('## Run it'));
  const listed = (pattern) => [...belowFigures.matchAll(pattern)].map(([, name]) => name);
  expect(listed(/^\| `(--\w+)/gm)).toEqual(stdout.match(/(?<=^ {2})--\w+/gm));
  expect(listed(/^\| `([a-z][a-z-]+)`/gm).join(', ')).toBe(/Some of: (.*)/.exec(stdout)[1]);
});

test.each([
  [['--only', 'speed'], 'There is no scenario "speed"'],
  [['--runs', '0'], '--runs is "0"'],
  [['--only', 'idle', '--write'], 'cannot go with --only'],
])('%j is refused', (args, message) => {
  expect(bench(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});
