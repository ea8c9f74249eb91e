import { MIB } from '../../../common/units.ts';
import { foldCase, type Query } from '../../../query/ast.ts';
import { FIELDS } from '../../../query/fields.ts';
import type { FromJobIndex } from '../../../query/api/results.ts';
import { LATEST_TIME } from '../../../query/time.ts';
import type { JobIndex, Needs } from '../jobs/job-index.ts';
import { PREVIEW_EVENT } from '../tables/record.ts';
import { compileJobSql, compileSql, isAboutJobs } from './compile.ts';
import { clickHouseCodeOf, type Engine, type Parameters } from '../engine/engine.ts';
import { type Period, Statement, type Table } from '../tables/table.ts';

export interface Limits {
  timeoutMs: number;
  memoryBytes: number;
}

export interface Selection extends Period {
  query: Query;
}

export const EVERYTHING: Selection = { query: { kind: 'and', terms: [] }, since: 0n, until: LATEST_TIME };

/** A search that ran into its limit of time or memory. */
export class SearchLimitError extends Error {}
export class NotFoundError extends Error {}

/** What all of a store's readers share. */
export interface Source {
  engine: Engine;
  table: Table;
  jobs: JobIndex;
}

export interface JobStatement {
  statement: Statement;
  /** The selected jobs, as what follows FROM. More conditions may follow, each after AND. */
  from: string;
  /** The same for all the jobs that the token may see. */
  fromAll: string;
}

const TIMEOUT_EXCEEDED = 159;
const MEMORY_LIMIT_EXCEEDED = 241;

/** One request's view of the store. Every condition comes from `begin` or `beginJobs`, and so keeps to what its token may see. */
export class Reader {
  readonly table: Table;
  readonly jobs: JobIndex;
  readonly #engine: Engine;
  readonly #limits: Limits;
  readonly #scope: Query;
  readonly #signal: AbortSignal | undefined;
  #caughtUp: Promise<FromJobIndex> | undefined;

  constructor({ engine, table, jobs }: Source, limits: Limits, scope: Query, signal?: AbortSignal) {
    this.table = table;
    this.jobs = jobs;
    this.#engine = engine;
    this.#limits = limits;
    this.#scope = scope;
    this.#signal = signal;
  }

  /** Begins a statement on records. Previews count as records only where that is asked for. */
  begin(
    selection: Partial<Selection> = {},
    { withPreviews = false } = {},
  ): { statement: Statement; where: string } {
    const { query, ...period } = { ...EVERYTHING, ...selection };
    const statement = new Statement(period);
    return { statement, where: this.#where(statement, query, withPreviews) };
  }

  #where(statement: Statement, query: Query, withPreviews = false): string {
    const { table } = this;
    return [
      table.within(statement),
      withPreviews ? '1' : `${table.columns.event} != '${PREVIEW_EVENT}'`,
      ...[this.#scope, query].map((part) => compileSql(part, table, statement, this.jobs)),
    ].join(' AND ');
  }

  /** This reader, kept to one repository. */
  within(repository: string): Reader {
    const own: Query = { kind: 'match', attribute: FIELDS.repo, pattern: [foldCase(repository)] };
    const source = { engine: this.#engine, table: this.table, jobs: this.jobs };
    return new Reader(source, this.#limits, { kind: 'and', terms: [this.#scope, own] }, this.#signal);
  }

  /** Lets the job index take in what has arrived, once for each request. */
  catchUp(): Promise<FromJobIndex> {
    return (this.#caughtUp ??= this.jobs.catchUp().then((whole) => (whole ? {} : { partial: true })));
  }

  /** Begins a statement on the job index. */
  async beginJobs(selection: Partial<Selection> = {}, needs: Needs = {}): Promise<JobStatement> {
    await this.catchUp();
    const { query, since, until } = { ...EVERYTHING, ...selection };
    const statement = new Statement({ since, until });
    const { name, columns } = this.table;
    const fromAll = `${this.jobs.rows(statement, needs)} WHERE ${compileJobSql(this.#scope, statement)}`;
    const selected = isAboutJobs(query)
      ? `start_ns <= ${until} AND end_ns >= ${since} AND ${compileJobSql(query, statement)}`
      : `key IN (SELECT ${columns.job} FROM ${name} WHERE ${this.#where(statement, query)})`;
    return { statement, from: `${fromAll} AND ${selected}`, fromAll };
  }

  async select<Row>(sql: string, parameters: Parameters): Promise<Row[]> {
    const { timeoutMs, memoryBytes } = this.#limits;
    const settings = [
      `max_execution_time = ${timeoutMs / 1000}`,
      `max_memory_usage = ${memoryBytes}`,
      // Reading ahead makes a search for the latest lines read far more than it returns.
      'read_in_order_use_buffering = 0',
      'precise_float_parsing = 1',
      'output_format_json_quote_64bit_integers = 0',
    ];
    try {
      return await this.#engine.select<Row>(`${sql} SETTINGS ${settings.join()}`, parameters, this.#signal);
    } catch (error) {
      const limit = {
        [TIMEOUT_EXCEEDED]: `took longer than ${timeoutMs / 1000} s`,
        [MEMORY_LIMIT_EXCEEDED]: `needed more than ${Math.round(memoryBytes / MIB)} MiB of memory`,
      }[clickHouseCodeOf(error)];
      if (!limit) throw error;
      throw new SearchLimitError(`The search ${limit}. Narrow its time range, or add a field such as repo.`);
    }
  }

  /** The attributes that values of `table.resource` stand for: all, or at least those named. */
  resources(values: unknown[], names?: string[]): Promise<Record<string, string>[]> {
    if (values.length === 0) return Promise.resolve([]);
    return this.table.resolve(values, (sql, parameters) => this.select(sql, parameters), names);
  }
}
