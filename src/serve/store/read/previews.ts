// A preview holds lines that the runner has not yet written to a page. It stands in for them until they come.
import { ATTRIBUTES, FIELDS } from '../../../query/fields.ts';
import { PREVIEW_EVENT } from '../tables/record.ts';
import { BY_TIME, orderSql } from './position.ts';
import type { Reader } from './reader.ts';

const FIRST_LINE = 'github.preview.line';
const MAX_PREVIEWS = 200;
const MAX_LINES = 1000;

interface Preview {
  /** The least number that its first line can have. Previews leave out empty lines, so the true one may be higher. */
  first: number;
  text: string;
}

/** The step's last true record. */
interface LastRecord {
  line: number;
  text: string;
}

export function linesNotYetShipped(previews: Preview[], last: LastRecord | undefined): string[] {
  const shipped = last?.text.split('\n') ?? [];
  const lastLine = last ? last.line + shipped.length - 1 : 0;
  return previews.flatMap(({ first, text }, index) => {
    const lines = text.split('\n');
    const covered = Math.max(0, lastLine - first + 1);
    if ((previews[index + 1]?.first ?? Infinity) <= lastLine) return [];
    // The text tells the place better than the numbers can.
    const same = lines.slice(0, covered).lastIndexOf(shipped.at(-1)!);
    return lines.slice(same >= 0 ? same + 1 : covered);
  });
}

/** What a step is known to have printed after its last stored line. There is nothing once it or its job has ended. */
export async function previewOf(reader: Reader, job: string, step: string): Promise<string[] | undefined> {
  const { table } = reader;
  const { columns } = table;
  const { statement, where } = reader.begin({}, { withPreviews: true });
  const own = (attribute: string): string => table.ownAttribute(statement, attribute);
  const inJob = `${table.name} WHERE ${where} AND ${columns.job} = ${statement.bind(job)}`;
  const inStep = `${columns.step} = ${statement.bind(step)}`;
  const isPreview = `${columns.event} = '${PREVIEW_EVENT}'`;
  const [state] = await reader.select<{ previews: number; ends: number; title: string }>(
    `SELECT countIf(${isPreview}) AS previews, anyIf(toString(${own(FIELDS.step)}), ${inStep}) AS title,
      countIf(${own(ATTRIBUTES.jobResult)} != '' OR (${inStep} AND ${own(ATTRIBUTES.stepResult)} != '')) AS ends
    FROM ${inJob}`,
    statement.parameters,
  );
  if (!state!.previews || state!.ends) return undefined;
  const [last] = await reader.select<LastRecord>(
    `SELECT ${columns.line} AS line, ${columns.body} AS text FROM ${inJob} AND ${inStep} AND ${columns.event} = ''
    ORDER BY line DESC LIMIT 1`,
    statement.parameters,
  );
  // A pre or post step has no id until it has written a page.
  const byName = `${own(ATTRIBUTES.stepId)} = '' AND ${own(FIELDS.step)} = ${statement.bind(state!.title)}`;
  const previews = await reader.select<Preview>(
    `SELECT toUInt32OrZero(${own(FIRST_LINE)}) AS first, ${columns.body} AS text
    FROM ${inJob} AND ${isPreview} AND (${inStep} OR (${byName}))
    ORDER BY first DESC, ${orderSql(table, BY_TIME, 'DESC')} LIMIT 1 BY ${columns.prefix}, ${columns.number} LIMIT ${MAX_PREVIEWS}`,
    statement.parameters,
  );
  const lines = linesNotYetShipped(previews.reverse(), last).slice(-MAX_LINES);
  return lines.length > 0 ? lines : undefined;
}
