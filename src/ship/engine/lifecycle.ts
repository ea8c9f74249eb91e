// When a shipper stops. All times are those of the monotonic clock, since a job can set the wall clock.

export type Lifecycle =
  /** It ships whatever comes. */
  | { name: 'following' }
  /** It was told to stop, and follows the running jobs to their ends, or until `flushAt`. */
  | { name: 'draining'; flushAt: number; exitAt: number }
  /** It ships every whole line that it has, and waits for their delivery. */
  | { name: 'flushing'; exitAt: number }
  /** It ships the folders as they stand. `exitAt` is infinite until it is told to stop. */
  | { name: 'once'; exitAt: number }
  | { name: 'finished' };

export interface Observation {
  now: number;
  graceMs: number;
  /** Nothing takes records any more, as when stdout's reader has ended. */
  outputsAreGone: boolean;
  /** All that can be read has been delivered. */
  isDelivered: boolean;
  /** No job is running or left to ship. */
  isIdle: boolean;
  /** The one job that it was started for is over. */
  ownJobIsOver: boolean;
  /** When something was last read or delivered. */
  progressAt: number;
}

export const LAST_FLUSH_MS = 2000;
const EXIT_MARGIN_MS = 200;
const FINISHED: Lifecycle = { name: 'finished' };

export function isStopping(state: Lifecycle): boolean {
  return state.name === 'once' ? state.exitAt < Infinity : state.name !== 'following';
}

/** After a request to stop within `graceMs`, which never puts off an earlier deadline. */
export function afterStop(state: Lifecycle, now: number, graceMs: number): Lifecycle {
  const asked = now + graceMs - Math.min(EXIT_MARGIN_MS, graceMs / 10);
  const exitAt = Math.min(asked, 'exitAt' in state ? state.exitAt : Infinity);
  const flushAt = exitAt - Math.min(LAST_FLUSH_MS, graceMs / 2);
  switch (state.name) {
    case 'following':
      return { name: 'draining', flushAt, exitAt };
    case 'draining':
      return { name: 'draining', flushAt: Math.min(flushAt, state.flushAt), exitAt };
    case 'flushing':
    case 'once':
      return { name: state.name, exitAt };
    case 'finished':
      return state;
  }
}

/** After a request to stop that does not wait for running jobs. */
export function afterAbort(state: Lifecycle, now: number, graceMs: number): Lifecycle {
  const next = afterStop(state, now, Math.min(LAST_FLUSH_MS, graceMs));
  return next.name === 'draining' ? { ...next, flushAt: now } : next;
}

/** After a round of reading. Returns `state` itself if nothing changes. */
export function afterRound(state: Lifecycle, seen: Observation): Lifecycle {
  if (state.name === 'finished') return state;
  if (seen.outputsAreGone) return FINISHED;
  const { now, graceMs } = seen;
  switch (state.name) {
    case 'following':
      return seen.ownJobIsOver ? afterStop(state, now, graceMs) : state;
    case 'draining':
      return seen.isIdle || now >= state.flushAt ? { name: 'flushing', exitAt: state.exitAt } : state;
    case 'flushing':
      return seen.isDelivered || now >= state.exitAt ? FINISHED : state;
    case 'once':
      return seen.isDelivered || now >= state.exitAt || now - seen.progressAt > graceMs ? FINISHED : state;
  }
}
