// Chooses the lines that are shown, and those that the fingerprint is made of.
import type { ClassifiedLine } from './classify.ts';
import { MAX_CAUSE_LINES } from './failure.ts';
import { normalForm } from './normal-form.ts';
import { ROLES } from './pattern.ts';

const MAX_LINES_OF_A_PATTERN = 3;
const MAX_DETAILS = 2;
const MAX_COMPARED_TESTS = 200;
/** How many lines `before` and `after` look through. */
const REACH = 40;
/** A line that scores less is left out even if there is room. A lead that leaves little doubt asks for more. */
const MIN_SCORE = 15;
const MIN_SCORE_BESIDE_SURE_LEAD = 36;

/** With more output than this after the lead, the step's last words are shown too. */
const FAR_FROM_END = 20;

const EXIT_CODE = /^Process completed with exit code/;
const LIST_ITEM = /^[-*•] /;

type Lines = readonly ClassifiedLine[];

const says = (line: ClassifiedLine | undefined): line is ClassifiedLine =>
  line !== undefined && ROLES[line.role].weight > ROLES.status.weight;
/** Such as `Expected`, or a line that ends in a colon. */
const leavesOpen = ({ message }: ClassifiedLine): boolean =>
  message.endsWith(':') || /^\S+(?: \S+)?$/.test(message);
const exitLine = (lines: Lines): ClassifiedLine | undefined =>
  lines.findLast(({ message }) => EXIT_CODE.test(message));

function nearest(
  lines: Lines,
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
export function completionOf(lines: Lines, lead: ClassifiedLine): ClassifiedLine[] {
  const { before, after } = lead.pattern ?? {};
  const next = lines[lead.at + 1];
  const goesOn =
    says(next) && (lead.message.endsWith(':') || (lead.role === 'failedTest' && next.indent > lead.indent));
  let reason = after ? nearest(lines, lead, 1, after) : goesOn ? next : undefined;
  const more = reason && leavesOpen(reason) ? lines[reason.at + 1] : undefined;
  const place = before && nearest(lines, lead, -1, before);
  if (!reason || !LIST_ITEM.test(reason.message))
    return [place, reason, says(more) ? more : undefined].filter((line) => line !== undefined);
  // Tools print lists in any order.
  for (let at = reason.at + 1; LIST_ITEM.test(lines[at]?.message ?? ''); at++)
    if (lines[at]!.message < reason.message) reason = lines[at]!;
  return place ? [place, reason] : [reason];
}

/** The lines that tell this failure from another. */
export function identifyingLines(lines: Lines, peers: Lines): ClassifiedLine[] {
  let lead = peers[0]!;
  // Tests run in any order, so the first by name stands for them all.
  if (lead.role === 'failedTest' || lead.role === 'testMention') {
    const named = peers
      .slice(0, MAX_COMPARED_TESTS)
      .map((line) => ({ line, name: normalForm(line.message) }));
    lead = named.reduce((least, one) => (one.name < least.name ? one : least)).line;
  }
  // A line that only happens to be last is no more telling than the exit code.
  const exit = ROLES[lead.role].weight < ROLES.hint.weight && exitLine(lines);
  return [lead, ...completionOf(lines, lead), ...(exit && exit !== lead ? [exit] : [])];
}

/** What is indented below a line. */
function detailsOf(lines: Lines, lead: ClassifiedLine): ClassifiedLine[] {
  const below = lines.slice(lead.at + 1, lead.at + 6);
  const end = below.findIndex(({ indent }) => indent <= lead.indent);
  return (end < 0 ? below : below.slice(0, end)).filter(says);
}

/** The lead and what explains it, then the next of its list, then the best of the rest. */
export function causeLines(lines: Lines, peers: Lines): ClassifiedLine[] {
  const lead = peers[0]!;
  const chosen: ClassifiedLine[] = [];
  const take = (line: ClassifiedLine | undefined): void => {
    if (!line || chosen.length >= MAX_CAUSE_LINES) return;
    if (chosen.some((other) => other.line === line.line || other.message === line.message)) return;
    const alike = line.pattern ? chosen.filter(({ pattern }) => pattern === line.pattern).length : 0;
    if (alike < MAX_LINES_OF_A_PATTERN) chosen.push(line);
  };
  const completion = completionOf(lines, lead);
  const details = detailsOf(lines, lead).filter((line) => !completion.includes(line));
  [lead, ...completion, ...details.slice(0, MAX_DETAILS), ...peers.slice(1, MAX_LINES_OF_A_PATTERN)].forEach(
    take,
  );

  const isSure = peers.at(-1)!.score > ROLES.fault.weight;
  const rest = lines
    .filter(({ score, role }) =>
      isSure ? score >= MIN_SCORE_BESIDE_SURE_LEAD && role !== 'warning' : score >= MIN_SCORE,
    )
    .sort((one, other) => other.score - one.score);
  // One line of each other pattern goes before a second of any. Of tests and compilers' errors it is the first.
  const seen = new Set([lead.pattern]);
  for (const line of rest) {
    if (seen.has(line.pattern) || line.score < ROLES.wrapper.weight) continue;
    seen.add(line.pattern);
    const isListed = ROLES[line.role].weight > ROLES.fault.weight;
    take(isListed ? lines.find(({ pattern, role }) => pattern === line.pattern && role === line.role) : line);
  }
  if (peers.at(-1)!.distance > FAR_FROM_END && lead.pattern?.kind !== 'test') take(lines.findLast(says));
  rest.forEach(take);
  if (!isSure) take(exitLine(lines));
  return chosen;
}
