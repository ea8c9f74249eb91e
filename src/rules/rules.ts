// What the shipper knows of rules. It must stay light: all that reads a rules file loads only when there is one.
import type { OutputConfig } from '../common/output-config.ts';
import type { Attributes, LogRecord, Span } from '../common/record.ts';
import { findTrace, type Joined, type TextAt } from '../analysis/stack-traces/stack-trace.ts';

/** The output that the `OTEL_*` variables describe. */
export const DEFAULT_OUTPUT = 'default';

/** As a literal, this stands for any character beyond ASCII. */
export const BEYOND_ASCII = '\x80';

type Dropped = { dropped: 'rule' | 'sample'; rule: string };
export type Verdict = { to: readonly string[] } | Dropped;

/** What becomes of lines that the rules treat alike. */
export interface Disposition {
  to: readonly string[];
  /** The share that is sent, by the lot of each uid. */
  keep: number;
  /** Why the rest is not. */
  otherwise?: Dropped;
}

/** What the hot loop looks for, so that the rules need read only the lines that they could match. */
export interface Prefilter {
  /** Each literal, which is found in any ASCII letter case, with 24 bits that say whose it is. */
  literals: ReadonlyMap<string, number>;
  /** Whether a long run of base64 counts too, since a private key's line holds no literal. */
  findsKeys: boolean;
}

export interface Rules {
  /** The named outputs. The default one is not among them. */
  outputs: Record<string, OutputConfig>;
  /** The attributes that drop, sample and route rules read. */
  attributesRead: readonly string[];
  prefilter: Prefilter;
  joinsTraces: boolean;
  /**
   * The messages that form one record with the first: a stack trace, or a private key that is to be redacted whole.
   * An echoed script can hold a key, but no trace. See `findTrace` for the terms.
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
  /** A record's attributes as they leave. */
  clean(attributes: Attributes): Attributes;
  /** Decides on a whole record, before a long one is cut into parts. It may change the record in place. */
  apply(record: LogRecord): Verdict;
  /** Returns the span's outputs. It may change the span in place. */
  applyToSpan(span: Span): readonly string[];
  forStep(attributesOf: (line: number) => Attributes): StepRules;
}

/** What the fast path asks in place of `apply`. It gets the same answers. */
export interface StepRules {
  /** The lines that must be inspected. A call of `apply` can change this. */
  readonly reads: 'no line' | 'lines with a literal' | 'every line';
  /** For a line that need not be inspected. */
  byLevel(severity: number): Disposition;
  /** Undefined if the line might be changed, or start a private key. Then it must go to `join` and `apply`. `found` has the bits of its literals. */
  inspect(body: string, severity: number, line: number, found: number): Disposition | undefined;
}

const to = [DEFAULT_OUTPUT];
const sendAll = { to, keep: 1 };

export const defaultRules: Rules = {
  outputs: {},
  attributesRead: [],
  prefilter: { literals: new Map(), findsKeys: false },
  joinsTraces: true,
  join: (textAt, isScript) => (isScript ? undefined : findTrace(textAt)),
  forJob: (trusted, claimed) => ({
    resource: { ...claimed, ...trusted },
    clean: (attributes) => attributes,
    apply: () => ({ to }),
    applyToSpan: () => to,
    forStep: () => ({ reads: 'no line', byLevel: () => sendAll, inspect: () => sendAll }),
  }),
};
