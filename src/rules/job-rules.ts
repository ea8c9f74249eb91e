// The rules as they apply to one job. What its labels alone decide is settled here, once.
import { type Attributes, type LogRecord, SEVERITY } from '../common/record.ts';
import { ATTRIBUTES } from '../query/fields.ts';
import type { QueryRecord } from '../query/predicate.ts';
import type { Cleaner } from './cleaner.ts';
import { type Condition, conditionFor, valueIn } from './condition.ts';
import { JSON_LITERALS, JSON_PREFIX, jsonFields, looksLikeObject } from './json-fields.ts';
import type { Literals } from './prefilter/literals.ts';
import { mayStartKey, UnjoinedKeyMasker } from './redact/private-key.ts';
import { DEFAULT_OUTPUT, type Disposition, type JobRules, type StepRules, type Verdict } from './rules.ts';
import { lotOf } from './sample.ts';
import type { Match, Settings } from './settings.ts';

type Bound<Rule> = Rule & { condition: Condition };

const TO_DEFAULT = [DEFAULT_OUTPUT];

/** The rules that can match a record of this job, up to the first that matches them all. */
function bind<Rule extends Match>(rules: Rule[], resource: Attributes): Bound<Rule>[] {
  const bound = rules.map((rule) => ({ ...rule, condition: conditionFor(rule.query, resource) }));
  const last = bound.findIndex(({ condition }) => condition === true);
  return bound.slice(0, last < 0 ? undefined : last + 1).filter(({ condition }) => condition !== false);
}

function firstMatch<Rule>(rules: Bound<Rule>[], record: QueryRecord): Rule | undefined {
  for (let at = 0; at < rules.length; at++) {
    const { condition } = rules[at]!;
    if (typeof condition === 'boolean' ? condition : condition(record)) return rules[at];
  }
  return undefined;
}

function queryRecordOf(body: string, severity: number, label: QueryRecord['attribute']): QueryRecord {
  let fields: Attributes | undefined;
  return {
    body,
    severity,
    attribute: (name) =>
      name.startsWith(JSON_PREFIX) ? valueIn((fields ??= jsonFields(body) ?? {}), name) : label(name),
  };
}

/** Chooses among drop, sample and route rules. The same choice gives the same object. */
class Sorter {
  /** Those that must be asked about each record. */
  readonly open: Match[];
  /** Where the job's spans go. They stay together, so only rules that match the whole job count. */
  readonly jobTo: readonly string[];
  readonly #drop;
  readonly #dropsJob;
  readonly #sample;
  readonly #routes;

  constructor({ drop, sample, routes }: Settings, resource: Attributes) {
    this.#drop = bind(drop, resource).map((rule) => {
      const otherwise = { dropped: 'rule', rule: rule.name } as const;
      return { ...rule, disposition: { to: [], keep: 0, otherwise } };
    });
    this.#dropsJob = this.#drop.find(({ condition }) => condition === true);
    this.#sample = bind(sample, resource).map((rule) => ({
      ...rule,
      byRoute: new Map<Disposition, Disposition>(),
    }));
    const toDefault = { to: TO_DEFAULT, condition: true };
    const bound = bind(routes, resource);
    this.#routes = [...bound, toDefault].map(({ to, condition }) => ({ condition, to, keep: 1 }));
    this.open = [...this.#drop, ...this.#sample, ...bound].filter(({ condition }) => condition !== true);
    this.jobTo = this.#dropsJob ? [] : this.#routes.find(({ condition }) => condition === true)!.to;
  }

  sort(record: QueryRecord, isEvent = false): Disposition {
    // Events tell how a job and its steps ended, so they go only when the whole job does.
    const dropping = isEvent ? this.#dropsJob : firstMatch(this.#drop, record);
    if (dropping) return dropping.disposition;
    const route = firstMatch(this.#routes, record)!;
    const sampling =
      isEvent || record.severity >= SEVERITY.warn ? undefined : firstMatch(this.#sample, record);
    if (!sampling) return route;
    const { keep, name, byRoute } = sampling;
    if (!byRoute.has(route))
      byRoute.set(route, { to: route.to, keep, otherwise: { dropped: 'sample', rule: name } });
    return byRoute.get(route)!;
  }
}

function linesRead(readers: { literals: Literals | undefined }[]): StepRules['reads'] {
  if (readers.some(({ literals }) => !literals)) return 'every line';
  return readers.some(({ literals }) => literals!.length > 0) ? 'lines with a literal' : 'no line';
}

export function jobRules(
  settings: Settings,
  cleaner: Cleaner,
  trusted: Attributes,
  claimed: Attributes,
): JobRules {
  const visible = { ...trusted, ...settings.attributes };
  const sorter = new Sorter(settings, visible);
  const keys = settings.redact.builtin ? new UnjoinedKeyMasker() : undefined;
  const reads = linesRead([
    ...cleaner.detectors,
    ...sorter.open,
    { literals: settings.parseJson ? JSON_LITERALS : [] },
  ]);
  const changesRecords = cleaner.redacts || settings.parseJson || settings.dropAttributes.length > 0;

  function decide({ body, severity, attributes, eventName }: LogRecord): Verdict {
    const seen = queryRecordOf(body, severity, (name) => valueIn(attributes, name));
    const { to, keep, otherwise } = sorter.sort(seen, eventName !== undefined);
    const uid = attributes[ATTRIBUTES.uid];
    // A preview does not know its line's uid, and must not show a line that sampling will drop.
    return keep < 1 && (uid === undefined || lotOf(String(uid)) >= keep) ? otherwise! : { to };
  }

  function change(record: LogRecord): void {
    record.body = cleaner.text(record.body);
    record.attributes = cleaner.attributes(record.attributes);
    // From the redacted line, since a field's value alone may not look like a secret.
    const fields = settings.parseJson ? jsonFields(record.body, cleaner.text) : undefined;
    for (const name in fields) if (cleaner.keeps(name)) record.attributes[name] ??= fields[name]!;
  }

  /** Whether `join` and `change` would leave the line as it is. */
  function staysAsItIs(body: string, found: number): boolean {
    if (keys && (keys.isInKey || mayStartKey(body))) return false;
    return !(settings.parseJson && looksLikeObject(body)) && !cleaner.findsSecret(body, found);
  }

  return {
    resource: cleaner.attributes({ ...claimed, ...visible }),
    clean: (attributes) => cleaner.attributes(attributes),
    apply(record) {
      const verdict = decide(record);
      const isLine = record.eventName === undefined && !('github.log.source' in record.attributes);
      // A dropped line can open a key too.
      if (keys && isLine) record.body = keys.mask(record.body);
      if (changesRecords && 'to' in verdict) change(record);
      return verdict;
    },
    applyToSpan(span) {
      span.name = cleaner.text(span.name);
      span.attributes = cleaner.attributes(span.attributes);
      return sorter.jobTo;
    },
    forStep(attributesOf) {
      const byLevel: Disposition[] = [];
      const shared = attributesOf(1);
      function label(name: string, line: number): ReturnType<QueryRecord['attribute']> {
        if (name === ATTRIBUTES.line && name in shared) return line;
        return valueIn(name === ATTRIBUTES.uid ? attributesOf(line) : shared, name);
      }
      const sort = (body: string, severity: number, line: number): Disposition =>
        sorter.sort(queryRecordOf(body, severity, (name) => label(name, line)));
      return {
        get reads() {
          return keys?.isInKey ? 'every line' : reads;
        },
        byLevel: (severity) => (byLevel[severity] ??= sort('', severity, 1)),
        inspect: (body, severity, line, found) =>
          staysAsItIs(body, found) ? sort(body, severity, line) : undefined,
      };
    },
  };
}
