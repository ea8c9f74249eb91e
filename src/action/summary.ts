import { summary } from '@actions/core';
import { plural } from '../common/units.ts';
import type { Summary } from '../ship/engine/shipper.ts';
import { inTermsOfInputs } from './workflow/output-env.ts';

const escapeHtml = (text: string): string =>
  text.replace(/[&<>"\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);

export function shortfallOf({ complete, undelivered, dropped, failure }: Summary): string | undefined {
  if (complete) return undefined;
  const missing = undelivered + dropped;
  const what = missing > 0 ? `${plural(missing, 'record')} did not arrive` : 'Not all lines were sent';
  if (failure) return `${what}. ${inTermsOfInputs(failure)}`;
  return dropped > 0
    ? `${what}. The post step's log says why.`
    : `${what} in time. Check the endpoint, or raise the input wait.`;
}

export function describeDelivery(delivery: Summary): string {
  const { lines, errors, warnings } = delivery;
  const counts = `${plural(lines, 'line')}, ${plural(errors, 'error')}, ${plural(warnings, 'warning')}.`;
  return `${counts} ${shortfallOf(delivery) ?? 'All delivered.'}`;
}

/** One paragraph of HTML, within which GitHub reads no Markdown. */
export async function writeSummary(text: string, link: string | undefined): Promise<void> {
  const anchor = link ? ` <a href="${escapeHtml(link)}">Open the logs</a>` : '';
  await summary.addRaw(`<p><b>runnertap</b>: ${escapeHtml(text)}${anchor}</p>`, true).write();
}
