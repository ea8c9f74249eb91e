import { printableJson } from '../../common/text.ts';
import { jobPath } from '../../query/describe.ts';
import { FIELDS, type Level } from '../../query/fields.ts';
import { highlight, type Needle } from '../../query/highlight.ts';
import type { Count, FoundRecord } from '../../query/api/results.ts';
import { painter, type Style } from '../shared/colour.ts';

const LEVEL_STYLES: Partial<Record<Level, Style>> = { warn: 'yellow', error: 'red', fatal: 'red' };

export interface Output {
  /** A record that is not a match is context. */
  record(record: FoundRecord, isMatch: boolean, needles: Needle[]): void;
  /** Between two runs of lines that do not touch. */
  gap(): void;
  counts(field: string, values: Count[]): void;
}

function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

const printJson = (value: object): void => print(printableJson(value));

export const jsonOutput: Output = {
  record: (record, isMatch) => printJson(isMatch ? record : { ...record, context: true }),
  gap() {},
  counts: (field, values) => values.forEach((count) => printJson({ field, ...count })),
};

function sourceOf({ attributes }: FoundRecord): string {
  const labels = [jobPath(attributes), attributes[FIELDS.step]];
  return labels.filter(Boolean).join(' › ') || (attributes['service.name'] ?? '');
}

/** On a terminal, lines stand under a heading that names their step. In a pipe, each line names its own. */
export function textOutput({ colour, headings }: { colour: boolean; headings: boolean }): Output {
  const paint = painter(colour);
  let heading: string | undefined;
  return {
    record(record, isMatch, needles) {
      const source = sourceOf(record);
      if (headings && source !== heading)
        print(`${heading === undefined ? '' : '\n'}${paint('heading', source)}`);
      heading = source;
      const start = [
        paint('dim', `${record.time.slice(0, 23)}Z`),
        paint(LEVEL_STYLES[record.level] ?? 'dim', record.level.padEnd(5)),
        ...(headings || !source ? [] : [paint('heading', `[${source}]`)]),
      ].join(' ');
      for (const line of record.body.split(/\r?\n/)) {
        const runs = highlight(line, isMatch && colour ? needles : []);
        const text = runs.map((run) => paint(run.matched ? 'match' : isMatch ? undefined : 'dim', run.text));
        print(`${start}${isMatch ? ':' : '-'} ${text.join('')}`);
      }
    },
    gap: () => print(paint('dim', '--')),
    counts(_, values) {
      const width = String(values[0]?.count).length;
      for (const { value, count } of values) {
        print(
          `${String(count).padStart(width)}  ${value ? paint(undefined, value) : paint('dim', '(none)')}`,
        );
      }
    },
  };
}
