import { join } from 'node:path';
import { KIB, MIB } from '../../common/units.ts';
import { traceLogName } from '../../runner/file-names.ts';
import { WorkerTimeline } from '../../runner/worker-timeline.ts';
import { ENTRY_MARKER } from '../../runner/trace-entry.ts';
import { type WorkerEvent, WorkerLogParser } from '../../runner/worker-log.ts';
import { LineReader } from '../tail/line-reader.ts';
import { entryAt, OpenFile } from '../tail/open-file.ts';
import { DiagnosticLog } from './diagnostics.ts';
import type { Changes } from '../../export/records/sink.ts';

export interface WorkerFile {
  name: string;
  reader: LineReader;
  parser: WorkerLogParser;
  /** Unknown until an entry shows whether the file begins a job, or goes on with one whose log has rolled. */
  timeline?: WorkerTimeline;
  diagnostics?: DiagnosticLog;
}

export interface WorkerFileOptions {
  /** Logs that were last written before this time, in milliseconds, are left alone. */
  notBefore: number;
  /** Leave alone all but the newest job's. */
  newestOnly: boolean;
  diagnostics: boolean;
}

/** The first and last names of each run of logs that are fully shipped. */
type DoneRanges = [string, string][];

const MAX_OPEN_FILES = 256;
const MAX_OPEN_JOBS = 8;
const READ_BUDGET = MIB;
const ENTRY_QUIET_MS = 3000;
const DONE_KEY = 'done';
const diagnosticsKey = (name: string): string => `${name}/diagnostics`;

/** A folder's Worker logs: which are done, and the timelines that the others tell. */
export class WorkerFiles {
  open: WorkerFile[] = [];
  /** Goes up with each event that could change where a line belongs. */
  revision = 0;
  /** Not yet opened, in order. */
  #waiting: string[] = [];
  #names: string[] = [];
  #done: DoneRanges;
  #doneHasChanged = false;
  #leftAlone: Set<string> | undefined;
  readonly #folder: string;
  readonly #saved: ReadonlyMap<string, unknown>;
  readonly #options: WorkerFileOptions;
  readonly #onJob: (name: string, timeline: WorkerTimeline) => void;

  constructor(
    folder: string,
    saved: ReadonlyMap<string, unknown>,
    options: WorkerFileOptions,
    onJob: (name: string, timeline: WorkerTimeline) => void,
  ) {
    this.#folder = folder;
    this.#saved = saved;
    this.#options = options;
    this.#onJob = onJob;
    this.#done = (saved.get(DONE_KEY) as DoneRanges | undefined) ?? [];
  }

  /** Later logs wait for their turn, so the newest timeline may not be whole. */
  get hasWaiting(): boolean {
    return this.#waiting.length > 0 && this.#isFull();
  }

  /** Logs that exist, and that could not be opened. */
  get unreadable(): number {
    return this.#isFull() ? 0 : this.#waiting.length;
  }

  /** `names` are the folder's Worker logs, in order. */
  update(names: string[]): void {
    this.#names = names;
    const leftAlone = (this.#leftAlone ??= new Set(names.slice(0, this.#firstWanted(names))));
    for (const { reader } of this.open) reader.file.checkPath();
    const isOpen = (name: string): boolean => this.open.some((file) => file.name === name);
    this.#waiting = names.filter((name) => !leftAlone.has(name) && !this.#isDone(name) && !isOpen(name));
  }

  /** Returns whether it has read all there is in the files that it has room for. */
  read(finishing: boolean): boolean {
    if (!this.open.every((file) => this.#readFile(file, finishing))) return false;
    const unopened: string[] = [];
    let atEnd = true;
    while (atEnd && this.#waiting.length > 0 && !this.#isFull()) {
      const name = this.#waiting.shift()!;
      const file = this.#openFile(name);
      if (file) atEnd = this.#readFile(file, finishing);
      else unopened.push(name);
    }
    this.#waiting.unshift(...unopened);
    return atEnd;
  }

  /** Closes a file for good. Unless it was `shipped`, a later `--once` will still take it. */
  close(file: WorkerFile, shipped: boolean, changes: Changes): void {
    file.reader.file.close();
    this.open = this.open.filter((other) => other !== file);
    if (file.diagnostics) changes.set(diagnosticsKey(file.name), undefined);
    if (shipped) this.#markDone(file.name);
    else this.#leftAlone?.add(file.name);
  }

  save(changes: Changes): void {
    if (this.#doneHasChanged) changes.set(DONE_KEY, this.#done);
    this.#doneHasChanged = false;
    for (const { name, diagnostics } of this.open)
      if (diagnostics) changes.set(diagnosticsKey(name), diagnostics.offset);
  }

  #isFull(): boolean {
    const timelines = new Set(this.open.flatMap(({ timeline }) => timeline ?? []));
    return timelines.size >= MAX_OPEN_JOBS || this.open.length >= MAX_OPEN_FILES;
  }

  #isDone(name: string): boolean {
    return this.#done.some(([first, last]) => first <= name && name <= last);
  }

  /** Keeps the stored list short, however many logs the runner keeps. */
  #markDone(name: string): void {
    const ranges: DoneRanges = [];
    // A range that reached into the future would cover the logs of jobs to come.
    const present = traceLogName('Worker', Date.now());
    let range: DoneRanges[number] | undefined;
    for (const other of this.#names) {
      if (other !== name && !this.#isDone(other)) range = undefined;
      else if (range && other <= present) range[1] = other;
      else ranges.push((range = [other, other]));
    }
    this.#done = ranges;
    this.#doneHasChanged = true;
  }

  /** The index of the log that begins the first job that may be wanted. The newest job may be quiet, but running. */
  #firstWanted(names: string[]): number {
    const { notBefore, newestOnly } = this.#options;
    const isWanted = (name: string): boolean =>
      this.#saved.has(`${name}/job`) || (entryAt(join(this.#folder, name))?.mtimeMs ?? 0) >= notBefore;
    const first = newestOnly ? -1 : names.findIndex(isWanted);
    let index = first < 0 ? names.length - 1 : first;
    while (index > 0 && !this.#isDone(names[index]!) && !this.#beginsJob(names[index]!)) index--;
    return Math.max(0, index);
  }

  #beginsJob(name: string): boolean {
    const file = OpenFile.open(join(this.#folder, name));
    const head = file?.slice(0, 16 * KIB);
    file?.close();
    return head?.includes(' Worker] Version: ') || head?.includes(' Worker] Job message:') || false;
  }

  #openFile(name: string): WorkerFile | undefined {
    const opened = OpenFile.open(join(this.#folder, name));
    if (!opened) return undefined;
    const offset = this.#saved.get(diagnosticsKey(name)) as number | undefined;
    const file: WorkerFile = {
      name,
      reader: new LineReader(opened, ENTRY_MARKER),
      parser: new WorkerLogParser((event, time) => this.#apply(file, event, time)),
      diagnostics: this.#options.diagnostics ? new DiagnosticLog('worker', opened, offset) : undefined,
    };
    this.open.push(file);
    return file;
  }

  #readFile(file: WorkerFile, finishing: boolean): boolean {
    const { reader, parser } = file;
    reader.file.measure();
    const atEnd = reader.read(READ_BUDGET, (line) => (parser.addLine(line) ? 'read' : 'skip'));
    if (atEnd && (finishing || Date.now() - reader.file.changedAt > ENTRY_QUIET_MS)) parser.finishEntry();
    if (file.timeline) file.timeline.lastEntryAt = Math.max(file.timeline.lastEntryAt, parser.time);
    return atEnd;
  }

  #apply(file: WorkerFile, event: WorkerEvent, time: number): void {
    if (!file.timeline) {
      const begins =
        event.kind === 'message' || event.kind === 'job-guid' || file.parser.version !== undefined;
      const earlier = this.open.findLast(({ name, timeline }) => name < file.name && timeline)?.timeline;
      if (!begins && earlier && !earlier.completed) file.timeline = earlier;
      else if (begins || event.kind === 'step' || event.kind === 'steps-counted') {
        file.timeline = new WorkerTimeline(time);
        this.#onJob(file.name, file.timeline);
      }
    }
    file.timeline?.apply(event, time);
    if (event.kind !== 'output') this.revision++;
  }
}
