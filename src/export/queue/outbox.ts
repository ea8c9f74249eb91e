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

/** Milliseconds since 1970, which a step of the system's clock does not move. */
const steadyNow = (): number => Math.round(performance.timeOrigin + performance.now());

/** One OTLP protobuf request. Its callbacks are called once each, perhaps before `post` returns. */
export interface PostedRequest {
  signal: Signal;
  bytes: Buffer;
  records: number;
  /** Each stream's last line in this request. */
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
  /** When the last acknowledgement came, or the outbox was made, by `performance.now()`. */
  lastProgressAt: number;
  failure?: string;
}

/** Delivers one output's requests at least once: from memory while it is healthy, else through the spool. */
export class Outbox {
  /** May change when the rules do. */
  alone: boolean;
  private readonly spool: Spool;
  private readonly context: QueueContext;
  private readonly queues: Record<Signal, SignalQueue>;
  private securingUntil = 0;

  constructor({ name, transport, spool, alone, onChange }: OutboxOptions) {
    const ownSpool = spool.of(name);
    const patienceMs = (): number => (this.alone ? PATIENCE_MS : SHARED_PATIENCE_MS);
    this.alone = alone;
    this.spool = spool;
    this.context = {
      spool: ownSpool,
      report: new DeliveryReport(name, ownSpool),
      transport,
      patienceMs,
      onChange,
    };
    this.queues = {
      logs: new SignalQueue('logs', this.context),
      traces: new SignalQueue('traces', this.context),
    };
    for (const queue of this.allQueues) queue.pump();
  }

  /** Whether logs are going through the spool, because the output is failing, slow, or catching up. */
  get isSpooling(): boolean {
    return this.queues.logs.isSpooling;
  }

  /** Whether nothing is undelivered, notices of dropped lines included. */
  get idle(): boolean {
    const { files, gaps } = this.context.spool;
    return files === 0 && !gaps.pending && this.allQueues.every(({ deliveries }) => deliveries.size === 0);
  }

  /** Whether no retry can ever succeed, as when stdout's reader has gone. */
  get gone(): boolean {
    return this.context.report.failures.logs?.suspect === 'gone';
  }

  /** Always accepts the request. Without room, it is spooled. */
  post(request: PostedRequest): void {
    const { signal, bytes, records, streams, hasEvents } = request;
    const queue = this.queues[signal];
    const delivery = queue.post(
      { signal, bytes, records, streams, hasEvents, postedAt: steadyNow() },
      {
        sequence: this.context.spool.nextSequence(),
        onSafe: () => request.onSafe(),
        onRelease: () => request.onRelease(),
      },
      request.writeAhead,
    );
    if (delivery && delivery.startedAt < this.securingUntil) queue.spoolAfter(delivery, SECURED_PATIENCE_MS);
  }

  hasRoom(): boolean {
    if (!this.isSpooling) return this.queues.logs.hasRoom;
    // Lines that are still on the runner's disk wait there, rather than push others out of the spool.
    return !(this.alone && this.spool.full && this.context.spool.queues.logs.length > 0);
  }

  /** The runner has deleted a page, so ours may be the only copy of what is in flight. */
  secure(): void {
    this.securingUntil = performance.now() + SECURING_MS;
    for (const queue of this.allQueues) {
      for (const delivery of queue.deliveries)
        if (!delivery.entry) queue.spoolAfter(delivery, SECURED_PATIENCE_MS);
    }
  }

  /** We are stopping, so waits between attempts become short. */
  hurry(): void {
    for (const queue of this.allQueues) queue.hurry();
  }

  /** The old transport is closed once its requests have ended, so that none is sent twice. */
  setTransport(transport: Transport): void {
    const old = this.context.transport;
    if (transport === old) return;
    this.context.transport = transport;
    const deliveries = this.allQueues
      .flatMap((queue) => [...queue.deliveries])
      .filter((delivery) => delivery.transport === old);
    void Promise.all(deliveries.map(({ ended }) => ended)).then(() => old.close());
    for (const queue of this.allQueues) queue.reset();
  }

  /** Spools all that is unacknowledged, and leaves nothing that keeps the process alive. */
  close(): void {
    for (const queue of this.allQueues) for (const { transport } of queue.deliveries) transport.close();
    this.context.transport.close();
    for (const queue of this.allQueues) queue.close();
  }

  stats(): OutboxStats {
    const { spool, report } = this.context;
    const now = steadyNow();
    let undelivered = 0;
    let oldest = now;
    const count = ({ records, postedAt }: { records: number; postedAt: number }): void => {
      undelivered += records;
      oldest = Math.min(oldest, postedAt);
    };
    for (const queue of Object.values(spool.queues)) queue.forEach(count);
    for (const delivery of this.allQueues.flatMap((queue) => [...queue.deliveries])) {
      if (delivery.isNotice) continue;
      if (!delivery.entry) count(delivery.request);
      undelivered -= delivery.settled;
    }
    const { delivered, retries, lastProgressAt, failures } = report;
    const failure = (failures.logs ?? failures.traces)?.reason;
    const lagSeconds = (now - oldest) / 1000;
    return {
      delivered,
      undelivered,
      retries,
      dropped: { ...spool.dropped },
      lagSeconds,
      lastProgressAt,
      failure,
    };
  }

  private get allQueues(): SignalQueue[] {
    return [this.queues.logs, this.queues.traces];
  }
}
