import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type * as Chdb from 'chdb';
import { codeOf, messageOf, UsageError } from '../../../common/errors.ts';
import { EngineMissingError } from './engine.ts';

/** Where runnertap keeps a user's files. */
export function userFolder(): string {
  const base = process.env.XDG_DATA_HOME;
  try {
    return join(base && isAbsolute(base) ? base : join(homedir(), '.local', 'share'), 'runnertap');
  } catch {
    throw new UsageError('This user has no home folder. Set HOME or XDG_DATA_HOME.');
  }
}

function shellWord(text: string): string {
  return /^[\w./@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The fatal signals that ClickHouse catches, to print a trace and then wait for minutes. */
const CAUGHT_SIGNALS = [
  'SIGABRT',
  'SIGBUS',
  'SIGFPE',
  'SIGILL',
  'SIGSEGV',
  'SIGSYS',
  'SIGTRAP',
  'SIGTSTP',
] as const;

/** Opens a session that leaves a crash to end the process at once, so that a supervisor can restart it. */
export function openSession(path: string, backupsUnder?: string): Chdb.Session {
  const connectionArgs = backupsUnder === undefined ? undefined : [`--backups.allowed_path=${backupsUnder}`];
  const session = new (loadChdb().Session)(path, { connectionArgs });
  // chdb has no switch for its handlers. Removing a signal's last listener gives it back its default action.
  const listener = (): void => {};
  for (const signal of CAUGHT_SIGNALS) process.on(signal, listener).off(signal, listener);
  return session;
}

/**
 * Loads chdb from beside runnertap, or else from the user's folder. That folder lets one command serve
 * a clone, npx, and a local or global install, and it needs no root.
 */
export function loadChdb(): typeof Chdb {
  let failure: unknown;
  const loadFrom = (from: string): typeof Chdb | undefined => {
    try {
      return createRequire(from)('chdb') as typeof Chdb;
    } catch (error) {
      if (codeOf(error) !== 'MODULE_NOT_FOUND') failure ??= error;
      return undefined;
    }
  };
  // A container's user may have no home, and needs none if chdb is in the image.
  const chdb = loadFrom(import.meta.url) ?? loadFrom(join(userFolder(), 'engine', 'index.js'));
  if (chdb) return chdb;
  const folder = join(userFolder(), 'engine');
  const install = `npm install --prefix ${shellWord(folder)} chdb@3.4`;
  throw new EngineMissingError(
    failure === undefined
      ? `The embedded store needs the package chdb (about 550 MB), unless you give --clickhouse URL. Install it with: ${install}`
      : `The package chdb cannot be loaded here (${messageOf(failure).split('\n')[0]}). It runs on macOS, and on Linux with glibc. Give --clickhouse URL, or install it afresh with: ${install}`,
  );
}
