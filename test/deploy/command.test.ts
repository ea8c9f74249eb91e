import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { VERSION } from '../../src/common/version.ts';
import { scratch } from '../support/cli.ts';
import {
  fixture,
  injected,
  objectsIn,
  runInject,
  runnerIn,
  sidecarIn,
  variablesOf,
} from '../support/manifests.ts';

const ENDPOINT = ['--endpoint', 'http://collector:4318'];
const PLAIN = fixture('plain');
const WITH_IMAGE = ['--image', 'registry.example.com/runnertap:1'];

const specOf = (...args) => runnerIn(injected(PLAIN, ...args)).spec.template.spec;
const readYaml = (path) => objectsIn(readFileSync(path, 'utf8'))[0];

test("the real program fits kubectl's annotation and Helm's release record", () => {
  const { stdout } = runInject(PLAIN, ...ENDPOINT);
  const sizes = objectsIn(stdout).map((object) => JSON.stringify(object).length);
  expect(Math.max(...sizes)).toBeLessThan(256 * 1024);
  // Helm gzips a release and stores it as base64. A quarter of the MiB is left for ARC's chart.
  expect(gzipSync(stdout).toString('base64').length).toBeLessThan(768 * 1024);
});

test('flags become the variables of ship', () => {
  const sidecar = sidecarIn(
    specOf(
      ...['--endpoint', 'https://logs.example.com/otlp/v1/logs', '--traces', '--diagnostics', ...WITH_IMAGE],
      '--preview',
      ...['--metrics-port', '9464', '--spool-limit', '1GiB', '--env', 'RUNNERTAP_GRACE=5s'],
      ...['--env', 'OTEL_RESOURCE_ATTRIBUTES=team=$(ops),tier=1'],
    ),
  );
  expect(variablesOf(sidecar)).toMatchObject({
    OTEL_EXPORTER_OTLP_LOGS_ENDPOINT: 'https://logs.example.com/otlp/v1/logs',
    OTEL_RESOURCE_ATTRIBUTES: expect.stringMatching(/^k8s\.pod\.name=.*,team=\$\(DOLLAR\)\(ops\),tier=1$/),
    RUNNERTAP_PREVIEW: 'true',
    RUNNERTAP_TRACES: 'true',
    RUNNERTAP_DIAGNOSTICS: 'true',
    RUNNERTAP_LISTEN: ':9464',
    RUNNERTAP_SPOOL_LIMIT: '1024MiB',
    RUNNERTAP_GRACE: '5s',
  });
  expect(sidecar.ports).toMatchObject([{ name: 'runnertap', containerPort: 9464 }]);
});

test('manifests that PowerShell piped or an editor saved read as clean ones do', () => {
  const windows = `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`;
  const { stdout } = runInject(PLAIN, '--volume-only');
  expect(stdout).toContain('runnertap-diag');
  expect(runInject(windows, '--volume-only').stdout).toBe(stdout);
  expect(runInject(Buffer.from(windows, 'utf16le'), '--volume-only').stdout).toBe(stdout);
});

test.each([
  [[], 'Say where logs go'],
  [['--endpoint', 'collector:4318'], 'not a URL'],
  [['--endpoint', 'https://me:hunter2@logs.example.com'], 'holds a credential'],
  [[...ENDPOINT, '--secret', 'My_Key'], "A Secret's name"],
  [[...ENDPOINT, '--env', 'hunter 2=hunter2'], 'NAME=VALUE'],
  [[...ENDPOINT, '--env', 'RUNNERTAP_SPOOL_LIMIT=9GiB'], 'See --spool-limit'],
  [[...ENDPOINT, '--metrics-port', '80'], 'not root'],
  [[...ENDPOINT, '--image', 'https://example.com/tap'], '--image is'],
  [[...ENDPOINT, '--runner-dir', 'runner'], 'full path'],
  [[...ENDPOINT, '--config', 'missing.yaml'], 'does not exist'],
  [[...ENDPOINT, '--volume-only'], '--endpoint would do nothing'],
  [[...ENDPOINT, '--policy'], "needs the runners' namespace"],
  [[...ENDPOINT, '--policy', '--namespace', 'ARC'], "A namespace's name"],
  [[...ENDPOINT, '--namespace', 'ci'], 'Manifests name their own'],
  [[...ENDPOINT, '--policy', '--kustomize', 'out'], 'Choose one'],
  [[...ENDPOINT, '--helm-release', 'linux'], 'needs --kustomize'],
])('%j is refused, and nothing is printed', (args, words) => {
  const { status, stdout, stderr } = runInject(PLAIN, ...args);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining(words)]);
  expect(stderr).not.toContain('hunter2');
});

test('rules are checked, as far as that can be done without the Secret', () => {
  const path = join(scratch(), 'rules.yaml');
  const withRules = (text) => {
    writeFileSync(path, text);
    return runInject(PLAIN, ...ENDPOINT, ...WITH_IMAGE, '--config', path);
  };
  expect(withRules('dorp: []')).toMatchObject({ status: 2, stderr: expect.stringContaining('drop') });
  const routed = "outputs: { b: { endpoint: '${env:URL}' } }\nroutes: [{ match: 'repo:a/b', to: [b] }]\n";
  expect(withRules(routed)).toMatchObject({ status: 0, stderr: '' });
  expect(withRules(`${routed}dorp: []`)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('drop'),
  });
});

test("--kustomize leaves someone else's kustomization alone, and refuses what has been injected", () => {
  const folder = scratch();
  const write = (input) => runInject(input, '--volume-only', '--kustomize', folder);
  expect([write(PLAIN).status, write(PLAIN).status]).toEqual([0, 0]);
  expect(write(runInject(PLAIN, '--volume-only').stdout).stderr).toContain('through inject already');
  writeFileSync(join(folder, 'kustomization.yaml'), 'resources: []\n');
  expect(write(PLAIN).stderr).toContain('a folder of its own');
  expect(readFileSync(join(folder, 'kustomization.yaml'), 'utf8')).toBe('resources: []\n');
});

test('empty and endless input are refused', () => {
  expect(runInject('\n', ...ENDPOINT).stderr).toContain('The input is empty');
  expect(runInject('#'.repeat(17 * 2 ** 20), ...ENDPOINT).stderr).toContain('larger than 16 MiB');
});

test.each([
  ['sidecar', ENDPOINT],
  ['streaming', ['--output', 'stdout', '--env', 'RUNNERTAP_LOG_FORMAT=json']],
  ['node-agent', ['--volume-only']],
])('values/%s.yaml holds what inject adds', (name, args) => {
  const asShared = JSON.stringify(specOf(...args)).replace(/plain-runnertap-\w+/g, 'runnertap-bundle');
  const { containers, initContainers, volumes } = JSON.parse(
    asShared.replaceAll('images.example.com/runner:2.336.0', 'ghcr.io/actions/actions-runner:latest'),
  );
  expect(readYaml(`sidecar/values/${name}.yaml`).template.spec).toEqual({
    containers,
    initContainers,
    volumes,
  });
});

test('--bundle-only prints the ConfigMaps that the values files name', () => {
  const { volumes } = readYaml('sidecar/values/sidecar.yaml').template.spec;
  expect(injected('', '--bundle-only').map(({ metadata }) => metadata.name)).toEqual(
    volumes.at(-1).projected.sources.map(({ configMap }) => configMap.name),
  );
});

test("the chart and the plugin have the program's version", () => {
  expect(readYaml('sidecar/chart/Chart.yaml')).toMatchObject({ version: VERSION, appVersion: VERSION });
  expect(readYaml('sidecar/helm-plugin/plugin.yaml').version).toBe(VERSION);
});
