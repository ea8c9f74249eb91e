// Loads the rules and connects the outputs, for every source. It loads what the settings ask for, and nothing else:
// each library here costs memory in every runner's pod.
import { MIB } from '../../common/units.ts';
import { DEFAULT_OUTPUT, defaultRules, type Rules } from '../../rules/rules.ts';
import { outputFromConfig, outputFromEnv } from '../transport/settings.ts';
import { createTransport, type Transport } from '../transport/transport.ts';

export interface ExportSettings {
  /** The OTEL_* and proxy variables are read from here. */
  env: NodeJS.ProcessEnv;
  stateDir?: string;
  graceMs?: number;
  spoolLimitBytes?: number;
  /** Takes the place of the output that the OTEL_* variables describe. */
  defaultTransport?: Transport;
  /** Send nothing anywhere: for a caller that wants only the summary. */
  dryRun?: boolean;
  /** The path of a rules file. */
  config?: string;
  traces?: boolean;
}

export const EXPORT_DEFAULTS = { graceMs: 25_000, spoolLimitBytes: 512 * MIB };

const NOWHERE: Transport = {
  target: 'nowhere',
  send: () => Promise.resolve({ kind: 'delivered', reason: 'Nothing is sent in a dry run.' }),
  close: () => undefined,
};

export async function loadRules({ config, env }: ExportSettings): Promise<Rules> {
  return config === undefined
    ? defaultRules
    : (await import('../../rules/file/rules-file.ts')).loadRules(config, env);
}

/** Returns a function that ends the watch. */
export async function watchRules(
  { config, env }: ExportSettings,
  onChange: (rules: Rules) => Promise<void>,
): Promise<() => void> {
  if (config === undefined) return () => undefined;
  return (await import('../../rules/file/rules-file.ts')).watchRules(config, env, onChange);
}

export async function connectDefault({
  defaultTransport,
  dryRun,
  env,
}: ExportSettings): Promise<Map<string, Transport>> {
  if (dryRun) return new Map([[DEFAULT_OUTPUT, NOWHERE]]);
  return new Map([[DEFAULT_OUTPUT, defaultTransport ?? (await createTransport(outputFromEnv(env)))]]);
}

export async function connectNamed(
  { env, dryRun }: ExportSettings,
  { outputs }: Rules,
): Promise<Map<string, Transport>> {
  if (dryRun) return new Map(Object.keys(outputs).map((name) => [name, NOWHERE]));
  const all = Object.entries(outputs).map(
    ([name, config]) => [name, outputFromConfig(name, config, env)] as const,
  );
  return new Map(
    await Promise.all(all.map(async ([name, settings]) => [name, await createTransport(settings)] as const)),
  );
}
