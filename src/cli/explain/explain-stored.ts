// Explains a job that a runnertap serve has stored, with the verdict that only its history can give.
import { log } from '../../common/log.ts';
import { printableJson } from '../../common/text.ts';
import { plural } from '../../common/units.ts';
import { type ApiParameters, callApi, type Connection } from '../../query/api/client.ts';
import { jobPath, noFailureIn, passedSinceNote, STILL_INDEXING, verdictLines } from '../../query/describe.ts';
import { FIELDS } from '../../query/fields.ts';
import type { Explanation, FoundJobs, Job } from '../../query/api/results.ts';
import type { Paint } from '../shared/colour.ts';
import { factsAsText } from './explain-output.ts';

/** A matrix can fail by the hundred. */
const MAX_EXPLAINED = 5;
/** How far from its first line the other lines of a cause are looked for. */
const NEARBY_LINES = 1000;

/** An excerpt has no line numbers, so they are found in the step's log. A line that is far away goes without. */
async function causeOf(
  connection: Connection,
  { key, failure }: Job,
): Promise<{ line?: number; text: string }[]> {
  if (failure?.line === undefined) return [];
  const { summary, excerpt, line: first } = failure;
  const around = await callApi(connection, 'around', {
    job: key,
    before: NEARBY_LINES,
    after: NEARBY_LINES,
  }).catch(() => undefined);
  const nearby = (around?.lines ?? [])
    .flatMap(({ line, body }) => body.split('\n').map((text, at) => ({ line: line + at, text })))
    .filter(({ line }) => line !== first)
    .sort((one, other) => Math.abs(one.line - first) - Math.abs(other.line - first));
  const whole = (text: string): string => text.replace(/…$/, '').trim();
  const others = excerpt
    .split('\n')
    .filter((text) => !text.includes(whole(summary)) && !summary.includes(whole(text)));
  return [
    { line: first, text: summary },
    ...others.map((text) => ({ line: nearby.find((each) => each.text.includes(whole(text)))?.line, text })),
  ];
}

async function asJson(
  connection: Connection,
  { job, verdict }: Explanation,
  found: FoundJobs,
): Promise<string> {
  const { kind, fingerprint, summary, step } = job.failure ?? {};
  const nameOf = ({ attributes }: Job): string | undefined => attributes[FIELDS.job];
  const others = found.jobs.filter(({ key, failure }) => failure && key !== job.key);
  return printableJson({
    cause: await causeOf(connection, job),
    kind,
    fingerprint,
    summary,
    job: nameOf(job),
    step: step?.name,
    result: job.result,
    verdict,
    attributes: job.attributes,
    otherFailedJobs: others.map((other) => ({
      key: other.key,
      job: nameOf(other),
      summary: other.failure!.summary,
    })),
  });
}

function asText(explanation: Explanation, paint: Paint): string {
  const { job } = explanation;
  if (!job.failure) return paint(undefined, `${jobPath(job.attributes)}: ${noFailureIn(job)}`);
  const { summary, excerpt, step, line, kind, fingerprint } = job.failure;
  const place = step && `${step.name}${line ? `, line ${line}` : ''}`;
  const blocks = [
    [paint('red', summary)],
    excerpt && excerpt !== summary ? excerpt.split('\n').map((text) => paint(undefined, `  ${text}`)) : [],
    verdictLines(explanation).map((text, at) => paint(at === 0 ? 'bold' : undefined, text)),
    [factsAsText({ Job: jobPath(job.attributes), Step: place, Kind: kind, Fingerprint: fingerprint }, paint)],
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n');
}

/** `which` is what the route `find` takes. Without `paint`, it prints JSON. */
export async function explainStored(
  connection: Connection,
  which: ApiParameters,
  paint: Paint | undefined,
): Promise<void> {
  const found = await callApi(connection, 'find', which);
  const failed = found.jobs.filter(({ failure }) => failure);
  const chosen = failed.length > 0 ? failed.slice(0, MAX_EXPLAINED) : found.jobs;
  const explain = (job: Job): Explanation | Promise<Explanation> =>
    job.failure ? callApi(connection, 'explain', { job: job.key }) : { job };
  if (paint) {
    const texts = (await Promise.all(chosen.map(explain))).map((explanation) => asText(explanation, paint));
    console.log(texts.join(failed.length > 0 ? `\n\n${paint('dim', '--')}\n\n` : '\n'));
    if (failed.length > chosen.length)
      log.info(`${plural(failed.length - chosen.length, 'more job')} of this run did not pass.`);
  } else console.log(await asJson(connection, await explain(chosen[0]!), found));
  if (found.passedSince) log.info(passedSinceNote(found.passedSince));
  if (found.partial) log.warn(STILL_INDEXING);
}
