import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';

const source = readFileSync(new URL('../../src/common/v8-flags.ts', import.meta.url), 'utf8');

test('code that was compiled before the tuning still runs after it, and V8 does not complain', () => {
  const script = `
    ${transformSync(source, { loader: 'ts' }).code}
    const patterns = [/(a+)b\\d/, /(a+)c\\d/g];
    for (const pattern of patterns) pattern.exec('aab1');
    tuneEngine();
    let total = 0;
    for (let turn = 0; turn < 50_000; turn++)
      for (const pattern of patterns)
        for (const text of ['€aab1 aac2', 'aab1 aac2'])
          total += Number(text.search(pattern) >= 0) + text.replace(pattern, () => '').length;
    console.log(total);
  `;
  const run = spawnSync(process.execPath, ['--input-type=module'], { input: script, encoding: 'utf8' });
  expect(run).toMatchObject({ signal: null, stdout: '1300000\n', stderr: '' });
});
