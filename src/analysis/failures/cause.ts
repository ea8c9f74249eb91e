// From a step's kept lines to its failure.
import { classify, type ClassifiedLine } from './classify.ts';
import type { Failure, Kind, StepEnd } from './failure.ts';
import { fingerprintOf } from './fingerprint.ts';
import type { KeptLine } from './kept-lines.ts';
import { kindOf } from './kind.ts';
import { normalForm } from './normal-form.ts';
import { ROLES } from './pattern.ts';
import { leadingLines, score } from './rank.ts';
import { ENDING_PATTERNS } from './tools/runner.ts';

const MAX_CAUSE_LINES = 10;
const MAX_LINES_OF_A_PATTERN = 3;
const MAX_COMPARED_TESTS = 200;
/** How far `before` and `after` look. */
const REACH = 30;
/** Lines below this score are left out even if there is room. */
const MIN_SCORE = 24;

const ENDS: Record<Exclude<StepEnd, 'failed'>, { kind: Kind; summary: string }> = {
  'timed-out': { kind: 'timeout', summary: 'The step timed out.' },
  cancelled: { kind: 'cancelled', summary: 'The operation was canceled.' },
  'runner-died': { kind: 'runner', summary: 'The runner stopped before the step ended.' },
};
const EXIT_CODE = /^Process completed with exit code/;
const LIST_ITEM = /^[-*•] /;

const says = (line: ClassifiedLine | undefined): line is ClassifiedLine =>
  line !== undefined && ROLES[line.role].weight > ROLES.status.weight;
const leavesOpen = ({ message }: ClassifiedLine): boolean =>
  message.endsWith(':') || /^\W*\w+\W+\w+$/.test(message);

function nearest(
  lines: readonly ClassifiedLine[],
  from: ClassifiedLine,
  step: 1 | -1,
  wanted: RegExp,
): ClassifiedLine | undefined {
  for (let at = from.at + step; lines[at] && Math.abs(at - from.at) <= REACH; at += step) {
    const line = lines[at]!;
    if (step === 1 && line.pattern === from.pattern && line.role === from.role) return undefined;
    if (wanted.test(line.message)) return line;
  }
  return undefined;
}

/** The lines that complete a line's message: its file, its assertion, what follows its colon. */
function completionOf(lines: readonly ClassifiedLine[], lead: ClassifiedLine): ClassifiedLine[] {
  const { before, after } = lead.pattern ?? {};
  const next = lines[lead.at + 1];
  const isContinued =
    lead.message.endsWith(':') || (lead.role === 'failedTest' && next && next.indent > lead.indent);
  let reason = after ? nearest(lines, lead, 1, after) : isContinued && says(next) ? next : undefined;
  // Tools print lists in any order.
  if (reason && LIST_ITEM.test(reason.message))
    for (let at = reason.at + 1; LIST_ITEM.test(lines[at]?.message ?? ''); at++)
      if (lines[at]!.message < reason.message) reason = lines[at]!;
  const more = reason && leavesOpen(reason) ? lines[reason.at + 1] : undefined;
  return [before && nearest(lines, lead, -1, before), reason, says(more) ? more : undefined].filter(
    (line) => line !== undefined,
  );
}

function identifyingLines(
  lines: readonly ClassifiedLine[],
  peers: readonly ClassifiedLine[],
): ClassifiedLine[] {
  let lead = peers[0]!;
  // Tests run in any order, so the first by name stands for them all.
  if (lead.role === 'failedTest' || lead.role === 'testMention') {
    const named = peers
      .slice(0, MAX_COMPARED_TESTS)
      .map((line) => ({ line, name: normalForm(line.message) }));
    lead = named.reduce((least, one) => (one.name < least.name ? one : least)).line;
  }
  // A line that only happens to be last is no more telling than the exit code.
  const exit =
    ROLES[lead.role].weight < ROLES.hint.weight && lines.findLast(({ message }) => EXIT_CODE.test(message));
  return [lead, ...completionOf(lines, lead), ...(exit && exit !== lead ? [exit] : [])];
}

/** The lead and what explains it, then the next of its list, then the best of the rest. */
function causeLines(lines: readonly ClassifiedLine[], peers: readonly ClassifiedLine[]): ClassifiedLine[] {
  const lead = peers[0]!;
  const chosen = new Map<string, ClassifiedLine>();
  const take = (line: ClassifiedLine | undefined): void => {
    if (!line || chosen.size >= MAX_CAUSE_LINES) return;
    const taken = [...chosen.values()];
    const alike = line.pattern ? taken.filter(({ pattern }) => pattern === line.pattern).length : 0;
    if (alike >= MAX_LINES_OF_A_PATTERN || taken.some((other) => other.line === line.line)) return;
    if (!chosen.has(line.message)) chosen.set(line.message, line);
  };
  const completion = completionOf(lines, lead);
  [lead, ...completion].forEach(take);
  const details = lines.slice(lead.at + 1, lead.at + 6);
  const end = details.findIndex(({ indent }) => indent <= lead.indent);
  details
    .slice(0, end < 0 ? undefined : end)
    .filter(says)
    .slice(0, 2)
    .forEach(take);
  peers.slice(1, MAX_LINES_OF_A_PATTERN).forEach(take);

  const rest = lines.filter((line) => line.score >= MIN_SCORE).sort((one, other) => other.score - one.score);
  // The first line of each other pattern goes before the second of any.
  const patterns = new Set([lead.pattern]);
  for (const line of rest) {
    if (patterns.has(line.pattern) || line.score < ROLES.wrapper.weight) continue;
    patterns.add(line.pattern);
    take(
      MAX_GAP_IS_WIDE.has(line.role)
        ? lines.find(({ pattern, role }) => pattern === line.pattern && role === line.role)
        : line,
    );
  }
  const isWeak = lead.score < ROLES.fault.weight;
  for (const line of rest) if (isWeak || line.role !== 'output') take(line);
  if (isWeak) take(lines.findLast(({ message }) => EXIT_CODE.test(message)));
  return [...chosen.values()];
}
const MAX_GAP_IS_WIDE = new Set(['failedTest', 'testMention', 'cause']);

/** The runner's own word for how the step ended, and the output that came last. */
function interrupted(lines: readonly ClassifiedLine[], end: Exclude<StepEnd, 'failed'>): Failure {
  const { kind, summary } = ENDS[end];
  const said = lines.findLast(({ pattern }) => pattern && ENDING_PATTERNS.get(pattern) === end);
  const last = lines.filter(
    ({ role, pattern }) => role !== 'noise' && !(pattern && ENDING_PATTERNS.has(pattern)),
  );
  const cause = [...(said ? [said] : []), ...last.slice(-5).reverse()].map(({ line, text }) => ({
    line,
    text,
  }));
  return {
    cause,
    summary: said?.text ?? summary,
    kind,
    fingerprint: fingerprintOf([summary]),
    onlyReports: false,
  };
}

/** A runner that shuts down, or a time-out, also cancels the step. */
function endOf(lines: readonly ClassifiedLine[], known: StepEnd): StepEnd {
  const said = lines.slice(-REACH).map(({ pattern, isAnnotation }) => {
    const end = pattern && ENDING_PATTERNS.get(pattern);
    return end === 'cancelled' && !isAnnotation ? undefined : end;
  });
  return (
    (['runner-died', 'timed-out', 'cancelled'] as const).find((end) => end === known || said.includes(end)) ??
    'failed'
  );
}

export interface Explained {
  failure: Failure;
  /** Whether the lines alone show that something failed, for output that has no verdict. */
  looksFailed: boolean;
}

export function explainLines(kept: readonly KeptLine[], known: StepEnd): Explained {
  const lines = score(classify(kept));
  const end = endOf(lines, known);
  if (end !== 'failed') return { failure: interrupted(lines, end), looksFailed: true };
  const peers = leadingLines(lines);
  const lead = peers[0];
  if (!lead) {
    const summary = 'The step failed, and printed nothing.';
    const failure: Failure = {
      cause: [],
      summary,
      kind: 'other',
      fingerprint: fingerprintOf([summary]),
      onlyReports: true,
    };
    return { failure, looksFailed: false };
  }
  const cause = causeLines(lines, peers);
  const failure: Failure = {
    cause: cause.map(({ line, text }) => ({ line, text })),
    summary: lead.text,
    kind: kindOf(lead, completionOf(lines, lead), lines),
    fingerprint: fingerprintOf(identifyingLines(lines, peers).map(({ message }) => message)),
    onlyReports: ROLES[lead.role].weight <= ROLES.output.weight,
  };
  return { failure, looksFailed: looksFailed(lines, peers.at(-1)!) };
}

function looksFailed(lines: readonly ClassifiedLine[], best: ClassifiedLine): boolean {
  const lastSuccess = lines.findLastIndex(({ role }) => role === 'success');
  const hasVerdict = lines
    .slice(lastSuccess + 1)
    .some(
      ({ role, pattern, distance }) =>
        (role === 'wrapper' || role === 'status') && distance < REACH && pattern,
    );
  if (hasVerdict || best.role === 'failedTest') return true;
  return best.at > lastSuccess && best.score > ROLES.hint.weight;
}
