// What one long job costs each shipper, in CPU and in memory.
import { shipFinishedJob } from '../support/jobs.js';
import { number, row, thousands } from '../support/rows.js';
import { collector, redactingRunnertap, runnertap, yardstick } from '../support/shippers.js';
import { medians, takeTurns } from '../support/statistics.js';

export async function cost({ nodes, fluentBit, runs, size, longJob }) {
  const [ours, yardsticks, otel] = [nodes.map(runnertap), nodes.map(yardstick), await collector()];
  const charted = [...ours, ...yardsticks, fluentBit ?? [], otel].flat();
  const shippers = [...charted, redactingRunnertap(nodes[0])];
  const results = await takeTurns(shippers, runs, (shipper) => shipFinishedJob(shipper, longJob()));
  const of = ({ name }) => medians(results.get(name));
  const against = (peerOf) =>
    ours.map((shipper, index) => of(shipper).linesPerCpuSecond / of(peerOf(index)).linesPerCpuSecond);
  const lines = number(size.lines);
  const range = ({ name }) => {
    const speeds = results.get(name).map(({ linesPerCpuSecond }) => linesPerCpuSecond);
    return `${thousands(Math.min(...speeds))} to ${thousands(Math.max(...speeds))}`;
  };
  return {
    rows: [
      row(
        'Lines for each CPU second, against Fluent Bit',
        ['at least', 3, '×'],
        fluentBit && against(() => fluentBit),
        2,
      ),
      row(
        'Lines for each CPU second, against the Collector',
        ['at least', 10, '×'],
        against(() => otel),
        1,
      ),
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
    bars: charted.map((shipper) => ({ name: shipper.name, isOurs: ours.includes(shipper), ...of(shipper) })),
  };
}
