// Each format's own text is the reference: the SDK's for OTLP/JSON. The transcoder must give the same.
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { flatJson } from '../../../../src/export/transport/json/flat.ts';
import { JsonText } from '../../../../src/export/transport/json/json-text.ts';
import { otlpJson, SdkLogs } from '../../../../src/export/transport/json/sdk-logs.ts';
import { Transcoder } from '../../../../src/export/transport/json/transcoder/transcoder.ts';
import { decodeLogs } from '../../../../src/otlp/decode.ts';
import { encodeLogs } from '../../../../src/otlp/encode.ts';
import { defaultRules } from '../../../../src/rules/rules.ts';
import { pageOf, shipPage } from '../../../support/page-records.ts';
import { rulesOf } from '../../../support/rules.ts';

async function bySdk(request) {
  let json;
  await new SdkLogs(async (bytes) => ((json = bytes.toString()), { kind: 'delivered' })).send(
    decodeLogs(request),
  );
  return json;
}

const FORMATS = [
  // The SDK leaves some characters as they are that we escape, so its text is compared as values.
  { name: 'OTLP/JSON', format: otlpJson, reference: bySdk, read: JSON.parse },
  {
    name: 'stdout',
    format: flatJson,
    reference: (request) =>
      decodeLogs(request)
        .map(({ resource, records }) => flatJson.records(resource, records))
        .join(''),
    read: String,
  },
];

const lineOf = (body, number = 1) => ({
  time: 1_797_854_537_373_947_100n,
  severity: 9,
  body,
  attributes: { 'github.step.name': 'Test', 'github.log.line': number, 'log.record.uid': `uid${number}` },
});
const requestOf = (records) => encodeLogs([{ resource: { 'service.name': 'ci' }, records }]);

describe.each(FORMATS)('$name', ({ format, reference, read }) => {
  const transcoder = new Transcoder(format);
  async function expectSame(request) {
    const text = new JsonText();
    transcoder.write(request, text);
    const written = new TextDecoder('utf-8', { fatal: true }).decode(text.bytes);
    text.release();
    expect(read(written)).toEqual(read(await reference(request)));
  }

  test('any request is written as the reference writes it', async () => {
    const odd = fc.constantFrom(
      '"',
      '\\',
      '\n',
      '\x7f',
      '\x85',
      '\u2028',
      '→',
      '\ue000b',
      '\ue000u',
      '"logRecords":[',
      '918273645501928',
    );
    const text = fc
      .array(fc.oneof(fc.string(), fc.string({ unit: 'binary', maxLength: 4 }), odd), { maxLength: 4 })
      .map((all) => all.join(''));
    const name = fc.constantFrom(
      'a',
      'body',
      'time',
      'a.duration',
      'github.log.lin',
      'github.log.linE',
      'github.log.line',
      'log.record.uid',
    );
    const attributes = fc.dictionary(name, fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(0.5)), {
      maxKeys: 2,
    });
    const step = fc.record(
      { attributes, traceId: fc.constant('ab'.repeat(16)), spanId: fc.constant('cd'.repeat(8)) },
      { requiredKeys: ['attributes'] },
    );
    const line = fc.record({
      time: fc.oneof(
        fc.bigInt(1_797_854_537_000_000_000n, 1_797_854_539_000_000_000n),
        fc.bigInt(0n, 2n ** 62n),
        fc.constant(7n),
      ),
      severity: fc.constantFrom(5, 9, 9, 9, 13, 17, 1, 10, 21),
      body: text,
      eventName: fc.constantFrom(...Array(7).fill(undefined), 'event'),
      own: fc.record(
        { 'github.log.line': fc.oneof(fc.nat(1001), fc.nat(2 ** 29)), 'log.record.uid': text },
        { requiredKeys: [] },
      ),
    });
    const run = fc.tuple(step, fc.array(line, { minLength: 1, maxLength: 5 })).map(([labels, lines]) =>
      lines.map(({ own, ...rest }) => ({
        ...labels,
        ...rest,
        attributes: { ...labels.attributes, ...own },
      })),
    );
    const group = fc.record({
      resource: attributes,
      records: fc.array(run, { minLength: 1, maxLength: 3 }).map((runs) => runs.flat()),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(group, { minLength: 1, maxLength: 3 }), (groups) =>
        expectSame(encodeLogs(groups)),
      ),
      { seed: 11, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) },
    );
  });

  test('each character is escaped alike, at each place in a step of 16 bytes', async () => {
    const codes = [
      ...Array(0x100).keys(),
      ...Array.from({ length: 0x100 }, (_, low) => 0x2000 + low),
      0x2828,
      0x1f600,
    ];
    const bodies = codes.map((code) =>
      Array.from({ length: 18 }, (_, at) => 'x'.repeat(at) + String.fromCodePoint(code)).join(''),
    );
    await expectSame(requestOf(bodies.map(lineOf)));
  });

  test('the longest lines, labels and requests are written whole', async () => {
    await expectSame(
      requestOf([65_536, 3, 81_000, 200_000, 4].map((length, index) => lineOf('\x01'.repeat(length), index))),
    );
    await expectSame(requestOf(Array.from({ length: 20 }, (_, index) => lineOf('x'.repeat(65_536), index))));
    const labelled = { ...lineOf('x'), attributes: { long: '"'.repeat(30_000) } };
    await expectSame(requestOf([labelled, labelled, lineOf('y')]));
  });

  test.each(['{}', 'drop-attributes: [log.record.uid]', 'redact: { builtin: true }'])(
    "under the rules %s, a step's labels are encoded once for the lines of both paths",
    async (yaml) => {
      const texts = Array.from(
        { length: 900 },
        (_, index) => ['plain', 'error: no', 'two\nlines'][index % 3],
      );
      const [{ bytes }] = shipPage(pageOf(texts), yaml === '{}' ? defaultRules : await rulesOf(yaml)).requests
        .default;
      await expectSame(bytes);
      const records = vi.spyOn(format, 'records');
      onTestFinished(() => records.mockRestore());
      new Transcoder(format).write(bytes, new JsonText());
      // One sample of each severity makes the template.
      expect(records.mock.calls.flatMap(([, all]) => all)).toHaveLength(4);
    },
  );

  test('a request that is cut short is refused', () => {
    const request = requestOf([lineOf('a'), lineOf('b')]);
    for (let length = 1; length < request.length; length++)
      expect(() => transcoder.write(request.subarray(0, length), new JsonText())).toThrow();
  });
});
