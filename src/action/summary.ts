import { summary } from '@actions/core';
import { plural } from '../common/units.ts';
import type { Summary } from '../ship/engine/shipper.ts';
import { inTermsOfInputs } from './workflow/output-env.ts';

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

/** One paragraph of HTML, within which GitHub reads no Markdown. */
export async function writeSummary(text: string, link: string | undefined): Promise<void> {
  const anchor = link ? ` <a href="${escapeHtml(link)}">Open the logs</a>` : '';
  await summary.addRaw(`<p><b>runnertap</b>: ${escapeHtml(text)}${anchor}</p>`, true).write();
}
