import { choose, type Fact } from './facts.ts';

const REQUESTS = { cpu: '20m', memory: '80Mi' };
// An out-of-memory kill is the one failure that start.sh cannot hide from ARC, so this is twice the worst case.
const LIMITS = { cpu: '1', memory: '256Mi' };
const GUARANTEED = { ...LIMITS, cpu: '250m' };

export interface PodBudget {
  /** The pod has resources of its own, which the containers' requests may not exceed in sum. */
  isShared: Fact<boolean>;
  /** The runner's requests equal its limits. */
  isGuaranteed: Fact<boolean>;
  /**
   * Some container limits its ephemeral storage. All of a pod's emptyDirs count against the sum of those limits,
   * so ours must raise a sum that is there, and must never be the only one.
   */
  limitsStorage: Fact<boolean>;
}

/** The sidecar's requests and limits, chosen so that the pod is admitted, ranked and evicted as it was before. */
export function resourcesFor(budget: PodBudget, stateSize: string): Fact<object | undefined> {
  const both = (requests: object, limits: object): Fact<object> =>
    choose(
      budget.limitsStorage,
      {
        requests: { ...requests, 'ephemeral-storage': '64Mi' },
        limits: { ...limits, 'ephemeral-storage': stateSize },
      },
      { requests, limits },
    );
  return choose(
    budget.isShared,
    choose(budget.limitsStorage, both({}, {}), undefined),
    choose(budget.isGuaranteed, both(GUARANTEED, GUARANTEED), both(REQUESTS, LIMITS)),
  );
}
