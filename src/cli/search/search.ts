import { messageOf, UsageError } from '../../common/errors.ts';
import { log } from '../../common/log.ts';
import { printable } from '../../common/text.ts';
import { callApi } from '../../query/api/client.ts';
import type { QueryError } from '../../query/error.ts';
import { MAX, parseWhole } from '../../query/limits.ts';
import { MAX_QUERY_LENGTH } from '../../query/parse.ts';
import { hintsFor } from '../../query/search/hints.ts';
import { tryParse } from '../../query/search/parse-search.ts';
import { phraseOf, regexTermOf, undecorated } from '../../query/search/pasted.ts';
import { wantsColour } from '../shared/colour.ts';
import { defineCommand } from '../command.ts';
import { jsonOutput, textOutput } from './search-output.ts';
import { follow, heed, offer, searchOnce } from './search-session.ts';
import {
  connectionOf,
  exitWhenPipeCloses,
  PERIOD_FLAGS,
  periodOf,
  SERVER_FLAGS,
  withTokenAdvice,
} from '../shared/server-flags.ts';

const EXIT = { found: 0, none: 1, error: 2 };
const MAX_LIMIT = 1_000_000;
const SHOWN_AROUND_MISTAKE = 50;

function pointAt(query: string, { message, position, length }: QueryError): void {
  const before = printable(query.slice(Math.max(0, position - SHOWN_AROUND_MISTAKE), position));
  const rest = printable(query.slice(position, position + SHOWN_AROUND_MISTAKE));
  log.error(message);
  console.error(
    `  ${before}${rest}\n  ${' '.repeat(before.length)}${'^'.repeat(Math.min(length, SHOWN_AROUND_MISTAKE))}`,
  );
}

function queryOf(words: string[], flags: { 'fixed-strings': boolean; regex: boolean }): string {
  const text = words.join(' ');
  if (flags['fixed-strings'] && flags.regex)
    throw new UsageError('--fixed-strings does not go with --regex.');
  if (flags['fixed-strings']) return phraseOf(undecorated(text));
  if (flags.regex) return regexTermOf(text);
  // Read as a term, grep's -v or -rn would hide most lines and say nothing.
  for (const word of words.filter((each) => /^-[a-z]{1,2}\d*$/i.test(each))) {
    log.warn(
      `${word} is no flag of search, so it leaves out the lines that hold "${word.slice(1)}". See --help.`,
    );
  }
  return text;
}

export const command = defineCommand({
  usage: 'QUERY [flags]',
  about:
    'Searches the logs in a runnertap serve. Like grep, it exits with 0 for a match, 1 for none, and 2 for an error.',
  examples: [
    `runnertap search 'branch:main level:error "connection refused"' --since 7d`,
    'runnertap search ECONNRESET --count-by runner',
    `runnertap search 'result:failure regex:/exit code 13[79]/' -C 3`,
    'runnertap search repo:acme/shop --follow',
  ],
  takesWords: true,
  flags: {
    ...SERVER_FLAGS,
    ...PERIOD_FLAGS,
    limit: { value: 'N', default: '100', help: 'Show the latest N matches, or the N commonest values.' },
    context: {
      value: 'N',
      short: 'C',
      default: '0',
      help: 'Show N lines of the same step before and after each match.',
    },
    'before-context': { value: 'N', short: 'B', help: 'Show N lines before each match.' },
    'after-context': { value: 'N', short: 'A', help: 'Show N lines after each match.' },
    'fixed-strings': { short: 'F', help: 'Take the whole query as plain text.' },
    regex: { short: 'E', help: 'Take the whole query as a regular expression, in RE2.' },
    'ignore-case': { short: 'i', help: 'Changes nothing, since letter case is always ignored.' },
    follow: { short: 'f', help: 'Go on showing matches as they arrive.' },
    'count-by': {
      value: 'FIELD',
      help: 'Count the matches for each value of a field, instead of showing them.',
    },
    json: { help: 'Print one JSON object for each record or value.' },
  },
  async run(flags, words) {
    const field = flags['count-by'];
    const around = parseWhole(flags.context, '--context', 0, MAX.context);
    const lines = (name: 'before-context' | 'after-context'): number =>
      flags[name] ? parseWhole(flags[name], `--${name}`, 0, MAX.context) : around;
    const context = { before: lines('before-context'), after: lines('after-context') };
    const limit = parseWhole(flags.limit, '--limit', 1, field ? MAX.values : MAX_LIMIT);
    if (field && (flags.follow || context.before + context.after > 0))
      throw new UsageError('--count-by does not go with --follow or --context.');
    if (field?.includes(',')) throw new UsageError('--count-by takes one field.');
    if (flags.follow && flags.until) throw new UsageError('--follow does not go with --until.');
    const q = queryOf(words, flags);
    const selection = { q, ...periodOf(flags) };
    const connection = connectionOf(flags);
    exitWhenPipeCloses();
    const { mistake } = tryParse(q);
    try {
      if (mistake && q.length > MAX_QUERY_LENGTH) throw mistake;
      const headings = Boolean(process.stdout.isTTY);
      const output = flags.json
        ? jsonOutput
        : textOutput({ colour: wantsColour(process.env, headings), headings });
      if (field) {
        const answer = await callApi(connection, 'counts', { ...selection, by: field, limit });
        const { values } = answer.fields[0]!;
        heed(selection, answer);
        output.counts(field, values);
        return values.length > 0 ? EXIT.found : EXIT.none;
      }
      if (flags.follow) {
        const stop = new AbortController();
        process.once('SIGINT', () => stop.abort()).once('SIGTERM', () => stop.abort());
        connection.signal = stop.signal;
      }
      const found = await (flags.follow ? follow : searchOnce)({
        connection,
        selection,
        limit,
        context,
        output,
      });
      return found ? EXIT.found : EXIT.none;
    } catch (error) {
      const advised = withTokenAdvice(error, connection);
      if (advised !== error) throw advised;
      // An uncaught error would exit with 1, which says that nothing matched.
      if (!mistake || selection.q !== q) throw new UsageError(messageOf(error));
      pointAt(q, mistake);
      if (!mistake.suggestion) offer(hintsFor(q));
      return EXIT.error;
    }
  },
});
