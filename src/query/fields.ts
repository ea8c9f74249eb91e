import type { OutcomeField } from './ast.ts';

/** The short field names, and the attributes that they stand for. `level` is the severity, not an attribute. */
export const FIELDS = {
  repo: 'github.repository',
  owner: 'vcs.owner.name',
  workflow: 'cicd.pipeline.name',
  job: 'cicd.pipeline.task.name',
  job_id: 'cicd.pipeline.task.run.id',
  step: 'github.step.name',
  branch: 'vcs.ref.head.name',
  sha: 'vcs.ref.head.revision',
  run: 'cicd.pipeline.run.id',
  attempt: 'github.run.attempt',
  pr: 'vcs.change.id',
  actor: 'github.actor',
  trigger: 'github.event.name',
  runner: 'cicd.worker.name',
} as const;

export const OUTCOME_FIELDS: readonly OutcomeField[] = ['result', 'failure', 'kind'];
export const RESULTS = ['success', 'failure', 'cancellation', 'error', 'skip'] as const;

/** The fields of a record itself, which rules know too. */
export const RECORD_FIELD_NAMES = [...Object.keys(FIELDS), 'level'];
export const FIELD_NAMES = [...RECORD_FIELD_NAMES, ...OUTCOME_FIELDS];

export function outcomeFieldOf(field: string): OutcomeField | undefined {
  return OUTCOME_FIELDS.find((name) => name === field.toLowerCase());
}

/** The attribute that a field names: a short name, a full name with a dot, or any name after `@`. */
export function attributeOf(field: string): string | undefined {
  if (field.startsWith('@')) return field.slice(1) || undefined;
  const short = field.toLowerCase();
  if (Object.hasOwn(FIELDS, short)) return FIELDS[short as keyof typeof FIELDS];
  return field.includes('.') ? field : undefined;
}

/** Each level covers four of OpenTelemetry's severity numbers, from 1 to 24. */
export const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const;
export type Level = (typeof LEVELS)[number];

export const MAX_SEVERITY = 24;
export const INFO_SEVERITY = 9;

/** A record with no severity, or one out of range, counts as info. */
export function knownSeverity(severity: number): number {
  return severity >= 1 && severity <= MAX_SEVERITY ? severity : INFO_SEVERITY;
}

export function levelOf(severity: number): Level {
  return LEVELS[(knownSeverity(severity) - 1) >> 2]!;
}

export function severitiesOf(level: Level): { min: number; max: number } {
  const min = LEVELS.indexOf(level) * 4 + 1;
  return { min, max: min + 3 };
}

/** Other attributes that search knows by name. The last three stand for fields of the OTLP record. */
export const ATTRIBUTES = {
  service: 'service.name',
  jobUid: 'github.job.uid',
  jobResult: 'cicd.pipeline.task.run.result',
  jobDuration: 'github.job.duration',
  stepId: 'github.step.id',
  stepNumber: 'github.step.number',
  stepResult: 'github.step.result',
  stepDuration: 'github.step.duration',
  line: 'github.log.line',
  uid: 'log.record.uid',
  event: 'event.name',
  traceId: 'trace.id',
  spanId: 'span.id',
} as const;

/** The event by which the shipper reports lines that it could not deliver. */
export const GAP_EVENT = 'runnertap.lines.dropped';
