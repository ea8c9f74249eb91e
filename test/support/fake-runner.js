// Writes `_diag` as a runner does, for jobs that no recording has: huge ones, many, or odd. The benchmarks use it too.
import { randomUUID } from 'node:crypto';
import { closeSync, mkdirSync, openSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';

const WRITE_BYTES = 4096;
const PAGE_BYTES = 8 << 20;

/** A step's or a job's log: pages of 8 MiB, written 4,096 bytes at a time. */
class PagedLog {
  paths = [];
  #prefix;
  #descriptor;
  #held = Buffer.alloc(0);
  #pending = [];
  #pageBytes = 0;

  constructor(prefix) {
    this.#prefix = prefix;
  }

  write(line) {
    if (this.#descriptor === undefined) this.#newPage();
    this.#pending.push(line);
    this.#pageBytes += Buffer.byteLength(line) - 1;
    if (this.#pageBytes >= PAGE_BYTES) this.#newPage();
  }

  flush(everything = false) {
    const bytes = Buffer.concat([this.#held, Buffer.from(this.#pending.splice(0).join(''))]);
    const length = everything ? bytes.length : bytes.length - (bytes.length % WRITE_BYTES);
    if (length > 0) writeSync(this.#descriptor, bytes, 0, length);
    this.#held = bytes.subarray(length);
  }

  /** Without `flush`, as when the worker is killed. */
  close(flush = true) {
    if (this.#descriptor === undefined) return;
    if (flush) this.flush(true);
    closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #newPage() {
    this.close();
    this.paths.push(`${this.#prefix}_${this.paths.length + 1}.log`);
    this.#descriptor = openSync(this.paths.at(-1), 'w');
    this.#pending.push('\ufeff');
    this.#pageBytes = 0;
  }
}

const contextOf = (values) => ({ t: 2, d: Object.entries(values).map(([k, v]) => ({ k, v })) });

/** One job. Call `step`, then `print`, for each of `steps` in turn, and then `finish`. */
export class FakeJob {
  guid;
  /** Lines printed so far, by all its steps. */
  lineCount = 0;
  #diag;
  #stepIds;
  #worker;
  #jobLog;
  #logs = [];
  #current;
  #micros;
  #live;
  #clockOffset = 0;
  #isTraced;

  /** With `startAt`, in milliseconds, its clock runs from there by the microsecond, and not with the real one. */
  constructor(
    diag,
    {
      steps = 1,
      repository = 'acme/shop',
      runId = '1001',
      name = 'build',
      startAt,
      newline = '\n',
      timeline = randomUUID(),
      guid = randomUUID(),
      stepIds = Array.from({ length: steps }, () => randomUUID()),
      isTraced = false,
    } = {},
  ) {
    this.#diag = diag;
    this.newline = newline;
    this.timeline = timeline;
    this.#live = startAt === undefined;
    this.#micros = (startAt ?? Date.now()) * 1000;
    this.guid = guid;
    this.stepIds = stepIds;
    this.#stepIds = [...stepIds];
    this.#isTraced = isTraced;
    mkdirSync(join(diag, 'pages'), { recursive: true });
    const time = this.#stamp().slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
    this.workerLog = join(diag, `Worker_${time}-utc.log`);
    this.#worker = openSync(this.workerLog, 'wx');
    const github = {
      ref: 'refs/heads/main',
      sha: 'a'.repeat(40),
      repository,
      run_id: runId,
      run_attempt: '1',
      workflow: 'CI',
      event_name: 'push',
      actor: 'release-bot',
      server_url: 'https://github.com',
    };
    const message = {
      steps: this.#stepIds.map((id) => ({ type: 'action', id })),
      variables: { 'system.github.job': { value: name } },
      timeline: { id: this.timeline },
      jobId: this.guid,
      jobDisplayName: name,
      contextData: { github: contextOf(github), job: contextOf({ check_run_id: Number(runId) + 5000 }) },
    };
    this.log('Worker', 'Version: 2.336.0');
    this.log('Worker', `Job message:\n ${JSON.stringify(message, null, 2)}`);
    this.log('JobRunner', `Job ID ${this.guid}`);
    this.#jobLog = this.#newLog(this.guid);
    this.#begin(randomUUID());
    this.print("Current runner version: '2.336.0'", "Runner name: 'fake-runner'");
    this.#end('Succeeded');
    this.log('JobRunner', `Total job steps: ${steps}.`);
  }

  /** Every page that has been made, the job's first. */
  get pages() {
    return this.#logs.flatMap(({ paths }) => paths);
  }

  get jobPages() {
    return this.#jobLog.paths;
  }

  /** Sets the runner's clock forward, or back. */
  setClock(seconds) {
    this.#micros += seconds * 1e6;
    this.#clockOffset += seconds * 1e6;
  }

  log(source, text) {
    const entry = `[${this.#stamp().slice(0, 19).replace('T', ' ')}Z INFO ${source}] ${text}\n`;
    writeSync(this.#worker, entry.replaceAll('\n', this.newline));
  }

  /** Ends the step at hand, if there is one, and begins the next. Returns its log. */
  step(name) {
    this.endStep();
    this.log('StepsRunner', `Processing step: DisplayName='${name}'`);
    return this.#begin(this.#stepIds.shift() ?? randomUUID());
  }

  print(...texts) {
    this.printAll(texts);
  }

  printAll(texts) {
    for (const text of texts) {
      this.#current.log.write(`${this.#stamp()} ${text}${this.newline}`);
      this.#jobLog.write(`${this.#stamp()} ${text}${this.newline}`);
      if (this.#isTraced && text) this.log('JobServerQueue', `Enqueue web console line queue: ${text}`);
      this.lineCount++;
    }
    this.#current.log.flush();
    this.#jobLog.flush();
  }

  /** The clock is set between the two copies of this line. */
  printWhileClockIsSet(text, seconds) {
    this.#current.log.write(`${this.#stamp()} ${text}${this.newline}`);
    this.setClock(seconds);
    this.printToJobPageAlone(text);
  }

  printToJobPageAlone(text) {
    this.#jobLog.write(`${this.#stamp()} ${text}${this.newline}`);
    this.lineCount++;
  }

  endStep(result = 'Succeeded') {
    if (!this.#current) return;
    this.#end(result);
    this.log('StepsRunner', `Update job result with current step result '${result}'.`);
  }

  finish(result = 'Succeeded') {
    this.endStep(result);
    this.log('JobRunner', 'Finalize job.');
    this.#begin(randomUUID());
    this.print('Cleaning up orphan processes');
    this.#end('Succeeded');
    this.log('JobRunner', `Job result after all job steps finish: ${result}`);
    this.#jobLog.close();
    this.log('JobRunner', 'Shutting down the job server queue.');
    this.log('Worker', 'Job completed.');
    closeSync(this.#worker);
  }

  kill() {
    for (const log of this.#logs) log.close(false);
    closeSync(this.#worker);
  }

  deletePages(paths = this.pages) {
    for (const path of paths) rmSync(path, { force: true });
  }

  #newLog(record) {
    this.#logs.push(new PagedLog(join(this.#diag, 'pages', `${this.timeline}_${record}`)));
    return this.#logs.at(-1);
  }

  #begin(stepId) {
    this.#current = { stepId, startTime: this.#stamp(), log: this.#newLog(stepId) };
    return this.#current.log;
  }

  #end(result) {
    const { stepId, startTime, log } = this.#current;
    const telemetry = {
      type: 'run',
      stepId,
      result: result.toLowerCase(),
      startTime,
      finishTime: this.#stamp(),
    };
    this.log(
      'ExecutionContext',
      `Publish step telemetry for current step ${JSON.stringify(telemetry, null, 2)}.`,
    );
    log.close();
    this.#current = undefined;
  }

  #millisecond;
  #millisecondText;

  #stamp() {
    this.#micros = Math.max(this.#micros + 3, this.#live ? Date.now() * 1000 + this.#clockOffset : 0);
    const millisecond = Math.floor(this.#micros / 1000);
    if (millisecond !== this.#millisecond)
      this.#millisecondText = new Date(millisecond).toISOString().slice(0, -1);
    this.#millisecond = millisecond;
    return `${this.#millisecondText}${String(this.#micros % 1000).padStart(3, '0')}7Z`;
  }
}
