import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { startGrpc } from '../../support/http-servers.ts';
import { otelEnv, receiverFor, temporaryFolder } from '../../support/export.ts';

// Delivers one record, leaves a second one in flight, closes, and must then end by itself.
const PROGRAM = `
  import { encodeLogs } from '../otlp/encode.ts';
  import { Outbox } from './queue/outbox.ts';
  import { outputFromEnv } from './transport/settings.ts';
  import { Spool } from './spool/spool.ts';
  import { createTransport } from './transport/transport.ts';
  const bytes = encodeLogs([{ resource: {}, records: [{ time: 1n, severity: 9, body: 'a', attributes: {} }] }]);
  const parcel = { signal: 'logs', bytes, records: 1, streams: {}, onSafe() {}, onRelease() {} };
  const spool = new Spool({ limitBytes: 1e6 });
  const transport = await createTransport(outputFromEnv(process.env));
  const outbox = new Outbox({ name: 'default', transport, spool, alone: true, onChange() {
    const loaded = process.moduleLoadList.join().match(/(?<=NativeModule )(https|http2|zlib|tls)(?=,|$)/g) ?? [];
    outbox.post(parcel);
    setTimeout(() => {
      outbox.close();
      spool.close();
      console.log(JSON.stringify({ loaded, ...outbox.stats() }));
    }, 20);
  } });
  outbox.post(parcel);
`;

async function run(settings) {
  const outdir = temporaryFolder();
  await build({
    stdin: { contents: PROGRAM, resolveDir: 'src/export' },
    banner: { js: 'const require = process.getBuiltinModule;' },
    ...{
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      outdir,
      outExtension: { '.js': '.mjs' },
    },
  });
  const env = otelEnv({ TIMEOUT: '0', ...settings });
  return JSON.parse(
    (await promisify(execFile)(process.execPath, [join(outdir, 'stdin.mjs')], { env })).stdout,
  );
}

test('plain protobuf loads no TLS, HTTP/2 or zlib, and a closed outbox lets the process end', async () => {
  const receiver = await receiverFor({ decide: () => (receiver.requests.length > 1 ? 'hang' : 'accept') });
  expect(await run({ ENDPOINT: receiver.url })).toMatchObject({ loaded: [], delivered: 1, undelivered: 1 });
});

test('a closed gRPC outbox lets the process end', async () => {
  const { url, calls } = await startGrpc(() => (calls.length > 1 ? undefined : {}));
  expect(await run({ ENDPOINT: url, PROTOCOL: 'grpc' })).toMatchObject({
    loaded: expect.arrayContaining(['http2']),
    delivered: 1,
    undelivered: 1,
  });
});
