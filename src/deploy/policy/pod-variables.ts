// The pod's facts as the API server works them out, in CEL. manifest-facts.ts and diag-volume.ts say the same of a
// manifest, and a test against a real API server holds the two equal.
import { DIAG_VOLUME, RUN_SCRIPT, WRAPPER_SOURCES } from '../diag-volume.ts';
import { Expression, toCel } from '../facts.ts';
import type { PatchSettings } from '../patch.ts';
import { OLDER_CONTROLLER, SCALE_SET_DIR, SET_LABELS } from '../runner-pod.ts';
import { MAX_NATIVE_GRACE_SECONDS, type PodFacts, RUNNER_UID } from '../sidecar.ts';

// CEL has no recursion, so a chain of variables that name each other is followed this far.
const REFERENCE_DEPTH = 4;

const variable = (name: string): Expression => new Expression(`variables.${name}`);
export const listAt = (owner: string, key: string): string => `${owner}.?${key}.orValue([])`;
const tidyPath = (path: string): string =>
  `${path}.split('/').filter(part, part != '' && part != '.').map(part, '/' + part).join('')`;

/** The runner's deepest mount that holds `path`, in a list of one or none. */
const mountHolding = (path: string): string =>
  `variables.mounts.filter(m, (${path} + '/').startsWith(m.path + '/') &&
    !variables.mounts.exists(n, (${path} + '/').startsWith(n.path + '/') && size(n.path) > size(m.path)))`;

function runnerDirVariables(runnerDir: string | undefined): Record<string, string> {
  if (runnerDir) return { runnerDir: toCel(runnerDir.replace(/\/$/, '')) };
  const words = `(${listAt('variables.runner', 'command')} + ${listAt('variables.runner', 'args')})`;
  const isWrapper = WRAPPER_SOURCES.map((source) => `has(v.${source})`).join(' || ');
  return {
    diagMounts: `variables.mounts.filter(m, m.path.endsWith('/_diag')).map(m, string(m.path))`,
    script: `${words}.map(word, string(word)).join(' ').find(${toCel(RUN_SCRIPT.source)}).find('/.*')`,
    isWrapper: `${mountHolding('variables.script')}.exists(m,
      ${listAt('object.spec', 'volumes')}.exists(v, v.name == m.mount.name && (${isWrapper})))`,
    homes: `variables.env.filter(e, variables.isOlder && e.name == 'RUNNER_HOME' &&
      e.?value.orValue('').startsWith('/')).map(e, string(e.value))`,
    foundDir: `size(variables.diagMounts) > 0
      ? variables.diagMounts[0].substring(0, size(variables.diagMounts[0]) - size('/_diag'))
      : variables.script != '' && !variables.isWrapper
      ? variables.script.substring(0, size(variables.script) - size('/run.sh'))
      : size(variables.homes) > 0 ? variables.homes[0]
      : variables.isOlder ? ${toCel(OLDER_CONTROLLER.runnerDir)} : ${toCel(SCALE_SET_DIR)}`,
    runnerDir: tidyPath('variables.foundDir'),
  };
}

function subPathVariables(): Record<string, string> {
  const namedBy = (depth: number): string =>
    `variables.env.filter(e, variables.references${depth}.contains('$(' + e.name + ')'))`;
  const deeper = Array.from({ length: REFERENCE_DEPTH }, (_, depth) => [
    `references${depth + 1}`,
    `variables.references${depth} + ${namedBy(depth)}.map(e, string(e.?value.orValue(''))).join('')`,
  ]);
  return {
    references0: `string(variables.diagMount.?subPathExpr.orValue(''))`,
    ...(Object.fromEntries(deeper) as Record<string, string>),
    subPathIndexes: `variables.env.transformList(index, e,
      variables.references${REFERENCE_DEPTH}.contains('$(' + e.name + ')'), index)`,
    knowsSubPath: `variables.references0.findAll('[$][(][^)]+[)]').all(reference,
      variables.env.exists(e, reference == '$(' + e.name + ')'))`,
  };
}

/** The policy's variables by name, each after those that it uses. */
export function podVariables({ sidecar, container, runnerDir }: PatchSettings): Record<string, string> {
  const isForOldCluster = `object.spec.containers.exists(c, c.name == 'dind') &&
    ${listAt('object.spec', 'initContainers')}.exists(c, c.name == 'init-dind-externals')`;
  const wantsNative = container ? String(container === 'native') : `!(${isForOldCluster})`;
  const labels = [SET_LABELS.RunnerDeployment, SET_LABELS.RunnerSet];
  const located = {
    runnerIndex: `object.spec.containers.map(c, string(c.name)).indexOf('runner')`,
    runner: 'object.spec.containers[variables.runnerIndex]',
    env: listAt('variables.runner', 'env'),
    setLabel: `(${toCel([SET_LABELS.AutoscalingRunnerSet, ...labels])}.filter(key, key in object.metadata.labels) +
      [${toCel(SET_LABELS.AutoscalingRunnerSet)}]).map(key, string(key))[0]`,
    isOlder: `variables.setLabel != ${toCel(SET_LABELS.AutoscalingRunnerSet)}`,
    // The older controller's own volume also holds the runner's credentials, which the sidecar has no need of.
    mounts: `${listAt('variables.runner', 'volumeMounts')}
      .filter(m, !(variables.isOlder && m.name == 'runner'))
      .map(m, {'path': dyn(${tidyPath('m.mountPath')}), 'mount': dyn(m)})`,
    ...runnerDirVariables(runnerDir),
    diagPath: `variables.runnerDir + '/_diag'`,
    holders: mountHolding('variables.diagPath'),
  };
  // The node agent sees only whole emptyDirs, so ours is mounted inside a volume that is further up.
  if (!sidecar)
    return { ...located, needsVolume: '!variables.holders.exists(m, m.path == variables.diagPath)' };
  return {
    ...located,
    needsVolume: 'size(variables.holders) == 0',
    diagMount: `variables.needsVolume ? dyn({'name': ${toCel(DIAG_VOLUME)}}) : variables.holders[0].mount`,
    diagWithin: `variables.needsVolume ? '' : variables.diagPath.substring(size(variables.holders[0].path))`,
    ...subPathVariables(),
    isNative: `!variables.isOlder && ${wantsNative}`,
    period: 'int(object.spec.?terminationGracePeriodSeconds.orValue(30))',
    usable: '[1, variables.period - 5, variables.period * 4 / 5].max()',
    grace: `string(variables.isNative ? [variables.usable, ${MAX_NATIVE_GRACE_SECONDS}].min() : variables.usable) + 's'`,
    // The API server has by now filled in missing requests, and written equal quantities alike.
    isGuaranteed: `['cpu', 'memory'].all(name, variables.runner.?resources.?limits[?name].hasValue() &&
      quantity(variables.runner.resources.limits[name]) == quantity(variables.runner.resources.requests[name]))`,
    limitsStorage: `(object.spec.containers + ${listAt('object.spec', 'initContainers')})
      .exists(c, c.?resources.?limits[?'ephemeral-storage'].hasValue())`,
  };
}

const ownUser = (key: string): string => `variables.runner.?securityContext.?${key}`;

function idOf(key: string): Expression {
  const id = `${ownUser(key)}.or(object.spec.?securityContext.?${key}).orValue(0)`;
  return new Expression(`[${id}].map(id, id == 0 ? dyn(${RUNNER_UID}) : dyn(id))[0]`);
}

export const POD_FACTS: PodFacts = {
  image: variable('runner.image'),
  neverPulls: new Expression(`variables.runner.?imagePullPolicy.orValue('') == 'Never'`),
  isNative: variable('isNative'),
  nodeFolders: new Expression(
    `(variables.isOlder ? ${toCel(OLDER_CONTROLLER.nodeFolders)} : []) + [dyn(variables.runnerDir + '/externals')]`,
  ),
  setLabel: variable('setLabel'),
  grace: variable('grace'),
  diagMount: {
    name: variable('diagMount.name'),
    subPath: new Expression('variables.diagMount.?subPath', true),
    subPathExpr: new Expression('variables.diagMount.?subPathExpr', true),
  },
  diagWithin: variable('diagWithin'),
  // The server cannot put a whole entry of the pod into a patch's value, so the patch copies these.
  subPathVariables: [],
  budget: {
    isShared: new Expression('has(object.spec.resources)'),
    isGuaranteed: variable('isGuaranteed'),
    limitsStorage: variable('limitsStorage'),
  },
  ids: { runAsUser: idOf('runAsUser'), runAsGroup: idOf('runAsGroup') },
  runnerUser: {
    runAsUser: new Expression(ownUser('runAsUser'), true),
    runAsGroup: new Expression(ownUser('runAsGroup'), true),
    runAsNonRoot: new Expression(ownUser('runAsNonRoot'), true),
  },
};
