import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** `await binary('collector')`. A cold build takes minutes, so call it in a `beforeAll`. */
export { binary } from './servers/build.js';

const START_TIMEOUT_MS = 170_000;
const KEPT_OUTPUT = 200_000;

/** Ports on loopback that were free a moment ago, all different. */
export async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

export function accepts(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => {
      socket.destroy();
      resolve(true);
    }).on('error', () => resolve(false));
  });
}

export interface Server {
  /** The end of what it has written to stdout and stderr. */
  output(): string;
  /** Signals it, with SIGKILL unless told otherwise, and waits until it has gone. */
  stop(signal?: NodeJS.Signals): Promise<void>;
}

interface StartOptions {
  /** Asked again and again until it is true. A rejection counts as "not yet". */
  ready: (output: string) => boolean | Promise<boolean>;
  env?: Record<string, string>;
}

/** Starts a program and waits until it is ready. If it ends first, the error holds its output. */
export async function startServer(
  path: string,
  args: string[],
  { ready, env }: StartOptions,
): Promise<Server> {
  const child = spawn(path, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  let running = true;
  const keep = (text) => (output = (output + text).slice(-KEPT_OUTPUT));
  child.stdout.on('data', keep);
  child.stderr.on('data', keep);
  child.on('error', keep);
  const kill = () => child.kill('SIGKILL');
  process.on('exit', kill);
  const closed = new Promise((resolve) => child.on('close', resolve)).then(() => {
    running = false;
    process.off('exit', kill);
  });
  const stop = (signal = 'SIGKILL') => {
    child.kill(signal);
    return closed;
  };

  const isReady = async () => ready(output);
  const deadline = Date.now() + START_TIMEOUT_MS;
  while (!(await isReady().catch(() => false))) {
    if (!running || Date.now() > deadline) {
      await stop();
      throw new Error(`${path} did not become ready:\n${output.slice(-5000)}`);
    }
    await sleep(100);
  }
  return { output: () => output, stop };
}
