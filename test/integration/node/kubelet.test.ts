// What only a kubelet shows. These judge counts, and never times.
import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Player } from '../../../src/demo/recording.ts';
import { scratch } from '../../support/cli.ts';
import {
  eventually,
  PATIENCE_MS,
  RECEIVER,
  RUNNER_IMAGE,
  SERVE_IMAGE,
  startGuest,
} from '../../support/guest/guest.ts';
import { addNamespace, GRACE_SECONDS, startRunner } from '../../support/guest/runners.ts';
import { CHART, openHelm, valuesOf } from '../../support/helm.ts';
import { InProcessShipper } from '../../support/in-process.ts';
import { injected, objectsIn } from '../../support/manifests.ts';
import { distinct, isLine, linesIn, expectedLines, recording } from '../../support/recordings.ts';

const SLOW = { timeout: 2 * PATIENCE_MS };
const GRACE = `${GRACE_SECONDS - 5}s`;
const SIDECAR = [`--endpoint=${RECEIVER}`, `--env=RUNNERTAP_GRACE=${GRACE}`];

let guest, helm;
beforeAll(async () => {
  helm = await openHelm('helm4', '');
  guest = await startGuest();
  await addNamespace(guest, 'ci');
});
afterAll(async () => {
  await guest?.close();
  helm?.close();
});

async function applyAll(objects) {
  // The emulated API server can time out while it compiles a policy.
  for (const object of objects) await eventually(() => guest.apply(object));
}

const render = async (release, chart, namespace, values) =>
  objectsIn(await helm.run('template', release, chart, `--namespace=${namespace}`, ...valuesOf(values)));

const run = (name, steps, options = {}) =>
  startRunner(guest, { name, namespace: 'ci', steps: steps.split(' '), args: SIDECAR, ...options });

/** Makes each start of Node in the sidecar wait at a gate. */
const heldAt = (gate) => [
  ...SIDECAR,
  `--env=NODE_OPTIONS=--import="data:text/javascript,await new Promise((go) => ` +
    `process.getBuiltinModule('http').get('${RECEIVER}/gate/${gate}', { agent: false }, (answer) => go(answer.resume())))"`,
];

// A recording's lines hold times, which move with the moment at which it is played.
const timeless = (lines) => lines.map((line) => line.replace(/\d{4}-\d\d-\d\d[T ][\d:]{8}/g, '')).sort();

// The emulator can outlast a request's time-out, and the request then comes again with the same uids.
const linesOf = (pod) => timeless(linesIn(distinct(pod.records())));

async function expectWholeJob(pod) {
  expect(await pod.endOf('runnertap')).toMatchObject({ exitCode: 0 });
  expect(linesOf(pod)).toEqual(timeless(expectedLines('steps')));
  expect(distinct(pod.eventsOf('github.job.finished'))).toHaveLength(1);
}

describe('the sidecar', SLOW, () => {
  test.concurrent(
    'ships a job that began before it, from a pod that is deleted as its runner exits',
    async () => {
      const pod = await run('early', 'play:steps:upload gate:early-upload play:steps:end tell:early-exit', {
        args: heldAt('early-sidecar'),
      });
      await guest.reaches('early-upload');
      await guest.open('early-sidecar');
      await pod.isShipping();
      await guest.open('early-upload');
      await guest.reaches('early-exit');
      await pod.remove();
      await expectWholeJob(pod);
      expect(pod.records()[0].resource).toMatchObject({ 'k8s.pod.name': 'early', 'k8s.node.name': 'node-1' });
    },
  );

  test.concurrent(
    'tells of a job that was over, and its pod deleted, before the shipper had started',
    async () => {
      const pod = await run('over', 'play:steps:end', { args: heldAt('over-sidecar') });
      await pod.endOf('runner');
      await pod.remove();
      await guest.open('over-sidecar');
      expect(await pod.endOf('runnertap')).toMatchObject({ exitCode: 0 });
      expect(distinct(pod.eventsOf('github.job.finished'))).toHaveLength(1);
      expect(linesOf(pod)).toEqual([]);
    },
  );

  test.concurrent(
    'as an ordinary container, which is signalled with the runner, follows the job to its end',
    async () => {
      const pod = await run('ordinary', 'play:steps:half sigterm gate:ordinary-end play:steps:end', {
        fixture: 'runner-set',
        args: [...SIDECAR, '--runner-dir=/runner'],
        change(_, runner, { spec }) {
          spec.image = RUNNER_IMAGE;
          runner.env = [{ name: 'RUNNER_HOME', value: '/runner' }];
        },
      });
      await pod.isShipping();
      await pod.remove();
      await guest.reaches('ordinary-end');
      await guest.open('ordinary-end');
      await expectWholeJob(pod);
    },
  );

  test.concurrent('outlives a runner that is killed for memory, and reports its job as dead', async () => {
    const pod = await run('killed', 'play:all-killed-verbose:end gate:killed-eat eat', {
      change: (_, runner) => (runner.resources = { limits: { memory: '200Mi' } }),
    });
    await pod.isShipping();
    await guest.open('killed-eat');
    expect(await pod.endOf('runner')).toMatchObject({ exitCode: 137 });
    await pod.remove();
    expect(await pod.endOf('runnertap')).toMatchObject({ exitCode: 0 });
    expect(linesOf(pod)).toEqual(expect.arrayContaining(timeless(expectedLines('all-killed-verbose'))));
    expect(distinct(pod.eventsOf('github.job.finished'))).toMatchObject([
      { attributes: { 'cicd.pipeline.task.run.result': 'error' } },
    ]);
  });

  test('from the policy ships all of a job whose pod is deleted half-way', async () => {
    await addNamespace(guest, 'by-policy');
    // The guest's Kubernetes is 1.34, which has the same policy as a beta.
    const objects = injected('', '--policy', '--namespace=by-policy', ...SIDECAR);
    await applyAll(
      objects.map((each) => ({ ...each, apiVersion: each.apiVersion.replace('/v1', '/v1beta1') })),
    );
    await eventually(async () => {
      const metadata = { name: 'probe', labels: { 'actions-ephemeral-runner': 'True' } };
      const probe = { metadata, spec: { containers: [{ name: 'runner', image: 'runner' }] } };
      const { spec } = await guest.call('POST', '/api/v1/namespaces/by-policy/pods?dryRun=All', probe);
      expect(spec.initContainers).toHaveLength(1);
    });
    const pod = await run('deleted', 'play:steps:half sigterm play:steps:end', {
      namespace: 'by-policy',
      args: undefined,
    });
    await pod.isShipping();
    await pod.remove();
    await expectWholeJob(pod);
  });

  // An eviction leaves the sidecar two seconds, in which the emulator may not get through the rest of the job.
  test('has shipped what was written before its pod is evicted for its storage', async () => {
    const pod = await run(
      'evicted',
      'play:steps:half gate:evicted-fill fill:/work/large sigterm play:steps:end',
      {
        change(spec, runner) {
          runner.volumeMounts = [{ name: 'work', mountPath: '/work' }];
          spec.volumes = [{ name: 'work', emptyDir: { sizeLimit: '1Mi' } }];
        },
      },
    );
    await pod.isShipping();
    await guest.open('evicted-fill');
    await eventually(async () => expect(await pod.status()).toMatchObject({ reason: 'Evicted' }));
    await pod.endOf('runnertap');
    const [diag, { operations }] = [scratch(), recording('steps')];
    const player = new Player(diag);
    for (const operation of operations.slice(0, operations.length >> 1)) player.apply(operation);
    const written = timeless(linesIn(new InProcessShipper(diag).look()));
    expect(written.length).toBeGreaterThan(50);
    expect(linesOf(pod)).toEqual(expect.arrayContaining(written));
    expect(timeless(expectedLines('steps'))).toEqual(expect.arrayContaining(linesOf(pod)));
  });
});

test('the node agent is upgraded while jobs end, and ships each line once', SLOW, async () => {
  await addNamespace(guest, 'agent');
  await addNamespace(guest, 'by-agent');
  await applyAll(injected('', '--bundle-only', '--namespace=agent'));
  async function rollOut(version) {
    const values = {
      endpoint: RECEIVER,
      namespaces: ['by-agent'],
      rules: { attributes: { 'agent.version': '${env:VERSION}' } },
      env: { VERSION: version },
    };
    const objects = await render('runnertap', CHART, 'agent', values);
    // The emulator can take longer to start Node than the liveness probe waits.
    const daemonSet = objects.find(({ kind }) => kind === 'DaemonSet');
    delete daemonSet.spec.template.spec.containers[0].livenessProbe;
    await applyAll(objects);
    await eventually(async () => {
      const items = await guest.podsIn('agent');
      expect(items).toMatchObject([{ status: { containerStatuses: [{ ready: true }] } }]);
      expect(items[0].spec.containers[0].env).toContainEqual({ name: 'VERSION', value: version });
    });
  }

  await rollOut('old');
  const pod = await run('busy', 'jobs:busy', { namespace: 'by-agent', args: ['--volume-only'] });
  await pod.isShipping();
  await rollOut('new');
  await eventually(() => expect(pod.records().at(-1).resource['agent.version']).toBe('new'));
  await guest.open('busy');
  const [jobs, lines] = (await guest.reaches('busy-ran')).match(/\d+/g).map(Number);
  await pod.remove();
  await eventually(() => expect(pod.eventsOf('github.job.finished').length).toBeGreaterThanOrEqual(jobs));
  expect(pod.records().filter(isLine)).toHaveLength(lines);
  expect(distinct(pod.records())).toHaveLength(pod.records().length);
  expect(pod.records().at(-1).resource).toMatchObject({
    'k8s.pod.name': 'busy',
    'k8s.namespace.name': 'by-agent',
  });
});

test(
  "serve's chart takes the sidecar's lines, and has them still when its pod is replaced",
  SLOW,
  async () => {
    await addNamespace(guest, 'logs', { 'pod-security.kubernetes.io/enforce': 'restricted' });
    await guest.shell('mkdir -p /srv/logs');
    const anyNode = {
      nodeSelectorTerms: [{ matchExpressions: [{ key: 'kubernetes.io/os', operator: 'Exists' }] }],
    };
    const volume = {
      capacity: { storage: '20Gi' },
      accessModes: ['ReadWriteOnce'],
      local: { path: '/srv/logs' },
      nodeAffinity: { required: anyNode },
    };
    const secret = (namespace, name, stringData) => ({
      apiVersion: 'v1',
      kind: 'Secret',
      metadata: { namespace, name },
      stringData,
    });
    const [ingestToken, readToken] = [randomUUID(), randomUUID()];
    await applyAll([
      { apiVersion: 'v1', kind: 'PersistentVolume', metadata: { name: 'logs' }, spec: volume },
      secret('logs', 'tokens', { 'ingest-token': ingestToken, 'read-token': readToken }),
      secret('ci', 'for-serve', { OTEL_EXPORTER_OTLP_HEADERS: `authorization=Bearer%20${ingestToken}` }),
      ...(await render('runnertap', 'sidecar/serve/chart', 'logs', { image: SERVE_IMAGE, secret: 'tokens' })),
    ]);

    // The guest has no kube-proxy, so the pod is reached by its own address.
    const readyPod = (other = undefined) =>
      eventually(async () => {
        const items = await guest.podsIn('logs');
        const pod = items.find(({ metadata }) => metadata.uid !== other?.metadata.uid);
        expect(pod.status.containerStatuses).toMatchObject([{ ready: true }]);
        return { ...pod, apiVersion: 'v1', kind: 'Pod', url: `http://${pod.status.podIP}:4318` };
      });
    const first = await readyPod();
    const pod = await run('to-serve', 'play:steps:half gate:to-serve-end play:steps:end', {
      args: [
        ...SIDECAR,
        `--endpoint=${first.url}`,
        '--secret=for-serve',
        '--env=OTEL_EXPORTER_OTLP_TIMEOUT=120000',
      ],
    });
    async function storedLines({ url }) {
      const { body } = await guest.get(`${url}/api/v1/search?q=&limit=1000`, {
        authorization: `Bearer ${readToken}`,
      });
      return timeless(JSON.parse(body).records.flatMap((record) => record.body.split('\n')));
    }
    await eventually(async () => expect(await storedLines(first)).not.toHaveLength(0));
    await guest.open('to-serve-end');
    expect(await pod.endOf('runnertap')).toMatchObject({ exitCode: 0 });
    await guest.remove(first);
    const second = await readyPod(first);
    const lines = timeless(expectedLines('steps'));
    // The rest are the job's events.
    await eventually(async () =>
      expect((await storedLines(second)).filter((body) => lines.includes(body))).toEqual(lines),
    );
  },
);
