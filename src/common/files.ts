import { readFileSync, statSync } from 'node:fs';
import { codeOf, messageOf, UsageError } from './errors.ts';
import { decodeText } from './text.ts';
import { MIB } from './units.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'it, or a part of its path, is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

/** Why a file operation failed, in words that fit after a colon. */
export function causeOf(error: unknown): string {
  return CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
}

/** Reads a small text file that a user named. `what` names the setting in errors. */
export function readTextFile(path: string, what: string, maxBytes: number = MIB): string {
  let bytes: Buffer | undefined;
  try {
    if (statSync(path).size <= maxBytes) bytes = readFileSync(path);
  } catch (error) {
    throw new UsageError(`Cannot read ${what} ${path}: ${causeOf(error)}.`);
  }
  if (!bytes) throw new UsageError(`Cannot read ${what} ${path}: it is larger than ${maxBytes / MIB} MiB.`);
  return decodeText(bytes, path);
}
