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
  readonly backlog: OutputSpool;
  readonly report: DeliveryReport;
  transport: Transport;
  /** How long a request may go unacknowledged before others stop waiting for it. */
  patienceMs(): number;
  onChange(): void;
}

/** Delivers one signal of one output. Each has its own lane, so that failing spans never hold up logs. */
export class SignalQueue {
  readonly flights = new Set<Delivery>();
  private pace = new BackOff();
  private timer?: NodeJS.Timeout;
  /** It has failed, or started with a backlog, and has not yet caught up. */
  private behind: boolean;
  private closed = false;
  private successes = 0;
  /** Requests that were forbidden: the count of successes at the time, and when to try again. */
  private readonly forbidden = new WeakMap<Entry, { successes: number; parkedUntil: number }>();

  constructor(
    private readonly signal: Signal,
    private readonly context: QueueContext,
  ) {
    this.behind = this.queue.length > 0;
  }

  get isSpooling(): boolean {
    if (this.pace.failures > 0 || (this.behind && this.waiting())) return true;
    for (const { overdue } of this.flights) if (overdue) return true;
    return false;
  }

  get hasRoom(): boolean {
    let bytes = 0;
    for (const { request } of this.flights) bytes += request.bytes.length;
    return this.hasSlot && bytes < this.pace.windowBytes;
  }

  /** Returns its flight, unless it had to be spooled. */
  post(request: Request, owner: Owner, writeAhead: boolean): Delivery | undefined {
    if (this.closed || this.pace.failures > 0 || !this.hasSlot || this.waiting()) {
      this.context.backlog.add(owner.sequence, request, false, owner.onSafe);
      owner.onRelease();
      this.pump();
      return undefined;
    }
    const flight = new Delivery(request, this.context.transport, { owner });
    this.flights.add(flight);
    if (writeAhead) flight.spool(this.context.backlog);
    this.launch(flight);
    return flight;
  }

  /** Spools `flight` when it is `ms` old, unless it has landed by then. */
  spoolAfter(flight: Delivery, ms: number): void {
    const patienceMs = this.context.patienceMs();
    clearTimeout(flight.timer);
    const check = (): void => {
      if (!this.flights.has(flight)) return;
      flight.spool(this.context.backlog);
      if (ms < patienceMs) return this.spoolAfter(flight, patienceMs);
      flight.overdue = this.behind = true;
      this.context.onChange();
    };
    // After a pause, timers run before sockets are read: an answer that is already here gets its turn first.
    flight.timer = setTimeout(
      () => setImmediate(check),
      Math.max(0, flight.startedAt + ms - performance.now()),
    );
  }

  /** Starts whatever the spool holds and the back end can take. A failing one gets one probe at a time. */
  pump(): void {
    clearTimeout(this.timer);
    while (!this.closed && (this.pace.failures > 0 ? this.flights.size === 0 : this.hasRoom)) {
      const { waitMs } = this.pace;
      if (this.pace.failures > 0 && waitMs > 0) return this.pumpAfter(waitMs);
      const flight = this.nextFlight();
      if (!flight) {
        this.behind = false;
        if (this.queue.some(({ busy }) => !busy)) this.pumpAfter(RECHECK_MS);
        return;
      }
      this.flights.add(flight);
      this.launch(flight);
    }
  }

  hurry(): void {
    this.pace.hurried = true;
    this.pump();
  }

  /** Forgets what was learned of the last transport. */
  reset(): void {
    this.pace = Object.assign(new BackOff(), { hurried: this.pace.hurried });
    this.pump();
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
    for (const flight of this.flights) {
      flight.aborted = true;
      this.flights.delete(flight);
      flight.land(this.context.backlog, false);
    }
  }

  private get queue(): Entry[] {
    return this.context.backlog.queues[this.signal];
  }

  private get hasSlot(): boolean {
    return this.flights.size < (this.context.transport.ordered ? 1 : MAX_IN_FLIGHT);
  }

  private pumpAfter(ms: number): void {
    this.timer = setTimeout(() => this.pump(), Math.ceil(ms));
  }

  private isReady(entry: Entry): boolean {
    return !entry.busy && (this.forbidden.get(entry)?.parkedUntil ?? 0) <= performance.now();
  }

  /** The oldest spooled request that may be sent. */
  private waiting(): Entry | undefined {
    return this.queue.find((entry) => this.isReady(entry));
  }

  private nextFlight(): Delivery | undefined {
    const { backlog, transport } = this.context;
    const { failures } = this.pace;
    for (;;) {
      let entry = this.waiting();
      const noticesDue =
        this.signal === 'logs' && backlog.gaps.pending && (!entry || (failures === 0 && this.successes > 0));
      if (noticesDue && ![...this.flights].some(({ isNotice }) => isNotice)) {
        const summary = { signal: this.signal, streams: {}, hasEvents: true, postedAt: Date.now() };
        return new Delivery({ ...summary, ...backlog.gaps.notices() }, transport, {});
      }
      if (!entry) return undefined;
      // A firewall may object to one request's text. Every other probe finds out, with the newest request.
      if (this.forbidden.has(entry) && failures >= SUSPICIOUS_FAILURES && failures % 2 === 1) {
        entry = this.queue.findLast((other) => this.isReady(other))!;
      }
      const request = backlog.read(entry);
      if (!request && this.queue.includes(entry)) return undefined;
      if (!request) continue;
      entry.busy = true;
      return new Delivery(request, transport, { entry });
    }
  }

  private launch(flight: Delivery): void {
    const { report, patienceMs } = this.context;
    this.spoolAfter(flight, patienceMs());
    flight.ended = flight
      .run(this.pace, (piece, outcome) => report.settled(this.signal, piece, outcome, flight.isNotice))
      .catch((error: unknown): undefined => {
        const reason = `The request could not be split: ${messageOf(error)}.`;
        const rest = { bytes: flight.request.bytes, records: flight.request.records - flight.settled };
        report.settled(this.signal, rest, { kind: 'refused', reason }, flight.isNotice);
      })
      .then((failure) => flight.aborted || this.finish(flight, failure));
  }

  private finish(flight: Delivery, failure: Outcome | undefined): void {
    const { backlog, report, transport, onChange } = this.context;
    const unwanted = this.signal === 'traces' && failure?.suspect === 'route';
    if (unwanted) report.spansUnwanted(failure);
    if (!failure || unwanted) {
      this.successes++;
      this.pace.succeeded(flight.startedAt);
      if (this.pace.failures === 0) report.recovered(this.signal, transport.target);
    } else if (flight.transport === transport) this.fail(flight, failure);
    this.flights.delete(flight);
    flight.land(backlog, !failure || unwanted);
    this.pump();
    onChange();
  }

  private fail({ entry, settled, startedAt }: Delivery, failure: Outcome): void {
    const { report } = this.context;
    if (entry && failure.suspect === 'content') {
      const before = this.forbidden.get(entry);
      const othersPass =
        before !== undefined && this.successes > before.successes && this.pace.failures === 0;
      const parkedUntil = othersPass ? performance.now() + PARKED_MS : 0;
      this.forbidden.set(entry, { successes: othersPass ? before.successes : this.successes, parkedUntil });
      if (othersPass) return report.parked(failure);
    }
    this.pace.failed(startedAt, settled > 0, failure.retryAfterMs);
    this.behind = true;
    report.failed(this.signal, failure);
  }
}
