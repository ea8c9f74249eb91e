import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { PATTERNS } from '../../src/analysis/failures/tools/index.ts';
import { explainLog } from '../../src/cli/explain/explain-input.ts';
import { cleanEnv, CLI, runCli, scratch } from '../support/cli.ts';
import { EXIT_1, explain, ordinaryLines, scriptHeader } from '../support/failures.ts';

const ERROR = 'cart.c:3:10: error: ‘tax’ undeclared';
const STEP = [...scriptHeader('make'), ...ordinaryLines(200), ERROR, EXIT_1];
const EXPECTED = {
  cause: [{ line: 205, text: ERROR }],
  kind: 'compile',
  fingerprint: explain(STEP).fingerprint,
};

const stamped = (lines: string[]): string[] => lines.map((line) => `2026-03-01T08:00:00.1234567Z ${line}`);
const download = `\ufeff${stamped(STEP).join('\n')}\n`;
const fromGh = (job: string, lines: string[]): string =>
  stamped(lines)
    .map((line, at) => `${job}\tUNKNOWN STEP\t${at ? '' : '\ufeff'}${line}\n`)
    .join('');

async function* inChunks(content: string | Buffer, size: number): AsyncGenerator<Buffer> {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}
const read = (content: string | Buffer, size = 65_536) => explainLog(inChunks(content, size), 'The log');

function saved(content: string | Buffer): string {
  const path = join(scratch(), 'job.log');
  writeFileSync(path, content);
  return path;
}

describe('reading', () => {
  test.each([
    ["GitHub's download", download],
    ['no timestamps, and no last line end', STEP.join('\n')],
    ['CRLF', download.replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(download.replaceAll('\n', '\r\n'), 'utf16le')],
    ['UTF-16 with no BOM', Buffer.from(download.slice(1), 'utf16le')],
    ['big-endian UTF-16', Buffer.from(download, 'utf16le').swap16()],
    ['colour codes', download.replace('error: ', '\x1b[01;31m\x1b[Kerror: \x1b[m\x1b[K')],
    [
      'a few bytes that are no text',
      Buffer.concat([
        Buffer.from(download.slice(0, 400)),
        Buffer.from([0, 0xff]),
        Buffer.from(download.slice(400)),
      ]),
    ],
    ['gh run view', fromGh('build', STEP).replace('error: ', '^[[31merror: ^[[0m')],
    [
      "gh run view through PowerShell's pipe",
      Buffer.from(`\ufeff${fromGh('build', STEP).replace('\ufeff', '∩╗┐')}`, 'utf16le'),
    ],
  ])('%s gives the failure that the shipper finds, however the bytes arrive', async (_, content) => {
    expect(await read(content)).toMatchObject({ ...EXPECTED, step: 'Run make' });
    expect(await read(content, 7)).toMatchObject(EXPECTED);
  });

  test('of several jobs, a failed one goes before one that was cancelled', async () => {
    const cancelled = fromGh('test (1)', [...scriptHeader('make'), '##[error]The operation was canceled.']);
    expect(await read(cancelled + fromGh('test (2)', STEP))).toMatchObject({
      job: 'test (2)',
      summary: ERROR,
    });
  });

  test('counts lines past a huge one, and finds an error at the end of a progress bar', async () => {
    const log = `${'x'.repeat(1_000_000)}\n${'Loading 10%\r'.repeat(20_000)}${ERROR}\n`;
    expect((await read(log))?.cause[0]).toEqual({ line: 2, text: ERROR });
  });

  test.each([
    ['', 'is empty'],
    ['\ufeff \r\n\n', 'is empty'],
    [Buffer.from(Array.from({ length: 5000 }, (_, at) => (at * 167) % 256)), 'is binary'],
    [Buffer.alloc(100), 'is binary'],
    [gzipSync(download), 'gunzip'],
    ['PK\x03\x04rest', 'zip archive'],
  ])('refuses what is no log (%#)', async (content, reason) => {
    await expect(read(content)).rejects.toThrow(reason);
  });
});

describe('runnertap explain', () => {
  test('prints one object for stdin', () => {
    const { status, stdout } = spawnSync(process.execPath, [CLI, 'explain', '--json'], {
      input: download,
      env: cleanEnv(),
    });
    expect(status).toBe(0);
    expect(JSON.parse(String(stdout))).toMatchObject(EXPECTED);
  });

  // The bundler rewrites patterns, so the built command could differ from the source.
  test('finds what the source finds in examples that are not plain ASCII', async () => {
    const examples = PATTERNS.filter(
      ({ role, example }) => role === 'failedTest' && /[^\0-\x7f]/.test(example),
    );
    expect(examples.length).toBeGreaterThan(2);
    for (const { example } of examples) {
      const { stdout } = await runCli(['explain', '--json', saved(`${example}\n${EXIT_1}`)]);
      const { cause, kind, fingerprint } = explain([example, EXIT_1]);
      expect(JSON.parse(stdout)).toEqual({ cause, kind, fingerprint });
    }
  });

  test('gives a passed job no cause and no fingerprint', async () => {
    const { code, stdout } = await runCli([
      'explain',
      '--json',
      saved(stamped(scriptHeader('make')).join('\n')),
    ]);
    expect([code, JSON.parse(stdout)]).toEqual([0, { cause: [] }]);
  });

  test("prints text for people, with none of the log's control characters", async () => {
    const path = saved(`${ERROR} \x1b]0;title\x1bc\x07\x9b2J\u202e\n`);
    const { stdout } = await runCli(['explain', path], { FORCE_COLOR: '0' });
    expect(stdout).toContain(`> 1  ${ERROR}`);
    expect(stdout).toMatch(/Kind +compile/);
    expect(stdout).not.toMatch(/[\0-\x09\x0b-\x1f\x7f-\x9f\u202e]/);
  });

  test('names a file that it cannot read', async () => {
    const { code, stderr } = await runCli(['explain', join(scratch(), 'none.log')]);
    expect(code).toBe(2);
    expect(stderr).toContain('none.log does not exist');
  });
});
