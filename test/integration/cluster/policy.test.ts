import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { scratch } from '../../support/cli.ts';
import { startCluster } from '../../support/cluster.ts';
import {
  changed,
  fixture,
  FIXTURES,
  injected,
  objectsIn,
  podOf,
  runnerIn,
  sidecarIn,
} from '../../support/manifests.ts';

const ENDPOINT = '--endpoint=http://collector:4318';

const plain = (change) => changed('plain', change);
const withMounts = (...mounts) =>
  plain((spec, runner) => {
    runner.volumeMounts = mounts.map((mount, index) => ({ name: `mine-${index}`, ...mount }));
    spec.volumes = mounts.map((_, index) => ({ name: `mine-${index}`, emptyDir: {} }));
  });

const RUNNERS = {
  ...Object.fromEntries(FIXTURES.map((name) => [name, fixture(name)])),
  'the runner second': plain((spec) => spec.containers.unshift({ name: 'cache', image: 'cache:1' })),
  'no pulls': plain((_, runner) => (runner.imagePullPolicy = 'Never')),
  root: plain((spec) => (spec.securityContext = { runAsUser: 0, runAsGroup: 0 })),
  'ids in two places': plain((spec, runner) => {
    spec.securityContext = { runAsUser: 7, runAsGroup: 8 };
    runner.securityContext = { runAsUser: 1000680000, runAsNonRoot: true };
  }),
  ...Object.fromEntries(
    [0, 7, 24, 26, 3600].map((seconds) => [
      `${seconds} s of grace`,
      plain((spec) => (spec.terminationGracePeriodSeconds = seconds)),
    ]),
  ),
  'limits alone': plain((_, runner) => (runner.resources = { limits: { cpu: 2, memory: '1Gi' } })),
  'equal quantities, spelled apart': plain((_, runner) => {
    runner.resources = {
      limits: { cpu: 2, memory: '1Gi' },
      requests: { cpu: '2000m', memory: '1073741824' },
    };
  }),
  'lower requests': plain((_, runner) => {
    runner.resources = { limits: { cpu: 2, memory: '1Gi' }, requests: { memory: '1G' } };
  }),
  "the pod's own budget": plain((spec) => (spec.resources = { limits: { cpu: '4', memory: '1Gi' } })),
  'a budget and a storage limit': plain((spec, runner) => {
    spec.resources = { limits: { cpu: '4', memory: '1Gi' } };
    runner.resources = { limits: { 'ephemeral-storage': '1Gi' } };
  }),
  'a moved runner': plain((_, runner) => (runner.command = ['sh', '-c', 'cd /; exec /actions/run.sh'])),
  'a wrapper script': changed('restricted', (_, runner) => (runner.command = ['/scripts/run.sh'])),
  'its own trace': plain(
    (_, runner) => (runner.env = [{ name: 'GITHUB_ACTIONS_RUNNER_TRACE', value: 'own' }]),
  ),
  'its own _diag': withMounts({ mountPath: '/srv//runner/_diag/' }),
  'nested volumes': withMounts({ mountPath: '/home/runner', subPath: 'a' }, { mountPath: '/home' }),
  'a path that starts alike': withMounts({ mountPath: '/home/run' }),
  'a subPathExpr': plain((spec, runner) => {
    runner.env = [
      { name: 'POD', valueFrom: { fieldRef: { fieldPath: 'metadata.name' } } },
      { name: 'KEY', value: 'private' },
      { name: 'FOLDER', value: 'pods/$(POD)' },
    ];
    runner.volumeMounts = [{ name: 'mine', mountPath: '/home/runner', subPathExpr: '$(FOLDER)' }];
    spec.volumes = [{ name: 'mine', emptyDir: {} }];
  }),
  'an older runner in another home': changed('runner-deployment', (spec) => {
    spec.env = [{ name: 'RUNNER_HOME', value: '/srv/runner/' }];
    spec.resources = { limits: { cpu: 1, memory: '1Gi' } };
  }),
};

let cluster;
let namespaces = 0;
beforeAll(async () => (cluster = await startCluster()));
afterAll(() => cluster?.stop());

const podIn = (namespace, objects) => {
  const pod = podOf(runnerIn(objects));
  return { ...pod, metadata: { ...pod.metadata, namespace } };
};
const plainPod = (namespace) => podIn(namespace, objectsIn(fixture('plain')));

/** Applies the policy in a new namespace, and waits until the server acts on it. */
async function applyPolicy(args) {
  const namespace = `runners-${++namespaces}`;
  await cluster.addNamespace(namespace);
  const objects = injected('', '--policy', '--namespace', namespace, ...args);
  for (const object of objects) await cluster.create(object);
  await vi.waitFor(async () => {
    expect((await cluster.tryCreate(plainPod(namespace))).spec.volumes).toBeDefined();
  }, 60_000);
  return { namespace, configMaps: objects.filter(({ kind }) => kind === 'ConfigMap') };
}

/** The spec that the server would store, with the hash and the owner taken out of the ConfigMaps' names. */
async function admitted(pod) {
  const { spec } = await cluster.tryCreate(pod);
  return JSON.parse(JSON.stringify(spec).replace(/"[\w-]*runnertap-[\da-f]{10}-(\d)"/g, '"files-$1"'));
}

test.each([
  [[ENDPOINT]],
  [[ENDPOINT, '--container=ordinary', '--metrics-port=9464', '--secret=key', '--preview', '--omit-ids']],
  [['--output=stdout', '--image=tap:1', '--container=native', '--runner-dir=/home/runner', '--config=RULES']],
  [[ENDPOINT, '--image=tap:1', '--env=OTEL_RESOURCE_ATTRIBUTES=a=$(b),c=${d}', '--env=E=\'"\\\n\té😀']],
  [['--volume-only', '--preview']],
])('with %j, each pod is the one that inject makes', async (given) => {
  const rules = join(scratch(), 'rules.yaml');
  writeFileSync(rules, "drop: ['level:debug']\n");
  const args = given.map((arg) => arg.replace('RULES', rules));
  const { namespace, configMaps } = await applyPolicy(args);
  const all = injected(Object.values(RUNNERS).join('---\n'), ...args);
  const patched = all.filter(({ kind }) => kind.includes('Runner'));
  for (const [index, [name, text]] of Object.entries(RUNNERS).entries()) {
    const expected = await admitted(podIn('default', [patched[index]]));
    expect.soft(await admitted(podIn(namespace, objectsIn(text))), name).toEqual(expected);
  }

  const contentsOf = (objects) => objects.map(({ data, binaryData }) => [data, binaryData]);
  expect(contentsOf(configMaps)).toEqual(contentsOf(all.filter(({ kind }) => kind === 'ConfigMap')));
  const { volumes } = (await cluster.tryCreate(plainPod(namespace))).spec;
  const needed = volumes.at(-1).projected?.sources.map(({ configMap }) => configMap.name) ?? [];
  expect(needed).toEqual(configMaps.map(({ metadata }) => metadata.name));
});

test('other pods are made as they are', async () => {
  const { namespace } = await applyPolicy([ENDPOINT]);
  const windows = { key: 'kubernetes.io/os', operator: 'In', values: ['windows'] };
  const required = { nodeSelectorTerms: [{ matchExpressions: [windows] }] };
  const changes = {
    'no labels': ({ metadata }) => delete metadata.labels,
    'a listener': ({ spec }) => (spec.containers[0].name = 'listener'),
    'a listener with a helper named runner': ({ metadata }) =>
      (metadata.labels['app.kubernetes.io/component'] = 'runner-scale-set-listener'),
    "a workflow's pod": ({ metadata }) => (metadata.labels['runner-pod'] = 'plain-runner-x7k2p'),
    'Windows by os': ({ spec }) => (spec.os = { name: 'windows' }),
    'Windows by selector': ({ spec }) => (spec.nodeSelector = { 'kubernetes.io/os': 'windows' }),
    'Windows by affinity': ({ spec }) =>
      (spec.affinity = { nodeAffinity: { requiredDuringSchedulingIgnoredDuringExecution: required } }),
    'Windows by command': ({ spec }) => (spec.containers[0].command = ['C:\\runner\\run.cmd']),
    'opted out by label': ({ metadata }) => (metadata.labels['runnertap/inject'] = 'false'),
    'opted out by annotation': ({ metadata }) => (metadata.annotations = { 'runnertap/inject': 'false' }),
    'with the sidecar': (pod) => (pod.spec = podIn('', injected(fixture('plain'), '--output=stdout')).spec),
    'for the node agent': (pod) => (pod.spec = podIn('', injected(fixture('plain'), '--volume-only')).spec),
    'a name of ours': ({ spec }) => (spec.volumes = [{ name: 'runnertap-state', emptyDir: {} }]),
    'a subPathExpr from envFrom': (pod) =>
      (pod.spec = podIn('', objectsIn(withMounts({ mountPath: '/home', subPathExpr: '$(A)' }))).spec),
  };
  for (const [name, change] of Object.entries(changes)) {
    const [pod, elsewhere] = [plainPod(namespace), plainPod('default')];
    [pod, elsewhere].forEach(change);
    expect.soft(await admitted(pod), name).toEqual(await admitted(elsewhere));
  }
  expect(sidecarIn(await admitted(plainPod('default')))).toBeUndefined();
});

test('a pod that makes the policy fail is still made, with nothing added', async () => {
  const { namespace } = await applyPolicy([ENDPOINT]);
  // Comparing each mount with each other one goes past the server's limit on an expression's cost.
  const pod = podIn(namespace, objectsIn(withMounts({ mountPath: '/data' })));
  pod.spec.containers[0].volumeMounts = Array.from({ length: 20_000 }, (_, index) => ({
    name: 'mine-0',
    mountPath: `/data/${index}`,
  }));
  const { initContainers, volumes } = await admitted(pod);
  expect([initContainers, volumes.length]).toEqual([undefined, 1]);
});

test('a restricted, Guaranteed pod is so still', async () => {
  const { namespace } = await applyPolicy([ENDPOINT]);
  const labels = { 'pod-security.kubernetes.io/enforce': 'restricted' };
  const path = `/api/v1/namespaces/${namespace}`;
  await cluster.call('PUT', path, {
    apiVersion: 'v1',
    kind: 'Namespace',
    metadata: { name: namespace, labels },
  });
  await vi.waitFor(
    () => expect(cluster.tryCreate(plainPod(namespace))).rejects.toThrow('PodSecurity'),
    60_000,
  );
  const pod = await cluster.tryCreate(podIn(namespace, objectsIn(fixture('restricted'))));
  expect([sidecarIn(pod.spec).name, pod.status.qosClass]).toEqual(['runnertap', 'Guaranteed']);
});
