import { retry } from '@octokit/plugin-retry';
import { throttling } from '@octokit/plugin-throttling';
import { Octokit } from '@octokit/rest';
import { authorizer, type Caller, plainOctokit, SILENT, USER_AGENT } from '../../github/client.ts';
import type { GitHubSettings } from '../../github/credentials.ts';
import { createFetch, type Fetch } from '../../github/fetch.ts';
import { Trouble, troubleOf } from '../../github/trouble.ts';
import { RateLimit } from './rate-limit.ts';
import { trimmed } from './shapes.ts';

type Query = Record<string, string | number | bigint | undefined>;
type Answer = Awaited<ReturnType<Octokit['request']>>;

export interface Page<Item> {
  items: Item[];
  /** Of the whole list, where GitHub tells it. */
  total: number | undefined;
}

const PatientOctokit = Octokit.plugin(retry, throttling);

/** The throttling plugin lets ten requests out at once. GitHub allows a hundred. */
const MANY_REQUESTS = { timeoutMs: 30_000, connections: 10, keepAlive: true };
const NOT_RETRIED = [400, 401, 403, 404, 410, 422, 429, 451];
const MAX_MOVES = 3;
const REDIRECTS = [302, 307, 308];
const LOG = /\/jobs\/\d+\/logs$/;
const POLLED = /\/(?:runs|repos|repositories|repos\/[^/]+\/[^/?]+)(?:\?|$)/;

/** GitHub's API for an import. It pages, retries and waits out rate limits, and rejects only with a `Trouble`. */
export class Client {
  readonly rateLimit = new RateLimit();
  readonly isApp: boolean;
  readonly #apiUrl: string;
  readonly #signal: AbortSignal;
  readonly #fetch: Fetch;
  readonly #authorize: (caller: Caller) => Promise<string>;
  readonly #octokits = new Map<Caller, Octokit>();
  /** The pages that are polled, by caller and URL. An answer of 304 costs none of the rate limit. */
  readonly #pages = new Map<string, { answer: Answer; isUsed: boolean }>();

  constructor(settings: GitHubSettings, signal: AbortSignal) {
    this.isApp = settings.credential.kind === 'app';
    this.#apiUrl = settings.apiUrl;
    this.#signal = signal;
    this.#fetch = createFetch(settings, signal, MANY_REQUESTS);
    this.#authorize = authorizer(settings, plainOctokit(settings, signal));
  }

  async get<Data>(caller: Caller, route: string, query: Query = {}): Promise<Data> {
    const { status, data } = await this.#octokitOf(caller).request(`GET ${route}`, query);
    if (status !== 200 || typeof data !== 'object' || !('id' in data)) throw this.#unexpected(status);
    return data as Data;
  }

  /** Where GitHub sends us for a download. */
  async locate(caller: Caller, route: string, query: Query): Promise<string> {
    const { status, headers, url } = await this.#octokitOf(caller).request(`GET ${route}`, query);
    if (!headers.location || !URL.canParse(headers.location, url)) throw this.#unexpected(status);
    return new URL(headers.location, url).href;
  }

  async *pages<Item>(caller: Caller, route: string, query: Query = {}): AsyncGenerator<Page<Item>> {
    const parameters = { ...query, per_page: 100 };
    const answers = this.#octokitOf(caller).paginate.iterator<Item>(`GET ${route}`, parameters);
    for await (const { status, data } of answers) {
      if (!Array.isArray(data)) throw this.#unexpected(status);
      yield { items: data, total: (data as { total_count?: number }).total_count };
    }
  }

  async list<Item>(caller: Caller, route: string, query: Query = {}): Promise<Item[]> {
    const all: Item[] = [];
    for await (const { items } of this.pages<Item>(caller, route, query)) all.push(...items);
    return all;
  }

  /** Forgets the pages that nobody has asked for since the last call, and returns how many are left. */
  forgetUnusedPages(): number {
    for (const [key, page] of this.#pages) {
      if (!page.isUsed) this.#pages.delete(key);
      page.isUsed = false;
    }
    return this.#pages.size;
  }

  #unexpected(status: number): Trouble {
    const answer = status === 200 ? 'something other than its usual JSON' : status;
    return new Trouble('forbidden', `GitHub's API at ${this.#apiUrl} answered ${answer}. Check the URL.`);
  }

  #octokitOf(caller: Caller): Octokit {
    const known = this.#octokits.get(caller);
    if (known) return known;
    const onLimit = (seconds: number): true => {
      this.rateLimit.refused(seconds * 1000);
      return true;
    };
    const octokit = new PatientOctokit({
      baseUrl: this.#apiUrl,
      userAgent: USER_AGENT,
      log: SILENT,
      request: { fetch: ((url, init) => this.#send(caller, url, init)) satisfies Fetch },
      retry: { doNotRetry: NOT_RETRIED },
      // The plugin retries at once, and the request then waits with all others, where a signal can end the wait.
      throttle: { onRateLimit: onLimit, onSecondaryRateLimit: onLimit, retryAfterBaseValue: 0 },
    });
    octokit.hook.wrap('request', (request, options) => {
      const { url } = octokit.request.endpoint.parse(options);
      return this.#unlessUnchanged(`${caller} ${url}`, (condition) => {
        Object.assign(options.headers, condition);
        return this.#untilAnswered(caller, async () => request(options));
      });
    });
    this.#octokits.set(caller, octokit);
    return octokit;
  }

  async #unlessUnchanged(
    key: string,
    ask: (headers: object) => Promise<Answer | undefined>,
  ): Promise<Answer> {
    const known = this.#pages.get(key)?.answer;
    const answer = (await ask(known?.headers.etag ? { 'if-none-match': known.headers.etag } : {})) ?? known;
    if (!answer || (answer.status === 200 && typeof answer.data !== 'object'))
      throw this.#unexpected(answer?.status ?? 304);
    if (!POLLED.test(key)) return answer;
    this.#pages.set(key, { answer: { ...answer, data: trimmed(answer.data) }, isUsed: true });
    // The paging plugin takes apart what it is given.
    return { ...answer, data: trimmed(answer.data) };
  }

  /** Resolves to undefined for a 304. The throttling plugin does not know a limit that only `retry-after` tells of. */
  async #untilAnswered(caller: Caller, request: () => Promise<Answer>): Promise<Answer | undefined> {
    for (;;) {
      try {
        await this.rateLimit.lifted(this.#signal);
        // A bad credential shows here as itself. Inside the request it would pass for a fault of the network.
        await this.#authorize(caller);
        return await request();
      } catch (error) {
        if ((error as { status?: number }).status === 304) return undefined;
        const trouble = troubleOf(error, this.#apiUrl);
        if (trouble.kind !== 'rate-limit') throw trouble;
        this.rateLimit.refused(trouble.pauseMs);
      }
    }
  }

  /** The token goes to the API's own host, whatever host a `Link` or a `Location` names. */
  async #send(caller: Caller, ...[url, init]: Parameters<Fetch>): ReturnType<Fetch> {
    const { origin } = new URL(this.#apiUrl);
    for (let moves = 0; ; moves++) {
      await this.rateLimit.lifted(this.#signal);
      const { pathname, search } = new URL(url, origin);
      const headers = { ...init.headers, authorization: await this.#authorize(caller) };
      const answer = await this.#fetch(origin + pathname + search, { ...init, headers });
      if (answer.status < 400) this.rateLimit.answered(answer.headers);
      // A repository that was renamed has moved. A log's link is the caller's to follow, without the token.
      const hasMoved = answer.status === 301 || (REDIRECTS.includes(answer.status) && !LOG.test(pathname));
      const location = hasMoved && answer.headers.get('location');
      if (!location || moves === MAX_MOVES) return answer;
      url = location;
    }
  }
}
