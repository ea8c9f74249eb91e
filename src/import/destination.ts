// The path that `ship` uses, from a job's writer to the back ends, with the state folder behind it.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { RunContext } from '../common/run-context.ts';
import { Counters } from '../export/encode/counters.ts';
import {
  connectDefault,
  connectNamed,
  EXPORT_DEFAULTS,
  type ExportSettings,
  loadRules,
  watchRules,
} from '../export/records/connections.ts';
import { JobWriter, type WriterSetting } from '../export/records/job-writer.ts';
import { Outputs } from '../export/records/outputs.ts';
import type { JobIdentity, JobSink } from '../export/records/sink.ts';
import { Spool } from '../export/spool/spool.ts';
import { resourceFromEnv } from '../export/transport/settings.ts';
import type { Transport } from '../export/transport/transport.ts';
import { CheckpointStore } from '../ship/checkpoint/checkpoint-store.ts';
import { Checkpointer } from '../ship/checkpoint/checkpointer.ts';
import { lockState } from '../ship/checkpoint/state-lock.ts';
import { SavedProgress } from './saved-progress.ts';

export interface DestinationSettings extends ExportSettings {
  /** The attributes that the action adds to every job. */
  context?: RunContext;
}

/** These count records. */
export interface Delivery {
  delivered: number;
  undelivered: number;
  dropped: number;
  /** Why an output is failing. */
  failure?: string;
}

const TICK_MS = 200;

export class Destination {
  readonly counters = new Counters();
  readonly progress: SavedProgress;
  /** The folder for logs that are not yet sent. */
  readonly downloads: string;
  readonly #outputs: Outputs;
  readonly #checkpointer: Checkpointer;
  readonly #writing: WriterSetting;
  readonly #ticker = setInterval(() => this.#tick(), TICK_MS);
  readonly #cleanUps: (() => void)[] = [];
  readonly #waiting = new Set<() => void>();
  /** When each output last had nothing to deliver. */
  readonly #idleAt = new WeakMap<object, number>();

  /** Checks the settings, and takes the state folder. A mistake throws a UsageError. */
  static async open(settings: DestinationSettings, followsRules: boolean): Promise<Destination> {
    const rules = await loadRules(settings);
    const transports = new Map([
      ...(await connectDefault(settings)),
      ...(await connectNamed(settings, rules)),
    ]);
    // The store goes by this attribute to merge a job with the copy that its runner shipped.
    const resource = { ...resourceFromEnv(settings.env), 'runnertap.source': 'import' };
    const sources = { resource, ownContext: settings.context };
    // A shipper forgets whatever in its state is no runner's folder, so ours lies beside that.
    const stateDir = settings.stateDir && join(settings.stateDir, 'import');
    const unlock = stateDir && (await lockState(stateDir));
    const destination = new Destination({ ...settings, stateDir }, { rules, sources }, transports);
    if (unlock) destination.#cleanUps.push(unlock);
    if (!followsRules) return destination;
    const stopWatching = await watchRules(settings, async (next) => {
      destination.#outputs.connect(await connectNamed(settings, next));
      destination.#writing.rules = next;
    });
    destination.#cleanUps.push(stopWatching);
    return destination;
  }

  private constructor(
    { stateDir, traces = false, spoolLimitBytes = EXPORT_DEFAULTS.spoolLimitBytes }: ExportSettings,
    labelling: Pick<WriterSetting, 'rules' | 'sources'>,
    transports: Map<string, Transport>,
  ) {
    this.downloads = stateDir ? join(stateDir, 'logs') : mkdtempSync(join(tmpdir(), 'runnertap-import-'));
    mkdirSync(this.downloads, { recursive: true, mode: 0o700 });
    if (!stateDir) this.#cleanUps.push(() => rmSync(this.downloads, { recursive: true, force: true }));
    const checkpoints = new CheckpointStore(stateDir);
    this.progress = new SavedProgress(checkpoints);
    this.#checkpointer = new Checkpointer(checkpoints);
    const spool = new Spool({ folder: stateDir && join(stateDir, 'spool'), limitBytes: spoolLimitBytes });
    this.#outputs = new Outputs(spool, this.#checkpointer, () => this.#wake());
    this.#writing = { ...labelling, outputs: this.#outputs, counters: this.counters, traces };
    this.#outputs.connect(transports);
  }

  /** Nothing takes records any more, as when stdout's reader has ended. */
  get isGone(): boolean {
    return this.#outputs.outboxes.every(({ gone }) => gone);
  }

  /** For how long an output has had records, and has delivered none. */
  get stalledMs(): number {
    const now = performance.now();
    const since = this.#outputs.outboxes.map((outbox) =>
      outbox.idle ? now : Math.max(outbox.stats().lastProgressAt, this.#idleAt.get(outbox) ?? 0),
    );
    return now - Math.min(...since);
  }

  get delivery(): Delivery {
    const all: Delivery = { delivered: 0, undelivered: 0, dropped: 0 };
    for (const { delivered, undelivered, dropped, failure } of this.#outputs.stats().values()) {
      all.delivered += delivered;
      all.undelivered += undelivered;
      for (const count of Object.values(dropped)) all.dropped += count;
      all.failure ??= failure;
    }
    return all;
  }

  openJob(identity: JobIdentity): JobSink {
    return new JobWriter(identity, this.#writing, () => undefined);
  }

  /** Calls `write` once the batches have room. GitHub keeps the logs, so they wait there rather than fill the spool. */
  async whenRoom(signal: AbortSignal, write: () => void): Promise<void> {
    for (;;) {
      signal.throwIfAborted();
      if (!this.#outputs.batchHasRoom() && this.#mayPost) this.#seal();
      if (this.#outputs.batchHasRoom()) return write();
      await this.#nextChange();
    }
  }

  /** Posts what has been written, and waits until it is delivered, or until `givesUp`. */
  async flush(givesUp: () => boolean): Promise<void> {
    this.#seal();
    for (const outbox of this.#outputs.outboxes) outbox.hurry();
    while (!this.#outputs.idle && !this.isGone && !givesUp()) await this.#nextChange();
  }

  /** What is undelivered stays in the spool. */
  close(): void {
    clearInterval(this.#ticker);
    this.#seal();
    this.#outputs.close();
    this.#checkpointer.close();
    this.#outputs.spool.close();
    for (const cleanUp of this.#cleanUps) cleanUp();
  }

  get #mayPost(): boolean {
    const isBehind = this.#outputs.outboxes.some(({ isSpooling, idle }) => isSpooling && !idle);
    return !isBehind && this.#outputs.hasRoom() && !this.#outputs.spool.full;
  }

  #nextChange(): Promise<void> {
    return new Promise((resolve) => this.#waiting.add(resolve));
  }

  #wake(): void {
    for (const resolve of this.#waiting) resolve();
    this.#waiting.clear();
  }

  #tick(): void {
    for (const outbox of this.#outputs.outboxes) if (outbox.idle) this.#idleAt.set(outbox, performance.now());
    if (this.#mayPost) this.#seal();
    this.#wake();
  }

  #seal(): void {
    const changes = this.progress.takeChanges();
    if (changes.size === 0 && !this.#outputs.hasUnsealed) return;
    this.#outputs.seal();
    this.#checkpointer.mark(changes);
  }
}
