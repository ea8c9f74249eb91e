// Builds the real servers that tests and benchmarks run, from the pins in this folder.
// `node test/support/servers/build.js NAME...` prints the path of each, and builds it first if it is not cached.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withLock } from './lock.js';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'runnertap');

// These only answer a few requests, so compiling them quickly matters more than running them quickly.
const UNOPTIMISED = '-gcflags=all=-N -l -dwarf=false';
const OPTIMISED = '-gcflags=all=-dwarf=false';

const go = (pins, target, flags, version = '') => ({
  pins,
  steps: (name) => [['go', 'build', '-trimpath', flags, `-ldflags=-s -w ${version}`, '-o', name, target]],
});

// The folder's files are copied to a new one, the steps are run there, and `result` is the path within it.
const RECIPES = {
  collector: go('collector', '.', OPTIMISED),
  'victoria-logs': go('small', 'github.com/VictoriaMetrics/VictoriaLogs/app/victoria-logs', OPTIMISED),
  actionlint: go('small', 'github.com/rhysd/actionlint/cmd/actionlint', OPTIMISED),
  helm3: go('cluster', 'helm.sh/helm/v3/cmd/helm', UNOPTIMISED),
  helm4: go('cluster', 'helm.sh/helm/v4/cmd/helm', UNOPTIMISED),
  etcd: go('cluster', 'go.etcd.io/etcd/server/v3', UNOPTIMISED),
  'kube-apiserver': go(
    'cluster',
    'k8s.io/kubernetes/cmd/kube-apiserver',
    UNOPTIMISED,
    '-X k8s.io/component-base/version.gitVersion=v1.37.2',
  ),
  kustomize: go('gitops', 'sigs.k8s.io/kustomize/kustomize/v5', UNOPTIMISED),
  'flux-envsubst': go('gitops', '.', UNOPTIMISED),
  // A folder with a kernel and a disk for QEMU. Building it takes root, mmdebstrap and micromamba.
  guest: { pins: 'guest', steps: () => [['sh', 'build.sh']], result: '.' },
  kafka: {
    pins: 'kafka',
    steps: () => [
      ['mvn', '--batch-mode', '--quiet', 'dependency:copy-dependencies', '-DoutputDirectory=jars'],
    ],
    result: 'jars',
  },
  node24: {
    pins: 'node24',
    steps: () => [['npm', 'install', '--no-audit', '--no-fund', '--no-package-lock']],
    result: 'node_modules/node/bin/node',
  },
  // Unpacked, not installed: installing the package would start a Prometheus server.
  promtool: {
    steps: () => [
      ['sh', '-c', 'apt-get download prometheus || { apt-get update && apt-get download prometheus; }'],
      ['sh', '-c', 'dpkg-deb --extract prometheus_*.deb . && rm prometheus_*.deb'],
    ],
    result: 'usr/bin/promtool',
  },
};

function run([command, ...args], cwd) {
  return new Promise((resolve, reject) => {
    spawn(command, args, { cwd, stdio: ['ignore', 2, 2], env: { ...process.env, CGO_ENABLED: '0' } })
      .on('error', (error) => reject(new Error(`Cannot run ${command}: ${error.message}`)))
      .on('exit', (code) =>
        code === 0
          ? resolve()
          : reject(new Error(`${command} ${args.join(' ')} failed; its output is above.`)),
      );
  });
}

function keyOf(pins, steps) {
  const hash = createHash('sha256').update(JSON.stringify([process.platform, process.arch, steps]));
  for (const file of pins ? readdirSync(join(HERE, pins)).sort() : []) {
    hash.update(readFileSync(join(HERE, pins, file)));
  }
  return hash.digest('hex').slice(0, 12);
}

/** Resolves to the path of a program; for `kafka`, of a folder of jars. Safe to call from several processes. */
export async function binary(name) {
  if (!Object.hasOwn(RECIPES, name)) {
    throw new Error(`There is no server "${name}". Choose from ${Object.keys(RECIPES).join(', ')}.`);
  }
  const { pins, steps, result = name } = RECIPES[name];
  const folder = join(CACHE, `${name}-${keyOf(pins, steps(name))}`);
  if (!existsSync(folder)) {
    mkdirSync(CACHE, { recursive: true });
    await withLock(`${folder}.lock`, async () => {
      if (existsSync(folder)) return;
      console.error(`Building ${name} in ${folder}. The first time, this can take minutes.`);
      const work = `${folder}.${process.pid}`;
      try {
        mkdirSync(work, { recursive: true });
        if (pins) cpSync(join(HERE, pins), work, { recursive: true });
        for (const step of steps(name)) await run(step, work);
        if (!existsSync(folder)) renameSync(work, folder);
      } finally {
        rmSync(work, { recursive: true, force: true });
      }
    });
  }
  return join(folder, result);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const names = process.argv.slice(2);
  try {
    if (names.length === 0) throw new Error(`Name one or more of ${Object.keys(RECIPES).join(', ')}.`);
    for (const name of names) console.log(await binary(name));
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
