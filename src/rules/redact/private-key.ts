// A private key is printed a line at a time, and only its first line says what it is. So its lines are joined into
// one record, and redacted there.
import { type Finder, type Range, redact } from './redact.ts';
import { severityOf } from '../../analysis/severity/severity.ts';
import type { Joined, TextAt } from '../../analysis/stack-traces/stack-trace.ts';

export const KEY_LITERAL = 'private key';
const BOUNDARY = /-----(BEGIN|END) [A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)?-----/g;
/** Base64, in which the runner may have masked something. */
const RUN = /[A-Za-z0-9+/=*]+/g;
const LONG_RUN = /[A-Za-z0-9+/=*]{16}/;
const BARE_LINE = /^[A-Za-z0-9+/=*]+$/;
const WORD = /^[A-Z]?[a-z]+$/;
const HEADER = /(?:Proc-Type|DEK-Info|Version|Comment): .*/;
/** A key on one line, with spaces or \n where its lines ended. */
const FLAT_BODY = /^[A-Za-z0-9+/=*\\ :,-]*/;
/** Other output can come between a key's lines. */
const MAX_FOREIGN_LINES = 4;
/** PEM fills its lines to 64 characters, and OpenSSH to 70. */
const FULL_LINE = /(?<![A-Za-z0-9+/])[A-Za-z0-9+/]{64}(?:[A-Za-z0-9+/]{6})?(?![A-Za-z0-9+/=])/;
/** Enough for an RSA key of 4,096 bits. Each line of any base64 costs a look this far ahead. */
const MAX_HEADLESS_LINES = 56;

/** Tells a key's line from a path, a hash or a word, so that a key that never ends does not take in what follows. */
function isLikelyKeyLine(text: string): boolean {
  const isRandom = (run: string): boolean => /[A-Z]/.test(run) && run.split('/').length <= 2 + run.length / 8;
  const line = text.trim();
  if (BARE_LINE.test(line))
    return line.includes('/') ? isRandom(line) : line.length >= 16 || !WORD.test(line);
  return HEADER.test(line) || (line.match(RUN) ?? []).some((run) => run.length >= 32 && isRandom(run));
}

/** Whether `text` ends inside a key. */
function endsInKey(text: string, startsInKey: boolean): boolean {
  if (!text.includes('PRIVATE KEY')) return startsInKey;
  const last = [...text.matchAll(BOUNDARY)].at(-1);
  return last ? last[1] === 'BEGIN' : startsInKey;
}

export const opensKey = (text: string): boolean => endsInKey(text, false);

/** Up to the END line or, if the key is cut off, its last likely line. */
function measureKey(textAt: TextAt): number {
  let messages = 1;
  for (let index = 1; index <= messages + MAX_FOREIGN_LINES; index++) {
    const text = textAt(index);
    if (text === undefined) break;
    if (!endsInKey(text, true)) {
      messages = index + 1;
      break;
    }
    if (isLikelyKeyLine(text) || opensKey(text)) messages = index + 1;
  }
  return messages;
}

/** A key's start can be missing: `tail` printed it, or we were restarted inside it. Then its END line gives it away. */
function measureHeadlessKey(textAt: TextAt): number {
  for (let index = 0; index < MAX_HEADLESS_LINES; index++) {
    if (FULL_LINE.test(textAt(index) ?? '')) continue;
    const closes = (at: number): boolean =>
      !endsInKey(textAt(at) ?? '', true) && !textAt(at)!.includes('-----BEGIN');
    if (closes(index)) return index + 1;
    return !textAt(index)?.includes('-----') && closes(index + 1) ? index + 2 : 1;
  }
  return 1;
}

function mayStartHeadlessKey(text: string): boolean {
  return FULL_LINE.test(text) && isLikelyKeyLine(text);
}

/** Such a line holds `KEY_LITERAL`, or 64 characters of base64 in a row. */
export function mayStartKey(text: string): boolean {
  return opensKey(text) || mayStartHeadlessKey(text);
}

/** The messages of the key that starts at message 0. */
export function findKey(textAt: TextAt): Joined | undefined {
  const head = textAt(0) ?? '';
  const messages = opensKey(head)
    ? measureKey(textAt)
    : mayStartHeadlessKey(head)
      ? measureHeadlessKey(textAt)
      : 1;
  return messages > 1 ? { messages, severity: severityOf(head.split('\n', 1)[0]!) } : undefined;
}

/** Masks the lines of a key that could not be joined: one past a record's size, or one that a killed worker never wrote to a page. */
export class UnjoinedKeyMasker {
  #linesLeft = 0;

  get isInKey(): boolean {
    return this.#linesLeft > 0;
  }

  /** It must be given each line that opens a key, and each that comes while `isInKey`. */
  mask(body: string): string {
    const isKeyLine = this.isInKey && !body.includes('PRIVATE KEY') && isLikelyKeyLine(body);
    if (!endsInKey(body, this.isInKey)) this.#linesLeft = 0;
    else this.#linesLeft = isKeyLine || opensKey(body) ? MAX_FOREIGN_LINES + 1 : this.#linesLeft - 1;
    return isKeyLine
      ? redact(body, [(text, found) => findBody(text, 0, (range) => found.push(range))])
      : body;
  }
}

/** Finds the key in the lines between its boundaries. Their prefixes stay, and so does other output among them. */
function findBody(body: string, offset: number, add: (range: Range) => void): void {
  const flat = FLAT_BODY.exec(body)![0];
  if (LONG_RUN.test(flat)) add([offset, offset + flat.length]);
  // A key's last line can be short. Behind a prefix, it is known by standing where the full lines stood.
  let full = { length: 0, place: 0, of: 1 };
  let at = offset;
  for (const line of body.split('\n')) {
    const header = HEADER.exec(line);
    const runs = header ? [header] : [...line.matchAll(RUN)];
    for (const [place, { 0: run, index }] of runs.entries()) {
      const isLong = run.length >= 16;
      if (isLong && !header && run.length >= full.length)
        full = { length: run.length, place, of: runs.length };
      const isInPlace = place === full.place && runs.length === full.of;
      if (header || isLong || isInPlace) add([at + index, at + index + run.length]);
    }
    at += line.length + 1;
  }
}

export const findPrivateKeys: Finder = (text, found) => {
  if (!text.includes('PRIVATE KEY')) return;
  // Parts with only space between them make one mask.
  let last: Range | undefined;
  const add = ([start, end]: Range): void => {
    if (last && text.slice(last[1], start).trim() === '') last[1] = Math.max(last[1], end);
    else found.push((last = [start, end]));
  };
  let from = 0;
  let isOpen = false;
  for (const { 0: boundary, 1: kind, index } of text.matchAll(BOUNDARY)) {
    const body = text.slice(from, index);
    if (isOpen && kind === 'END' && !body.includes('\n')) add([from, index]);
    else if (isOpen || (kind === 'END' && FULL_LINE.test(body))) findBody(body, from, add);
    from = index + boundary.length;
    add([index, from]);
    isOpen = kind === 'BEGIN';
  }
  if (isOpen) findBody(text.slice(from), from, add);
};
