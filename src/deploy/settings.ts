import { posix } from 'node:path';
import { UsageError } from '../common/errors.ts';

const DNS_NAME = /^[a-z\d]([a-z\d-]*[a-z\d])?(\.[a-z\d]([a-z\d-]*[a-z\d])?)*$/;
// The pod's volumes and ports are made to fit these, so they cannot change on their own.
const FIXED_VARIABLES = new Map([
  ['RUNNERTAP_DIAG', '--runner-dir'],
  ['RUNNERTAP_STATE_DIR', '--spool-limit'],
  ['RUNNERTAP_SPOOL_LIMIT', '--spool-limit'],
  ['RUNNERTAP_CONFIG', '--config'],
  ['RUNNERTAP_LISTEN', '--metrics-port'],
]);

// Each of these is checked here because a mistake would show only in the cluster: as a pod that the API server
// refuses, which ARC counts as a failed runner, or as a sidecar that ships nothing.

/** The variable that sends logs to `text`: a base URL, or the full URL for logs. */
export function endpointVariable(text: string): Record<string, string> {
  const url = /^https?:\/\/\S+$/i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (!url) {
    const shown = text.replace(/[^/]*@/, '***@');
    throw new UsageError(
      `--endpoint is "${shown}", which is not a URL. Write one like http://collector:4318.`,
    );
  }
  if (url.username || url.password) {
    throw new UsageError(
      '--endpoint holds a credential, which would stand in every pod. ' +
        'Put it in a Secret as OTEL_EXPORTER_OTLP_HEADERS, and name that with --secret.',
    );
  }
  const isForLogs = /\/v1\/logs\/?$/.test(url.pathname);
  return { [isForLogs ? 'OTEL_EXPORTER_OTLP_LOGS_ENDPOINT' : 'OTEL_EXPORTER_OTLP_ENDPOINT']: text };
}

export function readVariables(assignments: string[]): Record<string, string> {
  const entries: [string, string][] = assignments.map((assignment) => {
    const [, name, value] = /^([A-Za-z_]\w*)=(.*)$/s.exec(assignment) ?? [];
    if (name === undefined || value === undefined) {
      throw new UsageError(`--env ${assignment.split('=')[0]} is not of the form NAME=VALUE.`);
    }
    const flag = FIXED_VARIABLES.get(name);
    if (flag) throw new UsageError(`${name} must fit the rest of the pod, so inject sets it. See ${flag}.`);
    return [name, value];
  });
  return Object.fromEntries(entries);
}

export function readSecretName(name: string): string {
  if (name.length <= 253 && DNS_NAME.test(name)) return name;
  throw new UsageError(`--secret is "${name}". A Secret's name has only a-z, 0-9, dashes and dots.`);
}

export function readNamespace(name: string): string {
  if (name.length <= 63 && !name.includes('.') && DNS_NAME.test(name)) return name;
  throw new UsageError(`--namespace is "${name}". A namespace's name has only a-z, 0-9 and dashes.`);
}

export function readReleaseName(name: string): string {
  if (DNS_NAME.test(name)) return name;
  throw new UsageError(`--helm-release is "${name}". Write the metadata.name of Flux's HelmRelease.`);
}

export function readImage(image: string): string {
  if (/^[A-Za-z\d[][\w./:@[\]-]*$/.test(image) && !image.includes('//')) return image;
  throw new UsageError(`--image is "${image}". Write one like registry.example.com/runnertap:1.0.0.`);
}

export function readPort(text: string): number {
  const port = /^\d+$/.test(text) ? Number(text) : 0;
  if (port >= 1024 && port <= 65535) return port;
  throw new UsageError(
    `--metrics-port is "${text}". The sidecar is not root, so choose one of 1024 to 65535.`,
  );
}

export function readRunnerDir(path: string): string {
  if (path.startsWith('/') && !/[:*,$\n]/.test(path)) return posix.resolve(path);
  throw new UsageError(`--runner-dir is "${path}". Write the full path of the folder that holds run.sh.`);
}
