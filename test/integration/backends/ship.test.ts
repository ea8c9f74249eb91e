import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { runCli, scratch, startShip, until } from '../../support/cli.ts';
import { startCollector } from '../../support/collector.ts';
import {
  distinct,
  expectedLines,
  layOut,
  linesIn,
  pageLines,
  play,
  recording,
} from '../../support/recordings.ts';
import { startReceiver } from '../../support/receiver.ts';
import { binary } from '../../support/servers.ts';
import { startVictoriaLogs } from '../../support/victoria-logs.ts';

beforeAll(async () => {
  for (const name of ['collector', 'victoria-logs', 'node24']) await binary(name);
});

async function started(server) {
  onTestFinished(() => (server.stop ?? server.close)());
  return server;
}

test.each(['http/protobuf', 'http/json', 'grpc'])(
  'the Collector gets the same lines and labels by %s',
  async (protocol) => {
    const [collector, receiver] = [
      await started(await startCollector()),
      await started(await startReceiver()),
    ];
    const diag = scratch();
    layOut('text', diag);
    const args = ['ship', '--diag', diag, '--once'];
    const endpoint = protocol === 'grpc' ? collector.grpcUrl : collector.httpUrl;
    expect(
      (await runCli(args, { OTEL_EXPORTER_OTLP_ENDPOINT: endpoint, OTEL_EXPORTER_OTLP_PROTOCOL: protocol }))
        .code,
    ).toBe(0);
    await runCli(args, { OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url });

    await until(() => collector.records().length >= receiver.records().length);
    const byUid = (records) =>
      Object.fromEntries(
        records.map(({ resource, attributes, traceId, spanId }) => [
          attributes['log.record.uid'],
          { resource, attributes, traceId, spanId },
        ]),
      );
    expect(linesIn(collector.records())).toEqual(expectedLines('text'));
    expect(byUid(collector.records())).toEqual(byUid(receiver.records()));
    expect(collector.records()[0].resource['cicd.pipeline.name']).toBe('Tests: ünïcode & <html>');
  },
);

test('on Node 24, a Collector that is killed and restarted in mid-job ends with every line', async () => {
  const collector = await started(await startCollector());
  const diag = scratch();
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.httpUrl };
  const shipper = await startShip(['--diag', diag, '--state-dir', scratch()], env, {
    node: await binary('node24'),
  });
  let pages = 0;
  await play('build', diag, {
    async before({ kind, file }) {
      if (kind !== 'create' || !file.startsWith('pages/')) return;
      if (++pages === 6) await until(() => collector.records().length > 0).then(() => collector.kill());
      if (pages === 12) await until(() => shipper.stderr.includes('warning')).then(() => collector.restart());
    },
  });
  expect(await shipper.stop()).toBe(0);
  expect(pages).toBeGreaterThan(12);
  await until(() => linesIn(distinct(collector.records())).length >= expectedLines('build').length);
  expect(linesIn(distinct(collector.records()))).toEqual(expectedLines('build'));
});

test('VictoriaLogs finds lines by repository and step', async () => {
  const victoria = await started(await startVictoriaLogs());
  const diag = scratch();
  layOut('persistent', diag);
  const env = {
    OTEL_EXPORTER_OTLP_LOGS_ENDPOINT: victoria.logsEndpoint,
    OTEL_EXPORTER_OTLP_HEADERS: 'VL-Stream-Fields=github.repository',
  };
  expect((await runCli(['ship', '--diag', diag, '--once'], env)).code).toBe(0);

  for (const job of recording('persistent').truth.jobs) {
    const step = job.steps.at(0);
    const query = `{github.repository="${job.repository}"} cicd.pipeline.run.id:=${job.run_id} github.run.attempt:=${job.run_attempt} github.step.name:="${step.name}" github.log.line:*`;
    const rows = await until(async () => (await victoria.query(query)).length > 0).then(() =>
      victoria.query(query),
    );
    expect(rows.flatMap((row) => row._msg.split('\n')).sort()).toEqual(
      pageLines('persistent', job, step.guid).sort(),
    );
  }
});
