import { expect, test } from 'vitest';
import { metricFamily } from '../../src/common/metrics-text.ts';

test('a bare number is one sample', () => {
  expect(metricFamily('folders', 'gauge', 'Folders.', 2)).toBe(
    '# HELP runnertap_folders Folders.\n# TYPE runnertap_folders gauge\nrunnertap_folders 2\n',
  );
});

test('labels, help and infinities are written as the format asks', () => {
  const text = metricFamily('x_total', 'counter', 'a\\b\n"c"', [
    [{ rule: 'say "a\\b"\nnow', output: 'é' }, Infinity],
    [{}, -Infinity],
  ]);
  expect(text.split('\n')).toEqual([
    String.raw`# HELP runnertap_x_total a\\b\n"c"`,
    '# TYPE runnertap_x_total counter',
    String.raw`runnertap_x_total{rule="say \"a\\b\"\nnow",output="é"} +Inf`,
    'runnertap_x_total -Inf',
    '',
  ]);
});
