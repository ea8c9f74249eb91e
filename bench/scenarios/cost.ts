// What one long job costs each shipper, in CPU and in memory.
import { type Cost, shipFinishedJob } from '../support/jobs.ts';
import { number, row, thousands } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { collector, runnertap, type Shipper, yardstick } from '../support/shippers.ts';
import { medians, takeTurns } from '../support/statistics.ts';

export async function cost({ nodes, fluentBit, runs, size, longJob }: Bench): Promise<Result> {
  const [ours, yardsticks, otel] = [nodes.map(runnertap), nodes.map(yardstick), await collector()];
  const peer = fluentBit?.();
  const shippers = [...ours, ...yardsticks, peer ?? [], otel].flat();
  const results = await takeTurns(shippers, runs, (shipper) => shipFinishedJob(shipper, longJob()));
  const of = (shipper: Shipper): Cost => medians(results.get(shipper)!);
  const against = (other: Shipper): number[] =>
    ours.map((shipper) => of(shipper).linesPerCpuSecond / of(other).linesPerCpuSecond);
  const lines = number(size.lines);
  const range = (shipper: Shipper): string => {
    const speeds = results.get(shipper)!.map(({ linesPerCpuSecond }) => linesPerCpuSecond);
    return `${thousands(Math.min(...speeds))} to ${thousands(Math.max(...speeds))}`;
  };
  return {
    rows: [
      row('Lines for each CPU second, against Fluent Bit', ['at least', 3, '×'], peer && against(peer), 2),
      row('Lines for each CPU second, against the Collector', ['at least', 10, '×'], against(otel), 1),
      row(
        `Resident memory on ${lines} lines`,
        ['at most', 72, ' MiB'],
        ours.map((each) => of(each).peakMiB),
        1,
      ),
      row(
        `Private memory on ${lines} lines`,
        ['at most', 24, ' MiB'],
        ours.map((each) => of(each).privateMiB),
        1,
      ),
    ],
    table: [
      [
        `Shipper, on ${lines} lines`,
        'Lines for each CPU second',
        'Range of the runs',
        'Resident MiB',
        'Private MiB',
      ],
      ...shippers.map((shipper) => {
        const { linesPerCpuSecond, peakMiB, privateMiB } = of(shipper);
        return [
          shipper.name,
          thousands(linesPerCpuSecond),
          range(shipper),
          number(peakMiB),
          number(privateMiB),
        ];
      }),
    ],
    bars: shippers.map((shipper) => ({ name: shipper.name, isOurs: ours.includes(shipper), ...of(shipper) })),
  };
}
