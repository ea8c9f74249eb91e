import { isNotFound } from '../../github/trouble.ts';
import type { Client } from './client.ts';
import type { Job, Run, Source } from './shapes.ts';

/** When runs were created, in seconds since 1970. Both ends count, and `to` may be infinite. */
export interface Period {
  from: number;
  to: number;
}

export const DAY = 86_400;
/** A list of runs that has any filter ends after so many. */
const MAX_FILTERED_RUNS = 1000;
const RUNS = '/repos/{owner}/{repo}/actions/runs';

export const createdAt = (run: Run): number => Date.parse(run.created_at) / 1000;
export const startOfDay = (time: number): number => Math.floor(time / DAY) * DAY;
const iso = (time: number): string => `${new Date(time * 1000).toISOString().slice(0, 19)}Z`;

/** The list without a filter has no end, but starts at the newest run. */
async function runsOfOneSecond(
  client: Client,
  { caller, owner, repo }: Source,
  time: number,
): Promise<Run[]> {
  const runs: Run[] = [];
  for await (const { items } of client.pages<Run>(caller, RUNS, { owner, repo })) {
    runs.push(...items.filter((run) => createdAt(run) === time));
    if (items.every((run) => createdAt(run) < time)) break;
  }
  return runs;
}

/** Yields a period's runs, newest first, in parts. A period that has too many for one list is halved. */
export async function* listRuns(
  client: Client,
  source: Source,
  { from, to }: Period,
  branch?: string,
): AsyncGenerator<Run[]> {
  const { caller, owner, repo } = source;
  const created = to === Infinity ? `>=${iso(from)}` : `${iso(from)}..${iso(to)}`;
  let listed = 0;
  let isCut = false;
  for await (const { items, total = 0 } of client.pages<Run>(caller, RUNS, {
    owner,
    repo,
    created,
    branch,
  })) {
    listed += items.length;
    isCut = total > MAX_FILTERED_RUNS || listed >= MAX_FILTERED_RUNS;
    yield items;
    if (isCut) break;
  }
  if (!isCut) return;
  // The halves are the same all day, so that polling asks for the same pages again.
  const last = Math.min(to, startOfDay(Date.now() / 1000) + DAY);
  if (from >= last) return yield await runsOfOneSecond(client, source, from);
  const middle = Math.floor((from + last) / 2);
  yield* listRuns(client, source, { from: middle + 1, to }, branch);
  yield* listRuns(client, source, { from, to: middle }, branch);
}

export function getRun(client: Client, { caller, owner, repo }: Source, runId: string): Promise<Run> {
  return client.get(caller, `${RUNS}/{runId}`, { owner, repo, runId });
}

/** The jobs of a run's attempts up to `lastAttempt`, oldest attempt first. Each has its `run_attempt`. */
export async function listJobs(
  client: Client,
  { caller, owner, repo }: Source,
  run: Run,
  lastAttempt: number,
): Promise<Job[]> {
  const query = { owner, repo, runId: run.id };
  const jobs: Job[] = [];
  try {
    for (let attempt = 1; attempt <= lastAttempt; attempt++) {
      const listed = await client.list<Job>(caller, `${RUNS}/{runId}/attempts/{attempt}/jobs`, {
        ...query,
        attempt,
      });
      jobs.push(...listed.map((job) => ({ ...job, run_attempt: job.run_attempt ?? attempt })));
    }
    return jobs;
  } catch (error) {
    if (!isNotFound(error)) throw error;
  }
  // GitHub has no record of some attempts, and older servers have no route for them.
  return (await client.list<Job>(caller, `${RUNS}/{runId}/jobs`, { ...query, filter: 'all' }))
    .map((job) => ({ ...job, run_attempt: job.run_attempt ?? 1 }))
    .filter((job) => job.run_attempt <= lastAttempt)
    .sort((one, other) => one.run_attempt - other.run_attempt);
}

/** A workflow's `run-name` takes the place of its name in a run, and only the workflow itself still tells that. */
export class WorkflowNames {
  readonly #client: Client;
  readonly #names = new Map<Run['id'], Promise<string | undefined>>();

  constructor(client: Client) {
    this.#client = client;
  }

  async of(
    { caller, owner, repo }: Source,
    { name, display_title, workflow_id: id }: Run,
  ): Promise<string | undefined> {
    if (!id || name !== display_title) return name ?? undefined;
    const lookUp = async (): Promise<string | undefined> => {
      try {
        const route = '/repos/{owner}/{repo}/actions/workflows/{id}';
        return (await this.#client.get<{ name: string }>(caller, route, { owner, repo, id })).name;
      } catch (error) {
        if (isNotFound(error)) return undefined;
        this.#names.delete(id);
        throw error;
      }
    };
    if (!this.#names.has(id)) this.#names.set(id, lookUp());
    return (await this.#names.get(id)) ?? name ?? undefined;
  }
}
