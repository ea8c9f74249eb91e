import type { Attributes } from '../common/record.ts';
import { ATTRIBUTES } from '../query/fields.ts';
import { bitOfList } from './prefilter/literals.ts';
import { BUILTIN_DETECTORS } from './redact/builtin-secrets.ts';
import { type Detector, redact } from './redact/redact.ts';
import type { Settings } from './settings.ts';

/** These are ids, not text. A pattern for digits that masked a uid would make different lines look the same. */
const NEVER_REDACTED: string[] = [
  ATTRIBUTES.uid,
  ATTRIBUTES.jobUid,
  ATTRIBUTES.stepId,
  'github.failure.fingerprint',
  'error.type',
];
const MAX_REMEMBERED_LABELS = 256;

/** Changes what leaves: redacts it, and takes attributes away. */
export class Cleaner {
  readonly detectors: readonly Detector[];
  readonly redacts: boolean;
  readonly text: (text: string) => string;
  readonly #droppedNames: Set<string>;
  readonly #droppedPrefixes: string[];
  readonly #labels = new Map<string, string>();

  constructor({ redact: { builtin, patterns = [] }, dropAttributes }: Settings) {
    this.detectors = [...(builtin ? BUILTIN_DETECTORS : []), ...patterns];
    const finders = this.detectors.map(({ find }) => find);
    this.redacts = finders.length > 0;
    this.text = this.redacts ? (text) => redact(text, finders) : (text) => text;
    this.#droppedNames = new Set(dropAttributes);
    this.#droppedPrefixes = dropAttributes
      .filter((name) => name.endsWith('*'))
      .map((name) => name.slice(0, -1));
  }

  /** Whether `text` might mask anything. `found` has a bit for each detector whose literals the line holds. */
  findsSecret(line: string, found: number): boolean {
    for (let at = 0; at < this.detectors.length; at++) {
      const { literals, test } = this.detectors[at]!;
      if ((!literals || found & bitOfList(at)) && test(line)) return true;
    }
    return false;
  }

  keeps(name: string): boolean {
    return !this.#droppedNames.has(name) && !this.#droppedPrefixes.some((prefix) => name.startsWith(prefix));
  }

  attributes(attributes: Attributes): Attributes {
    const kept: Attributes = {};
    for (const name of Object.keys(attributes)) {
      const value = attributes[name]!;
      const isText = this.redacts && typeof value === 'string' && !NEVER_REDACTED.includes(name);
      if (this.keeps(name)) kept[name] = isText ? this.#label(value) : value;
    }
    return kept;
  }

  /** A step's name comes again with each of its lines. */
  #label(text: string): string {
    let redacted = this.#labels.get(text);
    if (redacted === undefined) {
      if (this.#labels.size >= MAX_REMEMBERED_LABELS) this.#labels.clear();
      this.#labels.set(text, (redacted = this.text(text)));
    }
    return redacted;
  }
}
