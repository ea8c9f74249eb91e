import { beforeEach, expect, test, vi } from 'vitest';
import {
  captureLog,
  line,
  linesParcel,
  outboxFor,
  parcelOf,
  range,
  spanParcel,
} from '../../support/export.ts';
import { DELIVERED, DOWN, fakeBackEnd, pass, REFUSED, useFakeTime } from '../../support/fake-back-end.ts';

const SERVER_ERROR = { kind: 'retry', suspect: 'server', reason: '500.' };
const REFUSALS = [
  ['400', REFUSED],
  ['413', { kind: 'too-large', reason: '413.' }],
  ['a partial success of nothing', { kind: 'delivered', rejected: 1000, reason: 'All rejected.' }],
] as const;

let messages: string[];
beforeEach(() => {
  useFakeTime();
  messages = captureLog();
});

/** Twenty requests of one line each, too large to be merged in the spool. */
function startWithTwenty(answer) {
  const backEnd = fakeBackEnd(answer);
  const { outbox } = outboxFor(backEnd);
  for (const n of range(0, 20)) outbox.post(linesParcel(n, 1, { body: `${n} ${'x'.repeat(270_000)}` }));
  return { backEnd, outbox };
}

const isLine = ({ records }, ...lines: number[]) => lines.includes(records[0].attributes['github.log.line']);

test.each(REFUSALS)('%s for everything, after an outage, loses nothing', async (_, refusal) => {
  const { backEnd, outbox } = startWithTwenty(DOWN);
  await pass(1000);
  backEnd.answer = refusal;
  await pass(600_000);
  expect([outbox.stats().undelivered, messages.join()]).toEqual([
    20,
    expect.not.stringContaining('recovered'),
  ]);
  Object.assign(backEnd, { answer: DELIVERED, records: [] });
  await pass(31_000);
  expect(backEnd.lines()).toEqual(range(0, 20));
});

test.each(REFUSALS)(
  '%s for everything costs one request, which the back end is told of',
  async (_, refusal) => {
    const { backEnd } = startWithTwenty(refusal);
    await pass(600_000);
    Object.assign(backEnd, { answer: DELIVERED, records: [] });
    await pass(31_000);
    expect([backEnd.lines(), backEnd.notices().length]).toEqual([range(1, 19), 1]);
  },
);

test('a back end that takes only the notices has requests dropped slowly', async () => {
  const { outbox } = startWithTwenty(({ records }) => (records[0].eventName ? DELIVERED : REFUSED));
  await pass(2000);
  expect(outbox.stats().dropped.refused).toBeLessThan(6);
  await pass(120_000);
  expect([outbox.stats().dropped.refused, outbox.idle]).toEqual([20, true]);
});

test('bad requests at both ends of a spool are dropped, and those between them delivered', async () => {
  const { backEnd, outbox } = startWithTwenty(DOWN);
  await pass(100);
  backEnd.answer = (attempt) => (isLine(attempt, 0, 1, 19) ? REFUSED : DELIVERED);
  await pass(60_000);
  expect([backEnd.lines(), outbox.stats().dropped.refused, outbox.idle]).toEqual([range(2, 17), 3, true]);
});

test('500 for everything is an outage, however long', async () => {
  const { backEnd } = startWithTwenty(SERVER_ERROR);
  await pass(3_600_000);
  backEnd.answer = DELIVERED;
  await pass(31_000);
  expect(backEnd.lines()).toEqual(range(0, 20));
});

test('500 for one request holds up no other, and is a refusal after ten minutes', async () => {
  const { backEnd, outbox } = startWithTwenty((attempt) => (isLine(attempt, 0) ? SERVER_ERROR : DELIVERED));
  await pass(540_000);
  expect([backEnd.lines(), outbox.stats().undelivered]).toEqual([range(1, 19), 1]);
  await pass(120_000);
  expect([backEnd.notices().length, outbox.idle]).toEqual([1, true]);
});

test('spans are kept while logs meet the same wrong route', async () => {
  const backEnd = fakeBackEnd({ kind: 'retry', suspect: 'route', reason: 'A web page.' });
  const { outbox } = outboxFor(backEnd);
  outbox.post(spanParcel());
  outbox.post(linesParcel(0, 1));
  await pass(60_000);
  backEnd.answer = DELIVERED;
  await pass(31_000);
  expect(outbox.stats().delivered).toBe(2);
});

test.each([-3_600_000, 3_600_000])('a clock that steps by %i ms moves no wait and no age', async (step) => {
  const backEnd = fakeBackEnd(DOWN);
  const { outbox } = outboxFor(backEnd);
  outbox.post(linesParcel(0, 1));
  await pass(1000);
  vi.setSystemTime(Date.now() + step);
  expect(outbox.stats()).toMatchObject({ lagSeconds: 1, lastProgressAt: performance.now() - 1000 });
  backEnd.answer = DELIVERED;
  await pass(2000);
  expect(backEnd.lines()).toEqual([0]);
});

test('steps that have a number and no id get a notice each', async () => {
  const backEnd = fakeBackEnd(({ records }) => (records[0].eventName ? DELIVERED : REFUSED));
  const lineOf = (step: number) => ({
    ...line(1),
    attributes: { 'github.step.number': step, 'github.log.line': 1 },
  });
  outboxFor(backEnd).outbox.post(parcelOf([lineOf(1), lineOf(2)]));
  await pass(1000);
  expect(backEnd.notices().map(({ attributes }) => attributes['github.step.number'])).toEqual([1, 2]);
});
