import { BlockList, isIP } from 'node:net';
import { UsageError } from './errors.ts';

const bare = (host: string): string => host.replace(/^\[|\]$/g, '');

export const isLoopback = (host: string): boolean => /^(localhost|127(\.\d+){3}|::1)$/.test(host);

function isInRange(host: string, address: string, bits: number): boolean {
  const family = isIP(address);
  if (!family || family !== isIP(host) || !(bits <= (family === 4 ? 32 : 128))) return false;
  const range = new BlockList();
  range.addSubnet(address, bits, `ipv${family as 4 | 6}`);
  return range.check(host, `ipv${family as 4 | 6}`);
}

function exempts(entry: string, host: string, port: string): boolean {
  if (entry === '*') return true;
  const [, address, bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (address) return isInRange(host, bare(address), Number(bits));
  const [, name = entry, onlyPort = port] = /^([^:]+|\[.+\]):(\d+)$/.exec(entry) ?? [];
  const domain = bare(name).replace(/^\*?\./, '');
  return onlyPort === port && (host === domain || host.endsWith(`.${domain}`));
}

/** The proxy that HTTPS_PROXY, HTTP_PROXY and NO_PROXY choose for `target`. Loopback never has one. */
export function proxyFor(target: URL, env: NodeJS.ProcessEnv): URL | undefined {
  const read = (name: string): string => env[name.toLowerCase()]?.trim() || env[name]?.trim() || '';
  const isSecure = target.protocol === 'https:';
  const variable = isSecure ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const text = read(variable);
  const host = bare(target.hostname);
  const port = target.port || (isSecure ? '443' : '80');
  if (!text || isLoopback(host)) return undefined;
  const exemptions = read('NO_PROXY')
    .toLowerCase()
    .split(/[\s,]+/);
  if (exemptions.some((entry) => entry && exempts(entry, host, port))) return undefined;
  const href = text.includes('://') ? text : `http://${text}`;
  // The value is not quoted back, since it often holds a password.
  if (!URL.canParse(href) || !/^https?:/i.test(href))
    throw new UsageError(`${variable} must be a URL like http://proxy.example.com:3128.`);
  return new URL(href);
}
