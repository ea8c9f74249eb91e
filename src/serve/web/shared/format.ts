import { FIELDS } from '../../../query/fields.ts';

const two = (number: number): string => String(number).padStart(2, '0');
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 1 });
const MONTH_AND_DAY = new Intl.DateTimeFormat('en', { month: 'short', day: 'numeric' });
const RELATIVE = new Intl.RelativeTimeFormat('en');
const UNITS = Object.entries({ year: 31_536_000, month: 2_592_000, day: 86_400, hour: 3600, minute: 60 });

// Times are shown in the browser's zone.
export function clock(
  time: string | number,
  precision: 'minute' | 'second' | 'millisecond' = 'second',
): string {
  const date = new Date(time);
  const full = `${[date.getHours(), date.getMinutes(), date.getSeconds()].map(two).join(':')}.${String(date.getMilliseconds()).padStart(3, '0')}`;
  return full.slice(0, { minute: 5, second: 8, millisecond: 12 }[precision]);
}

export function day(time: string | number): string {
  const date = new Date(time);
  const year = date.getFullYear();
  return MONTH_AND_DAY.format(date) + (year === new Date().getFullYear() ? '' : ` ${year}`);
}

export function moment(time: string | number, precision?: Parameters<typeof clock>[1]): string {
  return `${day(time)} ${clock(time, precision)}`;
}

export function ago(time: string): string {
  const seconds = (Date.parse(time) - Date.now()) / 1000;
  const [unit, length] = UNITS.find(([, size]) => Math.abs(seconds) >= size) ?? [];
  return length
    ? RELATIVE.format(Math.trunc(seconds / length), unit as Intl.RelativeTimeFormatUnit)
    : 'just now';
}

export function duration(seconds: number): string {
  if (seconds < 1) return `${Math.round(seconds * 1000)}ms`;
  if (seconds < 60) return `${Number(seconds.toFixed(seconds < 10 ? 1 : 0))}s`;
  const [size, large, small] =
    seconds < 3600 ? [60, 'm', 's'] : seconds < 86_400 ? [3600, 'h', 'm'] : [86_400, 'd', 'h'];
  const rest = Math.floor((seconds % size) / (large === 'd' ? 3600 : size / 60));
  return `${Math.floor(seconds / size)}${large}${rest ? ` ${rest}${small}` : ''}`;
}

export function compact(count: number): string {
  return count < 10_000 ? count.toLocaleString('en') : COMPACT.format(count);
}

export function percent(share: number): string {
  // Rounding must not turn a few failures into none, or nearly all into all.
  const whole = Math.round(share * 100);
  return share > 0 && whole === 0 ? '<1%' : share < 1 && whole === 100 ? '>99%' : `${whole}%`;
}

export function secondsOf({
  start,
  end,
  duration,
}: {
  start: string;
  end: string;
  duration?: number;
}): number {
  return duration ?? (Date.parse(end) - Date.parse(start)) / 1000;
}

export function jobTitle(attributes: Record<string, string>): string {
  return [attributes[FIELDS.workflow], attributes[FIELDS.job]].filter(Boolean).join(' / ') || 'Unnamed job';
}

/** Labels come from whoever sent the logs, so only a web address becomes a link. */
export function gitHubUrl(
  attributes: Record<string, string>,
  step?: number | string,
  line?: number | string,
): string | undefined {
  const jobUrl = attributes['cicd.pipeline.task.run.url.full'];
  const url = jobUrl ?? attributes['cicd.pipeline.run.url.full'];
  if (!url || !/^https?:\/\//.test(url)) return undefined;
  return jobUrl && step ? `${url}#step:${step}:${line || 1}` : url;
}
