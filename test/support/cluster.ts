import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { vi } from 'vitest';
import { accepts, binary, freePorts, startServer } from './servers.ts';

const CUSTOM_KINDS = [
  ['actions.github.com', 'v1alpha1', 'AutoscalingRunnerSet'],
  ['actions.summerwind.dev', 'v1alpha1', 'RunnerDeployment'],
  ['actions.summerwind.dev', 'v1alpha1', 'RunnerSet'],
  ['monitoring.coreos.com', 'v1', 'PodMonitor'],
];

const pluralOf = (kind) => `${kind.toLowerCase().replace(/y$/, 'ie').replace(/s$/, 'se')}s`;

export function collectionOf({ apiVersion, kind, metadata }) {
  const namespace = metadata?.namespace ? `/namespaces/${metadata.namespace}` : '';
  return `/${apiVersion === 'v1' ? 'api' : 'apis'}/${apiVersion}${namespace}/${pluralOf(kind)}`;
}

/** A definition that keeps whatever it is given. Pods made from the objects get the real validation. */
function definitionOf([group, version, kind]) {
  const schema = { openAPIV3Schema: { type: 'object', 'x-kubernetes-preserve-unknown-fields': true } };
  return {
    apiVersion: 'apiextensions.k8s.io/v1',
    kind: 'CustomResourceDefinition',
    metadata: { name: `${pluralOf(kind)}.${group}` },
    spec: {
      group,
      scope: 'Namespaced',
      names: { kind, plural: pluralOf(kind) },
      versions: [{ name: version, served: true, storage: true, schema }],
    },
  };
}

function startEtcd(path, folder, clientPort, peerPort) {
  const [client, peer] = [clientPort, peerPort].map((port) => `http://127.0.0.1:${port}`);
  const flags = [
    `--data-dir=${folder}/etcd`,
    `--listen-client-urls=${client}`,
    `--advertise-client-urls=${client}`,
    `--listen-peer-urls=${peer}`,
    `--initial-advertise-peer-urls=${peer}`,
    `--initial-cluster=default=${peer}`,
    '--unsafe-no-fsync',
  ];
  return startServer(path, flags, { ready: () => accepts(clientPort) });
}

/** A real API server over etcd, with RBAC and Pod Security. It has no kubelet, so no pod runs. */
export async function startCluster({ definitions = CUSTOM_KINDS.map(definitionOf) } = {}) {
  const [etcdPath, serverPath] = [await binary('etcd'), await binary('kube-apiserver')];
  const [port, etcdPort, peerPort] = await freePorts(3);
  const folder = mkdtempSync(join(tmpdir(), 'runnertap-cluster-'));
  const adminToken = randomUUID();
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  writeFileSync(`${folder}/accounts.key`, privateKey.export({ type: 'sec1', format: 'pem' }));
  writeFileSync(`${folder}/tokens.csv`, `${adminToken},admin,admin,system:masters\n`);
  const ca = () => readFileSync(`${folder}/apiserver.crt`, 'utf8');

  /** Resolves to the answer, and rejects with the server's message where it refuses. */
  async function call(method, path, body = undefined, token = adminToken) {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const response = await new Promise((resolve, reject) => {
      request({ host: '127.0.0.1', port, path, method, headers, ca: ca() }, resolve)
        .on('error', reject)
        .end(JSON.stringify(body));
    });
    const answer = await text(response);
    if (response.statusCode >= 300) throw new Error(`${response.statusCode} for ${path}: ${answer}`);
    return answer.startsWith('{') ? JSON.parse(answer) : answer;
  }
  const create = (object, query = '') =>
    call('POST', `${collectionOf(object)}?fieldValidation=Strict${query}`, object);

  const etcd = await startEtcd(etcdPath, folder, etcdPort, peerPort);
  const flags = [
    `--etcd-servers=http://127.0.0.1:${etcdPort}`,
    `--secure-port=${port}`,
    '--bind-address=127.0.0.1',
    '--advertise-address=127.0.0.1',
    '--endpoint-reconciler-type=none',
    '--service-cluster-ip-range=10.0.0.0/24',
    '--allow-privileged',
    `--cert-dir=${folder}`,
    `--token-auth-file=${folder}/tokens.csv`,
    '--authorization-mode=RBAC',
    `--service-account-issuer=https://127.0.0.1:${port}`,
    `--service-account-key-file=${folder}/accounts.key`,
    `--service-account-signing-key-file=${folder}/accounts.key`,
    '--disable-admission-plugins=ServiceAccount',
  ];
  const server = await startServer(serverPath, flags, {
    ready: async () => (await call('GET', '/readyz')) === 'ok',
  });
  for (const definition of definitions) {
    const { group, names, versions } = (await create(definition)).spec;
    await vi.waitFor(() => call('GET', `/apis/${group}/${versions[0].name}/${names.plural}`), 60_000);
  }

  const kubeconfig = `${folder}/kubeconfig`;
  const cluster = { server: `https://127.0.0.1:${port}`, 'certificate-authority': `${folder}/apiserver.crt` };
  const access = {
    clusters: [{ name: 'test', cluster }],
    users: [{ name: 'admin', user: { token: adminToken } }],
    contexts: [{ name: 'test', context: { cluster: 'test', user: 'admin' } }],
    'current-context': 'test',
  };
  writeFileSync(kubeconfig, JSON.stringify(access), { mode: 0o600 });

  return {
    port,
    ca,
    kubeconfig,
    call,
    create,
    /** Validation and admission, with nothing stored. */
    tryCreate: (object) => create(object, '&dryRun=All'),
    addNamespace: (name, labels = {}) =>
      create({ apiVersion: 'v1', kind: 'Namespace', metadata: { name, labels } }),
    async stop() {
      await server.stop();
      await etcd.stop();
      rmSync(folder, { recursive: true });
    },
  };
}
