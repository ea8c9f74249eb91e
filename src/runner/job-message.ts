// The job message also holds the event payload, variables and e-mail addresses. Only the named fields below leave it.
import { fitsMask, type JobFacts, MASK } from '../common/job-facts.ts';
import { parseJsonLine } from './masked-json.ts';
import { clipped } from './trace-entry.ts';

type TextFact = { [Name in keyof JobFacts]-?: string extends JobFacts[Name] ? Name : never }[keyof JobFacts];

const GITHUB_CONTEXT = new Map<string, TextFact>([
  ['repository', 'repository'],
  ['repository_id', 'repositoryId'],
  ['server_url', 'serverUrl'],
  ['ref', 'ref'],
  ['head_ref', 'headRef'],
  ['sha', 'sha'],
  ['workflow', 'workflow'],
  ['workflow_ref', 'workflowRef'],
  ['run_id', 'runId'],
  ['run_number', 'runNumber'],
  ['run_attempt', 'runAttempt'],
  ['event_name', 'event'],
  ['actor', 'actor'],
]);
const VARIABLES: [string, TextFact][] = [
  ['system.github.job', 'jobKey'],
  ['system.runnerGroupName', 'runnerGroup'],
];
const DEFAULT_BRANCH = ['event', 'repository', 'default_branch'].join();
const MAX_FACT_LENGTH = 1024;
const MAX_MATRIX_VALUES = 32;
const MAX_MATRIX_LENGTH = 256;
export const MAX_STEPS = 5000;
// A context is a tree of {t, d: [{k, v}]}. Its pairs stand at this depth, and those of a nested one three further in.
const PAIR_DEPTH = 5;
const MAX_DEPTH = PAIR_DEPTH + 6;

const isKey = (logged: string | undefined, key: string): boolean =>
  logged !== MASK && fitsMask(logged ?? '', key);

/** A job's identity, gathered from the lines of its job message. */
export class JobMessage {
  readonly facts: JobFacts = {};
  timeline: string | undefined;
  jobGuid: string | undefined;
  /** The GUIDs of the main steps, in order. */
  readonly stepIds: string[] = [];
  hasBackgroundSteps = false;
  /** For each depth, the latest member's key, and the latest `k` of a context's pair. */
  readonly #keys: string[] = [];
  readonly #pairKeys: (string | undefined)[] = [];

  addLine(line: string): void {
    const member = parseJsonLine(line);
    if (!member || member.depth > MAX_DEPTH) return;
    const { depth, key } = member;
    const keys = this.#keys;
    // The github context comes first, which identifies it even when "github" is a secret.
    const isFirstContext = depth === 2 && keys.length === 2 && keys[1] === 'contextData';
    keys.length = depth;
    keys[depth] = isFirstContext && key === MASK ? 'github' : key;
    const value = member.value && clipped(member.value, MAX_FACT_LENGTH);
    if (key === 'k') this.#pairKeys[depth] = value;
    else if (value) this.#take(depth, key, value);
  }

  #take(depth: number, key: string, value: string): void {
    const [, section, name] = this.#keys;
    if (depth === 1 && isKey(key, 'jobId')) this.jobGuid ??= value;
    else if (depth === 1 && isKey(key, 'jobDisplayName')) this.facts.jobName ??= value;
    else if (depth === 2 && key === 'id' && isKey(section, 'timeline')) this.timeline ??= value;
    else if (depth === 3 && isKey(section, 'steps')) {
      if (key === 'id' && this.stepIds.length < MAX_STEPS) this.stepIds.push(value);
      if (key === 'background' && value !== 'false') this.hasBackgroundSteps = true;
    } else if (depth === 3 && key === 'value' && isKey(section, 'variables')) {
      const fact = VARIABLES.find(([variable]) => isKey(name, variable))?.[1];
      if (fact) this.facts[fact] ??= value;
    } else if (key === 'v' && isKey(section, 'contextData')) this.#takeFromContext(name, depth, value);
  }

  #takeFromContext(context: string | undefined, depth: number, value: string): void {
    if (context === 'matrix') return this.#takeFromMatrix(depth, value);
    const pairKey = depth === PAIR_DEPTH ? this.#pairKeys[depth] : undefined;
    if (context === 'job' && pairKey === 'check_run_id') this.facts.jobId ??= value;
    const fact = isKey(context, 'github') ? GITHUB_CONTEXT.get(pairKey ?? '') : undefined;
    if (fact) this.facts[fact] ??= value;
    if (depth === MAX_DEPTH && isKey(context, 'github') && this.#pathAt(depth).join() === DEFAULT_BRANCH)
      this.facts.defaultBranch ??= value;
  }

  /** The keys of the nested pairs that lead to `depth`. An item of a list has none. */
  #pathAt(depth: number): (string | undefined)[] {
    const path: (string | undefined)[] = [];
    for (let at = PAIR_DEPTH; at <= depth; at += 3)
      path.push(this.#keys[at - 2] === 'd' ? this.#pairKeys[at] : undefined);
    return path;
  }

  #takeFromMatrix(depth: number, value: string): void {
    const path = this.#pathAt(depth);
    if ((depth - PAIR_DEPTH) % 3 !== 0 || path.length === 0 || path.includes(undefined)) return;
    const matrix = (this.facts.matrix ??= {});
    // A masked brace looked like a value.
    delete matrix[path.slice(0, -1).join('.')];
    if (Object.keys(matrix).length < MAX_MATRIX_VALUES) {
      matrix[path.join('.').slice(0, 100)] = value.slice(0, MAX_MATRIX_LENGTH);
    }
  }
}
