import type { Signal } from '../../common/record.ts';
import type { Dropped } from '../spool/output-spool.ts';
import { SignalQueue, type QueueContext } from './signal-queue.ts';
import type { Spool } from '../spool/spool.ts';
import { DeliveryReport } from './delivery-report.ts';
import type { Transport } from '../transport/transport.ts';

const PATIENCE_MS = 2000;
/** Beside other outputs, which would wait with this one. */
const SHARED_PATIENCE_MS = 250;
const SECURED_PATIENCE_MS = 100;
/** A deleted page's last lines are still being read and posted for this long. */
const SECURING_MS = 1000;

/** One OTLP protobuf request. Its callbacks are called once each, perhaps before `post` returns. */
export interface Parcel {
  signal: Signal;
  bytes: Buffer;
  records: number;
  /** Each stream's last line in this parcel. */
  streams: Record<string, number>;
  hasEvents: boolean;
  /** Spool it before it is sent. */
  writeAhead: boolean;
  /** It has been acknowledged, written to the spool, or dropped and counted. */
  onSafe(): void;
  /** `bytes` may be reused. */
  onRelease(): void;
}

export interface OutboxOptions {
  name: string;
  transport: Transport;
  spool: Spool;
  /** Whether this is the only output. */
  alone: boolean;
  /** Room has appeared, or something was delivered. Never called from within `post`. */
  onChange: () => void;
}

export interface OutboxStats {
  delivered: number;
  /** Records and spans, spooled ones too. */
  undelivered: number;
  retries: number;
  dropped: Dropped;
  /** The age of the oldest undelivered request. */
  lagSeconds: number;
  /** When the last acknowledgement came, or the outbox was made. */
  lastProgressAt: number;
  failure?: string;
}

/** Delivers one output's parcels at least once: from memory while it is healthy, else through the spool. */
export class Outbox {
  /** May change when the rules do. */
  alone: boolean;
  private readonly spool: Spool;
  private readonly context: QueueContext;
  private readonly lanes: Record<Signal, SignalQueue>;
  private securingUntil = 0;

  constructor({ name, transport, spool, alone, onChange }: OutboxOptions) {
    const backlog = spool.backlogOf(name);
    const patienceMs = (): number => (this.alone ? PATIENCE_MS : SHARED_PATIENCE_MS);
    this.alone = alone;
    this.spool = spool;
    this.context = { backlog, report: new DeliveryReport(name, backlog), transport, patienceMs, onChange };
    this.lanes = {
      logs: new SignalQueue('logs', this.context),
      traces: new SignalQueue('traces', this.context),
    };
    for (const lane of this.allLanes) lane.pump();
  }

  /** Whether logs are going through the spool, because the output is failing, slow, or catching up. */
  get isSpooling(): boolean {
    return this.lanes.logs.isSpooling;
  }

  /** Whether nothing is undelivered, notices of dropped lines included. */
  get idle(): boolean {
    const { files, gaps } = this.context.backlog;
    return files === 0 && !gaps.pending && this.allLanes.every(({ flights }) => flights.size === 0);
  }

  /** Whether no retry can ever succeed, as when stdout's reader has gone. */
  get gone(): boolean {
    return this.context.report.failures.logs?.suspect === 'gone';
  }

  /** Always accepts the parcel. Without room, it is spooled. */
  post(parcel: Parcel): void {
    const { signal, bytes, records, streams, hasEvents } = parcel;
    const lane = this.lanes[signal];
    const flight = lane.post(
      { signal, bytes, records, streams, hasEvents, postedAt: Date.now() },
      {
        sequence: this.context.backlog.nextSequence(),
        onSafe: () => parcel.onSafe(),
        onRelease: () => parcel.onRelease(),
      },
      parcel.writeAhead,
    );
    if (flight && flight.startedAt < this.securingUntil) lane.spoolAfter(flight, SECURED_PATIENCE_MS);
  }

  hasRoom(): boolean {
    if (!this.isSpooling) return this.lanes.logs.hasRoom;
    // Lines that are still on the runner's disk wait there, rather than push others out of the spool.
    return !(this.alone && this.spool.full && this.context.backlog.queues.logs.length > 0);
  }

  /** The runner has deleted a page, so ours may be the only copy of what is in flight. */
  secure(): void {
    this.securingUntil = performance.now() + SECURING_MS;
    for (const lane of this.allLanes) {
      for (const flight of lane.flights) if (!flight.entry) lane.spoolAfter(flight, SECURED_PATIENCE_MS);
    }
  }

  /** We are stopping, so waits between attempts become short. */
  hurry(): void {
    for (const lane of this.allLanes) lane.hurry();
  }

  /** The old transport is closed once its requests have ended, so that none is sent twice. */
  setTransport(transport: Transport): void {
    const old = this.context.transport;
    if (transport === old) return;
    this.context.transport = transport;
    const flights = this.allLanes
      .flatMap((lane) => [...lane.flights])
      .filter((flight) => flight.transport === old);
    void Promise.all(flights.map(({ ended }) => ended)).then(() => old.close());
    for (const lane of this.allLanes) lane.reset();
  }

  /** Spools all that is unacknowledged, and leaves nothing that keeps the process alive. */
  close(): void {
    for (const lane of this.allLanes) for (const { transport } of lane.flights) transport.close();
    this.context.transport.close();
    for (const lane of this.allLanes) lane.close();
  }

  stats(): OutboxStats {
    const { backlog, report } = this.context;
    const now = Date.now();
    let undelivered = 0;
    let oldest = now;
    const count = ({ records, postedAt }: { records: number; postedAt: number }): void => {
      undelivered += records;
      oldest = Math.min(oldest, postedAt);
    };
    for (const queue of Object.values(backlog.queues)) queue.forEach(count);
    for (const flight of this.allLanes.flatMap((lane) => [...lane.flights])) {
      if (flight.isNotice) continue;
      if (!flight.entry) count(flight.request);
      undelivered -= flight.settled;
    }
    const { delivered, retries, lastProgressAt, failures } = report;
    const failure = (failures.logs ?? failures.traces)?.reason;
    const lagSeconds = (now - oldest) / 1000;
    return {
      delivered,
      undelivered,
      retries,
      dropped: { ...backlog.dropped },
      lagSeconds,
      lastProgressAt,
      failure,
    };
  }

  private get allLanes(): SignalQueue[] {
    return [this.lanes.logs, this.lanes.traces];
  }
}
