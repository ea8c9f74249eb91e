// The lock is a listening socket in the state folder. Unlike a file with a process id, it means the same in every
// container, and it dies with its owner.
import { accessSync, closeSync, constants, mkdirSync, openSync, realpathSync, rmSync } from 'node:fs';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf, UsageError } from '../../common/errors.ts';
import { causeOf } from '../../common/files.ts';
import { digestOf } from '../../common/ids.ts';
import { log } from '../../common/log.ts';

const MAX_SOCKET_PATH = 100;

function listen(address: string): Promise<Server> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy());
    server.on('error', reject).listen({ path: address, writableAll: true }, () => resolve(server.unref()));
  });
}

function isAnswered(address: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(address, () => resolve(Boolean(socket.destroy())));
    socket.on('error', (error) => resolve(codeOf(error) === 'EAGAIN'));
  });
}

function addressFor(folder: string): { address: string; descriptor?: number } {
  const name = `runnertap-${digestOf(folder)}`;
  if (process.platform === 'win32') return { address: `\\\\.\\pipe\\${name}` };
  const address = join(folder, 'lock');
  if (Buffer.byteLength(address) <= MAX_SOCKET_PATH) return { address };
  if (process.platform !== 'linux') return { address: join(tmpdir(), name) };
  const descriptor = openSync(folder, 'r');
  return { address: `/proc/self/fd/${descriptor}/lock`, descriptor };
}

export class StateInUseError extends UsageError {}

/** Makes the folder if need be, and keeps other shippers out of it until the returned function is called. */
export async function lockState(folder: string): Promise<() => void> {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.R_OK | constants.W_OK);
  } catch (error) {
    const cause = codeOf(error) === 'EEXIST' ? 'it is not a folder' : causeOf(error);
    throw new UsageError(
      `Cannot keep state in ${folder}: ${cause}. Give --state-dir a folder that this user can write.`,
    );
  }
  const { address, descriptor } = addressFor(realpathSync(folder));
  let server: Server | undefined;
  const release = (): void => {
    server?.close();
    if (descriptor !== undefined) closeSync(descriptor);
  };
  for (let isRetry = false; !server; isRetry = true) {
    try {
      server = await listen(address);
    } catch (error) {
      if (codeOf(error) !== 'EADDRINUSE') {
        log.warn(`Cannot lock ${folder}: ${causeOf(error)}. Make sure that no other shipper uses it.`);
        break;
      }
      if (isRetry || (await isAnswered(address))) {
        release();
        throw new StateInUseError(
          `Another runnertap is already using the state in ${folder}. Stop it, or give this one its own --state-dir.`,
        );
      }
      rmSync(address, { force: true });
    }
  }
  return release;
}
