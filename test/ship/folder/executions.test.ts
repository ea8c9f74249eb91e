import { cpSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { digestOf } from '../../../src/common/ids.ts';
import { scratch } from '../../support/cli.ts';
import { FakeJob } from '../../support/fake-runner.js';
import { InProcessShipper } from '../../support/in-process.ts';
import { bodiesIn, numbered, resultsIn, secondsAgo } from '../../support/job-records.ts';
import { distinct, uidOf } from '../../support/recordings.ts';

function execute(diag, word, age, { timeline, guid, stepIds } = {}) {
  const job = new FakeJob(diag, { startAt: secondsAgo(age), timeline, guid, stepIds });
  job.step('Build');
  job.print(...numbered(300, word));
  return job;
}

const jobUidsOf = (records, word) => [
  ...new Set(
    records.filter(({ body }) => body.startsWith(word)).map(({ resource }) => resource['github.job.uid']),
  ),
];

const betweenExecutions = {
  'we watch the pages go': ({ first, shipper }) => (first.deletePages(), shipper.look()),
  'the pages are replaced between two looks': ({ first }) => first.deletePages(),
  'we are restarted': ({ first, shipper }) => (shipper.kill(), first.deletePages()),
};

test.each(
  Object.keys(betweenExecutions).flatMap((how) => [
    [how, 'killed'],
    [how, 'finished'],
  ]),
)('a second execution has uids of its own, where %s after the first was %s', (how, fate) => {
  const diag = scratch();
  const first = execute(diag, 'first', 20);
  if (fate === 'killed') first.kill();
  else first.finish();
  const shipper = new InProcessShipper(diag);
  shipper.look();
  betweenExecutions[how]({ first, shipper });
  const second = execute(diag, 'second', 10, first);
  if (!shipper.folder) shipper.start();
  shipper.look();
  second.finish('Failed');
  const records = shipper.finish();

  expect(distinct(records)).toHaveLength(records.length);
  expect(bodiesIn(records).filter((body) => body.startsWith('second'))).toEqual(numbered(300, 'second'));
  expect(jobUidsOf(records, 'first')).toEqual([digestOf(first.timeline, first.guid)]);
  expect(jobUidsOf(records, 'second')).toHaveLength(1);
  expect(jobUidsOf(records, 'second')).not.toEqual(jobUidsOf(records, 'first'));
  expect(resultsIn(records)).toEqual([fate === 'killed' ? 'error' : 'success', 'failure']);
});

test('every way of shipping gives the second execution the same uids', () => {
  const diag = scratch();
  const first = execute(diag, 'first', 20);
  first.finish();
  const watching = new InProcessShipper(diag);
  watching.finish();
  first.deletePages();
  const second = execute(diag, 'second', 10, first);
  second.finish();
  const uidsBy = (shipper) =>
    shipper
      .finish()
      .filter(({ body }) => body.startsWith('second'))
      .map(uidOf);

  const withoutState = uidsBy(new InProcessShipper(diag));
  expect(withoutState).toHaveLength(300);
  expect(
    uidsBy(new InProcessShipper(diag, { newestOnly: true, workerLog: basename(second.workerLog) })),
  ).toEqual(withoutState);
  rmSync(first.workerLog);
  expect(uidsBy(watching)).toEqual(withoutState);
});

test('a second execution on another runner of the same shipper has uids of its own, but a copy of the first has not', () => {
  const [here, there, copy] = [scratch(), scratch(), scratch()];
  const first = execute(here, 'line', 20);
  first.finish();
  execute(there, 'line', 10, first).finish();
  cpSync(here, copy, { recursive: true });
  const firstLogs = new Map();
  const uids = [here, there, copy].flatMap((diag) =>
    jobUidsOf(new InProcessShipper(diag, { firstLogs }).finish(), 'line'),
  );
  const ofGuids = digestOf(first.timeline, first.guid);
  expect(uids.map((uid) => uid === ofGuids)).toEqual([true, false, true]);
});

test("the pages that a first execution left stay its own, where the second fails for their names' sake", () => {
  const diag = scratch();
  const first = execute(diag, 'first', 20);
  first.kill();
  const elsewhere = scratch();
  const second = new FakeJob(elsewhere, { ...first, startAt: secondsAgo(10) });
  second.finish('Failed');
  renameSync(second.workerLog, join(diag, basename(second.workerLog)));
  const records = new InProcessShipper(diag).finish();
  expect(jobUidsOf(records, 'first')).toEqual([digestOf(first.timeline, first.guid)]);
  expect(new Set(bodiesIn(records)).size).toBe(bodiesIn(records).length);
});
