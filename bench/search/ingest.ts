import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { history } from './history.ts';
import { jsonLineOf, type MadeRecord, requestOf } from './requests.ts';

// Just under the shipper's limit of 1,000,000 bytes a request.
const RECORDS_PER_REQUEST = 3000;
const SENDERS = 32;
const JSON_SAMPLE_EVERY = 20;

export interface Sent {
  records: number;
  jsonBytes: number;
  textBytes: number;
  seconds: number;
}

async function send(requests: Uint8Array<ArrayBuffer>[], dataDir: string): Promise<number> {
  const server = spawn(process.execPath, ['dist/cli.js', 'serve', '--port', '0', '--data', dataDir], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    const [started] = await Promise.race([once(server.stdout, 'data'), exited]);
    const url = /http\S+/.exec(String(started))?.[0];
    if (!url) throw new Error('serve did not start.');
    const headers = { 'content-type': 'application/x-protobuf', 'content-encoding': 'gzip' };
    const start = performance.now();
    const sender = async (): Promise<void> => {
      for (let body = requests.shift(); body; body = requests.shift()) {
        const response = await fetch(`${url}/v1/logs`, { method: 'POST', headers, body });
        const answer = await response.text();
        if (!response.ok) throw new Error(`serve answered ${response.status}: ${answer}`);
      }
    };
    await Promise.all(Array.from({ length: SENDERS }, sender));
    return (performance.now() - start) / 1000;
  } finally {
    server.kill();
    await exited;
  }
}

/** Makes all the requests first, and then times how long a real `runnertap serve` takes to acknowledge them. */
export async function ingest(lines: number, dataDir: string): Promise<Sent> {
  const sizes = { records: 0, jsonBytes: 0, textBytes: 0 };
  const requests: Uint8Array<ArrayBuffer>[] = [];
  const batch: MadeRecord[] = [];
  const flush = (): unknown =>
    requests.push(new Uint8Array(gzipSync(requestOf(batch.splice(0)), { level: 1 })));
  for (const record of history(lines)) {
    if (sizes.records++ % JSON_SAMPLE_EVERY === 0)
      sizes.jsonBytes += (Buffer.byteLength(jsonLineOf(record)) + 1) * JSON_SAMPLE_EVERY;
    sizes.textBytes += record.body.length;
    if (batch.push(record) === RECORDS_PER_REQUEST) flush();
  }
  if (batch.length > 0) flush();
  return { ...sizes, seconds: await send(requests, dataDir) };
}
