// Loads what the settings ask for, and nothing else: each library here costs memory in every runner's pod.
import { outputFromConfig, outputFromEnv, resourceFromEnv } from '../../export/transport/settings.ts';
import { createTransport, type Transport } from '../../export/transport/transport.ts';
import { DEFAULT_OUTPUT, defaultRules, type Rules } from '../../rules/rules.ts';
import type { LabelSources } from '../../export/records/job-labels.ts';
import type { ShipperSettings } from './settings.ts';

const NOWHERE: Transport = {
  target: 'nowhere',
  send: () => Promise.resolve({ kind: 'delivered', reason: 'Nothing is sent in a dry run.' }),
  close: () => undefined,
};

export async function loadRules({ config, env }: ShipperSettings): Promise<Rules> {
  return config === undefined
    ? defaultRules
    : (await import('../../rules/file/rules-file.ts')).loadRules(config, env);
}

export async function watchRules(
  { config, env, once, thisJob }: ShipperSettings,
  onChange: (rules: Rules) => Promise<void>,
): Promise<() => void> {
  // The action's rules file lies in the workspace, where a later checkout may replace it.
  if (config === undefined || once || thisJob) return () => undefined;
  return (await import('../../rules/file/rules-file.ts')).watchRules(config, env, onChange);
}

export async function connectDefault({
  defaultTransport,
  dryRun,
  env,
}: ShipperSettings): Promise<Map<string, Transport>> {
  if (dryRun) return new Map([[DEFAULT_OUTPUT, NOWHERE]]);
  return new Map([[DEFAULT_OUTPUT, defaultTransport ?? (await createTransport(outputFromEnv(env)))]]);
}

export async function connectNamed(
  { env, dryRun }: ShipperSettings,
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

export async function labelSources({
  env,
  dryRun,
  github,
  kubernetes,
  thisJob,
}: ShipperSettings): Promise<LabelSources> {
  return {
    resource: resourceFromEnv(dryRun ? {} : env),
    github: github && (await import('../../github/api.ts')).createGitHubApi(github),
    pods: kubernetes ? (await import('../../kubernetes/pod-labels.ts')).watchPods(env) : undefined,
    ownFacts: thisJob?.facts,
    ownContext: thisJob?.context,
  };
}
