import type { Parameters } from '../engine/engine.ts';

/** Both ends are nanoseconds, and both are included. */
export interface Period {
  since: bigint;
  until: bigint;
}

/** One SQL statement in the making. Whatever came from a user enters it through `bind`. */
export class Statement {
  readonly parameters: Parameters = {};
  readonly period: Period;
  #count = 0;

  constructor(period: Period) {
    this.period = period;
  }

  bind(value: string | string[], type = Array.isArray(value) ? 'Array(String)' : 'String'): string {
    const name = `p${this.#count++}`;
    this.parameters[name] = value;
    return `{${name}:${type}}`;
  }
}

/** What tells a job's steps apart. An imported step has no GUID, so its number and name stand in. */
export function stepKeySql(id: string, number: string, name: string): string {
  return `if(${id} != '' OR ${name} = '', ${id}, concat('#', ${number}, ' ', ${name}))`;
}

export interface Grouping {
  attributes: string[];
  /** Expressions with aliases: further keys, and aggregates. */
  select: string[];
  where: string;
}

/** Where records lie, in SQL: our own tables, or the one that the Collector fills. */
export interface Table {
  name: string;
  /** Expressions. `time` is in nanoseconds and `arrival` in microseconds. `prefix` and `number` make up the uid. */
  columns: Record<
    'time' | 'arrival' | 'prefix' | 'number' | 'line' | 'severity' | 'body' | 'job' | 'step' | 'event',
    string
  >;
  /** A condition that keeps every event, and rules out the lines where that is cheap. */
  mayBeEvent: string;
  /** A rough time that the table is sorted by, which lets a search for the latest lines stop early. */
  sortedBy: string;
  /** How many rows to read for each record that is wanted, where a record may be there more than once. */
  rowsPerRecord: number;
  /** The aggregate that counts the records for which a condition holds, each once. */
  count(condition?: string): string;
  /** The records that may be shown from the statement's period. */
  within(statement: Statement): string;
  arrivedBetween(first: number, last: number): string;
  /** The latest arrival up to which nothing more is expected. */
  settled(): number;
  /** The condition that an attribute's value, which is empty when absent, passes `test`. */
  test(statement: Statement, attribute: string, test: (value: string) => string): string;
  /** An attribute of the record itself. */
  ownAttribute(statement: Statement, attribute: string): string;
  /** A query of `select`, and of the attributes' values as the array `vals`. Equal groups may come more than once. */
  group(statement: Statement, grouping: Grouping): string;
  /** A map of the record's attributes. */
  attributes: string;
  /** An expression that stands for the record's resource, and how to get the attributes from its values. */
  resource: string;
  resolve(
    values: unknown[],
    select: <Row>(sql: string, parameters: Parameters) => Promise<Row[]>,
    names?: string[],
  ): Promise<Record<string, string>[]>;
}
