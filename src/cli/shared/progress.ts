import { fstatSync, writeSync } from 'node:fs';

const REDRAW_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** Keeps one line of status on a terminal, until the returned function is called. */
export function showProgress(status: () => string): () => void {
  // The first test spares a sidecar the loading of stderr's stream.
  if (!fstatSync(2).isCharacterDevice() || !process.stderr.isTTY) return () => undefined;
  // The cursor goes back to the line's start, so that a message overwrites the status and does not follow it.
  const timer = setInterval(() => writeSync(2, `${CLEAR_LINE}runnertap: ${status()}\r`), REDRAW_MS).unref();
  return () => {
    clearInterval(timer);
    writeSync(2, CLEAR_LINE);
  };
}
