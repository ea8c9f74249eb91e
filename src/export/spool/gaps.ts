// Remembers which lines one output has lost, until the back end has been told.
import { digestOf } from '../../common/ids.ts';
import { type Attributes, type LogRecord, SEVERITY } from '../../common/record.ts';
import { plural } from '../../common/units.ts';
import { scanLogs } from '../../otlp/decode.ts';
import { encodeLogs } from '../../otlp/encode.ts';

const FORMAT_VERSION = 1;
/** Past this many, a step's gaps are merged even if they do not touch. Past twice as many, all new ones are. */
const MAX_EXACT_GAPS = 250;
const NOTICES_IN_A_REQUEST = 50;
const LABELS = ['github.step.id', 'github.step.name', 'github.step.number', 'github.log.source'];
const WHY = { spool_full: 'the spool was full', refused: 'the back end refused the request' };

export type DropReason = keyof typeof WHY;

interface Gap {
  /** Stands for the resource, the step and the reason. */
  key: string;
  resource: Attributes;
  labels: Attributes;
  reason: DropReason;
  /** In nanoseconds. */
  time: string;
  traceId?: string;
  spanId?: string;
  lines: number;
  events: number;
  range?: { first: number; last: number };
  /** Its notice may have arrived, so it must not change any more. */
  sealed?: boolean;
}

function gapsIn(request: Buffer, reason: DropReason): Gap[] {
  const gaps = new Map<string, Gap>();
  for (const [resource, records] of scanLogs(request)) {
    const job = digestOf(JSON.stringify(resource), reason);
    for (const { attributes, eventName, body, time, traceId, spanId } of records) {
      // An imported step has a number and no id.
      const step = attributes['github.step.id'] ?? attributes['github.step.number'];
      const key = `${job} ${step ?? attributes['github.log.source'] ?? ''}`;
      let gap = gaps.get(key);
      if (!gap) {
        const labels = Object.fromEntries(
          Object.entries(attributes).filter(([name]) => LABELS.includes(name)),
        );
        // A notice stands where its lines would have, unless their age may be what the back end refused.
        const at = reason === 'refused' ? BigInt(Date.now()) * 1_000_000n : time;
        gaps.set(
          key,
          (gap = { key, resource, labels, reason, time: String(at), traceId, spanId, lines: 0, events: 0 }),
        );
      }
      const lines = body.split('\n').length;
      const continuesLine = gap.lines > 0 && Number(attributes['github.log.part']) > 0;
      if (eventName) gap.events++;
      else gap.lines += continuesLine ? lines - 1 : lines;
      const line = attributes['github.log.line'];
      if (typeof line === 'number') widen(gap, { first: line, last: line + lines - 1 });
    }
  }
  return [...gaps.values()];
}

function widen(gap: Gap, more: Gap['range']): void {
  const { range } = gap;
  if (!range || !more) gap.range = range ?? more;
  else
    gap.range = {
      first: Math.min(range.first, more.first),
      last: Math.max(range.last, more.last),
    };
}

function touch({ range: a }: Gap, { range: b }: Gap): boolean {
  return !a || !b || (a.first <= b.last + 1 && b.first <= a.last + 1);
}

function noticeOf({ key, labels, reason, time, traceId, spanId, lines, events, range }: Gap): LogRecord {
  const counts = [lines > 0 && plural(lines, 'line'), events > 0 && plural(events, 'event')].filter(Boolean);
  const step = labels['github.step.name'] ?? labels['github.step.id'];
  const of = step === undefined ? '' : ` of step "${step}"`;
  const where = !range
    ? ''
    : range.first === range.last
      ? ` (line ${range.first})`
      : ` (from line ${range.first} to ${range.last})`;
  const body = `runnertap dropped ${counts.join(' and ')}${of}${where}, because ${WHY[reason]}.`;
  return {
    time: BigInt(time),
    severity: SEVERITY.warn,
    eventName: 'runnertap.lines.dropped',
    body,
    traceId,
    spanId,
    attributes: {
      ...labels,
      'runnertap.dropped.lines': lines,
      ...(events > 0 && { 'runnertap.dropped.events': events }),
      ...(range && {
        'runnertap.dropped.first_line': range.first,
        'runnertap.dropped.last_line': range.last,
      }),
      'runnertap.dropped.reason': reason,
      'log.record.uid': `${digestOf(key, time, body)}-dropped`,
    },
  };
}

export class Gaps {
  private gaps: Gap[] = [];

  /** `save` gets the text to keep, or nothing when no gap is left. */
  constructor(private readonly save: (text: string | undefined) => void) {}

  get pending(): boolean {
    return this.gaps.length > 0;
  }

  /** Takes up what an earlier run saved, or throws. */
  restore(text: string): void {
    const { version, checksum, gaps } = JSON.parse(text);
    if (version !== FORMAT_VERSION) throw new Error('it is not in a format that this version can read');
    if (checksum !== digestOf(JSON.stringify(gaps))) throw new Error('its checksum is wrong');
    this.gaps = gaps;
  }

  add(request: Buffer, reason: DropReason): void {
    for (const gap of gapsIn(request, reason)) this.merge(gap);
    this.persist();
  }

  /** A request of the oldest notices. `settle` forgets the first `count` of them. */
  notices(): { bytes: Buffer; records: number } {
    const gaps = this.gaps.slice(0, NOTICES_IN_A_REQUEST);
    if (gaps.some(({ sealed }) => !sealed)) {
      for (const gap of gaps) gap.sealed = true;
      this.persist();
    }
    const bytes = encodeLogs(gaps.map((gap) => ({ resource: gap.resource, records: [noticeOf(gap)] })));
    return { bytes, records: gaps.length };
  }

  settle(count: number): void {
    if (this.gaps.splice(0, count).length > 0) this.persist();
  }

  private merge(gap: Gap): void {
    if (
      this.gaps.length >= 2 * MAX_EXACT_GAPS &&
      !this.gaps.some(({ key, sealed }) => key === gap.key && !sealed)
    ) {
      const { reason, time, lines, events } = gap;
      const resource = { 'service.name': gap.resource['service.name'] ?? '' };
      gap = { key: reason, resource, labels: {}, reason, time, lines, events };
    }
    const crowded = this.gaps.length >= MAX_EXACT_GAPS;
    const neighbours = this.gaps.filter(
      (other) => other.key === gap.key && !other.sealed && (crowded || touch(other, gap)),
    );
    for (const other of neighbours) {
      gap.lines += other.lines;
      gap.events += other.events;
      if (BigInt(other.time) < BigInt(gap.time)) gap.time = other.time;
      widen(gap, other.range);
    }
    this.gaps = [...this.gaps.filter((other) => !neighbours.includes(other)), gap];
  }

  persist(): void {
    const { gaps } = this;
    this.save(
      this.pending
        ? JSON.stringify({ version: FORMAT_VERSION, checksum: digestOf(JSON.stringify(gaps)), gaps })
        : undefined,
    );
  }
}
