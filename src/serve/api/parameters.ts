// Reading a request's parameters. Each mistake is refused by name.
import { UsageError } from '../../common/errors.ts';
import { MAX, parseWhole } from '../../query/limits.ts';
import { hintsFor } from '../../query/search/hints.ts';
import { type QueryNotes, readSearch } from '../../query/search/read-search.ts';
import { parsePeriod } from '../../query/time.ts';
import { namesOutcome } from '../store/read/compile.ts';
import { decodePosition, type Position } from '../store/read/position.ts';
import type { Reader, Selection } from '../store/read/reader.ts';
import { anyRecord } from '../store/read/records.ts';

export type Given = Partial<Record<string, string>>;

export const SELECTION = ['q', 'since', 'until'];

/** Answers for the selection that was given, and adds how its query was read, or what else it may have meant. */
export async function withSelection<Answer extends object>(
  reader: Reader,
  { q = '', since, until, cursor }: Given,
  answer: (selection: Selection) => Promise<Answer>,
  isEmpty?: (answer: Answer) => boolean,
): Promise<Answer & QueryNotes> {
  const period = parsePeriod(since, until);
  const selectionOf = async (query: Selection['query']): Promise<Selection> => {
    if (namesOutcome(query)) await reader.catchUp();
    return { query, ...period };
  };
  const { query, ...notes } = await readSearch(q, async (each) => anyRecord(reader, await selectionOf(each)));
  const found = await answer(await selectionOf(query));
  const hints = !cursor && isEmpty?.(found) ? hintsFor(q) : [];
  return { ...found, ...notes, ...(hints.length > 0 && { hints }) };
}

export function required(given: Given, name: string): string {
  const value = given[name];
  if (!value) throw new UsageError(`The parameter ${name} is missing.`);
  return value;
}

export function wholeOf(given: Given, name: string, min: number, max: number): number | undefined {
  const text = given[name];
  return text ? parseWhole(text, name, min, max) : undefined;
}

export function limitOf(given: Given, usual: number, max: number): number {
  return wholeOf(given, 'limit', 1, max) ?? usual;
}

/** One of the keys of `choices`, if any was given. */
export function choiceOf<Choice extends string>(
  given: Given,
  name: string,
  choices: Record<Choice, unknown>,
): Choice | undefined {
  const text = given[name];
  if (!text) return undefined;
  if (Object.hasOwn(choices, text)) return text as Choice;
  throw new UsageError(`${name} is "${text}". Write one of ${Object.keys(choices).join(', ')}.`);
}

export function fieldsOf(given: Given): string[] {
  const fields = required(given, 'by').split(',');
  if (fields.length > MAX.fields) throw new UsageError(`by names more than ${MAX.fields} fields.`);
  return fields;
}

export const cursorOf = ({ cursor }: Given): Position | undefined =>
  cursor ? decodePosition(cursor, 'The cursor') : undefined;
export const refOf = (given: Given): Position => decodePosition(required(given, 'ref'), 'The ref');
