import type { Attributes } from '../common/record.ts';
import { encodeAttribute, severityText } from '../output/encode.ts';

export const UID = 'log.record.uid';
export const LINE = 'github.log.line';
export const UID_DIGITS = 8;
/** The most that the four bytes kept for a line's number can hold. */
export const MAX_FAST_LINE = 2 ** 28 - 1;

const ATTRIBUTES_FIELD = 6;

function bytesField(tag: number, value: Buffer): Buffer {
  return Buffer.concat([Buffer.from([tag, value.length]), value]);
}

/** All that the records of one step's lines share. */
export class LineLabels {
  readonly stem: string;
  readonly attributes: Attributes;
  readonly traceId: string | undefined;
  readonly spanId: string | undefined;
  /** Whether the lines' true numbers are known. */
  readonly numbered: boolean;
  /** How far from a tail's end the line's number starts. */
  readonly lineFromEnd: number;
  readonly #uid: Buffer;
  readonly #tails: (Buffer | undefined)[] = [];

  constructor(stem: string, attributes: Attributes, numbered: boolean, traceId?: string, spanId?: string) {
    this.stem = stem;
    this.attributes = attributes;
    this.numbered = numbered;
    this.traceId = traceId;
    this.spanId = spanId;
    this.#uid = encodeAttribute(ATTRIBUTES_FIELD, UID, this.uidOf(0));
    this.lineFromEnd = this.#uid.length + 4;
  }

  uidOf(line: number): string {
    return this.stem + line.toString(16).padStart(UID_DIGITS, '0');
  }

  /** The encoded fields of a record that follow its body. The line's number and its uid's last digits are to be filled in. */
  tail(severity: number): Buffer {
    return (this.#tails[severity] ??= Buffer.concat([
      Buffer.from([0x10, severity]),
      bytesField(0x1a, Buffer.from(severityText(severity))),
      ...(this.traceId ? [bytesField(0x4a, Buffer.from(this.traceId, 'hex'))] : []),
      ...(this.spanId ? [bytesField(0x52, Buffer.from(this.spanId, 'hex'))] : []),
      ...Object.entries(this.attributes).map(([key, value]) => encodeAttribute(ATTRIBUTES_FIELD, key, value)),
      ...(this.numbered ? [encodeAttribute(ATTRIBUTES_FIELD, LINE, MAX_FAST_LINE)] : []),
      this.#uid,
    ]));
  }
}
