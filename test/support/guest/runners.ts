// Runners' pods in the guest, made and removed as ARC's controllers would.
import { expect } from 'vitest';
import { changed, injected, objectsIn, podOf, runnerIn } from '../manifests.ts';
import { eventually } from './guest.ts';

/** Room for a sidecar that takes as long to start as real ones have to finish. */
export const GRACE_SECONDS = 600;

export async function addNamespace(guest, name, labels = {}) {
  await guest.apply({ apiVersion: 'v1', kind: 'Namespace', metadata: { name, labels } });
  await eventually(() => guest.call('GET', `/api/v1/namespaces/${name}/serviceaccounts/default`));
}

/** `steps` are those of runner.js. Without `args` for `inject`, the pod is as ARC makes it. */
export async function startRunner(guest, { name, namespace, steps, args, fixture = 'plain', change }) {
  const manifest = changed(fixture, (spec, runner, object) => {
    object.metadata = { name, namespace };
    spec.terminationGracePeriodSeconds = GRACE_SECONDS;
    Object.assign(runner, { command: ['/home/runner/run.sh'], args: steps });
    change?.(spec, runner, object);
  });
  const objects = args ? injected(manifest, ...args) : objectsIn(manifest);
  for (const object of objects.filter(({ kind }) => kind === 'ConfigMap')) await guest.apply(object);
  const wanted = podOf(runnerIn(objects));
  // A finalizer keeps the pod's last status for the test to read. The kubelet does not wait for it.
  const metadata = { ...wanted.metadata, name, finalizers: ['example.com/test'] };
  const spec = { ...wanted.spec, nodeName: 'node-1', restartPolicy: 'Never', serviceAccountName: undefined };
  const pod = await guest.call('POST', `/api/v1/namespaces/${namespace}/pods`, { ...wanted, metadata, spec });

  const records = () => guest.records.filter(({ resource }) => resource['k8s.pod.uid'] === pod.metadata.uid);
  return {
    records,
    eventsOf: (eventName) => records().filter((record) => record.eventName === eventName),
    isShipping: () => eventually(() => expect(records()).not.toHaveLength(0)),
    remove: () => guest.remove(pod),
    status: async () => (await guest.read(pod)).status,
    /** Resolves to how a container has ended. */
    endOf: (container) =>
      eventually(async () => {
        const { containerStatuses = [], initContainerStatuses = [] } = (await guest.read(pod)).status;
        const { state } = [...containerStatuses, ...initContainerStatuses].find(
          (each) => each.name === container,
        );
        expect(state).toHaveProperty('terminated');
        return state.terminated;
      }),
  };
}
