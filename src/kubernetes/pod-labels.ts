import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '../common/log.ts';
import { listPods, namespacesOf, type PodMetadata } from './pod-list.ts';

type Attributes = Record<string, string>;

export interface PodLookUp {
  /** What the folder's path tells. */
  fromPath: Attributes;
  /** The pod's name, namespace and labels, however late. Undefined for a pod that went before it could be named. */
  fromApi: Promise<Attributes | undefined>;
}

export interface PodDirectory {
  /** Looks up the pod that owns a folder under the kubelet's. While `isAwaited`, it outlasts any outage. */
  lookUp(diagPath: string, isAwaited: () => boolean): PodLookUp;
  close(): void;
}

const POD_UID_IN_PATH = /\/([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\/volumes\//;
// The server's cache can be behind the kubelet, so a list that lacks a new pod says little.
const CACHE_LAG_MS = 2500;
const UNLISTED_MS = 60_000;
const PAUSE_BETWEEN_LISTS_MS = 800;
const MAX_PAUSE_MS = 10_000;
const TIMEOUT_MS = 10_000;
// Several nodes' worth, so that a deleted pod is still known while its last lines are read.
const REMEMBERED_PODS = 1000;

function attributesOfPod({ name, namespace, labels = {} }: PodMetadata): Attributes {
  const attributes: Attributes = { 'k8s.pod.name': name, 'k8s.namespace.name': namespace };
  for (const [key, value] of Object.entries(labels)) attributes[`k8s.pod.label.${key}`] = value;
  return attributes;
}

/** Asks the API server only when it meets a pod that it does not know, so an idle node costs it nothing. */
export function watchPods(env: NodeJS.ProcessEnv, unlistedMs = UNLISTED_MS): PodDirectory {
  const pods = new Map<string, Attributes>();
  const searches = new Map<string, Promise<Attributes | undefined>>();
  const closing = new AbortController();
  const pause = (ms: number): Promise<void> =>
    sleep(Math.max(0, ms), undefined, { signal: closing.signal }).catch(() => undefined);
  let listing: Promise<boolean> | undefined;
  let nextListAt = 0;
  let failures = 0;

  /** Resolves to whether the server answered in full. */
  async function list(): Promise<boolean> {
    await pause(nextListAt - performance.now());
    // A server that is always slow gets longer each time.
    const { found, failure } = await listPods(env, TIMEOUT_MS * Math.min(failures + 1, 6), closing.signal);
    for (const pod of found) {
      pods.delete(pod.uid);
      pods.set(pod.uid, attributesOfPod(pod));
    }
    for (const uid of pods.keys()) if (pods.size > REMEMBERED_PODS) pods.delete(uid);
    nextListAt = performance.now() + PAUSE_BETWEEN_LISTS_MS;
    listing = undefined;
    failures = failure === undefined ? 0 : failures + 1;
    if (failure === undefined && log.forget('kubernetes')) log.info('The Kubernetes API answers again.');
    if (failure !== undefined && !closing.signal.aborted) {
      log.warnOnce(
        'kubernetes',
        `Cannot list pods from the Kubernetes API: ${failure}. Until it answers, lines lack their pod's name ` +
          'and labels, or wait if a rule reads those.',
      );
    }
    return failure === undefined;
  }

  async function search(
    uid: string,
    folder: string,
    isAwaited: () => boolean,
  ): Promise<Attributes | undefined> {
    const startedAt = performance.now();
    let livesElsewhere = false;
    while (!pods.has(uid) && !closing.signal.aborted) {
      const answered = await (listing ??= list());
      if (pods.has(uid)) break;
      const waited = performance.now() - startedAt;
      const exists = existsSync(folder);
      livesElsewhere ||= answered && exists && waited > CACHE_LAG_MS && namespacesOf(env).length > 0;
      if (answered && waited > unlistedMs && livesElsewhere) {
        log.warnOnce(
          'kubernetes-pod',
          `Pod ${uid} is in none of the chart's \`namespaces\`, so its lines lack its name and labels.`,
        );
        return pods.set(uid, {}).get(uid);
      }
      if (!exists && waited > unlistedMs && (answered || !isAwaited())) return undefined;
      await pause(Math.min(MAX_PAUSE_MS, waited / 8));
    }
    return pods.get(uid);
  }

  return {
    lookUp(diagPath, isAwaited) {
      const nodeName = env.K8S_NODE_NAME?.trim();
      const node: Attributes = nodeName ? { 'k8s.node.name': nodeName } : {};
      const uid = POD_UID_IN_PATH.exec(diagPath)?.[1];
      if (uid === undefined) {
        log.warnOnce('kubernetes-path', `${diagPath} is not in a pod's folder, so it gets no pod's labels.`);
        return { fromPath: node, fromApi: Promise.resolve({}) };
      }
      if (!pods.has(uid) && !searches.has(uid)) {
        searches.set(
          uid,
          search(uid, diagPath, isAwaited).finally(() => searches.delete(uid)),
        );
      }
      return {
        fromPath: { ...node, 'k8s.pod.uid': uid },
        fromApi: searches.get(uid) ?? Promise.resolve(pods.get(uid)),
      };
    },
    close: () => closing.abort(),
  };
}
