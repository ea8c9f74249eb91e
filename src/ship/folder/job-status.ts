// Whether a job is still running. A killed worker writes no last entry, so its end has to be made out.
import type { WorkerExit } from '../../runner/listener-log.ts';
import type { JobStatus } from '../job/job.ts';

/** `stopping` is the last flush before we exit. `once` ships a folder as it stands. */
export type Mode = 'following' | 'stopping' | 'once';

/** Ages are in milliseconds. The wall clock counts only for the time before we first saw the job. */
export interface Evidence {
  mode: Mode;
  /** The Worker log says that every page is closed. */
  hasEnded: boolean;
  hasResult: boolean;
  wasCancelled: boolean;
  exit: Pick<WorkerExit, 'result'> | undefined;
  /** Another worker has begun the same job. */
  runsAgain: boolean;
  runnerHasEnded: boolean;
  /** The age of the next job on this runner, if there is one. */
  successorAge: number | undefined;
  /** How long we have watched its files without a change. */
  silence: number;
  lastWriteAge: number;
  lastEntryAge: number;
  filesAreDeleted: boolean;
  folderExists: boolean;
}

const SHORT_SILENCE_MS = 3000;
const LONG_SILENCE_MS = 600_000;
// A runner that is given a job while it has one cancels the first, and starts the second at once.
const OVERLAP_MS = 30_000;
// It then allows the cancelled job five minutes.
const CANCELLED_OVERLAP_MS = 360_000;
// GitHub ends a job on a self-hosted runner after five days.
const LONGEST_JOB_MS = 5 * 86_400_000;

function hasGivenWay({ mode, wasCancelled, successorAge, lastWriteAge }: Evidence): boolean {
  if (successorAge === undefined) return false;
  if (mode === 'once') return !wasCancelled || successorAge > CANCELLED_OVERLAP_MS;
  const overlap = wasCancelled ? CANCELLED_OVERLAP_MS : mode === 'stopping' ? SHORT_SILENCE_MS : OVERLAP_MS;
  return lastWriteAge > overlap && (successorAge > overlap || (mode === 'stopping' && !wasCancelled));
}

export function statusOf(evidence: Evidence): Pick<JobStatus, 'phase' | 'end'> {
  const { mode, exit, silence, lastWriteAge, lastEntryAge } = evidence;
  if (evidence.hasEnded) return { phase: 'ended', end: { result: exit?.result, isCertain: true } };
  // A worker goes on writing to deleted files, and we go on reading them.
  const isRemoved =
    evidence.filesAreDeleted && silence > (evidence.folderExists ? LONG_SILENCE_MS : SHORT_SILENCE_MS);
  const isOrphaned = evidence.runnerHasEnded && (mode === 'once' || silence > SHORT_SILENCE_MS);
  if (exit || evidence.runsAgain || isRemoved || isOrphaned)
    return { phase: 'abandoned', end: { result: exit?.result ?? 'error', isCertain: true } };

  // The pages are closed moments after the result is logged, unless the machine goes down just then.
  const stoppedAtResult =
    evidence.hasResult && lastEntryAge > (mode === 'once' ? SHORT_SILENCE_MS : LONG_SILENCE_MS);
  if (stoppedAtResult || hasGivenWay(evidence) || lastWriteAge > LONGEST_JOB_MS) {
    const isCertain = (mode === 'once' ? lastWriteAge : silence) > LONG_SILENCE_MS;
    return { phase: 'abandoned', end: { result: 'error', isCertain } };
  }
  if (mode === 'following') return { phase: 'running' };
  return { phase: mode === 'once' || silence > SHORT_SILENCE_MS ? 'abandoned' : 'pausing' };
}
