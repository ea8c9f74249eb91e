import { accessSync, constants, mkdirSync, readdirSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, UsageError } from '../../common/errors.ts';
import { causeOf } from '../../common/files.ts';
import { log } from '../../common/log.ts';
import { syncFolder } from '../store/engine/backup.ts';

const NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)$/;
const UNFINISHED = 'unfinished';
const CHECK_EVERY_MS = 60_000;
const RETRY_AFTER_MS = 3_600_000;

export interface BackupOptions {
  folder: string;
  everyMs: number;
  keep: number;
}

/** The whole backups in `folder`, oldest first. */
const namesIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => NAME.test(name))
    .sort();

export function prepareBackupFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.R_OK | constants.W_OK);
  } catch (error) {
    throw new UsageError(`Cannot keep backups in ${folder}: ${causeOf(error)}.`);
  }
}

/** Takes backups on a schedule and on demand. One gets its dated name only when it is whole and on disk. */
export class Backups {
  failures = 0;
  /** When the newest backup began, in milliseconds since 1970, or 0. */
  newestAt: number;
  #dueAt: number;
  #running: Promise<void> | undefined;
  readonly #timer: NodeJS.Timeout;

  constructor(
    readonly options: BackupOptions,
    private readonly write: (folder: string) => Promise<void>,
  ) {
    const { folder, everyMs } = options;
    this.newestAt = Date.parse(namesIn(folder).at(-1)?.replace(NAME, '$1:$2:$3') ?? '') || 0;
    // Counting from the newest backup keeps a server that restarts often from never taking one.
    this.#dueAt = performance.now() + Math.min(everyMs, this.newestAt + everyMs - Date.now());
    const check = (): void => void (performance.now() >= this.#dueAt && this.take());
    this.#timer = setInterval(check, Math.min(everyMs, CHECK_EVERY_MS)).unref();
  }

  /** Starts a backup, unless one is under way. Never rejects. */
  take(): Promise<void> {
    return (this.#running ??= this.#run().finally(() => (this.#running = undefined)));
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.#running;
  }

  async #run(): Promise<void> {
    const { folder, everyMs, keep } = this.options;
    const remove = (name: string): Promise<void> => rm(join(folder, name), { recursive: true, force: true });
    const began = new Date();
    const name = began.toISOString().replaceAll(':', '-');
    const staging = join(folder, UNFINISHED);
    this.#dueAt = performance.now() + everyMs;
    try {
      await remove(UNFINISHED);
      await mkdir(staging, { mode: 0o700 });
      await this.write(staging);
      await syncFolder(staging);
      await rename(staging, join(folder, name));
      this.newestAt = began.getTime();
      // By name alone, a clock that was set back would make the new one the oldest.
      const others = namesIn(folder).filter((other) => other !== name);
      for (const old of others.slice(0, Math.max(0, others.length + 1 - keep))) await remove(old);
      log.info(`Backed up the store to ${join(folder, name)}.`);
    } catch (error) {
      this.failures++;
      this.#dueAt = performance.now() + Math.min(everyMs, RETRY_AFTER_MS);
      log.warn(`Cannot back up the store to ${folder}: ${messageOf(error)}`);
      await remove(UNFINISHED).catch(() => {});
    }
  }
}
