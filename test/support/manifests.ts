import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { parseAllDocuments, stringify } from 'yaml';

export const FIXTURES = readdirSync('test/fixtures/arc').map((file) => file.replace('.yaml', ''));

export const fixture = (name) => readFileSync(`test/fixtures/arc/${name}.yaml`, 'utf8');

/** Reads YAML as Kubernetes does, in version 1.1. */
export function objectsIn(text) {
  return parseAllDocuments(text, { version: '1.1' })
    .map((document) => {
      if (document.errors.length > 0) throw document.errors[0];
      return document.toJS();
    })
    .filter(Boolean);
}

export const runnerIn = (objects) => objects.find(({ kind }) => kind.includes('Runner'));

export function sidecarIn({ initContainers = [], containers = [], sidecarContainers = [] }) {
  return [...initContainers, ...containers, ...sidecarContainers].find(({ name }) => name === 'runnertap');
}

export const variablesOf = ({ env }) => Object.fromEntries(env.map(({ name, value }) => [name, value]));

export function runInject(input, ...args) {
  return spawnSync(process.execPath, ['dist/cli.js', 'inject', ...args], {
    input,
    encoding: 'utf8',
    env: {},
  });
}

/** The objects that the built command prints. */
export function injected(input, ...args) {
  const { status, stdout, stderr } = runInject(input, ...args);
  if (status !== 0) throw new Error(stderr);
  return objectsIn(stdout);
}

/** A fixture whose pod spec, runner container or whole object has been changed. */
export function changed(name, change) {
  const object = runnerIn(objectsIn(fixture(name)));
  const { spec } = object.spec.template;
  change(
    spec,
    spec.containers?.find((container) => container.name === 'runner'),
    object,
  );
  return stringify(object);
}

/** What the older controller, 0.27.6, makes of a template. Its API has no `restartPolicy` on containers. */
function olderPodSpec({ kind, spec: outer }) {
  const { volumeMounts = [], sidecarContainers = [], image = outer.image, ...rest } = outer.template.spec;
  const { env, resources, imagePullPolicy, ...spec } = structuredClone(rest);
  for (const key of ['repository', 'organization', 'labels']) delete spec[key];
  const containers = spec.containers ?? [];
  if (!containers.some(({ name }) => name === 'runner')) containers.unshift({ name: 'runner' });
  const runner = containers.find(({ name }) => name === 'runner');
  runner.image = image ?? runner.image;
  if (kind === 'RunnerDeployment') {
    if (!runner.env?.length) runner.env = env;
    runner.resources ??= resources;
    runner.imagePullPolicy ??= imagePullPolicy;
  }
  runner.volumeMounts = [{ name: 'runner', mountPath: '/runner' }, ...(runner.volumeMounts ?? [])];
  containers[0].volumeMounts = [...(containers[0].volumeMounts ?? []), ...volumeMounts];
  for (const container of spec.initContainers ?? []) delete container.restartPolicy;
  const volumes = [{ name: 'runner', emptyDir: {} }, ...(spec.volumes ?? [])];
  return { ...spec, containers: [...containers, ...sidecarContainers], volumes };
}

/** The pod that ARC's controllers make of a runner object, less most of what they add for the runner's own use. */
export function podOf(object) {
  const { kind, metadata, spec } = object;
  const olderLabel = { RunnerDeployment: 'runner-deployment-name', RunnerSet: 'runnerset-name' }[kind];
  const { labels, annotations } = spec.template.metadata ?? {};
  return {
    apiVersion: 'v1',
    kind: 'Pod',
    metadata: {
      name: `${metadata.name}-runner-x7k2p`,
      namespace: metadata.namespace,
      labels: { ...labels, [olderLabel ?? 'actions.github.com/scale-set-name']: metadata.name },
      annotations,
    },
    spec: olderLabel ? olderPodSpec(object) : structuredClone(spec.template.spec),
  };
}
