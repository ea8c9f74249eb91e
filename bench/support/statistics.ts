export function percentile(values, share) {
  if (values.length === 0) throw new Error('Nothing was measured.');
  const sorted = Float64Array.from(values).sort();
  const rank = (sorted.length - 1) * share;
  return (sorted[Math.floor(rank)] + sorted[Math.ceil(rank)]) / 2;
}

export const median = (values) => percentile(values, 0.5);

/** The median of each figure, over several runs' figures. */
export const medians = (runs) =>
  Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]));

/** Measures each shipper `runs` times, in turn, so that a slow minute falls on all alike. Returns runs by name. */
export async function takeTurns(shippers, runs, measure) {
  const results = new Map(shippers.map(({ name }) => [name, []]));
  for (let run = 1; run <= runs; run++) {
    for (const shipper of shippers) {
      const figures = await measure(shipper);
      results.get(shipper.name).push(figures);
      const text = Object.entries(figures).map(([key, value]) => `${key} ${Number(value.toPrecision(4))}`);
      console.error(`  ${run}/${runs} ${shipper.name}: ${text.join(', ')}`);
    }
  }
  return results;
}

/** As `takeTurns`, but returns each shipper's medians, in their order. */
export async function mediansInTurns(shippers, runs, measure) {
  return [...(await takeTurns(shippers, runs, measure)).values()].map(medians);
}
