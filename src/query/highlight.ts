import { foldCase, leavesOf, type Query, type Regex } from './ast.ts';

export interface Run {
  text: string;
  matched: boolean;
}

const MAX_RUNS = 400;

/** A case-folded text, or an expression. */
export type Needle = string | Regex;

/** A viewer may show a marker such as `##[error]` apart from its line, or not at all. */
function apartFromMarker(text: string): string[] {
  return /^(##\[\w+\])(.+)/s.exec(text)?.slice(1) ?? [text];
}

/** What a query looks for in a body. */
export function needlesOf(query: Query): Needle[] {
  return leavesOf(query).flatMap(({ leaf, negated }): Needle[] => {
    if (negated) return [];
    if (leaf.kind === 'regex') return [leaf.regex];
    return leaf.kind === 'text' ? leaf.pattern.filter(Boolean).flatMap(apartFromMarker) : [];
  });
}

/** Where the first match starts, or -1. */
export function firstMatch(text: string, needles: Needle[]): number {
  const [first, second] = highlight(text, needles);
  return first?.matched ? 0 : second ? first!.text.length : -1;
}

/** Cuts text into runs that are, and are not, part of a match. */
export function highlight(text: string, needles: Needle[]): Run[] {
  if (needles.length === 0) return [{ text, matched: false }];
  // İ is the one letter that grows when folded, which would shift every place after it.
  const folded = foldCase(text.replaceAll('İ', 'i'));
  const marks = new Uint8Array(text.length);
  for (const each of needles) {
    if (typeof each !== 'string') {
      for (const [start, end] of each.find(text)) marks.fill(1, start, end);
      continue;
    }
    const needle = each.replaceAll('i\u0307', 'i');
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
