import { type LogRecord, SEVERITY } from '../../common/record.ts';
import type { JobRules, Rules } from '../../rules/rules.ts';
import { newCursor } from '../../runner/page.ts';
import { toNanos } from '../../runner/stamp.ts';
import { LINE } from '../encode/line-labels.ts';
import { readRecord } from '../encode/plain-path.ts';
import { stepAttributes } from './events.ts';
import { areAmong, LineFilter, outputsOf } from './line-filter.ts';
import type { Preview, StepLabels } from './sink.ts';

/** The lines as a page would hold them, so that they form the records that the rules will judge later. */
function asPage({ before, lines, time }: Preview): Buffer {
  const stamp = `${new Date(time / 1000).toISOString().slice(0, -1)}0000Z `;
  return Buffer.from(
    [...before, ...lines].map(({ text, beginsMessage }) => `${beginsMessage ? stamp : ''}${text}\n`).join(''),
  );
}

/** A `github.step.preview` event, unless the rules leave none of its lines. `rules` must be fresh. */
export function previewEvent(
  step: StepLabels,
  preview: Preview,
  rules: JobRules,
  join: Rules['join'],
): LogRecord | undefined {
  const labels = stepAttributes(step);
  const event: LogRecord = {
    eventName: 'github.step.preview',
    time: toNanos(preview.time),
    severity: SEVERITY.info,
    body: '',
    attributes: { ...labels, 'github.preview.line': preview.line },
  };
  const filter = new LineFilter(rules, event);
  const page = asPage(preview);
  const cursor = { ...newCursor(), line: preview.line - preview.before.length };
  const texts: string[] = [];
  for (let at = 0, record; (record = readRecord(page, at, 'nothing', cursor, join)); at = record.to) {
    const { time, severity, body, line } = record;
    // It has no uid yet, so any rule that samples it leaves it out.
    const passed = filter
      .pass({ time, severity, body, attributes: { ...labels, [LINE]: line } })
      ?.split('\n');
    // Of a record that began earlier, the new lines can be told apart only if redaction has merged none.
    if (passed && (line >= preview.line || passed.length === cursor.line - line))
      texts.push(...passed.slice(Math.max(0, preview.line - line)));
  }
  event.body = texts.join('\n');
  return texts.length > 0 && areAmong(outputsOf(rules, event), filter.outputs) ? event : undefined;
}
