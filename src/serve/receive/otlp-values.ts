import type { IncomingRecord } from '../store/tables/record.ts';

/** Decoders hand over each record at once, so that it is garbage before the next collection. */
export type Sink = (record: IncomingRecord) => void;

const SEVERITY_OF_TEXT = new Map(
  Object.entries({ trace: 1, debug: 5, warn: 13, warning: 13, error: 17, critical: 21, fatal: 21 }),
);

/** Some senders give only the severity's name. */
export function severityOf(number: number, text: string): number {
  return number || (SEVERITY_OF_TEXT.get(text.toLowerCase()) ?? 0);
}
