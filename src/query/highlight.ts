import { foldCase, leavesOf, type Query } from './ast.ts';

export interface Run {
  text: string;
  matched: boolean;
}

const MAX_RUNS = 400;

/** The texts that a query looks for in a body, case-folded. */
export function needlesOf(query: Query): string[] {
  return leavesOf(query).flatMap(({ leaf, negated }) =>
    leaf.kind === 'text' && !negated ? leaf.pattern.filter(Boolean) : [],
  );
}

/** Cuts text into runs that are, and are not, part of a match. */
export function highlight(text: string, needles: string[]): Run[] {
  if (needles.length === 0) return [{ text, matched: false }];
  // İ is the one letter that grows when folded, which would shift every place after it.
  const folded = foldCase(text.replaceAll('İ', 'i'));
  const marks = new Uint8Array(text.length);
  for (const needle of needles.map((each) => each.replaceAll('i\u0307', 'i'))) {
    for (let at = folded.indexOf(needle); at >= 0; at = folded.indexOf(needle, at + needle.length)) {
      marks.fill(1, at, at + needle.length);
    }
  }
  const runs: Run[] = [];
  for (let start = 0; start < text.length;) {
    const matched = marks[start] === 1 && runs.length < MAX_RUNS;
    const change = runs.length < MAX_RUNS ? marks.indexOf(matched ? 0 : 1, start) : -1;
    const end = change < 0 ? text.length : change;
    runs.push({ text: text.slice(start, end), matched });
    start = end;
  }
  return runs;
}
