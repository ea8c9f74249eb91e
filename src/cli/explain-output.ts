// Prints a failure, for people or as JSON. A log's text never reaches the terminal as it is.
import { printable, printableJson } from '../common/text.ts';
import type { LogFailure } from './explain-input.ts';

export function failureAsJson(failure: LogFailure | undefined): string {
  if (!failure) return printableJson({ cause: [] });
  const { cause, kind, fingerprint, job, step } = failure;
  return printableJson({ cause, kind, fingerprint, job, step });
}

export function failureAsText(failure: LogFailure | undefined, hasColour: boolean): string {
  if (!failure) return 'This log shows no failure.';
  const paint = (code: string, text: string): string => (hasColour ? `\x1b[${code}m${text}\x1b[0m` : text);
  const { cause, summary, kind, fingerprint, job, step } = failure;
  const inOrder = cause.toSorted((one, other) => one.line - other.line);
  const width = String(inOrder.at(-1)?.line).length;
  const excerpt = inOrder.map(({ line, text }) => {
    const mark = line === cause[0]!.line ? '>' : ' ';
    return `${mark} ${paint('2', String(line).padStart(width))}  ${printable(text)}`;
  });
  const facts = Object.entries({ Job: job, Step: step, Kind: kind, Fingerprint: fingerprint }).flatMap(
    ([name, value]) => (value ? `${paint('2', name.padEnd(13))}${printable(value)}` : []),
  );
  return [paint('1;31', printable(summary)), excerpt.join('\n'), facts.join('\n')]
    .filter(Boolean)
    .join('\n\n');
}
