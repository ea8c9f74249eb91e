import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { plural } from '../../../common/units.ts';
import { type Level, LEVELS } from '../../../query/fields.ts';
import type { Histogram } from '../../../query/api/results.ts';
import { clock, compact, day, duration, moment } from '../shared/format.ts';
import { change } from '../shared/location.tsx';

type Counts = Histogram['buckets'][number]['counts'];

const MAX_TICKS = 8;
const TICK_SECONDS = [
  0.01, 0.05, 0.25, 1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600, 43_200, 86_400,
];
const DAY_SECONDS = 86_400;

const sumOf = (counts: Counts): number => Object.values(counts).reduce((sum, count) => sum + count, 0);
const levelsIn = (counts: Counts): Level[] => LEVELS.filter((level) => counts[level]).reverse();

/** Labels for the axis, by the index of their bar, at round times where there are such. */
function ticksOf({ interval, buckets }: Histogram): { index: number; label: string }[] {
  const span = interval * buckets.length;
  const gap = TICK_SECONDS.find(
    (seconds) => seconds * MAX_TICKS >= span && (seconds * 1000) % (interval * 1000) === 0,
  );
  return buckets.flatMap(({ time }, index) => {
    const isTick = gap
      ? Date.parse(time) % (gap * 1000) === 0
      : index % Math.ceil(buckets.length / MAX_TICKS) === 0;
    if (!isTick || index > buckets.length * 0.94) return [];
    if (!gap) return { index, label: day(time) };
    if (span > DAY_SECONDS) return { index, label: moment(time, 'minute') };
    return { index, label: clock(time, gap >= 60 ? 'minute' : gap >= 1 ? 'second' : 'millisecond') };
  });
}

function Legend({ counts }: { counts: Counts }): JSX.Element {
  return (
    <>
      {levelsIn(counts).map((level) => (
        <span class={`legend ${level}`}>
          {level} <b>{compact(counts[level]!)}</b>
        </span>
      ))}
    </>
  );
}

/** Drag across it to zoom. By keyboard: arrows move, Shift selects, and Enter zooms. */
export function HistogramChart({
  histogram,
  zoomed,
}: {
  histogram: Histogram;
  zoomed: boolean;
}): JSX.Element {
  const { buckets, interval, total } = histogram;
  const [pointed, setCursor] = useState<number>();
  const [anchor, setAnchor] = useState<number>();
  const clamp = (index: number): number => Math.max(0, Math.min(buckets.length - 1, index));
  const cursor = pointed === undefined ? undefined : clamp(pointed);
  const [from, to] = [Math.min(anchor ?? cursor ?? -1, cursor ?? -1), Math.max(anchor ?? -1, cursor ?? -1)];
  const highest = Math.max(1, ...buckets.map(({ counts }) => sumOf(counts)));
  const totals = Object.fromEntries(
    LEVELS.map((level) => [level, buckets.reduce((sum, { counts }) => sum + (counts[level] ?? 0), 0)]),
  );
  const share = (index: number): string => `${(index / buckets.length) * 100}%`;

  const show = (first: number, end: number): void => {
    const timeOf = (index: number): string =>
      new Date(Math.max(0, Date.parse(buckets[0]!.time) + index * interval * 1000)).toISOString();
    change({ since: timeOf(first), until: timeOf(end), live: undefined });
    clear();
  };
  const clear = (): void => {
    setAnchor(undefined);
    setCursor(undefined);
  };
  const indexAt = (event: PointerEvent): number => {
    const { left, width } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    return clamp(Math.floor(((event.clientX - left) / width) * buckets.length));
  };
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    setAnchor(indexAt(event));
    setCursor(indexAt(event));
  };
  const onPointerUp = (event: PointerEvent): void => {
    if (anchor !== undefined) show(Math.min(anchor, indexAt(event)), Math.max(anchor, indexAt(event)) + 1);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) {
      setAnchor(event.shiftKey ? (anchor ?? cursor) : undefined);
      setCursor(cursor === undefined ? (step > 0 ? 0 : buckets.length - 1) : clamp(cursor + step));
    } else if (event.key === 'Enter' && cursor !== undefined) show(from, to + 1);
    else if (event.key === 'Escape') clear();
  };

  return (
    <section class="histogram" aria-label="Histogram">
      <header>
        <strong>{plural(total, 'record')}</strong>
        <Legend counts={totals} />
        <span class="faint end">{duration(interval)} a bar · drag to zoom</span>
        {zoomed && (
          <button class="button small" onClick={() => show(-buckets.length, 2 * buckets.length)}>
            Zoom out
          </button>
        )}
      </header>
      <div
        class="bars"
        tabIndex={0}
        role="group"
        aria-label="Records over time. Arrow keys move, Shift selects, and Enter zooms."
        onPointerDown={onPointerDown}
        onPointerMove={(event) => setCursor(indexAt(event))}
        onPointerUp={onPointerUp}
        onPointerLeave={clear}
        onBlur={clear}
        onKeyDown={onKeyDown}
      >
        <span class="scale">{compact(highest)}</span>
        {buckets.map(({ counts }) => (
          <div class="bar">
            {levelsIn(counts).map((level) => (
              <i class={level} style={{ height: `${(counts[level]! / highest) * 100}%` }} />
            ))}
          </div>
        ))}
        {cursor !== undefined && (
          <>
            <div class="selection" style={{ left: share(from), width: share(to - from + 1) }} />
            <div
              class="popup tip"
              role="status"
              style={
                cursor < buckets.length / 2
                  ? { left: share(to + 2) }
                  : { right: share(buckets.length - from + 1) }
              }
            >
              <b>{moment(buckets[cursor]!.time, interval < 1 ? 'millisecond' : 'second')}</b>
              <Legend counts={buckets[cursor]!.counts} />
            </div>
          </>
        )}
      </div>
      <div class="axis" aria-hidden="true">
        {ticksOf(histogram).map(({ index, label }) => (
          <span style={{ left: share(index) }}>{label}</span>
        ))}
      </div>
    </section>
  );
}
