import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, UsageError } from '../../common/errors.ts';
import { causeOf, readTextFile } from '../../common/files.ts';
import { log } from '../../common/log.ts';
import { decodeText } from '../../common/text.ts';
import { MIB } from '../../common/units.ts';
import { type Program, sharedConfigMaps } from '../../deploy/config-maps.ts';
import { inject } from '../../deploy/inject.ts';
import { COMPONENT_FILE, COMPONENT_HEADER, kustomizeComponent } from '../../deploy/kustomize.ts';
import { joinManifests, toYaml } from '../../deploy/manifests.ts';
import { policyObjects } from '../../deploy/policy/policy.ts';
import { readNamespace, readReleaseName, readRunnerDir } from '../../deploy/settings.ts';
import { defineCommand, type Flags, type Values } from '../command.ts';
import { checkRules, refuseSidecarFlags, SIDECAR_FLAGS, sidecarSettings } from './inject-flags.ts';

const MAX_INPUT_BYTES = 16 * MIB;

const FLAGS = {
  ...SIDECAR_FLAGS,
  preview: { help: "Turn on the runner's verbose trace, and send a quiet step's newest lines from it." },
  'runner-dir': {
    value: 'DIR',
    help: "The runner's folder in its image, where the manifest does not show it.",
  },
  'volume-only': { help: 'Add no sidecar, only the volume that the node agent reads.' },
  policy: { help: 'Read nothing, and print an admission policy that patches new pods (Kubernetes 1.36).' },
  'bundle-only': {
    help: "Read nothing, and print the ConfigMaps for the values files and the agent's chart.",
  },
  namespace: { value: 'NAME', repeat: true, help: 'For --policy and --bundle-only. May be repeated.' },
  kustomize: { value: 'DIR', help: 'Print nothing, and write the changes there as a Kustomize component.' },
  'helm-release': { value: 'NAME', help: "Make that component patch Flux's HelmRelease of this name." },
} as const satisfies Flags;

function loadProgram(): Program {
  const read = (path: string): string => {
    try {
      return readFileSync(new URL(path, import.meta.url), 'utf8');
    } catch (error) {
      throw new UsageError(`Cannot read ${path}, which belongs beside dist/cli.js: ${causeOf(error)}.`);
    }
  };
  const names = JSON.parse(read('sidecar-files.json')) as string[];
  return {
    files: Object.fromEntries(names.map((name) => [name, read(name)])),
    startScript: read('../sidecar/start.sh').replaceAll('\r', ''),
  };
}

async function readInput(): Promise<string> {
  if (process.stdin.isTTY) {
    throw new UsageError('inject reads manifests on stdin: helm template ... | runnertap inject ...');
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_INPUT_BYTES)
      throw new UsageError(`The input is larger than ${MAX_INPUT_BYTES / MIB} MiB.`);
    chunks.push(chunk);
  }
  const text = decodeText(Buffer.concat(chunks), 'The input');
  if (!text.trim()) throw new UsageError('The input is empty. Did the command before inject fail?');
  return text;
}

function print(text: string): number {
  process.stdout.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') log.error(`Cannot write the manifests: ${causeOf(error)}.`);
    process.exit(1);
  });
  process.stdout.write(text);
  return 0;
}

const printObjects = (objects: object[]): number => print(joinManifests(objects.map(toYaml)));

function writeComponent(folder: string, files: Record<string, string>): number {
  const main = join(folder, COMPONENT_FILE);
  if (existsSync(main) && !readTextFile(main, '--kustomize').startsWith(COMPONENT_HEADER)) {
    throw new UsageError(`${main} was not written by inject. Give --kustomize a folder of its own.`);
  }
  try {
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  } catch (error) {
    throw new UsageError(`Cannot write to ${folder}: ${causeOf(error)}.`);
  }
  return 0;
}

function checkMode(values: Values<typeof FLAGS>): void {
  const [mode, other] = (['policy', 'bundle-only', 'kustomize'] as const).filter((name) => values[name]);
  if (other) throw new UsageError(`--${mode} and --${other} are two ways to install. Choose one.`);
  if (mode === 'policy' && values.namespace.length === 0) {
    throw new UsageError("--policy needs the runners' namespace, as in --namespace arc-runners.");
  }
  if (values.namespace.length > 0 && mode !== 'policy' && mode !== 'bundle-only') {
    throw new UsageError('--namespace is for --policy and --bundle-only. Manifests name their own.');
  }
  if (values['helm-release'] && mode !== 'kustomize')
    throw new UsageError('--helm-release needs --kustomize DIR.');
  if (values.preview && mode === 'bundle-only') {
    throw new UsageError('--bundle-only changes no runner, so --preview would do nothing.');
  }
}

async function run(values: Values<typeof FLAGS>): Promise<number> {
  checkMode(values);
  const namespaces = [...new Set(values.namespace.flatMap((names) => names.split(',')).map(readNamespace))];
  if (values['bundle-only']) {
    refuseSidecarFlags(values, '--bundle-only');
    const places = namespaces.length > 0 ? namespaces : [undefined];
    return printObjects(places.flatMap((namespace) => sharedConfigMaps(loadProgram(), namespace)));
  }
  const settings = {
    sidecar: values['volume-only'] ? refuseSidecarFlags(values, '--volume-only') : sidecarSettings(values),
    container: values.container as 'native' | 'ordinary' | undefined,
    runnerDir: values['runner-dir'] && readRunnerDir(values['runner-dir']),
    trace: values.preview,
    helmRelease: values['helm-release'] && readReleaseName(values['helm-release']),
  };
  if (values.config && settings.sidecar) await checkRules(values.config, settings.sidecar);
  if (values.policy) return printObjects(policyObjects(namespaces, settings, loadProgram));

  const result = (values.kustomize ? kustomizeComponent : inject)(await readInput(), settings, loadProgram);
  for (const warning of result.warnings) log.warn(warning);
  return 'files' in result ? writeComponent(values.kustomize!, result.files) : print(result.output);
}

export const command = defineCommand({
  usage: '--endpoint URL [flags] < MANIFESTS',
  about:
    "Reads Kubernetes manifests, and prints them with the sidecar added to ARC's runners. " +
    'It is also a post-renderer for Helm. With --policy, the API server adds the sidecar instead.',
  examples: [
    'runnertap inject --policy --namespace arc-runners --endpoint http://collector:4318 | kubectl apply -f -',
    'runnertap inject --endpoint http://collector:4318 < runners.yaml',
    'runnertap inject --volume-only --kustomize components/runnertap < runners.yaml',
  ],
  flags: FLAGS,
  run,
});
