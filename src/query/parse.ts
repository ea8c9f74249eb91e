import { messageOf } from '../common/errors.ts';
import { plural } from '../common/units.ts';
import type { Comparison, Pattern, Query, Regex } from './ast.ts';
import { type Condition, conditionOf } from './conditions.ts';
import { QueryError } from './error.ts';
import { outcomeFieldOf, RECORD_FIELD_NAMES } from './fields.ts';
import { Scanner } from './scanner.ts';

export const MAX_QUERY_LENGTH = 8192;
const MAX_QUERY_DEPTH = 20;
const MAX_QUERY_VALUES = 256;

const AND = /AND(?=[\s("]|$)/y;
const OR = /OR(?=[\s("]|$)/y;
// A lone dash, and the dashes of `--flag`, are text.
const NOT = /NOT(?=[\s("]|$)|-(?=[^\s)-])/y;
const FIELD = /(?:@[^\s:()"]+|[A-Za-z_][\w-]*(?:\.[\w./-]*)?):/y;
const END_OF_TERMS = /\)|$|OR(?=[\s("]|$)/y;
// `regex: x`, `regex::Error` and `regex:\d` are text, as they are after any other word.
const REGEX = /regex:(?![\s):\\]|\/\/|$)/iy;
const REGEX_VALUE = /\/(?:\\.|[^\\/])*\/|"(?:\\.|[^\\"])*"|[^\s()/"][^\s()]*(?![^\s)])/sy;

/** What sets a search apart from a rule. The defaults are a rule's. */
export interface Dialect {
  /** Throws for a bad expression. The engine is large, so a caller loads it only for a text that `usesRegex`. */
  compileRegex?: (source: string) => Regex;
  knowsOutcomes?: boolean;
  /** The condition for a word or a phrase. */
  text?: (pattern: Pattern) => Query;
}

export function usesRegex(text: string): boolean {
  return /regex:/i.test(text);
}

function combine(kind: 'and' | 'or', terms: Query[]): Query {
  return terms.length === 1 ? terms[0]! : { kind, terms };
}

/** Recursive descent. `field` is set inside the brackets of `field:(a OR b)`. */
class Parser {
  readonly #scanner: Scanner;
  readonly #dialect: Dialect;
  #depth = 0;
  #values = 0;

  constructor(text: string, dialect: Dialect) {
    this.#scanner = new Scanner(text);
    this.#dialect = dialect;
  }

  query(): Query {
    if (!this.#scanner.hasMore()) return { kind: 'and', terms: [] };
    const query = this.#or();
    if (this.#scanner.hasMore()) throw this.#error('This bracket was never opened');
    return query;
  }

  #error(cause: string, start = this.#scanner.position, length = 1): QueryError {
    return new QueryError(cause, { start, end: start + length });
  }

  #or(field?: Condition): Query {
    const terms = [this.#and(field)];
    while (this.#operator(OR)) terms.push(this.#and(field));
    return combine('or', terms);
  }

  #and(field?: Condition): Query {
    const terms = [this.#term(field)];
    while (!this.#atEndOfTerms()) {
      this.#operator(AND);
      terms.push(this.#term(field));
    }
    return combine('and', terms);
  }

  #atEndOfTerms(): boolean {
    return !this.#scanner.hasMore() || this.#scanner.peek(END_OF_TERMS) !== undefined;
  }

  /** Takes the operator if it is next, and makes sure that a term follows it. */
  #operator(expression: RegExp): boolean {
    this.#scanner.hasMore();
    const start = this.#scanner.position;
    const word = this.#scanner.take(expression);
    if (word && this.#atEndOfTerms()) throw this.#error(`${word} needs a term after it`, start, word.length);
    return word !== undefined;
  }

  #nested(start: number, read: () => Query): Query {
    if (++this.#depth > MAX_QUERY_DEPTH) {
      throw this.#error(`Brackets and NOTs are nested more than ${MAX_QUERY_DEPTH} deep`, start);
    }
    const query = read();
    this.#depth--;
    return query;
  }

  #term(field?: Condition): Query {
    const scanner = this.#scanner;
    scanner.hasMore();
    const start = scanner.position;
    const operator = scanner.peek(AND) ?? scanner.peek(OR);
    if (operator) throw this.#error(`${operator} needs a term before it`, start, operator.length);
    if (scanner.peek(/\)/y)) throw this.#error('This bracket was never opened');
    if (this.#operator(NOT)) return this.#nested(start, () => ({ kind: 'not', term: this.#term(field) }));
    if (scanner.peek(/\(/y)) return this.#group(field);
    if (scanner.take(REGEX)) return this.#regex();
    const named = this.#field();
    if (named && scanner.peek(/\(/y)) return this.#group(named);
    const condition = named ?? field;
    if (condition) return this.#valuesOf(condition);
    this.#countValue();
    const { pattern } = scanner.value('body');
    return this.#dialect.text?.(pattern) ?? { kind: 'text', pattern };
  }

  #regex(): Query {
    this.#countValue();
    const start = this.#scanner.position;
    const written = this.#scanner.take(REGEX_VALUE) ?? '';
    // Letter case is ignored anyway, so the `i` of other tools changes nothing.
    this.#scanner.take(/i/y);
    const place = { start, end: this.#scanner.position };
    if (!written || this.#scanner.peek(/[^\s)]/y)) {
      const advice = 'Write it as in regex:/exit (code|status) \\d+/, with \\/ for a slash.';
      throw new QueryError('This regular expression needs a slash at each end', place, advice);
    }
    const { compileRegex } = this.#dialect;
    if (!compileRegex) throw new QueryError('A regular expression cannot be used here', place);
    try {
      return { kind: 'regex', regex: compileRegex(/^["/]/.test(written) ? written.slice(1, -1) : written) };
    } catch (error) {
      throw new QueryError('This regular expression is not valid', place, messageOf(error));
    }
  }

  #group(field?: Condition): Query {
    const start = this.#scanner.position++;
    const unclosed = (): QueryError => this.#error('This bracket is never closed', start);
    if (!this.#scanner.hasMore()) throw unclosed();
    if (this.#scanner.peek(/\)/y)) {
      throw new QueryError(
        'These brackets are empty',
        { start, end: start + 2 },
        'Put text that holds them in quotes.',
      );
    }
    const query = this.#nested(start, () => this.#or(field));
    if (!this.#scanner.take(/\)/y)) throw unclosed();
    return query;
  }

  #field(): Condition | undefined {
    const { text, position: start } = this.#scanner;
    const name = this.#scanner.peek(FIELD)?.slice(0, -1);
    if (name === undefined) return undefined;
    const end = start + name.length + 1;
    // `TypeError: x`, `result: ok`, `https://x`, `std::vec` and `C:\x` are text that people paste.
    const looksLikeText = /^(?:[\s):\\]|\/\/|$)/.test(text.slice(end, end + 2));
    if (looksLikeText && !RECORD_FIELD_NAMES.includes(name) && !name.startsWith('@')) return undefined;
    if (outcomeFieldOf(name) && !this.#dialect.knowsOutcomes) {
      throw new QueryError(
        `A rule cannot use ${name}:`,
        { start, end: end - 1 },
        "A line is sent while its job runs, before the job's result is known. This field works only in a search.",
      );
    }
    this.#scanner.position = end;
    return conditionOf(name, start);
  }

  #valuesOf(condition: Condition): Query {
    const scanner = this.#scanner;
    const terms: Query[] = [];
    do {
      this.#countValue();
      const comparison = scanner.take(/[<>]=?/y) as Comparison | undefined;
      const value = scanner.value('field');
      if (!value.source) {
        const cause = `A value must follow "${scanner.text[value.start - 1]}", with no space between`;
        throw this.#error(cause, value.start - 1);
      }
      terms.push(condition(comparison, value));
    } while (scanner.take(/,/y));
    return combine('or', terms);
  }

  #countValue(): void {
    if (++this.#values > MAX_QUERY_VALUES) {
      throw this.#error(`There are more than ${MAX_QUERY_VALUES} words and values`);
    }
  }
}

/** Parses the query language. Throws a `QueryError` for a mistake, or for a query past the limits. */
export function parseQuery(text: string, dialect: Dialect = {}): Query {
  if (text.length > MAX_QUERY_LENGTH) {
    const place = { start: MAX_QUERY_LENGTH, end: text.length };
    throw new QueryError(`The query is longer than ${plural(MAX_QUERY_LENGTH, 'character')}`, place);
  }
  return new Parser(text, dialect).query();
}
