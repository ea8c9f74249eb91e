import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { makeCertificates } from '../../support/certificates.ts';
import { startProxy } from '../../support/http-servers.ts';
import {
  captureLog,
  line,
  linesParcel,
  outboxFor,
  parcelOf,
  range,
  RESOURCE,
  SPAN,
  spanParcel,
  transportTo,
  until,
} from '../../support/export.ts';
import { startCollector } from '../../support/collector.ts';
import { binary } from '../../support/servers.ts';

const { ca, server, client } = makeCertificates();
const MUTUAL = { CERTIFICATE: ca.cert, CLIENT_CERTIFICATE: client.cert, CLIENT_KEY: client.key };
let plain, secure;

beforeAll(async () => {
  await binary('collector');
  plain = await startCollector();
  secure = await startCollector({ tls: { cert: server.cert, key: server.key, clientCa: ca.cert } });
});
afterAll(() => Promise.all([plain?.stop(), secure?.stop()]));

async function ownCollector(config) {
  const collector = await startCollector({ config });
  onTestFinished(() => collector.stop());
  return collector;
}

const recordsOf = (collector, step) =>
  collector.records().filter(({ attributes }) => attributes['github.step.name'] === step);
const linesOf = (collector, step) =>
  recordsOf(collector, step)
    .map(({ attributes }) => attributes['github.log.line'])
    .sort((a, b) => a - b);

describe.each(['http/protobuf', 'http/json', 'grpc'])('%s to the real Collector', (PROTOCOL) => {
  const urlOf = (collector) => (PROTOCOL === 'grpc' ? collector.grpcUrl : collector.httpUrl);
  const open = async (url, settings, env) =>
    outboxFor(await transportTo(url, { PROTOCOL, ...settings }, env)).outbox;

  test.each([
    ['plain', {}],
    ['with gzip', { COMPRESSION: 'gzip' }],
    ['with mutual TLS', MUTUAL],
  ])('delivers records and spans %s', async (how, settings) => {
    const collector = settings === MUTUAL ? secure : plain;
    const outbox = await open(urlOf(collector), settings);
    const step = `${PROTOCOL} ${how}`;
    const spansBefore = collector.spans().length;
    const event = {
      ...line(0, { step, body: 'naïve 🚀\n"two"' }),
      severity: 17,
      eventName: 'github.step.finished',
    };
    outbox.post(parcelOf([event]));
    outbox.post(linesParcel(1, 3000, { step, body: 'x'.repeat(130) }));
    outbox.post(spanParcel());
    await until(
      () => outbox.idle && linesOf(collector, step).length >= 3001 && collector.spans().length > spansBefore,
    );

    expect(linesOf(collector, step)).toEqual(range(0, 3001));
    const { time, severity, ...same } = event;
    expect(recordsOf(collector, step).find(({ eventName }) => eventName)).toEqual({
      ...same,
      timeUnixNano: String(time),
      severityNumber: severity,
      severityText: 'ERROR',
      resource: RESOURCE,
      scope: { name: 'runnertap', version: expect.any(String) },
    });
    const { start, end, ...span } = SPAN;
    expect(collector.spans().at(-1)).toMatchObject({
      ...span,
      kind: 1,
      status: { code: 2 },
      startTimeUnixNano: String(start),
      endTimeUnixNano: String(end),
    });
    expect(outbox.stats()).toMatchObject({ delivered: 3002, retries: 0 });
  });

  test('delivers by mutual TLS through a proxy', async () => {
    const proxy = await startProxy();
    const outbox = await open(urlOf(secure).replace('127.0.0.1', 'logs.test'), MUTUAL, {
      HTTPS_PROXY: proxy.host,
    });
    outbox.post(linesParcel(1, 1, { step: PROTOCOL }));
    await until(() => linesOf(secure, PROTOCOL).length > 0);
    expect(proxy.asked).toHaveLength(1);
  });

  test('keeps the lines, and names the cause, when the settings are wrong', async () => {
    const otherPort = PROTOCOL === 'grpc' ? plain.httpUrl : plain.grpcUrl;
    for (const [url, settings, cause] of [
      [urlOf(secure), { CERTIFICATE: ca.cert }, /client certificate/],
      [urlOf(secure), {}, /not trusted/],
      [urlOf(secure).replace('https', 'http'), {}, /https:\/\//],
      [urlOf(plain).replace('http', 'https'), {}, /http:\/\//],
      [otherPort, {}, /protocol/],
    ]) {
      const transport = await transportTo(url, { PROTOCOL, ...settings });
      expect(await transport.send('logs', linesParcel(1, 1).bytes)).toMatchObject({
        kind: 'retry',
        reason: expect.stringMatching(cause),
      });
    }
  });

  test('fits its size limit, drops spans that it has no route for, and outlasts its death', async () => {
    const messages = captureLog();
    const collector = await ownCollector({
      receivers: {
        otlp: { protocols: { http: { max_request_body_size: 100_000 }, grpc: { max_recv_msg_size_mib: 1 } } },
        'otlp/idle': { protocols: { http: { endpoint: '127.0.0.1:0' } } },
      },
      service: { pipelines: { traces: { receivers: ['otlp/idle'] } } },
    });
    const outbox = await open(urlOf(collector));
    outbox.post(linesParcel(0, 1200, { body: 'x'.repeat(1000) }));
    outbox.post(spanParcel());
    await until(() => outbox.idle && linesOf(collector, 'build').length >= 1200);
    expect(messages).toEqual([expect.stringContaining('seems to take no traces')]);

    await collector.kill();
    outbox.post(linesParcel(1200, 100));
    await until(() => outbox.isSpooling);
    await collector.restart();
    outbox.hurry();
    await until(() => outbox.idle && linesOf(collector, 'build').length >= 1300);
    expect(linesOf(collector, 'build')).toEqual(range(0, 1300));
  });
});
