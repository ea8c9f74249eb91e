import { UsageError } from '../common/errors.ts';
import { Field } from './fields.ts';

/** What the sidecar needs to know of a runner's pod, whichever of ARC's kinds describes it. */
export interface RunnerPod {
  spec: Field;
  /** The runner's container. It has no value where the controller would add it. */
  runner: Field;
  /** Wherever the runner's resources and pull policy can stand, the one that wins first. */
  runnerParts: Field[];
  /** Wherever the runner's mounts stand. */
  mountHolders: Field[];
  /** The one whose `env` the runner gets. */
  envHolder: Field;
  imageField: Field | undefined;
  /** The image that the controller uses where none is named. */
  defaultImage?: string;
  /** The key of `spec` for more ordinary containers. */
  containersKey: string;
  runnerDir: string;
  /** Where the image may have Node, besides under the runner's folder. */
  nodeFolders: string[];
  /** The pod's label that names its set. */
  setLabel: string;
  /** The controller's last release, 0.27.6, drops a container's `restartPolicy`, so it can have no native sidecar. */
  isOlder: boolean;
}

export const SET_LABELS = {
  AutoscalingRunnerSet: 'actions.github.com/scale-set-name',
  RunnerDeployment: 'runner-deployment-name',
  RunnerSet: 'runnerset-name',
};
export const OS_LABELS = ['kubernetes.io/os', 'beta.kubernetes.io/os'];
export const SCALE_SET_DIR = '/home/runner';

export const OLDER_CONTROLLER = {
  isOlder: true,
  defaultImage: 'summerwind/actions-runner:latest',
  runnerDir: '/runner',
  // Its start-up script copies the runner from /runnertmp, in the runner's container only.
  // The `actions-runner-dind` images have the second folder, and the others the first.
  nodeFolders: ['/runnertmp/externalstmp', '/runnertmp/externals'],
};

const firstImageOf = (...holders: (Field | undefined)[]): Field | undefined =>
  holders.find((holder) => holder?.text('image'))?.at('image');

type Layout = 'spec' | 'runner' | 'runnerParts' | 'mountHolders' | 'envHolder' | 'containersKey';

function asOneContainer(spec: Field, runner: Field): Pick<RunnerPod, Layout> {
  return {
    spec,
    runner,
    runnerParts: [runner],
    mountHolders: [runner],
    envHolder: runner,
    containersKey: 'containers',
  };
}

function scaleSet(_: Field, spec: Field): RunnerPod {
  const runner = spec.named('containers', 'runner');
  if (!runner) throw new UsageError('It has no container named "runner", which ARC requires.');
  return {
    ...asOneContainer(spec, runner),
    imageField: firstImageOf(runner),
    runnerDir: SCALE_SET_DIR,
    nodeFolders: [],
    setLabel: SET_LABELS.AutoscalingRunnerSet,
    isOlder: false,
  };
}

// Here the template is no pod spec. `containers` would replace the controller's own, `docker` among them.
function runnerDeployment(_: Field, spec: Field): RunnerPod {
  const container = spec.named('containers', 'runner');
  const runnerParts = container ? [container, spec] : [spec];
  return {
    ...OLDER_CONTROLLER,
    spec,
    runner: container ?? spec,
    runnerParts,
    // The template's mounts go to the first container, and its variables only to a runner that has none.
    mountHolders: container && container.path.at(-1) !== 0 ? [container] : runnerParts,
    envHolder: runnerParts.find((part) => part.list('env').length > 0) ?? spec,
    imageField: firstImageOf(spec, container),
    containersKey: 'sidecarContainers',
    setLabel: SET_LABELS.RunnerDeployment,
  };
}

function runnerSet(object: Field, spec: Field): RunnerPod {
  // The controller puts a runner of its own first. In its `kubernetes` mode, one elsewhere overwrites a neighbour.
  const runner = spec.named('containers', 'runner') ?? new Field(undefined, [...spec.path, 'containers', 0]);
  return {
    ...OLDER_CONTROLLER,
    ...asOneContainer(spec, runner),
    imageField: firstImageOf(object.at('spec'), runner),
    setLabel: SET_LABELS.RunnerSet,
  };
}

const KINDS = new Map([
  ['actions.github.com/AutoscalingRunnerSet', scaleSet],
  ['actions.summerwind.dev/RunnerDeployment', runnerDeployment],
  ['actions.summerwind.dev/RunnerSet', runnerSet],
]);

function readerOf(object: Field): typeof scaleSet | undefined {
  const [group] = String(object.at('apiVersion').value).split('/');
  return KINDS.get(`${group}/${String(object.at('kind').value)}`);
}

export const isRunner = (object: Field): boolean => readerOf(object) !== undefined;

export function readRunnerPod(object: Field): RunnerPod {
  const spec = object.at('spec', 'template', 'spec');
  if (spec.value === undefined) throw new UsageError('It has no spec.template.spec.');
  return readerOf(object)!(object, spec);
}

export const wordsOf = ({ runner }: RunnerPod): string[] =>
  [...runner.list('command'), ...runner.list('args')].map((word) => word.text() ?? '');

export function isWindows(pod: RunnerPod): boolean {
  const { spec } = pod;
  const allowed = spec
    .list('affinity', 'nodeAffinity', 'requiredDuringSchedulingIgnoredDuringExecution', 'nodeSelectorTerms')
    .flatMap((term) => term.list('matchExpressions'))
    .filter((test) => OS_LABELS.includes(test.text('key') ?? '') && test.text('operator') === 'In')
    .flatMap((test) => test.list('values').map((value) => value.text()));
  const selected = OS_LABELS.map((label) => spec.text('nodeSelector', label));
  return (
    [spec.text('os', 'name'), ...selected, ...allowed].includes('windows') ||
    wordsOf(pod).some((word) => word.endsWith('run.cmd'))
  );
}

/** ARC's charts make `dind` an ordinary container only for clusters that have no native sidecars. */
export function isForOldCluster({ spec }: RunnerPod): boolean {
  return Boolean(spec.named('containers', 'dind') && spec.named('initContainers', 'init-dind-externals'));
}
