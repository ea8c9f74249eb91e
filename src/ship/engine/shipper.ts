import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { FirstLogs } from '../folder/executions.ts';
import { RunnerFolder } from '../folder/runner-folder.ts';
import type { Sink } from '../../export/records/sink.ts';
import { Spool } from '../../export/spool/spool.ts';
import type { Transport } from '../../export/transport/transport.ts';
import type { Rules } from '../../rules/rules.ts';
import { connectDefault, connectNamed, loadRules, watchRules } from '../../export/records/connections.ts';
import { labelSources } from './label-sources.ts';
import { Fleet } from './fleet.ts';
import { FolderFollower, type WatchFolder } from './folder-follower.ts';
import {
  afterAbort,
  afterRound,
  afterStop,
  isStopping,
  type Lifecycle,
  type Observation,
} from './lifecycle.ts';
import type { LabelSources } from '../../export/records/job-labels.ts';
import { JobWriter, type WriterSetting } from '../../export/records/job-writer.ts';
import { CheckpointStore } from '../checkpoint/checkpoint-store.ts';
import { Checkpointer } from '../checkpoint/checkpointer.ts';
import { Outputs } from '../../export/records/outputs.ts';
import { Scheduler } from './scheduler.ts';
import { DEFAULTS, type ShipperSettings } from './settings.ts';
import { lockState } from '../checkpoint/state-lock.ts';
import { type Reading, summarize, type Summary } from '../monitor/summary.ts';
import { Counters } from '../../export/encode/counters.ts';

export type { ShipperSettings, Summary };

const FIRST_ROUND_MS = 60;

/** Checks the settings, takes the state folder, and starts shipping. A mistake throws a UsageError. */
export async function startShipper(settings: ShipperSettings): Promise<Shipper> {
  const fleet = new Fleet(settings.diag);
  const rules = await loadRules(settings);
  const transports = new Map([...(await connectDefault(settings)), ...(await connectNamed(settings, rules))]);
  const sources = await labelSources(settings);
  fleet.checkPresence(settings.once ?? false);
  const unlock = settings.stateDir === undefined ? undefined : await lockState(settings.stateDir);
  const shipper = new Shipper(settings, fleet, rules, transports, sources);
  const useRules = async (next: Rules): Promise<void> =>
    shipper.useRules(next, await connectNamed(settings, next));
  // The action's rules file lies in the workspace, where a later checkout may replace it.
  const stopWatching = settings.once || settings.thisJob ? undefined : await watchRules(settings, useRules);
  void shipper.finished.then(() => {
    stopWatching?.();
    sources.github?.close();
    sources.pods?.close();
    unlock?.();
  });
  // What is already there goes out before chokidar takes its time to load.
  const loadEvents = async (): Promise<void> =>
    shipper.useEvents((await import('../tail/watch.ts')).watchFolder);
  if (!settings.once) setTimeout(() => void loadEvents(), FIRST_ROUND_MS).unref();
  return shipper;
}

/** Follows folders until it is told to stop, or its work is done. */
export class Shipper {
  readonly finished: Promise<Summary>;
  readonly counters = new Counters();
  readonly outputs: Outputs;
  readonly fleet: Fleet;
  readonly settings: ShipperSettings & typeof DEFAULTS;
  readonly #checkpoints: CheckpointStore;
  readonly #checkpointer: Checkpointer;
  readonly #scheduler: Scheduler;
  readonly #writing: WriterSetting;
  readonly #follower: FolderFollower;
  readonly #firstLogs: FirstLogs = new Map();
  readonly #flushWaiters = new Set<() => void>();
  #resolveFinished!: (summary: Summary) => void;
  #newestJob: JobWriter | undefined;
  #state: Lifecycle;
  #progress = { mark: '', at: 0 };

  constructor(
    settings: ShipperSettings,
    fleet: Fleet,
    rules: Rules,
    transports: Map<string, Transport>,
    sources: LabelSources,
  ) {
    const { stateDir, once, sinceMs, graceMs, spoolLimitBytes } = settings;
    this.settings = {
      ...settings,
      sinceMs: sinceMs ?? DEFAULTS.sinceMs,
      graceMs: graceMs ?? DEFAULTS.graceMs,
      spoolLimitBytes: spoolLimitBytes ?? DEFAULTS.spoolLimitBytes,
    };
    this.fleet = fleet;
    this.finished = new Promise((resolve) => (this.#resolveFinished = resolve));
    this.#state = once ? { name: 'once', exitAt: Infinity } : { name: 'following' };
    this.#checkpoints = new CheckpointStore(stateDir);
    this.#checkpointer = new Checkpointer(this.#checkpoints);
    const spool = new Spool({
      folder: stateDir && join(stateDir, 'spool'),
      limitBytes: this.settings.spoolLimitBytes,
    });
    this.outputs = new Outputs(spool, this.#checkpointer, () => this.#scheduler.runSoon());
    this.#writing = {
      sources,
      outputs: this.outputs,
      counters: this.counters,
      traces: settings.traces ?? false,
      rules,
    };
    this.#scheduler = new Scheduler({
      outputs: this.outputs,
      checkpoints: this.#checkpoints,
      checkpointer: this.#checkpointer,
      isShared: () => fleet.folders.length > 1,
      afterObserving: (folder) => this.#follower.updateWatch(folder),
      afterRound: () => this.#afterRound(),
    });
    this.outputs.connect(transports);
    for (const path of this.#checkpoints.folders) if (!existsSync(path)) this.#scheduler.forget(path);
    this.#follower = new FolderFollower({
      fleet,
      scheduler: this.#scheduler,
      mode: once ? 'once' : 'following',
      open: (path) => this.#openFolder(path),
      isStopping: () => this.isStopping,
    });
    this.#scheduler.runSoon();
  }

  get isStopping(): boolean {
    return isStopping(this.#state);
  }

  useRules(rules: Rules, transports: Map<string, Transport>): void {
    if (this.#state.name === 'finished') return;
    this.outputs.connect(transports);
    this.#writing.rules = rules;
  }

  useEvents(watch: WatchFolder): void {
    if (this.#state.name !== 'finished') this.#follower.useEvents(watch);
  }

  /** Follows the running jobs to their ends, or until the grace is nearly over, and then delivers what it can. */
  stop(graceMs = this.settings.graceMs): void {
    this.#enter(afterStop(this.#state, performance.now(), graceMs));
  }

  /** Does not wait for running jobs. */
  abort(): void {
    this.#enter(afterAbort(this.#state, performance.now(), this.settings.graceMs));
  }

  /** Resolves when all that can be read now is delivered, or after `timeoutMs`. */
  flush(timeoutMs: number): Promise<Summary> {
    if (this.#state.name === 'finished') return this.finished;
    this.#hurry();
    return new Promise((resolve) => {
      const done = (): void => {
        clearTimeout(timer);
        this.#flushWaiters.delete(done);
        resolve(this.summary());
      };
      const timer = setTimeout(done, timeoutMs);
      this.#flushWaiters.add(done);
    });
  }

  summary(): Summary {
    const stats = [...this.outputs.stats().values()];
    const job = { facts: this.#newestJob?.labels.filledFacts ?? {}, failedStep: this.#newestJob?.failure };
    return summarize(this.counters, stats, this.#reading(), job);
  }

  #reading(): Reading {
    const { folders } = this.fleet;
    if (this.#scheduler.failing.size > 0 || folders.some((folder) => folder.unreadableFiles > 0))
      return 'failing';
    if (this.#scheduler.hasUnread) return 'behind';
    const lagging = folders.filter(({ jobs }) => jobs.some((job) => !job.caughtUp));
    if (lagging.length === 0) return 'done';
    return lagging.some((folder) => folder.isHeldUp) ? 'behind' : 'awaiting-runner';
  }

  #openFolder(path: string): RunnerFolder {
    const { once, sinceMs, thisJob, diagnostics = false } = this.settings;
    const options = {
      notBefore: once || thisJob ? 0 : this.#checkpoints.firstStart - sinceMs,
      newestOnly: thisJob !== undefined,
      workerLog: thisJob?.workerLog,
      keptPages: thisJob?.keptPages,
      firstLogs: this.#firstLogs,
      preview: this.settings.preview,
      diagnostics,
    };
    const sink: Sink = {
      hasRoom: () => this.outputs.batchHasRoom(),
      pageMissed: () => this.counters.missedPages++,
      openJob: (identity) => {
        const writer = new JobWriter(identity, this.#writing, () => this.#scheduler.wake(folder, true));
        if (identity.uid !== undefined) this.#newestJob = writer;
        return writer;
      },
    };
    const folder: RunnerFolder = new RunnerFolder(path, this.#checkpoints.valuesOf(path), sink, options);
    for (const file of this.settings.heldPages?.(path) ?? []) folder.inventory.adopt(file);
    return folder;
  }

  #hurry(): void {
    for (const outbox of this.outputs.outboxes) outbox.hurry();
    this.#follower.wakeAll();
  }

  #afterRound(): void {
    const seen = this.#observe();
    if (seen.isDelivered) for (const done of this.#flushWaiters) done();
    this.#enter(afterRound(this.#state, seen));
  }

  #observe(): Observation {
    const { once, thisJob, graceMs } = this.settings;
    const { isCaughtUp, failing } = this.#scheduler;
    const folders = this.fleet.folders.filter((folder) => !failing.has(folder));
    const isIdle = isCaughtUp && !folders.some((folder) => folder.busy);
    const now = performance.now();
    if (once) this.#noteProgress(now);
    return {
      now,
      graceMs,
      outputsAreGone: this.outputs.outboxes.every(({ gone }) => gone),
      isDelivered: isCaughtUp && this.outputs.idle && !folders.some((folder) => folder.isHeldUp),
      isIdle,
      ownJobIsOver:
        thisJob !== undefined && isIdle && (this.#newestJob !== undefined || folders.length === 0),
      progressAt: this.#progress.at,
    };
  }

  /** Goes by whether the reader's and the outputs' times have changed, so their clock does not matter. */
  #noteProgress(now: number): void {
    const sent = [...this.outputs.stats().values()].map(({ lastProgressAt }) => lastProgressAt);
    const mark = [this.#scheduler.lastPumpedAt, ...sent].join();
    if (mark !== this.#progress.mark) this.#progress = { mark, at: now };
  }

  #enter(next: Lifecycle): void {
    const previous = this.#state;
    if (next === previous) return;
    this.#state = next;
    if (next.name === 'finished') return this.#finish();
    if (next.name !== 'flushing' || previous.name === 'flushing') return this.#hurry();
    this.#follower.setMode('stopping');
    this.#scheduler.ignoresBackpressure = true;
    this.#follower.wakeAll();
  }

  #finish(): void {
    this.#scheduler.stop();
    const summary = this.summary();
    this.outputs.close();
    this.#checkpointer.close();
    this.outputs.spool.close();
    for (const done of this.#flushWaiters) done();
    this.#follower.close();
    this.#resolveFinished(summary);
  }
}
