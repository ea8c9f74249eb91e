import { mkdirSync, readdirSync, readlinkSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { watchPods } from '../../../src/kubernetes/pod-labels.ts';
import { canRunContainers, layOutPod, openFolder } from '../../support/kubelet.ts';
import { injected, sidecarIn, variablesOf } from '../../support/manifests.ts';
import { until } from '../../support/cli.ts';
import { startReceiver } from '../../support/receiver.ts';
import { distinct, expectedLines, linesIn, play } from '../../support/recordings.ts';
import { binary, freePorts } from '../../support/servers.ts';
import { addRunner, installAgent, NODE } from '../../support/node-agent.ts';
import { startCluster } from '../../support/cluster.ts';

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
  const account = openFolder();
  const { pod, env, token } = await installAgent(cluster, release, { output: 'stdout', ...values }, account);
  const variables = { ...variablesOf(sidecarIn(pod.spec)), ...env, K8S_NODE_NAME: NODE };
  const pods = watchPods({ ...variables, K8S_SERVICE_ACCOUNT_DIR: account }, 3000);
  onTestFinished(() => pods.close());
  return { pods, token };
}

async function namesPod(pods, { diag, attributes }) {
  const { fromPath, fromApi } = pods.lookUp(diag, () => true);
  expect({ ...fromPath, ...(await fromApi) }).toEqual(attributes);
}

test("with the chart's role it names this node's pods, even after they have gone", async () => {
  const { pods, token } = await lookUpAs('everywhere', {});
  const first = await addRunner(cluster, 'first');
  await namesPod(pods, first);
  await first.remove();
  await namesPod(pods, await addRunner(cluster, 'second', { namespace: 'other' }));
  await namesPod(pods, first);

  const elsewhere = await addRunner(cluster, 'elsewhere', { nodeName: 'node-2' });
  expect(await pods.lookUp(elsewhere.diag, () => true).fromApi).toBeUndefined();
  for (const path of ['/api/v1/secrets', '/api/v1/nodes', '/api/v1/namespaces/ci/pods/elsewhere/log']) {
    await expect(cluster.call('GET', path, undefined, token)).rejects.toThrow('403');
  }
});

test('with `namespaces` it may list pods there alone', async () => {
  const { pods, token } = await lookUpAs('confined', { namespaces: ['ci'] });
  await namesPod(pods, await addRunner(cluster, 'inside'));
  await expect(cluster.call('GET', '/api/v1/namespaces/other/pods', undefined, token)).rejects.toThrow('403');
});

function openFilesOf(pid) {
  return readdirSync(`/proc/${pid}/fd`).flatMap((descriptor) => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${descriptor}`);
    } catch {
      return [];
    }
  });
}

test.runIf(canRunContainers)(
  "the chart's own containers ship the jobs of pods that come and go",
  async () => {
    let isUp = true;
    const receiver = await startReceiver({ decide: () => (isUp ? 'accept' : 503) });
    onTestFinished(receiver.close);
    const [port] = await freePorts(1);
    const values = {
      endpoint: receiver.url,
      namespaces: ['ci'],
      rules: { attributes: { 'k8s.cluster.name': 'test' } },
      env: { RUNNERTAP_LISTEN: `127.0.0.1:${port}`, RUNNERTAP_GRACE: '2s' },
    };
    const [account, node] = [openFolder(), openFolder()];
    const { pod, objects, env } = await installAgent(cluster, 'agent', values, account);
    mkdirSync(`${node}/var/lib/kubelet/pods`, { recursive: true, mode: 0o750 });
    const metric = async (name) => {
      const text = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
      return Number(new RegExp(`^runnertap_${name} (\\d+)`, 'm').exec(text)?.[1]);
    };
    const waitForFolders = (count) =>
      vi.waitFor(async () => expect(await metric('folders')).toBe(count), 60_000);

    async function startAgent() {
      const files = {
        '/opt/node/bin/node': process.execPath,
        '/var/run/secrets/kubernetes.io/serviceaccount': account,
      };
      const { start } = layOutPod(pod, {
        objects: [...objects, ...injected('', '--bundle-only')],
        files,
        env,
        node,
      });
      expect(await start(pod.spec.initContainers[0]).exitCode).toBe(0);
      const agent = start(sidecarIn(pod.spec));
      await waitForFolders(0);
      return agent;
    }

    /** The pods start together, run a job each, and are removed the moment that it ends. */
    async function runJobs(...names) {
      const runners = await Promise.all(names.map((name) => addRunner(cluster, name)));
      for (const { diag } of runners) mkdirSync(join(node, diag), { recursive: true, mode: 0o750 });
      await waitForFolders(names.length);
      const run = async ({ diag, folder, remove }, index) => {
        await play(names[index], join(node, diag), { speed: 2 });
        rmSync(join(node, folder), { recursive: true });
        await remove();
      };
      await Promise.all(runners.map(run));
      await waitForFolders(0);
      return runners;
    }

    async function expectJobOf({ attributes }) {
      const name = attributes['k8s.pod.name'];
      const records = () =>
        distinct(receiver.records()).filter(({ resource }) => resource['k8s.pod.name'] === name);
      await until(() => records().some(({ eventName }) => eventName === 'github.job.finished'));
      await vi.waitFor(() => expect(linesIn(records())).toEqual(expectedLines(name)), 60_000);
      expect(records()[0].resource).toMatchObject({ ...attributes, 'k8s.cluster.name': 'test' });
    }

    const agent = await startAgent();
    for (const runner of await runJobs('build', 'short-steps')) await expectJobOf(runner);
    expect(receiver.records()).toHaveLength(distinct(receiver.records()).length);
    expect(openFilesOf(agent.shipperPid()).filter((path) => path.includes('runner-pods'))).toEqual([]);

    // A pod ends during an outage, and then the agent's own pod is replaced.
    isUp = false;
    const [late] = await runJobs('steps');
    expect(await agent.terminate()).toBe(0);
    isUp = true;
    await startAgent();
    await expectJobOf(late);
  },
);
