import { createPrivateKey } from 'node:crypto';
import { UsageError } from '../common/errors.ts';
import { readTextFile } from '../common/files.ts';
import { proxyFor } from '../common/proxy.ts';

export type Credential =
  | { kind: 'token'; token: string }
  | { kind: 'token-file'; path: string }
  | { kind: 'app'; appId: string; privateKey: string };

/** Plain data, so that the action can hand it to its shipper. */
export interface GitHubSettings {
  apiUrl: string;
  credential: Credential;
  proxy?: string;
}

export interface GitHubFlags {
  apiUrl?: string;
  tokenFile?: string;
  appId?: string;
  appKeyFile?: string;
}

export const PUBLIC_API = 'https://api.github.com';

export function checkedToken(text: string, what: string): string {
  const token = text.trim();
  if (!token) throw new UsageError(`${what} is empty.`);
  if (!/^[!-~]+$/.test(token)) throw new UsageError(`${what} must hold one token and nothing else.`);
  return token;
}

export function readToken(path: string): string {
  return checkedToken(readTextFile(path, '--github-token-file'), `--github-token-file ${path}`);
}

function appCredential({ appId, appKeyFile, tokenFile }: GitHubFlags): Credential {
  if (!appId || !appKeyFile)
    throw new UsageError('A GitHub App needs both --github-app-id and --github-app-key-file.');
  if (tokenFile) throw new UsageError('Give either --github-token-file or a GitHub App, not both.');
  if (!/^[\w.]+$/.test(appId))
    throw new UsageError(`--github-app-id is "${appId}". Give the App's id or its client id.`);
  const pem = readTextFile(appKeyFile, '--github-app-key-file');
  try {
    const key = createPrivateKey(pem.replaceAll('\\n', '\n'));
    if (key.asymmetricKeyType === 'rsa')
      return { kind: 'app', appId, privateKey: String(key.export({ type: 'pkcs8', format: 'pem' })) };
  } catch {
    // OpenSSL's own words, such as "DECODER routines::unsupported", help nobody.
  }
  throw new UsageError(
    `--github-app-key-file ${appKeyFile} is not an RSA private key. Give the .pem file that GitHub made for the App.`,
  );
}

function credentialOf(flags: GitHubFlags, env: NodeJS.ProcessEnv): Credential | undefined {
  if (flags.appId || flags.appKeyFile) return appCredential(flags);
  if (flags.tokenFile) {
    readToken(flags.tokenFile);
    return { kind: 'token-file', path: flags.tokenFile };
  }
  const token = env.GITHUB_TOKEN?.trim();
  return token ? { kind: 'token', token: checkedToken(token, 'GITHUB_TOKEN') } : undefined;
}

function apiUrlOf(text: string, what: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !(url.username || url.password || url.search)) return url;
  throw new UsageError(
    `${what} must be a URL with no password or query, like https://api.github.com or https://HOST/api/v3.`,
  );
}

export function apiUrlFrom(flags: GitHubFlags, env: NodeJS.ProcessEnv): URL {
  return flags.apiUrl
    ? apiUrlOf(flags.apiUrl, '--github-api-url')
    : apiUrlOf(env.GITHUB_API_URL?.trim() || PUBLIC_API, 'GITHUB_API_URL');
}

/** How to reach GitHub's API. Without a credential it is not used. */
export function gitHubSettings(flags: GitHubFlags, env: NodeJS.ProcessEnv): GitHubSettings | undefined {
  const credential = credentialOf(flags, env);
  if (!credential) return undefined;
  const url = apiUrlFrom(flags, env);
  return {
    apiUrl: url.origin + url.pathname.replace(/\/+$/, ''),
    credential,
    proxy: proxyFor(url, env)?.href,
  };
}
