import { join } from 'node:path';
import { messageOf } from '../common/errors.ts';
import { readTextFile } from '../common/files.ts';
import { MIB } from '../common/units.ts';

export interface PodMetadata {
  uid: string;
  name: string;
  namespace: string;
  labels?: Record<string, string>;
}

const SERVICE_ACCOUNT_DIR = '/var/run/secrets/kubernetes.io/serviceaccount';
// A pod's spec is large, and may hold other people's credentials.
const METADATA_ONLY = 'application/json;as=PartialObjectMetadataList;g=meta.k8s.io;v=v1';
const MAX_RESPONSE_BYTES = 16 * MIB;

function required(env: NodeJS.ProcessEnv, name: string): string {
  const value = env[name]?.trim();
  if (!value) throw new Error(`${name} is not set`);
  return value;
}

async function get(
  env: NodeJS.ProcessEnv,
  path: string,
  timeout: number,
  signal: AbortSignal,
): Promise<string> {
  const host = required(env, 'KUBERNETES_SERVICE_HOST');
  // Read each time, because the kubelet replaces the token within the hour.
  const credential = (name: string): string =>
    readTextFile(
      join(env.K8S_SERVICE_ACCOUNT_DIR || SERVICE_ACCOUNT_DIR, name),
      "the service account's file",
    );
  const headers = { accept: METADATA_ONLY, authorization: `Bearer ${credential('token').trim()}` };
  const options = {
    host,
    port: env.KUBERNETES_SERVICE_PORT,
    path,
    headers,
    ca: credential('ca.crt'),
    signal,
  };
  const https = process.getBuiltinModule('node:https');
  return new Promise((resolve, reject) => {
    const request = https.get({ ...options, agent: false, timeout }, (response) => {
      let body = '';
      response.setEncoding('utf8').on('error', reject);
      response.on('data', (text: string) => {
        body += text;
        if (body.length > MAX_RESPONSE_BYTES) request.destroy(new Error('the answer is larger than 16 MiB'));
      });
      response.on('end', () => {
        if (response.statusCode === 200) resolve(body);
        else reject(new Error(`it answered ${response.statusCode} ${response.statusMessage} to GET ${path}`));
      });
    });
    request.on('timeout', () => request.destroy(new Error('it did not answer in time'))).on('error', reject);
  });
}

/** Where pods may be listed. None stands for the whole cluster. */
export const namespacesOf = (env: NodeJS.ProcessEnv): string[] => env.K8S_NAMESPACES?.match(/[^\s,]+/g) ?? [];

/** The pods of this node. One namespace that fails hides no other's. It needs only `list` on pods. */
export async function listPods(
  env: NodeJS.ProcessEnv,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<{ found: PodMetadata[]; failure?: string }> {
  async function listIn(scope: string): Promise<PodMetadata[]> {
    // Version 0 is served from the API server's cache. Without it, older servers read every pod from etcd.
    const query = new URLSearchParams({
      fieldSelector: `spec.nodeName=${required(env, 'K8S_NODE_NAME')}`,
      resourceVersion: '0',
    });
    const body = await get(env, `/api/v1${scope}/pods?${query}`, timeoutMs, signal);
    const { items } = JSON.parse(body) as { items: { metadata: PodMetadata }[] | null };
    return (items ?? []).map(({ metadata }) => metadata);
  }
  const scopes = namespacesOf(env).map((name) => `/namespaces/${name}`);
  const lists = await Promise.allSettled((scopes.length > 0 ? scopes : ['']).map(listIn));
  const failed = lists.find((list) => list.status === 'rejected');
  return {
    found: lists.flatMap((list) => (list.status === 'fulfilled' ? list.value : [])),
    failure: failed && messageOf(failed.reason).replace(/\.$/, ''),
  };
}
