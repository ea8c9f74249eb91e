// What has been imported, in the file in which `ship` keeps its progress. A change reaches the file only when the
// records before it are delivered or spooled.
import type { CheckpointStore, Entry } from '../ship/checkpoint/checkpoint-store.ts';
import type { Position } from './job-sender.ts';

/** The key is `run <id>`. */
export interface SavedRun {
  /** When it was created, in seconds since 1970. */
  created: number;
  /** The ids of the jobs that have been sent. */
  sent: string[];
  /** The last attempt of which nothing was left to send, and the filters under which that held. */
  whole?: [attempt: number, filters: string];
}

interface Saved {
  run: SavedRun;
  /** A job that is partly sent. */
  job: Position;
  /** With `--follow`: every run of a target that was created before this second has been imported. */
  followed: number;
}

/** GitHub keeps no log for longer than 400 days. */
const KEPT_SECONDS = 401 * 86_400;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const SHAPES: Record<keyof Saved, (value: unknown) => boolean> = {
  run: (value) => isObject(value) && typeof value.created === 'number' && Array.isArray(value.sent),
  job: (value) => isObject(value) && Number.isSafeInteger(value.byte) && isObject(value.cursors),
  followed: Number.isSafeInteger,
};

/** A scope is the name of one GitHub's API. Ids are unique within it, and outlast a repository's name. */
export class SavedProgress {
  readonly #checkpoints: CheckpointStore;
  readonly #scopes = new Map<string, Map<string, unknown>>();
  #changed = new Map<string, Set<string>>();

  constructor(checkpoints: CheckpointStore) {
    this.#checkpoints = checkpoints;
  }

  get<Kind extends keyof Saved>(scope: string, kind: Kind, id: string): Saved[Kind] | undefined {
    const value = this.#valuesOf(scope).get(`${kind} ${id}`);
    return SHAPES[kind](value) ? (value as Saved[Kind]) : undefined;
  }

  set<Kind extends keyof Saved>(scope: string, kind: Kind, id: string, value: Saved[Kind] | undefined): void {
    const key = `${kind} ${id}`;
    if (value === undefined) this.#valuesOf(scope).delete(key);
    else this.#valuesOf(scope).set(key, value);
    this.#changed.set(scope, (this.#changed.get(scope) ?? new Set<string>()).add(key));
  }

  /** Forgets the runs that have no logs any more, unless they were created at `since` or later. */
  forgetOldRuns(scope: string, since: number): void {
    const before = Math.min(since, Date.now() / 1000 - KEPT_SECONDS);
    for (const [key, value] of this.#valuesOf(scope))
      if (SHAPES.run(value) && (value as SavedRun).created < before)
        this.set(scope, 'run', key.slice('run '.length), undefined);
  }

  takeChanges(): Entry {
    const entry: Entry = new Map();
    for (const [scope, keys] of this.#changed) {
      const values = this.#valuesOf(scope);
      this.#checkpoints.stage(
        entry,
        scope,
        [...keys].map((key) => [key, values.get(key)]),
      );
    }
    this.#changed = new Map();
    return entry;
  }

  #valuesOf(scope: string): Map<string, unknown> {
    if (!this.#scopes.has(scope)) this.#scopes.set(scope, this.#checkpoints.valuesOf(scope));
    return this.#scopes.get(scope)!;
  }
}
