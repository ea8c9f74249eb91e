import type { Attributes, LogRecord } from '../../../common/record.ts';

/** One way to write logs as JSON. It is the reference for itself: the transcoder's templates are cut from its text. */
export interface JsonFormat {
  /** What stands before and after the records of one resource, and of a whole request. */
  openGroup(resource: Attributes): string;
  readonly closeGroup: string;
  readonly openRequest: string;
  readonly closeRequest: string;
  /** One character or none, between records and between groups. */
  readonly separator: ',' | '';
  /** These records' text, with the separator after each. */
  records(resource: Attributes, records: LogRecord[]): string;
  /** What stands before the nine last digits of a time in this second. */
  second(second: number): string;
}
