import { decodeText } from '../../common/text.ts';
import { type AnyValue, checkDepth, integerOf, textOf } from '../../otlp/any-value.ts';
import { LEVELS, severitiesOf } from '../../query/fields.ts';
import { JsonSlice } from './json-slice.ts';
import { severityOf, type Sink } from './otlp-values.ts';

type Json = Record<string, unknown>;

function objectOf(value: unknown, what: string): Json {
  if (value === undefined || value === null) return {};
  if (typeof value !== 'object' || Array.isArray(value)) throw new Error(`${what} must be an object`);
  return value as Json;
}

/** A field by its name in OTLP/JSON, or by the one in the .proto file, which the Collector accepts too. */
function field(object: Json, name: string): unknown {
  return object[name] ?? object[SNAKE_CASE.get(name) ?? name] ?? undefined;
}

const SNAKE_CASE = new Map(
  'resourceSpans scopeSpans resourceLogs scopeLogs logRecords timeUnixNano observedTimeUnixNano severityNumber severityText eventName traceId spanId stringValue intValue boolValue doubleValue bytesValue arrayValue kvlistValue'
    .split(' ')
    .map((name) => [name, name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)]),
);

function listOf(object: Json, name: string): Json[] {
  const list = field(object, name) ?? [];
  if (!Array.isArray(list)) throw new Error(`${name} must be an array`);
  return list.map((item) => objectOf(item, `each of ${name}`));
}

/** JSON can spell half a character, which ClickHouse would refuse along with the whole insert. */
function stringOf(object: Json, name: string): string {
  const text = field(object, name) ?? '';
  if (typeof text !== 'string') throw new Error(`${name} must be a string`);
  return text.replace(/\p{Surrogate}/gu, '\ufffd');
}

function bigintOf(object: Json, name: string): bigint {
  const value = field(object, name) ?? 0;
  if (Number.isInteger(value) || (typeof value === 'string' && /^-?\d{1,20}$/.test(value)))
    return BigInt(value as string);
  throw new Error(`${name} must be an integer`);
}

function valueOf(json: unknown, depth: number): AnyValue {
  checkDepth(depth);
  const value = objectOf(json, "a body or an attribute's value");
  const has = (name: string): boolean => field(value, name) !== undefined;
  const items = (name: string): Json[] => listOf(objectOf(field(value, name), name), 'values');
  if (has('stringValue')) return stringOf(value, 'stringValue');
  if (has('intValue')) return integerOf(bigintOf(value, 'intValue'));
  if (has('boolValue')) return field(value, 'boolValue') === true;
  if (has('doubleValue')) return Number(field(value, 'doubleValue'));
  if (has('bytesValue')) return stringOf(value, 'bytesValue');
  if (has('arrayValue')) return items('arrayValue').map((item) => valueOf(item, depth + 1));
  if (!has('kvlistValue')) return null;
  return Object.fromEntries(
    items('kvlistValue').map((pair) => [stringOf(pair, 'key'), valueOf(pair.value, depth + 1)]),
  );
}

function attributesOf(owner: Json): [string, string][] {
  return listOf(owner, 'attributes').map((pair) => [stringOf(pair, 'key'), textOf(valueOf(pair.value, 0))]);
}

function severityNumberOf(record: Json): number {
  const [, name, step] =
    /^SEVERITY_NUMBER_([A-Z]+)([2-4]?)$/.exec(String(field(record, 'severityNumber'))) ?? [];
  if (name === undefined) return Number(bigintOf(record, 'severityNumber'));
  const level = LEVELS.find((known) => known === name.toLowerCase());
  return level ? severitiesOf(level).min + Number(step || 1) - 1 : 0;
}

/** The named members of an object, each left out if it is null. */
function membersOf(object: JsonSlice, what: string, ...names: string[]): (JsonSlice | undefined)[] {
  const found: (JsonSlice | undefined)[] = [];
  for (const [key, value] of object.members(what)) {
    const index = names.findIndex((name) => key === name || key === SNAKE_CASE.get(name));
    if (index >= 0 && !value.isNull) found[index] = value;
  }
  return found;
}

function groupsOf(bytes: Buffer, name: string): Iterable<JsonSlice> {
  // Only a body that does not start as plain JSON can have a BOM, or be UTF-16.
  const isPlain = bytes[0] === 0x7b && bytes[1] !== 0;
  const request = JsonSlice.of(isPlain ? bytes : Buffer.from(decodeText(bytes, 'it')));
  const [groups] = membersOf(request, 'the body', name);
  if (!groups && !request.members('the body').next().done) throw new Error(`it has no ${name}`);
  return groups?.items(name) ?? [];
}

function* itemsOf(scopes: JsonSlice | undefined, scopesName: string, name: string): Generator<JsonSlice> {
  for (const scope of scopes?.items(scopesName) ?? [])
    yield* membersOf(scope, `each of ${scopesName}`, name)[0]?.items(name) ?? [];
}

/** Parses one record at a time, so that the store's limits apply before a request can fill the heap. */
export function decodeJsonLogs(bytes: Buffer, sink: Sink): void {
  for (const group of groupsOf(bytes, 'resourceLogs')) {
    const [owner, scopes] = membersOf(group, 'each of resourceLogs', 'resource', 'scopeLogs');
    const resource = new Map(attributesOf(objectOf(owner?.parse('a resource'), 'resource')));
    for (const item of itemsOf(scopes, 'scopeLogs', 'logRecords')) {
      const record = objectOf(item.parse('a record'), 'each of logRecords');
      sink({
        resource,
        attributes: attributesOf(record),
        time: bigintOf(record, 'timeUnixNano') || bigintOf(record, 'observedTimeUnixNano'),
        severity: severityOf(severityNumberOf(record), stringOf(record, 'severityText')),
        body: textOf(valueOf(record.body, 0)),
        event: stringOf(record, 'eventName'),
        traceId: stringOf(record, 'traceId').toLowerCase(),
        spanId: stringOf(record, 'spanId').toLowerCase(),
      });
    }
  }
}

export function countJsonSpans(bytes: Buffer): number {
  let count = 0;
  for (const group of groupsOf(bytes, 'resourceSpans')) {
    const [scopes] = membersOf(group, 'each of resourceSpans', 'scopeSpans');
    for (const spans = itemsOf(scopes, 'scopeSpans', 'spans'); !spans.next().done;) count++;
  }
  return count;
}
