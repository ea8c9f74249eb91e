import type { Ending } from '../../runner/page.ts';

/**
 * `running`: more may be written. `pausing`: so it may, but we are stopping, and ship every whole line.
 * `abandoned`: the worker is dead, or seems so. `ended`: it has closed every page.
 */
export type Phase = 'running' | 'pausing' | 'abandoned' | 'ended';

/**
 * `reading`: lines come from the step's own pages. `drained`: the worker is gone, and those hold at most a cut line.
 * `recovering`: a page was missed, and the job's page stands in for it. `done`: nothing more can come.
 */
export type StepState = 'reading' | 'drained' | 'recovering' | 'done';

/** What a turn at the step's current source of lines has shown. */
export interface StepObservation {
  phase: Phase;
  /**
   * `absent`: the page that we need is not there yet, and `missed`: it will not come. `moved`: lines were shipped.
   * `waiting`: none were, but more may come. `exhausted`: this source has no more.
   */
  source: 'absent' | 'missed' | 'moved' | 'waiting' | 'exhausted';
  /** The step goes on in the other source. */
  goesOn: boolean;
}

export function nextStepState(state: StepState, { phase, source, goesOn }: StepObservation): StepState {
  if (state === 'done') return 'done';
  if (state === 'recovering') return source !== 'exhausted' ? 'recovering' : goesOn ? 'reading' : 'done';
  switch (source) {
    case 'missed':
      return 'recovering';
    case 'exhausted':
      return goesOn ? 'recovering' : 'done';
    case 'waiting':
      return phase === 'abandoned' ? 'drained' : 'reading';
    case 'absent':
    case 'moved':
      return state;
  }
}

/** What follows the bytes of a source that `isComplete`, or that only `looksClosed`. */
export function endingOf(phase: Phase, isComplete: boolean, looksClosed = false): Ending {
  if (isComplete) return 'nothing';
  return phase === 'running' && !looksClosed ? 'more' : 'lines';
}
