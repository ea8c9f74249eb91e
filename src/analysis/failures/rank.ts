// Scores classified lines, and finds the one that leads the cause.
import type { ClassifiedLine } from './classify.ts';
import type { Kind } from './failure.ts';
import { INDENTED_DISTANCE } from './kept-lines.ts';
import { isVerdict, ROLES, type Role } from './pattern.ts';

const ANNOTATION_BONUS = 6;
/** A later verdict names the line's kind, as "There were failing tests" does. */
const CONFIRMED_KIND_BONUS = 10;
const BLAMED_WARNING_BONUS = 28;
/** Some work ended well after the line. Other tests pass after a failed one all the time, so tests are spared. */
const SURVIVED_PENALTY = 10;
/** A failed test was retried, or was another test's input, if work ended well and no verdict on tests follows. */
const UNCONFIRMED_TEST_PENALTY = 40;
/** Scripts print logs and clean up after a tool has said that it failed. Such output counts for this much. */
const AFTERMATH_SHARE = 0.15;
const AFTERMATH_DISTANCE = 8;

/** How much output can lie between two lines of one list of errors. */
const MAX_GAP: Partial<Record<Role, number>> = {
  failedTest: Infinity,
  testMention: Infinity,
  cause: 24,
  fault: 2,
  error: 2,
  hint: 1,
  warning: 1,
};
const CHAINED_EXCEPTION = /^(?:During handling of the above|The above exception was)/;

export function score(lines: ClassifiedLine[]): ClassifiedLine[] {
  const confirmed = new Set<Kind>();
  let distance = 0;
  let verdictDistance = -Infinity;
  let isSurvived = false;
  let areWarningsBlamed = false;
  for (let at = lines.length - 1; at >= 0; at--) {
    const line = lines[at]!;
    const { role, pattern, isAnnotation, indent, skipped } = line;
    const { weight, decay, distance: own } = ROLES[role];
    const viaVerdict = AFTERMATH_DISTANCE + distance - verdictDistance + AFTERMATH_SHARE * distance;
    line.distance = distance;
    line.score = weight && weight - decay * Math.log2(1 + Math.min(distance, viaVerdict) / 4);
    if (weight >= ROLES.hint.weight) {
      if (isAnnotation && role !== 'failedTest') line.score += ANNOTATION_BONUS;
      if (pattern && confirmed.has(pattern.kind)) line.score += CONFIRMED_KIND_BONUS;
      if (isSurvived && pattern?.kind !== 'test') line.score -= SURVIVED_PENALTY;
      else if (isSurvived && !confirmed.has('test')) line.score -= UNCONFIRMED_TEST_PENALTY;
    }
    if (role === 'warning' && areWarningsBlamed) line.score += BLAMED_WARNING_BONUS;
    isSurvived ||= role === 'success';
    areWarningsBlamed ||= pattern?.blamesWarnings === true;
    if (role === 'success') verdictDistance = -Infinity;
    if (pattern && isVerdict(line)) {
      verdictDistance = distance;
      if (pattern.kind !== 'other') confirmed.add(pattern.kind);
    }
    distance +=
      skipped + (indent > 1 && role !== 'success' && role !== 'progress' ? own * INDENTED_DISTANCE : own);
  }
  return lines;
}

function isPeer(line: ClassifiedLine, best: ClassifiedLine): boolean {
  if (best.role === 'error') return line.role === 'error' || line.role === 'fault';
  if (best.role === 'hint' || best.role === 'warning') return line.role === best.role;
  return line.role === best.role && line.pattern === best.pattern;
}

/**
 * The list of errors that the best line belongs to, in the log's order. The first of a list leads, since later errors
 * often follow from it.
 */
export function leadingLines(lines: readonly ClassifiedLine[]): ClassifiedLine[] {
  let best = lines[0];
  for (const line of lines) if (line.score >= best!.score) best = line;
  if (!best) return [];
  const gap = MAX_GAP[best.role];
  if (gap === undefined) return [best];
  const peers = [best];
  for (let at = best.at - 1; at >= 0; at--) {
    const line = lines[at]!;
    if (line.distance - peers.at(-1)!.distance > gap) break;
    if (gap !== Infinity && CHAINED_EXCEPTION.test(line.message)) break;
    // A test with failed subtests just below it says less than they do.
    const isParent =
      best.role === 'failedTest' && peers.at(-1)!.at === at + 1 && peers.at(-1)!.indent > line.indent;
    if (isPeer(line, best) && !isParent) peers.push(line);
  }
  return peers.reverse();
}
