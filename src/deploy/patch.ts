import { UsageError } from '../common/errors.ts';
import { DIAG_VOLUME, type DiagFolder, findDiagFolder } from './diag-volume.ts';
import { Field } from './fields.ts';
import { factsOf } from './manifest-facts.ts';
import type { ListEditor } from './manifests.ts';
import { isForOldCluster, isWindows, readRunnerPod, type RunnerPod } from './runner-pod.ts';
import {
  OPT_OUT,
  OWN_DIAG,
  OWN_NAMES,
  SIDECAR,
  sidecarFor,
  type SidecarSettings,
  TRACE_VARIABLE,
} from './sidecar.ts';

export interface PatchSettings {
  /** Without it, runners get only the volume that the node agent reads. */
  sidecar?: SidecarSettings;
  /** Without it, native wherever the manifest does not show that the cluster is too old. */
  container?: 'native' | 'ordinary';
  runnerDir?: string;
  /** Turns on the runner's verbose trace. */
  trace?: boolean;
}

type RunnerSettings = PatchSettings & { configMaps: string[] };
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

function warnOfSurprises(
  object: Field,
  pod: RunnerPod,
  { image, env, port }: SidecarSettings,
  warn: Warn,
): void {
  if (!image && !pod.imageField) {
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
  if (port && pod.spec.text('hostNetwork') === 'true') {
    warn(`It uses the node's network, so with --metrics-port ${port} a node has room for one runner only.`);
  }
}

function isNative(pod: RunnerPod, { container }: PatchSettings, warn: Warn): boolean {
  if (pod.isOlder) {
    if (container === 'native') {
      warn(
        'Its controller would turn a native sidecar into one that blocks the runner, so it gets an ordinary one.',
      );
    }
    return false;
  }
  if (container) return container === 'native';
  if (!isForOldCluster(pod)) return true;
  warn(
    'It was rendered for Kubernetes 1.28 or older, where a native sidecar would keep the runner from ' +
      'starting, so it gets an ordinary container. Pass --container to choose.',
  );
  return false;
}

export const optsOut = (object: Field): boolean =>
  ['labels', 'annotations'].some(
    (key) => object.text('spec', 'template', 'metadata', key, OPT_OUT) === 'false',
  );

function setTrace(editor: ListEditor, pod: RunnerPod, isWanted: boolean): void {
  const path = [...pod.envHolder.path, 'env'];
  const isSet = pod.envHolder.named('env', TRACE_VARIABLE.name) !== undefined;
  const earlier = pod.spec.named('initContainers', SIDECAR) ?? pod.spec.named(pod.containersKey, SIDECAR);
  if (isWanted && !isSet) editor.replaceEntries(path, () => false, [TRACE_VARIABLE]);
  else if (!isWanted && isSet && earlier?.named('env', 'RUNNERTAP_PREVIEW')) {
    editor.replaceEntries(path, (entry) => new Field(entry).text('name') === TRACE_VARIABLE.name, []);
  }
}

type Additions = Partial<Record<'mounts' | 'initContainers' | 'containers' | 'volumes', object[]>>;

function additionsFor(object: Field, pod: RunnerPod, settings: RunnerSettings, warn: Warn): Additions {
  if (isWindows(pod)) {
    throw new UsageError(
      `Its runners are on Windows, and inject supports only Linux pods. To pass over it, label its template ${OPT_OUT}: "false".`,
    );
  }
  const { sidecar, configMaps } = settings;
  const found = findDiagFolder(pod, settings.runnerDir);
  if (!settings.runnerDir && found.runnerDir !== pod.runnerDir) {
    warn(
      `The runner seems to be installed in ${found.runnerDir}. Pass --runner-dir to confirm or correct that.`,
    );
  }
  const diag = sidecar ? found : folderForAgent(pod, found, warn);
  const mounts = diag.own ? [] : [{ name: DIAG_VOLUME, mountPath: diag.path }];
  const volumes = diag.own ? [] : [OWN_DIAG];
  if (!sidecar) return { mounts, volumes };
  warnOfSurprises(object, pod, sidecar, warn);
  const native = isNative(pod, settings, warn);
  const added = sidecarFor(factsOf(pod, diag, native), sidecar, configMaps);
  return {
    mounts,
    [native ? 'initContainers' : 'containers']: [added.container],
    volumes: [...volumes, ...added.volumes],
  };
}

/** Replaces whatever an earlier run added to one runner object, so that a second run changes nothing. */
export function patchRunner(editor: ListEditor, object: Field, settings: RunnerSettings, warn: Warn): void {
  const pod = readRunnerPod(object);
  const isWanted = !optsOut(object);
  const added = isWanted ? additionsFor(object, pod, settings, warn) : {};
  const setOurs = (parent: Field, key: string, entries: object[] = []): void => {
    const isStale = OWN_NAMES.some((name) => parent.named(key, name));
    if (isStale || entries.length > 0) editor.replaceEntries([...parent.path, key], isOurs, entries);
  };

  if (isWanted && pod.runner.value === undefined) {
    editor.replaceEntries([...pod.spec.path, 'containers'], () => false, [{ name: 'runner' }], true);
  }
  setOurs(pod.runner, 'volumeMounts', added.mounts);
  setTrace(editor, pod, isWanted && settings.trace === true);
  // Last, so that it starts after whatever prepares the pod, and stops before a mesh's proxy does.
  setOurs(pod.spec, 'initContainers', added.initContainers);
  setOurs(pod.spec, pod.containersKey, added.containers);
  setOurs(pod.spec, 'volumes', added.volumes);
}
