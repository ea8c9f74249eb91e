// The flags that `ship` and `import` share: where records go, and how GitHub's API is reached.
import { UsageError } from '../../common/errors.ts';
import { log } from '../../common/log.ts';
import { MIB, parseDuration, parseSize } from '../../common/units.ts';
import type { ExportSettings } from '../../export/records/connections.ts';
import type { GitHubFlags } from '../../github/credentials.ts';
import type { Flags, Values } from '../command.ts';

export const EXPORT_FLAGS = {
  'state-dir': { value: 'DIR', help: 'Where progress and undelivered lines survive a restart.' },
  output: {
    value: 'KIND',
    choices: ['otlp', 'stdout'],
    default: 'otlp',
    help: 'stdout prints one JSON object for each record.',
  },
  config: { value: 'FILE', help: 'Rules: routes, redaction, filters.' },
  traces: { help: 'Also export a span for each job and step.' },
  'spool-limit': { value: 'SIZE', default: '512MiB', help: 'The most disk that undelivered lines may take.' },
  'log-format': {
    value: 'KIND',
    choices: ['text', 'json'],
    default: 'text',
    help: 'The form of our own messages.',
  },
} as const satisfies Flags;

export const GITHUB_FLAGS = {
  'github-api-url': { value: 'URL', help: "GitHub's API, in place of GITHUB_API_URL." },
  'github-token-file': { value: 'FILE', help: 'A file that holds a token, in place of GITHUB_TOKEN.' },
  'github-app-id': { value: 'ID', help: 'A GitHub App to call the API as.' },
  'github-app-key-file': { value: 'FILE', help: "That App's private key." },
} as const satisfies Flags;

/** `inject` and the action take these by name, so people try them here. */
export const EXPORT_ADVICE = {
  '--endpoint': 'Set the variable OTEL_EXPORTER_OTLP_ENDPOINT.',
  '--headers': 'Set the variable OTEL_EXPORTER_OTLP_HEADERS.',
  '--protocol': 'Set the variable OTEL_EXPORTER_OTLP_PROTOCOL.',
};

const MIN_SPOOL_BYTES = MIB / 16;

export function gitHubFlagsOf(values: Values<typeof GITHUB_FLAGS>): GitHubFlags {
  return {
    apiUrl: values['github-api-url'],
    tokenFile: values['github-token-file'],
    appId: values['github-app-id'],
    appKeyFile: values['github-app-key-file'],
  };
}

/** Also switches our own messages to the form that was asked for. */
export async function exportSettingsOf(
  values: Values<typeof EXPORT_FLAGS> & { grace: string },
  env: NodeJS.ProcessEnv,
): Promise<ExportSettings> {
  const { config, traces } = values;
  if (values['log-format'] === 'json') log.useJson();
  const spoolLimitBytes = parseSize(values['spool-limit'], '--spool-limit');
  if (spoolLimitBytes < MIN_SPOOL_BYTES)
    throw new UsageError(`--spool-limit is "${values['spool-limit']}". The least is 64KiB.`);
  return {
    ...{ env, config, traces, spoolLimitBytes },
    stateDir: values['state-dir'],
    graceMs: parseDuration(values.grace, '--grace'),
    defaultTransport:
      values.output === 'stdout'
        ? (await import('../../export/transport/json/stdout.ts')).stdoutTransport()
        : undefined,
  };
}
