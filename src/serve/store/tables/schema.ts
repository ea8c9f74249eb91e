import { UsageError } from '../../../common/errors.ts';
import type { Engine } from '../engine/engine.ts';

export const LINES = 'runnertap_lines';
export const RESOURCES = 'runnertap_resources';
export const INBOX = 'runnertap_inbox';
export const JOBS = 'runnertap_jobs';
export const JOBS_PROGRESS = 'runnertap_jobs_progress';
const VERSIONS = 'runnertap_schema';

export const DAY_NS = 86_400_000_000_000n;
export const HOUR = 'intDiv(time_ns, 3600000000000)';

/** What the index `by_ids` holds of a resource. */
export const JOB_IDS = "[labels['cicd.pipeline.run.id'], labels['cicd.pipeline.task.run.id']]";

/** `foldCase` in SQL. The n-gram index serves only a condition that spells it exactly as the index does. */
export function folded(text: string): string {
  return `replaceAll(lowerUTF8(${text}), 'ς', 'σ')`;
}

/** One version's statements. `replicated` is the prefix that table engines need in this database. */
export type Migration = (replicated: '' | 'Replicated') => string[];

// Partitions go by the day of expiry, so that retention drops whole parts and rewrites nothing.
// Every merge builds the n-gram index anew, so merges are made wider and fewer than usual.
const DURABLE_AND_EXPIRING = `
  PARTITION BY toDate(expires) TTL expires
  SETTINGS ttl_only_drop_parts = 1, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1,
    merge_selector_base = 20, cleanup_delay_period = 5, max_cleanup_delay_period = 30`;

/** Append only. A crash can interrupt a version, so each statement must be safe to run twice. */
export const MIGRATIONS: Migration[] = [
  (replicated) => [
    `CREATE TABLE IF NOT EXISTS ${RESOURCES} (
      id UInt64,
      day UInt32,
      labels Map(LowCardinality(String), String) CODEC(ZSTD(1)),
      expires DateTime('UTC')
    ) ENGINE = ${replicated}ReplacingMergeTree ORDER BY (day, id) ${DURABLE_AND_EXPIRING}, index_granularity = 256`,

    `CREATE TABLE IF NOT EXISTS ${LINES} (
      time_ns Int64 CODEC(Delta, ZSTD(1)),
      uid_stem LowCardinality(String) CODEC(ZSTD(1)),
      uid_number UInt32 CODEC(Delta, ZSTD(1)),
      line UInt32 CODEC(Delta, ZSTD(1)),
      severity UInt8 CODEC(ZSTD(1)),
      body String CODEC(ZSTD(1)),
      attributes Map(LowCardinality(String), String) CODEC(ZSTD(1)),
      resource_id UInt64 CODEC(ZSTD(1)),
      job LowCardinality(String) CODEC(ZSTD(1)),
      step_id LowCardinality(String) CODEC(ZSTD(1)),
      step_name LowCardinality(String) CODEC(ZSTD(1)),
      step_number LowCardinality(String) CODEC(ZSTD(1)),
      event LowCardinality(String) CODEC(ZSTD(1)),
      trace_id LowCardinality(String) CODEC(ZSTD(1)),
      span_id LowCardinality(String) CODEC(ZSTD(1)),
      arrived_us Int64 CODEC(ZSTD(1)),
      expires DateTime('UTC') CODEC(ZSTD(1)),
      INDEX body_ngrams ${folded('body')} TYPE ngrambf_v1(5, 65536, 1, 0) GRANULARITY 1,
      INDEX by_uid uid_stem TYPE bloom_filter(0.001) GRANULARITY 1,
      INDEX by_job job TYPE bloom_filter(0.001) GRANULARITY 1,
      INDEX by_resource resource_id TYPE bloom_filter(0.001) GRANULARITY 1,
      INDEX by_arrival arrived_us TYPE minmax GRANULARITY 1
    ) ENGINE = ${replicated}ReplacingMergeTree ORDER BY (${HOUR}, job, uid_stem, uid_number) ${DURABLE_AND_EXPIRING}`,

    // Lines come in runs that share their labels, which ClickHouse parses three times faster than flat rows.
    `CREATE TABLE IF NOT EXISTS ${INBOX} (
      arrived_us Int64, uid_stem String, resource_id UInt64, job String, expires UInt32,
      step_id String, step_name String, step_number String, event String, trace_id String, span_id String,
      run Array(Tuple(Int64, UInt32, UInt32, UInt8, String, Map(String, String)))
    ) ENGINE = Null`,

    `CREATE MATERIALIZED VIEW IF NOT EXISTS ${INBOX}_to_lines TO ${LINES} AS
    SELECT one.1 AS time_ns, one.2 AS uid_number, one.3 AS line, one.4 AS severity, one.5 AS body, one.6 AS attributes,
      arrived_us, uid_stem, resource_id, job, expires, step_id, step_name, step_number, event, trace_id, span_id
    FROM ${INBOX} ARRAY JOIN run AS one`,
  ],

  // The new tables and the index are all filled in the background, so this version is quick on a store of any size.
  (replicated) => [
    `ALTER TABLE ${RESOURCES} ADD INDEX IF NOT EXISTS by_ids ${JOB_IDS} TYPE bloom_filter(0.0001) GRANULARITY 1`,
    `ALTER TABLE ${RESOURCES} MATERIALIZE INDEX by_ids`,

    `CREATE TABLE IF NOT EXISTS ${JOBS} (
      key String, start_ns Int64, end_ns Int64, result LowCardinality(String), duration Nullable(Float64),
      lines UInt64, errors UInt64, gaps UInt64,
      fingerprint String, kind LowCardinality(String), summary String, excerpt String CODEC(ZSTD(1)),
      failure_line UInt32, failure_step String, failure_step_name String,
      labels Map(LowCardinality(String), String) CODEC(ZSTD(1)),
      expiry DateTime('UTC'),
      repo LowCardinality(String) MATERIALIZED labels['github.repository'],
      workflow LowCardinality(String) MATERIALIZED labels['cicd.pipeline.name'],
      job_name LowCardinality(String) MATERIALIZED labels['cicd.pipeline.task.name'],
      job_id String MATERIALIZED labels['cicd.pipeline.task.run.id'],
      branch String MATERIALIZED labels['vcs.ref.head.name'],
      sha String MATERIALIZED labels['vcs.ref.head.revision'],
      run_id String MATERIALIZED labels['cicd.pipeline.run.id'],
      attempt LowCardinality(String) MATERIALIZED labels['github.run.attempt'],
      trigger LowCardinality(String) MATERIALIZED labels['github.event.name'],
      runner String MATERIALIZED labels['cicd.worker.name'],
      node String MATERIALIZED labels['k8s.node.name'],
      default_branch LowCardinality(String) MATERIALIZED labels['github.repository.default_branch'],
      queue_text String MATERIALIZED labels['github.job.queue.duration'],
      matrix String MATERIALIZED toString(mapSort(mapFilter((name, text) -> startsWith(name, 'github.matrix.'), CAST(labels, 'Map(String, String)'))))
    ) ENGINE = ${replicated}ReplacingMergeTree ORDER BY key TTL expiry
    SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, index_granularity = 1024`,

    `CREATE TABLE IF NOT EXISTS ${JOBS_PROGRESS} (id UInt8, first_us Int64, last_us Int64)
    ENGINE = ${replicated}ReplacingMergeTree ORDER BY id
    SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1`,
  ],
];

/** Brings the tables to the newest version, and leaves a store of a later release untouched. */
export async function migrate(engine: Engine, migrations: Migration[] = MIGRATIONS): Promise<void> {
  const [database] = await engine.select<{ engine: string }>(
    'SELECT engine FROM system.databases WHERE name = currentDatabase()',
  );
  const replicated = database?.engine === 'Replicated' ? 'Replicated' : '';
  await engine.execute(
    `CREATE TABLE IF NOT EXISTS ${VERSIONS} (version UInt32) ENGINE = ${replicated}MergeTree ORDER BY version`,
  );
  const [stored] = await engine.select<{ newest: number }>(`SELECT max(version) AS newest FROM ${VERSIONS}`);
  const current = stored?.newest ?? 0;
  if (current > migrations.length) {
    throw new UsageError(
      `The store has schema version ${current}, and this runnertap knows only up to ${migrations.length}. Upgrade runnertap.`,
    );
  }
  // Versions as old as 24.8 lack this setting, which only saves work.
  const [tuning] = await engine.select(
    "SELECT 1 FROM system.merge_tree_settings WHERE name = 'merge_selector_base'",
  );
  const supported = (sql: string): string => (tuning ? sql : sql.replace('merge_selector_base = 20, ', ''));
  for (let version = current + 1; version <= migrations.length; version++) {
    for (const statement of migrations[version - 1]!(replicated)) await engine.execute(supported(statement));
    await engine.insert(VERSIONS, Buffer.from(`[${version}]\n`));
  }
}
