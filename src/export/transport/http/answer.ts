// Reads one HTTP/1.1 answer from the bytes of a connection, as RFC 9112 frames it.
import type { IncomingHttpHeaders } from 'node:http';
import { KIB } from '../../../common/units.ts';

export interface Answer {
  status: number;
  /** Names are in lower case. Of a repeated header, the first stands. */
  headers: IncomingHttpHeaders;
  body: Buffer;
}

const MAX_HEAD_BYTES = 64 * KIB;
/** With all its framing. */
const MAX_BODY_BYTES = 64 * KIB;
const OPENING = 'HTTP/1.';
const STATUS_LINE = /^HTTP\/1\.([01]) ([1-9]\d\d)(?: |\r?$)/;
const HEAD_END = /\r?\n\r?\n/;
const CHUNK_SIZE = /^([\da-f]+)[ \t]*(?:;.*)?\r?\n$/i;
const NO_BODY = Buffer.alloc(0);

function notHttp(what: string): Error {
  return Object.assign(new Error(what), { code: 'NOT_HTTP' });
}

export class AnswerReader {
  status = 0;
  /** The answer is whole, and the connection may carry another request. */
  reusable = false;
  readonly #headers = new Map<string, string>();
  /** What has arrived and is not yet read, one character for each byte. */
  #unread = '';
  #body = '';
  #bodyBytes = 0;
  #keepsAlive = false;
  /** The body's length, which is infinite if the connection's end is its end. */
  #length: number | 'chunked' = Infinity;

  /** As far as it has come. Undefined before the head is whole. */
  get answer(): Answer | undefined {
    if (this.status === 0) return undefined;
    const text = this.#length === 'chunked' ? this.#body : this.#unread.slice(0, this.#length);
    const body = text ? Buffer.from(text, 'latin1') : NO_BODY;
    return { status: this.status, headers: Object.fromEntries(this.#headers), body };
  }

  /** Returns whether the answer is whole. Throws if it is not HTTP, or is too long. */
  add(bytes: Buffer): boolean {
    this.#unread += bytes.toString('latin1');
    this.#bodyBytes += bytes.length;
    while (this.status === 0) if (!this.#readHead()) return false;
    const rest = this.#length === 'chunked' ? this.#readChunks() : this.#unread.length - this.#length;
    if (rest < 0 && this.#bodyBytes > MAX_BODY_BYTES) throw new Error('the answer is too long');
    // Bytes that follow an answer would be taken for the next request's.
    this.reusable = rest === 0 && this.#keepsAlive;
    return rest >= 0;
  }

  #readHead(): boolean {
    const unread = this.#unread.replace(/^[\r\n]+/, '');
    if (!OPENING.startsWith(unread.slice(0, OPENING.length))) throw notHttp('the answer is not HTTP');
    const end = HEAD_END.exec(unread);
    if (!end) {
      if (this.#bodyBytes > MAX_HEAD_BYTES) throw new Error("the answer's headers are too long");
      return false;
    }
    const lines = unread.slice(0, end.index).split('\n');
    const [, minorVersion, code] = STATUS_LINE.exec(lines[0]!) ?? [];
    const status = Number(code);
    if (!status || status === 101) throw notHttp('the answer has no status');
    this.#unread = unread.slice(end.index + end[0].length);
    if (status < 200) return true;

    this.#readHeaders(lines);
    this.#length = status === 204 || status === 304 ? 0 : this.#declaredLength();
    this.#keepsAlive = minorVersion === '1' && !/\bclose\b/i.test(this.#headers.get('connection') ?? '');
    this.#bodyBytes = this.#unread.length;
    this.status = status;
    return true;
  }

  #readHeaders(lines: string[]): void {
    for (let index = 1; index < lines.length; index++) {
      const line = lines[index]!;
      const colon = line.indexOf(':');
      const name = line.slice(0, Math.max(0, colon)).toLowerCase();
      const value = line.slice(colon + 1).trim();
      const known = this.#headers.get(name);
      if (known === undefined) this.#headers.set(name, value);
      else if (name === 'connection' || name === 'transfer-encoding')
        this.#headers.set(name, `${known}, ${value}`);
      else if (name === 'content-length' && value !== known) throw notHttp('the answer has two lengths');
    }
  }

  #declaredLength(): number | 'chunked' {
    const coding = this.#headers.get('transfer-encoding');
    if (coding !== undefined) return /(?:^|,)\s*chunked$/i.test(coding) ? 'chunked' : Infinity;
    const length = this.#headers.get('content-length');
    if (length === undefined) return Infinity;
    if (!/^\d+$/.test(length)) throw notHttp("the answer's length is not a number");
    return Number(length);
  }

  /** Returns how many bytes follow the body, or -1 if more of it is to come. */
  #readChunks(): number {
    for (;;) {
      const unread = this.#unread;
      const start = unread.indexOf('\n') + 1;
      if (start === 0) return -1;
      const size = parseInt(CHUNK_SIZE.exec(unread.slice(0, start))?.[1] ?? '', 16);
      if (Number.isNaN(size)) throw notHttp('a chunk of the answer has no size');
      if (size === 0) {
        // Trailers may stand before the empty line that ends the answer.
        const end = /\n\r?\n/.exec(unread);
        return end ? unread.length - end.index - end[0].length : -1;
      }
      const next = unread.indexOf('\n', start + size) + 1;
      if (next === 0) return -1;
      if (next > start + size + 2) throw notHttp('a chunk of the answer is longer than its size');
      this.#body += unread.slice(start, start + size);
      this.#unread = unread.slice(next);
    }
  }
}
