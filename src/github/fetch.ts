// As much of `fetch` as Octokit uses. Node's own costs tens of MiB, ignores proxies and follows redirects.
import http from 'node:http';
import https from 'node:https';
import { MIB } from '../common/units.ts';
import type { GitHubSettings } from './credentials.ts';

const MAX_ANSWER_BYTES = 8 * MIB;

/** What suits a sidecar, which asks little and cannot wait long. */
const FEW_REQUESTS = { timeoutMs: 10_000, connections: 4, keepAlive: false };

interface Init {
  method: string;
  headers: Record<string, string>;
  body?: string;
}

interface Answer {
  url: string;
  status: number;
  headers: Map<string, string>;
  text(): Promise<string>;
  arrayBuffer(): Promise<ArrayBuffer>;
}

export type Fetch = (url: string, init: Init) => Promise<Answer>;

async function readBody(response: http.IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_ANSWER_BYTES) throw new Error(`its answer is over ${MAX_ANSWER_BYTES / MIB} MiB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

export function createFetch(
  { apiUrl, proxy }: GitHubSettings,
  closed: AbortSignal,
  { timeoutMs, connections, keepAlive } = FEW_REQUESTS,
): Fetch {
  const transport = apiUrl.startsWith('https:') ? https : http;
  const direct = new transport.Agent({ maxSockets: connections, keepAlive });

  return async (url, { method, headers, body }) => {
    closed.throwIfAborted();
    const controller = new AbortController();
    const { signal } = controller;
    const giveUp = (): void => controller.abort();
    const timer = setTimeout(giveUp, timeoutMs);
    closed.addEventListener('abort', giveUp);
    try {
      // The agent gets the signal too, or a proxy that never answers would keep its socket open.
      const agent = proxy
        ? new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, { signal })
        : direct;
      const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
        // A request that still waits for a socket does not report an abort by itself.
        signal.addEventListener('abort', reject);
        transport.request(url, { method, headers, agent, signal }, resolve).on('error', reject).end(body);
      });
      const text = await readBody(response);
      return {
        url,
        status: response.statusCode ?? 0,
        headers: new Map(Object.entries(response.headers).map(([name, value]) => [name, String(value)])),
        text: () => Promise.resolve(text),
        arrayBuffer: () => Promise.resolve(new ArrayBuffer(0)),
      };
    } catch (error) {
      throw signal.aborted ? new Error(`no answer came within ${timeoutMs / 1000} s`) : error;
    } finally {
      clearTimeout(timer);
      closed.removeEventListener('abort', giveUp);
    }
  };
}
