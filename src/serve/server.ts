import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { codeOf, UsageError } from '../common/errors.ts';
import { causeOf } from '../common/files.ts';
import { log } from '../common/log.ts';
import { KIB } from '../common/units.ts';
import { openStore, type Store, type StoreOptions } from './store/store.ts';
import { Access, type AccessOptions } from './api/access.ts';
import { answer, ROUTES } from './api/api.ts';
import { HttpError } from '../common/http-error.ts';
import { JSON_TYPE, Receiver } from './receive/receiver.ts';
import { refuse, respond, respondOtlp } from './respond.ts';

export { EngineMissingError } from './store/engine/engine.ts';

export interface ServerOptions extends StoreOptions, AccessOptions {
  /** 0 takes any free port. */
  port: number;
}

export interface RunningServer {
  url: string;
  /** Lets the requests under way finish, and then closes the store. */
  close(): Promise<void>;
}

const MAX_SEARCHES_AT_ONCE = 64;
const CLOSING_GRACE_MS = 5000;
// Room for the longest query, percent-encoded.
const MAX_HEADER_BYTES = 96 * KIB;

const PAGE_FILES: Record<string, [file: string, type: string]> = {
  '/': ['index.html', 'text/html; charset=utf-8'],
  '/app.js': ['app.js', 'text/javascript; charset=utf-8'],
  '/app.css': ['app.css', 'text/css; charset=utf-8'],
  '/icon.svg': ['icon.svg', 'image/svg+xml'],
};

function allowOnly(methods: string[], request: IncomingMessage, response: ServerResponse): void {
  if (methods.includes(request.method!)) return;
  response.setHeader('allow', methods.join(', '));
  throw new HttpError(405, `This route takes ${methods[0]}.`);
}

function createHandler(
  store: Store,
  access: Access,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const receiver = new Receiver(store.writer);
  let searches = 0;
  return async (request, response) => {
    const url = URL.parse(`http://server${request.url}`);
    const path = url?.pathname ?? '';
    // Probes come by the pod's address, and learn nothing.
    if (path === '/healthz') return respond(response, 200, 'text/plain', 'ok\n');
    access.checkOrigin(request);
    if (path === '/v1/logs' || path === '/v1/traces') {
      allowOnly(['POST'], request, response);
      access.authorize(request, 'ingest');
      await receiver.receive(request, path === '/v1/logs' ? 'logs' : 'traces');
      if (path === '/v1/logs' && log.forget('store')) log.info('The store works again.');
      return respondOtlp(request, response, 200);
    }
    const [route, page] = [ROUTES.get(path), PAGE_FILES[path]];
    if (!route && !page) throw new HttpError(404, 'There is no such route. OTLP logs go to /v1/logs.');
    if (path === '/' && request.method === 'POST') throw new HttpError(404, 'OTLP logs go to /v1/logs.');
    allowOnly(['GET', 'HEAD'], request, response);
    // The bundles all lie in dist, beside the folder web.
    if (page)
      return respond(response, 200, page[1], await readFile(new URL(`web/${page[0]}`, import.meta.url)));
    const scope = access.authorize(request, 'read');
    if (searches >= MAX_SEARCHES_AT_ONCE)
      throw new HttpError(503, 'Too many searches are waiting. Try again shortly.');
    const abandoned = new AbortController();
    response.once('close', () => abandoned.abort());
    searches++;
    try {
      const result = await answer(route!, store.reader(scope, abandoned.signal), url!.searchParams);
      respond(response, 200, JSON_TYPE, JSON.stringify(result));
    } finally {
      searches--;
    }
  };
}

async function listen(server: Server, host: string, port: number): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const cause = {
      EADDRINUSE: 'the port is in use. Choose another with --port',
      EADDRNOTAVAIL: 'that is not an address of this machine',
      ENOTFOUND: 'there is no such host',
    }[codeOf(error) ?? ''];
    throw new UsageError(`Cannot listen on ${host}, port ${port}: ${cause ?? causeOf(error)}.`);
  }
}

/** Starts the receiver, the search API and the web page. Throws `EngineMissingError` if chdb cannot be loaded. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const access = new Access(options);
  const store = await openStore(options);
  const handle = createHandler(store, access);
  const underWay = new Set<Promise<void>>();
  const server = createServer(
    { maxHeaderSize: MAX_HEADER_BYTES, requestTimeout: 120_000, keepAliveTimeout: 65_000 },
    (request, response) => {
      if (!server.listening) response.setHeader('connection', 'close');
      const handling = handle(request, response)
        .catch((error: unknown) => refuse(request, response, error))
        .finally(() => underWay.delete(handling));
      underWay.add(handling);
    },
  );
  const host = options.host.replace(/^\[(.*)\]$/, '$1');
  try {
    await listen(server, host, options.port);
  } catch (error) {
    await store.close();
    throw error;
  }
  const shown = ['0.0.0.0', '::'].includes(host) ? 'localhost' : isIPv6(host) ? `[${host}]` : host;
  return {
    url: `http://${shown}:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close();
      const impatience = setTimeout(() => server.closeAllConnections(), CLOSING_GRACE_MS);
      while (underWay.size > 0) await Promise.all(underWay);
      clearTimeout(impatience);
      server.closeAllConnections();
      await store.close();
    },
  };
}
