import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import { type AddressInfo, createServer as createTcpServer } from 'node:net';
import { join } from 'node:path';
import protobuf from 'protobufjs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { faultOutcome } from '../../../src/export/transport/outcome.ts';
import { sendThroughSdk } from '../../../src/export/transport/sdk-event.ts';
import { outputFromEnv } from '../../../src/export/transport/settings.ts';
import { encodeReply, recordsOf } from '../../support/receiver.ts';
import { makeCertificates } from '../../support/certificates.ts';
import { listen, startGrpc, startProxy } from '../../support/http-servers.ts';
import {
  line,
  otelEnv,
  receiverFor,
  requestOf,
  RESOURCE,
  temporaryFolder,
  transportTo,
  until,
} from '../../support/export.ts';

const { ca, server, client, stranger } = makeCertificates();
const REQUEST = requestOf(line(1), line(2));
const HEADERS = 'authorization=Bearer hunter2';
const send = async (...target) => (await transportTo(...target)).send('logs', REQUEST);
const byName = (url) => url.replace('127.0.0.1', 'logs.test');

describe.each(['http/protobuf', 'http/json'])('%s', (PROTOCOL) => {
  const isJson = PROTOCOL === 'http/json';
  async function answered(decide, settings) {
    const receiver = await receiverFor({ decide: typeof decide === 'function' ? decide : () => decide });
    return { receiver, outcome: await send(receiver.url, { PROTOCOL, HEADERS, ...settings }) };
  }

  test.each([
    [[200, 202, 204], 'delivered', /accepted/],
    [
      [260, 402, 408, 409, 429, 431, 499, 500, 501, 502, 503, 504, 507, 520, 524, 530],
      'retry',
      /answered \d+/,
    ],
    [[401, 403, 404, 405, 407, 415], 'retry', /Check/],
    [[413], 'too-large', /larger/],
    [[400, 422], 'refused', /answered \d+/],
  ])('%j is %s, after one attempt', async (statuses, kind, reason) => {
    for (const status of statuses) {
      const { outcome, receiver } = await answered(status);
      expect(outcome).toMatchObject({ kind, reason: expect.stringMatching(reason) });
      expect(receiver.requests).toHaveLength(1);
    }
  });

  test("sends gzip and its own headers, and none from the process's environment", async () => {
    vi.stubEnv('OTEL_EXPORTER_OTLP_HEADERS', 'x-other-team=key');
    onTestFinished(() => vi.unstubAllEnvs());
    const { receiver } = await answered('accept', { COMPRESSION: 'gzip' });
    expect(receiver.requests[0].headers).toMatchObject({
      authorization: 'Bearer hunter2',
      'content-encoding': 'gzip',
    });
    expect(receiver.requests[0].headers).not.toHaveProperty('x-other-team');
    expect(receiver.records()).toHaveLength(2);
  });

  test('reads Retry-After as seconds or as a date', async () => {
    const wait = async (value) =>
      (await answered({ status: 429, headers: { 'retry-after': value } })).outcome.retryAfterMs;
    expect([await wait('7'), await wait('soon')]).toEqual([7000, undefined]);
    expect((await wait(new Date(Date.now() + 600_000).toUTCString())) / 60_000).toBeCloseTo(10, 0);
  });

  test('reports a partial success', async () => {
    const body = isJson
      ? JSON.stringify({ partialSuccess: { rejectedLogRecords: '1', errorMessage: 'too old' } })
      : encodeReply('Response', { partialSuccess: { rejected: 1, errorMessage: 'too old' } });
    const { outcome } = await answered({ status: 200, body });
    expect(outcome).toMatchObject({
      kind: 'delivered',
      rejected: 1,
      reason: expect.stringContaining('1 record ("too old")'),
    });
  });

  test('quotes an error without the keys that it echoes', async () => {
    const message = 'bad key hunter2 or swordfish\n\x1b[31m';
    const body = isJson ? JSON.stringify({ message }) : encodeReply('Status', { code: 16, message });
    const receiver = await receiverFor({ decide: () => ({ status: 401, body }) });
    const { reason } = await send(`${receiver.url}?key=swordfish`, { PROTOCOL, HEADERS });
    expect(reason).toContain('/v1/logs answered 401 ("bad key *** or *** [31m").');
  });

  test('follows a redirect within its origin, and no other', async () => {
    const to = (location, status = 307) => ({ status, headers: { location } });
    const moved = await answered(({ path }) => (path === '/v1/logs' ? to('/new') : 'accept'));
    expect([moved.outcome.kind, moved.receiver.records().length]).toEqual(['delivered', 2]);
    const other = await receiverFor();
    for (const decision of [to(`${other.url}/v1/logs`), to('/v1/logs'), to('/login', 302), to('http://[')]) {
      const { outcome } = await answered(({ path }) => (path === '/login' ? 'accept' : decision));
      expect(outcome).toMatchObject({ kind: 'retry', reason: expect.stringContaining('not followed') });
    }
    expect(other.requests).toEqual([]);
  });

  test('takes a success with an endless or foreign body, but not a web page', async () => {
    const endless = createServer((_, response) => response.write(Buffer.alloc(1e6, 7)));
    expect((await send(`http://127.0.0.1:${await listen(endless)}`, { PROTOCOL })).kind).toBe('delivered');
    const page = await answered({
      status: 200,
      headers: { 'content-type': 'text/html' },
      body: '<!DOCTYPE html>',
    });
    expect(page.outcome).toMatchObject({
      kind: 'retry',
      reason: expect.stringContaining('web page'),
    });
  });
});

describe.each(['http/protobuf', 'http/json', 'grpc'])('the connections of %s', (PROTOCOL) => {
  const start = (tls) => (PROTOCOL === 'grpc' ? startGrpc(undefined, tls) : receiverFor({ tls }));
  const retry = (reason) => ({ kind: 'retry', reason: expect.stringMatching(reason) });
  const trusting = { PROTOCOL, CERTIFICATE: ca.cert };

  test('name what is wrong with TLS', async () => {
    expect(await send((await start(server.pem)).url, { PROTOCOL })).toMatchObject(retry(/not trusted/));
    expect(await send((await start(client.pem)).url, trusting)).toMatchObject(retry(/for another name/));
    expect(await send((await start()).url.replace('http', 'https'), trusting)).toMatchObject(
      retry(/does not speak TLS/),
    );
  });

  test('show a client certificate, and take up a renewed one', async () => {
    const { url } = await start({ ...server.pem, ca: ca.pem.cert, requestCert: true });
    expect(await send(url, trusting)).toMatchObject(retry(/client certificate/));
    const folder = temporaryFolder();
    const files = { CLIENT_CERTIFICATE: join(folder, 'cert'), CLIENT_KEY: join(folder, 'key') };
    const install = ({ cert, key }) => [
      copyFileSync(cert, files.CLIENT_CERTIFICATE),
      copyFileSync(key, files.CLIENT_KEY),
    ];
    install(stranger);
    const transport = await transportTo(url, { ...trusting, ...files });
    expect(await transport.send('logs', REQUEST)).toMatchObject(retry(/client certificate/));
    install(client);
    expect((await transport.send('logs', REQUEST)).kind).toBe('delivered');
  });

  test.each(['http', 'https'])('go through an %s proxy, which sees only its own password', async (scheme) => {
    const { url } = await start(server.pem);
    const proxy = await startProxy({ tls: scheme === 'https' ? server.pem : undefined });
    const transport = await transportTo(
      byName(url),
      { ...trusting, HEADERS },
      { HTTPS_PROXY: `${scheme}://me:p%40ss@${proxy.host}` },
    );
    for (let turn = 0; turn < 2; turn++)
      expect(await transport.send('logs', REQUEST)).toMatchObject({ kind: 'delivered' });
    expect(proxy.asked).toMatchObject([
      { target: new URL(byName(url)).host, headers: { 'proxy-authorization': `Basic ${btoa('me:p@ss')}` } },
    ]);
    expect(JSON.stringify(proxy.asked)).not.toContain('hunter2');
  });

  test('go through HTTP_PROXY without TLS', async () => {
    const proxy = await startProxy();
    const outcome = await send(byName((await start()).url), { PROTOCOL }, { http_proxy: proxy.host });
    expect([outcome.kind, proxy.asked.length]).toEqual(['delivered', 1]);
  });

  test('keep the lines when a proxy refuses, and hide its password', async () => {
    const proxy = await startProxy({ refuseWith: 407 });
    const outcome = await send('https://logs.test', trusting, {
      HTTPS_PROXY: `http://me:hunter2@${proxy.host}`,
    });
    expect(outcome).toMatchObject(retry(/through the proxy 127.0.0.1:\d+: the proxy answered 407/));
    expect(outcome.reason).not.toContain('hunter2');
  });

  test.each(['http', 'https'])('time out on a silent %s server, and can be aborted', async (scheme) => {
    const silent = createTcpServer();
    const url = `${scheme}://127.0.0.1:${await listen(silent)}`;
    expect(await send(url, { PROTOCOL, TIMEOUT: '50' })).toMatchObject(retry(/no answer came in time/));
    const transport = await transportTo(url, { PROTOCOL, TIMEOUT: '0' });
    let isOpen;
    silent.on('connection', (socket) =>
      socket.once('data', () => (isOpen = true)).on('close', () => (isOpen = false)),
    );
    const sending = transport.send('logs', REQUEST);
    await until(() => isOpen);
    transport.close();
    expect((await sending).kind).toBe('retry');
    await until(() => !isOpen);
  });

  test('name a closed port, and a server of the other protocol', async () => {
    const gone = await receiverFor();
    await gone.close();
    expect(await send(gone.url, { PROTOCOL })).toMatchObject(retry(/connection was refused/));
    const { url } = await (PROTOCOL === 'grpc' ? receiverFor() : startGrpc());
    expect(await send(url, { PROTOCOL })).toMatchObject(retry(/protocol/));
  });
});

test('a name that DNS does not know is said to be so', () => {
  const { logs } = outputFromEnv(otelEnv({ ENDPOINT: 'https://logs.test' }));
  expect(faultOutcome(logs, { code: 'ENOTFOUND' }).reason).toMatch(
    /^Cannot reach https:\/\/logs.test\/v1\/logs: .*DNS/,
  );
});

describe('grpc', () => {
  const PROTOCOL = 'grpc';
  const answered = async (answer) => send((await startGrpc(answer)).url, { PROTOCOL, HEADERS });
  const status = (code, more) => answered(() => ({ trailers: { 'grpc-status': String(code), ...more } }));

  test('calls the logs service with metadata and gzip', async () => {
    const { url, calls } = await startGrpc();
    expect((await send(url, { PROTOCOL, HEADERS, COMPRESSION: 'gzip' })).kind).toBe('delivered');
    expect(calls[0].headers).toMatchObject({
      ':path': '/opentelemetry.proto.collector.logs.v1.LogsService/Export',
      authorization: 'Bearer hunter2',
      'grpc-encoding': 'gzip',
    });
    expect(calls[0].body).toEqual(REQUEST);
  });

  test.each([
    [[1, 4, 10, 11, 14, 15], 'retry'],
    [[2, 5, 7, 8, 9, 12, 13, 16, 99], 'retry'],
    [[3, 6], 'refused'],
  ])('statuses %j are %s', async (codes, kind) => {
    for (const code of codes) {
      expect(await status(code, { 'grpc-message': 'no%20hunter2' })).toMatchObject({
        kind,
        reason: expect.stringContaining('("no ***")'),
      });
    }
  });

  test('RESOURCE_EXHAUSTED is retried with RetryInfo, and split when it is about size', async () => {
    const field = (number, bytes) =>
      protobuf.Writer.create()
        .uint32(number * 8 + 2)
        .bytes(bytes)
        .finish();
    const delay = protobuf.Writer.create().uint32(8).int64(2).uint32(16).int32(5e8).finish();
    const any = Buffer.concat([
      field(1, Buffer.from('type.googleapis.com/google.rpc.RetryInfo')),
      field(2, field(1, delay)),
    ]);
    const details = { 'grpc-status-details-bin': Buffer.from(field(3, any)).toString('base64') };
    expect(await status(8, details)).toMatchObject({ kind: 'retry', retryAfterMs: 2500 });
    expect((await status(8, { 'grpc-message': 'grpc: received message larger than max' })).kind).toBe(
      'too-large',
    );
  });

  test('reports a partial success', async () => {
    const message = encodeReply('Response', { partialSuccess: { rejected: 2 } });
    expect(await answered(() => ({ message }))).toMatchObject({ kind: 'delivered', rejected: 2 });
  });

  test('an answer with no gRPC status acknowledges nothing', async () => {
    for (const code of [200, 204, 400, 503, 530]) {
      expect(
        (await answered((stream) => void stream.respond({ ':status': code }, { endStream: true }))).kind,
      ).toBe('retry');
    }
    expect((await answered((stream) => void stream.session.destroy())).kind).toBe('retry');
  });

  test('keeps the brackets of an IPv6 address in :authority', async ({ skip }) => {
    const server = createHttp2Server().on('stream', (stream, headers) => {
      const trailers = { 'grpc-status': '14', 'grpc-message': headers[':authority'] };
      stream.resume().on('end', () => stream.respond({ ':status': 200, ...trailers }, { endStream: true }));
    });
    await once(server.listen(0, '::1'), 'listening').catch(() => skip('This machine has no IPv6.'));
    onTestFinished(() => void server.close());
    const authority = `[::1]:${(server.address() as AddressInfo).port}`;
    expect((await send(`http://${authority}`, { PROTOCOL })).reason).toContain(`("${authority}")`);
  });

  test('connects again after the server has said goodbye', async () => {
    const { url, calls } = await startGrpc((stream) => stream.session.close() ?? {});
    const transport = await transportTo(url, { PROTOCOL });
    for (let turn = 0; turn < 3; turn++)
      expect((await transport.send('logs', REQUEST)).kind).toBe('delivered');
    expect(calls).toHaveLength(3);
  });
});

describe("the action's event", () => {
  const event = { ...line(1), eventName: 'github.job.started' };
  const sendTo = (ENDPOINT, more) =>
    sendThroughSdk(outputFromEnv(otelEnv({ ENDPOINT, ...more })), RESOURCE, event);

  test.each([
    [200, ['application/json']],
    [400, ['application/json', 'application/x-protobuf']],
    [415, ['application/json', 'application/x-protobuf']],
  ])('where JSON gets %i, is sent as %j', async (status, types) => {
    const receiver = await receiverFor({
      decide: ({ headers }) => (headers['content-type'].includes('json') ? status : 200),
    });
    expect((await sendTo(receiver.url)).kind).toBe('delivered');
    expect(receiver.requests.map(({ headers }) => headers['content-type'])).toEqual(types);
    expect(receiver.records()).toMatchObject([{ ...event, resource: RESOURCE }]);
  });

  test('is not delivered to a web page', async () => {
    const page = { status: 200, headers: { 'content-type': 'text/html' }, body: '<html>' };
    const receiver = await receiverFor({ decide: () => page });
    expect(await sendTo(receiver.url)).toMatchObject({
      kind: 'retry',
      reason: expect.stringContaining('web page'),
    });
  });

  test('goes to a gRPC endpoint by gRPC', async () => {
    const { url, calls } = await startGrpc();
    await sendTo(url, { PROTOCOL: 'grpc' });
    expect(recordsOf(calls[0].body)).toMatchObject([event]);
  });
});
