/** Named figures of one run. */
export type Figures<Name extends string> = Record<Name, number>;

export function percentile(values: number[], share: number): number {
  if (values.length === 0) throw new Error('Nothing was measured.');
  const sorted = Float64Array.from(values).sort();
  const rank = (sorted.length - 1) * share;
  return (sorted[Math.floor(rank)]! + sorted[Math.ceil(rank)]!) / 2;
}

export const median = (values: number[]): number => percentile(values, 0.5);

/** The median of each figure, over several runs. */
export function medians<Name extends string>(runs: Figures<Name>[]): Figures<Name> {
  const names = Object.keys(runs[0]!) as Name[];
  return Object.fromEntries(
    names.map((name) => [name, median(runs.map((run) => run[name]))]),
  ) as Figures<Name>;
}

/** Measures each subject `runs` times, in turn, so that a slow minute falls on all alike. */
export async function takeTurns<Subject extends { name: string }, Name extends string>(
  subjects: Subject[],
  runs: number,
  measure: (subject: Subject) => Promise<Figures<Name>>,
): Promise<Map<Subject, Figures<Name>[]>> {
  const results = new Map(subjects.map((subject): [Subject, Figures<Name>[]] => [subject, []]));
  for (let run = 1; run <= runs; run++) {
    for (const [subject, measured] of results) {
      const figures = await measure(subject);
      measured.push(figures);
      const text = Object.entries<number>(figures).map(
        ([key, value]) => `${key} ${Number(value.toPrecision(4))}`,
      );
      console.error(`  ${run}/${runs} ${subject.name}: ${text.join(', ')}`);
    }
  }
  return results;
}

/** As `takeTurns`, but returns each subject's medians, in their order. */
export async function mediansInTurns<Subject extends { name: string }, Name extends string>(
  subjects: Subject[],
  runs: number,
  measure: (subject: Subject) => Promise<Figures<Name>>,
): Promise<Figures<Name>[]> {
  return [...(await takeTurns(subjects, runs, measure)).values()].map(medians);
}

export const column = <Name extends string>(results: Figures<Name>[], name: NoInfer<Name>): number[] =>
  results.map((figures) => figures[name]);
