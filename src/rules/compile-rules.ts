import { type Attributes, type LogRecord, SEVERITY } from '../common/record.ts';
import { fieldsOf } from '../query/ast.ts';
import type { QueryRecord } from '../query/predicate.ts';
import { findBuiltinSecrets } from './redact/builtin-secrets.ts';
import { belongsToJob, type Condition, conditionFor, valueIn } from './condition.ts';
import { JSON_PREFIX, jsonFields } from './json-fields.ts';
import { findKey, opensKey, unjoinedKeyMasker } from './redact/private-key.ts';
import { redact } from './redact/redact.ts';
import { DEFAULT_OUTPUT, defaultRules, type JobRules, type Rules, type Verdict } from './rules.ts';
import { lotOf } from './sample.ts';
import type { Match, Settings } from './settings.ts';
import type { TextAt } from '../analysis/stack-traces/stack-trace.ts';

const UID = 'log.record.uid';
/** These are ids, not text. A pattern for digits that masked a uid would make different lines look the same. */
const NEVER_REDACTED = [UID, 'github.job.uid', 'github.step.id'];
const MAX_REMEMBERED_LABELS = 256;
const TO_DEFAULT = [DEFAULT_OUTPUT];

/** Changes what leaves: redacts it, and takes attributes away. */
class Cleaner {
  readonly redacts: boolean;
  readonly text: (text: string) => string;
  readonly #droppedNames: Set<string>;
  readonly #droppedPrefixes: string[];
  readonly #labels = new Map<string, string>();

  constructor({ redact: { builtin, patterns = [] }, dropAttributes }: Settings) {
    const finders = [...(builtin ? [findBuiltinSecrets] : []), ...patterns.map(({ find }) => find)];
    this.redacts = finders.length > 0;
    this.text = this.redacts ? (text) => redact(text, finders) : (text) => text;
    this.#droppedNames = new Set(dropAttributes);
    this.#droppedPrefixes = dropAttributes
      .filter((name) => name.endsWith('*'))
      .map((name) => name.slice(0, -1));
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

type Bound<Rule> = Rule & { condition: Condition };

/** The rules that can match a record of this job, up to the first that matches them all. */
function bind<Rule extends Match>(rules: Rule[], resource: Attributes): Bound<Rule>[] {
  const bound = rules.map((rule) => ({ ...rule, condition: conditionFor(rule.query, resource) }));
  const last = bound.findIndex(({ condition }) => condition === true);
  return bound.slice(0, last < 0 ? undefined : last + 1).filter(({ condition }) => condition !== false);
}

function firstMatch<Rule>(rules: Bound<Rule>[], record: QueryRecord): Rule | undefined {
  return rules.find(({ condition }) => (typeof condition === 'boolean' ? condition : condition(record)));
}

function queryRecordOf({ body, severity, attributes }: LogRecord): QueryRecord {
  let fields: Attributes | undefined;
  return {
    body,
    severity,
    attribute: (name) =>
      valueIn(name.startsWith(JSON_PREFIX) ? (fields ??= jsonFields(body) ?? {}) : attributes, name),
  };
}

function jobRules(settings: Settings, cleaner: Cleaner, trusted: Attributes, claimed: Attributes): JobRules {
  const visible = { ...trusted, ...settings.attributes };
  const resource = { ...claimed, ...visible };
  const drop = bind(settings.drop, visible);
  const sample = bind(settings.sample, visible);
  const routes = bind(settings.routes, visible);
  const dropsJob = drop.find(({ condition }) => condition === true);
  const jobTo = routes.find(({ condition }) => condition === true)?.to ?? TO_DEFAULT;
  const changesRecords =
    cleaner.redacts ||
    settings.parseJson ||
    settings.dropAttributes.some((name) => !belongsToJob(name, visible));
  const sortsRecords =
    drop.length > 0 ||
    sample.some(({ keep }) => keep < 1) ||
    routes.some(({ condition }) => condition !== true);

  const maskUnjoinedKey = settings.redact.builtin ? unjoinedKeyMasker() : undefined;

  function decide(record: LogRecord): Verdict {
    const seen = queryRecordOf(record);
    const isEvent = record.eventName !== undefined;
    // Events tell how a job and its steps ended, so they go only when the whole job does.
    const dropping = isEvent ? dropsJob : firstMatch(drop, seen);
    if (dropping) return { dropped: 'rule', rule: dropping.name };
    const sampling = isEvent || record.severity >= SEVERITY.warn ? undefined : firstMatch(sample, seen);
    if (sampling && lotOf(String(record.attributes[UID])) >= sampling.keep) {
      return { dropped: 'sample', rule: sampling.name };
    }
    return { to: firstMatch(routes, seen)?.to ?? TO_DEFAULT };
  }

  function change(record: LogRecord): void {
    record.body = cleaner.text(record.body);
    record.attributes = cleaner.attributes(record.attributes);
    // From the redacted line, since a field's value alone may not look like a secret.
    const fields = settings.parseJson ? jsonFields(record.body, cleaner.text) : undefined;
    for (const name in fields) if (cleaner.keeps(name)) record.attributes[name] ??= fields[name]!;
  }

  return {
    resource: cleaner.attributes(resource),
    untouchedTo: changesRecords || sortsRecords ? undefined : jobTo,
    apply(record) {
      const verdict = decide(record);
      const isLine = record.eventName === undefined && !('github.log.source' in record.attributes);
      // A dropped line can open a key too.
      if (maskUnjoinedKey && isLine) record.body = maskUnjoinedKey(record.body);
      if (changesRecords && 'to' in verdict) change(record);
      return verdict;
    },
    // A job's spans stay together: only rules that match the whole job count.
    applyToSpan(span) {
      span.name = cleaner.text(span.name);
      span.attributes = cleaner.attributes(span.attributes);
      return dropsJob ? [] : jobTo;
    },
  };
}

/** A trace stops short of a key, so that the key starts a record of its own and has all the room of one. */
function upToKey(textAt: TextAt): TextAt {
  return (index) => {
    const text = textAt(index);
    return text !== undefined && opensKey(text) ? undefined : text;
  };
}

export function compileRules(settings: Settings): Rules {
  const cleaner = new Cleaner(settings);
  const joinTrace: Rules['join'] = settings.joinStackTraces ? defaultRules.join : () => undefined;
  return {
    outputs: settings.outputs,
    attributesRead: [...settings.drop, ...settings.sample, ...settings.routes].flatMap(
      ({ query }) => fieldsOf(query).attributes,
    ),
    joinsTraces: settings.joinStackTraces,
    join: settings.redact.builtin
      ? (textAt, isScript) => findKey(textAt) ?? joinTrace(upToKey(textAt), isScript)
      : joinTrace,
    forJob: (trusted, claimed) => jobRules(settings, cleaner, trusted, claimed),
  };
}
