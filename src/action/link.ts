import { messageOf, UsageError } from '../common/errors.ts';
import { traceId } from '../common/ids.ts';
import type { JobFacts } from '../common/job-facts.ts';
import { didYouMean } from '../common/suggest.ts';
import type { Stage } from './stage.ts';

const MARGIN_MS = 5 * 60_000;
// A browser's address bar escapes braces. Those of JSON and of query languages are left alone.
const PLACEHOLDER = /(?:\{|%7B)([a-z][a-z_-]*)(?:\}|%7D)/gi;

export function placeholders(facts: JobFacts, startedAt: number): Record<string, string | undefined> {
  // A job can set the clock back.
  const times = [startedAt, Date.now()];
  return {
    'trace-id': traceId(facts),
    'job-id': facts.jobId,
    'run-id': facts.runId,
    attempt: facts.runAttempt,
    repository: facts.repository,
    from: String(Math.min(...times) - MARGIN_MS),
    to: String(Math.max(...times) + MARGIN_MS),
  };
}

export function fillLink(template: string, values: Record<string, string | undefined>): string {
  const names = Object.keys(values).map((name) => `{${name}}`);
  const link = template.replace(PLACEHOLDER, (_, typed: string) => {
    const name = typed.toLowerCase().replaceAll('_', '-');
    if (!Object.hasOwn(values, name))
      throw new UsageError(
        `The input link-template has no placeholder {${typed}}.${didYouMean(`{${name}}`, names)}`,
      );
    if (!values[name])
      throw new UsageError(`The input link-template needs {${name}}, which this runner does not give.`);
    return encodeURIComponent(values[name]);
  });
  if (!/^https?:\/\//i.test(link) || !URL.canParse(link))
    throw new UsageError('The input link-template must be a URL that starts with https:// or http://.');
  return new URL(link).href;
}

export function linkOf(
  { inputs, report }: Stage,
  facts: JobFacts,
  startedAt = Date.now(),
): string | undefined {
  if (!inputs.linkTemplate) return undefined;
  try {
    return fillLink(inputs.linkTemplate, placeholders(facts, startedAt));
  } catch (error) {
    report(messageOf(error));
    return undefined;
  }
}
