import { posix } from 'node:path';
import { MIB } from '../common/units.ts';
import { DIAG_VOLUME, type DiagFolder } from './diag-volume.ts';
import type { Field } from './fields.ts';
import { resourcesFor } from './resources.ts';
import type { RunnerPod } from './runner-pod.ts';

export interface SidecarSettings {
  /** Variables for `ship`. They win over those that are worked out from the pod. */
  env: Record<string, string>;
  secret: string;
  spoolLimit: number;
  /** An image that holds the program. Without it, the runner's image gets the program from ConfigMaps. */
  image?: string;
  /** The text of a `--config` file. */
  rules?: string;
  port?: number;
}

interface Placement {
  pod: RunnerPod;
  diag: DiagFolder;
  native: boolean;
  /** The names of the ConfigMaps that hold the program and the rules. */
  configMaps: string[];
}

export const SIDECAR = 'runnertap';
export const RULES_FILE = 'rules.yaml';
const VOLUME = { files: 'runnertap-files', state: 'runnertap-state', secret: 'runnertap-secret' };
export const OWN_NAMES = [SIDECAR, DIAG_VOLUME, ...Object.values(VOLUME)];

const PROGRAM_DIR = '/opt/runnertap';
const RULES_DIR = '/etc/runnertap/rules';
const SECRET_DIR = '/etc/runnertap/secret';
const STATE_DIR = '/var/lib/runnertap';
const DIAG_DIR = '/var/log/runner';
const RUNNER_UID = 1001;

// The ConfigMaps are optional, since a missing one would hold the whole pod back. This waits for them.
const COMMAND = `trap 'exit 0' TERM INT EXIT
until [ -f "$0" ]; do
  echo "runnertap: error: $0 is missing. Are the ConfigMaps there?" >&2
  sleep 10 & wait
done
. "$0"
`;

/** The kubelet replaces `$(NAME)` in commands and variables, and reads `$$` as `$`. */
const literal = (text: string): string => text.replaceAll('$', '$$$$');

/** Where the ConfigMaps are mounted, which must not hide an image's own program. */
const filesDir = ({ image }: SidecarSettings): string => (image ? RULES_DIR : PROGRAM_DIR);

/** A little under the pod's own grace period, after which the kubelet kills. */
function graceOf({ spec }: RunnerPod, native: boolean): string {
  const seconds = Number(spec.text('terminationGracePeriodSeconds') ?? 30) || 0;
  const usable = Math.max(1, Math.floor(seconds - Math.min(5, seconds / 5)));
  // A native sidecar is signalled after the runner has ended; an ordinary one must outlast the job.
  return `${native ? Math.min(usable, 25) : usable}s`;
}

function environment({ pod, diag, native }: Placement, settings: SidecarSettings): object[] {
  const downward = [
    ['K8S_POD_NAME', 'k8s.pod.name', 'metadata.name'],
    ['K8S_POD_UID', 'k8s.pod.uid', 'metadata.uid'],
    ['K8S_NAMESPACE_NAME', 'k8s.namespace.name', 'metadata.namespace'],
    ['K8S_NODE_NAME', 'k8s.node.name', 'spec.nodeName'],
    ['K8S_RUNNER_SET', `k8s.pod.label.${pod.setLabel}`, `metadata.labels['${pod.setLabel}']`],
  ];
  const { OTEL_RESOURCE_ATTRIBUTES: ownAttributes, ...given } = settings.env;
  const attributes = downward.map(([name, attribute]) => `${attribute}=$(${name})`);
  if (ownAttributes) attributes.push(literal(ownAttributes));
  const values = {
    // V8 then ends a runaway process, which start.sh restarts, before the kernel ends the whole container.
    NODE_OPTIONS: '--max-old-space-size=128',
    RUNNERTAP_DIAG: posix.join(DIAG_DIR, diag.own?.within ?? ''),
    RUNNERTAP_STATE_DIR: `${STATE_DIR}/state`,
    RUNNERTAP_SPOOL_LIMIT: `${Math.ceil(settings.spoolLimit / MIB)}MiB`,
    RUNNERTAP_GRACE: graceOf(pod, native),
    ...(settings.rules !== undefined && { RUNNERTAP_CONFIG: `${filesDir(settings)}/${RULES_FILE}` }),
    ...given,
  };
  return [
    ...downward.map(([name, , fieldPath]) => ({ name, valueFrom: { fieldRef: { fieldPath } } })),
    { name: 'OTEL_RESOURCE_ATTRIBUTES', value: attributes.join(',') },
    ...Object.entries(values).map(([name, value]) => ({ name, value: literal(value) })),
  ];
}

/** The runner's own user, who can read its files and run its Node, unless that is root. */
function securityContextFor({ spec, runner }: RunnerPod): object {
  const idOf = (key: string): number =>
    Number(runner.text('securityContext', key) ?? spec.text('securityContext', key)) || RUNNER_UID;
  return {
    runAsNonRoot: true,
    runAsUser: idOf('runAsUser'),
    runAsGroup: idOf('runAsGroup'),
    readOnlyRootFilesystem: true,
    allowPrivilegeEscalation: false,
    capabilities: { drop: ['ALL'] },
    seccompProfile: { type: 'RuntimeDefault' },
  };
}

/** The pod's other containers. */
function neighboursIn({ spec, containersKey }: RunnerPod): Field[] {
  const containers = [...new Set(['initContainers', 'containers', containersKey])].flatMap((key) =>
    spec.list(key),
  );
  return containers.filter((container) => container.text('name') !== SIDECAR);
}

export function sidecarFor(
  placement: Placement,
  settings: SidecarSettings,
): { container: object; volumes: object[] } {
  const { pod, diag, native, configMaps } = placement;
  // The kubelet evicts a pod whose emptyDir outgrows its limit, so the spool gets room to spare.
  const stateSize = `${Math.ceil((1.5 * settings.spoolLimit) / MIB) + 256}Mi`;
  const externals = pod.externals ?? posix.join(diag.runnerDir, 'externals');
  const neverPulls = pod.runnerParts.some((part) => part.text('imagePullPolicy') === 'Never');
  const sources = configMaps.map((name) => ({ configMap: { name, optional: true } }));
  const container = {
    name: SIDECAR,
    image: settings.image ?? pod.image ?? pod.defaultImage,
    // Any copy of the runner's image has Node, and a pull that fails would hold the runner back.
    imagePullPolicy: settings.image ? undefined : neverPulls ? 'Never' : 'IfNotPresent',
    restartPolicy: native ? 'Always' : undefined,
    command: ['/bin/sh', '-c', COMMAND],
    args: [`${PROGRAM_DIR}/start.sh`, STATE_DIR, SECRET_DIR, ...(settings.image ? [] : [literal(externals)])],
    env: [...variablesOfSubPath(placement), ...environment(placement, settings)],
    ports: settings.port && [{ name: SIDECAR, containerPort: settings.port, protocol: 'TCP' }],
    resources: resourcesFor(pod, neighboursIn(pod), stateSize),
    securityContext: securityContextFor(pod),
    volumeMounts: [
      // No subPath of our own: the kubelet would create that folder as root, and lock the runner out of it.
      {
        name: diag.own?.mount.text('name') ?? DIAG_VOLUME,
        mountPath: DIAG_DIR,
        subPath: diag.own?.mount.text('subPath'),
        subPathExpr: diag.own?.mount.text('subPathExpr'),
        readOnly: true,
      },
      { name: VOLUME.state, mountPath: STATE_DIR },
      { name: VOLUME.secret, mountPath: SECRET_DIR, readOnly: true },
      ...(sources.length > 0 ? [{ name: VOLUME.files, mountPath: filesDir(settings), readOnly: true }] : []),
    ],
  };
  const volumes = [
    { name: VOLUME.state, emptyDir: { sizeLimit: stateSize } },
    { name: VOLUME.secret, secret: { secretName: settings.secret, optional: true } },
    ...(sources.length > 0 ? [{ name: VOLUME.files, projected: { sources } }] : []),
  ];
  return { container, volumes };
}

/** The runner's variables that its `subPathExpr` names, and those that they name in turn. */
function variablesOfSubPath({ pod, diag }: Placement): object[] {
  let references = diag.own?.mount.text('subPathExpr') ?? '';
  const needed: object[] = [];
  for (const variable of pod.runnerParts.flatMap((part) => part.list('env')).reverse()) {
    if (!references.includes(`$(${variable.text('name')})`)) continue;
    references += variable.text('value') ?? '';
    const text = JSON.stringify(variable.value);
    needed.unshift(
      JSON.parse(text, (key, value) => (key === 'optional' ? value === 'true' : value)) as object,
    );
  }
  return needed;
}
