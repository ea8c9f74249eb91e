import { SEVERITY } from '../../common/record.ts';
import { severityOf } from '../severity/severity.ts';
import { shorten, type Failure, type Kind, type Line, type StepEnd } from './failure.ts';
import { fingerprintOf } from './fingerprint.ts';

const KEPT_LINES = 2000;
const ENDS: Record<Exclude<StepEnd, 'failed'>, [Kind, string]> = {
  'timed-out': ['timeout', 'The step timed out.'],
  cancelled: ['cancelled', 'The operation was canceled.'],
  'runner-died': ['runner', 'The runner stopped before the step ended.'],
};

/** Takes one step's output, in bounded memory, and says why the step failed. */
export class StepLog {
  private lines: Line[] = [];

  /** `text` is a record's body: it has no timestamp or colour codes, and `line` numbers the first of its lines. */
  add(line: number, text: string): void {
    for (const one of text.split('\n')) this.lines.push({ line: line++, text: shorten(one, 1000) });
    if (this.lines.length > 2 * KEPT_LINES) this.lines = this.lines.slice(-KEPT_LINES);
  }

  explain(end: StepEnd = 'failed'): Failure {
    const lines = this.lines.slice(-KEPT_LINES).filter(({ text }) => text.trim());
    const errors = lines.filter(({ text }) => severityOf(text) === SEVERITY.error).slice(0, 10);
    const cause = errors.length ? errors : lines.slice(-10).reverse();
    const [kind, summary] =
      end === 'failed' ? ['other' as const, cause[0]?.text ?? 'The step failed.'] : ENDS[end];
    const onlyReports = summary.includes('Process completed with exit code');
    return { cause, summary, kind, fingerprint: fingerprintOf([summary]), onlyReports };
  }
}
