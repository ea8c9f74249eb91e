// The configurations under sidecar/, each run by the real program that it is for.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { runCli, scratch, until } from '../../support/cli.ts';
import { readRecords, runCollector } from '../../support/collector.ts';
import { startReceiver } from '../../support/receiver.ts';
import { distinct, expectedLines, layOut, linesIn, recording, uidOf } from '../../support/recordings.ts';
import { binary, freePorts } from '../../support/servers.ts';
import { startVictoriaLogs } from '../../support/victoria-logs.ts';
import { startKafka } from '../../support/kafka.ts';

beforeAll(async () => {
  for (const name of ['collector', 'kafka', 'victoria-logs']) await binary(name);
});

const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 200 });

function ship(name, env, ...flags) {
  const diag = scratch();
  layOut(name, diag);
  return runCli(['ship', '--once', '--diag', diag, ...flags], env);
}

async function startBackend(options) {
  const backend = await startReceiver(options);
  onTestFinished(backend.close);
  return backend;
}

async function startRecipe(name, variables) {
  const [http, grpc] = await freePorts(2);
  const listeners = { LISTEN_HOST: '127.0.0.1', HTTP_PORT: String(http), GRPC_PORT: String(grpc) };
  const env = { ...listeners, QUEUE_DIR: scratch(), ...variables };
  const collector = await runCollector([`sidecar/collector/${name}.yaml`], env);
  onTestFinished(collector.stop);
  return { ...collector, to: { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${http}` } };
}

test.each(readdirSync('sidecar/collector'))(
  'the Collector validates %s, whose variables are documented',
  async (file) => {
    const path = `sidecar/collector/${file}`;
    const names = [...readFileSync(path, 'utf8').matchAll(/\$\{env:(\w+)(:-)?/g)];
    const valueOf = (name) =>
      ({ URL: 'http://127.0.0.1:9', BROKER: '127.0.0.1:9' })[name.split('_').at(-1)] ?? 'x';
    const required = names.filter(([, , hasDefault]) => !hasDefault).map(([, name]) => [name, valueOf(name)]);
    const env = { ...Object.fromEntries(required), QUEUE_DIR: scratch() };
    const result = spawnSync(await binary('collector'), ['validate', '--config', path], {
      env,
      encoding: 'utf8',
    });
    expect(result).toMatchObject({ status: 0, stderr: '' });
    for (const [, name] of names) expect(readFileSync('docs/backends.md', 'utf8')).toContain(`\`${name}\``);
  },
);

test('the gateway wants its token, adds the key, and keeps lines through an outage and a kill', async () => {
  let isUp = false;
  const backend = await startBackend({ decide: () => (isUp ? 'accept' : 503) });
  const variables = {
    BACKEND_URL: backend.url,
    BACKEND_KEY_HEADER: 'api-key',
    BACKEND_KEY: '0123',
    GATEWAY_TOKEN: 'open',
  };
  const gateway = await startRecipe('gateway', variables);
  expect(await ship('build', gateway.to, '--grace=1s')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('401'),
  });

  const withToken = { ...gateway.to, OTEL_EXPORTER_OTLP_HEADERS: 'authorization=Bearer%20open' };
  expect((await ship('build', withToken, '--traces')).code).toBe(0);
  await gateway.kill();
  isUp = true;
  await gateway.restart();
  await eventually(() => expect(linesIn(distinct(backend.records()))).toEqual(expectedLines('build')));
  await until(() => backend.spans().length > 0);
  expect(backend.requests.at(-1).headers).toMatchObject({ 'api-key': '0123' });
  expect(backend.requests.at(-1).headers.authorization).toBeUndefined();
});

test("the Elasticsearch configuration sends to its OTLP path, with the key and the data stream's name", async () => {
  const backend = await startBackend();
  const collector = await startRecipe('elasticsearch', {
    ELASTICSEARCH_URL: backend.url,
    ELASTICSEARCH_API_KEY: 'a2V5==',
  });
  await ship('steps', collector.to);
  await until(() => backend.records().length > 0);
  expect(backend.requests[0]).toMatchObject({
    path: '/_otlp/v1/logs',
    headers: { authorization: 'ApiKey a2V5==' },
  });
  expect(backend.records()[0].resource['data_stream.dataset']).toBe('github_actions');
});

test("lines reach Kafka in their owner's topic, and in a common one where the owner is masked", async () => {
  const kafka = await startKafka();
  onTestFinished(kafka.stop);
  const collector = await startRecipe('kafka', { KAFKA_BROKER: kafka.broker });
  const topics = {
    'github-actions.example-org': 'text',
    'github-actions.other-org': 'steps',
    'github-actions': 'short-steps',
  };
  await ship('text', collector.to);
  for (const [name, owner] of [
    ['steps', 'Other-Org'],
    ['short-steps', '***'],
  ]) {
    const rules = join(scratch(), 'rules.yaml');
    writeFileSync(rules, `attributes: { vcs.owner.name: '${owner}' }`);
    await ship(name, collector.to, '--config', rules);
  }
  await eventually(async () => expect((await kafka.topics()).sort()).toEqual(Object.keys(topics).sort()));

  for (const [topic, name] of Object.entries(topics)) {
    const path = join(scratch(), 'read.json');
    const consumer = await runCollector([
      {
        receivers: {
          kafka: {
            brokers: [kafka.broker],
            group_id: topic,
            initial_offset: 'earliest',
            logs: { topics: [topic] },
          },
        },
        exporters: { file: { path, flush_interval: '100ms' } },
        service: { pipelines: { logs: { receivers: ['kafka'], exporters: ['file'] } } },
      },
    ]);
    onTestFinished(consumer.stop);
    await eventually(() => expect(linesIn(readRecords(path))).toEqual(expectedLines(name)));
  }
});

/** As containerd writes a container's output: in pieces of 16 KiB, of which only the last is marked F. */
function asCriLog(stream, text) {
  const pieces = text
    .split('\n')
    .slice(0, -1)
    .flatMap((line) => {
      const parts = line.match(/.{1,16384}/gsu);
      return parts.map((part, index) => `${index < parts.length - 1 ? 'P' : 'F'} ${part}`);
    });
  return pieces.map((piece) => `${new Date().toISOString()} ${stream} ${piece}\n`).join('');
}

test("the Collector makes the same records of a streaming sidecar's log as OTLP carries", async () => {
  const [direct, streamed] = [await startBackend(), await startBackend()];
  await ship('text', { OTEL_EXPORTER_OTLP_ENDPOINT: direct.url });
  const { stdout, stderr } = await ship('text', {}, '--output=stdout', '--log-format=json', '--traces');
  const logs = scratch();
  const folder = join(logs, 'ci_linux-runner-x7k2p_0b5c3c0e-7f0a-4c59-9d0b-3a5e1f6d2c11', 'runnertap');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, '0.log'), asCriLog('stderr', stderr) + asCriLog('stdout', stdout));
  await startRecipe('streaming', { POD_LOGS: logs, BACKEND_URL: streamed.url });

  await eventually(() => expect(streamed.records()).toHaveLength(direct.records().length));
  const byUid = new Map(streamed.records().map((record) => [uidOf(record), record]));
  for (const { resource, attributes, ...fields } of direct.records()) {
    const { 'service.name': service, ...labels } = resource;
    const record = byUid.get(attributes['log.record.uid']);
    expect(record).toMatchObject({
      ...fields,
      resource: { 'service.name': service, 'k8s.namespace.name': 'ci' },
    });
    expect(record.attributes).toEqual({ ...labels, ...attributes });
  }
});

test("VictoriaLogs gets no run id in a stream's name, and answers the documented query", async () => {
  const victoria = await startVictoriaLogs();
  onTestFinished(victoria.stop);
  const settings = readFileSync('sidecar/backends/victoria-logs.env', 'utf8');
  await ship('persistent', parseEnv(settings.replace('http://victoria-logs:9428', victoria.url)));

  const [, query] = /```logsql\n(.*)\n/.exec(readFileSync('docs/backends.md', 'utf8'));
  const rows = await victoria.query(query);
  const jobs = recording('persistent').truth.jobs.filter(({ repository }) => query.includes(repository));
  expect([rows.length, jobs.length]).toEqual([2, 2]);
  for (const row of rows) {
    expect(row._stream.match(/[\w.]+(?==")/g)).toEqual([
      'cicd.pipeline.name',
      'github.repository',
      'service.name',
    ]);
    expect(row['cicd.pipeline.run.id']).toMatch(/^\d+$/);
  }
});

test('VictoriaLogs says what fails most, and counts a job that was sent twice once', async () => {
  const victoria = await startVictoriaLogs();
  onTestFinished(victoria.stop);
  for (let time = 0; time < 2; time++)
    await ship('build', { OTEL_EXPORTER_OTLP_LOGS_ENDPOINT: victoria.logsEndpoint });
  // The recording has a fixed date, so the query's period is left off.
  const [, query] = /```logsql\n_time:7d ([^`]*)/.exec(readFileSync('docs/backends.md', 'utf8'))!;
  expect(await victoria.query(query!)).toMatchObject([{ jobs: '1', summary: expect.stringMatching(/\w/) }]);
});
