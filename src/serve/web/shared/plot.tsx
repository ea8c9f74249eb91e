// Small charts that stretch to their box. Each stands beside figures that say the same in words.
import type { JSX } from 'preact';

export interface Series {
  /** A class that sets `--fill`. */
  tone: string;
  values: (number | undefined)[];
}

const HEIGHT = 100;
const BAR_WIDTH = 0.8;
// A small value must not look like none.
const LOWEST_BAR = 4;

export function highestOf(series: Series[], shape: 'bars' | 'lines'): number {
  const heights = series[0]!.values.map((_, index) => {
    const values = series.map(({ values }) => values[index] ?? 0);
    return shape === 'bars' ? values.reduce((sum, value) => sum + value, 0) : Math.max(...values);
  });
  return Math.max(0, ...heights);
}

function barsOf(series: Series[], highest: number): string[] {
  const floors = series[0]!.values.map(() => HEIGHT);
  return series.map(({ values }) =>
    values
      .map((value, index) => {
        if (!value) return '';
        const height = Math.max(LOWEST_BAR, (value / highest) * HEIGHT);
        floors[index]! -= height;
        return `M${index + (1 - BAR_WIDTH) / 2} ${floors[index]}h${BAR_WIDTH}v${height}h${-BAR_WIDTH}z`;
      })
      .join(''),
  );
}

function lineOf({ values }: Series, highest: number): string {
  const points = values.flatMap((value, index) =>
    value === undefined ? [] : [`${index + 0.5} ${HEIGHT - (value / highest) * HEIGHT}`],
  );
  // The closing step makes a lone point a dot.
  return points.length === 0 ? '' : `M${points.join('L')}h0`;
}

/** Bars are stacked, the first series lowest. */
export function Plot({
  series,
  shape,
  highest,
}: {
  series: Series[];
  shape: 'bars' | 'lines';
  highest?: number;
}): JSX.Element {
  const top = (highest ?? highestOf(series, shape)) || 1;
  const paths = shape === 'bars' ? barsOf(series, top) : series.map((each) => lineOf(each, top));
  return (
    <svg
      class={`plot of-${shape}`}
      viewBox={`0 0 ${Math.max(1, series[0]!.values.length)} ${HEIGHT}`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      {paths.map((path, index) => (
        <path class={series[index]!.tone} d={path} />
      ))}
    </svg>
  );
}
