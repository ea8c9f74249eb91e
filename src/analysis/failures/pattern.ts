// The entries of the tables in tools/. docs/failures.md says how to add one.
import type { Kind } from './failure.ts';

/**
 * What a line can be. Its score is its weight, less `decay` for each doubling of the output that follows it: a test's
 * verdict holds however much comes after, but programs print errors and carry on. `distance` is how much the line
 * itself counts as such output.
 */
export const ROLES = {
  /** Names a failed test, at the place where the tool says most about it. */
  failedTest: { weight: 96, decay: 1.2, distance: 0 },
  /** Stops a build whenever it is printed: a compiler's error, a package that does not exist. */
  cause: { weight: 82, decay: 2.3, distance: 0 },
  /** Names a failed test or its file in a list of progress. */
  testMention: { weight: 78, decay: 1.5, distance: 0 },
  /** A definite fault that a program may survive: a refused connection, a missing file. */
  fault: { weight: 68, decay: 5.5, distance: 0.5 },
  /** Calls itself an error. */
  error: { weight: 63, decay: 5.5, distance: 0.5 },
  /** Sounds like a complaint. */
  hint: { weight: 49, decay: 6, distance: 1 },
  /** Names the task or package that failed, but not why. */
  wrapper: { weight: 42, decay: 3, distance: 0 },
  warning: { weight: 39, decay: 7, distance: 1 },
  /** Any other line. The last ones are all that an unknown tool may leave. */
  output: { weight: 33, decay: 9, distance: 1 },
  /** A banner, a count or an exit code. */
  status: { weight: 22, decay: 2, distance: 0 },
  /** Work going well, whatever its words. */
  progress: { weight: 0, decay: 0, distance: 1 },
  /** A piece of work ended well, so errors above it were survived. */
  success: { weight: 0, decay: 0, distance: 25 },
  /** What tools print around an error: frames, excerpts of source, advice. */
  noise: { weight: 0, decay: 0, distance: 0 },
} as const;
export type Role = keyof typeof ROLES;

/** Whether a line is a tool's word that something has failed. */
export const isVerdict = ({ role, pattern }: { role: Role; pattern?: Pattern }): boolean =>
  pattern !== undefined && (role === 'wrapper' || role === 'status');

export interface Options {
  /** The match is a heading, and the entry applies to the line below it. */
  below?: true;
  /** The entry applies only after a line that matches this. */
  within?: RegExp;
  /** Such a line ends `within`. */
  until?: RegExp;
  /** The entry applies only just above a line that matches this. */
  above?: RegExp;
  /** The nearest such line above completes the message, and counts in the fingerprint. */
  before?: RegExp;
  /** The same, below. */
  after?: RegExp;
  /** The pattern's first group names a test that passed in the end, so its failures above do not count. */
  clears?: true;
  /** On a wrapper or a status: the tool treats warnings as errors. */
  blamesWarnings?: true;
}

export interface Pattern extends Options {
  role: Role;
  /** On a wrapper or a status, it favours earlier lines of that kind. */
  kind: Kind;
  match: RegExp;
  /** Output that this entry must take. The tests run it. */
  example: string;
}

/** Entries by tool. The first entry that matches a line takes it. */
export type Tools = Record<string, Pattern[]>;

const withKind =
  (role: Role) =>
  (kind: Kind, match: RegExp, example: string, options?: Options): Pattern => ({
    role,
    kind,
    match,
    example,
    ...options,
  });
const ofKind =
  (role: Role, kind: Kind) =>
  (match: RegExp, example: string, options?: Options): Pattern => ({
    role,
    kind,
    match,
    example,
    ...options,
  });

export const cause = withKind('cause');
export const fault = withKind('fault');
export const error = withKind('error');
export const hint = withKind('hint');
export const wrapper = withKind('wrapper');
export const status = withKind('status');
export const failedTest = ofKind('failedTest', 'test');
export const testMention = ofKind('testMention', 'test');
export const warning = ofKind('warning', 'other');
export const progress = ofKind('progress', 'other');
export const success = ofKind('success', 'other');
export const noise = ofKind('noise', 'other');

/** For `after` and `before`: the neighbouring line, whatever it says. */
export const ANY_LINE = /\w/;
