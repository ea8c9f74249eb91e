/**
 * `new`: its labels are being looked up. `shipping`: lines may come, or wait to be read. `drained`: the worker has
 * stopped, and every whole line is shipped. `presumed dead`: its end has been sent, on no proof but its silence.
 */
export type JobState = 'new' | 'shipping' | 'drained' | 'presumed dead' | 'finished';

export interface JobObservation {
  isLabelled: boolean;
  /** The worker has stopped, and no page has a whole line left. */
  isRead: boolean;
  /** Whether the job is over. */
  end: 'unknown' | 'presumed' | 'certain';
  /** Every step has had its event, and the job's own is ready. */
  isReported: boolean;
  /** The worker has written more since it was presumed dead. */
  hasGrown: boolean;
}

export function nextJobState(state: JobState, seen: JobObservation): JobState {
  switch (state) {
    case 'new':
      return seen.isLabelled ? 'shipping' : 'new';
    case 'shipping':
      return seen.isRead ? 'drained' : 'shipping';
    case 'drained':
      if (!seen.isRead) return 'shipping';
      if (seen.end === 'unknown' || !seen.isReported) return 'drained';
      return seen.end === 'certain' ? 'finished' : 'presumed dead';
    case 'presumed dead':
      if (seen.hasGrown) return 'shipping';
      return seen.end === 'certain' ? 'finished' : 'presumed dead';
    case 'finished':
      return 'finished';
  }
}
