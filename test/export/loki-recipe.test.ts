// Loki applies its limits after it has copied a resource's attributes into every entry.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { MAX_CONTEXT_ATTRIBUTES } from '../../src/common/run-context.ts';
import { KIB, MIB, parseSize } from '../../src/common/units.ts';
import { MAX_REQUEST_BYTES } from '../../src/export/encode/batch.ts';
import { JSON_LIMITS } from '../../src/rules/json-fields.ts';
import { line, requestOf } from '../support/export.ts';

const { server, limits_config: limits } = parse(readFileSync('sidecar/backends/loki.yaml', 'utf8'));

test('a full request of empty lines, from a job with 8 KiB of attributes, fits every limit on size', () => {
  const empty = line(1, { body: '' });
  const entries = MAX_REQUEST_BYTES / (requestOf(empty, empty).length - requestOf(empty).length);
  const smallest = Math.min(
    server.grpc_server_max_recv_msg_size,
    limits.ingestion_burst_size_mb * MIB,
    parseSize(limits.per_stream_rate_limit_burst, 'the burst'),
  );
  expect(MAX_REQUEST_BYTES + entries * 8 * KIB).toBeLessThan(smallest);
});

test('a line with all the attributes that it can get fits the limits on metadata', () => {
  const [others, bytesEach] = [100 + MAX_CONTEXT_ATTRIBUTES, 2 * KIB];
  expect(others + JSON_LIMITS.fields).toBeLessThan(limits.max_structured_metadata_entries_count);
  expect(others * bytesEach + JSON_LIMITS.fields * (JSON_LIMITS.name + JSON_LIMITS.value)).toBeLessThan(
    parseSize(limits.max_structured_metadata_size, 'the size'),
  );
});

test('no line is refused for its age', () => {
  expect(limits).toMatchObject({ reject_old_samples: false, shard_streams: { time_sharding_enabled: true } });
});
