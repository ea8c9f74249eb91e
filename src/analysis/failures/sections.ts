// Splits output where a CI system starts and ends its steps. A composite action's children are split so too, which
// is why one step's lines and a whole job's log give the same failure.
import type { Line } from './failure.ts';
import { KeptLines } from './kept-lines.ts';

/** Memory is bounded by keeping only so many failed sections. */
const MAX_FAILED_SECTIONS = 4;
/** An action that fails says so last, or nearly, and so does a CI system of its verdict. */
const MAX_TRAILING_LINES = 12;
const MAX_MARKER = 1000;

const RUN = '##[group]Run ';
const HEADER_START = /^(?:with:|env:|shell: |##\[endgroup\])/;
const JOB_START = 'Current runner version: ';
const JOB_END = 'Cleaning up orphan processes';
const POST_STEP = 'Post job cleanup.';
const CLEANUP_START =
  /^(?:Post job cleanup\.$|Cleaning up orphan processes|Stop and remove container: |Print service container logs: )/;
const FAILED_END =
  /^(?:(?:##\[error\]|Error: )Process completed with exit code|##\[error\](?:The operation was canceled|The action .*has timed out|The runner has received a shutdown|Docker \w+ failed with exit code|(?:Bash|PowerShell|Cmd\.exe) exited with code))/;
const MARKUP = /^(?:##\[(?:debug|endgroup|start-action|end-action)|travis_(?:time|fold):|section_end:)/;
const CONTAINER_ACTION = /^##\[command\]\S*docker run /;
/** Node ends an uncaught exception so. The runner adds no line for an action that dies. */
const NODE_DIED = /^Node\.js v[\d.]+$/;
/** Some actions pass on all of a program's stderr as errors. */
const HARMLESS_ERROR =
  /^##\[error\]\s*(?:$|\[?(?:notice|note|info|warn(?:ing)?|deprecat\w+)\b|npm (?:warn|notice))/i;
/** An action's word, after an error, that all went well in the end. */
const RECOVERED =
  /^(?:Successfully set up |Command completed after \d+ attempt|BUILD SUCCESSFUL|\[INFO\] BUILD SUCCESS|Cache restored |Login Succeeded)/;
/** Nobody sets up or installs after a job has failed. */
const SET_UP =
  /^Run (?:actions\/(?:checkout|cache)@|[\w-]+\/(?:setup-|action-setup)|(?:npm|pnpm|yarn|(?:python3? -m |uv )?pip3?|bundle|poetry|composer) (?:ci|install)\b)/;
/** Few build, test or publish then. */
const MAIN_WORK =
  /^Run (?:(?:npm|pnpm|yarn|bun|go|cargo|dotnet|docker|mix|swift|make|\S*gradlew?|\S*mvnw?)(?: run| -\S+| clean)* (?:build|test|verify|package|publish|push)(?!\S*report)\b|(?:\S+ ){0,2}(?:pytest|tox|rspec|cmake)\b|docker\/build-push-action@)/;
/** The post steps of actions/cache and of GitHub's setup actions run only while the job succeeds. */
const JOB_STILL_PASSES =
  /^Cache (?:saved with key: |(?:saved with the key:|hit occurred on the primary key) (?:node-cache|setup)-)/;
/** A line of a script that only looks at results and prints them. */
const REPORTING =
  /^\s*(?:$|#|(?:echo|printf|exit|if (?:\[|\(|test)|then|else|elif|fi|test|false|throw|Write-\w+)(?![\w-])|\[|[{}])/;

// Travis CI, Jenkins, GitLab CI and Azure Pipelines
const OTHER_START = /^(?:travis_time:start:|##\[section\]Starting: |section_start:\d+:)/;
const OTHER_CLEANUP = /^section_start:\d+:(?:after|upload|cleanup|archive)/;
const OTHER_FAILED_END =
  /^(?:The command ".*exited with [1-9]\d*(?: during [\w .]*)?\.$|Build step '.*' marked build as failure|No output has been received in the last|The job exceeded the maximum)/;
const JOB_FAILED =
  /^(?:Done\. Your build exited with [1-9]|Your build has been stopped|Finished: (?:FAILURE|UNSTABLE|ABORTED)|ERROR: Job failed)/;
const JOB_PASSED = /^(?:Done\. Your build exited with 0|Finished: SUCCESS|Job succeeded$)/;

/** One test rules out all of the above. */
const MAY_BE_MARKER =
  /^(?:##\[|travis_|section_|Post job|Cleaning up|Current runner|Node\.js v|Stop and|Print service|Error: Process|The (?:command|job)|Build step|No output|Done\.|Your build|Finished: |ERROR: Job|Job succ)/;

/** Where no marker is this short, a line needs no test. */
const MIN_MARKER = 6;

export class Section {
  lines = new KeptLines();
  /** The line that opens a step of GitHub Actions, such as `Run npm test`. */
  title?: Line;
  /** How many lines it had at its last `##[error]`. */
  lastError = 0;
  isScript = false;
  runsCommands = false;
  isContainerAction = false;
  /** It prints what service containers said, where a problem matcher may find errors. */
  isServiceLog = false;
  isCleanup = false;
  /** The CI system has said that it failed. */
  hasFailed = false;
  /** The job went on as if it had not failed. A log does not show `continue-on-error` in any other way. */
  tolerated = false;

  /** A script's failure always has the runner's line. An action's has only the action's own error. */
  get hasActionError(): boolean {
    return this.lastError > 0 && !this.isScript && !this.isServiceLog;
  }
}

export class Sections {
  /** Those that failed, in order. */
  failed: Section[] = [];
  /** The last action that gave an error, and printed much after it. */
  lastWithError?: Section;
  /** The last container action, unless the job went on after it. Some runners add no line when one fails. */
  lastContainerAction?: Section;
  /** The last that is no clean-up. */
  lastWork?: Section;
  /** The lines are those of GitHub's runner. */
  isFromActions = false;
  /** The log has a job's start and not its end, as when its runner died. */
  isCutShort = false;
  /** What another CI system says of the whole job. */
  verdict?: 'passed' | 'failed';
  private linesAfterVerdict = 0;
  private current = new Section();
  private possibleTitle?: Line;
  private isInHeader = false;

  add(line: number, text: string): void {
    if (this.possibleTitle && !text.startsWith('##[debug]')) this.settleTitle(text);
    // The runner can give several reasons for one end.
    if (this.current.hasFailed && !text.startsWith('##[error]') && !MARKUP.test(text)) this.close();
    if (this.isInHeader) this.readHeader(text);
    if (this.current.isCleanup && JOB_STILL_PASSES.test(text)) this.forgiveMainSteps();
    if (text.length >= MIN_MARKER && MAY_BE_MARKER.test(text)) return this.addMarker(line, text);
    if (this.current.lastError && RECOVERED.test(text)) this.current.lastError = 0;
    this.current.lines.add(line, text);
    if (this.verdict && ++this.linesAfterVerdict > MAX_TRAILING_LINES) this.verdict = undefined;
  }

  /** Ends the current section. */
  close(): void {
    const section = this.current;
    const { lines, title, isCleanup, hasFailed, hasActionError, lastError } = section;
    this.isInHeader = false;
    if (lines.count === 0 && !title) return;
    this.current = new Section();
    if (!isCleanup || !this.lastWork) this.lastWork = section;
    if (section.isContainerAction) this.lastContainerAction = section;
    if (hasFailed || (hasActionError && lines.count - lastError <= MAX_TRAILING_LINES)) {
      if (this.failed.length === MAX_FAILED_SECTIONS && this.failed[0]!.tolerated) this.failed.shift();
      if (this.failed.length < MAX_FAILED_SECTIONS) this.failed.push(section);
    } else if (hasActionError && !isCleanup) this.lastWithError = section;
  }

  /** A script may open a group named "Run tests" too. The runner's goes on with the script itself, or with inputs. */
  private settleTitle(next: string): void {
    const title = this.possibleTitle!;
    this.possibleTitle = undefined;
    if (!HEADER_START.test(next) && !`Run ${next.trim()}`.startsWith(title.text.trim())) return;
    this.close();
    Object.assign(this.current, { title, isCleanup: false });
    this.isInHeader = this.isFromActions = true;
    const setsUp = SET_UP.test(title.text);
    if (!setsUp && !MAIN_WORK.test(title.text)) return;
    this.lastWithError = this.lastContainerAction = undefined;
    for (const section of this.failed) section.tolerated ||= setsUp || !section.hasFailed;
  }

  private forgiveMainSteps(): void {
    // A post step can still fail the job.
    this.failed = this.failed.filter(({ isCleanup }) => isCleanup);
    this.lastWithError = this.lastContainerAction = undefined;
  }

  private readHeader(text: string): void {
    const section = this.current;
    if (text.startsWith('##[endgroup]')) {
      // The echoed script and its variables are no output.
      section.lines = new KeptLines();
      this.isInHeader = false;
    } else if (text.startsWith('shell: ')) section.isScript = true;
    else if (!section.isScript) section.runsCommands ||= !REPORTING.test(text);
  }

  private addMarker(line: number, whole: string): void {
    const text = whole.slice(0, MAX_MARKER);
    if (text.startsWith(RUN)) this.possibleTitle = { line, text: text.slice('##[group]'.length) };
    else if (CLEANUP_START.test(text)) {
      this.close();
      this.current.isCleanup = this.isFromActions = true;
      this.isCutShort = false;
      this.current.isServiceLog = text !== POST_STEP && text !== JOB_END;
    } else if (text.startsWith(JOB_START) && !this.isFromActions) this.isCutShort = true;
    else if (this.isFromActions || !this.addOtherMarker(line, whole)) {
      if (MARKUP.test(text)) return;
      const section = this.current;
      section.lines.add(line, whole);
      const isError = text.startsWith('##[error]')
        ? !HARMLESS_ERROR.test(text)
        : section.title && NODE_DIED.test(text);
      if (isError) section.lastError = section.lines.count;
      section.isContainerAction ||= CONTAINER_ACTION.test(text);
      section.hasFailed ||= FAILED_END.test(text);
    }
  }

  private addOtherMarker(line: number, text: string): boolean {
    if (OTHER_START.test(text)) {
      this.close();
      this.current.isCleanup = OTHER_CLEANUP.test(text);
    } else if (OTHER_FAILED_END.test(text)) {
      this.current.lines.add(line, text);
      this.current.hasFailed = true;
    } else if (JOB_FAILED.test(text) || JOB_PASSED.test(text)) {
      this.verdict = JOB_FAILED.test(text) ? 'failed' : 'passed';
      this.linesAfterVerdict = 0;
    } else return false;
    return true;
  }
}
