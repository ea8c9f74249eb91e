import { SEVERITY } from '../../common/record.ts';

/** What has been read since the start. */
export class Counters {
  lines = 0;
  errors = 0;
  warnings = 0;
  missedPages = 0;
  readonly jobsByResult = new Map<string, number>();
  /** Lines that a rule dropped on purpose, by the kind of rule and then by the rule. */
  readonly dropped = { rule: new Map<string, number>(), sample: new Map<string, number>() };
  /** Jobs of which some lines were gone before they could be read. */
  incompleteJobs = 0;

  countSeverity(severity: number): void {
    if (severity >= SEVERITY.error) this.errors++;
    else if (severity >= SEVERITY.warn) this.warnings++;
  }
}

export function addTo(counts: Map<string, number>, key: string, amount = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}
