import { __exportAll } from "./rolldown-runtime.js";
const { setMaxListeners } = globalThis.process.getBuiltinModule("node:events");
const { setTimeout: setTimeout$1 } = globalThis.process.getBuiltinModule("node:timers/promises");
import { MIB, UsageError, VERSION, fitsMask, isWhole, log, messageOf } from "./common.js";
import { Octokit } from "./vendor/octokit.js";
import { readToken } from "./ship.js";
const http = globalThis.process.getBuiltinModule("node:http");
const https = globalThis.process.getBuiltinModule("node:https");
// src/github/fetch.ts
const MAX_ANSWER_BYTES = 8 * MIB;
const FEW_REQUESTS = {
	timeoutMs: 1e4,
	connections: 4,
	keepAlive: false
};
async function readBody(response) {
	const chunks = [];
	let size = 0;
	for await (const chunk of response) {
		size += chunk.length;
		if (size > MAX_ANSWER_BYTES) throw new Error(`its answer is over ${MAX_ANSWER_BYTES / MIB} MiB`);
		chunks.push(chunk);
	}
	return Buffer.concat(chunks).toString();
}
function createFetch({ apiUrl, proxy }, closed, { timeoutMs, connections, keepAlive } = FEW_REQUESTS) {
	const transport = apiUrl.startsWith("https:") ? https : http;
	const direct = new transport.Agent({
		maxSockets: connections,
		keepAlive
	});
	return async (url, { method, headers, body }) => {
		closed.throwIfAborted();
		const controller = new AbortController();
		const { signal } = controller;
		const giveUp = () => controller.abort();
		const timer = setTimeout(giveUp, timeoutMs);
		closed.addEventListener("abort", giveUp);
		try {
			const agent = proxy ? new (await (import("./vendor/https-proxy-agent.js"))).HttpsProxyAgent(proxy, { signal }) : direct;
			const response = await new Promise((resolve, reject) => {
				signal.addEventListener("abort", reject);
				transport.request(url, {
					method,
					headers,
					agent,
					signal
				}, resolve).on("error", reject).end(body);
			});
			const text = await readBody(response);
			return {
				url,
				status: response.statusCode ?? 0,
				headers: new Map(Object.entries(response.headers).map(([name, value]) => [name, String(value)])),
				text: () => Promise.resolve(text),
				arrayBuffer: () => Promise.resolve(new ArrayBuffer(0))
			};
		} catch (error) {
			throw signal.aborted ? new Error(`no answer came within ${timeoutMs / 1e3} s`) : error;
		} finally {
			clearTimeout(timer);
			closed.removeEventListener("abort", giveUp);
		}
	};
}
// src/github/trouble.ts
const MINUTE_MS = 6e4;
const HOUR_MS = 60 * MINUTE_MS;
const MAX_QUOTED_LENGTH = 200;
var Trouble = class extends Error {
	kind;
	pauseMs;
	constructor(kind, message, pauseMs = 0) {
		super(message);
		this.kind = kind;
		this.pauseMs = pauseMs;
	}
};
function pauseOf({ status, headers }, said) {
	if (status !== 403 && status !== 429) return void 0;
	const bounded = (ms) => ms > 0 ? Math.min(ms, HOUR_MS) : MINUTE_MS;
	if (headers["retry-after"]) return bounded(Number(headers["retry-after"]) * 1e3);
	if (headers["x-ratelimit-remaining"] === "0") return bounded(Number(headers["x-ratelimit-reset"]) * 1e3 - Date.now());
	return status === 429 || /rate limit/i.test(said) ? MINUTE_MS : void 0;
}
function troubleOf(error, apiUrl) {
	if (error instanceof Trouble) return error;
	if (error instanceof UsageError) return new Trouble("credential", error.message);
	const api = `GitHub's API at ${apiUrl}`;
	const { response, cause = error } = Object(error);
	if (!response) return new Trouble("unreachable", `Cannot reach ${api}: ${messageOf(cause)}. Check the URL and HTTPS_PROXY.`);
	const { status, data } = response;
	const said = typeof data?.message === "string" ? data.message.slice(0, MAX_QUOTED_LENGTH) : "";
	const answered = `${api} answered ${status}${said && ` (${said})`}.`;
	const pauseMs = pauseOf(response, said);
	if (pauseMs) return new Trouble("rate-limit", `${answered} Its rate limit lifts in ${Math.ceil(pauseMs / 1e3)} s.`, pauseMs);
	if (status === 401) return new Trouble("credential", `${answered} The credential is wrong or has expired.`);
	if (status === 410) return new Trouble("gone", answered);
	if (status >= 500) return new Trouble("unreachable", answered);
	return new Trouble(status === 404 ? "not-found" : "forbidden", `${answered} Check the URL, and that the credential has the permission "actions: read" on the repository.`);
}
const isNotFound = (error) => error instanceof Trouble && error.kind === "not-found";
// src/github/client.ts
const ignore = () => {};
const SILENT = {
	debug: ignore,
	info: ignore,
	warn: ignore,
	error: ignore
};
const USER_AGENT = `runnertap/${VERSION}`;
function plainOctokit(settings, closed) {
	return new Octokit({
		baseUrl: settings.apiUrl,
		userAgent: USER_AGENT,
		request: { fetch: createFetch(settings, closed) },
		log: SILENT
	});
}
function authorizer({ credential }, octokit) {
	if (credential.kind === "token") return async () => `token ${credential.token}`;
	if (credential.kind === "token-file") return async () => `token ${readToken(credential.path)}`;
	const { appId, privateKey } = credential;
	const loading = import("./vendor/octokit.js").then((n) => n.dist_node_exports).then(({ createAppAuth }) => createAppAuth({
		appId,
		privateKey,
		request: octokit.request,
		log: SILENT
	}));
	return async (caller) => {
		const auth = await loading;
		if (caller === "self") return `bearer ${(await auth({ type: "app" })).token}`;
		return `token ${(await auth({
			type: "installation",
			installationId: caller,
			permissions: {
				actions: "read",
				metadata: "read"
			}
		})).token}`;
	};
}
function createClient(settings, closed) {
	const octokit = plainOctokit(settings, closed);
	const authorize = authorizer(settings, octokit);
	const pauses = new Map();
	return async (caller, route, parameters = {}) => {
		const pause = pauses.get(caller);
		if (pause && performance.now() < pause.until) throw pause.trouble;
		try {
			const headers = { authorization: await authorize(caller) };
			const { status, data } = await octokit.request(`GET ${route}`, {
				...parameters,
				headers
			});
			if (status === 200 && data && typeof data === "object") return data;
			const answer = status === 200 ? "something other than JSON" : status;
			throw new Trouble("forbidden", `GitHub's API at ${settings.apiUrl} answered ${answer}. Check the URL.`);
		} catch (error) {
			const trouble = troubleOf(error, settings.apiUrl);
			if (trouble.pauseMs) pauses.set(caller, {
				until: performance.now() + trouble.pauseMs,
				trouble
			});
			throw trouble;
		}
	};
}
// src/github/match.ts
const allows = (known, told) => known === void 0 || fitsMask(known, told);
function matchJob(jobs, facts) {
	const named = jobs.filter(({ name }) => allows(facts.jobName, name));
	const pool = named.length > 0 ? named : jobs.filter(({ status }) => status !== "completed");
	const [match, rival] = pool.filter(({ id, runner_name: runner }) => runner && allows(facts.runnerName, runner) && allows(facts.jobId, String(id)));
	if (rival) return "ambiguous";
	const namesakeWaits = pool.some(({ status, runner_name: runner }) => !runner && status !== "completed");
	return !match || match.status === "completed" && namesakeWaits ? "not-yet" : match;
}
function factsOf(job, facts) {
	const added = {};
	const told = {
		jobId: job.id,
		runId: job.run_id,
		runAttempt: job.run_attempt,
		jobName: job.name,
		runnerName: job.runner_name,
		runnerGroup: job.runner_group_name,
		sha: facts.sha && job.head_sha
	};
	for (const name of Object.keys(told)) {
		const value = String(told[name] ?? "");
		if (value && !isWhole(facts[name]) && allows(facts[name], value)) added[name] = value;
	}
	if (job.labels?.length) added.runnerLabels = job.labels.map(String);
	const queuedAt = Date.parse(job.created_at ?? "");
	const assignedAt = Date.parse(job.started_at ?? "");
	return job.runner_name && queuedAt <= assignedAt ? {
		...added,
		queuedAt,
		assignedAt
	} : added;
}
// src/github/repositories.ts
const MAX_REMEMBERED = 1e3;
const MAX_INSTALLATIONS_TRIED = 5;
const FULL_NAME = /^([\w-]{1,100})\/(?!\.\.?$)([\w.-]{1,100})$/;
const isId = (fact) => /^\d{1,20}$/.test(fact ?? "");
var Repositories = class {
	#get;
	#isApp;
	#known = new Map();
	constructor(get, isApp) {
		this.#get = get;
		this.#isApp = isApp;
	}
	async find({ repository, repositoryId }) {
		if (!isWhole(repository) && !isId(repositoryId)) return void 0;
		const key = isWhole(repository) ? `name ${repository}` : `id ${repositoryId}`;
		const found = this.#known.get(key) ?? await (isWhole(repository) ? this.#byName(repository) : this.#byId(repositoryId, repository));
		if (!found || !allows(repository, `${found.owner}/${found.repo}`)) return void 0;
		if (this.#known.size >= MAX_REMEMBERED) this.forget();
		this.#known.set(key, found);
		return found;
	}
	forget() {
		this.#known.clear();
	}
	async #byName(fullName, caller) {
		const [, owner, repo] = FULL_NAME.exec(fullName) ?? [];
		if (!owner || !repo) return void 0;
		if (caller || !this.#isApp) return {
			owner,
			repo,
			caller: caller ?? "self"
		};
		const { id } = await this.#get("self", "/repos/{owner}/{repo}/installation", {
			owner,
			repo
		});
		return {
			owner,
			repo,
			caller: id
		};
	}
	async #byId(id, maskedName) {
		const callers = await this.#callersFor(maskedName?.split("/")[0]);
		for (const caller of callers) try {
			const found = await this.#get(caller, "/repositories/{id}", { id });
			return await this.#byName(found.full_name, caller);
		} catch (error) {
			if (error.kind !== "not-found" || caller === callers.at(-1)) throw error;
		}
	}
	async #callersFor(maskedOwner) {
		if (!this.#isApp) return ["self"];
		return (await this.#get("self", "/app/installations", { per_page: 100 })).filter(({ account }) => allows(maskedOwner, account?.login ?? "")).slice(0, MAX_INSTALLATIONS_TRIED).map(({ id }) => id);
	}
};
// src/github/api.ts
var api_exports = __exportAll({ createGitHubApi: () => createGitHubApi });
const PAGE_SIZE = 100;
const MAX_PAGES = 10;
const SECOND_TRY_MS = 1e3;
const THIRD_TRY_MS = 5e3;
async function jobsOfRun(get, repository, facts) {
	const { caller, owner, repo } = repository;
	const { runId, runAttempt } = facts;
	const route = "/repos/{owner}/{repo}/actions/runs/{runId}";
	const [path, attempts] = isId(runAttempt) ? [`${route}/attempts/{runAttempt}/jobs`, { runAttempt }] : [`${route}/jobs`, { filter: "all" }];
	const jobs = new Map();
	for (let page = 1; page <= MAX_PAGES; page++) {
		const answer = await get(caller, path, {
			owner,
			repo,
			runId,
			...attempts,
			per_page: PAGE_SIZE,
			page
		});
		if (!Array.isArray(answer.jobs)) throw new Trouble("forbidden", "GitHub's API answered something other than a list of jobs. Check its URL.");
		if (answer.total_count > 1e3) break;
		for (const job of answer.jobs) jobs.set(job.id, job);
		if (answer.jobs.length === 0 || jobs.size >= answer.total_count) return [...jobs.values()];
	}
}
async function findJob(get, repository, facts, isRunning) {
	const { caller, owner, repo } = repository;
	const { jobId, runId, runnerName } = facts;
	if (isId(jobId)) {
		const job = await get(caller, "/repos/{owner}/{repo}/actions/jobs/{jobId}", {
			owner,
			repo,
			jobId
		});
		return String(job.id) === jobId && allows(runId, String(job.run_id)) ? job : void 0;
	}
	const candidates = (isId(runId) && runnerName ? await jobsOfRun(get, repository, facts) : void 0)?.filter(({ status }) => !isRunning || status !== "completed");
	const match = candidates && matchJob(candidates, facts);
	return match === "ambiguous" ? void 0 : match;
}
function unmaskedRepository({ owner, repo }, { repository, workflowRef }) {
	if (isWhole(repository)) return {};
	const added = { repository: `${owner}/${repo}` };
	const [, prefix, rest] = /^(.+?)(\/\.github\/.+)$/.exec(workflowRef ?? "") ?? [];
	if (prefix && fitsMask(prefix, added.repository)) added.workflowRef = `${added.repository}${rest}`;
	return added;
}
function createGitHubApi(settings) {
	const closing = new AbortController();
	const { signal } = closing;
	setMaxListeners(0, signal);
	const get = createClient(settings, signal);
	const isApp = settings.credential.kind === "app";
	const repositories = new Repositories(get, isApp);
	async function ask(facts, isRunning, added) {
		const repository = await repositories.find(facts);
		if (!repository) return true;
		Object.assign(added, unmaskedRepository(repository, facts));
		const job = await findJob(get, repository, facts, isRunning);
		if (job === "not-yet") return false;
		if (!job) return true;
		for (const kind of ["unreachable", "credential"]) log.forget(`github ${kind}`);
		Object.assign(added, factsOf(job, facts));
		return Boolean(job.runner_name);
	}
	async function describe(facts, isRunning = false) {
		const added = {};
		const waits = isId(facts.jobId) ? [SECOND_TRY_MS] : [SECOND_TRY_MS, THIRD_TRY_MS];
		for (let tries = 1; !signal.aborted; tries++) {
			try {
				if (await ask(facts, isRunning, added) || tries > waits.length) break;
			} catch (error) {
				if (signal.aborted) break;
				const { kind, message } = troubleOf(error, settings.apiUrl);
				if (kind !== "unreachable" && kind !== "rate-limit") repositories.forget();
				if (tries > 1 || kind !== "unreachable" && kind !== "not-found") {
					log.warnOnce(`github ${kind}`, `${message} Lines are shipped with the labels that the logs give.`);
					break;
				}
			}
			await setTimeout$1(waits[tries - 1], void 0, { signal }).catch(() => {});
		}
		return added;
	}
	async function check() {
		try {
			if (!isApp) await get("self", "/rate_limit");
			else if ((await get("self", "/app/installations")).length === 0) return "The GitHub App is installed nowhere. Install it on the repositories whose jobs run here.";
			return;
		} catch (error) {
			const { message } = troubleOf(error, settings.apiUrl);
			return /rate limiting is not enabled/i.test(message) ? void 0 : message;
		}
	}
	return {
		describe,
		check,
		close: () => closing.abort()
	};
}
export { SILENT, Trouble, USER_AGENT, api_exports, authorizer, createFetch, factsOf, isNotFound, plainOctokit, troubleOf };
