import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { finishedJob } from '../../../src/import/job-facts.ts';
import { align, stepOf } from '../../../src/import/log/align.ts';
import { BlockScanner } from '../../../src/import/log/blocks.ts';
import { LogFile } from '../../../src/import/log/log-file.ts';
import { scratch } from '../../support/cli.ts';
import { header, inSeconds, job, run, stamped } from '../../support/finished-runs.ts';
import { recordedRun } from '../../support/import.ts';
import { pageLines, recording } from '../../support/recordings.ts';

const START = Date.parse('2026-03-01T12:00:00Z');

/** The number of each physical line's step. */
function stepsOfLines(stored) {
  const path = join(scratch(), 'log');
  writeFileSync(path, stored.log);
  const log = new LogFile(path);
  const { steps } = finishedJob({ full_name: 'acme/shop' }, run(1), 'CI', stored);
  const scanner = new BlockScanner(steps);
  log.feedAll([{ from: 0, to: log.size }], (...chunk) => scanner.read(...chunk));
  const numbers = align(scanner.blocks, log.size, steps).flatMap((stretch) =>
    Array(log.linesIn([stretch])).fill(steps[stepOf(stretch)]?.labels.number),
  );
  log.close();
  return numbers;
}

/** Each step is `[name, start, end, ...[second, lines]]`. */
function madeUp(...steps) {
  const time = (second) => inSeconds(START + second * 1000);
  const printed = steps.flatMap(([, , , ...parts]) => parts).sort(([a], [b]) => a - b);
  return job(1, {
    at: START,
    steps: steps.map(([name, start, end], index) => ({
      ...{ name, number: index + 1, conclusion: 'success' },
      ...{ started_at: time(start), completed_at: time(end) },
    })),
    log: printed.map(([second, lines]) => stamped(START + second * 1000, lines)).join(''),
  });
}

const times = (count, value) => Array(count).fill(value);

test.each([
  ['build', 0],
  ['cancelled', 0],
  ['container-hooks', 0],
  ['masked', 0],
  ['short-steps', 0],
  ['steps', 2],
  ['older-runner', 40],
])('the lines of the recording %s get their steps', (name, mostMissed) => {
  const [recorded] = recording(name).truth.jobs;
  const truth = recorded.steps.flatMap(({ guid, number }) =>
    times(pageLines(name, recorded, guid).length, number),
  );
  const found = stepsOfLines(recordedRun(name, recorded).jobs[0]);
  expect(found).toHaveLength(truth.length);
  expect(found.filter((number, at) => number !== truth[at]).length).toBeLessThanOrEqual(mostMissed);
  expect(found.filter((number, at) => number && number !== truth[at]).length).toBeLessThanOrEqual(2);
});

test('with debug logging, each step has its own lines, a skipped one too', () => {
  const [recorded] = recording('debug').truth.jobs;
  const found = stepsOfLines(recordedRun('debug').jobs[0]);
  expect(found).not.toContain(undefined);
  // A few debug lines stand in the job's page alone.
  for (const { guid, number } of recorded.steps)
    expect(found.filter((each) => each === number).length).toBeGreaterThanOrEqual(
      pageLines('debug', recorded, guid).length,
    );
});

test('among background steps no line gets a step, and those before and after them do', () => {
  const [recorded] = recording('background').truth.jobs;
  const found = stepsOfLines(recordedRun('background').jobs[0]);
  const count = (number) => found.filter((each) => each === number).length;
  for (const { name, number, guid } of recorded.steps) {
    if (/^(Shard|Meanwhile)/.test(name)) expect(count(number), name).toBe(0);
    if (/^(Set up|Run ex|Complete)/.test(name))
      expect(count(number), name).toBe(pageLines('background', recorded, guid).length);
  }
});

test('with no markers, times decide, and a second that two steps share is left out', () => {
  const stored = madeUp(
    ['One', 0, 5, [1, ['a']], [5, ['b']]],
    ['Two', 5, 9, [7, ['c']]],
    ['Three', 11, 12, [11, ['d']]],
  );
  expect(stepsOfLines(stored)).toEqual([1, undefined, 2, 3]);
});

test('a group that a script names "Run tests" opens no step', () => {
  const stored = madeUp(
    ['One', 0, 0, [0, [...header('./ci.sh'), '##[group]Run tests', 'ok', '##[endgroup]']]],
    ['Two', 0, 0, [0, header('make')]],
  );
  expect(stepsOfLines(stored)).toEqual([...times(7, 1), ...times(4, 2)]);
});

test('a header that could be either of two steps leaves its lines without one', () => {
  const stored = madeUp(
    ['One', 0, 0, [0, header('a')]],
    ['Two', 0, 0, [0, [...header('b'), ...header('c')]]],
  );
  expect(stepsOfLines(stored)).toEqual([...times(4, 1), ...times(4, undefined), ...times(4, 2)]);
});

test("markers outweigh times that are a second off the log's", () => {
  const stored = madeUp(
    ['Set up job', 0, 1, [0, ['start']], [2, ['ready']]],
    ['Build', 1, 20, [2, header('make')], [10, ['half']], [21, ['built']]],
    ['Complete job', 20, 20, [21, ['Cleaning up orphan processes']]],
  );
  expect(stepsOfLines(stored)).toEqual([1, 1, ...times(6, 2), 3]);
});

test('a step that prints a whole log keeps it', () => {
  const quoted = [...header('npm test'), 'Post job cleanup.', 'Cleaning up orphan processes'];
  const stored = madeUp(
    ['Show', 0, 6, [0, header('cat log')], [3, quoted]],
    ['Test', 6, 7, [6, header('make')]],
    ['Complete job', 7, 7, [7, ['Cleaning up orphan processes']]],
  );
  expect(stepsOfLines(stored)).toEqual([...times(10, 1), ...times(4, 2), 3]);
});

test('a flood of markers costs some labels and no line', () => {
  const flood = times(30_000, header('x')).flat();
  const stored = madeUp(['One', 0, 0, [0, flood]], ['Two', 5, 9, [7, ['last']]]);
  const found = stepsOfLines(stored);
  expect(found).toHaveLength(flood.length + 1);
  expect(found.at(-1)).toBe(2);
});

test('a job of which the API lists no steps keeps its lines', () => {
  expect(stepsOfLines(job(1, { steps: [] }))).toEqual(times(7, undefined));
});
