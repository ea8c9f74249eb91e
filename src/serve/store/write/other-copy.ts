// A job can come from its runner and also through `import`, with other uids. The two copies make up one job: each
// adds only what the other has not stored. Nothing that is stored is ever taken back.
import { fitsMask, isWhole } from '../../../common/job-facts.ts';
import { foldCase } from '../../../query/ast.ts';
import { FIELDS } from '../../../query/fields.ts';
import type { Attributes } from '../tables/record.ts';
import { linesOf, type Run } from './run.ts';

// The job's log stamps a line some microseconds after the step's log does.
const SAME_MOMENT_NS = 1_000_000n;

export interface StoredStep {
  id: string;
  name: string;
  number: string;
  result: string;
  lines: number;
  lastLine: number;
  lastTime: bigint;
}

/** What the store has of a job from one source. */
export interface StoredCopy {
  key: string;
  start: bigint;
  events: Set<string>;
  /** With the lines of no step, under an empty name. */
  steps: StoredStep[];
}

export function isImported(labels: Attributes): boolean {
  return labels.get('runnertap.source') === 'import';
}

/** The ids by which the other copy can be looked up. */
export function idsOf(labels: Attributes): string[] {
  return [FIELDS.run, FIELDS.job_id].map((name) => labels.get(name)).filter(isWhole);
}

/** Older runners do not know a job's id, and any of a runner's labels may be masked. */
export function isOtherCopy(one: Attributes, other: Attributes): boolean {
  if (isImported(one) === isImported(other)) return false;
  const [imported, shipped] = isImported(one) ? [one, other] : [other, one];
  const fits = (name: string): boolean => {
    const [masked, whole] = [shipped.get(name), imported.get(name)];
    return !masked || !whole || fitsMask(foldCase(masked), foldCase(whole));
  };
  const shares = (name: string): boolean =>
    isWhole(shipped.get(name)) && shipped.get(name) === imported.get(name);
  if (![FIELDS.run, FIELDS.job_id, FIELDS.runner].every(fits)) return false;
  // A repository may have been renamed since.
  if (shares(FIELDS.job_id)) return shares(FIELDS.run) || fits(FIELDS.repo);
  return (
    shares(FIELDS.run) && shipped.has(FIELDS.job) && [FIELDS.repo, FIELDS.attempt, FIELDS.job].every(fits)
  );
}

/** A runner logs a step's name before its expressions are filled in, and does not know every post step's number. */
function sameStep(steps: StoredStep[], name: string, number: string): StoredStep | undefined {
  return (
    steps.find((step) => number && step.number === number) ??
    steps.find((step) => name && step.name === name && !(number && step.number))
  );
}

/** Puts a run under the stored copy's job and step, and marks as copies the records that it has already. */
export function mergeInto(copy: StoredCopy, run: Run): void {
  const [, name, number, event] = run.labels as [string, string, string, string];
  const step = sameStep(copy.steps, name, number);
  run.job = copy.key;
  if (step) run.labels = [step.id, step.name, step.number, ...run.labels.slice(3)];

  const printing = copy.steps
    .filter(({ lines }) => lines > 0)
    .sort((a, b) => Number(a.lastTime - b.lastTime));
  const lastStep = printing.findLast((each) => each.name);
  // A job that ran to its end closes with a step that succeeds. GitHub has less of one whose runner died.
  const isComplete = copy.events.has('github.job.finished') && lastStep?.result === 'success';
  const hasLine = (line: number, time: bigint): boolean => {
    if (isComplete) return true;
    if (step?.lines && line > 0) return line <= step.lastLine || (step.result !== '' && step !== lastStep);
    return printing.length > 0 && time <= printing.at(-1)!.lastTime + SAME_MOMENT_NS;
  };
  const hasEvent =
    isComplete ||
    (event === 'github.step.finished'
      ? Boolean(step?.result)
      : event.startsWith('github.job.') && copy.events.has(event));
  linesOf(run).forEach(({ line, time, isDiagnostic }, index) => {
    if (event ? hasEvent : !isDiagnostic && hasLine(line, time)) (run.copies ??= new Set()).add(index);
  });
}
