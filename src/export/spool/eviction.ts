// Chooses what a full spool drops. A step's failure is at its end, so the middles of steps go first.

const MAX_STREAMS = 10_000;
/** Each check reads one file's header, so one choice may make only so many. */
const MAX_CHECKS = 32;

type Streams = Record<string, number>;

/** Of a request's streams, the one that was nearest to its end when last looked at. The index keeps only this. */
export interface StreamPosition {
  stream: string;
  line: number;
}

interface Candidate {
  hasEvents: boolean;
  nearestEnd?: StreamPosition;
}

export class EvictionOrder {
  private readonly lastLines = new Map<string, number>();

  /** Learns how far the streams have got, and returns the request's position that is nearest to a stream's end. */
  note(streams: Streams): StreamPosition | undefined {
    for (const [stream, line] of Object.entries(streams)) {
      const last = Math.max(line, this.lastLines.get(stream) ?? 0);
      this.lastLines.delete(stream);
      this.lastLines.set(stream, last);
      if (this.lastLines.size > MAX_STREAMS) this.lastLines.delete(this.lastLines.keys().next().value!);
    }
    return this.nearestEndOf(streams);
  }

  forget(): void {
    this.lastLines.clear();
  }

  /**
   * The candidate with the most later lines in each of its streams; of equals, the oldest. The one position that is kept
   * can only overrate its request, so the leader is checked against all its streams until it holds its place.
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
      leader.nearestEnd = this.nearestEndOf(streamsOf(leader));
      checked.add(leader);
    }
    return leaderOf([...checked]);
  }

  private rank({ hasEvents, nearestEnd }: Candidate): number {
    const later = nearestEnd ? this.linesAfter(nearestEnd) : 0;
    return hasEvents ? -1 / (1 + later) : later;
  }

  private linesAfter({ stream, line }: StreamPosition): number {
    return Math.max(0, (this.lastLines.get(stream) ?? 0) - line);
  }

  private nearestEndOf(streams: Streams): StreamPosition | undefined {
    let nearestEnd: StreamPosition | undefined;
    for (const [stream, line] of Object.entries(streams)) {
      if (!nearestEnd || this.linesAfter({ stream, line }) < this.linesAfter(nearestEnd))
        nearestEnd = { stream, line };
    }
    return nearestEnd;
  }
}
