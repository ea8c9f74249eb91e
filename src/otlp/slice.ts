// Cuts a request between records without decoding them. Logs and traces nest alike, so this serves both.
import { Reader } from './reader.ts';

/** The most that the tags and lengths of a group and its scope can take. */
const ENVELOPE_BYTES = 12;
const GROUP_TAG = 0x0a;
/** That of a scope in its group, and of a record in its scope. */
const ITEM_TAG = 0x12;
const NOTHING = Buffer.alloc(0);

export interface Piece {
  bytes: Buffer;
  records: number;
}

/** The records of one scope of one resource. Each part is whole fields, with their tags. */
export interface Group {
  resource: Buffer;
  scope: Buffer;
  records: Buffer;
}

/** The groups that have records. We write nothing between or after a scope's records. */
export function groupsOf(request: Buffer): Group[] {
  const found: Group[] = [];
  for (const groups = new Reader(request); groups.find(1);) {
    const fields = groups.message();
    const resource = fields.find(1) ? fields.whole() : NOTHING;
    for (const scopes = groups.message(); scopes.find(2);) {
      const items = scopes.message();
      const scope = items.next() && items.field === 1 ? items.whole() : NOTHING;
      if (items.field === 2 || items.find(2))
        found.push({ resource, scope, records: request.subarray(items.fieldStart, scopes.fieldEnd) });
    }
  }
  return found;
}

function headerOf(tag: number, length: number): Uint8Array {
  const bytes = [tag];
  for (; length > 127; length >>>= 7) bytes.push((length & 127) | 128);
  return Uint8Array.of(...bytes, length);
}

export function requestOf(groups: Group[]): Buffer {
  const parts = groups.flatMap(({ resource, scope, records }) => {
    const inner = headerOf(ITEM_TAG, scope.length + records.length);
    const length = resource.length + inner.length + scope.length + records.length;
    return [headerOf(GROUP_TAG, length), resource, inner, scope, records];
  });
  return Buffer.concat(parts);
}

/** Record `n` lies between `bounds[n]` and `bounds[n + 1]`. This runs for every line, so it does without a `Reader`. */
function boundsOf(records: Buffer): number[] {
  const bounds = [0];
  const end = records.length;
  for (let at = 0; at < end; bounds.push(at)) {
    const tag = records[at++];
    let length = 0;
    for (let shift = 0, byte = 128; byte >= 128 && shift < 28; shift += 7) {
      byte = records[at++] ?? 0;
      length |= (byte & 127) << shift;
    }
    at += length;
    if (tag !== ITEM_TAG || at > end) throw new Error('the protobuf has a malformed record');
  }
  return bounds;
}

export class Slicer {
  readonly #request: Buffer;
  #groups: (Group & { bounds: number[] })[] | undefined;

  constructor(request: Buffer) {
    this.#request = request;
  }

  /** A request of the records after the first `skip`: as many as fit in `maxBytes`, and at least one if any is left. */
  slice(skip: number, maxBytes: number = Infinity): Piece {
    this.#groups ??= groupsOf(this.#request).map((group) => ({ ...group, bounds: boundsOf(group.records) }));
    const taken: Group[] = [];
    let count = 0;
    let room = maxBytes;
    for (const { resource, scope, records, bounds } of this.#groups) {
      const last = bounds.length - 1;
      const from = Math.min(skip, last);
      skip -= from;
      if (from === last) continue;
      room -= resource.length + scope.length + ENVELOPE_BYTES;
      let to = count === 0 ? from + 1 : from;
      while (to < last && bounds[to + 1]! - bounds[from]! <= room) to++;
      if (to > from) taken.push({ resource, scope, records: records.subarray(bounds[from], bounds[to]) });
      count += to - from;
      room -= bounds[to]! - bounds[from]!;
      if (to < last) break;
    }
    return { bytes: requestOf(taken), records: count };
  }
}
