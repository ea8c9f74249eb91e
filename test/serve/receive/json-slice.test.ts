import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonSlice } from '../../../src/serve/receive/json-slice.ts';

const sliceOf = (text: string) => JsonSlice.of(Buffer.from(text));

test('the members and items that it finds are those that JSON.parse builds', () => {
  const object = fc.dictionary(fc.string({ maxLength: 8 }), fc.array(fc.jsonValue({ maxDepth: 3 })));
  const property = fc.property(object, fc.constantFrom('', '\t', ' \r\n'), (value, space) => {
    const text = JSON.stringify(value, undefined, space);
    const members = Array.from(sliceOf(text).members('it'), ([name, list]) => [
      name,
      Array.from(list.items('it'), (item) => item.parse('it')),
    ]);
    expect(members).toEqual(Object.entries(JSON.parse(text)));
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test.each([
  '',
  '{',
  '{"a',
  '{"a"}',
  '{"a":}',
  '{"a":1,}',
  '{,"a":1}',
  '{"a":1 "b":2}',
  '{a:1}',
  '{"a":1]',
  '{} x',
])('%j is refused', (text) => {
  expect(() => [...sliceOf(text).members('it')]).toThrow(/unexpected character|ends too soon/);
});
