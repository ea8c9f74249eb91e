import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { watchPods } from '../../src/kubernetes/pod-labels.ts';
import { temporaryFolder } from '../kubernetes/kubelet.ts';
import { sidecarIn, variablesOf } from '../kubernetes/manifests.ts';
import { binary } from '../support/servers.ts';
import { addRunner, installAgent, NODE } from './agent.ts';
import { startCluster } from './cluster.ts';

let cluster;
beforeAll(async () => {
  await binary('helm4');
  cluster = await startCluster();
  await cluster.addNamespace('ci');
  await cluster.addNamespace('other');
});
afterAll(() => cluster?.stop());

/** Pod labels as the agent of a release reads them, with its service account's token. */
async function lookUpAs(release, values) {
  const account = temporaryFolder();
  const { pod, env, token } = await installAgent(cluster, release, { output: 'stdout', ...values }, account);
  const variables = { ...variablesOf(sidecarIn(pod.spec)), ...env, K8S_NODE_NAME: NODE };
  const pods = watchPods({ ...variables, K8S_SERVICE_ACCOUNT_DIR: account });
  onTestFinished(() => pods.close());
  return { pods, token };
}

const namesPod = (pods, { diag, attributes }) =>
  vi.waitFor(async () => expect(await pods.attributesOf(diag)).toEqual(attributes), 60_000);

test("with the chart's role it names this node's pods, even after they have gone", async () => {
  const { pods, token } = await lookUpAs('everywhere', {});
  const first = await addRunner(cluster, 'first');
  await namesPod(pods, first);
  await first.remove();
  await namesPod(pods, await addRunner(cluster, 'second', { namespace: 'other' }));
  expect(await pods.attributesOf(first.diag)).toEqual(first.attributes);

  const elsewhere = await addRunner(cluster, 'elsewhere', { nodeName: 'node-2' });
  expect(Object.keys(await pods.attributesOf(elsewhere.diag))).toEqual(['k8s.node.name', 'k8s.pod.uid']);
  for (const path of ['/api/v1/secrets', '/api/v1/nodes', '/api/v1/namespaces/ci/pods/elsewhere/log']) {
    await expect(cluster.call('GET', path, undefined, token)).rejects.toThrow('403');
  }
});

test('with `namespaces` it may list pods there alone', async () => {
  const { pods, token } = await lookUpAs('confined', { namespaces: ['ci'] });
  await namesPod(pods, await addRunner(cluster, 'inside'));
  await expect(cluster.call('GET', '/api/v1/namespaces/other/pods', undefined, token)).rejects.toThrow('403');
});
