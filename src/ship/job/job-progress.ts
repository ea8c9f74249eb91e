import type { JobState } from './job-state.ts';
import type { Previewed } from './previews.ts';
import type { Announced } from './step-events.ts';

/** What is stored of a job, apart from its places in its pages. */
export interface JobProgress extends Announced, Previewed {
  uid: string;
  /** Where no job message gives it, the job's GUID as it was made out. */
  jobGuid?: string;
  started: boolean;
  /** A digest of the unwritten lines, so that they go once though the job is never seen to end. */
  lastWords?: string;
  incomplete: boolean;
  finished: boolean;
  hasSuccessor?: boolean;
  /** How much the worker had written when we took it for dead. */
  presumedDeadAt?: number;
}

export function newProgress(): JobProgress {
  return { uid: '', started: false, announced: 0, alsoAnnounced: [], incomplete: false, finished: false };
}

export function stateOf({ started, finished, presumedDeadAt }: JobProgress): JobState {
  if (finished) return 'finished';
  return presumedDeadAt !== undefined ? 'presumed dead' : started ? 'shipping' : 'new';
}
