import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { FolderPattern } from '../../../src/ship/tail/folder-pattern.ts';
import { OpenFile } from '../../../src/ship/tail/open-file.ts';
import { scratch } from '../../support/cli.ts';
import { later } from '../../support/clock.ts';
import { FakeJob } from '../../support/fake-runner.js';
import { InProcessShipper } from '../../support/in-process.ts';
import { distinct, isLine, linesIn } from '../../support/recordings.ts';

const stamped = (text) => `${new Date().toISOString().slice(0, -1)}0000Z ${text}\n`;
const numbered = (count, word = 'line') =>
  Array.from({ length: count }, (_, index) => `${word} ${index} of the build`);
const named = (records, name) => records.filter(({ eventName }) => eventName === name);

function runningJob(options = {}) {
  const diag = join(scratch(), '_diag');
  const job = new FakeJob(diag, options);
  const log = job.step('Build');
  return {
    diag,
    job,
    log,
    shipper: new InProcessShipper(diag),
    pagePath: () => join(diag, 'pages', `${job.timeline}_${randomUUID()}_1.log`),
  };
}

test('links and FIFOs are not read', () => {
  const { diag, job, shipper, pagePath } = runningJob();
  const secret = join(scratch(), 'secret');
  writeFileSync(secret, stamped('SECRET'));
  symlinkSync(secret, pagePath());
  symlinkSync(secret, join(diag, 'Worker_20990101-000000-utc.log'));
  execFileSync('mkfifo', [pagePath(), join(diag, 'Runner_20260101-000000-utc.log')]);
  job.finish();
  expect(linesIn(shipper.finish())).toHaveLength(job.lineCount);
});

test('no link is followed below the root, though the root may be one', () => {
  const root = scratch();
  const elsewhere = scratch();
  new FakeJob(join(elsewhere, '_diag'), { steps: 0 }).finish();
  for (const pod of ['honest/_diag', 'linked-diag', 'linked-pages/_diag'])
    mkdirSync(join(root, 'pods', pod), { recursive: true });
  symlinkSync(elsewhere, join(root, 'pods/linked-pod'));
  symlinkSync(join(elsewhere, '_diag'), join(root, 'pods/linked-diag/_diag'));
  symlinkSync(join(elsewhere, '_diag/pages'), join(root, 'pods/linked-pages/_diag/pages'));
  symlinkSync(join(root, 'pods'), join(root, 'alias'));

  const found = new FolderPattern(join(root, 'alias/*/_diag')).find();
  expect(found).toEqual([join(root, 'pods/honest/_diag'), join(root, 'pods/linked-pages/_diag')]);
  expect(new InProcessShipper(found[1]).finish()).toEqual([]);
});

test.runIf(process.platform === 'linux')(
  'a folder that has become a link since it was listed leads nowhere',
  () => {
    const [root, elsewhere] = [scratch(), scratch()];
    writeFileSync(join(elsewhere, 'file'), 'SECRET');
    symlinkSync(elsewhere, join(root, 'pages'));
    expect(OpenFile.open(join(root, 'pages/file'))).toBeUndefined();
  },
);

test('a truncated page is read anew, under new uids', () => {
  const { job, log, shipper } = runningJob();
  job.print(...numbered(200));
  shipper.look();
  truncateSync(log.paths[0]);
  appendFileSync(log.paths[0], stamped('after the truncation') + stamped('and more'));
  const records = shipper.look();
  expect(linesIn(records)).toContain('after the truncation');
  expect(distinct(records)).toHaveLength(records.length);
  job.kill();
  shipper.kill();
});

test('a folder that is replaced by a copy is followed on', () => {
  const { diag, job, shipper } = runningJob();
  job.print(...numbered(200));
  shipper.look();
  job.finish();
  renameSync(diag, `${diag}.old`);
  cpSync(`${diag}.old`, diag, { recursive: true });
  rmSync(`${diag}.old`, { recursive: true });
  expect(shipper.finish().filter(isLine)).toHaveLength(job.lineCount);
});

test('a job that wipes the folder is read on through our descriptors', () => {
  const { diag, job, shipper } = runningJob();
  job.print('first');
  shipper.look();
  rmSync(diag, { recursive: true });
  shipper.look();
  job.print(...numbered(300));
  job.endStep();
  expect(linesIn(shipper.look())).toHaveLength(job.lineCount);
  job.kill();
  later(4);
  expect(named(shipper.finish(), 'github.job.finished')[0].attributes['cicd.pipeline.task.run.result']).toBe(
    'error',
  );
});

test("thousands of false pages do not crowd out a job's own", () => {
  const { diag, job, shipper } = runningJob();
  for (let count = 0; count < 3000; count++)
    writeFileSync(join(diag, 'pages', `${randomUUID()}_${randomUUID()}_1.log`), '');
  shipper.look();
  job.print(...numbered(300));
  job.finish();
  expect(linesIn(shipper.look())).toHaveLength(job.lineCount);
  expect(shipper.folder.inventory.unclaimed.length).toBeLessThanOrEqual(128);
  shipper.kill();
});

test('a line with no end goes out in parts while it grows', () => {
  const { job, log, shipper } = runningJob();
  job.print('first');
  job.kill();
  writeFileSync(log.paths[0], stamped('x'.repeat(5 << 20)).trimEnd());
  const parts = shipper.look().filter(({ attributes }) => 'github.log.part' in attributes);
  expect(parts.map(({ attributes }) => attributes['github.log.part'])).toEqual([...Array(64).keys()]);
  shipper.kill();
});

test('a Worker log dated in the future ends no job, and hides none after a restart', () => {
  const diag = scratch();
  new FakeJob(diag, { name: 'forged', steps: 0, startAt: Date.parse('2099-01-01') }).finish();
  new FakeJob(diag, { name: 'first', steps: 0, startAt: Date.now() - 9000 }).finish();
  const shipper = new InProcessShipper(diag);
  shipper.finish();
  new FakeJob(diag, { name: 'second', steps: 0 }).finish();
  expect(
    named(shipper.finish(), 'github.job.started')
      .map(({ body }) => body)
      .sort(),
  ).toEqual(['Job "first" started', 'Job "forged" started', 'Job "second" started']);
});

test('an unreadable job message costs labels, never lines', () => {
  const { job, shipper } = runningJob();
  job.print(...numbered(300));
  job.finish();
  execFileSync('sed', ['-i.bak', '/^ /d', job.workerLog]);
  const lines = shipper.finish().filter(isLine);
  expect(lines).toHaveLength(job.lineCount);
  expect(lines.at(100).resource).not.toHaveProperty(['github.repository']);
  expect(lines.at(100).attributes['github.step.name']).toBe('Build');
});

test('pages with no Worker log wait for one, then go without labels, and are not doubled when it comes', () => {
  const { job, shipper } = runningJob();
  job.print(...numbered(300));
  renameSync(job.workerLog, `${job.workerLog}.hidden`);
  expect(shipper.look()).toEqual([]);
  later(6);
  expect(shipper.look().filter(isLine).length).toBeGreaterThan(200);
  renameSync(`${job.workerLog}.hidden`, job.workerLog);
  job.finish();
  const lines = shipper.finish().filter(isLine);
  expect(lines).toHaveLength(job.lineCount);
  expect(lines.at(-1).resource['github.repository']).toBe('acme/shop');
});

test("a line of the job's page alone is found amid a flood", () => {
  const { job, shipper } = runningJob();
  job.printAll(Array(20_000).fill('the same line'));
  job.printToJobPageAlone('a stray line!');
  job.printAll(Array(20_000).fill('the same line'));
  job.finish();
  const lines = shipper.finish().filter(isLine);
  expect(lines).toHaveLength(job.lineCount);
  expect(lines.filter(({ attributes }) => !attributes['github.step.id']).map(({ body }) => body)).toEqual([
    'a stray line!',
  ]);
});

test.each([
  ["the job's page makes up for it", false],
  ["with the job's gone too, later lines go unnumbered and the gap is told of", true],
])("a step's first page is missed: %s", (_, jobPageGone) => {
  const { job, log, shipper } = runningJob();
  const texts = numbered(9000, 'x'.repeat(1000));
  job.printAll(texts);
  job.finish();
  job.deletePages([log.paths[0], ...(jobPageGone ? [job.jobPages[0]] : [])]);
  const records = shipper.finish();
  const lines = records.filter(({ body }) => body.startsWith('xxx'));
  const kept = jobPageGone ? texts.slice(-lines.length) : texts;
  expect(lines.length).toBeGreaterThan(900);
  expect(lines.map(({ body }) => body.slice(1000)).sort()).toEqual(
    kept.map((text) => text.slice(1000)).sort(),
  );
  expect(lines.at(-1).attributes['github.log.line']).toBe(jobPageGone ? undefined : 9000);
  expect(named(records, 'runnertap.lines.dropped')).toHaveLength(jobPageGone ? 1 : 0);
});

test.runIf(existsSync('/proc/self/fd'))(
  '1,000 jobs leave no descriptors, state or objects behind',
  async () => {
    const diag = scratch();
    const shipper = new InProcessShipper(diag);
    const descriptors = readdirSync('/proc/self/fd').length;
    const seen = [];
    let lines = 0;
    for (let index = 0; index < 1000; index++) {
      const job = new FakeJob(diag, { startAt: Date.now() - 3_000_000 + index * 2000, runId: String(index) });
      job.step('Build');
      job.print('built');
      job.finish();
      if (index % 10 < 9) continue;
      shipper.folder.observe();
      seen.push(
        ...shipper.folder.jobs
          .flatMap((job) => [job, job.timeline, ...job.pages])
          .map((it) => new WeakRef(it)),
      );
      lines += shipper.look().filter(isLine).length;
      shipper.records = [];
      rmSync(join(diag, 'pages'), { recursive: true });
    }
    expect(lines).toBe(4000);
    expect(shipper.folder.jobs).toEqual([]);
    expect(readdirSync('/proc/self/fd').length).toBeLessThanOrEqual(descriptors);
    // A few bytes stay for each Worker log, until the runner deletes it.
    expect(JSON.stringify([...shipper.stored]).length).toBeLessThan(10_000);
    for (const name of readdirSync(diag)) rmSync(join(diag, name), { recursive: true });
    new FakeJob(diag, { steps: 0 }).finish();
    shipper.look();
    shipper.stored.delete('executions');
    expect(JSON.stringify([...shipper.stored]).length).toBeLessThan(200);

    // A weak reference holds its target until the next turn.
    await new Promise(setImmediate);
    setFlagsFromString('--expose-gc');
    runInNewContext('gc')();
    expect(seen.length).toBeGreaterThan(2000);
    expect(seen.filter((reference) => reference.deref()).length).toBeLessThan(20);
  },
);

test('300 jobs at rest, with more pages than may be open, are all shipped', () => {
  const diag = scratch();
  for (let index = 0; index < 300; index++)
    new FakeJob(diag, {
      steps: 0,
      startAt: Date.now() - 3_000_000 + index * 2000,
      runId: String(index),
    }).finish();
  const lines = new InProcessShipper(diag).finish().filter(isLine);
  expect(
    lines.filter(
      ({ resource, attributes }) => resource['cicd.pipeline.run.id'] && attributes['github.step.name'],
    ),
  ).toHaveLength(900);
  expect(lines).toHaveLength(900);
});
