import { __exportAll } from "./rolldown-runtime.js";
import { BufferPool, CONTEXT_MARK, HEADER_NAME, KIB, MIB, PROTOCOLS, SEVERITY as SEVERITY$1, UsageError, VERSION as VERSION$1, addContext, causeOf as causeOf$1, codeOf, compressionOptions, defineCommand, didYouMean, digestOf, discard, fitsMask, gzip, isWhole, jobAttributes, jobSpanId, log, messageOf, parseDuration, parseSize, plural, proxyFor, queueSpanId, readTextFile, readTls, runSpanId, startWebAssembly, stepSpanId, traceId, tuneEngine } from "./common.js";
const { accessSync, closeSync, constants, copyFileSync, existsSync, fstatSync, lstatSync, mkdirSync, mkdtempSync, openSync, opendirSync, readFileSync, readSync, readdirSync, readlinkSync, realpathSync, renameSync, rmSync, statSync, writeFileSync, writeSync } = globalThis.process.getBuiltinModule("node:fs");
const { isDeepStrictEqual } = globalThis.process.getBuiltinModule("node:util");
const { connect, createServer } = globalThis.process.getBuiltinModule("node:net");
const { isUtf8 } = globalThis.process.getBuiltinModule("node:buffer");
const { createPrivateKey } = globalThis.process.getBuiltinModule("node:crypto");
const { tmpdir } = globalThis.process.getBuiltinModule("node:os");
const { basename, dirname, join, resolve, sep } = globalThis.process.getBuiltinModule("node:path");
const { setTimeout: setTimeout$1 } = globalThis.process.getBuiltinModule("node:timers/promises");
// src/export/transport/pairs.ts
const SET_BY_US = /^(content-(type|length|encoding)|transfer-encoding|connection|keep-alive|upgrade|te|expect)$/;
function percentDecoded(text) {
	try {
		return decodeURIComponent(text);
	} catch {
		return text;
	}
}
const entriesOf = (text) => text.split(/[,\r\n]/).filter((entry) => entry.trim());
function parsePair(entry, index, what) {
	const equals = entry.indexOf("=");
	const key = entry.slice(0, Math.max(0, equals)).trim();
	if (!key) throw new UsageError(`Entry ${index + 1} of ${what} is not name=value. Separate entries with commas, and write a comma in a value as %2C.`);
	return [percentDecoded(key), percentDecoded(entry.slice(equals + 1).trim())];
}
function parsePairs(text, what) {
	return entriesOf(text).map((entry, index) => parsePair(entry, index, what));
}
function checkHeader([name, value], index, what) {
	const entry = `Entry ${index + 1} of ${what}`;
	if (!HEADER_NAME.test(name)) throw new UsageError(`${entry} does not begin with a header's name. Write it like authorization=Bearer TOKEN.`);
	if (/[^\t\x20-\x7e]/.test(value.trim())) throw new UsageError(`${entry} has a line break, or another character that is not printable ASCII, in its value.`);
	return SET_BY_US.test(name.toLowerCase()) ? [] : [[name.toLowerCase(), value.trim()]];
}
function checkHeaders(pairs, what) {
	return Object.fromEntries(pairs.flatMap((pair, index) => checkHeader(pair, index, what)));
}
function parseHeaders(text, what, onFault) {
	const headers = entriesOf(text).flatMap((entry, index) => {
		try {
			return checkHeader(parsePair(entry, index, what), index, what);
		} catch (error) {
			if (!onFault) throw error;
			onFault(messageOf(error));
			return [];
		}
	});
	return Object.fromEntries(headers);
}
function basicAuthorization({ username, password }) {
	if (!username && !password) return void 0;
	return `Basic ${Buffer.from(`${percentDecoded(username)}:${percentDecoded(password)}`).toString("base64")}`;
}
// src/export/transport/settings.ts
const COMPRESSIONS = ["none", "gzip"];
const DEFAULT_TIMEOUT_MS = 1e4;
const MAX_TIMEOUT_MS = 2 ** 31 - 1;
const PREFIX$1 = "OTEL_EXPORTER_OTLP_";
const SIGNAL_PATH = /\/v1\/(logs|traces)\/*$/;
function oneOf(choices, setting) {
	if (!setting) return choices[0];
	const { value, what } = setting;
	const choice = choices.find((name) => name === value.toLowerCase());
	if (choice) return choice;
	throw new UsageError(`${what} is "${value}", which is not one of ${choices.join(", ")}.${didYouMean(value, choices)}`);
}
function parseTimeout(setting) {
	if (!setting) return DEFAULT_TIMEOUT_MS;
	const { value, what } = setting;
	const milliseconds = /^\d+(\.\d+)?$/.test(value) ? Number(value) : parseDuration(value, what);
	return Math.min(milliseconds || 1e400, MAX_TIMEOUT_MS);
}
function parseEndpoint({ value, what }, protocol, insecure) {
	const text = /^[a-z][\w+.-]*:\/\//i.test(value) || protocol !== "grpc" ? value : `${insecure ? "http" : "https"}://${value}`;
	const shown = /[@?=]/.test(value) ? what : `${what} is "${value}", which`;
	const example = `Write it like https://collector.example.com:${protocol === "grpc" ? 4317 : 4318}.`;
	if (!/^https?:\/\//i.test(text)) throw new UsageError(`${shown} does not begin with http:// or https://. ${example}`);
	if (!URL.canParse(text) || /\s/.test(text)) throw new UsageError(`${shown} is not a valid URL. ${example}`);
	return new URL(text);
}
function withSignalPath(base, signal) {
	const url = new URL(base);
	url.pathname = `${url.pathname.replace(SIGNAL_PATH, "").replace(/\/+$/, "")}/v1/${signal}`;
	return url;
}
function destination(endpoint, rest, env) {
	readTls(rest.tls);
	const authorization = basicAuthorization(endpoint);
	return {
		...rest,
		url: endpoint.origin + (rest.protocol === "grpc" ? "" : endpoint.pathname + endpoint.search),
		headers: {
			...authorization && { authorization },
			...rest.headers
		},
		proxy: proxyFor(endpoint, env)?.href
	};
}
function variable(env, what) {
	const value = env[what]?.trim();
	return value ? {
		value,
		what
	} : void 0;
}
function warnIgnored(fault) {
	log.warnOnce(fault, `${fault} It is ignored.`);
}
function readOrIgnore(what, read, onIgnored) {
	try {
		return read();
	} catch (error) {
		if (!(error instanceof UsageError)) throw error;
		onIgnored(error.message, what);
		return;
	}
}
function destinationFromEnv(env, signal, scopes, onIgnored) {
	const all = (name) => scopes.flatMap((scope) => variable(env, PREFIX$1 + scope + name) ?? []);
	const read = (name, parse) => {
		for (const setting of all(name)) {
			const value = readOrIgnore(setting.what, () => parse(setting), onIgnored);
			if (value !== void 0) return value;
		}
		return parse();
	};
	const file = (name) => all(name).map(({ value, what }) => ({
		path: value,
		what
	}))[0];
	const protocol = read("PROTOCOL", (setting) => oneOf(PROTOCOLS, setting));
	const insecure = read("INSECURE", (setting) => oneOf(["false", "true"], setting)) === "true";
	const [endpoint, weakerEndpoint] = all("ENDPOINT");
	const parseUrl = () => endpoint ? parseEndpoint(endpoint, protocol, insecure) : new URL(`http://localhost:${protocol === "grpc" ? 4317 : 4318}`);
	const url = weakerEndpoint ? readOrIgnore(endpoint.what, parseUrl, onIgnored) : parseUrl();
	if (!url) return destinationFromEnv(env, signal, scopes.slice(1), onIgnored);
	const isExact = endpoint?.what === `${PREFIX$1}${signal.toUpperCase()}_ENDPOINT`;
	const headers = all("HEADERS").map(({ value, what }) => parseHeaders(value, what, (fault) => onIgnored(fault, what)));
	const tls = {
		ca: file("CERTIFICATE"),
		cert: file("CLIENT_CERTIFICATE"),
		key: file("CLIENT_KEY")
	};
	const needsTls = url.protocol === "https:" || proxyFor(url, env)?.protocol === "https:";
	const tlsVariable = (tls.ca ?? tls.cert ?? tls.key)?.what ?? "";
	return destination(isExact ? url : withSignalPath(url, signal), {
		protocol,
		headers: Object.assign({}, ...headers.reverse()),
		compression: read("COMPRESSION", (setting) => oneOf(COMPRESSIONS, setting)),
		timeoutMs: read("TIMEOUT", parseTimeout),
		tls: needsTls || readOrIgnore(tlsVariable, () => readTls(tls), onIgnored) ? tls : {}
	}, env);
}
function outputFromEnv(env, onIgnored = warnIgnored) {
	const has = (name) => variable(env, PREFIX$1 + name) !== void 0;
	const logs = destinationFromEnv(env, "logs", ["LOGS_", ""], onIgnored);
	const scopes = has("LOGS_ENDPOINT") && !has("ENDPOINT") && !has("TRACES_ENDPOINT") ? [
		"TRACES_",
		"LOGS_",
		""
	] : ["TRACES_", ""];
	return {
		logs,
		traces: readOrIgnore(`${PREFIX$1}TRACES_ENDPOINT`, () => destinationFromEnv(env, "traces", scopes, onIgnored), onIgnored) ?? destinationFromEnv(env, "traces", ["LOGS_", ""], onIgnored)
	};
}
function outputFromConfig(name, config, env) {
	const setting = (key, value) => value === void 0 ? void 0 : {
		value: String(value).trim(),
		what: `outputs.${name}.${key}`
	};
	const file = (key, path) => path ? {
		path,
		what: `outputs.${name}.tls.${key}`
	} : void 0;
	const protocol = oneOf(PROTOCOLS, setting("protocol", config.protocol));
	const url = parseEndpoint(setting("endpoint", config.endpoint), protocol, false);
	const { caFile, certFile, keyFile } = config.tls ?? {};
	const rest = {
		protocol,
		headers: checkHeaders(Object.entries(config.headers ?? {}), `outputs.${name}.headers`),
		compression: oneOf(COMPRESSIONS, setting("compression", config.compression)),
		timeoutMs: parseTimeout(setting("timeout", config.timeoutMs)),
		tls: {
			ca: file("ca-file", caFile),
			cert: file("cert-file", certFile),
			key: file("key-file", keyFile)
		}
	};
	return {
		logs: destination(withSignalPath(url, "logs"), rest, env),
		traces: destination(withSignalPath(url, "traces"), rest, env)
	};
}
function resourceFromEnv(env) {
	let given = {};
	try {
		given = Object.fromEntries(parsePairs(env.OTEL_RESOURCE_ATTRIBUTES ?? "", "OTEL_RESOURCE_ATTRIBUTES"));
	} catch (error) {
		log.warnOnce("resource attributes", `${messageOf(error)} The variable is ignored.`);
	}
	return {
		...given,
		"service.name": env.OTEL_SERVICE_NAME?.trim() || given["service.name"] || "github-actions"
	};
}
// src/runner/file-names.ts
const PAGE = /^([\da-f-]{36})_([\da-f-]{36})_([1-9]\d{0,4})\.log$/;
const TRACE_LOG = /^(Worker|Runner)_\d{8}-\d{6}-utc\.log$/;
function parsePageName(name) {
	const match = PAGE.exec(name);
	return match ? {
		timeline: match[1],
		record: match[2],
		number: Number(match[3])
	} : void 0;
}
function traceLogKind(name) {
	return TRACE_LOG.exec(name)?.[1];
}
function traceLogTime(name) {
	return Date.parse(name.replace(/^\w+_(\d{4})(\d\d)(\d\d)-(\d\d)(\d\d)(\d\d).*/, "$1-$2-$3T$4:$5:$6Z")) * 1e3;
}
// src/runner/masked-json.ts
const MEMBER = /^( +)"([^"]{1,100})": /;
const MEMBER_WITH_MASKED_QUOTES = /^( +)\*\*\*([^*]{1,100})\*\*\*: (?:\*\*\*(.+)\*\*\*(?=,?$))?/;
const ESCAPE$1 = /\\(?:u[\da-f]{4}|["\\/bfnrt])/gi;
function unescape(code) {
	try {
		return JSON.parse(`"${code}"`);
	} catch {
		return code;
	}
}
function scalarOf(written) {
	const text = written.endsWith(",") ? written.slice(0, -1) : written;
	if (text === "null" || /^[[{]/.test(text)) return void 0;
	if (!text.includes("\"")) return text.replace(/\.(0|\*\*\*)$/, "");
	const closing = /"(\*\*\*)?$/.exec(text.slice(1));
	return text.slice(text.startsWith("\"") ? 1 : 0, closing ? closing.index + 1 : void 0).replace(ESCAPE$1, unescape);
}
function withQuotes(line) {
	return line.replace(MEMBER_WITH_MASKED_QUOTES, (_, indent, key, text) => `${indent}"${key}": ${text ? `"${text}"` : ""}`);
}
function parseJsonLine(logged) {
	const line = logged.includes("\"") ? logged : withQuotes(logged);
	const match = MEMBER.exec(line);
	return match ? {
		depth: match[1].length >> 1,
		key: match[2],
		value: scalarOf(line.slice(match[0].length))
	} : void 0;
}
// src/runner/trace-entry.ts
const HEAD = /^\ufeff?\[(\d{4}-\d\d-\d\d) (\d\d)[:.](\d\d)[:.](\d\d)Z ([A-Z]{3,4}) {1,2}([^\]\s]{1,80})\] ?/;
function parseEntryHead(line) {
	const match = HEAD.exec(line);
	if (!match) return void 0;
	const time = Date.parse(`${match[1]}T${match[2]}:${match[3]}:${match[4]}Z`) * 1e3;
	if (!(time > 0) || !Number.isSafeInteger(time)) return void 0;
	return {
		time,
		level: match[5],
		source: match[6],
		text: line.slice(match[0].length)
	};
}
function isJobMessage({ source, text }) {
	return source === "Worker" && text.startsWith("Job message:");
}
function isTracedOutput({ source, text }) {
	return source === "JobServerQueue" && text.startsWith("Enqueue web console line queue: ");
}
function clipped(text, maxLength) {
	return text.length > maxLength ? Buffer.from(text.slice(0, maxLength)).toString() : text;
}
// src/runner/job-message.ts
const GITHUB_CONTEXT = new Map([
	["repository", "repository"],
	["repository_id", "repositoryId"],
	["server_url", "serverUrl"],
	["ref", "ref"],
	["head_ref", "headRef"],
	["sha", "sha"],
	["workflow", "workflow"],
	["workflow_ref", "workflowRef"],
	["run_id", "runId"],
	["run_number", "runNumber"],
	["run_attempt", "runAttempt"],
	["event_name", "event"],
	["actor", "actor"]
]);
const VARIABLES = [["system.github.job", "jobKey"], ["system.runnerGroupName", "runnerGroup"]];
const DEFAULT_BRANCH = [
	"event",
	"repository",
	"default_branch"
].join();
const MAX_FACT_LENGTH = 1024;
const MAX_MATRIX_VALUES = 32;
const MAX_MATRIX_LENGTH = 256;
const PAIR_DEPTH = 5;
const MAX_DEPTH = 11;
const isKey = (logged, key) => logged !== "***" && fitsMask(logged ?? "", key);
var JobMessage = class {
	facts = {};
	timeline;
	jobGuid;
	stepIds = [];
	hasBackgroundSteps = false;
	#keys = [];
	#pairKeys = [];
	addLine(line) {
		const member = parseJsonLine(line);
		if (!member || member.depth > MAX_DEPTH) return;
		const { depth, key } = member;
		const keys = this.#keys;
		const isFirstContext = depth === 2 && keys.length === 2 && keys[1] === "contextData";
		keys.length = depth;
		keys[depth] = isFirstContext && key === "***" ? "github" : key;
		const value = member.value && clipped(member.value, MAX_FACT_LENGTH);
		if (key === "k") this.#pairKeys[depth] = value;
		else if (value) this.#take(depth, key, value);
	}
	#take(depth, key, value) {
		const [, section, name] = this.#keys;
		if (depth === 1 && isKey(key, "jobId")) this.jobGuid ??= value;
		else if (depth === 1 && isKey(key, "jobDisplayName")) this.facts.jobName ??= value;
		else if (depth === 2 && key === "id" && isKey(section, "timeline")) this.timeline ??= value;
		else if (depth === 3 && isKey(section, "steps")) {
			if (key === "id" && this.stepIds.length < 5e3) this.stepIds.push(value);
			if (key === "background" && value !== "false") this.hasBackgroundSteps = true;
		} else if (depth === 3 && key === "value" && isKey(section, "variables")) {
			const fact = VARIABLES.find(([variable]) => isKey(name, variable))?.[1];
			if (fact) this.facts[fact] ??= value;
		} else if (key === "v" && isKey(section, "contextData")) this.#takeFromContext(name, depth, value);
	}
	#takeFromContext(context, depth, value) {
		if (context === "matrix") return this.#takeFromMatrix(depth, value);
		const pairKey = depth === PAIR_DEPTH ? this.#pairKeys[depth] : void 0;
		if (context === "job" && pairKey === "check_run_id") this.facts.jobId ??= value;
		const fact = isKey(context, "github") ? GITHUB_CONTEXT.get(pairKey ?? "") : void 0;
		if (fact) this.facts[fact] ??= value;
		if (depth === MAX_DEPTH && isKey(context, "github") && this.#pathAt(depth).join() === DEFAULT_BRANCH) this.facts.defaultBranch ??= value;
	}
	#pathAt(depth) {
		const path = [];
		for (let at = PAIR_DEPTH; at <= depth; at += 3) path.push(this.#keys[at - 2] === "d" ? this.#pairKeys[at] : void 0);
		return path;
	}
	#takeFromMatrix(depth, value) {
		const path = this.#pathAt(depth);
		if ((depth - PAIR_DEPTH) % 3 !== 0 || path.length === 0 || path.includes(void 0)) return;
		const matrix = this.facts.matrix ??= {};
		delete matrix[path.slice(0, -1).join(".")];
		if (Object.keys(matrix).length < MAX_MATRIX_VALUES) matrix[path.join(".").slice(0, 100)] = value.slice(0, MAX_MATRIX_LENGTH);
	}
};
// src/ship/tail/open-file.ts
const READ_SAFELY = constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0);
const HEAD_BYTES = 64;
function entryAt(path) {
	try {
		return lstatSync(path, { throwIfNoEntry: false });
	} catch (error) {
		if (codeOf(error) === "ENOTDIR") return void 0;
		throw error;
	}
}
function cameThroughLink(descriptor, path) {
	try {
		const actual = readlinkSync(`/proc/self/fd/${descriptor}`);
		return actual !== path && actual !== `${path} (deleted)`;
	} catch {
		return false;
	}
}
function openRegular(path) {
	try {
		if (!entryAt(path)?.isFile()) return void 0;
		const descriptor = openSync(path, READ_SAFELY);
		if (fstatSync(descriptor).isFile() && !cameThroughLink(descriptor, path)) return descriptor;
		closeSync(descriptor);
	} catch (error) {
		const code = codeOf(error);
		if (code !== "ENOENT" && code !== "ELOOP") log.warnOnce(`open ${code}`, `Cannot open ${path}: ${causeOf$1(error)}. Trying again.`);
	}
}
var OpenFile = class OpenFile {
	size = 0;
	modifiedAt = 0;
	changedAt = performance.now();
	deleted = false;
	head = Buffer.alloc(0);
	generation = 0;
	path;
	#descriptor;
	#inode = 0;
	#isClosed = false;
	constructor(path, descriptor) {
		this.path = path;
		this.#descriptor = descriptor;
		this.measure();
	}
	static open(path) {
		const descriptor = openRegular(path);
		return descriptor === void 0 ? void 0 : new OpenFile(path, descriptor);
	}
	measure() {
		const { size, mtimeMs, ino } = fstatSync(this.#descriptor);
		if (size !== this.size || mtimeMs !== this.modifiedAt) {
			const head = this.slice(0, HEAD_BYTES);
			if (!this.head.equals(head.subarray(0, this.head.length))) this.generation++;
			this.head = head;
			this.changedAt = performance.now();
		}
		this.size = size;
		this.modifiedAt = mtimeMs;
		this.#inode = ino;
	}
	checkPath() {
		const entry = entryAt(this.path);
		this.deleted = entry?.ino !== this.#inode;
		return this.deleted && entry !== void 0;
	}
	isReplaced() {
		const entry = entryAt(this.path);
		if (entry?.ino === this.#inode && entry.size === this.size && entry.mtimeMs === this.modifiedAt) return false;
		const other = OpenFile.open(this.path);
		other?.close();
		return other !== void 0 && (this.head.length === 0 || !other.head.equals(this.head));
	}
	followPath() {
		const successor = this.#isClosed ? void 0 : openRegular(this.path);
		if (successor === void 0) return;
		closeSync(this.#descriptor);
		this.#descriptor = successor;
		this.deleted = false;
		this.measure();
	}
	read(into, at, length, offset) {
		return readSync(this.#descriptor, into, at, length, offset);
	}
	slice(offset, length) {
		const bytes = Buffer.allocUnsafeSlow(length);
		return bytes.subarray(0, this.read(bytes, 0, length, offset));
	}
	close() {
		this.#isClosed = true;
		closeSync(this.#descriptor);
	}
};
// src/github/credentials.ts
const PUBLIC_API = "https://api.github.com";
function checkedToken(text, what) {
	const token = text.trim();
	if (!token) throw new UsageError(`${what} is empty.`);
	if (!/^[!-~]+$/.test(token)) throw new UsageError(`${what} must hold one token and nothing else.`);
	return token;
}
function readToken(path) {
	return checkedToken(readTextFile(path, "--github-token-file"), `--github-token-file ${path}`);
}
function appCredential({ appId, appKeyFile, tokenFile }) {
	if (!appId || !appKeyFile) throw new UsageError("A GitHub App needs both --github-app-id and --github-app-key-file.");
	if (tokenFile) throw new UsageError("Give either --github-token-file or a GitHub App, not both.");
	if (!/^[\w.]+$/.test(appId)) throw new UsageError(`--github-app-id is "${appId}". Give the App's id or its client id.`);
	const pem = readTextFile(appKeyFile, "--github-app-key-file");
	try {
		const key = createPrivateKey(pem.replaceAll("\\n", "\n"));
		if (key.asymmetricKeyType === "rsa") return {
			kind: "app",
			appId,
			privateKey: String(key.export({
				type: "pkcs8",
				format: "pem"
			}))
		};
	} catch {}
	throw new UsageError(`--github-app-key-file ${appKeyFile} is not an RSA private key. Give the .pem file that GitHub made for the App.`);
}
function credentialOf(flags, env) {
	if (flags.appId || flags.appKeyFile) return appCredential(flags);
	if (flags.tokenFile) {
		readToken(flags.tokenFile);
		return {
			kind: "token-file",
			path: flags.tokenFile
		};
	}
	const token = env.GITHUB_TOKEN?.trim();
	return token ? {
		kind: "token",
		token: checkedToken(token, "GITHUB_TOKEN")
	} : void 0;
}
function apiUrlOf(text, what) {
	const url = URL.canParse(text) ? new URL(text) : void 0;
	if (url && /^https?:$/.test(url.protocol) && !(url.username || url.password || url.search)) return url;
	throw new UsageError(`${what} must be a URL with no password or query, like https://api.github.com or https://HOST/api/v3.`);
}
function apiUrlFrom(flags, env) {
	return flags.apiUrl ? apiUrlOf(flags.apiUrl, "--github-api-url") : apiUrlOf(env.GITHUB_API_URL?.trim() || "https://api.github.com", "GITHUB_API_URL");
}
function gitHubSettings(flags, env) {
	const credential = credentialOf(flags, env);
	if (!credential) return void 0;
	const url = apiUrlFrom(flags, env);
	return {
		apiUrl: url.origin + url.pathname.replace(/\/+$/, ""),
		credential,
		proxy: proxyFor(url, env)?.href
	};
}
// src/ship/tail/folder.ts
const clockTickMs = (modifiedAt) => modifiedAt % 1e3 === 0 ? 2e3 : 50;
const CROWDED_ENTRIES = 5e3;
const PAUSE_FOR_EACH_MS_OF_LISTING = 10;
var Folder = class {
	exists = false;
	crowded = false;
	inode = 0;
	path;
	#modifiedAt = NaN;
	#changeSeenAt = 0;
	#listedAt = 0;
	#pausedUntil = 0;
	constructor(path) {
		this.path = path;
	}
	forget() {
		this.#modifiedAt = NaN;
	}
	list(visit) {
		const now = performance.now();
		const entry = entryAt(this.path);
		if (entry?.isSymbolicLink()) log.warnOnce(`link ${this.path}`, `${this.path} is a link, and is not followed, since a job could have made it. Nothing in it is shipped. Use a folder or a mount in its place.`);
		const { mtimeMs = 0, ino = 0 } = entry?.isDirectory() ? entry : {};
		const changed = mtimeMs !== this.#modifiedAt || ino !== this.inode;
		if (!changed && this.#listedAt > this.#changeSeenAt + clockTickMs(mtimeMs)) return "unchanged";
		if (now < this.#pausedUntil) return changed ? "deferred" : "unchanged";
		if (changed) this.#changeSeenAt = now;
		this.exists = entry?.isDirectory() ?? false;
		this.crowded = this.exists && this.#visitAll(visit) > CROWDED_ENTRIES;
		this.#modifiedAt = mtimeMs;
		this.inode = ino;
		this.#listedAt = now;
		if (this.crowded) this.#pausedUntil = now + (performance.now() - now) * PAUSE_FOR_EACH_MS_OF_LISTING;
		return "listed";
	}
	#visitAll(visit) {
		let count = 0;
		let folder;
		try {
			folder = opendirSync(this.path, { bufferSize: 128 });
			for (let entry = folder.readSync(); entry; entry = folder.readSync(), count++) if (entry.isFile()) visit(entry.name);
		} catch (error) {
			if (codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR") throw error;
		} finally {
			folder?.closeSync();
		}
		return count;
	}
};
// src/runner/stamp.ts
const SECOND$1 = 1e6;
const SHAPE = Buffer.from("0000-00-00T00:00:00.0000000Z ");
const ZERO$1 = 48;
const SECOND_BYTES = 19;
const CLOCK_STEP = 300 * SECOND$1;
const LONGEST_RUN = 3024e3 * SECOND$1;
const lastSecond = Buffer.from(SHAPE.subarray(0, SECOND_BYTES));
let lastSecondTime = NaN;
function stampPrefix(bytes, at, known = 0) {
	const available = Math.min(29, bytes.length - at);
	for (let index = known; index < available; index++) {
		const byte = bytes[at + index];
		if (SHAPE[index] === ZERO$1 ? byte < ZERO$1 || byte > 57 : byte !== SHAPE[index]) return index;
	}
	return available;
}
function isNear(origin, time) {
	const second = Math.floor(time / SECOND$1) * SECOND$1;
	return second > origin - CLOCK_STEP && second < origin + LONGEST_RUN;
}
function originAfter(origin, time) {
	return time && !(origin && isNear(origin, time)) ? time : origin;
}
function stampTime(bytes, at, origin) {
	if (at + 29 > bytes.length) return NaN;
	let same = 0;
	while (same < SECOND_BYTES && bytes[at + same] === lastSecond[same]) same++;
	if (stampPrefix(bytes, at, same) < 29) return NaN;
	if (same < SECOND_BYTES) {
		bytes.copy(lastSecond, 0, at, at + SECOND_BYTES);
		lastSecondTime = Date.parse(`${lastSecond.toString("latin1")}Z`) * 1e3;
	}
	if (!(origin ? isNear(origin, lastSecondTime) : lastSecondTime > 0 && Number.isSafeInteger(lastSecondTime))) return NaN;
	let micros = 0;
	for (let index = at + 20; index < at + 26; index++) micros = micros * 10 + bytes[index] - ZERO$1;
	return lastSecondTime + micros;
}
function stampNanos(bytes, at) {
	return (bytes[at + 26] - ZERO$1) * 100;
}
function toNanos(time) {
	return BigInt(Math.round(time)) * 1000n;
}
// src/ship/job/line-order.ts
function passes(before, after, mark) {
	return before <= after ? before <= mark && mark <= after : before <= mark || mark <= after;
}
function placeOf(timeline, reached, time, previous) {
	return {
		time,
		previous,
		reached,
		step: stepHolding(timeline, reached, time, time < previous)
	};
}
function stepHolding(timeline, reached, time, wentBack) {
	if (timeline.hasBackgroundSteps) return void 0;
	const steps = timeline.steps.slice(reached).filter(({ start, result, endedAt }) => endedAt === void 0 || start && result !== "skip");
	const isNextStep = wentBack && (steps[1]?.start ?? 1e400) < (steps[0]?.finish ?? 0);
	let lastFinish = 1e400;
	for (const step of isNextStep ? steps.slice(1) : steps) {
		const start = timeline.earliest(step);
		if (lastFinish < time && time < start) return void 0;
		if (step.endedAt === void 0 || passes(start, step.finish ?? start, time)) return step;
		lastFinish = step.finish ?? 1e400;
	}
}
function isSettled(place, pending, timeline, logs) {
	if (!timeline.clockWentBack) return pending.every(({ from }) => place.time < from);
	const isAhead = ({ shipped }) => !shipped.isEmpty;
	const laterSteps = timeline.hasBackgroundSteps ? [] : [place.step, ...logs.filter(isAhead).map(({ step }) => step)].flatMap((step) => step?.index ?? []);
	return pending.every(({ from, index, log }) => {
		if (laterSteps.some((later) => place.reached <= later && later < index)) return true;
		if (log?.state === "recovering") return !passes(place.previous, place.time, from);
		return log !== void 0 && isAhead(log);
	});
}
function canBePlaced(timeline, step, startIsKnown = false) {
	if (timeline.hasBackgroundSteps) return false;
	if (step.endedAt !== void 0) return step.start !== void 0 && step.finish !== void 0;
	const before = timeline.steps.findLast(({ index, result }) => index < step.index && result !== "skip");
	return startIsKnown || before === void 0 || before.finish !== void 0;
}
function willBePlaceable(timeline, step) {
	if (step.endedAt !== void 0) return isWhole(step.id) && canBePlaced(timeline, step);
	return timeline.steps.every(({ id }) => id === void 0 || isWhole(id)) && canBePlaced(timeline, step);
}
// src/runner/look-alikes.ts
const LOOK_AHEAD_BYTES = 32 * KIB;
const OPENING_BYTES = 129;
const NEWLINE$2 = 10;
const MAX_QUOTED_STAMPS = 100;
const ANNOTATION = /^##\[(error|warning|notice)\]/;
const QUOTES_A_VALUE = /^( {2}[\w.-]+: |##\[command\])/;
function endOfLookAlikes({ opening, hasSeveralLines }, bytes, at, origin, isEnd) {
	const text = opening.toString("latin1", 29, OPENING_BYTES);
	const annotation = ANNOTATION.exec(text)?.[1];
	const mayQuote = hasSeveralLines || annotation !== void 0 || QUOTES_A_VALUE.test(text);
	const limit = at + LOOK_AHEAD_BYTES;
	const ahead = bytes.subarray(0, limit);
	let farStamps = 0;
	for (let line = at; line > 0; line = ahead.indexOf(NEWLINE$2, line) + 1) {
		const time = stampTime(ahead, line, 0);
		if (isNear(origin, time)) return line;
		if (time && ++farStamps > (mayQuote ? MAX_QUOTED_STAMPS : 1)) return at;
	}
	if (bytes.length >= limit) return at;
	if (!isEnd) return void 0;
	return annotation === "error" || annotation && farStamps === 1 ? bytes.length : at;
}
const WRITE_BYTES = 4096;
const MAX_MESSAGE_BYTES = 2 * MIB;
const ESCAPE_CODE = /\x1b(?:\[[ -?]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|\(B)/g;
const SCRIPT_COLOUR = /^\x1b\[(?:36;1|\*\*\*6;1|3\*\*\*;1|36;\*\*\*)m/;
const JOB_LEVEL_ERROR = /^##\[error\](The runner has received a shutdown signal|Operating system is shutting down)/;
const newCursor = () => ({
	line: 1,
	part: 0,
	time: 0,
	origin: 0
});
function hasRolled(size) {
	return size >= 8388608 && size < 9437184 + MAX_MESSAGE_BYTES;
}
function bomLength(head) {
	return head[0] === 239 && head[1] === 187 && head[2] === 191 ? 3 : 0;
}
function characterBoundary(bytes, at) {
	for (let back = at; back > at - 4; back--) if ((bytes[back] & 192) !== 128) return back;
	return at;
}
function readMessage(bytes, from, ending, { origin, part }) {
	const time = part ? NaN : stampTime(bytes, from, 0);
	const ownOrigin = originAfter(origin, time);
	const message = {
		from,
		to: from,
		time,
		lines: 0,
		unfinished: false
	};
	const limit = from + MAX_MESSAGE_BYTES;
	let quotedUntil = 0;
	while (message.to < bytes.length) {
		const newline = bytes.indexOf(10, message.to);
		if ((newline < 0 ? bytes.length - 1 : newline) >= limit) return message.lines ? message : {
			...message,
			to: characterBoundary(bytes, limit),
			unfinished: true
		};
		if (newline < 0) {
			if (ending === "nothing") message.to = bytes.length;
			break;
		}
		message.to = newline + 1;
		message.lines++;
		if (part) return message;
		const next = message.to < quotedUntil ? NaN : stampTime(bytes, message.to, 0);
		if (!next) continue;
		if (!ownOrigin || isNear(ownOrigin, next)) return message;
		const end = endOfLookAlikes({
			opening: bytes.subarray(from, message.to),
			hasSeveralLines: message.lines > 1
		}, bytes, message.to, ownOrigin, ending !== "more");
		if (end === void 0) return void 0;
		if (end === message.to) return message;
		quotedUntil = end;
	}
	return ending !== "more" && message.to > from ? message : void 0;
}
function rawText(bytes, { from, to, time }) {
	const start = time ? from + 29 : from;
	const text = bytes.toString("utf8", start, to);
	const unixText = text.includes("\r") ? text.replaceAll("\r\n", "\n") : text;
	return unixText.endsWith("\n") ? unixText.slice(0, -1) : unixText;
}
function withoutColours(text) {
	return text.length > 1 && text.includes("\x1B") ? text.replace(ESCAPE_CODE, "") : text;
}
function isEchoedScript(raw) {
	return SCRIPT_COLOUR.test(raw);
}
function isJobLevelError(text) {
	return JOB_LEVEL_ERROR.test(text);
}
function lineText(line) {
	const stamp = stampPrefix(line, 0);
	const text = line.toString("utf8", stamp === 29 || stamp === line.length ? stamp : 0);
	if (text.endsWith("\n")) return withoutColours(text.replace(/\r?\n$/, ""));
	return withoutColours(text.replace(/[\ufffd\r]$/, "")).replace(/\x1b[^\x1b]*$/, "");
}
function runnerNameIn(head) {
	return /^.{28,31} Runner name: '(.*)'\r?$/m.exec(head.toString())?.[1];
}
// src/ship/job/page-set.ts
const PAGE_SPAN = 2 ** 36;
const startOfPage = (number) => number * PAGE_SPAN;
const pageOf = (position) => Math.floor(position / PAGE_SPAN);
const sizeOf = (ranges) => ranges.reduce((sum, [from, to]) => sum + to - from, 0);
const CHUNK_BYTES = 384 * KIB;
const shared = Buffer.allocUnsafeSlow(MAX_MESSAGE_BYTES + CHUNK_BYTES);
var Page = class {
	number;
	file;
	#generation;
	constructor(number, file) {
		this.number = number;
		this.file = file;
		this.#generation = file.generation;
	}
	get start() {
		return startOfPage(this.number) + bomLength(this.file.head);
	}
	get end() {
		return startOfPage(this.number) + Math.min(this.file.size, PAGE_SPAN - 1);
	}
	get isEmpty() {
		return this.end <= this.start;
	}
	get firstTime() {
		return stampTime(this.file.head, bomLength(this.file.head), 0) || void 0;
	}
	resumeFrom(position) {
		const rewritten = this.#generation !== this.file.generation;
		this.#generation = this.file.generation;
		return rewritten ? startOfPage(this.number) : Math.min(position, this.end);
	}
	read(from, length, at = 0) {
		const wanted = Math.max(0, Math.min(length, this.end - from, shared.length - at));
		return shared.subarray(0, at + this.file.read(shared, at, wanted, from - startOfPage(this.number)));
	}
};
var PageSet = class {
	#pages = [];
	#previous;
	get all() {
		return this.#pages;
	}
	add(page) {
		this.#pages = [...this.#pages, page].sort((a, b) => a.number - b.number);
	}
	at(position) {
		const wanted = pageOf(position);
		return this.#previous?.number === wanted ? this.#previous : this.#pages.find(({ number }) => number === wanted);
	}
	after(position) {
		return this.#pages.find(({ number }) => number > pageOf(position));
	}
	rangesFrom(position) {
		const ranges = [];
		for (const page of this.#pages) {
			if (page.number !== pageOf(position) + ranges.length) continue;
			const { start, end } = page;
			ranges.push([Math.min(Math.max(position, start), end), end]);
		}
		return ranges;
	}
	rangesBetween(from, to, maxBytes) {
		const ranges = [];
		for (let page = this.at(to); page && page.end > from && maxBytes > 0; page = this.at(startOfPage(page.number - 1))) {
			const end = Math.min(to, page.end);
			const start = Math.max(from, page.start, end - maxBytes);
			if (start < end) ranges.unshift([start, end]);
			maxBytes -= Math.max(0, end - start);
		}
		return ranges;
	}
	feed(ranges, ending, write) {
		const total = sizeOf(ranges);
		let used = 0;
		for (let length = 0, size = CHUNK_BYTES; used === 0 && length < Math.min(total, shared.length); size *= 3) {
			length = Math.min(size, total, shared.length);
			const bytes = this.#read(ranges, length);
			used = write(bytes, bytes.length < total ? "more" : ending);
		}
		for (let left = used; ranges.length > 0; ranges.shift()) {
			const range = ranges[0];
			const taken = Math.min(left, range[1] - range[0]);
			range[0] += taken;
			left -= taken;
			if (range[0] < range[1]) break;
		}
		return used > 0;
	}
	releaseBefore(position) {
		while (this.#pages[0] && this.#pages[0].number < pageOf(position)) {
			this.#previous?.file.close();
			this.#previous = this.#pages.shift();
		}
		if (position < 1e400) return;
		this.#previous?.file.close();
		this.#previous = void 0;
	}
	#read(ranges, length) {
		let bytes = shared.subarray(0, 0);
		for (const [from, to] of ranges) {
			const wanted = Math.min(to - from, length - bytes.length);
			const expected = bytes.length + wanted;
			bytes = this.at(from)?.read(from, wanted, bytes.length) ?? bytes;
			if (bytes.length < expected || bytes.length === length) break;
		}
		return bytes;
	}
};
// src/ship/job/scan-lines.ts
const SCAN_BYTES = 16 * KIB;
const NUMBER_SIGN = 35;
const HASHED_BYTES$1 = 256;
const MAX_JUDGED_STAMPS = 8;
function hashOf$1(bytes, from, to) {
	const start = stampPrefix(bytes, from) === 29 ? from + 29 : from;
	let hash = 0x811c9dc5 ^ to - start;
	for (let at = start, end = Math.min(to, start + HASHED_BYTES$1); at < end; at++) hash = Math.imul(hash ^ bytes[at], 16777619);
	return hash >>> 2;
}
function scanLines(page, from, limit, time, toTheEnd = false) {
	let bytes = page.read(from, Math.min(SCAN_BYTES, limit - from));
	if (!bytes.includes(10)) bytes = page.read(from, Math.min(MAX_MESSAGE_BYTES, limit - from));
	const lines = [];
	for (let at = 0; at < bytes.length;) {
		const newline = bytes.indexOf(10, at);
		const takeAnyway = at === 0 && bytes.length === MAX_MESSAGE_BYTES || toTheEnd && from + bytes.length === limit;
		if (newline < 0 && !takeAnyway) break;
		const end = newline < 0 ? bytes.length : newline;
		const stamp = stampTime(bytes, at, 0);
		time = stamp || time;
		const next = Math.min(end + 1, bytes.length);
		const isPlain = bytes[at + 29] !== NUMBER_SIGN;
		lines.push({
			hash: hashOf$1(bytes, at, end),
			time,
			from: from + at,
			to: from + next,
			stamped: stamp > 0,
			isPlain
		});
		at = next;
	}
	return lines;
}
function settleStamps(page, lines, { time, origin }, message, isEnd) {
	let { from, hasSeveralLines } = message;
	let [quotedUntil, judged] = [0, 0];
	for (const [index, line] of lines.entries()) {
		if (line.stamped && origin > 0 && !isNear(origin, line.time) && line.from >= quotedUntil && line.from > page.start) {
			const opening = from < page.start ? Buffer.alloc(0) : Buffer.from(page.read(from, OPENING_BYTES));
			const ahead = page.read(line.from - 1, LOOK_AHEAD_BYTES + 1);
			const end = endOfLookAlikes({
				opening,
				hasSeveralLines
			}, ahead, 1, origin, isEnd);
			if (end === void 0 || ++judged > MAX_JUDGED_STAMPS) return void lines.splice(index);
			quotedUntil = line.from - 1 + end;
		}
		line.stamped &&= line.from >= quotedUntil;
		hasSeveralLines = !line.stamped;
		if (line.stamped) [from, time, origin] = [
			line.from,
			line.time,
			originAfter(origin, line.time)
		];
		else if (line.time !== time) [line.quotedTime, line.time] = [line.time, time];
	}
}
// src/ship/job/shipped-lines.ts
const REORDER_LINES = 16;
const LONGEST_STALL = 10 * SECOND$1;
const USUAL_DELAY = SECOND$1 / 50;
const MIN_SKIP_BYTES = 16 * KIB;
const PROBE_BYTES = 2 * KIB;
const MAX_SAVED_LINES = 500;
var ShippedLines = class {
	position = startOfPage(1);
	#pages;
	#clock = {
		time: 0,
		origin: 0
	};
	#queue = [];
	#limit = startOfPage(1);
	#limitTime = 0;
	#complete = false;
	#blindUntil = 0;
	constructor(pages, saved) {
		this.#pages = pages;
		if (!saved) return;
		this.position = saved.position;
		this.#clock = {
			time: saved.time,
			origin: saved.origin
		};
		this.#blindUntil = saved.blindUntil ?? 0;
		for (let at = 0, time = saved.time; at < saved.queue.length; at += 2) {
			time += saved.queue[at + 1];
			this.#queue.push({
				hash: saved.queue[at],
				time
			});
		}
	}
	get isEmpty() {
		return this.#queue.length === 0 && this.position >= this.#limit && this.#blindUntil === 0;
	}
	get canSkip() {
		return this.#queue.length === 0 && this.#blindUntil === 0 && this.#limit - this.position >= MIN_SKIP_BYTES;
	}
	extend(limit, time, complete) {
		this.#limit = limit;
		this.#limitTime = time;
		this.#complete = complete;
		this.position = Math.min(this.position, limit);
	}
	take(line, { previous, relation }) {
		if (this.#queue.length === 0) this.#refill();
		const queue = this.#queue;
		const time = line.quotedTime ?? line.time;
		for (let at = 0; at < queue.length && at < REORDER_LINES; at++) {
			const shipped = queue[at];
			if (shipped.hash !== line.hash) continue;
			const delay = time - shipped.time;
			const isClose = delay >= 0 && delay < (relation === "in an earlier step" ? USUAL_DELAY : LONGEST_STALL);
			const isNext = at === 0 && (relation === "next" || relation === "unknown" && passes(previous, line.time, shipped.time));
			if (!isClose && !isNext) continue;
			queue.splice(at, 1);
			return true;
		}
		return false;
	}
	dropPassed({ time, stamped }) {
		const blindUntil = this.#blindUntil;
		if (blindUntil && (stamped && this.#clock.time > blindUntil || time > blindUntil + LONGEST_STALL)) {
			this.#blindUntil = 0;
			return true;
		}
		if (this.#queue.length <= REORDER_LINES && this.#refill()) return true;
		const earlier = this.#countBefore(time);
		const passed = Math.max(this.#countBefore(time - LONGEST_STALL), earlier - REORDER_LINES + 1);
		return this.#queue.splice(0, passed).length > 0;
	}
	dropUntilCopyOf({ hash, time }) {
		const isCopy = (shipped) => shipped.hash === hash && shipped.time <= time && time < shipped.time + LONGEST_STALL;
		do {
			const at = this.#queue.findIndex(isCopy);
			this.#queue = at < 0 ? [] : this.#queue.slice(at);
		} while (this.#queue.length === 0 && this.#refill());
		return this.#queue.length > 0;
	}
	takeBlindly({ time }) {
		if (this.#blindUntil === 0 || time < this.#clock.time) return false;
		this.#clock.time = time === this.#blindUntil ? time + 1 : time;
		return true;
	}
	noticeMissingPage() {
		this.#seek();
	}
	skipAlong(jobPage, jobPosition) {
		const page = this.canSkip ? this.#seek() : void 0;
		if (!page) return void 0;
		const span = Math.min(Math.min(this.#limit, page.end) - this.position, jobPage.end - jobPosition);
		if (span < MIN_SKIP_BYTES) return void 0;
		const ours = lastStampedLine(page, this.position + span);
		const theirs = lastStampedLine(jobPage, jobPosition + span);
		if (!ours || theirs?.hash !== ours.hash || theirs.from - jobPosition !== ours.from - this.position) return void 0;
		if (theirs.time < ours.time || theirs.time > ours.time + LONGEST_STALL) return void 0;
		this.position = ours.from;
		return theirs;
	}
	save() {
		while (this.#queue.length < MAX_SAVED_LINES && this.#isNearEnd() && this.#refill());
		const { time, origin } = this.#clock;
		const queue = this.#queue.flatMap((line, at) => [line.hash, line.time - (this.#queue[at - 1]?.time ?? time)]);
		return {
			position: this.position,
			time,
			origin,
			queue,
			blindUntil: this.#blindUntil || void 0
		};
	}
	#isNearEnd() {
		return (this.#seek()?.end ?? 1e400) - this.position < 2 * MIN_SKIP_BYTES;
	}
	#countBefore(time) {
		const later = this.#queue.findIndex((line) => line.time >= time);
		return later < 0 ? this.#queue.length : later;
	}
	#seek() {
		while (this.position < this.#limit && this.#blindUntil === 0) {
			const page = this.#pages.at(this.position);
			if (!page) {
				this.#blindUntil = this.#limitTime;
				this.position = this.#limit;
			} else if (this.position >= page.end) this.position = Math.min(this.#pages.after(this.position)?.start ?? 1e400, this.#limit);
			else {
				this.position = Math.max(this.position, page.start);
				return this.position < this.#limit ? page : void 0;
			}
		}
	}
	#refill() {
		const page = this.#seek();
		if (!page) return false;
		const limit = Math.min(this.#limit, page.end);
		const lines = scanLines(page, this.position, limit, this.#clock.time, this.#complete || limit < this.#limit);
		const last = lines.at(-1);
		if (!last) return false;
		this.#queue = this.#queue.concat(lines);
		this.position = last.to;
		this.#clock.time = last.time;
		return true;
	}
};
function lastStampedLine(page, end) {
	const from = end - PROBE_BYTES;
	const newline = page.read(from, PROBE_BYTES).indexOf(10);
	return newline < 0 ? void 0 : scanLines(page, from + newline + 1, end, 0).findLast(({ stamped }) => stamped);
}
// src/ship/job/step-state.ts
function nextStepState(state, { phase, source, goesOn }) {
	if (state === "done") return "done";
	if (state === "recovering") return source !== "exhausted" ? "recovering" : goesOn ? "reading" : "done";
	switch (source) {
		case "missed": return "recovering";
		case "exhausted": return goesOn ? "recovering" : "done";
		case "waiting": return phase === "abandoned" ? "drained" : "reading";
		case "absent":
		case "moved": return state;
	}
}
function endingOf(phase, isComplete, looksClosed = false) {
	if (isComplete) return "nothing";
	return phase === "running" && !looksClosed ? "more" : "lines";
}
// src/ship/job/step-log.ts
const SOURCE_OF_STATE = {
	reading: "own pages",
	drained: "own pages",
	recovering: "job page",
	done: "none"
};
const STATE_OF_SOURCE = {
	"own pages": "reading",
	"job page": "recovering",
	none: "done"
};
const CLOSED_PAGE_QUIET_MS = 3e3;
function labelsOf(timeline, step, guid = step.id) {
	return {
		id: isWhole(guid) ? guid : void 0,
		name: step.name,
		number: timeline.numberOf(step),
		repeat: step.repeat
	};
}
var StepLog = class {
	guid;
	pages = new PageSet();
	shipped;
	openedAt = performance.now();
	step;
	state = "reading";
	position = startOfPage(1);
	cursor = newCursor();
	recovered = [];
	endsInJobPage = false;
	inJobPage;
	missedPage = false;
	incomplete = false;
	#stream = {
		step: { repeat: 0 },
		countedFromPage: 1,
		unplaceable: false
	};
	#stalledAt = "";
	constructor(guid, step, saved) {
		this.guid = guid;
		this.step = step;
		this.shipped = new ShippedLines(this.pages, saved?.shipped);
		if (!saved) return;
		const { source, position, cursor, recovered, countedFromPage, inJobPage } = saved;
		const endsInJobPage = saved.endsInJobPage ?? source === "job page";
		Object.assign(this, {
			state: STATE_OF_SOURCE[source],
			position,
			cursor,
			recovered,
			endsInJobPage,
			inJobPage
		});
		this.#stream.countedFromPage = countedFromPage;
		this.#extendShipped();
	}
	get countedFromPage() {
		return this.#stream.countedFromPage;
	}
	pump(turn) {
		const from = this.state;
		if (from === "done") return false;
		const seen = from === "recovering" ? this.#readRecovered(turn) : this.#readOwnPages(turn);
		const to = nextStepState(from, seen);
		if (from === "recovering" && to !== from) this.#endRecovery(turn);
		if (to === "recovering" && to !== from) this.#missPage();
		this.state = to;
		const changed = to !== from || seen.source === "moved";
		if (changed) this.#extendShipped();
		return changed;
	}
	pendingFrom(timeline) {
		if (this.state === "done" || this.state === "drained") return 1e400;
		const page = this.state === "reading" ? this.pages.at(this.position) : this.pages.after(this.position);
		if (this.state === "recovering") return page ? page.firstTime ?? 0 : 1e400;
		return this.cursor.time || (page?.firstTime ?? (this.step ? timeline.earliest(this.step) : 0));
	}
	window(timeline) {
		const { step } = this;
		if (!step || !canBePlaced(timeline, step, this.cursor.time > 0)) return void 0;
		const nextOwnLine = this.pages.after(this.position)?.firstTime ?? 1e400;
		return [this.cursor.time || timeline.earliest(step), Math.min(step.finish ?? 1e400, nextOwnLine - 1)];
	}
	fallBack() {
		this.state = "recovering";
		this.endsInJobPage = true;
		this.cursor.part = 0;
		this.#extendShipped();
	}
	labels(timeline) {
		return this.step ? labelsOf(timeline, this.step, this.guid) : {
			id: this.guid,
			repeat: 0
		};
	}
	save(keepsLastPages) {
		const { state, position, cursor, recovered, countedFromPage, endsInJobPage, inJobPage } = this;
		const shipped = this.shipped.save();
		const allRead = state === "done" && shipped.position >= position && !keepsLastPages;
		this.pages.releaseBefore(allRead ? 1e400 : shipped.position);
		const source = SOURCE_OF_STATE[state];
		return {
			index: this.step?.index,
			source,
			position,
			cursor,
			countedFromPage,
			recovered,
			shipped,
			endsInJobPage,
			inJobPage
		};
	}
	#extendShipped() {
		this.shipped.extend(this.position, this.cursor.time, this.state === "recovering" || this.state === "done");
	}
	#readOwnPages(turn) {
		const { phase, timeline } = turn;
		const hasEnded = phase === "ended" || this.step?.endedAt !== void 0;
		const page = this.pages.at(this.position);
		if (!page) {
			const hasLaterPage = this.pages.after(this.position) !== void 0;
			return {
				phase,
				source: hasEnded || phase === "abandoned" || this.position > startOfPage(1) || hasLaterPage ? "missed" : "absent",
				goesOn: true
			};
		}
		this.position = page.resumeFrom(this.position);
		this.#extendShipped();
		const ranges = this.pages.rangesFrom(this.position);
		const last = this.pages.at(ranges.at(-1)[0]);
		const closed = hasEnded || !this.step && last.file.deleted && !hasRolled(last.file.size);
		const gapFollows = this.pages.after(last.end) !== void 0 || closed && hasRolled(last.file.size);
		const ending = endingOf(phase, closed || gapFollows, looksClosed(last));
		const { time } = this.cursor;
		const moved = this.#feed(turn, this.pages, ranges, ending);
		timeline.clockWentBack ||= this.cursor.time < time;
		this.position = ranges[0]?.[0] ?? last.end;
		const isExhausted = ending === "nothing" && ranges.length === 0;
		return {
			phase,
			source: moved ? "moved" : isExhausted ? "exhausted" : "waiting",
			goesOn: gapFollows
		};
	}
	#missPage() {
		this.missedPage = true;
		this.fallBack();
		this.shipped.noticeMissingPage();
	}
	#isCovered({ timeline, jobLog }) {
		const window = this.window(timeline);
		return window !== void 0 && jobLog.reachesBackTo(this.step, window[0]);
	}
	#readRecovered(turn) {
		const { phase, jobLog } = turn;
		const next = this.pages.after(this.position);
		const [finish, nextOwnLine] = [this.step?.finish ?? 1e400, next?.firstTime ?? 1e400];
		const canEnd = Math.min(finish, nextOwnLine) < 1e400 || phase === "ended";
		const isOver = !this.#isCovered(turn) || canEnd && jobLog.hasPassed(this.step, finish, nextOwnLine);
		return {
			phase,
			source: this.#feed(turn, jobLog.pages, this.recovered, endingOf(phase, isOver)) ? "moved" : isOver ? "exhausted" : "waiting",
			goesOn: next !== void 0
		};
	}
	#endRecovery(turn) {
		const { jobLog } = turn;
		const { time } = this.cursor;
		const isAllShipped = this.recovered.length === 0;
		this.incomplete ||= !isAllShipped || !(time ? jobLog.reachesBackTo(this.step, time) : jobLog.isWhole);
		const next = this.pages.after(this.position);
		if (next) this.#resumeAt(next, isAllShipped && this.#isCovered(turn));
		this.recovered = [];
	}
	#resumeAt(page, nothingMissing) {
		if (!nothingMissing) {
			this.#stream = {
				...this.#stream,
				countedFromPage: page.number
			};
			this.cursor = newCursor();
		}
		if (this.shipped.position >= this.position) this.shipped.position = startOfPage(page.number);
		this.position = startOfPage(page.number);
		this.endsInJobPage = false;
	}
	#feed({ timeline, phase, jobLog, sink }, pages, ranges, ending) {
		const attempt = `${ranges[0]?.[0]} ${ranges.at(-1)?.[1]} ${ending}`;
		if (attempt === this.#stalledAt && ending !== "nothing") return false;
		const step = this.labels(timeline);
		const unplaceable = phase === "running" && jobLog.pages.all.length > 0 && !(this.step && willBePlaceable(timeline, this.step));
		const known = this.#stream;
		if (step.id !== known.step.id || step.name !== known.step.name || step.number !== known.step.number) this.#stream = {
			...known,
			step
		};
		this.#stream.unplaceable = unplaceable;
		const moved = pages.feed(ranges, ending, (bytes, end) => sink.writeLines(this.#stream, bytes, end, this.cursor));
		this.#stalledAt = moved ? "" : attempt;
		return moved;
	}
};
function looksClosed({ file }) {
	return file.size % 4096 !== 0 && performance.now() - file.changedAt > CLOSED_PAGE_QUIET_MS;
}
var StepLogs = class {
	active = [];
	timeline;
	incomplete = false;
	#indexOf = new Map();
	#guidOf = new Map();
	#prefix;
	#onMissedPage;
	constructor(timeline, prefix, saved, onMissedPage) {
		this.timeline = timeline;
		this.#onMissedPage = onMissedPage;
		this.#prefix = prefix;
		for (const [key, value] of saved) {
			if (!key.startsWith(prefix)) continue;
			const [guid, savedLog] = [key.slice(prefix.length), value];
			this.#record(guid, savedLog.index);
			if (savedLog.source) this.active.push(new StepLog(guid, void 0, savedLog));
		}
	}
	get areRead() {
		return this.active.every(({ state, recovered }) => state !== "reading" && recovered.length === 0);
	}
	get stepsWithoutPage() {
		return this.timeline.steps.filter((step) => step.result !== "skip" && !this.#guidOf.has(step.index));
	}
	has(guid) {
		return this.#indexOf.has(guid);
	}
	guidOf(step) {
		return this.#guidOf.get(step.index);
	}
	logOf(step) {
		return this.active.find((stepLog) => stepLog.step === step);
	}
	labelsOf(step) {
		return labelsOf(this.timeline, step, isWhole(step.id) ? step.id : this.guidOf(step));
	}
	addPage(guid, page) {
		const stepLog = this.has(guid) ? this.active.find((candidate) => candidate.guid === guid) : this.#open(guid);
		if (stepLog) stepLog.pages.add(page);
		else page.file.close();
	}
	pump(turn, hasRoom) {
		let changed = false;
		if (this.timeline.hasBackgroundSteps && this.active.length > 1) this.active.push(this.active.shift());
		for (const stepLog of this.active) {
			if (!stepLog.step && this.#awaitsName(stepLog, turn)) continue;
			while (hasRoom() && stepLog.pump(turn)) changed = true;
			if (stepLog.missedPage) this.#onMissedPage();
			stepLog.missedPage = false;
			this.incomplete ||= stepLog.incomplete;
		}
		return changed;
	}
	bind() {
		const firstTime = (stepLog) => stepLog.pages.all[0]?.firstTime ?? 1e400;
		const unbound = this.active.filter(({ step }) => !step).sort((a, b) => firstTime(a) - firstTime(b));
		for (const stepLog of unbound) {
			stepLog.step = this.timeline.steps[this.#indexOf.get(stepLog.guid) ?? -1] ?? this.timeline.stepWithId(stepLog.guid) ?? this.#stepByOrder(stepLog);
			this.#record(stepLog.guid, stepLog.step?.index ?? this.#indexOf.get(stepLog.guid));
		}
		const place = ({ step }) => step?.index ?? Number.MAX_SAFE_INTEGER;
		if (unbound.some(({ step }) => step)) this.active.sort((a, b) => place(a) - place(b));
	}
	pending(phase, emptyPages) {
		const { timeline } = this;
		const pending = this.active.map((log) => ({
			from: log.pendingFrom(timeline),
			index: log.step?.index ?? -1,
			log
		})).filter(({ from }) => from < 1e400);
		if (phase === "running" || phase === "pausing") {
			const silent = timeline.steps.filter((step) => step.endedAt === void 0 && !this.#guidOf.has(step.index));
			pending.push(...silent.map((step) => ({
				from: timeline.earliest(step),
				index: step.index
			})));
			if (emptyPages > silent.length) pending.push({
				from: 0,
				index: -1
			});
		}
		return pending;
	}
	ownerAt(place, jobLog) {
		const { timeline } = this;
		const { time } = place;
		const step = timeline.clockWentBack ? place.step : timeline.stepAt(time);
		for (const stepLog of this.active) {
			const window = stepLog.state === "recovering" || stepLog.state === "drained" ? stepLog.window(timeline) : void 0;
			if (!window || !jobLog.reachesBackTo(stepLog.step, window[0])) continue;
			if (timeline.clockWentBack ? stepLog.step !== step : time < window[0] || time > window[1]) continue;
			if (stepLog.state === "drained") stepLog.fallBack();
			return stepLog;
		}
		if (!step || !isWhole(step.id) || this.has(step.id) || this.#guidOf.has(step.index)) return void 0;
		if (!canBePlaced(timeline, step) || !jobLog.reachesBackTo(step, timeline.earliest(step))) return void 0;
		const stepLog = this.#open(step.id, step);
		stepLog.fallBack();
		this.#onMissedPage();
		return stepLog;
	}
	save(changes, isNeeded) {
		this.active = this.active.filter((stepLog) => {
			const isKept = stepLog.state === "done" && stepLog.step !== void 0 && isNeeded(stepLog.step);
			const saved = stepLog.save(isKept);
			const finished = stepLog.state === "done" && stepLog.shipped.isEmpty && !isKept;
			changes.set(this.#prefix + stepLog.guid, finished ? { index: saved.index } : saved);
			return !finished;
		});
	}
	close(changes) {
		for (const { pages } of this.active.splice(0)) pages.releaseBefore(1e400);
		for (const guid of this.#indexOf.keys()) changes.set(this.#prefix + guid, void 0);
	}
	#open(guid, step) {
		const stepLog = new StepLog(guid, step);
		this.active.push(stepLog);
		this.#record(guid, step?.index);
		return stepLog;
	}
	#record(guid, index) {
		this.#indexOf.set(guid, index);
		if (index !== void 0) this.#guidOf.set(index, guid);
	}
	#awaitsName(stepLog, { phase }) {
		if (!this.timeline.hasWorkerLog) return false;
		if (phase === "running" && performance.now() - stepLog.openedAt < 5e3) return true;
		log.warnOnce("step name", "A page belongs to no step that the Worker log names, so its lines have no step name.");
		return false;
	}
	#stepByOrder({ guid, pages }) {
		const { timeline } = this;
		const [page] = pages.all;
		const time = page?.firstTime;
		if (!page || time === void 0 || timeline.message.stepIds.includes(guid)) return void 0;
		const head = page.read(page.start, 2048).toString();
		const nameless = timeline.steps.filter(({ id, index }) => id === void 0 && !this.#guidOf.has(index));
		const spanning = nameless.filter((step) => passes(timeline.earliest(step), (step.endedAt ?? 1e400) + SECOND$1 - 1, time));
		return spanning.find(({ name }) => head.includes(`##[debug]Evaluating condition for step: '${name}'`)) ?? spanning.find(({ stage, result }) => stage === "set-up" ? head.includes("runner version") : result !== "skip") ?? spanning.find(({ stage }) => stage === "set-up") ?? nameless.find(({ endedAt }) => endedAt === void 0);
	}
};
// src/ship/folder/folder-diagnostics.ts
const NEW_ENTRY_MS = 1e4;
var FolderDiagnostics = class {
	#sink;
	#listener;
	#notBefore;
	#runner;
	#runnerName;
	constructor(folder, sink, listener, notBeforeMs) {
		this.#sink = sink;
		this.#listener = listener;
		this.#notBefore = notBeforeMs * 1e3;
		this.#runner = sink.openJob({
			folder,
			facts: {},
			startedAt: 0
		});
	}
	get ready() {
		return this.#runner.ready;
	}
	pump(jobs, workerFiles, finishing) {
		const runnerName = this.#listener.log.runnerNameAt(1e400);
		if (runnerName !== this.#runnerName) this.#runner.relabel({ runnerName: this.#runnerName = runnerName });
		if (!this.ready || jobs.some(({ sink }) => sink?.ready === false)) return false;
		const runningAt = (time) => jobs.findLast(({ timeline }) => timeline.periods.some(([from, to], index, { length }) => from <= time && time <= (index < length - 1 ? to : timeline.endedAt ?? 1e400)))?.sink;
		const moved = this.#listener.diagnostics.map((diagnostics) => this.#pumpLog(diagnostics, finishing, runningAt));
		for (const { timeline, diagnostics, reader } of workerFiles) {
			const sink = jobs.find((job) => job.timeline === timeline)?.sink;
			const isLabelled = timeline ? sink : finishing || performance.now() - reader.file.changedAt > 5e3;
			if (diagnostics && isLabelled) moved.push(this.#pumpLog(diagnostics, finishing || Boolean(timeline?.completed), () => sink));
		}
		return moved.includes(true);
	}
	#pumpLog(diagnostics, isComplete, sinkAt) {
		if (!this.#sink.hasRoom()) return true;
		return diagnostics.pump(isComplete, (entry) => {
			const sink = sinkAt(entry.time);
			const isNew = entry.time >= Math.min(this.#notBefore, (Date.now() - NEW_ENTRY_MS) * 1e3);
			if (sink || isNew) (sink ?? this.#runner).writeDiagnostic(entry);
		});
	}
};
// src/runner/traced-output.ts
const MAX_LINES$1 = 512;
const MAX_LENGTH = 131072;
var TracedOutput = class {
	lines = [];
	count = 0;
	#length = 0;
	add(text, time, beginsMessage) {
		this.lines.push({
			text,
			time,
			index: this.count++,
			beginsMessage
		});
		this.#length += text.length;
		while (this.#length > MAX_LENGTH || this.lines.length > MAX_LINES$1) this.#length -= this.lines.shift().text.length;
	}
};
// src/runner/worker-timeline.ts
const PRE_STEP = /^(Pre |Set up runner$|Initialize containers$|Pull \S+[:/]\S+$|Build \S+\/\S+@\S+$)/;
const POST_STEP = /^(Post |Stop containers$|Complete runner$|Create custom image$)/;
const ENTRY_DISORDER = 2 * SECOND$1;
const MAX_PERIODS = 64;
function isTelling(guid) {
	return guid !== void 0 && guid.replaceAll("***", "").length > 8;
}
var WorkerTimeline = class WorkerTimeline {
	message = new JobMessage();
	hasMessage = false;
	jobGuid;
	steps = [];
	startedAt;
	lastEntryAt;
	periods;
	clockWentBack = false;
	wasCancelled = false;
	isShuttingDown = false;
	result;
	endedAt;
	completed = false;
	hasBackgroundSteps = false;
	traced = new TracedOutput();
	hasVerboseTrace = false;
	#total = NaN;
	#lastPostNumber = NaN;
	#ended = 0;
	constructor(startedAt) {
		this.startedAt = this.lastEntryAt = startedAt;
		this.periods = [[startedAt, startedAt]];
		this.#add("Set up job", "set-up", startedAt);
	}
	static withoutWorkerLog(startedAt, id) {
		const timeline = new WorkerTimeline(startedAt);
		timeline.steps.length = 0;
		timeline.message.timeline = id;
		return timeline;
	}
	get hasWorkerLog() {
		return this.steps.length > 0;
	}
	noteEntry(time) {
		this.lastEntryAt = Math.max(this.lastEntryAt, time);
		const period = this.periods.at(-1);
		if (time >= period[1] - ENTRY_DISORDER) return void (period[1] = Math.max(period[1], time));
		this.clockWentBack = true;
		if (this.periods.push([time, time]) > MAX_PERIODS) this.periods.splice(1, 1);
	}
	apply(event, time) {
		this.noteEntry(time);
		const current = this.steps.at(-1);
		switch (event.kind) {
			case "message":
				this.message = event.message;
				this.hasMessage = true;
				if (isTelling(event.message.jobGuid)) this.jobGuid ??= event.message.jobGuid;
				this.hasBackgroundSteps ||= event.message.hasBackgroundSteps;
				break;
			case "job-guid":
				if (!isWhole(this.jobGuid) && isTelling(event.guid)) this.jobGuid = event.guid;
				break;
			case "steps-counted":
				this.#total = event.total;
				this.#end(this.steps[0], time, "success");
				break;
			case "post-numbers":
				this.#lastPostNumber = event.last;
				break;
			case "step":
				this.#endForeground(time);
				this.#add(event.name, this.#stageOfNext(event.name), time);
				break;
			case "telemetry":
				this.#addTelemetry(event.telemetry);
				break;
			case "step-result":
				if (current.backgroundId === void 0) this.#end(current, time, event.result);
				break;
			case "background":
				current.backgroundId = event.id;
				this.hasBackgroundSteps = true;
				break;
			case "background-result":
				this.#end(this.steps.findLast((step) => step.backgroundId === event.id), time, event.result);
				break;
			case "set-up-failed":
				this.result = event.result;
				this.#end(current, time, event.result);
				break;
			case "finalizing":
				this.#endForeground(time);
				this.#add("Complete job", "complete", time);
				break;
			case "job-result":
				this.result = event.result;
				if (current.stage === "complete") this.#end(current, time, "success");
				break;
			case "output":
				this.hasVerboseTrace = true;
				this.traced.add(event.text, time, event.beginsMessage);
				break;
			case "failure-tolerated":
				if (current.endedAt === void 0) current.isTolerated = true;
				break;
			case "cancelled":
			case "shutting-down":
				this.wasCancelled = true;
				this.isShuttingDown ||= event.kind === "shutting-down";
				for (const step of this.steps) if (step.endedAt === void 0) step.interruption = event.kind;
				break;
			case "completed":
			case "pages-closed":
				this.completed ||= event.kind === "completed";
				this.endedAt ??= time;
				for (const step of this.steps) this.#end(step, time, step.stage === "complete" ? "success" : "cancellation");
		}
	}
	numberOf(step) {
		if (step.stage !== "post" && step.stage !== "complete") return step.index + 1;
		const last = this.steps.at(-1);
		if (last.stage !== "complete") return void 0;
		const firstPost = this.steps.findIndex(({ stage }) => stage === "post");
		if (firstPost < 0) return (this.#lastPostNumber || last.index) + 1;
		return (this.#lastPostNumber || 2 * firstPost) + 1 - (last.index - step.index);
	}
	earliest(step) {
		if (step.start) return step.start;
		const finish = this.steps.findLast(({ index, finish, backgroundId }) => index < step.index && finish && !backgroundId)?.finish ?? 0;
		return finish > step.beganAt + ENTRY_DISORDER ? step.beganAt : Math.max(step.beganAt, finish);
	}
	stepAt(time) {
		const last = this.steps.at(-1);
		return this.steps.findLast(({ start = NaN, finish = NaN }) => start <= time && time <= finish) ?? (last && last.endedAt === void 0 && this.earliest(last) <= time ? last : void 0);
	}
	stepWithId(guid) {
		return this.steps.find(({ id }) => id === guid) ?? this.steps.find(({ id }) => isTelling(id) && fitsMask(id, guid));
	}
	#add(name, stage, beganAt) {
		const { steps } = this;
		if (steps.length >= 5e3) return;
		const id = stage === "main" ? this.message.stepIds[steps.filter((step) => step.stage === "main").length] : void 0;
		const repeat = steps.filter((step) => step.name === name).length;
		steps.push({
			index: steps.length,
			name,
			repeat,
			stage,
			id,
			beganAt
		});
		this.traced = new TracedOutput();
	}
	#stageOfNext(name) {
		const { stepIds, hasBackgroundSteps } = this.message;
		const done = this.steps.length - 1;
		const previous = this.steps.at(-1).stage;
		const mainsDone = this.steps.filter(({ stage }) => stage === "main").length;
		const counted = !Number.isNaN(this.#total);
		if (previous === "post" || (counted ? done >= this.#total : mainsDone >= stepIds.length && POST_STEP.test(name))) return "post";
		if (previous === "main") return "main";
		const preSteps = stepIds.length ? this.#total - stepIds.length : NaN;
		return (preSteps >= 0 && !(hasBackgroundSteps && done === preSteps - 1) ? done < preSteps : PRE_STEP.test(name)) ? "pre" : "main";
	}
	#addTelemetry({ stepId, embedded, result, start, finish }) {
		const step = this.steps.findLast(({ id }) => id !== void 0 && id === stepId) ?? this.steps.findLast(({ backgroundId }) => backgroundId === void 0);
		if (step.endedAt !== void 0) return;
		step.id = stepId ?? step.id;
		if (embedded) return void delete step.isTolerated;
		const before = this.hasBackgroundSteps ? void 0 : this.steps.findLast((other) => other.finish);
		this.clockWentBack ||= start !== void 0 && ((finish ?? start) < start || start < (before?.finish ?? 0));
		Object.assign(step, {
			result,
			start,
			finish
		});
	}
	#endForeground(time) {
		const current = this.steps.at(-1);
		if (current.backgroundId === void 0) this.#end(current, time, void 0);
	}
	#end(step, time, result) {
		if (!step || step.endedAt !== void 0) return;
		step.endedAt = time;
		step.endOrder = this.#ended++;
		step.result ??= result;
	}
};
// src/ship/job/unwritten-lines.ts
const LOOK_BACK_BYTES = 12 * KIB;
const TRACE_DELAY = SECOND$1 / 10;
function cutLine(pages, position, fallbackTime) {
	const bytes = pages.at(position)?.read(position, MAX_MESSAGE_BYTES);
	const text = bytes && lineText(bytes);
	return text ? {
		text,
		time: stampTime(bytes, 0, 0) || fallbackTime
	} : void 0;
}
function linesBefore(pages, position) {
	return pages.rangesBetween(0, position, LOOK_BACK_BYTES).flatMap(([from, to]) => {
		const page = pages.at(from);
		return scanLines(page, from, to, 0).slice(from > page.start ? 1 : 0).map((line) => ({
			text: lineText(page.read(line.from, line.to - line.from)),
			time: line.time
		})).filter(({ text }) => text);
	});
}
function tracedAfter(traced, written, cut, isLater) {
	const lines = traced.map((line) => ({
		...line,
		text: withoutColours(line.text)
	})).filter(({ text }) => text);
	const lastTime = written.at(-1)?.time ?? 0;
	let best = {
		agreed: 0,
		end: 0
	};
	for (let end = 1; end <= lines.length; end++) {
		let agreed = 0;
		while (agreed < end && lines[end - 1 - agreed].text === written.at(-1 - agreed)?.text) agreed++;
		const isTooLate = best.agreed > 0 && lines[end - 1].time > lastTime + TRACE_DELAY;
		if (agreed > 0 && agreed >= best.agreed && !isTooLate && (lines[end]?.text ?? cut).startsWith(cut)) best = {
			agreed,
			end
		};
	}
	if (best.agreed > 0 || written.length === 0) return lines.slice(best.end);
	return lines.filter(({ text, time }) => isLater(time) && !written.some((line) => line.text === text));
}
function unwrittenLines(timeline, steps, jobPage) {
	const inJobPage = linesBefore(jobPage.pages, jobPage.position);
	const cutLines = new Map();
	const running = timeline.steps.filter(({ endedAt }) => endedAt === void 0);
	const [step] = running.length === 1 ? running : [];
	const stepLog = step && steps.logOf(step);
	for (const other of steps.active.filter(({ state }) => state === "drained")) {
		const cut = cutLine(other.pages, other.position, other.cursor.time);
		const overtaken = jobPage.latestHadNoStep && inJobPage.some(({ text, time }) => cut && time >= cut.time && text.startsWith(cut.text));
		if (cut && !overtaken) cutLines.set(other.step ?? other, {
			...cut,
			line: other.cursor.line
		});
	}
	const line = jobPage.latestHadNoStep ? void 0 : stepLog?.cursor.line ?? 1;
	const jobCut = steps.active.some(({ shipped }) => !shipped.isEmpty) ? void 0 : cutLine(jobPage.pages, jobPage.position, timeline.lastEntryAt);
	if (jobCut && ![...cutLines.values()].some(({ text }) => text.startsWith(jobCut.text))) {
		for (const [owner, { text }] of cutLines) if (jobCut.text.startsWith(text)) cutLines.delete(owner);
		cutLines.set(step, {
			...jobCut,
			line: step && line
		});
	}
	let traced = [];
	if (step && !timeline.hasBackgroundSteps) {
		const ownPageLeads = stepLog?.state === "drained" && !jobPage.latestHadNoStep;
		const isOfStep = ({ time }) => passes(timeline.earliest(step), inJobPage.at(-1).time, time);
		const written = ownPageLeads ? linesBefore(stepLog.pages, stepLog.position) : inJobPage.filter((line) => timeline.clockWentBack && stepLog ? isOfStep(line) : line.time >= timeline.earliest(step));
		const cut = cutLines.get(step);
		const notBefore = cut?.time ?? written.at(-1)?.time ?? 0;
		const isLater = (time) => time + SECOND$1 > written.at(-1).time;
		traced = tracedAfter(timeline.traced.lines, written, cut?.text ?? "", isLater).map(({ text, time }, index) => ({
			text,
			time: Math.max(time, notBefore) + index,
			line: line && line + index
		}));
		if (cut && traced[0]?.text.startsWith(cut.text)) cutLines.delete(step);
	}
	const labelled = (owner, unwritten) => owner instanceof StepLog ? {
		...unwritten,
		step: owner.labels(timeline),
		stepIndex: void 0
	} : {
		...unwritten,
		step: owner && steps.labelsOf(owner),
		stepIndex: owner?.index
	};
	return [...[...cutLines].map(([owner, cut]) => labelled(owner, cut)), ...traced.map((one) => labelled(step, one))];
}
// src/ship/job/job-end.ts
var JobEnd = class {
	#progress;
	#steps;
	#jobPage;
	#events;
	#time = 0;
	constructor(progress, steps, jobPage, events) {
		this.#progress = progress;
		this.#steps = steps;
		this.#jobPage = jobPage;
		this.#events = events;
	}
	shipRemains(sink, end) {
		const { timeline } = this.#steps;
		const unwritten = unwrittenLines(timeline, this.#steps, this.#jobPage);
		const digest = digestOf(...unwritten.map(({ text }) => text));
		const areNew = digest !== this.#progress.lastWords;
		if (areNew) for (const line of unwritten) sink.writeUnwrittenLine(line.step, line);
		this.#progress.lastWords = digest;
		const stepEnds = timeline.steps.map(({ finish = 0 }) => finish);
		this.#time = Math.max(timeline.endedAt ?? timeline.lastEntryAt, ...stepEnds, unwritten.at(-1)?.time ?? 0);
		return end !== void 0 && this.#events.send(sink, {
			time: this.#time,
			unwritten
		}) || areNew;
	}
	isReady(sink, end) {
		return this.#events.allSent && (!this.#failureOf(end) || sink.prepareToExplain());
	}
	send(sink, known, hadPages) {
		const { timeline, incomplete, stepsWithoutPage } = this.#steps;
		const start = timeline.steps[0]?.start ?? timeline.startedAt;
		const end = Math.max(start, this.#time);
		const isUncovered = (step) => !this.#jobPage.reachesBackTo(step, timeline.earliest(step));
		if (this.#progress.incomplete || incomplete || hadPages && stepsWithoutPage.some(isUncovered)) sink.linesMayBeMissing(end);
		const result = timeline.result ?? known?.result;
		if (timeline.hasWorkerLog) sink.jobFinished({
			start,
			end,
			result
		}, this.#failureOf(known));
	}
	#failureOf(end) {
		const { timeline } = this.#steps;
		const result = end && (timeline.result ?? end.result);
		if (result === void 0 || result === "success" || result === "skip") return void 0;
		if (result === "error" || timeline.isShuttingDown) return "runner-died";
		return result === "cancellation" ? "cancelled" : "failed";
	}
};
// src/ship/job/job-page-scanner.ts
var JobPageScanner = class {
	pages = new PageSet();
	position;
	clock;
	ahead = [];
	atEnd = false;
	#onGap;
	#message = {
		from: 0,
		hasSeveralLines: false
	};
	#previous;
	#quotedTime;
	#fruitlessScan = "";
	constructor(saved, onGap) {
		this.position = saved?.position ?? startOfPage(1);
		this.clock = {
			time: saved?.time ?? 0,
			origin: saved?.origin ?? 0
		};
		this.#previous = saved?.previous ?? 0;
		this.#onGap = onGap;
	}
	timeBefore(next) {
		return next?.stamped ? this.clock.time : this.#previous;
	}
	seek() {
		for (;;) {
			const page = this.pages.at(this.position);
			const next = this.pages.after(this.position);
			if (page) {
				const resumed = Math.min(Math.max(page.resumeFrom(this.position), page.start), page.end);
				if (resumed !== this.position || (this.ahead.at(-1)?.to ?? 0) > page.end) this.ahead = [];
				this.position = resumed;
				this.clock.origin ||= page.firstTime ?? 0;
				if (this.position < page.end || !next) return page;
			}
			const isGap = !page || next?.number !== page.number + 1;
			if (!next || isGap && next.firstTime === void 0) return page;
			if (isGap) this.#onGap(next.firstTime);
			this.position = next.start;
		}
	}
	scan(phase) {
		const page = this.seek();
		const attempt = `${this.position} ${page?.end} ${phase} ${this.pages.all.length}`;
		if (attempt === this.#fruitlessScan) return;
		const hasNext = this.pages.after(this.position) !== void 0;
		const isOver = phase === "ended" || phase === "abandoned";
		const lines = page ? scanLines(page, this.position, page.end, this.#quotedTime ?? this.clock.time, hasNext) : [];
		if (page) settleStamps(page, lines, this.clock, this.#message, isOver || hasNext);
		const lastMessage = lines.findLastIndex(({ stamped }) => stamped);
		const rest = page ? page.end - (lines.at(-1)?.to ?? this.position) : 0;
		if (lastMessage > 0 || lastMessage === 0 && !(lastMessage === 0 && rest > 0) && !isOver && !hasNext) lines.length = lastMessage;
		this.ahead = lines;
		this.atEnd = isOver && lines.length === 0;
		this.#fruitlessScan = lines.length === 0 ? attempt : "";
	}
	pass(line) {
		this.#previous = this.timeBefore(line);
		this.position = line.to;
		this.clock.time = line.time;
		this.clock.origin = originAfter(this.clock.origin, line.time);
		this.#quotedTime = line.quotedTime;
		this.#message.hasSeveralLines = !line.stamped;
		if (line.stamped) this.#message.from = line.from;
	}
	skipTo(position) {
		this.position = position;
		this.#message.from = 0;
		this.ahead = [];
	}
	save() {
		return {
			position: this.position,
			...this.clock,
			previous: this.#previous
		};
	}
};
// src/ship/job/job-page-reader.ts
const MAX_UNDECIDED_LINES = 1e3;
const MAX_WAITING_RANGES = 1e3;
const SCANS_IN_A_TURN = 16;
function append(ranges, { from, to }) {
	const last = ranges.at(-1);
	if (last?.[1] === from) last[1] = to;
	else ranges.push([from, to]);
}
var JobPageReader = class {
	latestHadNoStep = false;
	#steps;
	#scanner;
	#wholeFrom = 0;
	#wholeFromStep;
	#step = 0;
	#undecided = [];
	#jobOnly = [];
	#jobOnlyCursor = newCursor();
	#couldSkip = false;
	constructor(steps, saved) {
		this.#steps = steps;
		this.#scanner = new JobPageScanner(saved, (time) => {
			this.#wholeFrom = time;
			this.#wholeFromStep = this.#placeOf(time, 0).step?.index;
		});
		if (!saved) return;
		this.#wholeFrom = saved.wholeFrom;
		this.#wholeFromStep = saved.wholeFromStep;
		this.#step = saved.step ?? 0;
		steps.timeline.clockWentBack ||= saved.clockWentBack ?? false;
		this.#undecided = saved.undecided;
		this.#jobOnly = saved.strays;
		this.#jobOnlyCursor = saved.strayCursor;
	}
	get pages() {
		return this.#scanner.pages;
	}
	get position() {
		return this.#scanner.position;
	}
	get hasPage() {
		return this.pages.at(this.position) !== void 0;
	}
	get isWhole() {
		return this.hasPage && this.#wholeFrom === 0;
	}
	get isAtEnd() {
		return this.#scanner.atEnd && this.#undecided.length === 0 && this.#scanner.ahead.length === 0;
	}
	get isFinished() {
		return this.isAtEnd && this.#jobOnly.length === 0;
	}
	reachesBackTo(step, time) {
		const { timeline } = this.#steps;
		const [from, fromStep] = [this.#wholeFrom, this.#wholeFromStep];
		if (!this.hasPage) return false;
		if (!timeline.clockWentBack || !step || fromStep === void 0) return from <= time;
		if (fromStep !== step.index) return fromStep < step.index;
		return passes(timeline.earliest(step), time, from);
	}
	hasPassed(step, finish, nextOwnLine = 1e400) {
		if (this.isAtEnd) return true;
		const next = this.#undecided[0] ?? this.#scanner.ahead[0];
		const time = next?.time ?? this.#scanner.clock.time;
		if (!this.#steps.timeline.clockWentBack) return time > finish || time >= nextOwnLine;
		const place = this.#placeOf(time, this.#scanner.timeBefore(next));
		if ((place.step?.index ?? place.reached) > step.index) return true;
		return nextOwnLine < 1e400 && place.step === step && passes(place.previous, time, nextOwnLine);
	}
	seek() {
		this.#scanner.seek();
	}
	advance(phase, pending) {
		const before = this.#undecided.length;
		this.#undecided = this.#undecided.filter((line) => !this.#settle(line, line.time, pending));
		let changed = this.#undecided.length < before;
		const wasAtEnd = this.#scanner.atEnd;
		for (let scans = 0; scans < SCANS_IN_A_TURN && this.#hasRoomForRanges(); scans++) {
			changed = this.#skipAlong() || changed;
			if (this.#scanner.ahead.length === 0) this.#scanner.scan(phase);
			const passed = this.#passLines(pending);
			changed ||= passed;
			if (!passed || this.#scanner.ahead.length > 0) break;
		}
		return changed || this.#scanner.atEnd !== wasAtEnd;
	}
	shipJobOnlyLines(sink) {
		const [range] = this.#jobOnly;
		if (!range) return false;
		const rest = [range];
		this.#jobOnlyCursor.origin = this.#scanner.clock.origin;
		const write = (bytes, ending) => sink.writeJobOnlyLines(range[0], bytes, ending, this.#jobOnlyCursor);
		if (!this.pages.feed(rest, "nothing", write) || rest.length === 0) this.#jobOnly.shift();
		return true;
	}
	save() {
		const needed = [this.#jobOnly, ...this.#steps.active.map(({ recovered }) => recovered)].map((ranges) => ranges[0]?.[0]);
		const positions = [
			this.position,
			this.#undecided[0]?.from,
			...needed
		];
		this.pages.releaseBefore(Math.min(...positions.map((position) => position ?? 1e400)));
		return {
			...this.#scanner.save(),
			wholeFrom: this.#wholeFrom,
			undecided: this.#undecided,
			strays: this.#jobOnly,
			strayCursor: this.#jobOnlyCursor,
			step: this.#step,
			wholeFromStep: this.#wholeFromStep,
			clockWentBack: this.#steps.timeline.clockWentBack || void 0
		};
	}
	#hasRoomForRanges() {
		return [this.#jobOnly, ...this.#steps.active.map(({ recovered }) => recovered)].every(({ length }) => length < MAX_WAITING_RANGES);
	}
	#skipAlong() {
		const page = this.#undecided.length === 0 ? this.#scanner.seek() : void 0;
		if (!page) return false;
		for (const stepLog of this.#steps.active) {
			const line = stepLog.shipped.skipAlong(page, this.position);
			if (!line) continue;
			this.#giveTo(stepLog, this.position, line.from);
			this.#scanner.skipTo(line.from);
			return true;
		}
		return false;
	}
	#passLines(pending) {
		let passed = 0;
		for (const line of this.#scanner.ahead) {
			this.#couldSkip = false;
			this.#steps.timeline.clockWentBack ||= line.time < this.#scanner.clock.time;
			if (!this.#settle(line, this.#scanner.timeBefore(line), pending)) {
				if (!this.#mayPassOver()) break;
				this.#undecided.push(line);
			}
			passed++;
			this.#scanner.pass(line);
			if (this.#couldSkip) return this.#scanner.ahead.splice(0).length > 0;
		}
		this.#scanner.ahead = this.#scanner.ahead.slice(passed, passed + 1);
		return passed > 0;
	}
	#mayPassOver() {
		const { active, timeline } = this.#steps;
		if (!timeline.hasBackgroundSteps || this.#undecided.length >= MAX_UNDECIDED_LINES) return false;
		return active.some(({ shipped }) => !shipped.isEmpty);
	}
	#settle(line, previous, pending) {
		const { active, timeline } = this.#steps;
		const current = timeline.hasBackgroundSteps ? void 0 : active.find(({ inJobPage }) => inJobPage?.[1] === line.from);
		if (current && this.#strikeOut(line, current, {
			previous,
			relation: "next"
		})) return true;
		const place = this.#placeOf(line.time, previous);
		const isLater = ({ step }) => (step?.index ?? 0) > (place.step?.index ?? 1e400);
		const isCopy = (log) => this.#strikeOut(line, log, {
			previous,
			relation: isLater(log) ? "in an earlier step" : "unknown"
		});
		if (active.some(isCopy)) return true;
		const begun = active.filter((log) => !isLater(log));
		const mayBePassed = timeline.clockWentBack && !place.step ? begun.filter(({ step }) => (step?.index ?? 0) <= place.reached) : begun;
		if (timeline.clockWentBack && line.time === this.#wholeFrom && begun.some((log) => log.shipped.dropUntilCopyOf(line) && isCopy(log))) return true;
		while (mayBePassed.some(({ shipped }) => shipped.dropPassed(line))) if (active.some(isCopy)) return true;
		const blind = begun.find(({ shipped }) => shipped.takeBlindly(line));
		if (blind) return this.#giveTo(blind, line.from, line.to);
		if (!isSettled(place, pending, timeline, active)) return false;
		const page = this.pages.at(line.from);
		if (!page) return true;
		const ownLine = !line.isPlain && isJobLevelError(lineText(page.read(line.from, Math.min(line.to - line.from, 200))));
		const owner = ownLine ? void 0 : this.#steps.ownerAt(place, this);
		this.latestHadNoStep = !owner && !ownLine;
		append(owner?.recovered ?? this.#jobOnly, line);
		if (place.step?.endedAt !== void 0) this.#step = place.step.index;
		return !owner || this.#giveTo(owner, line.from, line.to);
	}
	#strikeOut(line, log, neighbours) {
		if (!log.shipped.take(line, neighbours)) return false;
		this.#couldSkip = log.shipped.canSkip;
		return this.#giveTo(log, line.from, line.to);
	}
	#giveTo(owner, from, to) {
		(owner.inJobPage ??= [from, to])[1] = to;
		this.#step = owner.step?.index ?? this.#step;
		return true;
	}
	#placeOf(time, previous) {
		return placeOf(this.#steps.timeline, this.#step, time, previous);
	}
};
// src/ship/job/job-progress.ts
function newProgress() {
	return {
		uid: "",
		started: false,
		announced: 0,
		alsoAnnounced: [],
		incomplete: false,
		finished: false
	};
}
function stateOf({ started, finished, presumedDeadAt }) {
	if (finished) return "finished";
	return presumedDeadAt !== void 0 ? "presumed dead" : started ? "shipping" : "new";
}
// src/ship/job/job-state.ts
function nextJobState(state, seen) {
	switch (state) {
		case "new": return seen.isLabelled ? "shipping" : "new";
		case "shipping": return seen.isRead ? "drained" : "shipping";
		case "drained":
			if (!seen.isRead) return "shipping";
			if (seen.end === "unknown" || !seen.isReported) return "drained";
			return seen.end === "certain" ? "finished" : "presumed dead";
		case "presumed dead":
			if (seen.hasGrown) return "shipping";
			return seen.end === "certain" ? "finished" : "presumed dead";
		case "finished": return "finished";
	}
}
// src/ship/job/job-uid.ts
const isReadable = (guid) => guid !== void 0 && guid.replaceAll("*", "").length > 16;
function uidOfGuids({ message: { timeline }, jobGuid }) {
	return isReadable(timeline) && isReadable(jobGuid) ? digestOf(timeline, jobGuid) : void 0;
}
// src/ship/job/previews.ts
const WAIT_MS = 200;
function lastWithin(lines, bytes) {
	let first = lines.length;
	while (first > 0 && bytes > 0) {
		const { text, beginsMessage } = lines[--first];
		bytes -= text.length + 1 + (beginsMessage ? 29 : 0);
	}
	while (first > 0 && !lines[first].beginsMessage) first--;
	return lines.slice(first);
}
var Previews = class {
	#progress;
	#steps;
	#jobPage;
	#dueSince;
	constructor(progress, steps, jobPage) {
		this.#progress = progress;
		this.#steps = steps;
		this.#jobPage = jobPage;
	}
	get isDue() {
		return this.#dueSince !== void 0;
	}
	send(sink, isRunning) {
		const { steps, traced, hasBackgroundSteps, hasVerboseTrace } = this.#steps.timeline;
		if (isRunning && steps.length > 1 && !hasVerboseTrace) log.warnOnce("preview", "--preview has nothing to show, since the runner's verbose trace is off. Set GITHUB_ACTIONS_RUNNER_TRACE=1 in the runner's environment.");
		const step = isRunning && !hasBackgroundSteps ? steps.at(-1) : void 0;
		const [index, count = 0] = this.#progress.previewed ?? [];
		const from = index === step?.index ? count : 0;
		const hasNews = step !== void 0 && step.endedAt === void 0 && traced.count > from;
		const since = this.#dueSince = hasNews ? this.#dueSince ?? performance.now() : void 0;
		if (!step || since === void 0 || performance.now() - since < WAIT_MS) return false;
		this.#dueSince = void 0;
		this.#progress.previewed = [step.index, traced.count];
		this.#write(sink, step, from);
		return true;
	}
	#write(sink, step, from) {
		const { timeline } = this.#steps;
		const stepLog = this.#steps.logOf(step);
		const { pages, position } = stepLog?.state === "recovering" ? this.#jobPage : stepLog ?? {};
		const shipped = pages && position ? linesBefore(pages, position) : [];
		const unshippedBytes = pages && position ? (pages.all.at(-1)?.end ?? position) - position : 0;
		const lastTime = shipped.at(-1)?.time ?? 0;
		const traced = timeline.traced.lines;
		const after = tracedAfter(traced, shipped, "", (time) => time > lastTime);
		if (after.length === 0 && traced.length > 1 && traced.at(-1).text === traced.at(-2).text) after.push({
			...traced.at(-1),
			text: withoutColours(traced.at(-1).text)
		});
		const waiting = lastWithin(after, WRITE_BYTES + Math.max(0, unshippedBytes));
		const first = waiting.findIndex(({ index }) => index >= from);
		if (first < 0) return;
		sink.writePreview(step.index, this.#steps.labelsOf(step), {
			before: [...shipped.map(({ text }) => ({
				text,
				beginsMessage: true
			})), ...waiting.slice(0, first)],
			lines: waiting.slice(first),
			line: (stepLog?.cursor.line ?? 1) + first,
			time: Math.max(waiting[first].time, lastTime)
		});
	}
};
// src/analysis/failures/failure.ts
const MAX_STEP_BYTES = 8388608;
const SILENT_STEP = "The step failed, and printed nothing.";
function isBare(summary) {
	return summary === "The step failed, and printed nothing." || /^(?:Error: )?(?:Process completed|Docker \w+ failed|The process '.*' failed) with exit code/.test(summary);
}
const MAX_SUMMARY_CHARACTERS = 300;
const MAX_EXCERPT_BYTES = 2048;
function shorten(text, length) {
	return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}\u2026`;
}
function excerptOf(cause) {
	const inOrder = cause.toSorted((one, other) => one.line - other.line);
	for (let length = MAX_EXCERPT_BYTES;; length = Math.floor(length * .9)) {
		const excerpt = inOrder.map(({ text }) => shorten(text, length)).join("\n");
		if (Buffer.byteLength(excerpt) <= MAX_EXCERPT_BYTES) return excerpt;
	}
}
function failureAttributes({ cause, summary, kind, fingerprint }) {
	return {
		"github.failure.summary": shorten(summary, MAX_SUMMARY_CHARACTERS),
		...cause[0] && {
			"github.failure.excerpt": excerptOf(cause),
			"github.failure.line": cause[0].line
		},
		"github.failure.fingerprint": fingerprint,
		"error.type": kind
	};
}
function stepThatFailedJob(steps) {
	const first = steps.findIndex(({ tolerated }) => !tolerated);
	if (!steps[first]?.failure.onlyReports) return steps[first];
	return steps.slice(0, first).findLast(({ failure }) => !failure.onlyReports) ?? steps[first];
}
// src/ship/job/step-output.ts
var StepOutput = class StepOutput {
	firstLine;
	#pages;
	#ranges;
	constructor(pages, ranges, nextLine) {
		this.#pages = pages;
		this.#ranges = ranges;
		this.firstLine = nextLine === void 0 ? 1 : Math.max(1, nextLine - this.#startAtLineAndCount());
	}
	static of(log, jobPage, timeline) {
		if (!log) return new StepOutput(new PageSet(), []);
		const { pages, position, cursor, inJobPage } = log;
		const own = log.endsInJobPage ? [] : pages.rangesBetween(0, position, MAX_STEP_BYTES);
		if (own[0] !== void 0 && own[0][0] === pages.at(startOfPage(1))?.start) return new StepOutput(pages, own, cursor.line);
		const hasCopy = sizeOf(own) < 8388608 && !timeline.hasBackgroundSteps && jobPage.hasPage;
		if (hasCopy && !log.shipped.isEmpty && !jobPage.isFinished) return void 0;
		const copy = hasCopy && inJobPage ? jobPage.pages.rangesBetween(...inJobPage, MAX_STEP_BYTES) : [];
		if (sizeOf(copy) <= sizeOf(own)) return new StepOutput(pages, own, cursor.line);
		const isWholeCopy = copy[0][0] === inJobPage[0] && jobPage.reachesBackTo(log.step, timeline.earliest(log.step));
		return new StepOutput(jobPage.pages, copy, isWholeCopy ? void 0 : cursor.line);
	}
	feed(explanation) {
		return this.#pages.feed(this.#ranges, "nothing", (bytes, ending) => explanation.read(bytes, ending)) && this.#ranges.length > 0;
	}
	#startAtLineAndCount() {
		if (sizeOf(this.#ranges) >= 8388608) this.#pages.feed(this.#ranges, "nothing", (bytes) => bytes.indexOf(10) + 1);
		let lines = 0;
		const count = (bytes) => {
			for (let at = 0; at < bytes.length; at++) if (bytes[at] === 10) lines++;
			return bytes.length;
		};
		for (const rest = structuredClone(this.#ranges); this.#pages.feed(rest, "nothing", count););
		return lines;
	}
};
// src/ship/job/step-events.ts
function endOf({ endedAt, result, isTolerated, interruption }) {
	if (endedAt === void 0) return "runner-died";
	if (result === "cancellation") return interruption === "shutting-down" ? "runner-died" : "cancelled";
	return result === "failure" || isTolerated ? "failed" : void 0;
}
var StepEvents = class {
	#progress;
	#steps;
	#jobPage;
	#explaining;
	constructor(progress, steps, jobPage) {
		this.#progress = progress;
		this.#steps = steps;
		this.#jobPage = jobPage;
	}
	get allSent() {
		return this.#progress.announced >= this.#steps.timeline.steps.length;
	}
	isSent({ index }) {
		return index < this.#progress.announced || this.#progress.alsoAnnounced.includes(index);
	}
	awaitsExplanation(step) {
		return !this.isSent(step) && endOf(step) !== void 0;
	}
	isShipped(step) {
		if (step.endedAt === void 0 || step.result === "skip") return true;
		if (this.#steps.guidOf(step) !== void 0) return (this.#steps.logOf(step)?.state ?? "done") === "done";
		return !this.#jobPage.hasPage || this.#jobPage.hasPassed(step, step.finish ?? step.endedAt);
	}
	send(sink, death) {
		const progress = this.#progress;
		let changed = false;
		let mayExplain = true;
		if (this.#explaining && this.#explaining.end !== endOf(this.#explaining.step)) this.#explaining = void 0;
		for (const step of this.#steps.timeline.steps.slice(progress.announced)) {
			if (this.isSent(step) || !(death || this.#isDue(step))) continue;
			const end = endOf(step);
			const [labels, outcome] = [this.#steps.labelsOf(step), this.#outcomeOf(step, death?.time)];
			let explanation;
			if (end) {
				const explaining = mayExplain && this.#explain(step, end, labels, outcome, sink);
				if (!explaining) continue;
				changed = true;
				mayExplain = false;
				if (explaining.output.feed(explaining.explanation)) continue;
				({explanation} = explaining);
				this.#explaining = void 0;
				for (const line of death?.unwritten ?? []) if (line.stepIndex === step.index) explanation.addUnwritten(line);
			}
			sink.stepFinished(step.index, labels, outcome, explanation);
			progress.alsoAnnounced.push(step.index);
			if (step.endedAt === void 0) (progress.cutShort ??= []).push(step.index);
			changed = true;
		}
		while (progress.alsoAnnounced.includes(progress.announced)) progress.announced++;
		progress.alsoAnnounced = progress.alsoAnnounced.filter((index) => index > progress.announced);
		return changed;
	}
	reopen() {
		const progress = this.#progress;
		progress.alsoAnnounced = this.#steps.timeline.steps.filter((step) => this.isSent(step)).map(({ index }) => index).filter((index) => !progress.cutShort?.includes(index));
		progress.announced = 0;
		progress.cutShort = this.#explaining = void 0;
	}
	#isDue(step) {
		if (step.endedAt === void 0) return false;
		if (endOf(step)) return this.isShipped(step);
		const state = this.#steps.logOf(step)?.state;
		return state !== "reading" && state !== "drained";
	}
	#explain(step, end, labels, outcome, sink) {
		const current = this.#explaining?.step;
		if (current === step) return this.#explaining;
		if (current?.endedAt !== void 0 || !sink.prepareToExplain()) return void 0;
		const log = this.#steps.logOf(step);
		const output = StepOutput.of(log, this.#jobPage, this.#steps.timeline);
		if (!output) return void 0;
		const explanation = sink.explain({
			step: labels,
			outcome,
			end,
			isTolerated: step.result === "success",
			wasStopped: end === "cancelled" && step.backgroundId !== void 0 && !step.interruption,
			order: step.endOrder ?? this.#steps.timeline.steps.length + step.index,
			firstLine: output.firstLine,
			countedFromPage: log?.countedFromPage ?? 1
		});
		return this.#explaining = {
			step,
			end,
			output,
			explanation
		};
	}
	#outcomeOf(step, diedAt = 0) {
		const start = this.#steps.timeline.earliest(step);
		return {
			start,
			end: Math.max(start, step.finish ?? step.endedAt ?? diedAt),
			result: step.endedAt === void 0 ? "failure" : step.result
		};
	}
};
// src/ship/job/job.ts
const BATCHES_FOR_EACH_CHECK = 8;
var Job = class {
	key;
	timeline;
	sink;
	resumed;
	firstSeenAt = Date.now();
	openedAt = performance.now();
	lastPageWrite = 0;
	runsAgain = false;
	isForeign = false;
	#options;
	#steps;
	#jobPage;
	#events;
	#previews;
	#progress;
	#end;
	#context;
	#savedFailures;
	#state;
	#successorBeganAt;
	#runnerName;
	#labelledWith = "";
	#hadPages = false;
	#fullBatches = 0;
	constructor(key, timeline, saved, options) {
		this.key = key;
		this.timeline = timeline;
		this.#options = options;
		const progress = saved.get(`${key}/job`);
		this.resumed = this.#hadPages = progress !== void 0;
		this.#progress = progress ?? newProgress();
		this.#state = stateOf(this.#progress);
		this.#context = saved.get(`${key}/context`);
		this.#savedFailures = saved.get(`${key}/failures`);
		this.#steps = new StepLogs(timeline, `${key}/step/`, saved, () => options.sink.pageMissed());
		this.#jobPage = new JobPageReader(this.#steps, saved.get(`${key}/backstop`));
		this.#events = new StepEvents(this.#progress, this.#steps, this.#jobPage);
		this.#end = new JobEnd(this.#progress, this.#steps, this.#jobPage, this.#events);
		if (options.preview) this.#previews = new Previews(this.#progress, this.#steps, this.#jobPage);
		if (progress?.hasSuccessor) this.#successorBeganAt = this.openedAt;
		timeline.jobGuid ??= progress?.jobGuid;
	}
	get finished() {
		return this.#state === "finished";
	}
	get isPresumedDead() {
		return this.#state === "presumed dead";
	}
	get pages() {
		return [this.#jobPage, ...this.#steps.active].flatMap(({ pages }) => pages.all);
	}
	get caughtUp() {
		const events = this.#events;
		return this.timeline.steps.every((step) => step.endedAt === void 0 || events.isShipped(step) && !events.awaitsExplanation(step));
	}
	get hasPreviewDue() {
		return this.#previews?.isDue ?? false;
	}
	get stepsWithoutPage() {
		return this.#steps.stepsWithoutPage;
	}
	get successorAge() {
		return this.#successorBeganAt === void 0 ? void 0 : performance.now() - this.#successorBeganAt;
	}
	noteSuccessor({ openedAt, firstSeenAt, timeline }) {
		const beganAt = openedAt - Math.max(0, firstSeenAt - timeline.startedAt / 1e3);
		this.#successorBeganAt = Math.min(this.#successorBeganAt ?? 1e400, beganAt);
		this.#progress.hasSuccessor = true;
	}
	isOwnPage({ record }) {
		return this.timeline.jobGuid !== void 0 && fitsMask(this.timeline.jobGuid, record);
	}
	hasLog({ record }) {
		return this.#steps.has(record);
	}
	addPage(name, page) {
		this.#hadPages = true;
		this.lastPageWrite = Math.max(this.lastPageWrite, page.file.modifiedAt);
		if (page.number === 1 && this.#progress.announced < 1) this.#runnerName ??= runnerNameIn(page.read(page.start, 1024));
		if (this.isOwnPage(name) && !this.hasLog(name)) this.#jobPage.pages.add(page);
		else this.#steps.addPage(name.record, page);
	}
	adopt(timeline) {
		this.timeline = this.#steps.timeline = timeline;
		this.#state = "new";
	}
	pump(status) {
		for (const { file } of this.pages) this.lastPageWrite = Math.max(this.lastPageWrite, file.modifiedAt);
		const sink = this.#label(status.runnerName);
		const written = status.loggedBytes + (this.#jobPage.pages.all.at(-1)?.end ?? 0);
		const seen = {
			isLabelled: sink.ready,
			isRead: false,
			end: status.end ? status.end.isCertain ? "certain" : "presumed" : "unknown",
			isReported: false,
			hasGrown: written > (this.#progress.presumedDeadAt ?? 1e400)
		};
		const moveOn = () => this.#enter(nextJobState(this.#state, seen), sink, status, written);
		const isOpen = () => this.#state === "shipping" || this.#state === "drained";
		let changed = !isOpen() && moveOn();
		if (!sink.ready || !isOpen()) return changed;
		changed = this.#shipLines(sink, status) || changed;
		seen.isRead = !changed && this.#options.sink.hasRoom() && this.#jobPage.isFinished && this.#steps.areRead;
		moveOn();
		if (this.#state !== "drained") return changed;
		changed = this.#end.shipRemains(sink, status.end);
		seen.isReported = this.#end.isReady(sink, status.end);
		return moveOn() || changed;
	}
	save(changes) {
		const { key } = this;
		if (!this.#progress.started) return;
		this.#progress.incomplete ||= this.#steps.incomplete;
		changes.set(`${key}/job`, this.#progress);
		changes.set(`${key}/context`, this.sink?.context);
		if (this.sink && this.sink.failures !== this.#savedFailures) changes.set(`${key}/failures`, this.#savedFailures = this.sink.failures);
		this.#steps.save(changes, (step) => this.#events.awaitsExplanation(step));
		changes.set(`${key}/backstop`, this.#jobPage.save());
	}
	close(changes) {
		this.#jobPage.pages.releaseBefore(1e400);
		this.#steps.close(changes);
		for (const part of [
			"job",
			"context",
			"failures",
			"backstop"
		]) changes.set(`${this.key}/${part}`, void 0);
	}
	#enter(to, sink, status, written) {
		const { timeline } = this;
		const progress = this.#progress;
		const from = this.#state;
		const isOver = to === "finished" || to === "presumed dead";
		this.#state = to;
		if (from === to || to === "drained" || from === "drained" && !isOver) return false;
		if (from === "new" && timeline.hasWorkerLog) sink.jobStarted(timeline.steps[0].start ?? timeline.startedAt);
		if (from === "drained") this.#end.send(sink, status.end, this.#hadPages);
		if (from === "presumed dead" && !isOver) this.#events.reopen();
		progress.started = true;
		progress.finished = to === "finished";
		progress.presumedDeadAt = to === "presumed dead" ? written : void 0;
		return true;
	}
	#label(runnerName) {
		const { timeline, key } = this;
		const { folder, sink, uidOfExecution } = this.#options;
		const labelledWith = `${timeline.hasMessage} ${runnerName ?? this.#runnerName}`;
		if (this.sink && labelledWith === this.#labelledWith) return this.sink;
		this.#labelledWith = labelledWith;
		const facts = {
			...timeline.message.facts,
			runnerName: runnerName ?? this.#runnerName
		};
		this.sink?.relabel(facts);
		if (this.sink) return this.sink;
		if (timeline.hasWorkerLog && !facts.runId) log.warnOnce("job message", `The job message in ${folder} cannot be read, so its lines lack labels.`);
		if (timeline.jobGuid !== timeline.message.jobGuid) this.#progress.jobGuid = timeline.jobGuid;
		const ofGuids = uidOfGuids(timeline);
		const ofExecution = ofGuids && timeline.hasWorkerLog ? uidOfExecution(key, ofGuids) : ofGuids;
		const uid = this.#progress.uid ||= ofExecution ?? digestOf(key, timeline.jobGuid ?? "", facts.runnerName ?? "");
		const stored = {
			context: this.#context,
			failures: this.#savedFailures
		};
		return this.sink = sink.openJob({
			folder,
			uid,
			facts,
			startedAt: timeline.startedAt,
			...stored
		});
	}
	#shipLines(sink, { phase, emptyPages }) {
		const hasRoom = () => this.#options.sink.hasRoom();
		const turn = {
			timeline: this.timeline,
			phase,
			jobLog: this.#jobPage,
			sink
		};
		this.#steps.bind();
		this.#jobPage.seek();
		let changed = this.#steps.pump(turn, hasRoom);
		if (!hasRoom() && ++this.#fullBatches % BATCHES_FOR_EACH_CHECK !== 0) return true;
		changed = this.#jobPage.advance(phase, this.#steps.pending(phase, emptyPages)) || changed;
		while (hasRoom() && this.#jobPage.shipJobOnlyLines(sink)) changed = true;
		if (hasRoom() && this.#previews?.send(sink, phase === "running")) changed = true;
		return this.#events.send(sink) || changed;
	}
};
// src/ship/folder/page-owner.ts
const NAME_BASED_GUID = /^.{14}5/;
function couldOwn({ timeline }, name) {
	return fitsMask(timeline.message.timeline ?? "***", name.timeline);
}
function namesStep({ timeline }, { record }) {
	return timeline.message.stepIds.includes(record) || timeline.stepWithId(record) !== void 0;
}
function ranStepAt({ timeline }, { record }, time) {
	const step = timeline.stepWithId(record);
	if (!step) return false;
	return timeline.clockWentBack || time < (step.finish ?? (step.endedAt ?? 1e400) + 1e6);
}
function hadBegunAt({ timeline }, time) {
	return !timeline.hasWorkerLog || timeline.periods.some(([from]) => from <= time);
}
function wasRunningAt({ timeline }, time, isOpenEnded) {
	const { periods, hasWorkerLog } = timeline;
	const covers = ([from, to], index) => from <= time && (time <= to + 2e6 || isOpenEnded && index === periods.length - 1);
	return hasWorkerLog && periods.some(covers);
}
function ownerAmong(running, found, time) {
	const ranStep = running.findLast((job) => ranStepAt(job, found.name, time));
	if (ranStep || running.length < 2) return ranStep ?? running[0];
	const isSetUp = firstText(found).includes("runner version");
	const waiting = running.filter((job) => job.stepsWithoutPage.some(({ id, stage }) => id === void 0 && stage === "set-up" === isSetUp));
	return waiting.length > 1 ? "contested" : waiting[0] ?? running.at(-1);
}
function rankOf(jobs, name) {
	const candidates = jobs.filter((job) => job.timeline.hasWorkerLog && couldOwn(job, name));
	if (candidates.some((job) => job.isOwnPage(name) || job.hasLog(name) || namesStep(job, name))) return "named";
	return candidates.length > 0 ? "timeline" : "unknown";
}
function ownerOf(jobs, found, isOpenEnded) {
	const { name, page } = found;
	const time = page.firstTime;
	const candidates = jobs.filter((job) => couldOwn(job, name));
	const begun = candidates.filter((job) => hadBegunAt(job, time ?? page.file.modifiedAt * 1e3 + 6e7));
	const hasGuid = (job) => job.isOwnPage(name) || name.number > 1 && job.hasLog(name);
	const byGuid = (found.isOld ? begun.findLast(hasGuid) : void 0) ?? candidates.findLast((job) => (job.timeline.message.timeline !== void 0 || begun.includes(job)) && hasGuid(job));
	if (byGuid || time === void 0) return byGuid;
	return ownerAmong(begun.filter((job) => wasRunningAt(job, time, isOpenEnded(job))), found, time) ?? begun.findLast((job) => job.hasLog(name) || namesStep(job, name));
}
function firstText({ page }) {
	const head = page.read(page.start, 1024);
	return lineText(head.subarray(0, head.indexOf(10) + 1));
}
function guessJobGuid(pages) {
	const nameBased = new Set(pages.map(({ name }) => name.record).filter((record) => NAME_BASED_GUID.test(record)));
	if (nameBased.size === 1) return [...nameBased][0];
	const firstPages = pages.filter(({ name, page }) => name.number === 1 && page.firstTime !== void 0).sort((a, b) => a.page.firstTime - b.page.firstTime || a.page.file.size - b.page.file.size);
	const [first, second] = firstPages;
	if (!first || !second) return void 0;
	if (firstText(first) === firstText(second)) return second.name.record;
	const texts = firstPages.slice(1).map(firstText).filter(Boolean);
	const head = first.page.read(first.page.start, 65536).toString();
	return texts.some((text) => head.includes(text)) ? first.name.record : void 0;
}
// src/ship/folder/jobs.ts
const SHIPPED_UNTIL_KEY = "shipped-until";
const JOB_KEY = /\/(job|context|backstop|failures|step\/.*)$/;
const CLOCK_SLACK_MS = 1e3;
const CLOCK_SKEW = 5 * SECOND$1;
const LATEST_WORKER_LOG = 600 * SECOND$1;
var Jobs = class {
	all = [];
	revision = 0;
	#folder;
	#jobOptions;
	#live = new WeakSet();
	#inventory;
	#newestOnly;
	#saved;
	#leftoversBefore;
	#shippedUntil;
	constructor(jobOptions, inventory, saved, options) {
		this.#folder = jobOptions.folder;
		this.#inventory = inventory;
		this.#jobOptions = jobOptions;
		this.#newestOnly = options.newestOnly;
		this.#saved = new Map([...saved].filter(([key]) => JOB_KEY.test(key)));
		this.#shippedUntil = saved.get(SHIPPED_UNTIL_KEY) ?? 0;
		this.#leftoversBefore = Math.max(this.#shippedUntil, options.notBefore);
	}
	get claims() {
		return {
			claimed: this.all.flatMap(({ pages }) => pages),
			superseded: this.all.flatMap((job) => job.runsAgain ? job.pages : []),
			revision: this.revision,
			rankOf: (name) => rankOf(this.all, name)
		};
	}
	add({ log: key, isLive, isForeign }, timeline) {
		const job = new Job(key, timeline, this.#saved, this.#jobOptions);
		job.isForeign = isForeign;
		if (isLive) this.#live.add(job);
		for (const name of this.#saved.keys()) if (name.startsWith(`${key}/`)) this.#saved.delete(name);
		this.all.push(job);
		this.revision++;
		return job;
	}
	isLive(job) {
		return this.#live.has(job);
	}
	noteSuccessors() {
		const jobs = this.all.filter(({ timeline }) => timeline.hasWorkerLog);
		for (const [index, job] of jobs.entries()) {
			const { timeline } = job;
			if (timeline.endedAt !== void 0) continue;
			const later = jobs.slice(index + 1).filter((other) => this.#live.has(other) || follows(other, job));
			const guids = later.length > 0 ? uidOfGuids(timeline) : void 0;
			if (later[0]) job.noteSuccessor(later[0]);
			if (job.runsAgain || !guids || !later.some((other) => uidOfGuids(other.timeline) === guids)) continue;
			job.runsAgain = true;
			this.revision++;
		}
	}
	placePages(placing, changes) {
		this.#adoptLateWorkerLogs();
		this.#inventory.offer((found) => this.#place(found, placing));
		if (placing.moreJobsWait || this.#inventory.unclaimed.some(({ page }) => !page.isEmpty)) return;
		for (const key of this.#saved.keys()) changes.set(key, void 0);
		this.#saved.clear();
	}
	emptyPagesOf(job) {
		return this.#inventory.unclaimed.filter(({ name, page }) => page.firstTime === void 0 && couldOwn(job, name));
	}
	remove(job, lastWrite, changes) {
		const until = Math.min(Date.now(), Math.max(lastWrite, job.lastPageWrite)) + 1;
		const others = this.all.filter((other) => other !== job && other.timeline.endedAt === void 0);
		const mayBeAnothers = ({ name, page, seenAt, isOld }) => others.some((other) => couldOwn(other, name) && (isOld ? page.file.modifiedAt * 1e3 >= other.timeline.startedAt : seenAt > other.openedAt - CLOCK_SLACK_MS));
		const leftovers = this.emptyPagesOf(job).filter((found) => found.page.file.modifiedAt < until + CLOCK_SLACK_MS && !mayBeAnothers(found));
		this.#inventory.offer((found) => leftovers.includes(found) && dismiss(found));
		if (job.finished) changes.set(SHIPPED_UNTIL_KEY, this.#shippedUntil = Math.max(this.#shippedUntil, until));
		job.close(changes);
		this.all = this.all.filter((other) => other !== job);
		this.revision++;
	}
	#place(found, placing) {
		const { name, page } = found;
		const newest = placing.moreJobsWait ? void 0 : this.all.at(-1);
		const known = ownerOf(this.all, found, (job) => job === newest && job.timeline.endedAt === void 0);
		if (known === "contested" && !placing.finishing) return false;
		let owner = known === "contested" ? void 0 : known;
		if (!owner) {
			if (page.isEmpty && page.file.deleted && !this.all.some((job) => couldOwn(job, name))) return dismiss(found);
			if (placing.moreJobsWait) return false;
			const resumes = this.#saved.has(`${name.timeline}/job`) || this.all.some(({ key }) => key === name.timeline);
			if (!resumes && found.isOld && page.file.modifiedAt < this.#leftoversBefore) return dismiss(found);
			const hasWaited = placing.finishing || performance.now() - found.seenAt > 5e3;
			if (page.isEmpty || page.firstTime === void 0 && !hasWaited) return false;
			owner = this.all.findLast((job) => job.timeline.message.timeline !== void 0 && couldOwn(job, name));
			if (this.#newestOnly && found.isOld && owner?.timeline.hasWorkerLog && page.file.modifiedAt * 1e3 < owner.timeline.startedAt) return dismiss(found);
			if (!owner && !hasWaited && !resumes) return false;
			if (!owner && this.#newestOnly) return dismiss(found);
			owner ??= this.#addWithoutWorkerLog(found);
		}
		if (owner.finished || owner.isForeign) return dismiss(found);
		owner.timeline.jobGuid ??= guessJobGuid(this.#inventory.unclaimed.filter((other) => other.name.timeline === name.timeline));
		owner.addPage(name, page);
		return true;
	}
	#addWithoutWorkerLog({ name, page }) {
		log.warnOnce(`orphan ${this.#folder}`, `No Worker log in ${this.#folder} accounts for some pages, so their lines lack labels.`);
		return this.add({
			log: name.timeline,
			isLive: false,
			isForeign: false
		}, WorkerTimeline.withoutWorkerLog(page.firstTime ?? Math.round(page.file.modifiedAt) * 1e3, name.timeline));
	}
	#adoptLateWorkerLogs() {
		for (const orphan of this.all.filter(({ timeline }) => !timeline.hasWorkerLog)) {
			const logged = this.all.find(({ timeline, sink, resumed, pages }) => timeline.hasWorkerLog && !sink && !resumed && pages.length === 0 && timeline.message.timeline === orphan.key && Math.abs(timeline.startedAt - orphan.timeline.startedAt) < LATEST_WORKER_LOG);
			if (!logged) continue;
			orphan.adopt(logged.timeline);
			this.all = this.all.filter((job) => job !== logged);
		}
	}
};
function follows({ timeline: later, firstSeenAt }, { timeline }) {
	const { startedAt } = later;
	return startedAt > timeline.startedAt && startedAt >= timeline.lastEntryAt && startedAt < firstSeenAt * 1e3 + CLOCK_SKEW;
}
function dismiss({ page }) {
	page.file.close();
	return true;
}
// src/runner/listener-log.ts
const EXIT = /^Worker finished for job (\S{1,100})\. Code: (\S+)/;
const RECEIVED = /^Job request \S+ for plan \S+ job (\S+) received/;
const RESULT_OF_CODE = {
	100: "success",
	101: "success",
	102: "failure",
	103: "cancellation"
};
const REMEMBERED = 64;
const WORKER_START = 30 * SECOND$1;
var ListenerLog = class {
	exits = [];
	exitCount = 0;
	#names = [];
	#time = 0;
	#received = [];
	addLine(line) {
		const head = parseEntryHead(line);
		if (!head) {
			const { key, value } = parseJsonLine(line) ?? {};
			if (key === "AgentName" && value) remember(this.#names, {
				time: this.#time,
				name: value.slice(0, 256)
			});
			return true;
		}
		this.#time = head.time;
		if (head.source === "JobDispatcher") this.#addDispatch(head);
		return head.source.endsWith("MessageListener");
	}
	runnerNameAt(time) {
		const arrival = this.#received.findLast((entry) => entry.time <= time && time < entry.time + WORKER_START);
		return this.#names.findLast((entry) => entry.time <= time)?.name ?? arrival?.runnerName;
	}
	exitOf(jobGuid, startedAt, lastEntryAt) {
		const isOwn = (entry) => entry.jobGuid === jobGuid || fitsMask(jobGuid, entry.jobGuid);
		const exits = this.exits.filter((exit) => isOwn(exit) && (exit.receivedAt ?? 0) <= startedAt);
		const byTime = exits.find(({ time, result }) => time >= lastEntryAt && (result === void 0 || time > startedAt));
		if (byTime) return byTime;
		const arrival = this.#received.findLast((entry) => isOwn(entry) && entry.time <= startedAt)?.time ?? 0;
		return exits.find(({ time, receivedAt }) => receivedAt === arrival && arrival > startedAt - WORKER_START && time < lastEntryAt);
	}
	#addDispatch({ time, text }) {
		const [, jobGuid, code] = EXIT.exec(text) ?? [];
		if (jobGuid) {
			const receivedAt = this.#received.findLast((entry) => entry.jobGuid === jobGuid)?.time;
			remember(this.exits, {
				jobGuid,
				time,
				receivedAt,
				result: RESULT_OF_CODE[Number(code)]
			});
			this.exitCount++;
		}
		const [, next] = RECEIVED.exec(text) ?? [];
		if (!next) return;
		remember(this.#received, {
			jobGuid: next,
			time,
			runnerName: this.#names.at(-1)?.name
		});
		this.exits = this.exits.filter((exit) => exit.jobGuid !== next || exit.time < time);
	}
};
function remember(list, item) {
	if (list.push(item) > REMEMBERED) list.shift();
}
// src/ship/tail/line-reader.ts
const NEWLINE = 10;
const chunk = Buffer.allocUnsafeSlow(64 * KIB);
var LineReader = class {
	file;
	offset;
	#marker;
	#generation;
	#skipping = false;
	#insideLine = false;
	#sizeRead = -1;
	constructor(file, marker, offset = 0) {
		this.file = file;
		this.offset = offset;
		this.#marker = marker.charCodeAt(0);
		this.#generation = file.generation;
	}
	read(budget, onLine) {
		const { file } = this;
		if (file.generation !== this.#generation) {
			this.#generation = file.generation;
			this.offset = 0;
			this.#sizeRead = -1;
		}
		this.offset = Math.min(this.offset, file.size);
		for (const limit = this.offset + budget; this.#sizeRead !== file.size;) {
			if (this.offset >= limit) return false;
			const length = file.read(chunk, 0, Math.min(chunk.length, file.size - this.offset), this.offset);
			this.#readChunk(chunk.subarray(0, length), onLine);
			if (length < chunk.length) this.#sizeRead = file.size;
		}
		return true;
	}
	#endOfSkipped(bytes, at) {
		const found = bytes.indexOf(Uint8Array.of(NEWLINE, this.#marker), at);
		return found < 0 && bytes.at(-1) === NEWLINE ? bytes.length - 1 : found;
	}
	#readChunk(bytes, onLine) {
		let at = 0;
		while (at < bytes.length) {
			const passOver = this.#insideLine || this.#skipping && bytes[at] !== this.#marker;
			const newline = passOver && this.#skipping ? this.#endOfSkipped(bytes, at) : bytes.indexOf(NEWLINE, at);
			const end = newline < 0 ? bytes.length : newline;
			if (!passOver) {
				if (newline < 0 && end - at < chunk.length) break;
				const next = onLine(bytes.toString("utf8", at, bytes[end - 1] === 13 && end > at ? end - 1 : end), this.offset + at);
				this.#skipping = next === "skip";
			}
			this.#insideLine = newline < 0;
			at = Math.min(end + 1, bytes.length);
		}
		this.offset += at;
	}
};
// src/ship/folder/diagnostics.ts
const MAX_ENTRY_LENGTH = 64 * KIB;
const READ_BUDGET$2 = 128 * KIB;
const ENTRY_QUIET_MS$1 = 2e3;
var DiagnosticLog = class {
	#log;
	#reader;
	#pending;
	#atEnd = false;
	constructor(log, file, offset = 0) {
		this.#log = log;
		this.#reader = new LineReader(file, "[", offset);
	}
	get offset() {
		return this.#pending?.offset ?? this.#reader.offset;
	}
	get drained() {
		return this.#atEnd && this.#pending === void 0;
	}
	pump(isComplete, write) {
		const { file } = this.#reader;
		const before = this.offset;
		const finishEntry = () => {
			const entry = this.#pending;
			this.#pending = void 0;
			if (entry) write({
				...entry,
				log: this.#log,
				place: `${basename(file.path)}:${entry.offset}`
			});
		};
		this.#atEnd = this.#reader.read(READ_BUDGET$2, (line, offset) => {
			const head = parseEntryHead(line);
			if (head) {
				finishEntry();
				if (!isJobMessage(head) && !isTracedOutput(head)) this.#pending = {
					...head,
					offset
				};
			} else if (this.#pending && this.#pending.text.length < MAX_ENTRY_LENGTH) this.#pending.text += `\n${line}`;
			return this.#pending ? "read" : "skip";
		});
		if (this.#atEnd && (isComplete || performance.now() - file.changedAt > ENTRY_QUIET_MS$1)) finishEntry();
		return this.offset !== before || !this.#atEnd;
	}
};
// src/ship/folder/listener.ts
const READ_BUDGET$1 = MIB;
const KEY_PREFIX$1 = "listener/";
var Listener = class {
	log = new ListenerLog();
	#folder;
	#saved;
	#shipsDiagnostics;
	#logs = new Map();
	#storedNames;
	#arrived = [];
	constructor(folder, saved, shipsDiagnostics) {
		this.#folder = folder;
		this.#saved = saved;
		this.#shipsDiagnostics = shipsDiagnostics;
		const keys = [...saved.keys()].filter((key) => key.startsWith(KEY_PREFIX$1));
		this.#storedNames = new Set(keys.map((key) => key.slice(9)));
	}
	get diagnostics() {
		return [...this.#logs.values()].flatMap(({ diagnostics }) => diagnostics ?? []);
	}
	update(names) {
		const [present, known] = [new Set(names), new Set(this.#arrived)];
		this.#arrived = [...this.#arrived.filter((name) => present.has(name)), ...names.filter((name) => !known.has(name))];
		const newest = this.#arrived.slice(-4);
		for (const [name, { reader, diagnostics }] of this.#logs) {
			if (reader.file.checkPath()) reader.file.followPath();
			if (newest.includes(name) || diagnostics?.drained === false) continue;
			reader.file.close();
			this.#logs.delete(name);
		}
		for (const name of newest) {
			const file = this.#logs.has(name) ? void 0 : OpenFile.open(join(this.#folder, name));
			if (!file) continue;
			const offset = this.#saved.get(KEY_PREFIX$1 + name);
			const diagnostics = this.#shipsDiagnostics ? new DiagnosticLog("runner", file, offset) : void 0;
			this.#logs.set(name, {
				reader: new LineReader(file, "["),
				diagnostics
			});
		}
	}
	read() {
		return [...this.#logs.values()].every(({ reader }) => {
			reader.file.measure();
			return reader.read(READ_BUDGET$1, (line) => this.log.addLine(line) ? "read" : "skip");
		});
	}
	exitOf({ jobGuid = "", startedAt, lastEntryAt }) {
		return this.log.exitOf(jobGuid, startedAt, lastEntryAt);
	}
	save(changes) {
		for (const name of this.#logs.keys()) if (this.#shipsDiagnostics) this.#storedNames.add(name);
		for (const name of this.#storedNames) {
			if (this.#shipsDiagnostics) changes.set(KEY_PREFIX$1 + name, this.#logs.get(name)?.diagnostics?.offset);
			if (!this.#logs.has(name)) this.#storedNames.delete(name);
		}
	}
	close() {
		for (const { reader } of this.#logs.values()) reader.file.close();
		this.#logs.clear();
	}
};
// src/ship/folder/page-inventory.ts
const MAX_OPEN = {
	named: 2048,
	timeline: 1024,
	unknown: 128
};
const MAX_LISTED = 1e4;
var PageInventory = class {
	folder;
	unclaimed = [];
	unreadable = 0;
	sawDeletion = false;
	#opened = new Map();
	#replaced = [];
	#kept;
	#hasOpenedAll = false;
	#waiting = {
		named: [],
		timeline: [],
		unknown: []
	};
	#rankedFor = -1;
	#isCutShort = false;
	constructor(diag, keptPages) {
		this.folder = new Folder(join(diag, "pages"));
		this.#kept = keptPages === void 0 ? void 0 : new Folder(keptPages);
	}
	get hasWaiting() {
		return Object.values(this.#waiting).some(({ length }) => length > 0);
	}
	update({ claimed, superseded, revision, rankOf }) {
		if (revision !== this.#rankedFor || this.unreadable > 0) this.folder.forget();
		const pages = [...claimed, ...this.unclaimed.map(({ page }) => page)];
		const held = new Set(pages.filter((page) => !superseded.includes(page)).map(({ file }) => file));
		const stillThere = new Map();
		const waiting = {
			named: [],
			timeline: [],
			unknown: []
		};
		const outcome = this.folder.list((fileName) => {
			const opened = this.#opened.get(fileName);
			if (opened && held.has(opened)) return void stillThere.set(fileName, opened);
			const name = parsePageName(fileName);
			const rank = name && rankOf(name);
			if (opened && !(rank === "named" && opened.isReplaced())) return void stillThere.set(fileName, opened);
			const list = rank && waiting[rank];
			if (list && list.length < MAX_LISTED) list.push(fileName);
		});
		if (outcome === "listed") {
			this.sawDeletion ||= stillThere.size < this.#opened.size;
			this.#opened = stillThere;
			this.#waiting = waiting;
			this.#isCutShort = Object.values(waiting).some(({ length }) => length === MAX_LISTED);
			this.#rankedFor = revision;
			this.unreadable = 0;
			this.#replaced = pages.map(({ file }) => file).filter((file) => file.checkPath() && held.has(file));
			for (const file of held) if (!file.deleted || this.#replaced.includes(file)) stillThere.set(basename(file.path), file);
		}
		this.#openWaiting(claimed.length);
		const kept = this.#kept;
		this.#kept = void 0;
		kept?.list((fileName) => parsePageName(fileName) && this.#open(fileName, kept));
		this.#hasOpenedAll ||= outcome === "listed" && !this.hasWaiting && !this.#isCutShort;
		for (const { file } of [...claimed, ...this.unclaimed.map(({ page }) => page)]) file.measure();
		return outcome !== "deferred";
	}
	adopt(file) {
		this.#add(file, parsePageName(basename(file.path)));
	}
	followReplacedPages() {
		for (const file of this.#replaced.splice(0)) file.followPath();
	}
	offer(offer) {
		for (const found of this.unclaimed.toSorted((a, b) => a.name.number - b.name.number)) if (offer(found)) this.unclaimed.splice(this.unclaimed.indexOf(found), 1);
	}
	#openWaiting(claimed) {
		for (const rank of [
			"named",
			"timeline",
			"unknown"
		]) {
			const names = this.#waiting[rank];
			while (names.length > 0 && claimed + this.unclaimed.length < MAX_OPEN[rank]) this.#open(names.pop());
		}
		if (this.#isCutShort && !this.hasWaiting) this.folder.forget();
		if (this.#waiting.timeline.length > 0) log.warnOnce(`pages ${this.folder.path}`, `${this.folder.path} holds more pages than a runner writes. Some must wait.`);
	}
	#open(fileName, folder = this.folder) {
		if (this.#opened.has(fileName)) return;
		const file = OpenFile.open(join(folder.path, fileName));
		if (file) this.#add(file, parsePageName(fileName));
		else this.unreadable++;
	}
	#add(file, name) {
		this.#opened.set(basename(file.path), file);
		this.unclaimed.push({
			name,
			page: new Page(name.number, file),
			seenAt: performance.now(),
			isOld: !this.#hasOpenedAll
		});
	}
};
// src/runner/worker-log.ts
const RESULTS = new Map([
	["", "success"],
	["succeeded", "success"],
	["succeededwithissues", "success"],
	["failed", "failure"],
	["abandoned", "failure"],
	["canceled", "cancellation"],
	["skipped", "skip"]
]);
const resultOf = (word) => RESULTS.get(word.toLowerCase());
const TOLERATED = [/^Updated step result \(continue on error\)/, () => ({ kind: "failure-tolerated" })];
const RULES = new Map(Object.entries({
	Worker: [[/^Job completed\./, () => ({ kind: "completed" })], [/^Cancellation\/Shutdown message received/, () => ({ kind: "cancelled" })]],
	HostContext: [[/^Runner will be shutdown for /, () => ({ kind: "shutting-down" })]],
	JobRunner: [
		[/^Job ID (\S{1,100})$/, (guid) => ({
			kind: "job-guid",
			guid
		})],
		[/^Total job steps: (\S+)\./, (total) => ({
			kind: "steps-counted",
			total: Number(total)
		})],
		[/^Job initialize failed/, () => ({
			kind: "set-up-failed",
			result: "failure"
		})],
		[/^Job is cancell?ed during initialize/, () => ({
			kind: "set-up-failed",
			result: "cancellation"
		})],
		[/^Finalize job\./, () => ({ kind: "finalizing" })],
		[/^Job result after all job steps finish: (.*)/, (word) => ({
			kind: "job-result",
			result: resultOf(word)
		})],
		[/^(?:Shutting down the job server queue|Raising job completed)/, () => ({ kind: "pages-closed" })]
	],
	ExecutionContext: [TOLERATED, [/^Reserve record order \S+ to (\S+) /, (last) => ({
		kind: "post-numbers",
		last: Number(last)
	})]],
	StepsRunner: [TOLERATED, [/^(?:Update|No need for updating) job result with current step result (?:'|\*{3})(.*?)(?:'|\*{3})?\.?$/, (word) => ({
		kind: "step-result",
		result: resultOf(word)
	})]],
	BackgroundStepCoordinator: [[/^Background step '(.{1,200})' waiting for slot/, (id) => ({
		kind: "background",
		id
	})], [/^Background step '(.{1,200})' completed with result: (.*)/, (id, word) => ({
		kind: "background-result",
		id,
		result: resultOf(word)
	})]]
}));
const STEP = "Processing step: DisplayName=";
const TELEMETRY = "Publish step telemetry for current step";
const MAX_MESSAGE_LENGTH = 16 * MIB;
const MAX_NAME_LENGTH = 1024;
function exactTime(text) {
	const [, second, fraction = ""] = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d+))?Z$/.exec(text ?? "") ?? [];
	return Date.parse(`${second}Z`) * 1e3 + Number(fraction.padEnd(6, "0").slice(0, 6)) || void 0;
}
var WorkerLogParser = class {
	version;
	time = 0;
	#emit;
	#continuation;
	#unfinished;
	#hadMessage = false;
	constructor(emit) {
		this.#emit = emit;
	}
	addLine(line) {
		const head = parseEntryHead(line);
		if (head) {
			this.finishEntry();
			this.time = head.time;
			this.#continuation = this.#begin(head);
		} else if (!this.#continuation?.(line)) this.finishEntry();
		return this.#continuation !== void 0;
	}
	finishEntry() {
		const event = this.#unfinished?.();
		this.#continuation = this.#unfinished = void 0;
		if (event) this.#emit(event, this.time);
	}
	#begin(head) {
		const { source, text } = head;
		if (isJobMessage(head)) return this.#hadMessage ? void 0 : this.#beginMessage();
		if (source === "StepsRunner" && text.startsWith(STEP)) return this.#beginStep(text.slice(29));
		if (source === "ExecutionContext" && text.startsWith(TELEMETRY)) return this.#beginTelemetry();
		if (isTracedOutput(head)) return this.#beginOutput(text.slice(32));
		if (source === "Worker") this.version ??= /^Version: (\S{1,40})/.exec(text)?.[1];
		for (const [pattern, eventOf] of RULES.get(source) ?? []) {
			const match = pattern.exec(clipped(text, MAX_NAME_LENGTH));
			if (match) this.#emit(eventOf(...match.slice(1)), this.time);
		}
	}
	#beginMessage() {
		const message = new JobMessage();
		let length = 0;
		this.#hadMessage = true;
		this.#unfinished = () => ({
			kind: "message",
			message
		});
		return (line) => {
			message.addLine(line);
			length += line.length + 1;
			return line !== "}" && length < MAX_MESSAGE_LENGTH;
		};
	}
	#beginStep(firstLine) {
		const quote = firstLine.startsWith("***") ? "***" : "'";
		let name = firstLine.slice(quote.length);
		this.#unfinished = () => ({
			kind: "step",
			name: clipped(name.endsWith(quote) ? name.slice(0, -quote.length) : name, MAX_NAME_LENGTH)
		});
		if (name.endsWith(quote)) return void this.finishEntry();
		return (line) => {
			name += `\n${line}`;
			return !line.endsWith(quote) && name.length < MAX_NAME_LENGTH;
		};
	}
	#beginTelemetry() {
		const telemetry = { embedded: false };
		this.#unfinished = () => ({
			kind: "telemetry",
			telemetry
		});
		return (line) => {
			const { depth, key, value } = parseJsonLine(line) ?? {};
			if (depth !== 1) return line.startsWith(" ");
			if (key === "stepId") telemetry.stepId = value && clipped(value, 100);
			if (key === "isEmbedded") telemetry.embedded = value !== "false";
			if (key === "result" && value) telemetry.result = resultOf(value);
			if (key === "startTime") telemetry.start = exactTime(value);
			if (key === "finishTime") telemetry.finish = exactTime(value);
			return true;
		};
	}
	#beginOutput(firstLine) {
		this.#emit({
			kind: "output",
			text: firstLine,
			beginsMessage: true
		}, this.time);
		return (text) => {
			this.#emit({
				kind: "output",
				text,
				beginsMessage: false
			}, this.time);
			return true;
		};
	}
};
// src/ship/folder/executions.ts
const KEY = "executions";
const REMEMBERED_IN_FLEET = 2e3;
var Executions = class {
	#folder;
	#firstLogs;
	#known;
	#hasChanged = false;
	constructor(folder, saved, firstLogs = new Map()) {
		this.#firstLogs = firstLogs;
		this.#folder = folder;
		this.#known = saved.get(KEY) ?? [];
	}
	uidOf(log, ofGuids, logs) {
		const earlier = logs.slice(0, Math.max(0, logs.indexOf(log))).slice(-4);
		for (const other of earlier) if (!this.#known.some(([name]) => name === other)) this.#remember(other, this.#readGuids(other) ?? "");
		const [, , own] = this.#known.find(([name, guids]) => name === log && guids === ofGuids) ?? this.#remember(log, ofGuids);
		return own ?? ofGuids;
	}
	save(changes) {
		if (this.#hasChanged) changes.set(KEY, this.#known);
		this.#hasChanged = false;
	}
	#remember(log, ofGuids) {
		const ranHere = this.#known.some(([, guids]) => guids === ofGuids);
		const execution = ofGuids !== "" && (this.#firstLogOf(ofGuids, log) < log || ranHere) ? [
			log,
			ofGuids,
			digestOf(ofGuids, log)
		] : [log, ofGuids];
		this.#known = [...this.#known, execution].slice(-32);
		this.#hasChanged = true;
		return execution;
	}
	#firstLogOf(ofGuids, log) {
		const firstLogs = this.#firstLogs;
		if (!firstLogs.has(ofGuids)) firstLogs.set(ofGuids, log);
		if (firstLogs.size > REMEMBERED_IN_FLEET) firstLogs.delete(firstLogs.keys().next().value);
		return firstLogs.get(ofGuids);
	}
	#readGuids(log) {
		const file = OpenFile.open(join(this.#folder, log));
		if (!file) return void 0;
		const timeline = new WorkerTimeline(0);
		const parser = new WorkerLogParser((event, time) => timeline.apply(event, time));
		const reader = new LineReader(file, "[");
		try {
			for (let atEnd = false; !atEnd && !timeline.hasMessage && reader.offset < 1048576;) atEnd = reader.read(1, (line) => parser.addLine(line) ? "read" : "skip");
		} finally {
			file.close();
		}
		return uidOfGuids(timeline);
	}
};
// src/ship/folder/job-status.ts
const SHORT_SILENCE_MS = 3e3;
const LONG_SILENCE_MS = 6e5;
const OVERLAP_MS = 3e4;
const CANCELLED_OVERLAP_MS = 36e4;
const LONGEST_JOB_MS = 432e6;
function hasGivenWay({ mode, wasCancelled, successorAge, lastWriteAge }) {
	if (successorAge === void 0) return false;
	if (mode === "once") return !wasCancelled || successorAge > CANCELLED_OVERLAP_MS;
	const overlap = wasCancelled ? CANCELLED_OVERLAP_MS : mode === "stopping" ? SHORT_SILENCE_MS : OVERLAP_MS;
	return lastWriteAge > overlap && (successorAge > overlap || mode === "stopping" && !wasCancelled);
}
function statusOf(evidence) {
	const { mode, exit, silence, lastWriteAge, lastEntryAge } = evidence;
	if (evidence.hasEnded) return {
		phase: "ended",
		end: {
			result: exit?.result,
			isCertain: true
		}
	};
	const isRemoved = evidence.filesAreDeleted && silence > (evidence.folderExists ? LONG_SILENCE_MS : SHORT_SILENCE_MS);
	const isOrphaned = evidence.runnerHasEnded && (mode === "once" || silence > SHORT_SILENCE_MS);
	if (exit || evidence.runsAgain || isRemoved || isOrphaned) return {
		phase: "abandoned",
		end: {
			result: exit?.result ?? "error",
			isCertain: true
		}
	};
	if (evidence.hasResult && lastEntryAge > (mode === "once" ? SHORT_SILENCE_MS : LONG_SILENCE_MS) || hasGivenWay(evidence) || lastWriteAge > LONGEST_JOB_MS) return {
		phase: "abandoned",
		end: {
			result: "error",
			isCertain: (mode === "once" ? lastWriteAge : silence) > LONG_SILENCE_MS
		}
	};
	if (mode === "following") return { phase: "running" };
	return { phase: mode === "once" || silence > SHORT_SILENCE_MS ? "abandoned" : "pausing" };
}
// src/ship/folder/done-logs.ts
const KEY_PREFIX = "done/";
const RANGES_KEY = "done";
const dayOf = (name) => name.slice(7, 15);
const timeOf = (name) => Number(name.slice(16, -8));
const nameOf = (day, time) => `Worker_${day}-${String(time).padStart(6, "0")}-utc.log`;
var DoneLogs = class {
	#names = new Set();
	#changedDays = new Set();
	#ranges;
	#rangesAreSpent = false;
	#present = [];
	constructor(saved) {
		this.#ranges = saved.get(RANGES_KEY);
		for (const [key, times] of saved) {
			if (!key.startsWith(KEY_PREFIX)) continue;
			for (const time of times) this.#names.add(nameOf(key.slice(5), time));
		}
	}
	has(name) {
		return this.#names.has(name);
	}
	update(names) {
		this.#present = names;
		const ranges = this.#ranges;
		if (!ranges || names.length === 0) return;
		for (const name of names) if (ranges.some(([first, last]) => first <= name && name <= last)) this.add(name);
		this.#ranges = void 0;
		this.#rangesAreSpent = true;
	}
	add(name) {
		this.#names.add(name);
		this.#changedDays.add(dayOf(name));
	}
	save(changes) {
		if (this.#rangesAreSpent) changes.set(RANGES_KEY, void 0);
		this.#rangesAreSpent = false;
		if (this.#changedDays.size === 0) return;
		this.#forgetDeleted();
		const days = new Map([...this.#changedDays].map((day) => [day, []]));
		for (const name of this.#names) days.get(dayOf(name))?.push(timeOf(name));
		for (const [day, times] of days) changes.set(KEY_PREFIX + day, times.length > 0 ? times : void 0);
		this.#changedDays.clear();
	}
	#forgetDeleted() {
		const present = new Set(this.#present);
		for (const name of this.#names) {
			if (present.has(name)) continue;
			this.#names.delete(name);
			this.#changedDays.add(dayOf(name));
		}
	}
};
// src/ship/folder/wanted-logs.ts
const RECENT_MS = 36e4;
const MAX_RECENT_LOGS = 3;
const SAME_MOMENT_MS = 1e4;
const modifiedAt = (folder, name) => entryAt(join(folder, name))?.mtimeMs ?? 0;
function beginsJob(folder, name) {
	const file = OpenFile.open(join(folder, name));
	const head = file?.slice(0, 16 * KIB);
	file?.close();
	return head?.includes(" Worker] Version: ") || head?.includes(" Worker] Job message:") || false;
}
function startOfJob(folder, names, index, isDone) {
	while (index > 0 && !isDone?.(names[index]) && !beginsJob(folder, names[index])) index--;
	return Math.max(0, index);
}
function logsSince(folder, names, notBefore, progress) {
	const first = names.findIndex((name) => progress.isBegun(name) || modifiedAt(folder, name) >= notBefore);
	return names.slice(startOfJob(folder, names, first < 0 ? names.length - 1 : first, progress.isDone));
}
function logsOfOneJob(folder, names, known) {
	const now = Date.now();
	const byAge = names.map((name) => ({
		name,
		age: Math.abs(now - modifiedAt(folder, name))
	})).sort((a, b) => a.age - b.age);
	const latest = byAge.filter(({ age }) => age < byAge[0].age + SAME_MOMENT_MS).map(({ name }) => name);
	const start = startOfJob(folder, names, known === void 0 ? names.findLastIndex((name) => latest.includes(name)) : names.indexOf(known));
	const first = known ?? names[start];
	const next = names.findIndex((name, index) => index > start && beginsJob(folder, name));
	const own = first === names[start] ? names.slice(start, next < 0 ? void 0 : next) : [];
	const recent = byAge.slice(0, MAX_RECENT_LOGS).filter(({ age }) => age < RECENT_MS);
	return {
		first,
		wanted: [...own, ...recent.map(({ name }) => name)]
	};
}
// src/ship/folder/worker-files.ts
const MAX_OPEN_FILES = 256;
const MAX_OPEN_JOBS = 8;
const READ_BUDGET = MIB;
const ENTRY_QUIET_MS = 3e3;
const LATEST_ROLL = 60 * SECOND$1;
const diagnosticsKey = (name) => `${name}/diagnostics`;
var WorkerFiles = class {
	open = [];
	revision = 0;
	#waiting = [];
	names = [];
	ownLog;
	#done;
	#atStart = new Set();
	#leftAlone;
	#folder;
	#saved;
	#options;
	#onJob;
	constructor(folder, saved, options, onJob) {
		this.#folder = folder;
		this.#saved = saved;
		this.#options = options;
		this.#onJob = onJob;
		this.#done = new DoneLogs(saved);
	}
	get hasWaiting() {
		return this.#waiting.length > 0 && this.#isFull();
	}
	get unreadable() {
		return this.#isFull() ? 0 : this.#waiting.length;
	}
	update(names) {
		this.names = names;
		this.#done.update(names);
		const leftAlone = this.#leftAlone ??= this.#chooseAtStart(names);
		for (const { reader } of this.open) if (reader.file.checkPath()) reader.file.followPath();
		const isOpen = (name) => this.open.some((file) => file.name === name);
		this.#waiting = names.filter((name) => !leftAlone.has(name) && !this.#done.has(name) && !isOpen(name));
	}
	read(finishing) {
		if (!this.open.every((file) => this.#readFile(file, finishing))) return false;
		const unopened = [];
		const postponed = new Set();
		let atEnd = true;
		while (atEnd && this.#waiting.length > 0 && !this.#isFull()) {
			const name = this.#waiting.shift();
			if (this.#waiting.length > 0 && !postponed.has(name) && !this.#predecessorOf(name) && !beginsJob(this.#folder, name)) {
				postponed.add(name);
				this.#waiting.push(name);
				continue;
			}
			const file = this.#openFile(name);
			if (file) atEnd = this.#readFile(file, finishing);
			else unopened.push(name);
		}
		this.#waiting.unshift(...unopened);
		return atEnd;
	}
	close(file, shipped, changes) {
		file.reader.file.close();
		this.open = this.open.filter((other) => other !== file);
		if (file.diagnostics) changes.set(diagnosticsKey(file.name), void 0);
		if (shipped) this.#done.add(file.name);
		else this.#leftAlone?.add(file.name);
	}
	save(changes) {
		this.#done.save(changes);
		for (const { name, diagnostics } of this.open) if (diagnostics) changes.set(diagnosticsKey(name), diagnostics.offset);
	}
	#isFull() {
		return new Set(this.open.flatMap(({ timeline }) => timeline ?? [])).size >= MAX_OPEN_JOBS || this.open.length >= MAX_OPEN_FILES;
	}
	#chooseAtStart(names) {
		const { notBefore, newestOnly, workerLog } = this.#options;
		const one = newestOnly ? logsOfOneJob(this.#folder, names, workerLog) : void 0;
		const wanted = new Set(one?.wanted ?? logsSince(this.#folder, names, notBefore, {
			isBegun: (name) => this.#saved.has(`${name}/job`),
			isDone: (name) => this.#done.has(name)
		}));
		this.ownLog = one?.first;
		this.#atStart = new Set(names);
		return new Set(names.filter((name) => !wanted.has(name)));
	}
	#predecessorOf(name) {
		const start = traceLogTime(name);
		return this.open.filter((file) => file.timeline && !file.timeline.completed && file.name !== name).filter(({ parser }) => parser.time <= start + 1e6 && start < parser.time + LATEST_ROLL).sort((a, b) => a.reader.file.size - b.reader.file.size).at(-1);
	}
	#openFile(name) {
		const opened = OpenFile.open(join(this.#folder, name));
		if (!opened) return void 0;
		const offset = this.#saved.get(diagnosticsKey(name));
		const file = {
			name,
			reader: new LineReader(opened, "["),
			parser: new WorkerLogParser((event, time) => this.#apply(file, event, time)),
			diagnostics: this.#options.diagnostics ? new DiagnosticLog("worker", opened, offset) : void 0
		};
		this.open.push(file);
		return file;
	}
	#readFile(file, finishing) {
		const { reader, parser } = file;
		const timeBefore = parser.time;
		reader.file.measure();
		const atEnd = reader.read(READ_BUDGET, (line) => parser.addLine(line) ? "read" : "skip");
		if (atEnd && (finishing || performance.now() - reader.file.changedAt > ENTRY_QUIET_MS)) parser.finishEntry();
		if (parser.time !== timeBefore) file.timeline?.noteEntry(parser.time);
		return atEnd;
	}
	#apply(file, event, time) {
		if (!file.timeline) {
			const begins = event.kind === "message" || event.kind === "job-guid" || file.parser.version !== void 0;
			const before = this.names[this.names.indexOf(file.name) - 1];
			const earlier = (this.#predecessorOf(file.name) ?? this.open.find(({ name }) => name === before))?.timeline;
			if (!begins && earlier && !earlier.completed) file.timeline = earlier;
			else if (begins || event.kind === "step" || event.kind === "steps-counted") {
				file.timeline = new WorkerTimeline(time);
				const isForeign = this.#options.newestOnly && (this.ownLog ??= file.name) !== file.name;
				this.#onJob({
					log: file.name,
					isLive: !this.#atStart.has(file.name),
					isForeign
				}, file.timeline);
			}
		}
		file.timeline?.apply(event, time);
		if (event.kind !== "output") this.revision++;
	}
};
// src/ship/folder/runner-folder.ts
const MAX_LISTED_LOGS = 2e4;
const TRIES_TO_SETTLE = 3;
const WORKER_QUIET_MS = 1e4;
const isQuiet = ({ reader: { file } }) => Math.max(performance.now() - file.changedAt, Date.now() - file.modifiedAt) > WORKER_QUIET_MS;
var RunnerFolder = class {
	path;
	root;
	inventory;
	mode = "following";
	behind = false;
	closed = false;
	runnerHasEnded = false;
	#sink;
	#notBefore;
	#jobs;
	#executions;
	#listener;
	#workers;
	#diagnostics;
	#changes = new Map();
	#unsettledSince = performance.now();
	constructor(path, saved, sink, options) {
		this.path = path;
		this.root = new Folder(path);
		this.inventory = new PageInventory(path, options.keptPages);
		this.#sink = sink;
		this.#notBefore = options.notBefore;
		this.#executions = new Executions(path, saved, options.firstLogs);
		const jobOptions = {
			folder: path,
			sink,
			preview: options.preview ?? false,
			uidOfExecution: (log, ofGuids) => this.#executions.uidOf(log, ofGuids, this.#workers.names)
		};
		this.#jobs = new Jobs(jobOptions, this.inventory, saved, options);
		this.#listener = new Listener(path, saved, options.diagnostics);
		this.#workers = new WorkerFiles(path, saved, options, (arrival, timeline) => this.#jobs.add(arrival, timeline));
		if (options.diagnostics) this.#diagnostics = new FolderDiagnostics(path, sink, this.#listener, options.notBefore);
	}
	get jobs() {
		return this.#jobs.all.filter(({ isForeign }) => !isForeign);
	}
	get busy() {
		const isStarting = this.#workers.open.some((file) => !file.timeline && !isQuiet(file));
		const hasUnclaimed = this.inventory.unclaimed.some(({ page }) => !page.isEmpty);
		return this.jobs.some((job) => !job.isPresumedDead) || isStarting || hasUnclaimed || this.#unsettledSince !== void 0;
	}
	get isHeldUp() {
		return this.#diagnostics?.ready === false || this.jobs.some(({ sink }) => sink?.ready === false) || this.jobs.some((job) => job.hasPreviewDue) || this.#unsettledSince !== void 0;
	}
	get holdsDeletedPages() {
		return this.jobs.some(({ pages }) => pages.some(({ file }) => file.deleted));
	}
	get unreadableFiles() {
		return this.inventory.unreadable + this.#workers.unreadable;
	}
	observe() {
		let [listed, atEnd, settled] = [
			true,
			true,
			false
		];
		for (let tries = 0; tries < TRIES_TO_SETTLE && listed && atEnd && !settled; tries++) {
			const revision = this.#revision();
			const logsListed = this.#listLogs();
			listed = this.inventory.update(this.#jobs.claims) && logsListed;
			const listenerAtEnd = this.#listener.read();
			atEnd = this.#workers.read(this.mode !== "following") && listenerAtEnd;
			this.#jobs.noteSuccessors();
			settled = listed && atEnd && revision === this.#revision();
		}
		this.#unsettledSince = settled ? void 0 : this.#unsettledSince ?? performance.now();
		this.behind = listed && !settled;
		if (!this.#mayProceed()) return;
		this.inventory.followReplacedPages();
		const unclaimed = this.inventory.unclaimed.length;
		this.#jobs.placePages({
			moreJobsWait: this.#workers.hasWaiting,
			finishing: this.mode !== "following"
		}, this.#changes);
		this.behind ||= this.inventory.hasWaiting && this.inventory.unclaimed.length < unclaimed;
	}
	pump() {
		if (!this.#mayProceed()) return false;
		const jobs = this.#jobs.all;
		let changed = this.#closeJoblessLogs();
		for (const job of this.#workers.hasWaiting && jobs.length > 1 ? jobs.slice(0, -1) : jobs) {
			if (!this.#sink.hasRoom()) return true;
			const status = this.#statusOf(job);
			if (job.finished && this.#filesOf(job).every((file) => this.#hasNoMoreDiagnostics(file)) || (job.isForeign ? status.end : this.#isTooOld(job, status))) this.#retire(job);
			else if (job.isForeign || !job.pump(status)) continue;
			changed = true;
		}
		return this.#diagnostics?.pump(this.#jobs.all, this.#workers.open, this.mode !== "following") || changed;
	}
	takeChanges() {
		const changes = this.#changes;
		for (const job of this.jobs) job.save(changes);
		this.#workers.save(changes);
		this.#executions.save(changes);
		this.#listener.save(changes);
		this.#changes = new Map();
		return changes;
	}
	close() {
		const unused = new Map();
		this.closed = true;
		for (const job of this.jobs) job.close(unused);
		for (const file of this.#workers.open) this.#workers.close(file, false, unused);
		for (const { page } of this.inventory.unclaimed.splice(0)) page.file.close();
		this.#listener.close();
	}
	#revision() {
		return this.#workers.revision + this.#listener.log.exitCount + this.#jobs.revision;
	}
	#mayProceed() {
		const since = this.#unsettledSince;
		return since === void 0 || this.mode !== "once" && performance.now() - since > 1e4;
	}
	#listLogs() {
		const names = {
			Worker: [],
			Runner: []
		};
		const outcome = this.root.list((name) => {
			const kind = traceLogKind(name);
			if (kind && names[kind].push(name) >= 2 * MAX_LISTED_LOGS) names[kind] = names[kind].sort().slice(-2e4);
		});
		if (outcome === "listed") {
			this.#listener.update(names.Runner.sort());
			this.#workers.update(names.Worker.sort());
		}
		return outcome !== "deferred";
	}
	#filesOf({ timeline }) {
		return this.#workers.open.filter((file) => file.timeline === timeline);
	}
	#statusOf(job) {
		const { timeline } = job;
		const logs = this.#filesOf(job).map(({ reader }) => reader.file);
		const files = [...logs, ...job.pages.map(({ file }) => file)];
		const silence = performance.now() - Math.max(job.openedAt, ...files.map(({ changedAt }) => changedAt));
		const ageOf = (time) => silence + Math.max(0, job.firstSeenAt - time);
		const { phase, end } = statusOf({
			mode: this.mode,
			hasEnded: timeline.endedAt !== void 0,
			hasResult: timeline.result !== void 0,
			wasCancelled: timeline.wasCancelled,
			exit: this.#listener.exitOf(timeline),
			runsAgain: job.runsAgain,
			runnerHasEnded: this.runnerHasEnded,
			successorAge: job.successorAge,
			silence,
			lastWriteAge: ageOf(Math.max(timeline.lastEntryAt / 1e3, ...files.map(({ modifiedAt }) => modifiedAt))),
			lastEntryAge: ageOf(timeline.lastEntryAt / 1e3),
			filesAreDeleted: files.every(({ deleted }) => deleted),
			folderExists: this.root.exists
		});
		return {
			phase,
			end: end && {
				...end,
				isCertain: end.isCertain || this.#workers.hasWaiting
			},
			loggedBytes: logs.reduce((sum, { size }) => sum + size, 0),
			emptyPages: this.#jobs.emptyPagesOf(job).length,
			runnerName: this.#listener.log.runnerNameAt(timeline.startedAt)
		};
	}
	#isTooOld(job, { end }) {
		const { timeline, sink, resumed } = job;
		const isOld = !this.#jobs.isLive(job) && timeline.lastEntryAt < this.#notBefore * 1e3;
		return timeline.hasWorkerLog && end !== void 0 && !sink && !resumed && isOld;
	}
	#hasNoMoreDiagnostics(file) {
		const { diagnostics, timeline } = file;
		if (!diagnostics) return true;
		const hasExited = timeline !== void 0 && (timeline.completed || this.#listener.exitOf(timeline) !== void 0);
		return diagnostics.drained && (hasExited || isQuiet(file) || this.mode !== "following");
	}
	#retire(job) {
		const files = this.#filesOf(job);
		const isShipped = job.finished && (this.mode !== "once" || this.inventory.unreadable === 0);
		for (const file of files) this.#workers.close(file, isShipped, this.#changes);
		this.#jobs.remove(job, Math.max(0, ...files.map(({ reader }) => reader.file.modifiedAt)), this.#changes);
		this.behind = true;
	}
	#closeJoblessLogs() {
		const { open, hasWaiting } = this.#workers;
		const spent = open.filter((file) => {
			const isPast = hasWaiting || file.reader.file.deleted || file !== open.at(-1) && isQuiet(file);
			return !file.timeline && isPast && (file.diagnostics?.drained ?? true);
		});
		for (const file of spent) this.#workers.close(file, true, this.#changes);
		this.behind ||= spent.length > 0;
		return spent.length > 0;
	}
};
// src/otlp/any-value.ts
const MAX_VALUE_DEPTH = 32;
function textOf(value) {
	if (value === null) return "";
	return typeof value === "object" ? JSON.stringify(value) : String(value);
}
function integerOf(value) {
	return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}
function checkDepth(depth) {
	if (depth > MAX_VALUE_DEPTH) throw new Error(`a value is nested more than ${MAX_VALUE_DEPTH} deep`);
}
const SHORT_TEXT = 48;
var Writer = class {
	buffer = Buffer.allocUnsafeSlow(4096);
	at = 0;
	encode(write, room) {
		this.at = 0;
		write();
		const bytes = room && this.at <= room.length ? room.subarray(0, this.at) : Buffer.allocUnsafe(this.at);
		this.buffer.copy(bytes, 0, 0, this.at);
		return bytes;
	}
	integer(field, value) {
		this.tag(field, 0);
		if (value >= 0) return this.varint(value);
		let rest = BigInt.asUintN(64, BigInt(value));
		for (; rest > 127n; rest >>= 7n) this.buffer[this.at++] = Number(rest & 127n) | 128;
		this.buffer[this.at++] = Number(rest);
	}
	fixed64(field, value) {
		this.tag(field, 1);
		this.at = this.buffer.writeBigUInt64LE(value < 0n ? 0n : BigInt.asUintN(64, value), this.at);
	}
	double(field, value) {
		this.tag(field, 1);
		this.at = this.buffer.writeDoubleLE(value, this.at);
	}
	text(field, value) {
		const start = this.open(field);
		this.reserve(value.length * 3);
		const { buffer } = this;
		let copied = 0;
		if (value.length <= SHORT_TEXT) for (let code; (code = value.charCodeAt(copied)) < 128; copied++) buffer[start + copied] = code;
		this.at += copied === value.length ? copied : buffer.write(value, start);
		this.close(start);
	}
	hex(field, value) {
		const start = this.open(field);
		this.reserve(value.length);
		this.at += this.buffer.write(value, start, "hex");
		this.close(start);
	}
	raw(bytes) {
		this.reserve(bytes.length);
		this.buffer.set(bytes, this.at);
		this.at += bytes.length;
	}
	open(field) {
		this.tag(field, 2);
		return ++this.at;
	}
	close(start) {
		const length = this.at - start;
		if (length < 128) {
			this.buffer[start - 1] = length;
			return;
		}
		const extra = Math.floor((31 - Math.clz32(length)) / 7);
		this.reserve(extra);
		this.buffer.copyWithin(start + extra, start, this.at);
		this.at = start - 1;
		this.varint(length);
		this.at += length;
	}
	tag(field, type) {
		this.reserve(16);
		this.varint(field * 8 + type);
	}
	varint(value) {
		for (; value > 127; value = Math.floor(value / 128)) this.buffer[this.at++] = value & 127 | 128;
		this.buffer[this.at++] = value;
	}
	reserve(bytes) {
		if (this.at + bytes <= this.buffer.length) return;
		const larger = Buffer.allocUnsafeSlow(Math.max(this.at + bytes, this.buffer.length * 2));
		this.buffer.copy(larger, 0, 0, this.at);
		this.buffer = larger;
	}
};
// src/otlp/reader.ts
var Reader = class Reader {
	bytes;
	at;
	end;
	field = 0;
	tag = 0;
	fieldStart = 0;
	valueStart = 0;
	constructor(bytes, at = 0, end = bytes.length) {
		this.bytes = bytes;
		this.at = at;
		this.end = end;
	}
	next() {
		if (this.at >= this.end) return false;
		this.fieldStart = this.at;
		const tag = this.tag = this.varint();
		const type = tag & 7;
		const size = type === 2 ? this.varint() : type === 1 ? 8 : type === 5 ? 4 : 0;
		this.field = tag >>> 3;
		this.valueStart = this.at;
		if (type === 0) this.varint();
		else if (size === 0 && type !== 2) throw new Error("the protobuf has a field of unknown type");
		if (this.field === 0) throw new Error("the protobuf has a field with no number");
		this.at += size;
		if (this.at > this.end) throw new Error("the protobuf ends inside a field");
		return true;
	}
	find(field) {
		while (this.next()) if (this.field === field) return true;
		return false;
	}
	get fieldEnd() {
		return this.at;
	}
	whole() {
		return this.bytes.subarray(this.fieldStart, this.at);
	}
	message() {
		return new Reader(this.bytes, this.valueStart, this.at);
	}
	enter(parent) {
		this.at = parent.valueStart;
		this.end = parent.at;
		return this;
	}
	text(encoding = "utf8") {
		return this.bytes.toString(encoding, this.valueStart, this.at);
	}
	integer() {
		if (this.at - this.valueStart >= 8) return Number(this.int64());
		let value = 0;
		for (let at = this.at - 1; at >= this.valueStart; at--) value = value * 128 + (this.bytes[at] & 127);
		return value;
	}
	int64() {
		let value = 0n;
		for (let at = this.at - 1; at >= this.valueStart; at--) value = value << 7n | BigInt(this.bytes[at] & 127);
		return BigInt.asIntN(64, value);
	}
	fixed64() {
		return this.bytes.readBigUInt64LE(this.valueStart);
	}
	double() {
		return this.bytes.readDoubleLE(this.valueStart);
	}
	varint() {
		const first = this.bytes[this.at];
		if (first >= 128 || this.at >= this.end) return this.longVarint();
		this.at++;
		return first;
	}
	longVarint() {
		for (let value = 0, scale = 1; this.at < this.end && scale < 2 ** 64; scale *= 128) {
			const byte = this.bytes[this.at++];
			value += (byte & 127) * scale;
			if (byte < 128) return value;
		}
		throw new Error("the protobuf has a malformed number");
	}
};
// src/otlp/decoder.ts
const varint = (field) => field << 3 | 0;
const fixed64 = (field) => field << 3 | 1;
const sized = (field) => field << 3 | 2;
const FIRST = sized(1);
const SECOND = sized(2);
const VALUE = {
	string: sized(1),
	bool: varint(2),
	int: varint(3),
	double: fixed64(4),
	array: sized(5),
	map: sized(6),
	bytes: sized(7)
};
const RECORD = {
	time: fixed64(1),
	severity: varint(2),
	severityText: sized(3),
	body: sized(5),
	attribute: sized(6),
	traceId: sized(9),
	spanId: sized(10),
	observed: fixed64(11),
	eventName: sized(12)
};
const MAX_VALUES = 1e5;
const MAX_REMEMBERED = 64;
function* each(message, tag) {
	while (message.next()) if (message.tag === tag) yield message.message();
}
function* itemsOf(group) {
	for (const scope of each(group, SECOND)) yield* each(scope, SECOND);
}
var Decoder = class {
	#bytes;
	#words;
	#remembered = [];
	#pairReader;
	#valueReader;
	#place = 0;
	#values = 0;
	constructor(bytes) {
		this.#bytes = bytes;
		this.#pairReader = new Reader(bytes);
		this.#valueReader = new Reader(bytes);
		this.#words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
	}
	*groups() {
		for (const request = new Reader(this.#bytes); request.next();) {
			if (request.tag !== FIRST) continue;
			const resource = [];
			this.#place = this.#values = 0;
			for (const owner of each(request.message(), FIRST)) for (const pair of each(owner, FIRST)) resource.push(this.#pair(pair, 0));
			yield [resource, itemsOf(request.message())];
		}
	}
	record(fields) {
		const record = {
			time: 0n,
			severity: 0,
			severityText: "",
			body: null,
			attributes: [],
			traceId: "",
			spanId: "",
			eventName: ""
		};
		this.#place = this.#values = 0;
		while (fields.next()) {
			const { tag } = fields;
			if (tag === RECORD.attribute) record.attributes.push(this.#pair(this.#pairReader.enter(fields), 0));
			else if (tag === RECORD.body) record.body = this.#value(this.#valueReader.enter(fields), 0);
			else if (tag === RECORD.time) record.time = fields.fixed64() || record.time;
			else if (tag === RECORD.observed) record.time ||= fields.fixed64();
			else if (tag === RECORD.severity) record.severity = fields.integer();
			else if (tag === RECORD.severityText) record.severityText = this.#text(fields);
			else if (tag === RECORD.traceId) record.traceId = this.#text(fields, "hex");
			else if (tag === RECORD.spanId) record.spanId = this.#text(fields, "hex");
			else if (tag === RECORD.eventName) record.eventName = this.#text(fields);
		}
		return record;
	}
	attribute(fields) {
		this.#values = 0;
		return this.#pair(fields, 0);
	}
	#pair(fields, depth) {
		this.#count(depth);
		const pair = ["", null];
		while (fields.next()) if (fields.tag === FIRST) pair[0] = this.#text(fields);
		else if (fields.tag === SECOND) pair[1] = this.#value(depth === 0 ? this.#valueReader.enter(fields) : fields.message(), depth);
		return pair;
	}
	#value(fields, depth) {
		this.#count(depth);
		let value = null;
		while (fields.next()) {
			const { tag } = fields;
			if (tag === VALUE.string) value = this.#text(fields);
			else if (tag === VALUE.int) {
				value = fields.integer();
				if (!Number.isSafeInteger(value)) value = integerOf(fields.int64());
			} else if (tag === VALUE.bool) value = fields.integer() !== 0;
			else if (tag === VALUE.double) value = fields.double();
			else if (tag === VALUE.bytes) value = this.#text(fields, "base64");
			else if (tag === VALUE.array) value = this.#list(fields, depth, this.#value);
			else if (tag === VALUE.map) value = Object.fromEntries(this.#list(fields, depth, this.#pair));
		}
		return value;
	}
	#list(field, depth, read) {
		return Array.from(each(field.message(), FIRST), (item) => read.call(this, item, depth + 1));
	}
	#count(depth) {
		checkDepth(depth);
		if (++this.#values > MAX_VALUES) throw new Error(`a record has more than ${plural(MAX_VALUES, "value")}`);
	}
	#text(field, encoding = "utf8") {
		const { valueStart: start, fieldEnd: end } = field;
		const known = this.#remembered[Math.min(this.#place++, MAX_REMEMBERED)] ??= {
			start: 0,
			end: 0,
			encoding,
			text: ""
		};
		if (known.end - known.start === end - start && known.encoding === encoding && this.#repeats(known.start, start, end)) return known.text;
		known.start = start;
		known.end = end;
		known.encoding = encoding;
		return known.text = field.text(encoding);
	}
	#repeats(earlier, start, end) {
		const words = this.#words;
		const distance = start - earlier;
		let at = end;
		while (at - 4 >= start && words.getInt32(at - 4, true) === words.getInt32(at - 4 - distance, true)) at -= 4;
		while (at > start && words.getInt8(at - 1) === words.getInt8(at - 1 - distance)) at--;
		return at === start;
	}
};
// src/otlp/encode.ts
const SCOPE_NAME = "runnertap";
const SPAN_KINDS = [
	void 0,
	"internal",
	"server"
];
const SPAN_STATUSES = [
	"unset",
	"ok",
	"error"
];
const writer = new Writer();
function severityText(severity) {
	if (severity >= SEVERITY$1.error) return "ERROR";
	if (severity >= SEVERITY$1.warn) return "WARN";
	return severity >= SEVERITY$1.info ? "INFO" : "DEBUG";
}
function isInteger(key, value) {
	return Number.isSafeInteger(value) && !key.endsWith(".duration");
}
function writeAttribute(field, key, value) {
	const pair = writer.open(field);
	writer.text(1, key);
	const any = writer.open(2);
	if (typeof value === "string") writer.text(1, value);
	else if (typeof value === "boolean") writer.integer(2, Number(value));
	else if (isInteger(key, value)) writer.integer(3, value);
	else writer.double(4, value);
	writer.close(any);
	writer.close(pair);
}
function writeAttributes(field, attributes) {
	for (const key in attributes) writeAttribute(field, key, attributes[key]);
}
function writeResource(resource) {
	const start = writer.open(1);
	writeAttributes(1, resource);
	writer.close(start);
}
function writeIds({ traceId, spanId }) {
	if (traceId) writer.hex(9, traceId);
	if (spanId) writer.hex(10, spanId);
}
function writeSeverity(severity) {
	writer.integer(2, severity);
	writer.text(3, severityText(severity));
}
function writeRecord(record) {
	const start = writer.open(2);
	writer.fixed64(1, record.time);
	const body = writer.open(5);
	writer.text(1, record.body);
	writer.close(body);
	writeIds(record);
	writeAttributes(6, record.attributes);
	writeSeverity(record.severity);
	if (record.eventName) writer.text(12, record.eventName);
	writer.close(start);
}
function writeSpan(span) {
	const start = writer.open(2);
	writer.hex(1, span.traceId);
	writer.hex(2, span.spanId);
	if (span.parentSpanId) writer.hex(4, span.parentSpanId);
	writer.text(5, span.name);
	writer.integer(6, SPAN_KINDS.indexOf(span.kind));
	writer.fixed64(7, span.start);
	writer.fixed64(8, span.end);
	writeAttributes(9, span.attributes);
	const status = writer.open(15);
	writer.integer(3, SPAN_STATUSES.indexOf(span.status));
	writer.close(status);
	writer.close(start);
}
function writeGroup(resource, items, writeItem) {
	if (items.length === 0) return;
	const group = writer.open(1);
	writeResource(resource);
	const scope = writer.open(2);
	writer.raw(SCOPE);
	for (const item of items) writeItem(item);
	writer.close(scope);
	writer.close(group);
}
const SCOPE = writer.encode(() => {
	const start = writer.open(1);
	writer.text(1, SCOPE_NAME);
	writer.text(2, VERSION$1);
	writer.close(start);
});
function encodeAttribute(fieldNumber, key, value) {
	return writer.encode(() => writeAttribute(fieldNumber, key, value));
}
function encodeIds(ids) {
	return writer.encode(() => writeIds(ids));
}
function encodeSeverity(severity) {
	return writer.encode(() => writeSeverity(severity));
}
function encodeResource(resource) {
	return writer.encode(() => writeResource(resource));
}
function encodeRecord(record, room) {
	return writer.encode(() => writeRecord(record), room);
}
function encodeLogs(groups) {
	return writer.encode(() => groups.forEach(({ resource, records }) => writeGroup(resource, records, writeRecord)));
}
function encodeSpans(groups) {
	return writer.encode(() => groups.forEach(({ resource, spans }) => writeGroup(resource, spans, writeSpan)));
}
// src/otlp/decode.ts
function attributesOf(pairs, into = {}) {
	for (const [key, value] of pairs) into[key] = typeof value === "object" ? textOf(value) : value;
	return into;
}
function* readRecords(decoder, items) {
	for (const item of items) {
		const { time, severity, body, attributes, traceId, spanId, eventName } = decoder.record(item);
		const record = {
			time,
			severity,
			body: textOf(body),
			attributes: attributesOf(attributes)
		};
		if (traceId) record.traceId = traceId;
		if (spanId) record.spanId = spanId;
		if (eventName) record.eventName = eventName;
		yield record;
	}
}
function readSpan(decoder, fields) {
	const span = {
		traceId: "",
		spanId: "",
		name: "",
		kind: "internal",
		start: 0n,
		end: 0n,
		status: "unset",
		attributes: {}
	};
	while (fields.next()) {
		const { field } = fields;
		if (field === 1) span.traceId = fields.text("hex");
		else if (field === 2) span.spanId = fields.text("hex");
		else if (field === 4) span.parentSpanId = fields.text("hex");
		else if (field === 5) span.name = fields.text();
		else if (field === 6) span.kind = SPAN_KINDS[fields.integer()] ?? "internal";
		else if (field === 7) span.start = fields.fixed64();
		else if (field === 8) span.end = fields.fixed64();
		else if (field === 9) attributesOf([decoder.attribute(fields.message())], span.attributes);
		else if (field === 15) {
			const status = fields.message();
			if (status.find(3)) span.status = SPAN_STATUSES[status.integer()] ?? "unset";
		}
	}
	return span;
}
function* scanLogs(bytes) {
	const decoder = new Decoder(bytes);
	for (const [resource, items] of decoder.groups()) yield [attributesOf(resource), readRecords(decoder, items)];
}
function decodeLogs(bytes) {
	return Array.from(scanLogs(bytes), ([resource, records]) => ({
		resource,
		records: [...records]
	}));
}
function decodeSpans(bytes) {
	const decoder = new Decoder(bytes);
	return Array.from(decoder.groups(), ([resource, items]) => ({
		resource: attributesOf(resource),
		spans: Array.from(items, (item) => readSpan(decoder, item))
	}));
}
// src/export/spool/gaps.ts
const FORMAT_VERSION$1 = 1;
const MAX_EXACT_GAPS = 250;
const NOTICES_IN_A_REQUEST = 50;
const LABELS = [
	"github.step.id",
	"github.step.name",
	"github.step.number",
	"github.log.source"
];
const WHY = {
	spool_full: "the spool was full",
	refused: "the back end refused the request"
};
function gapsIn(request, reason) {
	const gaps = new Map();
	for (const [resource, records] of scanLogs(request)) {
		const job = digestOf(JSON.stringify(resource), reason);
		for (const { attributes, eventName, body, time, traceId, spanId } of records) {
			const key = `${job} ${attributes["github.step.id"] ?? attributes["github.step.number"] ?? attributes["github.log.source"] ?? ""}`;
			let gap = gaps.get(key);
			if (!gap) {
				const labels = Object.fromEntries(Object.entries(attributes).filter(([name]) => LABELS.includes(name)));
				const at = reason === "refused" ? BigInt(Date.now()) * 1000000n : time;
				gaps.set(key, gap = {
					key,
					resource,
					labels,
					reason,
					time: String(at),
					traceId,
					spanId,
					lines: 0,
					events: 0
				});
			}
			const lines = body.split("\n").length;
			const continuesLine = gap.lines > 0 && Number(attributes["github.log.part"]) > 0;
			if (eventName) gap.events++;
			else gap.lines += continuesLine ? lines - 1 : lines;
			const line = attributes["github.log.line"];
			if (typeof line === "number") widen(gap, {
				first: line,
				last: line + lines - 1
			});
		}
	}
	return [...gaps.values()];
}
function widen(gap, more) {
	const { range } = gap;
	if (!range || !more) gap.range = range ?? more;
	else gap.range = {
		first: Math.min(range.first, more.first),
		last: Math.max(range.last, more.last)
	};
}
function touch({ range: a }, { range: b }) {
	return !a || !b || a.first <= b.last + 1 && b.first <= a.last + 1;
}
function noticeOf({ key, labels, reason, time, traceId, spanId, lines, events, range }) {
	const counts = [lines > 0 && plural(lines, "line"), events > 0 && plural(events, "event")].filter(Boolean);
	const step = labels["github.step.name"] ?? labels["github.step.id"];
	const of = step === void 0 ? "" : ` of step "${step}"`;
	const where = !range ? "" : range.first === range.last ? ` (line ${range.first})` : ` (from line ${range.first} to ${range.last})`;
	const body = `runnertap dropped ${counts.join(" and ")}${of}${where}, because ${WHY[reason]}.`;
	return {
		time: BigInt(time),
		severity: SEVERITY$1.warn,
		eventName: "runnertap.lines.dropped",
		body,
		traceId,
		spanId,
		attributes: {
			...labels,
			"runnertap.dropped.lines": lines,
			...events > 0 && { "runnertap.dropped.events": events },
			...range && {
				"runnertap.dropped.first_line": range.first,
				"runnertap.dropped.last_line": range.last
			},
			"runnertap.dropped.reason": reason,
			"log.record.uid": `${digestOf(key, time, body)}-dropped`
		}
	};
}
var Gaps = class {
	save;
	gaps = [];
	constructor(save) {
		this.save = save;
	}
	get pending() {
		return this.gaps.length > 0;
	}
	restore(text) {
		const { version, checksum, gaps } = JSON.parse(text);
		if (version !== FORMAT_VERSION$1) throw new Error("it is not in a format that this version can read");
		if (checksum !== digestOf(JSON.stringify(gaps))) throw new Error("its checksum is wrong");
		this.gaps = gaps;
	}
	add(request, reason) {
		for (const gap of gapsIn(request, reason)) this.merge(gap);
		this.persist();
	}
	notices() {
		const gaps = this.gaps.slice(0, NOTICES_IN_A_REQUEST);
		if (gaps.some(({ sealed }) => !sealed)) {
			for (const gap of gaps) gap.sealed = true;
			this.persist();
		}
		return {
			bytes: encodeLogs(gaps.map((gap) => ({
				resource: gap.resource,
				records: [noticeOf(gap)]
			}))),
			records: gaps.length
		};
	}
	settle(count) {
		if (this.gaps.splice(0, count).length > 0) this.persist();
	}
	merge(gap) {
		if (this.gaps.length >= 500 && !this.gaps.some(({ key, sealed }) => key === gap.key && !sealed)) {
			const { reason, time, lines, events } = gap;
			gap = {
				key: reason,
				resource: { "service.name": gap.resource["service.name"] ?? "" },
				labels: {},
				reason,
				time,
				lines,
				events
			};
		}
		const crowded = this.gaps.length >= MAX_EXACT_GAPS;
		const neighbours = this.gaps.filter((other) => other.key === gap.key && !other.sealed && (crowded || touch(other, gap)));
		for (const other of neighbours) {
			gap.lines += other.lines;
			gap.events += other.events;
			if (BigInt(other.time) < BigInt(gap.time)) gap.time = other.time;
			widen(gap, other.range);
		}
		this.gaps = [...this.gaps.filter((other) => !neighbours.includes(other)), gap];
	}
	persist() {
		const { gaps } = this;
		this.save(this.pending ? JSON.stringify({
			version: FORMAT_VERSION$1,
			checksum: digestOf(JSON.stringify(gaps)),
			gaps
		}) : void 0);
	}
};
// src/export/spool/spool-file.ts
const MAGIC = "RTSP";
const FORMAT_VERSION = 1;
const PREFIX_BYTES = 13;
const UNFINISHED = ".tmp";
const SET_ASIDE = ".unreadable";
const zlib = () => process.getBuiltinModule("node:zlib");
function pack(summary, request, replaces = []) {
	const { signal, records, streams, hasEvents, postedAt } = summary;
	const deflated = zlib().deflateSync(request, compressionOptions(request));
	const sizes = {
		requestBytes: request.length,
		deflatedBytes: deflated.length
	};
	const header = Buffer.from(JSON.stringify({
		signal,
		records,
		streams,
		hasEvents,
		postedAt,
		...sizes,
		replaces
	}));
	const prefix = Buffer.alloc(PREFIX_BYTES, MAGIC);
	prefix.writeUInt8(FORMAT_VERSION, 4);
	prefix.writeUInt32LE(header.length, 5);
	prefix.writeUInt32LE(zlib().crc32(header), 9);
	const packed = Buffer.concat([
		prefix,
		header,
		deflated
	]);
	discard(deflated);
	return packed;
}
function parseHeader(read, fileBytes) {
	const prefix = read(0, Math.min(PREFIX_BYTES, fileBytes));
	if (!MAGIC.startsWith(prefix.toString("latin1", 0, 4))) throw new Error("it is not a spool file");
	if (fileBytes < PREFIX_BYTES) throw new Error("it is cut short");
	if (prefix[4] !== FORMAT_VERSION) throw new Error(`it has format ${prefix[4]}, which this version cannot read`);
	const length = prefix.readUInt32LE(5);
	if (PREFIX_BYTES + length > fileBytes) throw new Error("it is cut short");
	const json = read(PREFIX_BYTES, length);
	if (zlib().crc32(json) !== prefix.readUInt32LE(9)) throw new Error("its checksum is wrong");
	const header = JSON.parse(json.toString());
	if (PREFIX_BYTES + length + header.deflatedBytes !== fileBytes) throw new Error("its length is wrong");
	return header;
}
function headerOf$1(packed) {
	return parseHeader((start, length) => packed.subarray(start, start + length), packed.length);
}
function readHeader(path) {
	const descriptor = openSync(path, "r");
	try {
		const fileBytes = fstatSync(descriptor).size;
		const read = (start, length) => {
			const bytes = Buffer.alloc(length);
			readSync(descriptor, bytes, 0, length, start);
			return bytes;
		};
		return {
			...parseHeader(read, fileBytes),
			fileBytes
		};
	} finally {
		closeSync(descriptor);
	}
}
function unpack(packed) {
	const header = headerOf$1(packed);
	const options = {
		chunkSize: header.requestBytes + 64,
		maxOutputLength: header.requestBytes + 1
	};
	return {
		...header,
		bytes: zlib().inflateSync(packed.subarray(-header.deflatedBytes), options)
	};
}
function readRequest(path) {
	const packed = readFileSync(path);
	const request = unpack(packed);
	discard(packed);
	return request;
}
function removeQuietly(path) {
	try {
		rmSync(path, {
			force: true,
			recursive: true
		});
	} catch {}
}
function writeAtomically(path, data) {
	try {
		mkdirSync(dirname(path), {
			recursive: true,
			mode: 448
		});
		writeFileSync(path + UNFINISHED, data, {
			mode: 384,
			flag: "wx"
		});
		renameSync(path + UNFINISHED, path);
	} catch (error) {
		removeQuietly(path + UNFINISHED);
		throw error;
	}
}
function setAside(path, error, consequence = "") {
	let fate = `It is set aside as ${path}${SET_ASIDE}.`;
	try {
		renameSync(path, path + SET_ASIDE);
	} catch {
		fate = "It is skipped.";
	}
	log.warn(`Cannot read ${path}: ${causeOf$1(error)}. ${fate}${consequence}`);
}
// src/export/spool/spool-folder.ts
const GAPS_FILE = "gaps.json";
const fileOf = (sequence) => `${String(sequence).padStart(12, "0")}.request`;
function scanFolder(folder, finder) {
	const names = readdirSync(folder, { withFileTypes: true }).filter((file) => file.isFile()).map(({ name }) => name).sort();
	const merged = new Set();
	let last = 0;
	const setAsideNames = names.filter((name) => name.endsWith(SET_ASIDE));
	for (const name of setAsideNames.slice(0, -20)) removeQuietly(join(folder, name));
	for (const name of names) {
		const path = join(folder, name);
		const sequence = Number(/^\d{12}(?=\.request)/.exec(name)?.[0] ?? 0);
		last = Math.max(last, sequence);
		try {
			if (name.endsWith(".tmp") || merged.has(sequence)) removeQuietly(path);
			else if (name === "gaps.json") finder.onGaps(readFileSync(path, "utf8"));
			else if (name === fileOf(sequence)) {
				const header = readHeader(path);
				for (const replaced of header.replaces) merged.add(replaced);
				last = Math.max(last, ...header.replaces);
				finder.onRequest(sequence, header);
			} else if (!name.endsWith(".unreadable")) throw new Error("it is not a spool file");
		} catch (error) {
			setAside(path, error);
		}
	}
	return last;
}
// src/export/spool/eviction.ts
const MAX_STREAMS = 1e4;
const MAX_CHECKS = 32;
var EvictionOrder = class {
	lastLines = new Map();
	note(streams) {
		for (const [stream, line] of Object.entries(streams)) {
			const last = Math.max(line, this.lastLines.get(stream) ?? 0);
			this.lastLines.delete(stream);
			this.lastLines.set(stream, last);
			if (this.lastLines.size > MAX_STREAMS) this.lastLines.delete(this.lastLines.keys().next().value);
		}
		return this.nearestEndOf(streams);
	}
	forget() {
		this.lastLines.clear();
	}
	choose(candidates, streamsOf) {
		if (candidates.length === 0) return void 0;
		const checked = new Set();
		const leaderOf = (entries) => entries.reduce((best, entry) => this.rank(entry) > this.rank(best) ? entry : best);
		while (checked.size < MAX_CHECKS) {
			const leader = leaderOf(candidates);
			if (checked.has(leader)) return leader;
			leader.nearestEnd = this.nearestEndOf(streamsOf(leader));
			checked.add(leader);
		}
		return leaderOf([...checked]);
	}
	rank({ hasEvents, nearestEnd }) {
		const later = nearestEnd ? this.linesAfter(nearestEnd) : 0;
		return hasEvents ? -1 / (1 + later) : later;
	}
	linesAfter({ stream, line }) {
		return Math.max(0, (this.lastLines.get(stream) ?? 0) - line);
	}
	nearestEndOf(streams) {
		let nearestEnd;
		for (const [stream, line] of Object.entries(streams)) if (!nearestEnd || this.linesAfter({
			stream,
			line
		}) < this.linesAfter(nearestEnd)) nearestEnd = {
			stream,
			line
		};
		return nearestEnd;
	}
};
// src/export/spool/output-spool.ts
const MERGED_BYTES = 512 * KIB;
const MERGED_FILES = 16;
const PASSING_FAULTS = [
	"EMFILE",
	"ENFILE",
	"ENOMEM",
	"EAGAIN"
];
var OutputSpool = class {
	store;
	queues = {
		logs: [],
		traces: []
	};
	bytes = {
		logs: 0,
		traces: 0
	};
	dropped = {
		spool_full: 0,
		refused: 0
	};
	held = new Set();
	gaps = new Gaps((text) => text ? this.store.write(GAPS_FILE, text) : this.store.remove(GAPS_FILE));
	evictionOrder = new EvictionOrder();
	lastSequence = 0;
	constructor(store) {
		this.store = store;
	}
	get files() {
		return this.queues.logs.length + this.queues.traces.length;
	}
	nextSequence() {
		return ++this.lastSequence;
	}
	restore(folder) {
		this.lastSequence = scanFolder(folder, {
			onRequest: (sequence, header) => {
				const postedAt = Math.min(header.postedAt, Date.now());
				this.index(sequence, {
					...header,
					postedAt
				}, header.requestBytes, header.fileBytes);
			},
			onGaps: (text) => this.gaps.restore(text)
		});
	}
	add(sequence, request, busy, onSafe) {
		const packed = pack(request, request.bytes);
		const entry = this.index(sequence, request, request.bytes.length, packed.length);
		entry.busy = busy;
		entry.held = {
			packed,
			onSafe: onSafe ? [onSafe] : []
		};
		this.held.add(entry);
		this.store.trim();
		this.mergeSmall(this.queues[request.signal]);
		return entry;
	}
	flush() {
		for (const entry of this.held) {
			if (!this.store.write(fileOf(entry.sequence), entry.held.packed)) return;
			this.release(entry);
		}
	}
	read(entry) {
		if (entry.held) return unpack(entry.held.packed);
		const path = this.store.pathOf(fileOf(entry.sequence));
		try {
			return readRequest(path);
		} catch (error) {
			if (PASSING_FAULTS.includes(codeOf(error) ?? "")) return void 0;
			setAside(path, error, ` Its ${plural(entry.records, "record")} will not be delivered.`);
			this.unindex(entry);
			if (entry.signal === "logs") this.dropped.unreadable = (this.dropped.unreadable ?? 0) + entry.records;
			return;
		}
	}
	putBack(entry, rest) {
		entry.busy = false;
		entry.tried = true;
		if (rest) this.rewrite([entry], rest);
		this.store.trim();
	}
	remove(entry) {
		if (!entry.held) this.store.remove(fileOf(entry.sequence));
		this.unindex(entry);
		if (this.files === 0) this.evictionOrder.forget();
		this.release(entry);
	}
	countLoss({ bytes, records }, reason) {
		this.dropped[reason] += records;
		try {
			this.gaps.add(bytes, reason);
		} catch {}
	}
	dropOne(entries) {
		const idle = entries.filter(({ busy }) => !busy);
		const evicted = idle.find(({ signal }) => signal === "traces") ?? this.evictionOrder.choose(idle, (entry) => this.streamsOf(entry));
		if (!evicted) return false;
		const request = this.read(evicted);
		if (!request) return !this.queues[evicted.signal].includes(evicted);
		if (request.signal === "logs") this.countLoss(request, "spool_full");
		discard(request.bytes);
		this.remove(evicted);
		return true;
	}
	streamsOf({ held, sequence }) {
		try {
			return (held ? headerOf$1(held.packed) : readHeader(this.store.pathOf(fileOf(sequence)))).streams;
		} catch {
			return {};
		}
	}
	mergeSmall(queue) {
		const room = Math.min(MERGED_BYTES, this.store.limitBytes / 8);
		const run = [];
		let size = 0;
		for (let at = queue.length - 1; at >= 0; at--) {
			const entry = queue[at];
			if (entry.busy || entry.tried || size + entry.requestBytes > room || run[0] && !run[0].held !== !entry.held) break;
			run.unshift(entry);
			size += entry.requestBytes;
		}
		if (run.length < (size > room * .75 ? 2 : MERGED_FILES)) return;
		const requests = run.flatMap((entry) => this.read(entry) ?? []);
		if (requests.length < run.length) return;
		const merged = {
			...requests[0],
			bytes: Buffer.concat(requests.map(({ bytes }) => bytes)),
			records: requests.reduce((sum, { records }) => sum + records, 0),
			streams: Object.assign({}, ...requests.map(({ streams }) => streams)),
			hasEvents: requests.some(({ hasEvents }) => hasEvents)
		};
		this.rewrite(run, merged);
		for (const { bytes } of [merged, ...requests]) discard(bytes);
	}
	rewrite(entries, request) {
		const [first, ...others] = entries;
		const packed = pack(request, request.bytes, others.map(({ sequence }) => sequence));
		if (first.held) first.held = {
			packed,
			onSafe: entries.flatMap(({ held }) => held.onSafe.splice(0))
		};
		else if (!this.store.write(fileOf(first.sequence), packed)) return;
		this.bytes[first.signal] += packed.length - first.fileBytes;
		const { records, hasEvents, streams, bytes } = request;
		Object.assign(first, {
			records,
			hasEvents,
			requestBytes: bytes.length,
			fileBytes: packed.length,
			nearestEnd: this.evictionOrder.note(streams)
		});
		for (const entry of others) this.remove(entry);
	}
	index(sequence, summary, requestBytes, fileBytes) {
		const { signal, records, hasEvents, postedAt, streams } = summary;
		const entry = {
			sequence,
			signal,
			records,
			hasEvents,
			postedAt,
			requestBytes,
			fileBytes,
			nearestEnd: this.evictionOrder.note(streams),
			busy: false,
			held: void 0
		};
		const queue = this.queues[signal];
		queue.splice(queue.findLastIndex((other) => other.sequence < sequence) + 1, 0, entry);
		this.bytes[signal] += fileBytes;
		return entry;
	}
	unindex(entry) {
		const queue = this.queues[entry.signal];
		queue.splice(queue.indexOf(entry), 1);
		this.bytes[entry.signal] -= entry.fileBytes;
	}
	release(entry) {
		const waiting = entry.held?.onSafe ?? [];
		if (entry.held) discard(entry.held.packed);
		entry.held = void 0;
		this.held.delete(entry);
		for (const onSafe of waiting) onSafe();
	}
};
// src/export/spool/spool.ts
const MAX_HELD_BYTES = 8 * MIB;
const MAX_FILES = 5e4;
function folderName(output) {
	return output.replace(/[^a-z0-9_-]/gu, (character) => Buffer.from(character).toString("hex").replace(/../g, "%$&"));
}
function total(items, amountOf) {
	let sum = 0;
	for (const item of items) sum += amountOf(item);
	return sum;
}
const bytesOf = ({ bytes }) => bytes.logs + bytes.traces;
const heldBytesOf = ({ held }) => total(held, ({ fileBytes }) => fileBytes);
var Spool = class {
	outputs = new Map();
	limitBytes;
	isTemporary;
	folder;
	constructor({ folder, limitBytes }) {
		this.folder = folder;
		this.isTemporary = folder === void 0;
		this.limitBytes = limitBytes;
		if (folder !== void 0) this.restore(folder);
	}
	get bytes() {
		return this.sum(bytesOf);
	}
	get full() {
		return this.sum(({ bytes }) => bytes.logs) >= this.limitBytes - Math.min(1048576, this.limitBytes / 2) || this.sum(heldBytesOf) >= MAX_HELD_BYTES - 1048576 || this.sum(({ queues }) => queues.logs.length) >= MAX_FILES;
	}
	waitingOutputs() {
		return [...this.outputs].filter(([, { files, gaps }]) => files > 0 || gaps.pending).map(([name]) => name);
	}
	of(output) {
		let share = this.outputs.get(output);
		if (!share) {
			const pathOf = (file) => join(this.openFolder(), folderName(output), file);
			const write = (file, data) => this.attempt(() => writeAtomically(pathOf(file), data));
			const remove = (file) => void (this.folder !== void 0 && removeQuietly(pathOf(file)));
			share = new OutputSpool({
				limitBytes: this.limitBytes,
				pathOf,
				write,
				remove,
				trim: () => this.trim()
			});
			this.outputs.set(output, share);
		}
		return share;
	}
	close() {
		if (this.isTemporary) {
			if (this.folder !== void 0) removeQuietly(this.folder);
			return;
		}
		for (const share of this.outputs.values()) {
			share.flush();
			if (share.gaps.pending) share.gaps.persist();
		}
	}
	sum(amountOf) {
		return total(this.outputs.values(), amountOf);
	}
	openFolder() {
		return this.folder ??= mkdtempSync(join(process.getBuiltinModule("node:os").tmpdir(), "runnertap-spool-"));
	}
	restore(folder) {
		const unreadable = (path, error) => {
			if (codeOf(error) !== "ENOENT") log.warn(`Cannot read the spool in ${path}: ${causeOf$1(error)}.`);
		};
		let names = [];
		try {
			names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => entry.isDirectory() ? entry.name : []);
		} catch (error) {
			unreadable(folder, error);
		}
		for (const name of names.filter((name) => folderName(percentDecoded(name)) === name)) try {
			this.of(percentDecoded(name)).restore(join(folder, name));
		} catch (error) {
			unreadable(join(folder, name), error);
		}
	}
	attempt(write) {
		try {
			write();
			return true;
		} catch (error) {
			log.warnOnce("spool disk", `Cannot write to the spool in ${this.folder ?? "the temporary folder"}: ${causeOf$1(error)}. Up to ${MAX_HELD_BYTES / MIB} MiB of undelivered lines will wait in memory, and are lost if this process dies.`);
			return false;
		}
	}
	trim() {
		const isOver = () => this.bytes > this.limitBytes || this.sum(({ files }) => files) > MAX_FILES;
		for (const signal of ["traces", "logs"]) this.dropWhile(isOver, ({ bytes }) => bytes[signal], ({ queues }) => queues[signal]);
		for (const share of this.outputs.values()) share.flush();
		this.dropWhile(() => this.sum(heldBytesOf) > MAX_HELD_BYTES, heldBytesOf, ({ held }) => [...held]);
	}
	dropWhile(isOver, sizeOf, entriesOf) {
		while (isOver()) {
			const dropping = [...this.outputs].sort(([, a], [, b]) => sizeOf(b) - sizeOf(a)).find(([, share]) => share.dropOne(entriesOf(share)));
			if (!dropping) return;
			log.warnOnce(`spool full ${dropping[0]}`, `The spool is full, so output ${dropping[0]} is losing records: spans first, then the middles of steps. Its back end will be told which lines are missing.`);
		}
	}
};
// src/analysis/severity/log-level.ts
const LEVEL_LITERALS = [...[
	"error",
	"erro[",
	"erro ",
	" err",
	"[err",
	"fata",
	" ftl",
	"crit",
	"severe",
	"panic",
	"emerg",
	"fail"
], ...[
	"warn",
	" wrn",
	"[wrn",
	"l\":4",
	"l\":5",
	"l\":6",
	"l\": 4",
	"l\": 5",
	"l\": 6"
]];
const ERROR = "ERROR|ERRO|ERR|FATAL|FATA|FTL|CRITICAL|CRIT|SEVERE|D?PANIC|EMERG|EMERGENCY";
const WARN = "WARNING|WARN|WRN";
const LEVEL = `(${ERROR}|${WARN}|INFO|INF|INFORMATION|NOTICE|LOG|DEBUG|DEBU|DBG|TRACE|VERBOSE|FINE)`;
const IS_ERROR = new RegExp(`^(?:${ERROR}|fail|[EF]|50|60)$`, "i");
const IS_WARN = new RegExp(`^(?:${WARN}|W|40)$`, "i");
const FIELD = "(?:log[._]?|@)?(?:level|lvl|severity)(?:_?name|_?text)?";
const JSON_TOKEN = /"(?:[^"\\]|\\.)*"?|[{}]/g;
const JSON_FIELD = new RegExp(`^"(?:${FIELD}|@l)"$`, "i");
const JSON_VALUE = /\s*:\s*"?(\w+)/y;
const AT_START = new RegExp([
	`^${LEVEL}(?:$|[\\s:[|!])(?!HANDLING|SUMMARY: 0| *[=|] *\\d)`,
	/^([IWEF])(?:\d{4}|\d{8}) \d\d:\d\d|^([DIWEF]), \[\d/.source,
	/^(info|dbug|trce|warn|fail|crit): \S+\[\d+\]/.source
].join("|"));
const IN_BRACKETS = new RegExp(`^\\[ ?(?:[\\w:.-]+[ :/]|\\d[\\d :,-]+ )?${LEVEL}(?:/\\S+| *)\\]`, "i");
const LOGFMT = new RegExp(`^(?:[\\w.]+=(?:"(?:[^"\\\\]|\\\\.)*"|[^\\s"]*) +)*?${FIELD}="?([a-z]+)"?(?: |$)`, "i");
const HEADER_FIELD = String.raw`(?:\[[^\]]*\]:?|(?![a-z]+\s+[a-zA-Z]|\[)\S+)\s+`;
const AFTER_FIELDS = new RegExp(`^(?:[a-z]+ +)?(?:${HEADER_FIELD}){0,4}?[[(<]?(?:\\w+\\.)?${LEVEL}(?:$|[\\s:\\])>|])`);
const AFTER_TIME = new RegExp(`^${LEVEL}(?:\\t|:| {2})`, "i");
function severityOfLevel(level) {
	if (IS_ERROR.test(level)) return SEVERITY$1.error;
	return IS_WARN.test(level) ? SEVERITY$1.warn : SEVERITY$1.info;
}
function jsonSeverity(text) {
	let depth = 0;
	JSON_TOKEN.lastIndex = 0;
	for (let token; token = JSON_TOKEN.exec(text)?.[0];) if (token === "{") depth++;
	else if (token === "}") depth--;
	else if (depth === 1 && JSON_FIELD.test(token)) {
		JSON_VALUE.lastIndex = JSON_TOKEN.lastIndex;
		const level = JSON_VALUE.exec(text)?.[1];
		if (level) return severityOfLevel(level);
	}
	return SEVERITY$1.info;
}
function declaredSeverity(message, followsTime) {
	const match = (message[0] === "[" ? IN_BRACKETS : AT_START).exec(message) ?? (message.includes("=") ? LOGFMT.exec(message) : null) ?? (followsTime ? AFTER_FIELDS.exec(message) ?? AFTER_TIME.exec(message) : null);
	return match ? severityOfLevel(match[1] ?? match[2] ?? match[3] ?? match[4]) : void 0;
}
// src/analysis/severity/patterns.ts
const PLACE = String.raw`(?:(?:\S+ ?: +){1,3}|[^:]*(?::[^:]+)?(?::\d+(?::\d+)?|\(\d+(?:,\d+)*\)) ?[:-] +)`;
const CODE = String.raw`(?:\[[\w:/-]+\]|\([\w/-]+\)| [A-Za-z]+-?\d+ ?| )?`;
const SUMMARY = String.raw`^(?:=+ |!+ stopping after |(?:Tests?(?: Files| Suites| cases)?|Suites|Snapshots|Specs|Errors|Results?):? +|(?:Lint )?[Ff]ound |Executed |Ran |Summary \[.*\] \d+ tests? run: |\u276f \S+ \()?(?:\d+ [a-z]+(?: [a-z]+)?(?:[,;]| \|| and| \(|, with) ?)*`;
const AFTER_COUNT = String.raw`(?:$|[.,;:)]| [|(!=]| in (?:\d|the same)| (?:and \d|generated|found|occurred|emitted))`;
const WORK = "build|compilation|compile|command|tests?|suite|run|install|installation|deploy|deployment|job|step|task|script|hook|process|verification|validation|authentication|login|execution|assertion|merge|checks?|upgrade|upload|download|push|pull|connection|request|migration|lint|linting|plan|apply|generation|initialization|configuration|analysis|gate";
const KIND = "(?:fatal|internal|internal compiler|syntax|parse|type|runtime|usage|unhandled|uncaught|unexpected|command line)";
const pattern = (source, flags = "") => new RegExp(source, flags);
const PATTERN_GROUPS = [
	{
		literals: ["error"],
		error: [
			pattern(String.raw`^${PLACE}?(?:${KIND} )?error${CODE}(?::(?!:)|!)`, "i"),
			/^(?:\d+:\d+ +(?:\u2716 +)?|\S+:\d+(?::\d+)?:? \[?)error\b|\bSC\d{4} \(error\):|: line \d+, col \d+, Error - /,
			/^(?:(?:npm|yarn|pnpm|gyp|lerna) error\b|error (?:[A-Z"/@]|\S+[@:]|(?:during|in|at|while|(?!handling|reporting|tracking|logging)[a-z]+ing) ))/,
			/^(?:\S+: )?Error (?:is not recoverable|from server|response from daemon|in |on line|at |while |when |during |occurred|Trace:|Message:|[A-Z]*\d+\b|(?!handling|reporting|tracking|logging|checking|monitoring)[a-z]+ing )/,
			/^(?:PHP (?:Fatal|Parse) error|CMake Error|Write-Error:|Compilation error|::error[: ]|exec \S+: exec format error|Module not found: Error|-- Configuring incomplete|\S+: (?:all|some) warnings being treated as errors|Failure\/Error:|Bus error|\*\*\* Error|An? (?:\w+ )?error (?:has |was )?(?:occurred|encountered))/,
			/^\S+: (?:-c: |eval: )?(?:line \d+: |\d+: )?(?:[Ss]yntax error|[Ee]rror (?:while|in|[a-z]+ing) )/,
			/^(?:Syntax error (?:\(\w+\) )?(?:compiling|macroexpanding|reading) |! (?:LaTeX|Package \S+) Error: |Found errors in Test_|error \u2022 |- ERROR +\| |Error:$|\u2500\u2500 Error \(|Error -> \S+ @ \d|Dependabot encountered )|^\S+\(\d+,\d+\): error [A-Z]+: |^\S+\.go:\d+:\d+: Error /,
			/^(?:Uncaught (?:\(in promise\) )?|Caused by: |\[cause\]: |\S+:\d+: )?(?:[\w$]+(?:\.|::))*(?:[A-Z][\w$]*)?Error(?: \[\w+\])?(?::(?!:)| at \S+:\d+$)/,
			/^(?:\S+:\d+: |(?:\w+\.)+(?=[A-Z]))[A-Z]\w*Error$|^(?:Assertion|Memory|NotImplemented)Error$|^(?:[a-z]\w*\.)+(?:error|errors?\.[A-Z]\w+): /,
			pattern(String.raw`${SUMMARY}[1-9]\d* (?:errors?|Error\(s\))${AFTER_COUNT}`),
			/\b(?:[Cc]ompiled|[Ff]inished|[Cc]ompleted|[Ff]ailed) with (?:[1-9]\d* )?errors?\b|^Tests run: .*Errors: [1-9]|^Errors: +[1-9]/,
			/^=+ ERRORS =|^_+ ERROR |(?:\.\.\.|::\S+|<<<) ERROR\b|^==\d+== ?ERROR(?::| SUMMARY: [1-9])|^(?:\S+ ){1,3}ERROR: /
		]
	},
	{
		literals: ["warn"],
		warn: [
			pattern(String.raw`^${PLACE}?(?:deprecation )?warn(?:ing)?${CODE}(?::(?!:)|!)`, "i"),
			/^(?:\d+:\d+ +(?:\u26A0 +)?|\S+:\d+(?::\d+)?:? \[?)warning\b|\bSC\d{4} \(warning\):|: line \d+, col \d+, Warning - /,
			/^(?:(?:npm|yarn|pnpm|gyp|lerna) (?:warn|WARN)\b|warn(?:ing)? +(?:[A-Z"/@.-]|\S+[@:]|\S+ > ))/,
			/^(?:.*:\d+: )?(?!UnhandledPromise)(?:\w+\.)*[A-Z]\w*Warning: |^::warning[: ]|^(?:PHP Warning|CMake (?:Deprecation )?Warning|DEPRECATION WARNING|Deprecation Warning|\u25B2 \[WARNING\])|\bVM warning: /,
			/^(?:\d\w* +)?Warning {2,}[A-Z]\w+ /,
			/^(?:Found |0 errors(?:,| and) )?[1-9]\d* (?:warnings?|Warning\(s\))(?:$|\.$| generated| found| emitted)|\b[Cc]ompiled with (?:[1-9]\d* )?warnings?/
		]
	},
	{
		literals: ["fail"],
		error: [
			/^(?:\[ *|\*+ |=+ |-+ )?FAIL(?:ED|URES?)?(?:$|[\s:!\]])/,
			/[\s.]FAIL(?:ED|URE)!?(?:$|\.$|: | +[[(]| in \d| - | \*\*)|\[FAIL(?:ED)?\]|\.\.\. FAIL$|^\S+:\d+: Failure$|^test result: FAILED|\*\*\*Failed\b|\.{5}Failed$|\(Failed\)$/,
			/^(?:Failed!|Failed \S+(?:\(.*\))? \[[\d<]|Failures:$|failures:$|Failed (?:examples|tests):|\u23AF+ Failed |failed: \[|Result: FAIL|TEST FAILED)/,
			/^(?:(?:\d+\) )?Failure:$|Failed asserting |# +Failed test\b|\(fail\) |\u2500\u2500 Failure \(|Failure (?:->|\u2192) \S+ @ \d|Assertion with \S+ failed|match \(=\) failed|Failing (?:tests|Scenarios):|Test [Cc]ase '.*' failed |There (?:was|were) \d+ failures?:)|\*failed\*$/,
			pattern(String.raw`${SUMMARY}[1-9]\d* (?:(?:test|spec|example|check)s? )?(?:failed|failing|failures?)${AFTER_COUNT}`),
			/^(?:(?:Tests(?: run)?|Passed|Total): +\d+[,.] +(?:\w+: +\d+, +)*)?(?:Failures|Failed|Failing): +[1-9]|^[#\u2139] fail +[1-9]|\bunreachable=\d+ +failed=[1-9]|^\d+% tests passed, [1-9]/,
			/^(?:\S+: )?[Ff]ailed to [a-z]|^(?:The following tests FAILED|Failed building wheel|ninja: build stopped|tar: Exiting with failure)/,
			pattern(String.raw`^(?:> |\S+: )?(?!(?:when|if|should|handles?|retr\w+|no|returns?|last) )(?:\S+ ){0,2}(?:${WORK}) failed(?:$|[.:;!,]| (?:with|for|in|because|due|after|on|at|to) | \()(?! *0\b)`, "i"),
			/^(?:\S+: ){0,4}(?:.*: )?[Aa]ssertion [`'].* failed|\bfailed with (?:exit |status )(?:code|status):? [1-9]/
		]
	},
	{
		literals: ["exception"],
		error: [
			/^(?:Exception in thread |(?:Unhandled|Uncaught) [Ee]xception(?:$|[.:]| in | at )|Floating point exception|(?:\w+\.)+exceptions\.[A-Z]\w*: )/,
			/^(?:Uncaught |Caused by: |---> )?(?:[\w$]+(?:\.|::|\\))*(?:[A-Z][\w$]*)?Exception(?:Group| \(\w+\))? ?(?::(?!:)| at \S+:\d+$)/,
			/^(?:Caused by: )?(?:[\w$]+\.)+[A-Z][\w$]*Exception$|\*\*\*Exception: |^Liquid Exception: /
		]
	},
	{
		literals: ["fatal"],
		error: [/^(?:\S+: ){0,2}(?:.*: )?FATAL: |^(?:\S+: )?fatal(?::|!| error\b)|^Fatal(?::| (?:Python )?error\b)|\bFATAL EXCEPTION: /]
	},
	{
		literals: ["err!", "err_pnpm"],
		error: [/^(?:(?:[\w-]+ )?ERR!|ERR_PNPM_\w+)/]
	},
	{
		literals: ["elifecycle"],
		error: [/^ELIFECYCLE\b/]
	},
	{
		literals: ["panic"],
		error: [/^(?:http: )?panic(?::| serving) |^thread '.*' (?:\(\d+\) )?panicked at /]
	},
	{
		literals: ["traceback"],
		error: [/^(?:\+ Exception Group )?Traceback \(most recent call last\)/]
	},
	{
		literals: [":in "],
		error: [/^\S+:\d+:in [`'].*: .* \([A-Z][\w:]*\)$/]
	},
	{
		literals: [
			"make:",
			"make[",
			"make.exe",
			": *** "
		],
		error: [/^(?:[\w-]*make(?:\.exe)?(?:\[\d+\])?|\S*[Mm]akefile\S*:\d+): \*\*\* /]
	},
	{
		literals: [
			"segmentation",
			"dumped)",
			"segv",
			"abrt",
			"trap: 6",
			"illegal instr"
		],
		error: [/(?:^|: |\d )Segmentation fault\b|\(core dumped\)|^SIG(?:SEGV|ABRT): |\(signal: \d+, SIG(?:SEGV|ABRT)|^(?:Abort trap: 6|Illegal instruction(?:: 4)?)$/]
	},
	{
		literals: ["killed"],
		error: [/^(?:\S+: line \d+: +\d+ )?Killed(?:$|: 9| {2}| process \d)|^(?:Reason: +)?OOMKilled$|^signal: killed/]
	},
	{
		literals: ["sanitizer: "],
		error: [/^(?:SUMMARY: )?[A-Z]\w+Sanitizer: /]
	},
	{
		literals: ["errno::"],
		error: [/^Errno::E[A-Z]+: /]
	},
	{
		literals: ["of memory"],
		error: [/^(?:\S+: ){0,3}[Oo]ut of memory(?:$|[:.!])/]
	},
	{
		literals: ["not found"],
		error: [/^\S+: (?:.*: )?(?:command not found|\S+: not found$)|^Command not found: /]
	},
	{
		literals: [
			"such file",
			"denied",
			"space left",
			"refused",
			"timed out",
			"unbound var"
		],
		error: [/^(?:(?:open|read|write|stat|mkdir|exec) )?[^\s:]+: (?:.*: )?(?:\[Errno \d+\] )?(?:[Nn]o such file or directory|[Pp]ermission denied|[Nn]o space left on device|Connection (?:refused|timed out)|unbound variable)/, /^(?:Permission denied(?:$| \()|denied: |No such file or directory$|No space left on device|The connection to the server \S+ was refused)/]
	},
	{
		literals: ["ld: "],
		error: [/^\S*\bld: (?:cannot find |.* not found)/]
	},
	{
		literals: ["not resolve"],
		error: [/^(?:> |\S+: )?Could not resolve (?:host|all |dependenc)/]
	},
	{
		literals: ["toomanyrequests"],
		error: [/^toomanyrequests: /]
	},
	{
		literals: ["not recognized"],
		error: [/\bis not recognized as (?:an internal|(?:a|the) name of)/]
	},
	{
		literals: ["unable to conn"],
		error: [/^Unable to connect to the server: /]
	},
	{
		literals: ["cannot connect"],
		error: [/^(?:docker: )?Cannot connect to the Docker daemon/]
	},
	{
		literals: ["unauthorized: "],
		error: [/^unauthorized: /]
	},
	{
		literals: ["throwing"],
		error: [/^terminate called after throwing/]
	},
	{
		literals: ["aborted!"],
		error: [/^rake aborted!/]
	},
	{
		literals: ["** ("],
		error: [/^\*\* \((?:[A-Z][\w.]*|exit)\) /]
	},
	{
		literals: ["err:"],
		error: [/^Err:\d+ /]
	},
	{
		literals: ["j(w)"],
		warn: [/^SLF4J\(W\): /]
	},
	{
		literals: ["curl: ("],
		error: [/^curl: \(\d+\) /]
	},
	{
		literals: [
			"exit status",
			"exit code",
			"exited with",
			"non-zero code"
		],
		error: [/^exit status [1-9]\d*$|^(?:\S+ ){0,3}(?:exited with (?:exit )?(?:code |status )?|finished with exit code )[1-9]\d*\.?$|^The command .* returned a non-zero code/]
	},
	{
		literals: ["undefined ref", "undefined symb"],
		error: [/(?:^|: )undefined reference to |^Undefined symbols for architecture/]
	},
	{
		literals: ["conflict ("],
		error: [/^CONFLICT \(/]
	},
	{
		literals: ["rejected]", "rejection"],
		error: [/^! \[(?:remote )?rejected\]|^\[?UnhandledPromiseRejection(?:Warning)?\b/]
	},
	{
		literals: ["not ok"],
		error: [/^not ok\b(?!.*# (?:TODO|SKIP))/i]
	},
	{
		literals: ["rspec ./"],
		error: [/^rspec \.\/\S+:\d+ # /]
	},
	{
		literals: [
			"d not find",
			"n't locate",
			"no package",
			"lockfile would",
			"pyproject.toml c",
			"root composer"
		],
		error: [/^(?:Could not find (?:gem '|compatible versions)|CocoaPods could not find |Can't locate \S+ in @INC|No package '.*' found|The lockfile would have been modified|pyproject\.toml changed significantly|- Root composer\.json requires )/]
	},
	{
		literals: [
			"(http 4",
			"(http 5",
			"gh_token env"
		],
		error: [/^gh: /]
	},
	{
		literals: [
			"would reformat",
			"diff in ",
			"violations",
			".md:"
		],
		error: [/^(?:[Ww]ould reformat:? \S+$|Diff in \S+(?: at line |:)\d+:$|> (?:Formatting violations found|The following files had format violations)|\S+\.md:\d+(?::\d+)? MD\d{3}\/)/]
	},
	{
		literals: [
			"oops! ",
			"jest: ",
			"run was aborted"
		],
		error: [/^(?:Oops! Something went wrong|Jest: .*coverage threshold .* not met|The active test run was aborted)/]
	},
	{
		literals: [
			": un",
			": ca",
			"t us",
			"go.sum entry",
			"module provides"
		],
		error: [/^(?:vet: )?\S+\.go:\d+:\d+: /]
	},
	{
		literals: [".py:", ".rb:"],
		error: [/^\S+\.(?:py|rb):\d+:\d+: [EF]\d*:? /],
		warn: [/^\S+\.(?:py|rb):\d+:\d+: W\d*:? /]
	},
	{
		literals: ["deprecat"],
		warn: [/^(?:DEPRECATION|DEPRECATED|(?:PHP )?Deprecated): |^Deprecated Gradle features were used|^Note: .* a deprecated API/]
	},
	{ literals: [" e: ", " w: "] }
];
const OPENING_PATTERNS = {
	literals: [],
	error: [/^(?:E(?:: | {3})|e: |[\u2717\u2718\u2715\u2716\u00D7\u274C\u2A2F](?![\s\ufe0f]*$| 0 |\d)|\u25CF (?:.* \u203A |Test suite failed|Validation Error)|\.\/\S+\.go:\d+:\d+: )/],
	warn: [/^(?:[Ww]: |\u26A0|\u2716 \d+ problems? \(0 errors)/]
};
const OUTWEIGHS_LEVEL = /^(?:\[INFO\] (?:BUILD FAILURE|.*\. FAILURE \[)|\[info\] .*\*\*\* FAILED \*\*\*|\[ERR_PNPM_\w+\]|WARNING: DATA RACE|\[ *FAIL(?:ED)? *\])/;
// src/analysis/stack-traces/trace-formats.ts
const TRACE_LITERALS = [
	"traceback",
	"error",
	"exception",
	"throwable",
	"failure",
	"warning",
	"panic",
	":in "
];
const MAX_PLAIN_MESSAGE_LINES = 3;
const MAX_MESSAGE_LINES = 60;
const LAID_OUT = /^(?:$|[\s+-]|(?:Expected|Received|Actual|Require stack)\b)/;
function is(pattern, line) {
	return line !== void 0 && pattern.test(line);
}
function skip(pattern, lineAt, start) {
	let index = start;
	while (is(pattern, lineAt(index))) index++;
	return index;
}
function pastMessage(goal, lineAt, start) {
	let plainLines = 0;
	for (let index = start; index <= start + MAX_MESSAGE_LINES; index++) {
		const line = lineAt(index);
		if (is(goal, line)) return index;
		if (line === void 0 || formatOpenedBy(line)) break;
		if (!LAID_OUT.test(line) && ++plainLines > MAX_PLAIN_MESSAGE_LINES) break;
	}
}
const PYTHON_HEAD = /^ *(?:\+ Exception Group )?Traceback \(most recent call last\):$/;
const PYTHON_CHAIN = [
	/^\s*$/,
	/^ *(?:During handling of the above exception|The above exception was the direct cause)/,
	/^\s*$/,
	PYTHON_HEAD
];
function measurePython(lineAt) {
	for (let start = 0;;) {
		const head = lineAt(start);
		const indent = " ".repeat(head.search(/\S/));
		let end;
		if (head.includes("+")) end = skip(/^ +(?:\||\+-)/, lineAt, start + 1);
		else {
			end = skip(new RegExp(`^${indent} {2}`), lineAt, start + 1);
			if (end === start + 1 || !is(new RegExp(`^${indent}[A-Za-z_][\\w.<>]*(?::|$)`), lineAt(end))) return end;
			end++;
		}
		if (!PYTHON_CHAIN.every((pattern, offset) => is(pattern, lineAt(end + offset)))) return end;
		start = end + PYTHON_CHAIN.length - 1;
	}
}
const GOROUTINE = /^(?:goroutine \d+ .*\]|runtime stack):$/;
const GO_CALL = /^(?:\S+\(.*\)$|created by \S)/;
function measureGo(lineAt) {
	const first = pastMessage(GOROUTINE, lineAt, 1);
	if (first === void 0) return 1;
	for (let end = first + 1;;) {
		const line = lineAt(end);
		if (is(/^\.\.\..* elided\.\.\.$/, line)) end += 1;
		else if (is(GO_CALL, line) && is(/^\s+\S.*:\d+/, lineAt(end + 1))) end += 2;
		else if (line === "" && is(GOROUTINE, lineAt(end + 1))) end += 2;
		else return end;
	}
}
function measureRust(lineAt) {
	const last = pastMessage(/^\s*(?:stack backtrace:$|note: run with `RUST_BACKTRACE)/, lineAt, 1);
	if (last === void 0) return lineAt(0).endsWith(":") && is(/\S/, lineAt(1)) && !RUST_HEAD.test(lineAt(1)) ? skip(/^ +(?:left|right): /, lineAt, 2) : 1;
	if (!lineAt(last).endsWith(":")) return last + 1;
	const end = skip(/^ +(?:\d+: |at )/, lineAt, last + 1);
	return is(/^\s*note: Some details are omitted/, lineAt(end)) ? end + 1 : end;
}
const RUST_HEAD = /^ *thread '.*' (?:\(\d+\) )?panicked at /;
const RUBY_HEAD = /^\S.*?:\d+:in [`'][^']*': .*(?:\([A-Z][\w:]*\)|unhandled exception)$/;
const RUBY_FRAME = /^\s+(?:from \S.*:(?:\d+|in )|\.\.\. \d+ levels\.\.\.)/;
function measureRuby(lineAt) {
	const endOfError = (start) => {
		const frame = pastMessage(RUBY_FRAME, lineAt, start + 1);
		return frame === void 0 ? void 0 : skip(RUBY_FRAME, lineAt, frame);
	};
	let end = endOfError(0);
	if (end === void 0) return 1;
	while (is(RUBY_HEAD, lineAt(end)) && lineAt(end) !== lineAt(0)) {
		const next = endOfError(end);
		if (next === void 0 || lineAt(next - 1) !== lineAt(end - 1)) break;
		end = next;
	}
	return end;
}
const THROWN_HEAD = /(?:Error|Exception|Throwable|(?<=[a-z])(?:Failure|Warning))(?: \[\w+\]| \(\w+\))?(?::(?: |$)|$)|^(?:Exception in thread |Unhandled exception\. )/;
const AT_FRAME = /^[ \t]+at (?:.*(?:\)|:\d+|:line \d+|<anonymous>|\])(?: \{|,)? ?)$/;
const CAUSE = /^[ \t]*(?:Caused by: |Suppressed: |---> )/;
const FRAME_OR_CAUSE = new RegExp(`${AT_FRAME.source}|${CAUSE.source}|${/^[ \t]*(?:\.\.\. \d+ (?:more|common frames|lines matching)|--- End of |\[CIRCULAR REFERENCE)/.source}`);
const FRAME_OPENINGS = [
	"at ",
	"Caus",
	"Supp",
	"--->",
	"... ",
	"--- ",
	"[CIR"
];
function measureThrown(lineAt) {
	let end = 1;
	for (let next = pastMessage(FRAME_OR_CAUSE, lineAt, 1); next !== void 0;) {
		const line = lineAt(next);
		end = next + 1;
		if (CAUSE.test(line)) next = pastMessage(FRAME_OR_CAUSE, lineAt, end);
		else if (line.endsWith(" {")) {
			const indent = " ".repeat(Math.max(0, line.search(/\S/) - 4));
			const closing = skip(new RegExp(`^${indent} `), lineAt, end);
			return lineAt(closing) === `${indent}}` ? closing + 1 : closing;
		} else next = is(FRAME_OR_CAUSE, lineAt(end)) ? end : void 0;
	}
	return end;
}
const RARE_FORMATS = [
	{
		head: PYTHON_HEAD,
		measure: measurePython
	},
	{
		head: /^(?:panic: |fatal error: |[\d/]+ [\d:]+ http: panic serving )/,
		measure: measureGo
	},
	{
		head: RUST_HEAD,
		measure: measureRust
	},
	{
		head: RUBY_HEAD,
		measure: measureRuby
	}
];
const ANY_RARE_HEAD = new RegExp(RARE_FORMATS.map(({ head }) => head.source).join("|"));
const THROWN = {
	head: THROWN_HEAD,
	measure: measureThrown,
	needsFrame: true
};
const IN_ANY_HEAD = /rror|xcep|owab|ilur|rnin|ceba|anic|:in /;
function formatOpenedBy(line) {
	if (!IN_ANY_HEAD.test(line)) return void 0;
	if (ANY_RARE_HEAD.test(line)) return RARE_FORMATS.find(({ head }) => head.test(line));
	return THROWN_HEAD.test(line) ? THROWN : void 0;
}
// src/analysis/severity/prefilter.ts
const SUSPECT_OPENINGS = [...[
	"##[d",
	"./",
	"e:",
	"w:",
	..."\u2717\u2718\u2715\u2716\u00D7\u274C\u2A2F\u25CF\u26A0"
], ...[..."EFW"].flatMap((letter) => [..."0123456789:, "].map((next) => letter + next))];
const OPENING_MARK = new RegExp(`^ {0,12}(?:${SUSPECT_OPENINGS.join("|").replace(/[.[]/g, "\\$&")})`);
const LISTS = [
	TRACE_LITERALS,
	LEVEL_LITERALS,
	...PATTERN_GROUPS.map(({ literals }) => literals)
];
const FIRST_GROUP_BIT = 2;
function collectLiterals() {
	const literals = new Map();
	for (const [bit, texts] of LISTS.entries()) for (const text of texts) {
		const literal = literals.get(text) ?? {
			folded: Buffer.from(text.replace(/[@-_]/g, fold)),
			low: 0,
			high: 0
		};
		literal[bit < 32 ? "low" : "high"] |= 1 << bit;
		literals.set(text, literal);
	}
	return [...literals.values()];
}
function fold(character) {
	return String.fromCharCode(character.charCodeAt(0) | 32);
}
const SEVERITY_LITERALS = collectLiterals();
const slotOf = (word) => Math.imul(word, 506952113) >>> 22;
const LITERALS_BY_SLOT = Array(1024).fill(void 0);
for (const literal of SEVERITY_LITERALS) (LITERALS_BY_SLOT[slotOf(literal.folded.readInt32LE())] ??= []).push(literal);
const MAX_SCANNED = 65536;
function holdsAt(text, at, { folded }) {
	for (let index = 0; index < folded.length; index++) if ((text.charCodeAt(at + index) | 32) !== folded[index] || at + index >= text.length) return false;
	return true;
}
var FoundLiterals = class FoundLiterals {
	low = 0;
	high = 0;
	static in(text) {
		const found = new FoundLiterals();
		for (let at = 0, word = 0; at < text.length && at < MAX_SCANNED; at++) {
			word = word >>> 8 | (text.charCodeAt(at) | 32) << 24;
			const candidates = LITERALS_BY_SLOT[slotOf(word)];
			if (!candidates || at < 3) continue;
			for (const literal of candidates) {
				if (!holdsAt(text, at - 3, literal)) continue;
				found.low |= literal.low;
				found.high |= literal.high;
			}
		}
		return found;
	}
	get any() {
		return (this.low | this.high) !== 0;
	}
	get trace() {
		return (this.low & 1) !== 0;
	}
	nextGroup(from) {
		const bit = FIRST_GROUP_BIT + from;
		const low = bit < 32 ? this.low & -1 << bit : 0;
		const high = bit < 32 ? this.high : this.high & -1 << bit;
		return (low ? lowestBit(low) : high ? 32 + lowestBit(high) : 64) - FIRST_GROUP_BIT;
	}
};
function lowestBit(bits) {
	return 31 - Math.clz32(bits & -bits);
}
// src/analysis/severity/severity.ts
const MAX_READ = 512;
const MAX_JSON_READ = 4096;
const MAX_PREFIXES = 5;
const MARKER = /^(?:##\[([a-z]+)\]|\[command\])/;
const MARKED = new Map([
	["error", SEVERITY$1.error],
	["warning", SEVERITY$1.warn],
	["debug", SEVERITY$1.debug]
]);
const JSON_OBJECT = /^\{\s*"/;
const LISTED_SETTING = /^ {2}(?!(?:error|warning|fatal|ERROR|WARNING|FAIL|FAILED|\w*[a-z](?:Error|Exception|Warning)|Error|Warning):)[\w-]+: /;
const HARMLESS = new RegExp([
	/[\u2713\u2714\u221A\u2705\u25CB\u2193] ?|--- (?:PASS|SKIP)|=== [A-Z]+ |ok\s|(?:PASS|PASSED|Passed|SKIP|SKIPPED|XFAIL)\b|\[ +(?:OK|RUN) +\]|# Subtest|\S+::.* (?:PASSED|SKIPPED|XFAIL)\b/,
	/(?:[Ii]nfo|[Dd]ebug|[Nn]otice|note|hint|verbose): |info /,
	/\++ (?!Exception Group)|\$ |echo |\/\/ |(?:> *)?\d+ ?\|/,
	/\[\d+\/\d+\]|HEAD is now at |(?:\[\S+ )?(?=\d*[a-f])[\da-f]{7,40}\]? |(?:fix|feat|chore|docs|refactor)(?:\(\S*\))?: /,
	/[A-Z_]+=\w+$|[\w-]+:? +(?:true|false|null|nil|<nil>|[Nn]one|undefined|0|1|off|warn|""|''|[{[][}\]]?|\[(?:class|Function)\b.*),?$/
].map(({ source }) => `^(?:${source})`).join("|"));
const TIME = /^(?:\[?(?:\d{4}[-/]\d\d[-/]\d\d[T ]|[A-Z][a-z]{2} [ \d]\d |\d\d-\w{3}-\d{4} )?\d\d:\d\d:\d\d[\d.,:+Z-]*(?: [AP]M)?\]?|\d{1,2}:\d\d[AP]M)\s+/;
const PREFIX = new RegExp([
	/#\d+ (?:\d+\.\d+ )?|\d+\.\d{2,3} |=> /,
	/[\w.-]+ +\| |\[[^\]]{1,60}\]:? |\(\w+:\d+\) |\S+ [\w-]+\[\d+\]: /,
	/[\w@/.-]+:[a-z][\w:-]*: |[\w.-]+\/[\w/.-]+ [a-z][\w:-]*: /,
	/remote: |[\u2502\u2503] |==> (?:[\w.-]+: )?|\u27A4 YN\d+: /
].map(({ source }) => `^(?:${source})\\s*`).join("|"));
function merged(patterns = []) {
	const sources = new Map();
	for (const { flags, source } of patterns) sources.set(flags, [...sources.get(flags) ?? [], source]);
	return [...sources].map(([flags, all]) => new RegExp(all.join("|"), flags));
}
const MERGED = {
	warn: [],
	error: []
};
function matchesAny(patterns, message) {
	if (patterns) {
		for (let at = 0; at < patterns.length; at++) if (patterns[at].test(message)) return true;
	}
	return false;
}
function matchesGroup(level, found, message) {
	const ofLevel = level === "warn" ? MERGED.warn : MERGED.error;
	for (let at = found.nextGroup(0); at < PATTERN_GROUPS.length; at = found.nextGroup(at + 1)) if (matchesAny(ofLevel[at] ??= merged(PATTERN_GROUPS[at][level]), message)) return true;
	return false;
}
function weigh(message, found) {
	if (matchesAny(OPENING_PATTERNS.warn, message) || matchesGroup("warn", found, message)) return SEVERITY$1.warn;
	return matchesGroup("error", found, message) || matchesAny(OPENING_PATTERNS.error, message) ? SEVERITY$1.error : SEVERITY$1.info;
}
function severityOf(text, found = FoundLiterals.in(text)) {
	if (!found.any && !OPENING_MARK.test(text)) return SEVERITY$1.info;
	const first = text[0];
	const marker = first === "#" || first === "[" ? MARKER.exec(text) : null;
	if (marker) return MARKED.get(marker[1]) ?? SEVERITY$1.info;
	if (first === " " && LISTED_SETTING.test(text)) return SEVERITY$1.info;
	let message = text.slice(0, MAX_READ).trimStart();
	let followsTime = false;
	for (let prefixes = 0; prefixes < MAX_PREFIXES; prefixes++) {
		if (message[0] === "{" && JSON_OBJECT.test(message)) return jsonSeverity(text.slice(text.indexOf(message), MAX_JSON_READ));
		if (HARMLESS.test(message)) return SEVERITY$1.info;
		const declared = declaredSeverity(message, followsTime);
		if (declared !== void 0) return OUTWEIGHS_LEVEL.test(message) ? SEVERITY$1.error : declared;
		const time = TIME.exec(message);
		const prefix = time ?? PREFIX.exec(message);
		if (!prefix) break;
		if (OUTWEIGHS_LEVEL.test(message)) return SEVERITY$1.error;
		followsTime = time !== null;
		message = message.slice(prefix[0].length);
	}
	return weigh(message.trimEnd(), found);
}
// src/analysis/stack-traces/stack-trace.ts
const HEAD_LENGTH = 400;
const WRAPPER = /^(?:(#\d+) \d+\.\d+(?: |$)|([a-z][\w.-]*[-_]\d+) +\|(?: |$))/;
function outline(text) {
	const lineEnd = text.indexOf("\n");
	const line = lineEnd < 0 ? text : text.slice(0, lineEnd);
	return line.length > 500 ? `${line.slice(0, HEAD_LENGTH)}\u2026${line.slice(-100)}` : line;
}
function unwrap(line) {
	const match = WRAPPER.exec(line);
	return {
		process: match?.[1] ?? match?.[2],
		rest: match ? line.slice(match[0].length) : line
	};
}
function mayStartTrace(text) {
	if (text.startsWith("##[")) return false;
	const { process, rest } = unwrap(outline(text));
	const format = formatOpenedBy(rest);
	return format?.needsFrame && process === void 0 ? "if a frame follows" : format !== void 0;
}
function findTrace(textAt) {
	const first = textAt(0);
	if (first === void 0 || !mayStartTrace(first)) return void 0;
	const head = outline(first);
	const { process, rest } = unwrap(head);
	const lineAt = (index) => {
		const text = textAt(index);
		if (text === void 0 || text.startsWith("##[")) return void 0;
		if (process === void 0) return outline(text);
		const line = unwrap(outline(text));
		return line.process === process ? line.rest : void 0;
	};
	const messages = formatOpenedBy(rest).measure(lineAt);
	if (messages < 2) return void 0;
	return {
		messages,
		severity: severityOf(head) === SEVERITY$1.warn ? SEVERITY$1.warn : SEVERITY$1.error
	};
}
// src/rules/rules.ts
const DEFAULT_OUTPUT = "default";
const to = [DEFAULT_OUTPUT];
const sendAll = {
	to,
	keep: 1
};
const defaultRules = {
	outputs: {},
	attributesRead: [],
	prefilter: {
		literals: new Map(),
		findsKeys: false
	},
	joinsTraces: true,
	join: (textAt, isScript) => isScript ? void 0 : findTrace(textAt),
	forJob: (trusted, claimed) => ({
		resource: {
			...claimed,
			...trusted
		},
		clean: (attributes) => attributes,
		apply: () => ({ to }),
		applyToSpan: () => to,
		forStep: () => ({
			reads: "no line",
			byLevel: () => sendAll,
			inspect: () => sendAll
		})
	})
};
// src/export/transport/outcome.ts
const CHECK_CREDENTIALS = "Check the key or token in the headers (OTEL_EXPORTER_OTLP_HEADERS).";
const CHECK_LOG = "Check the back end's own log and its limits.";
const CHECK_PERMISSION = "Check that the key or token in the headers may write here, and is for this site or tenant.";
const MAX_QUOTED_CHARACTERS = 300;
const MIN_SECRET_CHARACTERS = 4;
function targetOf({ url }) {
	return url.replace(/\?.*/, "");
}
function secretsOf({ headers, url, proxy }) {
	const values = [...Object.values(headers), ...new URL(url).searchParams.values()];
	const basic = /^basic (.+)/i.exec(headers.authorization ?? "")?.[1];
	if (basic) values.push(Buffer.from(basic, "base64").toString());
	if (proxy) values.push(percentDecoded(new URL(proxy).password));
	return values.flatMap((value) => [value, ...value.split(/[\s:,;]+/)]).flatMap((value) => [
		value,
		encodeURIComponent(value),
		JSON.stringify(value).slice(1, -1)
	]).filter((value) => value.length >= MIN_SECRET_CHARACTERS).sort((a, b) => b.length - a.length);
}
function quoted(text, destination) {
	const line = secretsOf(destination).reduce((rest, secret) => rest.replaceAll(secret, "***"), text).replace(/[\s\x00-\x1f\x7f-\x9f]+/g, " ").trim();
	return line && ` ("${line.slice(0, MAX_QUOTED_CHARACTERS)}")`;
}
function readPartialSuccess(body, isJson) {
	let [rejected, message] = [0, ""];
	try {
		if (isJson) {
			const { rejectedLogRecords, rejectedSpans, errorMessage } = JSON.parse(body.toString()).partialSuccess ?? {};
			return [Number(rejectedLogRecords ?? rejectedSpans) || 0, String(errorMessage ?? "")];
		}
		const response = new Reader(body);
		if (!response.find(1)) return [0, ""];
		for (const partial = response.message(); partial.next();) {
			if (partial.field === 1) rejected = partial.integer();
			if (partial.field === 2) message = partial.text();
		}
		return [rejected, message];
	} catch {
		return [0, ""];
	}
}
function successOutcome(destination, body, isJson) {
	const target = targetOf(destination);
	const [rejected, message] = readPartialSuccess(body, isJson);
	if (rejected <= 0 && !message) return {
		kind: "delivered",
		reason: `${target} accepted the request.`
	};
	const what = rejected > 0 ? `but rejected ${plural(rejected, "record")}` : "with a warning";
	return {
		kind: "delivered",
		rejected: Math.max(0, rejected),
		reason: `${target} accepted the request, ${what}${quoted(message, destination)}.`
	};
}
const FAULTS = [
	[/ENOTFOUND|EAI_/, "the host's name was not found in DNS. Check its spelling."],
	[/ECONNREFUSED/, "the connection was refused. Check the host and the port, and that the server is running."],
	[/UNREACH|EADDRNOTAVAIL/, "there is no route to the host. Check the address and the network."],
	[/ETIMEDOUT/, "no answer came in time. Check the address, firewalls, and OTEL_EXPORTER_OTLP_TIMEOUT."],
	[/CERT_HAS_EXPIRED|CERT_NOT_YET/, "the server's TLS certificate has expired or is not yet valid. Check it, and this machine's clock."],
	[/ALTNAME/, "the server's TLS certificate is for another name. Use a host name that it lists."],
	[/SELF_SIGNED|UNABLE_TO_(GET|VERIFY)|CERT_(UNTRUSTED|SIGNATURE)/, "the server's TLS certificate is not trusted. Give its authority's certificate (OTEL_EXPORTER_OTLP_CERTIFICATE)."],
	[/ALERT_.*(CERTIFICATE|UNKNOWN_CA|HANDSHAKE_FAILURE|DECRYPT)/, "the server ended the TLS handshake, and may want a client certificate that it trusts. Check OTEL_EXPORTER_OTLP_CLIENT_CERTIFICATE and OTEL_EXPORTER_OTLP_CLIENT_KEY."],
	[/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/, "the server does not speak TLS on this port. Check whether the URL should begin with http://."],
	[/NOT_HTTP|HPE_|ERR_HTTP2_ERROR|NO_APPLICATION_PROTOCOL/, `the server speaks another protocol. Check the port and the protocol: OTLP/HTTP is usually on 4318, and gRPC on 4317.`],
	[/ECONNRESET|EPIPE|ERR_HTTP2_/, "the connection was closed with no answer. If this lasts, check the port, the protocol, http:// against https://, and whether the server wants a client certificate."]
];
function faultOutcome(destination, thrown) {
	const error = thrown?.cause ?? thrown;
	const code = codeOf(error) === "EPROTO" ? messageOf(error).toUpperCase().replaceAll(" ", "_") : codeOf(error) ?? "";
	const cause = error instanceof UsageError ? error.message : FAULTS.find(([pattern]) => pattern.test(code))?.[1] ?? `the request failed${quoted(messageOf(error), destination)}.`;
	const via = destination.proxy ? ` through the proxy ${new URL(destination.proxy).host}` : "";
	return {
		kind: "retry",
		reason: `Cannot reach ${targetOf(destination)}${via}: ${cause}`
	};
}
function systemError(code) {
	return Object.assign(new Error(code), { code });
}
// src/export/transport/transport.ts
async function createSender(destination, signal) {
	if (destination.protocol === "grpc") return new (await (import("./grpc.js"))).GrpcSender(destination, signal);
	const http = await (await Promise.resolve().then(() => sender_exports)).createHttpSender(destination);
	return destination.protocol === "http/json" ? (await import("./json.js")).jsonSender(http, signal) : http;
}
async function createTransport(settings) {
	const logs = await createSender(settings.logs, "logs");
	let traces;
	let closed = false;
	return {
		target: targetOf(settings.logs),
		maxBytes: logs.maxBytes,
		async send(signal, request) {
			if (closed) return {
				kind: "retry",
				reason: "The output was closed."
			};
			try {
				return await (signal === "logs" ? logs : await (traces ??= createSender(settings.traces, signal))).send(request);
			} catch (error) {
				return {
					kind: "refused",
					reason: `The request could not be prepared: ${messageOf(error)}.`
				};
			}
		},
		close() {
			closed = true;
			logs.close();
			traces?.then((sender) => sender.close()).catch(() => {});
		}
	};
}
// src/export/records/connections.ts
const EXPORT_DEFAULTS = {
	graceMs: 25e3,
	spoolLimitBytes: 512 * MIB
};
const NOWHERE = {
	target: "nowhere",
	send: () => Promise.resolve({
		kind: "delivered",
		reason: "Nothing is sent in a dry run."
	}),
	close: () => void 0
};
async function loadRules({ config, env }) {
	return config === void 0 ? defaultRules : (await import("./rules.js").then((n) => n.rules_file_exports)).loadRules(config, env);
}
async function watchRules({ config, env }, onChange) {
	if (config === void 0) return () => void 0;
	return (await import("./rules.js").then((n) => n.rules_file_exports)).watchRules(config, env, onChange);
}
async function connectDefault({ defaultTransport, dryRun, env }) {
	if (dryRun) return new Map([[DEFAULT_OUTPUT, NOWHERE]]);
	return new Map([[DEFAULT_OUTPUT, defaultTransport ?? await createTransport(outputFromEnv(env))]]);
}
async function connectNamed({ env, dryRun }, { outputs }) {
	if (dryRun) return new Map(Object.keys(outputs).map((name) => [name, NOWHERE]));
	const all = Object.entries(outputs).map(([name, config]) => [name, outputFromConfig(name, config, env)]);
	return new Map(await Promise.all(all.map(async ([name, settings]) => [name, await createTransport(settings)])));
}
// src/ship/engine/label-sources.ts
async function labelSources({ env, dryRun, github, kubernetes, thisJob }) {
	return {
		resource: resourceFromEnv(dryRun ? {} : env),
		github: github && (await import("./github.js").then((n) => n.api_exports)).createGitHubApi(github),
		pods: kubernetes ? (await import("./kubernetes.js")).watchPods(env) : void 0,
		ownFacts: thisJob?.facts,
		ownContext: thisJob?.context
	};
}
// src/ship/tail/folder-pattern.ts
function matcherOf(segment) {
	const pieces = segment.split(/\*+/).map((piece) => piece.replace(/[^\w]/g, "\\$&"));
	return new RegExp(`^${pieces.join(".*")}$`, "s");
}
function linksIn(path) {
	const parent = dirname(path);
	if (parent === path) return [];
	return [...linksIn(parent), ...entryAt(path)?.isSymbolicLink() ? [path] : []];
}
var FolderPattern = class {
	text;
	#root;
	#below;
	#realRoot;
	#trustedLinks;
	constructor(text) {
		this.text = text;
		const segments = resolve(text).split(sep);
		const firstWild = segments.findIndex((segment) => segment.includes("*"));
		const below = firstWild < 0 ? [] : segments.splice(firstWild);
		this.#root = resolve(segments.join(sep) + sep);
		this.#below = below.map((segment) => segment.includes("*") ? matcherOf(segment) : segment);
	}
	find() {
		this.#attempt(this.#root, () => this.#resolveRoot());
		const links = [];
		let found = this.#realRoot === void 0 ? [] : [this.#realRoot].filter((path) => this.#isFolder(path));
		for (const [index, segment] of this.#below.entries()) {
			const onLink = (link) => void links.push([link, this.#below.slice(index + 1)]);
			found = found.flatMap((parent) => this.#children(parent, segment, onLink));
		}
		for (const [link, rest] of links) this.#warnOfLink(link, rest, found);
		return found;
	}
	#resolveRoot() {
		const realRoot = realpathSync.native(this.#root);
		if (realRoot === this.#realRoot) return;
		const links = linksIn(this.#root);
		const trusted = this.#trustedLinks ??= links;
		const planted = links.find((link) => !trusted.includes(link));
		if (planted) return log.warnOnce(`link ${planted}`, `${planted} has become a link, and is not followed, since a job could have made it. If it is yours, restart runnertap.`);
		if (this.#realRoot !== void 0) log.info(`${this.#root} leads to ${realRoot} now. Following it.`);
		this.#realRoot = realRoot;
	}
	#children(parent, segment, onLink) {
		const look = () => typeof segment === "string" ? [{
			name: segment,
			entry: entryAt(join(parent, segment))
		}] : readdirSync(parent, { withFileTypes: true }).filter(({ name }) => segment.test(name)).map((entry) => ({
			name: entry.name,
			entry
		}));
		return (this.#attempt(parent, look) ?? []).flatMap(({ name, entry }) => {
			if (entry?.isSymbolicLink()) onLink(join(parent, name));
			return entry?.isDirectory() ? join(parent, name) : [];
		});
	}
	#warnOfLink(link, rest, found) {
		const wild = rest.findIndex((segment) => typeof segment !== "string");
		const path = join(link, ...rest.slice(0, wild < 0 ? void 0 : wild));
		const target = this.#attempt(path, () => statSync(path).isDirectory() ? realpathSync.native(path) : void 0);
		if (target === void 0 || found.some((folder) => (folder + sep).startsWith(target + sep))) return;
		log.warnOnce(`link ${link}`, `${link} is a link. Links under a * are not followed, since a job could have made them, so nothing there is shipped. If it is yours, give it a --diag of its own.`);
	}
	#isFolder(path) {
		return this.#attempt(path, () => entryAt(path)?.isDirectory()) ?? false;
	}
	#attempt(path, look) {
		try {
			return look();
		} catch (error) {
			if (!(codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR")) log.warnOnce(`find ${this.text}`, `Cannot look into ${path}: ${causeOf$1(error)}.`);
			return;
		}
	}
};
// src/ship/engine/fleet.ts
function absenceOf({ text }) {
	if (text.includes("*")) return `No folder matches ${text}`;
	return `${text} ${existsSync(text) ? "is not a folder" : "does not exist"}`;
}
var Fleet = class {
	#patterns;
	#folders = new Map();
	constructor(patterns) {
		this.#patterns = patterns.map((text) => new FolderPattern(text));
	}
	get folders() {
		return [...this.#folders.values()];
	}
	checkPresence(required) {
		for (const pattern of this.#patterns.filter((pattern) => pattern.find().length === 0)) {
			if (required) throw new UsageError(`${absenceOf(pattern)}. Point --diag at a runner's _diag folder.`);
			log.info(`${absenceOf(pattern)} yet. Waiting for it.`);
		}
	}
	discover(open) {
		for (const path of this.#patterns.flatMap((pattern) => pattern.find())) if (!this.#folders.has(path)) this.#folders.set(path, open(path));
	}
	remove(folder) {
		this.#folders.delete(folder.path);
		folder.close();
	}
};
// src/ship/engine/folder-watches.ts
var FolderWatches = class {
	#watch;
	#wake;
	#watches = new Map();
	#heardFrom = new WeakSet();
	constructor(watch, wake) {
		this.#watch = watch;
		this.#wake = wake;
	}
	update(runner) {
		for (const folder of [runner.root, runner.inventory.folder]) {
			const isWanted = runner.root.exists && folder.exists && !folder.crowded;
			if (!isWanted || this.#watches.get(folder)?.inode !== folder.inode) this.#stop(folder);
			if (!isWanted || this.#watches.has(folder)) continue;
			const stop = this.#watch(folder.path, (event) => {
				if (event !== "ready") this.#heardFrom.add(runner);
				this.#wake(runner, event !== "change");
			});
			this.#watches.set(folder, {
				inode: folder.inode,
				stop
			});
		}
	}
	covers(runner) {
		const folders = [runner.root, runner.inventory.folder];
		return this.#heardFrom.has(runner) && folders.every((folder) => !folder.exists || this.#watches.has(folder));
	}
	remove(runner) {
		this.#stop(runner.root);
		this.#stop(runner.inventory.folder);
	}
	#stop(folder) {
		this.#watches.get(folder)?.stop();
		this.#watches.delete(folder);
	}
};
// src/ship/engine/folder-follower.ts
const POLL_MS$1 = 250;
var FolderFollower = class {
	#parts;
	#poller;
	#mode;
	#watches;
	constructor(parts) {
		this.#parts = parts;
		this.#mode = parts.mode;
		this.#discover();
		let ticks = 0;
		this.#poller = setInterval(() => this.#poll(++ticks), POLL_MS$1);
	}
	setMode(mode) {
		this.#mode = mode;
		for (const folder of this.#parts.fleet.folders) folder.mode = mode;
	}
	useEvents(watch) {
		this.#watches = new FolderWatches(watch, (folder, namesChanged) => this.#parts.scheduler.wake(folder, namesChanged));
		this.wakeAll();
	}
	updateWatch(folder) {
		this.#watches?.update(folder);
	}
	wakeAll() {
		const { fleet, scheduler } = this.#parts;
		if (this.#mode !== "once") this.#discover();
		for (const folder of fleet.folders) scheduler.wake(folder, true);
		scheduler.runSoon();
	}
	close() {
		clearInterval(this.#poller);
		for (const folder of this.#parts.fleet.folders) this.#remove(folder);
	}
	#discover() {
		const { fleet, scheduler, open } = this.#parts;
		fleet.discover((path) => {
			const folder = open(path);
			folder.mode = this.#mode;
			scheduler.wake(folder, true);
			return folder;
		});
	}
	#poll(tick) {
		const { fleet, scheduler } = this.#parts;
		const once = this.#mode === "once";
		const isStopping = this.#parts.isStopping();
		if (tick % 2 === 0 && !once) this.#discover();
		for (const folder of fleet.folders) {
			const hasEvents = this.#watches?.covers(folder) && !folder.isHeldUp && !isStopping;
			const isDue = once ? folder.isHeldUp : tick % (hasEvents ? 4 : folder.busy ? 1 : 2) === 0;
			if (!folder.root.exists && !folder.busy) this.#drop(folder);
			else if (isDue) scheduler.wake(folder, !hasEvents);
		}
		if (once || isStopping) scheduler.runSoon();
	}
	#drop(folder) {
		this.#parts.scheduler.forget(folder.path, folder);
		this.#remove(folder);
		log.forget(`folder ${folder.path}`);
	}
	#remove(folder) {
		this.#watches?.remove(folder);
		this.#parts.fleet.remove(folder);
	}
};
// src/ship/engine/lifecycle.ts
const LAST_FLUSH_MS = 2e3;
const EXIT_MARGIN_MS = 200;
const FINISHED = { name: "finished" };
function isStopping(state) {
	return state.name === "once" ? state.exitAt < 1e400 : state.name !== "following";
}
function afterStop(state, now, graceMs) {
	const asked = now + graceMs - Math.min(EXIT_MARGIN_MS, graceMs / 10);
	const exitAt = Math.min(asked, "exitAt" in state ? state.exitAt : 1e400);
	const flushAt = exitAt - Math.min(LAST_FLUSH_MS, graceMs / 2);
	switch (state.name) {
		case "following": return {
			name: "draining",
			flushAt,
			exitAt
		};
		case "draining": return {
			name: "draining",
			flushAt: Math.min(flushAt, state.flushAt),
			exitAt
		};
		case "flushing":
		case "once": return {
			name: state.name,
			exitAt
		};
		case "finished": return state;
	}
}
function afterAbort(state, now, graceMs) {
	const next = afterStop(state, now, Math.min(LAST_FLUSH_MS, graceMs));
	return next.name === "draining" ? {
		...next,
		flushAt: now
	} : next;
}
function afterRound(state, seen) {
	if (state.name === "finished") return state;
	if (seen.outputsAreGone) return FINISHED;
	const { now, graceMs } = seen;
	switch (state.name) {
		case "following": return seen.ownJobIsOver ? afterStop(state, now, graceMs) : state;
		case "draining": return seen.isIdle || now >= state.flushAt ? {
			name: "flushing",
			exitAt: state.exitAt
		} : state;
		case "flushing": return seen.isDelivered || now >= state.exitAt ? FINISHED : state;
		case "once": return seen.isDelivered || now >= state.exitAt || now - seen.progressAt > graceMs ? FINISHED : state;
	}
}
// src/export/encode/counters.ts
var Counters = class {
	lines = 0;
	errors = 0;
	warnings = 0;
	missedPages = 0;
	jobsByResult = new Map();
	dropped = {
		rule: new Map(),
		sample: new Map()
	};
	incompleteJobs = 0;
	countSeverity(severity) {
		if (severity >= SEVERITY$1.error) this.errors++;
		else if (severity >= SEVERITY$1.warn) this.warnings++;
	}
};
function addTo(counts, key, amount = 1) {
	counts.set(key, (counts.get(key) ?? 0) + amount);
}
// src/rules/sample.ts
function hashOfPrefix(text) {
	let hash = 0x811c9dc5;
	for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16777619);
	return hash;
}
function lotOf(uid) {
	let hash = hashOfPrefix(uid);
	hash = Math.imul(hash ^ hash >>> 16, 0x85ebca6b);
	hash = Math.imul(hash ^ hash >>> 13, 0xc2b2ae35);
	return ((hash ^ hash >>> 16) >>> 0) / 2 ** 32;
}
// src/export/encode/line-labels.ts
const UID = "log.record.uid";
const LINE = "github.log.line";
const MAX_FAST_LINE = 2 ** 28 - 1;
const LINE_BYTES$1 = 4;
const UID_DIGITS = 8;
const ATTRIBUTES_FIELD = 6;
function uidOf(prefix, line) {
	return prefix + line.toString(16).padStart(UID_DIGITS, "0");
}
var LineLabels = class {
	step;
	rules;
	tail;
	lineInTail;
	uidInTail;
	uidHash;
	constructor(step, rules) {
		this.step = step;
		this.rules = rules.forStep((line) => this.attributesOf(line));
		this.uidHash = hashOfPrefix(step.uidPrefix);
		const attributes = rules.clean(this.attributesOf(MAX_FAST_LINE));
		const fields = [encodeIds(step)];
		const ends = new Map();
		let length = fields[0].length;
		for (const [key, value] of Object.entries(attributes)) {
			fields.push(encodeAttribute(ATTRIBUTES_FIELD, key, value));
			ends.set(key, length += fields.at(-1).length);
		}
		this.tail = Buffer.concat(fields);
		this.lineInTail = ends.has("github.log.line") ? ends.get(LINE) - LINE_BYTES$1 : -1;
		this.uidInTail = ends.has("log.record.uid") ? ends.get(UID) - UID_DIGITS : -1;
	}
	attributesOf(line) {
		const { attributes, numbered, uidPrefix } = this.step;
		const all = { ...attributes };
		if (numbered) all[LINE] = line;
		all[UID] = uidOf(uidPrefix, line);
		return all;
	}
};
// src/export/records/events.ts
const ENDINGS = {
	success: ["succeeded", SEVERITY$1.info],
	failure: ["failed", SEVERITY$1.error],
	cancellation: ["was cancelled", SEVERITY$1.warn],
	skip: ["was skipped", SEVERITY$1.info],
	error: ["lost its worker", SEVERITY$1.error]
};
const SEVERITY_OF_LEVEL = {
	VERB: SEVERITY$1.debug,
	WARN: SEVERITY$1.warn,
	ERR: SEVERITY$1.error,
	CRIT: SEVERITY$1.error
};
function stepAttributes({ id, name, number }) {
	return Object.fromEntries(Object.entries({
		"github.step.id": id,
		"github.step.name": name,
		"github.step.number": number
	}).filter(([, value]) => value !== void 0));
}
const secondsOf = ({ start, end }) => Math.round((end - start) / 1e3) / (SECOND$1 / 1e3);
const jobTitle = ({ jobName }) => jobName === void 0 ? "The job" : `Job "${jobName}"`;
function finished(eventName, title, outcome, attributes) {
	const [verb, severity] = outcome.result ? ENDINGS[outcome.result] : ["ended", SEVERITY$1.info];
	const duration = outcome.result === "skip" ? "" : ` after ${secondsOf(outcome).toFixed(1)} s`;
	return {
		eventName,
		time: toNanos(outcome.end),
		severity,
		body: `${title} ${verb}${duration}`,
		attributes
	};
}
function jobStarted(facts, time) {
	const body = `${jobTitle(facts)} started`;
	return {
		eventName: "github.job.started",
		time: toNanos(time),
		severity: SEVERITY$1.info,
		body,
		attributes: {}
	};
}
function stepFinished(step, outcome) {
	return finished("github.step.finished", `Step "${step.name}"`, outcome, {
		...stepAttributes(step),
		...outcome.result && { "github.step.result": outcome.result },
		"github.step.duration": secondsOf(outcome)
	});
}
function jobFinished(facts, outcome) {
	return finished("github.job.finished", jobTitle(facts), outcome, {
		...outcome.result && { "cicd.pipeline.task.run.result": outcome.result },
		"github.job.duration": secondsOf(outcome)
	});
}
function linesMayBeMissing(time) {
	return {
		eventName: "runnertap.lines.dropped",
		time: toNanos(time),
		severity: SEVERITY$1.warn,
		body: "Lines of this job may be missing: the runner deleted both copies of a page while runnertap was not running",
		attributes: { "runnertap.dropped.reason": "pages_gone" }
	};
}
function diagnostic({ time, level, source, text, log }) {
	const attributes = {
		"github.log.source": log,
		"github.log.component": source
	};
	return {
		time: toNanos(time),
		severity: SEVERITY_OF_LEVEL[level] ?? SEVERITY$1.info,
		body: text,
		attributes
	};
}
// src/export/encode/plain-path.ts
const MAX_BODY_BYTES$1 = 64 * KIB;
const MAX_TRACE_BYTES = 64 * KIB;
const MAX_TRACE_LINES = 1e3;
function severityOfText(text) {
	const newline = text.indexOf("\n");
	return severityOf(newline < 0 ? text : text.slice(0, newline));
}
function readRecord(bytes, from, ending, cursor, join) {
	const first = readMessage(bytes, from, ending, cursor);
	if (!first) return void 0;
	const raw = rawText(bytes, first);
	const origin = originAfter(cursor.origin, first.time);
	const messages = [first];
	const texts = [withoutColours(raw)];
	let lines = first.lines;
	let starved = false;
	const textAt = (index) => {
		while (texts.length <= index) {
			const next = readMessage(bytes, messages.at(-1).to, ending, {
				origin,
				part: 0
			});
			if (!next) starved ||= ending === "more" && bytes.length - from < MAX_TRACE_BYTES + 29;
			if (!next || next.to - from > MAX_TRACE_BYTES || lines + next.lines > MAX_TRACE_LINES) return void 0;
			lines += next.lines;
			messages.push(next);
			texts.push(withoutColours(rawText(bytes, next)));
		}
		return texts[index];
	};
	const isScript = isEchoedScript(raw);
	const joined = first.unfinished || cursor.part > 0 ? void 0 : join?.(textAt, isScript);
	if (starved) return void 0;
	messages.length = texts.length = joined?.messages ?? 1;
	const record = {
		to: messages.at(-1).to,
		time: first.time ? toNanos(first.time) + BigInt(stampNanos(bytes, from)) : toNanos(cursor.time),
		severity: isScript ? SEVERITY$1.info : joined?.severity ?? severityOfText(texts[0]),
		body: texts.join("\n"),
		line: cursor.line,
		unfinished: first.unfinished
	};
	for (const message of messages) {
		cursor.line += message.lines;
		cursor.time = message.time || cursor.time;
		cursor.origin = originAfter(cursor.origin, message.time);
	}
	return record;
}
function cutIntoParts(body) {
	if (body.length * 3 <= MAX_BODY_BYTES$1) return [body];
	const bytes = Buffer.from(body);
	const parts = [];
	for (let from = 0, to; from < bytes.length; from = to) {
		to = from + MAX_BODY_BYTES$1 >= bytes.length ? bytes.length : characterBoundary(bytes, from + MAX_BODY_BYTES$1);
		parts.push(bytes.toString("utf8", from, to));
	}
	discard(bytes);
	return parts;
}
// src/export/records/explanation.ts
const JOINED_BYTES = 64 * KIB;
let analysis;
let loading;
const isAnalysisLoaded = () => analysis !== void 0;
function loadAnalysis() {
	return loading ??= import("./failure-analysis.js").then((n) => n.step_log_exports).then((loaded) => void (analysis = loaded), (error) => {
		analysis = null;
		log.warn(`Cannot load the analysis of failures: ${messageOf(error)}. Events will not say why a job failed.`);
	});
}
function failureWithoutLines(end) {
	const failure = analysis ? new analysis.StepLog().explain(end) : void 0;
	return failure && end === "failed" ? {
		...failure,
		summary: "Failed, with no output to quote."
	} : failure;
}
var StepExplanation = class {
	#failed;
	#jobUid;
	#rules;
	#filter;
	#uidPrefix;
	#labels;
	#isNumbered;
	#cursor;
	#lines = analysis ? new analysis.StepLog() : void 0;
	#bytesToSkip;
	#hasLines = false;
	constructor(failed, jobUid, rules, filter) {
		const { step, countedFromPage, firstLine } = failed;
		this.#failed = failed;
		this.#jobUid = jobUid;
		this.#rules = rules;
		this.#filter = filter;
		this.#uidPrefix = digestOf(jobUid, step.id ?? step.key ?? "", countedFromPage);
		this.#labels = stepAttributes(step);
		this.#isNumbered = countedFromPage === 1;
		this.#cursor = {
			...newCursor(),
			line: firstLine
		};
		this.#bytesToSkip = firstLine > 1 && rules !== defaultRules ? JOINED_BYTES : 0;
	}
	read(bytes, ending) {
		const cursor = this.#cursor;
		let at = 0;
		for (let record; record = readRecord(bytes, at, ending, cursor, this.#rules.join); at = record.to) {
			const { body, severity, line } = record;
			const text = this.#rules === defaultRules ? body : this.#pass(body, severity, line, uidOf(this.#uidPrefix, line));
			if (text !== void 0 && cursor.part === 0 && this.#bytesToSkip <= 0) this.#add(line, text);
			this.#bytesToSkip -= record.to - at;
			cursor.part = record.unfinished ? 1 : 0;
		}
		return at;
	}
	addUnwritten({ text, time, line }) {
		const uid = digestOf(this.#jobUid, this.#failed.step.id ?? "", line ?? time, text);
		const number = line ?? this.#cursor.line++;
		const passed = this.#pass(text, severityOfText(text), number, uid);
		if (passed !== void 0) this.#add(number, passed);
	}
	finish(index) {
		const { step, end, isTolerated, order, wasStopped } = this.#failed;
		const failure = this.#hasLines ? this.#lines?.explain(end) : failureWithoutLines(end);
		const quoting = {
			isNumbered: this.#isNumbered,
			outputs: this.#filter.outputs
		};
		return failure && {
			index,
			order,
			wasStopped,
			step,
			end,
			failure,
			tolerated: isTolerated,
			...quoting
		};
	}
	#add(line, text) {
		this.#hasLines = true;
		this.#lines?.add(line, text);
	}
	#pass(body, severity, line, uid) {
		const attributes = {
			...this.#labels,
			[UID]: uid
		};
		if (this.#isNumbered) attributes[LINE] = line;
		return this.#filter.pass({
			time: 0n,
			severity,
			body,
			attributes
		});
	}
};
// src/export/records/line-filter.ts
function outputsOf(rules, record) {
	const verdict = rules.apply({
		...record,
		attributes: { ...record.attributes }
	});
	return "to" in verdict ? verdict.to : [];
}
function areAmong(wanted, outputs) {
	return outputs === void 0 || wanted.every((name) => outputs.includes(name));
}
var LineFilter = class {
	outputs;
	#rules;
	#wanted;
	constructor(rules, event) {
		this.#rules = rules;
		this.#wanted = outputsOf(rules, event);
	}
	pass(line) {
		const verdict = this.#rules.apply(line);
		if (!("to" in verdict) || !areAmong(this.#wanted, verdict.to)) return void 0;
		const { to } = verdict;
		if (to !== this.outputs) this.outputs = this.outputs?.filter((name) => to.includes(name)) ?? to;
		return line.body;
	}
};
// src/export/records/failures.ts
function withFailure(known, index, failure) {
	if (!failure && !known?.some((other) => other.index === index)) return known;
	const all = [...known?.filter((other) => other.index !== index) ?? [], ...failure ? [failure] : []].sort((a, b) => (a.order ?? a.index) - (b.order ?? b.index));
	const chosen = stepThatFailedJob(all);
	const fatal = all.find(({ tolerated }) => !tolerated);
	const tolerated = all.filter((step) => step.tolerated && !step.failure.onlyReports).slice(-3);
	return all.filter((step) => step === chosen || step === fatal || tolerated.includes(step));
}
function attributesFor(failed, outputsOf) {
	if (typeof failed === "string") {
		const failure = failureWithoutLines(failed);
		return failure ? failureAttributes(failure) : {};
	}
	const { failure, end, isNumbered, outputs } = failed;
	const attributes = failureAttributes(failure);
	if (!isNumbered) delete attributes["github.failure.line"];
	if (areAmong(outputsOf(attributes), outputs)) return attributes;
	return failureAttributes({
		...failure,
		cause: [],
		summary: failureWithoutLines(end)?.summary ?? failure.kind
	});
}
// src/export/records/preview.ts
function asPage({ before, lines, time }) {
	const stamp = `${new Date(time / 1e3).toISOString().slice(0, -1)}0000Z `;
	return Buffer.from([...before, ...lines].map(({ text, beginsMessage }) => `${beginsMessage ? stamp : ""}${text}\n`).join(""));
}
function previewEvent(step, preview, rules, join) {
	const labels = stepAttributes(step);
	const event = {
		eventName: "github.step.preview",
		time: toNanos(preview.time),
		severity: SEVERITY$1.info,
		body: "",
		attributes: {
			...labels,
			"github.preview.line": preview.line
		}
	};
	const filter = new LineFilter(rules, event);
	const page = asPage(preview);
	const cursor = {
		...newCursor(),
		line: preview.line - preview.before.length
	};
	const texts = [];
	for (let at = 0, record; record = readRecord(page, at, "nothing", cursor, join); at = record.to) {
		const { time, severity, body, line } = record;
		const passed = filter.pass({
			time,
			severity,
			body,
			attributes: {
				...labels,
				[LINE]: line
			}
		})?.split("\n");
		if (passed && (line >= preview.line || passed.length === cursor.line - line)) texts.push(...passed.slice(Math.max(0, preview.line - line)));
	}
	event.body = texts.join("\n");
	return texts.length > 0 && areAmong(outputsOf(rules, event), filter.outputs) ? event : void 0;
}
// src/export/records/job-labels.ts
const LOOK_UP_WAIT_MS = 3e3;
const FROM_KUBERNETES_API = /^k8s\.(?:pod\.name$|namespace\.name$|pod\.label\.)/;
const WITHHELD = {
	...defaultRules.forJob({}, {}),
	apply: () => ({
		dropped: "rule",
		rule: "unnamed pod"
	}),
	applyToSpan: () => [],
	forStep: () => ({
		reads: "every line",
		byLevel: () => ({
			to: [],
			keep: 1
		}),
		inspect: () => void 0
	})
};
const known = (facts) => Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== void 0));
var JobLabels = class {
	context;
	#uid;
	#sources;
	#logged;
	#fromApi = {};
	#rules;
	#ofPod = {};
	#pod = "known";
	#hasWaited = true;
	constructor({ folder, uid, facts, context }, sources, onChange, rules = () => defaultRules) {
		this.#uid = uid;
		this.#sources = sources;
		this.#rules = rules;
		this.#logged = facts;
		this.context = context ?? sources.ownContext;
		const lookUps = [sources.pods && this.#lookUpPod(sources.pods, folder).then(onChange), uid === void 0 ? void 0 : sources.github?.describe(this.facts).then((found) => this.#fromApi = found)].filter((lookUp) => lookUp !== void 0);
		if (lookUps.length === 0) return;
		this.#hasWaited = false;
		const release = () => {
			clearTimeout(timer);
			this.#hasWaited = true;
			onChange();
		};
		const timer = setTimeout(release, LOOK_UP_WAIT_MS).unref();
		Promise.allSettled(lookUps).then(release);
	}
	get ready() {
		return this.#hasWaited && !(this.#pod === "awaited" && this.#rulesReadPod());
	}
	jobRules() {
		if (this.#pod === "known" || !this.#rulesReadPod()) return this.#rules().forJob(this.trusted, this.claimed);
		const pod = this.#ofPod["k8s.pod.uid"];
		log.warnOnce(`unnamed pod ${pod}`, `The lines of pod ${pod} are dropped: a rule reads its labels, and it went before the Kubernetes API named it.`);
		return WITHHELD;
	}
	get facts() {
		return {
			...this.#sources.ownFacts,
			...known(this.#logged),
			...known(this.#fromApi)
		};
	}
	get filledFacts() {
		const { facts, context } = this;
		const hasPullRequest = "vcs.change.id" in jobAttributes(facts);
		return {
			...facts,
			jobId: facts.jobId ?? context?.jobId,
			pullRequest: hasPullRequest ? facts.pullRequest : context?.pullRequest
		};
	}
	get trusted() {
		const uid = this.#uid === void 0 ? {} : { "github.job.uid": this.#uid };
		return {
			...this.#sources.resource,
			...jobAttributes(this.facts),
			...uid,
			...this.#ofPod
		};
	}
	get claimed() {
		const { trusted } = this;
		const all = {
			...this.context?.attributes,
			...jobAttributes(this.filledFacts)
		};
		return Object.fromEntries(Object.entries(all).filter(([name]) => !(name in trusted)));
	}
	relabel(facts) {
		this.#logged = facts;
	}
	#rulesReadPod() {
		return this.#rules().attributesRead.some((name) => FROM_KUBERNETES_API.test(name));
	}
	async #lookUpPod(pods, folder) {
		const { fromPath, fromApi } = pods.lookUp(folder, () => this.#rulesReadPod());
		this.#ofPod = fromPath;
		this.#pod = "awaited";
		const named = await fromApi;
		this.#ofPod = {
			...fromPath,
			...named
		};
		this.#pod = named ? "known" : "unknowable";
	}
};
// src/export/encode/hot-loop/layout.ts
var layout_exports = __exportAll({
	ANY_LINE: () => 1,
	FRAME_OPENING: () => 16,
	HASH_BITS: () => 15,
	HASH_FACTOR: () => HASH_FACTOR,
	HEAD_MASK: () => HEAD_MASK,
	INPUT: () => INPUT$1,
	IRREGULAR: () => 2,
	LINES: () => LINES,
	LINE_BYTES: () => 32,
	LINE_FLAGS: () => 8,
	LINE_GROUPS: () => 24,
	LINE_INPUT: () => 0,
	LINE_IN_TAIL: () => 16,
	LINE_NANOS: () => 16,
	LINE_SEVERITY: () => 12,
	LINE_TEXT: () => 4,
	LITERALS: () => LITERALS,
	LITERAL_BYTES: () => 48,
	LITERAL_FILTER: () => LITERAL_FILTER,
	LITERAL_FLAG: () => 40,
	LITERAL_GROUPS: () => 32,
	LITERAL_HEADS: () => LITERAL_HEADS,
	LITERAL_MASK: () => 16,
	LITERAL_NEXT: () => 44,
	LITERAL_VALUE: () => 0,
	MAX_INPUT_BYTES: () => MAX_INPUT_BYTES,
	MAX_LINES: () => MAX_LINES,
	MAX_LITERALS: () => MAX_LITERALS,
	MAX_OUTPUT_BYTES: () => MAX_OUTPUT_BYTES,
	MAX_SHORT_LITERALS: () => 128,
	MAX_TAIL_BYTES: () => MAX_TAIL_BYTES,
	MEMORY_BYTES: () => MEMORY_BYTES,
	NIBBLE_TABLES: () => NIBBLE_TABLES,
	OPENINGS: () => OPENINGS,
	OUTPUT: () => OUTPUT,
	OUTPUT_BYTES: () => 0,
	OUTPUT_LAST_LINE: () => 8,
	OUTPUT_RECORDS: () => 4,
	RULE_BITS_SHIFT: () => 8,
	RULE_LITERAL: () => 32,
	SEVERITIES: () => 64,
	SEVERITY_LITERAL: () => 4,
	SHORT_LITERALS: () => SHORT_LITERALS,
	SHORT_LITERAL_COUNT: () => 28,
	SUSPECT_OPENING: () => 8,
	TAIL: () => 576,
	TAIL_BYTES: () => 12,
	TEXT: () => TEXT$1,
	UID_HASH: () => 24,
	UID_IN_TAIL: () => 20,
	ZERO: () => 32
});
const MAX_TAIL_BYTES = 8192;
const NIBBLE_TABLES = 8832;
const SHORT_LITERALS = 8928;
const HASH_FACTOR = 506952113;
const LITERAL_FILTER = 15072;
const LITERAL_HEADS = 47840;
const HEAD_MASK = 1023;
const LITERALS = 51936;
const MAX_LITERALS = 4096;
const OPENINGS = 248544;
const INPUT$1 = 281312;
const MAX_INPUT_BYTES = 65536;
const TEXT$1 = 346912;
const LINES = 412512;
const MAX_LINES = 2048;
const OUTPUT = 478080;
const MAX_OUTPUT_BYTES = 96e3;
const MEMORY_BYTES = 574144;
// src/export/encode/hot-loop/tables.ts
const HASHED_BYTES = 4;
const COMPARED_BYTES = 16;
const CASE_BIT = 32;
const BUCKETS = 8;
function hashOf(bytes) {
	const word = bytes.subarray(0, HASHED_BYTES).reduceRight((sum, byte) => sum << 8 | byte, 0);
	return Math.imul(word, HASH_FACTOR) >>> 17;
}
function maskOf(value) {
	return value.map((byte) => byte < 128 ? -33 : 255);
}
function ruleLiteral([text, bits]) {
	const isClass = text === "\u0080";
	const value = isClass ? Uint8Array.of(128) : Buffer.from(text).subarray(0, COMPARED_BYTES);
	return {
		value,
		mask: isClass ? Uint8Array.of(192) : maskOf(value),
		flag: 32 | bits << 8,
		low: 0,
		high: 0
	};
}
function writeLiteral(memory, at, { value, mask, flag, low, high }) {
	memory.fill(0, at, at + 48);
	memory.set(value, at + 0);
	memory.set(mask, at + 16);
	memory.writeInt32LE(low, at + 32);
	memory.writeInt32LE(high, at + 32 + 4);
	memory.writeInt32LE(flag, at + 40);
}
function enterLiteral(memory, literal, index) {
	const at = LITERALS + index * 48;
	const hash = hashOf(literal.value.map((byte) => byte | CASE_BIT));
	const head = LITERAL_HEADS + (hash & HEAD_MASK) * 4;
	writeLiteral(memory, at, literal);
	memory[LITERAL_FILTER + hash] = 1;
	memory.writeInt32LE(memory.readInt32LE(head), at + 44);
	memory.writeInt32LE(at, head);
}
function enterShortLiteral(memory, literal, index) {
	writeLiteral(memory, SHORT_LITERALS + index * 48, literal);
	const bucket = 1 << index % BUCKETS;
	for (let place = 0; place < 3; place++) {
		const tables = NIBBLE_TABLES + place * 32;
		const [value, mask] = [literal.value[place] ?? 0, literal.mask[place] ?? 0];
		for (let nibble = 0; nibble < 16; nibble++) {
			if (((nibble ^ value) & mask & 15) === 0) memory[tables + nibble] |= bucket;
			if (((nibble << 4 ^ value) & mask & 240) === 0) memory[tables + 16 + nibble] |= bucket;
		}
	}
}
function fillLiteralTables(memory, ofRules) {
	const all = [...SEVERITY_LITERALS.map(({ folded, low, high }) => {
		return {
			value: folded,
			mask: maskOf(folded),
			flag: 4,
			low,
			high
		};
	}), ...Array.from(ofRules, ruleLiteral)];
	const long = all.filter(({ value }) => value.length >= HASHED_BYTES);
	const short = all.filter(({ value }) => value.length < HASHED_BYTES);
	if (long.length > 4096 || short.length > 128) {
		fillLiteralTables(memory, new Map());
		return false;
	}
	memory.fill(0, NIBBLE_TABLES, LITERALS);
	long.forEach((literal, index) => enterLiteral(memory, literal, index));
	short.forEach((literal, index) => enterShortLiteral(memory, literal, index));
	memory.writeInt32LE(short.length, 28);
	return true;
}
function fillFixedTables(memory) {
	const enter = (openings, flag) => {
		for (const opening of openings) memory[OPENINGS + hashOf(Buffer.from(opening))] |= flag;
	};
	enter([...SUSPECT_OPENINGS, CONTEXT_MARK], 8);
	enter(FRAME_OPENINGS, 16);
	for (const severity of Object.values(SEVERITY$1)) {
		const at = 64 + severity * 16;
		memory[at + 15] = encodeSeverity(severity).copy(memory, at);
	}
}
// src/export/encode/hot-loop/block.ts
const LINE_WORDS = 8;
const INPUT = 103128;
const TEXT = 103129;
const FLAGS = 103130;
const SEVERITY = 103131;
const GROUPS = 103134;
const ESCAPE = 27;
let loaded;
const found = new FoundLiterals();
var Block = class {
	count = 0;
	ruleFlag;
	#loop;
	#bytes;
	#words;
	#page;
	#findsKeys;
	#start = 0;
	#latest = 0;
	constructor(loop, page, prefilter) {
		this.#loop = loop;
		this.#bytes = loop.bytes;
		this.#words = loop.words;
		this.#page = page;
		this.#findsKeys = prefilter.findsKeys;
		if (loaded?.prefilter !== prefilter) loaded = {
			prefilter,
			fits: fillLiteralTables(loop.bytes, prefilter.literals)
		};
		this.ruleFlag = loaded.fits ? 32 : 1;
	}
	seek(offset, origin) {
		while (this.#latest < this.count && this.offsetOf(this.#latest) < offset) this.#latest++;
		if (!(this.#latest < this.count && this.offsetOf(this.#latest) === offset)) this.#read(offset, origin);
		return origin === this.#loop.origin ? this.#latest : this.count;
	}
	pass(index) {
		this.#latest = index;
	}
	clear() {
		this.count = 0;
	}
	offsetOf(index) {
		return this.#start + this.#words[INPUT + index * LINE_WORDS] - INPUT$1;
	}
	flagsOf(index) {
		return this.#words[FLAGS + index * LINE_WORDS];
	}
	ruleBitsOf(index) {
		return this.ruleFlag === 1 ? -1 : this.flagsOf(index) >>> 8;
	}
	textOf(index) {
		const at = TEXT + index * LINE_WORDS;
		return this.#bytes.toString(void 0, this.#words[at], this.#words[at + LINE_WORDS] - 1);
	}
	literalsIn(index) {
		found.low = this.#words[GROUPS + index * LINE_WORDS];
		found.high = this.#words[GROUPS + index * LINE_WORDS + 1];
		return found;
	}
	isEchoedScript(index) {
		const at = this.#words[INPUT + index * LINE_WORDS] + 29;
		return this.#bytes[at] === ESCAPE && isEchoedScript(this.#bytes.toString("latin1", at, at + 12));
	}
	setSeverity(index, severity) {
		this.#words[SEVERITY + index * LINE_WORDS] = severity;
	}
	#read(offset, origin) {
		const loop = this.#loop;
		const input = this.#page.subarray(offset, offset + MAX_INPUT_BYTES);
		const length = input.length > 29 ? input.lastIndexOf(10, input.length - 29 - 1) + 1 : 0;
		this.#start = offset;
		this.#latest = this.count = 0;
		if (length === 0) return;
		this.#bytes.set(input, INPUT$1);
		loop.origin = origin;
		const count = this.count = loop.splitLines(length);
		loop.flagOpenings(count);
		loop.flagLiterals(count);
		loop.flagShortLiterals(count);
		if (this.#findsKeys) loop.flagBase64(count);
		if (isUtf8(input.subarray(0, length))) return;
		for (let index = 0; index < count; index++) if (!isUtf8(this.#page.subarray(this.offsetOf(index), this.offsetOf(index + 1)))) this.#words[FLAGS + index * LINE_WORDS] |= 2;
	}
};
// src/export/encode/fast-path.ts
const { ANY_LINE, FRAME_OPENING, IRREGULAR, SEVERITY_LITERAL, SUSPECT_OPENING } = layout_exports;
const LINES_AT_ONCE = 128;
var FastPath = class {
	#loop;
	#page;
	#block;
	#cursor;
	#joinsTraces;
	#counters;
	#target;
	#needsNextBlock = false;
	#runStart = 0;
	#runEnd = 0;
	#run;
	constructor(loop, page, cursor, rules, counters) {
		this.#loop = loop;
		this.#page = page;
		this.#block = new Block(loop, page, rules.prefilter);
		this.#cursor = cursor;
		this.#joinsTraces = rules.joinsTraces;
		this.#counters = counters;
	}
	write(at, labels, target) {
		const block = this.#block;
		const cursor = this.#cursor;
		if (labels.tail.length > 8192) return at;
		this.#target = target;
		this.#enterStep(labels);
		let lastLine = -1;
		while (cursor.line <= MAX_FAST_LINE - LINES_AT_ONCE) {
			const first = block.seek(at, cursor.origin);
			const end = Math.min(block.count, first + LINES_AT_ONCE);
			this.#needsNextBlock = false;
			const reached = this.#writeLines(first, end, labels.rules);
			if (reached > first) {
				block.pass(reached);
				at = block.offsetOf(reached);
				lastLine = block.offsetOf(reached - 1);
				if (!target.hasRoom()) break;
			}
			if (this.#needsNextBlock) block.clear();
			else if (reached < end || reached === first) break;
		}
		if (lastLine >= 0) cursor.time = stampTime(this.#page, lastLine, cursor.origin);
		return at;
	}
	#enterStep({ tail, lineInTail, uidInTail, uidHash }) {
		const { bytes, words } = this.#loop;
		bytes.set(tail, 576);
		words[3] = tail.length;
		words[4] = lineInTail;
		words[5] = uidInTail;
		words[6] = uidHash;
	}
	#writeLines(first, end, rules) {
		const { nextFlagged } = this.#loop;
		const { reads } = rules;
		const forRules = reads === "every line" ? ANY_LINE : reads === "no line" ? 0 : this.#block.ruleFlag;
		const flags = IRREGULAR | SEVERITY_LITERAL | SUSPECT_OPENING | forRules;
		const usual = this.#run = rules.byLevel(SEVERITY$1.info);
		this.#runStart = this.#runEnd = first;
		while (this.#runEnd < end) {
			const flagged = nextFlagged(this.#runEnd, end, flags);
			if (flagged > this.#runEnd) this.#extendRun(flagged, usual);
			const disposition = flagged < end ? this.#judge(flagged, rules, forRules) : void 0;
			if (!disposition) break;
			this.#extendRun(flagged + 1, disposition);
		}
		this.#writeRun();
		return this.#runEnd;
	}
	#judge(index, rules, forRules) {
		const block = this.#block;
		const flags = block.flagsOf(index);
		if (flags & IRREGULAR) return void 0;
		const text = block.textOf(index);
		if (flags & SUSPECT_OPENING && text.startsWith("[runnertap] context ")) return void 0;
		let severity = SEVERITY$1.info;
		if (flags & (SEVERITY_LITERAL | SUSPECT_OPENING) && !block.isEchoedScript(index)) {
			const found = block.literalsIn(index);
			if (this.#joinsTraces && found.trace && this.#mayStartTrace(index, text)) return void 0;
			severity = severityOf(text, found);
		}
		const line = this.#cursor.line + index - this.#runStart;
		const disposition = flags & forRules ? rules.inspect(text, severity, line, block.ruleBitsOf(index)) : rules.byLevel(severity);
		if (disposition && severity !== SEVERITY$1.info) {
			block.setSeverity(index, severity);
			this.#counters.countSeverity(severity);
		}
		return disposition;
	}
	#mayStartTrace(index, text) {
		const answer = mayStartTrace(text);
		if (answer !== "if a frame follows") return answer;
		const end = index + 1 + 61;
		this.#needsNextBlock = end > this.#block.count && index > this.#block.count / 2;
		return end > this.#block.count || this.#loop.nextFlagged(index + 1, end, FRAME_OPENING | IRREGULAR) < end;
	}
	#extendRun(end, disposition) {
		if (disposition !== this.#run) this.#writeRun();
		this.#run = disposition;
		this.#runEnd = end;
	}
	#writeRun() {
		const { bytes, words, encode } = this.#loop;
		const { to, keep, otherwise } = this.#run;
		while (this.#runStart < this.#runEnd) {
			const reached = keep > 0 ? encode(this.#runStart, this.#runEnd, this.#cursor.line, keep) : this.#runEnd;
			const lines = reached - this.#runStart;
			const kept = keep > 0 ? words[1] : 0;
			if (kept > 0) {
				const records = new Uint8Array(bytes.buffer, OUTPUT, words[0]);
				for (let at = 0; at < to.length; at++) this.#target.add(to[at], records, kept, words[2]);
			}
			if (kept < lines) addTo(this.#counters.dropped[otherwise.dropped], otherwise.rule, lines - kept);
			this.#counters.lines += lines;
			this.#cursor.line += lines;
			this.#runStart = reached;
		}
	}
};
// src/export/encode/hot-loop/compiled.ts
const COMPILED = `
AGFzbQEAAAABIwZgAX8AYAF/AX5gBH9/f3wBf2ABfwF/YAF/AXxgA39/fwF/AiACBWxpbmVzCHNlY29uZEF0AAQDZW52Bm1lbW9y
eQIAAAMJCAEAAAAAAgMFBhADfwFBAAt+AUJ/C38BQQALB2QHCnNwbGl0TGluZXMABwtuZXh0RmxhZ2dlZAAIDGZsYWdPcGVuaW5n
cwADDGZsYWdMaXRlcmFscwAEEWZsYWdTaG9ydExpdGVyYWxzAAIKZmxhZ0Jhc2U2NAAFBmVuY29kZQAGCsMaCOQBAgF+AXwgACkD
FEKw4MCBg4aMmNoAhSIBIAFC9uzZs+fOnbv/AHyEQoCBgoSIkKDAgH+DIAAxABxCIIWEQgBSBEBCfw8LIwBFIAApAwAjACkDAIUg
ACkDCCMAKQMIhYQgACkDDCMAKQMMhYRCAFJyBEAgABAAIQIgACQAIAL8BkKAlOvcA35CfyACRAAAAAAAAAAAZhskAQsjAUIAUwRA
Qn8PCyMBIAFCCn4gAUIIiHxC/4H8h/CfwP8AgyIBQuQAfiABQhCIfEL//4OA8P8/gyIBQpDOAH4gAUIgiHynQQpsrHwLkwMDAnsG
fwF+QeCWGSQCIABBBXQoAuSWGSEFQRwoAgBBMGxB4MUAaiIGQeDFAEYEQA8LQSAsAABBD2r9DyEBQaCWFSEAA0AgACAFSARAQYDF
AP0ABAAgAP0ABAAiAiAB/U79DkGQxQD9AAQAIAJBBP2NASAB/U79Dv1OQaDFAP0ABAAgAP0ABAEiAiAB/U79DkGwxQD9AAQAIAJB
BP2NASAB/U79Dv1O/U5BwMUA/QAEACAA/QAEAiICIAH9Tv0OQdDFAP0ABAAgAkEE/Y0BIAH9Tv0O/U79TiIC/VMEQCAC/QwAAAAA
AAAAAAAAAAAAAAAA/ST9ZCEEA0AgBARAQeDFACEDA0AgAyAGSARAIAAgBGhqIgf9AAQAIAP9AAQA/VEgA/0ABBD9Tv1TRQRAIAMo
AighCCADKQMgIQkDQCMCKAIkIAdMBEAjAkEgaiQCDAELCyMCIwIoAgggCHI2AggjAiMCKQMYIAmENwMYCyADQTBqIQMMAQsLIAQg
BEEBa3EhBAwBCwsLIABBEGohAAwBCwsLuAEBA39B4JYZIQIDQCACIABBBXRB4JYZakgEQCACKAIEIQFBACEDA0AgA0UEQCAB/QAE
AP0MICAgICAgICAgICAgICAgIP0o/WQhAyABQRBqIQEMAQsLIAIgAigCCCADaCABQRBraigCACIBQbHz3fEBbEERdi0A4JUPIAFB
//8DcUGx893xAWxBEXYtAOCVDyABQf///wdxQbHz3fEBbEERdi0A4JUPcnJyNgIIIAJBIGohAgwBCwsLwgMCBH8BfkHglhkkAiAA
QQV0KALklhkhA0GglhUhAQNAIAEgA0gEQCABKAIDQaDAgIECckGx893xAWxBEXYtAOB1IAEoAgJBoMCAgQJyQbHz3fEBbEERdi0A
4HUgASgCAEGgwICBAnJBsfPd8QFsQRF2LQDgdSABKAIBQaDAgIECckGx893xAWxBEXYtAOB1cnJyIAEoAgdBoMCAgQJyQbHz3fEB
bEERdi0A4HUgASgCBkGgwICBAnJBsfPd8QFsQRF2LQDgdSABKAIEQaDAgIECckGx893xAWxBEXYtAOB1IAEoAgVBoMCAgQJyQbHz
3fEBbEERdi0A4HVycnJyBEAgASEAA0AgACABQQhqSARAIAAoAgBBoMCAgQJyQbHz3fEBbEERdiICLQDgdQRAIAJB/wdxQQJ0KALg
9QIhAgNAIAIEQCAA/QAEACAC/QAEAP1RIAL9AAQQ/U79U0UEQCACKAIoIQQgAikDICEFA0AjAigCJCAATARAIwJBIGokAgwBCwsj
AiMCKAIIIARyNgIIIwIjAikDGCAFhDcDGAsgAigCLCECDAELCwsgAEEBaiEADAELCwsgAUEIaiEBDAELCwu8BgIBewJ/QeCWGSQC
IABBBXQoAuSWGSEDQaCWFSEAA0AgACADSARAIAD9AAQAIgH9DCAgICAgICAgICAgICAgICD9UP0MYWFhYWFhYWFhYWFhYWFhYf1x
/QwaGhoaGhoaGhoaGhoaGhoa/SYgAf0MLy8vLy8vLy8vLy8vLy8vL/1x/QwLCwsLCwsLCwsLCwsLCwsL/Sb9UCAB/QwrKysrKysr
KysrKysrKysr/SP9UP1jBEAgAP0ABBAiAf0MICAgICAgICAgICAgICAgIP1Q/QxhYWFhYWFhYWFhYWFhYWFh/XH9DBoaGhoaGhoa
GhoaGhoaGhr9JiAB/QwvLy8vLy8vLy8vLy8vLy8v/XH9DAsLCwsLCwsLCwsLCwsLCwv9Jv1QIAH9DCsrKysrKysrKysrKysrKyv9
I/1Q/WMhAiAAQRBr/QAEACIB/QwgICAgICAgICAgICAgICAg/VD9DGFhYWFhYWFhYWFhYWFhYWH9cf0MGhoaGhoaGhoaGhoaGhoa
Gv0mIAH9DC8vLy8vLy8vLy8vLy8vLy/9cf0MCwsLCwsLCwsLCwsLCwsLC/0m/VAgAf0MKysrKysrKysrKysrKysrK/0j/VD9YwR/
IAIEf0EBBSAAQSBr/QAEACIB/QwgICAgICAgICAgICAgICAg/VD9DGFhYWFhYWFhYWFhYWFhYWH9cf0MGhoaGhoaGhoaGhoaGhoa
Gv0mIAH9DC8vLy8vLy8vLy8vLy8vLy/9cf0MCwsLCwsLCwsLCwsLCwsLC/0m/VAgAf0MKysrKysrKysrKysrKysrK/0j/VD9YwsF
QQALBH9BAQUgAgR/IAD9AAQgIgH9DCAgICAgICAgICAgICAgICD9UP0MYWFhYWFhYWFhYWFhYWFhYf1x/QwaGhoaGhoaGhoaGhoa
Ghoa/SYgAf0MLy8vLy8vLy8vLy8vLy8vL/1x/QwLCwsLCwsLCwsLCwsLCwsL/Sb9UCAB/QwrKysrKysrKysrKysrKysr/SP9UP1j
BUEACwsEQANAIwIoAiQgAEwEQCMCQSBqJAIMAQsLIwIjAigCCEEgcjYCCCMCIwIpAxg3AxgLCyAAQTBqIQAMAQsLC4kGAw1/AX4B
e0EMKAIAIQdBECgCACEIQRQoAgAhCUGAlx0hBANAIAAgAUgEQAJA/QwwMTIzNDU2Nzg5YWJjZGVmIAL9ESISQQT9bSAS/Q0DEwIS
AREAEAAAAAAAAAAA/QwPDw8PDw8PDw8PDw8PDw8P/U79Dv0dACERIANEAAAAAAAA8D9jBH9BGCgCACEFQQAhBgNAIAZBwABIBEAg
BSARIAash6dB/wFxc0GTg4AIbCEFIAZBCGohBgwBCwsgAyAFIAVBEHZzQeuUr694bCIFIAVBDXZzQbXcypV8bCIFIAVBEHZzuEQA
AAAAAADwPaJlBUEAC0UEQCAAQQV0QeCWGWoiDCgCBCENIAwoAgxBBHRBQGsiBS0ADyAHIAwoAiRBAWsgDWsiBiAEQRVqIgtqIg5q
aiIPQYCFI0oNASAEIA8gBGtBBGsiEEEKdEGAgID4B3EgEEEJdEGAgPwDcSAQQf8AcUEIdEEScnJyQYCAggRyNgIAIARBCToABCAE
IAwpAxA3AwUgBCAGQQRqIgxBCnRBgICA+AdxIAxBCXRBgID8A3EgDEH/AHFBCHRBKnJyckGAgIIEcjYCDSAEIAZBCnRBgICA+Adx
IAZBCXRBgID8A3EgBkH/AHFBCHRBCnJyckGAgIIEcjYCEUEAIQQDQCAEIAZIBEAgBCALaiIMIAQgDWoiEP0ABAD9CwQAIAwgEP0A
BBD9CwQQIARBIGohBAwBCwtBACEEA0AgBCAHSARAIAQgDmoiBiAEQcAEav0ABAD9CwQAIAYgBP0ABNAE/QsEECAEQSBqIQQMAQsL
IAhBAE4EQCAIIA5qIAJBA3RBgICA+AdxIAJBCnRBgICA+AdxIAJBCXRBgID8A3EgAkH/AHFBCHRyckGAgIIEckEIdkGAgIAEcnI2
AgALIAlBAE4EQCAJIA5qIBE3AwALIAcgDmogBf0ABAD9CwQAQQggAjYCACAKQQFqIQogDyEECyAAQQFqIQAgAkEBaiECDAILCwtB
ACAEQYCXHWs2AgBBBCAKNgIAIAAL0QMDBX8BewF+QaCWFSECQeCWGSEFQQAkAEHglREhA0HglREQASEHA0AgBUHglh1IIAMgAEHg
lRFqSHEEQCAFIAM2AgAgBSACNgIEIAVBCTYCDCAFIAc3AxAgBUIANwMYQQEhBCAHQgBTBEBBAyEEBSADQR1qIQMLA0ACQCACIAP9
AAQAIgb9CwQAIAb9DCAgICAgICAgICAgICAgICD9Jv1kIgFFBEAgA0EQaiEDIAJBEGohAgwCCyABaCIBIAJqIQIgAyABQQFqaiID
QQFrLQAAIgFBCkYNACABQRtGBEAgA0EBaiEBIAMtAABB2wBHBH9BAAUDQCABLQAAQeABcUEgRgRAIAFBAWohAQwBCwsgAUEBakEA
IAEtAABBQGpBPk0bCyIBBEAgASEDBSAEQQJyIQQLBSACQQFqIAIgAUENRwR/QQEFIAMtAABBCkcLGyECCwwBCwsgAiIBQQFqIQIg
AUH/AToAACAFIARBAnIgBCADEAEiB0IAUxs2AgggBUEgaiEFDAELCyAFIAM2AgAgBSACNgIEIAL9DP/////////////////////9
CwQAIAL9DP/////////////////////9CwQQIAVB4JYZa0EgbQssAANAIAAgAUgEfyAAQQV0KALolhkgAnEFQQELRQRAIABBAWoh
AAwBCwsgAAs=
`;
// src/export/encode/hot-loop/instance.ts
function start() {
	const secondAt = (at) => Math.floor(stampTime(loop.bytes, at, loop.origin) / SECOND$1);
	const started = startWebAssembly(COMPILED, MEMORY_BYTES, { lines: { secondAt } });
	if (!started) return null;
	const loop = {
		...started,
		origin: 0
	};
	fillFixedTables(loop.bytes);
	return loop;
}
let instance;
function hotLoop() {
	return instance === void 0 ? instance = start() : instance;
}
// src/export/records/line-writer.ts
var LineWriter = class {
	#identity;
	#uid;
	#labels;
	#records;
	#setting;
	#prepared;
	#streams = new WeakMap();
	constructor(identity, labels, records, setting) {
		this.#identity = identity;
		this.#uid = identity.uid ?? "";
		this.#labels = labels;
		this.#records = records;
		this.#setting = setting;
	}
	writeLines(stream, bytes, ending, cursor) {
		const { outputs, rules, counters } = this.#setting;
		const loop = hotLoop();
		const fastPath = loop && new FastPath(loop, bytes, cursor, rules, counters);
		let at = 0;
		do {
			const labels = this.#labelsOf(stream);
			if (fastPath && cursor.origin > 0 && cursor.part === 0) {
				at = fastPath.write(at, labels, this.#targetFor(labels, stream));
				if (at > 0 && !outputs.batchHasRoom()) break;
			}
			const record = readRecord(bytes, at, ending, cursor, rules.join);
			if (!record) break;
			const { uidPrefix, spanId } = labels.step;
			const place = {
				uidPrefix,
				line: record.line,
				writeAhead: stream.unplaceable
			};
			this.#writeLine(record, {
				attributes: labels.attributesOf(record.line),
				spanId
			}, cursor, place);
			at = record.to;
		} while (outputs.batchHasRoom());
		return at;
	}
	writeJobOnlyLines(position, bytes, ending, cursor) {
		let at = 0;
		for (let record; (at === 0 || this.#setting.outputs.batchHasRoom()) && (record = readRecord(bytes, at, ending, cursor, this.#setting.rules.join));) {
			const attributes = { [UID]: digestOf(this.#uid, position + at, record.body) };
			const place = {
				uidPrefix: this.#uid,
				line: record.line,
				writeAhead: false
			};
			this.#writeLine(record, {
				attributes,
				spanId: this.#records.jobSpanId()
			}, cursor, place);
			at = record.to;
		}
		return at;
	}
	writeUnwrittenLine(step, { text, time, line }) {
		const attributes = {
			...step && stepAttributes(step),
			...step && line !== void 0 && { ["github.log.line"]: line },
			[UID]: digestOf(this.#uid, step?.id ?? "", line ?? time, text)
		};
		const record = {
			to: 0,
			time: toNanos(time),
			severity: severityOfText(text),
			body: text,
			line: line ?? 0,
			unfinished: false
		};
		this.#writeLine(record, {
			attributes,
			spanId: step ? this.#records.stepSpanId(step) : this.#records.jobSpanId()
		}, {
			line: record.line + 1,
			part: 0
		});
	}
	#labelsOf(stream) {
		const prepared = this.#records.prepare();
		if (prepared !== this.#prepared) [this.#prepared, this.#streams] = [prepared, new WeakMap()];
		let labels = this.#streams.get(stream);
		if (!labels) {
			const { step, countedFromPage } = stream;
			labels = new LineLabels({
				uidPrefix: digestOf(this.#uid, step.id ?? step.key ?? "", countedFromPage),
				attributes: stepAttributes(step),
				numbered: countedFromPage === 1,
				traceId: prepared.traceId,
				spanId: this.#records.stepSpanId(step) ?? (step.key === void 0 ? void 0 : this.#records.jobSpanId())
			}, prepared.rules);
			this.#streams.set(stream, labels);
		}
		return labels;
	}
	#targetFor({ step: { uidPrefix } }, { unplaceable }) {
		return {
			hasRoom: () => this.#setting.outputs.batchHasRoom(),
			add: (output, records, count, line) => void this.#records.add(output, records, count, {
				uidPrefix,
				line,
				writeAhead: unplaceable
			})
		};
	}
	#writeLine({ time, severity, body, line, unfinished }, labels, cursor, place) {
		const { counters } = this.#setting;
		const lines = cursor.line - line;
		counters.lines += lines;
		counters.countSeverity(severity);
		const record = {
			time: time || toNanos(this.#identity.startedAt),
			severity,
			body,
			...labels
		};
		const firstPart = unfinished || cursor.part > 0 ? cursor.part : void 0;
		const parts = this.#records.write(record, lines, place, firstPart);
		cursor.part = unfinished ? cursor.part + Math.max(1, parts) : 0;
		const context = addContext(this.#labels.context, body);
		if (context === this.#labels.context || isDeepStrictEqual(context, this.#labels.context)) return;
		this.#labels.context = context;
		this.#records.labelsChanged();
	}
};
// src/export/records/record-writer.ts
const recordRoom = Buffer.allocUnsafeSlow(64 * KIB);
var RecordWriter = class {
	#identity;
	#labels;
	#setting;
	#prepared;
	#idInSpans;
	constructor(identity, labels, setting) {
		this.#identity = identity;
		this.#labels = labels;
		this.#setting = setting;
	}
	labelsChanged() {
		this.#prepared = void 0;
	}
	prepare() {
		const { rules: from, traces } = this.#setting;
		if (this.#prepared?.from === from) return this.#prepared;
		const rules = this.#labels.jobRules();
		const facts = this.#labels.filledFacts;
		const known = isWhole(facts.jobId) ? facts.jobId : void 0;
		const jobId = traces ? this.#idInSpans ??= known ?? this.#identity.uid : known;
		this.#prepared = {
			from,
			rules,
			resource: encodeResource(rules.resource),
			traceId: traceId(facts),
			jobId
		};
		return this.#prepared;
	}
	jobSpanId() {
		const { traceId, jobId } = this.prepare();
		return traceId && jobId && jobSpanId(jobId);
	}
	stepSpanId({ name, repeat }) {
		const { traceId, jobId } = this.prepare();
		if (!traceId || !jobId || name === void 0) return void 0;
		return stepSpanId(jobId, this.#setting.traces && repeat > 0 ? `${name}\0${repeat}` : name);
	}
	write(record, lines, place, firstPart) {
		const { counters } = this.#setting;
		const { rules, traceId } = this.prepare();
		const uid = record.attributes[UID];
		record.traceId = traceId;
		const verdict = rules.apply(record);
		if ("dropped" in verdict) {
			addTo(counters.dropped[verdict.dropped], verdict.rule, lines);
			return 0;
		}
		const bodies = cutIntoParts(record.body);
		for (const [index, body] of bodies.entries()) {
			const part = bodies.length > 1 || firstPart !== void 0 ? (firstPart ?? 0) + index : void 0;
			const attributes = part === void 0 ? record.attributes : {
				...record.attributes,
				"github.log.part": part,
				[UID]: `${uid}.${part}`
			};
			const encoded = encodeRecord(part === void 0 ? record : {
				...record,
				body,
				attributes
			}, recordRoom);
			for (const output of verdict.to) this.add(output, encoded, 1, place).hasEvents ||= record.eventName !== void 0;
			if (encoded.buffer !== recordRoom.buffer) discard(encoded);
		}
		return bodies.length;
	}
	add(output, records, count, place) {
		const batch = this.#setting.outputs.batchFor(output, this.prepare().resource, records.length);
		batch.add(records, count);
		if (place) {
			batch.streams[place.uidPrefix] = place.line;
			batch.writeAhead ||= place.writeAhead;
		}
		return batch;
	}
};
// src/export/records/spans.ts
function outcomeOf({ start, end, result }, attributes) {
	const failed = result === "failure" || result === "error";
	return {
		start: toNanos(start),
		end: toNanos(end),
		status: failed ? "error" : result === "success" ? "ok" : "unset",
		attributes: {
			...attributes,
			...result && { "cicd.pipeline.task.run.result": result },
			...failed && { "error.type": result }
		}
	};
}
function stepSpan({ traceId, jobId }, spanId, step, outcome) {
	const name = step.name ?? "step";
	const attributes = {
		...stepAttributes(step),
		...outcome.result && { "github.step.result": outcome.result }
	};
	return {
		traceId,
		spanId,
		parentSpanId: jobSpanId(jobId),
		name,
		kind: "internal",
		...outcomeOf(outcome, attributes)
	};
}
function jobSpans({ traceId, jobId }, facts, outcome) {
	const name = facts.jobName ?? "job";
	const task = Object.entries(jobAttributes(facts)).filter(([key]) => key.startsWith("cicd.pipeline.task."));
	const shared = {
		traceId,
		parentSpanId: runSpanId(facts),
		kind: "internal"
	};
	const job = {
		...shared,
		spanId: jobSpanId(jobId),
		name,
		...outcomeOf(outcome, Object.fromEntries(task))
	};
	if (facts.queuedAt === void 0) return [job];
	const start = facts.queuedAt * 1e3;
	const wait = outcomeOf({
		start,
		end: Math.max(start, facts.assignedAt === void 0 ? outcome.start : facts.assignedAt * 1e3),
		result: void 0
	}, { "cicd.pipeline.run.state": "pending" });
	return [job, {
		...shared,
		spanId: queueSpanId(jobId),
		name: `queue-${name}`,
		...wait
	}];
}
// src/export/records/job-writer.ts
var JobWriter = class {
	labels;
	failures;
	#onReady;
	#awaitsAnalysis = false;
	#identity;
	#uid;
	#setting;
	#records;
	#lines;
	constructor(identity, setting, onReady) {
		this.#identity = { ...identity };
		this.#uid = identity.uid ?? "";
		this.#setting = setting;
		this.#onReady = onReady;
		this.failures = identity.failures;
		this.labels = new JobLabels(identity, setting.sources, () => {
			this.#records.labelsChanged();
			onReady();
		}, () => setting.rules);
		this.#records = new RecordWriter(this.#identity, this.labels, setting);
		this.#lines = new LineWriter(this.#identity, this.labels, this.#records, setting);
	}
	get ready() {
		return this.labels.ready && !this.#awaitsAnalysis;
	}
	get failure() {
		return stepThatFailedJob(this.failures ?? []);
	}
	get context() {
		return this.labels.context;
	}
	relabel(facts) {
		this.#identity.facts = facts;
		this.labels.relabel(facts);
		this.#records.labelsChanged();
	}
	writeLines(stream, bytes, ending, cursor) {
		return this.#lines.writeLines(stream, bytes, ending, cursor);
	}
	writeJobOnlyLines(position, bytes, ending, cursor) {
		return this.#lines.writeJobOnlyLines(position, bytes, ending, cursor);
	}
	writeUnwrittenLine(step, line) {
		this.#lines.writeUnwrittenLine(step, line);
	}
	writeDiagnostic(entry) {
		const record = diagnostic(entry);
		record.attributes[UID] = digestOf(this.#identity.facts.runnerName ?? "", entry.place, entry.text);
		this.#records.write({
			...record,
			spanId: this.#records.jobSpanId()
		}, 1);
	}
	writePreview(index, step, preview) {
		const event = previewEvent(step, preview, this.#freshRules(), this.#setting.rules.join);
		if (event) this.#writeEvent(event, this.#records.stepSpanId(step), `${index} preview ${preview.line}`);
	}
	jobStarted(time) {
		this.#writeEvent(jobStarted(this.#identity.facts, time), this.#records.jobSpanId());
	}
	prepareToExplain() {
		if (isAnalysisLoaded()) return true;
		if (!this.#awaitsAnalysis) loadAnalysis().then(() => {
			this.#awaitsAnalysis = false;
			this.#onReady();
		});
		this.#awaitsAnalysis = true;
		return false;
	}
	explain(failed) {
		const filter = new LineFilter(this.#freshRules(), stepFinished(failed.step, failed.outcome));
		return new StepExplanation(failed, this.#uid, this.#setting.rules, filter);
	}
	stepFinished(index, step, outcome, explanation) {
		const failure = explanation?.finish(index);
		this.failures = withFailure(this.failures, index, failure?.wasStopped ? void 0 : failure);
		const shown = failure?.tolerated ? void 0 : failure;
		const spanId = this.#records.stepSpanId(step);
		this.#writeEvent(this.#withFailure(stepFinished(step, outcome), shown), spanId, index);
		this.#writeSpans((trace) => spanId ? [this.#spanWithFailure(stepSpan(trace, spanId, step, outcome), shown)] : []);
	}
	linesMayBeMissing(time) {
		this.#setting.counters.incompleteJobs++;
		log.warn(`Lines of a job in ${this.#identity.folder} may be missing: both copies of a page were gone before they were read.`);
		this.#writeEvent(linesMayBeMissing(time), this.#records.jobSpanId());
	}
	jobFinished(outcome, end) {
		addTo(this.#setting.counters.jobsByResult, outcome.result ?? "unknown");
		const failure = end && (this.failure ?? end);
		const event = this.#withFailure(jobFinished(this.#identity.facts, outcome), failure);
		this.#writeEvent(event, this.#records.jobSpanId());
		this.#writeSpans((trace) => {
			const [job, ...others] = jobSpans(trace, this.labels.filledFacts, outcome);
			return [this.#spanWithFailure(job, failure), ...others];
		});
	}
	#freshRules() {
		return this.labels.jobRules();
	}
	#withFailure(event, failure) {
		if (!failure) return event;
		const extended = (more) => ({
			...event,
			attributes: {
				...event.attributes,
				...more
			}
		});
		const { rules } = this.#records.prepare();
		return extended(attributesFor(failure, (attributes) => outputsOf(rules, extended(attributes))));
	}
	#spanWithFailure(span, failure) {
		if (!failure) return span;
		const { rules } = this.#records.prepare();
		const attributes = attributesFor(failure, () => rules.applyToSpan({
			...span,
			attributes: {}
		}));
		return {
			...span,
			attributes: {
				...span.attributes,
				...attributes
			}
		};
	}
	#writeEvent(record, spanId, index = 0) {
		record.attributes[UID] = digestOf(this.#uid, index, record.body);
		this.#records.write({
			...record,
			spanId
		}, 1);
	}
	#writeSpans(spansOf) {
		const { rules, traceId, jobId } = this.#records.prepare();
		if (!this.#setting.traces || !traceId || !jobId) return;
		for (const span of spansOf({
			traceId,
			jobId
		})) {
			const to = rules.applyToSpan(span);
			const request = encodeSpans([{
				resource: rules.resource,
				spans: [span]
			}]);
			for (const output of to) this.#setting.outputs.addSpan(output, request);
		}
	}
};
// src/ship/checkpoint/saved-shapes.ts
const number = (value) => typeof value === "number";
const natural = (value) => Number.isSafeInteger(value) && value >= 0;
const text = (value) => typeof value === "string";
const flag = (value) => typeof value === "boolean";
function optional(check) {
	return (value) => value === void 0 || check(value);
}
function listOf(check) {
	return (value) => Array.isArray(value) && value.every(check);
}
function pairOf(check) {
	return (value) => listOf(check)(value) && value.length === 2;
}
function objectOf(members) {
	return (value) => typeof value === "object" && value !== null && !Array.isArray(value) && Object.entries(members).every(([name, check]) => check(value[name]));
}
const clock = {
	time: number,
	origin: number
};
const cursor = objectOf({
	...clock,
	line: natural,
	part: natural
});
const ranges = listOf(pairOf(natural));
const job = objectOf({
	uid: text,
	jobGuid: optional(text),
	started: flag,
	announced: natural,
	alsoAnnounced: listOf(natural),
	lastWords: optional(text),
	incomplete: flag,
	finished: flag,
	hasSuccessor: optional(flag),
	presumedDeadAt: optional(natural),
	cutShort: optional(listOf(natural)),
	previewed: optional(pairOf(natural))
});
const stepFailure = objectOf({
	index: natural,
	step: objectOf({}),
	outputs: optional(listOf(text)),
	failure: objectOf({
		cause: listOf(objectOf({
			line: number,
			text
		})),
		summary: text,
		kind: text,
		fingerprint: text
	})
});
const jobPage = objectOf({
	step: optional(natural),
	wholeFromStep: optional(natural),
	previous: optional(number),
	clockWentBack: optional(flag),
	...clock,
	position: natural,
	wholeFrom: number,
	undecided: listOf(objectOf({
		hash: number,
		time: number,
		from: natural,
		to: natural,
		stamped: flag
	})),
	strays: ranges,
	strayCursor: cursor
});
const finishedStep = objectOf({
	index: optional(natural),
	source: (value) => value === void 0
});
const activeStep = objectOf({
	index: optional(natural),
	source: (value) => value === "own pages" || value === "job page" || value === "none",
	position: natural,
	cursor,
	countedFromPage: natural,
	recovered: ranges,
	endsInJobPage: optional(flag),
	inJobPage: optional(pairOf(natural)),
	shipped: objectOf({
		...clock,
		position: natural,
		queue: listOf(number),
		blindUntil: optional(number)
	})
});
const SHAPES = [
	[/^done$/, listOf(pairOf(text))],
	[/^done\//, listOf(natural)],
	[/^executions$/, listOf((value) => listOf(text)(value) && value.length >= 2)],
	[/^shipped-until$/, number],
	[/^listener\/|\/diagnostics$/, natural],
	[/\/step\//, (value) => finishedStep(value) || activeStep(value)],
	[/\/job$/, job],
	[/\/backstop$/, jobPage],
	[/\/failures$/, listOf(stepFailure)],
	[/\/context$/, (value) => objectOf({})(value) && Object.values(value).every(isContextPart)]
];
function isContextPart(part) {
	return text(part) || objectOf({})(part) && Object.values(part).every(text);
}
function hasSavedShape(key, value) {
	return SHAPES.find(([pattern]) => pattern.test(key))?.[1](value) ?? true;
}
// src/ship/checkpoint/checkpoint-file.ts
const FORMAT = "runnertap-progress";
const VERSION = 1;
function formatHeader(firstStart) {
	return `${JSON.stringify({
		format: FORMAT,
		version: VERSION,
		firstStart
	})}\n`;
}
function formatEntry(entry) {
	const object = (pairs) => `{${pairs.map(([key, json = "null"]) => `${JSON.stringify(key)}:${json}`).join()}}`;
	return `${object([...entry].map(([folder, values]) => [folder, object([...values])]))}\n`;
}
function membersOf(value) {
	if (typeof value !== "object" || value === null || Array.isArray(value)) throw new Error("not an object");
	return Object.entries(value);
}
function jsonOf(key, value) {
	if (value === null) return void 0;
	if (!hasSavedShape(key, value)) throw new Error("not what the key holds");
	return JSON.stringify(value);
}
function parseEntry(line) {
	return new Map(membersOf(JSON.parse(line)).map(([folder, values]) => [folder, new Map(membersOf(values).map(([key, value]) => [key, jsonOf(key, value)]))]));
}
function readCheckpoints(folder) {
	const file = {
		path: join(folder, "progress.jsonl"),
		entries: []
	};
	let fault = "is not a runnertap state file";
	try {
		const [header = "", ...lines] = readFileSync(file.path, "utf8").split("\n");
		const { format, version, firstStart } = JSON.parse(header);
		if (format === FORMAT && version !== VERSION) fault = `has format version ${version}, and this release reads ${VERSION}`;
		if (format !== FORMAT || version !== VERSION || typeof firstStart !== "number") return {
			...file,
			fault
		};
		file.firstStart = firstStart;
		fault = "is torn or damaged";
		const tail = lines.pop();
		for (const line of lines) file.entries.push(parseEntry(line));
		return tail === "" && lines.length > 0 ? file : {
			...file,
			fault
		};
	} catch (error) {
		if (codeOf(error) === "ENOENT") return file;
		return {
			...file,
			fault: codeOf(error) ? `cannot be read: ${causeOf$1(error)}` : fault
		};
	}
}
// src/ship/checkpoint/checkpoint-store.ts
const MIN_REWRITE_BYTES = 256 * KIB;
const RETRY_MS = 5e3;
function applyTo(state, entry, keepRemovals = false) {
	for (const [folder, changes] of entry) {
		const values = state.get(folder) ?? new Map();
		for (const [key, json] of changes) if (json === void 0 && !keepRemovals) values.delete(key);
		else values.set(key, json);
		if (values.size > 0) state.set(folder, values);
		else state.delete(folder);
	}
}
var CheckpointStore = class {
	firstStart = Date.now();
	#path;
	#staged = new Map();
	#committed = new Map();
	#unwritten = new Map();
	#descriptor;
	#appendedBytes = 0;
	#rewriteAfter = 0;
	#failedAt = -1e400;
	constructor(folder) {
		if (folder === void 0) return;
		const { path, firstStart, entries, fault } = readCheckpoints(folder);
		this.#path = path;
		this.firstStart = Math.min(firstStart ?? 1e400, this.firstStart);
		for (const entry of entries) applyTo(this.#committed, entry);
		if (fault) this.#setAside(path, fault);
		applyTo(this.#staged, this.#committed);
		this.write();
	}
	get folders() {
		return [...this.#staged.keys()];
	}
	valuesOf(folder) {
		return new Map([...this.#staged.get(folder) ?? []].map(([key, json]) => [key, JSON.parse(json)]));
	}
	stage(entry, folder, changes) {
		const known = this.#staged.get(folder);
		const serialized = [...changes].map(([key, value]) => [key, JSON.stringify(value)]);
		const news = new Map([[folder, new Map(serialized.filter(([key, json]) => known?.get(key) !== json))]]);
		applyTo(this.#staged, news);
		applyTo(entry, news, true);
	}
	stageRemoval(entry, folder) {
		this.stage(entry, folder, [...this.#staged.get(folder)?.keys() ?? []].map((key) => [key, void 0]));
	}
	commit(entry) {
		applyTo(this.#committed, entry);
		if (this.#path !== void 0) applyTo(this.#unwritten, entry, true);
	}
	write() {
		const path = this.#path;
		if (path === void 0 || this.#descriptor !== void 0 && this.#unwritten.size === 0) return;
		const line = formatEntry(this.#unwritten);
		this.#unwritten = new Map();
		if (performance.now() - this.#failedAt < RETRY_MS) return;
		try {
			if (this.#descriptor === void 0 || this.#appendedBytes > this.#rewriteAfter) this.#rewrite(path);
			else {
				writeFileSync(this.#descriptor, line);
				this.#appendedBytes += line.length;
			}
			if (log.forget("checkpoints")) log.info(`Progress is being saved to ${path} again.`);
		} catch (error) {
			this.#closeFile();
			this.#failedAt = performance.now();
			log.warnOnce("checkpoints", `Cannot save progress to ${path}: ${causeOf$1(error)}. After a restart, some lines would be sent again.`);
		}
	}
	close() {
		if (this.#appendedBytes > 0) this.#closeFile();
		this.#failedAt = -1e400;
		this.write();
		this.#closeFile();
	}
	#closeFile() {
		if (this.#descriptor !== void 0) closeSync(this.#descriptor);
		this.#descriptor = void 0;
	}
	#rewrite(path) {
		const text = formatHeader(this.firstStart) + formatEntry(this.#committed);
		this.#closeFile();
		this.#descriptor = openSync(`${path}.new`, "w", 384);
		writeFileSync(this.#descriptor, text);
		renameSync(`${path}.new`, path);
		this.#appendedBytes = 0;
		this.#rewriteAfter = Math.max(MIN_REWRITE_BYTES, 4 * text.length);
	}
	#setAside(path, fault) {
		const aside = `${path}.set-aside`;
		try {
			if (this.#committed.size > 0) copyFileSync(path, aside);
			else renameSync(path, aside);
		} catch {}
		log.warn(`${path} ${fault}. It has been set aside as ${aside}, and some lines may be sent again.`);
	}
};
// src/ship/checkpoint/checkpointer.ts
const LAZY_WRITE_MS = 5e3;
const newGroup = () => ({
	unsafe: 0,
	hadRequests: false,
	progress: new Map()
});
var Checkpointer = class {
	#checkpoints;
	#closed = [];
	#open = newGroup();
	#lazyWrite;
	constructor(checkpoints) {
		this.#checkpoints = checkpoints;
	}
	expectRequest() {
		const group = this.#open;
		group.unsafe++;
		group.hadRequests = true;
		return () => {
			group.unsafe--;
			this.#commitWhatIsSafe();
		};
	}
	mark(progress) {
		this.#closed.push(Object.assign(this.#open, { progress }));
		this.#open = newGroup();
		this.#commitWhatIsSafe();
	}
	close() {
		clearTimeout(this.#lazyWrite);
		this.#checkpoints.close();
	}
	#commitWhatIsSafe() {
		const firstUnsafe = this.#closed.findIndex(({ unsafe }) => unsafe > 0);
		const safe = this.#closed.splice(0, firstUnsafe < 0 ? 1e400 : firstUnsafe);
		for (const { progress } of safe) this.#checkpoints.commit(progress);
		if (safe.some(({ hadRequests }) => hadRequests)) this.#checkpoints.write();
		else if (safe.some(({ progress }) => progress.size > 0)) this.#lazyWrite ??= setTimeout(() => {
			this.#lazyWrite = void 0;
			this.#checkpoints.write();
		}, LAZY_WRITE_MS).unref();
	}
};
// src/otlp/slice.ts
const ENVELOPE_BYTES = 12;
const GROUP_TAG = 10;
const ITEM_TAG = 18;
const NOTHING = Buffer.alloc(0);
function groupsOf(request) {
	const found = [];
	for (const groups = new Reader(request); groups.find(1);) {
		const fields = groups.message();
		const resource = fields.find(1) ? fields.whole() : NOTHING;
		for (const scopes = groups.message(); scopes.find(2);) {
			const items = scopes.message();
			const scope = items.next() && items.field === 1 ? items.whole() : NOTHING;
			if (items.field === 2 || items.find(2)) found.push({
				resource,
				scope,
				records: request.subarray(items.fieldStart, scopes.fieldEnd)
			});
		}
	}
	return found;
}
function headerOf(tag, length) {
	const bytes = [tag];
	for (; length > 127; length >>>= 7) bytes.push(length & 127 | 128);
	return Uint8Array.of(...bytes, length);
}
function requestOf(groups) {
	const parts = groups.flatMap(({ resource, scope, records }) => {
		const inner = headerOf(ITEM_TAG, scope.length + records.length);
		const length = resource.length + inner.length + scope.length + records.length;
		return [
			headerOf(GROUP_TAG, length),
			resource,
			inner,
			scope,
			records
		];
	});
	return Buffer.concat(parts);
}
function boundsOf(records) {
	const bounds = [0];
	const end = records.length;
	for (let at = 0; at < end; bounds.push(at)) {
		const tag = records[at++];
		let length = 0;
		for (let shift = 0, byte = 128; byte >= 128 && shift < 28; shift += 7) {
			byte = records[at++] ?? 0;
			length |= (byte & 127) << shift;
		}
		at += length;
		if (tag !== ITEM_TAG || at > end) throw new Error("the protobuf has a malformed record");
	}
	return bounds;
}
var Slicer = class {
	#request;
	#groups;
	constructor(request) {
		this.#request = request;
	}
	slice(skip, maxBytes = 1e400) {
		this.#groups ??= groupsOf(this.#request).map((group) => ({
			...group,
			bounds: boundsOf(group.records)
		}));
		const taken = [];
		let count = 0;
		let room = maxBytes;
		for (const { resource, scope, records, bounds } of this.#groups) {
			const last = bounds.length - 1;
			const from = Math.min(skip, last);
			skip -= from;
			if (from === last) continue;
			room -= resource.length + scope.length + ENVELOPE_BYTES;
			let to = count === 0 ? from + 1 : from;
			while (to < last && bounds[to + 1] - bounds[from] <= room) to++;
			if (to > from) taken.push({
				resource,
				scope,
				records: records.subarray(bounds[from], bounds[to])
			});
			count += to - from;
			room -= bounds[to] - bounds[from];
			if (to < last) break;
		}
		return {
			bytes: requestOf(taken),
			records: count
		};
	}
};
// src/export/queue/delivery.ts
function refusedIfAllRejected(outcome, { records }) {
	return (outcome.rejected ?? 0) >= records ? {
		kind: "refused",
		reason: outcome.reason
	} : outcome;
}
var Delivery = class {
	request;
	transport;
	startedAt = performance.now();
	settled = 0;
	overdue = false;
	aborted = false;
	wasTaken = false;
	timer;
	ended;
	owner;
	entry;
	slicer;
	constructor(request, transport, source) {
		this.request = request;
		this.transport = transport;
		this.owner = source.owner;
		this.entry = source.entry;
		this.slicer = new Slicer(request.bytes);
	}
	get isNotice() {
		return !this.owner && !this.entry;
	}
	async run(backOff, settle) {
		const { request, transport } = this;
		let ownLimit = 1e400;
		while (this.settled < request.records) {
			const limit = Math.min(ownLimit, backOff.maxBytes, transport.maxBytes ?? 1e400);
			const isWhole = this.settled === 0 && request.bytes.length <= limit;
			const piece = isWhole ? request : this.slicer.slice(this.settled, limit);
			if (piece.records === 0) break;
			const sentAt = performance.now();
			const outcome = refusedIfAllRejected(await transport.send(request.signal, piece.bytes), piece);
			if (this.aborted) return outcome;
			let isKept = false;
			if (outcome.kind === "too-large" && piece.records > 1) {
				backOff.tooLarge(piece.bytes.length);
				ownLimit = piece.bytes.length / 2;
			} else if (settle(piece, outcome)) {
				backOff.answered(sentAt);
				ownLimit *= 1.25;
				this.settled += piece.records;
			} else isKept = true;
			if (!isWhole) discard(piece.bytes);
			if (isKept) return outcome;
		}
	}
	spoolCopy(spool) {
		const { owner } = this;
		if (owner && !this.entry) this.entry = spool.add(owner.sequence, this.request, true, owner.onSafe);
	}
	end(spool, complete) {
		clearTimeout(this.timer);
		const { owner, entry, request, settled } = this;
		complete ||= settled >= request.records;
		const rest = !complete && settled > 0 ? {
			...request,
			...this.slicer.slice(settled)
		} : void 0;
		if (entry) {
			if (complete) spool.remove(entry);
			else spool.putBack(entry, rest);
		} else if (!owner) spool.gaps.settle(complete ? request.records : settled);
		else if (complete) owner.onSafe();
		else spool.add(owner.sequence, rest ?? request, false, owner.onSafe);
		if (owner) owner.onRelease();
		else if (!this.aborted) discard(request.bytes);
	}
};
const FIRST_WAIT_MS$1 = 200;
const MAX_WAIT_MS$1 = 3e4;
const MAX_HURRIED_WAIT_MS = 500;
const MAX_RETRY_AFTER_MS = 36e5;
const BYTES_PER_MS = 6e4;
const MIN_WINDOW_BYTES = 512 * KIB;
const MAX_WINDOW_BYTES = 3 * MIB;
const ROUND_TRIP_MEMORY_MS = 1e4;
const MIN_LEARNED_BYTES = 8 * KIB;
const MIN_PROBE_BYTES = 128 * KIB;
const RELAPSE_MS = 1e4;
const SIZE_MEMORY_MS = 6e4;
var BackOff = class {
	failures = 0;
	hurried = false;
	failedAt = 0;
	jitter = 1;
	notBefore = 0;
	roundTrip = {
		ms: 0,
		at: -1e400
	};
	size = {
		bytes: 1e400,
		at: 0
	};
	recovery = {
		probeBytes: 1e400,
		at: 0
	};
	get windowBytes() {
		return Math.min(Math.max(this.roundTrip.ms * BYTES_PER_MS, MIN_WINDOW_BYTES), MAX_WINDOW_BYTES);
	}
	get maxBytes() {
		const learned = performance.now() - this.size.at < SIZE_MEMORY_MS ? this.size.bytes : 1e400;
		return Math.min(learned, this.probeBytes);
	}
	get probeBytes() {
		const halvings = this.failures - 3;
		return halvings > 0 ? Math.max(MIB / 2 ** halvings, MIN_PROBE_BYTES) : 1e400;
	}
	get waitMs() {
		const cap = this.hurried ? MAX_HURRIED_WAIT_MS : MAX_WAIT_MS$1;
		const backOff = this.failures && Math.min(FIRST_WAIT_MS$1 * 2 ** (this.failures - 1), cap) * this.jitter;
		return Math.max(this.failedAt + backOff, this.notBefore) - performance.now();
	}
	answered(startedAt) {
		const at = performance.now();
		const ms = at - startedAt;
		if (ms < this.roundTrip.ms || at - this.roundTrip.at > ROUND_TRIP_MEMORY_MS) this.roundTrip = {
			ms,
			at
		};
	}
	tooLarge(bytes) {
		this.size = {
			bytes: Math.max(Math.min(bytes / 2, this.maxBytes), MIN_LEARNED_BYTES),
			at: performance.now()
		};
	}
	failed(startedAt, madeProgress, retryAfterMs = 0) {
		const now = performance.now();
		this.notBefore = Math.max(this.notBefore, now + Math.min(retryAfterMs, MAX_RETRY_AFTER_MS));
		if (this.failures > 0 && startedAt < this.failedAt) return;
		const { probeBytes, at } = this.recovery;
		if (now - at < RELAPSE_MS && probeBytes < this.maxBytes) this.size = {
			bytes: probeBytes,
			at: now
		};
		this.failures = madeProgress ? Math.max(1, this.failures - 1) : this.failures + 1;
		this.failedAt = now;
		this.jitter = .6 + .4 * Math.random();
	}
	succeeded(startedAt) {
		if (this.failures === 0 || startedAt < this.failedAt) return;
		this.recovery = {
			probeBytes: this.probeBytes,
			at: performance.now()
		};
		this.failures = 0;
	}
};
// src/export/queue/refusals.ts
const FIRST_WAIT_MS = 200;
const MAX_WAIT_MS = 5e3;
var Refusals = class {
	takesOthers;
	inARow = 0;
	lastAt = 0;
	constructor(hasSpooled) {
		this.takesOthers = !hasSpooled;
	}
	get isRun() {
		return this.inARow > 1;
	}
	get waitMs() {
		if (!this.isRun) return 0;
		return this.lastAt + Math.min(FIRST_WAIT_MS * 2 ** (this.inARow - 2), MAX_WAIT_MS) - performance.now();
	}
	delivered(isNotice) {
		this.takesOthers = true;
		if (!isNotice) this.inARow = 0;
	}
	failed() {
		this.takesOthers = false;
	}
	refused() {
		if (!this.takesOthers) return false;
		this.takesOthers = false;
		this.inARow++;
		this.lastAt = performance.now();
		return true;
	}
};
// src/export/queue/suspects.ts
const FIRST_PARKED_MS = 500;
const MAX_PARKED_MS = 3e4;
const HOPELESS_AFTER_MS = 6e5;
var Suspects = class {
	suspicions = new WeakMap();
	has(entry) {
		return this.suspicions.has(entry);
	}
	isParked(entry) {
		return (this.suspicions.get(entry)?.parkedUntil ?? 0) > performance.now();
	}
	isHopeless(entry) {
		return performance.now() - (this.suspicions.get(entry)?.parkedSince ?? 1e400) >= HOPELESS_AFTER_MS;
	}
	failed(entry, successes, isOutputHealthy) {
		const before = this.suspicions.get(entry);
		if (!before || successes === before.successes || !isOutputHealthy) {
			this.suspicions.set(entry, {
				successes,
				parkedUntil: 0
			});
			return false;
		}
		const now = performance.now();
		before.parkedSince ??= now;
		before.parkedUntil = now + Math.min(FIRST_PARKED_MS + now - before.parkedSince, MAX_PARKED_MS);
		return true;
	}
};
// src/export/queue/signal-queue.ts
const MAX_IN_FLIGHT = 4;
const RECHECK_MS = 1e3;
var SignalQueue = class {
	signal;
	context;
	deliveries = new Set();
	backOff = new BackOff();
	timer;
	behind;
	closed = false;
	successes = 0;
	suspects = new Suspects();
	refusals;
	hasNewRefusal = false;
	constructor(signal, context) {
		this.signal = signal;
		this.context = context;
		this.behind = this.entries.length > 0;
		this.refusals = new Refusals(this.behind);
	}
	get isSpooling() {
		if (this.isSlowed || this.behind && this.waiting()) return true;
		for (const { overdue } of this.deliveries) if (overdue) return true;
		return false;
	}
	get hasRoom() {
		let bytes = 0;
		for (const { request } of this.deliveries) bytes += request.bytes.length;
		return this.hasSlot && bytes < this.backOff.windowBytes;
	}
	post(request, owner, writeAhead) {
		if (this.closed || this.isSlowed || !this.hasSlot || this.waiting()) {
			this.context.spool.add(owner.sequence, request, false, owner.onSafe);
			owner.onRelease();
			this.pump();
			return;
		}
		const delivery = new Delivery(request, this.context.transport, { owner });
		this.deliveries.add(delivery);
		if (writeAhead) delivery.spoolCopy(this.context.spool);
		this.launch(delivery);
		return delivery;
	}
	spoolAfter(delivery, ms) {
		const patienceMs = this.context.patienceMs();
		clearTimeout(delivery.timer);
		const check = () => {
			if (!this.deliveries.has(delivery)) return;
			delivery.spoolCopy(this.context.spool);
			if (ms < patienceMs) return this.spoolAfter(delivery, patienceMs);
			for (const other of this.deliveries) other.spoolCopy(this.context.spool);
			delivery.overdue = this.behind = true;
			this.context.onChange();
		};
		delivery.timer = setTimeout(() => setImmediate(check), Math.max(0, delivery.startedAt + ms - performance.now()));
	}
	pump() {
		clearTimeout(this.timer);
		while (!this.closed && (this.isSlowed ? this.deliveries.size === 0 : this.hasRoom)) {
			const waitMs = Math.max(this.backOff.waitMs, this.refusals.waitMs);
			if (this.isSlowed && waitMs > 0) return this.pumpAfter(waitMs);
			const delivery = this.nextDelivery();
			if (!delivery) {
				this.behind = false;
				if (this.entries.some(({ busy }) => !busy)) this.pumpAfter(RECHECK_MS);
				return;
			}
			this.deliveries.add(delivery);
			this.launch(delivery);
		}
	}
	hurry() {
		this.backOff.hurried = true;
		this.pump();
	}
	reset() {
		this.backOff = Object.assign(new BackOff(), { hurried: this.backOff.hurried });
		this.refusals = new Refusals(this.entries.length > 0);
		this.pump();
	}
	close() {
		this.closed = true;
		clearTimeout(this.timer);
		for (const delivery of this.deliveries) {
			delivery.aborted = true;
			this.deliveries.delete(delivery);
			delivery.end(this.context.spool, false);
		}
	}
	get entries() {
		return this.context.spool.queues[this.signal];
	}
	get isSlowed() {
		return this.backOff.failures > 0 || this.refusals.isRun;
	}
	get hasSlot() {
		return this.deliveries.size < (this.context.transport.ordered ? 1 : MAX_IN_FLIGHT);
	}
	pumpAfter(ms) {
		this.timer = setTimeout(() => this.pump(), Math.ceil(ms));
	}
	isReady(entry) {
		return !entry.busy && !this.suspects.isParked(entry);
	}
	waiting() {
		return this.entries.find((entry) => this.isReady(entry));
	}
	nextDelivery() {
		const { spool, transport } = this.context;
		const { failures } = this.backOff;
		for (;;) {
			let entry = this.waiting();
			if (this.signal === "logs" && spool.gaps.pending && (!entry || this.hasNewRefusal || failures === 0 && this.successes > 0) && ![...this.deliveries].some(({ isNotice }) => isNotice)) {
				this.hasNewRefusal = false;
				return new Delivery({
					signal: this.signal,
					streams: {},
					hasEvents: true,
					postedAt: 0,
					...spool.gaps.notices()
				}, transport, {});
			}
			if (!entry) return void 0;
			if (this.suspects.has(entry) && failures >= 3 && failures % 2 === 1) {
				const ready = this.entries.filter((other) => this.isReady(other));
				entry = ready.findLast((other) => !this.suspects.has(other)) ?? ready.at(-1);
			}
			const request = spool.read(entry);
			if (!request && this.entries.includes(entry)) return void 0;
			if (!request) continue;
			entry.busy = true;
			return new Delivery(request, transport, { entry });
		}
	}
	launch(delivery) {
		const { report, patienceMs } = this.context;
		this.spoolAfter(delivery, patienceMs());
		delivery.ended = delivery.run(this.backOff, (piece, outcome) => this.settle(delivery, piece, outcome)).catch((error) => {
			const reason = `The request could not be split: ${messageOf(error)}.`;
			const rest = {
				bytes: delivery.request.bytes,
				records: delivery.request.records - delivery.settled
			};
			report.settled(this.signal, rest, {
				kind: "refused",
				reason
			}, delivery.isNotice);
		}).then((failure) => delivery.aborted || this.finish(delivery, failure));
	}
	settle(delivery, piece, outcome) {
		if (outcome.kind === "delivered") {
			delivery.wasTaken = true;
			this.refusals.delivered(delivery.isNotice);
		} else if (!this.mayDrop(delivery, outcome)) return false;
		else this.hasNewRefusal ||= !delivery.isNotice;
		this.context.report.settled(this.signal, piece, outcome, delivery.isNotice);
		return true;
	}
	mayDrop({ entry, isNotice }, { kind, suspect }) {
		if (this.signal === "traces" && (kind !== "retry" || suspect === "route")) {
			const { failures, hasTakenLogs } = this.context.report;
			return !failures.logs && (hasTakenLogs || entry?.tried === true);
		}
		if (kind === "retry") return suspect === "server" && !!entry && this.suspects.isHopeless(entry);
		if (isNotice) return !this.waiting() || this.backOff.failures === 0 && this.refusals.refused();
		return this.refusals.refused();
	}
	finish(delivery, failure) {
		const { spool, report, transport, onChange } = this.context;
		if (failure) {
			if (delivery.transport === transport) this.fail(delivery, failure);
		} else {
			this.backOff.succeeded(delivery.startedAt);
			if (delivery.wasTaken) this.successes++;
			if (this.backOff.failures === 0) report.recovered(this.signal, delivery.wasTaken && transport.target);
		}
		this.deliveries.delete(delivery);
		delivery.end(spool, !failure);
		this.pump();
		onChange();
	}
	fail({ entry, settled, startedAt }, failure) {
		const { report } = this.context;
		const { kind, suspect, retryAfterMs } = failure;
		const isOutage = kind === "retry" && suspect !== "content" && suspect !== "server";
		const mayPark = kind === "retry" && this.backOff.failures === 0;
		if (entry && !isOutage && this.suspects.failed(entry, this.successes, mayPark)) return report.parked(failure);
		if (kind === "retry") this.refusals.failed();
		this.backOff.failed(startedAt, settled > 0, retryAfterMs);
		this.behind = true;
		if (this.signal === "logs" || kind === "retry" && suspect !== "route") report.failed(this.signal, failure);
	}
};
// src/export/queue/delivery-report.ts
const REPEAT_AFTER_MS = 6e4;
const MAX_CAUSES = 5;
var DeliveryReport = class {
	name;
	spool;
	delivered = 0;
	retries = 0;
	hasTakenLogs = false;
	lastProgressAt = performance.now();
	failures = {};
	causes = {
		logs: new Set(),
		traces: new Set()
	};
	warnedAt = new Map();
	constructor(name, spool) {
		this.name = name;
		this.spool = spool;
	}
	settled(signal, piece, { kind, reason, rejected, suspect }, isNotice) {
		if (kind === "delivered") this.lastProgressAt = performance.now();
		if (kind === "delivered" && signal === "logs") this.hasTakenLogs = true;
		if (isNotice) return;
		if (kind === "delivered") {
			const lost = Math.min(rejected ?? 0, piece.records);
			this.delivered += piece.records - lost;
			if (signal === "logs") this.spool.dropped.refused += lost;
			if (rejected !== void 0) this.warn(`partial ${signal} ${lost > 0}`, reason);
		} else if (signal === "logs") {
			this.spool.countLoss(piece, "refused");
			const total = plural(this.spool.dropped.refused, "record");
			this.warn("refused", `${reason} Dropped ${plural(piece.records, "record")}; ${total} refused so far.`);
		} else if (suspect === "route") this.spansUnwanted(reason);
		else this.warn("refused spans", `${reason} Spans that it refuses are dropped.`, 1e400);
	}
	spansUnwanted(reason) {
		const answer = reason.replace(/(?<=\.) Check .*/, "");
		this.warn("no traces", `${answer} It seems to take no traces, so spans are dropped. Logs are not affected.`, 1e400);
	}
	parked({ reason }) {
		this.retries++;
		this.warn("parked", `${reason} Other requests pass, so the back end or a firewall may object to this one's text. It is kept and tried again.`);
	}
	failed(signal, outcome) {
		this.retries++;
		this.failures[signal] = outcome;
		const causes = this.causes[signal];
		const cause = outcome.reason.replace(/ \(".*"\)/, "");
		if (causes.has(cause) || causes.size >= MAX_CAUSES) return;
		causes.add(cause);
		log.warn(`Output ${this.name}: ${outcome.reason} ${signal === "logs" ? "Lines" : "Spans"} are kept and tried again.`);
	}
	recovered(signal, target) {
		if (!this.failures[signal]) return;
		delete this.failures[signal];
		this.causes[signal].clear();
		if (!target) return;
		log.forget(`spool full ${this.name}`);
		log.info(`Output ${this.name} has recovered: ${signal === "logs" ? `${target} is answering` : "spans are answered"} again.`);
	}
	warn(topic, message, repeatAfterMs = REPEAT_AFTER_MS) {
		const last = this.warnedAt.get(topic);
		if (last !== void 0 && performance.now() - last < repeatAfterMs) return;
		this.warnedAt.set(topic, performance.now());
		log.warn(`Output ${this.name}: ${message}`);
	}
};
// src/export/queue/outbox.ts
const PATIENCE_MS = 2e3;
const SHARED_PATIENCE_MS = 250;
const SECURED_PATIENCE_MS = 100;
const SECURING_MS = 1e3;
const steadyNow = () => Math.round(performance.timeOrigin + performance.now());
var Outbox = class {
	alone;
	spool;
	context;
	queues;
	securingUntil = 0;
	constructor({ name, transport, spool, alone, onChange }) {
		const ownSpool = spool.of(name);
		const patienceMs = () => this.alone ? PATIENCE_MS : SHARED_PATIENCE_MS;
		this.alone = alone;
		this.spool = spool;
		this.context = {
			spool: ownSpool,
			report: new DeliveryReport(name, ownSpool),
			transport,
			patienceMs,
			onChange
		};
		this.queues = {
			logs: new SignalQueue("logs", this.context),
			traces: new SignalQueue("traces", this.context)
		};
		for (const queue of this.allQueues) queue.pump();
	}
	get isSpooling() {
		return this.queues.logs.isSpooling;
	}
	get idle() {
		const { files, gaps } = this.context.spool;
		return files === 0 && !gaps.pending && this.allQueues.every(({ deliveries }) => deliveries.size === 0);
	}
	get gone() {
		return this.context.report.failures.logs?.suspect === "gone";
	}
	post(request) {
		const { signal, bytes, records, streams, hasEvents } = request;
		const queue = this.queues[signal];
		const delivery = queue.post({
			signal,
			bytes,
			records,
			streams,
			hasEvents,
			postedAt: steadyNow()
		}, {
			sequence: this.context.spool.nextSequence(),
			onSafe: () => request.onSafe(),
			onRelease: () => request.onRelease()
		}, request.writeAhead);
		if (delivery && delivery.startedAt < this.securingUntil) queue.spoolAfter(delivery, SECURED_PATIENCE_MS);
	}
	hasRoom() {
		if (!this.isSpooling) return this.queues.logs.hasRoom;
		return !(this.alone && this.spool.full && this.context.spool.queues.logs.length > 0);
	}
	secure() {
		this.securingUntil = performance.now() + SECURING_MS;
		for (const queue of this.allQueues) for (const delivery of queue.deliveries) if (!delivery.entry) queue.spoolAfter(delivery, SECURED_PATIENCE_MS);
	}
	hurry() {
		for (const queue of this.allQueues) queue.hurry();
	}
	setTransport(transport) {
		const old = this.context.transport;
		if (transport === old) return;
		this.context.transport = transport;
		const deliveries = this.allQueues.flatMap((queue) => [...queue.deliveries]).filter((delivery) => delivery.transport === old);
		Promise.all(deliveries.map(({ ended }) => ended)).then(() => old.close());
		for (const queue of this.allQueues) queue.reset();
	}
	close() {
		for (const queue of this.allQueues) for (const { transport } of queue.deliveries) transport.close();
		this.context.transport.close();
		for (const queue of this.allQueues) queue.close();
	}
	stats() {
		const { spool, report } = this.context;
		const now = steadyNow();
		let undelivered = 0;
		let oldest = now;
		const count = ({ records, postedAt }) => {
			undelivered += records;
			oldest = Math.min(oldest, postedAt);
		};
		for (const queue of Object.values(spool.queues)) queue.forEach(count);
		for (const delivery of this.allQueues.flatMap((queue) => [...queue.deliveries])) {
			if (delivery.isNotice) continue;
			if (!delivery.entry) count(delivery.request);
			undelivered -= delivery.settled;
		}
		const { delivered, retries, lastProgressAt, failures } = report;
		const failure = (failures.logs ?? failures.traces)?.reason;
		const lagSeconds = (now - oldest) / 1e3;
		return {
			delivered,
			undelivered,
			retries,
			dropped: { ...spool.dropped },
			lagSeconds,
			lastProgressAt,
			failure
		};
	}
	get allQueues() {
		return [this.queues.logs, this.queues.traces];
	}
};
// src/export/encode/batch.ts
const MAX_REQUEST_BYTES = 999e3;
const FULL_BYTES = 94e4;
const COPIED_OUT_BELOW = 128 * KIB;
const HEADER_BYTES = 4;
const RESOURCE_LOGS = 10;
const SCOPE_LOGS = 18;
const NO_BUFFER = Buffer.alloc(0);
const pool = new BufferPool(MAX_REQUEST_BYTES);
function writeHeader(bytes, at, tag, fieldEnd) {
	const length = fieldEnd - at - HEADER_BYTES;
	bytes[at] = tag;
	bytes[at + 1] = length | 128;
	bytes[at + 2] = length >> 7 | 128;
	bytes[at + 3] = length >> 14;
}
var Batch = class {
	bytes = NO_BUFFER;
	length = 0;
	records = 0;
	streams = {};
	hasEvents = false;
	writeAhead = false;
	#resource;
	#resourceAt = 0;
	#scopeAt = 0;
	get isFull() {
		return this.length >= FULL_BYTES;
	}
	fits(resource, recordBytes) {
		const opening = resource === this.#resource ? 0 : resource.length + SCOPE.length + 8;
		return this.length + opening + recordBytes <= MAX_REQUEST_BYTES;
	}
	enter(resource) {
		if (resource === this.#resource) return;
		this.#leave();
		if (this.bytes === NO_BUFFER) this.bytes = pool.take();
		this.#resource = resource;
		this.#resourceAt = this.length;
		this.#scopeAt = this.length + HEADER_BYTES + resource.length;
		resource.copy(this.bytes, this.#resourceAt + HEADER_BYTES);
		this.length = this.#scopeAt + HEADER_BYTES + SCOPE.copy(this.bytes, this.#scopeAt + HEADER_BYTES);
	}
	add(records, count = 1) {
		this.bytes.set(records, this.length);
		this.length += records.length;
		this.records += count;
	}
	take() {
		this.#leave();
		const { bytes: buffer, length, records, streams, hasEvents, writeAhead } = this;
		this.length = this.records = 0;
		this.streams = {};
		this.hasEvents = this.writeAhead = false;
		this.bytes = NO_BUFFER;
		const request = {
			bytes: buffer.subarray(0, length),
			records,
			streams,
			hasEvents,
			writeAhead
		};
		if (length >= COPIED_OUT_BELOW) return {
			...request,
			onRelease: () => pool.giveBack(buffer)
		};
		const bytes = Buffer.from(request.bytes);
		if (buffer !== NO_BUFFER) pool.giveBack(buffer);
		return {
			...request,
			bytes,
			onRelease: () => void 0
		};
	}
	#leave() {
		if (!this.#resource) return;
		this.#resource = void 0;
		if (this.length === this.#scopeAt + HEADER_BYTES + SCOPE.length) {
			this.length = this.#resourceAt;
			return;
		}
		writeHeader(this.bytes, this.#resourceAt, RESOURCE_LOGS, this.length);
		writeHeader(this.bytes, this.#scopeAt, SCOPE_LOGS, this.length);
	}
};
// src/export/records/outputs.ts
const MAX_SPAN_BYTES = 512e3;
var Outputs = class {
	spool;
	#checkpointer;
	#onChange;
	#byName = new Map();
	#all = [];
	#hasOverflowed = false;
	constructor(spool, checkpointer, onChange) {
		this.spool = spool;
		this.#checkpointer = checkpointer;
		this.#onChange = onChange;
	}
	get outboxes() {
		return this.#all.map(({ outbox }) => outbox);
	}
	get hasUnsealed() {
		return this.#all.some(({ batch, spans }) => batch.records > 0 || spans.length > 0);
	}
	get idle() {
		return !this.hasUnsealed && this.#all.every(({ outbox }) => outbox.idle);
	}
	get isSpooling() {
		return this.#all.every(({ outbox, batch }) => outbox.isSpooling || batch.records === 0);
	}
	connect(transports) {
		for (const [name, transport] of transports) {
			const known = this.#byName.get(name);
			known?.outbox.setTransport(transport);
			if (known) continue;
			const outbox = new Outbox({
				name,
				transport,
				spool: this.spool,
				alone: true,
				onChange: this.#onChange
			});
			this.#byName.set(name, {
				outbox,
				batch: new Batch(),
				spans: []
			});
		}
		this.#all = [...this.#byName.values()];
		for (const { outbox } of this.#all) outbox.alone = this.#all.length === 1;
		for (const name of this.spool.waitingOutputs().filter((name) => !this.#byName.has(name))) log.warnOnce(`output ${name}`, `The spool holds lines for the output "${name}", which the rules no longer name. They wait until it is back.`);
	}
	batchFor(name, resource, recordBytes = 0) {
		const output = this.#byName.get(name);
		if (!output.batch.fits(resource, recordBytes)) {
			this.#sealLogs(output);
			this.#hasOverflowed = true;
		}
		output.batch.enter(resource);
		return output.batch;
	}
	addSpan(name, request) {
		const output = this.#byName.get(name);
		output.spans.push(request);
		if (output.spans.reduce((sum, { length }) => sum + length, 0) > MAX_SPAN_BYTES) this.#sealSpans(output);
	}
	batchHasRoom() {
		for (const { batch } of this.#all) if (batch.isFull) return false;
		return !this.#hasOverflowed;
	}
	hasRoom() {
		return this.#all.every(({ outbox }) => outbox.hasRoom());
	}
	seal() {
		this.#hasOverflowed = false;
		for (const output of this.#all) {
			this.#sealLogs(output);
			this.#sealSpans(output);
		}
	}
	stats() {
		return new Map([...this.#byName].map(([name, { outbox }]) => [name, outbox.stats()]));
	}
	close() {
		for (const { outbox } of this.#all) outbox.close();
	}
	#sealLogs({ outbox, batch }) {
		if (batch.records > 0) outbox.post({
			signal: "logs",
			...batch.take(),
			onSafe: this.#checkpointer.expectRequest()
		});
	}
	#sealSpans({ outbox, spans }) {
		if (spans.length === 0) return;
		const request = {
			records: spans.length,
			bytes: Buffer.concat(spans.splice(0)),
			streams: {},
			hasEvents: true,
			writeAhead: false
		};
		outbox.post({
			signal: "traces",
			...request,
			onSafe: this.#checkpointer.expectRequest(),
			onRelease: () => void 0
		});
	}
};
// src/ship/engine/slow-turns.ts
const SLOW_TURN_MS = 80;
const REST_MS = 50;
const REMEMBERED_MS = 5e3;
var SlowTurns = class {
	#latest = new WeakMap();
	#restUntil = 0;
	note(folder, startedAt) {
		const now = performance.now();
		if (now - startedAt < SLOW_TURN_MS) return;
		this.#latest.set(folder, now);
		this.#restUntil = now + REST_MS;
	}
	mustRest(folder) {
		const now = performance.now();
		return now < this.#restUntil && now - (this.#latest.get(folder) ?? -1e400) < REMEMBERED_MS;
	}
};
// src/ship/engine/scheduler.ts
const GATHER_MS = 25;
const ROUND_MS = 40;
const MAX_UNSEALED_MS = 50;
const MAX_UNSEALED_IN_OUTAGE_MS = 1e3;
var Scheduler = class {
	ignoresBackpressure = false;
	failing = new Set();
	lastPumpedAt = performance.now();
	#parts;
	#toObserve = new Set();
	#grown = new Set();
	#toPump = new Set();
	#toSave = new Set();
	#flooding = new WeakSet();
	#slowTurns = new SlowTurns();
	#restsThisRound = new Map();
	#sealedAt = 0;
	#sawDeletion = false;
	#immediate;
	#timer;
	#stopped = false;
	constructor(parts) {
		this.#parts = parts;
	}
	get isCaughtUp() {
		return this.#toObserve.size === 0 && this.#toPump.size === 0;
	}
	get hasUnread() {
		return this.#toPump.size > 0;
	}
	wake(folder, atOnce) {
		if (folder.closed) return;
		if (atOnce) {
			this.#toObserve.add(folder);
			return this.runSoon();
		}
		this.#grown.add(folder);
		this.#toPump.add(folder);
		if (!this.#immediate) this.#runIn(GATHER_MS);
	}
	runSoon() {
		if (!this.#stopped) this.#immediate ??= setImmediate(() => this.#round());
	}
	forget(path, folder) {
		if (folder) for (const folders of [
			this.#toObserve,
			this.#grown,
			this.#toPump,
			this.#toSave,
			this.failing
		]) folders.delete(folder);
		const progress = new Map();
		this.#seal();
		this.#parts.checkpoints.stageRemoval(progress, path);
		this.#parts.checkpointer.mark(progress);
	}
	stop() {
		this.#stopped = true;
		clearImmediate(this.#immediate);
		clearTimeout(this.#timer);
		this.#seal();
	}
	#runIn(delayMs) {
		if (!this.#stopped) this.#timer ??= setTimeout(() => this.#round(), delayMs);
	}
	#round() {
		clearImmediate(this.#immediate);
		clearTimeout(this.#timer);
		this.#immediate = this.#timer = void 0;
		const { outputs } = this.#parts;
		this.#restsThisRound = new Map();
		for (const folder of [...this.#toObserve]) if (!this.#rests(folder)) this.#observe(folder);
		const isCutShort = this.#pumpAll(performance.now() + ROUND_MS);
		const isUrgent = this.ignoresBackpressure || this.#sawDeletion;
		const unsealedFor = performance.now() - this.#sealedAt;
		const isDue = outputs.isSpooling ? unsealedFor > MAX_UNSEALED_IN_OUTAGE_MS : !isCutShort || unsealedFor > MAX_UNSEALED_MS;
		if (!outputs.hasUnsealed || isUrgent && !isCutShort || isDue && outputs.hasRoom()) this.#seal();
		if (isCutShort || [...this.#toObserve].some((folder) => !this.#rests(folder))) this.runSoon();
		else if ([...this.#restsThisRound.values()].includes(true) || outputs.hasUnsealed && outputs.hasRoom()) this.#runIn(GATHER_MS);
		this.#parts.afterRound();
	}
	#rests(folder) {
		const rests = this.#restsThisRound.get(folder) ?? (this.#slowTurns.mustRest(folder) && this.#parts.isShared());
		this.#restsThisRound.set(folder, rests);
		return rests;
	}
	#observe(folder) {
		for (const folders of [
			this.#toObserve,
			this.#grown,
			this.failing
		]) folders.delete(folder);
		this.#guard(folder, () => {
			folder.observe();
			this.#parts.afterObserving(folder);
			this.#toPump.add(folder);
			if (folder.behind) this.#toObserve.add(folder);
		});
		if (!folder.inventory.sawDeletion) return;
		folder.inventory.sawDeletion = false;
		this.#sawDeletion = true;
		for (const outbox of this.#parts.outputs.outboxes) outbox.secure();
	}
	#pumpAll(deadline) {
		const { outputs } = this.#parts;
		for (const folder of this.#toPump) {
			if (performance.now() > deadline) return true;
			if (this.#rests(folder)) continue;
			const mayPost = () => outputs.hasRoom() || this.ignoresBackpressure || folder.holdsDeletedPages;
			if (!outputs.batchHasRoom() && mayPost()) this.#seal();
			if (!outputs.batchHasRoom() || this.#flooding.has(folder) && !mayPost()) continue;
			if (this.#grown.has(folder)) this.#observe(folder);
			this.#toPump.delete(folder);
			this.#guard(folder, () => {
				const { holdsDeletedPages } = folder;
				if (!folder.pump()) return;
				this.#sawDeletion ||= holdsDeletedPages;
				this.lastPumpedAt = performance.now();
				this.#toSave.add(folder);
				this.#toPump.add(folder);
				if (folder.behind) this.#toObserve.add(folder);
			});
			if (outputs.batchHasRoom()) this.#flooding.delete(folder);
			else this.#flooding.add(folder);
		}
		return false;
	}
	#seal() {
		const { outputs, checkpoints, checkpointer } = this.#parts;
		this.#sawDeletion = false;
		if (this.#toSave.size === 0 && !outputs.hasUnsealed) return;
		if (outputs.hasUnsealed) this.#sealedAt = performance.now();
		const progress = new Map();
		for (const folder of this.#toSave) this.#guard(folder, () => checkpoints.stage(progress, folder.path, folder.takeChanges()));
		this.#toSave = new Set();
		outputs.seal();
		checkpointer.mark(progress);
	}
	#guard(folder, work) {
		const startedAt = performance.now();
		try {
			work();
		} catch (error) {
			this.failing.add(folder);
			const cause = codeOf(error) ? causeOf$1(error) : `${error.stack ?? messageOf(error)}. Please report this`;
			log.warnOnce(`folder ${folder.path}`, `Cannot read ${folder.path}: ${cause}. Trying again.`);
		}
		this.#slowTurns.note(folder, startedAt);
	}
};
// src/ship/engine/settings.ts
const DEFAULTS = {
	sinceMs: 36e5,
	...EXPORT_DEFAULTS
};
// src/ship/checkpoint/state-lock.ts
const MAX_SOCKET_PATH = 100;
function listen(address) {
	return new Promise((resolve, reject) => {
		const server = createServer((socket) => socket.destroy());
		server.on("error", reject).listen({
			path: address,
			writableAll: true
		}, () => resolve(server.unref()));
	});
}
function isAnswered(address) {
	return new Promise((resolve) => {
		const socket = connect(address, () => resolve(Boolean(socket.destroy())));
		socket.on("error", (error) => resolve(codeOf(error) === "EAGAIN"));
	});
}
function addressFor(folder) {
	const name = `runnertap-${digestOf(folder)}`;
	if (process.platform === "win32") return { address: `\\\\.\\pipe\\${name}` };
	const address = join(folder, "lock");
	if (Buffer.byteLength(address) <= MAX_SOCKET_PATH) return { address };
	if (process.platform !== "linux") return { address: join(tmpdir(), name) };
	const descriptor = openSync(folder, "r");
	return {
		address: `/proc/self/fd/${descriptor}/lock`,
		descriptor
	};
}
var StateInUseError = class extends UsageError {};
async function lockState(folder) {
	try {
		mkdirSync(folder, {
			recursive: true,
			mode: 448
		});
		accessSync(folder, constants.R_OK | constants.W_OK);
	} catch (error) {
		const cause = codeOf(error) === "EEXIST" ? "it is not a folder" : causeOf$1(error);
		throw new UsageError(`Cannot keep state in ${folder}: ${cause}. Give --state-dir a folder that this user can write.`);
	}
	const { address, descriptor } = addressFor(realpathSync(folder));
	let server;
	const release = () => {
		server?.close();
		if (descriptor !== void 0) closeSync(descriptor);
	};
	for (let isRetry = false; !server; isRetry = true) try {
		server = await listen(address);
	} catch (error) {
		if (codeOf(error) !== "EADDRINUSE") {
			log.warn(`Cannot lock ${folder}: ${causeOf$1(error)}. Make sure that no other shipper uses it.`);
			break;
		}
		if (isRetry || await isAnswered(address)) {
			release();
			throw new StateInUseError(`Another runnertap is already using the state in ${folder}. Stop it, or give this one its own --state-dir.`);
		}
		rmSync(address, { force: true });
	}
	return release;
}
// src/ship/monitor/summary.ts
function summarize({ lines, errors, warnings }, outputs, reading, job) {
	const sum = (count) => outputs.reduce((total, stats) => total + count(stats), 0);
	const undelivered = sum((stats) => stats.undelivered);
	const dropped = sum((stats) => Object.values(stats.dropped).reduce((total, count) => total + count));
	const failure = outputs.find((stats) => stats.failure !== void 0)?.failure;
	const complete = reading === "done" && undelivered === 0 && dropped === 0;
	return {
		lines,
		errors,
		warnings,
		delivered: sum((stats) => stats.delivered),
		undelivered,
		dropped,
		complete,
		reading,
		failure,
		...job
	};
}
// src/ship/engine/shipper.ts
const FIRST_ROUND_MS = 60;
async function startShipper(settings) {
	const fleet = new Fleet(settings.diag);
	const rules = await loadRules(settings);
	const transports = new Map([...await connectDefault(settings), ...await connectNamed(settings, rules)]);
	const sources = await labelSources(settings);
	fleet.checkPresence(settings.once ?? false);
	const unlock = settings.stateDir === void 0 ? void 0 : await lockState(settings.stateDir);
	const shipper = new Shipper(settings, fleet, rules, transports, sources);
	const useRules = async (next) => shipper.useRules(next, await connectNamed(settings, next));
	const stopWatching = settings.once || settings.thisJob ? void 0 : await watchRules(settings, useRules);
	shipper.finished.then(() => {
		stopWatching?.();
		sources.github?.close();
		sources.pods?.close();
		unlock?.();
	});
	const loadEvents = async () => shipper.useEvents((await import("./file-events.js")).watchFolder);
	if (!settings.once) setTimeout(() => void loadEvents(), FIRST_ROUND_MS).unref();
	return shipper;
}
var Shipper = class {
	finished;
	counters = new Counters();
	outputs;
	fleet;
	settings;
	#checkpoints;
	#checkpointer;
	#scheduler;
	#writing;
	#follower;
	#firstLogs = new Map();
	#flushWaiters = new Set();
	#resolveFinished;
	#newestJob;
	#state;
	#progress = {
		mark: "",
		at: 0
	};
	constructor(settings, fleet, rules, transports, sources) {
		const { stateDir, once, sinceMs, graceMs, spoolLimitBytes } = settings;
		this.settings = {
			...settings,
			sinceMs: sinceMs ?? DEFAULTS.sinceMs,
			graceMs: graceMs ?? DEFAULTS.graceMs,
			spoolLimitBytes: spoolLimitBytes ?? DEFAULTS.spoolLimitBytes
		};
		this.fleet = fleet;
		this.finished = new Promise((resolve) => this.#resolveFinished = resolve);
		this.#state = once ? {
			name: "once",
			exitAt: 1e400
		} : { name: "following" };
		this.#checkpoints = new CheckpointStore(stateDir);
		this.#checkpointer = new Checkpointer(this.#checkpoints);
		const spool = new Spool({
			folder: stateDir && join(stateDir, "spool"),
			limitBytes: this.settings.spoolLimitBytes
		});
		this.outputs = new Outputs(spool, this.#checkpointer, () => this.#scheduler.runSoon());
		this.#writing = {
			sources,
			outputs: this.outputs,
			counters: this.counters,
			traces: settings.traces ?? false,
			rules
		};
		this.#scheduler = new Scheduler({
			outputs: this.outputs,
			checkpoints: this.#checkpoints,
			checkpointer: this.#checkpointer,
			isShared: () => fleet.folders.length > 1,
			afterObserving: (folder) => this.#follower.updateWatch(folder),
			afterRound: () => this.#afterRound()
		});
		this.outputs.connect(transports);
		for (const path of this.#checkpoints.folders) if (!existsSync(path)) this.#scheduler.forget(path);
		this.#follower = new FolderFollower({
			fleet,
			scheduler: this.#scheduler,
			mode: once ? "once" : "following",
			open: (path) => this.#openFolder(path),
			isStopping: () => this.isStopping
		});
		this.#scheduler.runSoon();
	}
	get isStopping() {
		return isStopping(this.#state);
	}
	useRules(rules, transports) {
		if (this.#state.name === "finished") return;
		this.outputs.connect(transports);
		this.#writing.rules = rules;
	}
	useEvents(watch) {
		if (this.#state.name !== "finished") this.#follower.useEvents(watch);
	}
	stop(graceMs = this.settings.graceMs) {
		this.#enter(afterStop(this.#state, performance.now(), graceMs));
	}
	abort() {
		this.#enter(afterAbort(this.#state, performance.now(), this.settings.graceMs));
	}
	flush(timeoutMs) {
		if (this.#state.name === "finished") return this.finished;
		this.#hurry();
		return new Promise((resolve) => {
			const done = () => {
				clearTimeout(timer);
				this.#flushWaiters.delete(done);
				resolve(this.summary());
			};
			const timer = setTimeout(done, timeoutMs);
			this.#flushWaiters.add(done);
		});
	}
	summary() {
		const stats = [...this.outputs.stats().values()];
		const job = {
			facts: this.#newestJob?.labels.filledFacts ?? {},
			failedStep: this.#newestJob?.failure
		};
		return summarize(this.counters, stats, this.#reading(), job);
	}
	#reading() {
		const { folders } = this.fleet;
		if (this.#scheduler.failing.size > 0 || folders.some((folder) => folder.unreadableFiles > 0)) return "failing";
		if (this.#scheduler.hasUnread) return "behind";
		const lagging = folders.filter(({ jobs }) => jobs.some((job) => !job.caughtUp));
		if (lagging.length === 0) return "done";
		return lagging.some((folder) => folder.isHeldUp) ? "behind" : "awaiting-runner";
	}
	#openFolder(path) {
		const { once, sinceMs, thisJob, diagnostics = false } = this.settings;
		const options = {
			notBefore: once || thisJob ? 0 : this.#checkpoints.firstStart - sinceMs,
			newestOnly: thisJob !== void 0,
			workerLog: thisJob?.workerLog,
			keptPages: thisJob?.keptPages,
			firstLogs: this.#firstLogs,
			preview: this.settings.preview,
			diagnostics
		};
		const folder = new RunnerFolder(path, this.#checkpoints.valuesOf(path), {
			hasRoom: () => this.outputs.batchHasRoom(),
			pageMissed: () => this.counters.missedPages++,
			openJob: (identity) => {
				const writer = new JobWriter(identity, this.#writing, () => this.#scheduler.wake(folder, true));
				if (identity.uid !== void 0) this.#newestJob = writer;
				return writer;
			}
		}, options);
		for (const file of this.settings.heldPages?.(path) ?? []) folder.inventory.adopt(file);
		return folder;
	}
	#hurry() {
		for (const outbox of this.outputs.outboxes) outbox.hurry();
		this.#follower.wakeAll();
	}
	#afterRound() {
		const seen = this.#observe();
		if (seen.isDelivered) for (const done of this.#flushWaiters) done();
		this.#enter(afterRound(this.#state, seen));
	}
	#observe() {
		const { once, thisJob, graceMs } = this.settings;
		const { isCaughtUp, failing } = this.#scheduler;
		const folders = this.fleet.folders.filter((folder) => !failing.has(folder));
		const isIdle = isCaughtUp && !folders.some((folder) => folder.busy);
		const now = performance.now();
		if (once) this.#noteProgress(now);
		return {
			now,
			graceMs,
			outputsAreGone: this.outputs.outboxes.every(({ gone }) => gone),
			isDelivered: isCaughtUp && this.outputs.idle && !folders.some((folder) => folder.isHeldUp),
			isIdle,
			ownJobIsOver: thisJob !== void 0 && isIdle && (this.#newestJob !== void 0 || folders.length === 0),
			progressAt: this.#progress.at
		};
	}
	#noteProgress(now) {
		const sent = [...this.outputs.stats().values()].map(({ lastProgressAt }) => lastProgressAt);
		const mark = [this.#scheduler.lastPumpedAt, ...sent].join();
		if (mark !== this.#progress.mark) this.#progress = {
			mark,
			at: now
		};
	}
	#enter(next) {
		const previous = this.#state;
		if (next === previous) return;
		this.#state = next;
		if (next.name === "finished") return this.#finish();
		if (next.name !== "flushing" || previous.name === "flushing") return this.#hurry();
		this.#follower.setMode("stopping");
		this.#scheduler.ignoresBackpressure = true;
		this.#follower.wakeAll();
	}
	#finish() {
		this.#scheduler.stop();
		const summary = this.summary();
		this.outputs.close();
		this.#checkpointer.close();
		this.outputs.spool.close();
		for (const done of this.#flushWaiters) done();
		this.#follower.close();
		this.#resolveFinished(summary);
	}
};
// src/cli/shared/progress.ts
const REDRAW_MS = 200;
const CLEAR_LINE = "\r\x1B[K";
function showProgress(status) {
	if (!fstatSync(2).isCharacterDevice() || !process.stderr.isTTY) return () => void 0;
	const timer = setInterval(() => writeSync(2, `${CLEAR_LINE}runnertap: ${status()}\r`), REDRAW_MS).unref();
	return () => {
		clearInterval(timer);
		writeSync(2, CLEAR_LINE);
	};
}
// src/export/transport/address.ts
const ATTEMPT_TIMEOUT_MS = 1e3;
function addressOf({ hostname, port, protocol }) {
	return {
		host: hostname.replace(/^\[|\]$/g, ""),
		port: Number(port) || (protocol === "https:" ? 443 : 80),
		autoSelectFamilyAttemptTimeout: ATTEMPT_TIMEOUT_MS
	};
}
// src/cli/shared/export-flags.ts
const EXPORT_FLAGS = {
	"state-dir": {
		value: "DIR",
		help: "Where progress and undelivered lines survive a restart."
	},
	output: {
		value: "KIND",
		choices: ["otlp", "stdout"],
		default: "otlp",
		help: "stdout prints one JSON object for each record."
	},
	config: {
		value: "FILE",
		help: "Rules: routes, redaction, filters."
	},
	traces: { help: "Also export a span for each job and step." },
	"spool-limit": {
		value: "SIZE",
		default: "512MiB",
		help: "The most disk that undelivered lines may take."
	},
	"log-format": {
		value: "KIND",
		choices: ["text", "json"],
		default: "text",
		help: "The form of our own messages."
	}
};
const GITHUB_FLAGS = {
	"github-api-url": {
		value: "URL",
		help: "GitHub's API, in place of GITHUB_API_URL."
	},
	"github-token-file": {
		value: "FILE",
		help: "A file that holds a token, in place of GITHUB_TOKEN."
	},
	"github-app-id": {
		value: "ID",
		help: "A GitHub App to call the API as."
	},
	"github-app-key-file": {
		value: "FILE",
		help: "That App's private key."
	}
};
const EXPORT_ADVICE = {
	"--endpoint": "Set the variable OTEL_EXPORTER_OTLP_ENDPOINT.",
	"--headers": "Set the variable OTEL_EXPORTER_OTLP_HEADERS.",
	"--protocol": "Set the variable OTEL_EXPORTER_OTLP_PROTOCOL."
};
const MIN_SPOOL_BYTES = MIB / 16;
function gitHubFlagsOf(values) {
	return {
		apiUrl: values["github-api-url"],
		tokenFile: values["github-token-file"],
		appId: values["github-app-id"],
		appKeyFile: values["github-app-key-file"]
	};
}
async function exportSettingsOf(values, env) {
	const { config, traces } = values;
	if (values["log-format"] === "json") log.useJson();
	const spoolLimitBytes = parseSize(values["spool-limit"], "--spool-limit");
	if (spoolLimitBytes < MIN_SPOOL_BYTES) throw new UsageError(`--spool-limit is "${values["spool-limit"]}". The least is 64KiB.`);
	return {
		env,
		config,
		traces,
		spoolLimitBytes,
		stateDir: values["state-dir"],
		graceMs: parseDuration(values.grace, "--grace"),
		defaultTransport: values.output === "stdout" ? (await import("./stdout.js").then((n) => n.stdout_exports)).stdoutTransport() : void 0
	};
}
// src/cli/ship/ship-flags.ts
const SHIP_FLAGS = {
	diag: {
		value: "DIR",
		repeat: true,
		help: "A runner's _diag folder. May be repeated, and may hold *."
	},
	...EXPORT_FLAGS,
	"take-over": { help: "If another shipper is using --state-dir, stand by and go on where it stops." },
	once: { help: "Ship all that is there, whatever its age, and exit." },
	since: {
		value: "TIME",
		default: "1h",
		help: "Leave alone jobs that ended longer than this before the first start."
	},
	preview: { help: "Also send a running step's lines that are not in a page yet. Needs the runner's verbose trace." },
	diagnostics: { help: "Also ship the runner's own Worker and Runner logs." },
	kubernetes: { help: "Add each pod's name, namespace and labels from the Kubernetes API." },
	listen: {
		value: "ADDR",
		help: "Serve /healthz, /readyz and /metrics, on an address such as :9464."
	},
	grace: {
		value: "TIME",
		default: "25s",
		help: "How long to go on after SIGTERM, or with --once to wait for a back end."
	},
	"outlives-runner": { help: "It is stopped only after the runner, so a job that is then unfinished has died." },
	...GITHUB_FLAGS
};
function gitHubOf(values, env) {
	return gitHubSettings(gitHubFlagsOf(values), env);
}
async function settingsOf(values, env) {
	const { diag, once, preview, diagnostics, kubernetes } = values;
	const exporting = await exportSettingsOf(values, env);
	if (diag.length === 0) throw new UsageError("--diag is missing. Give a runner's _diag folder, as in --diag /home/runner/_diag.");
	const sinceMs = parseDuration(values.since, "--since");
	return {
		...exporting,
		diag,
		once,
		sinceMs,
		preview,
		diagnostics,
		kubernetes
	};
}
// src/ship/engine/take-over.ts
const POLL_MS = 100;
const KEEP_DELETED_MS = 3e4;
const MAX_PAGES_PER_FOLDER = 128;
var HeldPages = class {
	#folder;
	#files = new Map();
	constructor(diag) {
		this.#folder = new Folder(join(diag, "pages"));
	}
	get isEmpty() {
		return this.#files.size === 0;
	}
	update() {
		const now = performance.now();
		try {
			this.#folder.list((name) => this.#hold(name, now));
			for (const [name, held] of this.#files) {
				held.file.checkPath();
				if (!held.file.deleted) held.seenAt = now;
				else if (now - held.seenAt > KEEP_DELETED_MS && this.#files.delete(name)) held.file.close();
			}
		} catch {}
	}
	take() {
		const files = [...this.#files.values()].map(({ file }) => file);
		this.#files.clear();
		for (const file of files) file.measure();
		return files;
	}
	#hold(name, now) {
		if (this.#files.has(name) || this.#files.size >= MAX_PAGES_PER_FOLDER || !parsePageName(name)) return;
		const file = OpenFile.open(join(this.#folder.path, name));
		if (file) this.#files.set(name, {
			file,
			seenAt: now
		});
	}
};
const unlessInUse = (attempt) => attempt.catch((error) => {
	if (error instanceof StateInUseError) return void 0;
	throw error;
});
async function takeOver(plan) {
	const patterns = plan.diag.map((text) => new FolderPattern(text));
	const folders = new Map();
	const start = () => unlessInUse(plan.start((diag) => folders.get(diag)?.take() ?? []));
	const hold = () => {
		for (const [diag, pages] of folders) if (pages.isEmpty) folders.delete(diag);
		for (const diag of patterns.flatMap((pattern) => pattern.find())) if (!folders.has(diag)) folders.set(diag, new HeldPages(diag));
		for (const pages of folders.values()) pages.update();
	};
	let shipper = await start();
	if (shipper) return shipper;
	log.info(`Another runnertap is using the state in ${plan.stateDir}. Standing by to take over.`);
	hold();
	plan.onStandBy();
	try {
		while (!shipper && !plan.isCancelled()) {
			await setTimeout$1(POLL_MS);
			hold();
			const unlock = await unlessInUse(lockState(plan.stateDir));
			unlock?.();
			if (unlock) shipper = await start();
		}
		return shipper;
	} finally {
		for (const file of [...folders.values()].flatMap((pages) => pages.take())) file.close();
	}
}
// src/cli/ship/ship.ts
var ship_exports = __exportAll({ command: () => command });
function report({ lines, delivered, undelivered, dropped, complete, failure }, values) {
	const stateDir = values["state-dir"];
	if (undelivered > 0) {
		const fate = stateDir ? `They are kept in ${stateDir} for the next start.` : "Use --state-dir to keep such records for the next start.";
		log.error(`${plural(undelivered, "record")} not delivered. ${failure ? `${failure} ` : ""}${fate}`);
	}
	if (dropped > 0) log.error(`${plural(dropped, "record")} dropped, because a back end refused them, or the spool was full or damaged.`);
	if (!complete && undelivered + dropped === 0) log.error("Some lines could not be read, and so were not delivered.");
	if (complete && values.once) log.info(`Read ${plural(lines, "line")}, and delivered ${plural(delivered, "record")}.`);
}
const RUNNER_END_MS = 1e4;
function noteRunnersEnd({ fleet }) {
	for (const folder of fleet.folders) folder.runnerHasEnded = true;
}
async function ship(values) {
	let shipper = void 0;
	const early = [];
	const onSignal = (signal) => {
		if (!shipper) early.push(() => onSignal(signal));
		else if (signal === "SIGINT" || shipper.isStopping) shipper.abort();
		else {
			shipper.stop();
			const delay = Math.min(RUNNER_END_MS, shipper.settings.graceMs / 2);
			if (values["outlives-runner"]) setTimeout(noteRunnersEnd, delay, shipper).unref();
		}
	};
	process.on("SIGTERM", onSignal).on("SIGINT", onSignal);
	const settings = {
		...await settingsOf(values, process.env),
		github: gitHubOf(values, process.env)
	};
	const health = values.listen === void 0 ? void 0 : await import("./monitor.js").then((n) => n.health_server_exports);
	let isStandingBy = false;
	const server = await health?.serveHealth(health.parseAddress(values.listen), () => shipper, () => isStandingBy);
	try {
		const { diag, stateDir, once } = settings;
		const started = shipper = await (values["take-over"] && stateDir && !once ? takeOver({
			diag,
			stateDir,
			start: (heldPages) => startShipper({
				...settings,
				heldPages
			}),
			onStandBy: () => isStandingBy = true,
			isCancelled: () => early.length > 0
		}) : startShipper(settings));
		if (!started) return 0;
		if (once && values["outlives-runner"]) noteRunnersEnd(started);
		tuneEngine();
		if (server) log.info(`Health and metrics are at ${server.url}.`);
		for (const replay of early) replay();
		const stopProgress = values.output === "stdout" || values["log-format"] === "json" ? void 0 : showProgress(() => {
			const { lines, delivered, undelivered } = started.summary();
			return `${plural(lines, "line")} read, ${plural(delivered, "record")} delivered, ${undelivered} waiting`;
		});
		const summary = await started.finished;
		stopProgress?.();
		report(summary, values);
		return values.once && !summary.complete ? 1 : 0;
	} finally {
		server?.close();
	}
}
const command = defineCommand({
	usage: "--diag DIR [flags]",
	about: "Follows a runner's _diag folder, and exports each line once, with its repository, run, job and step.\nThe standard OTEL_EXPORTER_OTLP_* variables say where to.",
	examples: ["OTEL_EXPORTER_OTLP_ENDPOINT=http://localhost:4318 runnertap ship --diag /home/runner/_diag --state-dir state", "runnertap ship --diag '/srv/runners/*/_diag' --once --output stdout"],
	flags: SHIP_FLAGS,
	advice: EXPORT_ADVICE,
	run: ship
});
// src/export/transport/http/outcome.ts
const CHECK_PATH = "Check the endpoint's path: /v1/logs is added to OTEL_EXPORTER_OTLP_ENDPOINT, but not to OTEL_EXPORTER_OTLP_LOGS_ENDPOINT.";
const NO_UPSTREAM = "The server behind it is not answering.";
const REFUSALS = [400, 422];
const LAST_SUCCESS = 207;
const CAUSES = {
	401: [CHECK_CREDENTIALS],
	403: [CHECK_PERMISSION, "content"],
	404: [CHECK_PATH, "route"],
	405: [CHECK_PATH, "route"],
	407: ["Check the user and password in the proxy's URL."],
	408: ["The request was too slow to arrive."],
	410: [CHECK_PATH, "route"],
	415: ["Check OTEL_EXPORTER_OTLP_PROTOCOL and OTEL_EXPORTER_OTLP_COMPRESSION.", "route"],
	429: ["It is limiting our rate."],
	500: [CHECK_LOG, "server"],
	501: [CHECK_PATH, "route"],
	502: [NO_UPSTREAM],
	503: ["It is unavailable or overloaded."],
	504: [NO_UPSTREAM]
};
function causeOf(status) {
	if (status >= 520 && status <= 530) return [NO_UPSTREAM];
	return CAUSES[status] ?? ["Check the back end, and any proxy or firewall before it.", "content"];
}
const MAX_UNANCHORED_WAIT_MS = 3e4;
function retryAfterMs({ "retry-after": text = "", date = "" }) {
	let wait = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1e3 : Date.parse(text) - Date.parse(date);
	if (Number.isNaN(wait)) wait = Math.min(Date.parse(text) - Date.now(), MAX_UNANCHORED_WAIT_MS);
	return wait > 0 ? wait : void 0;
}
const MARKUP = /^\s*<[!?a-z]/i;
const PAGE_TYPE = /html|xml|javascript|css|^image\//i;
const BARE_ACKNOWLEDGEMENT = /^\s*((ok|accepted|success)\.?|\{.*\})?\s*$/is;
function isWebPage({ headers, body }) {
	const text = body.toString();
	if (MARKUP.test(text)) return true;
	if (!PAGE_TYPE.test(headers["content-type"] ?? "")) return false;
	return text ? !BARE_ACKNOWLEDGEMENT.test(text) : Number(headers["content-length"]) > 0;
}
function isJsonError({ body }) {
	if (body[0] !== 123) return false;
	try {
		const { error, partialSuccess } = JSON.parse(body.toString());
		return !partialSuccess && Boolean(error?.message ?? (typeof error === "string" && error));
	} catch {
		return false;
	}
}
function complaintOf(answer) {
	const { headers, body } = answer;
	const type = headers["content-type"]?.toLowerCase() ?? "";
	if (MARKUP.test(body.toString()) || headers["content-encoding"]) return "";
	try {
		if (type.includes("json")) {
			const { message, error } = JSON.parse(body.toString());
			return String(message ?? error?.message ?? body).replace(/^\{\}$/, "");
		}
		const status = new Reader(body);
		if (type.includes("protobuf") && status.find(2)) return status.text();
	} catch {}
	return body.toString();
}
function httpOutcome(destination, answer) {
	const { status, headers, body } = answer;
	const type = headers["content-type"]?.toLowerCase() ?? "";
	const answered = `${targetOf(destination)} answered ${status}`;
	if (status <= LAST_SUCCESS) {
		const isPage = isWebPage(answer);
		if (!isPage && !isJsonError(answer)) return successOutcome(destination, body, type.includes("json"));
		return {
			kind: "retry",
			reason: `${answered} with ${isPage ? "a web page" : `an error${quoted(complaintOf(answer), destination)}`}, so it is not an OTLP receiver. ${CHECK_PATH}`,
			suspect: "route"
		};
	}
	if (status >= 300 && status < 400) return {
		kind: "retry",
		reason: `${answered}, a redirect${quoted(headers.location?.replace(/[?#].*/, "").replace(/\/\/.*@/, "//") ?? "", destination)} that is not followed. If that is your back end, make it the endpoint.`,
		suspect: "route"
	};
	const complaint = complaintOf(answer);
	const said = `${answered}${quoted(complaint, destination)}.`;
	if (status === 413 || status === 400 && complaint.includes("request body too large")) return {
		kind: "too-large",
		reason: `${said} The request is larger than it takes.`
	};
	if (status === 400 && /HTTP request (was sent )?to (an )?HTTPS/.test(body.toString())) return {
		kind: "retry",
		reason: `${said} The URL must begin with https://.`
	};
	if (REFUSALS.includes(status) && !MARKUP.test(body.toString())) return {
		kind: "refused",
		reason: `${said} ${CHECK_LOG}`
	};
	const [advice, suspect] = causeOf(status);
	return {
		kind: "retry",
		reason: `${said} ${advice}`,
		suspect,
		retryAfterMs: retryAfterMs(headers)
	};
}
// src/export/transport/http/answer.ts
const MAX_HEAD_BYTES = 64 * KIB;
const MAX_BODY_BYTES = 64 * KIB;
const OPENING = "HTTP/1.";
const STATUS_LINE = /^HTTP\/1\.([01]) ([1-9]\d\d)(?: |\r?$)/;
const HEAD_END = /\r?\n\r?\n/;
const CHUNK_SIZE = /^([\da-f]+)[ \t]*(?:;.*)?\r?\n$/i;
const NO_BODY = Buffer.alloc(0);
function notHttp(what) {
	return Object.assign(new Error(what), { code: "NOT_HTTP" });
}
var AnswerReader = class {
	status = 0;
	reusable = false;
	#headers = new Map();
	#unread = "";
	#body = "";
	#bodyBytes = 0;
	#keepsAlive = false;
	#length = 1e400;
	get answer() {
		if (this.status === 0) return void 0;
		const text = this.#length === "chunked" ? this.#body : this.#unread.slice(0, this.#length);
		const body = text ? Buffer.from(text, "latin1") : NO_BODY;
		return {
			status: this.status,
			headers: Object.fromEntries(this.#headers),
			body
		};
	}
	add(bytes) {
		this.#unread += bytes.toString("latin1");
		this.#bodyBytes += bytes.length;
		while (this.status === 0) if (!this.#readHead()) return false;
		const rest = this.#length === "chunked" ? this.#readChunks() : this.#unread.length - this.#length;
		if (rest < 0 && this.#bodyBytes > MAX_BODY_BYTES) throw new Error("the answer is too long");
		this.reusable = rest === 0 && this.#keepsAlive;
		return rest >= 0;
	}
	#readHead() {
		const unread = this.#unread.replace(/^[\r\n]+/, "");
		if (!OPENING.startsWith(unread.slice(0, 7))) throw notHttp("the answer is not HTTP");
		const end = HEAD_END.exec(unread);
		if (!end) {
			if (this.#bodyBytes > MAX_HEAD_BYTES) throw new Error("the answer's headers are too long");
			return false;
		}
		const lines = unread.slice(0, end.index).split("\n");
		const [, minorVersion, code] = STATUS_LINE.exec(lines[0]) ?? [];
		const status = Number(code);
		if (!status || status === 101) throw notHttp("the answer has no status");
		this.#unread = unread.slice(end.index + end[0].length);
		if (status < 200) return true;
		this.#readHeaders(lines);
		this.#length = status === 204 || status === 304 ? 0 : this.#declaredLength();
		this.#keepsAlive = minorVersion === "1" && !/\bclose\b/i.test(this.#headers.get("connection") ?? "");
		this.#bodyBytes = this.#unread.length;
		this.status = status;
		return true;
	}
	#readHeaders(lines) {
		for (let index = 1; index < lines.length; index++) {
			const line = lines[index];
			const colon = line.indexOf(":");
			const name = line.slice(0, Math.max(0, colon)).toLowerCase();
			const value = line.slice(colon + 1).trim();
			const known = this.#headers.get(name);
			if (known === void 0) this.#headers.set(name, value);
			else if (name === "connection" || name === "transfer-encoding") this.#headers.set(name, `${known}, ${value}`);
			else if (name === "content-length" && value !== known) throw notHttp("the answer has two lengths");
		}
	}
	#declaredLength() {
		const coding = this.#headers.get("transfer-encoding");
		if (coding !== void 0) return /(?:^|,)\s*chunked$/i.test(coding) ? "chunked" : 1e400;
		const length = this.#headers.get("content-length");
		if (length === void 0) return 1e400;
		if (!/^\d+$/.test(length)) throw notHttp("the answer's length is not a number");
		return Number(length);
	}
	#readChunks() {
		for (;;) {
			const unread = this.#unread;
			const start = unread.indexOf("\n") + 1;
			if (start === 0) return -1;
			const size = parseInt(CHUNK_SIZE.exec(unread.slice(0, start))?.[1] ?? "", 16);
			if (Number.isNaN(size)) throw notHttp("a chunk of the answer has no size");
			if (size === 0) {
				const end = /\n\r?\n/.exec(unread);
				return end ? unread.length - end.index - end[0].length : -1;
			}
			const next = unread.indexOf("\n", start + size) + 1;
			if (next === 0) return -1;
			if (next > start + size + 2) throw notHttp("a chunk of the answer is longer than its size");
			this.#body += unread.slice(start, start + size);
			this.#unread = unread.slice(next);
		}
	}
};
// src/export/transport/http/connection.ts
var HttpConnection = class {
	isReused = false;
	#socket;
	#exchange;
	constructor(socket) {
		this.#socket = socket;
		socket.on("data", (bytes) => this.#read(bytes));
		socket.on("error", (error) => this.close(error));
		for (const event of ["end", "close"]) socket.on(event, () => this.close());
	}
	get isOpen() {
		return !this.#socket.destroyed;
	}
	send(head, body) {
		return new Promise((resolve, reject) => {
			const socket = this.#socket.ref();
			this.#exchange = {
				reader: new AnswerReader(),
				resolve,
				reject
			};
			if (!this.isOpen) return this.close();
			socket.cork();
			socket.write(head, "latin1");
			socket.write(body);
			socket.uncork();
		});
	}
	close(error) {
		const exchange = this.#exchange;
		this.#exchange = void 0;
		this.#socket.destroy();
		const answer = exchange?.reader.answer;
		if (answer) exchange.resolve(answer);
		else exchange?.reject(error ?? systemError("ECONNRESET"));
	}
	#read(bytes) {
		const exchange = this.#exchange;
		if (!exchange) return this.close();
		try {
			if (!exchange.reader.add(bytes)) return;
		} catch (error) {
			return this.close(error);
		}
		if (!exchange.reader.reusable || this.#socket.writableLength > 0) return this.close();
		this.#exchange = void 0;
		this.isReused = true;
		this.#socket.unref();
		exchange.resolve(exchange.reader.answer);
	}
};
// src/export/transport/http/sender.ts
var sender_exports = __exportAll({ createHttpSender: () => createHttpSender });
const MAX_REDIRECTS = 3;
const FOLLOWED = [
	301,
	307,
	308
];
const IDLE_MS = 3e4;
const HUNG_UP = ["ECONNRESET", "EPIPE"];
var HttpSender = class {
	destination;
	connector;
	url;
	headerLines;
	asksProxy;
	busy = [];
	idle = [];
	sweep;
	closed = false;
	constructor(destination, connector) {
		this.destination = destination;
		this.connector = connector;
		const { url, proxy, protocol, compression, headers } = destination;
		this.url = new URL(url);
		this.asksProxy = proxy !== void 0 && this.url.protocol === "http:";
		const proxyAuthorization = this.asksProxy && basicAuthorization(new URL(proxy));
		this.headerLines = Object.entries({
			host: this.url.host,
			"user-agent": `runnertap/${VERSION$1}`,
			...headers,
			"content-type": protocol === "http/json" ? "application/json" : "application/x-protobuf",
			...compression === "gzip" && { "content-encoding": "gzip" },
			...proxyAuthorization && { "proxy-authorization": proxyAuthorization }
		}).map(([name, value]) => `${name}: ${value}\r\n`).join("");
	}
	async send(bytes) {
		let body = bytes;
		try {
			if (this.destination.compression === "gzip") body = gzip(bytes);
			for (let url = this.url, redirects = 0;; redirects++) {
				const answer = await this.post(url, body);
				const { location } = answer.headers;
				const next = FOLLOWED.includes(answer.status) && location && URL.canParse(location, url.href) && new URL(location, url);
				if (!next || next.origin !== url.origin || redirects === MAX_REDIRECTS) return httpOutcome(this.destination, answer);
				url = next;
			}
		} catch (error) {
			return faultOutcome(this.destination, error);
		} finally {
			if (body !== bytes) discard(body);
		}
	}
	close() {
		this.closed = true;
		clearTimeout(this.sweep);
		for (const connection of this.busy) connection.close(new Error("the output was closed"));
		for (const { connection } of this.idle.splice(0)) connection.close();
		this.connector?.close();
	}
	async post(url, body) {
		if (this.closed) throw new Error("the output was closed");
		const head = `POST ${(this.asksProxy ? url.origin : "") + url.pathname + url.search} HTTP/1.1\r\n${this.headerLines}content-length: ${body.length}\r\n\r\n`;
		const connection = this.takeIdle() ?? new HttpConnection(await this.connect());
		const { isReused } = connection;
		const timer = setTimeout(() => connection.close(systemError("ETIMEDOUT")), this.destination.timeoutMs);
		this.busy.push(connection);
		if (this.closed) connection.close();
		try {
			return await connection.send(head, body);
		} catch (error) {
			if (!isReused || !HUNG_UP.includes(codeOf(error) ?? "")) throw error;
			return this.post(url, body);
		} finally {
			clearTimeout(timer);
			this.busy.splice(this.busy.indexOf(connection), 1);
			if (connection.isOpen) this.keep(connection);
		}
	}
	connect() {
		return this.connector?.connect("http/1.1", !this.asksProxy) ?? connect({
			...addressOf(this.url),
			noDelay: true
		});
	}
	takeIdle() {
		for (let latest; latest = this.idle.pop();) if (latest.connection.isOpen) return latest.connection;
	}
	keep(connection) {
		if (this.closed) return connection.close();
		this.idle.push({
			connection,
			since: performance.now()
		});
		this.sweep ??= setTimeout(() => this.closeIdle(), IDLE_MS).unref();
	}
	closeIdle() {
		const now = performance.now();
		while (this.idle[0] && now - this.idle[0].since >= IDLE_MS) this.idle.shift().connection.close();
		const [oldest] = this.idle;
		this.sweep = oldest && setTimeout(() => this.closeIdle(), oldest.since + IDLE_MS - now).unref();
	}
};
async function createHttpSender(destination) {
	if (!destination.proxy && destination.url.startsWith("http:")) return new HttpSender(destination);
	const { Connector } = await import("./tls-and-proxy.js");
	return new HttpSender(destination, new Connector(destination));
}
export { CHECK_CREDENTIALS, CHECK_LOG, CHECK_PERMISSION, CheckpointStore, Checkpointer, Counters, DEFAULTS, DEFAULT_OUTPUT, Decoder, EXPORT_ADVICE, EXPORT_DEFAULTS, EXPORT_FLAGS, Folder, FolderPattern, GITHUB_FLAGS, JobMessage, JobWriter, LINE, MAX_MESSAGE_BYTES, MAX_STEP_BYTES, OpenFile, Outputs, PUBLIC_API, Reader, SCOPE_NAME, SECOND$1 as SECOND, SHIP_FLAGS, SILENT_STEP, SPAN_KINDS, SPAN_STATUSES, Spool, StateInUseError, UID, WorkerFiles, Writer, addressOf, apiUrlFrom, basicAuthorization, bomLength, checkDepth, checkedToken, connectDefault, connectNamed, createTransport, decodeLogs, decodeSpans, defaultRules, encodeLogs, encodeSpans, exportSettingsOf, failureAttributes, faultOutcome, gitHubFlagsOf, gitHubOf, gitHubSettings, groupsOf, httpOutcome, integerOf, isBare, isInteger, isJobLevelError, isJobMessage, jobFinished, jobStarted, loadAnalysis, loadRules, lockState, lotOf, newCursor, originAfter, outputFromConfig, outputFromEnv, parseEntryHead, parseJsonLine, parsePageName, percentDecoded, quoted, rawText, readCheckpoints, readMessage, readToken, requestOf, resourceFromEnv, settingsOf, severityOf, severityText, ship_exports, shorten, showProgress, startShipper, stepAttributes, stepFinished, stepThatFailedJob, successOutcome, systemError, targetOf, textOf, toNanos, traceLogKind, watchRules, withoutColours };
