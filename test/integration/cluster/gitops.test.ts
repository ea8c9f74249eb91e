// The ways for clusters without admission policies, with the real kustomize, Helm and Flux's substitution.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { scratch } from '../../support/cli.ts';
import {
  changed,
  fixture,
  FIXTURES,
  injected,
  objectsIn,
  runInject,
  runnerIn,
  sidecarIn,
} from '../../support/manifests.ts';
import { binary } from '../../support/servers.ts';

const ENDPOINT = '--endpoint=http://collector:4318';
const WITH_DOLLARS = [ENDPOINT, '--env=A=${b}$$c$(d)$', '--preview'];

const tools = {};
beforeAll(async () => {
  for (const name of ['kustomize', 'flux-envsubst', 'helm3']) tools[name] = await binary(name);
});

const run = (tool, args, options) =>
  execFileSync(tools[tool], args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 24, ...options });

/** Builds a folder with these files, which may be objects. */
function build(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : stringify(content));
  }
  return objectsIn(run('kustomize', ['build', '--enable-helm', `--helm-command=${tools.helm3}`, folder]));
}

/** A new folder with the component `runnertap` in it. */
function withComponent(input, ...args) {
  const folder = scratch();
  const { status, stderr } = runInject(input, '--kustomize', join(folder, 'runnertap'), ...args);
  expect(status, stderr).toBe(0);
  return folder;
}

const buildOver = (folder, runners) =>
  build(folder, {
    'runners.yaml': runners,
    'kustomization.yaml': { resources: ['runners.yaml'], components: ['runnertap'] },
  });

/** Kustomize sorts objects, and takes out annotations that are null. */
const byName = (objects) =>
  Object.fromEntries(
    objects.map(({ metadata, ...rest }) => [
      `${rest.kind}/${metadata.name}`,
      { ...rest, metadata: { ...metadata, annotations: metadata.annotations ?? undefined } },
    ]),
  );

/** As kustomize-controller does with `postBuild`: each object's YAML, unless it is marked. */
const substituted = (objects) =>
  objects.flatMap((object) =>
    object.metadata.annotations?.['kustomize.toolkit.fluxcd.io/substitute'] === 'disabled'
      ? object
      : objectsIn(run('flux-envsubst', [], { input: stringify(object, { version: '1.1' }) })),
  );

function rulesFlag() {
  const path = join(scratch(), 'rules.yaml');
  writeFileSync(
    path,
    "outputs: { b: { endpoint: '${env:URL}' } }\nroutes: [{ match: 'repo:a/b', to: [b] }]\n",
  );
  return `--config=${path}`;
}

test.each([[WITH_DOLLARS], [['--volume-only']], [[ENDPOINT, '--image=tap:1', '--container=ordinary']]])(
  'Kustomize makes with the component what inject makes, with %j',
  (args) => {
    const bare = changed('runner-set', (spec, _, { metadata }) => {
      delete spec.containers;
      metadata.name = 'runner.set';
    });
    const input = [...FIXTURES.map(fixture), bare].join('---\n');
    expect(byName(buildOver(withComponent(input, ...args), input))).toEqual(byName(injected(input, ...args)));
  },
);

test("the component follows the runner's image, and fails the build rather than replace a new list", () => {
  const folder = withComponent(fixture('plain'), ENDPOINT);
  const newer = changed('plain', (_, runner) => (runner.image = 'runner:newer'));
  expect(sidecarIn(runnerIn(buildOver(folder, newer)).spec.template.spec).image).toBe('runner:newer');
  for (const change of [
    (spec) => (spec.volumes = [{ name: 'cache', emptyDir: {} }]),
    (spec) => spec.containers.unshift({ name: 'cache', image: 'cache:1' }),
  ]) {
    expect(() => buildOver(folder, changed('plain', change))).toThrow('test failed');
  }
});

const yamlAfter = (words) => {
  const page = readFileSync('docs/gitops.md', 'utf8');
  return /```yaml\n(.*?)```/s.exec(page.slice(page.indexOf(words)))[1];
};

test("Argo CD's kustomization in docs/gitops.md renders the chart, and patches it", () => {
  const [kustomization] = objectsIn(yamlAfter('## Argo CD'));
  const [{ name, repo, version, ...chart }] = kustomization.helmCharts;
  expect(repo).toMatch(/^oci:/);
  const objects = build(withComponent(fixture('dind'), ENDPOINT), {
    [`charts/${name}/Chart.yaml`]: { apiVersion: 'v2', name, version },
    [`charts/${name}/values.yaml`]: {},
    [`charts/${name}/templates/all.yaml`]: fixture('dind'),
    'values.yaml': {},
    'kustomization.yaml': { ...kustomization, helmCharts: [{ name, ...chart }] },
  });
  expect(byName(objects)).toEqual(byName(injected(fixture('dind'), ENDPOINT)));
});

test("Flux's HelmRelease in docs/gitops.md gets a post-renderer that makes what inject makes", () => {
  const args = [...WITH_DOLLARS, rulesFlag()];
  const folder = withComponent(fixture('dind'), '--helm-release=linux', ...args);
  const applied = substituted(buildOver(folder, yamlAfter('## Flux')));
  // helm-controller hands a post-renderer's patches to Kustomize.
  const [{ kustomize }] = applied.find(({ kind }) => kind === 'HelmRelease').spec.postRenderers;
  const rendered = build(scratch(), {
    'all.yaml': fixture('dind'),
    'kustomization.yaml': { resources: ['all.yaml'], ...kustomize },
  });
  const configMaps = applied.filter(({ kind }) => kind === 'ConfigMap');
  expect(byName([...configMaps, ...rendered])).toEqual(byName(injected(fixture('dind'), ...args)));
});

test("Flux's substitution changes nothing that inject prints, and does change what is not guarded", () => {
  const args = [...WITH_DOLLARS, rulesFlag()];
  const values = ['sidecar', 'streaming'].map((name) => ({
    metadata: {},
    values: objectsIn(readFileSync(`sidecar/values/${name}.yaml`, 'utf8')),
  }));
  const objects = [
    ...injected(FIXTURES.map(fixture).join('---\n'), ...args),
    ...injected('', '--policy', '--namespace=ci', ...args),
    ...injected('', '--bundle-only'),
    ...values,
  ];
  expect(substituted(objects)).toEqual(objects);
  expect(substituted([{ metadata: { name: 'a${b}$$' } }])).toEqual([{ metadata: { name: 'a$' } }]);
});
