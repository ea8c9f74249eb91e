import fc from 'fast-check';
import { appendFileSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { CheckpointStore } from '../../../src/ship/checkpoint/checkpoint-store.ts';
import { scratch } from '../../support/cli.ts';
import { setClock } from '../../support/clock.ts';
import { FakeJob } from '../../support/fake-runner.js';
import { InProcessShipper } from '../../support/in-process.ts';
import { bodiesIn, eventsNamed, numbered, ofJob, resultsIn, secondsAgo } from '../../support/job-records.ts';
import { distinct, isLine } from '../../support/recordings.ts';

const DAY = 86_400;
const RUNS = Number(process.env.PROPERTY_RUNS ?? 12);

const stepScript = fc.record({
  isMissed: fc.boolean(),
  bursts: fc.array(
    fc.record({
      lines: fc.constantFrom(2, 3, 40, 150, 700),
      then: fc.constantFrom('look', 'look', 'die', 'go on'),
    }),
    { minLength: 2, maxLength: 3 },
  ),
});
const jobScript = fc.record({
  steps: fc.array(stepScript, { minLength: 3, maxLength: 4 }),
  setIn: fc.nat(2),
  setAt: fc.constantFrom('between steps', 'between lines', 'between copies'),
});

/** Runs the script, and returns what arrived and what was printed, as "step line text". */
function ship(diag, { steps, setIn, setAt }, seconds) {
  const job = new FakeJob(diag, { steps: steps.length, startAt: secondsAgo(60) });
  const shipper = new InProcessShipper(diag);
  const printed = [];
  for (const [index, { isMissed, bursts }] of steps.entries()) {
    const setHere = index === setIn && setAt;
    job.endStep();
    if (setHere === 'between steps') job.setClock(seconds);
    const log = job.step(`Step ${index}`);
    const texts = [];
    for (const [burst, { lines, then }] of bursts.entries()) {
      if (burst === 1 && setHere === 'between lines') job.setClock(seconds);
      if (burst === 1 && setHere === 'between copies')
        job.printWhileClockIsSet((texts[texts.length] = 'set'), seconds);
      texts.push('##[endgroup]', ...numbered(lines, `text ${index}.${burst}`));
      job.printAll(texts.slice(-lines - 1));
      job.setClock(0.7);
      if (isMissed || then === 'go on') continue;
      shipper.look({ dieInFlight: then === 'die' });
      if (then === 'die') shipper.start();
    }
    job.endStep();
    if (!isMissed) shipper.look();
    job.deletePages(log.paths);
    printed.push(...texts.map((text, line) => [`Step ${index}`, line + 1, text]));
  }
  job.finish();
  const records = distinct(shipper.finish());
  const arrived = records
    .filter((record) => isLine(record) && !/^(Current runner|Runner name|Cleaning up)/.test(record.body))
    .map(({ attributes, body }) => [attributes['github.step.name'], attributes['github.log.line'], body]);
  return { records, arrived, printed };
}

function forAnyJob(seconds, check) {
  const root = scratch();
  let run = 0;
  const property = fc.property(jobScript, (script) => {
    check(ship(join(root, String(run++)), script, seconds));
  });
  fc.assert(property, { seed: 20261224, numRuns: RUNS });
}

test.each([-30, -600, -2000 * DAY, 3600, 400 * DAY])(
  'with the clock set by %i s, each line comes once and in its place, though pages are missed and we are killed',
  (seconds) => {
    forAnyJob(seconds, ({ records, arrived, printed }) => {
      expect(arrived.map(String).sort()).toEqual(printed.map(String).sort());
      expect(resultsIn(records)).toEqual(['success']);
      expect(eventsNamed(records, 'runnertap.lines.dropped')).toEqual([]);
      const durations = records.flatMap(
        ({ attributes }) => attributes['github.step.duration'] ?? attributes['github.job.duration'] ?? [],
      );
      expect(Math.min(...durations)).toBeGreaterThanOrEqual(0);
    });
  },
);

test.each([-0.2, -1, -2.5])(
  'with the clock corrected by %f s, so that times repeat, each line comes once',
  (seconds) => {
    const texts = (lines) => lines.map(([, , text]) => text).sort();
    forAnyJob(seconds, ({ arrived, printed }) => expect(texts(arrived)).toEqual(texts(printed)));
  },
);

test.each([
  ['an error', '##[error]the log said:', true],
  ['a value in a header', '  BODY: the log said:', false],
])('stamps that %s quotes stay in its record, from either page', (_, opening, isLast) => {
  const quoted = [1, 2, 3].map((second) => `2020-01-01T00:00:0${second}.0000000Z old line`);
  const message = [opening, ...quoted].join('\n');
  for (const isMissed of [false, true]) {
    const diag = scratch();
    const job = new FakeJob(diag);
    const log = job.step('Build');
    job.print('first', message, ...(isLast ? [] : ['##[endgroup]']));
    job.finish();
    if (isMissed) job.deletePages(log.paths);
    const records = new InProcessShipper(diag).finish();
    expect(bodiesIn(records).filter((body) => body.includes('old line'))).toEqual([message]);
    expect(records.find(({ body }) => body === message).attributes['github.log.line']).toBe(2);
  }
});

test.each([
  ['no page', () => []],
  ["the step's first page", (log) => [log.paths[0]]],
  ["the step's second page", (log) => [log.paths[1]]],
  ["the job's first page", (_, job) => [job.jobPages[0]]],
])('with the clock set back in a flood, and %s missed, each line comes once', (_, missed) => {
  const texts = Array.from({ length: 2600 }, (_, index) => `line ${index} ${'x'.repeat(4000)}`);
  for (const setAt of [1000, 2300]) {
    const diag = scratch();
    const job = new FakeJob(diag, { startAt: secondsAgo(60) });
    const log = job.step('Build');
    job.printAll(texts.slice(0, setAt));
    job.setClock(-600);
    job.printAll(texts.slice(setAt));
    job.finish();
    job.deletePages(missed(log, job));
    const lines = new InProcessShipper(diag).finish().filter(({ body }) => body.startsWith('line '));
    expect(
      lines.map(({ body, attributes }) => `${attributes['github.log.line'] - 1} ${body.split(' ')[1]}`),
    ).toEqual(texts.map((_, index) => `${index} ${index}`));
  }
});

function finishedJob(diag, name, startAt) {
  const job = new FakeJob(diag, { name, startAt });
  job.step('Build');
  job.print(...numbered(200));
  job.finish();
  return job;
}

test.each(['while we run', 'while we are down'])(
  'a job whose log is named among older ones is shipped: %s',
  (when) => {
    const diag = scratch();
    const shipper = new InProcessShipper(diag);
    for (const age of [900, 100]) {
      const earlier = finishedJob(diag, 'earlier', secondsAgo(age));
      shipper.look();
      earlier.deletePages();
    }
    if (when === 'while we are down') shipper.kill();
    const job = finishedJob(diag, 'later', secondsAgo(600));
    for (const path of job.pages) utimesSync(path, secondsAgo(600) / 1000, secondsAgo(600) / 1000);
    const records = shipper.finish();
    expect(bodiesIn(ofJob(records, 'later'))).toHaveLength(job.lineCount);
    expect(resultsIn(records)).toEqual(['success', 'success', 'success']);
  },
);

test('a job that comes while we run is not too old, whatever its date', () => {
  const diag = scratch();
  const shipper = new InProcessShipper(diag, { notBefore: secondsAgo(3600) });
  shipper.look();
  const job = finishedJob(diag, 'build', secondsAgo(DAY));
  expect(bodiesIn(shipper.finish())).toHaveLength(job.lineCount);
});

test('the first start is never in the future', () => {
  const state = scratch();
  new CheckpointStore(state).close();
  setClock(-DAY);
  const store = new CheckpointStore(state);
  store.close();
  expect(store.firstStart).toBeLessThanOrEqual(Date.now());
});

test.each(['while we run', 'while we are down'])('a quiet job outlives a leap of a year: %s', (when) => {
  const diag = scratch();
  const job = new FakeJob(diag);
  job.step('Build');
  job.print(...numbered(200));
  const shipper = new InProcessShipper(diag);
  shipper.look();
  setClock(365 * DAY);
  if (when === 'while we are down') shipper.restart();
  shipper.look();
  job.print(...numbered(200, 'later'));
  job.finish();
  const records = shipper.finish();
  expect(bodiesIn(records).filter((body) => /^later \d+ of the build$/.test(body))).toHaveLength(200);
  expect(resultsIn(records)).toEqual(when === 'while we run' ? ['success'] : ['error', 'success']);
});

test("the listener's log gives the runner's name and a worker's exit, though its times go back", () => {
  const diag = scratch();
  const startAt = secondsAgo(0);
  const job = new FakeJob(diag, { startAt });
  job.step('Build');
  job.kill();
  const entry = (time, text) =>
    `[${new Date(time).toISOString().slice(0, 19).replace('T', ' ')}Z INFO JobDispatcher] ${text}\n`;
  appendFileSync(
    join(diag, 'Runner_20260101-000000-utc.log'),
    entry(startAt + 600_000, 'Settings: {\n  "AgentName": "mac-7"\n}').replace(
      'JobDispatcher',
      'MessageListener',
    ) +
      entry(startAt - 1000, `Job request 0 for plan p job ${job.guid} received.`) +
      entry(startAt - 600_000, `Worker finished for job ${job.guid}. Code: 137`),
  );
  const shipper = new InProcessShipper(diag);
  expect(resultsIn(shipper.look())).toEqual(['error']);
  expect(shipper.records[0].resource['cicd.worker.name']).toBe('mac-7');
  shipper.kill();
});

test('a Worker log that rolls into an earlier name goes on there', () => {
  const diag = scratch();
  const job = new FakeJob(diag, { steps: 2, startAt: secondsAgo(60) });
  job.step('Set the clock');
  job.setClock(-600);
  job.print('set', 'back');
  job.step('Build');
  job.print(...numbered(200));
  job.finish();
  const text = readFileSync(job.workerLog, 'utf8');
  const roll = text.lastIndexOf('\n', text.indexOf("DisplayName='Build'")) + 1;
  const time = text
    .slice(roll + 1, roll + 20)
    .replace(/[-:]/g, '')
    .replace(' ', '-');
  writeFileSync(job.workerLog, text.slice(0, roll));
  writeFileSync(join(diag, `Worker_${time}-utc.log`), text.slice(roll));
  expect(readdirSync(diag).sort().indexOf(basename(job.workerLog))).toBe(1);
  const records = ofJob(new InProcessShipper(diag).finish(), 'build');
  expect(
    records.filter(({ attributes }) => attributes['github.step.name'] === 'Build').filter(isLine),
  ).toHaveLength(200);
  expect(resultsIn(records)).toEqual(['success']);
});

test('of one job alone, the one that is running is shipped, though an older one has a later name', () => {
  const diag = scratch();
  const earlier = finishedJob(diag, 'earlier', secondsAgo(-600));
  earlier.deletePages();
  utimesSync(earlier.workerLog, secondsAgo(-600) / 1000, secondsAgo(-600) / 1000);
  const job = finishedJob(diag, 'own', secondsAgo(5));
  const records = new InProcessShipper(diag, { newestOnly: true }).finish();
  expect(ofJob(records, 'own')).toEqual(records);
  expect(bodiesIn(records)).toHaveLength(job.lineCount);
});
