// Says which step printed each block of a log. Steps print in order, so this is a shortest path, as in Viterbi's
// algorithm. It is walked from both ends, which gives the cost of the best reading that puts a block in a step.
import type { FinishedStep } from '../job-facts.ts';
import { type Block, secondOf } from './blocks.ts';
import { COMPOSITE, costOfGoingOn, costOfHolding, costOfOpening, costOfSilence, DOUBT } from './costs.ts';
import type { Range } from './log-file.ts';

/** Lines of one step, or of one of several. */
export interface Stretch extends Range {
  /** Indexes into the job's steps. */
  candidates: number[];
  /** Its last block holds the runner's word that a process failed. */
  endsInFailure: boolean;
}

export const stepOf = ({ candidates }: Stretch): number | undefined =>
  candidates.length === 1 ? candidates[0] : undefined;

/** The runner begins it only when every background step has ended. */
const LAST_STEP = 'Complete job';

/** Each step has two states, at twice its index: as a plain step, and as a composite action. */
type Costs = Float32Array;

function openingCosts(block: Block, step: FinishedStep, isFirst: boolean): [number, number] {
  const { marker } = block;
  const cost = (isFirst && !marker ? 0 : costOfOpening(block, step)) + costOfHolding(block, step);
  return [cost, marker && 'mayBeComposite' in marker && marker.mayBeComposite ? cost + COMPOSITE : Infinity];
}

const goingOnCost = (block: Block, step: FinishedStep, state: number): number =>
  costOfGoingOn(block, step, state === 1) + costOfHolding(block, step);

/** The cost of the log up to and with `block`, given that up to the block before. */
function forwards(before: Costs | undefined, block: Block, steps: FinishedStep[]): Costs {
  const costs = new Float32Array(2 * steps.length);
  let arriving = before ? Infinity : 0;
  steps.forEach((step, index) => {
    const opening = openingCosts(block, step, !before);
    let leaving = Infinity;
    for (const state of [0, 1]) {
      const earlier = before?.[2 * index + state] ?? Infinity;
      costs[2 * index + state] = Math.min(
        arriving + opening[state]!,
        earlier + goingOnCost(block, step, state),
      );
      leaving = Math.min(leaving, earlier);
    }
    arriving = Math.min(arriving + costOfSilence(step), leaving);
  });
  return costs;
}

/** The cost of the log from `next.block` on, by the state before that block. Without one, the log has ended. */
function backwards(next: { block: Block; after: Costs } | undefined, steps: FinishedStep[]): Costs {
  const costs = new Float32Array(2 * steps.length);
  let leaving = next ? Infinity : 0;
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index]!;
    const opening = next && openingCosts(next.block, step, false);
    let entering = Infinity;
    for (const state of [0, 1]) {
      const later = next?.after[2 * index + state] ?? Infinity;
      costs[2 * index + state] = Math.min(leaving, later + (next ? goingOnCost(next.block, step, state) : 0));
      entering = Math.min(entering, later + (opening?.[state] ?? 0));
    }
    leaving = Math.min(leaving + costOfSilence(step), entering);
  }
  return costs;
}

/** For each block, the steps that the best readings give it. */
function likelySteps(blocks: Block[], steps: FinishedStep[]): number[][] {
  const upTo: Costs[] = [];
  for (const block of blocks) upTo.push(forwards(upTo.at(-1), block, steps));
  const likely: number[][] = [];
  let after = backwards(undefined, steps);
  for (let at = blocks.length - 1; at >= 0; at--) {
    const total = (state: number): number => upTo[at]![state]! + after[state]!;
    const costs = steps.map((_, index) => Math.min(total(2 * index), total(2 * index + 1)));
    const best = Math.min(...costs);
    likely[at] = [...costs.keys()].filter((index) => costs[index]! < best + DOUBT);
    after = backwards({ block: blocks[at]!, after }, steps);
  }
  return likely;
}

/** The steps that ran beside later ones. Whole seconds can hide that, but the step that waits for them names them. */
function backgroundSteps(blocks: Block[], steps: FinishedStep[]): number[] {
  const awaited = blocks.map(({ marker }) => (marker?.kind === 'wait' ? `, ${marker.names}, ` : '')).join('');
  return [...steps.keys()].filter((index) => {
    const { labels, outcome } = steps[index]!;
    const next = steps.slice(index + 1).find((step) => step.outcome.result !== 'skip');
    const overlaps =
      next && secondOf(next.outcome.start) < secondOf(outcome.end) && next.outcome.start >= outcome.start;
    return outcome.result !== 'skip' && (overlaps || awaited.includes(`, ${labels.name}, `));
  });
}

/** Cuts a log of `size` bytes into stretches. */
export function align(blocks: Block[], size: number, steps: FinishedStep[]): Stretch[] {
  const background = backgroundSteps(blocks, steps);
  const stretches: Stretch[] = [];
  likelySteps(blocks, steps).forEach((likely, at) => {
    const { from, second, hasFailure = false } = blocks[at]!;
    const to = blocks[at + 1]?.from ?? size;
    const isRunning = (index: number): boolean => {
      const { start, end, result } = steps[index]!.outcome;
      return result !== 'skip' && secondOf(start) <= second && second <= secondOf(end);
    };
    // Beside a background step, any step that is running may have printed the line.
    const isAfterAll = likely.every((index) => steps[index]!.labels.name === LAST_STEP);
    const isMixed = !isAfterAll && background.some((index) => index <= likely.at(-1)! && isRunning(index));
    const rivals = isMixed
      ? [...steps.keys()].filter((index) => index >= background[0]! && isRunning(index))
      : [];
    const candidates = [...new Set([...likely, ...rivals])].sort((a, b) => a - b);
    const last = stretches.at(-1);
    if (last?.candidates.join() === candidates.join()) Object.assign(last, { to, endsInFailure: hasFailure });
    else stretches.push({ from, to, candidates, endsInFailure: hasFailure });
  });
  return stretches;
}
