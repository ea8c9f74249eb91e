// `pre` runs before the workflow has had its say. This finds out what the workflow has yet to say of our step.
import { fitsMask, MASK } from '../../common/job-facts.ts';
import type { Binding, StepDefinition } from '../../runner/step-definitions.ts';
import { readComposite } from './composite.ts';
import { changingReferences, isPlainCondition } from './expressions.ts';

/** Only the post step reads these. Any other input bears on what is shipped. */
const POST_INPUTS = ['link-template', 'wait', 'fail-on-error'];
/** These only add to the records, so a job whose step was skipped can be shipped without them. */
const OPTIONAL_INPUTS = ['attributes', 'explain', 'traces', 'github-token', 'job-id'];

export interface StepOutlook {
  /** Its condition leaves no job out. False if the step cannot be read. */
  isUnconditional: boolean;
  /** The inputs that an earlier step can still change, in lower case. A mask stands for any name that fits it. */
  lateInputs: string[];
  /** Whether that goes for a variable of its `env:`. */
  hasLateEnv: boolean;
  /** If these variables all have values, so have the late settings. Absent where there is no such test. */
  needs?: string[];
}

const UNKNOWN: StepOutlook = { isUnconditional: false, lateInputs: [MASK], hasLateEnv: true };
const PLAIN: StepOutlook = { isUnconditional: true, lateInputs: [], hasLateEnv: false, needs: [] };

export const isLate = ({ lateInputs }: StepOutlook, input: string): boolean =>
  lateInputs.some((name) => fitsMask(name, input));

export const isSettled = ({ isUnconditional, lateInputs, hasLateEnv }: StepOutlook): boolean =>
  isUnconditional && lateInputs.length === 0 && !hasLateEnv;

/** `variable` holds the binding's own value. A mask in the result means that no variable would tell. */
function needsOf({ expression }: Binding, variable: string, inputsCanChange: boolean): string[] {
  const references = changingReferences(expression, inputsCanChange);
  if (references[0] === expression.trim() && /^(env|steps)\./i.test(references[0])) return [variable];
  return references.map((reference) => /^env\.([\w-]+)$/i.exec(reference)?.[1] ?? MASK);
}

/** What holds for each of `steps`, any of which may be ours. */
function outlookOfSteps(steps: StepDefinition[], inputsCanChange = false): StepOutlook {
  if (steps.length === 0) return UNKNOWN;
  const canChange = ({ expression }: Binding): boolean =>
    changingReferences(expression, inputsCanChange).length > 0;
  const inputs = steps
    .flatMap((step) => step.inputs)
    .map((binding) => ({ ...binding, name: binding.name.toLowerCase() }))
    .filter((binding) => !POST_INPUTS.includes(binding.name) && canChange(binding));
  const env = steps.flatMap((step) => step.env).filter(canChange);
  const needs = [
    ...inputs
      .filter(({ name }) => !OPTIONAL_INPUTS.includes(name))
      .flatMap((input) => needsOf(input, `INPUT_${input.name.toUpperCase()}`, inputsCanChange)),
    ...env.flatMap((variable) => needsOf(variable, variable.name, inputsCanChange)),
  ];
  return {
    isUnconditional: steps.every(({ condition }) => isPlainCondition(condition)),
    lateInputs: inputs.map(({ name }) => name),
    hasLateEnv: env.length > 0,
    needs: needs.some((name) => name.includes(MASK)) ? undefined : needs,
  };
}

/** The runner unpacks an action into `_actions/<owner>/<name>/<ref>`. */
function isUnpackedAt({ repository, ref, path }: StepDefinition, folder: string): boolean {
  const [, ...rest] = folder.replaceAll('\\', '/').split('/_actions/');
  const expected = [repository, ref, path].filter(Boolean).join('/');
  return fitsMask(expected.toLowerCase(), (rest.at(-1) ?? '').toLowerCase());
}

async function outlookInComposite(
  outer: StepDefinition[],
  folder: string,
  repository: string,
): Promise<StepOutlook> {
  // Otherwise the composite is local, or more of them stand between, each with conditions of its own.
  if (!outer.every((step) => step.repository && isUnpackedAt(step, folder))) return UNKNOWN;
  const composite = await readComposite(folder, repository).catch(() => undefined);
  if (!composite) return UNKNOWN;
  const given = [...outer.flatMap(({ inputs }) => inputs), ...composite.defaults];
  const inputsCanChange = given.some(({ expression }) => changingReferences(expression).length > 0);
  const around = outer.map((step) => ({ ...step, inputs: [] }));
  return composite.steps.length === 0
    ? UNKNOWN
    : outlookOfSteps([...around, ...composite.steps], inputsCanChange);
}

/** `steps` are those of the job message, and `env` is what the runner gives `pre`. */
export async function outlookOf(steps: StepDefinition[], env: NodeJS.ProcessEnv): Promise<StepOutlook> {
  const { GITHUB_ACTION: name, GITHUB_ACTION_PATH: composite, GITHUB_ACTION_REPOSITORY: repository } = env;
  // Whatever runs the action as no step of a workflow has nothing more to say.
  if (!name) return PLAIN;
  // Inside a composite, the name is that of the workflow's step around it.
  const named = steps.filter(({ names }) => names.some((logged) => fitsMask(logged, name)));
  if (composite)
    return named.length > 0 && repository ? outlookInComposite(named, composite, repository) : UNKNOWN;
  const usesUs = (step: StepDefinition): boolean =>
    !repository || fitsMask(step.repository?.toLowerCase() ?? '', repository.toLowerCase());
  return outlookOfSteps(named.filter(usesUs));
}
