// From one section's lines to its failure.
import { causeLines, identifyingLines, completionOf } from './cause.ts';
import { classify, type ClassifiedLine } from './classify.ts';
import { MAX_CAUSE_LINES, SILENT_STEP, type Failure, type Kind, type Line, type StepEnd } from './failure.ts';
import { fingerprintOf } from './fingerprint.ts';
import { kindOf } from './kind.ts';
import { isVerdict, ROLES } from './pattern.ts';
import { leadingLines, score } from './rank.ts';
import type { Section } from './sections.ts';
import { ENDING_PATTERNS } from './tools/runner.ts';

/** A runner that shuts down, or a time-out, also cancels the step, so the first of these that holds decides. */
const INTERRUPTIONS: { end: StepEnd; kind: Kind; summary: string }[] = [
  { end: 'runner-died', kind: 'runner', summary: 'The runner stopped before the step ended.' },
  { end: 'timed-out', kind: 'timeout', summary: 'The step timed out.' },
  { end: 'cancelled', kind: 'cancelled', summary: 'The operation was canceled.' },
];
/** How near the end the runner's word, or a tool's verdict, must be. */
const NEAR_END = 10;
const SHOWN_LAST_LINES = 5;

export interface Explained {
  section: Section;
  failure: Failure;
  /** Whether the lines alone show that something failed, for output that has no verdict. */
  looksFailed: boolean;
}

const asLine = ({ line, text }: Line): Line => ({ line, text });

/** For a step that was ended from outside: the runner's word, the output that came last, and any earlier cause. */
function interruption(lines: readonly ClassifiedLine[], known: StepEnd): Failure | undefined {
  const endOf = ({ pattern }: ClassifiedLine): StepEnd | undefined => pattern && ENDING_PATTERNS.get(pattern);
  // Programs say that an operation was canceled too.
  const ends = lines.slice(-NEAR_END).filter((line) => line.isAnnotation || endOf(line) !== 'cancelled');
  const found = INTERRUPTIONS.find(({ end }) => end === known || ends.some((line) => endOf(line) === end));
  if (!found) return undefined;
  const said = ends.find((line) => endOf(line) === found.end);
  const output = lines.filter((line) => line.role !== 'noise' && !endOf(line));
  const earlier = leadingLines(output.map((line, at) => ({ ...line, at }))).filter(
    ({ score }) => score >= ROLES.hint.weight,
  );
  const chosen = [...(said ? [said] : []), ...output.slice(-SHOWN_LAST_LINES).reverse(), ...earlier];
  const cause = [...new Map(chosen.map((line) => [line.line, asLine(line)])).values()].slice(
    0,
    MAX_CAUSE_LINES,
  );
  const { kind, summary } = found;
  return {
    cause,
    summary: said?.text ?? summary,
    kind,
    fingerprint: fingerprintOf([summary]),
    onlyReports: false,
  };
}

function looksFailed(lines: readonly ClassifiedLine[], best: ClassifiedLine): boolean {
  const lastSuccess = lines.findLastIndex(({ role }) => role === 'success');
  if (best.role === 'failedTest' && best.score > ROLES.fault.weight) return true;
  if (lines.slice(lastSuccess + 1).some((line) => isVerdict(line) && line.distance < NEAR_END)) return true;
  return best.at > lastSuccess && best.role !== 'hint' && best.score > ROLES.hint.weight;
}

export function explainSection(section: Section, end: StepEnd): Explained {
  const lines = score(classify(section.lines.lines()));
  const interrupted = interruption(lines, end);
  if (interrupted) return { section, failure: interrupted, looksFailed: true };

  const peers = leadingLines(lines);
  const [lead] = peers;
  if (!lead) {
    const fingerprint = fingerprintOf([SILENT_STEP]);
    const failure: Failure = {
      cause: [],
      summary: SILENT_STEP,
      kind: 'other',
      fingerprint,
      onlyReports: true,
    };
    return { section, failure, looksFailed: false };
  }
  const { weight } = ROLES[lead.role];
  const cause = causeLines(lines, peers).map(asLine);
  // Where a step says little, its command is the best that there is.
  if (section.title && weight <= ROLES.output.weight) cause.splice(MAX_CAUSE_LINES - 1, 1, section.title);
  const failure: Failure = {
    cause,
    summary: lead.text,
    kind: kindOf(lead, completionOf(lines, lead), lines),
    fingerprint: fingerprintOf(identifyingLines(lines, peers).map(({ message }) => message)),
    onlyReports: section.isScript ? !section.runsCommands : weight <= ROLES.status.weight,
  };
  return { section, failure, looksFailed: looksFailed(lines, peers.at(-1)!) };
}
