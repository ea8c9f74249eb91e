import { UsageError } from '../../../common/errors.ts';
import { formatDuration, parseDuration } from '../../../common/units.ts';
import { foldCase } from '../../../query/ast.ts';
import { repositoryPattern, wholeMatcher } from '../../../query/pattern.ts';

const DEFAULT_RETENTION = '30d';
/** The start of 2106, near the end of ClickHouse's DateTime. */
const FOREVER = Date.UTC(2106, 0, 1) / 1000;

/** When a repository's line that arrives at `now` expires. Both times are in seconds. */
export type Retention = (repository: string, now: number) => number;

function secondsOf(text: string): number {
  if (text.toLowerCase() === 'forever') return Infinity;
  // A bare number would be seconds, and `--retention 30` surely does not mean that.
  const seconds = /[a-z]$/i.test(text) ? parseDuration(text, '--retention') / 1000 : 0;
  if (seconds < 1)
    throw new UsageError(`--retention has "${text}". Write a time with its unit, such as 30d, or forever.`);
  return seconds;
}

interface Rule {
  pattern: string;
  matches(repository: string): boolean;
  seconds: number;
}

/** Reads rules such as `acme/billing-*=1w`, of which the first match wins, and one plain time for the rest. */
function readRules(settings: readonly string[]): { rules: Rule[]; otherwise: number } {
  const rules = settings
    .filter((setting) => setting.includes('='))
    .map((setting) => {
      const [pattern = '', ...time] = setting.split('=').map((part) => part.trim());
      return {
        pattern,
        matches: wholeMatcher(repositoryPattern(pattern, '--retention')),
        seconds: secondsOf(time.join('=')),
      };
    });
  const plain = settings.filter((setting) => !setting.includes('='));
  if (plain.length > 1)
    throw new UsageError(`--retention has more than one default: ${plain.join(' and ')}.`);
  return { rules, otherwise: secondsOf(plain[0]?.trim() ?? DEFAULT_RETENTION) };
}

/** One sentence that spells out every unit, so that a slip is seen before it deletes anything. */
export function describeRetention(settings: readonly string[]): string {
  const { rules, otherwise } = readRules(settings);
  const period = (seconds: number): string =>
    seconds === Infinity ? 'forever' : `for ${formatDuration(seconds * 1000)}`;
  const exceptions = rules.map(({ pattern, seconds }) => `${pattern} ${period(seconds)}`);
  const others = rules.length > 0 ? `, except those of ${exceptions.join(', and of ')}` : '';
  const hint = settings.some((setting) => /(^|=)[\s\d.]+m\s*$/.test(setting)) ? ' For months, write mo.' : '';
  return `Retention: lines are kept ${period(otherwise)}${others}.${hint}`;
}

export function parseRetention(settings: readonly string[]): Retention {
  const { rules, otherwise } = readRules(settings);
  return (repository, now) => {
    const name = foldCase(repository);
    const seconds = rules.find(({ matches }) => matches(name))?.seconds ?? otherwise;
    return Math.min(FOREVER, Math.ceil(now + seconds));
  };
}
