// How the stages talk to the shipper that outlives them: one request and one answer on a local socket.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { codeOf } from '../../common/errors.ts';
import type { ShipperSettings, Summary } from '../../ship/engine/shipper.ts';

// A socket's path holds about 100 bytes on macOS and Linux.
const MAX_TEMP_PATH_BYTES = 70;
const END_WAIT_MS = 25_000;
const ANSWER_MARGIN_MS = 5000;

/** What the shipper is told as it starts. It holds secrets, so it travels only through a pipe. */
export interface Launch {
  folder: string;
  diag: string;
  workerPid: number;
  /** Absent while the workflow has yet to say what is shipped. */
  settings?: ShipperSettings;
  /** Until our step has come, it holds this timeline's pages open for a shipper that may take its place. */
  keep?: { timeline: string | undefined };
}

export type Request =
  | { kind: 'flush'; waitMs: number }
  /** Our step has come and changes nothing, so the pages need not be kept. */
  | { kind: 'carry-on' }
  /** With a `successor`, it leaves its pages in that folder, and its progress too if that may resume from it. */
  | { kind: 'end'; successor?: { folder: string; resumes: boolean } };

export interface Answer {
  summary?: Summary;
}

function temporaryDirectory(): string {
  const fits = process.platform === 'win32' || Buffer.byteLength(tmpdir()) <= MAX_TEMP_PATH_BYTES;
  return fits ? tmpdir() : '/tmp';
}

/** The shipper's own folder. It is not in RUNNER_TEMP, which is emptied before the job's last lines are sent. */
export function createFolder(parent = temporaryDirectory()): string {
  return mkdtempSync(join(parent, 'runnertap-'));
}

export const removeFolder = (folder: string): void =>
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });

export const messagesFile = (folder: string): string => join(folder, 'messages');
export const stateFolder = (folder: string): string => join(folder, 'state');
export const pagesFolder = (folder: string): string => join(folder, 'pages');

function addressOf(folder: string): string {
  return process.platform === 'win32' ? `\\\\.\\pipe\\${basename(folder)}` : join(folder, 'socket');
}

export async function listen(folder: string, answer: (request: Request) => Promise<Answer>): Promise<void> {
  const server = createServer((socket) => {
    const respond = async (line: string): Promise<void> =>
      void socket.end(JSON.stringify(await answer(JSON.parse(line) as Request)));
    // A stage that is cancelled hangs up.
    socket.on('error', () => {});
    createInterface(socket)
      .on('error', () => {})
      .once('line', (line) => void respond(line).catch(() => socket.destroy()));
  });
  // A shipper that was killed leaves its socket behind.
  if (process.platform !== 'win32') rmSync(addressOf(folder), { force: true });
  await once(server.listen(addressOf(folder)), 'listening');
}

/** Resolves to nothing if the shipper is no longer there. */
export async function ask(folder: string, request: Request): Promise<Answer | undefined> {
  const waitMs = request.kind === 'flush' ? Math.ceil(request.waitMs) : END_WAIT_MS;
  const signal = AbortSignal.timeout(waitMs + ANSWER_MARGIN_MS);
  const socket = connect({ path: addressOf(folder), signal }).setEncoding('utf8');
  socket.write(`${JSON.stringify(request)}\n`);
  try {
    const text = (await socket.toArray()).join('');
    return text ? (JSON.parse(text) as Answer) : undefined;
  } catch (error) {
    if (signal.aborted) throw new Error('The shipper does not answer.', { cause: error });
    if (['ENOENT', 'ECONNREFUSED', 'ECONNRESET', 'EPIPE'].includes(codeOf(error) ?? '')) return undefined;
    throw error;
  }
}
