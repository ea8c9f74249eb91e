import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixture, injected, objectsIn, podOf, runnerIn } from './manifests.ts';
import { CHART, openHelm, valuesOf } from './helm.ts';

export const NODE = 'node-1';

/** Installs the chart, and returns its objects with what the kubelet would give the agent's pod. */
export async function installAgent(cluster, release, values, credentialsDir) {
  const helm = await openHelm('helm4', cluster.kubeconfig);
  await helm.run('install', release, CHART, '--namespace=default', ...valuesOf(values));
  const objects = objectsIn(await helm.run('get', 'manifest', release, '--namespace=default'));
  helm.close();
  const { metadata, spec } = objects.find(({ kind }) => kind === 'DaemonSet').spec.template;
  const account = `/api/v1/namespaces/default/serviceaccounts/${spec.serviceAccountName}`;
  const { token } = (await cluster.call('POST', `${account}/token`, { spec: {} })).status;
  writeFileSync(join(credentialsDir, 'token'), token);
  writeFileSync(join(credentialsDir, 'ca.crt'), cluster.ca());
  const env = { KUBERNETES_SERVICE_HOST: '127.0.0.1', KUBERNETES_SERVICE_PORT: String(cluster.port) };
  return { objects, token, env, pod: { metadata, spec: { ...spec, nodeName: NODE } } };
}

/** Creates a runner's pod on a node. `diag` is where the kubelet would put its volume. */
export async function addRunner(cluster, name, { namespace = 'ci', nodeName = NODE } = {}) {
  const pod = podOf(runnerIn(injected(fixture('plain'), '--volume-only')));
  const { metadata } = await cluster.create({
    ...pod,
    metadata: { ...pod.metadata, name, namespace },
    spec: { ...pod.spec, nodeName },
  });
  const folder = `/var/lib/kubelet/pods/${metadata.uid}`;
  return {
    folder,
    diag: `${folder}/volumes/kubernetes.io~empty-dir/${pod.spec.volumes[0].name}`,
    attributes: {
      'k8s.node.name': NODE,
      'k8s.pod.uid': metadata.uid,
      'k8s.pod.name': name,
      'k8s.namespace.name': namespace,
      'k8s.pod.label.actions.github.com/scale-set-name': 'plain',
    },
    remove: () => cluster.call('DELETE', `/api/v1/namespaces/${namespace}/pods/${name}?gracePeriodSeconds=0`),
  };
}
