import type { IncomingRecord } from '../store/tables/record.ts';

const MAX_VALUE_DEPTH = 32;

/** An OTLP AnyValue. Integers beyond 2^53 and bytes are already text. */
export type AnyValue = string | number | boolean | null | AnyValue[] | { [key: string]: AnyValue };

/** The store keeps text: arrays and maps become JSON, as in the Collector's ClickHouse exporter. */
export function textOf(value: AnyValue): string {
  if (value === null) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

export function integerOf(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

export function checkDepth(depth: number): void {
  if (depth > MAX_VALUE_DEPTH) throw new Error(`a value is nested more than ${MAX_VALUE_DEPTH} deep`);
}

/** Decoders hand over each record at once, so that it is garbage before the next collection. */
export type Sink = (record: IncomingRecord) => void;

const SEVERITY_OF_TEXT = new Map(
  Object.entries({ trace: 1, debug: 5, warn: 13, warning: 13, error: 17, critical: 21, fatal: 21 }),
);

/** Some senders give only the severity's name. */
export function severityOf(number: number, text: string): number {
  return number || (SEVERITY_OF_TEXT.get(text.toLowerCase()) ?? 0);
}
