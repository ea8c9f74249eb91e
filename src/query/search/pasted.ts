// What people paste into a search: lines of a log, addresses on GitHub, and ids.
import { quoteValue } from '../scanner.ts';

const MAX_PHRASE_LENGTH = 1000;

const COLOUR_CODE = /(?:\x1b|\^\[|␛)\[[\d;]*[A-Za-z]/g;
const CONTROL_ESCAPE = /\\x([0189][\da-f]|7f)|\\u(202[a-e]|206[6-9])/g;
const ISO_TIME = String.raw`\ufeff?\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d+Z`;
/** What stands before a line's own text in `runnertap search`, a raw log, `gh run view --log` and GitHub's page. */
const PREFIXES = [
  new RegExp(String.raw`^${ISO_TIME} (?:trace|debug|info|warn|error|fatal) ?(?: \[.*?\])?[:-] `),
  new RegExp(String.raw`^(?:[^\t]*\t[^\t]*\t)?${ISO_TIME} `),
  /^\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d GMT\s+/,
];

/** A query for just this text. Of several lines it takes the longest, since each may be a record of its own. */
export function phraseOf(text: string): string {
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  const longest = lines.reduce((best, line) => (line.length > best.length ? line : best));
  const start = [...longest].slice(0, MAX_PHRASE_LENGTH).join('');
  return `"${start.replace(/"|\\(?=["\\*]|$)/g, '\\$&')}"`;
}

export function regexTermOf(expression: string): string {
  return `regex:/${expression.replace(/\\.|\//gs, (found) => (found === '/' ? '\\/' : found))}/`;
}

/** The text as it is stored, without what a viewer adds: times, colours, escapes, and the marks of a cut. */
export function undecorated(text: string): string {
  const bare = (line: string): string =>
    line
      .replace(PREFIXES.find((prefix) => prefix.test(line)) ?? /^/, '')
      .replace(COLOUR_CODE, '')
      .replace(CONTROL_ESCAPE, (_, short, long) => String.fromCharCode(parseInt(short ?? long, 16)))
      .replace(/^\s*[…▶▼]|…\s*$/g, '')
      .replaceAll('\u00a0', ' ');
  return text.split('\n').map(bare).join('\n');
}

const ADDRESS = /^(?:https?:\/\/)?[\w.:-]+\/([\w.-]+\/[\w.-]+)\/((?:actions\/runs|runs|commit|pull)\/[^?#]+)/;

function fieldsOfAddress(word: string): string[] {
  const [, repository, path] = ADDRESS.exec(word) ?? [];
  if (!repository || !path) return [];
  const repo = `repo:${quoteValue(repository)}`;
  const idAfter = (name: string): string | undefined =>
    new RegExp(`(?:^|/)${name}/([\\da-f]+)`, 'i').exec(path)?.[1];
  const [run, attempt, job] = [idAfter('actions/runs'), idAfter('attempts'), idAfter('jobs?')];
  if (run) {
    const ofRun = `${repo} run:${run}${attempt ? ` attempt:${attempt}` : ''}`;
    // Older runners do not tell a job's id.
    return job ? [`${repo} job_id:${job}`, `${ofRun} -job_id:*`] : [ofRun];
  }
  const ids = { job_id: idAfter('runs'), sha: idAfter('commits?'), pr: idAfter('pull') };
  return Object.entries(ids).flatMap(([field, id]) => (id ? [`${repo} ${field}:${id}`] : []));
}

/** The queries that a word may stand for, the likeliest first: a run's or job's address or id, or a commit. */
export function fieldsNamedBy(word: string): string[] {
  return [
    ...(/^\d{1,20}$/.test(word) ? [`run:${word}`, `job_id:${word}`] : []),
    ...(/^[\da-f]{7,40}$/i.test(word) ? [`sha:${word}`] : []),
    ...fieldsOfAddress(word),
  ];
}
