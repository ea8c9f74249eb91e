import { Octokit } from '@octokit/rest';
import { VERSION } from '../common/version.ts';
import { type GitHubSettings, readToken } from './credentials.ts';
import { createFetch } from './fetch.ts';
import { Trouble, troubleOf } from './trouble.ts';

/** Whose name a request goes in: the credential's own, or that of one of an App's installations. */
export type Caller = 'self' | number;

/** Rejects only with a `Trouble`. Octokit escapes each of `parameters` as it fills them into `route`. */
export type Get = <T>(
  caller: Caller,
  route: string,
  parameters?: Record<string, string | number>,
) => Promise<T>;

const ignore = (): void => {};
export const SILENT = { debug: ignore, info: ignore, warn: ignore, error: ignore };

export const USER_AGENT = `runnertap/${VERSION}`;

/** An Octokit with no credential, which neither retries nor waits. */
export function plainOctokit(settings: GitHubSettings, closed: AbortSignal): Octokit {
  return new Octokit({
    baseUrl: settings.apiUrl,
    userAgent: USER_AGENT,
    request: { fetch: createFetch(settings, closed) },
    log: SILENT,
  });
}

/** Gives a caller's `authorization` header. An App's tokens are asked for through `octokit`, and renewed in time. */
export function authorizer(
  { credential }: GitHubSettings,
  octokit: Octokit,
): (caller: Caller) => Promise<string> {
  if (credential.kind === 'token') return async () => `token ${credential.token}`;
  // The file is read each time, because whatever writes it also rotates it.
  if (credential.kind === 'token-file') return async () => `token ${readToken(credential.path)}`;
  const { appId, privateKey } = credential;
  const loading = import('@octokit/auth-app').then(({ createAppAuth }) =>
    createAppAuth({ appId, privateKey, request: octokit.request, log: SILENT }),
  );
  return async (caller) => {
    const auth = await loading;
    if (caller === 'self') return `bearer ${(await auth({ type: 'app' })).token}`;
    const permissions = { actions: 'read', metadata: 'read' };
    return `token ${(await auth({ type: 'installation', installationId: caller, permissions })).token}`;
  };
}

export function createClient(settings: GitHubSettings, closed: AbortSignal): Get {
  const octokit = plainOctokit(settings, closed);
  const authorize = authorizer(settings, octokit);
  // Each installation of an App has a rate limit of its own.
  const pauses = new Map<Caller, { until: number; trouble: Trouble }>();

  return async <T>(caller: Caller, route: string, parameters = {}) => {
    const pause = pauses.get(caller);
    if (pause && performance.now() < pause.until) throw pause.trouble;
    try {
      const headers = { authorization: await authorize(caller) };
      const { status, data } = await octokit.request(`GET ${route}`, { ...parameters, headers });
      if (status === 200 && data && typeof data === 'object') return data as T;
      const answer = status === 200 ? 'something other than JSON' : status;
      throw new Trouble('forbidden', `GitHub's API at ${settings.apiUrl} answered ${answer}. Check the URL.`);
    } catch (error) {
      const trouble = troubleOf(error, settings.apiUrl);
      if (trouble.pauseMs) pauses.set(caller, { until: performance.now() + trouble.pauseMs, trouble });
      throw trouble;
    }
  };
}
