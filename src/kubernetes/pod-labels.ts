import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../common/errors.ts';
import { log } from '../common/log.ts';
import { listPods, type PodMetadata } from './pod-list.ts';

type Attributes = Record<string, string>;

export interface PodDirectory {
  /** The labels of the pod that owns a folder under the kubelet's. Never rejects, and never waits long. */
  attributesOf(diagPath: string): Promise<Attributes>;
  close(): void;
}

const POD_UID_IN_PATH = /\/([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\/volumes\//;
const PATIENCE_MS = 2500;
const PAUSE_BETWEEN_LISTS_MS = 800;
// Several nodes' worth, so that a deleted pod is still known while its last lines are read.
const REMEMBERED_PODS = 1000;

function attributesOfPod({ name, namespace, labels = {} }: PodMetadata): Attributes {
  const attributes: Attributes = { 'k8s.pod.name': name, 'k8s.namespace.name': namespace };
  for (const [key, value] of Object.entries(labels)) attributes[`k8s.pod.label.${key}`] = value;
  return attributes;
}

/** Asks the API server only when it meets a pod that it does not know, so an idle node costs it nothing. */
export function watchPods(env: NodeJS.ProcessEnv): PodDirectory {
  const pods = new Map<string, Attributes>();
  const closing = new AbortController();
  let listing: Promise<void> | undefined;
  let nextListAt = 0;
  let failing = false;

  async function list(): Promise<void> {
    try {
      await sleep(Math.max(0, nextListAt - performance.now()), undefined, { signal: closing.signal });
      for (const pod of await listPods(env, closing.signal)) {
        pods.delete(pod.uid);
        pods.set(pod.uid, attributesOfPod(pod));
      }
      for (const uid of pods.keys()) if (pods.size > REMEMBERED_PODS) pods.delete(uid);
      failing = false;
      if (log.forget('kubernetes')) log.info('The Kubernetes API answers again.');
    } catch (error) {
      failing = true;
      if (closing.signal.aborted) return;
      const cause = messageOf(error).replace(/\.$/, '');
      log.warnOnce(
        'kubernetes',
        `Cannot list pods from the Kubernetes API: ${cause}. Lines are shipped without their pod's name and labels.`,
      );
    } finally {
      nextListAt = performance.now() + PAUSE_BETWEEN_LISTS_MS;
      listing = undefined;
    }
  }

  async function waitFor(uid: string): Promise<void> {
    let waiting = true;
    let timer: NodeJS.Timeout | undefined;
    const timeUp = new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS))).then(
      () => (waiting = false),
    );
    // The server's cache can be a moment behind the kubelet, so one list that lacks the pod is not final.
    while (waiting && !pods.has(uid) && !closing.signal.aborted) {
      await Promise.race([(listing ??= list()), timeUp]);
    }
    clearTimeout(timer);
    if (pods.has(uid) || failing || closing.signal.aborted) return;
    log.warnOnce(
      'kubernetes-pod',
      `The Kubernetes API did not name pod ${uid} in time, so its lines lack its name and labels. ` +
        "If this goes on, check that the runners' namespace is among the chart's `namespaces`.",
    );
  }

  return {
    async attributesOf(diagPath) {
      const nodeName = env.K8S_NODE_NAME?.trim();
      const node: Attributes = nodeName ? { 'k8s.node.name': nodeName } : {};
      const uid = POD_UID_IN_PATH.exec(diagPath)?.[1];
      if (uid === undefined) {
        log.warnOnce('kubernetes-path', `${diagPath} is not in a pod's folder, so it gets no pod's labels.`);
        return node;
      }
      await waitFor(uid);
      return { ...node, 'k8s.pod.uid': uid, ...pods.get(uid) };
    },
    close: () => closing.abort(),
  };
}
