import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { expect, onTestFinished, test, vi } from 'vitest';
import { makeCertificates } from '../../support/certificates.ts';
import { CLI, runCli, scratch, startCli, until } from '../../support/cli.ts';
import { startHttpFront } from '../../support/clickhouse-http.ts';
import { listen } from '../../support/http-servers.ts';
import { layOut } from '../../support/recordings.ts';
import { startServe } from '../../support/serve.ts';
import { job, numbered } from '../../support/stored-records.ts';

async function serve(...args: string[]) {
  const server = await startServe(args);
  onTestFinished(() => server.stop());
  return server;
}

const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 200 });
const jobOf = (name: string) => job(name, { name, steps: [{ name: 'Run', lines: numbered(100) }] });

test('/readyz follows the store with no sender to tell it, and probes need no token', async () => {
  const front = await startHttpFront(scratch());
  onTestFinished(() => front.close());
  const [ingest, read] = ['i'.repeat(16), 'r'.repeat(16)];
  const server = await serve('--clickhouse', front.url, '--ingest-token', ingest, '--read-token', read);
  const probe = (path: string) => server.call(path, { headers: { host: '10.1.2.3:4318' } });
  await server.send(jobOf('first'), { authorization: `Bearer ${ingest}` });
  await server.call('/api/v1/search');
  expect((await probe('/readyz')).status).toBe(200);

  front.down = true;
  await eventually(async () => expect((await probe('/readyz')).status).toBe(503));
  expect((await probe('/healthz')).status).toBe(200);
  expect((await probe('/metrics')).text.split('\n')).toEqual(
    expect.arrayContaining([
      'runnertap_serve_ready 0',
      `runnertap_serve_records_total ${jobOf('first').length}`,
      'runnertap_serve_requests_total{kind="ingest",status="200"} 1',
      'runnertap_serve_requests_total{kind="search",status="401"} 1',
    ]),
  );
  front.down = false;
  await eventually(async () => expect((await probe('/readyz')).status).toBe(200));
});

test('/readyz fails when the embedded store cannot write to its folder', async () => {
  const data = scratch();
  const server = await serve('--data', data);
  expect((await server.call('/readyz')).status).toBe(200);
  const tables = join(data, 'clickhouse/store');
  await eventually(() => {
    rmSync(tables, { recursive: true, force: true });
    writeFileSync(tables, '');
  });
  await eventually(async () => expect((await server.call('/readyz')).status).toBe(503));
});

test('a backup taken during ingestion restores every line acknowledged before it, with its labels', async () => {
  const [backups, restored] = [join(scratch(), "team's backups"), scratch()];
  const server = await serve('--data', scratch(), '--backup-dir', backups, '--backup-keep', '1');
  const backUp = async (count: number) => {
    void server.stop('SIGUSR2');
    await until(() => server.output().split('Backed up the store').length > count);
  };
  const acknowledged: string[] = [];
  const sendOne = async () => {
    const name = `job-${acknowledged.length}`;
    await server.send(jobOf(name));
    acknowledged.push(name);
  };
  await backUp(1);
  await sendOne();
  await sendOne();
  const before = [...acknowledged];
  let isDone = false;
  const second = backUp(2).finally(() => (isDone = true));
  while (!isDone) await sendOne();
  await second;
  expect(readdirSync(backups)).toEqual([expect.stringMatching(/^20.*Z$/)]);
  expect((await server.call('/metrics')).text).toMatch(/^runnertap_serve_backup_timestamp_seconds [1-9]/m);

  const args = ['--data', restored, '--restore', join(backups, readdirSync(backups)[0]!)];
  const copy = await serve(...args);
  const { values } = (await copy.api('counts', { by: 'job', q: 'line' })).fields[0];
  expect(values).toEqual(expect.arrayContaining(before.map((value) => ({ value, count: 100 }))));
  expect((await copy.api('histogram', { q: 'line' })).total).toBe(
    (await copy.api('histogram', { q: 'line job:job-*' })).total,
  );
  await copy.send(jobOf('later'));
  await copy.stop('SIGTERM');
  // A supervisor starts it again with the same flags.
  const { jobs } = await (await serve(...args)).api('jobs');
  expect(jobs.map(({ key }) => key)).toEqual(expect.arrayContaining([...before, 'later']));
  expect(await runCli(['serve', '--port=0', '--data', restored, '--restore', backups])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--restore replaces none'),
  });
});

test('backups come on their schedule, and a damaged one leaves no half of a store', async () => {
  const [backups, data] = [scratch(), scratch()];
  const server = await serve('--data', scratch(), '--backup-dir', backups, '--backup-every', '1s');
  await until(() => server.output().includes('Backed up the store'));
  await server.stop('SIGTERM');
  const backup = join(backups, readdirSync(backups)[0]!);
  rmSync(join(backup, 'lines/metadata'), { recursive: true });
  const run = await runCli(['serve', '--port=0', '--data', data, '--restore', backup]);
  expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining('Cannot restore') });
  expect(existsSync(join(data, 'clickhouse'))).toBe(false);
});

test('it speaks TLS, takes up a renewed certificate, and keeps the old one while the pair is broken', async () => {
  const { ca, server: first, client: second } = makeCertificates();
  const [cert, key, diag] = [join(scratch(), 'tls.crt'), join(scratch(), 'tls.key'), scratch()];
  copyFileSync(first.cert, cert);
  copyFileSync(first.key, key);
  const { url } = await serve('--data', scratch(), '--tls-cert', cert, '--tls-key', key);
  layOut('steps', diag);
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: url, OTEL_EXPORTER_OTLP_CERTIFICATE: ca.cert };
  expect([url, (await runCli(['ship', '--once', '--diag', diag], env)).code]).toEqual([
    expect.stringMatching(/^https:/),
    0,
  ]);

  const shown = async () => {
    const socket = connect({ host: '127.0.0.1', port: Number(new URL(url).port), rejectUnauthorized: false });
    await once(socket, 'secureConnect');
    const pem = String(socket.getPeerX509Certificate());
    socket.destroy();
    return pem;
  };
  copyFileSync(second.cert, cert);
  expect(await shown()).toBe(String(first.pem.cert));
  copyFileSync(second.key, key);
  expect(await shown()).toBe(String(second.pem.cert));
});

test('it prints its retention, and an abort ends it', async () => {
  const args = ['serve', '--port=0', '--data', scratch(), '--retention', '6mo', '--retention', 'acme/*=6m'];
  const server = startCli(args);
  await until(() => server.stdout.includes('Search at') && server.stderr.includes('Retention'));
  expect(server.stderr).toContain(
    'kept for 180 days, except those of acme/* for 6 minutes. For months, write mo.',
  );
  server.child.kill('SIGABRT');
  await until(() => server.child.signalCode === 'SIGABRT');
});

test('an old ClickHouse is refused by name', async () => {
  const old = createServer((request, response) =>
    request.resume().on('end', () => response.end('{"version":"23.12.1.1"}\n')),
  );
  const run = await runCli(['serve', '--port=0', '--clickhouse', `http://127.0.0.1:${await listen(old)}`]);
  expect(run).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/version 23.12.1.1, and runnertap needs \d+\.\d+ or later/),
  });
});

test.each([
  [['--retention', '6M'], 'Write 6min or 6mo'],
  [['--tls-cert', CLI], 'both --tls-cert and --tls-key'],
  [['--tls-cert', CLI, '--tls-key', CLI], 'holds no certificate'],
  [['--backup-dir', CLI], 'Cannot keep backups'],
  [['--backup-every', '24'], 'needs a unit'],
  [['--backup-dir', 'x', '--clickhouse', 'http://127.0.0.1:9'], 'for the embedded store'],
  [['--restore', 'absent'], 'is not a whole backup'],
])('serve %j is refused', async (args, message) => {
  const run = await runCli(['serve', '--port=0', ...args], { XDG_DATA_HOME: scratch() });
  expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
