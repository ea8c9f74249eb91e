import { UsageError } from '../common/errors.ts';
import { DIAG_VOLUME, type DiagFolder, findDiagFolder } from './diag-volume.ts';
import { Field } from './fields.ts';
import type { Manifest } from './manifests.ts';
import { isForOldCluster, isWindows, readRunnerPod, type RunnerPod } from './runner-pod.ts';
import { OWN_NAMES, sidecarFor, type SidecarSettings } from './sidecar.ts';

export interface PatchSettings {
  /** Without it, runners get only the volume that the node agent reads. */
  sidecar?: SidecarSettings;
  /** Without it, native wherever the manifest does not show that the cluster is too old. */
  container?: 'native' | 'ordinary';
  runnerDir?: string;
}

type Warn = (message: string) => void;

const isOurs = (entry: unknown): boolean => OWN_NAMES.includes(new Field(entry).text('name') ?? '');

/** The node agent sees only whole emptyDirs. A volume further up is no obstacle: ours is mounted inside it. */
function folderForAgent(pod: RunnerPod, diag: DiagFolder, warn: Warn): DiagFolder {
  if (diag.own?.within !== '') return { ...diag, own: undefined };
  const { mount } = diag.own;
  const name = mount.text('name') ?? '';
  const isEmptyDir = pod.spec.named('volumes', name)?.at('emptyDir').isMapping;
  if (!isEmptyDir || mount.text('subPath') || mount.text('subPathExpr')) {
    throw new UsageError(
      `${diag.path} is on the volume "${name}", but the node agent reads only a whole emptyDir. ` +
        'Remove that mount, or use the sidecar.',
    );
  }
  warn(`${diag.path} is already on the volume "${name}". Add that name to volumeNames in the agent's chart.`);
  return diag;
}

function warnOfSurprises(object: Field, pod: RunnerPod, { image, env }: SidecarSettings, warn: Warn): void {
  if (!image && !pod.image) {
    if (!pod.defaultImage) throw new UsageError('Its runner has no image. Name one, or pass --image.');
    warn(`It names no image, so the sidecar uses ${pod.defaultImage}. If runners use another, name it.`);
  }
  const setsProxy = Object.keys(env).some((name) => /^(https?|no)_proxy$/i.test(name));
  if (object.at('spec', 'proxy').value !== undefined && !setsProxy) {
    warn('ARC gives its proxy to the runner only. If the back end is behind it, add --env HTTPS_PROXY=URL.');
  }
  if (pod.spec.text('shareProcessNamespace') === 'true' || pod.spec.text('hostPID') === 'true') {
    warn("Its containers share processes, so a job can read the sidecar's credential and can kill it.");
  }
}

function isNative(pod: RunnerPod, { container }: PatchSettings, warn: Warn): boolean {
  if (container) return container === 'native';
  if (!isForOldCluster(pod)) return true;
  warn(
    'It was rendered for Kubernetes 1.28 or older, where a native sidecar would keep the runner from ' +
      'starting, so it gets an ordinary container. Pass --container to choose.',
  );
  return false;
}

/** Replaces whatever an earlier run added to one runner object, so that a second run changes nothing. */
export function patchRunner(
  manifest: Manifest,
  object: Field,
  settings: PatchSettings & { configMaps: string[] },
  warn: Warn,
): void {
  const pod = readRunnerPod(object);
  if (isWindows(pod))
    throw new UsageError('Its runners are on Windows, and inject supports only Linux pods.');
  const { sidecar, configMaps } = settings;
  const found = findDiagFolder(pod, settings.runnerDir);
  if (!settings.runnerDir && found.runnerDir !== pod.runnerDir) {
    warn(
      `The runner seems to be installed in ${found.runnerDir}. Pass --runner-dir to confirm or correct that.`,
    );
  }
  const diag = sidecar ? found : folderForAgent(pod, found, warn);
  if (sidecar) warnOfSurprises(object, pod, sidecar, warn);
  const native = sidecar !== undefined && isNative(pod, settings, warn);
  const added = sidecar && sidecarFor({ pod, diag, native, configMaps }, sidecar);
  const setOurs = (parent: Field, key: string, entries: object[]): void => {
    const isStale = OWN_NAMES.some((name) => parent.named(key, name));
    if (isStale || entries.length > 0) manifest.replaceEntries([...parent.path, key], isOurs, entries);
  };

  if (pod.runner.value === undefined) {
    manifest.replaceEntries([...pod.spec.path, 'containers'], () => false, [{ name: 'runner' }]);
  }
  setOurs(pod.runner, 'volumeMounts', diag.own ? [] : [{ name: DIAG_VOLUME, mountPath: diag.path }]);
  // Last, so that it starts after whatever prepares the pod, and stops before a mesh's proxy does.
  setOurs(pod.spec, 'initContainers', added && native ? [added.container] : []);
  setOurs(pod.spec, pod.containersKey, added && !native ? [added.container] : []);
  // _diag gets no size limit: outgrowing one would evict the job.
  const diagVolumes = diag.own ? [] : [{ name: DIAG_VOLUME, emptyDir: {} }];
  setOurs(pod.spec, 'volumes', [...diagVolumes, ...(added?.volumes ?? [])]);
}
