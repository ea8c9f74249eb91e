import { createHash, randomBytes } from 'node:crypto';
import { MIB, plural } from '../../../common/units.ts';
import { ATTRIBUTES, FIELDS, knownSeverity } from '../../../query/fields.ts';
import { LATEST_TIME, nanosecondsOf } from '../../../query/time.ts';
import {
  type Attributes,
  type IncomingRecord,
  jobKeyOf,
  RESOURCE_ATTRIBUTES,
  TooLargeError,
} from '../tables/record.ts';
import type { Retention } from './retention.ts';
import { RowBuffer } from './row-buffer.ts';
import type { ResourceRow, Run } from './run.ts';
import { DAY_NS } from '../tables/schema.ts';
import { digitsOf, splitUid } from '../tables/uid.ts';

const MAX_RECORDS = 100_000;
const MAX_STORED_SIZE = 128 * MIB;
const MAX_UID_BYTES = 100;
const DAY_SECONDS = 86_400;

type Pairs = IncomingRecord['attributes'];

/** Whether the column `line` would give back just this text. */
function isLineNumber(text: string): boolean {
  return text.length < 10 && text[0] !== '0' && digitsOf(text) > 0;
}

function mapJson(pairs: Iterable<[string, string]>): string {
  return `{${[...new Map(pairs)].map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`).join()}}`;
}

/** One request's records, on their way to becoming rows. */
export class Batch {
  /** Roughly, in bytes. */
  size = 0;
  readonly runs: Run[] = [];
  readonly #buffer = new RowBuffer();
  readonly #now = Date.now();
  readonly #retention: Retention;
  readonly #ownPrefix = randomBytes(16).toString('base64url');
  readonly #resources = new Map<Attributes, Map<string | number, ResourceRow>>();
  #count = 0;
  #day = { number: 0, start: 0n, end: 0n };

  constructor(retention: Retention) {
    this.#retention = retention;
  }

  add(record: IncomingRecord): void {
    if (++this.#count > MAX_RECORDS) {
      throw new TooLargeError(
        `The request has more than ${plural(MAX_RECORDS, 'record')}. Send fewer at a time.`,
      );
    }
    const { resource: base } = record;
    const hoisted: Pairs = [];
    const rest: Pairs = [];
    let stepId, stepName, stepNumber;
    let uid = '';
    let line = '0';
    let { event } = record;
    for (const pair of record.attributes) {
      const name = pair[0];
      const value = pair[1];
      if (name === ATTRIBUTES.stepId) stepId = value;
      else if (name === FIELDS.step) stepName = value;
      else if (name === ATTRIBUTES.stepNumber) stepNumber = value;
      else if (name === ATTRIBUTES.line && isLineNumber(value)) line = value;
      else if (name === ATTRIBUTES.uid) uid = value;
      else if (name === ATTRIBUTES.event && value) event ||= value;
      else (RESOURCE_ATTRIBUTES.has(name) ? hoisted : rest).push(pair);
    }
    if (uid.length * 3 > MAX_UID_BYTES && Buffer.byteLength(uid) > MAX_UID_BYTES) {
      rest.push([ATTRIBUTES.uid, uid]);
      uid = createHash('sha256').update(uid).digest('base64url');
    }
    const { prefix, number } = uid ? splitUid(uid) : { prefix: this.#ownPrefix, number: this.#count };
    const time = record.time > 0n && record.time <= LATEST_TIME ? record.time : nanosecondsOf(this.#now);
    const resource = this.#resource(base, hoisted, this.#dayOf(time));
    const labels = [
      stepId ?? base.get(ATTRIBUTES.stepId) ?? '',
      stepName ?? base.get(FIELDS.step) ?? '',
      stepNumber ?? base.get(ATTRIBUTES.stepNumber) ?? '',
      event,
      record.traceId,
      record.spanId,
    ];
    const buffer = this.#buffer;
    const start = buffer.length;
    let run = this.runs.at(-1);
    if (
      run?.prefix !== prefix ||
      run.resource !== resource ||
      run.labels.some((label, i) => label !== labels[i])
    ) {
      run = { prefix, resource, labels, mayRepeat: uid !== '', time, numbers: [], buffer, offsets: [start] };
      this.runs.push(run);
      this.#grow(labels.reduce((sum, { length }) => sum + length, resource.job.length));
    }
    buffer.ascii(',[').ascii(String(time)).ascii(',').ascii(String(number)).ascii(',').ascii(line).ascii(',');
    buffer
      .ascii(String(knownSeverity(record.severity)))
      .ascii(',')
      .utf8(JSON.stringify(record.body));
    if (rest.length > 0) buffer.utf8(`,${mapJson(rest)}]`);
    else buffer.ascii(',{}]');
    run.numbers.push(number);
    run.offsets.push(buffer.length);
    this.#grow(buffer.length - start);
  }

  /** Dividing a bigint for every line would be slow. */
  #dayOf(time: bigint): number {
    if (time < this.#day.start || time >= this.#day.end) {
      const day = time / DAY_NS;
      this.#day = { number: Number(day), start: day * DAY_NS, end: (day + 1n) * DAY_NS };
    }
    return this.#day.number;
  }

  /** A small request can repeat a large resource for every record, so what it becomes has a limit too. */
  #grow(size: number): void {
    if ((this.size += size) > MAX_STORED_SIZE) {
      throw new TooLargeError(
        `With their labels, these records take more than ${MAX_STORED_SIZE / MIB} MiB. Send fewer at a time.`,
      );
    }
  }

  #resource(base: Attributes, hoisted: Pairs, day: number): ResourceRow {
    const variants = this.#resources.get(base) ?? new Map<string | number, ResourceRow>();
    const variant = hoisted.length > 0 ? `${day}${mapJson(hoisted)}` : day;
    const known = variants.get(variant);
    if (known) return known;
    const labels = new Map([...base, ...hoisted]);
    const expires = this.#retention(labels.get(FIELDS.repo) ?? '', this.#now / 1000);
    // One row serves all the lines that expire on one day, and outlives them.
    const lastsUntil = (Math.floor(expires / DAY_SECONDS) + 1) * DAY_SECONDS;
    const content = `${day},${mapJson([...labels].sort(([a], [b]) => (a < b ? -1 : 1)))},${lastsUntil}`;
    this.#grow(content.length);
    const id = String(createHash('sha256').update(content).digest().readBigUInt64BE());
    const row = { id, labels, job: jobKeyOf(labels), expires, json: `[${id},${content}]\n` };
    this.#resources.set(base, variants.set(variant, row));
    return row;
  }
}
