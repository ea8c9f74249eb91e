// A pasted line may be no query at all, or one that excludes the line itself. Only the store can tell which was meant.
import { leavesOf, type Query } from '../ast.ts';
import { INFO_SEVERITY } from '../fields.ts';
import { MAX_QUERY_LENGTH } from '../parse.ts';
import { compilePredicate } from '../predicate.ts';
import { isKnownField, type Rewrite, straightenQuotes } from './hints.ts';
import { parseSearch, tryParse } from './parse-search.ts';
import { fieldsNamedBy, phraseOf, undecorated } from './pasted.ts';

/** What an answer says of its query. */
export interface QueryNotes {
  /** The query that was run, if not the one that was typed. */
  readAs?: Rewrite;
  /** Other queries that may have been meant. */
  hints?: Rewrite[];
}

export interface Reading extends QueryNotes {
  query: Query;
}

type Finds = (text: string) => Promise<boolean>;

// A log is unlikely to hold a query of this many words by chance.
const WORDS_OF_A_LINE = 4;
// A shorter number among other words is far more often an exit code or a line's number.
const SHORTEST_ID = 7;
const MAX_IDS = 3;

/** Whether the query was plainly written as one, so that finding nothing is its true answer. */
function isDeliberate(query: Query): boolean {
  const leaves = leavesOf(query).map(({ leaf }) => leaf);
  const words = leaves.filter(({ kind }) => kind === 'text').length;
  return leaves.some(isKnownField) && words < WORDS_OF_A_LINE - 1;
}

function findsItself(query: Query, body: string): boolean {
  return compilePredicate(query)({ body, severity: INFO_SEVERITY, attribute: () => undefined });
}

async function firstFound(queries: string[], finds: Finds): Promise<string | undefined> {
  for (const q of queries) if (await finds(q)) return q;
  return undefined;
}

/** Puts fields in place of the words that name a stored run, job or commit. Lines that hold such a word still match. */
async function withIds(typed: string, finds: Finds): Promise<string> {
  const words = [...typed.matchAll(/(?:\\.|"(?:\\.|[^\\"])*"|\((?:\\.|[^\\)])*\)|\S)+/gs)];
  const ids = words.filter(
    ([word]) => (word.length >= SHORTEST_ID || words.length === 1) && fieldsNamedBy(word).length > 0,
  );
  let q = typed;
  for (const { 0: word, index } of ids.slice(0, MAX_IDS).reverse()) {
    // Among other words, an id is part of a line if there is such a line.
    if (words.length > 1 && (await finds(typed))) break;
    const fields = await firstFound(fieldsNamedBy(word), finds);
    if (!fields) continue;
    const isText = await finds(phraseOf(word));
    if (isText && word.length < SHORTEST_ID) continue;
    const either = isText ? `${fields} OR ${phraseOf(word)}` : fields;
    const term = words.length > 1 && either.includes(' ') ? `(${either})` : either;
    q = q.slice(0, index) + term + q.slice(index + word.length);
  }
  return q;
}

function otherReadings(typed: string, query: Query | undefined): Rewrite[] {
  const [bare, straight] = [undecorated(typed), straightenQuotes(typed)];
  const plain = (text: string): Rewrite[] =>
    text.trim() ? [{ q: phraseOf(text), message: 'It was read as plain text.' }] : [];
  const missesItself = !query || (!isDeliberate(query) && !findsItself(query, typed));
  return [
    ...(missesItself || /\S\s*\n\s*\S/.test(typed) ? plain(typed) : []),
    ...(bare === typed ? [] : plain(bare)),
    ...(straight === typed ? [] : [{ q: straight, message: 'Its curly quotes were read as straight ones.' }]),
  ];
}

/**
 * Reads what was typed or pasted. `exists` says whether any record matches, and is never asked about ordinary
 * words and fields. Throws a `QueryError` for a mistake that is no stored text either.
 */
export async function readSearch(
  typed: string,
  exists: (query: Query) => Promise<boolean>,
): Promise<Reading> {
  const { query, mistake } = tryParse(typed);
  if (typed.length > MAX_QUERY_LENGTH) throw mistake;
  const answers = new Map<string, boolean>();
  const finds: Finds = async (text) => {
    const parsed = answers.has(text) ? undefined : tryParse(text).query;
    if (parsed) answers.set(text, await exists(parsed));
    return answers.get(text) ?? false;
  };
  const isLine = typed.trim().split(/\s+/).length >= WORDS_OF_A_LINE;
  for (const other of otherReadings(typed, query)) {
    if (!(await finds(other.q))) continue;
    if (query && (await finds(typed))) {
      if (findsItself(query, typed)) return { query };
      if (!isLine) return { query, hints: [{ ...other, message: 'Some lines hold this very text.' }] };
    }
    return { query: parseSearch(other.q), readAs: other };
  }
  if (!query) throw mistake;
  const q = await withIds(typed, finds);
  const named = q === typed ? undefined : tryParse(q).query;
  return named ? { query: named, readAs: { q, message: 'It names a run, a job or a commit.' } } : { query };
}
