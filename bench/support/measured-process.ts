// Runs a program, and reads what it costs from Linux.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, readdirSync, readFileSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';

const SAMPLE_MS = 20;
const STOP_MS = 35_000;
// Node cannot ask what a child has used. A shell can, to the millisecond, and even of one that was killed.
const WRAPPER = '"$@" 3>&- & echo $! >&3; wait $! 2>/dev/null; code=$?; times >&3; exit $code';

const running = new Set<MeasuredProcess>();

export function killAll(): void {
  for (const started of running) started.signal('SIGKILL');
}
// Ahead of the removal of the folders that they write to.
process.prependListener('exit', killAll);

export class MeasuredProcess {
  readonly name: string;
  readonly started: Promise<unknown>;
  readonly exited: Promise<void>;
  readonly startedAt: number;
  firstOutputAt: number | undefined;
  output = '';
  residentMiB = 0;
  peakMiB = 0;
  privateMiB = 0;
  /** These two are known once it has exited. */
  exitCode: number | undefined;
  cpuSeconds = NaN;
  #pid = NaN;

  constructor(name: string, command: string[], env: NodeJS.ProcessEnv, printTo?: string) {
    this.name = name;
    // Nothing else is inherited: no proxy, token, OTEL_* or NODE_OPTIONS may change what is measured.
    const shell = spawn('bash', ['-c', WRAPPER, 'bash', ...command], {
      env: { PATH: process.env.PATH, ...env },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    });
    // After the fork, whose cost grows with this process's own memory.
    this.startedAt = performance.now();
    const printed = printTo && pipeline(shell.stdout!, createWriteStream(printTo));
    for (const stream of printed ? [shell.stderr] : [shell.stdout, shell.stderr]) {
      stream?.on('data', (text: Buffer) => {
        this.firstOutputAt ??= performance.now();
        this.output = (this.output + text).slice(-2000);
      });
    }
    let report = '';
    const reports = shell.stdio[3] as Readable;
    reports.on('data', (text: Buffer) => (this.#pid = parseInt((report += text))));
    this.started = once(reports, 'data');
    const sampler = setInterval(() => this.#sample(), SAMPLE_MS);
    running.add(this);
    this.exited = Promise.all([once(shell, 'close'), printed]).then(([[code]]) => {
      clearInterval(sampler);
      running.delete(this);
      const [user = NaN, system = NaN] = [...report.matchAll(/(\d+)m([\d.]+)s/g)]
        .slice(2)
        .map(([, minutes, seconds]) => Number(minutes) * 60 + Number(seconds));
      this.cpuSeconds = user + system;
      this.exitCode = code;
    });
  }

  get hasExited(): boolean {
    return this.exitCode !== undefined;
  }

  /** So far, by all its threads. */
  cpuSecondsNow(): number {
    if (this.hasExited) throw this.failure('exited too early');
    const tasks = `/proc/${this.#pid}/task`;
    const nanoseconds = readdirSync(tasks).map((id) =>
      parseInt(readFileSync(`${tasks}/${id}/schedstat`, 'latin1')),
    );
    return nanoseconds.reduce((sum, each) => sum + each) / 1e9;
  }

  signal(name: NodeJS.Signals): void {
    try {
      if (!this.hasExited) process.kill(this.#pid, name);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
  }

  /** Kills it if it outlasts a pod's grace period. */
  async stop(signal: NodeJS.Signals = 'SIGKILL'): Promise<void> {
    this.#sample();
    this.signal(signal);
    await Promise.race([this.exited, sleep(STOP_MS, undefined, { ref: false })]);
    this.signal('SIGKILL');
    await this.exited;
  }

  failure(what: string): Error {
    const ending = this.hasExited ? ` Its exit code was ${this.exitCode}.` : '';
    return new Error(`${this.name} ${what}.${ending}\n${this.output}`.trim());
  }

  #sample(): void {
    let status = '';
    try {
      status = readFileSync(`/proc/${this.#pid}/status`, 'latin1');
    } catch {
      // It has not started yet, or has just gone.
    }
    if (!status.includes('VmHWM')) return;
    const mebibytes = (field: string): number =>
      Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)![1]) / 1024;
    this.residentMiB = mebibytes('VmRSS');
    this.peakMiB = Math.max(this.peakMiB, mebibytes('VmHWM'));
    this.privateMiB = Math.max(this.privateMiB, mebibytes('RssAnon'));
  }
}

/** With `printTo`, this process copies what it prints to that file, as a container runtime does. */
export async function startProcess(
  name: string,
  command: string[],
  env: NodeJS.ProcessEnv = {},
  printTo?: string,
): Promise<MeasuredProcess> {
  const measured = new MeasuredProcess(name, command, env, printTo);
  await measured.started;
  return measured;
}
