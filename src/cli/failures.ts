import { log } from '../common/log.ts';
import { printable, printableJson } from '../common/text.ts';
import { plural } from '../common/units.ts';
import { callApi } from '../query/api/client.ts';
import { groupFacts, STILL_INDEXING } from '../query/describe.ts';
import { MAX, parseWhole } from '../query/limits.ts';
import type { FailureGroup } from '../query/api/results.ts';
import { type Paint, painter } from './shared/colour.ts';
import { defineCommand } from './command.ts';
import {
  connectionOf,
  exitWhenPipeCloses,
  PERIOD_FLAGS,
  periodOf,
  SERVER_FLAGS,
  withTokenAdvice,
} from './shared/server-flags.ts';

const BARS = '▁▂▃▄▅▆▇█';
const MAX_BARS = 24;

function sparkline(trend: number[]): string {
  const step = Math.ceil(trend.length / MAX_BARS);
  const sums = Array.from({ length: Math.ceil(trend.length / step) }, (_, at) =>
    trend.slice(at * step, (at + 1) * step).reduce((sum, count) => sum + count, 0),
  );
  const most = Math.max(...sums);
  return sums.map((sum) => (sum === 0 ? '·' : BARS[Math.ceil((sum / most) * BARS.length) - 1])).join('');
}

function asText(groups: FailureGroup[], paint: Paint): string {
  const width = String(Math.max(...groups.map(({ jobs }) => jobs))).length;
  const blocks = groups.map((group) => [
    `${paint('bold', String(group.jobs).padStart(width))}  ${paint('red', group.summary)}`,
    ...[...groupFacts(group), sparkline(group.trend)].map(
      (text) => `${' '.repeat(width)}  ${paint('dim', text)}`,
    ),
  ]);
  return blocks.map((lines) => lines.join('\n')).join('\n\n');
}

export const command = defineCommand({
  usage: '[QUERY] [flags]',
  about:
    'Lists what fails most in a runnertap serve: failed jobs, grouped by the fingerprint of their cause.',
  examples: [
    'runnertap failures --since 7d',
    "runnertap failures 'repo:acme/shop kind:test' --sort lost --json",
  ],
  takesWords: true,
  flags: {
    ...SERVER_FLAGS,
    ...PERIOD_FLAGS,
    sort: {
      value: 'ORDER',
      choices: ['jobs', 'lost', 'last', 'first'],
      default: 'jobs',
      help: 'First the commonest, the one that lost most runner time, the latest, or the newest.',
    },
    limit: { value: 'N', help: `Show N failures. Without it, 20, or with --json ${MAX.jobs}.` },
    json: { help: 'Print one JSON object for each failure.' },
  },
  async run(flags, words) {
    const limit = parseWhole(flags.limit ?? String(flags.json ? MAX.jobs : 20), '--limit', 1, MAX.jobs);
    const connection = connectionOf(flags);
    const asked = { q: words.join(' '), ...periodOf(flags), sort: flags.sort, limit };
    const {
      failures,
      total,
      jobs,
      partial,
      readAs,
      hints = [],
    } = await callApi(connection, 'failures', asked).catch((error: unknown) => {
      throw withTokenAdvice(error, connection);
    });
    exitWhenPipeCloses();
    if (flags.json) for (const group of failures) console.log(printableJson(group));
    else if (failures.length > 0) console.log(asText(failures, painter()));
    if (readAs) log.info(printable(`${readAs.message} The query that ran: ${readAs.q}`));
    for (const { message, q } of hints) log.info(printable(`${message} Try: ${q}`));
    if (total === 0) log.info('No failed job matches.');
    if (total > failures.length)
      log.info(
        `These are ${failures.length} of ${plural(total, 'failure')}, in ${plural(jobs, 'job')}. Narrow the query, or raise --limit.`,
      );
    if (partial) log.warn(STILL_INDEXING);
    return 0;
  },
});
