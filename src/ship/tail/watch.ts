import { type FSWatcher, watch } from 'chokidar';
import { basename } from 'node:path';
import { causeOf } from '../../common/files.ts';
import { log } from '../../common/log.ts';

type Wake = (event: 'ready' | 'rename' | 'change') => void;

// Node reads events until none is left, so a job that causes them faster than we take them would stall everything.
// In such a storm a folder is polled, which is cheaper too.
const STORM_EVENTS = 200;
const STORM_WITHIN_MS = 200;
const STORM_POLL_MS = 25;
const STORM_PAUSE_MS = 3000;

/** Only raw events are used: chokidar's own would come after a stat, and miss a file that lives for milliseconds. */
function watchEntries(path: string, wake: Wake): FSWatcher {
  const name = basename(path);
  return watch(path, {
    backend: 'native',
    depth: 0,
    ignoreInitial: true,
    followSymlinks: false,
    atomic: false,
    ignored: (candidate) => basename(candidate) !== name,
  })
    .on('raw', (event) => wake(event === 'rename' ? event : 'change'))
    .on('ready', () => wake('ready'))
    .on('error', (error) => {
      log.warnOnce(
        'watch',
        `No file events from ${path}: ${causeOf(error)}. Polling goes on, so lines only come later.`,
      );
    });
}

/** Calls `wake` on each event among a folder's entries, and returns a function that stops it. */
export function watchFolder(path: string, wake: Wake): () => void {
  let stop: () => void;

  function poll(): void {
    const until = performance.now() + STORM_PAUSE_MS;
    const timer = setInterval(() => {
      wake('rename');
      if (performance.now() < until) return;
      stop();
      listen();
    }, STORM_POLL_MS);
    stop = () => clearInterval(timer);
  }

  function listen(): void {
    let [events, since] = [0, performance.now()];
    const watcher = watchEntries(path, (event) => {
      wake(event);
      if (++events < STORM_EVENTS) return;
      const isStorm = performance.now() - since < STORM_WITHIN_MS;
      [events, since] = [0, performance.now()];
      if (!isStorm) return;
      stop();
      poll();
    });
    stop = () => void watcher.close();
  }

  listen();
  return () => stop();
}
