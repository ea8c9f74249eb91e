import { join } from 'node:path';
import { MIB } from '../../common/units.ts';
import { traceLogTime } from '../../runner/file-names.ts';
import { SECOND } from '../../runner/stamp.ts';
import { WorkerTimeline } from '../../runner/worker-timeline.ts';
import { ENTRY_MARKER } from '../../runner/trace-entry.ts';
import { type WorkerEvent, WorkerLogParser } from '../../runner/worker-log.ts';
import { LineReader } from '../tail/line-reader.ts';
import { OpenFile } from '../tail/open-file.ts';
import { DiagnosticLog } from './diagnostics.ts';
import { DoneLogs } from './done-logs.ts';
import { beginsJob, logsOfOneJob, logsSince } from './wanted-logs.ts';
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
  /** Ship one job alone: the one that `workerLog` begins, or else the latest. */
  newestOnly: boolean;
  workerLog?: string;
  diagnostics: boolean;
}

/** How a Worker log that begins a job was found. */
export interface Arrival {
  log: string;
  /** It came while we were watching, and so after every job that we knew of. */
  isLive: boolean;
  /** Only one job is to be shipped, and this is another. */
  isForeign: boolean;
}

const MAX_OPEN_FILES = 256;
const MAX_OPEN_JOBS = 8;
const READ_BUDGET = MIB;
const ENTRY_QUIET_MS = 3000;
/** A log rolls just after an entry. */
const LATEST_ROLL = 60 * SECOND;
const diagnosticsKey = (name: string): string => `${name}/diagnostics`;

/** A folder's Worker logs: which are done, and the timelines of the others. */
export class WorkerFiles {
  open: WorkerFile[] = [];
  /** Goes up with each event that could change where a line belongs. */
  revision = 0;
  /** Not yet opened, in order. */
  #waiting: string[] = [];
  /** All of the folder's Worker logs, in order. */
  names: string[] = [];
  /** With `newestOnly`, the first log of the job that is shipped. */
  ownLog: string | undefined;
  readonly #done: DoneLogs;
  #atStart = new Set<string>();
  #leftAlone: Set<string> | undefined;
  readonly #folder: string;
  readonly #saved: ReadonlyMap<string, unknown>;
  readonly #options: WorkerFileOptions;
  readonly #onJob: (arrival: Arrival, timeline: WorkerTimeline) => void;

  constructor(
    folder: string,
    saved: ReadonlyMap<string, unknown>,
    options: WorkerFileOptions,
    onJob: (arrival: Arrival, timeline: WorkerTimeline) => void,
  ) {
    this.#folder = folder;
    this.#saved = saved;
    this.#options = options;
    this.#onJob = onJob;
    this.#done = new DoneLogs(saved);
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
    this.names = names;
    this.#done.update(names);
    const leftAlone = (this.#leftAlone ??= this.#chooseAtStart(names));
    for (const { reader } of this.open) if (reader.file.checkPath()) reader.file.followPath();
    const isOpen = (name: string): boolean => this.open.some((file) => file.name === name);
    this.#waiting = names.filter((name) => !leftAlone.has(name) && !this.#done.has(name) && !isOpen(name));
  }

  /** Returns whether it has read all there is in the files that it has room for. */
  read(finishing: boolean): boolean {
    if (!this.open.every((file) => this.#readFile(file, finishing))) return false;
    const unopened: string[] = [];
    const postponed = new Set<string>();
    let atEnd = true;
    while (atEnd && this.#waiting.length > 0 && !this.#isFull()) {
      const name = this.#waiting.shift()!;
      // After the clock is set back, the rest of a log that has rolled can sort before its start.
      if (
        this.#waiting.length > 0 &&
        !postponed.has(name) &&
        !this.#predecessorOf(name) &&
        !beginsJob(this.#folder, name)
      ) {
        postponed.add(name);
        this.#waiting.push(name);
        continue;
      }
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
    if (shipped) this.#done.add(file.name);
    else this.#leftAlone?.add(file.name);
  }

  save(changes: Changes): void {
    this.#done.save(changes);
    for (const { name, diagnostics } of this.open)
      if (diagnostics) changes.set(diagnosticsKey(name), diagnostics.offset);
  }

  #isFull(): boolean {
    const timelines = new Set(this.open.flatMap(({ timeline }) => timeline ?? []));
    return timelines.size >= MAX_OPEN_JOBS || this.open.length >= MAX_OPEN_FILES;
  }

  /** Returns the logs that are to be left alone. */
  #chooseAtStart(names: string[]): Set<string> {
    const { notBefore, newestOnly, workerLog } = this.#options;
    const one = newestOnly ? logsOfOneJob(this.#folder, names, workerLog) : undefined;
    const progress = {
      isBegun: (name: string) => this.#saved.has(`${name}/job`),
      isDone: (name: string) => this.#done.has(name),
    };
    const wanted = new Set(one?.wanted ?? logsSince(this.#folder, names, notBefore, progress));
    this.ownLog = one?.first;
    this.#atStart = new Set(names);
    return new Set(names.filter((name) => !wanted.has(name)));
  }

  /** The unfinished log that stops where this one starts. Of two workers' logs, the full one has rolled. */
  #predecessorOf(name: string): WorkerFile | undefined {
    const start = traceLogTime(name);
    return this.open
      .filter((file) => file.timeline && !file.timeline.completed && file.name !== name)
      .filter(({ parser }) => parser.time <= start + SECOND && start < parser.time + LATEST_ROLL)
      .sort((a, b) => a.reader.file.size - b.reader.file.size)
      .at(-1);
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
    const timeBefore = parser.time;
    reader.file.measure();
    const atEnd = reader.read(READ_BUDGET, (line) => (parser.addLine(line) ? 'read' : 'skip'));
    if (atEnd && (finishing || performance.now() - reader.file.changedAt > ENTRY_QUIET_MS))
      parser.finishEntry();
    if (parser.time !== timeBefore) file.timeline?.noteEntry(parser.time);
    return atEnd;
  }

  #apply(file: WorkerFile, event: WorkerEvent, time: number): void {
    if (!file.timeline) {
      const begins =
        event.kind === 'message' || event.kind === 'job-guid' || file.parser.version !== undefined;
      const before = this.names[this.names.indexOf(file.name) - 1];
      const earlier = (this.#predecessorOf(file.name) ?? this.open.find(({ name }) => name === before))
        ?.timeline;
      if (!begins && earlier && !earlier.completed) file.timeline = earlier;
      else if (begins || event.kind === 'step' || event.kind === 'steps-counted') {
        file.timeline = new WorkerTimeline(time);
        const isForeign = this.#options.newestOnly && (this.ownLog ??= file.name) !== file.name;
        this.#onJob({ log: file.name, isLive: !this.#atStart.has(file.name), isForeign }, file.timeline);
      }
    }
    file.timeline?.apply(event, time);
    if (event.kind !== 'output') this.revision++;
  }
}
