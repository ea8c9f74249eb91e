import { onTestFinished, expect, test, vi } from 'vitest';
import { Scheduler } from '../../../src/ship/engine/scheduler.ts';

/** A scheduler on a false clock, whose folders each have some turns to give, of a fixed length. */
function simulate(isShared) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setImmediate', 'clearImmediate', 'Date'] });
  let spent = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => Date.now() + spent);
  onTestFinished(() => void (vi.useRealTimers(), clock.mockRestore()));
  const scheduler = new Scheduler({
    outputs: { hasRoom: () => true, batchHasRoom: () => true, hasUnsealed: false, seal() {} },
    checkpoints: { stage() {} },
    checkpointer: { mark() {} },
    isShared: () => isShared,
    afterObserving() {},
    afterRound() {},
  });
  const turns = [];
  function folder(name, turnMs, left) {
    const made = { inventory: {}, observe() {}, takeChanges() {}, left };
    made.pump = () => {
      if (made.left === 0) return false;
      made.left--;
      turns.push({ name, at: performance.now() });
      spent += turnMs;
      return true;
    };
    scheduler.wake(made, true);
    return made;
  }
  return { scheduler, turns, folder, spend: (ms) => (spent += ms) };
}

test('beside several slow folders, another waits for one long turn at most, and all are read to the end', () => {
  const { scheduler, turns, folder } = simulate(true);
  for (const name of ['a', 'b', 'c']) folder(name, 300, 10);
  const honest = folder('honest', 1, 0);
  while (turns.length < 3) vi.advanceTimersToNextTimer();
  const waits = [];
  for (let line = 0; line < 10; line++) {
    const writtenAt = performance.now();
    honest.left = 1;
    scheduler.wake(honest, false);
    while (honest.left > 0) vi.advanceTimersToNextTimer();
    waits.push(turns.findLast(({ name }) => name === 'honest').at - writtenAt);
  }
  expect(Math.max(...waits)).toBeLessThan(400);
  vi.runAllTimers();
  expect(turns).toHaveLength(40);
  expect(scheduler.isCaughtUp).toBe(true);
});

test('a folder that is always behind, and slow to observe, is still pumped', () => {
  const { folder, spend } = simulate(true);
  const endless = Object.assign(folder('endless', 1, 5), { behind: true, observe: () => spend(300) });
  for (let round = 0; round < 20; round++) vi.advanceTimersToNextTimer();
  expect(endless.left).toBe(0);
});

test('a slow folder that is the only one never rests', () => {
  const { turns, folder } = simulate(false);
  folder('only', 300, 5);
  vi.runAllTimers();
  expect(turns.at(-1).at - turns[0].at).toBeLessThan(4 * 310);
});
