// What a real API server answers is in test/integration/cluster. This one answers when it is told to.
import { once } from 'node:events';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { log } from '../../src/common/log.ts';
import { JobLabels } from '../../src/export/records/job-labels.ts';
import { watchPods } from '../../src/kubernetes/pod-labels.ts';
import { defaultRules } from '../../src/rules/rules.ts';
import { makeCertificates } from '../support/certificates.ts';
import { scratch, startShip, until } from '../support/cli.ts';
import { FakeJob } from '../support/fake-runner.js';
import { startReceiver } from '../support/receiver.ts';
import { isLine } from '../support/recordings.ts';

const UID = '0b5c3c0e-7f0a-4c59-9d0b-3a5e1f6d2c11';
const POD = { uid: UID, name: 'runner-1', namespace: 'billing' };
const NAMED = { 'k8s.pod.name': 'runner-1', 'k8s.namespace.name': 'billing' };
const certificates = makeCertificates();

/** `api.answer(path)` gives pods, a status, or a promise of either. */
async function setUp(answer) {
  const api = { answer, requests: 0 };
  const server = createServer(certificates.server.pem, async ({ url }, response) => {
    api.requests++;
    const pods = await api.answer(url);
    if (typeof pods === 'number') response.writeHead(pods).end();
    else response.end(JSON.stringify({ items: pods.map((metadata) => ({ metadata })) }));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  const root = scratch();
  writeFileSync(join(root, 'token'), 'x');
  copyFileSync(certificates.ca.cert, join(root, 'ca.crt'));
  const diag = join(root, UID, 'volumes/runnertap-diag');
  mkdirSync(diag, { recursive: true });
  const env = {
    K8S_NODE_NAME: 'node-1',
    KUBERNETES_SERVICE_HOST: '127.0.0.1',
    KUBERNETES_SERVICE_PORT: String(server.address().port),
    K8S_SERVICE_ACCOUNT_DIR: root,
  };
  return { api, root, diag, env };
}

function watch(env) {
  const pods = watchPods(env, 3000);
  const warnOnce = vi.spyOn(log, 'warnOnce').mockImplementation(() => {});
  onTestFinished(() => {
    pods.close();
    warnOnce.mockRestore();
  });
  return { pods, warnings: () => warnOnce.mock.calls.map(([, message]) => message).join('\n') };
}

test('outside a cluster it gives what the path tells, and names the cause', async () => {
  const { pods, warnings } = watch({ K8S_NODE_NAME: 'node-1' });
  const { fromPath } = pods.lookUp(`/pods/${UID}/volumes/diag`, () => false);
  expect(fromPath).toEqual({ 'k8s.node.name': 'node-1', 'k8s.pod.uid': UID });
  await until(() => warnings().includes('KUBERNETES_SERVICE_HOST is not set'));
  expect(await pods.lookUp('/home/runner/_diag', () => true).fromApi).toEqual({});
});

test('one request serves all who ask, and a namespace that is refused hides no other', async () => {
  const { api, diag, env } = await setUp((path) => (path.includes('/billing/') ? [POD] : 403));
  const { pods } = watch({ ...env, K8S_NAMESPACES: 'billing,other' });
  const answers = await Promise.all(Array.from({ length: 200 }, () => pods.lookUp(diag, () => true).fromApi));
  expect([...new Set(answers)]).toEqual([NAMED]);
  expect(api.requests).toBe(2);
});

test("a running pod outside the chart's namespaces is given up on", async () => {
  const { diag, env } = await setUp(() => []);
  const { pods, warnings } = watch({ ...env, K8S_NAMESPACES: 'other' });
  expect(await pods.lookUp(diag, () => true).fromApi).toEqual({});
  expect(warnings()).toContain('`namespaces`');
});

test('where a rule reads the labels of a pod that went unnamed, its records go nowhere', async () => {
  const { diag, env } = await setUp(() => []);
  const { pods, warnings } = watch(env);
  rmSync(diag, { recursive: true });
  let rules = { ...defaultRules, attributesRead: ['k8s.pod.label.team'] };
  const labels = new JobLabels({ folder: diag, facts: {} }, { resource: {}, pods }, vi.fn(), () => rules);
  await until(() => labels.ready);
  expect(labels.jobRules().apply({})).toEqual({ dropped: 'rule', rule: 'unnamed pod' });
  expect(labels.jobRules().forStep().reads).toBe('every line');
  expect(warnings()).toContain(`pod ${UID} are dropped`);
  rules = defaultRules;
  expect(labels.jobRules().apply({})).toEqual({ to: ['default'] });
});

async function shipJob({ root, diag, env }, rules = '{}') {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  writeFileSync(join(root, 'rules.yaml'), rules);
  const shipper = await startShip(['--diag', diag, '--kubernetes', '--config', join(root, 'rules.yaml')], {
    ...env,
    OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url,
  });
  const job = new FakeJob(diag);
  job.step('Build');
  return { receiver, shipper, job };
}

test('lines do not wait for a slow answer, which labels the later ones', async () => {
  let answer;
  const answered = new Promise((resolve) => (answer = resolve));
  const { receiver, job } = await shipJob(await setUp(() => answered));
  await until(() => receiver.records().length > 0);
  expect(receiver.records()[0].resource).toMatchObject({ 'k8s.pod.uid': UID });
  expect(receiver.records()[0].resource).not.toHaveProperty(['k8s.pod.name']);
  answer([POD]);
  await vi.waitFor(() => {
    job.print('x'.repeat(4096));
    expect(receiver.records().at(-1).resource).toMatchObject(NAMED);
  }, 45_000);
});

test("a job whose route needs its pod's namespace waits out an outage, and reaches its tenant alone", async () => {
  const tenant = await startReceiver();
  onTestFinished(tenant.close);
  const rules = `outputs: { billing: { endpoint: '${tenant.url}' } }
routes: [{ match: 'k8s.namespace.name:billing', to: [billing] }]`;
  const setting = await setUp(() => 503);
  const { receiver, job } = await shipJob(setting, rules);
  await until(() => setting.api.requests > 0);
  job.print('for billing');
  job.finish();
  job.deletePages([job.jobPages[0]]);
  // Six requests take longer than other lines wait.
  await until(() => setting.api.requests > 6);
  setting.api.answer = () => [POD];
  await until(() => tenant.records().some(({ eventName }) => eventName === 'github.job.finished'));
  expect(tenant.records().filter(isLine)).toHaveLength(job.lineCount);
  expect(receiver.records()).toEqual([]);
});
