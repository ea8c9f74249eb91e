import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { log } from '../../src/common/log.ts';
import { watchPods } from '../../src/kubernetes/pod-labels.ts';
import { scratch } from '../support/cli.ts';

// What a real API server answers is in test/integration/cluster.

const UID = '0b5c3c0e-7f0a-4c59-9d0b-3a5e1f6d2c11';
const DIAG = `/var/lib/kubelet/pods/${UID}/volumes/kubernetes.io~empty-dir/runnertap-diag`;

function watch(env) {
  const pods = watchPods({ K8S_NODE_NAME: 'node-1', ...env });
  const warnOnce = vi.spyOn(log, 'warnOnce').mockImplementation(() => {});
  onTestFinished(() => {
    pods.close();
    warnOnce.mockRestore();
  });
  return { pods, warnings: () => [...new Set(warnOnce.mock.calls.map(([, message]) => message))] };
}

test('outside a cluster it gives what the path tells, and names the cause', async () => {
  const { pods, warnings } = watch({});
  expect(await pods.attributesOf(DIAG)).toEqual({ 'k8s.node.name': 'node-1', 'k8s.pod.uid': UID });
  expect(warnings()).toEqual([expect.stringContaining('KUBERNETES_SERVICE_HOST is not set')]);
});

test("a folder that is no pod's gets only the node", async () => {
  expect(await watch({}).pods.attributesOf('/home/runner/_diag')).toEqual({ 'k8s.node.name': 'node-1' });
});

test('a server that never answers gets one request, however many ask, and holds nobody up', async () => {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket.resume())).listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const account = scratch();
  for (const name of ['token', 'ca.crt']) writeFileSync(join(account, name), 'x');
  const { pods } = watch({
    KUBERNETES_SERVICE_HOST: '127.0.0.1',
    KUBERNETES_SERVICE_PORT: String(server.address().port),
    K8S_SERVICE_ACCOUNT_DIR: account,
  });

  const answers = await Promise.all(Array.from({ length: 200 }, () => pods.attributesOf(DIAG)));
  expect(new Set(answers.map((attributes) => attributes['k8s.pod.uid']))).toEqual(new Set([UID]));
  expect(sockets).toHaveLength(1);
  pods.close();
  await vi.waitFor(() => expect(sockets[0].destroyed).toBe(true), 10_000);
});
