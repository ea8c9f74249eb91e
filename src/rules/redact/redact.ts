import { MASK } from '../../common/job-facts.ts';

/** From a secret's first character to just past its last. */
export type Range = [start: number, end: number];

/** Adds to `found` the places of the secrets in `text`, in any order. */
export type Finder = (text: string, found: Range[]) => void;

export interface Detector {
  find: Finder;
  /** False only if it finds nothing. */
  test: (text: string) => boolean;
  /** A line in which it finds anything holds one of these. Undefined if there are none such. */
  literals: readonly string[] | undefined;
}

/** Every finder reads the original text, so that one's mask cannot hide the rest of a secret from another. */
export function redact(text: string, finders: readonly Finder[]): string {
  const found: Range[] = [];
  for (const find of finders) find(text, found);
  if (found.length === 0) return text;
  let redacted = '';
  let copied = -1;
  for (const [start, end] of found.sort(([a], [b]) => a - b)) {
    if (start > copied) redacted += text.slice(Math.max(copied, 0), start) + MASK;
    copied = Math.max(copied, end);
  }
  return redacted + text.slice(copied);
}
