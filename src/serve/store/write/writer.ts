import { MIB } from '../../../common/units.ts';
import { Batch } from './batch.ts';
import type { Engine } from '../engine/engine.ts';
import { timeBetween } from '../tables/own-table.ts';
import type { Retention } from './retention.ts';
import { CopyMerger } from './copy-merger.ts';
import { isImported } from './other-copy.ts';
import { hasNewLines, literal, markCopies, rowOf, type Run } from './run.ts';
import { DAY_NS, INBOX, LINES, RESOURCES } from '../tables/schema.ts';

// Keeps a look-up under ClickHouse's limit of 256 KiB for a query's text.
const PREFIXES_PER_LOOKUP = 1000;
const MAX_REMEMBERED_RESOURCES = 100_000;
const ENOUGH_FOR_ONE_INSERT = 64 * MIB;

interface Waiting {
  batch: Batch;
  resolve(): void;
  reject(error: unknown): void;
}

/**
 * Stores records, each uid once. One insert runs at a time, and takes all the requests that came during the
 * last. So a look-up before it sees every earlier line, and searches need not weed out copies.
 */
export class Writer {
  /** When the latest lines arrived, in microseconds. */
  lastArrival = 0;
  readonly #engine: Engine;
  readonly #retention: Retention;
  readonly #merger: CopyMerger;
  readonly #storedResources = new Set<string>();
  readonly #waiting: Waiting[] = [];
  #busy = false;
  #clock = 0;
  #inserting: number | undefined;

  constructor(engine: Engine, retention: Retention) {
    this.#engine = engine;
    this.#retention = retention;
    this.#merger = new CopyMerger(engine);
  }

  newBatch(): Batch {
    return new Batch(this.#retention);
  }

  /** Resolves once every record is on disk. */
  write(batch: Batch): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ batch, resolve, reject });
      if (!this.#busy) void this.#drain();
    });
  }

  /** A time, in microseconds, such that all that arrived up to it is visible, and all else will arrive later. */
  settled(): number {
    return this.#inserting === undefined ? this.#tick() : this.#inserting - 1;
  }

  #tick(): number {
    return (this.#clock = Math.max(this.#clock + 1, Date.now() * 1000));
  }

  async #drain(): Promise<void> {
    this.#busy = true;
    while (this.#waiting.length > 0) {
      const group: Waiting[] = [];
      for (
        let size = 0;
        size < ENOUGH_FOR_ONE_INSERT && this.#waiting.length > 0;
        size += group.at(-1)!.batch.size
      ) {
        group.push(this.#waiting.shift()!);
      }
      try {
        const runs = group.flatMap(({ batch }) => batch.runs);
        // One source after the other, so that the look-ups for the second see the first.
        await this.#store(runs.filter(({ resource }) => !isImported(resource.labels)));
        await this.#store(runs.filter(({ resource }) => isImported(resource.labels)));
        for (const { resolve } of group) resolve();
      } catch (error) {
        for (const { reject } of group) reject(error);
      }
    }
    this.#busy = false;
  }

  async #store(runs: Run[]): Promise<void> {
    await this.#findCopies(runs);
    await this.#merger.merge(runs.filter(hasNewLines));
    const fresh = runs.filter(hasNewLines);
    if (fresh.length === 0) return;
    await this.#insertResources(fresh);
    await this.#insertLines(fresh);
  }

  async #findCopies(runs: Run[]): Promise<void> {
    const byPrefix = new Map<string, Run[]>();
    for (const run of runs.filter(({ mayRepeat }) => mayRepeat)) {
      if (byPrefix.has(run.prefix)) byPrefix.get(run.prefix)!.push(run);
      else byPrefix.set(run.prefix, [run]);
    }
    for (const waiting = [...byPrefix.values()]; waiting.length > 0;) {
      const prefixes = waiting.splice(0, PREFIXES_PER_LOOKUP);
      const stored = await this.#storedNumbers(prefixes);
      prefixes.forEach((ofPrefix, index) => {
        const seen = new Set(stored.get(index));
        for (const run of ofPrefix) markCopies(run, seen);
      });
    }
  }

  /** For each prefix's runs, by index: the numbers within their range that the store has. */
  async #storedNumbers(prefixes: Run[][]): Promise<Map<number, number[]>> {
    const bounds = (pick: (a: number, b: number) => number): string =>
      prefixes
        .map((runs) =>
          runs.map(({ numbers }) => numbers.reduce((a, b) => pick(a, b))).reduce((a, b) => pick(a, b)),
        )
        .join();
    const days = prefixes.flat().map(({ time }) => time / DAY_NS);
    // A copy may bear another time, as when a step's line is read again from the job's page.
    const since = (days.reduce((a, b) => (a < b ? a : b)) - 1n) * DAY_NS;
    const until = (days.reduce((a, b) => (a > b ? a : b)) + 2n) * DAY_NS;
    const list = prefixes.map(([run]) => literal(run!.prefix)).join();
    const found = await this.#engine.select<{ place: number; numbers: number[] }>(`
      WITH [${list}] AS prefixes
      SELECT toUInt32(transform(uid_stem, prefixes, range(1, ${prefixes.length + 1}), 0)) AS place, groupArray(uid_number) AS numbers
      FROM ${LINES}
      WHERE ${timeBetween(since, until)} AND uid_stem IN prefixes AND expires > now()
        AND uid_number BETWEEN [${bounds(Math.min)}][place] AND [${bounds(Math.max)}][place]
      GROUP BY place`);
    return new Map(found.map(({ place, numbers }) => [place - 1, numbers]));
  }

  /** Resources go before their lines, so that no crash leaves a line without its labels. */
  async #insertResources(runs: Run[]): Promise<void> {
    if (this.#storedResources.size > MAX_REMEMBERED_RESOURCES) this.#storedResources.clear();
    const unstored = runs.filter(({ resource }) => !this.#storedResources.has(resource.id));
    const rows = new Map(unstored.map(({ resource }) => [resource.id, resource.json]));
    if (rows.size === 0) return;
    await this.#engine.insert(RESOURCES, Buffer.from([...rows.values()].join('')));
    for (const id of rows.keys()) this.#storedResources.add(id);
  }

  async #insertLines(runs: Run[]): Promise<void> {
    const arrival = this.#tick();
    const rows = Buffer.concat(runs.flatMap((run) => rowOf(run, arrival)));
    this.#inserting = this.lastArrival = arrival;
    try {
      await this.#engine.insert(INBOX, rows);
    } finally {
      this.#inserting = undefined;
    }
  }
}
