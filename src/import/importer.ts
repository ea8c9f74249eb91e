import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { digestOf } from '../common/ids.ts';
import { log } from '../common/log.ts';
import { plural } from '../common/units.ts';
import { EXPORT_DEFAULTS } from '../export/records/connections.ts';
import type { GitHubSettings } from '../github/credentials.ts';
import { Client } from './api/client.ts';
import { DAY, type Period, startOfDay } from './api/runs.ts';
import { Filters } from './choice/filters.ts';
import { checkHosts, type Target, titleOf } from './choice/targets.ts';
import { type Delivery, Destination, type DestinationSettings } from './destination.ts';
import { Round } from './round.ts';
import { RunImporter, type RunImporterParts } from './run-importer.ts';
import { Status } from './status.ts';

export interface ImportSettings extends DestinationSettings {
  targets: Target[];
  github: GitHubSettings;
  /** Runs that were created before this time, in milliseconds, are left out unless a target names them. */
  sinceMs?: number;
  filters?: Filters;
  /** Look again after this long, until stopped. */
  followEveryMs?: number;
}

export interface ImportSummary
  extends
    Delivery,
    Pick<Status, 'runs' | 'knownRuns' | 'jobs' | 'logs' | 'failures' | 'firstFailure' | 'firstJob'> {
  lines: number;
  errors: number;
  warnings: number;
  /** It was told to stop. */
  wasStopped: boolean;
  /** Every job that was found has been delivered. */
  complete: boolean;
}

const DEFAULT_AGE_MS = 30 * DAY * 1000;
const LAST_FLUSH_MS = 2000;
const WATCH_MS = 250;
/** A run can be re-run for 30 days, and can last for 35. */
const CHANGEABLE_SECONDS = 65 * DAY;
/** Older runs seldom change, so on average their lists get no more requests than this in each poll. */
const OLD_PAGES_PER_POLL = 50;
/** A new run can take a moment to appear in a list. */
const LISTING_LAG_SECONDS = 600;

/** Checks the settings, takes the state folder, and starts importing. A mistake throws a UsageError. */
export async function startImport(settings: ImportSettings): Promise<Importer> {
  checkHosts(settings.targets, settings.github.apiUrl);
  return new Importer(settings, await Destination.open(settings, settings.followEveryMs !== undefined));
}

export class Importer {
  readonly finished: Promise<ImportSummary>;
  readonly #settings: ImportSettings;
  readonly #parts: RunImporterParts;
  readonly #runs: RunImporter;
  readonly #ending = new AbortController();
  #stoppedAt = Infinity;

  constructor(settings: ImportSettings, destination: Destination) {
    const { github, env, filters = new Filters() } = settings;
    const { signal } = this.#ending;
    setMaxListeners(0, signal);
    const client = new Client(github, signal);
    this.#settings = settings;
    this.#parts = { client, destination, filters, status: new Status(), scope: github.apiUrl, env, signal };
    this.#runs = new RunImporter(this.#parts);
    this.finished = this.#run();
  }

  /** Whether it is between two polls. */
  get isIdle(): boolean {
    const { isListing, runs, foundRuns } = this.#parts.status;
    return !isListing && runs === foundRuns;
  }

  describe(): string {
    const { status, destination, client } = this.#parts;
    return status.describe(destination.counters.lines, client.rateLimit.waitMs);
  }

  /** Fetches no more, and gives what has been read a moment to be delivered. */
  stop(): void {
    this.#stoppedAt = Math.min(this.#stoppedAt, performance.now());
    this.#ending.abort();
  }

  async #run(): Promise<ImportSummary> {
    const { destination, status, signal, scope } = this.#parts;
    const { targets, followEveryMs, graceMs = EXPORT_DEFAULTS.graceMs } = this.#settings;
    const since = Math.floor((this.#settings.sinceMs ?? Date.now() - DEFAULT_AGE_MS) / 1000);
    const isStalled = (): boolean => destination.stalledMs > graceMs;
    const watch = setInterval(() => {
      if (destination.isGone || (followEveryMs === undefined && isStalled())) this.#ending.abort();
    }, WATCH_MS);
    try {
      if (followEveryMs === undefined)
        await new Round(this.#parts, this.#runs).run(targets, [{ from: since, to: Infinity }]);
      else await this.#follow(since, followEveryMs);
      const isFetched = !signal.aborted && status.failures === 0;
      if (targets.every(({ runId }) => !runId)) destination.progress.forgetOldRuns(scope, since);
      await destination.flush(() => isStalled() || performance.now() > this.#stoppedAt + LAST_FLUSH_MS);
      const { counters, delivery } = destination;
      const { runs, knownRuns, jobs, logs, failures, firstFailure, firstJob } = status;
      return {
        ...{ runs, knownRuns, jobs, logs, failures, firstFailure, firstJob, ...delivery },
        ...{ lines: counters.lines, errors: counters.errors, warnings: counters.warnings },
        wasStopped: this.#stoppedAt < Infinity,
        complete: isFetched && delivery.undelivered + delivery.dropped === 0,
      };
    } finally {
      clearInterval(watch);
      this.#ending.abort();
      destination.close();
    }
  }

  /** A re-run keeps its run's place in the list, so older runs are listed too. Their pages seldom change. */
  async #follow(since: number, everyMs: number): Promise<void> {
    const { destination, client, status, signal, scope } = this.#parts;
    const { targets } = this.#settings;
    const key = digestOf(...targets.map(titleOf).sort());
    // The runs of the time in which no import was running count too, however long that was.
    let doneUntil = Math.min(since, destination.progress.get(scope, 'followed', key) ?? Infinity);
    const first = doneUntil;
    for (let poll = 0, nextFullPoll = 0; !signal.aborted; poll++) {
      const now = Math.floor(Date.now() / 1000);
      const from = Math.max(first, startOfDay(Math.min(doneUntil, now - CHANGEABLE_SECONDS)));
      const recent = Math.max(from, startOfDay(now - DAY));
      const isFull = poll >= nextFullPoll;
      const periods: Period[] = [{ from: recent, to: Infinity }];
      if (isFull && from < recent) periods.push({ from, to: recent - 1 });
      const [round, jobsBefore] = [new Round(this.#parts, this.#runs), status.jobs];
      await round.run(targets, periods);
      if (signal.aborted) return;
      // A mistake in the settings shows at once. Later the same answers may pass, as when a token is rotated.
      if (poll === 0 && (round.isRefused || round.unknownTargets === targets.length)) return;
      if (isFull) nextFullPoll = poll + Math.ceil(client.forgetUnusedPages() / OLD_PAGES_PER_POLL);
      if (isFull && !round.hasFailed) {
        doneUntil = Math.min(round.oldestUnfinished, now - LISTING_LAG_SECONDS);
        destination.progress.set(scope, 'followed', key, doneUntil);
      }
      if (poll === 0 || status.jobs > jobsBefore)
        log.info(`Read ${plural(status.jobs - jobsBefore, 'job')}. Watching for runs that finish.`);
      await sleep(everyMs, undefined, { signal }).catch(() => undefined);
    }
  }
}
