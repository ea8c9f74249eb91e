import { UsageError } from './errors.ts';

export const KIB = 1024;
export const MIB = 1024 * KIB;

const MILLISECONDS: Record<string, number> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 };
const SIZE_PREFIXES = ['', 'k', 'm', 'g', 't'];

/** Reads `90s`, `1h30m` or `7d` as milliseconds. A bare number is seconds. `what` names the setting in errors. */
export function parseDuration(text: string, what: string): number {
  const compact = text.toLowerCase().replace(/\s/g, '');
  if (/^\d+(\.\d+)?$/.test(compact)) return Number(compact) * 1000;
  const parts = [...compact.matchAll(/(\d+(?:\.\d+)?)(ms|[smhdw])/g)];
  if (parts.length === 0 || parts.map(([part]) => part).join('') !== compact) {
    throw new UsageError(`${what} is "${text}", which is not a duration. Write one like 30s, 15m, 1h or 7d.`);
  }
  return parts.reduce((sum, [, amount, unit]) => sum + Number(amount) * MILLISECONDS[unit!]!, 0);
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
