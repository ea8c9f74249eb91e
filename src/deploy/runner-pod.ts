import { UsageError } from '../common/errors.ts';
import { Field } from './fields.ts';

/** What the sidecar needs to know of a runner's pod, whichever of ARC's kinds describes it. */
export interface RunnerPod {
  spec: Field;
  /** The runner's container. It has no value where the controller would add it. */
  runner: Field;
  /** Wherever the runner's mounts and resources can stand, the first place to add to first. */
  runnerParts: Field[];
  image: string | undefined;
  /** The image that the controller uses where none is named. */
  defaultImage?: string;
  /** The key of `spec` for more ordinary containers. */
  containersKey: string;
  runnerDir: string;
  /** Where the image has Node, if that is not under the runner's folder. */
  externals?: string;
  /** The pod's label that names its set. */
  setLabel: string;
}

const SUMMERWIND = {
  defaultImage: 'summerwind/actions-runner:latest',
  runnerDir: '/runner',
  // Its start-up script copies the runner from here, in the runner's container only.
  externals: '/runnertmp/externalstmp',
};

function scaleSet(_: Field, spec: Field): RunnerPod {
  const runner = spec.named('containers', 'runner');
  if (!runner) throw new UsageError('It has no container named "runner", which ARC requires.');
  return {
    spec,
    runner,
    runnerParts: [runner],
    image: runner.text('image'),
    containersKey: 'containers',
    runnerDir: '/home/runner',
    setLabel: 'actions.github.com/scale-set-name',
  };
}

// Here the template is no pod spec. `containers` would replace the controller's own, `docker` among them.
function runnerDeployment(_: Field, spec: Field): RunnerPod {
  const container = spec.named('containers', 'runner');
  return {
    ...SUMMERWIND,
    spec,
    runner: container ?? spec,
    runnerParts: container ? [container, spec] : [spec],
    image: spec.text('image') ?? container?.text('image'),
    containersKey: 'sidecarContainers',
    setLabel: 'runner-deployment-name',
  };
}

function runnerSet(object: Field, spec: Field): RunnerPod {
  const runner =
    spec.named('containers', 'runner') ??
    new Field(undefined, [...spec.path, 'containers', spec.list('containers').length]);
  return {
    ...SUMMERWIND,
    spec,
    runner,
    runnerParts: [runner],
    image: object.text('spec', 'image') ?? runner.text('image'),
    containersKey: 'containers',
    setLabel: 'runnerset-name',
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

export function isWindows({ spec }: RunnerPod): boolean {
  return [spec.text('os', 'name'), spec.text('nodeSelector', 'kubernetes.io/os')].includes('windows');
}

/** ARC's charts make `dind` an ordinary container only for clusters that have no native sidecars. */
export function isForOldCluster({ spec }: RunnerPod): boolean {
  return Boolean(spec.named('containers', 'dind') && spec.named('initContainers', 'init-dind-externals'));
}
