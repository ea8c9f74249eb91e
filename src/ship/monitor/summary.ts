import type { JobFacts } from '../../common/job-facts.ts';
import type { OutboxStats } from '../../export/queue/outbox.ts';
import type { Counters } from '../../export/encode/counters.ts';
import type { StepFailure } from '../../export/records/sink.ts';

/**
 * How far the steps that have ended are read. `awaiting-runner`: a step's page was missed, and the runner has yet to
 * write its lines to the job's page. `behind`: lines are there, and wait their turn. `failing`: a file cannot be read.
 */
export type Reading = 'done' | 'awaiting-runner' | 'behind' | 'failing';

export interface Summary {
  lines: number;
  errors: number;
  warnings: number;
  /** These three count records. Those that a rule dropped on purpose are not among them. */
  delivered: number;
  undelivered: number;
  dropped: number;
  /** All that the runner had written of the steps that have ended was read, and is delivered. */
  complete: boolean;
  reading: Reading;
  failure?: string;
  /** Of the newest job. */
  facts: JobFacts;
  /** Why the newest job fails so far, after the rules. */
  failedStep?: StepFailure;
}

export function summarize(
  { lines, errors, warnings }: Counters,
  outputs: OutboxStats[],
  reading: Reading,
  job: Pick<Summary, 'facts' | 'failedStep'>,
): Summary {
  const sum = (count: (stats: OutboxStats) => number): number =>
    outputs.reduce((total, stats) => total + count(stats), 0);
  const undelivered = sum((stats) => stats.undelivered);
  const dropped = sum((stats) => Object.values(stats.dropped).reduce((total, count) => total + count));
  const failure = outputs.find((stats) => stats.failure !== undefined)?.failure;
  const complete = reading === 'done' && undelivered === 0 && dropped === 0;
  return {
    lines,
    errors,
    warnings,
    delivered: sum((stats) => stats.delivered),
    undelivered,
    dropped,
    complete,
    reading,
    failure,
    ...job,
  };
}
