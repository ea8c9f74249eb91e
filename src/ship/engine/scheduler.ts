// One round: observe the folders that may have changed; pump them in turn, a batch at most each; post the batches;
// and mark the progress that those stand for.
import { codeOf, messageOf } from '../../common/errors.ts';
import { causeOf } from '../../common/files.ts';
import { log } from '../../common/log.ts';
import type { RunnerFolder } from '../folder/runner-folder.ts';
import type { Entry, CheckpointStore } from '../checkpoint/checkpoint-store.ts';
import type { Checkpointer } from '../checkpoint/checkpointer.ts';
import type { Outputs } from '../../export/records/outputs.ts';
import { SlowTurns } from './slow-turns.ts';

/** Writes come in bursts. Waiting this long for the rest of one makes fewer, larger requests. */
const GATHER_MS = 25;
const ROUND_MS = 40;
const MAX_UNSEALED_MS = 50;
/** In an outage each request becomes a file, so they are kept few. */
const MAX_UNSEALED_IN_OUTAGE_MS = 1000;

export interface SchedulerParts {
  outputs: Outputs;
  checkpoints: CheckpointStore;
  checkpointer: Checkpointer;
  /** Whether there is more than one folder. */
  isShared(): boolean;
  afterObserving(folder: RunnerFolder): void;
  afterRound(): void;
}

export class Scheduler {
  /** Read on, into the spool, whether or not the back ends keep up. */
  ignoresBackpressure = false;
  /** Folders whose last turn ended in an error. */
  readonly failing = new Set<RunnerFolder>();
  /** When a folder last gave something. */
  lastPumpedAt = performance.now();
  readonly #parts: SchedulerParts;
  readonly #toObserve = new Set<RunnerFolder>();
  /** Written to since they were observed. That can wait for their turns. */
  readonly #grown = new Set<RunnerFolder>();
  /** A set keeps its order, so a folder that is added again goes to the back. */
  readonly #toPump = new Set<RunnerFolder>();
  #toSave = new Set<RunnerFolder>();
  /** Their last turn filled a batch. */
  readonly #flooding = new WeakSet<RunnerFolder>();
  readonly #slowTurns = new SlowTurns<RunnerFolder>();
  /** Settled once for each round, so that no folder is pumped unobserved, or observed and never pumped. */
  #restsThisRound = new Map<RunnerFolder, boolean>();
  #sealedAt = 0;
  /** Since the batches were last posted, a page has been deleted or a deleted one read. */
  #sawDeletion = false;
  #immediate: NodeJS.Immediate | undefined;
  #timer: NodeJS.Timeout | undefined;
  #stopped = false;

  constructor(parts: SchedulerParts) {
    this.#parts = parts;
  }

  /** Nothing that was seen is left to read. */
  get isCaughtUp(): boolean {
    return this.#toObserve.size === 0 && this.#toPump.size === 0;
  }

  /** Lines that were seen are waiting to be read. */
  get hasUnread(): boolean {
    return this.#toPump.size > 0;
  }

  /** `folder` may have changed. A new page is opened `atOnce`, since it may be gone in a moment. */
  wake(folder: RunnerFolder, atOnce: boolean): void {
    if (folder.closed) return;
    if (atOnce) {
      this.#toObserve.add(folder);
      return this.runSoon();
    }
    this.#grown.add(folder);
    this.#toPump.add(folder);
    if (!this.#immediate) this.#runIn(GATHER_MS);
  }

  runSoon(): void {
    if (!this.#stopped) this.#immediate ??= setImmediate(() => this.#round());
  }

  /** Drops all that is known and stored of a folder that is gone. */
  forget(path: string, folder?: RunnerFolder): void {
    if (folder)
      for (const folders of [this.#toObserve, this.#grown, this.#toPump, this.#toSave, this.failing])
        folders.delete(folder);
    const progress: Entry = new Map();
    this.#seal();
    this.#parts.checkpoints.stageRemoval(progress, path);
    this.#parts.checkpointer.mark(progress);
  }

  stop(): void {
    this.#stopped = true;
    clearImmediate(this.#immediate);
    clearTimeout(this.#timer);
    this.#seal();
  }

  #runIn(delayMs: number): void {
    if (!this.#stopped) this.#timer ??= setTimeout(() => this.#round(), delayMs);
  }

  #round(): void {
    clearImmediate(this.#immediate);
    clearTimeout(this.#timer);
    this.#immediate = this.#timer = undefined;
    const { outputs } = this.#parts;
    this.#restsThisRound = new Map();
    for (const folder of [...this.#toObserve]) if (!this.#rests(folder)) this.#observe(folder);
    const isCutShort = this.#pumpAll(performance.now() + ROUND_MS);

    const isUrgent = this.ignoresBackpressure || this.#sawDeletion;
    const unsealedFor = performance.now() - this.#sealedAt;
    const isDue = outputs.isSpooling
      ? unsealedFor > MAX_UNSEALED_IN_OUTAGE_MS
      : !isCutShort || unsealedFor > MAX_UNSEALED_MS;
    if (!outputs.hasUnsealed || (isUrgent && !isCutShort) || (isDue && outputs.hasRoom())) this.#seal();
    if (isCutShort || [...this.#toObserve].some((folder) => !this.#rests(folder))) this.runSoon();
    else if ([...this.#restsThisRound.values()].includes(true) || (outputs.hasUnsealed && outputs.hasRoom()))
      this.#runIn(GATHER_MS);
    this.#parts.afterRound();
  }

  #rests(folder: RunnerFolder): boolean {
    const rests =
      this.#restsThisRound.get(folder) ?? (this.#slowTurns.mustRest(folder) && this.#parts.isShared());
    this.#restsThisRound.set(folder, rests);
    return rests;
  }

  #observe(folder: RunnerFolder): void {
    for (const folders of [this.#toObserve, this.#grown, this.failing]) folders.delete(folder);
    this.#guard(folder, () => {
      folder.observe();
      this.#parts.afterObserving(folder);
      this.#toPump.add(folder);
      if (folder.behind) this.#toObserve.add(folder);
    });
    if (!folder.inventory.sawDeletion) return;
    folder.inventory.sawDeletion = false;
    this.#sawDeletion = true;
    for (const outbox of this.#parts.outputs.outboxes) outbox.secure();
  }

  /** Returns whether time ran out before the work did. */
  #pumpAll(deadline: number): boolean {
    const { outputs } = this.#parts;
    for (const folder of this.#toPump) {
      if (performance.now() > deadline) return true;
      if (this.#rests(folder)) continue;
      // What the runner has deleted would not survive our own death, so it cannot wait for room.
      const mayPost = (): boolean =>
        outputs.hasRoom() || this.ignoresBackpressure || folder.holdsDeletedPages;
      if (!outputs.batchHasRoom() && mayPost()) this.#seal();
      // While a request is out, the next batch is kept for the quiet folders. So a flood delays them by one round trip.
      if (!outputs.batchHasRoom() || (this.#flooding.has(folder) && !mayPost())) continue;
      if (this.#grown.has(folder)) this.#observe(folder);
      this.#toPump.delete(folder);
      this.#guard(folder, () => {
        // Asked first, since the turn that finishes a page also closes it.
        const { holdsDeletedPages } = folder;
        if (!folder.pump()) return;
        this.#sawDeletion ||= holdsDeletedPages;
        this.lastPumpedAt = performance.now();
        this.#toSave.add(folder);
        this.#toPump.add(folder);
        if (folder.behind) this.#toObserve.add(folder);
      });
      if (outputs.batchHasRoom()) this.#flooding.delete(folder);
      else this.#flooding.add(folder);
    }
    return false;
  }

  #seal(): void {
    const { outputs, checkpoints, checkpointer } = this.#parts;
    this.#sawDeletion = false;
    if (this.#toSave.size === 0 && !outputs.hasUnsealed) return;
    if (outputs.hasUnsealed) this.#sealedAt = performance.now();
    const progress: Entry = new Map();
    for (const folder of this.#toSave)
      this.#guard(folder, () => checkpoints.stage(progress, folder.path, folder.takeChanges()));
    // Clearing would make the new table in the old generation, for every request.
    this.#toSave = new Set();
    outputs.seal();
    checkpointer.mark(progress);
  }

  /** Whatever one job has made of its folder, the other runners' lines go on. */
  #guard(folder: RunnerFolder, work: () => void): void {
    const startedAt = performance.now();
    try {
      work();
    } catch (error) {
      this.failing.add(folder);
      const cause = codeOf(error)
        ? causeOf(error)
        : `${(error as Error).stack ?? messageOf(error)}. Please report this`;
      log.warnOnce(`folder ${folder.path}`, `Cannot read ${folder.path}: ${cause}. Trying again.`);
    }
    this.#slowTurns.note(folder, startedAt);
  }
}
