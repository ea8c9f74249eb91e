// Makes sure that the background process ends, whatever becomes of the runner.
import { existsSync } from 'node:fs';
import { codeOf } from '../../common/errors.ts';
import type { Shipper } from '../../ship/engine/shipper.ts';
import type { Launch } from './control.ts';

export const GRACE_MS = 25_000;
const LAST_RESORT_MS = 3000;
const WATCH_INTERVAL_MS = 1000;
// Time for the runner's listener to log how its worker ended.
const LISTENER_WAIT_MS = 1000;
// GitHub ends any job after five days.
const MAX_LIFE_MS = 5 * 24 * 3600 * 1000;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** A process with no `shipper` has nothing to deliver, and needs no grace. */
export function bindLifetime(
  shipper: Shipper | undefined,
  { diag, workerPid }: Launch,
  exit: () => void,
): void {
  let lastResort: NodeJS.Timeout | undefined;
  function stop(): void {
    if (!shipper) return exit();
    if (!lastResort) shipper.stop();
    lastResort ??= setTimeout(exit, GRACE_MS + LAST_RESORT_MS);
  }
  let parentOutlivedStage = false;
  const watch = setInterval(() => {
    if (isAlive(workerPid) && existsSync(diag)) {
      parentOutlivedStage = true;
      return;
    }
    clearInterval(watch);
    stop();
    // No more lines can come, so the grace is only for delivery. A parent that ended with the stage was perhaps
    // a mere wrapper, and then the job still runs.
    if (shipper && parentOutlivedStage)
      setTimeout(() => void shipper.flush(GRACE_MS).then(() => shipper.abort()), LISTENER_WAIT_MS);
  }, WATCH_INTERVAL_MS);
  setTimeout(stop, MAX_LIFE_MS);
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGBREAK']) process.on(signal, stop);
}
