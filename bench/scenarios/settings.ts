// What each common setting costs, beside Fluent Bit doing the like where it can.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Cost, finishedJob, type PrintingJob, shipFinishedJob } from '../support/jobs.ts';
import { LineSum } from '../support/line-sum.ts';
import { number, row } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { scratchFolder } from '../support/scratch.ts';
import { runnertapWith, type Shipper, type Variant, yardstick } from '../support/shippers.ts';
import { medians, takeTurns } from '../support/statistics.ts';

interface Setting extends Variant {
  name: string;
  rules?: string;
  /** What should arrive of a line, where that is not the line itself. */
  effect?(text: string): string | undefined;
  fluentBit?: Variant;
}

const DROPPED = 'npm warn deprecated';

const SETTINGS: Setting[] = [
  { name: 'Defaults' },
  {
    name: '`drop`, by text and level',
    rules: `drop: ['"${DROPPED}"', 'level:debug']`,
    effect: (text) => (text.includes(DROPPED) || text.startsWith('##[debug]') ? undefined : text),
    fluentBit: {
      name: '`grep` filter',
      flags: ['-F', 'grep', '-m', '*', '-p', `exclude=log ${DROPPED}|^##\\[debug\\]`],
    },
  },
  {
    name: '`routes`, by level',
    rules: [
      "outputs: { alerts: { endpoint: '${env:OTEL_EXPORTER_OTLP_ENDPOINT}' } }",
      "routes: [{ match: 'level:error', to: [alerts] }]",
    ].join('\n'),
  },
  {
    name: '`redact`, built-in and two patterns',
    rules: String.raw`redact: { builtin: true, patterns: ['INT-\d{8}', '(?i)password=\S+'] }`,
    effect: (text) => text.replace(/INT-\d{8}/g, '***').replace(/password=\S+/gi, '***'),
  },
  {
    name: 'gzip',
    env: { OTEL_EXPORTER_OTLP_COMPRESSION: 'gzip' },
    fluentBit: { name: 'gzip', outputSetting: 'compress: gzip' },
  },
  { name: '`--output stdout`', flags: ['--output', 'stdout'] },
  { name: '`http/json`', env: { OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json' } },
];

function variantOf({ rules, flags = [], ...rest }: Setting): Variant {
  if (rules === undefined) return { ...rest, flags };
  const path = join(scratchFolder(), 'rules.yaml');
  writeFileSync(path, rules);
  return { ...rest, flags: [...flags, '--config', path] };
}

export async function settings({ nodes, fluentBit, runs, size, texts, longJob }: Bench): Promise<Result> {
  const [unit, plainPeer] = [yardstick(nodes[0]), fluentBit?.()];
  const jobs = new Map<Shipper, PrintingJob>([unit, plainPeer ?? []].flat().map((each) => [each, longJob()]));
  const pairs = SETTINGS.map((setting) => {
    const job = setting.effect ? finishedJob(texts, size.lines, new LineSum(setting.effect)) : longJob();
    const ours = runnertapWith(nodes[0], variantOf(setting));
    const peer = (setting.fluentBit && fluentBit?.(setting.fluentBit)) ?? plainPeer;
    for (const shipper of [ours, peer ?? ours]) if (!jobs.has(shipper)) jobs.set(shipper, job);
    return { setting, ours, peer };
  });
  const results = await takeTurns([...jobs.keys()], runs, (shipper) =>
    shipFinishedJob(shipper, jobs.get(shipper)!),
  );
  const of = (shipper: Shipper): Cost => medians(results.get(shipper)!);
  const ratio = (one: Shipper, other: Shipper): number => of(one).cpuSeconds / of(other).cpuSeconds;
  const dearest = plainPeer && [Math.max(...pairs.map(({ ours, peer }) => ratio(ours, peer!)))];
  return {
    rows: [
      row("The dearest setting's CPU, against Fluent Bit's", ['under', 1, '×'], dearest, 2),
      row(
        'The most private memory of any setting',
        ['at most', 32, ' MiB'],
        [Math.max(...pairs.map(({ ours }) => of(ours).privateMiB))],
        1,
      ),
    ],
    table: [
      [
        `Setting, on ${nodes[0].name}`,
        'CPU, in yardsticks',
        'Private MiB',
        "CPU, against Fluent Bit's",
        'Fluent Bit with',
      ],
      ...pairs.map(({ setting, ours, peer }) => [
        setting.name,
        number(ratio(ours, unit), 1),
        number(of(ours).privateMiB),
        peer ? `${number(ratio(ours, peer), 2)}×` : 'not run',
        setting.fluentBit?.name ?? 'its defaults',
      ]),
    ],
  };
}
