// A stand-in for GitHub's REST API on finished runs, and for the other host that holds their logs. Its routes, fields
// and limits are those of GitHub's OpenAPI description and docs. The benchmark uses it too, and so it has types.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, Run } from '../../src/import/api/shapes.ts';

export const RUNS_TOKEN = 'ghs_test-token';

export interface StoredJob extends Job {
  /** A number is the status that the API answers with. A function gives a log that is too large to hold. */
  log: string | Buffer | number | (() => Iterable<Buffer>);
}

export interface StoredRun extends Run {
  repository: string;
  jobs: StoredJob[];
}

export interface Answer {
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
}

export interface Seen {
  path: string;
  query: URLSearchParams;
  headers: IncomingMessage['headers'];
  at: number;
  status?: number;
}

export interface GitHubOptions {
  runs?: StoredRun[];
  /** `/api/v3` on Enterprise Server. */
  prefix?: string;
  site?: string;
  delayMs?: number;
  /** Owners that are people and not organisations. */
  users?: string[];
  /** The names of workflows, by id. */
  workflows?: Record<string, string>;
  /** May answer in the API's place. */
  intercept?(request: Seen): Answer | undefined;
  /** May answer in place of the logs' host, and then returns true. */
  interceptLog?(request: Seen, response: ServerResponse, log: Buffer): boolean | undefined;
}

const MAX_FILTERED_RUNS = 1000;
const FILTERS = ['actor', 'branch', 'check_suite_id', 'created', 'event', 'head_sha', 'status'];
const NOT_FOUND: Answer = { status: 404, body: { message: 'Not Found' } };

const etagOf = (text: string | Buffer): string => `"${createHash('sha256').update(text).digest('hex')}"`;

function isCreatedIn(range: string, { created_at }: Run): boolean {
  const [from = '', to] = range.replace('>=', '').split('..');
  return Date.parse(created_at) >= Date.parse(from) && (!to || Date.parse(created_at) <= Date.parse(to));
}

async function listen(handler: RequestListener): Promise<{ url: string; close(): void }> {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, close: () => server.close().closeAllConnections() };
}

export class FakeGitHub {
  url = '';
  logsUrl = '';
  readonly options: GitHubOptions;
  readonly runs: StoredRun[];
  readonly requests: Seen[] = [];
  readonly downloads: Seen[] = [];
  /** The most requests that the API has had at once. */
  mostAtOnce = 0;
  #open = 0;
  #servers: { close(): void }[] = [];

  constructor(options: GitHubOptions) {
    this.options = options;
    this.runs = options.runs ?? [];
  }

  async start(): Promise<this> {
    const api = await listen((request, response) => void this.#serveApi(request, response));
    const logs = await listen((request, response) => void this.#serveLog(request, response));
    [this.url, this.logsUrl, this.#servers] = [api.url + (this.options.prefix ?? ''), logs.url, [api, logs]];
    return this;
  }

  close(): void {
    for (const server of this.#servers) server.close();
  }

  async #receive({ url = '', headers }: IncomingMessage, all: Seen[]): Promise<Seen> {
    const { pathname, searchParams } = new URL(url, this.url);
    const seen = { path: pathname, query: searchParams, headers, at: Date.now() };
    all.push(seen);
    if (this.options.delayMs) await sleep(this.options.delayMs);
    return seen;
  }

  async #serveApi(request: IncomingMessage, response: ServerResponse): Promise<void> {
    this.mostAtOnce = Math.max(this.mostAtOnce, ++this.#open);
    const seen = await this.#receive(request, this.requests);
    this.#open--;
    const isAllowed = seen.headers.authorization === `token ${RUNS_TOKEN}`;
    const usual = (): Answer =>
      isAllowed ? this.#route(seen) : { status: 401, body: { message: 'Bad credentials' } };
    const { status = 200, headers, body } = this.options.intercept?.(seen) ?? usual();
    const text = typeof body === 'string' ? body : (JSON.stringify(body) ?? '');
    const etag = `W/${etagOf(text)}`;
    seen.status = status === 200 && seen.headers['if-none-match'] === etag ? 304 : status;
    if (seen.status === 304) return void response.writeHead(304, { etag }).end();
    response
      .writeHead(status, { 'content-type': 'application/json; charset=utf-8', etag, ...headers })
      .end(text);
  }

  async #serveLog(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const seen = await this.#receive(request, this.downloads);
    const { log = 404 } = this.#job(this.runs, seen.path.slice(1)) ?? {};
    if (typeof log === 'number') return void response.writeHead(log).end();
    if (typeof log === 'function') return pipeline(Readable.from(log()), response).catch(() => undefined);
    const bytes = Buffer.from(log);
    response.setHeader('etag', etagOf(bytes));
    if (this.options.interceptLog?.(seen, response, bytes)) return;
    const from =
      seen.headers['if-range'] === etagOf(bytes) ? Number(/\d+/.exec(seen.headers.range ?? '0')) : 0;
    if (from > 0)
      response.writeHead(206, { 'content-range': `bytes ${from}-${bytes.length - 1}/${bytes.length}` });
    response.end(bytes.subarray(from));
  }

  #job(runs: StoredRun[], id: string): StoredJob | undefined {
    for (const { jobs } of runs) for (const job of jobs) if (String(job.id) === id) return job;
    return undefined;
  }

  #repository(name: string): object {
    const html_url = `${this.options.site ?? 'https://github.com'}/${name}`;
    return { id: parseInt(etagOf(name).slice(1, 7), 16), full_name: name, html_url, default_branch: 'main' };
  }

  #page({ path, query }: Seen, items: unknown[], key?: string, reachable = Infinity): Answer {
    const [size, page] = [Math.min(100, Number(query.get('per_page') ?? 30)), Number(query.get('page') ?? 1)];
    const part = items.slice((page - 1) * size, Math.min(page * size, reachable));
    const next = new URL(`${path}?${query}`, this.url);
    next.searchParams.set('page', String(page + 1));
    return {
      body: key ? { total_count: items.length, [key]: part } : part,
      headers: page * size < Math.min(items.length, reachable) ? { link: `<${next}>; rel="next"` } : {},
    };
  }

  #route(seen: Seen): Answer {
    const { prefix = '', users = [], workflows = {} } = this.options;
    if (!seen.path.startsWith(prefix)) return NOT_FOUND;
    const [, kind, owner = '', name, ...rest] = seen.path.slice(prefix.length).split('/');
    const names = [...new Set(this.runs.map((run) => run.repository))];
    if (kind === 'installation')
      return this.#page(
        seen,
        names.map((each) => this.#repository(each)),
        'repositories',
      );
    if (kind === (users.includes(owner) ? 'users' : 'orgs') && name === 'repos') {
      const owned = names.filter((each) => each.startsWith(`${owner}/`));
      return owned.length > 0
        ? this.#page(
            seen,
            owned.map((each) => this.#repository(each)),
          )
        : NOT_FOUND;
    }
    const repository = names.find((each) => each.toLowerCase() === `${owner}/${name}`.toLowerCase());
    if (kind !== 'repos' || !repository) return NOT_FOUND;
    if (rest.length === 0) return { body: this.#repository(repository) };
    const runs = this.runs.filter((run) => run.repository === repository);
    const [, what, id, ...more] = rest;
    if (what === 'runs')
      return id
        ? this.#routeRun(
            seen,
            runs.find((run) => String(run.id) === id),
            more,
          )
        : this.#listRuns(seen, runs);
    if (what === 'workflows' && workflows[id!]) return { body: { id: Number(id), name: workflows[id!] } };
    const job = what === 'jobs' && more[0] === 'logs' ? this.#job(runs, id!) : undefined;
    if (typeof job?.log === 'number') return { status: job.log, body: { message: 'No log' } };
    return job ? { status: 302, headers: { location: `${this.logsUrl}/${job.id}?sig=secret` } } : NOT_FOUND;
  }

  #listRuns(seen: Seen, runs: StoredRun[]): Answer {
    const [created, branch] = [seen.query.get('created'), seen.query.get('branch')];
    const found = runs
      .filter((run) => (!created || isCreatedIn(created, run)) && (!branch || run.head_branch === branch))
      .sort((a, b) => Date.parse(b.created_at) - Date.parse(a.created_at) || Number(b.id) - Number(a.id))
      .map((run) => ({ ...run, jobs: undefined, repository: undefined }));
    const isFiltered = FILTERS.some((name) => seen.query.has(name));
    return this.#page(seen, found, 'workflow_runs', isFiltered ? MAX_FILTERED_RUNS : Infinity);
  }

  #routeRun(seen: Seen, run: StoredRun | undefined, [part, attempt]: string[]): Answer {
    if (!run || Number(attempt) > run.run_attempt!) return NOT_FOUND;
    if (!part) return { body: { ...run, jobs: undefined, repository: undefined } };
    const wantsAll = seen.query.get('filter') === 'all';
    const jobs = run.jobs.filter((job) => wantsAll || job.run_attempt === Number(attempt ?? run.run_attempt));
    return this.#page(
      seen,
      jobs.map((job) => ({ ...job, log: undefined })),
      'jobs',
    );
  }
}

export const startGitHub = (options: GitHubOptions = {}): Promise<FakeGitHub> =>
  new FakeGitHub(options).start();
