import type { Engine } from './engine.ts';
import type { IncomingRecord } from './record.ts';
import type { Retention } from './retention.ts';
import { DAY_NS, LINE_COLUMNS, type LineRow, RESOURCE_COLUMNS, toRows } from './rows.ts';
import { LINES, RESOURCES } from './schema.ts';
import { timeBetween } from './own-table.ts';
import { MIB } from '../common/units.ts';

// Keeps a look-up well under ClickHouse's limit of 256 KiB for a query's text.
const STEMS_PER_LOOKUP = 1000;
const MAX_REMEMBERED_RESOURCES = 100_000;
const ENOUGH_FOR_ONE_INSERT = 64 * MIB;

interface Waiting {
  rows: LineRow[];
  resolve(): void;
  reject(error: unknown): void;
}

/**
 * Stores records, each uid once. One insert runs at a time, and takes all the requests that came during the
 * last. So a look-up before it sees every earlier line, and searches need not weed out copies.
 */
export class Writer {
  readonly #engine: Engine;
  readonly #retention: Retention;
  readonly #storedResources = new Set<string>();
  readonly #waiting: Waiting[] = [];
  #busy = false;
  #clock = 0;
  #inserting: number | undefined;

  constructor(engine: Engine, retention: Retention) {
    this.#engine = engine;
    this.#retention = retention;
  }

  /** Resolves once every record is on disk. */
  write(records: IncomingRecord[]): Promise<void> {
    const rows = toRows(records, this.#retention);
    return new Promise((resolve, reject) => {
      this.#waiting.push({ rows, resolve, reject });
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
      for (let size = 0; size < ENOUGH_FOR_ONE_INSERT && this.#waiting.length > 0;) {
        group.push(this.#waiting.shift()!);
        for (const { json } of group.at(-1)!.rows) size += json.length;
      }
      try {
        await this.#insert(await this.#unseen(group.flatMap(({ rows }) => rows)));
        for (const { resolve } of group) resolve();
      } catch (error) {
        for (const { reject } of group) reject(error);
      }
    }
    this.#busy = false;
  }

  async #unseen(rows: LineRow[]): Promise<LineRow[]> {
    const byStem = new Map<string, Map<number, LineRow>>();
    for (const row of rows) {
      let numbers = byStem.get(row.stem);
      if (!numbers) byStem.set(row.stem, (numbers = new Map()));
      if (!numbers.has(row.number)) numbers.set(row.number, row);
    }
    const doubtful = [...byStem.values()].filter((numbers) => numbers.values().next().value!.mayRepeat);
    for (let start = 0; start < doubtful.length; start += STEMS_PER_LOOKUP) {
      await this.#removeStored(doubtful.slice(start, start + STEMS_PER_LOOKUP));
    }
    return [...byStem.values()].flatMap((numbers) => [...numbers.values()]);
  }

  async #removeStored(stems: Map<number, LineRow>[]): Promise<void> {
    let earliest = stems[0]!.values().next().value!.time;
    let latest = earliest;
    const ranges = stems.map((numbers) => {
      const range = { stem: '', min: Infinity, max: 0 };
      for (const { stem, number, time } of numbers.values()) {
        range.stem = stem;
        range.min = Math.min(range.min, number);
        range.max = Math.max(range.max, number);
        if (time < earliest) earliest = time;
        if (time > latest) latest = time;
      }
      return range;
    });
    // Hex literals instead of parameters, with which the embedded engine would queue this behind searches.
    const list = ranges.map(({ stem }) => `x'${Buffer.from(stem).toString('hex')}'`).join();
    // A copy may bear another time, as when a step's line is read again from the job's page.
    const found = await this.#engine.select<{ place: number; numbers: number[] }>(`
      WITH [${list}] AS stems
      SELECT toUInt32(transform(uid_stem, stems, range(1, ${stems.length + 1}), 0)) AS place, groupArray(uid_number) AS numbers
      FROM ${LINES}
      WHERE ${timeBetween(earliest - DAY_NS, latest + DAY_NS)} AND uid_stem IN stems AND expires > now()
        AND uid_number BETWEEN [${ranges.map(({ min }) => min).join()}][place] AND [${ranges.map(({ max }) => max).join()}][place]
      GROUP BY place`);
    for (const { place, numbers } of found) for (const number of numbers) stems[place - 1]!.delete(number);
  }

  async #insert(rows: LineRow[]): Promise<void> {
    if (rows.length === 0) return;
    if (this.#storedResources.size > MAX_REMEMBERED_RESOURCES) this.#storedResources.clear();
    const resources = new Map<string, string>();
    for (const { resource } of rows) {
      if (!this.#storedResources.has(resource.id)) resources.set(resource.id, resource.json);
    }
    // Resources go first, so that no crash leaves a line without its labels.
    if (resources.size > 0) {
      await this.#engine.insert(RESOURCES, RESOURCE_COLUMNS, Buffer.from([...resources.values()].join('\n')));
      for (const id of resources.keys()) this.#storedResources.add(id);
    }
    const start = `[${(this.#inserting = this.#tick())},`;
    try {
      await this.#engine.insert(
        LINES,
        LINE_COLUMNS,
        Buffer.from(start + rows.map(({ json }) => json).join(`\n${start}`)),
      );
    } finally {
      this.#inserting = undefined;
    }
  }
}
