import { messageOf } from '../../common/errors.ts';
import type { Signal } from '../../common/record.ts';
import type { OutputSpool, Entry, Request } from '../spool/output-spool.ts';
import { Delivery, type Owner } from './delivery.ts';
import { BackOff, SUSPICIOUS_FAILURES } from './back-off.ts';
import type { DeliveryReport } from './delivery-report.ts';
import type { Outcome, Transport } from '../transport/transport.ts';

const MAX_IN_FLIGHT = 4;
const PARKED_MS = 30_000;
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
  /** Requests that were forbidden: the count of successes at the time, and when to try again. */
  private readonly forbidden = new WeakMap<Entry, { successes: number; parkedUntil: number }>();

  constructor(
    private readonly signal: Signal,
    private readonly context: QueueContext,
  ) {
    this.behind = this.entries.length > 0;
  }

  get isSpooling(): boolean {
    if (this.backOff.failures > 0 || (this.behind && this.waiting())) return true;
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
    if (this.closed || this.backOff.failures > 0 || !this.hasSlot || this.waiting()) {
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
    while (!this.closed && (this.backOff.failures > 0 ? this.deliveries.size === 0 : this.hasRoom)) {
      const { waitMs } = this.backOff;
      if (this.backOff.failures > 0 && waitMs > 0) return this.pumpAfter(waitMs);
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

  private get hasSlot(): boolean {
    return this.deliveries.size < (this.context.transport.ordered ? 1 : MAX_IN_FLIGHT);
  }

  private pumpAfter(ms: number): void {
    this.timer = setTimeout(() => this.pump(), Math.ceil(ms));
  }

  private isReady(entry: Entry): boolean {
    return !entry.busy && (this.forbidden.get(entry)?.parkedUntil ?? 0) <= performance.now();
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
        this.signal === 'logs' && spool.gaps.pending && (!entry || (failures === 0 && this.successes > 0));
      if (noticesDue && ![...this.deliveries].some(({ isNotice }) => isNotice)) {
        const summary = { signal: this.signal, streams: {}, hasEvents: true, postedAt: Date.now() };
        return new Delivery({ ...summary, ...spool.gaps.notices() }, transport, {});
      }
      if (!entry) return undefined;
      // A firewall may object to one request's text. Every other probe finds out, with the newest request.
      if (this.forbidden.has(entry) && failures >= SUSPICIOUS_FAILURES && failures % 2 === 1) {
        entry = this.entries.findLast((other) => this.isReady(other))!;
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
      .run(this.backOff, (piece, outcome) => report.settled(this.signal, piece, outcome, delivery.isNotice))
      .catch((error: unknown): undefined => {
        const reason = `The request could not be split: ${messageOf(error)}.`;
        const rest = { bytes: delivery.request.bytes, records: delivery.request.records - delivery.settled };
        report.settled(this.signal, rest, { kind: 'refused', reason }, delivery.isNotice);
      })
      .then((failure) => delivery.aborted || this.finish(delivery, failure));
  }

  private finish(delivery: Delivery, failure: Outcome | undefined): void {
    const { spool, report, transport, onChange } = this.context;
    const unwanted = this.signal === 'traces' && failure?.suspect === 'route';
    if (unwanted) report.spansUnwanted(failure);
    if (!failure || unwanted) {
      this.successes++;
      this.backOff.succeeded(delivery.startedAt);
      if (this.backOff.failures === 0) report.recovered(this.signal, transport.target);
    } else if (delivery.transport === transport) this.fail(delivery, failure);
    this.deliveries.delete(delivery);
    delivery.end(spool, !failure || unwanted);
    this.pump();
    onChange();
  }

  private fail({ entry, settled, startedAt }: Delivery, failure: Outcome): void {
    const { report } = this.context;
    if (entry && failure.suspect === 'content') {
      const before = this.forbidden.get(entry);
      const othersPass =
        before !== undefined && this.successes > before.successes && this.backOff.failures === 0;
      const parkedUntil = othersPass ? performance.now() + PARKED_MS : 0;
      this.forbidden.set(entry, { successes: othersPass ? before.successes : this.successes, parkedUntil });
      if (othersPass) return report.parked(failure);
    }
    this.backOff.failed(startedAt, settled > 0, failure.retryAfterMs);
    this.behind = true;
    report.failed(this.signal, failure);
  }
}
