import { foldCase, type Pattern } from './ast.ts';
import { QueryError } from './error.ts';

export interface Value {
  pattern: Pattern;
  /** As typed, with its quotes and escapes. */
  source: string;
  start: number;
  end: number;
}

// Before any other character a backslash is itself, so that Windows paths can be pasted.
const ESCAPABLE_IN_QUOTES = /["\\*]/;
const ESCAPABLE = /[\s"\\*():,<>-]/;

/** A cursor over a query's text. */
export class Scanner {
  position = 0;
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** What a sticky expression matches at the cursor. */
  peek(expression: RegExp): string | undefined {
    expression.lastIndex = this.position;
    return expression.exec(this.text)?.[0];
  }

  take(expression: RegExp): string | undefined {
    const match = this.peek(expression);
    this.position += match?.length ?? 0;
    return match;
  }

  /** Skips white space, and says whether anything follows it. */
  hasMore(): boolean {
    this.take(/\s+/y);
    return this.position < this.text.length;
  }

  /** Reads a word or a phrase of the body, or one value of a field. Only a phrase takes `*` literally. */
  value(of: 'body' | 'field'): Value {
    const start = this.position;
    const quoted = this.take(/"/y) !== undefined;
    const ends = quoted ? /"/ : of === 'field' ? /[\s(),]/ : /[\s()]/;
    const escapable = quoted ? ESCAPABLE_IN_QUOTES : ESCAPABLE;
    const pieces = [''];
    for (; this.position < this.text.length; this.position++) {
      let character = this.text[this.position]!;
      if (ends.test(character)) break;
      if (character === '*' && !(quoted && of === 'body')) {
        if (pieces.length === 1 || pieces.at(-1)) pieces.push('');
        continue;
      }
      if (character === '\\' && escapable.test(this.text[this.position + 1] ?? '')) {
        character = this.text[++this.position]!;
      }
      pieces[pieces.length - 1] += character;
    }
    if (quoted && !this.take(/"/y)) {
      throw new QueryError('This quote is never closed', { start, end: start + 1 });
    }
    if (quoted && this.take(/\*+/y)) pieces.push('');
    const pattern = pieces.map((piece) => foldCase(piece.replace(/\p{Surrogate}/gu, '\ufffd')));
    return { pattern, source: this.text.slice(start, this.position), start, end: this.position };
  }
}

/** Writes a field's value so that a query reads it back as exactly this text. */
export function quoteValue(text: string): string {
  return /^[\w./@+=#-]+$/.test(text) ? text : `"${text.replace(/["\\*]/g, '\\$&')}"`;
}
