import { gzipSync } from 'node:zlib';
import { JsonLogsSerializer, ProtobufLogsSerializer } from '@opentelemetry/otlp-transformer';
import { resourceFromAttributes } from '@opentelemetry/resources';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeProtobufLogs } from '../../../src/serve/receive/otlp-protobuf.ts';
import { numbered, otlpJson, record } from '../../support/stored-records.ts';
import { runCli, scratch } from '../../support/cli.ts';
import { layOut } from '../../support/recordings.ts';
import { useServe } from '../../support/serve.ts';

const server = useServe();
const MIB = 2 ** 20;
const PROTOBUF = { 'content-type': 'application/x-protobuf' };
const JSON_TYPE = { 'content-type': 'application/json; charset=utf-8' };
const GZIP = { 'content-encoding': 'gzip' };
const post = (body, headers, path = '/v1/logs') => server.call(path, { body, headers });
const request = (...logRecords) => JSON.stringify({ resourceLogs: [{ scopeLogs: [{ logRecords }] }] });
const find = async (q) => (await server.api('search', { q })).records;

/** Two records as OpenTelemetry's own SDK holds them. */
function sdkRecords(name) {
  const shared = {
    resource: resourceFromAttributes({ 'service.name': name }),
    instrumentationScope: { name: 'test' },
    hrTimeObserved: [1_700_000_001, 0],
    droppedAttributesCount: 0,
  };
  const attributes = {
    text: 'é😀',
    small: 7,
    large: 2 ** 40,
    negative: -3,
    ratio: 0.5,
    yes: true,
    list: ['a', 1],
    bytes: Uint8Array.of(1, 2),
  };
  const spanContext = { traceId: 'ab'.repeat(16), spanId: 'cd'.repeat(8), traceFlags: 1 };
  return [
    {
      ...shared,
      hrTime: [1_700_000_000, 123_456_789],
      severityNumber: 14,
      body: 'first',
      eventName: 'app.started',
      attributes,
      spanContext,
    },
    { ...shared, hrTime: [0, 0], severityText: 'ERROR', body: { nested: { n: 1 } }, attributes: {} },
  ];
}

test.each([
  ['protobuf', ProtobufLogsSerializer, PROTOBUF, ''],
  ['protobuf-gzip', ProtobufLogsSerializer, { ...PROTOBUF, ...GZIP }, ''],
  ['json', JsonLogsSerializer, JSON_TYPE, '{}'],
  ['json-gzip', JsonLogsSerializer, { ...JSON_TYPE, ...GZIP }, '{}'],
])("stores what OpenTelemetry's SDK sends as %s", async (name, serializer, headers, text) => {
  const bytes = serializer.serializeRequest(sdkRecords(name));
  expect(await post(name.endsWith('gzip') ? gzipSync(bytes) : bytes, headers)).toMatchObject({
    status: 200,
    text,
  });
  expect(await find(`service.name:${name}`)).toMatchObject([
    { time: '2023-11-14T22:13:21.000000000Z', level: 'error', body: '{"nested":{"n":1}}' },
    {
      time: '2023-11-14T22:13:20.123456789Z',
      severity: 14,
      body: 'first',
      attributes: {
        text: 'é😀',
        small: '7',
        large: '1099511627776',
        negative: '-3',
        ratio: '0.5',
        yes: 'true',
        list: '["a",1]',
        bytes: 'AQI=',
        'event.name': 'app.started',
        'trace.id': 'ab'.repeat(16),
        'span.id': 'cd'.repeat(8),
      },
    },
  ]);
});

test('keeps text that is not well formed, and keys that JavaScript treats specially', async () => {
  const bytes = Buffer.from(
    ProtobufLogsSerializer.serializeRequest([{ ...sdkRecords('x')[1], body: 'broken ?' }]),
  );
  bytes[bytes.indexOf('?')] = 0xff;
  await post(bytes, PROTOBUF);
  await post(
    `\ufeff${request({ body: { stringValue: 'broken \ud800' }, attributes: [{ key: '__proto__', value: { stringValue: 'kept' } }] })}`,
    JSON_TYPE,
  );
  expect((await find('broken')).map(({ body }) => body)).toEqual(['broken \ufffd', 'broken \ufffd']);
  expect(Object.entries((await find('@__proto__:kept'))[0].attributes)).toContainEqual(['__proto__', 'kept']);
});

test('takes empty requests', async () => {
  for (const path of ['/v1/logs', '/v1/traces']) {
    expect(await post('', PROTOBUF, path)).toMatchObject({ status: 200, text: '' });
    expect(await post('{}', JSON_TYPE, path)).toMatchObject({ status: 200, text: '{}' });
  }
});

test('tells the sender that its spans are not kept', async () => {
  const body = JSON.stringify({ resourceSpans: [{ scopeSpans: [{ spans: [{}, {}] }, { spans: [{}] }] }] });
  const { status, text } = await post(gzipSync(body), { ...JSON_TYPE, ...GZIP }, '/v1/traces');
  expect([status, JSON.parse(text).partialSuccess.rejectedSpans]).toEqual([200, '3']);

  const diag = scratch();
  layOut('steps', diag);
  const run = (...args: string[]) =>
    runCli([...args, '--diag', diag], { OTEL_EXPORTER_OTLP_ENDPOINT: server.url });
  const [logsOnly, withSpans] = [await run('ship', '--once'), await run('ship', '--once', '--traces')];
  const delivered = /delivered \d+ records/.exec(logsOnly.stderr)![0];
  expect(withSpans.stderr).toMatch(new RegExp(`stores logs, and no spans[^]*${delivered}`));
  expect((await run('doctor', '--traces')).stdout).toMatch(/^fail +spans default .*no spans/m);
});

test('takes a request of nearly the largest size', async () => {
  const records = numbered(300, 'bulky').map((body) => record(body.padEnd(65_000)));
  await server.send(records);
  expect((await server.api('histogram', { q: 'bulky' })).total).toBe(300);
});

describe('refuses, naming the cause and storing nothing,', () => {
  const good = { body: { stringValue: 'refused' } };
  const deep = numbered(40).reduce((value) => ({ arrayValue: { values: [value] } }), {});
  const amplified = otlpJson([record('refused', { resource: { big: 'x'.repeat(MIB) } })]).replace(
    /"logRecords":\[/,
    `$&${numbered(200)
      .map(
        (stringValue) =>
          `${JSON.stringify({ attributes: [{ key: 'github.actor', value: { stringValue } }] })},`,
      )
      .join('')}`,
  );
  test.each([
    ['a large body', () => Buffer.alloc(21 * MIB), PROTOBUF, 413, 'larger than 20 MiB'],
    [
      'a large body of unstated length',
      () => Buffer.alloc(21 * MIB),
      { ...PROTOBUF, 'transfer-encoding': 'chunked' },
      413,
      'larger than 20 MiB',
    ],
    [
      'a gzip bomb',
      () => Buffer.concat(Array(4096).fill(gzipSync(Buffer.alloc(MIB)))),
      { ...PROTOBUF, ...GZIP },
      413,
      'once decompressed',
    ],
    [
      'too many records',
      () => request(good).replace('"logRecords":[', `$&${'{},'.repeat(100_000)}`),
      JSON_TYPE,
      413,
      'more than 100,000 records',
    ],
    ['labels that multiply', () => amplified, JSON_TYPE, 413, 'With their labels'],
    [
      'a record of countless values',
      () =>
        ProtobufLogsSerializer.serializeRequest([
          { ...sdkRecords('refused')[1], body: Array(100_001).fill(1) },
        ]),
      PROTOBUF,
      400,
      'more than 100,000 values',
    ],
    ['countless brackets', () => `{"resourceLogs":${'['.repeat(MIB)}`, JSON_TYPE, 400, 'nested more than'],
    [
      'countless groups',
      () => `{"resourceLogs":[${'{},'.repeat(MIB)}{}]}`,
      JSON_TYPE,
      413,
      '1,000,000 parts',
    ],
    [
      'countless values in JSON',
      () => request(good, { unknown: Array(200_001).fill([]) }),
      JSON_TYPE,
      400,
      'more than 100,000 values',
    ],
    ['a deep value', () => request(good, { body: deep }), JSON_TYPE, 400, 'nested more than 32'],
    [
      'a wrong type',
      () => request(good, { timeUnixNano: 'noon' }),
      JSON_TYPE,
      400,
      'timeUnixNano must be an integer',
    ],
    ['other JSON', () => '{"message":"refused"}', JSON_TYPE, 400, 'no resourceLogs'],
    ['cut JSON', () => request(good).slice(0, -3), JSON_TYPE, 400, 'not OTLP logs in JSON'],
    ['JSON called protobuf', () => request(good), PROTOBUF, 400, 'not OTLP logs in protobuf'],
    ['unannounced gzip', () => gzipSync(request(good)), JSON_TYPE, 400, 'has no Content-Encoding'],
    ['false gzip', () => request(good), { ...JSON_TYPE, ...GZIP }, 400, 'not valid gzip'],
    [
      'another encoding',
      () => request(good),
      { ...JSON_TYPE, 'content-encoding': 'zstd' },
      415,
      'must be gzip',
    ],
    ['another type', () => request(good), { 'content-type': 'text/plain' }, 415, 'Content-Type must be'],
  ])('%s', async (_, body, headers, status, message) => {
    expect(await post(body(), { ...headers, connection: 'keep-alive' })).toMatchObject({
      status,
      text: expect.stringContaining(message),
    });
    expect(await find('refused')).toEqual([]);
  });
});

test('damaged protobuf is refused or read, and never loops', () => {
  const whole = ProtobufLogsSerializer.serializeRequest(sdkRecords('fuzz'));
  const outcomes = fc
    .sample(fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1 }), {
      seed: 8,
      numRuns: 2000,
    })
    .map((changes) => {
      const bytes = Buffer.from(whole);
      for (const [at, byte] of changes) bytes[at] = byte;
      const bodies = [];
      try {
        decodeProtobufLogs(bytes, ({ body }) => bodies.push(body));
      } catch {
        return 'refused';
      }
      return bodies.every((body) => typeof body === 'string') ? 'read' : 'misread';
    });
  expect(new Set(outcomes)).toEqual(new Set(['refused', 'read']));
});

describe('the search API', () => {
  test('points at a mistake in a query', async () => {
    expect((await server.api('search', { q: 'x brnach:main' })).error).toMatchObject({
      position: 2,
      length: 6,
      suggestion: 'branch',
    });
  });

  test.each([
    [`search?q=${'('.repeat(5000)}`, 400, 'nested more than'],
    ['search?query=x', 400, 'no parameter'],
    ['search?limit=1001', 400, 'from 1 to 1000'],
    ['search?since=2026-02-30', 400, 'not a time'],
    ['search?since=1h&until=2h', 400, 'must be later'],
    ['search?cursor=x', 400, 'The cursor'],
    ['counts?by=brnch', 400, 'Did you mean branch?'],
    ['job', 400, 'job is missing'],
    ['job?job=none', 404, 'no such job'],
    ['seen?ref=1.1.1..x', 404, 'no such record'],
    ['nothing', 404, 'no such route'],
  ])('refuses request %#', async (path, status, message) => {
    expect(await server.call(`/api/v1/${path}`)).toMatchObject({
      status,
      text: expect.stringContaining(message),
    });
  });

  test.each([
    [
      'many words',
      numbered(256, 'w')
        .map((word) => word.replace(' ', ''))
        .join(' OR '),
    ],
    [
      'many attributes',
      numbered(256)
        .map((_, index) => `a.k${index}:v`)
        .join(' OR '),
    ],
    ['deep brackets', numbered(20).reduce((inner, _, index) => `repo:r${index} (step:s OR ${inner})`, 'x')],
    ['many wildcards', `${'é*'.repeat(4000)}z`],
  ])('answers the largest query of %s', async (_, q) => {
    expect((await server.api('search', { q })).records).toEqual([]);
  });

  test.each([{ since: '1969-01-01', until: '9999-01-01' }, { since: '9999w' }, { until: '2023-11-15' }])(
    'draws a histogram for %j',
    async (period) => {
      await server.send([
        record('dated', { time: 1_700_000_000_000_000_000n, attributes: { 'log.record.uid': 'dated' } }),
      ]);
      expect((await server.api('histogram', { q: 'dated', ...period })).total).toBe(1);
    },
  );
});
