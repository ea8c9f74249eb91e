// All that one use of the action carries from stage to stage. The runner prints it in the log, so it holds no secret.
import { getState, saveState } from '@actions/core';
import { digestOf } from '../common/ids.ts';
import type { Inputs } from './workflow/inputs.ts';

const JOB_VARIABLES = ['RUNNER_TRACKING_ID', 'GITHUB_RUN_ID', 'GITHUB_RUN_ATTEMPT', 'GITHUB_JOB'];

/** The inputs that may hold a secret. Any other is saved as it is. */
export type SecretInput = 'endpoint' | 'headers' | 'githubToken' | 'attributes';

export type Shipping =
  /** `startedLate`: the runner had deleted the job's first lines by then. A dry run only explains a failure. */
  | { kind: 'own'; folder: string; claim: Claim; isDryRun: boolean; startedLate?: boolean }
  /** Nothing leaves before our step. The process in `folder` keeps the job's pages for it. */
  | { kind: 'waiting'; mayShip: boolean; folder?: string }
  | { kind: 'event-only' }
  | { kind: 'shared' }
  /** The reason was reported. It can quote an input, so it is not saved. */
  | { kind: 'none' };

export interface State {
  /** When the job began, as near as the action can tell, in milliseconds. */
  startedAt?: number;
  /** From GitHub's API. Empty if it was asked in vain. */
  jobId?: string;
  /** Digests of the problems and context lines that have been printed. */
  printed: string[];
  /** Set if the step has no condition: `post` then stands in for a skipped step, if these variables have values. */
  ifSkipped?: { needs?: string[] };
  /** What `main` was given, if it has run. */
  main?: { inputs: Omit<Inputs, SecretInput>; digests: Record<SecretInput, string> };
  /** What this use has done about its endpoint. */
  shipping?: Shipping;
}

/** Digests of where a use of the action ships, of what it makes of the lines, and of how it connects. */
export interface Claim {
  where: string;
  how: string;
  via: string;
}

/** The tracking id is random and is not printed, so a reader of the log cannot try guesses against this digest. */
export const privateDigest = (...parts: string[]): string =>
  digestOf(...JOB_VARIABLES.map((name) => process.env[name] ?? ''), ...parts);

export const readState = (): State => JSON.parse(getState('runnertap') || '{"printed":[]}') as State;
export const writeState = (state: State): void => saveState('runnertap', JSON.stringify(state));

export function remember({
  endpoint,
  headers,
  githubToken,
  attributes,
  ...inputs
}: Inputs): Required<State>['main'] {
  const digests = {
    endpoint: privateDigest(endpoint),
    headers: privateDigest(headers),
    githubToken: privateDigest(githubToken),
    attributes: privateDigest(JSON.stringify(attributes)),
  };
  return { inputs, digests };
}

/**
 * The inputs as `main` saw them. Inside nested composites the runner gives `post` those of an outer action, so a
 * secret one is taken from `given` only if it is the same, and is otherwise empty.
 */
export function recall({ inputs, digests }: Required<State>['main'], given: Inputs): Inputs {
  const now = remember(given).digests;
  const same = <Name extends SecretInput>(name: Name): Inputs[Name] | undefined =>
    now[name] === digests[name] ? given[name] : undefined;
  return {
    ...inputs,
    endpoint: same('endpoint') ?? '',
    headers: same('headers') ?? '',
    githubToken: same('githubToken') ?? '',
    attributes: same('attributes') ?? {},
  };
}
