// The process that ships one job. A stage starts it, and it ends by itself.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { tuneEngine } from '../common/v8-flags.ts';
import { codeOf, messageOf } from '../common/errors.ts';
import { type Shipper, startShipper } from '../ship/engine/shipper.ts';
import { type Launch, listen, removeFolder } from './background/control.ts';

const GRACE_MS = 25_000;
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

/** Makes sure of an end, whatever becomes of the runner. */
function bindLife(shipper: Shipper, { settings, workerPid }: Launch, exit: () => void): void {
  let lastResort: NodeJS.Timeout | undefined;
  function stop(): void {
    if (!lastResort) shipper.stop();
    lastResort ??= setTimeout(exit, GRACE_MS + LAST_RESORT_MS);
  }
  let parentOutlivedStage = false;
  const watch = setInterval(() => {
    if (isAlive(workerPid) && settings.diag.every((path) => existsSync(path))) {
      parentOutlivedStage = true;
      return;
    }
    clearInterval(watch);
    stop();
    // No more lines can come, so the grace is only for delivery. A parent that ended with the stage was perhaps
    // a mere wrapper, and then the job still runs.
    if (parentOutlivedStage)
      setTimeout(() => void shipper.flush(GRACE_MS).then(() => shipper.abort()), LISTENER_WAIT_MS);
  }, WATCH_INTERVAL_MS);
  setTimeout(stop, MAX_LIFE_MS);
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGBREAK']) process.on(signal, stop);
}

async function main(): Promise<void> {
  const [launch] = (await once(process, 'message')) as [Launch];
  const tell = (reply: { error?: string }): Promise<unknown> =>
    new Promise((resolve) => process.send!(reply, resolve));

  function exit(): never {
    try {
      removeFolder(launch.folder);
    } finally {
      process.exit(0);
    }
  }

  let shipper: Shipper;
  try {
    shipper = await startShipper({ ...launch.settings, graceMs: GRACE_MS });
    await listen(launch.folder, ({ kind, waitMs }) => {
      if (kind === 'flush') return shipper.flush(waitMs);
      shipper.abort();
      return shipper.finished;
    });
  } catch (error) {
    await tell({ error: messageOf(error) });
    process.exit(1);
  }
  bindLife(shipper, launch, exit);
  tuneEngine(launch.settings);
  await tell({});
  await shipper.finished;
  // An answer that waited for the same end goes out first.
  setImmediate(exit);
}

void main();
