// Chooses what a full spool drops. A step's failure is at its end, so the middles of steps go first.

const MAX_STREAMS = 10_000;
/** Each check reads one file's header, so one choice may make only so many. */
const MAX_CHECKS = 32;

type Streams = Record<string, number>;

/** Of a request's streams, the one that was nearest to its end when last looked at. The index keeps only this. */
export interface Witness {
  stream: string;
  line: number;
}

interface Candidate {
  hasEvents: boolean;
  witness?: Witness;
}

export class EvictionOrder {
  private readonly lastLines = new Map<string, number>();

  /** Learns how far the streams have got, and returns the request's witness. */
  note(streams: Streams): Witness | undefined {
    for (const [stream, line] of Object.entries(streams)) {
      const last = Math.max(line, this.lastLines.get(stream) ?? 0);
      this.lastLines.delete(stream);
      this.lastLines.set(stream, last);
      if (this.lastLines.size > MAX_STREAMS) this.lastLines.delete(this.lastLines.keys().next().value!);
    }
    return this.witnessOf(streams);
  }

  forget(): void {
    this.lastLines.clear();
  }

  /**
   * The candidate with the most later lines in each of its streams; of equals, the oldest. A witness can only
   * overrate its request, so the leader is checked against all its streams until it holds its place.
   */
  choose<Entry extends Candidate>(
    candidates: Entry[],
    streamsOf: (entry: Entry) => Streams,
  ): Entry | undefined {
    if (candidates.length === 0) return undefined;
    const checked = new Set<Entry>();
    const leaderOf = (entries: Entry[]): Entry =>
      entries.reduce((best, entry) => (this.rank(entry) > this.rank(best) ? entry : best));
    while (checked.size < MAX_CHECKS) {
      const leader = leaderOf(candidates);
      if (checked.has(leader)) return leader;
      leader.witness = this.witnessOf(streamsOf(leader));
      checked.add(leader);
    }
    return leaderOf([...checked]);
  }

  private rank({ hasEvents, witness }: Candidate): number {
    const later = witness ? this.linesAfter(witness) : 0;
    return hasEvents ? -1 / (1 + later) : later;
  }

  private linesAfter({ stream, line }: Witness): number {
    return Math.max(0, (this.lastLines.get(stream) ?? 0) - line);
  }

  private witnessOf(streams: Streams): Witness | undefined {
    let witness: Witness | undefined;
    for (const [stream, line] of Object.entries(streams)) {
      if (!witness || this.linesAfter({ stream, line }) < this.linesAfter(witness))
        witness = { stream, line };
    }
    return witness;
  }
}
