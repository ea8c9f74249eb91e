import { createServer } from 'node:http';
import { codeOf, UsageError } from '../../common/errors.ts';
import { causeOf } from '../../common/files.ts';
import { METRICS_CONTENT_TYPE } from '../../common/metrics-text.ts';
import { metricsOf, type Monitored } from './metrics.ts';

export interface Address {
  host: string | undefined;
  port: number;
}

/** `:9464` listens on every interface, and a bare port on loopback. */
export function parseAddress(text: string): Address {
  const [, bracketed, host, port] = /^(?:(?:\[([^\]]+)\]|([^:/]*)):)?(\d{1,5})$/.exec(text) ?? [];
  if (port === undefined || Number(port) > 65_535) {
    throw new UsageError(
      `--listen is "${text}", which is not an address. Write one like :9464 or 127.0.0.1:9464.`,
    );
  }
  return { host: (bracketed ?? host ?? '127.0.0.1') || undefined, port: Number(port) };
}

function answer(
  path: string | undefined,
  shipper: Monitored | undefined,
  isStandingBy: boolean,
): [number, string] {
  if (path === '/healthz') return [200, 'ok\n'];
  if (path !== '/readyz' && path !== '/metrics')
    return [404, 'The routes are /healthz, /readyz and /metrics.\n'];
  // A new shipper must be ready before the old one, whose state it waits for, is stopped.
  if (!shipper) return path === '/readyz' && isStandingBy ? [200, 'standing by\n'] : [503, 'starting\n'];
  if (path === '/metrics') return [200, metricsOf(shipper)];
  // A failing back end leaves us ready: lines are kept, and an unready pod would not be scraped to tell of it.
  return shipper.isStopping ? [503, 'stopping\n'] : [200, 'ok\n'];
}

/** Resolves to the address that it listens on, and a function that stops it. */
export function serveHealth(
  { host, port }: Address,
  shipper: () => Monitored | undefined,
  isStandingBy = (): boolean => false,
): Promise<{ url: string; close: () => void }> {
  const server = createServer((request, response) => {
    const [status, body] = answer(request.url?.split('?')[0], shipper(), isStandingBy());
    response.writeHead(status, { 'content-type': METRICS_CONTENT_TYPE }).end(body);
  });
  server.maxConnections = 32;
  return new Promise((resolve, reject) => {
    server.on('error', (error) => {
      const cause = codeOf(error) === 'EADDRINUSE' ? 'the port is in use' : causeOf(error);
      reject(new UsageError(`Cannot listen on ${host ?? ''}:${port}: ${cause}.`));
    });
    server.listen({ host, port }, () => {
      const bound = server.address() as { address: string; port: number };
      const url = `http://${bound.address.includes(':') ? `[${bound.address}]` : bound.address}:${bound.port}`;
      resolve({ url, close: () => server.close().closeAllConnections() });
    });
  });
}
