import { readFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { stdoutTransport } from '../../../../src/export/transport/json/stdout.ts';
import {
  captureLog,
  line,
  linesParcel,
  outboxFor,
  range,
  requestOf,
  SPAN,
  spanParcel,
  until,
} from '../../../support/export.ts';

async function printed(signal, request) {
  let text = '';
  await stdoutTransport(new Writable({ write: (chunk, _, done) => done(void (text += chunk)) })).send(
    signal,
    request,
  );
  return text;
}

test('a line is printed as the docs show', async () => {
  expect(await printed('logs', requestOf(line(1)))).toBe(
    /```json\n(.*\n)/.exec(readFileSync('docs/otlp.md', 'utf8'))[1],
  );
});

test('text stays text, and no attribute replaces a field', async () => {
  const body = '"}\n\x1b[2J\x9b\u2028\u202e';
  const text = await printed(
    'logs',
    requestOf({ ...line(1), body, eventName: 'e', attributes: { body: 'no', 'service.name': 'own' } }),
  );
  expect(text).toMatch(/^[ -~]+\n$/);
  expect(text.match(/"(body|service.name)"/g)).toHaveLength(2);
  expect(JSON.parse(text)).toMatchObject({
    body,
    event_name: 'e',
    'service.name': 'own',
    'github.repository': 'acme/shop',
  });
});

test('a span is printed flat too', async () => {
  expect(JSON.parse(await printed('traces', spanParcel().bytes))).toMatchObject({
    end_time: '2026-09-21T14:13:22.000000200Z',
    span_name: SPAN.name,
    span_status: 'error',
    parent_span_id: SPAN.parentSpanId,
    ...SPAN.attributes,
  });
});

test('a slow reader gets every line in order', async () => {
  let text = '';
  const { outbox } = outboxFor(
    stdoutTransport(new Writable({ write: (chunk, _, done) => setTimeout(done, 1, void (text += chunk)) })),
  );
  outbox.post(linesParcel(0, 1));
  expect(outbox.hasRoom()).toBe(false);
  for (const n of range(0, 5)) outbox.post(linesParcel(n * 500 + 1, 500));
  await until(() => outbox.idle);
  expect(
    text
      .trim()
      .split('\n')
      .map((json) => JSON.parse(json)['github.log.line']),
  ).toEqual(range(0, 2501));
});

test('a reader that has gone is reported, and the lines are kept', async () => {
  const messages = captureLog();
  const { outbox } = outboxFor(
    stdoutTransport(
      new Writable({ write: (_, __, done) => done(Object.assign(new Error(), { code: 'EPIPE' })) }),
    ),
  );
  outbox.post(linesParcel(0, 3));
  await until(() => outbox.gone);
  expect([outbox.stats().undelivered, messages]).toEqual([3, [expect.stringContaining('has closed it')]]);
});
