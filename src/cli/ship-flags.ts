import { UsageError } from '../common/errors.ts';
import { log } from '../common/log.ts';
import { MIB, parseDuration, parseSize } from '../common/units.ts';
import { gitHubSettings } from '../github/credentials.ts';
import type { ShipperSettings } from '../ship/engine/settings.ts';
import type { Flags, Values } from './command.ts';

/** `doctor` takes these too. */
export const SHIP_FLAGS = {
  diag: { value: 'DIR', repeat: true, help: "A runner's _diag folder. May be repeated, and may hold *." },
  'state-dir': { value: 'DIR', help: 'Where progress and undelivered lines survive a restart.' },
  'take-over': { help: 'If another shipper is using --state-dir, stand by and go on where it stops.' },
  once: { help: 'Ship all that is there, whatever its age, and exit.' },
  since: {
    value: 'TIME',
    default: '1h',
    help: 'Leave alone jobs that ended longer than this before the first start.',
  },
  output: {
    value: 'KIND',
    choices: ['otlp', 'stdout'],
    default: 'otlp',
    help: 'stdout prints one JSON object for each record.',
  },
  config: { value: 'FILE', help: 'Rules: routes, redaction, filters.' },
  traces: { help: 'Also export a span for each job and step.' },
  preview: {
    help: "Also send a running step's lines that are not in a page yet. Needs the runner's verbose trace.",
  },
  diagnostics: { help: "Also ship the runner's own Worker and Runner logs." },
  kubernetes: { help: "Add each pod's name, namespace and labels from the Kubernetes API." },
  listen: { value: 'ADDR', help: 'Serve /healthz, /readyz and /metrics, on an address such as :9464.' },
  grace: {
    value: 'TIME',
    default: '25s',
    help: 'How long to go on after SIGTERM, or with --once to wait for a back end.',
  },
  'outlives-runner': {
    help: 'It is stopped only after the runner, so a job that is then unfinished has died.',
  },
  'spool-limit': { value: 'SIZE', default: '512MiB', help: 'The most disk that undelivered lines may take.' },
  'log-format': {
    value: 'KIND',
    choices: ['text', 'json'],
    default: 'text',
    help: 'The form of our own messages.',
  },
  'github-api-url': { value: 'URL', help: "GitHub's API, in place of GITHUB_API_URL." },
  'github-token-file': { value: 'FILE', help: 'A file that holds a token, in place of GITHUB_TOKEN.' },
  'github-app-id': { value: 'ID', help: 'A GitHub App to call the API as.' },
  'github-app-key-file': { value: 'FILE', help: "That App's private key." },
} as const satisfies Flags;

/** `inject` and the action take these by name, so people try them here. */
export const SHIP_ADVICE = {
  '--endpoint': 'Set the variable OTEL_EXPORTER_OTLP_ENDPOINT.',
  '--headers': 'Set the variable OTEL_EXPORTER_OTLP_HEADERS.',
  '--protocol': 'Set the variable OTEL_EXPORTER_OTLP_PROTOCOL.',
};

export type ShipValues = Values<typeof SHIP_FLAGS>;

const MIN_SPOOL_BYTES = MIB / 16;

export function gitHubOf(values: ShipValues, env: NodeJS.ProcessEnv): ShipperSettings['github'] {
  const flags = {
    apiUrl: values['github-api-url'],
    tokenFile: values['github-token-file'],
    appId: values['github-app-id'],
    appKeyFile: values['github-app-key-file'],
  };
  return gitHubSettings(flags, env);
}

/** All but GitHub's settings, which `doctor` checks apart. */
export async function settingsOf(values: ShipValues, env: NodeJS.ProcessEnv): Promise<ShipperSettings> {
  const { diag, once, config, traces, preview, diagnostics, kubernetes } = values;
  if (values['log-format'] === 'json') log.useJson();
  if (diag.length === 0)
    throw new UsageError("--diag is missing. Give a runner's _diag folder, as in --diag /home/runner/_diag.");
  const spoolLimitBytes = parseSize(values['spool-limit'], '--spool-limit');
  if (spoolLimitBytes < MIN_SPOOL_BYTES)
    throw new UsageError(`--spool-limit is "${values['spool-limit']}". The least is 64KiB.`);
  return {
    ...{ diag, env, once, config, traces, preview, diagnostics, kubernetes, spoolLimitBytes },
    stateDir: values['state-dir'],
    sinceMs: parseDuration(values.since, '--since'),
    graceMs: parseDuration(values.grace, '--grace'),
    defaultTransport:
      values.output === 'stdout'
        ? (await import('../export/transport/json/stdout.ts')).stdoutTransport()
        : undefined,
  };
}
