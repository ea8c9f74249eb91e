// Finds the parts of a JSON text without building them. Parsed whole, three bytes can take sixty in memory.
import { plural } from '../../common/units.ts';
import { TooLargeError } from '../store/tables/record.ts';

/** Of one piece that is parsed. A value of OTLP takes about two of these brackets and commas. */
const MAX_TOKENS = 200_000;
/** Of the arrays and objects that are walked, in one text. */
const MAX_CHILDREN = 1_000_000;
/** Far more than the deepest value that is allowed. */
const MAX_DEPTH = 200;
const MAX_KEY_BYTES = 100;

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] =
  Buffer.from('"\\,:{}[]');
const isSpace = (byte?: number): boolean => byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;

interface Text {
  bytes: Buffer;
  children: number;
}

function skipSpace(bytes: Buffer, at: number): number {
  while (isSpace(bytes[at])) at++;
  return at;
}

function unexpected(bytes: Buffer, at: number): Error {
  return new Error(at < bytes.length ? `it has an unexpected character at byte ${at}` : 'it ends too soon');
}

/** One value of a JSON text. What is neither walked nor parsed is only checked for balance. */
export class JsonSlice {
  private readonly end: number;
  private tokens = 0;

  private constructor(
    private readonly text: Text,
    private readonly start: number,
  ) {
    this.end = this.findEnd();
  }

  static of(bytes: Buffer): JsonSlice {
    const whole = new JsonSlice({ bytes, children: 0 }, skipSpace(bytes, 0));
    const rest = skipSpace(bytes, whole.end);
    if (rest < bytes.length) throw unexpected(bytes, rest);
    return whole;
  }

  get isNull(): boolean {
    return this.end - this.start === 4 && this.source === 'null';
  }

  parse(what: string): unknown {
    if (this.tokens > MAX_TOKENS) throw new Error(`${what} has more than ${plural(MAX_TOKENS / 2, 'value')}`);
    return JSON.parse(this.source);
  }

  /** An array's items. Null has none. */
  *items(what: string): Generator<JsonSlice> {
    if (this.isNull) return;
    if (this.text.bytes[this.start] !== OPEN_ARRAY) throw new Error(`${what} must be an array`);
    yield* this.children(() => COMMA!, CLOSE_ARRAY!);
  }

  /** An object's names and values. Null has none. */
  *members(what: string): Generator<[string, JsonSlice]> {
    if (this.isNull) return;
    const { bytes } = this.text;
    if (bytes[this.start] !== OPEN_OBJECT) throw new Error(`${what} must be an object`);
    let name: string | undefined;
    for (const child of this.children(() => (name === undefined ? COMMA! : COLON!), CLOSE_OBJECT!)) {
      if (name !== undefined) {
        yield [name, child];
        name = undefined;
      } else if (bytes[child.start] !== QUOTE) throw unexpected(bytes, child.start);
      else name = child.end - child.start > MAX_KEY_BYTES ? '' : (child.parse('a name') as string);
    }
    if (name !== undefined) throw unexpected(bytes, this.end - 1);
  }

  private get source(): string {
    return this.text.bytes.toString('utf8', this.start, this.end);
  }

  private *children(separator: () => number, closer: number): Generator<JsonSlice> {
    const { bytes } = this.text;
    let at = skipSpace(bytes, this.start + 1);
    for (let isFirst = true; bytes[at] !== closer; isFirst = false) {
      if (!isFirst && bytes[at++] !== separator()) throw unexpected(bytes, at - 1);
      if (++this.text.children > MAX_CHILDREN)
        throw new TooLargeError(
          `The request has more than ${plural(MAX_CHILDREN, 'part')}. Send fewer at a time.`,
        );
      const child = new JsonSlice(this.text, skipSpace(bytes, at));
      yield child;
      at = skipSpace(bytes, child.end);
    }
  }

  private findEnd(): number {
    const { bytes } = this.text;
    const { length } = bytes;
    let at = this.start;
    const first = bytes[at];
    if (first !== QUOTE && first !== OPEN_OBJECT && first !== OPEN_ARRAY) {
      const scalar = /^(null|true|false|-?\d[\d.eE+-]*)/.exec(bytes.toString('latin1', at, at + 40));
      if (!scalar) throw unexpected(bytes, at);
      return at + scalar[0].length;
    }
    for (let depth = 0; at < length;) {
      const byte = bytes[at++];
      if (byte === QUOTE) {
        while (at < length && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
        if (at++ >= length) break;
      } else if (byte === COMMA) this.tokens++;
      else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) depth--;
      else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
        this.tokens++;
        if (++depth > MAX_DEPTH) throw new Error(`it is nested more than ${MAX_DEPTH} deep`);
      }
      if (depth === 0) return at;
    }
    throw unexpected(bytes, length);
  }
}
