import { expect, test } from 'vitest';
import { formatDuration, parseDuration } from '../../src/common/units.ts';

test.each([
  ['90', '90 seconds'],
  ['500MS', '500 milliseconds'],
  ['30S', '30 seconds'],
  ['15m', '15 minutes'],
  ['1min', '1 minute'],
  ['1H30M', '90 minutes'],
  ['5M30S', '330 seconds'],
  [' 1 hour 30 Minutes ', '90 minutes'],
  ['1.5h', '90 minutes'],
  ['30 days', '30 days'],
  ['2 weeks', '14 days'],
  ['6mo', '180 days'],
  ['6 MONTHS', '180 days'],
  ['1y', '365 days'],
  ['1y6mo', '545 days'],
])('%j is %s', (text, meaning) => {
  expect(formatDuration(parseDuration(text, '--since'))).toBe(meaning);
});

test.each(['6M', '0.5 M', '1Y6M', '1y6m', '6M15D'])('%j could be minutes or months', (text) => {
  expect(() => parseDuration(text, '--since')).toThrow(
    /^--since is .* minutes or months\. Write [\d.]+min or/,
  );
});

test.each(['', 'h', '-1h', '1 2h', '1,5h', '1h30', '1e3s', '3 fortnights', '1h!', `${'9'.repeat(400)}d`])(
  '%j is no duration',
  (text) => {
    expect(() => parseDuration(text, '--since')).toThrow('which is not a duration');
  },
);
