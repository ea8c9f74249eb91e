// A private key is printed a line at a time, and only its first line says what it is. So its lines are joined into
// one record, and redacted there.
import type { Finder, Range } from './redact.ts';
import { severityOf } from './severity.ts';
import type { Joined, TextAt } from './stack-trace.ts';

const BOUNDARY = /-----(BEGIN|END) [A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)?-----/g;
const LONG_RUN = /[A-Za-z0-9+/=*]{16,}/g;
const BARE_LINE = /^\s*(?:[A-Za-z0-9+/=*]+\s*)?$/;
const HEADER = /(?:Proc-Type|DEK-Info|Version|Comment): /;
const ESCAPED_BODY = /^[A-Za-z0-9+/=*\\ :,-]*/;
/** A key's last line can be short, and can stand between a prefix and quotes. */
const LAST_RUN = /(?<![A-Za-z0-9+/=\\])([A-Za-z0-9+/=]+)(?:\\[nr]|[^A-Za-z0-9/=\\]){0,8}$/;
/** Other output can come between a key's lines. */
const MAX_FOREIGN_LINES = 4;

const hasLongRun = (text: string): boolean => text.search(LONG_RUN) >= 0;

/** Whether `text` ends inside a key. */
function endsInKey(text: string, startsInKey: boolean): boolean {
  if (!text.includes('PRIVATE KEY')) return startsInKey;
  const last = [...text.matchAll(BOUNDARY)].at(-1);
  return last ? last[1] === 'BEGIN' : startsInKey;
}

export const opensKey = (text: string): boolean => endsInKey(text, false);

/** The messages of the key that message 0 opens: up to its END line or, if it is cut off, its last likely line. */
export function findKey(textAt: TextAt): Joined | undefined {
  const head = textAt(0) ?? '';
  if (!opensKey(head)) return undefined;
  let messages = 1;
  for (let index = 1; index <= messages + MAX_FOREIGN_LINES; index++) {
    const text = textAt(index);
    if (text === undefined) break;
    if (!endsInKey(text, true)) {
      messages = index + 1;
      break;
    }
    const isBody = hasLongRun(text) || (text.trim() !== '' && BARE_LINE.test(text));
    if (isBody || HEADER.test(text) || opensKey(text)) messages = index + 1;
  }
  return messages > 1 ? { messages, severity: severityOf(head.split('\n', 1)[0]!) } : undefined;
}

/** Finds the key in the lines between its boundaries. Their prefixes stay, and so does other output among them. */
function findBody(body: string, offset: number, found: Range[]): void {
  const [first = '', ...later] = body.split('\n');
  const escaped = ESCAPED_BODY.exec(first)![0];
  if (hasLongRun(escaped)) found.push([offset, offset + escaped.length]);
  let at = offset;
  let followsLongRun = false;
  for (const [index, line] of [first, ...later].entries()) {
    const runs = [...line.matchAll(LONG_RUN)];
    for (const run of runs) found.push([at + run.index, at + run.index + run[0].length]);
    if (BARE_LINE.test(line) || HEADER.test(line)) {
      // With its line breaks, so that a plain key becomes one mask.
      found.push([at - Math.sign(index), Math.min(at + line.length + 1, offset + body.length)]);
    } else if (followsLongRun && runs.length === 0) {
      const last = LAST_RUN.exec(line);
      if (last) found.push([at + last.index, at + last.index + last[1]!.length]);
    }
    followsLongRun = runs.length > 0;
    at += line.length + 1;
  }
}

export const findPrivateKeys: Finder = (text, found) => {
  if (!text.includes('PRIVATE KEY')) return;
  let from = 0;
  let isOpen = false;
  for (const { 0: boundary, 1: kind, index } of text.matchAll(BOUNDARY)) {
    const body = text.slice(from, index);
    if (isOpen && kind === 'END' && !body.includes('\n')) found.push([from, index]);
    else if (isOpen || kind === 'END') findBody(body, from, found);
    from = index + boundary.length;
    found.push([index, from]);
    isOpen = kind === 'BEGIN';
  }
  if (isOpen) findBody(text.slice(from), from, found);
};
