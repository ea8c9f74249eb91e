// Runs a program, and reads what it costs from Linux.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const SAMPLE_MS = 20;
const STOP_MS = 35_000;
// Node cannot ask what a child has used. A shell can, to the millisecond, and even of one that was killed.
const WRAPPER = '"$@" 3>&- & echo $! >&3; wait $! 2>/dev/null; code=$?; times >&3; exit $code';

const running = new Set();

export function killAll() {
  for (const started of running) started.signal('SIGKILL');
}
// Ahead of the removal of the folders that they write to.
process.prependListener('exit', killAll);

class MeasuredProcess {
  startedAt;
  firstOutputAt;
  output = '';
  residentMiB = 0;
  peakMiB = 0;
  privateMiB = 0;
  /** These two are known once it has exited. */
  exitCode;
  cpuSeconds;
  #pid;

  constructor(name, command, env) {
    this.name = name;
    // Nothing else is inherited: no proxy, token, OTEL_* or NODE_OPTIONS may change what is measured.
    const shell = spawn('bash', ['-c', WRAPPER, 'bash', ...command], {
      env: { PATH: process.env.PATH, ...env },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    });
    // After the fork, whose cost grows with this process's own memory.
    this.startedAt = performance.now();
    for (const stream of [shell.stdout, shell.stderr]) {
      stream.on('data', (text) => {
        this.firstOutputAt ??= performance.now();
        this.output = (this.output + text).slice(-2000);
      });
    }
    let report = '';
    shell.stdio[3].on('data', (text) => (this.#pid = parseInt((report += text))));
    this.started = once(shell.stdio[3], 'data');
    const sampler = setInterval(() => this.#sample(), SAMPLE_MS);
    running.add(this);
    this.exited = once(shell, 'close').then(([code]) => {
      clearInterval(sampler);
      running.delete(this);
      const [user, system] = [...report.matchAll(/(\d+)m([\d.]+)s/g)]
        .slice(2)
        .map(([, minutes, seconds]) => minutes * 60 + Number(seconds));
      this.cpuSeconds = user + system;
      this.exitCode = code;
    });
  }

  get hasExited() {
    return this.exitCode !== undefined;
  }

  /** So far, by all its threads. */
  cpuSecondsNow() {
    if (this.hasExited) throw this.failure('exited too early');
    const tasks = `/proc/${this.#pid}/task`;
    const nanoseconds = readdirSync(tasks).map((id) => parseInt(readFileSync(`${tasks}/${id}/schedstat`)));
    return nanoseconds.reduce((sum, each) => sum + each) / 1e9;
  }

  signal(name) {
    try {
      if (!this.hasExited) process.kill(this.#pid, name);
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }

  /** Kills it if it outlasts a pod's grace period. */
  async stop(signal = 'SIGKILL') {
    this.#sample();
    this.signal(signal);
    await Promise.race([this.exited, sleep(STOP_MS, undefined, { ref: false })]);
    this.signal('SIGKILL');
    await this.exited;
  }

  failure(what) {
    const ending = this.hasExited ? ` Its exit code was ${this.exitCode}.` : '';
    return new Error(`${this.name} ${what}.${ending}\n${this.output}`.trim());
  }

  #sample() {
    let status = '';
    try {
      status = readFileSync(`/proc/${this.#pid}/status`, 'latin1');
    } catch {
      // It has not started yet, or has just gone.
    }
    if (!status.includes('VmHWM')) return;
    const mebibytes = (field) => new RegExp(`${field}:\\s*(\\d+)`).exec(status)[1] / 1024;
    this.residentMiB = mebibytes('VmRSS');
    this.peakMiB = Math.max(this.peakMiB, mebibytes('VmHWM'));
    this.privateMiB = Math.max(this.privateMiB, mebibytes('RssAnon'));
  }
}

export async function startProcess(name, command, env = {}) {
  const measured = new MeasuredProcess(name, command, env);
  await measured.started;
  return measured;
}
