// Cuts a request between records without decoding them. Logs and traces nest alike, so this serves both.
import { Reader, Writer } from './wire.ts';

/** The most that the tags and lengths of a group and its scope can take. */
const ENVELOPE_BYTES = 12;

const writer = new Writer();

export interface Piece {
  bytes: Buffer;
  records: number;
}

function firstField(message: Reader): Buffer {
  return message.find(1) ? message.whole() : Buffer.alloc(0);
}

/** A request of the records after the first `skip`: as many as fit in `maxBytes`, and at least one if any is left. */
export function sliceRequest(request: Buffer, skip: number, maxBytes: number = Infinity): Piece {
  let records = 0;
  let size = 0;
  let full = false;

  function copyScope(groups: Reader, scopes: Reader): void {
    const resource = firstField(groups.message());
    const scope = firstField(scopes.message());
    let opened: [group: number, scope: number] | undefined;
    for (const items = scopes.message(); items.find(2);) {
      if (skip-- > 0) continue;
      size += items.size + (opened ? 0 : resource.length + scope.length + ENVELOPE_BYTES);
      full = records > 0 && size > maxBytes;
      if (full) break;
      if (!opened) {
        const group = writer.open(1);
        writer.raw(resource);
        opened = [group, writer.open(2)];
        writer.raw(scope);
      }
      writer.raw(items.whole());
      records++;
    }
    opened?.reverse().forEach((start) => writer.close(start));
  }

  const bytes = writer.encode(() => {
    for (const groups = new Reader(request); !full && groups.find(1);) {
      for (const scopes = groups.message(); !full && scopes.find(2);) copyScope(groups, scopes);
    }
  });
  return { bytes, records };
}
