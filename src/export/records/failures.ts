// What a job keeps of its steps' failures, and what its events and spans may say of them.
import { failureAttributes, stepThatFailedJob } from '../../analysis/failures/failure.ts';
import type { Attributes } from '../../common/record.ts';
import { failureWithoutLines } from './explanation.ts';
import { areAmong } from './line-filter.ts';
import type { StepEnd, StepFailure } from './sink.ts';

const KEPT_TOLERATED = 3;

/** `known` with one step's failure put in, or taken out, and without those that cannot become the job's. */
export function withFailure(
  known: readonly StepFailure[] | undefined,
  index: number,
  failure: StepFailure | undefined,
): readonly StepFailure[] | undefined {
  if (!failure && !known?.some((other) => other.index === index)) return known;
  const others = known?.filter((other) => other.index !== index) ?? [];
  const all = [...others, ...(failure ? [failure] : [])].sort(
    (a, b) => (a.order ?? a.index) - (b.order ?? b.index),
  );
  const chosen = stepThatFailedJob(all);
  const fatal = all.find(({ tolerated }) => !tolerated);
  const tolerated = all.filter((step) => step.tolerated && !step.failure.onlyReports).slice(-KEPT_TOLERATED);
  return all.filter((step) => step === chosen || step === fatal || tolerated.includes(step));
}

/**
 * The attributes of a step's failure, or of a job that came to a bad end though none of its steps did. An output that
 * did not get all the lines that the analysis saw gets none of their text.
 */
export function attributesFor(
  failed: StepFailure | StepEnd,
  outputsOf: (attributes: Attributes) => readonly string[],
): Attributes {
  if (typeof failed === 'string') {
    const failure = failureWithoutLines(failed);
    return failure ? failureAttributes(failure) : {};
  }
  const { failure, end, isNumbered, outputs } = failed;
  const attributes = failureAttributes(failure);
  if (!isNumbered) delete attributes['github.failure.line'];
  if (areAmong(outputsOf(attributes), outputs)) return attributes;
  return failureAttributes({
    ...failure,
    cause: [],
    summary: failureWithoutLines(end)?.summary ?? failure.kind,
  });
}
