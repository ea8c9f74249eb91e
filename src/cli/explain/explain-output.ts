// Prints a failure, for people or as JSON. A log's text never reaches the terminal as it is.
import { printableJson } from '../../common/text.ts';
import type { Paint } from '../shared/colour.ts';
import type { LogFailure } from './explain-input.ts';

export function failureAsJson(failure: LogFailure | undefined): string {
  if (!failure) return printableJson({ cause: [] });
  const { cause, kind, fingerprint, job, step } = failure;
  return printableJson({ cause, kind, fingerprint, job, step });
}

export function factsAsText(facts: Record<string, string | undefined>, paint: Paint): string {
  return Object.entries(facts)
    .flatMap(([name, value]) => (value ? paint('dim', name.padEnd(13)) + paint(undefined, value) : []))
    .join('\n');
}

export function failureAsText(failure: LogFailure | undefined, paint: Paint): string {
  if (!failure) return 'This log shows no failure.';
  const { cause, summary, kind, fingerprint, job, step } = failure;
  const inOrder = cause.toSorted((one, other) => one.line - other.line);
  const width = String(inOrder.at(-1)?.line).length;
  const excerpt = inOrder.map(({ line, text }) => {
    const mark = line === cause[0]!.line ? '>' : ' ';
    return `${mark} ${paint('dim', String(line).padStart(width))}  ${paint(undefined, text)}`;
  });
  const facts = factsAsText({ Job: job, Step: step, Kind: kind, Fingerprint: fingerprint }, paint);
  return [paint('red', summary), excerpt.join('\n'), facts].filter(Boolean).join('\n\n');
}
