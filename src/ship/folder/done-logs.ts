import type { Changes } from '../../export/records/sink.ts';

const KEY_PREFIX = 'done/';
/** Release 1.0 stored the first and last names of each run of logs. */
const RANGES_KEY = 'done';

const dayOf = (name: string): string => name.slice('Worker_'.length, 'Worker_20260101'.length);
const timeOf = (name: string): number => Number(name.slice('Worker_20260101-'.length, -'-utc.log'.length));
const nameOf = (day: string, time: number): string =>
  `Worker_${day}-${String(time).padStart(6, '0')}-utc.log`;

/**
 * The Worker logs that are fully shipped. Each is stored by its name, since after the clock is set back a new log's
 * name falls among theirs. They are stored by the day, so that a job rewrites little.
 */
export class DoneLogs {
  readonly #names = new Set<string>();
  readonly #changedDays = new Set<string>();
  #ranges: [string, string][] | undefined;
  #rangesAreSpent = false;
  #present: string[] = [];

  constructor(saved: ReadonlyMap<string, unknown>) {
    this.#ranges = saved.get(RANGES_KEY) as [string, string][] | undefined;
    for (const [key, times] of saved) {
      if (!key.startsWith(KEY_PREFIX)) continue;
      for (const time of times as number[]) this.#names.add(nameOf(key.slice(KEY_PREFIX.length), time));
    }
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  /** `names` are all of the folder's Worker logs. */
  update(names: string[]): void {
    this.#present = names;
    const ranges = this.#ranges;
    if (!ranges || names.length === 0) return;
    for (const name of names)
      if (ranges.some(([first, last]) => first <= name && name <= last)) this.add(name);
    this.#ranges = undefined;
    this.#rangesAreSpent = true;
  }

  add(name: string): void {
    this.#names.add(name);
    this.#changedDays.add(dayOf(name));
  }

  save(changes: Changes): void {
    if (this.#rangesAreSpent) changes.set(RANGES_KEY, undefined);
    this.#rangesAreSpent = false;
    if (this.#changedDays.size === 0) return;
    this.#forgetDeleted();
    const days = new Map([...this.#changedDays].map((day): [string, number[]] => [day, []]));
    for (const name of this.#names) days.get(dayOf(name))?.push(timeOf(name));
    for (const [day, times] of days) changes.set(KEY_PREFIX + day, times.length > 0 ? times : undefined);
    this.#changedDays.clear();
  }

  #forgetDeleted(): void {
    const present = new Set(this.#present);
    for (const name of this.#names) {
      if (present.has(name)) continue;
      this.#names.delete(name);
      this.#changedDays.add(dayOf(name));
    }
  }
}
