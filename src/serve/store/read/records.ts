import { MIB } from '../../../common/units.ts';
import { foldCase, type Query } from '../../../query/ast.ts';
import { ATTRIBUTES, levelOf } from '../../../query/fields.ts';
import type { Context, FoundRecord, RecordPage, Tail } from '../../../query/api/results.ts';
import { formatTime, LATEST_TIME } from '../../../query/time.ts';
import {
  BY_ARRIVAL,
  BY_LINE,
  BY_TIME,
  comparePosition,
  encodePosition,
  type Order,
  orderSql,
  type Position,
  positionOf,
  positionSql,
  type PositionTuple,
} from './position.ts';
import { NotFoundError, type Reader, type Selection } from './reader.ts';
import type { Statement } from '../tables/table.ts';
import { joinUid } from '../tables/uid.ts';

const PAGE_BYTES = 8 * MIB;

interface PageRequest {
  selection?: Partial<Selection>;
  conditions?: (statement: Statement) => string[];
  /** More columns of `Row`. */
  select?: (statement: Statement) => string[];
  order: Order;
  direction: 'ASC' | 'DESC';
  after?: Position;
  limit: number;
}

export interface Row {
  position: Position;
  uid: string;
  level: number;
  text: string;
  jobKey: string;
  stepKey: string;
  own: Record<string, string>;
  origin: unknown;
  part: number;
}

/** Reads up to `limit` records, or fewer where their text is long. `last` is where the next page starts. */
export async function readPage(
  reader: Reader,
  request: PageRequest,
): Promise<{ rows: Row[]; last?: Position; more: boolean }> {
  const { table } = reader;
  const { order, direction, after, limit } = request;
  const { statement, where } = reader.begin(request.selection);
  const conditions = [where, ...(request.conditions?.(statement) ?? [])];
  if (after)
    conditions.push(comparePosition(table, statement, order, direction === 'ASC' ? '>' : '<', after));
  const sorting =
    (order === BY_TIME ? `${table.sortedBy} ${direction},` : '') + orderSql(table, order, direction);
  const columns = [
    `${positionSql(table)} AS place`,
    `${table.columns.severity} AS level`,
    `${table.columns.body} AS text`,
    ...(request.select?.(statement) ?? []),
  ];
  // After a window function the engine spreads the rows over its threads, so the order must be asked for again.
  const found = await reader.select<Row & { place: PositionTuple; fetched: number }>(
    `SELECT * EXCEPT (rowsBefore, bytesBefore) FROM (
      SELECT *, count() OVER () AS fetched, count() OVER earlier AS rowsBefore, sum(length(text)) OVER earlier AS bytesBefore
      FROM (SELECT ${columns.join()} FROM ${table.name} WHERE ${conditions.join(' AND ')} ORDER BY ${sorting} LIMIT ${limit * table.rowsPerRecord + 1})
      WINDOW earlier AS (ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
    ) WHERE bytesBefore < ${PAGE_BYTES} ORDER BY rowsBefore`,
    statement.parameters,
  );
  const rows = new Map<string, Row>();
  let taken = 0;
  for (const row of found) {
    const { prefix, number } = (row.position = positionOf(row.place));
    row.uid = joinUid(prefix, number);
    if (rows.size === limit && !rows.has(row.uid)) break;
    rows.set(row.uid, row);
    taken++;
  }
  const fetched = found[0]?.fetched ?? 0;
  const more = taken < fetched || fetched > limit * table.rowsPerRecord;
  return { rows: [...rows.values()], last: found[taken - 1]?.position, more };
}

async function readRecords(
  reader: Reader,
  request: PageRequest,
): Promise<{ records: FoundRecord[]; last?: Position; more: boolean }> {
  const { table } = reader;
  const select = [
    `${table.columns.job} AS jobKey`,
    `${table.columns.step} AS stepKey`,
    `${table.attributes} AS own`,
    `${table.resource} AS origin`,
  ];
  const { rows, ...page } = await readPage(reader, { ...request, select: () => select });
  const resources = await reader.resources(rows.map(({ origin }) => origin));
  const records = rows.map(({ position, uid, level, text, jobKey, stepKey, own }, index) => ({
    ref: encodePosition(position),
    uid,
    time: formatTime(BigInt(position.time)),
    severity: level,
    level: levelOf(level),
    body: text,
    job: jobKey || undefined,
    step: stepKey || undefined,
    attributes: { ...resources[index], ...own },
  }));
  return { records, ...page };
}

export async function anyRecord(reader: Reader, selection: Selection): Promise<boolean> {
  const { statement, where } = reader.begin(selection);
  const sql = `SELECT 1 FROM ${reader.table.name} WHERE ${where} LIMIT 1`;
  return (await reader.select(sql, statement.parameters)).length > 0;
}

/** The matching records, newest first. */
export async function search(
  reader: Reader,
  selection: Selection,
  limit: number,
  after?: Position,
): Promise<RecordPage> {
  const until = after && BigInt(after.time) < selection.until ? BigInt(after.time) : selection.until;
  const request = {
    selection: { ...selection, until },
    order: BY_TIME,
    direction: 'DESC',
    after,
    limit,
  } as const;
  const { records, last, more } = await readRecords(reader, request);
  return { records, next: more ? encodePosition(last!) : undefined };
}

/** The matching records that arrived after the cursor, in the order of arrival. With no cursor, only a cursor. */
export async function tail(
  reader: Reader,
  selection: Selection,
  limit: number,
  after?: Position,
): Promise<Tail> {
  const arrival = Math.max(reader.table.settled(), after?.arrival ?? 0);
  const end = encodePosition({ arrival, time: String(LATEST_TIME), line: 0, prefix: '', number: 0 }, true);
  if (!after) return { records: [], next: end, more: false };
  const { records, last, more } = await readRecords(reader, {
    selection,
    conditions: () => [reader.table.arrivedBetween(after.arrival, arrival)],
    order: BY_ARRIVAL,
    direction: 'ASC',
    after,
    limit,
  });
  return { records, next: more ? encodePosition(last!, true) : end, more };
}

export const NO_SUCH_RECORD = 'There is no such record. It may have expired.';

export function momentOf({ time }: Position): Partial<Selection> {
  return { since: BigInt(time), until: BigInt(time) };
}

function inStep({ table }: Reader, job: string, step: string): (statement: Statement) => string[] {
  return (statement) => [
    `${table.columns.job} = ${statement.bind(job)}`,
    `${table.columns.step} = ${statement.bind(step)}`,
  ];
}

/** A record with its neighbours: in its step, or in its service if it belongs to no job. */
export async function context(reader: Reader, position: Position, count: number): Promise<Context> {
  const {
    records: [record],
  } = await readRecords(reader, {
    selection: momentOf(position),
    conditions: (statement) => [comparePosition(reader.table, statement, BY_TIME, '=', position)],
    order: BY_TIME,
    direction: 'ASC',
    limit: 1,
  });
  if (!record) throw new NotFoundError(NO_SUCH_RECORD);
  const step = record.step ?? '';
  const service = foldCase(record.attributes[ATTRIBUTES.service] ?? '');
  const query: Query = { kind: 'match', attribute: ATTRIBUTES.service, pattern: [service] };
  const side = async (direction: 'ASC' | 'DESC'): Promise<FoundRecord[]> => {
    if (count === 0) return [];
    const page = await readRecords(reader, {
      selection: record.job ? {} : { query },
      conditions: (statement) => [
        ...inStep(reader, record.job ?? '', step)(statement),
        ...(record.job ? [`${reader.table.columns.event} = ''`] : []),
      ],
      order: step && position.line > 0 ? BY_LINE : BY_TIME,
      direction,
      after: position,
      limit: count,
    });
    return page.records;
  };
  return { before: (await side('DESC')).reverse(), record, after: await side('ASC') };
}
