import { readFileSync } from 'node:fs';
import { codeOf, UsageError } from '../common/errors.ts';
import { causeOf, readTextFile } from '../common/files.ts';
import { log } from '../common/log.ts';
import { decodeText } from '../common/text.ts';
import { MIB, parseSize } from '../common/units.ts';
import { type Program, sharedConfigMaps } from '../deploy/config-maps.ts';
import { inject } from '../deploy/inject.ts';
import { joinManifests, toYaml } from '../deploy/manifests.ts';
import {
  endpointVariable,
  readImage,
  readPort,
  readRunnerDir,
  readSecretName,
  readVariables,
} from '../deploy/settings.ts';
import type { SidecarSettings } from '../deploy/sidecar.ts';
import { defineCommand, type Flags, type Values } from './command.ts';

const MAX_INPUT_BYTES = 16 * MIB;
const DEFAULT_SECRET = 'runnertap';
const DEFAULT_SPOOL_LIMIT = '512MiB';

const SIDECAR_FLAGS = {
  endpoint: { value: 'URL', help: "The OTLP back end's base URL, or its full URL for logs." },
  secret: {
    value: 'NAME',
    help: `A Secret whose keys become the sidecar's variables. Without this, ${DEFAULT_SECRET} if it exists.`,
  },
  env: { value: 'NAME=VALUE', repeat: true, help: 'A variable for the sidecar. May be repeated.' },
  output: { value: 'KIND', choices: ['otlp', 'stdout'], help: "stdout prints for the cluster's log agent." },
  config: { value: 'FILE', help: 'Rules for the sidecar, which go into a ConfigMap.' },
  traces: { help: 'Also export job and step spans.' },
  diagnostics: { help: "Also ship the runner's own Worker and Runner logs." },
  'metrics-port': { value: 'PORT', help: "Serve /metrics on this port of the runner's pod." },
  'spool-limit': { value: 'SIZE', help: `Disk for undelivered lines, if not ${DEFAULT_SPOOL_LIMIT}.` },
  container: {
    value: 'KIND',
    choices: ['native', 'ordinary'],
    help: 'A native sidecar, as is usual, or an ordinary container for Kubernetes before 1.29.',
  },
  image: {
    value: 'IMAGE',
    help: "An image from sidecar/Dockerfile, in place of the runner's and ConfigMaps.",
  },
} as const satisfies Flags;

type SidecarValues = Values<typeof SIDECAR_FLAGS>;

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

function sidecarSettings(values: SidecarValues): SidecarSettings {
  const port = values['metrics-port'] === undefined ? undefined : readPort(values['metrics-port']);
  const env: Record<string, string> = {
    ...(values.endpoint && endpointVariable(values.endpoint)),
    ...(values.output && { RUNNERTAP_OUTPUT: values.output }),
    ...(values.traces && { RUNNERTAP_TRACES: 'true' }),
    ...(values.diagnostics && { RUNNERTAP_DIAGNOSTICS: 'true' }),
    ...(port && { RUNNERTAP_LISTEN: `:${port}` }),
    ...readVariables(values.env),
  };
  const hasEndpoint = Object.keys(env).some((name) => /^OTEL_.*_ENDPOINT$/.test(name));
  if (!hasEndpoint && env.RUNNERTAP_OUTPUT !== 'stdout' && !values.secret && !values.config) {
    throw new UsageError(
      'Say where logs go: --endpoint URL, --output stdout, or --volume-only for the agent.',
    );
  }
  const spoolLimit = parseSize(values['spool-limit'] ?? DEFAULT_SPOOL_LIMIT, '--spool-limit');
  if (spoolLimit < MIB) throw new UsageError('--spool-limit is under 1MiB. Write one like 512MiB.');
  return {
    env,
    port,
    spoolLimit,
    secret: readSecretName(values.secret ?? DEFAULT_SECRET),
    image: values.image && readImage(values.image),
    rules: values.config && readTextFile(values.config, '--config'),
  };
}

/** A mistake that is found here is found by someone who is watching. In a pod, it just ships nothing. */
async function checkRules(path: string, { rules = '', env }: SidecarSettings): Promise<void> {
  const { readSettings } = await import('../rules/file/read-settings.ts');
  const fromSecret = [...rules.matchAll(/\$\{env:(\w+)\}/g)].flatMap(([, name]) =>
    name! in env ? [] : name!,
  );
  const standIns = Object.fromEntries(fromSecret.map((name) => [name, 'https://from-the-secret.invalid']));
  try {
    await readSettings(rules, path, { ...standIns, ...env });
  } catch (error) {
    if (!(error instanceof UsageError) || fromSecret.length === 0) throw error;
    log.warn(`${error.message} That was checked without the Secret's ${fromSecret.join(', ')}.`);
  }
}

function refuseSidecarFlags(values: SidecarValues, mode: string): undefined {
  for (const name of Object.keys(SIDECAR_FLAGS) as (keyof SidecarValues)[]) {
    if (name === 'env' ? values.env.length > 0 : values[name]) {
      throw new UsageError(`${mode} adds no sidecar, so --${name} would do nothing. Leave one of them out.`);
    }
  }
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

export const command = defineCommand({
  usage: '--endpoint URL [flags] < MANIFESTS',
  about:
    "Reads Kubernetes manifests, and prints them with the sidecar added to ARC's runners. " +
    'It is also a post-renderer for Helm.',
  examples: [
    'helm template linux CHART | runnertap inject --endpoint http://collector:4318 | kubectl apply -f -',
    'runnertap inject --volume-only < runners.yaml',
  ],
  flags: {
    ...SIDECAR_FLAGS,
    'runner-dir': {
      value: 'DIR',
      help: "The runner's folder in its image, where the manifest does not show it.",
    },
    'volume-only': { help: 'Add no sidecar, only the volume that the node agent reads.' },
    'bundle-only': {
      help: "Read nothing, and print the ConfigMaps for the values files and the agent's chart.",
    },
  },
  async run(values) {
    if (values['bundle-only']) {
      refuseSidecarFlags(values, '--bundle-only');
      return print(joinManifests(sharedConfigMaps(loadProgram()).map(toYaml)));
    }
    const settings = {
      sidecar: values['volume-only'] ? refuseSidecarFlags(values, '--volume-only') : sidecarSettings(values),
      container: values.container as 'native' | 'ordinary' | undefined,
      runnerDir: values['runner-dir'] && readRunnerDir(values['runner-dir']),
    };
    if (values.config && settings.sidecar) await checkRules(values.config, settings.sidecar);
    const { output, warnings } = inject(await readInput(), settings, loadProgram);
    for (const warning of warnings) log.warn(warning);
    return print(output);
  },
});
