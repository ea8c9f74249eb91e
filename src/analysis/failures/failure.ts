// A failure, and what records say of it. This file loads none of the tools' patterns.

/** The values of `error.type`. */
export const KINDS = [
  'test',
  'compile',
  'lint',
  'dependency',
  'configuration',
  'network',
  'credentials',
  'resource',
  'crash',
  'timeout',
  'cancelled',
  'runner',
  'other',
] as const;
export type Kind = (typeof KINDS)[number];

/** How a step ended, as far as the caller knows. Its own lines can show a time-out or a shutdown too. */
export type StepEnd = 'failed' | 'timed-out' | 'cancelled' | 'runner-died';

export interface Line {
  line: number;
  text: string;
}

/** Plain data, so that it can be kept as JSON. */
export interface Failure {
  /** Up to ten lines, best first. It is empty only if the step printed nothing. */
  cause: Line[];
  /** The cause's first line, or a sentence of ours where no line tells how the step ended. */
  summary: string;
  kind: Kind;
  fingerprint: string;
  /** The step did no work of its own, and only passed on word that something else had failed. */
  onlyReports: boolean;
}

/** A caller that must bound its time gives only so many of a step's last bytes. */
export const MAX_STEP_BYTES = 8 * 1024 * 1024;

export const MAX_CAUSE_LINES = 10;
export const SILENT_STEP = 'The step failed, and printed nothing.';

/** Whether a summary is no more than an exit code. Unrelated failures then share a fingerprint. */
export function isBare(summary: string): boolean {
  return (
    summary === SILENT_STEP ||
    /^(?:Error: )?(?:Process completed|Docker \w+ failed|The process '.*' failed) with exit code/.test(
      summary,
    )
  );
}

const MAX_SUMMARY_CHARACTERS = 300;
const MAX_EXCERPT_BYTES = 2048;

/** Cuts text to so many UTF-16 units, an ellipsis included, and never inside a character. */
export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

function excerptOf(cause: readonly Line[]): string {
  const inOrder = cause.toSorted((one, other) => one.line - other.line);
  // The longest lines give way first, so that every line is there.
  for (let length = MAX_EXCERPT_BYTES; ; length = Math.floor(length * 0.9)) {
    const excerpt = inOrder.map(({ text }) => shorten(text, length)).join('\n');
    if (Buffer.byteLength(excerpt) <= MAX_EXCERPT_BYTES) return excerpt;
  }
}

/** The attributes of a `finished` event and of its span. */
export function failureAttributes({
  cause,
  summary,
  kind,
  fingerprint,
}: Failure): Record<string, string | number> {
  return {
    'github.failure.summary': shorten(summary, MAX_SUMMARY_CHARACTERS),
    ...(cause[0] && { 'github.failure.excerpt': excerptOf(cause), 'github.failure.line': cause[0].line }),
    'github.failure.fingerprint': fingerprint,
    'error.type': kind,
  };
}

export interface FailedStep {
  failure: Failure;
  /** The job went on, because of `continue-on-error`. */
  tolerated?: boolean;
}

/** Of a job's failed steps, in the order in which they ran, the one whose failure is the job's. */
export function stepThatFailedJob<Step extends FailedStep>(steps: readonly Step[]): Step | undefined {
  const first = steps.findIndex(({ tolerated }) => !tolerated);
  if (!steps[first]?.failure.onlyReports) return steps[first];
  // Workflows let a step fail, save its results, and then fail the job with a bare `exit 1`.
  return steps.slice(0, first).findLast(({ failure }) => !failure.onlyReports) ?? steps[first];
}
