// A job may use the action twice, often through a composite action. Each destination still gets each line once.
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../common/errors.ts';
import { type Claim, privateDigest } from './state.ts';
import type { Inputs } from './workflow/inputs.ts';
import { NAMES_A_FILE, outputVariables } from './workflow/output-env.ts';
import { peekAtRules } from './workflow/rules-file.ts';

const HEADERS = /^OTEL_EXPORTER_OTLP_\w*HEADERS$/;
const CONNECTION =
  /^(OTEL_\w+|(HTTPS?|NO)_PROXY|NODE_EXTRA_CA_CERTS|NODE_USE_SYSTEM_CA|SSL_CERT_(FILE|DIR))$/i;

/** A step may write a certificate where the job's variables already point. */
function versionOf(path: string): string {
  try {
    const { size, mtimeMs } = statSync(path);
    return `${size} ${mtimeMs}`;
  } catch {
    return '';
  }
}

export function claimOf(inputs: Inputs): Claim {
  const { endpoint, protocol, config, traces } = inputs;
  const env = outputVariables(inputs);
  const variables = (pattern: RegExp): string[] =>
    Object.keys(env)
      .filter((name) => pattern.test(name) && env[name])
      .sort()
      .map((name) => `${name}=${env[name]} ${NAMES_A_FILE.test(name) ? versionOf(env[name]!) : ''}`);
  const rules = config ? peekAtRules(config) : undefined;
  const quoted = rules?.variables.map((name) => env[name] ?? '') ?? [];
  return {
    where: privateDigest(endpoint.replace(/\/+$/, ''), ...variables(HEADERS)),
    how: privateDigest(protocol, config, String(traces), rules?.text ?? '', ...quoted),
    via: privateDigest(...variables(CONNECTION)),
  };
}

/** Whether both send the same records to the same place. */
export const isSameDelivery = (a: Claim, b: Claim): boolean => a.where === b.where && a.how === b.how;

const fileOf = ({ where }: Claim): string => join(process.env.RUNNER_TEMP ?? tmpdir(), `runnertap-${where}`);

/** Takes the destination, unless another use has it: then returns that one's claim. */
export function stake(claim: Claim): Claim | undefined {
  try {
    writeFileSync(fileOf(claim), claim.how, { flag: 'wx', mode: 0o600 });
  } catch (error) {
    // On any other fault, the risk of doubled lines is better than no lines.
    if (codeOf(error) === 'EEXIST') return { ...claim, how: readFileSync(fileOf(claim), 'utf8') };
  }
  return undefined;
}

/** Of several uses in one job, only one writes the cause. */
export const isFirstToExplain = (): boolean => !stake({ where: privateDigest('explain'), how: '', via: '' });

export const release = (claim: Claim): void => rmSync(fileOf(claim), { force: true });
