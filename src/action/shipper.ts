// The background process that ships one job, or keeps its pages until our step. A stage starts it, and it ends by itself.
import { once } from 'node:events';
import { renameSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf } from '../common/errors.ts';
import { tuneEngine } from '../common/v8-flags.ts';
import { type Shipper, startShipper } from '../ship/engine/shipper.ts';
import {
  type Answer,
  type Launch,
  listen,
  pagesFolder,
  removeFolder,
  type Request,
  stateFolder,
} from './background/control.ts';
import { bindLifetime, GRACE_MS } from './background/lifetime.ts';
import { PageKeeper } from './background/page-keeper.ts';

async function run(launch: Launch): Promise<void> {
  const { folder, diag, settings, keep } = launch;
  let keeper = keep && new PageKeeper(diag, keep.timeline);
  await keeper?.start();
  const shipper: Shipper | undefined = settings && (await startShipper({ ...settings, graceMs: GRACE_MS }));
  let isHandingOver = false;

  function exit(): never {
    try {
      removeFolder(folder);
    } finally {
      process.exit(0);
    }
  }

  async function end({ successor }: Request & { kind: 'end' }): Promise<Answer> {
    isHandingOver = true;
    try {
      shipper?.abort();
      const summary = await shipper?.finished;
      if (successor) keeper?.copyTo(pagesFolder(successor.folder));
      // If nothing has arrived, or something was refused, the successor does better to start from the first line.
      if (successor?.resumes && summary && summary.delivered > 0 && summary.dropped === 0)
        renameSync(stateFolder(folder), stateFolder(successor.folder));
      return {};
    } finally {
      setImmediate(exit);
    }
  }

  await listen(folder, async (request) => {
    if (request.kind === 'end') return end(request);
    if (request.kind === 'flush') return { summary: await shipper?.flush(request.waitMs) };
    keeper?.close();
    keeper = undefined;
    return {};
  });
  // The first round opens the copies of earlier pages. Unlinked, each frees its space as soon as it is shipped.
  await nextTurn();
  removeFolder(pagesFolder(folder));
  bindLifetime(shipper, launch, exit);
  tuneEngine();
  // An answer that waited for the same end goes out first.
  void shipper?.finished.then(() => isHandingOver || setImmediate(exit));
}

async function main(): Promise<void> {
  const [launch] = (await once(process, 'message')) as [Launch];
  try {
    await run(launch);
    process.send!({});
  } catch (error) {
    process.send!({ error: messageOf(error) }, () => process.exit(1));
  }
}

void main();
