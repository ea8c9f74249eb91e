import { spawn } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** A folder that is removed when the test ends. */
export function scratch(parent = tmpdir()) {
  const folder = realpathSync(mkdtempSync(join(parent, 'runnertap-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** Waits for a condition, for long enough that a busy machine does not matter. */
export const until = (condition) => vi.waitUntil(condition, { timeout: 45_000, interval: 20 });

/** The environment, less all that would point the product anywhere. */
export function cleanEnv() {
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(GITHUB_|GH_|OTEL_|RUNNERTAP_)|_proxy$/i.test(name)),
  );
}

/** Starts the built command. It is killed when the test ends. `exited` gives its code, or the signal that ended it. */
export function startCli(args, env = {}, { node = process.execPath, cli = CLI, cwd = undefined } = {}) {
  const child = spawn(node, [cli, ...args], {
    cwd,
    env: { ...cleanEnv(), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const run = {
    child,
    stdout: '',
    stderr: '',
    exited: new Promise((resolve) => child.on('close', (code, signal) => resolve(code ?? signal))),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return run.exited;
    },
  };
  child.stdout.setEncoding('utf8').on('data', (text) => (run.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (run.stderr += text));
  onTestFinished(() => run.stop('SIGKILL'));
  return run;
}

/** Runs the built command to its end. */
export async function runCli(args, env = {}, options = {}) {
  const run = startCli(args, env, options);
  return { code: await run.exited, stdout: run.stdout, stderr: run.stderr };
}

/** Starts `ship`, and resolves once it is following. `url` is where its health routes are. */
export async function startShip(args, env = {}, options = {}) {
  const run = startCli(['ship', ...args, '--listen', '127.0.0.1:0'], env, options);
  await until(() => run.stderr.includes('Health and metrics') || run.child.exitCode !== null);
  return Object.assign(run, {
    url: /http:\/\/127\.0\.0\.1:\d+/.exec(run.stderr.split('Health and metrics')[1] ?? '')?.[0],
  });
}
