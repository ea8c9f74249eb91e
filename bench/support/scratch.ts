import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let root: string | undefined;

export const remove = (folder: string): void =>
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });

export const removeScratch = (): void => void (root && remove(root));

/** A new, empty folder that lasts no longer than this process. */
export function scratchFolder(): string {
  if (!root) {
    root = mkdtempSync(join(tmpdir(), 'runnertap-bench-'));
    process.on('exit', removeScratch);
  }
  return mkdtempSync(join(root, 'x'));
}
