import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  fixture,
  FIXTURES,
  injected,
  objectsIn,
  podOf,
  runnerIn,
  sidecarIn,
  variablesOf,
} from '../../support/manifests.ts';
import { collectionOf, startCluster } from '../../support/cluster.ts';
import { CHART, openHelm, valuesOf } from '../../support/helm.ts';

const ENDPOINT = '--endpoint=http://collector:4318';
const WAYS = [
  [ENDPOINT],
  [ENDPOINT, '--container=ordinary', '--metrics-port=9464', '--secret=logs.key', '--traces'],
  ['--output=stdout', '--image=registry.example.com/runnertap:1'],
  ['--volume-only'],
];

let cluster;
beforeAll(async () => {
  cluster = await startCluster();
  await cluster.addNamespace('ci');
  await cluster.addNamespace('strict', { 'pod-security.kubernetes.io/enforce': 'restricted' });
});
afterAll(() => cluster?.stop());

const inNamespace = (object, namespace) => ({ ...object, metadata: { ...object.metadata, namespace } });

/** The object as `kubectl apply` sends it, with a copy of itself in an annotation. */
function applied(object) {
  const annotations = { 'kubectl.kubernetes.io/last-applied-configuration': JSON.stringify(object) };
  return { ...object, metadata: { ...object.metadata, annotations } };
}

describe('the API server', () => {
  test.each(FIXTURES)('accepts what inject makes of %s, and its pod', async (name) => {
    for (const args of WAYS) {
      const objects = injected(fixture(name), ...args);
      for (const object of objects) await cluster.tryCreate(applied(object));
      const pod = await cluster.tryCreate(podOf(runnerIn(objects)));
      expect(sidecarIn(pod.spec) === undefined).toBe(args.includes('--volume-only'));
    }
  });

  test.each(WAYS)('finds a restricted, Guaranteed pod to be so still (%#)', async (...args) => {
    const pod = podOf(runnerIn(injected(fixture('restricted'), ...args)));
    expect((await cluster.tryCreate(inNamespace(pod, 'strict'))).status.qosClass).toBe('Guaranteed');
  });

  test('does refuse an unknown field, an unconfined pod and an oversized annotation', async () => {
    const pod = podOf(runnerIn(objectsIn(fixture('plain'))));
    await expect(cluster.tryCreate({ ...pod, spec: { ...pod.spec, typo: 1 } })).rejects.toThrow(
      'unknown field',
    );
    await expect(cluster.tryCreate(inNamespace(pod, 'strict'))).rejects.toThrow('violates PodSecurity');
    await expect(
      cluster.tryCreate(applied({ ...pod, status: { message: 'x'.repeat(2 ** 18) } })),
    ).rejects.toThrow(/too long/i);
  });

  test.each(['sidecar', 'streaming', 'node-agent'])('accepts the pod of values/%s.yaml', async (name) => {
    const [values] = objectsIn(readFileSync(`sidecar/values/${name}.yaml`, 'utf8'));
    const pod = await cluster.tryCreate(podOf({ metadata: { name, namespace: 'ci' }, spec: values }));
    expect(pod.spec.volumes[0].name).toBe('runnertap-diag');
  });
});

describe.each(['helm3', 'helm4'])('%s', (name) => {
  let helm, postRenderer;
  beforeAll(async () => {
    helm = await openHelm(name, cluster.kubeconfig);
    await cluster.addNamespace(name);
    mkdirSync(`${helm.runnersChart}/templates`, { recursive: true });
    writeFileSync(`${helm.runnersChart}/Chart.yaml`, 'apiVersion: v2\nname: runners\nversion: 1.0.0\n');
    const template = fixture('dind-old-cluster').replaceAll(
      'namespace: ci',
      'namespace: {{ .Release.Namespace }}',
    );
    writeFileSync(`${helm.runnersChart}/templates/all.yaml`, template);
    // Like ARC's, it cannot be rendered without either a cluster or its controller's account.
    writeFileSync(
      `${helm.runnersChart}/templates/controller.yaml`,
      '{{ if not (or .Values.controllerServiceAccount (lookup "v1" "Namespace" "" "default")) }}{{ fail "No controller" }}{{ end }}',
    );
    if (name === 'helm4') await helm.run('plugin', 'install', 'sidecar/helm-plugin');
    postRenderer = name === 'helm4' ? 'runnertap' : 'sidecar/helm-plugin/inject';
  });
  afterAll(() => helm?.close());

  const stored = async (apiVersion, kind) =>
    (await cluster.call('GET', collectionOf({ apiVersion, kind, metadata: { namespace: name } }))).items;

  function installRunners(...args) {
    const rendering = args.map((arg) => `--post-renderer-args ${arg}`).join(' ');
    return helm.script(
      `helm upgrade --install runners "$CHART" -n ${name} --post-renderer ${postRenderer} ${rendering} 2>&1 | cat`,
    );
  }

  test('installs and upgrades runners through the post-renderer', async () => {
    await installRunners(ENDPOINT);
    const before = await stored('v1', 'ConfigMap');
    writeFileSync(`${helm.home}/rules.yaml`, "drop: ['level:debug']\n");
    await installRunners(ENDPOINT, `--config=${helm.home}/rules.yaml`);

    const [{ spec }] = await stored('actions.github.com/v1alpha1', 'AutoscalingRunnerSet');
    expect(variablesOf(sidecarIn(spec.template.spec)).OTEL_EXPORTER_OTLP_ENDPOINT).toBe(
      'http://collector:4318',
    );
    const needed = spec.template.spec.volumes.at(-1).projected.sources.map(({ configMap }) => configMap.name);
    const after = await stored('v1', 'ConfigMap');
    expect([before.length, after.length]).toEqual([3, 4]);
    expect(after.map(({ metadata }) => metadata.name)).toEqual(needed);
    expect(after[1].binaryData).toEqual(before[1].binaryData);
  });

  test("shows inject's own warnings and errors", async () => {
    expect(await installRunners(ENDPOINT)).toContain('rendered for Kubernetes 1.28');
    await expect(installRunners('--endpoint=collector')).rejects.toMatchObject({
      stdout: expect.stringContaining('which is not a URL'),
    });
  });

  test('runs the commands that docs/arc.md gives for it', async () => {
    const page = readFileSync('docs/arc.md', 'utf8');
    const scriptAfter = (words) =>
      /```sh\n(.*?)```/s
        .exec(page.slice(page.indexOf(words)))[1]
        .replace(/^helm plugin install.*/, '')
        .replace('arc-runners', `${name}-docs`)
        .replace(/\w+\.yaml/g, `${helm.home}/$&`);
    await cluster.addNamespace(`${name}-docs`);
    writeFileSync(`${helm.home}/values.yaml`, '');
    await helm.script(scriptAfter(`With Helm ${name.at(-1)}:`) + scriptAfter('### In a pipe'));
    const installed = await helm.run('get', 'manifest', 'linux', '--namespace', `${name}-docs`);
    for (const text of [installed, readFileSync(`${helm.home}/runners.yaml`, 'utf8')]) {
      expect(sidecarIn(runnerIn(objectsIn(text)).spec.template.spec)).toBeDefined();
    }
  });

  test('installs the chart as docs/deployments.md says', async () => {
    const [command] = /^helm upgrade.*\\\n.*/m.exec(readFileSync('docs/deployments.md', 'utf8'));
    await cluster.addNamespace(`${name}-runners`);
    const script = command
      .replace('arc-runners', `${name}-runners`)
      .replace('namespace runnertap', `$&-${name}`);
    expect(await helm.script(script)).toContain('inject --bundle-only');
  });

  const EVERYTHING = {
    endpoint: 'https://logs.example.com:8443/v1/logs',
    namespaces: ['ci', 'strict'],
    env: { OTEL_EXPORTER_OTLP_TIMEOUT: 30_000_000, OTEL_SERVICE_NAME: 'a$(b)', RUNNERTAP_TRACES: true },
    rules: { drop: ['level:debug'] },
    bundle: false,
    podLabels: { team: 'ci' },
    podMonitor: { enabled: true },
    networkPolicy: {
      enabled: true,
      metricsFrom: [{ namespaceSelector: {} }],
      egress: [{ ports: [{ port: 3128 }] }],
    },
    seLinuxOptions: { type: 'spc_t' },
  };
  const render = async (values) =>
    objectsIn(await helm.run('template', 'logs', CHART, '--namespace', name, ...valuesOf(values)));

  test.each([{ endpoint: 'http://collector:4318' }, { output: 'stdout' }, EVERYTHING])(
    'lints and renders the chart, and the API server accepts it and its pod (%#)',
    async (values) => {
      expect(await helm.run('lint', '--strict', CHART, ...valuesOf(values))).toContain('0 chart(s) failed');
      const objects = await render(values);
      for (const object of objects) await cluster.tryCreate(object);
      const { metadata, spec } = objects.find(({ kind }) => kind === 'DaemonSet').spec.template;
      await cluster.tryCreate({
        apiVersion: 'v1',
        kind: 'Pod',
        metadata: { ...metadata, name, namespace: name },
        spec,
      });
    },
  );

  test("gives the chart's values to the agent and to its network policy", async () => {
    const objects = Object.fromEntries((await render(EVERYTHING)).map((object) => [object.kind, object]));
    expect(variablesOf(sidecarIn(objects.DaemonSet.spec.template.spec))).toMatchObject({
      OTEL_EXPORTER_OTLP_LOGS_ENDPOINT: EVERYTHING.endpoint,
      OTEL_EXPORTER_OTLP_TIMEOUT: '30000000',
      OTEL_SERVICE_NAME: 'a$$(b)',
      RUNNERTAP_TRACES: 'true',
      K8S_NAMESPACES: 'ci,strict',
    });
    const ports = objects.NetworkPolicy.spec.egress.flatMap(({ ports }) => ports.map(({ port }) => port));
    expect(ports).toEqual([53, 53, 443, 6443, 8443, 3128]);
    expect(objects.ClusterRole).toBeUndefined();
  });

  test('overlaps its agents in an upgrade, and can leave the ids out', async () => {
    const objects = await render({ output: 'stdout', omitIds: true, maxSurge: 2 });
    const daemonSet = await cluster.tryCreate(objects.find(({ kind }) => kind === 'DaemonSet'));
    expect(daemonSet.spec.updateStrategy.rollingUpdate).toEqual({ maxSurge: 2, maxUnavailable: 0 });
    expect(variablesOf(sidecarIn(daemonSet.spec.template.spec)).RUNNERTAP_TAKE_OVER).toBe('true');
    expect(JSON.stringify(daemonSet.spec)).not.toContain('runAs');
  });

  test.each([
    [{}, 'Say where logs go'],
    [{ endpoint: 'collector:4318' }, 'endpoint'],
    [{ output: 'stdout', namespace: 'ci' }, 'namespace'],
  ])('refuses the values %j', async (values, words) => {
    await expect(render(values)).rejects.toThrow(new RegExp(`Error:.*${words}`, 's'));
  });
});
