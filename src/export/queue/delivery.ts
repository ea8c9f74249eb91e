import type { OutputSpool, Entry, Request } from '../spool/output-spool.ts';
import { discard } from '../../common/discard.ts';
import type { BackOff } from './back-off.ts';
import { type Piece, Slicer } from '../../otlp/slice.ts';
import type { Outcome, Transport } from '../transport/transport.ts';

/** Whoever posted a request that is still only in their buffer. */
export interface Owner {
  sequence: number;
  onSafe(): void;
  onRelease(): void;
}

/** A partial success that took nothing is a refusal. */
function refusedIfAllRejected(outcome: Outcome, { records }: Piece): Outcome {
  return (outcome.rejected ?? 0) >= records ? { kind: 'refused', reason: outcome.reason } : outcome;
}

/** One request on its way, whole or in pieces: a posted one, a spooled one, or notices of dropped lines. */
export class Delivery {
  readonly startedAt = performance.now();
  /** How many of its first records have been delivered or refused. */
  settled = 0;
  /** It has waited so long that new requests should not wait for it. */
  overdue = false;
  aborted = false;
  /** The back end has taken some of it. */
  wasTaken = false;
  timer?: NodeJS.Timeout;
  ended?: Promise<unknown>;
  owner?: Owner;
  entry?: Entry;
  private readonly slicer: Slicer;

  constructor(
    readonly request: Request,
    readonly transport: Transport,
    source: { owner?: Owner; entry?: Entry },
  ) {
    this.owner = source.owner;
    this.entry = source.entry;
    this.slicer = new Slicer(request.bytes);
  }

  get isNotice(): boolean {
    return !this.owner && !this.entry;
  }

  /**
   * Sends pieces until all are settled, or returns the outcome that asks for a retry. `settle` gets the outcome of
   * each piece that need not be split, and returns whether that is the end of the piece.
   */
  async run(
    backOff: BackOff,
    settle: (piece: Piece, outcome: Outcome) => boolean,
  ): Promise<Outcome | undefined> {
    const { request, transport } = this;
    let ownLimit = Infinity;
    while (this.settled < request.records) {
      const limit = Math.min(ownLimit, backOff.maxBytes, transport.maxBytes ?? Infinity);
      const isWhole = this.settled === 0 && request.bytes.length <= limit;
      const piece = isWhole ? request : this.slicer.slice(this.settled, limit);
      if (piece.records === 0) break;
      const sentAt = performance.now();
      const outcome = refusedIfAllRejected(await transport.send(request.signal, piece.bytes), piece);
      if (this.aborted) return outcome;
      let isKept = false;
      if (outcome.kind === 'too-large' && piece.records > 1) {
        backOff.tooLarge(piece.bytes.length);
        ownLimit = piece.bytes.length / 2;
      } else if (settle(piece, outcome)) {
        backOff.answered(sentAt);
        ownLimit *= 1.25;
        this.settled += piece.records;
      } else isKept = true;
      if (!isWhole) discard(piece.bytes);
      if (isKept) return outcome;
    }
    return undefined;
  }

  /** Puts a copy in the spool while the request goes on. */
  spoolCopy(spool: OutputSpool): void {
    const { owner } = this;
    if (owner && !this.entry) this.entry = spool.add(owner.sequence, this.request, true, owner.onSafe);
  }

  /** What was not settled goes to the spool, or stays there. */
  end(spool: OutputSpool, complete: boolean): void {
    clearTimeout(this.timer);
    const { owner, entry, request, settled } = this;
    complete ||= settled >= request.records;
    const rest = !complete && settled > 0 ? { ...request, ...this.slicer.slice(settled) } : undefined;
    if (entry) {
      if (complete) spool.remove(entry);
      else spool.putBack(entry, rest);
    } else if (!owner) spool.gaps.settle(complete ? request.records : settled);
    else if (complete) owner.onSafe();
    else spool.add(owner.sequence, rest ?? request, false, owner.onSafe);
    if (owner) owner.onRelease();
    else if (!this.aborted) discard(request.bytes);
  }
}
