import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import {
  after,
  DELIVERED,
  DOWN,
  fakeBackEnd,
  HANG,
  pass,
  REFUSED,
  useFakeTime,
} from '../../support/fake-back-end.ts';
import {
  captureLog,
  line,
  lineNumbers,
  linesParcel,
  outboxFor,
  parcelOf,
  range,
  spanParcel,
} from '../../support/export.ts';

let messages;
beforeEach(() => {
  useFakeTime();
  messages = captureLog();
});

function start(answer, options) {
  const backEnd = fakeBackEnd(answer);
  return { backEnd, ...outboxFor(backEnd, options) };
}

const largeParcel = (first) => linesParcel(first, 100, { body: 'x'.repeat(9800) });
const waits = ({ attempts }) => attempts.slice(1).map(({ at }, index) => at - attempts[index].at);

test.each([
  [2, 1],
  [50, 4],
])('a back end %i ms away gets %i large requests at once, and the disk nothing', async (delay, expected) => {
  let posted = 0;
  const fill = () => {
    while (posted < 13 && outbox.hasRoom()) outbox.post(largeParcel(100 * posted++));
  };
  const { outbox, backEnd, folder } = start(() => after(delay, DELIVERED), { onChange: fill });
  fill();
  await pass(4 * 50);
  expect([backEnd.mostInFlight, backEnd.records.length, existsSync(folder)]).toEqual([expected, 1300, false]);
});

test('a parcel with no room is spooled, without opening the flood gates', async () => {
  const { outbox, backEnd, spool } = start(() => after(10, DELIVERED));
  const parcels = range(0, 5).map((n) => linesParcel(n, 1));
  for (const parcel of parcels) outbox.post(parcel);
  expect([parcels.map(({ safe }) => safe), outbox.hasRoom()]).toEqual([[0, 0, 0, 0, 1], false]);
  await pass(20);
  expect([backEnd.lines(), spool.bytes, outbox.idle]).toEqual([range(0, 5), 0, true]);
});

test.each([
  [true, 2000],
  [false, 250],
])('when alone is %s, a slow request is spooled after %i ms, and not sent twice', async (alone, patience) => {
  const onChange = vi.fn();
  const { outbox, backEnd, spool } = start(() => after(5000, DELIVERED), { alone, onChange });
  const parcel = largeParcel(0);
  outbox.post(parcel);
  await pass(patience - 10);
  expect([parcel.safe, outbox.hasRoom(), outbox.isSpooling]).toEqual([0, false, false]);
  await pass(20);
  expect([parcel.safe, parcel.released, outbox.hasRoom(), outbox.isSpooling]).toEqual([1, 0, true, true]);
  expect(onChange).toHaveBeenCalled();
  expect(outbox.stats()).toMatchObject({ undelivered: 100, lagSeconds: (patience + 10) / 1000 });
  await pass(5000);
  expect([parcel.safe, parcel.released, backEnd.attempts.length, spool.bytes, outbox.isSpooling]).toEqual([
    1,
    1,
    1,
    0,
    false,
  ]);
});

test('secure() spools what is, or soon becomes, unacknowledged for 100 ms', async () => {
  const { outbox } = start(() => after(500, DELIVERED));
  const [before, soon, late] = range(0, 3).map((n) => linesParcel(n, 1));
  outbox.post(before);
  await pass(60);
  outbox.secure();
  outbox.post(soon);
  await pass(50);
  expect([before.safe, soon.safe]).toEqual([1, 0]);
  await pass(60);
  expect([soon.safe, outbox.isSpooling]).toEqual([1, false]);
  await pass(2000);
  outbox.post(late);
  await pass(400);
  expect(late.safe).toBe(0);
});

test('a write-ahead parcel is in the spool before it is sent', async () => {
  const seen = [];
  const { outbox, spool } = start(() => seen.push(spool.bytes > 0) && DELIVERED);
  outbox.post(parcelOf([line(1)], { writeAhead: true }));
  await pass(1);
  expect([seen, spool.bytes]).toEqual([[true], 0]);
});

test('an outage gets one probe at a time, a growing wait, one warning, and a recovery in order', async () => {
  const { outbox, backEnd, spool } = start(DOWN);
  for (const n of range(0, 100)) {
    outbox.post(linesParcel(n, 1));
    await pass(2000);
  }
  for (const [index, wait] of waits(backEnd).entries()) {
    const full = Math.min(200 * 2 ** index, 30_000);
    expect(wait).toBeGreaterThanOrEqual(full * 0.6);
    expect(wait).toBeLessThanOrEqual(full + 1);
  }
  expect([backEnd.mostInFlight, outbox.hasRoom()]).toEqual([1, true]);
  expect(outbox.stats()).toMatchObject({
    undelivered: 100,
    failure: DOWN.reason,
    retries: backEnd.attempts.length,
  });

  backEnd.answer = DELIVERED;
  await pass(30_000);
  expect(lineNumbers(backEnd.records)).toEqual(range(0, 100));
  expect(messages).toEqual([
    expect.stringContaining('It is down. Lines are kept'),
    expect.stringContaining('recovered'),
  ]);
  outbox.post(linesParcel(100, 1));
  expect([spool.bytes, outbox.stats().failure]).toEqual([0, undefined]);
});

test('hurry() shortens the wait, but not below Retry-After', async () => {
  const { outbox, backEnd } = start(DOWN);
  outbox.post(linesParcel(0, 1));
  await pass(100_000);
  backEnd.attempts = [];
  outbox.hurry();
  await pass(3000);
  expect(backEnd.attempts.length).toBeGreaterThan(5);
  backEnd.answer = { ...DOWN, retryAfterMs: 45_000 };
  backEnd.attempts = [];
  await pass(50_000);
  expect(waits(backEnd)).toEqual([45_000]);
});

test('a success from before a 429 does not cut its wait short', async () => {
  const answers = [after(10, { ...DOWN, retryAfterMs: 1000 }), after(20, DELIVERED)];
  const { outbox, backEnd } = start(() => answers.shift() ?? DELIVERED);
  for (const n of [0, 1]) outbox.post(linesParcel(n, 1));
  await pass(2000);
  expect([waits(backEnd), backEnd.lines()]).toEqual([
    [0, 1010],
    [0, 1],
  ]);
});

test('a refused parcel blocks nothing, and its notice is not reported in turn', async () => {
  const { outbox, backEnd } = start(({ records }) =>
    records.some(({ body }) => /line 1\b/.test(body)) ? REFUSED : DELIVERED,
  );
  for (const n of [1, 2]) outbox.post(linesParcel(n, 1));
  await pass(60_000);
  expect([backEnd.lines(), backEnd.attempts.length, outbox.idle]).toEqual([[2], 3, true]);
  expect(outbox.stats()).toMatchObject({ delivered: 1, dropped: { refused: 1 } });
});

test('a partial success is counted, reported once, and not retried', async () => {
  const { outbox, backEnd } = start({ kind: 'delivered', rejected: 2, reason: 'Two were too old.' });
  for (const n of [0, 5]) outbox.post(linesParcel(n, 5));
  await pass(10_000);
  expect([backEnd.attempts.length, messages]).toEqual([2, ['Output default: Two were too old.']]);
  expect(outbox.stats()).toMatchObject({ delivered: 6, dropped: { refused: 4 } });
});

test('a request that a firewall forbids is kept, and holds up no other', async () => {
  const forbidden = { kind: 'retry', suspect: 'content', reason: '403.' };
  const { outbox, backEnd } = start(({ records }) => (records[0].body === 'line 0' ? forbidden : DELIVERED));
  for (const n of range(0, 50)) {
    outbox.post(linesParcel(n, 1));
    await pass(100);
  }
  expect([backEnd.lines(), outbox.isSpooling, outbox.stats().undelivered]).toEqual([range(1, 49), false, 1]);
  backEnd.answer = DELIVERED;
  await pass(32_000);
  expect([backEnd.lines(), outbox.idle]).toEqual([range(0, 50), true]);
});

test('requests shrink for a back end that fails large ones without saying why', async () => {
  const { outbox, backEnd } = start(({ size }) => (size > 300_000 ? DOWN : DELIVERED));
  for (const n of range(0, 8)) outbox.post(largeParcel(n * 100));
  await pass(10_000);
  expect(backEnd.lines()).toEqual(range(0, 800));
});

test.each([
  ['has no route for', { kind: 'retry', suspect: 'route', reason: '404.' }, 0],
  ['refuses', REFUSED, 0],
  ['is down for', DOWN, 6],
])('a back end that %s spans still gets logs at once', async (_, outcome, undelivered) => {
  const { outbox, backEnd } = start(({ signal }) => (signal === 'traces' ? outcome : DELIVERED));
  for (const n of range(0, 6)) {
    outbox.post(linesParcel(n, 1));
    outbox.post(spanParcel());
    await pass(1);
    expect([backEnd.lines(), outbox.isSpooling]).toEqual([range(0, n + 1), false]);
  }
  expect(messages).toHaveLength(1);
  expect(outbox.stats()).toMatchObject({ undelivered, dropped: { refused: 0, spool_full: 0 } });
});

test('a new transport takes the spooled requests at once, and the old one finishes its request', async () => {
  const answers = [after(70_000, DELIVERED)];
  const { outbox, backEnd } = start(() => answers.shift() ?? DOWN);
  for (const n of [0, 1]) outbox.post(linesParcel(n, 1));
  await pass(60_000);
  const next = fakeBackEnd();
  outbox.setTransport(next);
  await pass(1);
  expect([next.lines(), backEnd.closed]).toEqual([[1], false]);
  await pass(10_000);
  expect([backEnd.lines(), next.lines(), backEnd.closed, outbox.idle]).toEqual([[0], [1], true, true]);
});

test('close() spools what is in flight, and leaves no timer', async () => {
  const { outbox, backEnd, spool } = start(HANG);
  const parcels = [linesParcel(0, 2), linesParcel(2, 2)];
  outbox.post(parcels[0]);
  outbox.close();
  outbox.post(parcels[1]);
  expect(parcels).toMatchObject(Array(2).fill({ safe: 1, released: 1 }));
  expect([vi.getTimerCount(), backEnd.closed, spool.waitingOutputs()]).toEqual([0, true, ['default']]);
});

test('bytes that cannot be split are counted as refused, and end nothing else', async () => {
  const { outbox } = start({ kind: 'too-large', reason: '413.' });
  outbox.post(parcelOf([line(1), line(2)], { bytes: Buffer.from([10, 99, 1]) }));
  await pass(1);
  expect([outbox.idle, outbox.stats().dropped.refused]).toEqual([true, 2]);
});

test('through any mix of faults and restarts, each line is delivered once or named as dropped', async () => {
  const outcomes = [DELIVERED, DELIVERED, DOWN, REFUSED, { kind: 'too-large', reason: '413.' }];
  const reply = fc.tuple(fc.constantFrom(0, 5, 300, 2500), fc.constantFrom(...outcomes));
  const step = fc.oneof(
    { weight: 5, arbitrary: fc.record({ lines: fc.integer({ min: 1, max: 30 }), writeAhead: fc.boolean() }) },
    { weight: 2, arbitrary: fc.record({ wait: fc.nat(1000) }) },
    fc.constantFrom({ secure: true }, { restart: true }),
  );
  const scenario = [
    fc.array(step, { size: 'medium' }),
    fc.array(reply, { size: 'medium' }),
    fc.constantFrom(3000, 1e9),
  ];
  const property = fc.asyncProperty(...scenario, async (steps, replies, limitBytes) => {
    const backEnds = [];
    const open = (more) => {
      const backEnd = fakeBackEnd(async ({ records }) => {
        const outcome = await after(...(replies.shift() ?? [0, DELIVERED]));
        return backEnd.closed || (records[0].eventName && outcome !== DELIVERED) ? DOWN : outcome;
      });
      backEnds.push(backEnd);
      return outboxFor(backEnd, { limitBytes, ...more });
    };
    let { outbox, spool, folder } = open();
    const parcels = [];
    let posted = 0;
    for (const { lines, writeAhead, wait, secure, restart } of steps) {
      if (lines) {
        parcels.push({ ...linesParcel(posted, lines), writeAhead, onSafe: vi.fn() });
        outbox.post(parcels.at(-1));
        posted += lines;
      }
      if (wait) await pass(wait);
      if (secure) outbox.secure();
      if (restart) {
        outbox.close();
        spool.close();
        ({ outbox, spool, folder } = open({ folder }));
      }
    }
    await pass(3_600_000);
    const named = backEnds
      .flatMap((backEnd) => backEnd.notices())
      .flatMap(({ attributes }) =>
        range(attributes['runnertap.dropped.first_line'], attributes['runnertap.dropped.lines']),
      );
    expect([...backEnds.flatMap((backEnd) => backEnd.lines()), ...named].sort((a, b) => a - b)).toEqual(
      range(0, posted),
    );
    expect([outbox.idle, spool.bytes]).toEqual([true, 0]);
    for (const { onSafe } of parcels) expect(onSafe).toHaveBeenCalledOnce();
  });
  await fc.assert(property, { seed: 5, numRuns: 40 });
});
