// Trace and span ids are those of the OpenTelemetry Collector's GitHub receiver, so our records join its traces.
import { createHash } from 'node:crypto';
import { isWhole, type JobFacts } from './job-facts.ts';

const sha256 = (text: string): Buffer => createHash('sha256').update(text).digest();
const spanIdOf = (text: string): string => sha256(text).toString('hex', 8, 16);

/** 22 characters that stand for `parts`, in a uid. */
export function digestOf(...parts: (string | number)[]): string {
  return sha256(parts.join('\n')).toString('base64url', 0, 16);
}

export function traceId({ runId, runAttempt }: JobFacts): string | undefined {
  return isWhole(runId) && isWhole(runAttempt)
    ? sha256(`${runId}${runAttempt}t`).toString('hex', 0, 16)
    : undefined;
}

export function runSpanId({ runId, runAttempt }: JobFacts): string {
  return spanIdOf(`${runId}${runAttempt}s`);
}

export const jobSpanId = (jobId: string): string => spanIdOf(`${jobId}-j`);
export const queueSpanId = (jobId: string): string => spanIdOf(`${jobId}-q`);
export const stepSpanId = (jobId: string, stepName: string): string => spanIdOf(`${jobId}-${stepName}-s`);
