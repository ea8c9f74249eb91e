import { isAbsolute, resolve } from 'node:path';
import { messageOf, UsageError } from '../../common/errors.ts';
import { outputFromEnv } from '../../export/transport/settings.ts';
import type { Inputs } from './inputs.ts';

const PREFIX = 'OTEL_EXPORTER_OTLP_';
const OVERRIDDEN = /^OTEL_EXPORTER_OTLP_(?:LOGS_|TRACES_)?(ENDPOINT|PROTOCOL|HEADERS)$/;
export const NAMES_A_FILE = /^(OTEL_EXPORTER_OTLP_\w*(CERTIFICATE|KEY)|NODE_EXTRA_CA_CERTS|SSL_CERT_FILE)$/;
// Inputs and the runner's own tokens are not for a rules file to quote.
const WITHHELD = /^(INPUT_|STATE_|ACTIONS_\w*TOKEN$)/i;

const originOf = (url: string): string => (URL.canParse(url) ? new URL(url).origin : url);

export function inWorkspace(path: string): string {
  return isAbsolute(path) ? path : resolve(process.env.GITHUB_WORKSPACE ?? '', path);
}

/** The job's variables, with the inputs laid over them as the standard variables that a shipper reads. */
export function outputVariables({ endpoint, headers, protocol }: Inputs): NodeJS.ProcessEnv {
  const variables = Object.entries(process.env as Record<string, string>);
  // Those are for the code under test: its key must not come to us, nor ours go there.
  const areForeign = variables.some(
    ([name, value]) =>
      OVERRIDDEN.exec(name)?.[1] === 'ENDPOINT' && value && originOf(value) !== originOf(endpoint),
  );
  const given: Record<string, string> = { ENDPOINT: endpoint, PROTOCOL: protocol, HEADERS: headers };
  const env: NodeJS.ProcessEnv = {};
  for (const [name, value] of variables) {
    if (WITHHELD.test(name) || (areForeign && name.startsWith('OTEL_'))) continue;
    if (given[OVERRIDDEN.exec(name)?.[1] ?? '']) continue;
    env[name] = value && NAMES_A_FILE.test(name) ? inWorkspace(value) : value;
  }
  for (const [name, value] of Object.entries(given)) if (value) env[PREFIX + name] = value;
  return env;
}

/** The same, checked. A mistake throws a UsageError that names the input. */
export function outputEnv(inputs: Inputs): NodeJS.ProcessEnv {
  const env = outputVariables(inputs);
  try {
    // A variable that cannot be read is ignored, and the shipper says so. An input must be right.
    outputFromEnv(env, (fault, variable) => {
      const input = OVERRIDDEN.exec(variable)?.[1]?.toLowerCase() as keyof Inputs | undefined;
      if (input && inputs[input]) throw new UsageError(fault);
    });
  } catch (error) {
    throw new UsageError(inTermsOfInputs(messageOf(error)), { cause: error });
  }
  return env;
}

/** The shipper's messages name variables, where a workflow's author wrote inputs. */
export function inTermsOfInputs(message: string): string {
  return message.replace(
    /OTEL_EXPORTER_OTLP_(ENDPOINT|PROTOCOL|HEADERS)\b/g,
    (_, name: string, at: number) => `${at === 0 ? 'The' : 'the'} input ${name.toLowerCase()}`,
  );
}
