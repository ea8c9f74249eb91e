import { join } from 'node:path';
import { MIB } from '../../common/units.ts';
import type { WorkerTimeline } from '../../runner/worker-timeline.ts';
import { ListenerLog, type WorkerExit } from '../../runner/listener-log.ts';
import { ENTRY_MARKER } from '../../runner/trace-entry.ts';
import { LineReader } from '../tail/line-reader.ts';
import { OpenFile } from '../tail/open-file.ts';
import { DiagnosticLog } from './diagnostics.ts';
import type { Changes } from '../../export/records/sink.ts';

// Running config.sh beside a live listener makes a newer log, so the newest alone would not do.
const FOLLOWED_LOGS = 4;
const READ_BUDGET = MIB;
const KEY_PREFIX = 'listener/';

/** Follows a folder's newest Runner logs. */
export class Listener {
  readonly log = new ListenerLog();
  readonly #folder: string;
  readonly #saved: ReadonlyMap<string, unknown>;
  readonly #shipsDiagnostics: boolean;
  readonly #logs = new Map<string, { reader: LineReader; diagnostics?: DiagnosticLog }>();
  readonly #storedNames: Set<string>;
  /** The folder's Runner logs, in the order in which they came. Their names lose it when the clock is set back. */
  #arrived: string[] = [];

  constructor(folder: string, saved: ReadonlyMap<string, unknown>, shipsDiagnostics: boolean) {
    this.#folder = folder;
    this.#saved = saved;
    this.#shipsDiagnostics = shipsDiagnostics;
    const keys = [...saved.keys()].filter((key) => key.startsWith(KEY_PREFIX));
    this.#storedNames = new Set(keys.map((key) => key.slice(KEY_PREFIX.length)));
  }

  get diagnostics(): DiagnosticLog[] {
    return [...this.#logs.values()].flatMap(({ diagnostics }) => diagnostics ?? []);
  }

  /** `names` are the folder's Runner logs, in order. */
  update(names: string[]): void {
    const [present, known] = [new Set(names), new Set(this.#arrived)];
    this.#arrived = [
      ...this.#arrived.filter((name) => present.has(name)),
      ...names.filter((name) => !known.has(name)),
    ];
    const newest = this.#arrived.slice(-FOLLOWED_LOGS);
    for (const [name, { reader, diagnostics }] of this.#logs) {
      if (reader.file.checkPath()) reader.file.followPath();
      if (newest.includes(name) || diagnostics?.drained === false) continue;
      reader.file.close();
      this.#logs.delete(name);
    }
    for (const name of newest) {
      const file = this.#logs.has(name) ? undefined : OpenFile.open(join(this.#folder, name));
      if (!file) continue;
      const offset = this.#saved.get(KEY_PREFIX + name) as number | undefined;
      const diagnostics = this.#shipsDiagnostics ? new DiagnosticLog('runner', file, offset) : undefined;
      this.#logs.set(name, { reader: new LineReader(file, ENTRY_MARKER), diagnostics });
    }
  }

  /** Returns whether it has read all there is. */
  read(): boolean {
    return [...this.#logs.values()].every(({ reader }) => {
      reader.file.measure();
      return reader.read(READ_BUDGET, (line) => (this.log.addLine(line) ? 'read' : 'skip'));
    });
  }

  exitOf({ jobGuid = '', startedAt, lastEntryAt }: WorkerTimeline): WorkerExit | undefined {
    return this.log.exitOf(jobGuid, startedAt, lastEntryAt);
  }

  save(changes: Changes): void {
    for (const name of this.#logs.keys()) if (this.#shipsDiagnostics) this.#storedNames.add(name);
    for (const name of this.#storedNames) {
      if (this.#shipsDiagnostics) changes.set(KEY_PREFIX + name, this.#logs.get(name)?.diagnostics?.offset);
      if (!this.#logs.has(name)) this.#storedNames.delete(name);
    }
  }

  close(): void {
    for (const { reader } of this.#logs.values()) reader.file.close();
    this.#logs.clear();
  }
}
