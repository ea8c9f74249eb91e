import { posix } from 'node:path';
import type { Field } from './fields.ts';
import { type RunnerPod, wordsOf } from './runner-pod.ts';

/** The node agent finds runners by this name. */
export const DIAG_VOLUME = 'runnertap-diag';

export const RUN_SCRIPT = /(?:^|[\s"';&])(\/[\w./-]+\/run\.sh)\b/;
/** A run.sh on such a volume is someone's wrapper, not the runner's own. */
export const WRAPPER_SOURCES = ['configMap', 'secret', 'projected'];

export interface DiagFolder {
  runnerDir: string;
  /** The folder's path in the runner's container. */
  path: string;
  /** The user's own mount that holds the folder, and the way from that mount to it, which may be empty. */
  own?: { mount: Field; within: string };
}

const pathOf = (mount: Field): string => posix.resolve('/', mount.text('mountPath') ?? '');

/** The user's mounts in the runner's container, the deepest first. */
function mountsOf(pod: RunnerPod): Field[] {
  return pod.mountHolders
    .flatMap((part) => part.list('volumeMounts'))
    .filter((mount) => mount.text('name') !== DIAG_VOLUME)
    .sort((a, b) => pathOf(b).length - pathOf(a).length);
}

function mountHolding(pod: RunnerPod, path: string): Field | undefined {
  return mountsOf(pod).find((mount) => `${path}/`.startsWith(`${pathOf(mount)}/`));
}

function runnerDirOf(pod: RunnerPod): string {
  const mountedDiag = mountsOf(pod).find((mount) => pathOf(mount).endsWith('/_diag'));
  if (mountedDiag) return posix.dirname(pathOf(mountedDiag));
  const home = pod.isOlder ? pod.envHolder.named('env', 'RUNNER_HOME')?.text('value') : undefined;
  const usual = home?.startsWith('/') ? posix.resolve(home) : pod.runnerDir;
  const script = RUN_SCRIPT.exec(wordsOf(pod).join(' '))?.[1];
  if (script === undefined) return usual;
  const volume = pod.spec.named('volumes', mountHolding(pod, script)?.text('name') ?? '');
  const isWrapper = WRAPPER_SOURCES.some((source) => volume?.at(source).isMapping);
  return isWrapper ? usual : posix.dirname(posix.normalize(script));
}

export function findDiagFolder(pod: RunnerPod, runnerDir: string = runnerDirOf(pod)): DiagFolder {
  const path = posix.join(runnerDir, '_diag');
  const mount = mountHolding(pod, path);
  return { runnerDir, path, own: mount && { mount, within: posix.relative(pathOf(mount), path) } };
}
