import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeRetention, parseRetention } from '../../../src/serve/store/write/retention.ts';

test("the manual's example of retention means, and prints, what the page says", () => {
  const page = readFileSync('docs/serve.md', 'utf8');
  const [line] = /^runnertap serve --retention .*/m.exec(page)!;
  const settings = Array.from(line.matchAll(/--retention '?([^ ']+)/g), ([, setting]) => setting!);
  const expiry = parseRetention(settings);
  const days = ['other/x', 'acme/shop', 'acme/release-1'].map((name) => expiry(name, 0) / 86_400);
  expect(days).toEqual([14, 180, expect.toSatisfy((count) => count > 36_500)]);
  expect(page).toContain(describeRetention(settings));
});
