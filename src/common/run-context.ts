// The marked line by which the action tells a shipper more about its job. Any step can print one, so it is bounded.

export interface RunContext {
  jobId?: string;
  pullRequest?: string;
  attributes: Record<string, string>;
}

export const CONTEXT_MARK = '[runnertap] context ';
export const MAX_CONTEXT_ATTRIBUTES = 32;
const MAX_CONTEXT_VALUE_LENGTH = 256;
const MAX_LINE_LENGTH = 32_768;
const NAME = /^[a-z][\w.-]{0,127}$/i;
// Back ends fold letter case and turn dots into underscores, so look-alikes of a label are reserved too.
const RESERVED = /^(github|vcs|cicd|k8s|service|log|json|runnertap|data_stream|com[._]splunk)[._-]/i;

/** Why this attribute may not be added to a job, if it may not. */
export function faultOfAttribute(name: string, value: string): string | undefined {
  if (!NAME.test(name))
    return 'its name must start with a letter, and hold up to 128 letters, digits, ".", "_" or "-"';
  if (RESERVED.test(name)) return 'its name is in a namespace that identifies or routes the job';
  if (value.length > MAX_CONTEXT_VALUE_LENGTH)
    return `its value is over ${MAX_CONTEXT_VALUE_LENGTH} characters`;
  return undefined;
}

export function formatContextLine(context: RunContext): string {
  // The runner takes `##[` for a command wherever it stands in a line.
  return CONTEXT_MARK + JSON.stringify(context).replaceAll('##[', '#\\u0023[');
}

function idOf(value: unknown): string | undefined {
  return typeof value === 'string' && /^\d{1,20}$/.test(value) ? value : undefined;
}

/** Returns `known` with what `line` may add to it: the first word on each thing stands. */
export function addContext(known: RunContext | undefined, line: string): RunContext | undefined {
  if (!line.startsWith(CONTEXT_MARK) || line.length > MAX_LINE_LENGTH) return known;
  let told: Partial<Record<keyof RunContext, unknown>>;
  try {
    told = Object(JSON.parse(line.slice(CONTEXT_MARK.length))) as typeof told;
  } catch {
    return known;
  }
  const attributes = new Map(Object.entries(known?.attributes ?? {}));
  for (const [name, value] of Object.entries(told.attributes ?? {})) {
    const allowed = typeof value === 'string' && !faultOfAttribute(name, value);
    if (allowed && !attributes.has(name) && attributes.size < MAX_CONTEXT_ATTRIBUTES)
      attributes.set(name, value);
  }
  return {
    jobId: known?.jobId ?? idOf(told.jobId),
    pullRequest: known?.pullRequest ?? idOf(told.pullRequest),
    attributes: Object.fromEntries(attributes),
  };
}
