import { expect, test } from 'vitest';
import { httpOutcome } from '../../../../src/export/transport/http/outcome.ts';
import { outputFromEnv } from '../../../../src/export/transport/settings.ts';

test.each(['{"message":"No route"}', '{"error":{"message":"No route"}}'])(
  '%s is quoted by its words',
  (json) => {
    const answer = { status: 404, headers: { 'content-type': 'application/json' }, body: Buffer.from(json) };
    expect(httpOutcome(outputFromEnv({}).logs, answer).reason).toContain('answered 404 ("No route").');
  },
);

const outcomeOf = (status: number, headers: Record<string, string>, body: string | Buffer = '') =>
  httpOutcome(outputFromEnv({}).logs, { status, headers, body: Buffer.from(body) });

test.each([
  [200, 'text/html', '<!doctype html><title>App</title>'],
  [200, 'Text/HTML; charset=utf-8', 'Welcome to our site'],
  [200, 'text/html', Buffer.from([0x1f, 0x8b, 8, 0, 0])],
  [200, 'text/html', Buffer.from('\ufeff<html>', 'utf16le')],
  [200, 'application/xhtml+xml', '<?xml version="1.0"?><html/>'],
  [200, 'text/plain', '\ufeff\r\n<!-- built today --><html>'],
  [202, '', '<div id="root"></div>'],
  [200, 'application/json', '{"error":"No such route"}'],
  [400, 'text/html', '<html><title>400 Bad Request</title></html>'],
])('%i with %s is no answer of an OTLP receiver (%#)', (status, type, body) => {
  expect(outcomeOf(status, { 'content-type': type }, body).kind).toBe('retry');
});

test.each([
  ['text/html', ''],
  ['text/html', 'OK'],
  ['text/html', '{"partialSuccess":{}}'],
  ['text/plain', 'Thanks'],
  ['application/json', '{"text":"Success","error":null}'],
  // A partial success of 60 bytes begins with a line feed and a "<".
  ['application/x-protobuf', `\n<\x12:${'w'.repeat(58)}`],
])('200 with %s and %j is a delivery', (type, body) => {
  expect(outcomeOf(200, { 'content-type': type }, body).kind).toBe('delivered');
});

test("a date in Retry-After counts from the server's clock, and is not trusted far without one", () => {
  const later = { 'retry-after': 'Fri, 01 Jan 2100 00:02:00 GMT' };
  expect(outcomeOf(503, { ...later, date: 'Fri, 01 Jan 2100 00:00:00 GMT' }).retryAfterMs).toBe(120_000);
  expect(outcomeOf(503, later).retryAfterMs).toBe(30_000);
});
