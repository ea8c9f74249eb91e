import { appendFileSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { OpenFile } from '../../../src/ship/tail/open-file.ts';
import { scratch } from '../../support/cli.ts';
import { FakeJob } from '../../support/fake-runner.js';
import { InProcessShipper } from '../../support/in-process.ts';
import { isLine, linesIn } from '../../support/recordings.ts';

const DAY_MS = 86_400_000;
const aMinuteAgo = () => Math.floor(Date.now() / 1000) * 1000 - 60_000;
const edit = (path, change) => writeFileSync(path, change(readFileSync(path, 'utf8')));
const resultsIn = (records) =>
  records.flatMap(({ attributes }) => attributes['cicd.pipeline.task.run.result'] ?? []);

function built(diag, options) {
  const job = new FakeJob(diag, options);
  job.step('Build');
  job.print(...Array.from({ length: 300 }, (_, index) => `line ${index} of the build`));
  return job;
}

test('a job keeps its last pages though the next one of its run starts within that second', () => {
  const diag = scratch();
  const startAt = aMinuteAgo();
  const first = built(diag, { name: 'first', startAt: startAt - 1 });
  first.finish();
  const second = built(diag, { name: 'second', startAt: startAt + 500, timeline: first.timeline });
  second.finish();
  const lines = new InProcessShipper(diag).finish().filter(isLine);
  const countOf = (name) => lines.filter(({ resource }) => resource['github.job.key'] === name).length;
  expect([countOf('first'), countOf('second')]).toEqual([first.lineCount, second.lineCount]);
});

test("a killed worker's exit does not end the next run of that job, which starts within that second", () => {
  const diag = scratch();
  const startAt = aMinuteAgo();
  const job = built(diag, { startAt });
  const head = `[${new Date(startAt).toISOString().slice(0, 19).replace('T', ' ')}Z INFO JobDispatcher]`;
  appendFileSync(
    join(diag, 'Runner_20260101-000000-utc.log'),
    `${head} Worker finished for job ${job.guid}. Code: 137\n${head} Job request 0 for plan p job ${job.guid} received.\n`,
  );
  const shipper = new InProcessShipper(diag);
  shipper.look();
  job.finish();
  const records = shipper.finish();
  expect(linesIn(records)).toHaveLength(job.lineCount);
  expect(resultsIn(records)).toEqual(['success']);
});

test.each([
  ['is cut inside the job message', (text) => text.slice(0, text.indexOf('"timeline"'))],
  ["hides all of the job's GUID", (text, job) => text.replaceAll(job.guid, '***')],
])('a Worker log that %s costs labels, and neither loses nor doubles a line', (_, damage) => {
  const diag = scratch();
  const job = built(diag);
  job.finish();
  edit(job.workerLog, (text) => damage(text, job));
  expect(linesIn(new InProcessShipper(diag).finish())).toHaveLength(job.lineCount);
});

test('a Worker log that stops just after the result gives that result', () => {
  const diag = scratch();
  const job = built(diag, { startAt: aMinuteAgo() });
  job.finish('Failed');
  edit(job.workerLog, (text) => text.replace(/.*Shutting down[^]*/, ''));
  expect(resultsIn(new InProcessShipper(diag).finish())).toEqual(['failure']);
});

test('a job that died without a sign, longer ago than any job can run, does not keep the runner busy', () => {
  const diag = scratch();
  const startAt = Date.now() - 6 * DAY_MS;
  built(diag, { startAt }).kill();
  for (const name of readdirSync(diag, { recursive: true }))
    utimesSync(join(diag, name), startAt / 1000, startAt / 1000);
  const shipper = new InProcessShipper(diag);
  expect(resultsIn(shipper.look())).toEqual(['error']);
  expect(shipper.folder.busy).toBe(false);
  shipper.kill();
});

test('pages that --once could not open are shipped by the next', () => {
  const diag = scratch();
  const job = built(diag);
  job.finish();
  const { open } = OpenFile;
  const denial = vi.spyOn(OpenFile, 'open');
  denial.mockImplementation((path) => (job.pages.includes(path) ? undefined : open(path)));
  const shipper = new InProcessShipper(diag);
  shipper.folder.mode = 'once';
  expect(linesIn(shipper.finish())).toEqual([]);
  denial.mockRestore();
  expect(linesIn(shipper.finish())).toHaveLength(job.lineCount);
});

test('steps that are waiting are shipped in their order, whatever their pages are called', () => {
  const diag = scratch();
  const job = new FakeJob(diag, { steps: 12, startAt: aMinuteAgo() });
  for (let step = 0; step < 12; step++) {
    job.step(`Step ${step}`);
    job.print('working');
  }
  job.finish();
  const times = new InProcessShipper(diag)
    .finish()
    .filter(isLine)
    .map(({ time }) => time);
  expect(times).toHaveLength(job.lineCount);
  expect(times).toEqual(times.toSorted((a, b) => Number(a - b)));
});
