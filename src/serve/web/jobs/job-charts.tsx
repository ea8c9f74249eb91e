import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { JobStatistics } from '../../../query/api/results.ts';
import { compact, day, duration, moment, percent } from '../shared/format.ts';
import { highestOf, Plot, type Series } from '../shared/plot.tsx';
import { resultSeries, timeSeries } from './series.ts';

const DAY_SECONDS = 86_400;

/** The figures are of the whole period, or of the bucket that is pointed at. */
export function JobCharts({
  statistics: { all, times, interval },
}: {
  statistics: JobStatistics;
}): JSX.Element {
  const [pointed, setPointed] = useState<number>();
  const figures = all.buckets[pointed ?? -1] ?? all;
  const label = (time = ''): string =>
    time && (interval * times.length > 3 * DAY_SECONDS ? day(time) : moment(time, 'minute'));
  const pointAt = (index: number): void => setPointed(Math.max(0, Math.min(times.length - 1, index)));
  const onPointerMove = (event: PointerEvent): void => {
    const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
    pointAt(Math.floor(((event.clientX - left) / width) * times.length));
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (step) pointAt((pointed ?? times.length) + step);
  };

  const chart = (
    title: string,
    shape: 'bars' | 'lines',
    series: Series[],
    caption: ComponentChildren,
  ): JSX.Element => (
    <figure aria-label={title}>
      <figcaption aria-live="polite">
        <span class="faint">{title}</span>
        <span>{caption}</span>
      </figcaption>
      <div
        class="area"
        tabIndex={0}
        role="group"
        aria-label={`${title} over time. Arrow keys move.`}
        onPointerMove={onPointerMove}
        onPointerDown={onPointerMove}
        onPointerLeave={({ pointerType }) => pointerType === 'mouse' && setPointed(undefined)}
        onBlur={() => setPointed(undefined)}
        onKeyDown={onKeyDown}
      >
        <span class="scale">{(shape === 'bars' ? compact : duration)(highestOf(series, shape))}</span>
        <Plot shape={shape} series={series} />
        {figures !== all && (
          <div
            class="selection"
            style={{ left: `${(pointed! / times.length) * 100}%`, width: `${100 / times.length}%` }}
          />
        )}
      </div>
      <div class="ends">
        <span>{label(times[0])}</span>
        <b>{figures !== all && moment(times[pointed!]!, 'minute')}</b>
        <span>{label(times.at(-1))}</span>
      </div>
    </figure>
  );
  const timeChart = (title: string, of: 'duration' | 'queued'): JSX.Element | undefined =>
    all[of] &&
    chart(
      title,
      'lines',
      timeSeries(all, of),
      <>
        <strong>{figures[of] ? duration(figures[of].median) : '–'}</strong>{' '}
        <span class="legend accent">median</span>{' '}
        <strong>{figures[of] ? duration(figures[of].p95) : '–'}</strong>{' '}
        <span class="legend neutral">p95</span>
      </>,
    );

  return (
    <section class="charts" aria-label="Jobs over time">
      {chart(
        'Failure rate',
        'bars',
        resultSeries(all),
        <>
          <strong>{figures.failureRate === undefined ? '–' : percent(figures.failureRate)}</strong>{' '}
          <span class="legend bad">{compact(figures.failed)} failed</span>{' '}
          <span class="legend quiet">{compact(figures.passed)} passed</span>
        </>,
      )}
      {timeChart('Duration', 'duration')}
      {timeChart('Queue time', 'queued')}
    </section>
  );
}
