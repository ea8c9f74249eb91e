import {
  type Document,
  isMap,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  parseDocument,
  type SchemaOptions,
  stringify,
  visit,
  type YAMLMap,
  YAMLSeq,
} from 'yaml';
import { messageOf, UsageError } from '../common/errors.ts';

export type Path = (string | number)[];

// Kubernetes reads YAML 1.1. Leaving scalars as text keeps `0644`, `on` and `1e3` just as they were written.
const AS_TEXT: SchemaOptions = { schema: 'failsafe', customTags: ['null'] };
const LAYOUT = { lineWidth: 0, indentSeq: false, flowCollectionPadding: false };
const SEPARATOR = /^(?=---(?:\s|$))/m;

function parse(text: string): Document {
  return parseDocument(text, { ...AS_TEXT, uniqueKeys: false, prettyErrors: false, logLevel: 'error' });
}

export function toYaml(value: unknown): string {
  return stringify(value, { ...LAYOUT, compat: 'yaml-1.1', aliasDuplicateObjects: false });
}

const keyOf = ({ key }: Pair): unknown => (isScalar(key) ? key.value : key);

/** Charts do repeat keys, and then the last one counts. */
const pairOf = (map: YAMLMap, key: string): Pair | undefined =>
  map.items.findLast((pair) => keyOf(pair) === key);

/** Writes out aliases and `<<`, so that a change in one place cannot show up in another. */
function expandAliases(document: Document): void {
  // Throws on an alias with no anchor, on a cycle, and on nested aliases that would fill the memory.
  JSON.stringify(document.toJS());
  visit(document, { Alias: (_, alias) => alias.resolve(document)!.clone() as Node });
  visit(document, {
    Value(_, node) {
      delete node.anchor;
      while (isMap(node) && pairOf(node, '<<')) {
        const merge = pairOf(node, '<<')!;
        node.items.splice(node.items.indexOf(merge), 1);
        const sources = isSeq(merge.value) ? merge.value.items : [merge.value];
        for (const pair of sources.flatMap((source) => (isMap(source) ? source.items : []))) {
          if (keyOf(pair) === '<<' || !pairOf(node, String(keyOf(pair)))) node.items.push(pair);
        }
      }
    },
  });
}

export interface ListEditor {
  /** Takes the entries that `isStale` picks out of the list at `path`, and adds `entries` last, or `first`. */
  replaceEntries(path: Path, isStale: (entry: unknown) => boolean, entries: object[], first?: boolean): void;
}

/** One YAML document. Until it is edited, it prints as the very text that it was read from. */
export class Manifest implements ListEditor {
  readonly #text: string;
  readonly #document: Document;
  #edited = false;
  /** Its content before any edit, with every scalar as a string. */
  readonly data: unknown;

  constructor(text: string, firstLine: number) {
    this.#text = text;
    this.#document = parse(text);
    const [error] = this.#document.errors;
    if (error) {
      const line = firstLine + text.slice(0, error.pos[0]).split('\n').length - 1;
      const hint = /[:-]\u00a0|^ *\u00a0/m.test(text)
        ? ' It has no-break spaces, which YAML takes for text.'
        : '';
      throw new UsageError(`The input is not YAML: line ${line}: ${error.message.slice(0, 200)}.${hint}`);
    }
    try {
      expandAliases(this.#document);
    } catch (cause) {
      const [reason] = messageOf(cause).split('\n');
      throw new UsageError(`The aliases of the document at line ${firstLine} cannot be followed: ${reason}.`);
    }
    this.data = this.#document.toJS();
  }

  replaceEntries(path: Path, isStale: (entry: unknown) => boolean, entries: object[], first = false): void {
    let parent = this.#document.contents as YAMLMap;
    // kubectl takes input that starts with a brace for JSON, which an edited document no longer is.
    parent.flow = false;
    for (const step of path.slice(0, -1)) {
      parent = (typeof step === 'number' ? parent.items[step] : pairOf(parent, step)?.value) as YAMLMap;
      parent.flow = false;
    }
    const key = String(path.at(-1));
    const pair = pairOf(parent, key);
    const list = isSeq(pair?.value) ? pair.value : new YAMLSeq();
    const kept = list.items.filter((entry) => !isStale((entry as Node).toJS(this.#document)));
    if (kept.length === list.items.length && entries.length === 0) return;
    const added = (parse(toYaml(entries)).contents as YAMLSeq).items;
    list.items = first ? [...added, ...kept] : [...kept, ...added];
    list.flow = false;
    if (list.items.length === 0) parent.items = parent.items.filter((other) => keyOf(other as Pair) !== key);
    else if (pair) pair.value = list;
    else parent.add(this.#document.createPair(key, list));
    this.#edited = true;
  }

  toString(): string {
    const text = this.#edited ? this.#document.toString(LAYOUT) : this.#text;
    return text.endsWith('\n') ? text : `${text}\n`;
  }
}

/** Splits on lines that start with `---`, as Kubernetes does. */
export function readManifests(text: string): Manifest[] {
  let line = 1;
  // Files that were joined with `cat` keep a BOM each.
  return text
    .replace(/^\ufeff/gm, '')
    .split(SEPARATOR)
    .map((part) => {
      const manifest = new Manifest(part, line);
      line += part.split('\n').length - 1;
      return manifest;
    });
}

export function joinManifests(texts: string[]): string {
  return texts.map((text, index) => (index === 0 || /^---\s/.test(text) ? text : `---\n${text}`)).join('');
}
