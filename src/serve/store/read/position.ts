import { UsageError } from '../../../common/errors.ts';
import { LATEST_TIME } from '../../../query/time.ts';
import type { Statement, Table } from '../tables/table.ts';

/** What tells a record from all others, and places it in each order. Cursors and refs are positions. */
export interface Position {
  time: string;
  line: number;
  prefix: string;
  number: number;
  arrival: number;
}

export type Order = readonly (keyof Position)[];

export const BY_TIME: Order = ['time', 'line', 'prefix', 'number'];
/** Within a step, line numbers are right even where the clock was set back. */
export const BY_LINE: Order = ['line', 'time', 'prefix', 'number'];
export const BY_ARRIVAL: Order = ['arrival', ...BY_TIME];

/** A position as `positionSql` gives it. The time is text, because a JavaScript number cannot hold it. */
export type PositionTuple = [time: string, line: number, prefix: string, number: number, arrival: number];

export function positionSql({ columns }: Table): string {
  return `tuple(toString(${columns.time}), ${columns.line}, ${columns.prefix}, ${columns.number}, ${columns.arrival})`;
}

export function positionOf([time, line, prefix, number, arrival]: PositionTuple): Position {
  return { time, line, prefix, number, arrival };
}

export function encodePosition(
  { time, line, prefix, number, arrival }: Position,
  withArrival = false,
): string {
  return `${time}.${line}.${number}.${withArrival ? arrival : ''}.${prefix}`;
}

export function decodePosition(text: string, what: string): Position {
  const [, time, line, number, arrival, prefix] =
    /^(\d{1,19})\.(\d{1,10})\.(\d{1,10})\.(\d{0,16})\.(.*)$/s.exec(text) ?? [];
  if (time === undefined || BigInt(time) > LATEST_TIME)
    throw new UsageError(`${what} is not one that this server gave out.`);
  return { time, line: Number(line), prefix: prefix!, number: Number(number), arrival: Number(arrival) };
}

/** Shorter prefixes go first, so that part 10 of a long line follows part 9. */
function sortKeys(order: Order, expressionOf: (key: keyof Position) => string): string[] {
  return order.flatMap((key) => {
    const expression = expressionOf(key);
    return key === 'prefix' ? [`length(${expression})`, expression] : [expression];
  });
}

export function orderSql({ columns }: Table, order: Order, direction: 'ASC' | 'DESC'): string {
  return sortKeys(order, (key) => columns[key])
    .map((key) => `${key} ${direction}`)
    .join();
}

/** The condition that a record comes before, at or after `position`. */
export function comparePosition(
  { columns }: Table,
  statement: Statement,
  order: Order,
  comparison: '<' | '=' | '>',
  position: Position,
): string {
  const values = sortKeys(order, (key) =>
    statement.bind(String(position[key]), key === 'prefix' ? 'String' : 'Int64'),
  );
  return `(${sortKeys(order, (key) => columns[key]).join()}) ${comparison} (${values.join()})`;
}
