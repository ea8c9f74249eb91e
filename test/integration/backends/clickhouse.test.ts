import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { startServe } from '../../support/serve.ts';
import { startHttpFront } from '../../support/clickhouse-http.ts';
import { runCli, scratch } from '../../support/cli.ts';
import { runCollector } from '../../support/collector.ts';
import { expectedLines, layOut, linesIn } from '../../support/recordings.ts';
import { binary, freePorts } from '../../support/servers.ts';

const RECIPE = fileURLToPath(new URL('../../../sidecar/collector/clickhouse.yaml', import.meta.url));

beforeAll(() => binary('collector'));

test("serve searches the table that the real Collector's exporter makes and fills", async () => {
  const front = await startHttpFront(scratch());
  onTestFinished(() => front.close());
  const [http, grpc] = (await freePorts(2)).map(String);
  // The front does not know ClickHouse's own framing of compressed blocks.
  const collector = await runCollector([RECIPE, { exporters: { clickhouse: { compress: 'none' } } }], {
    LISTEN_HOST: '127.0.0.1',
    HTTP_PORT: http,
    GRPC_PORT: grpc,
    QUEUE_DIR: scratch(),
    CLICKHOUSE_URL: front.url,
    CLICKHOUSE_DATABASE: 'otel',
    CLICKHOUSE_USER: 'default',
    CLICKHOUSE_PASSWORD: 'unchecked',
  });
  onTestFinished(() => collector.stop());
  const diag = join(scratch(), '_diag');
  layOut('build', diag);
  for (let time = 0; time < 2; time++) {
    const shipped = await runCli(['ship', '--once', '--diag', diag], {
      OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${http}`,
    });
    expect(shipped).toMatchObject({ code: 0 });
  }

  const server = await startServe(['--clickhouse', `${front.url}/otel`, '--otel-table', 'otel_logs']);
  onTestFinished(() => server.stop());
  const lines = { q: '-event.name:*', limit: 1000 };
  const found = async () => (await server.api('search', lines)).records;
  await expect.poll(async () => linesIn(await found()), { timeout: 45_000 }).toEqual(expectedLines('build'));
  expect((await server.api('histogram', { q: lines.q })).total).toBe((await found()).length);
  const { jobs } = await server.api('jobs', { q: 'zerodivision branch:fix/* level:error' });
  expect(jobs).toMatchObject([{ result: 'failure' }]);
  expect((await server.api('job', { job: jobs[0].key })).steps).toContainEqual(
    expect.objectContaining({ name: 'Test', result: 'failure' }),
  );
  const [, query] = /```sql\n([^`]*)/.exec(readFileSync('docs/backends.md', 'utf8'))!;
  // The recording has a fixed date.
  const body = `${query!.replace('7 DAY', '20 YEAR')} FORMAT JSONEachRow`;
  const failures = async () => (await fetch(`${front.url}/?database=otel`, { method: 'POST', body })).json();
  await expect
    .poll(failures, { timeout: 45_000 })
    .toMatchObject({ jobs: 1, summary: expect.stringMatching(/\w/) });
  const refused = await server.call('/v1/logs', {
    body: '{}',
    headers: { 'content-type': 'application/json' },
  });
  expect(refused).toMatchObject({ status: 405, text: expect.stringContaining('Send to the Collector') });
});
