import { VERSION } from '../../common/version.ts';
import type { Shipper } from '../engine/shipper.ts';

type Sample = [labels: Record<string, string>, value: number];

const JOB_RESULTS = ['success', 'failure', 'cancellation', 'error'];

function family(name: string, type: 'counter' | 'gauge', help: string, samples: Sample[] | number): string {
  const quote = (value: string): string => `"${value.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"`;
  const rows = (typeof samples === 'number' ? [[{}, samples] as Sample] : samples).map(([labels, value]) => {
    const pairs = Object.entries(labels).map(([key, text]) => `${key}=${quote(text)}`);
    return `runnertap_${name}${pairs.length ? `{${pairs.join()}}` : ''} ${value}\n`;
  });
  return `# HELP runnertap_${name} ${help}\n# TYPE runnertap_${name} ${type}\n${rows.join('')}`;
}

/** In Prometheus's text format. Counters of loss start at 0, so that an alert sees their first step. */
export function metricsOf({ counters, outputs, fleet, settings }: Shipper): string {
  const stats = [...outputs.stats()];
  const byOutput = (valueOf: (output: (typeof stats)[number][1]) => number): Sample[] =>
    stats.map(([output, own]) => [{ output }, valueOf(own)]);
  const dropped: Sample[] = [
    ...stats.flatMap(([output, own]) =>
      Object.entries(own.dropped).map(([reason, count]): Sample => [{ reason, output }, count]),
    ),
    ...Object.entries(counters.dropped).flatMap(([reason, rules]) =>
      [...rules].map(([rule, count]): Sample => [{ reason, rule }, count]),
    ),
    [{ reason: 'pages_gone' }, counters.incompleteJobs],
  ];
  const results = new Set([...JOB_RESULTS, ...counters.jobsByResult.keys()]);
  return [
    family('lines_read_total', 'counter', 'Lines of job output that were read.', counters.lines),
    family(
      'records_delivered_total',
      'counter',
      'Records that an output acknowledged.',
      byOutput(({ delivered }) => delivered),
    ),
    family(
      'lines_dropped_total',
      'counter',
      'Lines that were not delivered. A gap of unknown size counts as one.',
      dropped,
    ),
    family(
      'lag_seconds',
      'gauge',
      'Age of the oldest undelivered request.',
      byOutput(({ lagSeconds }) => lagSeconds),
    ),
    family('spool_bytes', 'gauge', 'Size of the spool.', outputs.spool.bytes),
    family('spool_limit_bytes', 'gauge', 'Size at which the spool drops lines.', settings.spoolLimitBytes),
    family(
      'retries_total',
      'counter',
      'Requests that were tried again.',
      byOutput(({ retries }) => retries),
    ),
    family(
      'jobs_total',
      'counter',
      'Jobs that ended.',
      [...results].map((result) => [{ result }, counters.jobsByResult.get(result) ?? 0]),
    ),
    family(
      'missed_pages_total',
      'counter',
      "Step pages that were gone, and were looked for in the job's page.",
      counters.missedPages,
    ),
    family('folders', 'gauge', 'Runner folders that are being followed.', fleet.folders.length),
    family('build_info', 'gauge', 'The version that is running.', [[{ version: VERSION }, 1]]),
  ].join('');
}
