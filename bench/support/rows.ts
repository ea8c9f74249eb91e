// A row of the table of targets. `values` has one for each Node; the first is judged.
export const number = (value, decimals = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

export const thousands = (value) => number(Math.round(value / 1000) * 1000);

const COMPARISONS = {
  'at least': (value, limit) => value >= limit,
  'at most': (value, limit) => value <= limit,
  under: (value, limit) => value < limit,
};

/** `target` reads as it is printed: `['at most', 72, ' MiB']`. Without `values`, the row was not measured. */
export function row(what, [comparison, limit, unit = ''], values, decimals = 0) {
  const isMet = values && COMPARISONS[comparison](values[0], limit);
  return {
    what,
    target: `${comparison} ${limit.toLocaleString('en')}${unit}`,
    measured: values?.map((value) => `${number(value, decimals)}${unit}`) ?? [],
    verdict: !values ? 'not run' : isMet ? 'met' : 'MISSED',
  };
}
