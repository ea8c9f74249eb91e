import { UsageError } from '../common/errors.ts';
import type { Engine } from './engine.ts';

export const LINES = 'runnertap_lines';
export const RESOURCES = 'runnertap_resources';
const VERSIONS = 'runnertap_schema';

export const HOUR = 'intDiv(time_ns, 3600000000000)';

/** `foldCase` in SQL. The n-gram index serves only a condition that spells it exactly as the index does. */
export function folded(text: string): string {
  return `replaceAll(lowerUTF8(${text}), 'ς', 'σ')`;
}

/** One version's statements. `replicated` is the prefix that table engines need in this database. */
export type Migration = (replicated: '' | 'Replicated') => string[];

// Partitions go by the day of expiry, so that retention drops whole parts and rewrites nothing.
const DURABLE_AND_EXPIRING = `
  PARTITION BY toDate(expires) TTL expires
  SETTINGS ttl_only_drop_parts = 1, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1`;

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
  for (let version = current + 1; version <= migrations.length; version++) {
    for (const statement of migrations[version - 1]!(replicated)) await engine.execute(statement);
    await engine.insert(VERSIONS, ['version'], Buffer.from(`[${version}]\n`));
  }
}
