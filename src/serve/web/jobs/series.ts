import type { JobSeries } from '../../../query/api/results.ts';
import type { Series } from '../shared/plot.tsx';

export function resultSeries({ buckets }: JobSeries): Series[] {
  return [
    { tone: 'bad', values: buckets.map(({ failed }) => failed) },
    { tone: 'quiet', values: buckets.map(({ passed }) => passed) },
  ];
}

export function timeSeries({ buckets }: JobSeries, of: 'duration' | 'queued'): Series[] {
  return [
    { tone: 'neutral', values: buckets.map((bucket) => bucket[of]?.p95) },
    { tone: 'accent', values: buckets.map((bucket) => bucket[of]?.median) },
  ];
}
