import { onTestFinished, vi } from 'vitest';

function shift(clock, milliseconds) {
  const before = vi.isMockFunction(clock.now) ? clock.now.getMockImplementation() : clock.now.bind(clock);
  const spy = vi.spyOn(clock, 'now').mockImplementation(() => before() + milliseconds);
  onTestFinished(() => spy.mockRestore());
}

/** Sets the wall clock forward, or back, until the test ends. No time passes. */
export const setClock = (seconds) => shift(Date, seconds * 1000);

/** Lets time pass for both clocks. Timers do not notice. */
export function later(seconds) {
  setClock(seconds);
  shift(performance, seconds * 1000);
}
