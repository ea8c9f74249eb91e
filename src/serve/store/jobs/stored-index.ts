import { setTimeout as sleep } from 'node:timers/promises';
import { KIB } from '../../../common/units.ts';
import type { Engine } from '../engine/engine.ts';
import type { Reader } from '../read/reader.ts';
import { JOBS, JOBS_PROGRESS, LINES } from '../tables/schema.ts';
import { BackgroundWork } from './background-work.ts';
import { failureFromLines } from './failure-from-lines.ts';
import {
  JOB_ROW,
  type JobIndex,
  type JobRow,
  LABEL_COLUMNS,
  SUMMARY_ROW,
  summarySql,
  UNEXPLAINED,
} from './job-index.ts';

const HOUR_US = 3_600_000_000;
const REFRESH_EVERY_MS = 5000;
const SAVE_EVERY_MS = 30_000;
const LAST_SAVE_MS = 2000;
const JOBS_AT_ONCE = 500;
const FAILURES_AT_ONCE = 5;
const MAX_UNREADABLE = 25;
// The keys go to a ClickHouse server in one parameter, which may have 128 KiB.
const KEY_BYTES_AT_ONCE = 32 * KIB;
const MAX_KEY_BYTES = 4 * KIB;

/** When lines arrived, in microseconds. */
export interface Arrivals {
  /** A time before all that this server will store. */
  start: number;
  /** The latest time at which any may have. */
  latest(): number;
  /** A time up to which all that this server has acknowledged is visible. */
  visible(): number;
}

interface Touched {
  key: string;
  first: string;
  last: string;
}

type StoredRow = JobRow & { until: number };

function* inGroups(jobs: Touched[]): Generator<Touched[]> {
  let group: Touched[] = [];
  let bytes = 0;
  for (const job of jobs) {
    bytes += Buffer.byteLength(job.key);
    if (group.push(job) < JOBS_AT_ONCE && bytes < KEY_BYTES_AT_ONCE) continue;
    yield group;
    [group, bytes] = [[], 0];
  }
  if (group.length > 0) yield group;
}

/**
 * Keeps the table of jobs. Whenever lines of a job have arrived, its row is made anew from all its lines, so any
 * work may be done twice. What is done is one range of arrival times, which grows at both ends: forwards with
 * ingestion, and backwards through what an earlier release stored. Reads share the searches' session, and so
 * never hold up ingestion.
 */
export class StoredIndex implements JobIndex {
  readonly #engine: Engine;
  readonly #arrivals: Arrivals;
  readonly #newReader: (signal: AbortSignal) => Reader;
  readonly #work = new BackgroundWork((signal) => this.#step(this.#newReader(signal)));
  readonly #timer = setInterval(() => this.#work.start(), REFRESH_EVERY_MS).unref();
  /** Both ends are included. `first` is 0 once nothing earlier is left. */
  #done: { first: number; last: number } | undefined;
  #saved = { last: 0, at: 0 };
  #earlier: { groups: Touched[][]; first: number } | undefined;
  #hasLookedAhead = false;
  #mayHaveUnexplained = true;
  /** Jobs whose lines could not be read go last, so that they hold up no others. */
  #unreadable: string[] = [];

  constructor(engine: Engine, arrivals: Arrivals, newReader: (signal: AbortSignal) => Reader) {
    this.#engine = engine;
    this.#arrivals = arrivals;
    this.#newReader = newReader;
  }

  rows(): string {
    // The star leaves out the materialized columns.
    return `(SELECT *, ${[...LABEL_COLUMNS.values()].join()}, matrix FROM ${JOBS} FINAL WHERE expiry > now())`;
  }

  failureOf(): undefined {
    return undefined;
  }

  catchUp(): Promise<boolean> {
    return this.#work.finish();
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.#work.close();
    // Progress that is not saved is only made again.
    if (this.#done && this.#done.last > this.#saved.last)
      await Promise.race([this.#save().catch(() => {}), sleep(LAST_SAVE_MS, undefined, { ref: false })]);
  }

  async #step(reader: Reader): Promise<boolean> {
    const done = (this.#done ??= await this.#load(reader));
    const isBehind = await this.#takeInLater(reader, done);
    if (done.first > 0) await this.#takeInEarlier(reader, done);
    if (this.#mayHaveUnexplained) await this.#explainSome(reader);
    return isBehind || done.first > 0 || this.#mayHaveUnexplained;
  }

  async #load(reader: Reader): Promise<{ first: number; last: number }> {
    const [saved] = await reader.select<{ first: number; last: number }>(
      `SELECT first_us AS first, last_us AS last FROM ${JOBS_PROGRESS} FINAL`,
      {},
    );
    // The clock may have been set back since.
    const last = Math.min(saved?.last ?? Infinity, this.#arrivals.start);
    this.#saved.last = last;
    return { first: saved?.first ?? last + 1, last };
  }

  async #save(): Promise<void> {
    const { first, last } = this.#done!;
    await this.#engine.insert(JOBS_PROGRESS, Buffer.from(`[0,${first},${last}]\n`));
    this.#saved = { last, at: performance.now() };
  }

  /** Resolves to whether there is more to take in. */
  async #takeInLater(reader: Reader, done: { last: number }): Promise<boolean> {
    if (this.#hasLookedAhead && this.#arrivals.latest() <= done.last) return false;
    const [settled, visible] = [reader.table.settled(), this.#arrivals.visible()];
    const first =
      visible - done.last > HOUR_US
        ? (await this.#arrival(reader, 'min', `> ${done.last}`)) || visible
        : done.last + 1;
    const last = Math.min(visible, first + HOUR_US);
    const touched = await this.#touched(reader, first, last);
    for (const group of inGroups(touched)) await this.#summarize(reader, group);
    done.last = Math.max(done.last, Math.min(last, settled));
    if (touched.length > 0 && performance.now() - this.#saved.at > SAVE_EVERY_MS) await this.#save();
    this.#hasLookedAhead = last === visible;
    return last < visible;
  }

  /** Takes in one group of jobs, from the latest hour of arrivals that is left. */
  async #takeInEarlier(reader: Reader, done: { first: number }): Promise<void> {
    if (!this.#earlier) {
      let last = done.first - 1;
      let touched = await this.#touched(reader, last - HOUR_US, last);
      if (touched.length === 0) {
        last = await this.#arrival(reader, 'max', `< ${last - HOUR_US}`);
        touched = await this.#touched(reader, last - HOUR_US, last);
      }
      this.#earlier = { groups: [...inGroups(touched)], first: Math.max(0, last - HOUR_US) };
    }
    const { groups, first } = this.#earlier;
    if (groups[0]) await this.#summarize(reader, groups[0]);
    groups.shift();
    if (groups.length > 0) return;
    done.first = first;
    this.#earlier = undefined;
    await this.#save();
  }

  /** The first or last arrival that meets a condition, or 0. */
  async #arrival(reader: Reader, end: 'min' | 'max', condition: string): Promise<number> {
    const sql = `SELECT ${end}(arrived_us) AS arrival FROM ${LINES} WHERE arrived_us ${condition}`;
    return (await reader.select<{ arrival: number }>(sql, {}))[0]!.arrival;
  }

  /** The jobs of which lines arrived between two times, with the times of those lines, latest first. */
  #touched(reader: Reader, first: number, last: number): Promise<Touched[]> {
    const { statement, where } = reader.begin();
    return reader.select<Touched>(
      `SELECT job AS key, toString(min(time_ns)) AS first, toString(max(time_ns)) AS last FROM ${LINES}
      WHERE ${where} AND ${reader.table.arrivedBetween(first, last)} AND length(job) BETWEEN 1 AND ${MAX_KEY_BYTES}
      GROUP BY job ORDER BY max(time_ns) DESC`,
      statement.parameters,
    );
  }

  async #summarize(reader: Reader, touched: Touched[]): Promise<void> {
    const keys = touched.map(({ key }) => key);
    const known = await reader.select<Touched>(
      `SELECT toString(start_ns) AS first, toString(end_ns) AS last FROM ${JOBS} WHERE key IN {keys:Array(String)}`,
      { keys },
    );
    const times = [...touched, ...known].flatMap(({ first, last }) => [BigInt(first), BigInt(last)]);
    const { statement, where } = reader.begin({
      since: times.reduce((a, b) => (a < b ? a : b)),
      until: times.reduce((a, b) => (a > b ? a : b)),
    });
    const summary = summarySql(reader.table, statement, `${where} AND job IN ${statement.bind(keys)}`, [
      'toUInt32(max(expires)) AS until',
    ]);
    const rows = await reader.select<StoredRow & { origin: unknown }>(
      `SELECT ${SUMMARY_ROW}, origin, until FROM (${summary})`,
      statement.parameters,
    );
    const labels = await reader.resources(rows.map(({ origin }) => origin));
    await this.#store(rows.map((row, index) => ({ ...row, labels: labels[index]! })));
    this.#mayHaveUnexplained ||= rows.some(
      (row) => row.result && row.result !== 'success' && !row.fingerprint,
    );
  }

  /** Gives a failure to the latest few jobs whose shipper sent none. */
  async #explainSome(reader: Reader): Promise<void> {
    const rows = await reader.select<StoredRow>(
      `SELECT ${JOB_ROW}, toUInt32(expiry) AS until FROM ${this.rows()} WHERE ${UNEXPLAINED}
      ORDER BY has({last:Array(String)}, key), end_ns DESC LIMIT ${FAILURES_AT_ONCE}`,
      { last: this.#unreadable },
    );
    const explained: StoredRow[] = [];
    try {
      for (const row of rows) {
        const { step, line = 0, ...failure } = await failureFromLines(reader, row);
        const place = {
          failure_line: line,
          failure_step: step?.id ?? '',
          failure_step_name: step?.name ?? '',
        };
        explained.push({ ...row, ...failure, ...place });
      }
    } catch (error) {
      this.#unreadable = [...new Set([rows[explained.length]!.key, ...this.#unreadable])].slice(
        0,
        MAX_UNREADABLE,
      );
      throw error;
    } finally {
      await this.#store(explained);
    }
    this.#mayHaveUnexplained = rows.length === FAILURES_AT_ONCE;
  }

  async #store(rows: StoredRow[]): Promise<void> {
    if (rows.length === 0) return;
    const lines = rows.map((row) =>
      JSON.stringify([
        ...[row.key, row.first, row.last, row.result, row.duration, row.lines, row.errors, row.gaps],
        ...[row.fingerprint, row.kind, row.summary, row.excerpt],
        ...[row.failure_line, row.failure_step, row.failure_step_name, row.labels, row.until],
      ]),
    );
    await this.#engine.insert(JOBS, Buffer.from(lines.join('\n')));
  }
}
