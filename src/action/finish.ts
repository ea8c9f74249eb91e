import { info } from '@actions/core';
import { existsSync, readFileSync } from 'node:fs';
import { messageOf } from '../common/errors.ts';
import { printable } from '../common/text.ts';
import type { Summary } from '../ship/engine/shipper.ts';
import { claimOf, isSameDelivery, isFirstToExplain } from './claims.ts';
import { ask, messagesFile, removeFolder } from './background/control.ts';
import { findDiag } from './diag.ts';
import { launchShipper } from './background/launch.ts';
import { linkOf } from './link.ts';
import { inTermsOfInputs } from './workflow/output-env.ts';
import type { Stage } from './stage.ts';
import { endEarlier } from './shipping.ts';
import { atStep } from './start.ts';
import type { Claim } from './state.ts';
import { describeDelivery, shortfallOf, writeFailure, writeSummary } from './summary.ts';
import { describeThisJob, type ThisJob } from './this-job.ts';
import { areRulesReady } from './workflow/rules-file.ts';

const MAX_RELAYED_MESSAGES = 20;

/** Prints others' words so that the runner takes none of them for a command. */
const say = (text: string): void =>
  info(printable(text.replace(/^(?!runnertap)/, 'runnertap: ')).replaceAll('##[', '## ['));

function relayMessages(folder: string): void {
  if (!existsSync(messagesFile(folder))) return;
  const messages = new Set(readFileSync(messagesFile(folder), 'utf8').split('\n').filter(Boolean));
  for (const message of [...messages].slice(-MAX_RELAYED_MESSAGES)) say(inTermsOfInputs(message));
}

async function flush({ inputs }: Stage, job: ThisJob, folder: string, claim: Claim): Promise<Summary> {
  const request = { kind: 'flush', waitMs: inputs.waitMs } as const;
  const delivery = (await ask(folder, request))?.summary;
  if (delivery) return delivery;

  // Jobs do end every `node` process, and do run out of memory. The job's page still holds what was missed.
  say('The shipper has ended early, so another takes over.');
  try {
    const diag = findDiag(job.facts);
    if (!diag || !isSameDelivery(claimOf(inputs), claim))
      throw new Error(
        "The shipper has ended early, and its inputs or the runner's folder have since changed.",
      );
    await launchShipper(folder, diag, inputs, job);
    const second = (await ask(folder, request))?.summary;
    if (!second) throw new Error('The shipper has ended early twice.');
    return second;
  } catch (error) {
    relayMessages(folder);
    removeFolder(folder);
    throw error;
  }
}

async function explain({ inputs }: Stage, job: ThisJob, { failedStep, facts }: Summary): Promise<void> {
  if (inputs.explain && failedStep && isFirstToExplain())
    await writeFailure(failedStep, { ...facts, ...job.facts });
}

/** Nothing reads a dry run's last lines, so it ends here. */
async function endDryRun(stage: Stage, job: ThisJob, folder: string): Promise<undefined> {
  const answer = await ask(folder, { kind: 'flush', waitMs: stage.inputs.waitMs }).catch(() => undefined);
  await endEarlier(stage);
  if (answer?.summary) await explain(stage, job, answer.summary).catch(() => undefined);
}

async function settle(stage: Stage, job: ThisJob): Promise<string | undefined> {
  const { shipping } = stage.state;
  if (shipping?.kind === 'none') return "Nothing was shipped. The step's log says why.";
  if (shipping?.kind === 'event-only')
    return "No lines were shipped: the runner's _diag folder is out of reach.";
  if (shipping?.kind !== 'own') return undefined;
  if (shipping.isDryRun) return endDryRun(stage, job, shipping.folder);
  try {
    const delivery = await flush(stage, job, shipping.folder, shipping.claim);
    relayMessages(shipping.folder);
    const shortfall = shortfallOf(delivery);
    if (shortfall) stage.report(shortfall);
    job.facts = { ...delivery.facts, ...job.facts };
    // If the summary cannot be written, the next write to it says so.
    await explain(stage, job, delivery).catch(() => undefined);
    return describeDelivery(delivery, shipping.startedLate);
  } catch (error) {
    const text = `Lines may be missing. ${messageOf(error)}`;
    stage.report(text);
    return text;
  }
}

/** A step with no condition is skipped after a failure or a cancellation, and those are the jobs that people look for. */
function canStandIn({ inputs, state }: Stage): boolean {
  const needs = state.ifSkipped?.needs;
  if (state.shipping?.kind === 'own') return true;
  return (
    needs !== undefined && needs.every((name) => process.env[name]?.trim()) && areRulesReady(inputs.config)
  );
}

async function giveUp(stage: Stage): Promise<void> {
  const { shipping, ifSkipped } = stage.state;
  await endEarlier(stage);
  if (shipping?.kind !== 'waiting' || !shipping.mayShip) return;
  if (!ifSkipped) return say('Nothing was shipped, because its step did not run.');
  const text = 'Nothing was shipped. Its step did not run, so its settings or rules were not known.';
  say(text);
  await writeSummary(text, undefined);
}

/** `post`: waits for the lines of the steps that have ended. The shipper goes on to send the job's last ones. */
export async function finish(stage: Stage): Promise<void> {
  if (!stage.state.main) {
    if (!canStandIn(stage)) return giveUp(stage);
    await atStep(stage);
  }
  if (stage.inputs.runId) return;
  const job = await describeThisJob(stage);
  const text = await settle(stage, job);
  if (text) say(text);
  const link = linkOf(stage, job.facts, stage.state.startedAt);
  if (text || link) await writeSummary(text ?? '', link);
}
