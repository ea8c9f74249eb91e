const { readFileSync, statSync, writeSync } = globalThis.process.getBuiltinModule("node:fs");
const { parseArgs } = globalThis.process.getBuiltinModule("node:util");
const { BlockList, isIP } = globalThis.process.getBuiltinModule("node:net");
const { createHash } = globalThis.process.getBuiltinModule("node:crypto");
// src/common/errors.ts
var UsageError = class extends Error {};
function messageOf(error) {
	if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
	return error instanceof Error ? error.message : String(error);
}
function codeOf(error) {
	return error?.code;
}
// src/common/text.ts
function decodeText(bytes, what) {
	const [first, second] = bytes;
	let encoding = "utf-8";
	if (first === 255 && second === 254 || first && second === 0) encoding = "utf-16le";
	if (first === 254 && second === 255 || first === 0 && second) encoding = "utf-16be";
	let text;
	try {
		text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
	} catch {
		throw new UsageError(`${what} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
	}
	if (text.includes("\0")) throw new UsageError(`${what} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
	return text.replace(/\r\n?/g, "\n");
}
function printable(text) {
	return text.replace(/[\x00-\x08\x0a-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, (character) => {
		const code = character.charCodeAt(0).toString(16);
		return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`;
	});
}
const UNSAFE_IN_JSON = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
function printableJson(value) {
	return JSON.stringify(value).replace(UNSAFE_IN_JSON, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
// src/common/log.ts
const MAX_REMEMBERED_WARNINGS = 1e3;
const warned = new Set();
let asJson = false;
function write(level, message) {
	const line = asJson ? JSON.stringify({
		time: new Date().toISOString(),
		level,
		message
	}) : `runnertap: ${level === "info" ? "" : `${level}: `}${printable(message)}`;
	try {
		writeSync(2, `${line}\n`);
	} catch {}
}
const log = {
	info: (message) => write("info", message),
	warn: (message) => write("warning", message),
	error: (message) => write("error", message),
	warnOnce(topic, message) {
		if (warned.has(topic)) return;
		if (warned.size >= MAX_REMEMBERED_WARNINGS) warned.clear();
		warned.add(topic);
		write("warning", message);
	},
	forget: (topic) => warned.delete(topic),
	useJson() {
		asJson = true;
	}
};
// node_modules/fastest-levenshtein/esm/mod.js
const peq = new Uint32Array(65536);
const myers_32 = (a, b) => {
	const n = a.length;
	const m = b.length;
	const lst = 1 << n - 1;
	let pv = -1;
	let mv = 0;
	let sc = n;
	let i = n;
	while (i--) peq[a.charCodeAt(i)] |= 1 << i;
	for (i = 0; i < m; i++) {
		let eq = peq[b.charCodeAt(i)];
		const xv = eq | mv;
		eq |= (eq & pv) + pv ^ pv;
		mv |= ~(eq | pv);
		pv &= eq;
		if (mv & lst) sc++;
		if (pv & lst) sc--;
		mv = mv << 1 | 1;
		pv = pv << 1 | ~(xv | mv);
		mv &= xv;
	}
	i = n;
	while (i--) peq[a.charCodeAt(i)] = 0;
	return sc;
};
const myers_x = (b, a) => {
	const n = a.length;
	const m = b.length;
	const mhc = [];
	const phc = [];
	const hsize = Math.ceil(n / 32);
	const vsize = Math.ceil(m / 32);
	for (let i = 0; i < hsize; i++) {
		phc[i] = -1;
		mhc[i] = 0;
	}
	let j = 0;
	for (; j < vsize - 1; j++) {
		let mv = 0;
		let pv = -1;
		const start = j * 32;
		const vlen = Math.min(32, m) + start;
		for (let k = start; k < vlen; k++) peq[b.charCodeAt(k)] |= 1 << k;
		for (let i = 0; i < n; i++) {
			const eq = peq[a.charCodeAt(i)];
			const pb = phc[i / 32 | 0] >>> i & 1;
			const mb = mhc[i / 32 | 0] >>> i & 1;
			const xv = eq | mv;
			const xh = ((eq | mb) & pv) + pv ^ pv | eq | mb;
			let ph = mv | ~(xh | pv);
			let mh = pv & xh;
			if (ph >>> 31 ^ pb) phc[i / 32 | 0] ^= 1 << i;
			if (mh >>> 31 ^ mb) mhc[i / 32 | 0] ^= 1 << i;
			ph = ph << 1 | pb;
			mh = mh << 1 | mb;
			pv = mh | ~(xv | ph);
			mv = ph & xv;
		}
		for (let k = start; k < vlen; k++) peq[b.charCodeAt(k)] = 0;
	}
	let mv = 0;
	let pv = -1;
	const start = j * 32;
	const vlen = Math.min(32, m - start) + start;
	for (let k = start; k < vlen; k++) peq[b.charCodeAt(k)] |= 1 << k;
	let score = m;
	for (let i = 0; i < n; i++) {
		const eq = peq[a.charCodeAt(i)];
		const pb = phc[i / 32 | 0] >>> i & 1;
		const mb = mhc[i / 32 | 0] >>> i & 1;
		const xv = eq | mv;
		const xh = ((eq | mb) & pv) + pv ^ pv | eq | mb;
		let ph = mv | ~(xh | pv);
		let mh = pv & xh;
		score += ph >>> m - 1 & 1;
		score -= mh >>> m - 1 & 1;
		if (ph >>> 31 ^ pb) phc[i / 32 | 0] ^= 1 << i;
		if (mh >>> 31 ^ mb) mhc[i / 32 | 0] ^= 1 << i;
		ph = ph << 1 | pb;
		mh = mh << 1 | mb;
		pv = mh | ~(xv | ph);
		mv = ph & xv;
	}
	for (let k = start; k < vlen; k++) peq[b.charCodeAt(k)] = 0;
	return score;
};
const distance = (a, b) => {
	if (a.length < b.length) {
		const tmp = b;
		b = a;
		a = tmp;
	}
	if (b.length === 0) return a.length;
	if (a.length <= 32) return myers_32(a, b);
	return myers_x(a, b);
};
const closest = (str, arr) => {
	let min_distance = 1e400;
	let min_index = 0;
	for (let i = 0; i < arr.length; i++) {
		const dist = distance(str, arr[i]);
		if (dist < min_distance) {
			min_distance = dist;
			min_index = i;
		}
	}
	return arr[min_index];
};
// src/common/suggest.ts
function nearest(word, candidates) {
	if (candidates.length === 0 || word.length > 100) return void 0;
	const typed = word.toLowerCase();
	const best = closest(typed, candidates);
	return distance(typed, best) <= Math.max(2, typed.length / 3) ? best : candidates.find((name) => typed.length > 2 && (name.startsWith(typed) || typed.startsWith(name)));
}
function didYouMean(word, candidates) {
	const meant = nearest(word, candidates);
	return meant === void 0 ? "" : ` Did you mean ${meant}?`;
}
// src/common/version.ts
const VERSION = "1.0.0";
// src/common/units.ts
const KIB = 1024;
const MIB = 1024 * KIB;
const DAY_MS = 864e5;
const TIME_UNITS = [
	[
		"year",
		365 * DAY_MS,
		/^(y|yrs?|years?)$/i
	],
	[
		"month",
		30 * DAY_MS,
		/^(mos?|mons?|mths?|months?)$/i
	],
	[
		"week",
		7 * DAY_MS,
		/^(w|wks?|weeks?)$/i
	],
	[
		"day",
		DAY_MS,
		/^(d|days?)$/i
	],
	[
		"hour",
		36e5,
		/^(h|hrs?|hours?)$/i
	],
	[
		"minute",
		6e4,
		/^(m|mins?|minutes?)$/i
	],
	[
		"second",
		1e3,
		/^(s|secs?|seconds?)$/i
	],
	[
		"millisecond",
		1,
		/^(ms|msecs?|millis|milliseconds?)$/i
	]
];
const SIZE_PREFIXES = [
	"",
	"k",
	"m",
	"g",
	"t"
];
var AmbiguousDurationError = class extends UsageError {};
function parseDuration(text, what) {
	const trimmed = text.trim();
	if (/^\d{1,20}(\.\d+)?$/.test(trimmed)) return Number(trimmed) * 1e3;
	const parts = [...trimmed.matchAll(/(\d{1,20}(?:\.\d+)?)\s*([a-z]+)\s*/giy)];
	const lengths = parts.map(([, , unit]) => TIME_UNITS.find(([, , spelling]) => spelling.test(unit))?.[1]);
	if (!trimmed || parts.map(([part]) => part).join("") !== trimmed || lengths.includes(void 0)) throw new UsageError(`${what} is "${text}", which is not a duration. Write one like 30s, 15min, 1h, 7d, 6mo or 1y.`);
	parts.forEach(([, amount, unit], index) => {
		const [before = 1e400, after = 1e400] = [lengths[index - 1], lengths[index + 1]];
		if (before < 30 * DAY_MS || after < 6e4 || !(unit === "M" || unit === "m" && before === 365 * DAY_MS)) return;
		throw new AmbiguousDurationError(`${what} is "${text}", and ${unit} could be minutes or months. Write ${amount}min or ${amount}mo.`);
	});
	return parts.reduce((sum, [, amount], index) => sum + Number(amount) * lengths[index], 0);
}
function formatDuration(ms) {
	const whole = Math.round(ms);
	const [name, length] = TIME_UNITS.find(([, unit]) => unit <= DAY_MS && whole % unit === 0);
	return plural(whole / length, name);
}
function parseSize(text, what) {
	const match = /^(\d+(?:\.\d+)?)\s*(?:([kmgt])(i?))?b?$/.exec(text.trim().toLowerCase());
	if (!match) throw new UsageError(`${what} is "${text}", which is not a size. Write one like 512MiB or 2GiB.`);
	const [, amount, prefix = "", binary] = match;
	return Math.floor(Number(amount) * (binary ? 1024 : 1e3) ** SIZE_PREFIXES.indexOf(prefix));
}
function parseSwitch(text, what) {
	if (/^(true|1|yes|on)$/i.test(text)) return true;
	if (/^(false|0|no|off)$/i.test(text)) return false;
	throw new UsageError(`${what} is "${text}". Write true or false.`);
}
function plural(count, noun) {
	return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}
// src/cli/command.ts
const SEE_HELP = " See --help.";
function defineCommand(command) {
	return command;
}
function variableOf(flagName) {
	return `RUNNERTAP_${flagName.toUpperCase().replaceAll("-", "_")}`;
}
const namesOf = (flags) => Object.keys(flags).map((name) => `--${name}`);
function resolve(name, flag, given, env) {
	const what = given ? `--${name}` : variableOf(name);
	const variable = env[variableOf(name)]?.trim() || void 0;
	if (flag.repeat) return given ?? variable?.split(/\s*,\s*/).filter(Boolean) ?? [];
	const text = given?.at(-1) ?? variable ?? flag.default;
	if (flag.value === void 0) return text !== void 0 && parseSwitch(text, what);
	if (text === void 0 || !flag.choices) return text;
	const choice = flag.choices.find((candidate) => candidate === text.toLowerCase());
	if (choice === void 0) throw new UsageError(`${what} is "${text}". Choose one of ${flag.choices.join(", ")}.`);
	return choice;
}
const WORD_MARK = "\0";
function split({ flags, advice, takesWords }, args) {
	const options = {};
	for (const [name, { value, short }] of Object.entries(flags)) options[name] = {
		type: value === void 0 ? "boolean" : "string",
		...short && { short }
	};
	const isShortFlag = (arg) => Object.values(flags).some(({ short, value }) => short && (value ? arg.replace(/\d+$/, "") : arg) === `-${short}`);
	const isPasted = (arg) => takesWords === true && /^--(?:[^a-z]|[^=]*\s)/is.test(arg);
	const isWord = (arg) => /^-[^-]/.test(arg) ? !isShortFlag(arg) : isPasted(arg);
	const marked = args.map((arg) => isWord(arg) ? WORD_MARK + arg : arg);
	const given = new Map();
	const words = [];
	for (const token of parseArgs({
		args: marked,
		options,
		strict: false,
		tokens: true
	}).tokens) {
		if (token.kind === "positional") words.push(args[token.index]);
		if (token.kind !== "option") continue;
		const { name, inlineValue } = token;
		const flag = Object.hasOwn(flags, name) ? flags[name] : void 0;
		if (!flag) {
			const instead = advice?.[`--${name}`];
			throw new UsageError(`There is no flag --${name}.${instead ? ` ${instead}` : didYouMean(`--${name}`, [...namesOf(flags), "--help"]) || SEE_HELP}`);
		}
		const value = token.value?.replace(WORD_MARK, "") ?? (flag.value === void 0 ? "true" : "");
		if (!value || !inlineValue && value.startsWith("--")) throw new UsageError(`--${name} needs a value: --${name} ${flag.value ?? "true"}.`);
		given.set(name, [...given.get(name) ?? [], value]);
	}
	return {
		given,
		words
	};
}
function parseFlags(grammar, args, env) {
	const { flags, takesWords } = grammar;
	const { given, words } = split(grammar, args);
	const [extra] = words;
	if (extra !== void 0 && !takesWords) throw new UsageError(`"${extra}" is not a flag, nor the value of one.${extra.startsWith("-") ? didYouMean(`-${extra}`, namesOf(flags)) || SEE_HELP : " Quote a value that has spaces or a *."}`);
	const entries = Object.entries(flags).map(([name, flag]) => [name, resolve(name, flag, given.get(name), env)]);
	return {
		values: Object.fromEntries(entries),
		words
	};
}
function helpText(name, { usage, about, examples, flags }) {
	const rows = Object.entries(flags).map(([flagName, flag]) => ({
		left: `${flag.short ? `-${flag.short}, ` : ""}--${flagName} ${flag.choices?.join("|") ?? flag.value ?? ""}`.trimEnd(),
		right: flag.default === void 0 ? flag.help : `${flag.help} Default: ${flag.default}.`
	}));
	const width = Math.max(...rows.map(({ left }) => left.length));
	return [
		`Usage: runnertap ${name} ${usage}`,
		about,
		`Flags:\n${rows.map(({ left, right }) => `  ${left.padEnd(width)}  ${right}`).join("\n")}`,
		`Every flag has a variable, such as ${variableOf(Object.keys(flags)[0] ?? "")}.`,
		`Example${examples.length > 1 ? "s" : ""}:\n${examples.map((example) => `  ${example}`).join("\n")}`
	].join("\n\n");
}
// src/cli/commands.ts
const COMMANDS = {
	ship: {
		summary: "Follow a runner's _diag folder and export its logs",
		load: () => import("./ship.js").then((n) => n.ship_exports)
	},
	import: {
		summary: "Bring in finished runs through GitHub's API",
		load: () => import("./import.js")
	},
	inject: {
		summary: "Add the sidecar to the manifests of ARC's runners",
		load: () => import("./inject.js")
	},
	serve: {
		summary: "Receive and store logs, and search them in a browser",
		load: () => import("./serve.js").then((n) => n.serve_exports)
	},
	search: {
		summary: "Search the stored logs from a terminal",
		load: () => import("./search.js").then((n) => n.search_exports)
	},
	explain: {
		summary: "Say why a job failed, and whose fault it is",
		load: () => import("./explain.js")
	},
	failures: {
		summary: "List what fails most",
		load: () => import("./failures.js").then((n) => n.failures_exports)
	},
	mcp: {
		summary: "Let a coding agent ask the same, over MCP",
		load: () => import("./mcp.js")
	},
	demo: {
		summary: "See it work, with no runner",
		load: () => import("./demo.js")
	},
	doctor: {
		summary: "Find out why nothing arrives",
		load: () => import("./doctor.js")
	}
};
function isWhole(fact) {
	return fact !== void 0 && !fact.includes("***");
}
function fitsMask(masked, whole) {
	if (!masked.includes("***")) return masked === whole;
	const [head = "", ...pieces] = masked.split("***");
	const tail = pieces.pop();
	if (!whole.startsWith(head) || !whole.endsWith(tail)) return false;
	let at = head.length;
	for (const piece of pieces) {
		const found = whole.indexOf(piece, at + 1);
		if (found < 0) return false;
		at = found + piece.length;
	}
	return at < whole.length - tail.length;
}
function jobAttributes(facts) {
	const { repository, serverUrl, runId, runAttempt, jobId, ref, headRef, queuedAt, assignedAt } = facts;
	const [owner, name] = repository?.includes("/") ? repository.split("/") : [];
	const repositoryUrl = isWhole(serverUrl) && isWhole(repository) ? `${serverUrl}/${repository}` : void 0;
	const runUrl = repositoryUrl && isWhole(runId) ? `${repositoryUrl}/actions/runs/${runId}` : void 0;
	const all = {
		"vcs.provider.name": "github",
		"github.repository": repository,
		"github.repository.default_branch": facts.defaultBranch,
		"vcs.owner.name": owner,
		"vcs.repository.name": name,
		"vcs.repository.url.full": repositoryUrl,
		"vcs.ref.head.name": headRef || ref?.replace(/^refs\/\w+\//, ""),
		"vcs.ref.head.type": headRef || ref?.startsWith("refs/heads/") ? "branch" : ref?.match(/^refs\/(tag)s\//)?.[1],
		"vcs.ref.head.revision": facts.sha,
		"vcs.change.id": facts.pullRequest ?? ref?.match(/^refs\/pull\/([^/]+)\//)?.[1],
		"cicd.pipeline.name": facts.workflow,
		"cicd.pipeline.run.id": runId,
		"cicd.pipeline.run.url.full": runUrl && isWhole(runAttempt) ? `${runUrl}/attempts/${runAttempt}` : runUrl,
		"cicd.pipeline.task.name": facts.jobName,
		"cicd.pipeline.task.run.id": jobId,
		"cicd.pipeline.task.run.url.full": runUrl && isWhole(jobId) ? `${runUrl}/job/${jobId}` : void 0,
		"cicd.worker.name": facts.runnerName,
		"github.run.attempt": runAttempt,
		"github.run.number": facts.runNumber,
		"github.workflow.path": facts.workflowRef?.match(/\.github\/[^@]+/)?.[0],
		"github.job.key": facts.jobKey,
		"github.job.queue.duration": queuedAt && assignedAt ? String(Math.max(0, assignedAt - queuedAt) / 1e3) : void 0,
		"github.event.name": facts.event,
		"github.actor": facts.actor,
		"github.runner.group": facts.runnerGroup,
		"github.runner.labels": facts.runnerLabels?.join(",")
	};
	for (const [key, value] of Object.entries(facts.matrix ?? {})) all[`github.matrix.${key}`] = value;
	return Object.fromEntries(Object.entries(all).filter(([, value]) => value));
}
// src/common/ids.ts
const sha256 = (text) => createHash("sha256").update(text).digest();
const spanIdOf = (text) => sha256(text).toString("hex", 8, 16);
function digestOf(...parts) {
	return sha256(parts.join("\n")).toString("base64url", 0, 16);
}
function traceId({ runId, runAttempt }) {
	return isWhole(runId) && isWhole(runAttempt) ? sha256(`${runId}${runAttempt}t`).toString("hex", 0, 16) : void 0;
}
function runSpanId({ runId, runAttempt }) {
	return spanIdOf(`${runId}${runAttempt}s`);
}
const jobSpanId = (jobId) => spanIdOf(`${jobId}-j`);
const queueSpanId = (jobId) => spanIdOf(`${jobId}-q`);
const stepSpanId = (jobId, stepName) => spanIdOf(`${jobId}-${stepName}-s`);
// src/common/run-context.ts
const CONTEXT_MARK = "[runnertap] context ";
const MAX_CONTEXT_VALUE_LENGTH = 256;
const MAX_LINE_LENGTH = 32768;
const NAME = /^[a-z][\w.-]{0,127}$/i;
const RESERVED = /^(github|vcs|cicd|k8s|service|log|json|runnertap|data_stream|com[._]splunk)[._-]/i;
function faultOfAttribute(name, value) {
	if (!NAME.test(name)) return "its name must start with a letter, and hold up to 128 letters, digits, \".\", \"_\" or \"-\"";
	if (RESERVED.test(name)) return "its name is in a namespace that identifies or routes the job";
	if (value.length > MAX_CONTEXT_VALUE_LENGTH) return `its value is over ${MAX_CONTEXT_VALUE_LENGTH} characters`;
}
function formatContextLine(context) {
	return CONTEXT_MARK + JSON.stringify(context).replaceAll("##[", "#\\u0023[");
}
function idOf(value) {
	return typeof value === "string" && /^\d{1,20}$/.test(value) ? value : void 0;
}
function addContext(known, line) {
	if (!line.startsWith("[runnertap] context ") || line.length > MAX_LINE_LENGTH) return known;
	let told;
	try {
		told = Object(JSON.parse(line.slice(20)));
	} catch {
		return known;
	}
	const attributes = new Map(Object.entries(known?.attributes ?? {}));
	for (const [name, value] of Object.entries(told.attributes ?? {})) if (typeof value === "string" && !faultOfAttribute(name, value) && !attributes.has(name) && attributes.size < 32) attributes.set(name, value);
	return {
		jobId: known?.jobId ?? idOf(told.jobId),
		pullRequest: known?.pullRequest ?? idOf(told.pullRequest),
		attributes: Object.fromEntries(attributes)
	};
}
// src/common/output-config.ts
const PROTOCOLS = [
	"http/protobuf",
	"http/json",
	"grpc"
];
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
// src/common/proxy.ts
const bare = (host) => host.replace(/^\[|\]$/g, "");
const isLoopback = (host) => /^(localhost|127(\.\d+){3}|::1)$/.test(host);
function isInRange(host, address, bits) {
	const family = isIP(address);
	if (!family || family !== isIP(host) || !(bits <= (family === 4 ? 32 : 128))) return false;
	const range = new BlockList();
	range.addSubnet(address, bits, `ipv${family}`);
	return range.check(host, `ipv${family}`);
}
function exempts(entry, host, port) {
	if (entry === "*") return true;
	const [, address, bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
	if (address) return isInRange(host, bare(address), Number(bits));
	const [, name = entry, onlyPort = port] = /^([^:]+|\[.+\]):(\d+)$/.exec(entry) ?? [];
	const domain = bare(name).replace(/^\*?\./, "");
	return onlyPort === port && (host === domain || host.endsWith(`.${domain}`));
}
function proxyFor(target, env) {
	const read = (name) => env[name.toLowerCase()]?.trim() || env[name]?.trim() || "";
	const isSecure = target.protocol === "https:";
	const variable = isSecure ? "HTTPS_PROXY" : "HTTP_PROXY";
	const text = read(variable);
	const host = bare(target.hostname);
	const port = target.port || (isSecure ? "443" : "80");
	if (!text || isLoopback(host)) return void 0;
	if (read("NO_PROXY").toLowerCase().split(/[\s,]+/).some((entry) => entry && exempts(entry, host, port))) return void 0;
	const href = text.includes("://") ? text : `http://${text}`;
	if (!URL.canParse(href) || !/^https?:/i.test(href)) throw new UsageError(`${variable} must be a URL like http://proxy.example.com:3128.`);
	return new URL(href);
}
// src/common/files.ts
const CAUSES = {
	ENOENT: "it does not exist",
	EACCES: "permission is denied",
	EPERM: "permission is denied",
	EISDIR: "it is a folder",
	ENOTDIR: "it, or a part of its path, is not a folder",
	ENOSPC: "the disk is full",
	EROFS: "the file system is read-only"
};
function causeOf(error) {
	return CAUSES[codeOf(error) ?? ""] ?? messageOf(error);
}
function readTextFile(path, what, maxBytes = MIB) {
	let bytes;
	try {
		if (statSync(path).size <= maxBytes) bytes = readFileSync(path);
	} catch (error) {
		throw new UsageError(`Cannot read ${what} ${path}: ${causeOf(error)}.`);
	}
	if (!bytes) throw new UsageError(`Cannot read ${what} ${path}: it is larger than ${maxBytes / MIB} MiB.`);
	return decodeText(bytes, path);
}
// src/common/certificates.ts
function readPem({ path, what }, kind) {
	if (path.includes("-----BEGIN") || path.length > 1e3) throw new UsageError(`${what} must be the path of a PEM file, not its contents.`);
	const text = readTextFile(path, what);
	if (!text.includes(`${kind}-----`)) throw new UsageError(`${what} ${path} holds no ${kind.toLowerCase()} in PEM format.`);
	if (kind === "PRIVATE KEY" && /BEGIN ENCRYPTED|Proc-Type: 4,ENCRYPTED/.test(text)) throw new UsageError(`${what} ${path} is encrypted. Give a key with no passphrase.`);
	const { createPrivateKey, X509Certificate } = process.getBuiltinModule("node:crypto");
	try {
		if (kind === "CERTIFICATE") new X509Certificate(text);
		else createPrivateKey(text);
	} catch (error) {
		throw new UsageError(`${what} ${path} holds a damaged ${kind.toLowerCase()}: ${messageOf(error)}.`);
	}
	return text;
}
function readTls({ ca, cert, key }) {
	const authority = ca ? { ca: readPem(ca, "CERTIFICATE") } : {};
	if (!cert && !key) return authority;
	if (!key) throw new UsageError(`${cert.what} is set, but the client's key is not. Set both.`);
	if (!cert) throw new UsageError(`${key.what} is set, but the client's certificate is not. Set both.`);
	const client = {
		cert: readPem(cert, "CERTIFICATE"),
		key: readPem(key, "PRIVATE KEY")
	};
	const { createPrivateKey, X509Certificate } = process.getBuiltinModule("node:crypto");
	if (!new X509Certificate(client.cert).checkPrivateKey(createPrivateKey(client.key))) throw new UsageError(`${key.what} ${key.path} is not the key of the certificate ${cert.path}.`);
	return {
		...authority,
		...client
	};
}
// src/common/v8-flags.ts
function tuneEngine() {
	const { setFlagsFromString } = process.getBuiltinModule("node:v8");
	setFlagsFromString("--semi-space-growth-factor=1");
	setFlagsFromString("--optimize-for-size");
	if (!process.versions.v8.startsWith("13.")) return;
	setFlagsFromString("--invocation-count-for-maglev=5000");
	setFlagsFromString("--no-turbofan");
}
// src/common/discard.ts
let closedPort;
function discard({ buffer }) {
	if (buffer.byteLength <= Buffer.poolSize) return;
	if (!closedPort) {
		closedPort = new MessageChannel().port1;
		closedPort.close();
	}
	closedPort.postMessage(null, [buffer]);
}
// src/common/record.ts
const SEVERITY = {
	debug: 5,
	info: 9,
	warn: 13,
	error: 17
};
// src/common/gzip.ts
function compressionOptions({ length }) {
	return {
		level: 1,
		memLevel: 9,
		chunkSize: length + (length >> 8) + 128
	};
}
function gzip(bytes) {
	return process.getBuiltinModule("node:zlib").gzipSync(bytes, compressionOptions(bytes));
}
// src/common/web-assembly.ts
const PAGE_BYTES = 64 * KIB;
function startWebAssembly(base64, memoryBytes, imports = {}) {
	try {
		if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1) throw new Error("this processor is big-endian");
		const pages = Math.ceil(memoryBytes / PAGE_BYTES);
		const memory = new WebAssembly.Memory({
			initial: pages,
			maximum: pages
		});
		const module = new WebAssembly.Module(Buffer.from(base64, "base64"));
		const { exports } = new WebAssembly.Instance(module, {
			...imports,
			env: { memory }
		});
		return {
			...exports,
			bytes: Buffer.from(memory.buffer),
			words: new Int32Array(memory.buffer)
		};
	} catch (error) {
		log.warnOnce("WebAssembly", `WebAssembly cannot run here (${messageOf(error)}), so lines cost several times the CPU. Check for --jitless and ulimit -v.`);
		return;
	}
}
// src/common/buffer-pool.ts
const MAX_SPARE = 6;
var BufferPool = class {
	#size;
	#spare = [];
	constructor(size) {
		this.#size = size;
	}
	take() {
		return this.#spare.pop() ?? Buffer.allocUnsafeSlow(this.#size);
	}
	giveBack(buffer) {
		if (buffer.length === this.#size && this.#spare.length < MAX_SPARE) this.#spare.push(buffer);
		else discard(buffer);
	}
};
export { AmbiguousDurationError, BufferPool, COMMANDS, CONTEXT_MARK, HEADER_NAME, KIB, MIB, PROTOCOLS, SEVERITY, UsageError, VERSION, addContext, causeOf, codeOf, compressionOptions, decodeText, defineCommand, didYouMean, digestOf, discard, distance, faultOfAttribute, fitsMask, formatContextLine, formatDuration, gzip, helpText, isLoopback, isWhole, jobAttributes, jobSpanId, log, messageOf, nearest, parseDuration, parseFlags, parseSize, parseSwitch, plural, printable, printableJson, proxyFor, queueSpanId, readTextFile, readTls, runSpanId, startWebAssembly, stepSpanId, traceId, tuneEngine };
