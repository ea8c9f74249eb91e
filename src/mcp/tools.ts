// What each tool asks of the API, and how it words the answer.
import { UsageError } from '../common/errors.ts';
import { plural } from '../common/units.ts';
import { callApi, type Connection } from '../query/api/client.ts';
import {
  groupFacts,
  jobPath,
  noFailureIn,
  passedSinceNote,
  STILL_INDEXING,
  toMinute,
  verdictLines,
} from '../query/describe.ts';
import { FIELDS } from '../query/fields.ts';
import type { Explanation, FailureSort, Job } from '../query/api/results.ts';
import type { QueryNotes } from '../query/search/read-search.ts';
import type { Answer } from './answer.ts';

/** The rest of a run's failed jobs are only named. */
const EXPLAINED_JOBS = 3;
const LINES_OF_A_MATCH = 3;

interface Selection {
  query?: string;
  since?: string;
  until?: string;
  limit: number;
}

function addReadings(answer: Answer, { readAs, hints = [] }: QueryNotes): void {
  if (readAs) answer.add(`${readAs.message} The query that ran: ${readAs.q}`);
  for (const { message, q } of hints) answer.add(`${message} Try the query: ${q}`);
}

const heading = ({ attributes, key }: Job): string => `Job ${key}: ${jobPath(attributes)}`;

function explanationLines(explanation: Explanation): string[] {
  const { job } = explanation;
  if (!job.failure) return [heading(job), noFailureIn(job)];
  const { summary, excerpt, kind, fingerprint, step, line } = job.failure;
  const commit = job.attributes[FIELDS.sha]?.slice(0, 12);
  const [verdict, ...evidence] = verdictLines(explanation);
  return [
    heading(job),
    `Cause: ${summary}`,
    ...(verdict ? [`Verdict: ${verdict}`] : []),
    ...evidence,
    `Ended ${toMinute(job.end)}${commit ? ` on commit ${commit}` : ''}; kind:${kind} failure:${fingerprint}`,
    ...(step ? [`Step "${step.name}"${line ? `, line ${line}` : ''}`] : []),
    ...(excerpt && excerpt !== summary ? excerpt.split('\n').map((text) => `| ${text}`) : []),
  ];
}

export async function explainFailure(
  connection: Connection,
  { job: target, branch, repo }: { job?: string; branch?: string; repo?: string },
  answer: Answer,
): Promise<void> {
  if (!target && !branch) throw new UsageError('Give job, or else branch.');
  const found = await callApi(connection, 'find', target ? { target } : { branch, repo });
  const failed = found.jobs.filter(({ failure }) => failure);
  if (found.passedSince) answer.add(passedSinceNote(found.passedSince));
  if (failed.length === 0) {
    for (const job of found.jobs) answer.add(`${heading(job)}. ${noFailureIn(job)}`);
    answer.note('No failure is stored for it.');
  }
  for (const { key } of failed.slice(0, EXPLAINED_JOBS))
    if (!answer.isCut) answer.addAll(explanationLines(await callApi(connection, 'explain', { job: key })));
  for (const job of failed.slice(EXPLAINED_JOBS)) answer.add(`${heading(job)}: ${job.failure!.summary}`);
  if (failed.length > 0)
    answer.note(`${plural(failed.length, 'job')} did not pass. read_log shows the lines around a cause.`);
  if (found.partial) answer.note(STILL_INDEXING);
}

export async function listFailures(
  connection: Connection,
  { query, ...rest }: Selection & { sort?: FailureSort },
  answer: Answer,
): Promise<void> {
  const list = await callApi(connection, 'failures', { q: query, ...rest });
  addReadings(answer, list);
  const shown = list.failures.filter((group) =>
    answer.addAll([
      `${plural(group.jobs, 'job')}: ${group.summary}`,
      ...[...groupFacts(group), `Latest job ${group.latestJob}`].map((text) => `  ${text}`),
    ]),
  );
  answer.note(
    `Shown: ${shown.length} of ${plural(list.total, 'distinct failure')}, in ${plural(list.jobs, 'failed job')}.`,
  );
  if (list.partial) answer.note(STILL_INDEXING);
}

export async function searchLogs(
  connection: Connection,
  { query, ...rest }: Selection,
  answer: Answer,
): Promise<void> {
  const page = await callApi(connection, 'search', { q: query, ...rest });
  addReadings(answer, page);
  let lastPlace: string | undefined;
  const shown = page.records.filter(({ job, attributes, time, body }) => {
    const step = attributes[FIELDS.step];
    const place = `${job ? `Job ${job}: ` : ''}${jobPath(attributes)}${step ? `, step "${step}"` : ''}, ${toMinute(time)}`;
    if (place !== lastPlace) answer.add((lastPlace = place));
    const lines = body.split('\n');
    const more = lines.length - LINES_OF_A_MATCH;
    return answer.addAll([
      ...lines
        .slice(0, LINES_OF_A_MATCH)
        .map((text, at) => `${(at === 0 && attributes['github.log.line']) || ''}| ${text}`),
      ...(more > 0 ? [`  [${plural(more, 'more line')} cut]`] : []),
    ]);
  });
  if (page.records.length === 0) return answer.note('Nothing matches.');
  const isAll = shown.length === page.records.length && !page.next;
  answer.note(
    isAll
      ? `That is all: ${plural(shown.length, 'record')}, newest first.`
      : `The list was cut after the newest ${plural(shown.length, 'record')}. More match.`,
  );
}

export async function readLog(
  connection: Connection,
  { job: target, ...place }: { job: string; step?: string; line?: number; before: number; after: number },
  answer: Answer,
): Promise<void> {
  const job = (await callApi(connection, 'find', { target })).jobs[0]!;
  const around = await callApi(connection, 'around', { job: job.key, ...place });
  const lines = around.lines.flatMap(({ line, body }) =>
    body.split('\n').map((text, at) => ({ line: line + at, text })),
  );
  const cause = around.step.id === job.failure?.step?.id ? job.failure.line : undefined;
  const centre = place.line ?? cause ?? lines.at(-1)?.line ?? 0;
  answer.add(`${heading(job)}, step "${around.step.name}"`, -1);
  const shown = lines
    .sort((one, other) => Math.abs(one.line - centre) - Math.abs(other.line - centre))
    .filter(({ line, text }) => answer.add(`${line}| ${text}`, line))
    .map(({ line }) => line)
    .sort((one, other) => one - other);
  if (shown.length === 0) return answer.note('The step has no lines there.');
  const [first, last] = [shown[0]!, shown.at(-1)!];
  const hasEarlier = around.moreBefore || lines.some(({ line }) => line < first);
  const hasLater = around.moreAfter || lines.some(({ line }) => line > last);
  answer.note(
    `Lines ${first} to ${last}. The step has ${hasEarlier ? 'more' : 'none'} before them, and ${hasLater ? 'more' : 'none'} after.`,
  );
}
