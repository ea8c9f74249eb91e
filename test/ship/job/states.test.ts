import { expect, test } from 'vitest';
import { statusOf } from '../../../src/ship/folder/job-status.ts';
import { nextJobState } from '../../../src/ship/job/job-state.ts';
import { endingOf, nextStepState } from '../../../src/ship/job/step-state.ts';

const NOTHING_SEEN = { isLabelled: true, isRead: false, end: 'unknown', isReported: false, hasGrown: false };

test.each([
  ['new', { isLabelled: false, isRead: true, end: 'certain' }, 'new'],
  ['new', {}, 'shipping'],
  ['shipping', { end: 'certain', isReported: true }, 'shipping'],
  ['shipping', { isRead: true }, 'drained'],
  ['drained', { end: 'certain', isReported: true }, 'shipping'],
  ['drained', { isRead: true, isReported: true }, 'drained'],
  ['drained', { isRead: true, end: 'certain' }, 'drained'],
  ['drained', { isRead: true, end: 'certain', isReported: true }, 'finished'],
  ['drained', { isRead: true, end: 'presumed', isReported: true }, 'presumed dead'],
  ['presumed dead', {}, 'presumed dead'],
  ['presumed dead', { end: 'certain' }, 'finished'],
  ['presumed dead', { end: 'certain', hasGrown: true }, 'shipping'],
  ['finished', { hasGrown: true }, 'finished'],
])('a job that is %s and shows %j is then %s', (state, seen, next) => {
  expect(nextJobState(state, { ...NOTHING_SEEN, ...seen })).toBe(next);
});

test.each([
  ['reading', 'running', 'absent', false, 'reading'],
  ['reading', 'running', 'missed', true, 'recovering'],
  ['reading', 'abandoned', 'moved', false, 'reading'],
  ['reading', 'running', 'waiting', false, 'reading'],
  ['reading', 'pausing', 'waiting', false, 'reading'],
  ['reading', 'abandoned', 'waiting', false, 'drained'],
  ['reading', 'running', 'exhausted', false, 'done'],
  ['reading', 'running', 'exhausted', true, 'recovering'],
  ['drained', 'abandoned', 'waiting', false, 'drained'],
  ['drained', 'running', 'waiting', false, 'reading'],
  ['drained', 'ended', 'exhausted', false, 'done'],
  ['recovering', 'running', 'moved', true, 'recovering'],
  ['recovering', 'abandoned', 'waiting', false, 'recovering'],
  ['recovering', 'running', 'exhausted', true, 'reading'],
  ['recovering', 'ended', 'exhausted', false, 'done'],
  ['done', 'running', 'missed', true, 'done'],
])(
  'a step that is %s, in a job that is %s, whose source is %s (going on: %s), is then %s',
  (state, phase, source, goesOn, next) => {
    expect(nextStepState(state, { phase, source, goesOn })).toBe(next);
  },
);

test.each([
  ['running', false, false, 'more'],
  ['running', false, true, 'lines'],
  ['pausing', false, false, 'lines'],
  ['abandoned', false, false, 'lines'],
  ['running', true, false, 'nothing'],
])(
  'in a job that is %s, a source that is complete (%s) or looks closed (%s) is followed by %s',
  (phase, isComplete, looksClosed, ending) => {
    expect(endingOf(phase, isComplete, looksClosed)).toBe(ending);
  },
);

const MINUTE = 60_000;
const BUSY = { mode: 'following', silence: 0, lastWriteAge: 0, lastEntryAge: 0, folderExists: true };
const quiet = (ms) => ({ silence: ms, lastWriteAge: ms, lastEntryAge: ms });

test.each([
  [{}, 'running'],
  [quiet(600 * MINUTE), 'running'],
  [{ hasEnded: true }, 'ended certain'],
  [{ exit: { result: undefined } }, 'abandoned certain'],
  [{ runsAgain: true }, 'abandoned certain'],
  [{ runnerHasEnded: true }, 'running'],
  [{ ...quiet(4000), runnerHasEnded: true }, 'abandoned certain'],
  [{ mode: 'once', runnerHasEnded: true }, 'abandoned certain'],
  [{ ...quiet(4000), filesAreDeleted: true }, 'running'],
  [{ ...quiet(4000), filesAreDeleted: true, folderExists: false }, 'abandoned certain'],
  [{ ...quiet(60 * MINUTE), successorAge: 1000 }, 'running'],
  [{ successorAge: 60 * MINUTE }, 'running'],
  [{ ...quiet(MINUTE), successorAge: MINUTE }, 'abandoned presumed'],
  [{ ...quiet(5 * MINUTE), successorAge: 5 * MINUTE, wasCancelled: true }, 'running'],
  [{ ...quiet(7 * MINUTE), successorAge: 7 * MINUTE, wasCancelled: true }, 'abandoned presumed'],
  [{ ...quiet(11 * MINUTE), successorAge: 11 * MINUTE }, 'abandoned certain'],
  [{ lastWriteAge: 6 * 1440 * MINUTE }, 'abandoned presumed'],
  [{ mode: 'stopping' }, 'pausing'],
  [{ mode: 'stopping', ...quiet(4000) }, 'abandoned'],
  [{ mode: 'stopping', ...quiet(4000), successorAge: 1000 }, 'abandoned presumed'],
  [{ mode: 'stopping', ...quiet(4000), successorAge: 4000, wasCancelled: true }, 'abandoned'],
  [{ mode: 'once' }, 'abandoned'],
  [{ mode: 'once', successorAge: 0 }, 'abandoned presumed'],
  [{ mode: 'once', successorAge: 0, wasCancelled: true }, 'abandoned'],
  [{ mode: 'once', successorAge: 0, lastWriteAge: 11 * MINUTE }, 'abandoned certain'],
  [{ mode: 'once', hasResult: true, lastEntryAge: 4000 }, 'abandoned presumed'],
])('the evidence %j makes a job %s', (evidence, expected) => {
  const { phase, end } = statusOf({ ...BUSY, ...evidence });
  expect(end ? `${phase} ${end.isCertain ? 'certain' : 'presumed'}` : phase).toBe(expected);
});
