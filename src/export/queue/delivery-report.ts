import { log } from '../../common/log.ts';
import type { Signal } from '../../common/record.ts';
import { plural } from '../../common/units.ts';
import type { OutputSpool } from '../spool/output-spool.ts';
import type { Piece } from '../../otlp/slice.ts';
import type { Outcome } from '../transport/transport.ts';

const REPEAT_AFTER_MS = 60_000;
const MAX_CAUSES = 5;

/** Counts what becomes of one output's records, and tells the user without flooding stderr. */
export class DeliveryReport {
  delivered = 0;
  retries = 0;
  hasTakenLogs = false;
  lastProgressAt = performance.now();
  readonly failures: Partial<Record<Signal, Outcome>> = {};
  private readonly causes: Record<Signal, Set<string>> = { logs: new Set(), traces: new Set() };
  private readonly warnedAt = new Map<string, number>();

  constructor(
    private readonly name: string,
    private readonly spool: OutputSpool,
  ) {}

  settled(
    signal: Signal,
    piece: Piece,
    { kind, reason, rejected, suspect }: Outcome,
    isNotice: boolean,
  ): void {
    if (kind === 'delivered') this.lastProgressAt = performance.now();
    if (kind === 'delivered' && signal === 'logs') this.hasTakenLogs = true;
    if (isNotice) return;
    if (kind === 'delivered') {
      const lost = Math.min(rejected ?? 0, piece.records);
      this.delivered += piece.records - lost;
      if (signal === 'logs') this.spool.dropped.refused += lost;
      if (rejected !== undefined) this.warn(`partial ${signal} ${lost > 0}`, reason);
    } else if (signal === 'logs') {
      this.spool.countLoss(piece, 'refused');
      const total = plural(this.spool.dropped.refused, 'record');
      this.warn('refused', `${reason} Dropped ${plural(piece.records, 'record')}; ${total} refused so far.`);
    } else if (suspect === 'route') this.spansUnwanted(reason);
    else this.warn('refused spans', `${reason} Spans that it refuses are dropped.`, Infinity);
  }

  private spansUnwanted(reason: string): void {
    // The advice after the first sentence is about logs.
    const answer = reason.replace(/(?<=\.) Check .*/, '');
    this.warn(
      'no traces',
      `${answer} It seems to take no traces, so spans are dropped. Logs are not affected.`,
      Infinity,
    );
  }

  parked({ reason }: Outcome): void {
    this.retries++;
    this.warn(
      'parked',
      `${reason} Other requests pass, so the back end or a firewall may object to this one's text. It is kept and tried again.`,
    );
  }

  /** Warns when an output begins to fail, and again only if the cause changes. */
  failed(signal: Signal, outcome: Outcome): void {
    this.retries++;
    this.failures[signal] = outcome;
    const causes = this.causes[signal];
    const cause = outcome.reason.replace(/ \(".*"\)/, '');
    if (causes.has(cause) || causes.size >= MAX_CAUSES) return;
    causes.add(cause);
    log.warn(
      `Output ${this.name}: ${outcome.reason} ${signal === 'logs' ? 'Lines' : 'Spans'} are kept and tried again.`,
    );
  }

  /** The retries are over. With no `target`, they ended in a refusal, which is no recovery to announce. */
  recovered(signal: Signal, target: string | false): void {
    if (!this.failures[signal]) return;
    delete this.failures[signal];
    this.causes[signal].clear();
    if (!target) return;
    log.forget(`spool full ${this.name}`);
    log.info(
      `Output ${this.name} has recovered: ${signal === 'logs' ? `${target} is answering` : 'spans are answered'} again.`,
    );
  }

  private warn(topic: string, message: string, repeatAfterMs: number = REPEAT_AFTER_MS): void {
    const last = this.warnedAt.get(topic);
    if (last !== undefined && performance.now() - last < repeatAfterMs) return;
    this.warnedAt.set(topic, performance.now());
    log.warn(`Output ${this.name}: ${message}`);
  }
}
