import type { JobFailure } from '../../../query/api/results.ts';
import { LATEST_TIME } from '../../../query/time.ts';
import type { Reader } from '../read/reader.ts';
import { PREVIEW_EVENT } from '../tables/record.ts';
import { DAY_NS } from '../tables/schema.ts';
import { Statement, type Table } from '../tables/table.ts';
import { BackgroundWork } from './background-work.ts';
import { failureFromLines } from './failure-from-lines.ts';
import {
  type JobIndex,
  type JobRow,
  LABEL_COLUMNS,
  type Needs,
  SUMMARY_ROW,
  summarySql,
  UNEXPLAINED,
} from './job-index.ts';

// GitHub ends every job within five days.
const LONGEST_JOB_NS = 5n * DAY_NS;
// They go into each statement, whose text and parameters have limits.
const MAX_FAILURES = 1000;
const LOOK_AGAIN_AFTER_MS = 2000;

type Unexplained = JobRow & { digest: string };

/**
 * The job index of a table that must not be written to. Its rows are worked out in each statement, and the failures
 * of the latest jobs whose shipper sent none are kept in memory.
 */
export class ComputedIndex implements JobIndex {
  readonly #table: Table;
  readonly #newReader: (signal: AbortSignal) => Reader;
  readonly #work = new BackgroundWork((signal) => this.#step(this.#newReader(signal)));
  readonly #failures = new Map<string, { digest: string; failure: JobFailure }>();
  #queue: Unexplained[] = [];
  #lookedAt = -Infinity;
  #settled = 0;

  constructor(table: Table, newReader: (signal: AbortSignal) => Reader) {
    this.#table = table;
    this.#newReader = newReader;
  }

  #summary(statement: Statement, { whole, keys }: Needs = {}): string {
    const table = this.#table;
    const { since, until } = statement.period;
    const period = {
      since: since > LONGEST_JOB_NS ? since - LONGEST_JOB_NS : 0n,
      until: until < LATEST_TIME - LONGEST_JOB_NS ? until + LONGEST_JOB_NS : LATEST_TIME,
    };
    const conditions = [
      table.within(new Statement(period)),
      `${table.columns.event} != '${PREVIEW_EVENT}'`,
      ...(whole ? [] : [table.mayBeEvent]),
      ...(keys ? [`${table.columns.job} IN ${statement.bind(keys)}`] : []),
    ];
    return summarySql(table, statement, conditions.join(' AND '));
  }

  rows(statement: Statement, needs?: Needs): string {
    const known = [...this.#failures.values()];
    const filled = (column: 'fingerprint' | 'kind'): string => {
      if (known.length === 0) return `sent.${column} AS ${column}`;
      const digests = `CAST([${known.map(({ digest }) => digest).join()}], 'Array(UInt64)')`;
      const values = statement.bind(known.map(({ failure }) => failure[column]));
      return `if(sent.${column} != '', sent.${column}, transform(sipHash64(key), ${digests}, ${values}, '')) AS ${column}`;
    };
    const columns = [
      '* EXCEPT (origin, fingerprint, kind)',
      filled('fingerprint'),
      filled('kind'),
      "CAST(origin, 'Map(String, String)') AS labels",
      ...[...LABEL_COLUMNS].map(([attribute, column]) => `labels['${attribute}'] AS ${column}`),
      "toString(mapSort(mapFilter((name, text) -> startsWith(name, 'github.matrix.'), labels))) AS matrix",
    ];
    return `(SELECT ${columns.join()} FROM (${this.#summary(statement, needs)}) AS sent)`;
  }

  failureOf(key: string): JobFailure | undefined {
    return this.#failures.get(key)?.failure;
  }

  catchUp(): Promise<boolean> {
    return this.#work.finish();
  }

  close(): Promise<void> {
    return this.#work.close();
  }

  async #step(reader: Reader): Promise<boolean> {
    if (this.#queue.length === 0 && performance.now() - this.#lookedAt > LOOK_AGAIN_AFTER_MS)
      await this.#look(reader);
    // A job that cannot be read is not tried again before the others.
    const job = this.#queue.shift();
    if (job)
      this.#failures.set(job.key, { digest: job.digest, failure: await failureFromLines(reader, job) });
    return this.#queue.length > 0;
  }

  async #look(reader: Reader): Promise<void> {
    const { statement } = reader.begin();
    const jobs = await reader.select<Unexplained>(
      `SELECT ${SUMMARY_ROW}, origin AS labels, toString(sipHash64(key)) AS digest FROM (${this.#summary(statement)})
      WHERE ${UNEXPLAINED} ORDER BY end_ns DESC LIMIT ${MAX_FAILURES}`,
      statement.parameters,
    );
    const latest = new Set(jobs.map(({ key }) => key));
    for (const key of this.#failures.keys()) if (!latest.has(key)) this.#failures.delete(key);
    // The last lines of a job that has only just ended may have been on their way.
    const settled = BigInt(this.#settled) * 1000n;
    this.#queue = jobs.filter(({ key, last }) => !this.#failures.has(key) || BigInt(last) > settled);
    this.#settled = this.#table.settled();
    this.#lookedAt = performance.now();
  }
}
