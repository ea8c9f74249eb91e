import { UsageError } from '../../common/errors.ts';
import { parseTime } from '../../query/time.ts';
import type { Job, Run } from '../api/shapes.ts';
import { resultOf } from '../job-facts.ts';

/** Each list holds patterns, of which one must match. `*` stands for anything, and a leading `!` rules out. */
export interface FilterLists {
  workflows?: string[];
  branches?: string[];
  results?: string[];
  runnerLabels?: string[];
}

const RESULT_WORDS: [result: string, spelling: RegExp][] = [
  ['success', /^(?:success|succeeded|passed)$/i],
  ['failure', /^(?:failure|failed|timed_out)$/i],
  ['cancellation', /^(?:cancellation|cancell?ed)$/i],
];

/** Reads an age or a date as milliseconds since 1970. */
export function parseSince(text: string): number {
  const time = Number(parseTime(text, '--since') / 1_000_000n);
  if (time > Date.now()) throw new UsageError(`--since is "${text}", which is in the future.`);
  return time;
}

export function wildcard(pattern: string, flags = ''): RegExp {
  const literals = pattern.split(/\*+/).map((part) => part.replace(/[^\w\s]/g, '\\$&'));
  return new RegExp(`^${literals.join('.*')}$`, flags);
}

type Test = (values: (string | null | undefined)[]) => boolean;

/** A name may hold a comma, so a pattern counts both whole and as a list. */
function testOf(given: string[], flags: string): Test {
  const patterns = given.flatMap((each) => [each.trim(), ...each.split(',').map((part) => part.trim())]);
  const wanted = patterns.filter((each) => !each.startsWith('!')).map((each) => wildcard(each, flags));
  const unwanted = patterns
    .filter((each) => each.startsWith('!'))
    .map((each) => wildcard(each.slice(1), flags));
  return (values) => {
    const matches = (pattern: RegExp): boolean => values.some((value) => value && pattern.test(value));
    return (wanted.length === 0 || wanted.some(matches)) && !unwanted.some(matches);
  };
}

function resultNamed(word: string): string {
  const [, not = '', name = ''] = /^(!?)(.*)$/s.exec(word.trim())!;
  const result = RESULT_WORDS.find(([, spelling]) => spelling.test(name))?.[0];
  if (!result) throw new UsageError(`--result is "${word}". Choose from success, failure and cancellation.`);
  return not + result;
}

export class Filters {
  /** The one branch that is wanted, which GitHub can then filter by. */
  readonly onlyBranch: string | undefined;
  /** Equal for filters that take the same jobs of a run. */
  readonly ofJobs: string;
  readonly #workflow: Test;
  readonly #branch: Test;
  readonly #result: Test;
  readonly #runnerLabel: Test;

  constructor({ workflows = [], branches = [], results = [], runnerLabels = [] }: FilterLists = {}) {
    const resultNames = results.flatMap((each) => each.split(',')).map(resultNamed);
    this.onlyBranch = branches.length === 1 && !/[!*,\s]/.test(branches[0]!) ? branches[0] : undefined;
    this.ofJobs = [resultNames, runnerLabels].map((list) => list.toSorted().join()).join(' ');
    this.#workflow = testOf(workflows, 'i');
    this.#branch = testOf(branches, '');
    this.#result = testOf(resultNames, '');
    this.#runnerLabel = testOf(runnerLabels, 'i');
  }

  takesRun(run: Run, workflow: string | undefined): boolean {
    const path = run.path?.replace(/@.*/, '');
    return this.#branch([run.head_branch]) && this.#workflow([workflow, path, path?.replace(/.*\//, '')]);
  }

  /** A job that was skipped never reached a runner, so `ship` would not see it either. */
  takesJob(job: Job): boolean {
    const result = resultOf(job.conclusion);
    return result !== 'skip' && this.#result([result]) && this.#runnerLabel(job.labels ?? []);
  }
}
