// Loads what the settings ask for, and nothing else: each library here costs memory in every runner's pod.
import { resourceFromEnv } from '../../export/transport/settings.ts';
import type { LabelSources } from '../../export/records/job-labels.ts';
import type { ShipperSettings } from './settings.ts';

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
