// Which step a line of the job's page falls in, and whether a step's own page may still give it. Times answer both,
// until a step sets the clock back. From then on only the order of the steps, and of the lines in a page, holds.
import { isWhole } from '../../common/job-facts.ts';
import type { Step, WorkerTimeline } from '../../runner/worker-timeline.ts';
import type { StepState } from './step-state.ts';

/** Where a line stands in the job's page. */
export interface Place {
  time: number;
  /** The time of the message before it. */
  previous: number;
  /** The index of the latest step that a line before it belonged to. */
  reached: number;
  /** The step whose times hold it, from that one on. */
  step: Step | undefined;
}

/** As much of a step's log as tells how far it has come. */
interface LogProgress {
  step: Step | undefined;
  state: StepState;
  shipped: { isEmpty: boolean };
}

/** A step whose own pages may still give lines. */
export interface PendingStep {
  /** The earliest time of such a line, if the clock has only moved forward. */
  from: number;
  /** -1 while the step is not known. */
  index: number;
  log?: LogProgress;
}

/** Whether a clock that went from `before` to `after`, perhaps by being set back, showed `mark` on the way. */
export function passes(before: number, after: number, mark: number): boolean {
  return before <= after ? before <= mark && mark <= after : before <= mark || mark <= after;
}

export function placeOf(timeline: WorkerTimeline, reached: number, time: number, previous: number): Place {
  return { time, previous, reached, step: stepHolding(timeline, reached, time, time < previous) };
}

function stepHolding(
  timeline: WorkerTimeline,
  reached: number,
  time: number,
  wentBack: boolean,
): Step | undefined {
  if (timeline.hasBackgroundSteps) return undefined;
  const steps = timeline.steps
    .slice(reached)
    .filter(({ start, result, endedAt }) => endedAt === undefined || (start && result !== 'skip'));
  // The clock can be set between two steps, and then the second's times may repeat the first's.
  const isNextStep = wentBack && (steps[1]?.start ?? Infinity) < (steps[0]?.finish ?? 0);
  let lastFinish = Infinity;
  for (const step of isNextStep ? steps.slice(1) : steps) {
    const start = timeline.earliest(step);
    if (lastFinish < time && time < start) return undefined;
    if (step.endedAt === undefined || passes(start, step.finish ?? start, time)) return step;
    lastFinish = step.finish ?? Infinity;
  }
  return undefined;
}

/** Whether a line that matches no shipped line is sure to come from no step's own page. */
export function isSettled(
  place: Place,
  pending: PendingStep[],
  timeline: WorkerTimeline,
  logs: LogProgress[],
): boolean {
  if (!timeline.clockWentBack) return pending.every(({ from }) => place.time < from);
  // A shipped line whose copy has not been met stands later in the job's page.
  const isAhead = ({ shipped }: LogProgress): boolean => !shipped.isEmpty;
  const laterSteps = timeline.hasBackgroundSteps
    ? []
    : [place.step, ...logs.filter(isAhead).map(({ step }) => step)].flatMap((step) => step?.index ?? []);
  return pending.every(({ from, index, log }) => {
    if (laterSteps.some((later) => place.reached <= later && later < index)) return true;
    if (log?.state === 'recovering') return !passes(place.previous, place.time, from);
    return log !== undefined && isAhead(log);
  });
}

/** Whether times alone tell which of the job's lines are this step's. */
export function canBePlaced(timeline: WorkerTimeline, step: Step, startIsKnown = false): boolean {
  if (timeline.hasBackgroundSteps) return false;
  if (step.endedAt !== undefined) return step.start !== undefined && step.finish !== undefined;
  const before = timeline.steps.findLast(({ index, result }) => index < step.index && result !== 'skip');
  return startIsKnown || before === undefined || before.finish !== undefined;
}

/** Whether a shipper that had never seen the step's page could still place its lines, once the step has ended. */
export function willBePlaceable(timeline: WorkerTimeline, step: Step): boolean {
  if (step.endedAt !== undefined) return isWhole(step.id) && canBePlaced(timeline, step);
  const unmasked = timeline.steps.every(({ id }) => id === undefined || isWhole(id));
  return unmasked && canBePlaced(timeline, step);
}
