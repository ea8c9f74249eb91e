import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import protobuf from 'protobufjs';
import { expect, test } from 'vitest';
import { decodeLogs, decodeSpans } from '../../src/otlp/decode.ts';
import {
  encodeAttribute,
  encodeLogs,
  encodeRecord,
  encodeResource,
  encodeSpans,
  SCOPE,
} from '../../src/otlp/encode.ts';
import { Slicer } from '../../src/otlp/slice.ts';
import { recordsOf, spansOf } from '../support/receiver.ts';
import { line, receiverFor, requestOf, RESOURCE, SPAN, transportTo } from '../support/export.ts';

const SEEDED = { seed: 5, numRuns: 100 };
const SEVERITIES = { 5: 'DEBUG', 9: 'INFO', 13: 'WARN', 17: 'ERROR' };

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ size: 'medium' }),
  fc.constantFrom(125, 126, 127, 128, 16_380, 16_384).map((length) => 'x'.repeat(length)),
  fc.constant('\ufeff"a.duration","value":{"intValue":1'),
);
const attributes = fc.dictionary(
  fc.oneof(fc.stringMatching(/^[a-z]\.[a-z.]{1,8}$/), fc.constant('step.duration')),
  fc.oneof(
    text,
    fc.boolean(),
    fc.maxSafeInteger(),
    fc.nat(300),
    fc.integer().map((n) => n + 0.25),
  ),
  { maxKeys: 4, noNullPrototype: true },
);
const record = fc.record(
  {
    time: fc.bigInt(1n, 2n ** 62n),
    severity: fc.constantFrom(5, 9, 13, 17),
    body: text,
    attributes,
    eventName: fc.constant('github.job.started'),
    traceId: fc.constant(SPAN.traceId),
    spanId: fc.constant(SPAN.spanId),
  },
  { requiredKeys: ['time', 'severity', 'body', 'attributes'], noNullPrototype: true },
);
const groups = fc.array(
  fc.record({ resource: attributes, records: fc.array(record, { minLength: 1, maxLength: 5 }) }),
  { minLength: 1, maxLength: 3 },
);
const flat = (all) =>
  all.flatMap(({ resource, records }) =>
    records.map((one) => ({ ...one, resource, severityText: SEVERITIES[one.severity] })),
  );

test('another library, and our decoder, read back what was encoded', () => {
  fc.assert(
    fc.property(groups, (all) => {
      expect(recordsOf(encodeLogs(all))).toEqual(flat(all));
      expect(decodeLogs(encodeLogs(all))).toEqual(all);
    }),
    SEEDED,
  );
});

test("the SDK's JSON and our protobuf carry the same records", async () => {
  const receiver = await receiverFor();
  const [json, binary] = [
    await transportTo(receiver.url, { PROTOCOL: 'http/json' }),
    await transportTo(receiver.url),
  ];
  await fc.assert(
    fc.asyncProperty(groups, async (all) => {
      for (const transport of [json, binary]) await transport.send('logs', encodeLogs(all));
      const [first, second] = receiver.requests.splice(0);
      expect([first.headers['content-type'], second.headers['content-type']]).toEqual([
        'application/json',
        'application/x-protobuf',
      ]);
      expect(first.items()).toEqual(second.items());
      expect(first.items()).toEqual(flat(all));
    }),
    SEEDED,
  );
});

test('a whole duration is a double on both paths, and any other whole number an integer', async () => {
  expect(encodeAttribute(6, 'a.duration', 2).toString('hex')).toMatch(/1209210000000000000040$/);
  expect(encodeAttribute(6, 'a', 2).toString('hex')).toBe('32070a016112021802');
  const receiver = await receiverFor();
  const transport = await transportTo(receiver.url, { PROTOCOL: 'http/json' });
  await transport.send('logs', requestOf({ ...line(1), attributes: { 'a.duration': 2, b: 2 } }));
  const [{ scope, logRecords }] = JSON.parse(receiver.requests[0].body).resourceLogs[0].scopeLogs;
  expect(logRecords[0].attributes.map(({ value }) => value)).toEqual([{ doubleValue: 2 }, { intValue: 2 }]);
  expect([scope.name, logRecords[0].observedTimeUnixNano]).toEqual(['runnertap', '0']);
});

test('half a surrogate pair becomes valid UTF-8', () => {
  const bytes = encodeAttribute(1, 'k', 'a\ud83dz');
  expect([isUtf8(bytes), bytes.toString().endsWith('a\ufffdz')]).toEqual([true, true]);
});

test('spans survive encoding', () => {
  const all = [
    {
      resource: RESOURCE,
      spans: [SPAN, { ...SPAN, parentSpanId: undefined, kind: 'server', status: 'unset' }],
    },
  ];
  expect(decodeSpans(encodeSpans(all))).toEqual(all);
  expect(spansOf(encodeSpans(all))).toEqual(all[0].spans.map((span) => ({ ...span, resource: RESOURCE })));
});

test('the parts make a request, also with padded lengths and numbers', () => {
  const padded = (value) => [value | 128, (value >> 7) | 128, (value >> 14) | 128, 0];
  const field = (number, ...parts) => {
    const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
    return Buffer.concat([Buffer.from([number * 8 + 2, ...padded(body.length)]), body]);
  };
  const numbered = field(2, field(6, field(1, 'n'), field(2, [0x18, ...padded(300)])));
  const request = field(1, encodeResource(RESOURCE), field(2, SCOPE, encodeRecord(line(1)), numbered));
  const records = [line(1), { time: 0n, severity: 0, body: '', attributes: { n: 300 } }];
  expect(decodeLogs(request)).toEqual([{ resource: RESOURCE, records }]);
  expect(recordsOf(new Slicer(request).slice(1).bytes)).toMatchObject([
    { resource: RESOURCE, attributes: { n: 300 } },
  ]);
  expect(protobuf.Reader.create(SCOPE).skip(3).string()).toBe('runnertap');
});

test('slices of any size hold every record once, and keep to the size', () => {
  fc.assert(
    fc.property(groups, fc.nat(2000), (all, maxBytes) => {
      const slicer = new Slicer(encodeLogs(all));
      const seen = [];
      for (let piece; (piece = slicer.slice(seen.length, maxBytes)).records > 0;) {
        if (piece.records > 1) expect(piece.bytes.length).toBeLessThanOrEqual(maxBytes);
        seen.push(...recordsOf(piece.bytes));
      }
      expect(seen).toEqual(flat(all));
    }),
    SEEDED,
  );
});

test('a request that is cut short is an error, not fewer records', () => {
  const request = requestOf(line(1), line(2));
  for (let length = 1; length < request.length; length++) {
    expect(() => decodeLogs(request.subarray(0, length))).toThrow(/protobuf/);
  }
});
