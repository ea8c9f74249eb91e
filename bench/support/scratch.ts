import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let root;

export const remove = (folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });

export const removeScratch = () => root && remove(root);

/** A new, empty folder that lasts no longer than this process. */
export function scratchFolder() {
  if (!root) {
    root = mkdtempSync(join(tmpdir(), 'runnertap-bench-'));
    process.on('exit', removeScratch);
  }
  return mkdtempSync(join(root, 'x'));
}
