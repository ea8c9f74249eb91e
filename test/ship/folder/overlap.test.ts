import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../support/cli.ts';
import { later } from '../../support/clock.ts';
import { FakeJob } from '../../support/fake-runner.js';
import { InProcessShipper } from '../../support/in-process.ts';
import { bodiesIn, eventsNamed, numbered, ofJob, resultsIn, secondsAgo } from '../../support/job-records.ts';
import { isLine } from '../../support/recordings.ts';

function running(diag, name, options = {}) {
  const job = new FakeJob(diag, { name, ...options });
  job.step('Build');
  job.print(...numbered(200, name));
  return job;
}

/** The first job has been cancelled, and the second has begun beside it. */
function overlapping({ isOneRun, options }) {
  const diag = scratch();
  const first = running(diag, 'first', { startAt: secondsAgo(3) });
  const shipper = new InProcessShipper(diag, options?.(first));
  shipper.look();
  first.setClock(2);
  first.log('Worker', 'Cancellation/Shutdown message received.');
  const second = running(diag, 'second', {
    startAt: secondsAgo(1),
    ...(isOneRun && { timeline: first.timeline }),
  });
  shipper.look();
  return { first, second, shipper };
}

/** Each runs a post step at the same time, whose page no job message names. */
function finishBoth({ first, second, shipper }) {
  for (const [job, name] of [
    [first, 'first'],
    [second, 'second'],
  ]) {
    job.setClock(1);
    job.step('Post Build');
    job.print(...numbered(200, `${name} post`));
  }
  shipper.look();
  first.finish('Canceled');
  shipper.look();
  second.finish();
  return shipper.finish();
}

describe.each([
  ['of two runs', false],
  ['of one run', true],
])('two workers %s', (_, isOneRun) => {
  test('keep their own lines and results, however long the first is quiet', () => {
    const jobs = overlapping({ isOneRun });
    later(280);
    expect(resultsIn(jobs.shipper.look())).toEqual([]);
    const records = finishBoth(jobs);
    for (const [name, result] of [
      ['first', 'cancellation'],
      ['second', 'success'],
    ]) {
      const own = ofJob(records, name);
      expect(bodiesIn(own)).toHaveLength(jobs[name].lineCount);
      expect(bodiesIn(own).filter((body) => body.startsWith(name))).toHaveLength(400);
      expect(own.filter((record) => isLine(record) && !record.attributes['github.step.name'])).toEqual([]);
      expect(resultsIn(own)).toEqual([result]);
    }
  });

  test("the end of the first does not cost the second its quiet step's page", () => {
    const { first, second, shipper } = overlapping({ isOneRun });
    second.step('Post Build');
    second.print('quiet', 'for now');
    shipper.look();
    first.finish('Canceled');
    shipper.look();
    second.finish();
    expect(bodiesIn(ofJob(shipper.finish(), 'second'))).toHaveLength(second.lineCount);
    expect(shipper.setting.counters.missedPages).toBe(0);
  });

  test("a shipper of one job sends nothing of the other's", () => {
    const options = ({ workerLog }) => ({ newestOnly: true, workerLog: basename(workerLog) });
    const jobs = overlapping({ isOneRun, options });
    const records = finishBoth(jobs);
    expect(bodiesIn(records)).toHaveLength(jobs.first.lineCount);
    expect(records.filter(({ body }) => body.includes('second'))).toEqual([]);
  });
});

test('a worker that died without a sign is given up soon after the next begins, and leaves no state', () => {
  const diag = scratch();
  running(diag, 'first', { startAt: secondsAgo(3) }).kill();
  const shipper = new InProcessShipper(diag);
  shipper.look();
  running(diag, 'second').finish();
  expect(resultsIn(shipper.look())).toEqual(['success']);
  later(31);
  expect(resultsIn(shipper.look())).toEqual(['success', 'error']);
  expect(shipper.folder.busy).toBe(false);
  later(600);
  expect(resultsIn(shipper.finish())).toEqual(['success', 'error']);
  expect([...shipper.stored.keys()].filter((key) => key.startsWith('Worker_'))).toEqual([]);
});

test.each([
  ['', false],
  [', also after a restart', true],
])('a worker that was presumed dead and writes again loses no line%s', (_, restarts) => {
  const diag = scratch();
  const first = running(diag, 'first', { startAt: secondsAgo(3) });
  const shipper = new InProcessShipper(diag);
  shipper.look();
  running(diag, 'second').finish();
  shipper.look();
  later(31);
  shipper.look();
  if (restarts) shipper.restart();
  shipper.look();
  first.print(...numbered(200, 'late'));
  first.finish();
  const own = ofJob(shipper.finish(), 'first');
  expect(bodiesIn(own).filter((body) => /^(first|late) \d+ of the build$/.test(body))).toHaveLength(400);
  expect(resultsIn(own)).toEqual(['error', 'success']);
  const builds = eventsNamed(own, 'github.step.finished').filter(({ body }) => body.includes('Build'));
  expect(builds.map(({ attributes }) => attributes['github.step.result'])).toEqual(['failure', 'success']);
});
