// The records that tell of a job's course. The writer adds their uids and ids.
import type { JobFacts } from '../../common/job-facts.ts';
import { type Attributes, type LogRecord, SEVERITY } from '../../common/record.ts';
import type { Diagnostic, Outcome, StepLabels } from './sink.ts';
import { SECOND, toNanos } from '../../runner/stamp.ts';

const ENDINGS: Record<NonNullable<Outcome['result']>, [string, number]> = {
  success: ['succeeded', SEVERITY.info],
  failure: ['failed', SEVERITY.error],
  cancellation: ['was cancelled', SEVERITY.warn],
  skip: ['was skipped', SEVERITY.info],
  error: ['lost its worker', SEVERITY.error],
};
const SEVERITY_OF_LEVEL: Record<string, number> = {
  VERB: SEVERITY.debug,
  WARN: SEVERITY.warn,
  ERR: SEVERITY.error,
  CRIT: SEVERITY.error,
};

export function stepAttributes({ id, name, number }: StepLabels): Attributes {
  const all = { 'github.step.id': id, 'github.step.name': name, 'github.step.number': number };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) as Attributes;
}

const secondsOf = ({ start, end }: Outcome): number => Math.round((end - start) / 1000) / (SECOND / 1000);
const jobTitle = ({ jobName }: JobFacts): string => (jobName === undefined ? 'The job' : `Job "${jobName}"`);

function finished(eventName: string, title: string, outcome: Outcome, attributes: Attributes): LogRecord {
  const [verb, severity] = outcome.result ? ENDINGS[outcome.result] : ['ended', SEVERITY.info];
  const duration = outcome.result === 'skip' ? '' : ` after ${secondsOf(outcome).toFixed(1)} s`;
  return { eventName, time: toNanos(outcome.end), severity, body: `${title} ${verb}${duration}`, attributes };
}

/** `facts` are those of the logs alone, since a uid must always mean the same body. */
export function jobStarted(facts: JobFacts, time: number): LogRecord {
  const body = `${jobTitle(facts)} started`;
  return {
    eventName: 'github.job.started',
    time: toNanos(time),
    severity: SEVERITY.info,
    body,
    attributes: {},
  };
}

export function stepFinished(step: StepLabels, outcome: Outcome): LogRecord {
  return finished('github.step.finished', `Step "${step.name}"`, outcome, {
    ...stepAttributes(step),
    ...(outcome.result && { 'github.step.result': outcome.result }),
    'github.step.duration': secondsOf(outcome),
  });
}

export function jobFinished(facts: JobFacts, outcome: Outcome): LogRecord {
  return finished('github.job.finished', jobTitle(facts), outcome, {
    ...(outcome.result && { 'cicd.pipeline.task.run.result': outcome.result }),
    'github.job.duration': secondsOf(outcome),
  });
}

export function linesMayBeMissing(time: number): LogRecord {
  return {
    eventName: 'runnertap.lines.dropped',
    time: toNanos(time),
    severity: SEVERITY.warn,
    body: 'Lines of this job may be missing: the runner deleted both copies of a page while runnertap was not running',
    attributes: { 'runnertap.dropped.reason': 'pages_gone' },
  };
}

export function diagnostic({ time, level, source, text, log }: Diagnostic): LogRecord {
  const attributes = { 'github.log.source': log, 'github.log.component': source };
  return { time: toNanos(time), severity: SEVERITY_OF_LEVEL[level] ?? SEVERITY.info, body: text, attributes };
}
