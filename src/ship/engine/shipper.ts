import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { log } from '../../common/log.ts';
import { RunnerFolder } from '../folder/runner-folder.ts';
import type { Sink } from '../../export/records/sink.ts';
import type { Mode } from '../folder/job-status.ts';
import { Spool } from '../../export/spool/spool.ts';
import type { Transport } from '../../export/transport/transport.ts';
import type { Rules } from '../../rules/rules.ts';
import { connectDefault, connectNamed, labelSources, loadRules, watchRules } from './connections.ts';
import { Fleet } from './fleet.ts';
import { FolderWatches } from './folder-watches.ts';
import type { JobLabels, LabelSources } from '../../export/records/job-labels.ts';
import { JobWriter, type WriterSetting } from '../../export/records/job-writer.ts';
import { CheckpointStore } from '../checkpoint/checkpoint-store.ts';
import { Checkpointer } from '../checkpoint/checkpointer.ts';
import { Outputs } from '../../export/records/outputs.ts';
import { Scheduler } from './scheduler.ts';
import { DEFAULTS, type ShipperSettings } from './settings.ts';
import { lockState } from '../checkpoint/state-lock.ts';
import { summarize, type Summary } from '../monitor/summary.ts';
import { Counters } from '../../export/encode/counters.ts';

export type { ShipperSettings, Summary };

/** Some volumes give no events, so a running job is polled. The rest is looked at every other tick, or every fourth. */
const POLL_MS = 250;
const FIRST_ROUND_MS = 60;
const LAST_FLUSH_MS = 2000;
const EXIT_MARGIN_MS = 200;

/** Checks the settings, takes the state folder, and starts shipping. A mistake throws a UsageError. */
export async function startShipper(settings: ShipperSettings): Promise<Shipper> {
  const fleet = new Fleet(settings.diag);
  const rules = await loadRules(settings);
  const transports = new Map([...(await connectDefault(settings)), ...(await connectNamed(settings, rules))]);
  const sources = await labelSources(settings);
  fleet.checkPresence(settings.once ?? false);
  const unlock = settings.stateDir === undefined ? undefined : await lockState(settings.stateDir);
  const shipper = new Shipper(settings, fleet, rules, transports, sources);
  const stopWatching = await watchRules(settings, async (next) =>
    shipper.useRules(next, await connectNamed(settings, next)),
  );
  void shipper.finished.then(() => {
    stopWatching();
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
  readonly #poller: NodeJS.Timeout;
  readonly #flushWaiters = new Set<() => void>();
  #watches: FolderWatches | undefined;
  #resolveFinished!: (summary: Summary) => void;
  #newestJob: JobLabels | undefined;
  #mode: Mode;
  /** When to flush what is held, and when to exit, once we are stopping. */
  #deadlines: { flush: number; exit: number } | undefined;
  #isFinished = false;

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
    this.#mode = once ? 'once' : 'following';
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
      afterObserving: (folder) => this.#watches?.update(folder),
      afterRound: () => this.#checkForEnd(),
    });
    this.outputs.connect(transports);
    for (const path of this.#checkpoints.folders) if (!existsSync(path)) this.#scheduler.forget(path);
    this.#discover();
    let ticks = 0;
    this.#poller = setInterval(() => this.#poll(++ticks), POLL_MS);
    this.#scheduler.runSoon();
  }

  get isStopping(): boolean {
    return this.#deadlines !== undefined;
  }

  useRules(rules: Rules, transports: Map<string, Transport>): void {
    if (this.#isFinished) return;
    this.outputs.connect(transports);
    this.#writing.rules = rules;
  }

  useEvents(watch: ConstructorParameters<typeof FolderWatches>[0]): void {
    if (this.#isFinished) return;
    this.#watches = new FolderWatches(watch, (folder, namesChanged) =>
      this.#scheduler.wake(folder, namesChanged),
    );
    this.#wakeAll();
  }

  /** Follows the running jobs to their ends, or until the grace is nearly over, and then delivers what it can. */
  stop(graceMs = this.settings.graceMs): void {
    const exit = Math.min(
      Date.now() + graceMs - Math.min(EXIT_MARGIN_MS, graceMs / 10),
      this.#deadlines?.exit ?? Infinity,
    );
    this.#deadlines = { flush: exit - Math.min(LAST_FLUSH_MS, graceMs / 2), exit };
    for (const outbox of this.outputs.outboxes) outbox.hurry();
    if (!this.settings.once) this.#discover();
    this.#wakeAll();
  }

  /** Does not wait for running jobs. */
  abort(): void {
    this.stop(Math.min(LAST_FLUSH_MS, this.settings.graceMs));
    this.#deadlines!.flush = 0;
  }

  /** Resolves when all that can be read now is delivered, or after `timeoutMs`. */
  flush(timeoutMs: number): Promise<Summary> {
    if (this.#isFinished) return this.finished;
    for (const outbox of this.outputs.outboxes) outbox.hurry();
    this.#wakeAll();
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
    const isRead = (folder: RunnerFolder): boolean =>
      folder.unreadableFiles === 0 && folder.jobs.every((job) => job.caughtUp);
    const allRead =
      !this.#scheduler.hasUnread && this.#scheduler.failing.size === 0 && this.fleet.folders.every(isRead);
    return summarize(
      this.counters,
      [...this.outputs.stats().values()],
      allRead,
      this.#newestJob?.filledFacts ?? {},
    );
  }

  #discover(): void {
    const { once, sinceMs, thisJob, diagnostics = false } = this.settings;
    const options = {
      notBefore: once ? 0 : this.#checkpoints.firstStart - sinceMs,
      newestOnly: thisJob !== undefined,
      diagnostics,
    };
    this.fleet.discover((path) => {
      const sink: Sink = {
        hasRoom: () => this.outputs.batchHasRoom(),
        pageMissed: () => this.counters.missedPages++,
        openJob: (identity) => {
          const writer = new JobWriter(identity, this.#writing, () => this.#scheduler.wake(folder, true));
          if (identity.uid !== undefined) this.#newestJob = writer.labels;
          return writer;
        },
      };
      const folder: RunnerFolder = new RunnerFolder(path, this.#checkpoints.valuesOf(path), sink, options);
      folder.mode = this.#mode;
      this.#scheduler.wake(folder, true);
      return folder;
    });
  }

  #wakeAll(): void {
    for (const folder of this.fleet.folders) this.#scheduler.wake(folder, true);
    this.#scheduler.runSoon();
  }

  #poll(tick: number): void {
    const { once } = this.settings;
    if (tick % 2 === 0 && !once) this.#discover();
    for (const folder of this.fleet.folders) {
      const hasEvents = this.#watches?.covers(folder) && !folder.isHeldUp && !this.#deadlines;
      const isDue = once ? folder.isHeldUp : tick % (hasEvents ? 4 : folder.busy ? 1 : 2) === 0;
      if (!folder.root.exists && !folder.busy) this.#drop(folder);
      else if (isDue) this.#scheduler.wake(folder, !hasEvents);
    }
    if (once || this.#deadlines) this.#scheduler.runSoon();
  }

  #drop(folder: RunnerFolder): void {
    this.#scheduler.forget(folder.path, folder);
    this.#watches?.remove(folder);
    this.fleet.remove(folder);
    log.forget(`folder ${folder.path}`);
  }

  #checkForEnd(): void {
    const { once, thisJob, graceMs } = this.settings;
    const now = Date.now();
    const scheduler = this.#scheduler;
    // Nothing reads our stdout any more.
    if (this.outputs.outboxes.every(({ gone }) => gone)) return this.#finish();
    if (!once && !thisJob && !this.#deadlines && this.#flushWaiters.size === 0) return;
    const folders = this.fleet.folders.filter((folder) => !scheduler.failing.has(folder));
    const isRead = scheduler.isCaughtUp && !folders.some((folder) => folder.isHeldUp);
    const isDelivered = isRead && this.outputs.idle;
    if (isDelivered) for (const done of this.#flushWaiters) done();

    const isIdle = scheduler.isCaughtUp && !folders.some((folder) => folder.busy);
    if (thisJob && isIdle && !this.#deadlines && (this.#newestJob || folders.length === 0))
      return this.stop();
    if (this.#deadlines && this.#mode === 'following' && (isIdle || now >= this.#deadlines.flush)) {
      this.#mode = 'stopping';
      for (const folder of this.fleet.folders) folder.mode = 'stopping';
      scheduler.ignoresBackpressure = true;
      return this.#wakeAll();
    }
    if (this.#mode !== 'following' && isDelivered) return this.#finish();

    const stats = [...this.outputs.stats().values()];
    const isStuck =
      once &&
      now - Math.max(scheduler.lastPumpedAt, ...stats.map(({ lastProgressAt }) => lastProgressAt)) > graceMs;
    if (isStuck || now >= (this.#deadlines?.exit ?? Infinity)) this.#finish();
  }

  #finish(): void {
    this.#isFinished = true;
    clearInterval(this.#poller);
    this.#scheduler.stop();
    const summary = this.summary();
    this.outputs.close();
    this.#checkpointer.close();
    this.outputs.spool.close();
    for (const folder of this.fleet.folders) {
      this.#watches?.remove(folder);
      this.fleet.remove(folder);
    }
    for (const done of this.#flushWaiters) done();
    this.#resolveFinished(summary);
  }
}
