import { type Attributes, SEVERITY } from '../../common/record.ts';
import { encodeAttribute, severityText } from '../../otlp/encode.ts';
import { UID_FROM_END } from './hot-loop/layout.ts';

export const UID = 'log.record.uid';
export const LINE = 'github.log.line';
/** The most that the four bytes kept for a line's number can hold. */
export const MAX_FAST_LINE = 2 ** 28 - 1;

const UID_DIGITS = 8;
const ATTRIBUTES_FIELD = 6;

const bytesField = (tag: number, value: Buffer): Buffer =>
  Buffer.concat([Buffer.from([tag, value.length]), value]);

/** For each severity, its number and its text as fields of a record. */
export const SEVERITY_FIELDS: Buffer[] = [];
for (const severity of Object.values(SEVERITY)) {
  SEVERITY_FIELDS[severity] = Buffer.concat([
    Buffer.from([0x10, severity]),
    bytesField(0x1a, Buffer.from(severityText(severity))),
  ]);
}

/** All that the records of one step's lines share. */
export class LineLabels {
  readonly uidPrefix: string;
  readonly attributes: Attributes;
  readonly spanId: string | undefined;
  /** Whether the lines' true numbers are known. */
  readonly numbered: boolean;
  /** The encoded fields that follow a record's body, with the line's number and its uid's digits still to fill in. */
  readonly tail: Buffer;
  /** How far from the tail's end the line's number starts. */
  readonly lineFromEnd: number;

  constructor(
    uidPrefix: string,
    attributes: Attributes,
    numbered: boolean,
    traceId?: string,
    spanId?: string,
  ) {
    this.uidPrefix = uidPrefix;
    this.attributes = attributes;
    this.numbered = numbered;
    this.spanId = spanId;
    const ending = Buffer.concat([
      encodeAttribute(ATTRIBUTES_FIELD, UID, this.uidOf(0)),
      SEVERITY_FIELDS[SEVERITY.info]!,
    ]);
    this.lineFromEnd = numbered ? ending.length + 4 : UID_FROM_END;
    this.tail = Buffer.concat([
      ...(traceId ? [bytesField(0x4a, Buffer.from(traceId, 'hex'))] : []),
      ...(spanId ? [bytesField(0x52, Buffer.from(spanId, 'hex'))] : []),
      ...Object.entries(attributes).map(([key, value]) => encodeAttribute(ATTRIBUTES_FIELD, key, value)),
      ...(numbered ? [encodeAttribute(ATTRIBUTES_FIELD, LINE, MAX_FAST_LINE)] : []),
      ending,
    ]);
  }

  uidOf(line: number): string {
    return this.uidPrefix + line.toString(16).padStart(UID_DIGITS, '0');
  }
}
