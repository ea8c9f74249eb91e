import type { Attributes } from '../../common/record.ts';
import { encodeAttribute, encodeIds } from '../../otlp/encode.ts';
import type { JobRules, StepRules } from '../../rules/rules.ts';
import { hashOfPrefix } from '../../rules/sample.ts';

export const UID = 'log.record.uid';
export const LINE = 'github.log.line';
/** The most that the four bytes kept for a line's number can hold. */
export const MAX_FAST_LINE = 2 ** 28 - 1;

const LINE_BYTES = 4;
const UID_DIGITS = 8;
const ATTRIBUTES_FIELD = 6;

export function uidOf(prefix: string, line: number): string {
  return prefix + line.toString(16).padStart(UID_DIGITS, '0');
}

export interface StepIdentity {
  uidPrefix: string;
  attributes: Attributes;
  /** Whether the lines' true numbers are known. */
  numbered: boolean;
  traceId: string | undefined;
  spanId: string | undefined;
}

/** All that the records of one step's lines share, encoded once. */
export class LineLabels {
  readonly step: StepIdentity;
  readonly rules: StepRules;
  /** The fields that follow a record's body, as the rules leave them. */
  readonly tail: Buffer;
  /** Where in the tail the line's number and the uid's digits are to be filled in, or -1. */
  readonly lineInTail: number;
  readonly uidInTail: number;
  readonly uidHash: number;

  constructor(step: StepIdentity, rules: JobRules) {
    this.step = step;
    this.rules = rules.forStep((line) => this.attributesOf(line));
    this.uidHash = hashOfPrefix(step.uidPrefix);
    const attributes = rules.clean(this.attributesOf(MAX_FAST_LINE));
    const fields = [encodeIds(step)];
    const ends = new Map<string, number>();
    let length = fields[0]!.length;
    for (const [key, value] of Object.entries(attributes)) {
      fields.push(encodeAttribute(ATTRIBUTES_FIELD, key, value));
      ends.set(key, (length += fields.at(-1)!.length));
    }
    this.tail = Buffer.concat(fields);
    this.lineInTail = ends.has(LINE) ? ends.get(LINE)! - LINE_BYTES : -1;
    this.uidInTail = ends.has(UID) ? ends.get(UID)! - UID_DIGITS : -1;
  }

  /** As the rules see them. */
  attributesOf(line: number): Attributes {
    const { attributes, numbered, uidPrefix } = this.step;
    const all = { ...attributes };
    if (numbered) all[LINE] = line;
    all[UID] = uidOf(uidPrefix, line);
    return all;
  }
}
