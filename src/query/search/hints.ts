// Other tools' habits are valid text here, so they cannot be refused. They get a hint where they find nothing.
import { type Leaf, leavesOf } from '../ast.ts';
import { meantField } from '../conditions.ts';
import { FIELD_NAMES } from '../fields.ts';
import { MAX_QUERY_LENGTH } from '../parse.ts';
import { skimSearch } from './skim-search.ts';
import { phraseOf, regexTermOf, undecorated } from './pasted.ts';

/** Another query than the one that was typed, and a sentence that says why. */
export interface Rewrite {
  q: string;
  message: string;
}

type Habit = [message: string, rewrite: (text: string) => string];

const OPERATORS: Record<string, string> = { '||': 'OR', '|': 'OR', '&&': 'AND' };
const SAME_FIELD = /^(?:severity|status|conclusion|commit|ref|repository)$/i;

const KNOWN_ATTRIBUTE = /^(?:github(?!\.com$)|cicd|vcs|k8s|service|event|error|log|trace|span|json)\./;

/** Whether a condition is neither text, nor text such as `app.ts:12` that was taken for an attribute. */
export function isKnownField(leaf: Leaf): boolean {
  return 'attribute' in leaf ? KNOWN_ATTRIBUTE.test(leaf.attribute) : leaf.kind !== 'text';
}

/** Replaces outside phrases only. */
const replacing =
  (expression: RegExp, replacement: (...match: string[]) => string) =>
  (text: string): string =>
    text
      .split(/("(?:\\.|[^\\"])*")/s)
      .map((part, index) => (index % 2 ? part : part.replace(expression, replacement)))
      .join('');

function asField(whole: string, name: string, sign: string): string {
  const field = SAME_FIELD.test(name) ? meantField(name)! : name;
  if (!FIELD_NAMES.includes(field.toLowerCase()) && !KNOWN_ATTRIBUTE.test(field)) return whole;
  return sign === '!=' ? `-${field}:` : `${field}:${/[<>]/.test(sign) ? sign : ''}`;
}

export function straightenQuotes(text: string): string {
  return text.replace(/[“”„«»]/g, '"').replace(/[‘’]/g, "'");
}

function asRegex(text: string): string {
  const marked = text
    .replace(/(?<=^|\s)regex:(\\\S*)/i, 'regex:/$1/')
    .replace(/(?<=^|\s)\/.+\/i?(?=\s|$)/, (found) =>
      /(?<!\\)\/./.test(found.slice(1, -1)) ? found : `regex:${found}`,
    );
  if (marked !== text || /regex:/i.test(text)) return marked;
  const looksLikeOne = /\.[*+?]|\\[dswb](?![a-z])|\[[^\]]+\][*+{]|\w\|\w|^\^|\$$/.test(text);
  return looksLikeOne ? regexTermOf(text) : text;
}

const HABITS: Habit[] = [
  [
    'A phrase stands between straight double quotes.',
    (text) => straightenQuotes(text).replace(/(?<=^|[\s(:=-])['`]([^'`"]+)['`](?=[\s)]|$)/g, '"$1"'),
  ],
  [
    'A field is written with a colon and no space.',
    replacing(/(?<=^|[\s(-])([a-z][\w.]*) ?(!=|==?|[<>]=?|:(?= )) ?/gi, asField),
  ],
  [
    'AND, OR and NOT are written in capitals.',
    replacing(
      /(?<=\s)(?:or|and|\|\|?|&&)(?=\s)|(?<=^|[\s(])not(?=\s)/gi,
      (word) => OPERATORS[word] ?? word.toUpperCase(),
    ),
  ],
  [
    'A - excludes a term, and every other term is required.',
    replacing(/(?<=^|[\s(])[!+](?=\w|$)/g, (sign) => (sign === '!' ? '-' : '')),
  ],
  [
    "A repository's name starts with its owner.",
    replacing(/(?<=^|[\s(-])repo:(?=[\w.-]+(?:[\s)]|$))/g, () => 'repo:*/'),
  ],
  ['A regular expression is written as regex:/…/.', asRegex],
];

/** The typed text as a phrase, unless it is only words, which find more than the phrase, or only fields. */
function plainReading(typed: string): Rewrite | undefined {
  const text = undecorated(typed).trim();
  const { query } = skimSearch(typed);
  if (!text || /^"[^"]*"$/.test(text)) return undefined;
  if (query && text === typed.trim()) {
    const leaves = leavesOf(query).map(({ leaf }) => leaf);
    const isOnlyWords =
      leaves.every(({ kind }) => kind === 'text') && !/["*\\()]|(?:^|\s)(?:-|NOT\b)/.test(text);
    if (isOnlyWords || leaves.every(isKnownField)) return undefined;
  }
  return { q: phraseOf(text), message: 'It can be read as plain text.' };
}

/** What else a query may have meant, for when it finds nothing or is refused. */
export function hintsFor(typed: string): Rewrite[] {
  if (typed.length > MAX_QUERY_LENGTH) return [];
  let q = typed;
  const messages: string[] = [];
  for (const [message, rewrite] of HABITS) {
    const rewritten = rewrite(q);
    if (rewritten !== q) messages.push(message);
    q = rewritten;
  }
  const plain = plainReading(typed);
  const hints = [...(q === typed ? [] : [{ q, message: messages.join(' ') }]), ...(plain ? [plain] : [])];
  return hints.filter((hint) => skimSearch(hint.q).query);
}
