import { __toESM } from "../rolldown-runtime.js";
import { debug, exportVariable, getInput, getState, info, saveState, setFailed, setOutput, setSecret, summary, warning } from "../vendor/actions-core.js";
const { closeSync, existsSync, mkdirSync, openSync, readFileSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } = globalThis.process.getBuiltinModule("node:fs");
import { MIB, UsageError, codeOf, didYouMean, digestOf, faultOfAttribute, fitsMask, formatContextLine, isWhole, jobAttributes, jobSpanId, messageOf, parseDuration, parseSwitch, plural, printable, readTextFile, runSpanId, traceId } from "../common.js";
const { tmpdir } = globalThis.process.getBuiltinModule("node:os");
const { dirname, isAbsolute, join, relative, resolve, sep } = globalThis.process.getBuiltinModule("node:path");
import { NAMES_A_FILE, inTermsOfInputs, inWorkspace, outputEnv, outputVariables } from "./started-event.js";
import { ask, createFolder, messagesFile, pagesFolder, removeFolder, stateFolder } from "./control.js";
import { JobMessage, OpenFile, gitHubSettings, isJobMessage, parseEntryHead, parseJsonLine, parsePageName, traceLogKind } from "../ship.js";
const { spawn } = globalThis.process.getBuiltinModule("node:child_process");
const { unescape } = globalThis.process.getBuiltinModule("node:querystring");
const { setTimeout: setTimeout$1 } = globalThis.process.getBuiltinModule("node:timers/promises");
// src/action/state.ts
const JOB_VARIABLES = [
	"RUNNER_TRACKING_ID",
	"GITHUB_RUN_ID",
	"GITHUB_RUN_ATTEMPT",
	"GITHUB_JOB"
];
const privateDigest = (...parts) => digestOf(...JOB_VARIABLES.map((name) => process.env[name] ?? ""), ...parts);
const readState = () => JSON.parse(getState("runnertap") || "{\"printed\":[]}");
const writeState = (state) => saveState("runnertap", JSON.stringify(state));
function remember({ endpoint, headers, githubToken, attributes, ...inputs }) {
	return {
		inputs,
		digests: {
			endpoint: privateDigest(endpoint),
			headers: privateDigest(headers),
			githubToken: privateDigest(githubToken),
			attributes: privateDigest(JSON.stringify(attributes))
		}
	};
}
function recall({ inputs, digests }, given) {
	const now = remember(given).digests;
	const same = (name) => now[name] === digests[name] ? given[name] : void 0;
	return {
		...inputs,
		endpoint: same("endpoint") ?? "",
		headers: same("headers") ?? "",
		githubToken: same("githubToken") ?? "",
		attributes: same("attributes") ?? {}
	};
}
// src/action/workflow/inputs.ts
const DEFAULT_WAIT_MS = 15e3;
const MAX_WAIT_MS = 6e5;
function parseWait(text, what) {
	const ms = parseDuration(text, what);
	if (ms > MAX_WAIT_MS) throw new UsageError(`${what} is "${text}", which is over 10m.`);
	return ms;
}
function parseId(text, what) {
	if (!/^\d{1,20}$/.test(text)) throw new UsageError(`${what} is "${text}", which is not a job's number.`);
	return text;
}
function parseAttributes(text, problems) {
	const attributes = new Map();
	const entries = text.includes("\n") ? text.split("\n") : text.split(/,(?=\s*[\w.-]+\s*=)/);
	for (const entry of entries.map((line) => line.trim()).filter(Boolean)) {
		const [, name, value = ""] = /^([^=:]*?)\s*[=:]\s*(.*)$/.exec(entry) ?? [];
		const fault = name === void 0 ? "it is not written as name=value" : attributes.size >= 32 ? `a job may add only 32` : faultOfAttribute(name, value);
		if (fault) problems.push(`The attribute "${name ?? entry}" is left out: ${fault}.`);
		else if (value) attributes.set(name, value);
	}
	return Object.fromEntries(attributes);
}
function readInputs() {
	const problems = [];
	function read(name, parse) {
		const text = getInput(name);
		try {
			return text ? parse(text, `The input ${name}`) : void 0;
		} catch (error) {
			problems.push(messageOf(error));
			return;
		}
	}
	return {
		inputs: {
			endpoint: getInput("endpoint"),
			headers: getInput("headers"),
			protocol: getInput("protocol"),
			attributes: parseAttributes(getInput("attributes"), problems),
			traces: read("traces", parseSwitch) ?? false,
			config: getInput("config"),
			explain: read("explain", parseSwitch) ?? true,
			linkTemplate: getInput("link-template"),
			waitMs: read("wait", parseWait) ?? DEFAULT_WAIT_MS,
			failOnError: read("fail-on-error", parseSwitch) ?? false,
			githubToken: getInput("github-token"),
			runId: getInput("run-id"),
			jobId: read("job-id", parseId)
		},
		problems
	};
}
// src/action/workflow/secrets.ts
const NAMES_A_CREDENTIAL = /\b(?:o?auth[nz]?|authentication|key|pass|pwd|pat|sig|jwt|dsn|bearer|hmac|licen[cs]e|honeycomb team)\b|authorization|(?:api|access|ingest|license|write)key|token|secret|passw|passphrase|credential|cookie|signature/;
const NAMES_A_LABEL = /\b(?:(?:org|organi[sz]ation|tenant|account|project|dataset|workspace|namespace|database|db|table|index|stream|pipeline|service|application|subsystem|source|team|env|environment|region|partition|routing|shard|cache|request|client|key)(?: ?id)?|user|username|name|type|scheme|method|version|fields?|keys|agent)$/;
const NAMES_A_LABEL_KEY = /\b(?:partition|routing|shard|sharding|cache|idempotency|sort|message|log) key$/;
const SCHEME = /^(?:bearer|basic|token|apikey|api-key|api-token|splunk|digest)$/i;
const UUID = /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/i;
const MIN_UNNAMED_LENGTH = 8;
function kindOf(name) {
	const words = name.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[\W_]+/g, " ").toLowerCase();
	if (NAMES_A_LABEL_KEY.test(words)) return "label";
	if (NAMES_A_CREDENTIAL.test(words) && /(?:key|honeycomb team)$/.test(words)) return "credential";
	return NAMES_A_LABEL.test(words) ? "label" : NAMES_A_CREDENTIAL.test(words) ? "credential" : "unknown";
}
function looksLikeCredential(value) {
	const [first, second] = value.split(/\s+/);
	if (second && SCHEME.test(first) || UUID.test(value)) return true;
	const isRandom = (run) => (run.match(/[a-z][A-Z]|[a-zA-Z]\d|\d[a-zA-Z]/g)?.length ?? 0) >= 3;
	return value.match(/[a-zA-Z\d+]{12,}/g)?.some(isRandom) ?? false;
}
function formsOf(value) {
	const forms = [value, unescape(value)].map((form) => form.trim());
	if (!forms[1] || SCHEME.test(forms[1])) return [];
	return [...forms, ...forms.map((form) => form.split(" ").at(-1))];
}
function credentialsIn(name, value) {
	const kind = kindOf(name);
	return kind === "credential" || kind === "unknown" && looksLikeCredential(unescape(value).trim()) ? formsOf(value) : [];
}
function headerCredentials(headers) {
	let previous = "unknown";
	return headers.split(/[,\r\n]/).flatMap((entry) => {
		const [, name, value] = /^\s*["']?([\w.-]+)["']?\s*[=:](?!=*\s*$)(.*)$/.exec(entry) ?? [];
		if (name !== void 0) {
			previous = kindOf(name);
			return credentialsIn(name, value);
		}
		const text = entry.trim();
		const isEmptyHeader = /^[\w.-]+\s*[=:]$/.test(text);
		return previous !== "label" && !isEmptyHeader && text.length >= MIN_UNNAMED_LENGTH || looksLikeCredential(text) ? formsOf(text) : [];
	});
}
function endpointCredentials(endpoint) {
	const [, user = "", password = ""] = /^\w+:\/\/([^/:]*)(?::([^/]*))?@/.exec(endpoint) ?? [];
	const parameters = [...endpoint.matchAll(/[?&]([^=&#]+)=([^&#]*)/g)];
	return [...password ? formsOf(password) : credentialsIn("", user), ...parameters.flatMap(([, name, value]) => credentialsIn(name, value))];
}
function maskSecrets() {
	const secrets = [
		...headerCredentials(getInput("headers")),
		...endpointCredentials(getInput("endpoint")),
		getInput("github-token")
	];
	for (const secret of new Set(secrets)) if (secret) setSecret(secret);
}
// src/action/stage.ts
function isNews({ printed }, text) {
	const digest = digestOf(text);
	if (printed.includes(digest)) return false;
	printed.push(digest);
	return true;
}
async function runStage(name, work) {
	const given = readInputs();
	const state = readState();
	const inputs = name === "post" && state.main ? recall(state.main, given.inputs) : given.inputs;
	const hasOwnInputs = name !== "post" || !state.main && state.ifSkipped !== void 0;
	const isQuiet = name === "pre" || !hasOwnInputs && !state.main;
	const report = (problem) => {
		const text = `runnertap: ${printable(problem)}`;
		if (isQuiet) debug(text);
		else if (isNews(state, problem)) (inputs.failOnError ? setFailed : warning)(text);
	};
	const reportError = (error) => report(messageOf(error));
	process.on("uncaughtException", (error) => {
		reportError(error);
		process.exit();
	});
	if (hasOwnInputs) {
		maskSecrets();
		given.problems.forEach(report);
	}
	await work({
		name,
		inputs,
		state,
		report
	}).catch(reportError);
	writeState(state);
}
// src/action/workflow/rules-file.ts
function peekAtRules(config) {
	try {
		const text = readTextFile(inWorkspace(config), "the rules file");
		return {
			text,
			variables: text.match(/(?<=\$\{env:)\w+/g) ?? []
		};
	} catch {
		return { variables: [] };
	}
}
function isInWorkspace(config) {
	if (!isAbsolute(config)) return true;
	const path = relative(process.env.GITHUB_WORKSPACE ?? "", config);
	return !isAbsolute(path) && path.split(sep)[0] !== "..";
}
function areRulesReady(config) {
	if (!config) return true;
	if (isInWorkspace(config)) return false;
	const { text, variables } = peekAtRules(config);
	return text !== void 0 && variables.every((name) => process.env[name]);
}
// src/action/claims.ts
const HEADERS = /^OTEL_EXPORTER_OTLP_\w*HEADERS$/;
const CONNECTION = /^(OTEL_\w+|(HTTPS?|NO)_PROXY|NODE_EXTRA_CA_CERTS|NODE_USE_SYSTEM_CA|SSL_CERT_(FILE|DIR))$/i;
function versionOf(path) {
	try {
		const { size, mtimeMs } = statSync(path);
		return `${size} ${mtimeMs}`;
	} catch {
		return "";
	}
}
function claimOf(inputs) {
	const { endpoint, protocol, config, traces } = inputs;
	const env = outputVariables(inputs);
	const variables = (pattern) => Object.keys(env).filter((name) => pattern.test(name) && env[name]).sort().map((name) => `${name}=${env[name]} ${NAMES_A_FILE.test(name) ? versionOf(env[name]) : ""}`);
	const rules = config ? peekAtRules(config) : void 0;
	const quoted = rules?.variables.map((name) => env[name] ?? "") ?? [];
	return {
		where: privateDigest(endpoint.replace(/\/+$/, ""), ...variables(HEADERS)),
		how: privateDigest(protocol, config, String(traces), rules?.text ?? "", ...quoted),
		via: privateDigest(...variables(CONNECTION))
	};
}
const isSameDelivery = (a, b) => a.where === b.where && a.how === b.how;
const fileOf = ({ where }) => join(process.env.RUNNER_TEMP ?? tmpdir(), `runnertap-${where}`);
function stake(claim) {
	try {
		writeFileSync(fileOf(claim), claim.how, {
			flag: "wx",
			mode: 384
		});
	} catch (error) {
		if (codeOf(error) === "EEXIST") return {
			...claim,
			how: readFileSync(fileOf(claim), "utf8")
		};
	}
}
const isFirstToExplain = () => !stake({
	where: privateDigest("explain"),
	how: "",
	via: ""
});
const release = (claim) => rmSync(fileOf(claim), { force: true });
// src/runner/step-definitions.ts
const STEP_DEPTH = 3;
const ENTRY_DEPTH = 6;
const BRACKET = /^ *(?:[[\]{}]|\*\*\*),?$/;
const OPENS_STEP = /^ {4}(?:\{|\*\*\*)$/;
const MEMBER_OF_LITERAL = /^(?:type|file|line|col|lit|bool|num)$/;
const UNREADABLE = {
	name: "***",
	expression: "***"
};
var StepDefinitions = class {
	all = [];
	#keys = [];
	#entryName = "***";
	addLine(line) {
		const member = parseJsonLine(line);
		if (member) {
			this.#keys.length = member.depth;
			this.#keys[member.depth] = member.key.toLowerCase();
		}
		if (this.#keys[1] !== "steps") return;
		if (OPENS_STEP.test(line)) return void this.all.push({
			names: [],
			inputs: [],
			env: []
		});
		const step = this.all.at(-1);
		if (!step) return;
		if (member) this.#take(step, member.depth, member.value);
		else if (!BRACKET.test(line) && !/^ {8,}"/.test(line)) step.inputs.push(UNREADABLE);
		else if (!BRACKET.test(line)) this.#bindingsOf(step)?.push(UNREADABLE);
	}
	#bindingsOf(step) {
		const section = this.#keys[STEP_DEPTH];
		return section === "inputs" ? step.inputs : section === "environment" ? step.env : void 0;
	}
	#take(step, depth, value) {
		const key = this.#keys[depth];
		if (depth === STEP_DEPTH) {
			if (key === "condition") step.condition = value;
			else if ((key === "name" || key === "contextname") && value) step.names.push(value);
			else if (key.includes("***")) step.inputs.push(UNREADABLE);
		} else if (this.#keys[STEP_DEPTH] === "reference") {
			if (key === "name") step.repository = value;
			else if (key === "ref" || key === "path") step[key] = value;
		} else {
			const binding = this.#bindingAt(depth, key, value);
			if (binding) this.#bindingsOf(step)?.push(binding);
		}
	}
	#bindingAt(depth, key, value) {
		const expression = key === "expr" && value || "***";
		if (depth < ENTRY_DEPTH) return key === "map" || MEMBER_OF_LITERAL.test(key) ? void 0 : {
			name: "***",
			expression
		};
		const side = this.#keys[ENTRY_DEPTH];
		if (side !== "key" && side !== "value") return UNREADABLE;
		if (side === "key" && (depth === ENTRY_DEPTH || key === "lit")) this.#entryName = value ?? "***";
		if (depth === ENTRY_DEPTH || MEMBER_OF_LITERAL.test(key)) return void 0;
		return {
			name: side === "key" ? "***" : this.#entryName,
			expression
		};
	}
};
// src/action/diag.ts
const MAX_LOGS_TRIED = 1e3;
const MESSAGE_WITHIN_BYTES = [MIB / 4, 16 * MIB];
const IDENTIFYING_FACTS = [
	"runId",
	"runAttempt",
	"jobKey",
	"jobId"
];
function namesIn(folder) {
	try {
		return readdirSync(folder);
	} catch {
		return [];
	}
}
function messageIn(path) {
	const file = OpenFile.open(path);
	if (!file) return void 0;
	try {
		for (const limit of MESSAGE_WITHIN_BYTES) {
			const lines = file.slice(0, Math.min(limit, file.size)).toString().split(/\r?\n/);
			const heads = lines.map(parseEntryHead);
			const first = heads.findIndex((head) => head && isJobMessage(head));
			if (first < 0) return void 0;
			const end = heads.findIndex((head, index) => head && index > first);
			if (end > 0) return {
				lines: lines.slice(first + 1, end),
				time: heads[first].time
			};
		}
		return;
	} finally {
		file.close();
	}
}
function readJob(folder, workerLog) {
	const logged = messageIn(join(folder, workerLog));
	if (!logged) return void 0;
	const [message, steps] = [new JobMessage(), new StepDefinitions()];
	for (const line of logged.lines) for (const reader of [message, steps]) reader.addLine(line);
	return {
		workerLog,
		startedAt: logged.time / 1e3,
		message,
		steps: steps.all
	};
}
function isThisJob({ facts: logged, timeline }, own) {
	return [[timeline, /^[\da-f-]{36}/.exec(process.env.ACTIONS_ORCHESTRATION_ID ?? "")?.[0]], ...IDENTIFYING_FACTS.map((name) => [logged[name], own[name]])].every(([masked, whole]) => !masked || !whole || fitsMask(masked, whole));
}
function findJob(folder, logs, own) {
	let ofSameRun;
	for (const name of logs.toSorted().toReversed().slice(0, MAX_LOGS_TRIED)) {
		const job = readJob(folder, name);
		if (job && isThisJob(job.message, own)) return job;
		if (job && isThisJob(job.message, {
			...own,
			jobId: void 0
		})) ofSameRun ??= job;
	}
	return ofSameRun;
}
function findDiag(own) {
	const { execPath, argv0, env } = process;
	const candidates = [execPath, argv0].filter(isAbsolute).map((node) => resolve(node, "../../../../_diag"));
	if (env.RUNNER_TEMP) candidates.push(resolve(env.RUNNER_TEMP, "../../_diag"));
	for (const candidate of candidates) {
		const logs = namesIn(candidate).filter((name) => traceLogKind(name) === "Worker");
		if (logs.length === 0) continue;
		const path = realpathSync(candidate);
		return {
			path,
			job: findJob(path, logs, own)
		};
	}
}
function hasLostFirstPage({ path, job }, keptPages) {
	const { timeline, jobGuid } = job?.message ?? {};
	if (!timeline || !jobGuid) return false;
	const numbers = [...namesIn(join(path, "pages")), ...namesIn(keptPages)].flatMap((name) => {
		const page = parsePageName(name);
		return page && fitsMask(timeline, page.timeline) && fitsMask(jobGuid, page.record) ? page.number : [];
	});
	return numbers.length > 0 && !numbers.includes(1);
}
// src/action/background/launch.ts
const START_TIMEOUT_MS = 3e4;
const INHERITED = /^(PATH|SystemRoot|LD_LIBRARY_PATH|NODE_EXTRA_CA_CERTS|NODE_USE_SYSTEM_CA|SSL_CERT_(FILE|DIR))$/i;
async function launchShipper(folder, diag, inputs, { github, facts, context }, { isBeforeStep = false } = {}) {
	mkdirSync(folder, {
		recursive: true,
		mode: 448
	});
	const timeline = diag.job?.message.timeline;
	const dryRun = !inputs.endpoint;
	const settings = {
		diag: [diag.path],
		env: dryRun ? outputVariables(inputs) : outputEnv(inputs),
		dryRun,
		stateDir: stateFolder(folder),
		config: inputs.config ? inWorkspace(inputs.config) : void 0,
		traces: inputs.traces,
		github: dryRun ? void 0 : github,
		thisJob: {
			facts,
			context,
			workerLog: diag.job?.workerLog,
			keptPages: pagesFolder(realpathSync(folder))
		}
	};
	await spawnProcess({
		folder,
		diag: diag.path,
		settings,
		keep: isBeforeStep ? { timeline } : void 0
	});
}
function launchKeeper(folder, diag) {
	return spawnProcess({
		folder,
		diag: diag.path,
		keep: { timeline: diag.job?.message.timeline }
	});
}
async function spawnProcess(task) {
	const { folder, settings } = task;
	const launch = {
		...task,
		workerPid: process.ppid
	};
	const variables = Object.entries(settings?.env ?? process.env);
	const messages = openSync(messagesFile(folder), "a");
	const script = join(process.argv[1], "../shipper.js");
	const child = spawn(process.execPath, [...process.execArgv, script], {
		cwd: join(folder, ".."),
		env: Object.fromEntries(variables.filter(([name]) => INHERITED.test(name))),
		stdio: [
			"ignore",
			"ignore",
			messages,
			"ipc"
		],
		detached: true,
		windowsHide: true
	});
	closeSync(messages);
	const { error } = await new Promise((settle) => {
		const fail = (cause) => settle({ error: `The shipper did not start: ${cause}.` });
		setTimeout(fail, START_TIMEOUT_MS, `it took over ${START_TIMEOUT_MS / 1e3} s`).unref();
		child.on("message", settle);
		child.on("error", ({ message }) => fail(message));
		child.on("close", (code, signal) => fail(`it ended with ${signal ?? `code ${code}`}`));
		child.send?.(launch);
	});
	if (child.connected) child.disconnect();
	child.unref();
	if (!error) return;
	child.kill("SIGKILL");
	throw new Error(error);
}
// src/action/shipping.ts
const IN_CONTAINER = "This job's lines cannot be shipped from here, because the runner's _diag folder is out of reach, as it is in a job container. Run `runnertap ship` beside the runner and leave out the input endpoint, or run the job without `container:`.";
const ALREADY_SHIPPED = "Another step already ships this job to this endpoint, so this one's config, protocol and traces are not used.";
const folderOf = (shipping) => shipping && "folder" in shipping ? shipping.folder : void 0;
async function endEarlier({ state }, successor) {
	const folder = folderOf(state.shipping);
	state.shipping = void 0;
	if (!folder) return;
	await ask(folder, {
		kind: "end",
		successor
	}).catch(() => void 0);
	removeFolder(folder);
}
async function waitForStep({ state }, diag, mayShip) {
	if (mayShip) info("runnertap waits for its own step, whose condition or settings are not final before then.");
	state.shipping = {
		kind: "waiting",
		mayShip
	};
	const folder = createFolder();
	try {
		await launchKeeper(folder, diag);
		state.shipping.folder = folder;
	} catch (error) {
		removeFolder(folder);
		throw error;
	}
}
async function carryOn(stage, claim) {
	const { shipping } = stage.state;
	if (shipping?.kind !== "own" || !isSameDelivery(shipping.claim, claim)) return false;
	if (shipping.claim.via !== claim.via && !shipping.isDryRun) try {
		outputEnv(stage.inputs);
		return false;
	} catch (error) {
		stage.report(`Shipping goes on with the variables that the job began with. ${messageOf(error)}`);
	}
	await ask(shipping.folder, { kind: "carry-on" });
	return true;
}
async function startOwn(stage, job, diag, claim) {
	const earlier = stage.state.shipping;
	const earlierFolder = folderOf(earlier);
	const beside = earlierFolder && existsSync(earlierFolder) ? dirname(earlierFolder) : void 0;
	const folder = createFolder(beside);
	try {
		await endEarlier(stage, {
			folder,
			resumes: earlier?.kind === "own" && isSameDelivery(earlier.claim, claim)
		});
		const startedLate = !existsSync(stateFolder(folder)) && hasLostFirstPage(diag, pagesFolder(folder));
		await launchShipper(folder, diag, stage.inputs, job, { isBeforeStep: stage.name === "pre" });
		const isDryRun = !stage.inputs.endpoint;
		if (!isDryRun) info("runnertap is shipping this job's log.");
		return {
			kind: "own",
			claim,
			folder,
			isDryRun,
			startedLate
		};
	} catch (error) {
		removeFolder(folder);
		throw error;
	}
}
async function sendEventOnly({ inputs, report }, job) {
	const failure = await (await import("./started-event.js").then((n) => n.started_event_exports)).sendStartedEvent(inputs, job);
	report(failure ? `${IN_CONTAINER} Its start could not be sent either: ${failure}` : IN_CONTAINER);
	return { kind: "event-only" };
}
async function ship(stage, job, diag) {
	const { inputs, state } = stage;
	const report = inputs.endpoint ? stage.report : (text) => debug(printable(text));
	const claim = claimOf(inputs);
	if (await carryOn(stage, claim)) return;
	if (state.shipping?.kind === "own") release(state.shipping.claim);
	if (!inputs.endpoint && !(inputs.explain && diag)) return endEarlier(stage);
	const rival = stake(claim);
	if (rival) {
		await endEarlier(stage);
		if (rival.how !== claim.how) report(ALREADY_SHIPPED);
		state.shipping = { kind: "shared" };
		return;
	}
	try {
		state.shipping = await (diag ? startOwn(stage, job, diag, claim) : sendEventOnly(stage, job));
	} catch (error) {
		release(claim);
		report(`Nothing is shipped. ${messageOf(error)}`);
		state.shipping = inputs.endpoint ? { kind: "none" } : void 0;
	}
}
// src/action/this-job.ts
const API_WAIT_MS = 3e3;
function factsFromEnv() {
	const { env } = process;
	const facts = {
		repository: env.GITHUB_REPOSITORY,
		repositoryId: env.GITHUB_REPOSITORY_ID,
		serverUrl: env.GITHUB_SERVER_URL,
		ref: env.GITHUB_REF,
		headRef: env.GITHUB_HEAD_REF,
		sha: env.GITHUB_SHA,
		workflow: env.GITHUB_WORKFLOW,
		workflowRef: env.GITHUB_WORKFLOW_REF,
		runId: env.GITHUB_RUN_ID,
		runNumber: env.GITHUB_RUN_NUMBER,
		runAttempt: env.GITHUB_RUN_ATTEMPT,
		jobKey: env.GITHUB_JOB,
		event: env.GITHUB_EVENT_NAME,
		actor: env.GITHUB_ACTOR,
		runnerName: env.RUNNER_NAME
	};
	return Object.fromEntries(Object.entries(facts).filter(([, value]) => value));
}
async function pullRequestOfEvent() {
	try {
		const { payload } = (await import("../vendor/actions-github.js")).context;
		const { pull_request: pullRequest, issue } = payload;
		return (pullRequest ?? (issue?.pull_request ? issue : void 0))?.number.toString();
	} catch {
		return;
	}
}
async function jobIdFromApi(github, facts) {
	const api = (await import("../github.js").then((n) => n.api_exports)).createGitHubApi(github);
	const told = await Promise.race([api.describe(facts, true), setTimeout$1(API_WAIT_MS, void 0, { ref: false })]);
	api.close();
	return told?.jobId;
}
function gitHubOf({ inputs, report }) {
	try {
		return gitHubSettings({}, {
			...process.env,
			GITHUB_TOKEN: inputs.githubToken || process.env.GITHUB_TOKEN
		});
	} catch (error) {
		report(`GitHub's API is not used. ${messageOf(error).replace("GITHUB_TOKEN", "The input github-token")}`);
		return;
	}
}
async function describeThisJob(stage) {
	const { inputs, state } = stage;
	const facts = factsFromEnv();
	const github = gitHubOf(stage);
	if (!inputs.jobId && github && !state.main) state.jobId ??= await jobIdFromApi(github, facts) ?? "";
	const jobId = inputs.jobId ?? (state.jobId || void 0);
	const pullRequest = await pullRequestOfEvent() ?? facts.ref?.match(/^refs\/pull\/(\d+)\//)?.[1];
	return {
		facts: {
			...facts,
			...jobId && { jobId },
			...pullRequest && { pullRequest }
		},
		context: {
			jobId,
			pullRequest,
			attributes: inputs.attributes
		},
		github
	};
}
// src/action/workflow/composite.ts
const EXPRESSION = /\$\{\{((?:'[^']*'|[^'])*?)\}\}/g;
function bindingOf(name, text) {
	const parts = [...text.matchAll(EXPRESSION)].map(([, expression]) => expression.trim());
	if (parts.length === 0) return [];
	return [{
		name,
		expression: parts.length === 1 && text.replace(EXPRESSION, "").trim() === "" ? parts[0] : `format('', ${parts.join(", ")})`
	}];
}
function bindingsOf(mapping) {
	if (typeof mapping === "string") return bindingOf("***", mapping);
	return Object.entries(mapping ?? {}).flatMap(([name, value]) => bindingOf(name, String(value)));
}
async function readComposite(folder, repository) {
	const path = ["action.yml", "action.yaml"].map((name) => join(folder, name)).find(existsSync);
	if (!path) return void 0;
	const { inputs, runs } = (await import("../vendor/yaml.js").then((n) => __toESM(n.require_dist(), 1))).parse(readTextFile(path, "the action"));
	const ours = (runs?.steps ?? []).filter(({ uses }) => uses?.toLowerCase().startsWith(`${repository.toLowerCase()}@`));
	return {
		defaults: Object.entries(inputs ?? {}).flatMap(([name, input]) => bindingOf(name, String(input?.default))),
		steps: ours.map((step) => ({
			names: [],
			condition: String(step.if ?? "success()").replace(EXPRESSION, "$1"),
			inputs: bindingsOf(step.with),
			env: bindingsOf(step.env)
		}))
	};
}
// src/action/workflow/expressions.ts
const STRING = /'(?:[^']|'')*'/g;
const REFERENCE = /(?<![\w.-])[a-z_][\w-]*(?:\.[\w*-]+)*/gi;
const FIXED = /^(?:(?:github(?!\.action_status)|secrets|vars|needs|matrix|strategy|inputs|runner)(?:\..*)?|job\.check_run_id|format|fromjson|tojson|contains|startswith|endswith|join|case|true|false|null)$/i;
const CHANGING = /\b(?:env|steps|job)\s*[.[]|hashFiles/i;
const PLAIN_CONDITION = /^(?:(?:success|always)\(\)(?:&&\(?true\)?)?|true)$/i;
function isPlainCondition(condition) {
	return PLAIN_CONDITION.test((condition ?? "").replace(/\s+/g, ""));
}
function changingReferences(expression, inputsCanChange = false) {
	const code = expression.replace(STRING, " ");
	if (code.includes("'") || expression.includes("***") && hidesReference(expression) || code.includes("***")) return ["***"];
	return (code.match(REFERENCE) ?? []).filter((reference) => !FIXED.test(reference) || inputsCanChange && /^inputs\b/i.test(reference));
}
function hidesReference(expression) {
	return (expression.match(STRING) ?? []).some((text) => text.includes("***") && CHANGING.test(text));
}
// src/action/workflow/own-step.ts
const POST_INPUTS = [
	"link-template",
	"wait",
	"fail-on-error"
];
const OPTIONAL_INPUTS = [
	"attributes",
	"explain",
	"traces",
	"github-token",
	"job-id"
];
const UNKNOWN = {
	isUnconditional: false,
	lateInputs: ["***"],
	hasLateEnv: true
};
const PLAIN = {
	isUnconditional: true,
	lateInputs: [],
	hasLateEnv: false,
	needs: []
};
const isLate = ({ lateInputs }, input) => lateInputs.some((name) => fitsMask(name, input));
const isSettled = ({ isUnconditional, lateInputs, hasLateEnv }) => isUnconditional && lateInputs.length === 0 && !hasLateEnv;
function needsOf({ expression }, variable, inputsCanChange) {
	const references = changingReferences(expression, inputsCanChange);
	if (references[0] === expression.trim() && /^(env|steps)\./i.test(references[0])) return [variable];
	return references.map((reference) => /^env\.([\w-]+)$/i.exec(reference)?.[1] ?? "***");
}
function outlookOfSteps(steps, inputsCanChange = false) {
	if (steps.length === 0) return UNKNOWN;
	const canChange = ({ expression }) => changingReferences(expression, inputsCanChange).length > 0;
	const inputs = steps.flatMap((step) => step.inputs).map((binding) => ({
		...binding,
		name: binding.name.toLowerCase()
	})).filter((binding) => !POST_INPUTS.includes(binding.name) && canChange(binding));
	const env = steps.flatMap((step) => step.env).filter(canChange);
	const needs = [...inputs.filter(({ name }) => !OPTIONAL_INPUTS.includes(name)).flatMap((input) => needsOf(input, `INPUT_${input.name.toUpperCase()}`, inputsCanChange)), ...env.flatMap((variable) => needsOf(variable, variable.name, inputsCanChange))];
	return {
		isUnconditional: steps.every(({ condition }) => isPlainCondition(condition)),
		lateInputs: inputs.map(({ name }) => name),
		hasLateEnv: env.length > 0,
		needs: needs.some((name) => name.includes("***")) ? void 0 : needs
	};
}
function isUnpackedAt({ repository, ref, path }, folder) {
	const [, ...rest] = folder.replaceAll("\\", "/").split("/_actions/");
	const expected = [
		repository,
		ref,
		path
	].filter(Boolean).join("/");
	return fitsMask(expected.toLowerCase(), (rest.at(-1) ?? "").toLowerCase());
}
async function outlookInComposite(outer, folder, repository) {
	if (!outer.every((step) => step.repository && isUnpackedAt(step, folder))) return UNKNOWN;
	const composite = await readComposite(folder, repository).catch(() => void 0);
	if (!composite) return UNKNOWN;
	const inputsCanChange = [...outer.flatMap(({ inputs }) => inputs), ...composite.defaults].some(({ expression }) => changingReferences(expression).length > 0);
	const around = outer.map((step) => ({
		...step,
		inputs: []
	}));
	return composite.steps.length === 0 ? UNKNOWN : outlookOfSteps([...around, ...composite.steps], inputsCanChange);
}
async function outlookOf(steps, env) {
	const { GITHUB_ACTION: name, GITHUB_ACTION_PATH: composite, GITHUB_ACTION_REPOSITORY: repository } = env;
	if (!name) return PLAIN;
	const named = steps.filter(({ names }) => names.some((logged) => fitsMask(logged, name)));
	if (composite) return named.length > 0 && repository ? outlookInComposite(named, composite, repository) : UNKNOWN;
	const usesUs = (step) => !repository || fitsMask(step.repository?.toLowerCase() ?? "", repository.toLowerCase());
	return outlookOfSteps(named.filter(usesUs));
}
// src/action/start.ts
function printContext({ state }, context) {
	const line = formatContextLine(context);
	if (isNews(state, line)) info(line);
}
function exportTraceParent({ facts }) {
	const trace = traceId(facts);
	const span = facts.jobId ? jobSpanId(facts.jobId) : runSpanId(facts);
	if (trace && !process.env.TRACEPARENT) exportVariable("TRACEPARENT", `00-${trace}-${span}-01`);
}
async function locate(stage) {
	const job = await describeThisJob(stage);
	const diag = findDiag(job.facts);
	stage.state.startedAt ??= diag?.job?.startedAt ?? Date.now();
	return {
		job,
		diag
	};
}
async function importRun(stage) {
	const { state, inputs } = stage;
	state.main = remember(inputs);
	if (state.shipping?.kind === "own") release(state.shipping.claim);
	await endEarlier(stage);
	await (await import("./import-run.js")).importRun(stage);
}
async function beforeStep(stage) {
	const { inputs, state } = stage;
	if (inputs.runId) return;
	const { job, diag } = await locate(stage);
	const outlook = await outlookOf(diag?.job?.steps ?? [], process.env);
	const isFinal = (input) => outlook.isUnconditional && !isLate(outlook, input);
	if (outlook.isUnconditional) state.ifSkipped = { needs: outlook.needs };
	printContext(stage, {
		...job.context,
		attributes: isFinal("attributes") ? inputs.attributes : {}
	});
	if (isFinal("job-id")) exportTraceParent(job);
	const mayShip = Boolean(inputs.endpoint) || isLate(outlook, "endpoint");
	if (!diag || !(mayShip || inputs.explain)) return;
	if (isSettled(outlook) && areRulesReady(inputs.config)) await ship(stage, job, diag);
	if (!state.shipping || state.shipping.kind === "none") await waitForStep(stage, diag, mayShip);
}
async function atStep(stage) {
	if (stage.inputs.runId) return importRun(stage);
	const { job, diag } = await locate(stage);
	stage.state.main = remember(stage.inputs);
	printContext(stage, job.context);
	if (stage.name === "main") {
		setOutput("trace-id", traceId(job.facts) ?? "");
		setOutput("job-id", job.facts.jobId ?? "");
		exportTraceParent(job);
	}
	await ship(stage, job, diag);
}
// src/action/link.ts
const MARGIN_MS = 3e5;
const PLACEHOLDER = /(?:\{|%7B)([a-z][a-z_-]*)(?:\}|%7D)/gi;
function placeholders(facts, startedAt) {
	const times = [startedAt, Date.now()];
	return {
		"trace-id": traceId(facts),
		"job-id": facts.jobId,
		"run-id": facts.runId,
		attempt: facts.runAttempt,
		repository: facts.repository,
		from: String(Math.min(...times) - MARGIN_MS),
		to: String(Math.max(...times) + MARGIN_MS)
	};
}
function fillLink(template, values) {
	const names = Object.keys(values).map((name) => `{${name}}`);
	const link = template.replace(PLACEHOLDER, (_, typed) => {
		const name = typed.toLowerCase().replaceAll("_", "-");
		if (!Object.hasOwn(values, name)) throw new UsageError(`The input link-template has no placeholder {${typed}}.${didYouMean(`{${name}}`, names)}`);
		if (!values[name]) throw new UsageError(`The input link-template needs {${name}}, which this runner does not give.`);
		return encodeURIComponent(values[name]);
	});
	if (!/^https?:\/\//i.test(link) || !URL.canParse(link)) throw new UsageError("The input link-template must be a URL that starts with https:// or http://.");
	return new URL(link).href;
}
function linkOf({ inputs, report }, facts, startedAt = Date.now()) {
	if (!inputs.linkTemplate) return void 0;
	try {
		return fillLink(inputs.linkTemplate, placeholders(facts, startedAt));
	} catch (error) {
		report(messageOf(error));
		return;
	}
}
// src/action/summary.ts
const ENDINGS = {
	failed: "failed",
	"timed-out": "timed out",
	cancelled: "was cancelled",
	"runner-died": "lost its runner"
};
const escapeHtml = (text) => text.replace(/[&<>"\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);
function shortfallOf({ undelivered, dropped, failure, reading }) {
	if (undelivered + dropped > 0) {
		const what = `${plural(undelivered + dropped, "record")} did not arrive`;
		if (failure) return `${what}. ${inTermsOfInputs(failure)}`;
		return dropped > 0 ? `${what}. The post step's log says why.` : `${what} in time. Check the endpoint, or raise the input wait.`;
	}
	if (reading === "failing") return "Some of the runner's files could not be read. The post step's log says why.";
	return reading === "behind" ? "Not all lines were read in time. Raise the input wait." : void 0;
}
function describeDelivery(delivery, startedLate = false) {
	const { lines, errors, warnings, reading } = delivery;
	const isWhole = reading === "done" && !startedLate;
	return [
		`${plural(lines, "line")}, ${plural(errors, "error")}, ${plural(warnings, "warning")}.`,
		shortfallOf(delivery) ?? (isWhole ? "All delivered." : "These are delivered."),
		reading === "awaiting-runner" && "More follow when the job ends, and the runner writes them out.",
		startedLate && "The runner had deleted the start of the job's log before shipping began. Put the step earlier."
	].filter(Boolean).join(" ");
}
function linkToCause({ step, failure, isNumbered }, facts) {
	const job = jobAttributes(facts)["cicd.pipeline.task.run.url.full"];
	if (typeof job !== "string" || !isWhole(job) || !/^https?:\/\//.test(job)) return void 0;
	const line = isNumbered ? failure.cause[0]?.line ?? 1 : 1;
	return step.number === void 0 ? job : `${job}#step:${step.number}:${line}`;
}
function failureAsHtml(failed, facts) {
	const { step, end, failure, isNumbered } = failed;
	const asText = (text) => escapeHtml(printable(text));
	const what = step.name === void 0 ? "A step" : `Step <code>${asText(step.name)}</code>`;
	const lines = failure.cause.toSorted((one, other) => one.line - other.line).map(({ line, text }) => asText(isNumbered ? `${line}  ${text}` : text));
	const link = linkToCause(failed, facts);
	return [
		`<h3>${what} ${ENDINGS[end]}</h3>`,
		`<pre><b>${asText(failure.summary)}</b></pre>`,
		lines.length > 1 ? `<pre>${lines.join("&#10;")}</pre>` : "",
		`<p>${link ? `<a href="${escapeHtml(link)}">Open the log at this line</a> \u00B7 ` : ""}`,
		`Kind <code>${failure.kind}</code> \u00B7 Fingerprint <code>${failure.fingerprint}</code></p>`
	].join("");
}
async function writeFailure(failed, facts) {
	if (failed.failure.kind !== "cancelled") await summary.addRaw(failureAsHtml(failed, facts), true).write();
}
async function writeSummary(text, link) {
	const anchor = link ? ` <a href="${escapeHtml(link)}">Open the logs</a>` : "";
	await summary.addRaw(`<p><b>runnertap</b>: ${escapeHtml(text)}${anchor}</p>`, true).write();
}
// src/action/finish.ts
const say = (text) => info(printable(text.replace(/^(?!runnertap)/, "runnertap: ")).replaceAll("##[", "## ["));
function relayMessages(folder) {
	if (!existsSync(messagesFile(folder))) return;
	const messages = new Set(readFileSync(messagesFile(folder), "utf8").split("\n").filter(Boolean));
	for (const message of [...messages].slice(-20)) say(inTermsOfInputs(message));
}
async function flush({ inputs }, job, folder, claim) {
	const request = {
		kind: "flush",
		waitMs: inputs.waitMs
	};
	const delivery = (await ask(folder, request))?.summary;
	if (delivery) return delivery;
	say("The shipper has ended early, so another takes over.");
	try {
		const diag = findDiag(job.facts);
		if (!diag || !isSameDelivery(claimOf(inputs), claim)) throw new Error("The shipper has ended early, and its inputs or the runner's folder have since changed.");
		await launchShipper(folder, diag, inputs, job);
		const second = (await ask(folder, request))?.summary;
		if (!second) throw new Error("The shipper has ended early twice.");
		return second;
	} catch (error) {
		relayMessages(folder);
		removeFolder(folder);
		throw error;
	}
}
async function explain({ inputs }, job, { failedStep, facts }) {
	if (inputs.explain && failedStep && isFirstToExplain()) await writeFailure(failedStep, {
		...facts,
		...job.facts
	});
}
async function endDryRun(stage, job, folder) {
	const answer = await ask(folder, {
		kind: "flush",
		waitMs: stage.inputs.waitMs
	}).catch(() => void 0);
	await endEarlier(stage);
	if (answer?.summary) await explain(stage, job, answer.summary).catch(() => void 0);
}
async function settle(stage, job) {
	const { shipping } = stage.state;
	if (shipping?.kind === "none") return "Nothing was shipped. The step's log says why.";
	if (shipping?.kind === "event-only") return "No lines were shipped: the runner's _diag folder is out of reach.";
	if (shipping?.kind !== "own") return void 0;
	if (shipping.isDryRun) return endDryRun(stage, job, shipping.folder);
	try {
		const delivery = await flush(stage, job, shipping.folder, shipping.claim);
		relayMessages(shipping.folder);
		const shortfall = shortfallOf(delivery);
		if (shortfall) stage.report(shortfall);
		job.facts = {
			...delivery.facts,
			...job.facts
		};
		await explain(stage, job, delivery).catch(() => void 0);
		return describeDelivery(delivery, shipping.startedLate);
	} catch (error) {
		const text = `Lines may be missing. ${messageOf(error)}`;
		stage.report(text);
		return text;
	}
}
function canStandIn({ inputs, state }) {
	const needs = state.ifSkipped?.needs;
	if (state.shipping?.kind === "own") return true;
	return needs !== void 0 && needs.every((name) => process.env[name]?.trim()) && areRulesReady(inputs.config);
}
async function giveUp(stage) {
	const { shipping, ifSkipped } = stage.state;
	await endEarlier(stage);
	if (shipping?.kind !== "waiting" || !shipping.mayShip) return;
	if (!ifSkipped) return say("Nothing was shipped, because its step did not run.");
	const text = "Nothing was shipped. Its step did not run, so its settings or rules were not known.";
	say(text);
	await writeSummary(text, void 0);
}
async function finish(stage) {
	if (!stage.state.main) {
		if (!canStandIn(stage)) return giveUp(stage);
		await atStep(stage);
	}
	if (stage.inputs.runId) return;
	const job = await describeThisJob(stage);
	const text = await settle(stage, job);
	if (text) say(text);
	const link = linkOf(stage, job.facts, stage.state.startedAt);
	if (text || link) await writeSummary(text ?? "", link);
}
export { atStep, beforeStep, finish, linkOf, runStage, writeSummary };
