import { createHash, randomBytes } from 'node:crypto';
import { MIB } from '../common/units.ts';
import { ATTRIBUTES, FIELDS, knownSeverity } from '../query/fields.ts';
import { LATEST_TIME, nanosecondsOf } from '../query/time.ts';
import {
  type Attributes,
  type IncomingRecord,
  jobKeyOf,
  RESOURCE_ATTRIBUTES,
  STEP_COLUMNS,
  TooLargeError,
} from './record.ts';
import type { Retention } from './retention.ts';

export const RESOURCE_COLUMNS = ['id', 'day', 'labels', 'expires'];
export const LINE_COLUMNS = [
  ...['arrived_us', 'time_ns', 'uid_number', 'line', 'severity', 'body', 'attributes'],
  ...['uid_stem', 'resource_id', 'job', 'expires', ...STEP_COLUMNS.values(), 'event', 'trace_id', 'span_id'],
];

export const DAY_NS = 86_400_000_000_000n;
const DAY_SECONDS = 86_400;
const MAX_STORED_SIZE = 128 * MIB;
const MAX_UID_BYTES = 100;
const SHIPPER_STEM_LENGTH = 22;
const COUNTER = /[1-9]\d{0,8}$/;
const WHOLE_COUNTER = /^[1-9]\d{0,8}$/;

export interface ResourceRow {
  id: string;
  job: string;
  expires: number;
  json: string;
}

export interface LineRow {
  time: bigint;
  stem: string;
  number: number;
  /** False where we made up the uid, so that it cannot be in the store yet. */
  mayRepeat: boolean;
  resource: ResourceRow;
  /** The columns after `arrived_us`, with the closing bracket. */
  json: string;
}

/** A long uid is kept among the attributes, and its hash stands in for it. */
function isLong(uid: string): boolean {
  return uid.length * 3 > MAX_UID_BYTES && Buffer.byteLength(uid) > MAX_UID_BYTES;
}

/** A step's uids differ only in a counter at their end. Stored apart, both halves compress to almost nothing. */
function splitUid(uid: string): [stem: string, number: number] {
  if (isLong(uid)) return [createHash('sha256').update(uid).digest('base64url'), 0];
  const counter = COUNTER.exec(uid.slice(SHIPPER_STEM_LENGTH))?.[0];
  return counter ? [uid.slice(0, -counter.length), Number(counter)] : [uid, 0];
}

function mapJson(entries: [string, string][]): string {
  return `{${entries.map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`).join(',')}}`;
}

/** Turns one request's records into rows. */
class RowBuilder {
  readonly #now = Date.now();
  readonly #retention: Retention;
  readonly #ownStem = randomBytes(16).toString('base64url') + '.';
  readonly #resources = new Map<Attributes, Map<string, ResourceRow>>();
  #ownCount = 0;
  #size = 0;
  #shared: (string | number)[] = [];
  #sharedJson = '';

  constructor(retention: Retention) {
    this.#retention = retention;
  }

  row(record: IncomingRecord): LineRow {
    const { attributes, resource: base } = record;
    const time = record.time > 0n && record.time <= LATEST_TIME ? record.time : nanosecondsOf(this.#now);
    const uid = attributes.get(ATTRIBUTES.uid);
    const [stem, number] = uid ? splitUid(uid) : [this.#ownStem, ++this.#ownCount];
    const hoisted: [string, string][] = [];
    const rest: [string, string][] = [];
    let line = '0';
    attributes.forEach((value, name) => {
      if (STEP_COLUMNS.has(name) || (name === ATTRIBUTES.uid && !isLong(value))) return;
      if (name === ATTRIBUTES.line && WHOLE_COUNTER.test(value)) line = value;
      else (RESOURCE_ATTRIBUTES.has(name) ? hoisted : rest).push([name, value]);
    });
    const resource = this.#resource(base, hoisted, Number(time / DAY_NS));
    const shared = [stem, resource.id, resource.job, resource.expires];
    for (const name of STEP_COLUMNS.keys()) shared.push(attributes.get(name) ?? base.get(name) ?? '');
    shared.push(record.event || (attributes.get(ATTRIBUTES.event) ?? ''), record.traceId, record.spanId);
    // Most of a row is the same as in the row before, and is serialised once.
    if (shared.some((value, index) => value !== this.#shared[index])) {
      this.#shared = shared;
      this.#sharedJson = JSON.stringify(shared).slice(1);
    }
    const own = `${time},${number},${line},${knownSeverity(record.severity)},${JSON.stringify(record.body)}`;
    const json = this.#counted(`${own},${rest.length > 0 ? mapJson(rest) : '{}'},${this.#sharedJson}`);
    return { time, stem, number, mayRepeat: Boolean(uid), resource, json };
  }

  /** A small request can repeat a large resource for every record, so what it becomes has a limit too. */
  #counted(json: string): string {
    this.#size += json.length;
    if (this.#size > MAX_STORED_SIZE) {
      throw new TooLargeError(
        `With their labels, these records take more than ${MAX_STORED_SIZE / MIB} MiB. Send fewer at a time.`,
      );
    }
    return json;
  }

  #resource(base: Attributes, hoisted: [string, string][], day: number): ResourceRow {
    const variants = this.#resources.get(base) ?? new Map<string, ResourceRow>();
    const variant = hoisted.length > 0 ? `${day}${mapJson(hoisted)}` : String(day);
    const known = variants.get(variant);
    if (known) return known;
    const labels = new Map([...base, ...hoisted]);
    const expires = this.#retention(labels.get(FIELDS.repo) ?? '', this.#now / 1000);
    // One row serves all the lines that expire on one day, and outlives them.
    const lastsUntil = (Math.floor(expires / DAY_SECONDS) + 1) * DAY_SECONDS;
    const content = this.#counted(
      `${day},${mapJson([...labels].sort(([a], [b]) => (a < b ? -1 : 1)))},${lastsUntil}`,
    );
    const id = String(createHash('sha256').update(content).digest().readBigUInt64BE());
    const row = { id, job: jobKeyOf(labels), expires, json: `[${id},${content}]` };
    this.#resources.set(base, variants.set(variant, row));
    return row;
  }
}

export function toRows(records: IncomingRecord[], retention: Retention): LineRow[] {
  const builder = new RowBuilder(retention);
  return records.map((record) => builder.row(record));
}
