import type { JSX } from 'preact';
import type { Job } from '../../../query/api/results.ts';
import { Icon, type IconName } from './icon.tsx';

const RESULTS = new Map<string, [label: string, tone: string, icon: IconName]>([
  ['success', ['Passed', 'good', 'check']],
  ['failure', ['Failed', 'bad', 'cross']],
  ['error', ['Runner died', 'bad', 'cross']],
  ['cancellation', ['Cancelled', 'neutral', 'cross']],
  ['skip', ['Skipped', 'neutral', 'dash']],
  ['running', ['Running', 'running', 'dot']],
]);
const SILENT_AFTER_MS = 15 * 60_000;

/** A job that has no result and has long been silent is not called running: its runner may be gone. */
export function resultOf({ result, end }: Pick<Job, 'result' | 'end'>): string | undefined {
  return result ?? (Date.now() - Date.parse(end) < SILENT_AFTER_MS ? 'running' : undefined);
}

export function toneOf(result: string | undefined): string {
  return RESULTS.get(result ?? '')?.[1] ?? 'neutral';
}

export function Result({
  result,
  labelled,
}: {
  result: string | undefined;
  labelled?: boolean;
}): JSX.Element {
  const [label, tone, icon] = RESULTS.get(result ?? '') ?? [result ?? 'No result', 'neutral', 'dot'];
  return (
    <span class={`result ${tone}`} title={label}>
      <Icon name={icon} />
      <span class={labelled ? undefined : 'unseen'}>{label}</span>
    </span>
  );
}
