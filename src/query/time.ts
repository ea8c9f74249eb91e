import { UsageError } from '../common/errors.ts';
import { AmbiguousDurationError, parseDuration } from '../common/units.ts';

const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)? ?(Z|[+-]\d\d:?\d\d)?)?$/i;
const NANOSECONDS = 1_000_000n;

/** The store keeps nanoseconds since 1970 in a signed 64-bit integer. */
export const LATEST_TIME = 2n ** 63n - 1n;

export function nanosecondsOf(milliseconds: number): bigint {
  return BigInt(Math.round(milliseconds)) * NANOSECONDS;
}

export function formatTime(nanoseconds: bigint): string {
  const second = new Date(Number(nanoseconds / NANOSECONDS)).toISOString().slice(0, 19);
  return `${second}.${String(nanoseconds % 1_000_000_000n).padStart(9, '0')}Z`;
}

function readDate(text: string): bigint | undefined {
  const [, day, minute = '00:00', second = '00', fraction = '', zone = 'Z'] = DATE.exec(text) ?? [];
  const milliseconds = Date.parse(`${day}T${minute}:${second}${zone.toUpperCase()}`);
  // Date.parse would read 30 February as a day in March.
  if (!day || Number.isNaN(milliseconds) || !new Date(day).toISOString().startsWith(day)) return undefined;
  return nanosecondsOf(milliseconds) + BigInt(fraction.padEnd(9, '0'));
}

function readAge(text: string, what: string): bigint | undefined {
  if (text.length > 30 || !/[a-z]$/i.test(text)) return undefined;
  try {
    return nanosecondsOf(Date.now() - (text === 'now' ? 0 : parseDuration(text, what)));
  } catch (error) {
    if (error instanceof AmbiguousDurationError) throw error;
    return undefined;
  }
}

/** Reads an age (`2h`) or a date (`2026-03-01T12:00Z`, in UTC unless it says otherwise) as nanoseconds. */
export function parseTime(text: string, what: string): bigint {
  const time = readDate(text.trim()) ?? readAge(text.trim(), what);
  if (time === undefined) {
    throw new UsageError(
      `${what} is "${text}", which is not a time. Write one like 2h, 7d or 2026-03-01T12:00Z.`,
    );
  }
  return time < 0n ? 0n : time > LATEST_TIME ? LATEST_TIME : time;
}

/** Reads both ends of a period. The end itself lies outside it, so `until` comes back as the moment before. */
export function parsePeriod(
  since: string | undefined,
  until: string | undefined,
  prefix = '',
): { since: bigint; until: bigint } {
  const period = {
    since: since ? parseTime(since, `${prefix}since`) : 0n,
    until: until ? parseTime(until, `${prefix}until`) - 1n : LATEST_TIME,
  };
  if (period.until < period.since) throw new UsageError(`${prefix}until must be later than ${prefix}since.`);
  return period;
}
