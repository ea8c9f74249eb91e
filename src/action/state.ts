// All that one use of the action carries from stage to stage. The runner keeps it in a file, so it holds no secret.
import { getState, saveState } from '@actions/core';

export interface State {
  /** When the job began, as near as the action can tell, in milliseconds. */
  startedAt?: number;
  /** From GitHub's API. Empty if it was asked in vain. */
  jobId?: string;
  /** Digests of the problems and context lines that have been printed. */
  printed: string[];
  /** What this use has done about its endpoint. */
  shipping?:
    | { kind: 'own'; folder: string; claim: Claim }
    | { kind: 'event-only'; claim: Claim }
    | { kind: 'shared' }
    | { kind: 'none'; reason: string };
}

/** Digests of where a use of the action ships, and how. */
export interface Claim {
  where: string;
  how: string;
}

export const readState = (): State => JSON.parse(getState('runnertap') || '{"printed":[]}') as State;
export const writeState = (state: State): void => saveState('runnertap', JSON.stringify(state));
