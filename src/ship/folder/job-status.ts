// Whether a job is still running. A killed worker writes no last entry, so its end has to be made out.
import type { WorkerTimeline } from '../../runner/worker-timeline.ts';
import type { WorkerExit } from '../../runner/listener-log.ts';
import { SECOND } from '../../runner/stamp.ts';
import type { OpenFile } from '../tail/open-file.ts';
import type { JobStatus } from '../job/job.ts';

/** `stopping` is the last flush before we exit. `once` ships a folder as it stands. */
export type Mode = 'following' | 'stopping' | 'once';

export interface Evidence {
  mode: Mode;
  exit: WorkerExit | undefined;
  /** The folder's other jobs. */
  others: WorkerTimeline[];
  workerLogs: OpenFile[];
  pages: OpenFile[];
  folderExists: boolean;
}

const SHORT_SILENCE_MS = 3000;
const LONG_SILENCE_MS = 600_000;
// GitHub ends a job on a self-hosted runner after five days.
const LONGEST_JOB_MS = 5 * 86_400_000;
const CLOCK_SKEW = 300 * SECOND;

export function statusOf(timeline: WorkerTimeline, evidence: Evidence): Pick<JobStatus, 'phase' | 'verdict'> {
  const { mode, exit, others, workerLogs, pages, folderExists } = evidence;
  if (timeline.endedAt !== undefined) return { phase: 'ended', verdict: exit?.result };
  if (exit) return { phase: 'abandoned', verdict: exit.result ?? 'error' };

  const now = Date.now();
  const files = [...workerLogs, ...pages];
  const silence = now - Math.max(0, ...files.map(({ changedAt }) => changedAt));
  // A runner runs one job at a time. A forged log dated in the future must not end every job after it.
  const hasSuccessor = others.some(
    ({ hasWorkerLog, startedAt }) =>
      hasWorkerLog &&
      startedAt > timeline.startedAt &&
      startedAt >= timeline.lastEntryAt &&
      startedAt < now * 1000 + CLOCK_SKEW,
  );
  // A worker goes on writing to deleted files, and we go on reading them.
  const isRemoved =
    files.every(({ deleted }) => deleted) && silence > (folderExists ? LONG_SILENCE_MS : SHORT_SILENCE_MS);
  const lastWrite = Math.max(timeline.lastEntryAt / 1000, ...files.map(({ modifiedAt }) => modifiedAt));
  const isStale = Math.max(silence, now - lastWrite) > LONGEST_JOB_MS;
  // The pages are closed moments after the result is logged, unless the machine goes down just then.
  const stoppedAtResult =
    timeline.result !== undefined &&
    now - timeline.lastEntryAt / 1000 > (mode === 'once' ? SHORT_SILENCE_MS : LONG_SILENCE_MS);
  if (hasSuccessor || isRemoved || isStale || stoppedAtResult)
    return { phase: 'abandoned', verdict: 'error' };
  if (mode === 'following') return { phase: 'running' };
  return { phase: mode === 'once' || silence > SHORT_SILENCE_MS ? 'abandoned' : 'pausing' };
}
