/** A row of the table of targets. */
export interface Row {
  what: string;
  target: string;
  /** One for each Node. The first is judged. */
  measured: string[];
  verdict: 'met' | 'MISSED' | 'not run' | 'FAILED';
}

type Target = [comparison: keyof typeof COMPARISONS, limit: number, unit?: string];

export const number = (value: number, decimals = 0): string =>
  value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

export const thousands = (value: number): string => number(Math.round(value / 1000) * 1000);

const COMPARISONS = {
  'at least': (value: number, limit: number): boolean => value >= limit,
  'at most': (value: number, limit: number): boolean => value <= limit,
  under: (value: number, limit: number): boolean => value < limit,
};

/** `target` reads as it is printed: `['at most', 72, ' MiB']`. Without `values`, the row was not measured. */
export function row(
  what: string,
  [comparison, limit, unit = '']: Target,
  values: number[] | undefined,
  decimals = 0,
): Row {
  const isMet = values && COMPARISONS[comparison](values[0] ?? NaN, limit);
  return {
    what,
    target: `${comparison} ${limit.toLocaleString('en')}${unit}`,
    measured: values?.map((value) => `${number(value, decimals)}${unit}`) ?? [],
    verdict: !values ? 'not run' : isMet ? 'met' : 'MISSED',
  };
}
