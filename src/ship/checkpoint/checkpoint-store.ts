import { closeSync, copyFileSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { causeOf } from '../../common/files.ts';
import { log } from '../../common/log.ts';
import { KIB } from '../../common/units.ts';
import { type Entry, formatEntry, formatHeader, readCheckpoints } from './checkpoint-file.ts';

export type { Entry };

const MIN_REWRITE_BYTES = 256 * KIB;
const RETRY_MS = 5000;

function applyTo(state: Entry, entry: Entry, keepRemovals = false): void {
  for (const [folder, changes] of entry) {
    const values = state.get(folder) ?? new Map<string, string | undefined>();
    for (const [key, json] of changes) {
      if (json === undefined && !keepRemovals) values.delete(key);
      else values.set(key, json);
    }
    if (values.size > 0) state.set(folder, values);
    else state.delete(folder);
  }
}

/**
 * Keeps progress on disk. Appending costs a few hundred bytes for each request, and now and then the file is written
 * anew, by an atomic rename. Nothing is synced: beside a build, that can stall us for seconds while pages vanish.
 */
export class CheckpointStore {
  /** When a shipper first used this state, in milliseconds. */
  firstStart = Date.now();
  readonly #path: string | undefined;
  /** As it will be once all that has been read is delivered. */
  readonly #staged: Entry = new Map();
  readonly #committed: Entry = new Map();
  #unwritten: Entry = new Map();
  #descriptor: number | undefined;
  #appendedBytes = 0;
  #rewriteAfter = 0;
  #failedAt = -Infinity;

  /** Without a folder, progress lasts as long as the process. */
  constructor(folder: string | undefined) {
    if (folder === undefined) return;
    const { path, firstStart, entries, fault } = readCheckpoints(folder);
    this.#path = path;
    // If the clock has been set back since, jobs to come would seem older than the first start.
    this.firstStart = Math.min(firstStart ?? Infinity, this.firstStart);
    for (const entry of entries) applyTo(this.#committed, entry);
    if (fault) this.#setAside(path, fault);
    applyTo(this.#staged, this.#committed);
    this.write();
  }

  get folders(): string[] {
    return [...this.#staged.keys()];
  }

  valuesOf(folder: string): Map<string, unknown> {
    return new Map([...(this.#staged.get(folder) ?? [])].map(([key, json]) => [key, JSON.parse(json!)]));
  }

  /** Adds to `entry` those of `changes` that are news. */
  stage(entry: Entry, folder: string, changes: Iterable<[string, unknown]>): void {
    const known = this.#staged.get(folder);
    const serialized = [...changes].map(([key, value]): [string, string | undefined] => [
      key,
      JSON.stringify(value),
    ]);
    const news: Entry = new Map([
      [folder, new Map(serialized.filter(([key, json]) => known?.get(key) !== json))],
    ]);
    applyTo(this.#staged, news);
    applyTo(entry, news, true);
  }

  stageRemoval(entry: Entry, folder: string): void {
    this.stage(
      entry,
      folder,
      [...(this.#staged.get(folder)?.keys() ?? [])].map((key) => [key, undefined]),
    );
  }

  commit(entry: Entry): void {
    applyTo(this.#committed, entry);
    if (this.#path !== undefined) applyTo(this.#unwritten, entry, true);
  }

  /** Stores what has been committed. Trouble is reported, and costs at most that some lines are sent again. */
  write(): void {
    const path = this.#path;
    if (path === undefined || (this.#descriptor !== undefined && this.#unwritten.size === 0)) return;
    const line = formatEntry(this.#unwritten);
    this.#unwritten = new Map();
    if (performance.now() - this.#failedAt < RETRY_MS) return;
    try {
      if (this.#descriptor === undefined || this.#appendedBytes > this.#rewriteAfter) this.#rewrite(path);
      else {
        writeFileSync(this.#descriptor, line);
        this.#appendedBytes += line.length;
      }
      if (log.forget('checkpoints')) log.info(`Progress is being saved to ${path} again.`);
    } catch (error) {
      this.#closeFile();
      this.#failedAt = performance.now();
      log.warnOnce(
        'checkpoints',
        `Cannot save progress to ${path}: ${causeOf(error)}. After a restart, some lines would be sent again.`,
      );
    }
  }

  /** Leaves the file as short as it can be. */
  close(): void {
    if (this.#appendedBytes > 0) this.#closeFile();
    this.#failedAt = -Infinity;
    this.write();
    this.#closeFile();
  }

  #closeFile(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #rewrite(path: string): void {
    const text = formatHeader(this.firstStart) + formatEntry(this.#committed);
    this.#closeFile();
    this.#descriptor = openSync(`${path}.new`, 'w', 0o600);
    writeFileSync(this.#descriptor, text);
    renameSync(`${path}.new`, path);
    this.#appendedBytes = 0;
    this.#rewriteAfter = Math.max(MIN_REWRITE_BYTES, 4 * text.length);
  }

  #setAside(path: string, fault: string): void {
    const aside = `${path}.set-aside`;
    try {
      // What could be read of it stays in place until it has been written anew.
      if (this.#committed.size > 0) copyFileSync(path, aside);
      else renameSync(path, aside);
    } catch {
      // The write that follows will say what is wrong with the folder.
    }
    log.warn(`${path} ${fault}. It has been set aside as ${aside}, and some lines may be sent again.`);
  }
}
