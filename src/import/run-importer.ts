import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { digestOf } from '../common/ids.ts';
import { log } from '../common/log.ts';
import { plural } from '../common/units.ts';
import { Trouble } from '../github/trouble.ts';
import type { Client } from './api/client.ts';
import { downloadLog, type LogState } from './api/download.ts';
import { createdAt, listJobs, WorkflowNames } from './api/runs.ts';
import type { Job, Run, Source } from './api/shapes.ts';
import { jobsThatRan } from './choice/attempts.ts';
import type { Filters } from './choice/filters.ts';
import { type Target, titleOf } from './choice/targets.ts';
import type { Destination } from './destination.ts';
import { finishedJob } from './job-facts.ts';
import { type Position, sendJob } from './job-sender.ts';
import { LogFile } from './log/log-file.ts';
import type { SavedRun } from './saved-progress.ts';
import type { Status } from './status.ts';

export interface RunImporterParts {
  client: Client;
  destination: Destination;
  filters: Filters;
  status: Status;
  /** Names this GitHub in the saved progress. */
  scope: string;
  env: NodeJS.ProcessEnv;
  signal: AbortSignal;
}

/** Runs `work`, and reports a failure as that of `what`. Resolves to whether it was done. */
export type Attempt = (what: string, work: () => Promise<unknown>) => Promise<boolean>;

const JOBS_AT_ONCE = 16;
/** A log can appear a moment after its job's end. */
const LATE_LOG_WAITS_MS = [1000, 3000, 6000];
const LATE_LOG_MS = 60_000;

const lastAttemptOf = (run: Run): number => run.run_attempt ?? 1;
const lastFinishedAttemptOf = (run: Run): number => lastAttemptOf(run) - (run.status === 'completed' ? 0 : 1);

/** Sends those jobs of a run that are wanted, and have not been sent. */
export class RunImporter {
  readonly #parts: RunImporterParts;
  readonly #workflows: WorkflowNames;
  readonly #inTurn = pLimit(JOBS_AT_ONCE);

  constructor(parts: RunImporterParts) {
    this.#parts = parts;
    this.#workflows = new WorkflowNames(parts.client);
  }

  /** Whether a listed run may have jobs to send. It takes no request. */
  hasNews(run: Run): boolean {
    const [attempt = 0, filters = this.#parts.filters.ofJobs] = this.#saved(run).whole ?? [];
    return lastFinishedAttemptOf(run) > (filters === this.#parts.filters.ofJobs ? attempt : 0);
  }

  /** Of a run that `target` names, it also takes the finished jobs of an attempt that still runs. */
  async import(source: Source, run: Run, target: Target, attempt: Attempt): Promise<void> {
    const { client, filters, status } = this.#parts;
    const workflow = await this.#workflows.of(source, run);
    if (!filters.takesRun(run, workflow)) return;
    const lastAttempt = target.runId ? lastAttemptOf(run) : lastFinishedAttemptOf(run);
    const all = jobsThatRan(await listJobs(client, source, run, lastAttempt), target);
    if (all.length === 0 && (target.jobId || target.attempt))
      throw new Trouble('not-found', `The run has no such ${target.jobId ? 'job' : 'attempt'}.`);
    const finished = all.filter((job) => job.status === 'completed');
    if (target.runId && finished.length < all.length)
      log.warnOnce(
        `running ${run.id}`,
        `Leaving out ${plural(all.length - finished.length, 'unfinished job')} of ${titleOf(target)}.`,
      );
    const wanted = finished.filter((job) => filters.takesJob(job));
    const unsent = wanted.filter((job) => !this.#saved(run).sent.includes(String(job.id)));
    if (wanted.length > 0 && unsent.length === 0) status.knownRuns++;
    const results = await Promise.all(
      unsent.map((job) =>
        this.#inTurn(() =>
          attempt(`job ${job.id} of ${source.full_name}`, () => this.#importJob(source, run, workflow, job)),
        ),
      ),
    );
    const isWhole =
      finished.length === all.length && !results.includes(false) && !target.jobId && !target.attempt;
    if (isWhole) this.#save(run, { whole: [lastFinishedAttemptOf(run), filters.ofJobs] });
  }

  #saved(run: Run): SavedRun {
    const { destination, scope } = this.#parts;
    return (
      destination.progress.get(scope, 'run', String(run.id)) ?? { created: createdAt(run) || 0, sent: [] }
    );
  }

  #save(run: Run, change: Partial<SavedRun>): void {
    const { destination, scope } = this.#parts;
    destination.progress.set(scope, 'run', String(run.id), { ...this.#saved(run), ...change });
  }

  async #importJob(source: Source, run: Run, workflow: string | undefined, apiJob: Job): Promise<void> {
    const { destination, scope, status, signal } = this.#parts;
    const { progress } = destination;
    const id = String(apiJob.id);
    const job = finishedJob(source, run, workflow, apiJob);
    const uid = digestOf('import', job.facts.serverUrl ?? '', job.facts.runId!, id);
    const path = join(destination.downloads, `${id.replace(/\D/g, '')}-${uid}.log`);
    const state = await this.#download(source, apiJob, path);
    if (state === 'missing' && apiJob.runner_name && apiJob.run_attempt! > lastFinishedAttemptOf(run))
      throw new Trouble('not-found', 'GitHub has no log of it yet. Import it when its run has finished.');
    const onProgress = (position: Position | 'sent'): void => {
      progress.set(scope, 'job', id, position === 'sent' ? undefined : position);
      if (position === 'sent') this.#save(run, { sent: [...this.#saved(run).sent, id] });
    };
    const file = state === 'downloaded' ? new LogFile(path) : undefined;
    try {
      await sendJob(
        { uid, job, log: file, resumeAt: progress.get(scope, 'job', id), onProgress },
        destination,
        signal,
      );
    } finally {
      file?.close();
    }
    rmSync(path, { force: true });
    status.jobs++;
    if (!status.firstJob || job.outcome.start < status.firstJob.outcome.start) status.firstJob = job;
    if (state !== 'downloaded') status.logs[state]++;
  }

  async #download({ caller, owner, repo }: Source, job: Job, path: string): Promise<LogState> {
    const { client, env, signal } = this.#parts;
    const route = '/repos/{owner}/{repo}/actions/jobs/{jobId}/logs';
    const locate = (): Promise<string> => client.locate(caller, route, { owner, repo, jobId: job.id });
    const hasJustEnded =
      Boolean(job.steps?.at(-1)?.completed_at) &&
      Date.now() - Date.parse(job.completed_at ?? '') < LATE_LOG_MS;
    for (const waitMs of hasJustEnded ? LATE_LOG_WAITS_MS : []) {
      const state = await downloadLog({ locate, path, env, signal });
      if (state !== 'missing') return state;
      await sleep(waitMs, undefined, { signal });
    }
    return downloadLog({ locate, path, env, signal });
  }
}
