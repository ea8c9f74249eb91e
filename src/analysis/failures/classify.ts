// Gives each line of a step its role: from the tools' tables, or else from general evidence.
import { SEVERITY } from '../../common/record.ts';
import { severityOf } from '../severity/severity.ts';
import type { KeptLine } from './kept-lines.ts';
import { PatternIndex } from './pattern-index.ts';
import { ROLES, type Pattern, type Role } from './pattern.ts';
import { unwrap, type Unwrapped } from './prefixes.ts';
import { PATTERNS } from './tools/index.ts';

/** Only so much of a line is matched, which bounds the cost of every pattern. */
const MAX_MATCHED = 400;
const MAX_CLEARED = 50;

export interface ClassifiedLine extends Unwrapped {
  line: number;
  /** How much output just above it was not kept. */
  skipped: number;
  role: Role;
  pattern?: Pattern;
  /** An action or a problem matcher gave it to the runner as an error. */
  isAnnotation: boolean;
  /** Its place among the classified lines. */
  at: number;
  /** How much output follows it, and its score. Ranking sets both. */
  distance: number;
  score: number;
}

/** The line below it is source code. */
const PYTHON_FRAME = /^File "[^"]*", line \d/;
const LETTER = /[A-Za-z\u00c0-\u1fff\u3040-\ud7ff]/;
const COMPLAINT =
  /\b(?:errors?|fail(?:s|ed|ure|ing)?|fatal|cannot|can't|could ?n[o']t|unable to|not (?:found|allowed|supported|permitted|set|defined|installed|available|valid|match|formatted|up.to.date)|(?:does|did|do|is|are|was|has) ?n[o']t|no such|missing|invalid|illegal|unknown|(?:un)?expected|below (?:the )?(?:threshold|minimum)|unsupported|unrecogni[sz]ed|undefined|incorrect(?:ly)?|incompatible|denied|refused|rejected|forbidden|mismatch|conflicts?|must|exceed(?:s|ed)|too (?:many|long|large|low|big)|out.of.(?:date|sync)|outdated|unhealthy|broken|violations?|timed out|timeout (?:after|while|waiting|reached|expired)|aborting|please (?:run|fix|update|add|commit)|(?:is|are) required|differ)\b(?![-_/.=]\w)|错误|失败|エラー|失敗|오류|실패|ошибка|\b(?:fehler|erreur)\b/i;

/** A line with no other words says that something failed, and nothing of what or why. */
const VAGUE_WORDS = new Set(
  `a abort aborted aborting above all an and are at been below build builds but check checks ci code command compilation
  compile complete completed critical detail details detected did due during encountered err error errored errors
  exception execution exit exited exiting fail failed failing fails failure failures fatal finished fix following for
  found from had has have in info information is issue issues it job jobs least log logs more ms non not npm occurred of
  on one or output please previous problem problems process result results return returned run running s script see
  several some something stage status step steps stopping succeed successful successfully suite summary task tasks test
  tests the them there this to too total try unsuccessful unsuccessfully warning warnings was went were with wrong
  out aggregateerror zero retries many again passed skipped success ignored pending count cases
  scenario scenarios specs suites assertions examples file files unhandled unexpected unknown invalid terminated`.split(
    /\s+/,
  ),
);

function isVague(message: string): boolean {
  return (message.toLowerCase().match(/[a-z]+|[\u00c0-\u1fff\u3040-\ud7ff]/g) ?? []).every((word) =>
    VAGUE_WORDS.has(word),
  );
}

function generalRole(line: ClassifiedLine, text: string, message: string): Role {
  if (!LETTER.test(message)) return 'noise';
  const severity = severityOf(text);
  if (line.isAnnotation || line.isTaggedError || severity === SEVERITY.error) return 'error';
  if (severity === SEVERITY.warn) return 'warning';
  return COMPLAINT.test(message) ? 'hint' : 'output';
}

/** Tells whether a line lies in the part of the output that an entry's `within` and `until` bound. */
function partFinder(lines: readonly ClassifiedLine[]): (pattern: Pattern, at: number) => boolean {
  const searches = new Map<Pattern, { next: number; isInside: boolean }>();
  return (pattern, at) => {
    const search = searches.get(pattern) ?? { next: 0, isInside: false };
    searches.set(pattern, search);
    for (; search.next < at; search.next++) {
      const bound = search.isInside ? pattern.until : pattern.within;
      if (bound?.test(lines[search.next]!.message.slice(0, MAX_MATCHED))) search.isInside = !search.isInside;
    }
    return search.isInside;
  };
}

function clearFailures(lines: readonly ClassifiedLine[], passed: ClassifiedLine): void {
  const { match } = passed.pattern!;
  const name = (match.exec(passed.message) ?? match.exec(passed.text))?.[1];
  if (!name) return;
  for (const line of lines.slice(0, passed.at)) {
    const at = line.pattern?.kind === 'test' ? line.message.indexOf(name) : -1;
    if (at >= 0 && !/^(?:\w| [a-z])/.test(line.message.slice(at + name.length))) line.role = 'warning';
  }
}

let index: PatternIndex | undefined;

/** Blank lines are left out. */
export function classify(kept: readonly KeptLine[]): ClassifiedLine[] {
  index ??= new PatternIndex(PATTERNS);
  const lines: ClassifiedLine[] = [];
  for (const { line, text: raw, skipped } of kept) {
    const { text, message, indent, isTaggedError } = unwrap(raw);
    if (!message) continue;
    const isAnnotation = raw.startsWith('##[error]') || raw.startsWith('::error');
    const role = raw.startsWith('##[warning]') ? 'warning' : 'output';
    lines.push({
      line,
      text,
      message,
      indent,
      isTaggedError,
      skipped,
      isAnnotation,
      role,
      pattern: undefined,
      distance: 0,
      score: 0,
      at: lines.length,
    });
  }

  const isWithin = partFinder(lines);
  let heading: Pattern | undefined;
  for (const line of lines) {
    const text = line.text.slice(0, MAX_MATCHED);
    const message = line.message.slice(0, MAX_MATCHED);
    const pattern = index.find(
      text,
      (entry) =>
        (entry.match.test(message) || (text !== message && entry.match.test(text))) &&
        (!entry.within || isWithin(entry, line.at)) &&
        (!entry.above || entry.above.test(lines[line.at + 1]?.message ?? '')),
    );
    const isSource =
      !pattern &&
      PYTHON_FRAME.test(lines[line.at - 1]?.message ?? '') &&
      line.indent > lines[line.at - 1]!.indent;
    const role = isSource
      ? 'noise'
      : pattern?.below
        ? 'status'
        : (pattern?.role ?? generalRole(line, text, message));
    line.pattern = pattern;
    // What the runner shows as a warning is no more than one.
    if (line.role !== 'warning' || ROLES[role].weight === 0) line.role = role;
    if (
      (line.role === 'error' || line.role === 'hint') &&
      (pattern?.kind ?? 'other') === 'other' &&
      isVague(message)
    )
      line.role = 'status';

    if (heading && line.role !== 'noise') {
      const isGeneral = !pattern || ['error', 'hint', 'fault', 'cause'].includes(pattern.role);
      if (isGeneral && line.role !== 'status') Object.assign(line, { role: heading.role, pattern: heading });
      heading = undefined;
    }
    if (pattern?.below) heading = pattern;
  }
  for (const line of lines.filter(({ pattern }) => pattern?.clears).slice(0, MAX_CLEARED))
    clearFailures(lines, line);
  return lines;
}
