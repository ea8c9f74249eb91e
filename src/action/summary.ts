import { summary } from '@actions/core';
import { isWhole, jobAttributes, type JobFacts } from '../common/job-facts.ts';
import { printable } from '../common/text.ts';
import { plural } from '../common/units.ts';
import type { StepFailure } from '../export/records/sink.ts';
import type { Summary } from '../ship/engine/shipper.ts';
import { inTermsOfInputs } from './workflow/output-env.ts';

const ENDINGS: Record<StepFailure['end'], string> = {
  failed: 'failed',
  'timed-out': 'timed out',
  cancelled: 'was cancelled',
  'runner-died': 'lost its runner',
};

const escapeHtml = (text: string): string =>
  text.replace(/[&<>"\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);

/** What went wrong, if anything did. Lines that the runner has yet to write are nobody's fault. */
export function shortfallOf({ undelivered, dropped, failure, reading }: Summary): string | undefined {
  if (undelivered + dropped > 0) {
    const what = `${plural(undelivered + dropped, 'record')} did not arrive`;
    if (failure) return `${what}. ${inTermsOfInputs(failure)}`;
    return dropped > 0
      ? `${what}. The post step's log says why.`
      : `${what} in time. Check the endpoint, or raise the input wait.`;
  }
  if (reading === 'failing')
    return "Some of the runner's files could not be read. The post step's log says why.";
  return reading === 'behind' ? 'Not all lines were read in time. Raise the input wait.' : undefined;
}

export function describeDelivery(delivery: Summary, startedLate = false): string {
  const { lines, errors, warnings, reading } = delivery;
  const isWhole = reading === 'done' && !startedLate;
  return [
    `${plural(lines, 'line')}, ${plural(errors, 'error')}, ${plural(warnings, 'warning')}.`,
    shortfallOf(delivery) ?? (isWhole ? 'All delivered.' : 'These are delivered.'),
    reading === 'awaiting-runner' && 'More follow when the job ends, and the runner writes them out.',
    startedLate &&
      "The runner had deleted the start of the job's log before shipping began. Put the step earlier.",
  ]
    .filter(Boolean)
    .join(' ');
}

function linkToCause({ step, failure, isNumbered }: StepFailure, facts: JobFacts): string | undefined {
  const job = jobAttributes(facts)['cicd.pipeline.task.run.url.full'];
  if (typeof job !== 'string' || !isWhole(job) || !/^https?:\/\//.test(job)) return undefined;
  const line = isNumbered ? (failure.cause[0]?.line ?? 1) : 1;
  return step.number === undefined ? job : `${job}#step:${step.number}:${line}`;
}

/** One block of HTML on one line, so that no text of the log can end it, or be read as Markdown. */
export function failureAsHtml(failed: StepFailure, facts: JobFacts): string {
  const { step, end, failure, isNumbered } = failed;
  const asText = (text: string): string => escapeHtml(printable(text));
  const what = step.name === undefined ? 'A step' : `Step <code>${asText(step.name)}</code>`;
  const inOrder = failure.cause.toSorted((one, other) => one.line - other.line);
  const lines = inOrder.map(({ line, text }) => asText(isNumbered ? `${line}  ${text}` : text));
  const link = linkToCause(failed, facts);
  return [
    `<h3>${what} ${ENDINGS[end]}</h3>`,
    `<pre><b>${asText(failure.summary)}</b></pre>`,
    lines.length > 1 ? `<pre>${lines.join('&#10;')}</pre>` : '',
    `<p>${link ? `<a href="${escapeHtml(link)}">Open the log at this line</a> · ` : ''}`,
    `Kind <code>${failure.kind}</code> · Fingerprint <code>${failure.fingerprint}</code></p>`,
  ].join('');
}

/** A job that was merely cancelled has no cause to show. */
export async function writeFailure(failed: StepFailure, facts: JobFacts): Promise<void> {
  if (failed.failure.kind !== 'cancelled') await summary.addRaw(failureAsHtml(failed, facts), true).write();
}

/** One paragraph of HTML, within which GitHub reads no Markdown. */
export async function writeSummary(text: string, link: string | undefined): Promise<void> {
  const anchor = link ? ` <a href="${escapeHtml(link)}">Open the logs</a>` : '';
  await summary.addRaw(`<p><b>runnertap</b>: ${escapeHtml(text)}${anchor}</p>`, true).write();
}
