import { messageOf, UsageError } from '../../../common/errors.ts';
import { ATTRIBUTES, FIELDS, INFO_SEVERITY, MAX_SEVERITY } from '../../../query/fields.ts';
import type { Engine } from '../engine/engine.ts';
import { JOB_IDENTITY } from './record.ts';
import { type Statement, stepKeySql, type Table } from './table.ts';

const NEEDED = [
  'Timestamp',
  'Body',
  'SeverityNumber',
  'TraceId',
  'SpanId',
  'LogAttributes',
  'ResourceAttributes',
];
// The table has no time of arrival, so live tail goes by the lines' own times, and gives them this long to come.
const TAIL_DELAY_MS = 10_000;

function lookUp(name: string): string {
  return `if(mapContains(LogAttributes, ${name}), LogAttributes[${name}], ResourceAttributes[${name}])`;
}

const known = (attribute: string): string => lookUp(`'${attribute}'`);

async function columnsOf(engine: Engine, name: string): Promise<Map<string, string>> {
  if (!/^[A-Za-z_]\w*(\.[A-Za-z_]\w*)?$/.test(name)) {
    throw new UsageError(`--otel-table is "${name}". Write a name like otel_logs or otel.otel_logs.`);
  }
  try {
    const rows = await engine.select<{ name: string; type: string }>(`DESCRIBE TABLE ${name}`);
    return new Map(rows.map((column) => [column.name, column.type]));
  } catch (error) {
    throw new UsageError(`Cannot read the table ${name}: ${messageOf(error)}`);
  }
}

/** The table of the Collector's ClickHouse exporter, in its present schema or the one before. Never written to. */
export async function otelTable(engine: Engine, name: string): Promise<Table> {
  const types = await columnsOf(engine, name);
  const missing = NEEDED.filter((column) => !types.has(column));
  if (missing.length > 0) {
    throw new UsageError(
      `${name} is not a log table of the Collector's ClickHouse exporter: it lacks ${missing.join(', ')}.`,
    );
  }
  if (!types.get('LogAttributes')!.startsWith('Map(')) {
    throw new UsageError(
      `${name} keeps attributes as JSON. Search needs the exporter's default, which is Map columns.`,
    );
  }
  const namedEvent = `LogAttributes['${ATTRIBUTES.event}']`;
  const event = types.has('EventName') ? `if(EventName != '', EventName, ${namedEvent})` : namedEvent;
  const inColumns = new Map<string, string>([
    [ATTRIBUTES.event, event],
    [ATTRIBUTES.traceId, 'TraceId'],
    [ATTRIBUTES.spanId, 'SpanId'],
  ]);
  const valueOf = (statement: Statement, attribute: string): string => {
    const column = inColumns.get(attribute);
    const value = lookUp(statement.bind(attribute));
    return column ? `if(${column} != '', ${column}, ${value})` : value;
  };
  const givenUid = `LogAttributes['${ATTRIBUTES.uid}']`;
  const uid = `if(${givenUid} != '', ${givenUid}, hex(sipHash64(Timestamp, Body, LogAttributes, ResourceAttributes)))`;
  const jobUid = known(ATTRIBUTES.jobUid);
  const between = (since: bigint, until: bigint): string => {
    const range = `BETWEEN fromUnixTimestamp64Nano(toInt64(${since})) AND fromUnixTimestamp64Nano(toInt64(${until}))`;
    // The older schema is sorted by a copy of the time in whole seconds.
    const seconds = `toUInt32(TimestampTime) BETWEEN ${since / 1_000_000_000n} AND ${until / 1_000_000_000n}`;
    return `Timestamp ${range}${types.has('TimestampTime') ? ` AND ${seconds}` : ''}`;
  };
  const columnPairs = [...inColumns].map(([attribute, column]) => `'${attribute}', ${column}`);
  return {
    name,
    columns: {
      time: 'toUnixTimestamp64Nano(Timestamp)',
      arrival: 'toUnixTimestamp64Micro(Timestamp)',
      prefix: uid,
      number: 'toUInt32(0)',
      line: `toUInt32OrZero(LogAttributes['${ATTRIBUTES.line}'])`,
      severity: `if(SeverityNumber BETWEEN 1 AND ${MAX_SEVERITY}, SeverityNumber, ${INFO_SEVERITY})`,
      body: 'Body',
      job: `multiIf(${jobUid} != '', ${jobUid}, ${known(FIELDS.run)} != '', concatWithSeparator('|', ${JOB_IDENTITY.map(known).join()}), '')`,
      step: stepKeySql(known(ATTRIBUTES.stepId), known(ATTRIBUTES.stepNumber), known(FIELDS.step)),
      event,
    },
    mayBeEvent: types.has('EventName')
      ? `${event} != ''`
      : `NOT mapContains(LogAttributes, '${ATTRIBUTES.line}')`,
    sortedBy: 'toStartOfFiveMinutes(Timestamp)',
    // The exporter stores a line again when it is sent again.
    rowsPerRecord: 3,
    count: (condition = '1') => `uniqExactIf(sipHash64(${uid}), ${condition})`,
    within: ({ period }) => between(period.since, period.until),
    arrivedBetween: (first, last) => between(BigInt(first) * 1000n, BigInt(last) * 1000n + 999n),
    settled: () => (Date.now() - TAIL_DELAY_MS) * 1000,
    test: (statement, attribute, test) => test(valueOf(statement, attribute)),
    ownAttribute: valueOf,
    group(statement, { attributes, select, where }) {
      const values = `CAST([${attributes.map((attribute) => valueOf(statement, attribute)).join()}], 'Array(String)') AS vals`;
      return `SELECT ${[values, ...select].join()} FROM ${name} WHERE ${where} GROUP BY ALL`;
    },
    attributes: `mapUpdate(CAST(LogAttributes, 'Map(String, String)'), mapFilter((name, text) -> text != '', map(${columnPairs.join()})))`,
    resource: 'ResourceAttributes',
    resolve: (maps) => Promise.resolve(maps as Record<string, string>[]),
  };
}
