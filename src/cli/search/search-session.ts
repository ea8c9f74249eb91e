import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '../../common/log.ts';
import { printable } from '../../common/text.ts';
import { plural } from '../../common/units.ts';
import { ApiError, type ApiParameters, callApi, type Connection } from '../../query/api/client.ts';
import { type Needle, needlesOf } from '../../query/highlight.ts';
import { MAX } from '../../query/limits.ts';
import type { FoundRecord } from '../../query/api/results.ts';
import type { Rewrite } from '../../query/search/hints.ts';
import { tryParse } from '../../query/search/parse-search.ts';
import type { QueryNotes } from '../../query/search/read-search.ts';
import type { Output } from './search-output.ts';

const POLL_MS = 500;

export interface Search {
  connection: Connection;
  /** Its `q` is replaced once the server has said how it reads it. */
  selection: ApiParameters & { q: string };
  limit: number;
  /** How many lines to show around each match. */
  context: { before: number; after: number };
  output: Output;
}

function forShell(text: string): string {
  return `'${printable(text).replaceAll("'", "'\\''")}'`;
}

export function offer(hints: Rewrite[] = []): void {
  for (const { q, message } of hints) log.info(`${message} Try: runnertap search ${forShell(q)}`);
}

/** Passes on what the server says of the query, on standard error. */
export function heed(selection: { q: string }, { readAs, hints }: QueryNotes): void {
  if (readAs) {
    log.info(`${readAs.message} Searching for ${forShell(readAs.q)}`);
    selection.q = readAs.q;
  }
  offer(hints);
}

/** The latest matches, oldest first. */
async function latest({
  connection,
  selection,
  limit,
}: Search): Promise<{ records: FoundRecord[]; more: boolean }> {
  const records: FoundRecord[] = [];
  let cursor: string | undefined;
  do {
    const page = await callApi(connection, 'search', {
      ...selection,
      cursor,
      limit: Math.min(MAX.records, limit - records.length),
    });
    if (!cursor) heed(selection, page);
    records.push(...page.records);
    cursor = page.next;
  } while (cursor && records.length < limit);
  return { records: records.reverse(), more: cursor !== undefined };
}

/** As in grep, no line is shown twice, and runs of lines that do not touch are set apart. */
async function showWithContext(
  { connection, context, output }: Search,
  matches: FoundRecord[],
  needles: Needle[],
): Promise<void> {
  const matched = new Set(matches.map(({ uid }) => uid));
  const runOf = new Map<string, FoundRecord[]>();
  const runs: FoundRecord[][] = [];
  for (const match of matches) {
    const asked = { ref: match.ref, lines: Math.max(context.before, context.after) };
    const { before, after } = await callApi(connection, 'context', asked);
    const lines = [
      ...before.slice(Math.max(0, before.length - context.before)),
      match,
      ...after.slice(0, context.after),
    ];
    const run = lines.map(({ uid }) => runOf.get(uid)).find(Boolean) ?? runs[runs.push([]) - 1]!;
    for (const line of lines.filter(({ uid }) => !runOf.has(uid))) {
      runOf.set(line.uid, run);
      run.push(line);
    }
  }
  runs.forEach((run, index) => {
    if (index > 0) output.gap();
    for (const line of run) output.record(line, matched.has(line.uid), needles);
  });
}

async function show(search: Search, records: FoundRecord[]): Promise<void> {
  if (records.length === 0) return;
  const { query } = tryParse(search.selection.q);
  const needles = query ? needlesOf(query) : [];
  if (search.context.before + search.context.after > 0) await showWithContext(search, records, needles);
  else for (const record of records) search.output.record(record, true, needles);
}

/** Resolves to whether anything matched. */
export async function searchOnce(search: Search): Promise<boolean> {
  const { records, more } = await latest(search);
  await show(search, records);
  if (more)
    log.info(`More than ${plural(records.length, 'record')} matched. Raise --limit to see earlier ones.`);
  return records.length > 0;
}

/** Goes on until the connection's signal ends it, and outlasts a restart of the server. */
export async function follow(search: Search): Promise<boolean> {
  const { connection, selection } = search;
  // The cursor is taken first, so that no line falls between the search and the tail.
  let cursor = (await callApi(connection, 'tail', selection)).next;
  const { records } = await latest(search);
  await show(search, records);
  const shown = new Set(records.map(({ uid }) => uid));
  let found = records.length > 0;
  while (!connection.signal?.aborted) {
    try {
      const page = await callApi(connection, 'tail', { ...selection, cursor });
      if (log.forget('server')) log.info('The server answers again.');
      await show(
        search,
        page.records.filter(({ uid }) => !shown.has(uid)),
      );
      found ||= page.records.length > 0;
      cursor = page.next;
      if (page.more) continue;
    } catch (error) {
      if (connection.signal?.aborted) break;
      if (!(error instanceof ApiError && error.passing)) throw error;
      log.warnOnce('server', `${error.message} Trying again.`);
    }
    await sleep(POLL_MS);
  }
  return found;
}
