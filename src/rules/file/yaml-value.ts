// Reads typed values from YAML, and reports a mistake with its line. Values can be secrets, so none is ever quoted.
import { distance } from 'fastest-levenshtein';
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { UsageError } from '../../common/errors.ts';
import { log } from '../../common/log.ts';
import { didYouMean } from '../../common/suggest.ts';

export type Environment = Record<string, string | undefined>;

interface Source {
  path: string;
  text: string;
  env: Environment;
  document: Document;
  lines: LineCounter;
}

const REFERENCE = /\$\$\{|\$\{([^{}]*)(\}?)/g;
const VARIABLE = /^env:([A-Za-z_]\w*)(?::-(.*))?$/s;
const SYNTAX_ADVICE: Record<string, string> = {
  BAD_DQ_ESCAPE: 'A backslash in double quotes starts an escape. Put the value in single quotes.',
  TAB_AS_INDENT: 'A tab is used to indent. Use spaces.',
  DUPLICATE_KEY: 'A key is given twice. Keep one of the two.',
  MULTIPLE_DOCS: 'A second document starts here. Take the --- away.',
};

/** In double quotes, YAML makes these into characters that hardly a line holds. They are meant for a pattern or a path. */
const UNSEEN_ESCAPE = /^\\[0abefvLNP_]/;
const ESCAPE = /\\./gs;
/** A drive or a folder, and then what YAML takes for a tab or a line break, as in `C:\temp` or `src\new`. */
const PATH_WITH_ESCAPE = /(?:\b[A-Za-z]:|[\w.])\\[tnr]\w/;

export class YamlValue {
  readonly #source: Source;
  readonly #node: unknown;
  readonly #offset: number;
  /** How messages name it, such as `outputs.billing.endpoint`. */
  readonly name: string;

  private constructor(source: Source, node: unknown, name: string, parentOffset: number) {
    this.#source = source;
    this.name = name;
    this.#offset = (isNode(node) ? node.range?.[0] : undefined) ?? parentOffset;
    this.#node = isAlias(node) ? node.resolve(source.document) : node;
    if (isAlias(node) && !this.#node) this.fail('A value that starts with * must be in quotes.');
  }

  static parse(text: string, path: string, env: Environment): YamlValue {
    const lines = new LineCounter();
    const document = parseDocument(text, { lineCounter: lines, prettyErrors: false });
    const source = { path, text, env, document, lines };
    const [problem] = [...document.errors, ...document.warnings];
    const fence = text.search(/^```/m);
    if (problem && fence >= 0)
      new YamlValue(source, null, '', fence).fail('This line is Markdown. Take the ``` lines away.');
    if (problem) {
      const cause = problem.message.replace(/: .*/s, '');
      const advice = `This is not valid YAML: ${cause}. Check the indentation, and put queries, patterns and \${env:…} in single quotes.`;
      new YamlValue(source, null, '', problem.pos[0]).fail(SYNTAX_ADVICE[problem.code] ?? advice);
    }
    return new YamlValue(source, document.contents, '', 0);
  }

  fail(message: string): never {
    throw new UsageError(this.#withPlace(message));
  }

  warn(message: string): void {
    log.warn(this.#withPlace(message));
  }

  #withPlace(message: string): string {
    const { path, text, lines } = this.#source;
    const { line } = lines.linePos(this.#offset);
    // Text that was copied from a web page brings these, and they cannot be seen.
    const unseen = text.split('\n')[line - 1]?.includes('\u00a0')
      ? 'This line has a no-break space, which YAML does not take for a space. '
      : '';
    return `${path}, line ${line}: ${unseen}${message}`;
  }

  /** Runs `read`, and gives any `UsageError` of its this value's line. */
  check<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (error instanceof UsageError) this.fail(error.message);
      throw error;
    }
  }

  get isEmpty(): boolean {
    return !this.#node || (isScalar(this.#node) && this.#node.value === null);
  }

  get isScalar(): boolean {
    return isScalar(this.#node);
  }

  /** The text before variables are filled in. `1.10` stays `1.10`. */
  written(): string {
    if (this.isEmpty)
      this.fail(`${this.name} has no value. If it starts with # or &, put it in single quotes.`);
    if (!isScalar(this.#node)) this.fail(`${this.name} must be text. Put it in single quotes.`);
    return this.#node.source ?? String(this.#node.value);
  }

  text(): string {
    return this.written().replace(REFERENCE, (_, inside: string | undefined, closing: string) => {
      if (inside === undefined) return '${';
      const [, name, fallback] = (closing && VARIABLE.exec(inside)) || [];
      if (name === undefined) {
        this.fail(`In ${this.name}, write a variable as \${env:NAME}, or $\${ for the characters \${.`);
      }
      const { env } = this.#source;
      // Empty counts as unset: that is what a missing secret becomes in a workflow.
      const value = (Object.hasOwn(env, name) && env[name]) || fallback;
      if (value !== undefined) return value;
      const isSlip = (other: string): boolean =>
        other !== name && distance(other.toUpperCase(), name.toUpperCase()) <= Math.min(2, name.length / 4);
      const meant = Object.keys(env).find(isSlip);
      const advice = meant
        ? ` Did you mean ${meant}?`
        : ` Set it, or give a default: \${env:${name}:-value}.`;
      return this.fail(`The variable ${name} is ${env[name] === '' ? 'empty' : 'not set'}.${advice}`);
    });
  }

  /** The text of a pattern, a query or a path. YAML can read these otherwise than they look, and then nothing matches. */
  exactText(): string {
    const text = this.text();
    if (!isScalar(this.#node) || !this.#node.range) return text;
    const [start, end] = this.#node.range;
    const typed = this.#source.text.slice(start, end);
    const after = this.#source.text.slice(end);
    if (this.#node.type === 'QUOTE_DOUBLE') {
      const escape = typed.match(ESCAPE)?.find((found) => UNSEEN_ESCAPE.test(found));
      if (escape) {
        this.fail(
          `In double quotes, YAML turns ${escape} into an unseen character. Put ${this.name} in single quotes.`,
        );
      }
      if (PATH_WITH_ESCAPE.test(typed)) {
        this.warn(
          `In double quotes, YAML turns \\t, \\n and \\r into a tab or a line break. For a backslash, put ${this.name} in single quotes.`,
        );
      }
    } else if (this.#node.type === 'PLAIN' && /^ #[^\s#]/.test(after)) {
      this.warn(`YAML takes the # for a comment, and ends ${this.name} there. Put it in single quotes.`);
    } else if (this.#node.type === 'PLAIN' && /^,[^\s\]}]/.test(after)) {
      this.warn(`YAML ends ${this.name} at the comma. If more belongs to it, put it in single quotes.`);
    }
    return text;
  }

  oneOf<Word extends string>(words: readonly Word[]): Word {
    const text = this.isScalar ? this.text().toLowerCase() : '';
    const word = words.find((candidate) => candidate === text);
    const choice = `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
    return word ?? this.fail(`${this.name} must be ${choice}.${didYouMean(text, words)}`);
  }

  boolean(): boolean {
    return this.oneOf(['true', 'false']) === 'true';
  }

  /** A single value counts as a list of one. */
  list(): YamlValue[] {
    if (this.isEmpty) return [];
    if (!isSeq(this.#node)) return [this];
    return this.#node.items.map(
      (item, index) => new YamlValue(this.#source, item, `${this.name}[${index}]`, this.#offset),
    );
  }

  entries(): [name: string, value: YamlValue, key: YamlValue][] {
    if (this.isEmpty) return [];
    const what = this.name || 'The file';
    if (!isMap(this.#node)) this.fail(`${what} must hold keys with values, each written as "key: value".`);
    return this.#node.items.map((pair) => {
      const key = new YamlValue(this.#source, pair.key, `A key of ${this.name || 'the file'}`, this.#offset);
      const name = key.written();
      const path = this.name ? `${this.name}.${name}` : name;
      return [name, new YamlValue(this.#source, pair.value, path, key.#offset), key];
    });
  }

  /** A mapping that may have only these keys. */
  fields<Key extends string>(keys: readonly Key[]): Partial<Record<Key, YamlValue>> {
    const entries = this.entries().map(([name, value, key]) => {
      if (keys.includes(name as Key)) return [name, value];
      const advice = didYouMean(name, keys) || ` The keys are ${keys.join(', ')}.`;
      return key.fail(`There is no key "${name}"${this.name && ` in ${this.name}`}.${advice}`);
    });
    return Object.fromEntries(entries) as Partial<Record<Key, YamlValue>>;
  }
}
