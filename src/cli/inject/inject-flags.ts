// The flags of `inject` that describe the sidecar.
import { UsageError } from '../../common/errors.ts';
import { readTextFile } from '../../common/files.ts';
import { log } from '../../common/log.ts';
import { MIB, parseSize } from '../../common/units.ts';
import {
  endpointVariable,
  readImage,
  readPort,
  readSecretName,
  readVariables,
} from '../../deploy/settings.ts';
import type { SidecarSettings } from '../../deploy/sidecar.ts';
import type { Flags, Values } from '../command.ts';

const DEFAULT_SECRET = 'runnertap';
const DEFAULT_SPOOL_LIMIT = '512MiB';

export const SIDECAR_FLAGS = {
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
  'omit-ids': { help: 'Pin no user or group id, for OpenShift, which assigns them.' },
} as const satisfies Flags;

type SidecarValues = Values<typeof SIDECAR_FLAGS>;

export function sidecarSettings(values: SidecarValues & { preview: boolean }): SidecarSettings {
  const port = values['metrics-port'] === undefined ? undefined : readPort(values['metrics-port']);
  const env: Record<string, string> = {
    ...(values.endpoint && endpointVariable(values.endpoint)),
    ...(values.output && { RUNNERTAP_OUTPUT: values.output }),
    ...(values.traces && { RUNNERTAP_TRACES: 'true' }),
    ...(values.diagnostics && { RUNNERTAP_DIAGNOSTICS: 'true' }),
    ...(values.preview && { RUNNERTAP_PREVIEW: 'true' }),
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
    omitIds: values['omit-ids'],
    secret: readSecretName(values.secret ?? DEFAULT_SECRET),
    image: values.image && readImage(values.image),
    rules: values.config && readTextFile(values.config, '--config'),
  };
}

/** A mistake that is found here is found by someone who is watching. In a pod, it just ships nothing. */
export async function checkRules(path: string, { rules = '', env }: SidecarSettings): Promise<void> {
  const { readSettings } = await import('../../rules/file/read-settings.ts');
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

export function refuseSidecarFlags(values: SidecarValues, mode: string): undefined {
  for (const name of Object.keys(SIDECAR_FLAGS) as (keyof SidecarValues)[]) {
    if (name === 'env' ? values.env.length > 0 : values[name]) {
      throw new UsageError(`${mode} adds no sidecar, so --${name} would do nothing. Leave one of them out.`);
    }
  }
}
