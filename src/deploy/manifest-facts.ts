// The pod's facts as a manifest has them. policy/pod-variables.ts says the same in CEL.
import { posix } from 'node:path';
import { UsageError } from '../common/errors.ts';
import { DIAG_VOLUME, type DiagFolder } from './diag-volume.ts';
import type { PodBudget } from './resources.ts';
import type { RunnerPod } from './runner-pod.ts';
import { MAX_NATIVE_GRACE_SECONDS, type PodFacts, RUNNER_UID, SIDECAR } from './sidecar.ts';

/** A little under the pod's own grace period, after which the kubelet kills. */
function graceOf({ spec }: RunnerPod, isNative: boolean): string {
  const seconds = Number(spec.text('terminationGracePeriodSeconds') ?? 30) || 0;
  const usable = Math.max(1, Math.floor(seconds - Math.min(5, seconds / 5)));
  // A native sidecar is signalled after the runner has ended; an ordinary one must outlast the job.
  return `${isNative ? Math.min(usable, MAX_NATIVE_GRACE_SECONDS) : usable}s`;
}

/** A quantity such as `500m` or `2Gi` in thousandths, which is as fine as the API server keeps it. */
function amountOf(quantity: string): number {
  const [, number, prefix, binary] = /^(.*?)(?:([mkKMGTPE])(i)?)?$/s.exec(quantity)!;
  const power = prefix === 'm' ? -1 : 'KMGTPE'.indexOf(prefix?.toUpperCase() ?? '-') + 1;
  return Math.round(1000 * Number(number) * (binary ? 1024 : 1000) ** power);
}

function budgetOf({ spec, runnerParts, containersKey }: RunnerPod): PodBudget {
  // The older controller takes a container's requests and its limits from the template, where it has none.
  const [requests, limits] = ['requests', 'limits'].map((key) =>
    runnerParts.map((part) => part.at('resources', key)).find(({ value }) => Object.keys(value ?? {}).length),
  );
  const others = [...new Set(['initContainers', 'containers', containersKey])]
    .flatMap((key) => spec.list(key))
    .filter((container) => container.text('name') !== SIDECAR);
  const allLimits = [...runnerParts, ...others].map((part) => part.at('resources', 'limits'));
  return {
    isShared: spec.at('resources').value !== undefined && !runnerParts.includes(spec),
    isGuaranteed: ['cpu', 'memory'].every((name) => {
      const limit = limits?.text(name);
      return limit !== undefined && amountOf(requests?.text(name) ?? limit) === amountOf(limit);
    }),
    limitsStorage: [...allLimits, spec.at('dockerdContainerResources', 'limits')].some((each) =>
      each.text('ephemeral-storage'),
    ),
  };
}

/** The runner's variables that its `subPathExpr` names, and those that they name in turn. */
function variablesOfSubPath({ envHolder }: RunnerPod, subPathExpr = ''): object[] {
  for (const [reference, name] of subPathExpr.matchAll(/\$\(([^)]+)\)/g)) {
    if (envHolder.named('env', name!)) continue;
    // The kubelet would not start the sidecar without it, and the runner would wait for the sidecar.
    throw new UsageError(
      `The subPathExpr of _diag's mount needs ${reference}. Set that in the runner's env.`,
    );
  }
  let references = subPathExpr;
  const needed: object[] = [];
  for (const variable of envHolder.list('env').reverse()) {
    if (!references.includes(`$(${variable.text('name')})`)) continue;
    references += variable.text('value') ?? '';
    const text = JSON.stringify(variable.value);
    needed.unshift(
      JSON.parse(text, (key, value) => (key === 'optional' ? value === 'true' : value)) as object,
    );
  }
  return needed;
}

export function factsOf(pod: RunnerPod, diag: DiagFolder, isNative: boolean): PodFacts {
  const { spec, runner } = pod;
  const own = (key: string): string | undefined =>
    runner === spec ? undefined : runner.text('securityContext', key);
  const ownId = (key: string): number | undefined => (own(key) === undefined ? undefined : Number(own(key)));
  const idOf = (key: string): number => Number(own(key) ?? spec.text('securityContext', key)) || RUNNER_UID;
  const nonRoot = own('runAsNonRoot');
  const mount = diag.own?.mount;
  return {
    image: pod.imageField?.text() ?? pod.defaultImage,
    neverPulls: pod.runnerParts.map((part) => part.text('imagePullPolicy')).find(Boolean) === 'Never',
    isNative,
    nodeFolders: [...pod.nodeFolders, posix.join(diag.runnerDir, 'externals')],
    setLabel: pod.setLabel,
    grace: graceOf(pod, isNative),
    diagMount: {
      name: mount?.text('name') ?? DIAG_VOLUME,
      subPath: mount?.text('subPath'),
      subPathExpr: mount?.text('subPathExpr'),
    },
    diagWithin: diag.own?.within ? `/${diag.own.within}` : '',
    subPathVariables: variablesOfSubPath(pod, mount?.text('subPathExpr')),
    budget: budgetOf(pod),
    ids: { runAsUser: idOf('runAsUser'), runAsGroup: idOf('runAsGroup') },
    runnerUser: {
      runAsUser: ownId('runAsUser'),
      runAsGroup: ownId('runAsGroup'),
      runAsNonRoot: nonRoot === undefined ? undefined : /^(true|y|yes|on)$/i.test(nonRoot),
    },
  };
}
