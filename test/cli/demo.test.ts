import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runCli, scratch, startCli, until } from '../support/cli.ts';
import { startReceiver } from '../support/receiver.ts';
import { expectedLines, linesIn } from '../support/recordings.ts';

test('it serves the recorded jobs until it is interrupted, and leaves nothing behind', async () => {
  const temporary = scratch();
  const demo = startCli(['demo', '--port', '0', '--speed', '8'], { TMPDIR: temporary });
  await until(() => demo.stderr.includes('until Ctrl-C'));
  const [url] = /http:\S+/.exec(demo.stdout);
  const found = await runCli(['search', 'repo:example-org/shop "exit code"', '--server', url, '--json']);
  expect(found.stdout).toContain('Process completed with exit code 1.');
  expect(await demo.stop('SIGINT')).toBe(0);
  expect(readdirSync(temporary).filter((name) => name.startsWith('runnertap-demo'))).toEqual([]);
});

test('with an endpoint set, it sends a job there', async () => {
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  expect((await runCli(['demo', '--speed', '8'], { OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url })).code).toBe(
    0,
  );
  expect(linesIn(receiver.records())).toHaveLength(expectedLines('build').length);
});

test('a bare clone, which has no chdb, shows the lines in the terminal and says why', async () => {
  const clone = scratch();
  cpSync('dist', join(clone, 'dist'), { recursive: true });
  writeFileSync(join(clone, 'package.json'), '{ "type": "module" }');
  const { code, stdout, stderr } = await runCli(
    ['demo', '--speed', '8'],
    { HOME: clone, XDG_DATA_HOME: clone },
    { cli: join(clone, 'dist/cli.js'), cwd: clone },
  );
  expect(stderr).toMatch(/runs in the terminal.*chdb/);
  expect(stdout).toMatch(
    /example-org\/shop #1482 test \(linux, 24\) \S.* ERROR ##\[error\]Process completed with exit code 1\./,
  );
  expect(code).toBe(0);
});
