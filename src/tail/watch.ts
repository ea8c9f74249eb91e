import { watch } from 'chokidar';
import { basename } from 'node:path';
import { causeOf } from '../common/files.ts';
import { log } from '../common/log.ts';

/**
 * Calls `wake` on each event among a folder's entries, and returns a function that stops it.
 * Only raw events are used: chokidar's own would come after a stat, and miss a file that lives for milliseconds.
 */
export function watchFolder(path: string, wake: (event: 'ready' | 'rename' | 'change') => void): () => void {
  const name = basename(path);
  const watcher = watch(path, {
    backend: 'native',
    depth: 0,
    ignoreInitial: true,
    followSymlinks: false,
    atomic: false,
    ignored: (candidate) => basename(candidate) !== name,
  });
  watcher.on('raw', (event) => wake(event === 'rename' ? event : 'change'));
  watcher.on('ready', () => wake('ready'));
  watcher.on('error', (error) => {
    log.warnOnce(
      'watch',
      `No file events from ${path}: ${causeOf(error)}. Polling goes on, so lines only come later.`,
    );
  });
  return () => void watcher.close();
}
