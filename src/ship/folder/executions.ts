import { join } from 'node:path';
import { digestOf } from '../../common/ids.ts';
import { MIB } from '../../common/units.ts';
import type { Changes } from '../../export/records/sink.ts';
import { ENTRY_MARKER } from '../../runner/trace-entry.ts';
import { WorkerLogParser } from '../../runner/worker-log.ts';
import { WorkerTimeline } from '../../runner/worker-timeline.ts';
import { uidOfGuids } from '../job/job-uid.ts';
import { LineReader } from '../tail/line-reader.ts';
import { OpenFile } from '../tail/open-file.ts';

/** A Worker log's name, the uid of its job's GUIDs, and the uid of that execution if it was not the first. */
type Execution = [log: string, ofGuids: string, own?: string];

const KEY = 'executions';
const REMEMBERED = 32;
/** So many earlier logs are looked into, where we did not ship their jobs ourselves. */
const LOOKED_BACK = 4;

const REMEMBERED_IN_FLEET = 2000;

/** For the latest jobs of all the folders that one shipper follows, the name of the first execution's log. */
export type FirstLogs = Map<string, string>;

/** Tells the executions of a folder's latest jobs apart. GitHub can hand a runner the same job twice, under the same GUIDs. */
export class Executions {
  readonly #folder: string;
  readonly #firstLogs: FirstLogs;
  #known: Execution[];
  #hasChanged = false;

  constructor(folder: string, saved: ReadonlyMap<string, unknown>, firstLogs: FirstLogs = new Map()) {
    this.#firstLogs = firstLogs;
    this.#folder = folder;
    this.#known = (saved.get(KEY) as Execution[] | undefined) ?? [];
  }

  /** The uid of the job that begins in `log`. `logs` are all of the folder's, in order. */
  uidOf(log: string, ofGuids: string, logs: string[]): string {
    const earlier = logs.slice(0, Math.max(0, logs.indexOf(log))).slice(-LOOKED_BACK);
    for (const other of earlier) {
      if (!this.#known.some(([name]) => name === other)) this.#remember(other, this.#readGuids(other) ?? '');
    }
    const [, , own] =
      this.#known.find(([name, guids]) => name === log && guids === ofGuids) ?? this.#remember(log, ofGuids);
    return own ?? ofGuids;
  }

  save(changes: Changes): void {
    if (this.#hasChanged) changes.set(KEY, this.#known);
    this.#hasChanged = false;
  }

  #remember(log: string, ofGuids: string): Execution {
    const ranHere = this.#known.some(([, guids]) => guids === ofGuids);
    const isRepeat = ofGuids !== '' && (this.#firstLogOf(ofGuids, log) < log || ranHere);
    const execution: Execution = isRepeat ? [log, ofGuids, digestOf(ofGuids, log)] : [log, ofGuids];
    this.#known = [...this.#known, execution].slice(-REMEMBERED);
    this.#hasChanged = true;
    return execution;
  }

  #firstLogOf(ofGuids: string, log: string): string {
    const firstLogs = this.#firstLogs;
    if (!firstLogs.has(ofGuids)) firstLogs.set(ofGuids, log);
    if (firstLogs.size > REMEMBERED_IN_FLEET) firstLogs.delete(firstLogs.keys().next().value!);
    return firstLogs.get(ofGuids)!;
  }

  #readGuids(log: string): string | undefined {
    const file = OpenFile.open(join(this.#folder, log));
    if (!file) return undefined;
    const timeline = new WorkerTimeline(0);
    const parser = new WorkerLogParser((event, time) => timeline.apply(event, time));
    const reader = new LineReader(file, ENTRY_MARKER);
    try {
      for (let atEnd = false; !atEnd && !timeline.hasMessage && reader.offset < MIB;)
        atEnd = reader.read(1, (line) => (parser.addLine(line) ? 'read' : 'skip'));
    } finally {
      file.close();
    }
    return uidOfGuids(timeline);
  }
}
