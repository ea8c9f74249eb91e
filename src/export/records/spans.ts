// A job's spans, after the CI/CD semantic conventions. Their parent is the run's span, which no single runner can know.
import { jobSpanId, queueSpanId, runSpanId } from '../../common/ids.ts';
import { jobAttributes, type JobFacts } from '../../common/job-facts.ts';
import type { Attributes, Span } from '../../common/record.ts';
import type { Outcome, StepLabels } from './sink.ts';
import { toNanos } from '../../runner/stamp.ts';
import { stepAttributes } from './events.ts';

/** The trace, and what stands for the job in its spans' ids. */
export interface TraceContext {
  traceId: string;
  jobId: string;
}

function outcomeOf(
  { start, end, result }: Outcome,
  attributes: Attributes,
): Pick<Span, 'start' | 'end' | 'status' | 'attributes'> {
  const failed = result === 'failure' || result === 'error';
  return {
    start: toNanos(start),
    end: toNanos(end),
    status: failed ? 'error' : result === 'success' ? 'ok' : 'unset',
    attributes: {
      ...attributes,
      ...(result && { 'cicd.pipeline.task.run.result': result }),
      ...(failed && { 'error.type': result }),
    },
  };
}

export function stepSpan(
  { traceId, jobId }: TraceContext,
  spanId: string,
  step: StepLabels,
  outcome: Outcome,
): Span {
  const name = step.name ?? 'step';
  const attributes = {
    ...stepAttributes(step),
    ...(outcome.result && { 'github.step.result': outcome.result }),
  };
  return {
    traceId,
    spanId,
    parentSpanId: jobSpanId(jobId),
    name,
    kind: 'internal',
    ...outcomeOf(outcome, attributes),
  };
}

/** The job's span and, where GitHub's API has told of it, that of its wait in the queue. */
export function jobSpans({ traceId, jobId }: TraceContext, facts: JobFacts, outcome: Outcome): Span[] {
  const name = facts.jobName ?? 'job';
  const task = Object.entries(jobAttributes(facts)).filter(([key]) => key.startsWith('cicd.pipeline.task.'));
  const shared = { traceId, parentSpanId: runSpanId(facts), kind: 'internal' } as const;
  const job: Span = {
    ...shared,
    spanId: jobSpanId(jobId),
    name,
    ...outcomeOf(outcome, Object.fromEntries(task)),
  };
  if (facts.queuedAt === undefined) return [job];
  const start = facts.queuedAt * 1000;
  const end = Math.max(start, facts.assignedAt === undefined ? outcome.start : facts.assignedAt * 1000);
  const wait = outcomeOf({ start, end, result: undefined }, { 'cicd.pipeline.run.state': 'pending' });
  return [job, { ...shared, spanId: queueSpanId(jobId), name: `queue-${name}`, ...wait }];
}
