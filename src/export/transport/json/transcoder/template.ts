// A template is a format's own text for a step's line, cut where the time, body, number and uid stand. So a step's
// labels are encoded once, and by the format itself.
import { type Attributes, type LogRecord, SEVERITY } from '../../../../common/record.ts';
import type { JsonFormat } from '../format.ts';
import * as layout from './layout.ts';

export const LINE_NUMBER = 'github.log.line';
export const UID = 'log.record.uid';

// Values that show where the slots are.
const SECOND = 9_182_736_450;
const NANOS = 546_372_819;
const BODY = '\ue000b';
const NUMBER = 918_273_645_501_928;
const UID_VALUE = '\ue000u';

type Piece = [text: Buffer, slot: number];

/** Undefined unless each mark stands just once. A label could hold one. */
function cutAtMarks(text: string, marks: [mark: string, slot: number][]): Piece[] | undefined {
  if (marks.some(([mark]) => text.split(mark).length !== 2)) return undefined;
  let from = 0;
  const pieces = marks
    .toSorted(([a], [b]) => text.indexOf(a) - text.indexOf(b))
    .map(([mark, slot]): Piece => {
      const before = text.slice(from, text.indexOf(mark));
      from += before.length + mark.length;
      return [Buffer.from(before), slot];
    });
  return [...pieces, [Buffer.from(text.slice(from)), layout.NO_SLOT]];
}

function piecesOf(
  format: JsonFormat,
  resource: Attributes,
  like: LogRecord,
  shape: number,
): Piece[] | undefined {
  const marks: [string, number][] = [
    [format.second(SECOND) + NANOS, layout.TIME_SLOT],
    [BODY, layout.BODY_SLOT],
  ];
  const attributes = { ...like.attributes };
  if (shape & layout.HAS_NUMBER) marks.push([String((attributes[LINE_NUMBER] = NUMBER)), layout.NUMBER_SLOT]);
  if (shape & layout.HAS_UID) marks.push([(attributes[UID] = UID_VALUE), layout.UID_SLOT]);
  const time = BigInt(SECOND) * 1_000_000_000n + BigInt(NANOS);
  return cutAtMarks(format.records(resource, [{ ...like, time, body: BODY, attributes }]), marks);
}

export interface Sample {
  resource: Attributes;
  record: LogRecord;
  /** What the transcoder has made of the record. */
  shape: number;
  labels: Buffer;
}

/** The template for records like the sample, as it is to stand in the transcoder's memory. Null if there is none. */
export function makeTemplate(format: JsonFormat, { resource, record, shape, labels }: Sample): Buffer | null {
  const head = Buffer.alloc(layout.TEMPLATE_LABELS);
  head.writeInt32LE(shape, layout.TEMPLATE_SHAPE);
  head.writeInt32LE(labels.length, layout.TEMPLATE_LABELS_BYTES);
  const parts = [head, labels];
  let length = head.length + labels.length;
  for (const [level, severity] of Object.values(SEVERITY).entries()) {
    const pieces = piecesOf(format, resource, { ...record, severity }, shape);
    if (!pieces) return null;
    for (const [index, [text, slot]] of pieces.entries()) {
      const at = layout.TEMPLATE_PIECES + (level * layout.PIECES + index) * layout.PIECE_BYTES;
      [layout.TEMPLATE + length, text.length, slot].forEach((word, place) =>
        head.writeInt32LE(word, at + place * 4),
      );
      parts.push(text);
      length += text.length;
    }
  }
  return length <= layout.MAX_TEMPLATE_BYTES ? Buffer.concat(parts) : null;
}
