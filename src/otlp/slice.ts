// Cuts a request between records without decoding them. Logs and traces nest alike, so this serves both.
import { Reader, Writer } from './wire.ts';

/** The most that the tags and lengths of a group and its scope can take. */
const ENVELOPE_BYTES = 12;

const writer = new Writer();

export interface Piece {
  bytes: Buffer;
  records: number;
}

/** The records of one scope of one resource. Record `n` lies between `bounds[n]` and `bounds[n + 1]`. */
interface Run {
  resource: Buffer;
  scope: Buffer;
  bounds: number[];
}

function firstField(message: Reader): Buffer {
  return message.find(1) ? message.whole() : Buffer.alloc(0);
}

function runsOf(request: Buffer): Run[] {
  const runs: Run[] = [];
  for (const groups = new Reader(request); groups.find(1);) {
    const resource = firstField(groups.message());
    for (const scopes = groups.message(); scopes.find(2);) {
      const bounds: number[] = [];
      for (const items = scopes.message(); items.find(2);) {
        if (bounds.length === 0) bounds.push(items.fieldStart);
        bounds.push(items.fieldEnd);
      }
      if (bounds.length > 0) runs.push({ resource, scope: firstField(scopes.message()), bounds });
    }
  }
  return runs;
}

export class Slicer {
  private runs?: Run[];

  constructor(private readonly request: Buffer) {}

  /** A request of the records after the first `skip`: as many as fit in `maxBytes`, and at least one if any is left. */
  slice(skip: number, maxBytes: number = Infinity): Piece {
    let records = 0;
    let room = maxBytes;
    const bytes = writer.encode(() => {
      for (const { resource, scope, bounds } of (this.runs ??= runsOf(this.request))) {
        const count = bounds.length - 1;
        const from = Math.min(skip, count);
        skip -= from;
        if (from === count) continue;
        room -= resource.length + scope.length + ENVELOPE_BYTES;
        let to = records === 0 ? from + 1 : from;
        while (to < count && bounds[to + 1]! - bounds[from]! <= room) to++;
        if (to === from) return;
        const group = writer.open(1);
        writer.raw(resource);
        const inner = writer.open(2);
        writer.raw(scope);
        writer.raw(this.request.subarray(bounds[from], bounds[to]));
        writer.close(inner);
        writer.close(group);
        records += to - from;
        room -= bounds[to]! - bounds[from]!;
        if (to < count) return;
      }
    });
    return { bytes, records };
  }
}
