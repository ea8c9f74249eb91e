import type { OutputConfig } from '../common/output-config.ts';
import type { Query } from '../query/ast.ts';
import type { Literals } from './prefilter/literals.ts';
import type { Detector } from './redact/redact.ts';

export interface Match {
  query: Query;
  /** The query as it is written, which names the rule in counts. */
  name: string;
  /** Undefined if it must read every line. */
  literals: Literals | undefined;
}

export interface UserPattern extends Detector {
  source: string;
}

/** A key that the file does not mention is absent: that differs from "off" when a changed file is taken up. */
export interface Redaction {
  builtin?: boolean;
  patterns?: UserPattern[];
}

/** A rules file that has been read and checked. */
export interface Settings {
  attributes: Record<string, string>;
  dropAttributes: string[];
  redact: Redaction;
  drop: Match[];
  sample: (Match & { keep: number })[];
  parseJson: boolean;
  joinStackTraces: boolean;
  outputs: Record<string, OutputConfig>;
  routes: (Match & { to: string[] })[];
}
