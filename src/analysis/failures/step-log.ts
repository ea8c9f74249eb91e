// The way into the analysis: lines go in, and a failure comes out.
import { explainLines, type Explained } from './cause.ts';
import { type Failure, type StepEnd } from './failure.ts';
import { Sections, type Section } from './sections.ts';

export interface JobFailure extends Failure {
  /** The failed step's first line, such as `Run npm test`, if the log has one. */
  step?: string;
}

function explainSection(section: Section | undefined, end: StepEnd): Explained & { step?: string } {
  const { failure, looksFailed } = explainLines(section?.lines.lines() ?? [], end);
  // Where a step says nothing, its command is the best that there is.
  if (section?.title && failure.onlyReports && failure.cause.length < 10) failure.cause.push(section.title);
  return { failure, looksFailed, step: section?.title?.text };
}

/** Takes a step's output, or a whole job's, in bounded memory, and says why it failed. */
export class StepLog {
  private readonly sections = new Sections();

  /** `text` is a record's body: it has no timestamp or colour codes, and `line` numbers the first of its lines. */
  add(line: number, text: string): void {
    let from = 0;
    for (let to; (to = text.indexOf('\n', from)) >= 0; from = to + 1)
      this.addLine(line++, text.slice(from, to));
    this.addLine(line, from ? text.slice(from) : text);
  }

  private addLine(line: number, text: string): void {
    // A carriage return starts the line again, as in a progress bar.
    let from = 0;
    for (let to; (to = text.indexOf('\r', from)) >= 0; from = to + 1)
      if (to > from) this.sections.add(line, text.slice(from, to));
    if (from < text.length) this.sections.add(line, from ? text.slice(from) : text);
  }

  /** The failure of a step that is known not to have succeeded. */
  explain(end: StepEnd = 'failed'): Failure {
    this.sections.close();
    const { failed, lastWithError, lastWork } = this.sections;
    if (end !== 'failed') return explainSection(failed.at(-1) ?? lastWork, end).failure;
    return (this.firstFailed() ?? explainSection(lastWithError ?? lastWork, end)).failure;
  }

  /** The failure in a log whose result is not known, or undefined if it shows none. */
  explainJob(): JobFailure | undefined {
    this.sections.close();
    const { verdict, lastWithError, lastWork } = this.sections;
    if (verdict === 'passed') return undefined;
    let found = this.firstFailed();
    if (!found && lastWithError) found = explainSection(lastWithError, 'failed');
    // Some versions of the runner add no line when a container action fails.
    if (!found && (verdict !== 'ended' || lastWork?.isContainerAction)) {
      const last = explainSection(lastWork, 'failed');
      if (last.looksFailed || verdict === 'failed') found = last;
    }
    return found && { ...found.failure, step: found.step };
  }

  private firstFailed(): (Explained & { step?: string }) | undefined {
    const [first] = this.sections.failed;
    return first && explainSection(first, 'failed');
  }
}
