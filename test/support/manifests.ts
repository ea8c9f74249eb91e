import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { parseAllDocuments } from 'yaml';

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

/** The pod that ARC's controllers make of a runner object, less what they add for the runner's own use. */
export function podOf({ kind, metadata, spec }) {
  const { volumeMounts, sidecarContainers = [], image = spec.image, ...rest } = spec.template.spec;
  for (const key of ['repository', 'organization', 'labels']) delete rest[key];
  const own = rest.containers ?? [{ name: 'runner', volumeMounts }];
  const containers = [...own.map((container) => ({ image, ...container })), ...sidecarContainers];
  const label = { RunnerDeployment: 'runner-deployment-name', RunnerSet: 'runnerset-name' }[kind];
  return {
    apiVersion: 'v1',
    kind: 'Pod',
    metadata: {
      name: `${metadata.name}-runner-x7k2p`,
      namespace: metadata.namespace,
      labels: { [label ?? 'actions.github.com/scale-set-name']: metadata.name },
    },
    spec: { ...rest, containers },
  };
}
