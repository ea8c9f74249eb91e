// The steps of a job message, as the workflow wrote them. Only the action reads these, to learn of its own step.
import { MASK } from '../common/job-facts.ts';
import { parseJsonLine } from './masked-json.ts';

/** An input or a variable that is no literal. `***` stands for whatever part the masker has made unreadable. */
export interface Binding {
  name: string;
  expression: string;
}

export interface StepDefinition {
  /** What GITHUB_ACTION may call it. */
  names: string[];
  /** Of its `uses:`. A local action has only a path. */
  repository?: string;
  ref?: string;
  path?: string;
  /** Absent if it cannot be read. */
  condition?: string;
  inputs: Binding[];
  env: Binding[];
}

// A step's members stand at depth 3. `inputs` and `environment` are {map: [{key, value}]}, of tokens such as {expr}.
const STEP_DEPTH = 3;
const ENTRY_DEPTH = 6;
const BRACKET = /^ *(?:[[\]{}]|\*\*\*),?$/;
const OPENS_STEP = /^ {4}(?:\{|\*\*\*)$/;
const MEMBER_OF_LITERAL = /^(?:type|file|line|col|lit|bool|num)$/;
const UNREADABLE: Binding = { name: MASK, expression: MASK };

/** Whatever it cannot read counts as an expression, so that no damage makes a step look plainer than it is. */
export class StepDefinitions {
  readonly all: StepDefinition[] = [];
  /** For each depth, the latest member's key, in lower case. */
  readonly #keys: string[] = [];
  #entryName = MASK;

  addLine(line: string): void {
    const member = parseJsonLine(line);
    if (member) {
      this.#keys.length = member.depth;
      this.#keys[member.depth] = member.key.toLowerCase();
    }
    if (this.#keys[1] !== 'steps') return;
    // A masked closing brace looks the same, and adds a step with no name, which nothing matches.
    if (OPENS_STEP.test(line)) return void this.all.push({ names: [], inputs: [], env: [] });
    const step = this.all.at(-1);
    if (!step) return;
    if (member) this.#take(step, member.depth, member.value);
    else if (!BRACKET.test(line) && !/^ {8,}"/.test(line)) step.inputs.push(UNREADABLE);
    else if (!BRACKET.test(line)) this.#bindingsOf(step)?.push(UNREADABLE);
  }

  #bindingsOf(step: StepDefinition): Binding[] | undefined {
    const section = this.#keys[STEP_DEPTH];
    return section === 'inputs' ? step.inputs : section === 'environment' ? step.env : undefined;
  }

  #take(step: StepDefinition, depth: number, value: string | undefined): void {
    const key = this.#keys[depth]!;
    if (depth === STEP_DEPTH) {
      if (key === 'condition') step.condition = value;
      else if ((key === 'name' || key === 'contextname') && value) step.names.push(value);
      else if (key.includes(MASK)) step.inputs.push(UNREADABLE);
    } else if (this.#keys[STEP_DEPTH] === 'reference') {
      if (key === 'name') step.repository = value;
      else if (key === 'ref' || key === 'path') step[key] = value;
    } else {
      const binding = this.#bindingAt(depth, key, value);
      if (binding) this.#bindingsOf(step)?.push(binding);
    }
  }

  #bindingAt(depth: number, key: string, value: string | undefined): Binding | undefined {
    const expression = (key === 'expr' && value) || MASK;
    if (depth < ENTRY_DEPTH)
      return key === 'map' || MEMBER_OF_LITERAL.test(key) ? undefined : { name: MASK, expression };
    const side = this.#keys[ENTRY_DEPTH];
    if (side !== 'key' && side !== 'value') return UNREADABLE;
    if (side === 'key' && (depth === ENTRY_DEPTH || key === 'lit')) this.#entryName = value ?? MASK;
    if (depth === ENTRY_DEPTH || MEMBER_OF_LITERAL.test(key)) return undefined;
    return { name: side === 'key' ? MASK : this.#entryName, expression };
  }
}
