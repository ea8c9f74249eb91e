// How unlikely each reading of a log is. Only differences count: 1 is a little odd, and 5 hardly ever happens.
import { fitsMask } from '../../common/job-facts.ts';
import type { FinishedStep } from '../job-facts.ts';
import { type Block, secondOf } from './blocks.ts';

/** Readings that differ by less than this are equally good. */
export const DOUBT = 0.5;
/** Taking a step for a composite action, on a runner that does not mark them. */
export const COMPOSITE = 0.7;

const SILENT_STEP = 4;
const NO_MARKER = 5;
const WRONG_MARKER = 6;
const SAME_NAME = -3;

const ADDED_BY_RUNNER = /^(?:Set up (?:job|runner)|Complete (?:job|runner)|(?:Initialize|Stop) containers)$/;
const HANDLES_CONTAINERS = /^(?:Initialize|Stop) containers$/;
const NAMED_AFTER_ACTION = /^(?:Pre )?Run \S+\/\S+@\S+$/;

const nameOf = ({ labels }: FinishedStep): string => labels.name ?? '';
const isSkipped = ({ outcome }: FinishedStep): boolean => outcome.result === 'skip';

/** The step has no lines at all. */
export const costOfSilence = (step: FinishedStep): number => (isSkipped(step) ? 0 : SILENT_STEP);

/** The block is among the step's lines. */
export function costOfHolding({ second, hasFailure }: Block, { outcome, end }: FinishedStep): number {
  const secondsOff = Math.max(secondOf(outcome.start) - second, second - secondOf(outcome.end));
  return (secondsOff > 0 ? Math.min(2 + secondsOff, 12) : 0) + (hasFailure && !end ? 1 : 0);
}

/** The step begins with the block. */
export function costOfOpening({ marker }: Block, step: FinishedStep): number {
  const name = nameOf(step);
  if (marker?.kind === 'condition') return fitsMask(marker.title, name) ? SAME_NAME : 1;
  if (isSkipped(step)) return 2 * WRONG_MARKER;
  switch (marker?.kind) {
    case 'header':
      if (fitsMask(marker.title, name) || fitsMask(`Pre ${marker.title}`, name)) return SAME_NAME;
      if (ADDED_BY_RUNNER.test(name) || NAMED_AFTER_ACTION.test(name)) return WRONG_MARKER;
      // People name steps "Post a comment" too.
      return name.startsWith('Post ') ? 1 : 0;
    case 'post':
      return name.startsWith('Post ') ? 0 : WRONG_MARKER;
    case 'hook':
      return HANDLES_CONTAINERS.test(name) ? 0 : 2;
    case 'built-in':
      return marker.step.test(name) ? 0 : WRONG_MARKER;
    case 'wait':
      return 0;
    case 'error':
      return step.end ? 2 : NO_MARKER;
    case undefined:
      return NO_MARKER;
  }
}

/** The step has begun before the block, and goes on. */
export function costOfGoingOn({ marker }: Block, step: FinishedStep, isComposite: boolean): number {
  switch (marker?.kind) {
    case 'header':
    case 'post':
      return isComposite ? 0 : 3;
    case 'hook':
      return HANDLES_CONTAINERS.test(nameOf(step)) ? 1 : 0;
    case 'condition':
      return 1;
    case 'built-in':
      return marker.step.test(nameOf(step)) ? 0.6 : 3;
    case 'wait':
      return 3;
    default:
      return 0;
  }
}
