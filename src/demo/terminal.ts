import { styleText } from 'node:util';
import { type LogRecord, SEVERITY } from '../common/record.ts';
import { printable } from '../common/text.ts';
import { decodeLogs } from '../otlp/decode.ts';
import { severityText } from '../otlp/encode.ts';
import type { Transport } from '../export/transport/transport.ts';

type Style = Parameters<typeof styleText>[0];

const STEP_WIDTH = 24;

/** An output that shows each record as a line, with its labels in front. */
export function terminalTransport(inColour: boolean): Transport {
  const paint = (style: Style | undefined, text: string): string =>
    inColour && style ? styleText(style, text, { validateStream: false }) : text;

  function linesOf(job: string, { time, severity, body, attributes, eventName }: LogRecord): string[] {
    const clock = new Date(Number(time / 1_000_000n)).toISOString().slice(11, 23);
    const step = printable(String(attributes['github.step.name'] ?? ''))
      .padEnd(STEP_WIDTH)
      .slice(0, STEP_WIDTH);
    const style =
      severity >= SEVERITY.error
        ? 'red'
        : severity >= SEVERITY.warn
          ? 'yellow'
          : eventName
            ? 'green'
            : undefined;
    const labels = `${paint('dim', clock)} ${paint('cyan', job)} ${paint('magenta', step)}`;
    return body
      .split('\n')
      .map((text) => `${labels} ${paint(style, `${severityText(severity).padEnd(5)} ${printable(text)}`)}\n`);
  }

  let isClosed = false;
  process.stdout.on('error', () => (isClosed = true));
  return {
    target: 'the terminal',
    ordered: true,
    send(_signal, request) {
      const lines = decodeLogs(request).flatMap(({ resource, records }) => {
        const job = printable(
          `${resource['github.repository']} #${resource['github.run.number']} ${resource['cicd.pipeline.task.name']}`,
        );
        return records.flatMap((record) => linesOf(job, record));
      });
      if (!isClosed) process.stdout.write(lines.join(''));
      return Promise.resolve({ kind: 'delivered', reason: 'The records were shown.' });
    },
    close() {},
  };
}
