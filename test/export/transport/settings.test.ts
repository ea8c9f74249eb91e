import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { UsageError } from '../../../src/common/errors.ts';
import { parseHeaders } from '../../../src/export/transport/pairs.ts';
import { outputFromConfig, outputFromEnv, resourceFromEnv } from '../../../src/export/transport/settings.ts';
import { makeCertificates } from '../../support/certificates.ts';
import { captureLog, otelEnv, temporaryFolder } from '../../support/export.ts';

const { ca, client, server } = makeCertificates();
const from = (settings) => outputFromEnv(otelEnv(settings));

test.each([
  [{}, 'http://localhost:4318/v1/logs', 'http://localhost:4318/v1/traces'],
  [{ ENDPOINT: ' ', LOGS_ENDPOINT: '' }, 'http://localhost:4318/v1/logs', 'http://localhost:4318/v1/traces'],
  [{ ENDPOINT: 'HTTPS://a.test/otlp/\r\n' }, 'https://a.test/otlp/v1/logs', 'https://a.test/otlp/v1/traces'],
  [{ ENDPOINT: 'http://a.test/v1/logs/' }, 'http://a.test/v1/logs', 'http://a.test/v1/traces'],
  [{ ENDPOINT: 'http://a.test?k=1' }, 'http://a.test/v1/logs?k=1', 'http://a.test/v1/traces?k=1'],
  [
    { ENDPOINT: 'http://a.test', LOGS_ENDPOINT: 'http://b.test' },
    'http://b.test/',
    'http://a.test/v1/traces',
  ],
  [{ LOGS_ENDPOINT: 'http://b.test/x/v1/logs' }, 'http://b.test/x/v1/logs', 'http://b.test/x/v1/traces'],
  [{ TRACES_ENDPOINT: 'http://[::1]:9/t' }, 'http://localhost:4318/v1/logs', 'http://[::1]:9/t'],
  [{ PROTOCOL: 'gRPC' }, 'http://localhost:4317', 'http://localhost:4317'],
  [
    { PROTOCOL: 'grpc', ENDPOINT: 'a.test:4317', LOGS_INSECURE: 'TRUE' },
    'http://a.test:4317',
    'https://a.test:4317',
  ],
  [{ PROTOCOL: 'grpc', ENDPOINT: 'https://a.test', INSECURE: 'true' }, 'https://a.test', 'https://a.test'],
])('%j sends to %s and %s', (settings, logs, traces) => {
  expect(from(settings)).toMatchObject({ logs: { url: logs }, traces: { url: traces } });
});

test("a signal's variables win, and its headers merge by name", () => {
  const { logs, traces } = from({
    HEADERS: 'A=1,b=2',
    LOGS_HEADERS: 'a=3',
    TIMEOUT: '500',
    LOGS_TIMEOUT: '2s',
    TRACES_COMPRESSION: 'gzip',
    LOGS_PROTOCOL: 'http/json',
  });
  expect(logs).toMatchObject({
    headers: { a: '3', b: '2' },
    timeoutMs: 2000,
    compression: 'none',
    protocol: 'http/json',
  });
  expect(traces).toMatchObject({
    headers: { a: '1', b: '2' },
    timeoutMs: 500,
    compression: 'gzip',
    protocol: 'http/protobuf',
  });
});

test('headers read as people write them', () => {
  expect(
    parseHeaders('\ufeffAuthorization=Basic%20YQ== ,\r\n x-key = 100%;a \n,Content-Length=1', 'headers'),
  ).toEqual({
    authorization: 'Basic YQ==',
    'x-key': '100%;a',
  });
});

test("a URL's user and password become a header", () => {
  expect(from({ ENDPOINT: 'https://me:p%40ss@a.test' }).logs).toMatchObject({
    url: 'https://a.test/v1/logs',
    headers: { authorization: `Basic ${btoa('me:p@ss')}` },
  });
});

test.each([
  [{ ENDPOINT: 'collector:4318' }, /ENDPOINT is "collector:4318", which does not begin with http/],
  [{ ENDPOINT: '', LOGS_ENDPOINT: 'ftp://me:hunter2@a.test' }, /LOGS_ENDPOINT does not begin with http/],
  [{ ENDPOINT: 'https://me:hunter2@a.test:99999' }, /not a valid URL/],
  [{ ENDPOINT: 'https://a.test/ key=hunter2' }, /not a valid URL/],
  [{ CERTIFICATE: `${ca.cert}.missing` }, /CERTIFICATE .* does not exist/],
  [{ CERTIFICATE: ca.key }, /holds no certificate/],
  [{ CLIENT_CERTIFICATE: client.cert }, /the client's key is not/],
  [{ CLIENT_CERTIFICATE: client.cert, CLIENT_KEY: server.key }, /is not the key of the certificate/],
  [
    { CLIENT_CERTIFICATE: client.cert, CLIENT_KEY: '-----BEGIN PRIVATE KEY-----\nhunter2' },
    /not its contents/,
  ],
])('mistake %# gets one line that shows no secret', (mistake, message) => {
  const settings = { ENDPOINT: 'https://a.test', ...mistake };
  expect(() => from(settings)).toThrow(UsageError);
  expect(() => from(settings)).toThrow(message);
  expect(() => from(settings)).not.toThrow(/hunter2|\n/);
});

test.each([
  [{ PROTOCOL: 'http/proto' }, /Did you mean http\/protobuf/],
  [{ LOGS_COMPRESSION: 'zstd' }, /not one of none, gzip/],
  [{ TRACES_COMPRESSION: 'deflate' }, /TRACES_COMPRESSION is "deflate"/],
  [{ INSECURE: '1' }, /INSECURE is "1"/],
  [{ TIMEOUT: '-1' }, /TIMEOUT is "-1"/],
  [{ HEADERS: 'a=1,Bearer hunter2' }, /Entry 2 of OTEL_EXPORTER_OTLP_HEADERS is not name=value/],
  [{ LOGS_HEADERS: 'Authorization: Basic hunter2==' }, /does not begin with a header's name/],
  [{ TRACES_HEADERS: 'a=hunter2%0d%0aevil: 1' }, /line break/],
  [{ TRACES_ENDPOINT: '127.0.0.1:9', TRACES_HEADERS: 'key=hunter2' }, /TRACES_ENDPOINT is "127/],
  [{ LOGS_ENDPOINT: 'b.test', LOGS_HEADERS: 'key=hunter2' }, /LOGS_ENDPOINT is "b.test"/],
  [{ TRACES_ENDPOINT: 'https://b.test', TRACES_CERTIFICATE: 'absent.pem' }, /does not exist/],
  [{ CERTIFICATE: 'absent.pem' }, /does not exist/],
])('%j is ignored, with a warning that shows no secret', (unknown, warning) => {
  const messages = captureLog();
  const sound = { ENDPOINT: 'http://a.test', COMPRESSION: 'gzip', HEADERS: 'a=1' };
  expect(from({ ...sound, ...unknown })).toEqual(from(sound));
  expect(messages).toEqual([expect.stringMatching(warning)]);
  expect(messages[0]).not.toContain('hunter2');
});

test('a bad general endpoint is no obstacle where logs have their own', () => {
  captureLog();
  expect(from({ ENDPOINT: 'collector:4317', LOGS_ENDPOINT: 'http://a.test/v1/logs' })).toMatchObject({
    logs: { url: 'http://a.test/v1/logs' },
    traces: { url: 'http://a.test/v1/traces' },
  });
});

test("a named output's settings are ours, and stay strict", () => {
  const config = { endpoint: 'https://b.test', headers: { 'a b': '1' } };
  expect(() => outputFromConfig('team', config, {})).toThrow(/outputs.team.headers/);
});

test('a certificate saved on Windows is read, and a damaged one is named', () => {
  const path = join(temporaryFolder(), 'ca.pem');
  const text = readFileSync(ca.cert, 'utf8');
  writeFileSync(path, `\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(from({ CERTIFICATE: path }).logs.tls.ca.path).toBe(path);
  writeFileSync(path, text.replace(/\n.*\n/, '\n'));
  expect(() => from({ ENDPOINT: 'https://a.test', CERTIFICATE: path })).toThrow(/damaged certificate/);
});

test('a named output takes the proxy from the environment, and nothing else', () => {
  const env = {
    ...otelEnv({
      HEADERS: 'a=1',
      CLIENT_CERTIFICATE: client.cert,
      CLIENT_KEY: client.key,
      COMPRESSION: 'gzip',
    }),
    HTTPS_PROXY: 'proxy.test:3128',
  };
  const config = { endpoint: 'https://b.test/v1/logs', headers: { 'X-Key': 'a%20b\n' } };
  expect(outputFromConfig('billing', config, env).logs).toEqual({
    url: 'https://b.test/v1/logs',
    protocol: 'http/protobuf',
    headers: { 'x-key': 'a%20b' },
    compression: 'none',
    timeoutMs: 10_000,
    tls: {},
    proxy: 'http://proxy.test:3128/',
  });
  expect(outputFromConfig('billing', config, { ...env, NO_PROXY: '.test' }).logs.proxy).toBeUndefined();
  expect(() => outputFromConfig('billing', { endpoint: 'b.test' }, env)).toThrow(/outputs.billing.endpoint/);
});

test('the resource comes from the standard variables', () => {
  const messages = captureLog();
  const OTEL_RESOURCE_ATTRIBUTES = 'service.name=ci, team=a%2Cb';
  expect(resourceFromEnv({ OTEL_RESOURCE_ATTRIBUTES })).toEqual({ 'service.name': 'ci', team: 'a,b' });
  expect(resourceFromEnv({ OTEL_RESOURCE_ATTRIBUTES, OTEL_SERVICE_NAME: 'x' })['service.name']).toBe('x');
  expect(resourceFromEnv({ OTEL_RESOURCE_ATTRIBUTES: 'a=1,b' })).toEqual({
    'service.name': 'github-actions',
  });
  expect(messages).toEqual([expect.stringMatching(/Entry 2 of OTEL_RESOURCE_ATTRIBUTES.*ignored/)]);
});

test('the docs list exactly the variables that are read', () => {
  const read = new Set();
  const env = new Proxy(otelEnv({ ENDPOINT: 'http://a.test' }), {
    get: (values, name) => read.add(name) && values[name],
  });
  outputFromEnv(env);
  resourceFromEnv(env);
  const listed = readFileSync('docs/otlp.md', 'utf8').match(/(?<=^\| `)OTEL_\w+/gm);
  const forms = listed.flatMap((name) =>
    ['', 'LOGS_', 'TRACES_'].map((signal) => name.replace('_OTLP_', `_OTLP_${signal}`)),
  );
  expect(new Set(forms)).toEqual(new Set([...read].filter((name) => name.startsWith('OTEL_'))));
});

test.each([
  ['ca-file', { caFile: 'absent.pem' }],
  ['cert-file', { certFile: 'absent.pem' }],
  ['key-file', { keyFile: 'absent.pem' }],
])('a fault in tls.%s is reported under that key of the rules file', (key, tls) => {
  expect(() => outputFromConfig('team', { endpoint: 'https://example.com', tls }, {})).toThrow(
    `outputs.team.tls.${key} `,
  );
});
