import { messageOf } from '../../common/errors.ts';
import type { Signal } from '../../common/record.ts';
import type { OutputSpool, Entry, Request } from '../spool/output-spool.ts';
import { Delivery, type Owner } from './delivery.ts';
import { BackOff, SUSPICIOUS_FAILURES } from './back-off.ts';
import type { DeliveryReport } from './delivery-report.ts';
import type { Piece } from '../../otlp/slice.ts';
import { Refusals } from './refusals.ts';
import { Suspects } from './suspects.ts';
import type { Outcome, Transport } from '../transport/transport.ts';

const MAX_IN_FLIGHT = 4;
/** How often to look again at requests that are parked, or could not be read. */
const RECHECK_MS = 1000;

export interface QueueContext {
  readonly spool: OutputSpool;
  readonly report: DeliveryReport;
  transport: Transport;
  /** How long a request may go unacknowledged before others stop waiting for it. */
  patienceMs(): number;
  onChange(): void;
}

/** Delivers one signal of one output. Each has its own queue, so that failing spans never hold up logs. */
export class SignalQueue {
  readonly deliveries = new Set<Delivery>();
  private backOff = new BackOff();
  private timer?: NodeJS.Timeout;
  /** It has failed, or started with spooled requests, and has not yet caught up. */
  private behind: boolean;
  private closed = false;
  private successes = 0;
  private readonly suspects = new Suspects();
  private refusals: Refusals;
  /** Lines were refused since the last notice went out, so the next one doubles as a test of the back end. */
  private hasNewRefusal = false;

  constructor(
    private readonly signal: Signal,
    private readonly context: QueueContext,
  ) {
    this.behind = this.entries.length > 0;
    this.refusals = new Refusals(this.behind);
  }

  get isSpooling(): boolean {
    if (this.isSlowed || (this.behind && this.waiting())) return true;
    for (const { overdue } of this.deliveries) if (overdue) return true;
    return false;
  }

  get hasRoom(): boolean {
    let bytes = 0;
    for (const { request } of this.deliveries) bytes += request.bytes.length;
    return this.hasSlot && bytes < this.backOff.windowBytes;
  }

  /** Returns its delivery, unless it had to be spooled. */
  post(request: Request, owner: Owner, writeAhead: boolean): Delivery | undefined {
    if (this.closed || this.isSlowed || !this.hasSlot || this.waiting()) {
      this.context.spool.add(owner.sequence, request, false, owner.onSafe);
      owner.onRelease();
      this.pump();
      return undefined;
    }
    const delivery = new Delivery(request, this.context.transport, { owner });
    this.deliveries.add(delivery);
    if (writeAhead) delivery.spoolCopy(this.context.spool);
    this.launch(delivery);
    return delivery;
  }

  /** Spools `delivery` when it is `ms` old, unless it has ended by then. */
  spoolAfter(delivery: Delivery, ms: number): void {
    const patienceMs = this.context.patienceMs();
    clearTimeout(delivery.timer);
    const check = (): void => {
      if (!this.deliveries.has(delivery)) return;
      delivery.spoolCopy(this.context.spool);
      if (ms < patienceMs) return this.spoolAfter(delivery, patienceMs);
      // Later requests go to the spool from here on, and their progress is saved only once these are safe too.
      for (const other of this.deliveries) other.spoolCopy(this.context.spool);
      delivery.overdue = this.behind = true;
      this.context.onChange();
    };
    // After a pause, timers run before sockets are read: an answer that is already here gets its turn first.
    delivery.timer = setTimeout(
      () => setImmediate(check),
      Math.max(0, delivery.startedAt + ms - performance.now()),
    );
  }

  /** Starts whatever the spool holds and the back end can take. A failing one gets one probe at a time. */
  pump(): void {
    clearTimeout(this.timer);
    while (!this.closed && (this.isSlowed ? this.deliveries.size === 0 : this.hasRoom)) {
      const waitMs = Math.max(this.backOff.waitMs, this.refusals.waitMs);
      if (this.isSlowed && waitMs > 0) return this.pumpAfter(waitMs);
      const delivery = this.nextDelivery();
      if (!delivery) {
        this.behind = false;
        if (this.entries.some(({ busy }) => !busy)) this.pumpAfter(RECHECK_MS);
        return;
      }
      this.deliveries.add(delivery);
      this.launch(delivery);
    }
  }

  hurry(): void {
    this.backOff.hurried = true;
    this.pump();
  }

  /** Forgets what was learned of the last transport. */
  reset(): void {
    this.backOff = Object.assign(new BackOff(), { hurried: this.backOff.hurried });
    this.refusals = new Refusals(this.entries.length > 0);
    this.pump();
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
    for (const delivery of this.deliveries) {
      delivery.aborted = true;
      this.deliveries.delete(delivery);
      delivery.end(this.context.spool, false);
    }
  }

  private get entries(): Entry[] {
    return this.context.spool.queues[this.signal];
  }

  private get isSlowed(): boolean {
    return this.backOff.failures > 0 || this.refusals.isRun;
  }

  private get hasSlot(): boolean {
    return this.deliveries.size < (this.context.transport.ordered ? 1 : MAX_IN_FLIGHT);
  }

  private pumpAfter(ms: number): void {
    this.timer = setTimeout(() => this.pump(), Math.ceil(ms));
  }

  private isReady(entry: Entry): boolean {
    return !entry.busy && !this.suspects.isParked(entry);
  }

  /** The oldest spooled request that may be sent. */
  private waiting(): Entry | undefined {
    return this.entries.find((entry) => this.isReady(entry));
  }

  private nextDelivery(): Delivery | undefined {
    const { spool, transport } = this.context;
    const { failures } = this.backOff;
    for (;;) {
      let entry = this.waiting();
      const noticesDue =
        this.signal === 'logs' &&
        spool.gaps.pending &&
        (!entry || this.hasNewRefusal || (failures === 0 && this.successes > 0));
      if (noticesDue && ![...this.deliveries].some(({ isNotice }) => isNotice)) {
        this.hasNewRefusal = false;
        const summary = { signal: this.signal, streams: {}, hasEvents: true, postedAt: 0 };
        return new Delivery({ ...summary, ...spool.gaps.notices() }, transport, {});
      }
      if (!entry) return undefined;
      // The fault may lie in this one request. Every other probe finds out, with the newest that is not suspected.
      if (this.suspects.has(entry) && failures >= SUSPICIOUS_FAILURES && failures % 2 === 1) {
        const ready = this.entries.filter((other) => this.isReady(other));
        entry = ready.findLast((other) => !this.suspects.has(other)) ?? ready.at(-1)!;
      }
      const request = spool.read(entry);
      if (!request && this.entries.includes(entry)) return undefined;
      if (!request) continue;
      entry.busy = true;
      return new Delivery(request, transport, { entry });
    }
  }

  private launch(delivery: Delivery): void {
    const { report, patienceMs } = this.context;
    this.spoolAfter(delivery, patienceMs());
    delivery.ended = delivery
      .run(this.backOff, (piece, outcome) => this.settle(delivery, piece, outcome))
      .catch((error: unknown): undefined => {
        const reason = `The request could not be split: ${messageOf(error)}.`;
        const rest = { bytes: delivery.request.bytes, records: delivery.request.records - delivery.settled };
        report.settled(this.signal, rest, { kind: 'refused', reason }, delivery.isNotice);
      })
      .then((failure) => delivery.aborted || this.finish(delivery, failure));
  }

  /** Returns whether `outcome` is the end of `piece`, delivered or dropped. */
  private settle(delivery: Delivery, piece: Piece, outcome: Outcome): boolean {
    if (outcome.kind === 'delivered') {
      delivery.wasTaken = true;
      this.refusals.delivered(delivery.isNotice);
    } else if (!this.mayDrop(delivery, outcome)) return false;
    else this.hasNewRefusal ||= !delivery.isNotice;
    this.context.report.settled(this.signal, piece, outcome, delivery.isNotice);
    return true;
  }

  private mayDrop({ entry, isNotice }: Delivery, { kind, suspect }: Outcome): boolean {
    if (this.signal === 'traces' && (kind !== 'retry' || suspect === 'route')) {
      // Many back ends take no spans. While logs fail too, or have had no answer, the fault may be another.
      const { failures, hasTakenLogs } = this.context.report;
      return !failures.logs && (hasTakenLogs || entry?.tried === true);
    }
    if (kind === 'retry') return suspect === 'server' && !!entry && this.suspects.isHopeless(entry);
    // A notice waits for the lines behind it to show whether the back end works.
    if (isNotice) return !this.waiting() || (this.backOff.failures === 0 && this.refusals.refused());
    return this.refusals.refused();
  }

  private finish(delivery: Delivery, failure: Outcome | undefined): void {
    const { spool, report, transport, onChange } = this.context;
    if (failure) {
      if (delivery.transport === transport) this.fail(delivery, failure);
    } else {
      this.backOff.succeeded(delivery.startedAt);
      if (delivery.wasTaken) this.successes++;
      if (this.backOff.failures === 0) report.recovered(this.signal, delivery.wasTaken && transport.target);
    }
    this.deliveries.delete(delivery);
    delivery.end(spool, !failure);
    this.pump();
    onChange();
  }

  private fail({ entry, settled, startedAt }: Delivery, failure: Outcome): void {
    const { report } = this.context;
    const { kind, suspect, retryAfterMs } = failure;
    const isOutage = kind === 'retry' && suspect !== 'content' && suspect !== 'server';
    // A refusal is not parked: once others pass, it is believed.
    const mayPark = kind === 'retry' && this.backOff.failures === 0;
    if (entry && !isOutage && this.suspects.failed(entry, this.successes, mayPark))
      return report.parked(failure);
    if (kind === 'retry') this.refusals.failed();
    this.backOff.failed(startedAt, settled > 0, retryAfterMs);
    this.behind = true;
    if (this.signal === 'logs' || (kind === 'retry' && suspect !== 'route'))
      report.failed(this.signal, failure);
  }
}
