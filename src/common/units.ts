import { UsageError } from './errors.ts';

export const KIB = 1024;
export const MIB = 1024 * KIB;

const DAY_MS = 864e5;
/** Largest first. Each has its name, its length in milliseconds, and how it may be written. */
const TIME_UNITS: [name: string, ms: number, spelling: RegExp][] = [
  ['year', 365 * DAY_MS, /^(y|yrs?|years?)$/i],
  ['month', 30 * DAY_MS, /^(mos?|mons?|mths?|months?)$/i],
  ['week', 7 * DAY_MS, /^(w|wks?|weeks?)$/i],
  ['day', DAY_MS, /^(d|days?)$/i],
  ['hour', 36e5, /^(h|hrs?|hours?)$/i],
  ['minute', 6e4, /^(m|mins?|minutes?)$/i],
  ['second', 1e3, /^(s|secs?|seconds?)$/i],
  ['millisecond', 1, /^(ms|msecs?|millis|milliseconds?)$/i],
];
const SIZE_PREFIXES = ['', 'k', 'm', 'g', 't'];

/** A duration that could be read in two ways. */
export class AmbiguousDurationError extends UsageError {}

/**
 * Reads `90s`, `1h30m`, `30 days` or `6mo` as milliseconds. A bare number is seconds, a month is 30 days, and a
 * year 365. `what` names the setting in errors.
 */
export function parseDuration(text: string, what: string): number {
  const trimmed = text.trim();
  if (/^\d{1,20}(\.\d+)?$/.test(trimmed)) return Number(trimmed) * 1000;
  const parts = [...trimmed.matchAll(/(\d{1,20}(?:\.\d+)?)\s*([a-z]+)\s*/giy)];
  const lengths = parts.map(([, , unit]) => TIME_UNITS.find(([, , spelling]) => spelling.test(unit!))?.[1]);
  if (!trimmed || parts.map(([part]) => part).join('') !== trimmed || lengths.includes(undefined)) {
    throw new UsageError(
      `${what} is "${text}", which is not a duration. Write one like 30s, 15min, 1h, 7d, 6mo or 1y.`,
    );
  }
  parts.forEach(([, amount, unit], index) => {
    const [before = Infinity, after = Infinity] = [lengths[index - 1], lengths[index + 1]];
    // Its neighbours settle what an M is in 1H30M or 5M30S. In 6M and 1y6m, they do not.
    const isMinutes = before < 30 * DAY_MS || after < 6e4;
    if (isMinutes || !(unit === 'M' || (unit === 'm' && before === 365 * DAY_MS))) return;
    throw new AmbiguousDurationError(
      `${what} is "${text}", and ${unit} could be minutes or months. Write ${amount}min or ${amount}mo.`,
    );
  });
  return parts.reduce((sum, [, amount], index) => sum + Number(amount) * lengths[index]!, 0);
}

/** `180 days`, `90 minutes`: in the largest unit, up to days, of which it is a whole number. */
export function formatDuration(ms: number): string {
  const whole = Math.round(ms);
  const [name, length] = TIME_UNITS.find(([, unit]) => unit <= DAY_MS && whole % unit === 0)!;
  return plural(whole / length, name);
}

/** Reads `512MiB`, `512Mi`, `1GB` or a bare number as bytes. */
export function parseSize(text: string, what: string): number {
  const match = /^(\d+(?:\.\d+)?)\s*(?:([kmgt])(i?))?b?$/.exec(text.trim().toLowerCase());
  if (!match)
    throw new UsageError(`${what} is "${text}", which is not a size. Write one like 512MiB or 2GiB.`);
  const [, amount, prefix = '', binary] = match;
  return Math.floor(Number(amount) * (binary ? 1024 : 1000) ** SIZE_PREFIXES.indexOf(prefix));
}

export function parseSwitch(text: string, what: string): boolean {
  if (/^(true|1|yes|on)$/i.test(text)) return true;
  if (/^(false|0|no|off)$/i.test(text)) return false;
  throw new UsageError(`${what} is "${text}". Write true or false.`);
}

/** `1 line`, `12,345 lines`. Written out because `Intl` would load megabytes of locale data. */
export function plural(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
