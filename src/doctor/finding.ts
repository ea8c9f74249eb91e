import { UsageError } from '../common/errors.ts';

export interface Finding {
  verdict: 'ok' | 'note' | 'fail';
  subject: string;
  /** Whole sentences. For a failure, they say what to do. */
  text: string;
}

export const ok = (subject: string, text: string): Finding => ({ verdict: 'ok', subject, text });
export const note = (subject: string, text: string): Finding => ({ verdict: 'note', subject, text });
export const fail = (subject: string, text: string): Finding => ({ verdict: 'fail', subject, text });

/** A mistake in the settings is a finding like any other, and the later checks still run. */
export function failureOf(subject: string, error: unknown): Finding {
  if (!(error instanceof UsageError)) throw error;
  return fail(subject, error.message);
}
