import pLimit from 'p-limit';
import { codeOf } from '../common/errors.ts';
import { causeOf } from '../common/files.ts';
import { log } from '../common/log.ts';
import { Trouble } from '../github/trouble.ts';
import { repositoriesOf } from './api/repositories.ts';
import { createdAt, getRun, listRuns, type Period } from './api/runs.ts';
import type { Run, Source } from './api/shapes.ts';
import { type Target, titleOf } from './choice/targets.ts';
import type { Attempt, RunImporter, RunImporterParts } from './run-importer.ts';

const LISTS_AT_ONCE = 4;
const RUNS_AT_ONCE = 16;
/** After so many failures in a row, GitHub is taken to be down, and the rest is not tried. */
const MAX_FAILURES_IN_A_ROW = 32;

/** One look at GitHub: it lists the targets' runs, and imports what is new while the listing goes on. */
export class Round {
  /** Something could not be fetched. */
  hasFailed = false;
  /** GitHub does not take the credential. */
  isRefused = false;
  /** How many targets GitHub says are not there, or not ours to read. */
  unknownTargets = 0;
  /** When the oldest run that has not finished was created. */
  oldestUnfinished = Infinity;
  readonly #parts: RunImporterParts;
  readonly #importer: RunImporter;
  readonly #lists = pLimit(LISTS_AT_ONCE);
  readonly #runs = pLimit(RUNS_AT_ONCE);
  /** The work on each run so far. Several targets can name one run, and then take turns. */
  readonly #work = new Map<Run['id'], Promise<unknown>>();
  readonly #listed = new Set<Run['id']>();
  #failuresInARow = 0;
  #jobsAtLastFailure = 0;

  constructor(parts: RunImporterParts, importer: RunImporter) {
    this.#parts = parts;
    this.#importer = importer;
  }

  async run(targets: Target[], periods: Period[]): Promise<void> {
    const { status } = this.#parts;
    status.startRound();
    status.isListing = true;
    await Promise.all(targets.map((target) => this.#listTarget(target, periods)));
    status.isListing = false;
    await Promise.all(this.#work.values());
  }

  async #listTarget(target: Target, periods: Period[]): Promise<void> {
    const { client } = this.#parts;
    const list: Attempt = (what, work) => this.#lists(() => this.#attempt(what, work));
    let sources: Source[] = [];
    await list(titleOf(target), async () => {
      sources = await repositoriesOf(client, target).catch((trouble: Trouble) => {
        if (trouble.kind !== 'unreachable') this.unknownTargets++;
        throw trouble;
      });
    });
    await Promise.all(
      sources.map((source) =>
        list(titleOf({ ...target, ...source }), async () => {
          if (target.runId) this.#add(source, await getRun(client, source, target.runId), target);
          else for (const period of periods) await this.#listPeriod(source, period, target);
        }),
      ),
    );
  }

  async #listPeriod(source: Source, period: Period, target: Target): Promise<void> {
    const { client, filters, status } = this.#parts;
    for await (const runs of listRuns(client, source, period, filters.onlyBranch)) {
      for (const run of runs) {
        if (this.#listed.has(run.id) || createdAt(run) < period.from) continue;
        this.#listed.add(run.id);
        if (run.status !== 'completed')
          this.oldestUnfinished = Math.min(this.oldestUnfinished, createdAt(run));
        if (this.#importer.hasNews(run)) this.#add(source, run, target);
        else if (run.status === 'completed') status.knownRuns++;
      }
    }
  }

  #add(source: Source, run: Run, target: Target): void {
    const { status } = this.#parts;
    const importRun = async (): Promise<void> => {
      const what = titleOf({ ...target, ...source, runId: String(run.id) });
      await this.#attempt(what, () => this.#importer.import(source, run, target, this.#attempt));
      if (!this.#parts.signal.aborted) status.runs++;
    };
    status.foundRuns++;
    const before = this.#work.get(run.id);
    this.#work.set(run.id, before ? before.then(() => this.#runs(importRun)) : this.#runs(importRun));
  }

  #noteOutage(): void {
    const { jobs } = this.#parts.status;
    this.#failuresInARow = jobs === this.#jobsAtLastFailure ? this.#failuresInARow + 1 : 1;
    this.#jobsAtLastFailure = jobs;
  }

  readonly #attempt: Attempt = async (what, work) => {
    const { signal, status } = this.#parts;
    const isOver = (): boolean =>
      signal.aborted || this.isRefused || this.#failuresInARow >= MAX_FAILURES_IN_A_ROW;
    if (isOver()) return false;
    try {
      await work();
      log.forget(`import ${what}`);
      return true;
    } catch (error) {
      if (isOver()) return false;
      if (!(error instanceof Trouble) && !codeOf(error)) throw error;
      const kind = error instanceof Trouble ? error.kind : undefined;
      this.hasFailed = true;
      this.isRefused = kind === 'credential';
      if (kind === 'unreachable') this.#noteOutage();
      const message = `Cannot import ${what}. ${error instanceof Trouble ? error.message : `${causeOf(error)}.`}`;
      status.failures++;
      status.firstFailure ??= message;
      log.warnOnce(`import ${what}`, message);
      return false;
    }
  };
}
