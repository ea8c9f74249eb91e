import { ATTRIBUTES } from '../../../query/fields.ts';
import { LATEST_TIME } from '../../../query/time.ts';
import { RESOURCE_ATTRIBUTES, STEP_COLUMNS } from './record.ts';
import { DAY_NS, HOUR, LINES, RESOURCES } from './schema.ts';
import { type Statement, stepKeySql, type Table } from './table.ts';
import { UID_SQL } from './uid.ts';

// Keeps a parameter under the 128 KiB that a ClickHouse server allows.
const IDS_PER_LOOKUP = 4000;

/** Attributes that lie in a column, which is empty where the record had none that fits there. */
const IN_COLUMNS = new Map<string, string>([
  [ATTRIBUTES.line, "if(line = 0, '', toString(line))"],
  [ATTRIBUTES.uid, `if(mapContains(attributes, '${ATTRIBUTES.uid}'), '', ${UID_SQL})`],
  [ATTRIBUTES.event, 'event'],
  [ATTRIBUTES.traceId, 'trace_id'],
  [ATTRIBUTES.spanId, 'span_id'],
]);

export function timeBetween(since: bigint, until: bigint): string {
  if (since <= 0n && until >= LATEST_TIME) return '1';
  return `time_ns BETWEEN ${since} AND ${until > LATEST_TIME ? LATEST_TIME : until}`;
}

function resourcesOf({ period }: Statement): string {
  return `${RESOURCES} WHERE day BETWEEN ${period.since / DAY_NS} AND ${period.until / DAY_NS}`;
}

/** Whether the line itself has an attribute, and its value there. `has` is 0 or 1 where that is known beforehand. */
function onLine(statement: Statement, attribute: string): { has: string; value: string } {
  if (RESOURCE_ATTRIBUTES.has(attribute)) return { has: '0', value: "''" };
  const stepColumn = STEP_COLUMNS.get(attribute);
  if (stepColumn) return { has: '1', value: stepColumn };
  const name = statement.bind(attribute);
  const inMap = { has: `mapContains(attributes, ${name})`, value: `attributes[${name}]` };
  const column = IN_COLUMNS.get(attribute);
  if (!column) return inMap;
  return {
    has: `(${column} != '' OR ${inMap.has})`,
    value: `if(${column} != '', ${column}, ${inMap.value})`,
  };
}

/** Our own tables. A job's labels are stored once, and each line points at them. */
export function ownTable(settled: () => number): Table {
  const columnPairs = [...STEP_COLUMNS, ...IN_COLUMNS].map(
    ([name, column]) => `'${name}', toString(${column})`,
  );
  return {
    name: LINES,
    columns: {
      time: 'time_ns',
      arrival: 'arrived_us',
      prefix: 'uid_stem',
      number: 'uid_number',
      line: 'line',
      severity: 'severity',
      body: 'body',
      job: 'job',
      step: stepKeySql('step_id', 'step_number', 'step_name'),
      event: 'event',
    },
    mayBeEvent: "event != ''",
    sortedBy: HOUR,
    rowsPerRecord: 1,
    count: (condition) => (condition ? `countIf(${condition})` : 'count()'),
    // A part stays on disk until its last row has expired.
    within: ({ period }) => `${timeBetween(period.since, period.until)} AND expires > now()`,
    arrivedBetween: (first, last) => `arrived_us BETWEEN ${first} AND ${last}`,
    settled,
    test(statement, attribute, test) {
      const { has, value } = onLine(statement, attribute);
      if (has === '1') return test(value);
      const label = `labels[${statement.bind(attribute)}]`;
      const ofResource = `resource_id IN (SELECT id FROM ${resourcesOf(statement)} AND ${test(label)})`;
      return has === '0' ? ofResource : `if(${has}, ${test(value)}, ${ofResource})`;
    },
    ownAttribute: (statement, attribute) => onLine(statement, attribute).value,
    group(statement, { attributes, select, where }) {
      const places = attributes.map((attribute) => onLine(statement, attribute));
      const own = places.flatMap(({ has, value }, i) =>
        has === '0' ? [] : [`${has} AS has${i}`, `${value} AS own${i}`],
      );
      const labels = attributes.map((attribute, i) => `labels[${statement.bind(attribute)}] AS label${i}`);
      const values = places.map(({ has }, i) =>
        has === '0' ? `label${i}` : `if(has${i}, own${i}, label${i})`,
      );
      return `
        SELECT CAST([${values.join()}], 'Array(String)') AS vals, grouped.*
        FROM (SELECT ${['resource_id', ...own, ...select].join()} FROM ${LINES} WHERE ${where} GROUP BY ALL) AS grouped
        LEFT ANY JOIN (SELECT ${['id', ...labels].join()} FROM ${resourcesOf(statement)}) AS known ON resource_id = id`;
    },
    attributes: `mapUpdate(CAST(attributes, 'Map(String, String)'), mapFilter((name, text) -> text != '', map(${columnPairs.join()})))`,
    resource: 'toString(resource_id)',
    async resolve(ids, select, names) {
      const labels = names ? 'mapFilter((name, text) -> has({names:Array(String)}, name), labels)' : 'labels';
      const byId = new Map<string, Record<string, string>>();
      for (const waiting = [...new Set(ids as string[])]; waiting.length > 0;) {
        const rows = await select<{ key: string; found: Record<string, string> }>(
          `SELECT toString(id) AS key, ${labels} AS found FROM ${RESOURCES} WHERE id IN (SELECT toUInt64(arrayJoin({ids:Array(String)})))`,
          { ids: waiting.splice(0, IDS_PER_LOOKUP), ...(names && { names }) },
        );
        for (const { key, found } of rows) byId.set(key, found);
      }
      return ids.map((id) => byId.get(id as string) ?? {});
    },
  };
}
