import { UsageError } from '../common/errors.ts';

export type Env = Record<string, string | undefined>;

/** A URL's host as sockets want it: an IPv6 address has no brackets. */
export const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '');
export const portOf = (url: URL): number => Number(url.port) || (url.protocol === 'https:' ? 443 : 80);

function inRange(host: string, range: string): boolean {
  const { BlockList, isIP } = process.getBuiltinModule('node:net');
  const [network = '', bits = ''] = range.split('/');
  const version = isIP(host);
  if (!version || isIP(network) !== version || !/^\d+$/.test(bits)) return false;
  if (Number(bits) > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(host, family);
}

function exempts(entry: string, url: URL): boolean {
  const host = hostOf(url).replace(/\.$/, '');
  if (entry === '*' || entry === host) return true;
  if (entry.includes('/')) return inRange(host, entry);
  const [, name, port] = /^\*?\.?\[?(.+?)\]?\.?(?::(\d+))?$/.exec(entry) ?? [];
  if (!name || (port && Number(port) !== portOf(url))) return false;
  return host === name || host.endsWith(`.${name}`);
}

/** The URL of the proxy that the environment names for `url`, if any. */
export function proxyFor(url: URL, env: Env): string | undefined {
  const setOf = (name: string): string | undefined =>
    [name, name.toUpperCase()].find((key) => env[key]?.trim());
  const variable = setOf(url.protocol === 'https:' ? 'https_proxy' : 'http_proxy');
  if (!variable) return undefined;
  const exemptions = env[setOf('no_proxy') ?? '']?.toLowerCase().split(/[\s,]+/) ?? [];
  if (exemptions.some((entry) => exempts(entry, url))) return undefined;
  const text = env[variable]!.trim();
  const proxy = text.includes('://') ? text : `http://${text}`;
  if (!/^https?:/i.test(proxy) || !URL.canParse(proxy)) {
    throw new UsageError(
      `${variable} is not the URL of an HTTP or HTTPS proxy. Write it like http://proxy.example.com:3128.`,
    );
  }
  return proxy;
}
