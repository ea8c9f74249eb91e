import { expect, test } from 'vitest';
import {
  afterAbort,
  afterRound,
  afterStop,
  isStopping,
  type Lifecycle,
  type Observation,
} from '../../../src/ship/engine/lifecycle.ts';

const following: Lifecycle = { name: 'following' };
const draining: Lifecycle = { name: 'draining', flushAt: 7800, exitAt: 9800 };
const flushing: Lifecycle = { name: 'flushing', exitAt: 9800 };
const once: Lifecycle = { name: 'once', exitAt: Infinity };
const onceStopped: Lifecycle = { name: 'once', exitAt: 9800 };
const finished: Lifecycle = { name: 'finished' };
const BUSY: Observation = {
  now: 0,
  graceMs: 10_000,
  outputsAreGone: false,
  isDelivered: false,
  isIdle: false,
  ownJobIsOver: false,
  progressAt: 0,
};

test.each<[Lifecycle, Partial<Observation>, Lifecycle]>([
  [following, { isIdle: true, isDelivered: true, now: 1e9 }, following],
  [following, { ownJobIsOver: true }, draining],
  [following, { outputsAreGone: true }, finished],
  [draining, { isDelivered: true, now: 7799 }, draining],
  [draining, { isIdle: true, isDelivered: true }, flushing],
  [draining, { now: 7800 }, flushing],
  // Even a round that comes too late gives the last lines their turn.
  [draining, { now: 1e9 }, flushing],
  [draining, { outputsAreGone: true }, finished],
  [flushing, { isIdle: true, now: 9799 }, flushing],
  [flushing, { isDelivered: true }, finished],
  [flushing, { now: 9800 }, finished],
  [once, { isIdle: true, now: 10_000 }, once],
  [once, { now: 1e9, progressAt: 1e9 - 1 }, once],
  [once, { now: 10_001 }, finished],
  [once, { isDelivered: true }, finished],
  [onceStopped, { now: 9800, progressAt: 9800 }, finished],
  [finished, { ownJobIsOver: true }, finished],
])('a round in %j that sees %j leads to %j', (state, seen, next) => {
  const actual = afterRound(state, { ...BUSY, ...seen });
  expect(actual).toEqual(next);
  expect(actual === state).toBe(next === state);
});

test.each<[Lifecycle, number, number, Lifecycle]>([
  [following, 0, 10_000, draining],
  [following, 0, 1000, { name: 'draining', flushAt: 400, exitAt: 900 }],
  [draining, 5000, 10_000, draining],
  [draining, 1000, 5000, { name: 'draining', flushAt: 3800, exitAt: 5800 }],
  [flushing, 5000, 10_000, flushing],
  [once, 0, 10_000, onceStopped],
  [finished, 0, 10_000, finished],
])('a stop in %j at %i with a grace of %i leads to %j', (state, now, graceMs, next) => {
  expect(afterStop(state, now, graceMs)).toEqual(next);
});

test.each<[Lifecycle, Lifecycle]>([
  [following, { name: 'draining', flushAt: 100, exitAt: 1900 }],
  [draining, { name: 'draining', flushAt: 100, exitAt: 1900 }],
  [flushing, { name: 'flushing', exitAt: 1900 }],
  [once, { name: 'once', exitAt: 1900 }],
  [finished, finished],
])('an abort in %j leads to %j', (state, next) => {
  expect(afterAbort(state, 100, 10_000)).toEqual(next);
});

test('a shipper is stopping from the request on', () => {
  const states = [following, once, draining, flushing, onceStopped, finished];
  expect(states.filter(isStopping)).toEqual(states.slice(2));
});
