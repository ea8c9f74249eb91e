import { accessSync, constants, existsSync, statfsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { causeOf } from '../common/files.ts';
import { MIB } from '../common/units.ts';
import { readCheckpoints } from '../ship/checkpoint/checkpoint-file.ts';
import { lockState, StateInUseError } from '../ship/checkpoint/state-lock.ts';
import { fail, failureOf, type Finding, note, ok } from './finding.ts';

function checkAbsent(folder: string): Finding {
  let parent = resolve(folder);
  while (!existsSync(parent)) parent = dirname(parent);
  try {
    accessSync(`${parent}/`, constants.W_OK);
    return ok('state', `${folder} does not exist yet, and can be made.`);
  } catch (error) {
    return fail(
      'state',
      `Cannot make ${folder}: ${causeOf(error)}. Give --state-dir a folder that this user can write.`,
    );
  }
}

/** Changes nothing in the folder, so it is safe beside a running shipper. */
export async function checkState(folder: string | undefined, spoolLimitBytes: number): Promise<Finding> {
  if (folder === undefined) {
    return note(
      'state',
      'There is no --state-dir, so a restart sends lines again and loses those that are undelivered.',
    );
  }
  if (!existsSync(folder)) return checkAbsent(folder);
  let use = 'can be written';
  try {
    (await lockState(folder))();
  } catch (error) {
    if (!(error instanceof StateInUseError)) return failureOf('state', error);
    use = 'is in use by a running shipper';
  }
  const { path, fault } = readCheckpoints(folder);
  if (fault)
    return note('state', `${path} ${fault}. The next start sets it aside, and some lines may be sent again.`);
  const { bavail, bsize } = statfsSync(folder);
  const freeMiB = Math.floor((bavail * bsize) / MIB);
  if (freeMiB === 0)
    return fail('state', `The disk of ${folder} is full, so an outage would lose lines. Free some space.`);
  if (freeMiB * MIB >= spoolLimitBytes) return ok('state', `${folder} ${use}.`);
  return note(
    'state',
    `${folder} ${use}, but its disk has only ${freeMiB} MiB free, which is less than --spool-limit.`,
  );
}
