import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { HttpError } from '../common/http-error.ts';
import { METRICS_CONTENT_TYPE } from '../common/metrics-text.ts';
import type { Access } from './api/access.ts';
import { answer, Download, ROUTES } from './api/api.ts';
import type { Metrics, RequestKind } from './operate/metrics.ts';
import type { Readiness } from './operate/readiness.ts';
import { JSON_TYPE, Receiver } from './receive/receiver.ts';
import { refuse, rejectSpans, respond, respondOtlp, respondWithFile, statusOf } from './respond.ts';
import type { Store } from './store/store.ts';

const MAX_SEARCHES_AT_ONCE = 64;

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

function kindOf(path: string): RequestKind | undefined {
  if (path === '/v1/logs' || path === '/v1/traces') return 'ingest';
  return ROUTES.has(path) ? 'search' : undefined;
}

/** Answers each request to the server's one port. */
export class Router {
  readonly #receiver: Receiver;
  #searches = 0;

  constructor(
    private readonly store: Store,
    private readonly access: Access,
    private readonly readiness: Readiness,
    private readonly metrics: Metrics,
  ) {
    this.#receiver = new Receiver(store.writer);
  }

  /** Never rejects. */
  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const startedAt = performance.now();
    const url = URL.parse(`http://server${request.url}`) ?? new URL('http://server/unknown');
    await this.#route(request, response, url).catch((error: unknown) => refuse(request, response, error));
    const kind = kindOf(url.pathname);
    if (kind && response.headersSent)
      this.metrics.answered(kind, response.statusCode, performance.now() - startedAt);
  }

  async #route(request: IncomingMessage, response: ServerResponse, url: URL): Promise<void> {
    const path = url.pathname;
    // Probes and scrapes come by the pod's address, and learn nothing of the logs.
    if (path === '/healthz') return respond(response, 200, 'text/plain', 'ok\n');
    if (path === '/metrics') return respond(response, 200, METRICS_CONTENT_TYPE, await this.metrics.text());
    if (path === '/readyz') {
      return (await this.readiness.check())
        ? respond(response, 200, 'text/plain', 'ok\n')
        : respond(response, 503, 'text/plain', "The store cannot write. The server's log says why.\n");
    }
    this.access.checkOrigin(request);
    const kind = kindOf(path);
    if (kind === 'ingest') return this.#ingest(request, response, path);
    const page = PAGE_FILES[path];
    if (!kind && !page) throw new HttpError(404, 'There is no such route. OTLP logs go to /v1/logs.');
    if (path === '/' && request.method === 'POST') throw new HttpError(404, 'OTLP logs go to /v1/logs.');
    allowOnly(['GET', 'HEAD'], request, response);
    if (!page) return this.#search(request, response, url);
    // The bundles all lie in dist, beside the folder web.
    respond(response, 200, page[1], await readFile(new URL(`web/${page[0]}`, import.meta.url)));
  }

  async #ingest(request: IncomingMessage, response: ServerResponse, path: string): Promise<void> {
    allowOnly(['POST'], request, response);
    this.access.authorize(request, 'ingest');
    if (path === '/v1/traces') {
      const spans = await this.#receiver.receive(request, 'traces');
      this.metrics.rejectedSpans += spans;
      return rejectSpans(request, response, spans);
    }
    const records = await this.#receiver.receive(request, 'logs').catch((error: unknown) => {
      // A sender that hangs up half way is no failure of the store.
      if (statusOf(error) === undefined && error !== request.errored) this.readiness.failed(error);
      throw error;
    });
    this.metrics.records += records;
    if (records > 0) this.readiness.succeeded();
    respondOtlp(request, response, 200);
  }

  async #search(request: IncomingMessage, response: ServerResponse, url: URL): Promise<void> {
    const scope = this.access.authorize(request, 'read');
    if (this.#searches >= MAX_SEARCHES_AT_ONCE)
      throw new HttpError(503, 'Too many searches are waiting. Try again shortly.');
    const abandoned = new AbortController();
    response.once('close', () => abandoned.abort());
    this.#searches++;
    try {
      const reader = this.store.reader(scope, abandoned.signal);
      const result = await answer(ROUTES.get(url.pathname)!, reader, url.searchParams);
      if (result instanceof Download) await respondWithFile(response, result);
      else respond(response, 200, JSON_TYPE, JSON.stringify(result));
    } finally {
      this.#searches--;
    }
  }
}
