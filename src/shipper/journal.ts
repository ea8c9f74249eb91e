// Progress on disk: a header line, and then one line of JSON for each step forward. A line counts whole or not at all.
// Appending costs a few hundred bytes for each request. Now and then the file is written anew, by an atomic rename.
import {
  closeSync,
  copyFileSync,
 
  openSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../common/errors.ts';
import { causeOf } from '../common/files.ts';
import { log } from '../common/log.ts';
import { KIB } from '../common/units.ts';

const FORMAT = 'runnertap-progress';
const VERSION = 1;
const FILE_NAME = 'progress.jsonl';
const MIN_REWRITE_BYTES = 64 * KIB;
const RETRY_MS = 5000;

/** For each folder, each key's value as JSON, or undefined to remove it. */
export type Entry = Map<string, Map<string, string | undefined>>;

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

function format(entry: Entry): string {
  const members = (pairs: [string, string | undefined][]): string =>
    `{${pairs.map(([key, json = 'null']) => `${JSON.stringify(key)}:${json}`).join()}}`;
  return `${members([...entry].map(([folder, values]) => [folder, members([...values])]))}\n`;
}

function parse(line: string): Entry {
  const objectOf = (value: unknown): [string, unknown][] => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) throw new Error('not an object');
    return Object.entries(value);
  };
  return new Map(
    objectOf(JSON.parse(line)).map(([folder, values]) => [
      folder,
      new Map(
        objectOf(values).map(([key, value]) => [key, value === null ? undefined : JSON.stringify(value)]),
      ),
    ]),
  );
}

export class Journal {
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
  #failedAt = 0;

  /** Without a folder, progress lasts as long as the process. */
  constructor(folder: string | undefined) {
    if (folder === undefined) return;
    this.#path = join(folder, FILE_NAME);
    this.#load(this.#path);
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
    const line = format(this.#unwritten);
    this.#unwritten = new Map();
    if (Date.now() - this.#failedAt < RETRY_MS) return;
    try {
      if (this.#descriptor === undefined || this.#appendedBytes > this.#rewriteAfter) this.#rewrite(path);
      else {
        writeFileSync(this.#descriptor, line);
        this.#appendedBytes += line.length;
      }
      if (log.forget('journal')) log.info(`Progress is being saved to ${path} again.`);
    } catch (error) {
      this.#closeFile();
      this.#failedAt = Date.now();
      log.warnOnce(
        'journal',
        `Cannot save progress to ${path}: ${causeOf(error)}. After a restart, some lines would be sent again.`,
      );
    }
  }

  /** Leaves the file as short as it can be. */
  close(): void {
    if (this.#appendedBytes > 0) this.#closeFile();
    this.#failedAt = 0;
    this.write();
    this.#closeFile();
  }

  #closeFile(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #rewrite(path: string): void {
    const text = `${JSON.stringify({ format: FORMAT, version: VERSION, firstStart: this.firstStart })}\n${format(this.#committed)}`;
    this.#closeFile();
    this.#descriptor = openSync(`${path}.new`, 'w', 0o600);
    writeFileSync(this.#descriptor, text);
    renameSync(`${path}.new`, path);
    this.#appendedBytes = 0;
    this.#rewriteAfter = Math.max(MIN_REWRITE_BYTES, 4 * text.length);
  }

  #load(path: string): void {
    let fault = 'is not a runnertap state file';
    try {
      const [header = '', ...lines] = readFileSync(path, 'utf8').split('\n');
      const { format, version, firstStart } = JSON.parse(header) as Record<string, unknown>;
      if (format === FORMAT && version !== VERSION)
        fault = `has format version ${version}, and this release reads ${VERSION}`;
      if (format !== FORMAT || version !== VERSION || typeof firstStart !== 'number') throw new Error(fault);
      this.firstStart = firstStart;
      fault = 'is torn';
      const tail = lines.pop();
      for (const line of lines) applyTo(this.#committed, parse(line));
      if (tail !== '' || lines.length === 0) throw new Error(fault);
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return;
      this.#setAside(path, codeOf(error) ? `cannot be read: ${causeOf(error)}` : fault);
    }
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
