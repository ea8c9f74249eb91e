// Does the worst that a job can to a `_diag` folder. It is a process of its own, so that its writes stall no receiver.
import { randomBytes, randomUUID } from 'node:crypto';
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FakeJob } from '../../test/support/fake-runner.js';

const [root, scale] = [process.argv[2]!, Number(process.argv[3])];
const MIB = 1 << 20;

function repeat(times: number, act: () => void): void {
  for (let count = 0; count < times * scale; count++) act();
}

function runningJob(name: string): { diag: string; job: FakeJob; page: string } {
  const diag = join(root, name, '_diag');
  mkdirSync(diag, { recursive: true });
  const job = new FakeJob(diag, { runId: '999999' });
  const log = job.step('Attack');
  job.print('x'.repeat(5000));
  return { diag, job, page: log.paths[0]! };
}

const crowded = runningJob('crowded');
const endless = runningJob('endless');
const binary = runningJob('binary');
const verbose = runningJob('verbose');
// Long enough for the shipper to be watching.
await sleep(1500);

repeat(100_000, () =>
  writeFileSync(join(crowded.diag, 'pages', `${crowded.job.timeline}_${randomUUID()}_1.log`), ''),
);
repeat(200, () => appendFileSync(endless.page, Buffer.alloc(MIB, 'x')));
repeat(30, () => appendFileSync(binary.page, randomBytes(MIB)));

const hugeMessage = join(verbose.diag, 'Worker_20990101-000000-utc.log');
const members = Buffer.from('      "k": "filler",\n'.repeat(MIB / 21));
writeFileSync(hugeMessage, '[2099-01-01 00:00:00Z INFO Worker] Job message:\n {\n');
repeat(1024, () => appendFileSync(hugeMessage, members));
