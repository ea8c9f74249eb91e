import { __exportAll } from "./rolldown-runtime.js";
import { KIB, UsageError, causeOf, codeOf, digestOf, fitsMask, log, messageOf, plural, proxyFor } from "./common.js";
const { execFileSync } = globalThis.process.getBuiltinModule("node:child_process");
import { CheckpointStore, Checkpointer, Counters, EXPORT_DEFAULTS, JobWriter, MAX_MESSAGE_BYTES, Outputs, SECOND, Spool, apiUrlFrom, bomLength, checkedToken, connectDefault, connectNamed, gitHubSettings, isJobLevelError, loadAnalysis, loadRules, lockState, newCursor, originAfter, rawText, readMessage, resourceFromEnv, showProgress, watchRules } from "./ship.js";
import { parseTime } from "./failures.js";
import { SILENT, Trouble, USER_AGENT, authorizer, createFetch, factsOf, isNotFound, plainOctokit, troubleOf } from "./github.js";
const { setMaxListeners } = globalThis.process.getBuiltinModule("node:events");
const { setImmediate, setTimeout } = globalThis.process.getBuiltinModule("node:timers/promises");
import { retry, throttling } from "./vendor/octokit-limits.js";
import { Octokit } from "./vendor/octokit.js";
const { closeSync, createWriteStream, existsSync, fstatSync, mkdirSync, mkdtempSync, openSync, readFileSync, readSync, renameSync, rmSync, statSync, writeFileSync } = globalThis.process.getBuiltinModule("node:fs");
const { tmpdir } = globalThis.process.getBuiltinModule("node:os");
const { join } = globalThis.process.getBuiltinModule("node:path");
import { pLimit } from "./vendor/p-limit.js";
const http = globalThis.process.getBuiltinModule("node:http");
const https = globalThis.process.getBuiltinModule("node:https");
const { pipeline } = globalThis.process.getBuiltinModule("node:stream/promises");
const { createGunzip } = globalThis.process.getBuiltinModule("node:zlib");
// src/import/choice/targets.ts
const SITE = /^(?:https?:\/\/(?:[^/@]*@)?([^/]+)\/|git@([^:/]+):|([\w-]+(?:\.[\w-]+)+)\/(?=.+\/.))/i;
const REPOSITORY = /^([\w-]{1,100})\/(?!\.\.?(?:\/|$))([\w.*-]{1,100}?)(?:\.git)?(?:\/(.*))?$/;
const IN_RUN = /^actions\/runs\/(\d{1,20})(?:\/attempts\/([1-9]\d{0,3}))?(?:\/jobs?\/(\d{1,20}))?\/?$/;
function parseTarget(word) {
	const text = word.trim();
	const [site = "", ...hosts] = SITE.exec(text) ?? [];
	const path = site ? text.slice(site.length).replace(/[?#].*/, "") : text;
	const [, owner, repo, rest = ""] = REPOSITORY.exec(path) ?? [];
	const [, runId, attempt, jobId] = IN_RUN.exec(rest) ?? [];
	if (!owner || !repo || !(runId ? !repo.includes("*") : /^(?:actions\/?)?$/.test(rest))) throw new UsageError(`"${word.replace(/\/\/[^/]*@/, "//")}" is not a repository. Write one like acme/shop or 'acme/*', or give a run's or a job's URL.`);
	const host = hosts.find(Boolean)?.toLowerCase();
	return {
		owner,
		repo,
		runId,
		attempt: attempt ? Number(attempt) : void 0,
		jobId,
		host
	};
}
function checkHosts(targets, apiUrl) {
	const other = targets.find(({ host }) => host && !/^(?:www\.)?github\.com$/.test(host))?.host;
	if (!other || apiUrl !== "https://api.github.com") return;
	const api = other.endsWith(".ghe.com") ? `https://api.${other}` : `https://${other}/api/v3`;
	throw new UsageError(`${other} is not github.com. If it is your own GitHub, set GITHUB_API_URL to ${api}.`);
}
function titleOf({ owner, repo, runId, jobId }) {
	return `${jobId ? `job ${jobId} of ` : ""}${runId ? `run ${runId} of ` : ""}${owner}/${repo}`;
}
// src/import/api/rate-limit.ts
const SECOND_MS = 1e3;
const MAX_BACK_OFF_MS = 900 * SECOND_MS;
function roughly(ms) {
	const seconds = Math.ceil(ms / SECOND_MS);
	if (seconds < 120) return `${seconds} s`;
	return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}
var RateLimit = class {
	#liftsAt = 0;
	#isAnnounced = true;
	#refusals = 0;
	get waitMs() {
		return Math.max(0, this.#liftsAt - performance.now());
	}
	refused(askedMs) {
		const backOffMs = this.waitMs > 0 ? 0 : Math.min(SECOND_MS * 2 ** this.#refusals++, MAX_BACK_OFF_MS);
		this.#pause(Math.max(askedMs, backOffMs));
	}
	answered(headers) {
		this.#refusals = 0;
		if (headers.get("x-ratelimit-remaining") !== "0") return;
		const now = Date.parse(headers.get("date") ?? "") || Date.now();
		this.#pause(Number(headers.get("x-ratelimit-reset")) * SECOND_MS - now);
	}
	async lifted(signal) {
		while (this.waitMs > 0) {
			if (!this.#isAnnounced) log.info(`GitHub's rate limit is reached. Waiting ${roughly(this.waitMs)}, and then going on.`);
			this.#isAnnounced = true;
			await setTimeout(Math.ceil(this.waitMs), void 0, { signal });
		}
	}
	#pause(ms) {
		if (!(ms > this.waitMs)) return;
		if (this.waitMs === 0) this.#isAnnounced = false;
		this.#liftsAt = performance.now() + Math.min(ms, 3601e3);
	}
};
// src/import/api/shapes.ts
const LIST_FIELDS = new Set("total_count workflow_runs repositories id full_name html_url default_branch name display_title workflow_id path run_number run_attempt event status head_branch head_sha pull_requests number actor login created_at updated_at".split(" "));
function trimmed(value) {
	if (Array.isArray(value)) return value.map(trimmed);
	if (typeof value !== "object" || value === null) return value;
	const kept = Object.entries(value).filter(([name]) => LIST_FIELDS.has(name));
	return Object.fromEntries(kept.map(([name, part]) => [name, trimmed(part)]));
}
// src/import/api/client.ts
const PatientOctokit = Octokit.plugin(retry, throttling);
const MANY_REQUESTS = {
	timeoutMs: 3e4,
	connections: 10,
	keepAlive: true
};
const NOT_RETRIED = [
	400,
	401,
	403,
	404,
	410,
	422,
	429,
	451
];
const MAX_MOVES = 3;
const REDIRECTS = [
	302,
	307,
	308
];
const LOG = /\/jobs\/\d+\/logs$/;
const POLLED = /\/(?:runs|repos|repositories|repos\/[^/]+\/[^/?]+)(?:\?|$)/;
var Client = class {
	rateLimit = new RateLimit();
	isApp;
	#apiUrl;
	#signal;
	#fetch;
	#authorize;
	#octokits = new Map();
	#pages = new Map();
	constructor(settings, signal) {
		this.isApp = settings.credential.kind === "app";
		this.#apiUrl = settings.apiUrl;
		this.#signal = signal;
		this.#fetch = createFetch(settings, signal, MANY_REQUESTS);
		this.#authorize = authorizer(settings, plainOctokit(settings, signal));
	}
	async get(caller, route, query = {}) {
		const { status, data } = await this.#octokitOf(caller).request(`GET ${route}`, query);
		if (status !== 200 || typeof data !== "object" || !("id" in data)) throw this.#unexpected(status);
		return data;
	}
	async locate(caller, route, query) {
		const { status, headers, url } = await this.#octokitOf(caller).request(`GET ${route}`, query);
		if (!headers.location || !URL.canParse(headers.location, url)) throw this.#unexpected(status);
		return new URL(headers.location, url).href;
	}
	async *pages(caller, route, query = {}) {
		const parameters = {
			...query,
			per_page: 100
		};
		const answers = this.#octokitOf(caller).paginate.iterator(`GET ${route}`, parameters);
		for await (const { status, data } of answers) {
			if (!Array.isArray(data)) throw this.#unexpected(status);
			yield {
				items: data,
				total: data.total_count
			};
		}
	}
	async list(caller, route, query = {}) {
		const all = [];
		for await (const { items } of this.pages(caller, route, query)) all.push(...items);
		return all;
	}
	forgetUnusedPages() {
		for (const [key, page] of this.#pages) {
			if (!page.isUsed) this.#pages.delete(key);
			page.isUsed = false;
		}
		return this.#pages.size;
	}
	#unexpected(status) {
		const answer = status === 200 ? "something other than its usual JSON" : status;
		return new Trouble("forbidden", `GitHub's API at ${this.#apiUrl} answered ${answer}. Check the URL.`);
	}
	#octokitOf(caller) {
		const known = this.#octokits.get(caller);
		if (known) return known;
		const onLimit = (seconds) => {
			this.rateLimit.refused(seconds * 1e3);
			return true;
		};
		const octokit = new PatientOctokit({
			baseUrl: this.#apiUrl,
			userAgent: USER_AGENT,
			log: SILENT,
			request: { fetch: ((url, init) => this.#send(caller, url, init)) },
			retry: { doNotRetry: NOT_RETRIED },
			throttle: {
				onRateLimit: onLimit,
				onSecondaryRateLimit: onLimit,
				retryAfterBaseValue: 0
			}
		});
		octokit.hook.wrap("request", (request, options) => {
			const { url } = octokit.request.endpoint.parse(options);
			return this.#unlessUnchanged(`${caller} ${url}`, (condition) => {
				Object.assign(options.headers, condition);
				return this.#untilAnswered(caller, async () => request(options));
			});
		});
		this.#octokits.set(caller, octokit);
		return octokit;
	}
	async #unlessUnchanged(key, ask) {
		const known = this.#pages.get(key)?.answer;
		const answer = await ask(known?.headers.etag ? { "if-none-match": known.headers.etag } : {}) ?? known;
		if (!answer || answer.status === 200 && typeof answer.data !== "object") throw this.#unexpected(answer?.status ?? 304);
		if (!POLLED.test(key)) return answer;
		this.#pages.set(key, {
			answer: {
				...answer,
				data: trimmed(answer.data)
			},
			isUsed: true
		});
		return {
			...answer,
			data: trimmed(answer.data)
		};
	}
	async #untilAnswered(caller, request) {
		for (;;) try {
			await this.rateLimit.lifted(this.#signal);
			await this.#authorize(caller);
			return await request();
		} catch (error) {
			if (error.status === 304) return void 0;
			const trouble = troubleOf(error, this.#apiUrl);
			if (trouble.kind !== "rate-limit") throw trouble;
			this.rateLimit.refused(trouble.pauseMs);
		}
	}
	async #send(caller, ...[url, init]) {
		const { origin } = new URL(this.#apiUrl);
		for (let moves = 0;; moves++) {
			await this.rateLimit.lifted(this.#signal);
			const { pathname, search } = new URL(url, origin);
			const headers = {
				...init.headers,
				authorization: await this.#authorize(caller)
			};
			const answer = await this.#fetch(origin + pathname + search, {
				...init,
				headers
			});
			if (answer.status < 400) this.rateLimit.answered(answer.headers);
			const location = (answer.status === 301 || REDIRECTS.includes(answer.status) && !LOG.test(pathname)) && answer.headers.get("location");
			if (!location || moves === MAX_MOVES) return answer;
			url = location;
		}
	}
};
// src/import/api/runs.ts
const DAY = 86400;
const MAX_FILTERED_RUNS = 1e3;
const RUNS = "/repos/{owner}/{repo}/actions/runs";
const createdAt = (run) => Date.parse(run.created_at) / 1e3;
const startOfDay = (time) => Math.floor(time / DAY) * DAY;
const iso = (time) => `${new Date(time * 1e3).toISOString().slice(0, 19)}Z`;
async function runsOfOneSecond(client, { caller, owner, repo }, time) {
	const runs = [];
	for await (const { items } of client.pages(caller, RUNS, {
		owner,
		repo
	})) {
		runs.push(...items.filter((run) => createdAt(run) === time));
		if (items.every((run) => createdAt(run) < time)) break;
	}
	return runs;
}
async function* listRuns(client, source, { from, to }, branch) {
	const { caller, owner, repo } = source;
	const created = to === 1e400 ? `>=${iso(from)}` : `${iso(from)}..${iso(to)}`;
	let listed = 0;
	let isCut = false;
	for await (const { items, total = 0 } of client.pages(caller, RUNS, {
		owner,
		repo,
		created,
		branch
	})) {
		listed += items.length;
		isCut = total > MAX_FILTERED_RUNS || listed >= MAX_FILTERED_RUNS;
		yield items;
		if (isCut) break;
	}
	if (!isCut) return;
	const last = Math.min(to, startOfDay(Date.now() / 1e3) + DAY);
	if (from >= last) return yield await runsOfOneSecond(client, source, from);
	const middle = Math.floor((from + last) / 2);
	yield* listRuns(client, source, {
		from: middle + 1,
		to
	}, branch);
	yield* listRuns(client, source, {
		from,
		to: middle
	}, branch);
}
function getRun(client, { caller, owner, repo }, runId) {
	return client.get(caller, `${RUNS}/{runId}`, {
		owner,
		repo,
		runId
	});
}
async function listJobs(client, { caller, owner, repo }, run, lastAttempt) {
	const query = {
		owner,
		repo,
		runId: run.id
	};
	const jobs = [];
	try {
		for (let attempt = 1; attempt <= lastAttempt; attempt++) {
			const listed = await client.list(caller, `${RUNS}/{runId}/attempts/{attempt}/jobs`, {
				...query,
				attempt
			});
			jobs.push(...listed.map((job) => ({
				...job,
				run_attempt: job.run_attempt ?? attempt
			})));
		}
		return jobs;
	} catch (error) {
		if (!isNotFound(error)) throw error;
	}
	return (await client.list(caller, `${RUNS}/{runId}/jobs`, {
		...query,
		filter: "all"
	})).map((job) => ({
		...job,
		run_attempt: job.run_attempt ?? 1
	})).filter((job) => job.run_attempt <= lastAttempt).sort((one, other) => one.run_attempt - other.run_attempt);
}
var WorkflowNames = class {
	#client;
	#names = new Map();
	constructor(client) {
		this.#client = client;
	}
	async of({ caller, owner, repo }, { name, display_title, workflow_id: id }) {
		if (!id || name !== display_title) return name ?? void 0;
		const lookUp = async () => {
			try {
				return (await this.#client.get(caller, "/repos/{owner}/{repo}/actions/workflows/{id}", {
					owner,
					repo,
					id
				})).name;
			} catch (error) {
				if (isNotFound(error)) return void 0;
				this.#names.delete(id);
				throw error;
			}
		};
		if (!this.#names.has(id)) this.#names.set(id, lookUp());
		return await this.#names.get(id) ?? name ?? void 0;
	}
};
// src/import/job-facts.ts
const CONCLUSIONS = new Map([
	["success", ["success"]],
	["skipped", ["skip"]],
	["failure", ["failure", "failed"]],
	["startup_failure", ["failure", "failed"]],
	["timed_out", ["failure", "timed-out"]],
	["cancelled", ["cancellation", "cancelled"]]
]);
const resultOf = (conclusion) => CONCLUSIONS.get(conclusion)?.[0];
function microsOf(time) {
	const ms = Date.parse(time ?? "");
	return ms > 0 ? ms * 1e3 : void 0;
}
function refOf({ head_branch: name, event = "" }, { default_branch }) {
	if (!name) return {};
	if (event.startsWith("pull_request")) return { headRef: name };
	if (event === "release") return { ref: `refs/tags/${name}` };
	return { ref: name === default_branch || event === "merge_group" ? `refs/heads/${name}` : name };
}
function runFacts(source, run) {
	const [pullRequest, another] = run.event?.startsWith("pull_request") && run.pull_requests || [];
	return {
		repository: source.full_name,
		repositoryId: String(source.id),
		defaultBranch: source.default_branch,
		serverUrl: source.html_url?.match(/^https?:\/\/[^/]+/)?.[0],
		...refOf(run, source),
		sha: run.head_sha,
		pullRequest: pullRequest && !another ? String(pullRequest.number) : void 0,
		workflowRef: run.path,
		runId: String(run.id),
		runNumber: run.run_number?.toString(),
		event: run.event,
		actor: run.actor?.login
	};
}
function stepsOf({ steps, conclusion: ofJob }, job) {
	const begun = (steps ?? []).filter((step) => step.conclusion || microsOf(step.started_at) || step.status === "in_progress");
	const seen = new Map();
	let latest = job.start;
	return begun.toSorted((one, other) => one.number - other.number).map(({ name, number, conclusion, started_at, completed_at }) => {
		const repeat = seen.get(name) ?? 0;
		seen.set(name, repeat + 1);
		const start = microsOf(started_at) ?? microsOf(completed_at) ?? latest;
		latest = Math.max(start, microsOf(completed_at) ?? (conclusion === "skipped" ? start : job.end));
		const [result, end] = CONCLUSIONS.get(conclusion ?? ofJob) ?? [];
		return {
			labels: {
				key: String(number),
				name,
				number,
				repeat
			},
			outcome: {
				start,
				end: latest,
				result
			},
			end: !conclusion && end === "failed" ? "runner-died" : end
		};
	});
}
function finishedJob(source, run, workflow, job) {
	const start = microsOf(job.started_at) ?? microsOf(job.created_at) ?? microsOf(run.created_at) ?? 0;
	const [result, end] = CONCLUSIONS.get(job.conclusion) ?? [];
	const outcome = {
		start,
		end: Math.max(start, microsOf(job.completed_at) ?? start),
		result
	};
	const facts = {
		...runFacts(source, run),
		workflow
	};
	return {
		facts: {
			...facts,
			...factsOf(job, facts)
		},
		steps: stepsOf(job, outcome),
		outcome,
		end
	};
}
// src/import/choice/filters.ts
const RESULT_WORDS = [
	["success", /^(?:success|succeeded|passed)$/i],
	["failure", /^(?:failure|failed|timed_out)$/i],
	["cancellation", /^(?:cancellation|cancell?ed)$/i]
];
function parseSince(text) {
	const time = Number(parseTime(text, "--since") / 1000000n);
	if (time > Date.now()) throw new UsageError(`--since is "${text}", which is in the future.`);
	return time;
}
function wildcard(pattern, flags = "") {
	const literals = pattern.split(/\*+/).map((part) => part.replace(/[^\w\s]/g, "\\$&"));
	return new RegExp(`^${literals.join(".*")}$`, flags);
}
function testOf(given, flags) {
	const patterns = given.flatMap((each) => [each.trim(), ...each.split(",").map((part) => part.trim())]);
	const wanted = patterns.filter((each) => !each.startsWith("!")).map((each) => wildcard(each, flags));
	const unwanted = patterns.filter((each) => each.startsWith("!")).map((each) => wildcard(each.slice(1), flags));
	return (values) => {
		const matches = (pattern) => values.some((value) => value && pattern.test(value));
		return (wanted.length === 0 || wanted.some(matches)) && !unwanted.some(matches);
	};
}
function resultNamed(word) {
	const [, not = "", name = ""] = /^(!?)(.*)$/s.exec(word.trim());
	const result = RESULT_WORDS.find(([, spelling]) => spelling.test(name))?.[0];
	if (!result) throw new UsageError(`--result is "${word}". Choose from success, failure and cancellation.`);
	return not + result;
}
var Filters = class {
	onlyBranch;
	ofJobs;
	#workflow;
	#branch;
	#result;
	#runnerLabel;
	constructor({ workflows = [], branches = [], results = [], runnerLabels = [] } = {}) {
		const resultNames = results.flatMap((each) => each.split(",")).map(resultNamed);
		this.onlyBranch = branches.length === 1 && !/[!*,\s]/.test(branches[0]) ? branches[0] : void 0;
		this.ofJobs = [resultNames, runnerLabels].map((list) => list.toSorted().join()).join(" ");
		this.#workflow = testOf(workflows, "i");
		this.#branch = testOf(branches, "");
		this.#result = testOf(resultNames, "");
		this.#runnerLabel = testOf(runnerLabels, "i");
	}
	takesRun(run, workflow) {
		const path = run.path?.replace(/@.*/, "");
		return this.#branch([run.head_branch]) && this.#workflow([
			workflow,
			path,
			path?.replace(/.*\//, "")
		]);
	}
	takesJob(job) {
		const result = resultOf(job.conclusion);
		return result !== "skip" && this.#result([result]) && this.#runnerLabel(job.labels ?? []);
	}
};
// src/import/saved-progress.ts
const KEPT_SECONDS = 34646400;
const isObject = (value) => typeof value === "object" && value !== null;
const SHAPES = {
	run: (value) => isObject(value) && typeof value.created === "number" && Array.isArray(value.sent),
	job: (value) => isObject(value) && Number.isSafeInteger(value.byte) && isObject(value.cursors),
	followed: Number.isSafeInteger
};
var SavedProgress = class {
	#checkpoints;
	#scopes = new Map();
	#changed = new Map();
	constructor(checkpoints) {
		this.#checkpoints = checkpoints;
	}
	get(scope, kind, id) {
		const value = this.#valuesOf(scope).get(`${kind} ${id}`);
		return SHAPES[kind](value) ? value : void 0;
	}
	set(scope, kind, id, value) {
		const key = `${kind} ${id}`;
		if (value === void 0) this.#valuesOf(scope).delete(key);
		else this.#valuesOf(scope).set(key, value);
		this.#changed.set(scope, (this.#changed.get(scope) ?? new Set()).add(key));
	}
	forgetOldRuns(scope, since) {
		const before = Math.min(since, Date.now() / 1e3 - KEPT_SECONDS);
		for (const [key, value] of this.#valuesOf(scope)) if (SHAPES.run(value) && value.created < before) this.set(scope, "run", key.slice(4), void 0);
	}
	takeChanges() {
		const entry = new Map();
		for (const [scope, keys] of this.#changed) {
			const values = this.#valuesOf(scope);
			this.#checkpoints.stage(entry, scope, [...keys].map((key) => [key, values.get(key)]));
		}
		this.#changed = new Map();
		return entry;
	}
	#valuesOf(scope) {
		if (!this.#scopes.has(scope)) this.#scopes.set(scope, this.#checkpoints.valuesOf(scope));
		return this.#scopes.get(scope);
	}
};
// src/import/destination.ts
const TICK_MS = 200;
var Destination = class Destination {
	counters = new Counters();
	progress;
	downloads;
	#outputs;
	#checkpointer;
	#writing;
	#ticker = setInterval(() => this.#tick(), TICK_MS);
	#cleanUps = [];
	#waiting = new Set();
	#idleAt = new WeakMap();
	static async open(settings, followsRules) {
		const rules = await loadRules(settings);
		const transports = new Map([...await connectDefault(settings), ...await connectNamed(settings, rules)]);
		const sources = {
			resource: {
				...resourceFromEnv(settings.env),
				"runnertap.source": "import"
			},
			ownContext: settings.context
		};
		const stateDir = settings.stateDir && join(settings.stateDir, "import");
		const unlock = stateDir && await lockState(stateDir);
		const destination = new Destination({
			...settings,
			stateDir
		}, {
			rules,
			sources
		}, transports);
		if (unlock) destination.#cleanUps.push(unlock);
		if (!followsRules) return destination;
		const stopWatching = await watchRules(settings, async (next) => {
			destination.#outputs.connect(await connectNamed(settings, next));
			destination.#writing.rules = next;
		});
		destination.#cleanUps.push(stopWatching);
		return destination;
	}
	constructor({ stateDir, traces = false, spoolLimitBytes = EXPORT_DEFAULTS.spoolLimitBytes }, labelling, transports) {
		this.downloads = stateDir ? join(stateDir, "logs") : mkdtempSync(join(tmpdir(), "runnertap-import-"));
		mkdirSync(this.downloads, {
			recursive: true,
			mode: 448
		});
		if (!stateDir) this.#cleanUps.push(() => rmSync(this.downloads, {
			recursive: true,
			force: true
		}));
		const checkpoints = new CheckpointStore(stateDir);
		this.progress = new SavedProgress(checkpoints);
		this.#checkpointer = new Checkpointer(checkpoints);
		const spool = new Spool({
			folder: stateDir && join(stateDir, "spool"),
			limitBytes: spoolLimitBytes
		});
		this.#outputs = new Outputs(spool, this.#checkpointer, () => this.#wake());
		this.#writing = {
			...labelling,
			outputs: this.#outputs,
			counters: this.counters,
			traces
		};
		this.#outputs.connect(transports);
	}
	get isGone() {
		return this.#outputs.outboxes.every(({ gone }) => gone);
	}
	get stalledMs() {
		const now = performance.now();
		const since = this.#outputs.outboxes.map((outbox) => outbox.idle ? now : Math.max(outbox.stats().lastProgressAt, this.#idleAt.get(outbox) ?? 0));
		return now - Math.min(...since);
	}
	get delivery() {
		const all = {
			delivered: 0,
			undelivered: 0,
			dropped: 0
		};
		for (const { delivered, undelivered, dropped, failure } of this.#outputs.stats().values()) {
			all.delivered += delivered;
			all.undelivered += undelivered;
			for (const count of Object.values(dropped)) all.dropped += count;
			all.failure ??= failure;
		}
		return all;
	}
	openJob(identity) {
		return new JobWriter(identity, this.#writing, () => void 0);
	}
	async whenRoom(signal, write) {
		for (;;) {
			signal.throwIfAborted();
			if (!this.#outputs.batchHasRoom() && this.#mayPost) this.#seal();
			if (this.#outputs.batchHasRoom()) return write();
			await this.#nextChange();
		}
	}
	async flush(givesUp) {
		this.#seal();
		for (const outbox of this.#outputs.outboxes) outbox.hurry();
		while (!this.#outputs.idle && !this.isGone && !givesUp()) await this.#nextChange();
	}
	close() {
		clearInterval(this.#ticker);
		this.#seal();
		this.#outputs.close();
		this.#checkpointer.close();
		this.#outputs.spool.close();
		for (const cleanUp of this.#cleanUps) cleanUp();
	}
	get #mayPost() {
		return !this.#outputs.outboxes.some(({ isSpooling, idle }) => isSpooling && !idle) && this.#outputs.hasRoom() && !this.#outputs.spool.full;
	}
	#nextChange() {
		return new Promise((resolve) => this.#waiting.add(resolve));
	}
	#wake() {
		for (const resolve of this.#waiting) resolve();
		this.#waiting.clear();
	}
	#tick() {
		for (const outbox of this.#outputs.outboxes) if (outbox.idle) this.#idleAt.set(outbox, performance.now());
		if (this.#mayPost) this.#seal();
		this.#wake();
	}
	#seal() {
		const changes = this.progress.takeChanges();
		if (changes.size === 0 && !this.#outputs.hasUnsealed) return;
		this.#outputs.seal();
		this.#checkpointer.mark(changes);
	}
};
// src/import/api/repositories.ts
function sourceOf({ id, full_name, html_url, default_branch }, caller) {
	const [owner = "", repo = ""] = full_name.split("/");
	return {
		id,
		full_name,
		html_url,
		default_branch,
		owner,
		repo,
		caller
	};
}
async function callerFor(client, { owner, repo }) {
	if (!client.isApp) return "self";
	if (!repo.includes("*")) return (await client.get("self", "/repos/{owner}/{repo}/installation", {
		owner,
		repo
	})).id;
	const found = (await client.list("self", "/app/installations")).find(({ account }) => account?.login?.toLowerCase() === owner.toLowerCase());
	if (!found) throw new Trouble("not-found", `The GitHub App is not installed on ${owner}.`);
	return found.id;
}
async function allOfOwner(client, caller, owner) {
	if (client.isApp) return client.list(caller, "/installation/repositories");
	try {
		return await client.list(caller, "/orgs/{owner}/repos", { owner });
	} catch (error) {
		if (!isNotFound(error)) throw error;
	}
	const open = await client.list(caller, "/users/{owner}/repos", { owner });
	const own = await client.list(caller, "/user/repos").catch((error) => {
		if (error.kind === "unreachable") throw error;
		return [];
	});
	return [...new Map([...open, ...own].map((each) => [each.full_name, each])).values()];
}
async function repositoriesOf(client, target) {
	const { owner, repo } = target;
	const caller = await callerFor(client, target);
	if (!repo.includes("*")) return [sourceOf(await client.get(caller, "/repos/{owner}/{repo}", {
		owner,
		repo
	}), caller)];
	const pattern = wildcard(`${owner}/${repo}`, "i");
	const found = (await allOfOwner(client, caller, owner)).filter(({ full_name }) => pattern.test(full_name));
	if (found.length === 0) throw new Trouble("not-found", "The credential can see no such repository.");
	return found.map((each) => sourceOf(each, caller));
}
// src/import/round.ts
const LISTS_AT_ONCE = 4;
const RUNS_AT_ONCE = 16;
const MAX_FAILURES_IN_A_ROW = 32;
var Round = class {
	hasFailed = false;
	isRefused = false;
	unknownTargets = 0;
	oldestUnfinished = 1e400;
	#parts;
	#importer;
	#lists = pLimit(LISTS_AT_ONCE);
	#runs = pLimit(RUNS_AT_ONCE);
	#work = new Map();
	#listed = new Set();
	#failuresInARow = 0;
	#jobsAtLastFailure = 0;
	constructor(parts, importer) {
		this.#parts = parts;
		this.#importer = importer;
	}
	async run(targets, periods) {
		const { status } = this.#parts;
		status.startRound();
		status.isListing = true;
		await Promise.all(targets.map((target) => this.#listTarget(target, periods)));
		status.isListing = false;
		await Promise.all(this.#work.values());
	}
	async #listTarget(target, periods) {
		const { client } = this.#parts;
		const list = (what, work) => this.#lists(() => this.#attempt(what, work));
		let sources = [];
		await list(titleOf(target), async () => {
			sources = await repositoriesOf(client, target).catch((trouble) => {
				if (trouble.kind !== "unreachable") this.unknownTargets++;
				throw trouble;
			});
		});
		await Promise.all(sources.map((source) => list(titleOf({
			...target,
			...source
		}), async () => {
			if (target.runId) this.#add(source, await getRun(client, source, target.runId), target);
			else for (const period of periods) await this.#listPeriod(source, period, target);
		})));
	}
	async #listPeriod(source, period, target) {
		const { client, filters, status } = this.#parts;
		for await (const runs of listRuns(client, source, period, filters.onlyBranch)) for (const run of runs) {
			if (this.#listed.has(run.id) || createdAt(run) < period.from) continue;
			this.#listed.add(run.id);
			if (run.status !== "completed") this.oldestUnfinished = Math.min(this.oldestUnfinished, createdAt(run));
			if (this.#importer.hasNews(run)) this.#add(source, run, target);
			else if (run.status === "completed") status.knownRuns++;
		}
	}
	#add(source, run, target) {
		const { status } = this.#parts;
		const importRun = async () => {
			const what = titleOf({
				...target,
				...source,
				runId: String(run.id)
			});
			await this.#attempt(what, () => this.#importer.import(source, run, target, this.#attempt));
			if (!this.#parts.signal.aborted) status.runs++;
		};
		status.foundRuns++;
		const before = this.#work.get(run.id);
		this.#work.set(run.id, before ? before.then(() => this.#runs(importRun)) : this.#runs(importRun));
	}
	#noteOutage() {
		const { jobs } = this.#parts.status;
		this.#failuresInARow = jobs === this.#jobsAtLastFailure ? this.#failuresInARow + 1 : 1;
		this.#jobsAtLastFailure = jobs;
	}
	#attempt = async (what, work) => {
		const { signal, status } = this.#parts;
		const isOver = () => signal.aborted || this.isRefused || this.#failuresInARow >= MAX_FAILURES_IN_A_ROW;
		if (isOver()) return false;
		try {
			await work();
			log.forget(`import ${what}`);
			return true;
		} catch (error) {
			if (isOver()) return false;
			if (!(error instanceof Trouble) && !codeOf(error)) throw error;
			const kind = error instanceof Trouble ? error.kind : void 0;
			this.hasFailed = true;
			this.isRefused = kind === "credential";
			if (kind === "unreachable") this.#noteOutage();
			const message = `Cannot import ${what}. ${error instanceof Trouble ? error.message : `${causeOf(error)}.`}`;
			status.failures++;
			status.firstFailure ??= message;
			log.warnOnce(`import ${what}`, message);
			return false;
		}
	};
};
// src/import/api/download.ts
const IDLE_TIMEOUT_MS = 3e4;
const WAITS_MS = [
	200,
	1e3,
	2e3,
	4e3
];
const MAX_REDIRECTS = 5;
const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;
async function open(link, range, { env, signal }) {
	for (let url = new URL(link), redirects = 0;; redirects++) {
		const proxy = proxyFor(url, env);
		const options = {
			agent: proxy && new (await (import("./vendor/https-proxy-agent.js"))).HttpsProxyAgent(proxy, { signal }),
			signal,
			timeout: IDLE_TIMEOUT_MS,
			headers: {
				"user-agent": USER_AGENT,
				...range
			}
		};
		const response = await new Promise((resolve, reject) => {
			const request = (url.protocol === "https:" ? https : http).get(url, options, resolve).on("error", reject);
			request.on("timeout", () => request.destroy(new Error(`nothing came for ${IDLE_TIMEOUT_MS / 1e3} s`)));
		});
		const { location } = response.headers;
		if (!location || Math.floor(response.statusCode / 100) !== 3 || redirects === MAX_REDIRECTS) return response;
		response.resume();
		url = new URL(location, url);
	}
}
async function fetchRest(link, download) {
	const [part, tag] = [`${download.path}.part`, `${download.path}.etag`];
	const from = existsSync(tag) ? sizeOf(part) : 0;
	const response = await open(link, from > 0 ? {
		range: `bytes=${from}-`,
		"if-range": readFileSync(tag, "latin1")
	} : {}, download);
	const { statusCode: status, headers } = response;
	const goesOn = status === 206 && headers["content-range"]?.startsWith(`bytes ${from}-`);
	if (status !== 200 && !goesOn) {
		response.resume();
		if (status === 404 || status === 410) return status === 404 ? "missing" : "expired";
		if (status === 206 || status === 416) rmSync(tag, { force: true });
		throw new Error(`it answered ${status}`);
	}
	const unpack = headers["content-encoding"] === "gzip" ? [createGunzip()] : [];
	if (!goesOn) {
		for (const path of [part, tag]) rmSync(path, { force: true });
		if (headers.etag && unpack.length === 0) writeFileSync(tag, headers.etag);
	}
	await pipeline([
		response,
		...unpack,
		createWriteStream(part, {
			flags: "a",
			mode: 384
		})
	]);
	renameSync(part, download.path);
	rmSync(tag, { force: true });
	return "downloaded";
}
async function downloadLog(download) {
	const { path, signal } = download;
	if (existsSync(path)) return "downloaded";
	for (let failures = 0, furthest = 0;;) {
		const link = await download.locate().catch((trouble) => trouble);
		if (link instanceof Trouble) {
			if (link.kind === "gone" || link.kind === "not-found") return link.kind === "gone" ? "expired" : "missing";
			throw link;
		}
		try {
			return await fetchRest(link, download);
		} catch (error) {
			signal.throwIfAborted();
			if (/^(?:ENOSPC|EDQUOT|EROFS)$/.test(error.code ?? "")) {
				rmSync(`${path}.part`, { force: true });
				throw new Trouble("forbidden", `Cannot keep its log in ${path}: ${causeOf(error)}.`);
			}
			const size = sizeOf(`${path}.part`);
			if (size > furthest) [failures, furthest] = [0, size];
			if (failures === WAITS_MS.length) throw new Trouble("unreachable", `Cannot download its log from ${new URL(link).host}: ${messageOf(error)}.`);
			await setTimeout(WAITS_MS[failures++], void 0, { signal });
		}
	}
}
// src/import/choice/attempts.ts
function isCarriedOver(job, earlier) {
	if (job.id === earlier.id) return true;
	const agree = [
		"name",
		"started_at",
		"completed_at",
		"conclusion"
	].every((field) => job[field] === earlier[field]);
	const mayShareRunner = !job.runner_name || !earlier.runner_name || job.runner_name === earlier.runner_name;
	return earlier.run_attempt < job.run_attempt && agree && mayShareRunner;
}
function jobsThatRan(jobs, { attempt, jobId } = {}) {
	const named = jobs.filter((job) => !jobId || String(job.id) === jobId);
	return [...new Set(named.map((job) => jobs.find((earlier) => isCarriedOver(job, earlier))))].filter((job) => jobId || !attempt || job.run_attempt === attempt);
}
// src/import/log/markers.ts
const BUILT_IN = [
	[/^A job started hook has been configured/, /^Set up runner$/],
	[/^A job completed hook has been configured/, /^Complete runner$/],
	[/^##\[group\]Checking docker version/, /^Initialize containers$/],
	[/^##\[group\]Pull down action image/, /^Pull /],
	[/^##\[group\]Build container for action use/, /^Build /],
	[/^(?:Stop and remove container|Print service container logs): /, /^Stop containers$/],
	[/^(?:##\[debug\]Starting: Complete job$|Evaluate and set (?:job outputs|environment url)|Uploading runner diagnostic logs|Cleaning up orphan processes)/, /^Complete job$/]
];
const OPENINGS = new Set([
	"##",
	"A ",
	"Ca",
	"Cl",
	"Ev",
	"Po",
	"Pr",
	"St",
	"Up",
	"Wa"
].map((text) => Buffer.from(text).readUint16BE()));
const mayBeMarker = (bytes, at) => OPENINGS.has(bytes[at] << 8 | bytes[at + 1]);
const continuesHeader = (text, title) => /^(?:\x1b\[[36*]+;|with:$|env:$|shell: |##\[(?:endgroup|debug)\])/.test(text) || `Run ${text.trim()}` === title;
function markerOf(text) {
	if (/^##\[group\]Run '[^']+'$/.test(text)) return { kind: "hook" };
	if (text.startsWith("##[group]Run ")) return {
		kind: "header",
		title: text.slice(9)
	};
	if (text === "Post job cleanup.") return { kind: "post" };
	if (/^##\[error\](?!Process completed with exit code)/.test(text)) return { kind: "error" };
	const title = /^##\[debug\]Evaluating condition for step: '(.*)'$/.exec(text)?.[1];
	if (title !== void 0) return {
		kind: "condition",
		title
	};
	const names = /^(?:Waiting for (?:all )?|Cancelling )background step\(s\)[^:]*: (.*)/.exec(text)?.[1];
	if (names !== void 0) return {
		kind: "wait",
		names
	};
	const step = BUILT_IN.find(([opening]) => opening.test(text))?.[1];
	return step && {
		kind: "built-in",
		step
	};
}
// src/import/log/blocks.ts
const MARKER_REACH_SECONDS = 10;
const MAX_MARKER_BYTES = 2048;
const MAX_CELLS = 1e6;
const NAMES_AN_ACTION = /^Run (?:\.\/|\S+\/\S+@)\S*$/;
const secondOf = (time) => Math.floor(time / SECOND);
var BlockScanner = class {
	blocks = [];
	sawShutdown = false;
	#starts;
	#edges;
	#maxBlocks;
	#cursor = newCursor();
	#second = NaN;
	#edgesPassed = 0;
	#isNearStart = true;
	#isDebug = false;
	#depth = 0;
	#opening;
	constructor(steps) {
		this.#starts = steps.map(({ outcome }) => secondOf(outcome.start));
		const ends = steps.map(({ outcome }) => secondOf(outcome.end) + 1);
		this.#edges = [...new Set([...this.#starts, ...ends])];
		this.#maxBlocks = MAX_CELLS / Math.max(steps.length, 50);
	}
	read(bytes, ending, position) {
		const cursor = this.#cursor;
		let at = 0;
		for (let message; message = readMessage(bytes, at, ending, cursor); at = message.to) {
			cursor.part = message.unfinished ? 1 : 0;
			const second = secondOf(message.time);
			if (this.blocks.length === 0 || message.time && second !== this.#second) {
				cursor.origin = originAfter(cursor.origin, message.time);
				this.#enterSecond(second, position + at);
			}
			if (message.time && (this.#opening || mayBeMarker(bytes, at + 29))) this.#readLine(firstLineOf(bytes, message), position + at);
		}
		return at;
	}
	#enterSecond(second, position) {
		const passed = this.#edges.reduce((count, edge) => count + Number(edge <= second), 0);
		this.#second = second;
		this.#isNearStart = this.#starts.some((start) => Math.abs(start - second) <= MARKER_REACH_SECONDS);
		if (passed !== this.#edgesPassed || this.blocks.length === 0) this.#cut(position, 2 * this.#maxBlocks);
		this.#edgesPassed = passed;
	}
	#cut(from, maxBlocks) {
		const { blocks } = this;
		if (blocks.at(-1)?.from === from) return blocks.at(-1);
		return blocks.length < maxBlocks ? blocks[blocks.push({
			from,
			second: this.#second
		}) - 1] : void 0;
	}
	#readLine(text, position) {
		const marker = markerOf(text);
		if (this.#opening && this.#followOpening(text, marker)) return;
		if (text.startsWith("##[start-action ")) this.#depth++;
		else if (text.startsWith("##[end-action ")) this.#depth = Math.max(0, this.#depth - 1);
		else if (text.startsWith("##[error]Process completed with exit code")) this.blocks.at(-1).hasFailure = true;
		this.#isDebug ||= text === "##[debug]Starting: Set up job";
		this.sawShutdown ||= isJobLevelError(text);
		if (!marker || this.#depth > 0 || !(this.#isNearStart || marker.kind === "wait")) return;
		if (this.#isDebug && marker.kind !== "condition" && !text.endsWith("Complete job") && marker.kind !== "wait") return;
		const block = this.#cut(position, marker.kind === "error" ? this.#maxBlocks / 2 : this.#maxBlocks);
		if (!block) return;
		block.marker = marker;
		if (marker.kind === "header" || marker.kind === "post") this.#opening = {
			block,
			state: marker.kind === "header" ? "title" : "ended"
		};
	}
	#followOpening(text, next) {
		const opening = this.#opening;
		const marker = opening.block.marker;
		if (marker.kind === "header" && opening.state === "title" && !continuesHeader(text, marker.title)) opening.block.marker = void 0;
		else if (opening.state === "ended") marker.mayBeComposite = next?.kind === marker.kind && (marker.kind === "post" || NAMES_AN_ACTION.test(marker.title));
		else if (next?.kind !== "header") {
			opening.state = text === "##[endgroup]" ? "ended" : "header";
			return true;
		}
		this.#opening = void 0;
		return false;
	}
};
function firstLineOf(bytes, message) {
	return rawText(bytes, {
		...message,
		to: Math.min(message.to, message.from + MAX_MARKER_BYTES)
	}).split("\n", 1)[0];
}
// src/import/log/costs.ts
const DOUBT = .5;
const COMPOSITE = .7;
const SILENT_STEP = 4;
const NO_MARKER = 5;
const WRONG_MARKER = 6;
const SAME_NAME = -3;
const ADDED_BY_RUNNER = /^(?:Set up (?:job|runner)|Complete (?:job|runner)|(?:Initialize|Stop) containers)$/;
const HANDLES_CONTAINERS = /^(?:Initialize|Stop) containers$/;
const NAMED_AFTER_ACTION = /^(?:Pre )?Run \S+\/\S+@\S+$/;
const nameOf = ({ labels }) => labels.name ?? "";
const isSkipped = ({ outcome }) => outcome.result === "skip";
const costOfSilence = (step) => isSkipped(step) ? 0 : SILENT_STEP;
function costOfHolding({ second, hasFailure }, { outcome, end }) {
	const secondsOff = Math.max(secondOf(outcome.start) - second, second - secondOf(outcome.end));
	return (secondsOff > 0 ? Math.min(2 + secondsOff, 12) : 0) + (hasFailure && !end ? 1 : 0);
}
function costOfOpening({ marker }, step) {
	const name = nameOf(step);
	if (marker?.kind === "condition") return fitsMask(marker.title, name) ? SAME_NAME : 1;
	if (isSkipped(step)) return 12;
	switch (marker?.kind) {
		case "header":
			if (fitsMask(marker.title, name) || fitsMask(`Pre ${marker.title}`, name)) return SAME_NAME;
			if (ADDED_BY_RUNNER.test(name) || NAMED_AFTER_ACTION.test(name)) return WRONG_MARKER;
			return name.startsWith("Post ") ? 1 : 0;
		case "post": return name.startsWith("Post ") ? 0 : WRONG_MARKER;
		case "hook": return HANDLES_CONTAINERS.test(name) ? 0 : 2;
		case "built-in": return marker.step.test(name) ? 0 : WRONG_MARKER;
		case "wait": return 0;
		case "error": return step.end ? 2 : NO_MARKER;
		case void 0: return NO_MARKER;
	}
}
function costOfGoingOn({ marker }, step, isComposite) {
	switch (marker?.kind) {
		case "header":
		case "post": return isComposite ? 0 : 3;
		case "hook": return HANDLES_CONTAINERS.test(nameOf(step)) ? 1 : 0;
		case "condition": return 1;
		case "built-in": return marker.step.test(nameOf(step)) ? .6 : 3;
		case "wait": return 3;
		default: return 0;
	}
}
// src/import/log/align.ts
const stepOf = ({ candidates }) => candidates.length === 1 ? candidates[0] : void 0;
const LAST_STEP = "Complete job";
function openingCosts(block, step, isFirst) {
	const { marker } = block;
	const cost = (isFirst && !marker ? 0 : costOfOpening(block, step)) + costOfHolding(block, step);
	return [cost, marker && "mayBeComposite" in marker && marker.mayBeComposite ? cost + COMPOSITE : 1e400];
}
const goingOnCost = (block, step, state) => costOfGoingOn(block, step, state === 1) + costOfHolding(block, step);
function forwards(before, block, steps) {
	const costs = new Float32Array(2 * steps.length);
	let arriving = before ? 1e400 : 0;
	steps.forEach((step, index) => {
		const opening = openingCosts(block, step, !before);
		let leaving = 1e400;
		for (const state of [0, 1]) {
			const earlier = before?.[2 * index + state] ?? 1e400;
			costs[2 * index + state] = Math.min(arriving + opening[state], earlier + goingOnCost(block, step, state));
			leaving = Math.min(leaving, earlier);
		}
		arriving = Math.min(arriving + costOfSilence(step), leaving);
	});
	return costs;
}
function backwards(next, steps) {
	const costs = new Float32Array(2 * steps.length);
	let leaving = next ? 1e400 : 0;
	for (let index = steps.length - 1; index >= 0; index--) {
		const step = steps[index];
		const opening = next && openingCosts(next.block, step, false);
		let entering = 1e400;
		for (const state of [0, 1]) {
			const later = next?.after[2 * index + state] ?? 1e400;
			costs[2 * index + state] = Math.min(leaving, later + (next ? goingOnCost(next.block, step, state) : 0));
			entering = Math.min(entering, later + (opening?.[state] ?? 0));
		}
		leaving = Math.min(leaving + costOfSilence(step), entering);
	}
	return costs;
}
function likelySteps(blocks, steps) {
	const upTo = [];
	for (const block of blocks) upTo.push(forwards(upTo.at(-1), block, steps));
	const likely = [];
	let after = backwards(void 0, steps);
	for (let at = blocks.length - 1; at >= 0; at--) {
		const total = (state) => upTo[at][state] + after[state];
		const costs = steps.map((_, index) => Math.min(total(2 * index), total(2 * index + 1)));
		const best = Math.min(...costs);
		likely[at] = [...costs.keys()].filter((index) => costs[index] < best + DOUBT);
		after = backwards({
			block: blocks[at],
			after
		}, steps);
	}
	return likely;
}
function backgroundSteps(blocks, steps) {
	const awaited = blocks.map(({ marker }) => marker?.kind === "wait" ? `, ${marker.names}, ` : "").join("");
	return [...steps.keys()].filter((index) => {
		const { labels, outcome } = steps[index];
		const next = steps.slice(index + 1).find((step) => step.outcome.result !== "skip");
		const overlaps = next && secondOf(next.outcome.start) < secondOf(outcome.end) && next.outcome.start >= outcome.start;
		return outcome.result !== "skip" && (overlaps || awaited.includes(`, ${labels.name}, `));
	});
}
function align(blocks, size, steps) {
	const background = backgroundSteps(blocks, steps);
	const stretches = [];
	likelySteps(blocks, steps).forEach((likely, at) => {
		const { from, second, hasFailure = false } = blocks[at];
		const to = blocks[at + 1]?.from ?? size;
		const isRunning = (index) => {
			const { start, end, result } = steps[index].outcome;
			return result !== "skip" && secondOf(start) <= second && second <= secondOf(end);
		};
		const rivals = !likely.every((index) => steps[index].labels.name === LAST_STEP) && background.some((index) => index <= likely.at(-1) && isRunning(index)) ? [...steps.keys()].filter((index) => index >= background[0] && isRunning(index)) : [];
		const candidates = [...new Set([...likely, ...rivals])].sort((a, b) => a - b);
		const last = stretches.at(-1);
		if (last?.candidates.join() === candidates.join()) Object.assign(last, {
			to,
			endsInFailure: hasFailure
		});
		else stretches.push({
			from,
			to,
			candidates,
			endsInFailure: hasFailure
		});
	});
	return stretches;
}
// src/import/job-sender.ts
const UNNUMBERED = 0;
const NO_STEP = {
	step: {
		key: "none",
		repeat: 0
	},
	countedFromPage: UNNUMBERED,
	unplaceable: false
};
var JobSender = class {
	#sending;
	#destination;
	#position;
	#sink;
	#stretches = [];
	#sawShutdown = false;
	constructor(sending, destination) {
		const { uid, job, resumeAt } = sending;
		this.#sending = sending;
		this.#destination = destination;
		this.#position = resumeAt ?? {
			byte: 0,
			cursors: {}
		};
		const identity = {
			folder: uid,
			uid,
			facts: job.facts,
			startedAt: job.outcome.start
		};
		this.#sink = destination.openJob({
			...identity,
			context: resumeAt?.context
		});
	}
	async send(signal) {
		const { job, log, resumeAt, onProgress } = this.#sending;
		if (log) await this.#findSteps(log, signal);
		if (job.end || job.steps.some(({ end }) => end)) await loadAnalysis();
		await this.#destination.whenRoom(signal, () => {
			if (!resumeAt) this.#sink.jobStarted(job.outcome.start);
			onProgress(this.#position);
		});
		for (const stretch of this.#stretches) {
			const stream = this.#streamOf(stepOf(stretch));
			while (this.#position.byte < stretch.to) await this.#destination.whenRoom(signal, () => this.#writeLines(log, stream, stretch));
		}
		await this.#destination.whenRoom(signal, () => {
			job.steps.forEach(({ labels, outcome }, index) => this.#sink.stepFinished(index, labels, outcome, this.#explain(index)));
			this.#sink.jobFinished(job.outcome, this.#endOf(job));
			onProgress("sent");
		});
	}
	async #findSteps(log, signal) {
		const { steps } = this.#sending.job;
		const scanner = new BlockScanner(steps);
		for (let from = 0; from < log.size; await setImmediate()) {
			signal.throwIfAborted();
			from = log.feed({
				from,
				to: log.size
			}, (...chunk) => scanner.read(...chunk));
		}
		this.#stretches = align(scanner.blocks, log.size, steps);
		this.#sawShutdown = scanner.sawShutdown;
	}
	#stretchesOf(index) {
		return this.#stretches.filter(({ candidates }) => candidates.includes(index));
	}
	#streamOf(index) {
		if (index === void 0) return NO_STEP;
		const isNumbered = this.#stretchesOf(index).findLastIndex((stretch) => stepOf(stretch) === index) <= 0;
		const { labels } = this.#sending.job.steps[index];
		return {
			step: labels,
			countedFromPage: isNumbered ? 1 : UNNUMBERED,
			unplaceable: false
		};
	}
	#writeLines(log, stream, { from, to }) {
		const position = this.#position;
		const cursor = position.cursors[stream.step.key] ??= newCursor();
		position.byte = log.feed({
			from: Math.max(from, position.byte),
			to
		}, (bytes, ending) => this.#sink.writeLines(stream, bytes, ending, cursor));
		position.context = this.#sink.context;
		this.#sending.onProgress(position);
	}
	#endOf({ end }) {
		return end === "cancelled" && this.#sawShutdown ? "runner-died" : end;
	}
	#explain(index) {
		const { job, log } = this.#sending;
		const step = job.steps[index];
		const stretches = this.#stretchesOf(index);
		const isCertain = stretches.every((stretch) => stepOf(stretch) === index);
		const isTolerated = !step.end && Boolean(job.end && isCertain && stretches.at(-1)?.endsInFailure);
		const end = isTolerated ? "failed" : this.#endOf(step);
		if (!end) return void 0;
		const tail = log?.tailOf(stretches, 8388608) ?? [];
		const isWhole = tail[0]?.from === stretches[0]?.from;
		const nextLine = this.#position.cursors[step.labels.key]?.line ?? 1;
		const explanation = this.#sink.explain({
			step: step.labels,
			outcome: step.outcome,
			end,
			isTolerated,
			firstLine: isWhole ? 1 : Math.max(2, nextLine - log.linesIn(tail)),
			countedFromPage: isCertain ? 1 : UNNUMBERED
		});
		log?.feedAll(tail, (bytes, ending) => explanation.read(bytes, ending));
		return explanation;
	}
};
function sendJob(sending, destination, signal) {
	return new JobSender(sending, destination).send(signal);
}
// src/import/log/log-file.ts
const CHUNK_BYTES = 256 * KIB;
const BOM = Buffer.from("\uFEFF");
let room;
var LogFile = class {
	size;
	#descriptor;
	constructor(path) {
		this.#descriptor = openSync(path, "r");
		this.size = fstatSync(this.#descriptor).size;
	}
	feed({ from, to }, consume) {
		room ??= Buffer.allocUnsafeSlow(4 * MAX_MESSAGE_BYTES);
		for (let size = CHUNK_BYTES;; size *= 2) {
			const chunk = room.subarray(0, readSync(this.#descriptor, room, 0, Math.min(size, to - from), from));
			const start = bomLength(chunk);
			const nextPage = pageBreakIn(chunk, start);
			const bytes = chunk.subarray(start, nextPage);
			const isLast = nextPage !== void 0 || chunk.length < size || from + size === to;
			const used = bytes.length && consume(bytes, isLast || size === room.length ? "nothing" : "more", from + start);
			if (used > 0) return from + start + used;
			if (bytes.length === 0) return to;
			if (isLast || size === room.length) throw new Error(`Nothing could be read at byte ${from} of a log.`);
		}
	}
	feedAll(ranges, consume) {
		for (const { from, to } of ranges) for (let at = from; at < to;) at = this.feed({
			from: at,
			to
		}, consume);
	}
	tailOf(ranges, maxBytes) {
		const tail = [];
		for (const { from, to } of ranges.toReversed()) {
			if (to - from > maxBytes) return [{
				from: this.feed({
					from: to - maxBytes,
					to
				}, (bytes) => bytes.indexOf(10) + 1 || bytes.length),
				to
			}, ...tail];
			tail.unshift({
				from,
				to
			});
			maxBytes -= to - from;
		}
		return tail;
	}
	linesIn(ranges) {
		let lines = 0;
		this.feedAll(ranges, (bytes) => {
			for (let at = 0; (at = bytes.indexOf(10, at) + 1) > 0;) lines++;
			return bytes.length;
		});
		return lines;
	}
	close() {
		closeSync(this.#descriptor);
	}
};
function pageBreakIn(chunk, from) {
	for (let at = from; (at = chunk.indexOf(BOM, at + 1)) > 0;) if (chunk[at - 1] === 10) return at;
}
// src/import/run-importer.ts
const JOBS_AT_ONCE = 16;
const LATE_LOG_WAITS_MS = [
	1e3,
	3e3,
	6e3
];
const LATE_LOG_MS = 6e4;
const lastAttemptOf = (run) => run.run_attempt ?? 1;
const lastFinishedAttemptOf = (run) => lastAttemptOf(run) - (run.status === "completed" ? 0 : 1);
var RunImporter = class {
	#parts;
	#workflows;
	#inTurn = pLimit(JOBS_AT_ONCE);
	constructor(parts) {
		this.#parts = parts;
		this.#workflows = new WorkflowNames(parts.client);
	}
	hasNews(run) {
		const [attempt = 0, filters = this.#parts.filters.ofJobs] = this.#saved(run).whole ?? [];
		return lastFinishedAttemptOf(run) > (filters === this.#parts.filters.ofJobs ? attempt : 0);
	}
	async import(source, run, target, attempt) {
		const { client, filters, status } = this.#parts;
		const workflow = await this.#workflows.of(source, run);
		if (!filters.takesRun(run, workflow)) return;
		const all = jobsThatRan(await listJobs(client, source, run, target.runId ? lastAttemptOf(run) : lastFinishedAttemptOf(run)), target);
		if (all.length === 0 && (target.jobId || target.attempt)) throw new Trouble("not-found", `The run has no such ${target.jobId ? "job" : "attempt"}.`);
		const finished = all.filter((job) => job.status === "completed");
		if (target.runId && finished.length < all.length) log.warnOnce(`running ${run.id}`, `Leaving out ${plural(all.length - finished.length, "unfinished job")} of ${titleOf(target)}.`);
		const wanted = finished.filter((job) => filters.takesJob(job));
		const unsent = wanted.filter((job) => !this.#saved(run).sent.includes(String(job.id)));
		if (wanted.length > 0 && unsent.length === 0) status.knownRuns++;
		const results = await Promise.all(unsent.map((job) => this.#inTurn(() => attempt(`job ${job.id} of ${source.full_name}`, () => this.#importJob(source, run, workflow, job)))));
		if (finished.length === all.length && !results.includes(false) && !target.jobId && !target.attempt) this.#save(run, { whole: [lastFinishedAttemptOf(run), filters.ofJobs] });
	}
	#saved(run) {
		const { destination, scope } = this.#parts;
		return destination.progress.get(scope, "run", String(run.id)) ?? {
			created: createdAt(run) || 0,
			sent: []
		};
	}
	#save(run, change) {
		const { destination, scope } = this.#parts;
		destination.progress.set(scope, "run", String(run.id), {
			...this.#saved(run),
			...change
		});
	}
	async #importJob(source, run, workflow, apiJob) {
		const { destination, scope, status, signal } = this.#parts;
		const { progress } = destination;
		const id = String(apiJob.id);
		const job = finishedJob(source, run, workflow, apiJob);
		const uid = digestOf("import", job.facts.serverUrl ?? "", job.facts.runId, id);
		const path = join(destination.downloads, `${id.replace(/\D/g, "")}-${uid}.log`);
		const state = await this.#download(source, apiJob, path);
		if (state === "missing" && apiJob.runner_name && apiJob.run_attempt > lastFinishedAttemptOf(run)) throw new Trouble("not-found", "GitHub has no log of it yet. Import it when its run has finished.");
		const onProgress = (position) => {
			progress.set(scope, "job", id, position === "sent" ? void 0 : position);
			if (position === "sent") this.#save(run, { sent: [...this.#saved(run).sent, id] });
		};
		const file = state === "downloaded" ? new LogFile(path) : void 0;
		try {
			await sendJob({
				uid,
				job,
				log: file,
				resumeAt: progress.get(scope, "job", id),
				onProgress
			}, destination, signal);
		} finally {
			file?.close();
		}
		rmSync(path, { force: true });
		status.jobs++;
		if (!status.firstJob || job.outcome.start < status.firstJob.outcome.start) status.firstJob = job;
		if (state !== "downloaded") status.logs[state]++;
	}
	async #download({ caller, owner, repo }, job, path) {
		const { client, env, signal } = this.#parts;
		const route = "/repos/{owner}/{repo}/actions/jobs/{jobId}/logs";
		const locate = () => client.locate(caller, route, {
			owner,
			repo,
			jobId: job.id
		});
		const hasJustEnded = Boolean(job.steps?.at(-1)?.completed_at) && Date.now() - Date.parse(job.completed_at ?? "") < LATE_LOG_MS;
		for (const waitMs of hasJustEnded ? LATE_LOG_WAITS_MS : []) {
			const state = await downloadLog({
				locate,
				path,
				env,
				signal
			});
			if (state !== "missing") return state;
			await setTimeout(waitMs, void 0, { signal });
		}
		return downloadLog({
			locate,
			path,
			env,
			signal
		});
	}
};
// src/import/status.ts
const MIN_SAMPLE_MS = 1e3;
var Status = class {
	foundRuns = 0;
	runs = 0;
	knownRuns = 0;
	jobs = 0;
	logs = {
		expired: 0,
		missing: 0
	};
	failures = 0;
	firstFailure;
	firstJob;
	isListing = false;
	#round = {
		startedAt: 0,
		runs: 0
	};
	startRound() {
		this.foundRuns = this.runs;
		this.#round = {
			startedAt: performance.now(),
			runs: this.runs
		};
	}
	describe(lines, rateLimitMs) {
		const runs = `${plural(this.runs, "run").split(" ")[0]} of ${plural(this.foundRuns, "run")}`;
		const counts = [
			this.isListing ? `${runs} found so far` : runs,
			plural(this.jobs, "job"),
			plural(lines, "line")
		];
		if (rateLimitMs > 0) return [...counts, `waiting ${roughly(rateLimitMs)} for GitHub's rate limit`].join(", ");
		const elapsedMs = performance.now() - this.#round.startedAt;
		const [done, left] = [this.runs - this.#round.runs, this.foundRuns - this.runs];
		if (!this.isListing && done > 0 && left > 0 && elapsedMs > MIN_SAMPLE_MS) counts.push(`about ${roughly(elapsedMs / done * left)} left`);
		return counts.join(", ");
	}
};
// src/import/importer.ts
const DEFAULT_AGE_MS = 30 * DAY * 1e3;
const LAST_FLUSH_MS = 2e3;
const WATCH_MS = 250;
const CHANGEABLE_SECONDS = 65 * DAY;
const OLD_PAGES_PER_POLL = 50;
const LISTING_LAG_SECONDS = 600;
async function startImport(settings) {
	checkHosts(settings.targets, settings.github.apiUrl);
	return new Importer(settings, await Destination.open(settings, settings.followEveryMs !== void 0));
}
var Importer = class {
	finished;
	#settings;
	#parts;
	#runs;
	#ending = new AbortController();
	#stoppedAt = 1e400;
	constructor(settings, destination) {
		const { github, env, filters = new Filters() } = settings;
		const { signal } = this.#ending;
		setMaxListeners(0, signal);
		const client = new Client(github, signal);
		this.#settings = settings;
		this.#parts = {
			client,
			destination,
			filters,
			status: new Status(),
			scope: github.apiUrl,
			env,
			signal
		};
		this.#runs = new RunImporter(this.#parts);
		this.finished = this.#run();
	}
	get isIdle() {
		const { isListing, runs, foundRuns } = this.#parts.status;
		return !isListing && runs === foundRuns;
	}
	describe() {
		const { status, destination, client } = this.#parts;
		return status.describe(destination.counters.lines, client.rateLimit.waitMs);
	}
	stop() {
		this.#stoppedAt = Math.min(this.#stoppedAt, performance.now());
		this.#ending.abort();
	}
	async #run() {
		const { destination, status, signal, scope } = this.#parts;
		const { targets, followEveryMs, graceMs = EXPORT_DEFAULTS.graceMs } = this.#settings;
		const since = Math.floor((this.#settings.sinceMs ?? Date.now() - DEFAULT_AGE_MS) / 1e3);
		const isStalled = () => destination.stalledMs > graceMs;
		const watch = setInterval(() => {
			if (destination.isGone || followEveryMs === void 0 && isStalled()) this.#ending.abort();
		}, WATCH_MS);
		try {
			if (followEveryMs === void 0) await new Round(this.#parts, this.#runs).run(targets, [{
				from: since,
				to: 1e400
			}]);
			else await this.#follow(since, followEveryMs);
			const isFetched = !signal.aborted && status.failures === 0;
			if (targets.every(({ runId }) => !runId)) destination.progress.forgetOldRuns(scope, since);
			await destination.flush(() => isStalled() || performance.now() > this.#stoppedAt + LAST_FLUSH_MS);
			const { counters, delivery } = destination;
			const { runs, knownRuns, jobs, logs, failures, firstFailure, firstJob } = status;
			return {
				runs,
				knownRuns,
				jobs,
				logs,
				failures,
				firstFailure,
				firstJob,
				...delivery,
				lines: counters.lines,
				errors: counters.errors,
				warnings: counters.warnings,
				wasStopped: this.#stoppedAt < 1e400,
				complete: isFetched && delivery.undelivered + delivery.dropped === 0
			};
		} finally {
			clearInterval(watch);
			this.#ending.abort();
			destination.close();
		}
	}
	async #follow(since, everyMs) {
		const { destination, client, status, signal, scope } = this.#parts;
		const { targets } = this.#settings;
		const key = digestOf(...targets.map(titleOf).sort());
		let doneUntil = Math.min(since, destination.progress.get(scope, "followed", key) ?? 1e400);
		const first = doneUntil;
		for (let poll = 0, nextFullPoll = 0; !signal.aborted; poll++) {
			const now = Math.floor(Date.now() / 1e3);
			const from = Math.max(first, startOfDay(Math.min(doneUntil, now - CHANGEABLE_SECONDS)));
			const recent = Math.max(from, startOfDay(now - DAY));
			const isFull = poll >= nextFullPoll;
			const periods = [{
				from: recent,
				to: 1e400
			}];
			if (isFull && from < recent) periods.push({
				from,
				to: recent - 1
			});
			const [round, jobsBefore] = [new Round(this.#parts, this.#runs), status.jobs];
			await round.run(targets, periods);
			if (signal.aborted) return;
			if (poll === 0 && (round.isRefused || round.unknownTargets === targets.length)) return;
			if (isFull) nextFullPoll = poll + Math.ceil(client.forgetUnusedPages() / OLD_PAGES_PER_POLL);
			if (isFull && !round.hasFailed) {
				doneUntil = Math.min(round.oldestUnfinished, now - LISTING_LAG_SECONDS);
				destination.progress.set(scope, "followed", key, doneUntil);
			}
			if (poll === 0 || status.jobs > jobsBefore) log.info(`Read ${plural(status.jobs - jobsBefore, "job")}. Watching for runs that finish.`);
			await setTimeout(everyMs, void 0, { signal }).catch(() => void 0);
		}
	}
};
// src/import/report.ts
function reportOf(summary, stateDir) {
	const { knownRuns, jobs, lines, logs, failures, delivered, undelivered, dropped, failure, complete } = summary;
	const notes = [
		jobs + delivered > 0 && `Read ${plural(jobs, "job")} with ${plural(lines, "line")}, and delivered ${plural(delivered, "record")}.`,
		knownRuns > 0 && stateDir && `Left out ${plural(knownRuns, "run")} that the state in ${stateDir} shows as imported.`,
		complete && jobs + knownRuns === 0 && "Found no finished job to import.",
		logs.expired > 0 && `The logs of ${plural(logs.expired, "job")} have expired at GitHub, so only their events were sent.`,
		logs.missing > 0 && `GitHub has no log of ${plural(logs.missing, "job")}, so only their events were sent.`
	];
	const problems = [
		undelivered > 0 && [
			`${plural(undelivered, "record")} not delivered.`,
			failure,
			stateDir && `They are kept in ${stateDir} for the next import.`
		].filter(Boolean).join(" "),
		dropped > 0 && `${plural(dropped, "record")} dropped, because a back end refused them, or the spool was full or damaged.`,
		failures > 0 && "Not everything could be fetched from GitHub."
	];
	const sentences = (all) => all.filter((each) => Boolean(each));
	return {
		notes: sentences(notes),
		problems: sentences(problems)
	};
}
// src/import/api/user-credentials.ts
const GH_TIMEOUT_MS = 15e3;
function tokenOfGh({ host }, env) {
	const site = host.replace(/^api\.(?=github\.com$|[^.]+\.ghe\.com$)/, "");
	try {
		return execFileSync("gh", [
			"auth",
			"token",
			"--hostname",
			site
		], {
			env,
			encoding: "utf8",
			timeout: GH_TIMEOUT_MS,
			stdio: [
				"ignore",
				"pipe",
				"ignore"
			]
		}).trim();
	} catch {
		return "";
	}
}
function userGitHubSettings(flags, env) {
	const usual = gitHubSettings(flags, env);
	if (usual) return usual;
	const [token, source] = env.GH_TOKEN?.trim() ? [env.GH_TOKEN, "GH_TOKEN"] : [tokenOfGh(apiUrlFrom(flags, env), env), "The output of \"gh auth token\""];
	if (!token) throw new UsageError("There is no token for GitHub, which gives out no log without one. Set GITHUB_TOKEN or GH_TOKEN to a token with the permission \"actions: read\", or run \"gh auth login\".");
	return gitHubSettings(flags, {
		...env,
		GITHUB_TOKEN: checkedToken(token, source)
	});
}
// src/cli/import/import-progress.ts
const LOG_EVERY_MS = 5e3;
const LOG_WAIT_EVERY_MS = 6e4;
function logProgress(importer) {
	let last = {
		counts: "",
		at: 0
	};
	const timer = setInterval(() => {
		const text = importer.describe();
		const counts = text.replace(/(?<=lines?), .*/, "");
		if (importer.isIdle || counts === last.counts && performance.now() - last.at < LOG_WAIT_EVERY_MS) return;
		last = {
			counts,
			at: performance.now()
		};
		log.info(`${text}.`);
	}, LOG_EVERY_MS);
	return () => clearInterval(timer);
}
async function watchImport(importer, { stateDir, mayRedraw = true }) {
	const stop = mayRedraw && process.stderr.isTTY ? showProgress(() => importer.describe()) : logProgress(importer);
	const summary = await importer.finished.finally(stop);
	const { notes, problems } = reportOf(summary, stateDir);
	notes.forEach(log.info);
	problems.forEach(log.error);
	return summary;
}
// src/cli/demo/import-demo.ts
var import_demo_exports = __exportAll({ prepareImport: () => prepareImport });
const GRACE_MS = 12e4;
function prepareImport(words, since, given) {
	const targets = words.map(parseTarget);
	const sinceMs = parseSince(since);
	const github = userGitHubSettings({}, given);
	checkHosts(targets, github.apiUrl);
	const others = Object.fromEntries(Object.entries(given).filter(([name]) => !name.startsWith("OTEL_")));
	return async (endpoint, signal) => {
		const env = {
			...others,
			OTEL_EXPORTER_OTLP_ENDPOINT: endpoint
		};
		log.info(`Importing ${targets.map(titleOf).join(", ")}, newest runs first. The page fills as they come.`);
		const importer = await startImport({
			targets,
			sinceMs,
			github,
			env,
			graceMs: GRACE_MS
		});
		if (signal.aborted) importer.stop();
		signal.addEventListener("abort", () => importer.stop());
		return watchImport(importer, {});
	};
}
export { Filters, import_demo_exports, parseSince, parseTarget, reportOf, startImport, titleOf, userGitHubSettings, watchImport };
