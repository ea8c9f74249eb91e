import { metricFamily as family, type Sample } from '../../common/metrics-text.ts';
import { VERSION } from '../../common/version.ts';
import type { Counters } from '../../export/encode/counters.ts';
import type { Outputs } from '../../export/records/outputs.ts';

/** What the monitor reads of a shipper. */
export interface Monitored {
  readonly counters: Counters;
  readonly outputs: Outputs;
  readonly fleet: { readonly folders: readonly unknown[] };
  readonly settings: { readonly spoolLimitBytes: number };
  readonly isStopping: boolean;
}

const JOB_RESULTS = ['success', 'failure', 'cancellation', 'error'];

/** In Prometheus's text format. Counters of loss start at 0, so that an alert sees their first step. */
export function metricsOf({ counters, outputs, fleet, settings }: Monitored): string {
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
