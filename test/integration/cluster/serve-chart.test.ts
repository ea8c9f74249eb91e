import { cpSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { runCli, scratch, until } from '../../support/cli.ts';
import { startCluster } from '../../support/cluster.ts';
import { openHelm, valuesOf } from '../../support/helm.ts';
import { canRunContainers, layOutPod, openFolder } from '../../support/kubelet.ts';
import { layOut } from '../../support/recordings.ts';
import { freePorts } from '../../support/servers.ts';

const CHART = 'sidecar/serve/chart';
const image = 'runnertap-serve:test';
const EVERYTHING = {
  secret: 'tokens',
  retention: ['90d', 'acme/release-*=forever'],
  env: { RUNNERTAP_QUERY_MEMORY: 1_073_741_824 },
  backup: { enabled: true, restore: '2026-03-01T00-00-00.000Z' },
  tlsSecret: 'tls',
  ingress: { enabled: true, host: 'logs.example.com', className: 'nginx', tlsSecret: 'public' },
  import: { repositories: ['acme/*'], secret: 'github', appId: 12_345_678 },
  podMonitor: { enabled: true, labels: { release: 'prometheus' } },
  tolerations: [{ operator: 'Exists' }],
  podLabels: { team: 'ci' },
};

let cluster: Awaited<ReturnType<typeof startCluster>>;
const helms = {} as Record<'helm3' | 'helm4', Awaited<ReturnType<typeof openHelm>>>;
beforeAll(async () => {
  cluster = await startCluster();
  await cluster.addNamespace('logs', { 'pod-security.kubernetes.io/enforce': 'restricted' });
  for (const name of ['helm3', 'helm4'] as const) helms[name] = await openHelm(name, cluster.kubeconfig);
});
afterAll(async () => {
  for (const helm of Object.values(helms)) helm.close();
  await cluster?.stop();
});

const get = (path: string, group = 'api/v1') => cluster.call('GET', `/${group}/namespaces/logs/${path}`);
const install = (release: string, values: object, helm = helms.helm4) =>
  helm.run('upgrade', '--install', release, CHART, '--namespace=logs', ...valuesOf({ image, ...values }));
const variablesOf = ({ spec }) =>
  Object.fromEntries(spec.containers[0].env.map((one) => [one.name, one.value]));

/** A pod of the Deployment, as the API server admits it under the restricted level. */
async function podOf(name: string) {
  const { metadata, spec } = (await get(`deployments/${name}`, 'apis/apps/v1')).spec.template;
  return cluster.tryCreate({
    apiVersion: 'v1',
    kind: 'Pod',
    metadata: { ...metadata, name, namespace: 'logs' },
    spec,
  });
}

test.each(['helm3', 'helm4'] as const)(
  '%s keeps the tokens on an upgrade, and the store on removal',
  async (name) => {
    const helm = helms[name];
    expect(await install(name, {}, helm)).toContain(`http://${name}-runnertap.logs.svc:4318`);
    const { data } = await get(`secrets/${name}-runnertap-tokens`);
    expect(new Set(Object.values(data)).size).toBe(2);
    await install(name, { retention: '1y' }, helm);
    expect((await get(`secrets/${name}-runnertap-tokens`)).data).toEqual(data);
    expect(variablesOf(await podOf(`${name}-runnertap`)).RUNNERTAP_RETENTION).toBe('1y');
    await helm.run('uninstall', name, '--namespace=logs');
    expect(
      (await get(`persistentvolumeclaims/${name}-runnertap-store`)).metadata.deletionTimestamp,
    ).toBeUndefined();
  },
);

test('with every feature on, both pods are restricted, and only serve is behind the Service', async () => {
  await install('runnertap', EVERYTHING);
  const [serve, importer] = [await podOf('runnertap'), await podOf('runnertap-import')];
  expect(variablesOf(serve)).toMatchObject({
    RUNNERTAP_RETENTION: '90d,acme/release-*=forever',
    RUNNERTAP_QUERY_MEMORY: '1073741824',
    RUNNERTAP_RESTORE: '/var/backups/runnertap/2026-03-01T00-00-00.000Z',
  });
  const help = (await runCli(['serve', '--help'])).stdout;
  for (const name of Object.keys(variablesOf(serve)))
    expect(help).toContain(`--${name.replace('RUNNERTAP_', '').toLowerCase().replaceAll('_', '-')} `);
  expect(serve.spec.containers[0].readinessProbe.httpGet).toMatchObject({ path: '/readyz', scheme: 'HTTPS' });
  expect(variablesOf(importer)).toMatchObject({
    RUNNERTAP_GITHUB_APP_ID: '12345678',
    OTEL_EXPORTER_OTLP_ENDPOINT: 'https://runnertap.logs.svc:4318',
  });

  const { selector } = (await get('services/runnertap')).spec;
  expect(serve.metadata.labels).toMatchObject(selector);
  expect(importer.metadata.labels).not.toMatchObject(selector);
  const [rule] = (await get('ingresses/runnertap', 'apis/networking.k8s.io/v1')).spec.rules;
  expect(rule.http.paths[0].backend.service).toEqual({ name: 'runnertap', port: { number: 4318 } });
  const claims = [serve, importer].flatMap(({ spec }) =>
    spec.volumes.flatMap((v) => v.persistentVolumeClaim ?? []),
  );
  expect(claims).toHaveLength(3);
  for (const { claimName } of claims) await get(`persistentvolumeclaims/${claimName}`);
});

test('with ClickHouse there is no volume, and the ids can be left to OpenShift', async () => {
  await install('shared', { clickhouse: { secret: 'clickhouse' }, replicas: 3, omitIds: true });
  const { spec } = await podOf('shared-runnertap');
  expect(spec.volumes.map(({ name }) => name)).toEqual(['tmp']);
  expect(JSON.stringify(spec)).not.toMatch(/runAsUser|runAsGroup|"fsGroup"/);
  await expect(get('persistentvolumeclaims/shared-runnertap-store')).rejects.toThrow('404');
});

test('the PrometheusRule holds the alerts that promtool tests', async () => {
  const text = await helms.helm4.run(
    'template',
    'x',
    CHART,
    ...valuesOf({ image, prometheusRule: { enabled: true } }),
  );
  const rule = parseAllDocuments(text)
    .map((one) => one.toJS())
    .find(({ kind }) => kind === 'PrometheusRule');
  expect(rule.spec).toEqual(parse(readFileSync(`${CHART}/alerts.yaml`, 'utf8')));
});

test.each([
  [{ image: '' }, 'Set image'],
  [{ replicas: 2 }, 'belongs to one process'],
  [{ clickhouse: { url: 'http://me:secret@db:8123' } }, 'url'],
  [{ clickhouse: { url: 'http://db:8123' }, backup: { enabled: true } }, 'for the embedded store'],
  [{ ingress: { enabled: true } }, 'needs ingress.host'],
  [{ import: { repositories: ['acme/*'] } }, 'needs import.secret'],
  [{ retension: ['1d'] }, 'retension'],
])('%j is refused', async (values, message) => {
  const failure = await install('wrong', values).catch(({ stderr }) => ({ stderr }));
  expect(failure).toEqual({ stderr: expect.stringContaining(message) });
});

/** Starts a pod's container from a stand-in for the image, with empty volumes, and `secrets` for its variables. */
function startContainer(pod, secrets: Record<string, string>, program: string, moreArgs: string[] = []) {
  const [container] = pod.spec.containers;
  const entryPoint = JSON.parse(
    /^ENTRYPOINT (.*)/m.exec(readFileSync('sidecar/serve/Dockerfile', 'utf8'))![1]!,
  );
  const volumes = pod.spec.volumes.map(({ name }) => ({ name, emptyDir: {} }));
  const files = {
    '/opt/node/bin/node': process.execPath,
    '/opt/runnertap': program,
    '/opt/node_modules': realpathSync('node_modules'),
    '/dev/urandom': '/dev/urandom',
  };
  return layOutPod({ ...pod, spec: { ...pod.spec, volumes } }, { files }).start({
    ...container,
    command: container.command ?? entryPoint,
    args: [...container.args, ...moreArgs],
    env: container.env.map(({ name, value, valueFrom }) => ({
      name,
      value: value ?? secrets[valueFrom.secretKeyRef.key],
    })),
    securityContext: pod.spec.securityContext,
  });
}

test.runIf(canRunContainers)(
  "the chart's container takes a job, with its own user and a read-only root",
  async () => {
    await install('run', { backup: { enabled: true }, env: { RUNNERTAP_HOST: '127.0.0.1' } });
    const { data } = await get('secrets/run-runnertap-tokens');
    const tokens = Object.fromEntries(
      Object.entries(data).map(([key, value]) => [key, atob(value as string)]),
    );
    const [program, diag, [port]] = [openFolder(), scratch(), await freePorts(1)];
    cpSync('dist', program, { recursive: true });
    cpSync('package.json', join(program, 'package.json'));
    const serve = startContainer(await podOf('run-runnertap'), tokens, program, ['--port', String(port)]);
    const url = `http://127.0.0.1:${port}`;
    await until(() => serve.printed.stdout.includes('Search at'));
    expect((await fetch(`${url}/readyz`)).status).toBe(200);

    layOut('build', diag);
    const env = {
      OTEL_EXPORTER_OTLP_ENDPOINT: url,
      OTEL_EXPORTER_OTLP_HEADERS: `authorization=Bearer%20${tokens['ingest-token']}`,
      RUNNERTAP_TOKEN: tokens['read-token'],
    };
    expect((await runCli(['ship', '--once', '--diag', diag], env)).code).toBe(0);
    expect((await runCli(['search', 'repo:example-org/shop', '--server', url], env)).code).toBe(0);
    expect(await serve.terminate()).toBe(0);
  },
);

test.runIf(canRunContainers)(
  'the importer gets its patterns unexpanded, and the first ingest token',
  async () => {
    await install('fetch', { import: { repositories: ['opt/*', 'acme/shop'], secret: 'github' } });
    const program = openFolder();
    writeFileSync(
      join(program, 'cli.js'),
      'console.log(JSON.stringify([process.argv.slice(2), process.env]))',
    );
    const secrets = { 'ingest-token': 'new,old', token: 'for-github' };
    const { printed } = startContainer(await podOf('fetch-runnertap-import'), secrets, program);
    await until(() => printed.stdout.endsWith('\n'));
    expect(JSON.parse(printed.stdout)).toMatchObject([
      ['import', 'opt/*', 'acme/shop', '--follow', '--state-dir', '/var/lib/runnertap/import'],
      { OTEL_EXPORTER_OTLP_HEADERS: 'authorization=Bearer new', GITHUB_TOKEN: 'for-github' },
    ]);
  },
);
