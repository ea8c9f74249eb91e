// The way into the analysis: lines go in, and a failure comes out.
import { stepThatFailedJob, type Failure, type StepEnd } from './failure.ts';
import { explainSection, type Explained } from './explain-section.ts';
import { Section, Sections } from './sections.ts';

export interface JobFailure extends Failure {
  /** The failed step's first line, such as `Run npm test`, if the log has one. */
  step?: string;
}

/** Takes a step's output, or a whole job's, in bounded memory, and says why it failed. */
export class StepLog {
  private readonly sections = new Sections();

  /** `text` is a record's body: it has no timestamp or colour codes, and `line` numbers the first of its lines. */
  add(line: number, text: string): void {
    // A flood of one-character lines is the most lines that a log of its size can have.
    if (text.length === 1 && text > '\r') return this.sections.add(line, text);
    let from = 0;
    for (let to; (to = text.indexOf('\n', from)) >= 0; from = to + 1)
      this.addLine(line++, text.slice(from, to));
    this.addLine(line, text.slice(from));
  }

  private addLine(line: number, text: string): void {
    // A carriage return starts the line again, as in a progress bar.
    let from = 0;
    for (let to; (to = text.indexOf('\r', from)) >= 0; from = to + 1)
      if (to > from) this.sections.add(line, text.slice(from, to));
    if (from < text.length) this.sections.add(line, text.slice(from));
  }

  /** The failure of a step that is known not to have succeeded. */
  explain(end: StepEnd = 'failed'): Failure {
    this.sections.close();
    const { failed, lastWithError, lastWork = new Section() } = this.sections;
    if (end !== 'failed')
      return explainSection(lastWork.title ? lastWork : (failed.at(-1) ?? lastWork), end).failure;
    return (this.firstFailed() ?? explainSection(lastWithError ?? lastWork, end)).failure;
  }

  /** The failure in a log whose result is not known, or undefined if it shows none. */
  explainJob(): JobFailure | undefined {
    this.sections.close();
    const found =
      this.sections.verdict === 'passed' ? undefined : (this.firstFailed() ?? this.unmarkedFailure());
    return found && { ...found.failure, step: found.section.title?.text };
  }

  private firstFailed(): Explained | undefined {
    const { failed } = this.sections;
    // An action's error need not fail it, so one after which the job went on is no failure by itself.
    if (!failed.some(({ hasFailed, tolerated }) => hasFailed || !tolerated)) return undefined;
    const decisive = failed.findIndex(({ tolerated }) => !tolerated);
    const steps = failed
      .slice(0, decisive < 0 ? undefined : decisive + 1)
      .map((section) => ({ ...explainSection(section, 'failed'), tolerated: section.tolerated }));
    return stepThatFailedJob(steps) ?? steps.find(({ section }) => section.hasFailed) ?? steps.at(-1);
  }

  private unmarkedFailure(): Explained | undefined {
    const { verdict, lastWithError, lastContainerAction, lastWork, isFromActions, isCutShort } =
      this.sections;
    const mayBeLast = !isFromActions || isCutShort;
    let first: Explained | undefined;
    // One section can be all three.
    for (const section of new Set([lastWithError, lastContainerAction, mayBeLast ? lastWork : undefined])) {
      const suspect = section && explainSection(section, 'failed');
      if (suspect?.looksFailed) return suspect;
      first ??= suspect;
    }
    return verdict === 'failed' ? first : undefined;
  }
}
