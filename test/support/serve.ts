import { mkdtempSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, expect } from 'vitest';
import { otlpJson } from './stored-records.ts';
import { CLI } from './cli.ts';
import { startServer } from './servers.ts';

/** Starts the built `serve` on a free port, unless `args` name one. */
export async function startServe(args, { env = {}, cli = CLI } = {}) {
  const ready = (output) => output.includes('Search at');
  const server = await startServer(process.execPath, [cli, 'serve', '--port', '0', ...args], { ready, env });
  const url = /Search at (\S+)/.exec(server.output())[1];

  /** Unlike `fetch`, this sends any header as it is given. */
  const call = (
    path,
    { body = undefined, headers = {}, method = body === undefined ? 'GET' : 'POST' } = {},
  ) =>
    new Promise((resolve, reject) => {
      const answered = (response) =>
        buffer(response).then(
          (bytes) => resolve({ status: response.statusCode, headers: response.headers, text: String(bytes) }),
          reject,
        );
      request(url + path, { method, headers, agent: false }, answered)
        .on('error', reject)
        .end(body);
    });

  return {
    ...server,
    url,
    call,
    async send(records, headers = {}) {
      for (let start = 0; start < records.length; start += 20_000) {
        const body = otlpJson(records.slice(start, start + 20_000));
        expect(
          await call('/v1/logs', { body, headers: { 'content-type': 'application/json', ...headers } }),
        ).toMatchObject({ status: 200 });
      }
    },
    async api(route, parameters = {}, headers = {}) {
      return JSON.parse(
        (await call(`/api/v1/${route}?${new URLSearchParams(parameters)}`, { headers })).text,
      );
    },
  };
}

/** A server with an empty store, for all the tests of a file or a group. */
export function useServe(args = []) {
  const server = {};
  beforeAll(async () => {
    server.dataDir = mkdtempSync(join(tmpdir(), 'runnertap-serve-'));
    Object.assign(server, await startServe(['--data', server.dataDir, ...args]));
  });
  afterAll(async () => {
    await server.stop?.();
    rmSync(server.dataDir, { recursive: true, force: true });
  });
  return server;
}
