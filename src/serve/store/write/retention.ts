import { UsageError } from '../../../common/errors.ts';
import { parseDuration } from '../../../common/units.ts';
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

/** Reads rules such as `acme/billing-*=1w`, of which the first match wins, and one plain time for the rest. */
export function parseRetention(settings: readonly string[]): Retention {
  const rules = settings
    .filter((setting) => setting.includes('='))
    .map((setting) => {
      const [pattern = '', ...time] = setting.split('=').map((part) => part.trim());
      return {
        matches: wholeMatcher(repositoryPattern(pattern, '--retention')),
        seconds: secondsOf(time.join('=')),
      };
    });
  const plain = settings.filter((setting) => !setting.includes('='));
  if (plain.length > 1)
    throw new UsageError(`--retention has more than one default: ${plain.join(' and ')}.`);
  const otherwise = secondsOf(plain[0]?.trim() ?? DEFAULT_RETENTION);
  return (repository, now) => {
    const name = foldCase(repository);
    const seconds = rules.find(({ matches }) => matches(name))?.seconds ?? otherwise;
    return Math.min(FOREVER, Math.ceil(now + seconds));
  };
}
