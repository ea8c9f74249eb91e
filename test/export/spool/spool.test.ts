import { createHash, randomBytes } from 'node:crypto';
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Spool } from '../../../src/export/spool/spool.ts';
import { DELIVERED, DOWN, fakeBackEnd, pass, REFUSED, useFakeTime } from '../../support/fake-back-end.ts';
import {
  captureLog,
  line,
  linesParcel,
  outboxFor,
  parcelOf,
  range,
  RESOURCE,
  spanParcel,
  temporaryFolder,
} from '../../support/export.ts';

let messages;
beforeEach(() => {
  useFakeTime();
  messages = captureLog();
});

/** An outbox whose first parcel, line 0 of the step `first`, has failed, so that all others are spooled. */
async function failing(options) {
  const backEnd = fakeBackEnd(DOWN);
  const opened = outboxFor(backEnd, options);
  opened.outbox.post(linesParcel(0, 1, { step: 'first' }));
  await pass(1);
  return { backEnd, ...opened };
}

async function restarted(folder, options) {
  const backEnd = fakeBackEnd();
  const opened = outboxFor(backEnd, { folder, ...options });
  await pass(10);
  return { backEnd, ...opened };
}

async function recover(backEnd) {
  backEnd.answer = DELIVERED;
  await pass(30_000);
}

/** Ten lines that take about 4 KB in the spool. */
const bulkyLines = (first, step) =>
  range(first, 10).map((n) =>
    line(n, {
      step,
      body: createHash('shake256', { outputLength: 330 }).update(`${step}${n}`).digest('base64'),
    }),
  );
const filesIn = (folder) => readdirSync(join(folder, 'default')).map((name) => join(folder, 'default', name));
const linesOf = ({ records }, step) =>
  records
    .filter(({ attributes, eventName }) => !eventName && attributes['github.step.name'] === step)
    .map(({ attributes }) => attributes['github.log.line']);

test('at the limit the middles of steps go, and one notice names each gap, also after a restart', async () => {
  const { outbox, spool, folder } = await failing({ limitBytes: 40_000 });
  for (const step of ['build', 'test']) {
    for (const n of range(0, 30)) {
      outbox.post(parcelOf(bulkyLines(n * 10 + 1, step)));
      expect(spool.bytes).toBeLessThanOrEqual(40_000);
    }
  }
  const { dropped, undelivered } = outbox.stats();
  expect(dropped.spool_full + undelivered).toBe(601);
  outbox.close();

  const { backEnd } = await restarted(folder);
  expect(backEnd.notices()).toHaveLength(2);
  for (const step of ['build', 'test']) {
    const kept = linesOf(backEnd, step);
    const missing = 300 - kept.length;
    expect(kept.length).toBeGreaterThanOrEqual(30);
    expect(kept).toEqual(range(missing + 1, kept.length));
    expect(backEnd.notices()).toContainEqual({
      ...line(1),
      resource: RESOURCE,
      severity: 13,
      severityText: 'WARN',
      eventName: 'runnertap.lines.dropped',
      body: `runnertap dropped ${missing} lines of step "${step}" (from line 1 to ${missing}), because the spool was full.`,
      attributes: {
        'github.step.id': `id-${step}`,
        'github.step.name': step,
        'runnertap.dropped.lines': missing,
        'runnertap.dropped.first_line': 1,
        'runnertap.dropped.last_line': missing,
        'runnertap.dropped.reason': 'spool_full',
        'log.record.uid': expect.any(String),
      },
    });
  }
  expect(filesIn(folder)).toEqual([]);
});

test("events, and a parcel with any step's end, outlast the rest; spans go first", async () => {
  const { outbox, backEnd } = await failing({ limitBytes: 25_000 });
  outbox.post(spanParcel());
  await pass(1);
  outbox.post(parcelOf([...bulkyLines(1, 'long'), { ...line(0), eventName: 'github.job.started' }]));
  outbox.post(parcelOf([...bulkyLines(11, 'long'), line(1, { step: 'short' })]));
  for (const n of range(2, 30)) outbox.post(parcelOf(bulkyLines(n * 10 + 1, 'long')));
  backEnd.attempts = [];
  await recover(backEnd);
  expect(backEnd.records.map(({ eventName }) => eventName)).toContain('github.job.started');
  expect([linesOf(backEnd, 'short'), linesOf(backEnd, 'long').at(-1)]).toEqual([[1], 320]);
  expect(backEnd.attempts.map(({ signal }) => signal)).not.toContain('traces');
});

test('the output with the most in the spool loses records first', async () => {
  const small = await failing({ limitBytes: 50_000, alone: false });
  const large = await failing({ spool: small.spool, name: 'large', alone: false });
  for (const n of range(0, 30)) large.outbox.post(parcelOf(bulkyLines(n * 10, 'a')));
  for (const n of range(0, 4)) small.outbox.post(parcelOf(bulkyLines(n * 10, 'b')));
  expect(
    [small, large].map(({ outbox }) => [outbox.stats().dropped.spool_full > 0, outbox.hasRoom()]),
  ).toEqual([
    [false, true],
    [true, true],
  ]);
});

test('the only output has no room before anything would be dropped', async () => {
  const { outbox, backEnd } = await failing({ limitBytes: 50_000 });
  let posted = 0;
  for (; outbox.hasRoom(); posted += 10) outbox.post(parcelOf(bulkyLines(posted, 'build')));
  await recover(backEnd);
  expect(posted).toBeGreaterThan(30);
  expect([linesOf(backEnd, 'build'), outbox.hasRoom()]).toEqual([range(0, posted), true]);
});

test('a notice counts physical lines and events, and keeps its uid while it is retried', async () => {
  const answers = [REFUSED, DOWN];
  const backEnd = fakeBackEnd(() => answers.shift());
  const { outbox, folder } = outboxFor(backEnd);
  const part = (number) => ({ ...line(4), attributes: { ...line(4).attributes, 'github.log.part': number } });
  const event = {
    ...line(0),
    attributes: { 'github.step.id': 'id-build' },
    eventName: 'github.step.finished',
  };
  outbox.post(parcelOf([line(1, { body: 'a\nb\nc' }), part(0), part(1), event]));
  await pass(1);
  outbox.close();
  const [notice] = backEnd.attempts[1].records;
  expect(notice.body).toContain('4 lines and 1 event of step "build" (from line 1 to 4)');
  expect(outbox.idle).toBe(false);
  expect((await restarted(folder)).backEnd.records).toEqual([notice]);

  const documented = readFileSync('docs/otlp.md', 'utf8').match(/(?<=^\| `)runnertap\.[\w.]+/gm);
  expect(Object.keys(notice.attributes).filter((name) => name.startsWith('runnertap.'))).toEqual(documented);
});

test('the memory of gaps is bounded, and still counts every line', async () => {
  const { outbox, backEnd } = await failing({ limitBytes: 0 });
  outbox.post(parcelOf(range(0, 2000).map((n) => line(1, { step: `step ${n}` }))));
  await recover(backEnd);
  const counts = backEnd.notices().map(({ attributes }) => attributes['runnertap.dropped.lines']);
  expect([counts.length, counts.reduce((a, b) => a + b)]).toEqual([501, 2001]);
});

test('small requests are merged, and a crash in mid-merge doubles nothing', async () => {
  const { outbox, folder } = await failing();
  const before = temporaryFolder();
  for (const n of range(1, 15)) outbox.post(linesParcel(n, 1));
  cpSync(folder, before, { recursive: true });
  outbox.post(linesParcel(16, 1));
  expect(filesIn(folder).length).toBeLessThan(4);
  cpSync(folder, before, { recursive: true });
  expect((await restarted(before)).backEnd.lines()).toEqual(range(0, 17));

  for (const n of range(17, 500)) outbox.post(linesParcel(n, 1));
  expect(filesIn(folder).length).toBeLessThan(20);
  expect(filesIn(folder).map((path) => statSync(path).mode & 0o777)).toEqual(
    filesIn(folder).map(() => 0o600),
  );
});

const flip = (at) => (path) => {
  const bytes = readFileSync(path);
  bytes[at < 0 ? bytes.length + at : at] ^= 2;
  writeFileSync(path, bytes);
};

test.each([
  ['emptied', (path) => truncateSync(path, 0), /cut short/],
  ['torn', (path) => truncateSync(path, statSync(path).size - 5), /length is wrong/],
  ['foreign', (path) => writeFileSync(path, 'Dear diary, today I wrote a file.'), /not a spool file/],
  ['from a later version', flip(4), /format 3/],
  ['damaged in its header', flip(30), /checksum/],
  ['damaged in its records', flip(-2), /1 record will not be delivered/],
])('a file that is %s is set aside with one warning, and the rest is sent', async (_, damage, warning) => {
  const { outbox, folder } = await failing();
  for (const n of [1, 2]) outbox.post(linesParcel(n, 1));
  outbox.close();
  const path = filesIn(folder)[1];
  damage(path);
  messages.length = 0;
  const next = await restarted(folder);
  expect([next.backEnd.lines(), next.outbox.idle]).toEqual([[0, 2], true]);
  await restarted(folder);
  expect([messages, filesIn(folder)]).toEqual([[expect.stringMatching(warning)], [`${path}.unreadable`]]);
});

test('a damaged list of gaps is set aside, and an unfinished file removed', async () => {
  const { outbox, folder } = await failing({ limitBytes: 0 });
  outbox.close();
  const [path] = filesIn(folder);
  writeFileSync(path, readFileSync(path, 'utf8').replace('"lines":1', '"lines":7'));
  writeFileSync(`${path}.tmp`, 'half');
  expect((await restarted(folder)).backEnd.attempts).toEqual([]);
  expect([messages.at(-1), filesIn(folder)]).toEqual([
    expect.stringContaining('checksum'),
    [`${path}.unreadable`],
  ]);
});

test('a spool that release 1.0.0 wrote is still read', async () => {
  const folder = temporaryFolder();
  cpSync('test/fixtures/spool-1', folder, { recursive: true });
  const { backEnd } = await restarted(folder);
  expect([backEnd.lines(), backEnd.notices().map(({ body }) => body)]).toEqual([
    [2, 3],
    [expect.stringContaining('(line 1)')],
  ]);
});

test('any name of an output is found again, inside the folder', async () => {
  const names = ['../up', 'Billing', 'billing', 'é %41'];
  const { spool, folder } = await failing({ name: names[0] });
  for (const name of names.slice(1)) await failing({ spool, name });
  expect(new Spool({ folder, limitBytes: 1e9 }).waitingOutputs().sort()).toEqual(names);
  expect(new Set(readdirSync(folder).map((name) => name.toLowerCase())).size).toBe(4);
});

test('with no folder, a private one is made when needed and removed at the end', async () => {
  const parent = temporaryFolder();
  vi.stubEnv('TMPDIR', parent);
  onTestFinished(() => vi.unstubAllEnvs());
  const spool = new Spool({ folder: undefined, limitBytes: 1e9 });
  expect(readdirSync(parent)).toEqual([]);
  const { outbox } = await failing({ spool, folder: parent });
  expect(readdirSync(parent).map((name) => statSync(join(parent, name)).mode & 0o777)).toEqual([0o700]);
  outbox.close();
  spool.close();
  expect(readdirSync(parent)).toEqual([]);
});

test('on a disk that takes nothing, 8 MiB wait in memory and are not called safe', async () => {
  const folder = join(temporaryFolder(), 'in the way');
  writeFileSync(folder, '');
  const { outbox, spool, backEnd } = await failing({ folder });
  const parcels = range(1, 14).map((n) =>
    parcelOf([line(n, { body: randomBytes(700_000).toString('base64') })]),
  );
  for (const parcel of parcels) outbox.post(parcel);
  const dropped = outbox.stats().dropped.spool_full;
  expect([dropped > 0, spool.bytes <= 8 * 2 ** 20, outbox.hasRoom()]).toEqual([true, true, false]);
  expect(parcels.map(({ safe, released }) => [safe, released])).toEqual(
    parcels.map((_, n) => [Number(n < dropped), 1]),
  );
  expect(messages).toContainEqual(expect.stringContaining('Cannot write to the spool'));

  rmSync(folder);
  outbox.post(linesParcel(15, 1));
  expect([parcels.every(({ safe }) => safe === 1), existsSync(folder)]).toEqual([true, true]);
  await recover(backEnd);
  expect(linesOf(backEnd, 'build')).toEqual(range(dropped + 1, 15 - dropped));
});

test("a spooled request's memory is freed as soon as it is delivered", async () => {
  const { outbox, backEnd } = await failing();
  outbox.post(linesParcel(1, 3000));
  const send = vi.spyOn(backEnd, 'send');
  await recover(backEnd);
  expect([backEnd.records.length, send.mock.lastCall[1].length]).toEqual([3001, 0]);
});
