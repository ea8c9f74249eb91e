// A log goes to a file before any of it is sent. So a slow back end cannot outlast the link, which holds for a minute,
// and no line is sent from a download that then breaks off.
import {
  createWriteStream,
  existsSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import { messageOf } from '../../common/errors.ts';
import { causeOf } from '../../common/files.ts';
import { proxyFor } from '../../common/proxy.ts';
import { USER_AGENT } from '../../github/client.ts';
import { Trouble } from '../../github/trouble.ts';

export type LogState = 'downloaded' | 'expired' | 'missing';

export interface Download {
  /** Asks the API for a fresh link. */
  locate(): Promise<string>;
  path: string;
  env: NodeJS.ProcessEnv;
  signal: AbortSignal;
}

const IDLE_TIMEOUT_MS = 30_000;
/** After each try that got no further than the one before. */
const WAITS_MS = [200, 1000, 2000, 4000];
const MAX_REDIRECTS = 5;

const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** The link is signed, and needs no credential. None is at hand here, so none can reach the other host. */
async function open(link: string, range: object, { env, signal }: Download): Promise<http.IncomingMessage> {
  for (let url = new URL(link), redirects = 0; ; redirects++) {
    const proxy = proxyFor(url, env);
    const agent = proxy && new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, { signal });
    const options = {
      agent,
      signal,
      timeout: IDLE_TIMEOUT_MS,
      headers: { 'user-agent': USER_AGENT, ...range },
    };
    const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
      const request = (url.protocol === 'https:' ? https : http)
        .get(url, options, resolve)
        .on('error', reject);
      request.on('timeout', () => request.destroy(new Error(`nothing came for ${IDLE_TIMEOUT_MS / 1000} s`)));
    });
    const { location } = response.headers;
    if (!location || Math.floor(response.statusCode! / 100) !== 3 || redirects === MAX_REDIRECTS)
      return response;
    response.resume();
    url = new URL(location, url);
  }
}

/** One try. It goes on from the bytes that are there, if the host says that they are of the same file. */
async function fetchRest(link: string, download: Download): Promise<LogState> {
  const [part, tag] = [`${download.path}.part`, `${download.path}.etag`];
  const from = existsSync(tag) ? sizeOf(part) : 0;
  const range = from > 0 ? { range: `bytes=${from}-`, 'if-range': readFileSync(tag, 'latin1') } : {};
  const response = await open(link, range, download);
  const { statusCode: status, headers } = response;
  const goesOn = status === 206 && headers['content-range']?.startsWith(`bytes ${from}-`);
  if (status !== 200 && !goesOn) {
    response.resume();
    if (status === 404 || status === 410) return status === 404 ? 'missing' : 'expired';
    if (status === 206 || status === 416) rmSync(tag, { force: true });
    throw new Error(`it answered ${status}`);
  }
  const unpack = headers['content-encoding'] === 'gzip' ? [createGunzip()] : [];
  if (!goesOn) {
    for (const path of [part, tag]) rmSync(path, { force: true });
    if (headers.etag && unpack.length === 0) writeFileSync(tag, headers.etag);
  }
  await pipeline([response, ...unpack, createWriteStream(part, { flags: 'a', mode: 0o600 })]);
  renameSync(part, download.path);
  rmSync(tag, { force: true });
  return 'downloaded';
}

/** Puts a job's whole log at `path`, unless it is there already, or GitHub has none. Rejects with a `Trouble`. */
export async function downloadLog(download: Download): Promise<LogState> {
  const { path, signal } = download;
  if (existsSync(path)) return 'downloaded';
  for (let failures = 0, furthest = 0; ;) {
    const link = await download.locate().catch((trouble: Trouble) => trouble);
    if (link instanceof Trouble) {
      if (link.kind === 'gone' || link.kind === 'not-found')
        return link.kind === 'gone' ? 'expired' : 'missing';
      throw link;
    }
    try {
      return await fetchRest(link, download);
    } catch (error) {
      signal.throwIfAborted();
      if (/^(?:ENOSPC|EDQUOT|EROFS)$/.test((error as NodeJS.ErrnoException).code ?? '')) {
        rmSync(`${path}.part`, { force: true });
        throw new Trouble('forbidden', `Cannot keep its log in ${path}: ${causeOf(error)}.`);
      }
      const size = sizeOf(`${path}.part`);
      if (size > furthest) [failures, furthest] = [0, size];
      // Only the host is named, since the rest of the link is a key to the log.
      if (failures === WAITS_MS.length)
        throw new Trouble(
          'unreachable',
          `Cannot download its log from ${new URL(link).host}: ${messageOf(error)}.`,
        );
      await sleep(WAITS_MS[failures++], undefined, { signal });
    }
  }
}
