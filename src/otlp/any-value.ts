const MAX_VALUE_DEPTH = 32;

/** An OTLP AnyValue. Integers beyond 2^53 and bytes are already text. */
export type AnyValue = string | number | boolean | null | AnyValue[] | { [key: string]: AnyValue };

/** Arrays and maps become JSON, as in the Collector's ClickHouse exporter. */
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
