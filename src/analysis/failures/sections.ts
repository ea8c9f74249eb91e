// Splits output where a CI system starts and ends its steps. A composite action's children are split so too, which
// is why one step's lines and a whole job's log give the same failure.
import { KeptLines } from './kept-lines.ts';

/** Memory is bounded by keeping only so many of the first failed sections. */
const MAX_FAILED_SECTIONS = 4;
/** An action that fails says so last, or nearly. */
const MAX_LINES_AFTER_ERROR = 12;

const RUN = '##[group]Run ';
const HEADER_START = /^(?:with:|env:|shell: |##\[endgroup\])/;
const STEP_START =
  /^(?:Post job cleanup\.$|Cleaning up orphan processes|Stop and remove container: |Print service container logs: |##\[section\]Starting: |travis_time:start:|section_start:\d+:|Running after_script)/;
const FAILED_END =
  /^(?:##\[error\](?:Process completed with exit code|The operation was canceled|The action .{0,300} has timed out|The runner has received a shutdown|Docker \w+ failed with exit code|(?:Bash|PowerShell|Cmd\.exe) exited with code)|Error: Process completed with exit code)/;
/** Travis CI, Jenkins and GitLab CI */
const OTHER_FAILED_END =
  /^(?:The command ".* (?:failed and )?exited with [1-9]\d*(?: during .*)?\.$|Build step '.*' marked build as failure|No output has been received in the last|The job exceeded the maximum)/;
const JOB_FAILED =
  /^(?:Done\. Your build exited with [1-9]|Your build has been stopped|Finished: (?:FAILURE|UNSTABLE|ABORTED)|ERROR: Job failed)/;
const JOB_PASSED = /^(?:Done\. Your build exited with 0|Finished: SUCCESS|Job succeeded)/;
const MARKUP = /^(?:##\[(?:debug|endgroup|start-action|end-action)|travis_(?:time|fold):|section_end:)/;
const CONTAINER_ACTION = /^##\[command\]\S*docker run /;
/** One test rules out all of the above. */
const MAY_BE_MARKER =
  /^(?:##\[|travis_|section_|Post job|Cleaning up|Stop and|Print service|Running after|Error: Process|The (?:command|job)|Build step|No output|Done\.|Your build|Finished: |ERROR: Job|Job succ)/;

export class Section {
  lines = new KeptLines();
  /** The line that opens a step of GitHub Actions, such as `Run npm test`. */
  title?: { line: number; text: string };
  count = 0;
  /** The count at its last `##[error]`. */
  lastError = 0;
  isScript = false;
  isContainerAction = false;
  isCleanup = false;
  /** The CI system has said that it failed. */
  hasFailed = false;

  /** A script's failure always has the runner's line. An action's has only the action's own error. */
  get endsInError(): boolean {
    return this.lastError > 0 && !this.isScript && this.count - this.lastError <= MAX_LINES_AFTER_ERROR;
  }
}

export class Sections {
  /** Those that are known to have failed, in order. */
  readonly failed: Section[] = [];
  /** The last action that gave an error and went on. */
  lastWithError?: Section;
  /** The last that has lines, and is no clean-up. */
  lastWork?: Section;
  /** What the log says of the whole job. `ended` is a job of GitHub Actions, whose log gives no verdict. */
  verdict?: 'passed' | 'failed' | 'ended';
  private current = new Section();
  private possibleTitle?: { line: number; text: string };
  private isInHeader = false;

  add(line: number, text: string): void {
    const isMarker = MAY_BE_MARKER.test(text);
    if (this.possibleTitle && !text.startsWith('##[debug]')) this.settleTitle(text);
    if (this.isInHeader && text.startsWith('shell: ')) this.current.isScript = true;
    if (isMarker) this.addMarker(line, text);
    else this.keep(line, text);
  }

  /** Ends the current section. */
  close(): void {
    const section = this.current;
    this.isInHeader = false;
    if (section.count === 0 && !section.title) return void (section.isCleanup = false);
    this.current = new Section();
    if (!section.isCleanup || !this.lastWork) this.lastWork = section;
    if (section.hasFailed || section.endsInError) {
      if (this.failed.length < MAX_FAILED_SECTIONS) this.failed.push(section);
    } else if (section.lastError && !section.isScript && !section.isCleanup) this.lastWithError = section;
  }

  private keep(line: number, text: string): void {
    this.current.count++;
    this.current.lines.add(line, text);
  }

  /** A script may open a group named "Run tests" too. The runner's goes on with the script itself, or with inputs. */
  private settleTitle(next: string): void {
    const title = this.possibleTitle!;
    this.possibleTitle = undefined;
    if (!HEADER_START.test(next) && `Run ${next.trim()}` !== title.text.trim()) return;
    this.close();
    this.current.title = title;
    this.isInHeader = true;
  }

  private addMarker(line: number, text: string): void {
    if (text.startsWith(RUN)) this.possibleTitle = { line, text: text.slice('##[group]'.length, 1000) };
    else if (this.isInHeader && text.startsWith('##[endgroup]')) {
      // The echoed script and its variables are no output.
      Object.assign(this.current, { lines: new KeptLines(), count: 0 });
      this.isInHeader = false;
    } else if (STEP_START.test(text)) {
      this.close();
      this.current.isCleanup = !/^(?:##|travis|section_start:\d+:(?!after|upload|cleanup|archive))/.test(
        text,
      );
      if (text.startsWith('Cleaning up')) this.verdict = 'ended';
    } else if (JOB_FAILED.test(text)) this.verdict = 'failed';
    else if (JOB_PASSED.test(text)) this.verdict = 'passed';
    else if (!MARKUP.test(text)) {
      this.keep(line, text);
      if (text.startsWith('##[error]')) this.current.lastError = this.current.count;
      if (CONTAINER_ACTION.test(text)) this.current.isContainerAction = true;
      if (FAILED_END.test(text)) this.current.hasFailed = true;
      else if (OTHER_FAILED_END.test(text.slice(0, 4000))) {
        this.current.hasFailed = true;
        this.close();
      }
    }
  }
}
