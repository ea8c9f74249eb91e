import { statfs } from 'node:fs/promises';
import { metricFamily, type Sample } from '../../common/metrics-text.ts';
import { VERSION } from '../../common/version.ts';
import type { Backups } from './backups.ts';
import type { Readiness } from './readiness.ts';
import type { ServerCertificate } from './tls.ts';

export type RequestKind = 'ingest' | 'search';

/** These are there from the start, since an alert on an increase misses a series that is born above zero. */
const USUAL_STATUSES = [200, 400, 401, 403, 413, 503];

export interface MetricSources {
  readiness: Readiness;
  /** The embedded store's folder. */
  dataDir?: string;
  backups?: Backups;
  certificate?: ServerCertificate;
}

/** What `/metrics` shows. It needs no token, so nothing here names a repository. */
export class Metrics {
  records = 0;
  rejectedSpans = 0;
  readonly #kinds = new Map(
    (['ingest', 'search'] as const).map((kind) => [
      kind,
      { seconds: 0, statuses: new Map(USUAL_STATUSES.map((status) => [status, 0])) },
    ]),
  );

  constructor(private readonly sources: MetricSources) {}

  answered(kind: RequestKind, status: number, ms: number): void {
    const counts = this.#kinds.get(kind)!;
    counts.seconds += ms / 1000;
    counts.statuses.set(status, (counts.statuses.get(status) ?? 0) + 1);
  }

  async text(): Promise<string> {
    const { readiness, dataDir, backups, certificate } = this.sources;
    const family =
      (type: 'counter' | 'gauge') =>
      (name: string, help: string, samples: Sample[] | number | undefined): string =>
        samples === undefined ? '' : metricFamily(`serve_${name}`, type, help, samples);
    const [counter, gauge] = [family('counter'), family('gauge')];
    const kinds = [...this.#kinds];
    const requests = kinds.flatMap(([kind, { statuses }]) =>
      [...statuses].map(([status, count]): Sample => [{ kind, status: String(status) }, count]),
    );
    const seconds = kinds.map(([kind, counts]): Sample => [{ kind }, counts.seconds]);
    const disk = dataDir === undefined ? undefined : await statfs(dataDir).catch(() => undefined);
    return [
      gauge('ready', 'Whether the store can write.', Number(await readiness.check())),
      counter('requests_total', 'Requests that were answered.', requests),
      counter('request_seconds_total', 'The time that they took.', seconds),
      counter('records_total', 'Records that were acknowledged, copies included.', this.records),
      counter('spans_rejected_total', 'Spans, which are not stored.', this.rejectedSpans),
      gauge('disk_free_bytes', "Free space on the embedded store's disk.", disk && disk.bavail * disk.bsize),
      gauge('disk_size_bytes', 'The size of that disk.', disk && disk.blocks * disk.bsize),
      gauge(
        'backup_timestamp_seconds',
        'When the newest backup began, or 0.',
        backups && backups.newestAt / 1000,
      ),
      gauge(
        'backup_interval_seconds',
        'The time between backups.',
        backups && backups.options.everyMs / 1000,
      ),
      counter('backup_failures_total', 'Backups that failed.', backups?.failures),
      gauge(
        'certificate_expiry_timestamp_seconds',
        'When the TLS certificate expires.',
        certificate && certificate.expiresAt / 1000,
      ),
      gauge('resident_memory_bytes', 'Memory in use, with the embedded engine.', process.memoryUsage.rss()),
      gauge('build_info', 'Always 1.', [[{ version: VERSION }, 1]]),
    ].join('');
  }
}
