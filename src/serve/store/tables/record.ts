import { ATTRIBUTES, FIELDS } from '../../../query/fields.ts';

export type Attributes = Map<string, string>;

/** A log record as it arrives. Records of one resource share its `Attributes` object. */
export interface IncomingRecord {
  resource: Attributes;
  attributes: [name: string, value: string][];
  /** Nanoseconds since 1970, or 0 if the sender gave no time. */
  time: bigint;
  severity: number;
  body: string;
  event: string;
  traceId: string;
  spanId: string;
}

/** A request that is refused for its size. Sending it again cannot help. */
export class TooLargeError extends Error {}

export const FAILURE = {
  summary: 'github.failure.summary',
  excerpt: 'github.failure.excerpt',
  line: 'github.failure.line',
  fingerprint: 'github.failure.fingerprint',
  kind: 'error.type',
} as const;

export const PREVIEW_EVENT = 'github.step.preview';

/** What names a job whose resource has no `github.job.uid`. */
export const JOB_IDENTITY = [FIELDS.repo, FIELDS.run, FIELDS.attempt, FIELDS.job, FIELDS.runner];

/** Always stored with the resource, even when a record brings them, so that a search on them reads no line. */
export const RESOURCE_ATTRIBUTES = new Set<string>([
  ...Object.values(FIELDS).filter((name) => name !== FIELDS.step),
  ATTRIBUTES.jobUid,
  ATTRIBUTES.service,
]);

/** Always stored in a column of the line, even when the resource brings them. */
export const STEP_COLUMNS = new Map<string, string>([
  [ATTRIBUTES.stepId, 'step_id'],
  [FIELDS.step, 'step_name'],
  [ATTRIBUTES.stepNumber, 'step_number'],
]);

export function jobKeyOf(resource: Attributes): string {
  const uid = resource.get(ATTRIBUTES.jobUid);
  if (uid) return uid;
  return resource.get(FIELDS.run) ? JOB_IDENTITY.map((name) => resource.get(name) ?? '').join('|') : '';
}
