// What the shipper knows of rules. It must stay light: all that reads a rules file loads only when there is one.
import type { OutputConfig } from '../common/output-config.ts';
import type { Attributes, LogRecord, Span } from '../common/record.ts';
import { findTrace, type Joined, type TextAt } from '../analysis/stack-traces/stack-trace.ts';

/** The output that the `OTEL_*` variables describe. */
export const DEFAULT_OUTPUT = 'default';

export type Verdict = { to: readonly string[] } | { dropped: 'rule' | 'sample'; rule: string };

export interface Rules {
  /** The named outputs. The default one is not among them. */
  outputs: Record<string, OutputConfig>;
  /** The attributes that drop, sample and route rules read. */
  attributesRead: readonly string[];
  joinsTraces: boolean;
  /**
   * The messages that form one record with the first: a stack trace, or a private key that is to be redacted whole.
   * An echoed script can hold a key, but no trace. Where `untouchedTo` is set, only a line that `mayStartTrace` is
   * ever the first. See `findTrace` for the terms.
   */
  join(textAt: TextAt, isScript?: boolean): Joined | undefined;
  /**
   * `trusted` is the job's resource. `claimed` is what the job says of itself: it goes out with the resource,
   * but replaces nothing, and no rule can see it.
   */
  forJob(trusted: Attributes, claimed: Attributes): JobRules;
}

export interface JobRules {
  /** The resource as it leaves. */
  resource: Attributes;
  /** The outputs of all this job's records, if no rule needs to see or change them. */
  untouchedTo: readonly string[] | undefined;
  /** Decides on a whole record, before a long one is cut into parts. It may change the record in place. */
  apply(record: LogRecord): Verdict;
  /** Returns the span's outputs. It may change the span in place. */
  applyToSpan(span: Span): readonly string[];
}

const to = [DEFAULT_OUTPUT];

export const defaultRules: Rules = {
  outputs: {},
  attributesRead: [],
  joinsTraces: true,
  join: (textAt, isScript) => (isScript ? undefined : findTrace(textAt)),
  forJob: (trusted, claimed) => ({
    resource: { ...claimed, ...trusted },
    untouchedTo: to,
    apply: () => ({ to }),
    applyToSpan: () => to,
  }),
};
