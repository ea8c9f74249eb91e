import { contentsFor, ownMetadata, policyConfigMaps, type Program } from '../config-maps.ts';
import { DIAG_VOLUME } from '../diag-volume.ts';
import { choose, Expression, type Fact, joinText, toCel } from '../facts.ts';
import type { PatchSettings } from '../patch.ts';
import { OS_LABELS, SET_LABELS } from '../runner-pod.ts';
import { OPT_OUT, OWN_DIAG, OWN_NAMES, sidecarFor, TRACE_VARIABLE } from '../sidecar.ts';
import { listAt, POD_FACTS, podVariables } from './pod-variables.ts';

const API_VERSION = 'admissionregistration.k8s.io/v1';
const NODE_TERMS =
  'object.spec.?affinity.?nodeAffinity.?requiredDuringSchedulingIgnoredDuringExecution.?nodeSelectorTerms.orValue([])';

const CONDITIONS = {
  // Listeners have the set's label, and a workflow's pod may have a service that is named `runner`.
  'is-a-runner': `object.spec.containers.exists(c, c.name == 'runner') &&
    ${toCel([...Object.values(SET_LABELS), 'actions-ephemeral-runner'])}.exists(key, object.metadata.?labels[?key].hasValue()) &&
    !object.metadata.?labels[?'runner-pod'].hasValue() &&
    object.metadata.?labels[?'app.kubernetes.io/component'].orValue('') != 'runner-scale-set-listener'`,
  'is-not-windows': `object.spec.?os.?name.orValue('') != 'windows' &&
    ${toCel(OS_LABELS)}.all(key, object.spec.?nodeSelector[?key].orValue('') != 'windows') &&
    !${NODE_TERMS}.exists(term, ${listAt('term', 'matchExpressions')}.exists(e,
      e.key in ${toCel(OS_LABELS)} && e.operator == 'In' && 'windows' in e.values)) &&
    !object.spec.containers.exists(c, c.name == 'runner' &&
      (${listAt('c', 'command')} + ${listAt('c', 'args')}).exists(word, word.endsWith('run.cmd')))`,
  // A second entry of the same name would get the pod refused.
  'has-nothing-of-ours': `!(object.spec.containers + ${listAt('object.spec', 'initContainers')} +
    ${listAt('object.spec', 'volumes')}).exists(entry, entry.name in ${toCel(OWN_NAMES)})`,
  'has-not-opted-out': ['labels', 'annotations']
    .map((key) => `object.metadata.?${key}[?${toCel(OPT_OUT)}].orValue('') != 'false'`)
    .join(' && '),
};

const RUNNER_PATH = joinText('/spec/containers/', new Expression('string(variables.runnerIndex)'));

const add = (path: Fact<string>, value: unknown): string =>
  `JSONPatch{op: 'add', path: ${toCel(path)}, value: ${toCel(value)}}`;
const when = (condition: string, operations: string): string => `(${condition} ? ${operations} : [])`;

/** Operations that append to a list of the pod's spec or of its runner, which may not be there yet. */
function append(owner: 'spec' | 'runner', key: string, entries: object[]): string {
  const [field, parent] = owner === 'spec' ? ['object.spec', '/spec'] : ['variables.runner', RUNNER_PATH];
  const created = when(`size(${listAt(field, key)}) == 0`, `[${add(joinText(parent, `/${key}`), [])}]`);
  return `${created} + [${entries.map((entry) => add(joinText(parent, `/${key}/-`), entry)).join(', ')}]`;
}

/** One patch, so that a pod gets all of it or none. */
function patchOf({ sidecar, trace }: PatchSettings, configMaps: string[]): string {
  const diagMount = { name: DIAG_VOLUME, mountPath: new Expression('variables.diagPath') };
  const operations = [when('variables.needsVolume', append('runner', 'volumeMounts', [diagMount]))];
  if (trace) {
    const isUnset = `!variables.env.exists(e, e.name == ${toCel(TRACE_VARIABLE.name)})`;
    operations.push(when(isUnset, append('runner', 'env', [TRACE_VARIABLE])));
  }
  if (!sidecar) {
    return [...operations, when('variables.needsVolume', append('spec', 'volumes', [OWN_DIAG]))].join(' +\n');
  }
  const { container, volumes } = sidecarFor(POD_FACTS, sidecar, configMaps);
  const endOf = (key: string): Fact<string> =>
    joinText(`/spec/${key}/`, new Expression(`string(size(${listAt('object.spec', key)}))`));
  const place = toCel(choose(POD_FACTS.isNative, endOf('initContainers'), endOf('containers')));
  operations.push(
    when('variables.isNative', append('spec', 'initContainers', [])),
    `[JSONPatch{op: 'add', path: ${place}, value: ${toCel(container)}}]`,
    `variables.subPathIndexes.transformList(to, from, JSONPatch{op: 'copy', ` +
      `from: ${toCel(RUNNER_PATH)} + '/env/' + string(from), path: ${place} + '/env/' + string(to)})`,
    append('spec', 'volumes', []),
    when('variables.needsVolume', `[${add('/spec/volumes/-', OWN_DIAG)}]`),
    `[${volumes.map((volume) => add('/spec/volumes/-', volume)).join(', ')}]`,
  );
  return when('variables.knowsSubPath', operations.join(' +\n'));
}

const named = (expressions: Record<string, string>): object[] =>
  Object.entries(expressions).map(([name, text]) => ({ name, expression: text.replace(/\n */g, ' ') }));

/** For each namespace: the ConfigMaps, a MutatingAdmissionPolicy that does what `inject` does, and its binding. */
export function policyObjects(
  namespaces: string[],
  settings: PatchSettings,
  loadProgram: () => Program,
): object[] {
  const contents = contentsFor(settings.sidecar, loadProgram);
  return namespaces.flatMap((namespace) => {
    const configMaps = policyConfigMaps(contents, namespace);
    const names = configMaps.map(({ metadata }) => metadata.name);
    const metadata = ownMetadata(`runnertap-${namespace}`, undefined, 'policy');
    const namespaceSelector = { matchLabels: { 'kubernetes.io/metadata.name': namespace } };
    const pods = { apiGroups: [''], apiVersions: ['v1'], operations: ['CREATE'], resources: ['pods'] };
    const spec = {
      // An expression that fails leaves the pod as it was.
      failurePolicy: 'Ignore',
      reinvocationPolicy: 'Never',
      matchConstraints: { namespaceSelector, resourceRules: [pods] },
      matchConditions: named(CONDITIONS),
      variables: named(podVariables(settings)),
      mutations: [{ patchType: 'JSONPatch', jsonPatch: { expression: patchOf(settings, names) } }],
    };
    return [
      ...configMaps,
      { apiVersion: API_VERSION, kind: 'MutatingAdmissionPolicy', metadata, spec },
      {
        apiVersion: API_VERSION,
        kind: 'MutatingAdmissionPolicyBinding',
        metadata,
        spec: { policyName: metadata.name, matchResources: { namespaceSelector } },
      },
    ];
  });
}
