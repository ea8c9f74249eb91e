import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { packProgram } from '../../src/deploy/config-maps.ts';
import { scratch } from '../support/cli.ts';
import { fixture, injected, runnerIn, sidecarIn } from '../support/manifests.ts';

const { command } = sidecarIn(runnerIn(injected(fixture('plain'), '--output=stdout')).spec.template.spec);

const STAYS_UP = `console.log('up', process.argv.slice(2).join(' '));
if (!process.argv.includes('--once')) {
  const timer = setInterval(() => {}, 1000);
  process.on('SIGTERM', () => setTimeout(() => { console.log('flushed'); clearInterval(timer); }, 300));
  console.log('listening');
}`;

/** Runs the container's command with `files` in place, in an image that has Node under `externals` alone. */
function start(files, { withNode = true, withScript = true } = {}) {
  const root = scratch();
  const place = (path) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    return join(root, path);
  };
  for (const [path, text] of Object.entries(files)) writeFileSync(place(path), text, { mode: 0o755 });
  for (const tool of ['cat', 'date', 'ls', 'sleep']) symlinkSync(`/bin/${tool}`, place(`bin/${tool}`));
  if (withNode) symlinkSync(process.execPath, place('externals/node20/bin/node'));
  if (withScript) copyFileSync('sidecar/start.sh', place('opt/start.sh'));
  const args = ['opt/start.sh', 'scratch', 'secret', 'externals'].map(place);
  const child = spawn(command[0], [...command.slice(1), ...args], {
    env: { PATH: place('bin') },
    detached: true,
  });
  const exited = once(child, 'exit');
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  child.stderr.on('data', (text) => (output += text));
  onTestFinished(() => {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch {
      // The whole group has ended already.
    }
  });
  const says = (pattern) => vi.waitFor(() => expect(output).toMatch(pattern), { timeout: 30_000 });
  const terminate = async () => {
    child.kill('SIGTERM');
    const [code] = await exited;
    return code;
  };
  return { says, terminate, output: () => output };
}

test('SIGTERM reaches the shipper, and the container waits for its last lines', async () => {
  const container = start({ 'opt/cli.js': STAYS_UP });
  await container.says(/listening/);
  expect(await container.terminate()).toBe(0);
  await container.says(/up ship\nlistening\nflushed\n$/);
});

test.each([
  ['bad settings', 'process.exit(2)', 2],
  ['a crash', 'throw new Error("boom")', 1],
  ['a kill', 'process.kill(process.pid, "SIGKILL")', 137],
])(
  'after %s the shipper is started again, gets a last run, and the status is 0',
  async (_, failure, status) => {
    const container = start({ 'opt/cli.js': `console.log(process.argv.slice(2).join(' ')); ${failure}` });
    await container.says(new RegExp(`(ended with status ${status}.*){2}`, 's'));
    expect(await container.terminate()).toBe(0);
    await container.says(/ship --once/);
  },
);

test.each([
  ['no Node', { 'opt/cli.js': STAYS_UP }, { withNode: false }, /No Node 20.19 or later runs from/],
  ['no ConfigMaps', {}, { withScript: false }, /start.sh is missing/],
  ['a part of the program missing', { 'opt/bundle-0': 'part' }, {}, /Cannot unpack the program/],
])('with %s it says so, stays up, and ends with 0', async (_, files, image, message) => {
  const container = start(files, image);
  await container.says(message);
  expect(await container.terminate()).toBe(0);
});

test('it unpacks the program, and passes over a newer Node that does not run', async () => {
  const files = {
    'cli.js': "import './vendor/chunk.js';",
    'vendor/chunk.js': 'console.log("é", import.meta.url)',
  };
  const parts = packProgram({ files, startScript: '' }).flatMap(({ binaryData }) =>
    Object.entries(binaryData),
  );
  const container = start({
    ...Object.fromEntries(parts.map(([name, data]) => [`opt/${name}`, Buffer.from(data, 'base64')])),
    'externals/node24_alpine/bin/node': '#!/lib/ld-musl-that-is-not-here\n',
  });
  await container.says(/é file:.*scratch\/program\/vendor\/chunk.js/);
});

test("the Secret's keys become variables, as text, and its other files do no harm", async () => {
  const container = start({
    'opt/cli.js': 'console.log(JSON.stringify(process.env.OTEL_EXPORTER_OTLP_HEADERS))',
    'secret/OTEL_EXPORTER_OTLP_HEADERS': 'key=$(echo no) `x` "q" *\n',
    'secret/ca.crt': Buffer.from([0, 255, 0]),
    'secret/9LIVES': 'no variable may be called so',
  });
  await container.says(/^"key=\$\(echo no\) `x` \\"q\\" \*"$/m);
  expect(container.output()).not.toContain('No Secret');
});
