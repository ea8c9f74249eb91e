import { digestOf } from '../../common/ids.ts';
import type { WorkerTimeline } from '../../runner/worker-timeline.ts';

const isReadable = (guid: string | undefined): guid is string =>
  guid !== undefined && guid.replaceAll('*', '').length > 16;

/** Only the pair of timeline and job GUID names a job. Undefined if masks hide too much of either. */
export function uidOfGuids({ message: { timeline }, jobGuid }: WorkerTimeline): string | undefined {
  return isReadable(timeline) && isReadable(jobGuid) ? digestOf(timeline, jobGuid) : undefined;
}
