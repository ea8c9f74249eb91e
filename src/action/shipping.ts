// Starts, replaces and ends this use's background process.
import { debug, info } from '@actions/core';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf } from '../common/errors.ts';
import { printable } from '../common/text.ts';
import { ask, createFolder, pagesFolder, removeFolder, stateFolder } from './background/control.ts';
import { launchKeeper, launchShipper } from './background/launch.ts';
import { claimOf, isSameDelivery, release, stake } from './claims.ts';
import { type Diag, hasLostFirstPage } from './diag.ts';
import type { Stage } from './stage.ts';
import type { Claim, Shipping } from './state.ts';
import type { ThisJob } from './this-job.ts';
import { outputEnv } from './workflow/output-env.ts';

const IN_CONTAINER =
  "This job's lines cannot be shipped from here, because the runner's _diag folder is out of reach, as it is in a " +
  'job container. Run `runnertap ship` beside the runner and leave out the input endpoint, or run the job ' +
  'without `container:`.';
const ALREADY_SHIPPED =
  "Another step already ships this job to this endpoint, so this one's config, protocol and traces are not used.";

const folderOf = (shipping: Shipping | undefined): string | undefined =>
  shipping && 'folder' in shipping ? shipping.folder : undefined;

/** Ends what `pre` began. A `successor` gets what that has kept. */
export async function endEarlier(
  { state }: Stage,
  successor?: { folder: string; resumes: boolean },
): Promise<void> {
  const folder = folderOf(state.shipping);
  state.shipping = undefined;
  if (!folder) return;
  // One that does not answer ends with the job, and a new shipper still has the job's page.
  await ask(folder, { kind: 'end', successor }).catch(() => undefined);
  removeFolder(folder);
}

export async function waitForStep({ state }: Stage, diag: Diag, mayShip: boolean): Promise<void> {
  if (mayShip)
    info('runnertap waits for its own step, whose condition or settings are not final before then.');
  state.shipping = { kind: 'waiting', mayShip };
  const folder = createFolder();
  try {
    await launchKeeper(folder, diag);
    state.shipping.folder = folder;
  } catch (error) {
    removeFolder(folder);
    throw error;
  }
}

/** Whether the shipper that `pre` started can go on as it is. */
async function carryOn(stage: Stage, claim: Claim): Promise<boolean> {
  const { shipping } = stage.state;
  if (shipping?.kind !== 'own' || !isSameDelivery(shipping.claim, claim)) return false;
  if (shipping.claim.via !== claim.via && !shipping.isDryRun) {
    try {
      outputEnv(stage.inputs);
      return false;
    } catch (error) {
      stage.report(`Shipping goes on with the variables that the job began with. ${messageOf(error)}`);
    }
  }
  // If the job has killed it, `post` starts another from its saved progress.
  await ask(shipping.folder, { kind: 'carry-on' });
  return true;
}

async function startOwn(stage: Stage, job: ThisJob, diag: Diag, claim: Claim): Promise<Shipping> {
  const earlier = stage.state.shipping;
  const earlierFolder = folderOf(earlier);
  // Side by side, the two are on one file system, so progress can be moved.
  const beside = earlierFolder && existsSync(earlierFolder) ? dirname(earlierFolder) : undefined;
  const folder = createFolder(beside);
  try {
    await endEarlier(stage, {
      folder,
      resumes: earlier?.kind === 'own' && isSameDelivery(earlier.claim, claim),
    });
    const startedLate = !existsSync(stateFolder(folder)) && hasLostFirstPage(diag, pagesFolder(folder));
    await launchShipper(folder, diag, stage.inputs, job, { isBeforeStep: stage.name === 'pre' });
    const isDryRun = !stage.inputs.endpoint;
    if (!isDryRun) info("runnertap is shipping this job's log.");
    return { kind: 'own', claim, folder, isDryRun, startedLate };
  } catch (error) {
    removeFolder(folder);
    throw error;
  }
}

async function sendEventOnly({ inputs, report }: Stage, job: ThisJob): Promise<Shipping> {
  const failure = await (await import('./started-event.ts')).sendStartedEvent(inputs, job);
  report(failure ? `${IN_CONTAINER} Its start could not be sent either: ${failure}` : IN_CONTAINER);
  return { kind: 'event-only' };
}

/** Brings the shipping into line with the inputs and the variables as this stage has them. */
export async function ship(stage: Stage, job: ThisJob, diag: Diag | undefined): Promise<void> {
  const { inputs, state } = stage;
  // With no endpoint nothing can be lost, so nothing is worth a warning.
  const report = inputs.endpoint ? stage.report : (text: string): void => debug(printable(text));
  const claim = claimOf(inputs);
  if (await carryOn(stage, claim)) return;
  if (state.shipping?.kind === 'own') release(state.shipping.claim);
  if (!inputs.endpoint && !(inputs.explain && diag)) return endEarlier(stage);
  const rival = stake(claim);
  if (rival) {
    await endEarlier(stage);
    if (rival.how !== claim.how) report(ALREADY_SHIPPED);
    state.shipping = { kind: 'shared' };
    return;
  }
  try {
    state.shipping = await (diag ? startOwn(stage, job, diag, claim) : sendEventOnly(stage, job));
  } catch (error) {
    release(claim);
    report(`Nothing is shipped. ${messageOf(error)}`);
    state.shipping = inputs.endpoint ? { kind: 'none' } : undefined;
  }
}
