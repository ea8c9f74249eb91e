// Which of a workflow's conditions and expressions have their last value when the job starts.
import { MASK } from '../../common/job-facts.ts';

const STRING = /'(?:[^']|'')*'/g;
// A context or a function, with the properties that follow it.
const REFERENCE = /(?<![\w.-])[a-z_][\w-]*(?:\.[\w*-]+)*/gi;
const FIXED =
  /^(?:(?:github(?!\.action_status)|secrets|vars|needs|matrix|strategy|inputs|runner)(?:\..*)?|job\.check_run_id|format|fromjson|tojson|contains|startswith|endswith|join|case|true|false|null)$/i;
const CHANGING = /\b(?:env|steps|job)\s*[.[]|hashFiles/i;
const PLAIN_CONDITION = /^(?:(?:success|always)\(\)(?:&&\(?true\)?)?|true)$/i;

/** Whether the condition leaves no job out on purpose. `success()` is what a step with no `if:` has. */
export function isPlainCondition(condition: string | undefined): boolean {
  return PLAIN_CONDITION.test((condition ?? '').replace(/\s+/g, ''));
}

/** What an expression reads that a step can change, such as `env.RULES`. `***` stands for what cannot be read. */
export function changingReferences(expression: string, inputsCanChange = false): string[] {
  const code = expression.replace(STRING, ' ');
  // A mask can swallow a quote, after which code looks like text.
  const isGarbled = code.includes("'") || (expression.includes(MASK) && hidesReference(expression));
  if (isGarbled || code.includes(MASK)) return [MASK];
  return (code.match(REFERENCE) ?? []).filter(
    (reference) => !FIXED.test(reference) || (inputsCanChange && /^inputs\b/i.test(reference)),
  );
}

function hidesReference(expression: string): boolean {
  return (expression.match(STRING) ?? []).some((text) => text.includes(MASK) && CHANGING.test(text));
}
