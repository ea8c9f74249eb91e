// A job may use the action twice, often through a composite action. Each destination still gets each line once.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../common/errors.ts';
import { digestOf } from '../common/ids.ts';
import type { Inputs } from './workflow/inputs.ts';
import type { Claim } from './state.ts';

const JOB_VARIABLES = ['RUNNER_TRACKING_ID', 'GITHUB_RUN_ID', 'GITHUB_RUN_ATTEMPT', 'GITHUB_JOB'];

export function claimOf({ endpoint, headers, protocol, config, traces }: Inputs): Claim {
  const job = JOB_VARIABLES.map((name) => process.env[name] ?? '');
  return {
    where: digestOf(...job, endpoint.replace(/\/+$/, ''), headers),
    how: digestOf(protocol, config, String(traces)),
  };
}

const fileOf = ({ where }: Claim): string => join(process.env.RUNNER_TEMP ?? tmpdir(), `runnertap-${where}`);

/** Takes the destination, unless another use has it: then returns that one's claim. */
export function stake(claim: Claim): Claim | undefined {
  try {
    writeFileSync(fileOf(claim), claim.how, { flag: 'wx', mode: 0o600 });
  } catch (error) {
    // On any other fault, the risk of doubled lines is better than no lines.
    if (codeOf(error) === 'EEXIST') return { ...claim, how: readFileSync(fileOf(claim), 'utf8') };
  }
  return undefined;
}

export const release = (claim: Claim): void => rmSync(fileOf(claim), { force: true });
