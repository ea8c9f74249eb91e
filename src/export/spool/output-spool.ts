import { codeOf } from '../../common/errors.ts';
import type { Signal } from '../../common/record.ts';
import { KIB, plural } from '../../common/units.ts';
import { discard } from '../../common/discard.ts';
import { type DropReason, Gaps } from './gaps.ts';
import { headerOf, pack, readHeader, readRequest, setAside, type Summary, unpack } from './spool-file.ts';
import { fileOf, GAPS_FILE, scanFolder } from './spool-folder.ts';
import { EvictionOrder, type StreamPosition } from './eviction.ts';

const MERGED_BYTES = 512 * KIB;
const MERGED_FILES = 16;
const PASSING_FAULTS = ['EMFILE', 'ENFILE', 'ENOMEM', 'EAGAIN'];

/** What the spool does for each output. */
export interface Store {
  readonly limitBytes: number;
  pathOf(file: string): string;
  /** Returns whether the disk took it. */
  write(file: string, data: Buffer | string): boolean;
  remove(file: string): void;
  /** Drops what is over the limits, and writes what is only in memory. */
  trim(): void;
}

/** The index's note of one spooled request. */
export interface Entry extends Omit<Summary, 'streams'> {
  sequence: number;
  requestBytes: number;
  fileBytes: number;
  nearestEnd?: StreamPosition;
  /** It is being sent, so it is neither merged nor dropped. */
  busy: boolean;
  /** An attempt has failed, perhaps for what it holds, so others are not merged with it. */
  tried?: boolean;
  /** The file's bytes, while the disk will not take them, and who waits for them to be safe. */
  held?: { packed: Buffer; onSafe: (() => void)[] };
}

/** Counts of log records. `unreadable` appears once a spooled request has turned out to be damaged. */
export type Dropped = Record<DropReason, number> & { unreadable?: number };

export type Request = Summary & { bytes: Buffer };

/** One output's share of the spool: its requests in order, and its gaps. */
export class OutputSpool {
  readonly queues: Record<Signal, Entry[]> = { logs: [], traces: [] };
  readonly bytes: Record<Signal, number> = { logs: 0, traces: 0 };
  readonly dropped: Dropped = { spool_full: 0, refused: 0 };
  readonly held = new Set<Entry>();
  readonly gaps = new Gaps((text) =>
    text ? this.store.write(GAPS_FILE, text) : this.store.remove(GAPS_FILE),
  );
  private readonly evictionOrder = new EvictionOrder();
  private lastSequence = 0;

  constructor(private readonly store: Store) {}

  get files(): number {
    return this.queues.logs.length + this.queues.traces.length;
  }

  /** Taken when a request is posted, so that it keeps its place however late it is spooled. */
  nextSequence(): number {
    return ++this.lastSequence;
  }

  /** Finds what an earlier run left in `folder`. */
  restore(folder: string): void {
    this.lastSequence = scanFolder(folder, {
      onRequest: (sequence, header) => {
        // The clock may have been set back since the request was spooled.
        const postedAt = Math.min(header.postedAt, Date.now());
        this.index(sequence, { ...header, postedAt }, header.requestBytes, header.fileBytes);
      },
      onGaps: (text) => this.gaps.restore(text),
    });
  }

  /** `onSafe` is called once the request is on disk, settled or dropped. */
  add(sequence: number, request: Request, busy: boolean, onSafe?: () => void): Entry {
    const packed = pack(request, request.bytes);
    const entry = this.index(sequence, request, request.bytes.length, packed.length);
    entry.busy = busy;
    entry.held = { packed, onSafe: onSafe ? [onSafe] : [] };
    this.held.add(entry);
    this.store.trim();
    this.mergeSmall(this.queues[request.signal]);
    return entry;
  }

  /** Writes what is only in memory, for as long as the disk takes it. */
  flush(): void {
    for (const entry of this.held) {
      if (!this.store.write(fileOf(entry.sequence), entry.held!.packed)) return;
      this.release(entry);
    }
  }

  /** Gives nothing for a damaged file, which is set aside, or for one that cannot be opened just now, which stays. */
  read(entry: Entry): Request | undefined {
    if (entry.held) return unpack(entry.held.packed);
    const path = this.store.pathOf(fileOf(entry.sequence));
    try {
      return readRequest(path);
    } catch (error) {
      if (PASSING_FAULTS.includes(codeOf(error) ?? '')) return undefined;
      setAside(path, error, ` Its ${plural(entry.records, 'record')} will not be delivered.`);
      this.unindex(entry);
      if (entry.signal === 'logs') this.dropped.unreadable = (this.dropped.unreadable ?? 0) + entry.records;
      return undefined;
    }
  }

  /** Puts back a request that was not delivered, or the `rest` of one that was in part. */
  putBack(entry: Entry, rest?: Request): void {
    entry.busy = false;
    entry.tried = true;
    if (rest) this.rewrite([entry], rest);
    this.store.trim();
  }

  remove(entry: Entry): void {
    if (!entry.held) this.store.remove(fileOf(entry.sequence));
    this.unindex(entry);
    if (this.files === 0) this.evictionOrder.forget();
    this.release(entry);
  }

  /** Counts a request's lines as lost, and remembers where they were. */
  countLoss({ bytes, records }: Pick<Request, 'bytes' | 'records'>, reason: DropReason): void {
    this.dropped[reason] += records;
    try {
      this.gaps.add(bytes, reason);
    } catch {
      // A request that does not decode has no lines to name.
    }
  }

  /** Drops the least needed of `entries`, which are this output's. Returns whether any could go. */
  dropOne(entries: Entry[]): boolean {
    const idle = entries.filter(({ busy }) => !busy);
    const evicted =
      idle.find(({ signal }) => signal === 'traces') ??
      this.evictionOrder.choose(idle, (entry) => this.streamsOf(entry));
    if (!evicted) return false;
    const request = this.read(evicted);
    if (!request) return !this.queues[evicted.signal].includes(evicted);
    if (request.signal === 'logs') this.countLoss(request, 'spool_full');
    discard(request.bytes);
    this.remove(evicted);
    return true;
  }

  private streamsOf({ held, sequence }: Entry): Summary['streams'] {
    try {
      return (held ? headerOf(held.packed) : readHeader(this.store.pathOf(fileOf(sequence)))).streams;
    } catch {
      // Reading the whole file will report the damage.
      return {};
    }
  }

  /**
   * A long outage brings many small requests. Merged, they keep the index small and drain in fewer round trips.
   * Protobuf requests merge by being joined end to end.
   */
  private mergeSmall(queue: Entry[]): void {
    const room = Math.min(MERGED_BYTES, this.store.limitBytes / 8);
    const run: Entry[] = [];
    let size = 0;
    for (let at = queue.length - 1; at >= 0; at--) {
      const entry = queue[at]!;
      if (
        entry.busy ||
        entry.tried ||
        size + entry.requestBytes > room ||
        (run[0] && !run[0].held !== !entry.held)
      )
        break;
      run.unshift(entry);
      size += entry.requestBytes;
    }
    if (run.length < (size > room * 0.75 ? 2 : MERGED_FILES)) return;
    const requests = run.flatMap((entry) => this.read(entry) ?? []);
    if (requests.length < run.length) return;
    const merged = {
      ...requests[0]!,
      bytes: Buffer.concat(requests.map(({ bytes }) => bytes)),
      records: requests.reduce((sum, { records }) => sum + records, 0),
      streams: Object.assign({}, ...requests.map(({ streams }) => streams)),
      hasEvents: requests.some(({ hasEvents }) => hasEvents),
    };
    this.rewrite(run, merged);
    for (const { bytes } of [merged, ...requests]) discard(bytes);
  }

  /** Makes the first of `entries` hold `request`, and the others go. If the disk refuses, all stay as they were. */
  private rewrite(entries: Entry[], request: Request): void {
    const [first, ...others] = entries as [Entry, ...Entry[]];
    const packed = pack(
      request,
      request.bytes,
      others.map(({ sequence }) => sequence),
    );
    if (first.held) first.held = { packed, onSafe: entries.flatMap(({ held }) => held!.onSafe.splice(0)) };
    else if (!this.store.write(fileOf(first.sequence), packed)) return;
    this.bytes[first.signal] += packed.length - first.fileBytes;
    const { records, hasEvents, streams, bytes } = request;
    Object.assign(first, {
      records,
      hasEvents,
      requestBytes: bytes.length,
      fileBytes: packed.length,
      nearestEnd: this.evictionOrder.note(streams),
    });
    for (const entry of others) this.remove(entry);
  }

  private index(sequence: number, summary: Summary, requestBytes: number, fileBytes: number): Entry {
    const { signal, records, hasEvents, postedAt, streams } = summary;
    const nearestEnd = this.evictionOrder.note(streams);
    const entry: Entry = {
      sequence,
      signal,
      records,
      hasEvents,
      postedAt,
      requestBytes,
      fileBytes,
      nearestEnd,
      busy: false,
      held: undefined,
    };
    const queue = this.queues[signal];
    queue.splice(queue.findLastIndex((other) => other.sequence < sequence) + 1, 0, entry);
    this.bytes[signal] += fileBytes;
    return entry;
  }

  private unindex(entry: Entry): void {
    const queue = this.queues[entry.signal];
    queue.splice(queue.indexOf(entry), 1);
    this.bytes[entry.signal] -= entry.fileBytes;
  }

  private release(entry: Entry): void {
    const waiting = entry.held?.onSafe ?? [];
    if (entry.held) discard(entry.held.packed);
    entry.held = undefined;
    this.held.delete(entry);
    for (const onSafe of waiting) onSafe();
  }
}
