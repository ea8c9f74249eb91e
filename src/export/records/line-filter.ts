import type { LogRecord } from '../../common/record.ts';
import type { JobRules } from '../../rules/rules.ts';

/** Where the rules would send a record, which stays as it is. */
export function outputsOf(rules: JobRules, record: LogRecord): readonly string[] {
  const verdict = rules.apply({ ...record, attributes: { ...record.attributes } });
  return 'to' in verdict ? verdict.to : [];
}

/** Whether each of `wanted` is among `outputs`. Undefined stands for all. */
export function areAmong(wanted: readonly string[], outputs: readonly string[] | undefined): boolean {
  return outputs === undefined || wanted.every((name) => outputs.includes(name));
}

/**
 * Picks the lines that an event may quote: those that the rules let through to each of the event's outputs, as the
 * rules leave them. It must be given the lines in order, since a private key spans several.
 */
export class LineFilter {
  /** The outputs that get every line that has passed. Undefined until one has. */
  outputs: readonly string[] | undefined;
  readonly #rules: JobRules;
  readonly #wanted: readonly string[];

  /** `rules` must be the filter's own, since they remember whether they are inside a key. */
  constructor(rules: JobRules, event: LogRecord) {
    this.#rules = rules;
    this.#wanted = outputsOf(rules, event);
  }

  /** The line's text, if the event may quote it. */
  pass(line: LogRecord): string | undefined {
    const verdict = this.#rules.apply(line);
    if (!('to' in verdict) || !areAmong(this.#wanted, verdict.to)) return undefined;
    const { to } = verdict;
    if (to !== this.outputs) this.outputs = this.outputs?.filter((name) => to.includes(name)) ?? to;
    return line.body;
  }
}
