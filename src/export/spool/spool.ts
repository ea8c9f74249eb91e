import { mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../../common/errors.ts';
import { causeOf } from '../../common/files.ts';
import { log } from '../../common/log.ts';
import { MIB } from '../../common/units.ts';
import { OutputSpool, type Entry } from './output-spool.ts';
import { percentDecoded } from '../transport/pairs.ts';
import { removeQuietly, writeAtomically } from './spool-file.ts';

const MAX_HELD_BYTES = 8 * MIB;
/** Bounds the index's memory. Small requests are merged, so only a limit of many GiB meets this one first. */
const MAX_FILES = 50_000;

/** An output's name as a folder's: never a path, and distinct where the file system ignores case. */
function folderName(output: string): string {
  return output.replace(/[^a-z0-9_-]/gu, (character) =>
    Buffer.from(character).toString('hex').replace(/../g, '%$&'),
  );
}

function total<Item>(items: Iterable<Item>, amountOf: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += amountOf(item);
  return sum;
}

const bytesOf = ({ bytes }: OutputSpool): number => bytes.logs + bytes.traces;
const heldBytesOf = ({ held }: OutputSpool): number => total(held, ({ fileBytes }) => fileBytes);

/** The undelivered requests of all outputs, under one limit. It touches the disk only when there are some. */
export class Spool {
  private readonly outputs = new Map<string, OutputSpool>();
  private readonly limitBytes: number;
  private readonly isTemporary: boolean;
  private folder: string | undefined;

  /** With no `folder`, a private temporary one is made when first needed, and removed on `close`. */
  constructor({ folder, limitBytes }: { folder: string | undefined; limitBytes: number }) {
    this.folder = folder;
    this.isTemporary = folder === undefined;
    this.limitBytes = limitBytes;
    if (folder !== undefined) this.restore(folder);
  }

  get bytes(): number {
    return this.sum(bytesOf);
  }

  /** Whether one more request of logs might push others out. Spans do not count, since they would go first. */
  get full(): boolean {
    return (
      this.sum(({ bytes }) => bytes.logs) >= this.limitBytes - Math.min(MIB, this.limitBytes / 2) ||
      this.sum(heldBytesOf) >= MAX_HELD_BYTES - MIB ||
      this.sum(({ queues }) => queues.logs.length) >= MAX_FILES
    );
  }

  waitingOutputs(): string[] {
    return [...this.outputs].filter(([, { files, gaps }]) => files > 0 || gaps.pending).map(([name]) => name);
  }

  of(output: string): OutputSpool {
    let share = this.outputs.get(output);
    if (!share) {
      const pathOf = (file: string): string => join(this.openFolder(), folderName(output), file);
      const write = (file: string, data: Buffer | string): boolean =>
        this.attempt(() => writeAtomically(pathOf(file), data));
      const remove = (file: string): void => void (this.folder !== undefined && removeQuietly(pathOf(file)));
      share = new OutputSpool({
        limitBytes: this.limitBytes,
        pathOf,
        write,
        remove,
        trim: () => this.trim(),
      });
      this.outputs.set(output, share);
    }
    return share;
  }

  /** Close the outboxes first. */
  close(): void {
    if (this.isTemporary) {
      if (this.folder !== undefined) removeQuietly(this.folder);
      return;
    }
    for (const share of this.outputs.values()) {
      share.flush();
      if (share.gaps.pending) share.gaps.persist();
    }
  }

  private sum(amountOf: (share: OutputSpool) => number): number {
    return total(this.outputs.values(), amountOf);
  }

  private openFolder(): string {
    return (this.folder ??= mkdtempSync(
      join(process.getBuiltinModule('node:os').tmpdir(), 'runnertap-spool-'),
    ));
  }

  private restore(folder: string): void {
    const unreadable = (path: string, error: unknown): void => {
      if (codeOf(error) !== 'ENOENT') log.warn(`Cannot read the spool in ${path}: ${causeOf(error)}.`);
    };
    let names: string[] = [];
    try {
      names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
        entry.isDirectory() ? entry.name : [],
      );
    } catch (error) {
      unreadable(folder, error);
    }
    for (const name of names.filter((name) => folderName(percentDecoded(name)) === name)) {
      try {
        this.of(percentDecoded(name)).restore(join(folder, name));
      } catch (error) {
        unreadable(join(folder, name), error);
      }
    }
  }

  private attempt(write: () => void): boolean {
    try {
      write();
      return true;
    } catch (error) {
      log.warnOnce(
        'spool disk',
        `Cannot write to the spool in ${this.folder ?? 'the temporary folder'}: ${causeOf(error)}. ` +
          `Up to ${MAX_HELD_BYTES / MIB} MiB of undelivered lines will wait in memory, and are lost if this process dies.`,
      );
      return false;
    }
  }

  /** Drops before it writes, so that the disk never holds more than the limit. */
  private trim(): void {
    const isOver = (): boolean => this.bytes > this.limitBytes || this.sum(({ files }) => files) > MAX_FILES;
    for (const signal of ['traces', 'logs'] as const) {
      this.dropWhile(
        isOver,
        ({ bytes }) => bytes[signal],
        ({ queues }) => queues[signal],
      );
    }
    for (const share of this.outputs.values()) share.flush();
    this.dropWhile(
      () => this.sum(heldBytesOf) > MAX_HELD_BYTES,
      heldBytesOf,
      ({ held }) => [...held],
    );
  }

  /** The output that has the most in the spool loses records first. */
  private dropWhile(
    isOver: () => boolean,
    sizeOf: (share: OutputSpool) => number,
    entriesOf: (share: OutputSpool) => Entry[],
  ): void {
    while (isOver()) {
      const bySize = [...this.outputs].sort(([, a], [, b]) => sizeOf(b) - sizeOf(a));
      const dropping = bySize.find(([, share]) => share.dropOne(entriesOf(share)));
      if (!dropping) return;
      log.warnOnce(
        `spool full ${dropping[0]}`,
        `The spool is full, so output ${dropping[0]} is losing records: spans first, then the middles of steps. Its back end will be told which lines are missing.`,
      );
    }
  }
}
