import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fitsMask, isWhole, type JobFacts } from '../common/job-facts.ts';
import { log } from '../common/log.ts';
import { createClient, type Get } from './client.ts';
import type { GitHubSettings } from './credentials.ts';
import { allows, type ApiJob, factsOf, matchJob } from './match.ts';
import { type Installation, isId, Repositories, type Repository } from './repositories.ts';
import { Trouble, troubleOf } from './trouble.ts';

const PAGE_SIZE = 100;
const MAX_PAGES = 10;
// The second try still ends within the time that lines wait. Only a missing job id is worth a third.
const SECOND_TRY_MS = 1000;
const THIRD_TRY_MS = 5000;

export interface GitHubApi {
  /**
   * The facts to add, or to put in place of masked ones. Never rejects.
   * `isRunning` is for a caller inside the job, and rules out the runner's earlier jobs.
   */
  describe(facts: JobFacts, isRunning?: boolean): Promise<JobFacts>;
  /** What is wrong with the settings and what to do about it, if anything is. */
  check(): Promise<string | undefined>;
  /** Ends all requests and waits. */
  close(): void;
}

async function jobsOfRun(get: Get, repository: Repository, facts: JobFacts): Promise<ApiJob[] | undefined> {
  const { caller, owner, repo } = repository;
  const { runId, runAttempt } = facts;
  const route = '/repos/{owner}/{repo}/actions/runs/{runId}';
  const [path, attempts] = isId(runAttempt)
    ? [`${route}/attempts/{runAttempt}/jobs`, { runAttempt }]
    : [`${route}/jobs`, { filter: 'all' }];
  // By id, since a job can move to the next page between two requests.
  const jobs = new Map<ApiJob['id'], ApiJob>();
  for (let page = 1; page <= MAX_PAGES; page++) {
    const parameters = { owner, repo, runId: runId!, ...attempts, per_page: PAGE_SIZE, page };
    const answer = await get<{ total_count: number; jobs: ApiJob[] }>(caller, path, parameters);
    if (!Array.isArray(answer.jobs))
      throw new Trouble(
        'forbidden',
        "GitHub's API answered something other than a list of jobs. Check its URL.",
      );
    if (answer.total_count > MAX_PAGES * PAGE_SIZE) break;
    for (const job of answer.jobs) jobs.set(job.id, job);
    if (answer.jobs.length === 0 || jobs.size >= answer.total_count) return [...jobs.values()];
  }
  return undefined;
}

async function findJob(
  get: Get,
  repository: Repository,
  facts: JobFacts,
  isRunning: boolean,
): Promise<ApiJob | 'not-yet' | undefined> {
  const { caller, owner, repo } = repository;
  const { jobId, runId, runnerName } = facts;
  if (isId(jobId)) {
    const job = await get<ApiJob>(caller, '/repos/{owner}/{repo}/actions/jobs/{jobId}', {
      owner,
      repo,
      jobId,
    });
    return String(job.id) === jobId && allows(runId, String(job.run_id)) ? job : undefined;
  }
  const jobs = isId(runId) && runnerName ? await jobsOfRun(get, repository, facts) : undefined;
  const candidates = jobs?.filter(({ status }) => !isRunning || status !== 'completed');
  const match = candidates && matchJob(candidates, facts);
  return match === 'ambiguous' ? undefined : match;
}

function unmaskedRepository({ owner, repo }: Repository, { repository, workflowRef }: JobFacts): JobFacts {
  if (isWhole(repository)) return {};
  const added: JobFacts = { repository: `${owner}/${repo}` };
  const [, prefix, rest] = /^(.+?)(\/\.github\/.+)$/.exec(workflowRef ?? '') ?? [];
  if (prefix && fitsMask(prefix, added.repository!)) added.workflowRef = `${added.repository}${rest}`;
  return added;
}

export function createGitHubApi(settings: GitHubSettings): GitHubApi {
  const closing = new AbortController();
  const { signal } = closing;
  setMaxListeners(0, signal);
  const get = createClient(settings, signal);
  const isApp = settings.credential.kind === 'app';
  const repositories = new Repositories(get, isApp);

  /** Adds what it learns to `added`, so that a later failure keeps it. Returns whether the API has caught up. */
  async function ask(facts: JobFacts, isRunning: boolean, added: JobFacts): Promise<boolean> {
    const repository = await repositories.find(facts);
    if (!repository) return true;
    Object.assign(added, unmaskedRepository(repository, facts));
    const job = await findJob(get, repository, facts, isRunning);
    if (job === 'not-yet') return false;
    if (!job) return true;
    for (const kind of ['unreachable', 'credential']) log.forget(`github ${kind}`);
    Object.assign(added, factsOf(job, facts));
    return Boolean(job.runner_name);
  }

  async function describe(facts: JobFacts, isRunning = false): Promise<JobFacts> {
    const added: JobFacts = {};
    const waits = isId(facts.jobId) ? [SECOND_TRY_MS] : [SECOND_TRY_MS, THIRD_TRY_MS];
    for (let tries = 1; !signal.aborted; tries++) {
      try {
        if ((await ask(facts, isRunning, added)) || tries > waits.length) break;
      } catch (error) {
        if (signal.aborted) break;
        const { kind, message } = troubleOf(error, settings.apiUrl);
        if (kind !== 'unreachable' && kind !== 'rate-limit') repositories.forget();
        if (tries > 1 || (kind !== 'unreachable' && kind !== 'not-found')) {
          log.warnOnce(`github ${kind}`, `${message} Lines are shipped with the labels that the logs give.`);
          break;
        }
      }
      await sleep(waits[tries - 1], undefined, { signal }).catch(() => {});
    }
    return added;
  }

  async function check(): Promise<string | undefined> {
    try {
      if (!isApp) await get('self', '/rate_limit');
      else if ((await get<Installation[]>('self', '/app/installations')).length === 0)
        return 'The GitHub App is installed nowhere. Install it on the repositories whose jobs run here.';
      return undefined;
    } catch (error) {
      const { message } = troubleOf(error, settings.apiUrl);
      // GitHub Enterprise Server says so, with a 404, to a good token.
      return /rate limiting is not enabled/i.test(message) ? undefined : message;
    }
  }

  return { describe, check, close: () => closing.abort() };
}
