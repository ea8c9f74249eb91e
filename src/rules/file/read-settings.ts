import { didYouMean } from '../../common/suggest.ts';
import { fieldsOf } from '../../query/ast.ts';
import { FIELDS } from '../../query/fields.ts';
import { parseQuery, usesRegex } from '../../query/parse.ts';
import { JSON_PREFIX } from '../json-fields.ts';
import { literalsOfQuery } from '../prefilter/query-literals.ts';
import { readOutputs } from './read-outputs.ts';
import { DEFAULT_OUTPUT } from '../rules.ts';
import type { Match, Redaction, Settings } from '../settings.ts';
import { type Environment, YamlValue } from './yaml-value.ts';

export const KEYS = [
  'attributes',
  'drop-attributes',
  'redact',
  'drop',
  'sample',
  'parse-json',
  'join-stack-traces',
  'outputs',
  'routes',
] as const;

function warnOfCost(value: YamlValue): void {
  value.warn(
    `${value.name} has no literal text that a line must hold, so it reads every line, at several times the CPU. If you can, add text that every match has.`,
  );
}

/** `noJsonBecause` says why the query may not read a line's JSON fields, if it may not. */
async function readMatch(value: YamlValue, noJsonBecause: string | undefined): Promise<Match> {
  const text = value.exactText();
  if (!text.trim()) value.fail(`${value.name} is empty. To match everything, write '*'.`);
  const dialect = usesRegex(text) ? await import('../../query/regex.ts') : {};
  const patterns = usesRegex(text) ? await import('../prefilter/pattern-literals.ts') : undefined;
  const query = value.check(() => parseQuery(text, dialect));
  const field = fieldsOf(query).attributes.find((name) => name.startsWith(JSON_PREFIX));
  if (field && noJsonBecause) value.fail(`${value.name} reads ${field}, ${noJsonBecause}`);
  const literals = literalsOfQuery(query, ({ source }) => patterns?.literalsOfPattern(source));
  if (!literals) warnOfCost(value);
  return { query, name: value.written(), literals };
}

async function readSample(
  rule: YamlValue,
  noJsonBecause: string | undefined,
): Promise<Settings['sample'][number]> {
  const { match, keep } = rule.fields(['match', 'keep']);
  if (!match || !keep)
    return rule.fail(`${rule.name} needs both match and keep, as in { match: '*', keep: 0.1 }.`);
  const share = Number(keep.text().trim() || NaN);
  if (!(share >= 0 && share <= 1))
    keep.fail(`${keep.name} must be a number from 0 to 1. For a tenth, write 0.1.`);
  return { ...(await readMatch(match, noJsonBecause)), keep: share };
}

async function readRoute(route: YamlValue, outputs: string[]): Promise<Settings['routes'][number]> {
  const { match, to } = route.fields(['match', 'to']);
  if (!match || !to) return route.fail(`${route.name} needs both match and to.`);
  const names = to.list().map((value) => {
    const name = value.text();
    if (outputs.includes(name)) return name;
    const advice = didYouMean(name, outputs) || ` The outputs are ${outputs.join(', ')}.`;
    return value.fail(`There is no output "${name}".${advice}`);
  });
  if (names.length === 0) to.fail(`${to.name} names no output. To send lines nowhere, use drop.`);
  const noJsonBecause = 'but a job writes its JSON fields itself. Route by a label such as repo.';
  return { ...(await readMatch(match, noJsonBecause)), to: [...new Set(names)] };
}

function readDroppedAttribute(value: YamlValue): string {
  const name = value.text();
  if (Object.hasOwn(FIELDS, name)) {
    value.fail(`drop-attributes takes full names. Did you mean ${FIELDS[name as keyof typeof FIELDS]}?`);
  }
  if (!/^[^*]+\*?$/.test(name)) value.fail(`${value.name} must be a name, or the start of one and then *.`);
  return name;
}

async function readRedaction(redact: YamlValue | undefined): Promise<Redaction> {
  if (!redact) return {};
  if (redact.isScalar) redact.fail('redact needs builtin or patterns, as in redact: { builtin: true }.');
  const { builtin, patterns } = redact.fields(['builtin', 'patterns']);
  const redaction: Redaction = { builtin: builtin?.boolean() };
  if (patterns?.isEmpty) patterns.fail('redact.patterns has no value. For none, write [].');
  if (patterns) redaction.patterns = [];
  for (const value of patterns?.list() ?? []) {
    const { compilePattern } = await import('../redact/user-pattern.ts');
    // A block scalar, or a variable made from a file, ends in a line break that is no part of the pattern.
    const source = value.exactText().replace(/\n+$/, '');
    // JSON, a shell or a template may have read the escape before YAML did.
    if (source.includes('\b'))
      value.fail(`${value.name} holds a backspace. Whatever wrote it has taken \\b for one.`);
    const pattern = value.check(() => compilePattern(source));
    if (!pattern.literals) warnOfCost(value);
    redaction.patterns!.push(pattern);
  }
  return redaction;
}

/** One after another, so that the first mistake is the one that is reported. */
async function readEach<Rule>(
  list: YamlValue | undefined,
  read: (value: YamlValue) => Promise<Rule>,
): Promise<Rule[]> {
  const rules: Rule[] = [];
  for (const value of list?.list() ?? []) rules.push(await read(value));
  return rules;
}

/** Throws a `UsageError` for the first mistake in the text of a rules file. */
export async function readSettings(text: string, path: string, env: Environment): Promise<Settings> {
  const file = YamlValue.parse(text, path, env).fields(KEYS);
  const parseJson = file['parse-json']?.boolean() ?? false;
  const noJsonBecause = parseJson ? undefined : 'which needs parse-json: true.';
  const outputs = readOutputs(file.outputs, path);
  const outputNames = [DEFAULT_OUTPUT, ...Object.keys(outputs)];
  return {
    attributes: Object.fromEntries(
      file.attributes?.entries().map(([name, value]) => [name, value.text()]) ?? [],
    ),
    dropAttributes: file['drop-attributes']?.list().map(readDroppedAttribute) ?? [],
    redact: await readRedaction(file.redact),
    drop: await readEach(file.drop, (value) => readMatch(value, noJsonBecause)),
    sample: await readEach(file.sample, (rule) => readSample(rule, noJsonBecause)),
    parseJson,
    joinStackTraces: file['join-stack-traces']?.boolean() ?? true,
    outputs,
    routes: await readEach(file.routes, (route) => readRoute(route, outputNames)),
  };
}
