import type { Field } from './fields.ts';
import type { RunnerPod } from './runner-pod.ts';

const REQUESTS = { cpu: '20m', memory: '80Mi' };
// An out-of-memory kill is the one failure that start.sh cannot hide from ARC, so this is twice the worst case.
const LIMITS = { cpu: '1', memory: '256Mi' };
const GUARANTEED = { ...LIMITS, cpu: '250m' };

function isGuaranteed(container: Field): boolean {
  return ['cpu', 'memory'].every((name) => {
    const limit = container.text('resources', 'limits', name);
    return limit !== undefined && (container.text('resources', 'requests', name) ?? limit) === limit;
  });
}

/** The sidecar's requests and limits, chosen so that the pod is admitted, ranked and evicted as it was before. */
export function resourcesFor(pod: RunnerPod, others: Field[], stateSize: string): object | undefined {
  // The containers' requests may not add up to more than the pod's own, so the sidecar just shares those.
  const sharesBudget = pod.spec.at('resources').value !== undefined && !pod.runnerParts.includes(pod.spec);
  const guaranteed = pod.runnerParts.some(isGuaranteed);
  const requests: Record<string, string> = sharesBudget ? {} : { ...(guaranteed ? GUARANTEED : REQUESTS) };
  const limits: Record<string, string> = sharesBudget ? {} : { ...(guaranteed ? GUARANTEED : LIMITS) };
  // All of a pod's emptyDirs count against the sum of these limits. So ours must raise a sum that is there,
  // and must never be the only one.
  if (
    [...pod.runnerParts, ...others].some((other) => other.text('resources', 'limits', 'ephemeral-storage'))
  ) {
    requests['ephemeral-storage'] = '64Mi';
    limits['ephemeral-storage'] = stateSize;
  }
  return Object.keys(limits).length > 0 ? { requests, limits } : undefined;
}
