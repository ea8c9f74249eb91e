import { basename } from 'node:path';
import { KIB } from '../../common/units.ts';
import {
  ENTRY_MARKER,
  type EntryHead,
  isJobMessage,
  isTracedOutput,
  parseEntryHead,
} from '../../runner/trace-entry.ts';
import { LineReader, type Next } from '../tail/line-reader.ts';
import type { OpenFile } from '../tail/open-file.ts';
import type { Diagnostic } from '../../export/records/sink.ts';

const MAX_ENTRY_LENGTH = 64 * KIB;
const READ_BUDGET = 128 * KIB;
// An entry's text is written in one go, so after a pause no more of it can come.
const ENTRY_QUIET_MS = 2000;

/** Reads a Worker or Runner log as entries, for `--diagnostics`. */
export class DiagnosticLog {
  readonly #log: Diagnostic['log'];
  readonly #reader: LineReader;
  #pending: (EntryHead & { offset: number }) | undefined;
  #atEnd = false;

  constructor(log: Diagnostic['log'], file: OpenFile, offset = 0) {
    this.#log = log;
    this.#reader = new LineReader(file, ENTRY_MARKER, offset);
  }

  /** Everything before this offset has been passed on. */
  get offset(): number {
    return this.#pending?.offset ?? this.#reader.offset;
  }

  get drained(): boolean {
    return this.#atEnd && this.#pending === undefined;
  }

  /** Passes on a chunk of entries. Returns whether it got further. */
  pump(isComplete: boolean, write: (entry: Diagnostic) => void): boolean {
    const { file } = this.#reader;
    const before = this.offset;
    const finishEntry = (): void => {
      const entry = this.#pending;
      this.#pending = undefined;
      if (entry) write({ ...entry, log: this.#log, place: `${basename(file.path)}:${entry.offset}` });
    };
    this.#atEnd = this.#reader.read(READ_BUDGET, (line, offset): Next => {
      const head = parseEntryHead(line);
      if (head) {
        finishEntry();
        // The job message must never leave, and traced output is shipped from the pages.
        if (!isJobMessage(head) && !isTracedOutput(head)) this.#pending = { ...head, offset };
      } else if (this.#pending && this.#pending.text.length < MAX_ENTRY_LENGTH)
        this.#pending.text += `\n${line}`;
      return this.#pending ? 'read' : 'skip';
    });
    if (this.#atEnd && (isComplete || performance.now() - file.changedAt > ENTRY_QUIET_MS)) finishEntry();
    return this.offset !== before || !this.#atEnd;
  }
}
