import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratch } from './cli.ts';

/** Containers are made of a mount namespace, a PID namespace and a change of root, which need root on Linux. */
export const canRunContainers = spawnSync('unshare', ['--mount', '--pid', '--fork', 'true']).status === 0;

const SYSTEM_FOLDERS = ['/usr', '/bin', '/lib', '/lib64'].filter((path) => existsSync(path));
const PATH = '/opt/node/bin:/usr/bin:/bin';

// Takes the root folder, then triples of source, target and mode up to `--`, and then the command.
const ENTER = `set -e; root=$1; shift
mount --bind -o ro "$root" "$root"
mount -t proc proc "$root/proc"
while [ "$1" != -- ]; do mount --bind -o "$3" "$1" "$root$2"; shift 3; done
shift; exec "$@"`;

function expand(text, variables) {
  return text.replace(/\$\$|\$\(([^)]*)\)/g, (match, name) =>
    name === undefined ? '$' : (variables[name] ?? match),
  );
}

function fieldOf(pod, fieldPath) {
  const label = /^metadata\.labels\['(.*)'\]$/.exec(fieldPath)?.[1];
  return label ? (pod.metadata.labels[label] ?? '') : fieldPath.split('.').reduce((at, key) => at[key], pod);
}

function writeFiles(folder, { kind, data = {}, binaryData = {} }) {
  const encoding = kind === 'Secret' ? 'base64' : 'utf8';
  for (const [name, value] of Object.entries(data)) writeFileSync(join(folder, name), value, encoding);
  for (const [name, value] of Object.entries(binaryData)) writeFileSync(join(folder, name), value, 'base64');
}

/**
 * Does for one pod what a kubelet and a container engine would: volumes, variables, user and a read-only root.
 * `objects` are its namespace's ConfigMaps and Secrets. `node` is the folder that stands for the node's `/`.
 * `files` maps paths in the image to paths here; the rest of the image is this machine's /usr.
 */
export function layOutPod(pod, { objects = [], files = {}, env = {}, node = openFolder() }) {
  const podFolder = openFolder();

  function volume(name) {
    const { emptyDir, hostPath, secret, configMap, projected } = pod.spec.volumes.find(
      (v) => v.name === name,
    );
    const folder = hostPath ? join(node, hostPath.path) : join(podFolder, name);
    if (existsSync(folder)) return folder;
    if (hostPath?.type === 'Directory') throw new Error(`The node has no ${hostPath.path}.`);
    mkdirSync(folder, { recursive: true });
    chmodSync(folder, emptyDir ? 0o777 : 0o755);
    const sources = (projected?.sources ?? [{ configMap }]).flatMap((source) => source.configMap ?? []);
    for (const { name, secretName, optional } of secret ? [secret] : sources) {
      const kind = secret ? 'Secret' : 'ConfigMap';
      const object = objects.find((o) => o.kind === kind && o.metadata.name === (name ?? secretName));
      if (object) writeFiles(folder, object);
      else if (!optional) throw new Error(`The pod would wait for the ${kind} ${name ?? secretName}.`);
    }
    return folder;
  }

  function start({ command, args = [], env: declared = [], securityContext, volumeMounts }) {
    const variables = { PATH, ...env };
    for (const { name, value, valueFrom } of declared) {
      variables[name] = valueFrom ? fieldOf(pod, valueFrom.fieldRef.fieldPath) : expand(value, variables);
    }
    const root = openFolder();
    const mounts = [
      ...SYSTEM_FOLDERS.map((path) => [path, path, 'ro']),
      ['/dev/null', '/dev/null', 'rw'],
      ...Object.entries(files).map(([target, source]) => [source, target, 'ro']),
      ...volumeMounts.map(({ name, mountPath, readOnly }) => [
        volume(name),
        mountPath,
        readOnly ? 'ro' : 'rw',
      ]),
    ];
    mkdirSync(join(root, 'proc'));
    for (const [source, target] of mounts) {
      const isFolder = statSync(source).isDirectory();
      mkdirSync(join(root, isFolder ? target : dirname(target)), { recursive: true });
      if (!isFolder) writeFileSync(join(root, target), '');
    }
    const { runAsUser, runAsGroup = 0 } = securityContext;
    return supervise([
      ...['--mount', '--pid', '--kill-child', 'sh', '-c', ENTER, 'sh', root, ...mounts.flat(), '--'],
      ...['chroot', root, 'setpriv', `--reuid=${runAsUser}`, `--regid=${runAsGroup}`, '--clear-groups'],
      ...['--bounding-set=-all', '--inh-caps=-all', '--no-new-privs', '--pdeathsig=KILL', 'env', '-i'],
      ...Object.entries(variables).map(([name, value]) => `${name}=${value}`),
      ...[...command, ...args].map((word) => expand(word, variables)),
    ]);
  }

  return { volume, start };
}

/** A temporary folder that a container's user can enter. */
export function openFolder() {
  const folder = scratch();
  chmodSync(folder, 0o755);
  return folder;
}

const childOf = (pid) => Number.parseInt(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'));

function supervise(args) {
  const outer = spawn('unshare', args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const printed = { stdout: '', stderr: '' };
  outer.stdout.setEncoding('utf8').on('data', (text) => (printed.stdout += text));
  outer.stderr.setEncoding('utf8').on('data', (text) => (printed.stderr += text));
  const exitCode = once(outer, 'close').then(([code]) => code);
  onTestFinished(async ({ task }) => {
    outer.kill('SIGKILL');
    await exitCode;
    if (task.result?.state === 'fail') console.error(printed.stderr);
  });
  return {
    printed,
    exitCode,
    /** The process that the container's first one has started. */
    shipperPid: () => childOf(childOf(outer.pid)),
    /** Sends SIGTERM to the container's first process, and resolves to its exit code. */
    terminate() {
      process.kill(childOf(outer.pid), 'SIGTERM');
      return exitCode;
    },
  };
}
