// A Kubernetes node with a real kubelet and containerd. A kubelet takes over cgroups and the firewall, so it runs in
// QEMU, under emulation and with no network card. All is some thirty times slower there.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { vi } from 'vitest';
import ts from 'typescript';
import { collectionOf } from '../cluster.ts';
import { recordsOf } from '../receiver.ts';
import { binary } from '../servers.ts';
import { type Image, saveImages } from './images.ts';

export const RECEIVER = 'http://10.0.0.1:4318';
export const PATIENCE_MS = 20 * 60_000;
export const RUNNER_IMAGE = 'images.example.com/runner:2.336.0';
export const SERVE_IMAGE = 'images.example.com/serve:1';

/** Waits until `check` resolves without an error. */
export const eventually = (check) => vi.waitFor(check, { timeout: PATIENCE_MS, interval: 2000 });

async function images(): Promise<Image[]> {
  const base = [join(await binary('guest'), 'base.tar')];
  const node = { link: '/opt/large/node' };
  const withNode = [...base, { '/usr/local/bin/node': node }];
  const player = ts.transpile(readFileSync('src/demo/recording.ts', 'utf8'), {
    target: ts.ScriptTarget.ESNext,
  });
  const serve = {
    '/opt/runnertap': 'dist',
    '/opt/runnertap/package.json': 'package.json',
    '/opt/runnertap/node_modules': { link: '/opt/large/node_modules' },
  };
  const Entrypoint = JSON.parse(
    /^ENTRYPOINT (.*)/m.exec(readFileSync('sidecar/serve/Dockerfile', 'utf8'))[1],
  );
  const runner = {
    '/home/runner/externals/node24/bin/node': node,
    '/runnertmp/externals/node24/bin/node': node,
    '/home/runner/run.sh': { text: '#!/bin/sh\nexec /opt/large/node /home/runner/runner.js "$@"\n' },
    '/home/runner/package.json': { text: '{"type":"module"}' },
    '/home/runner/runner.js': 'test/support/guest/runner.js',
    '/home/runner/fake-runner.js': 'test/support/fake-runner.js',
    '/home/runner/recording.js': { text: player },
    '/home/runner/steps.json.br': 'test/fixtures/recordings/steps.json.br',
    '/home/runner/all-killed-verbose.json.br': 'test/fixtures/recordings/all-killed-verbose.json.br',
  };
  const Env = ['PATH=/usr/local/bin:/usr/bin:/bin'];
  return [
    { tag: 'node:24-slim', layers: withNode, config: { Env } },
    {
      tag: 'images.example.com/pause:1',
      layers: base,
      config: { Entrypoint: ['/bin/busybox', 'sleep', '86400'] },
    },
    { tag: RUNNER_IMAGE, layers: [...base, runner], config: { Env, User: '1001' } },
    { tag: SERVE_IMAGE, layers: [...withNode, serve], config: { Env, User: '1001:1001', Entrypoint } },
  ];
}

async function writeLargeFiles(disk: string): Promise<void> {
  const files = `${disk}.files`;
  cpSync(await binary('node24'), join(files, 'node'));
  for (const name of ['chdb', '@chdb/lib-linux-x64-gnu', '@clickhouse/client-common', 'node-gyp-build']) {
    cpSync(`node_modules/${name}`, join(files, 'node_modules', name), { recursive: true });
  }
  execFileSync('mke2fs', ['-q', '-t', 'ext4', '-d', files, disk, '2G']);
  rmSync(files, { recursive: true });
}

/** Starts QEMU, with its shared folder and its serial port in `folder`. */
async function boot(folder: string) {
  const machine = await binary('guest');
  cpSync('test/support/guest/share', folder, { recursive: true });
  await writeLargeFiles(join(folder, 'large.img'));
  writeFileSync(join(folder, 'package.json'), '{"type":"module"}');
  saveImages(await images(), join(folder, 'images.tar'));
  const options = {
    '-accel': 'tcg,thread=multi',
    '-cpu': 'max',
    '-smp': '2',
    '-m': '6144',
    '-nic': 'none',
    '-display': 'none',
    '-serial': `file:${folder}/console`,
    '-kernel': `${machine}/vmlinuz`,
    '-initrd': `${machine}/initrd.img`,
    '-append': 'root=/dev/vda rw init=/init console=ttyS0 quiet mitigations=off nowatchdog panic=-1',
    '-virtfs': `local,path=${folder},mount_tag=share,security_model=none`,
    '-chardev': `socket,id=control,path=${folder}/control,server=on,wait=off`,
  };
  const disks = [`${machine}/disk.img`, `${folder}/large.img`];
  const devices = ['virtio-rng-pci', 'virtio-serial', 'virtserialport,chardev=control'];
  const args = [
    ...Object.entries(options).flat(),
    ...devices.flatMap((device) => ['-device', device]),
    ...disks.flatMap((disk) => ['-drive', `file=${disk},format=raw,if=virtio,snapshot=on`]),
    '-no-reboot',
  ];
  const qemu = spawn('nice', ['qemu-system-x86_64', ...args], { stdio: ['ignore', 'inherit', 'inherit'] });
  process.on('exit', () => qemu.kill('SIGKILL'));
  await vi.waitUntil(() => existsSync(`${folder}/control`) || qemu.exitCode !== null, 60_000);
  if (qemu.exitCode !== null) throw new Error('QEMU did not start. Is qemu-system-x86 installed?');
  return qemu;
}

/** Talks to share/control.js, and resolves once the node is ready. */
async function attach(folder: string) {
  const line = connect(`${folder}/control`).on('error', () => undefined);
  const [records, reached, answers] = [[], [], new Map()];
  createInterface({ input: line }).on('line', (text) => {
    const message = JSON.parse(text);
    if ('logs' in message) records.push(...recordsOf(Buffer.from(message.logs, 'base64')));
    else if ('reached' in message) reached.push(message.reached);
    else answers.get(message.id)?.(message);
  });
  async function ask(action, ...args) {
    const id = answers.size;
    line.write(`${JSON.stringify({ id, action, args })}\n`);
    const { result, error } = await new Promise((resolve) => answers.set(id, resolve));
    if (error !== undefined) throw new Error(error);
    return result;
  }
  async function call(method, path, object = undefined, type = 'application/json') {
    const { status, body } = await ask('api', method, path, type, JSON.stringify(object));
    if (status >= 300) throw new Error(`${status} for ${path}: ${body}`);
    return body.startsWith('{') ? JSON.parse(body) : body;
  }
  const pathOf = (object) => `${collectionOf(object)}/${object.metadata.name}`;
  const reaches = (name) => vi.waitUntil(() => reached.find((each) => each.startsWith(name)), PATIENCE_MS);

  await reaches('control');
  await eventually(() => call('GET', '/readyz'));
  await ask('shell', 'touch /run/api-ready');
  await eventually(async () => {
    const { status } = await call('GET', '/api/v1/nodes/node-1');
    if (status.conditions.find(({ type }) => type === 'Ready').status !== 'True')
      throw new Error('Not ready.');
  });
  // The controller that would lift this taint is not running.
  await call('PATCH', '/api/v1/nodes/node-1', { spec: { taints: null } }, 'application/merge-patch+json');

  return {
    /** All that the guest's receiver has been sent. */
    records,
    call,
    /** Resolves, to the whole name, once a pod has told of a name that starts so or has come to such a gate. */
    reaches,
    open: (gate) => ask('open', gate),
    shell: (command) => ask('shell', command),
    get: (url, headers = {}) => ask('get', url, headers),
    /** A namespace's pods. The guest has no scheduler, so this gives the node to those that have none. */
    async podsIn(namespace) {
      const { items } = await call('GET', `/api/v1/namespaces/${namespace}/pods`);
      for (const { metadata } of items.filter(({ spec }) => !spec.nodeName)) {
        const binding = { metadata: { name: metadata.name }, target: { name: 'node-1' } };
        await call('POST', `/api/v1/namespaces/${namespace}/pods/${metadata.name}/binding`, binding);
      }
      return items;
    },
    apply: (object) =>
      call('PATCH', `${pathOf(object)}?fieldManager=test&force=true`, object, 'application/apply-patch+yaml'),
    read: (object) => call('GET', pathOf(object)),
    remove: (object) => call('DELETE', pathOf(object)),
    close: () => line.destroy(),
  };
}

export async function startGuest() {
  const folder = mkdtempSync(join(tmpdir(), 'runnertap-guest-'));
  console.log(`The guest's console and logs are in ${folder} while it runs.`);
  const qemu = await boot(folder);
  const exited = once(qemu, 'exit');
  const failure = exited.then(() => {
    throw new Error(`The guest has stopped:\n${readFileSync(`${folder}/console`, 'utf8').slice(0, 3000)}`);
  });
  const guest = await Promise.race([attach(folder), failure]);
  return {
    ...guest,
    async close() {
      guest.close();
      qemu.kill('SIGKILL');
      await exited;
      rmSync(folder, { recursive: true });
    },
  };
}
