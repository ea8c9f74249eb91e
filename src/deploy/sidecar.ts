// The one description of the sidecar, for `inject` and for the admission policy.
import { MIB } from '../common/units.ts';
import { DIAG_VOLUME } from './diag-volume.ts';
import { choose, type Fact, joinLists, joinText } from './facts.ts';
import { type PodBudget, resourcesFor } from './resources.ts';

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
  /** Leaves the user to the cluster, as OpenShift requires. */
  omitIds?: boolean;
}

/** What the sidecar goes by in a runner's pod. */
export interface PodFacts {
  image: Fact<string | undefined>;
  neverPulls: Fact<boolean>;
  isNative: Fact<boolean>;
  /** Where the runner's image may keep Node. */
  nodeFolders: Fact<string[]>;
  /** The pod's label that names its set. */
  setLabel: Fact<string>;
  /** How long to go on after SIGTERM. */
  grace: Fact<string>;
  /** The volume that holds `_diag`, as the runner mounts it. */
  diagMount: Record<'name' | 'subPath' | 'subPathExpr', Fact<string | undefined>>;
  /** The way from that mount to `_diag`: empty, or a path that starts with a slash. */
  diagWithin: Fact<string>;
  /** The runner's variables that its `subPathExpr` needs. */
  subPathVariables: Fact<object[]>;
  budget: PodBudget;
  /** The runner's own user, who can read its files and run its Node, unless that is root. */
  ids: Record<'runAsUser' | 'runAsGroup', Fact<number>>;
  /** What the runner's container itself says of its user. The cluster admits the sidecar if it admits that. */
  runnerUser: Record<'runAsUser' | 'runAsGroup' | 'runAsNonRoot', Fact<number | boolean | undefined>>;
}

export const SIDECAR = 'runnertap';
export const RULES_FILE = 'rules.yaml';
const VOLUME = { files: 'runnertap-files', state: 'runnertap-state', secret: 'runnertap-secret' };
export const OWN_NAMES = [SIDECAR, DIAG_VOLUME, ...Object.values(VOLUME)];
/** As a label or an annotation of a pod, with the value `false`, this keeps all of ours out of it. */
export const OPT_OUT = 'runnertap/inject';
/** Makes the runner write each line to its Worker log at once, where `ship --preview` finds it. */
export const TRACE_VARIABLE = { name: 'GITHUB_ACTIONS_RUNNER_TRACE', value: '1' };
// _diag gets no size limit: outgrowing one would evict the job.
export const OWN_DIAG = { name: DIAG_VOLUME, emptyDir: {} };
export const RUNNER_UID = 1001;
export const MAX_NATIVE_GRACE_SECONDS = 25;

const PROGRAM_DIR = '/opt/runnertap';
const RULES_DIR = '/etc/runnertap/rules';
const SECRET_DIR = '/etc/runnertap/secret';
const STATE_DIR = '/var/lib/runnertap';
const DIAG_DIR = '/var/log/runner';

// The ConfigMaps are optional, since a missing one would hold the whole pod back. This waits for them.
const COMMAND = `trap 'exit 0' TERM INT EXIT
until [ -f "$0" ]; do
  echo "runnertap: error: $0 is missing. Are the ConfigMaps there?" >&2
  sleep 10 & wait
done
. "$0"
`;

// The kubelet replaces `$(NAME)` in variables, and Flux `${NAME}`. Both read `$$` as `$`, so no number of dollars
// is right with Flux and without. A variable that holds the dollar is.
const DOLLAR = { name: 'DOLLAR', value: '$' };
const ACTIVE_DOLLAR = /\$(?=[$({])/g;
const literal = (text: string): string => text.replace(ACTIVE_DOLLAR, () => `$(${DOLLAR.name})`);

/** Where the ConfigMaps are mounted, which must not hide an image's own program. */
const filesDir = ({ image }: SidecarSettings): string => (image ? RULES_DIR : PROGRAM_DIR);

function environment(pod: PodFacts, settings: SidecarSettings): object[] {
  const downward: [string, Fact<string>, Fact<string>][] = [
    ['K8S_POD_NAME', 'k8s.pod.name', 'metadata.name'],
    ['K8S_POD_UID', 'k8s.pod.uid', 'metadata.uid'],
    ['K8S_NAMESPACE_NAME', 'k8s.namespace.name', 'metadata.namespace'],
    ['K8S_NODE_NAME', 'k8s.node.name', 'spec.nodeName'],
    [
      'K8S_RUNNER_SET',
      joinText('k8s.pod.label.', pod.setLabel),
      joinText("metadata.labels['", pod.setLabel, "']"),
    ],
  ];
  const escaped = Object.entries(settings.env).map(([name, value]) => [name, literal(value)] as const);
  const { OTEL_RESOURCE_ATTRIBUTES: ownAttributes, ...given } = Object.fromEntries(escaped);
  const attributes = downward.flatMap(([name, attribute]) => [',', attribute, `=$(${name})`]).slice(1);
  const values = {
    OTEL_RESOURCE_ATTRIBUTES: joinText(...attributes, ownAttributes ? `,${ownAttributes}` : ''),
    // V8 then ends a runaway process, which start.sh restarts, before the kernel ends the whole container.
    NODE_OPTIONS: '--max-old-space-size=128',
    RUNNERTAP_DIAG: joinText(DIAG_DIR, pod.diagWithin),
    RUNNERTAP_STATE_DIR: `${STATE_DIR}/state`,
    RUNNERTAP_SPOOL_LIMIT: `${Math.ceil(settings.spoolLimit / MIB)}MiB`,
    RUNNERTAP_GRACE: pod.grace,
    RUNNERTAP_OUTLIVES_RUNNER: choose(pod.isNative, 'true', 'false'),
    ...(settings.rules !== undefined && { RUNNERTAP_CONFIG: `${filesDir(settings)}/${RULES_FILE}` }),
    ...given,
  };
  return [
    ...downward.map(([name, , fieldPath]) => ({ name, valueFrom: { fieldRef: { fieldPath } } })),
    ...(escaped.some(([name, value]) => value !== settings.env[name]) ? [DOLLAR] : []),
    ...Object.entries(values).map(([name, value]) => ({ name, value })),
  ];
}

export function sidecarFor(
  pod: PodFacts,
  settings: SidecarSettings,
  configMaps: string[],
): { container: object; volumes: object[] } {
  // The kubelet evicts a pod whose emptyDir outgrows its limit, so the spool gets room to spare.
  const stateSize = `${Math.ceil((1.5 * settings.spoolLimit) / MIB) + 256}Mi`;
  const sources = configMaps.map((name) => ({ configMap: { name, optional: true } }));
  const { name: diagVolume, ...subPaths } = pod.diagMount;
  const container = {
    name: SIDECAR,
    image: settings.image ?? pod.image,
    // Any copy of the runner's image has Node, and a pull that fails would hold the runner back.
    imagePullPolicy: settings.image ? undefined : choose(pod.neverPulls, 'Never', 'IfNotPresent'),
    restartPolicy: choose(pod.isNative, 'Always', undefined),
    command: ['/bin/sh', '-c', COMMAND],
    args: joinLists(
      [`${PROGRAM_DIR}/start.sh`, STATE_DIR, SECRET_DIR],
      settings.image ? [] : pod.nodeFolders,
    ),
    env: joinLists(pod.subPathVariables, environment(pod, settings)),
    ports: settings.port && [{ name: SIDECAR, containerPort: settings.port, protocol: 'TCP' }],
    resources: resourcesFor(pod.budget, stateSize),
    securityContext: {
      // The runner's image names its user, and the kubelet refuses a name under `runAsNonRoot`.
      ...(settings.omitIds ? pod.runnerUser : { runAsNonRoot: true, ...pod.ids }),
      readOnlyRootFilesystem: true,
      allowPrivilegeEscalation: false,
      capabilities: { drop: ['ALL'] },
      seccompProfile: { type: 'RuntimeDefault' },
    },
    volumeMounts: [
      // No subPath of our own: the kubelet would create that folder as root, and lock the runner out of it.
      { name: diagVolume, mountPath: DIAG_DIR, ...subPaths, readOnly: true },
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
